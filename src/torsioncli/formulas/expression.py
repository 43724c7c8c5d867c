"""The tree of a formula, from which come its symbols, the numbers put in, and its value."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cache

from torsioncli.numerics.scalars import numerically, total
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit

_ROUNDOFF = 1e-8  # of a formula, as a fraction of its size if nothing cancelled


@dataclass(frozen=True)
class Expr:
    def __add__(self, other: "Expr") -> "Expr":
        return added((self, other))

    def __sub__(self, other: "Expr") -> "Expr":
        return added((self, -other))

    def __neg__(self) -> "Expr":
        return added(Sum(((-sign, term),)) for sign, term in signed_terms(self))

    def __mul__(self, other: "Expr") -> "Expr":
        return _product(self, other)

    def __rmul__(self, other: int) -> "Expr":
        return _product(integer(other), self)

    def __truediv__(self, other: "Expr | int") -> "Expr":
        below = integer(other) if isinstance(other, int) else other
        if isinstance(self, Sum) and len(self.terms) == 1:
            return -(self.terms[0][1] / below)
        return self if below == ONE or self == ZERO else Ratio(self, below)

    def __pow__(self, exponent: int) -> "Expr":
        return self if exponent == 1 or self == ZERO else Power(self, integer(exponent))

    def __abs__(self) -> "Expr":
        return Magnitude(self)


@dataclass(frozen=True)
class Symbol(Expr):
    """A symbol. `letters` is our notation; `index` and `argument` may hold text from a file."""

    letters: str
    index: str = ""
    argument: str = ""
    query: str = field(default="", compare=False)  # that gives its value, if one does


@dataclass(frozen=True)
class Given(Symbol):
    """The name of a given, as distinct from the same letter in a general formula."""


@dataclass(frozen=True)
class Words(Expr):
    text: str
    is_name: bool = False  # of a given, and so in italics


@dataclass(frozen=True)
class Amount(Expr):
    """A quantity in SI, not yet rounded."""

    value: float
    kind: Kind
    unit: Unit | None = None


@dataclass(frozen=True)
class Datum(Expr):
    """A quantity in SI that is printed in its typed unit, and in full if it has up to `digits`."""

    value: float
    kind: Kind
    unit: Unit | None = None
    digits: int = 7


@dataclass(frozen=True)
class PrintedNumber(Expr):
    """A number as printed. `value` is what a reader gets from it, in SI."""

    digits: str
    unit: str
    value: float


@dataclass(frozen=True)
class Named(Expr):
    """A subformula that is written as `symbol`, and as `body` once the numbers are put in."""

    symbol: Expr
    body: Expr


@dataclass(frozen=True)
class Sum(Expr):
    terms: tuple[tuple[int, Expr], ...]


@dataclass(frozen=True)
class Product(Expr):
    factors: tuple[Expr, ...]


@dataclass(frozen=True)
class Ratio(Expr):
    above: Expr
    below: Expr


@dataclass(frozen=True)
class Power(Expr):
    base: Expr
    exponent: Expr


@dataclass(frozen=True)
class Root(Expr):
    body: Expr
    degree: int = 2


@dataclass(frozen=True)
class Magnitude(Expr):
    body: Expr


@dataclass(frozen=True)
class Function(Expr):
    """A call of sin, cos, atan, ceil or floor, by its name in `math`."""

    name: str
    body: Expr


@dataclass(frozen=True)
class Pair(Expr):
    """The arguments of max or min, in a closed form."""

    first: Expr
    second: Expr


@dataclass(frozen=True)
class Integral(Expr):
    """An integral over x. In a general formula it has no limits."""

    body: Expr
    low: Expr | None = None
    high: Expr | None = None
    variable: str = "x"  # as it is written


@dataclass(frozen=True)
class Summation(Expr):
    """A sum written with Σ, in a general formula."""

    body: Expr


def integer(number: int) -> PrintedNumber:
    return PrintedNumber(str(number), "", number)


X, S = Symbol("x"), Symbol("s")  # the variable of a law: along a member, or a frame's segment
PI = PrintedNumber("π", "", math.pi)
ZERO, ONE = integer(0), integer(1)


def named(symbol: Expr, value: float, kind: Kind, unit: Unit | None = None) -> Named:
    return Named(symbol, Amount(value, kind, unit))


def signed_terms(expr: Expr) -> tuple[tuple[int, Expr], ...]:
    return expr.terms if isinstance(expr, Sum) else () if expr == ZERO else ((1, expr),)


def added(parts: Iterable[Expr]) -> Expr:
    terms = tuple(term for part in parts for term in signed_terms(part))
    if len(terms) == 1 and terms[0][0] > 0:
        return terms[0][1]
    return Sum(terms) if terms else ZERO


def _product(first: Expr, second: Expr) -> Expr:
    sign, factors = 1, list[Expr]()
    for part in (first, second):
        if isinstance(part, Sum) and len(part.terms) == 1:
            sign, part = sign * part.terms[0][0], part.terms[0][1]
        if part == ZERO:
            return ZERO
        factors += part.factors if isinstance(part, Product) else [part] * (part != ONE)
    product = Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else ONE
    return product if sign > 0 else -product


def map_children(expr: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """Return the node with `change` applied to each of its children."""
    if isinstance(expr, Sum):
        changed = [(sign, change(term)) for sign, term in expr.terms]
        return Sum(tuple(changed))
    if isinstance(expr, Product):
        return Product(tuple(map(change, expr.factors)))
    if isinstance(expr, Symbol | Words | Amount | Datum | PrintedNumber):
        return expr
    parts = {attribute.name: getattr(expr, attribute.name) for attribute in fields(expr)}
    return replace(expr, **{key: change(p) for key, p in parts.items() if isinstance(p, Expr)})


def in_symbols(expr: Expr) -> Expr:
    return expr.symbol if isinstance(expr, Named) else map_children(expr, in_symbols)


def halved(expr: Expr) -> Expr:
    """Give a symbol for half a size, such as r for D/2, an amount of its own. Leave any other."""
    match expr:
        case Named(Symbol() as symbol, body) if len(terms := signed_terms(body)) == 1:
            match terms[0]:
                case sign, Ratio(Named(body=Amount() as size), PrintedNumber("2")):
                    return Named(symbol, replace(size, value=sign * float(size.value) / 2))
    return expr


def children(expr: Expr) -> list[Expr]:
    """List the nodes directly inside a node. A `Named` counts as having none."""
    found: list[Expr] = []

    def note(child: Expr) -> Expr:
        found.append(child)
        return child

    if not isinstance(expr, Named):
        map_children(expr, note)
    return found


def leaves(expr: Expr) -> Iterator[Expr]:
    """Yield the leaves of the tree, once the numbers are put in."""
    if isinstance(expr, Named):
        yield from leaves(expr.body)
        return
    if not (inside := children(expr)):
        yield expr
    for child in inside:
        yield from leaves(child)


class NoValue(Exception):
    """The formula holds a symbol that has no number."""


def value_of(expr: Expr, x: float | None = None, *, gross: bool = False) -> float:
    """Evaluate a formula. With `gross`, nothing cancels, which gives the scale of round-off."""

    def of(part: Expr) -> float:
        return value_of(part, x, gross=gross)

    match expr:
        case Amount(value=value) | Datum(value=value) | PrintedNumber(value=value):
            return abs(value) if gross else value
        case Named():
            return of(expr.body)
        case Sum(terms):
            return total(*(of(term) if sign > 0 or gross else -of(term) for sign, term in terms))
        case Product(factors):
            return math.prod(map(of, factors))
        case Ratio(above, below):
            divisor = value_of(below, x)
            return of(above) / (abs(divisor) if gross else divisor)
        case Power(base, exponent):
            return _raised(of(base), value_of(exponent, x))
        case Root(body, degree):
            return _raised(abs(of(body)), 1 / degree)
        case Magnitude(body):
            return abs(of(body))
        case Function(name, body):
            return 1.0 if gross else numerically(getattr(math, name), value_of(body, x))
        case Integral(body, Expr() as low, Expr() as high):
            start, span = value_of(low, x), value_of(high, x) - value_of(low, x)
            rule = _gauss_rule(max(_degree(body) // 2 + 1, 4))
            terms_ = (w * value_of(body, start + span * s, gross=gross) for s, w in rule)
            return (abs(span) if gross else span) * total(*terms_)
        case Symbol() if expr in (X, S) and x is not None:
            return abs(x) if gross else x
    raise NoValue


def in_floats(expr: Expr, number: Callable[[float], float] = float) -> Expr:
    """Return the formula with each amount as a plain number, so that nothing is tracked."""
    if isinstance(expr, Amount):
        return PrintedNumber("", "", number(expr.value))
    if isinstance(expr, Named):
        return in_floats(expr.body, number)
    return map_children(expr, lambda child: in_floats(child, number))


def evaluates_to(formula: Expr, value: float, x: float | None = None) -> bool:
    """Return whether the formula has that value, to within round-off."""
    plain = in_floats(formula)
    slack = _ROUNDOFF * (value_of(plain, x, gross=True) + abs(float(value)) / 10)
    return abs(value_of(plain, x) - float(value)) <= slack


def _raised(base: float, exponent: float) -> float:
    result: float = base**exponent
    return result


def _degree(expr: Expr) -> int:
    """Return the degree of a polynomial in x."""
    match expr:
        case Named(body=body) | Ratio(above=body):
            return _degree(body)
        case Sum(terms):
            return max(_degree(term) for _, term in terms)
        case Product(factors):
            return sum(map(_degree, factors))
        case Power(base, PrintedNumber(value=power)):
            return _degree(base) * int(power)
    return int(expr in (X, S))


@cache
def _gauss_rule(points: int) -> list[tuple[float, float]]:
    """Return Gauss's points and weights on [0, 1], which are exact to degree 2·points − 1."""
    import numpy as np

    nodes, weights = np.polynomial.legendre.leggauss(points)
    return list(zip(((nodes + 1) / 2).tolist(), (weights / 2).tolist(), strict=True))
