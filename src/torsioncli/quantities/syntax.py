"""The tree of an expression."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from torsioncli.quantities.units import Unit


class Number(NamedTuple):
    value: float
    digits: str
    may_group: bool = False


class Measured(NamedTuple):
    """A pure number, such as 5, 1/8 or 80·10³, with a unit."""

    number: "Node"
    unit: Unit
    is_diameter: bool = False  # written with Ø
    is_nm: bool = False  # written nm: N·m, unless a length is due


class Name(NamedTuple):
    name: str


class Function(NamedTuple):
    name: str
    arguments: tuple["Node", ...]


class Call(NamedTuple):
    """A call of a query. Its arguments name parts of the structure, so they stay as text."""

    name: str
    arguments: str


class Sum(NamedTuple):
    terms: tuple[tuple[int, "Node"], ...]  # each with its sign


class Product(NamedTuple):
    factors: tuple[tuple[int, "Node"], ...]  # each with its power, 1 or −1


class Power(NamedTuple):
    base: "Node"
    exponent: "Node"


Node: TypeAlias = Number | Measured | Name | Function | Call | Sum | Product | Power

PI = Name("pi")
OF_AN_ANGLE, INVERSE = ("sin", "cos", "tan"), ("asin", "acos", "atan")


def _children(node: Node) -> tuple[Node, ...]:
    children: tuple[Node, ...] = ()
    match node:
        case Measured():
            children = (node.number,)
        case Function():
            children = node.arguments
        case Sum(parts) | Product(parts):
            children = tuple(child for _, child in parts)
        case Power():
            children = (node.base, node.exponent)
    return children


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in _children(node):
        yield from walk(child)


def is_pure(node: Node) -> bool:
    """Return whether a node is a number with no given or query: cos(30°) is, atan(1) is not."""
    if isinstance(node, Function) and node.name in OF_AN_ANGLE:
        return not names_in(node) and not any(isinstance(part, Call) for part in walk(node))
    if isinstance(node, Measured | Call) or (isinstance(node, Function) and node.name in INVERSE):
        return False
    return node == PI if isinstance(node, Name) else all(map(is_pure, _children(node)))


def names_in(node: Node) -> list[str]:
    return [part.name for part in walk(node) if isinstance(part, Name) and part != PI]
