"""Formulas whose symbols point at earlier steps, evaluated for many trials at once."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from torsioncli.formulas.expression import (
    Amount,
    Datum,
    Expr,
    Integral,
    Magnitude,
    Named,
    NoValue,
    Power,
    PrintedNumber,
    Product,
    Ratio,
    Root,
    Sum,
    X,
    map_children,
    value_of,
)
from torsioncli.working.graph import Graph, Step

Values: TypeAlias = Any  # a number, or an array with one for each trial

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)  # exact to degree 15


@dataclass(frozen=True)
class Link(Named):
    """The value of an earlier step."""

    step: Step


def linked(graph: Graph, step: Step, formula: Expr) -> Expr:
    """Write out a formula's laws, and put a `Link` for each of the step's inputs."""
    inputs = graph.inputs(step)

    def link(source: Step, amount: Amount) -> Expr | None:
        value = Amount(source.value, source.kind, amount.unit)
        return Link(source.symbol, value, source) if source in inputs else None

    return graph.replace_steps(formula, link)


def children(expr: Expr) -> list[Expr]:
    found: list[Expr] = []

    def note(child: Expr) -> Expr:
        found.append(child)
        return child

    if not isinstance(expr, Named):
        map_children(expr, note)
    return found


def parts(expr: Expr) -> Iterator[Expr]:
    """Yield the expression and all that is inside it, down to the symbols."""
    yield expr
    for child in children(expr):
        yield from parts(child)


def evaluated(expr: Expr, values: Mapping[Step, Values], x: Values = None) -> Values:
    """Evaluate with `values` for some of the steps. Call it with NumPy's warnings off."""
    match expr:
        case Link():
            return values.get(expr.step, np.float64(expr.step.value))
        case Named():
            return evaluated(expr.body, values, x)
        case Amount() | Datum() | PrintedNumber():
            return np.float64(expr.value)
        case Sum(terms):
            return sum(sign * evaluated(term, values, x) for sign, term in terms)
        case Product(factors):
            return math.prod(evaluated(factor, values, x) for factor in factors)
        case Ratio(above, below):
            return evaluated(above, values, x) / evaluated(below, values, x)
        case Power(base, exponent):
            return evaluated(base, values, x) ** evaluated(exponent, values, x)
        case Root(body, degree):
            return abs(evaluated(body, values, x)) ** (1 / degree)
        case Magnitude(body):
            return abs(evaluated(body, values, x))
        case Integral(body, Expr() as low, Expr() as high):
            start = evaluated(low, values, x)
            half = (evaluated(high, values, x) - start) / 2
            heights = evaluated(body, values, start + half * (_NODES[:, None] + 1))
            area = half * (_WEIGHTS[:, None] * heights).sum(axis=0)
            return area[0] if area.size == 1 else area
    if expr == X and x is not None:
        return x
    if not (inside := children(expr)):
        raise NoValue
    applied = np.vectorize(_applied, otypes=[float], excluded={0})
    return applied(expr, *(evaluated(child, values, x) for child in inside))


def _applied(function: Expr, *arguments: float) -> float:
    each = iter(arguments)
    try:
        return float(
            value_of(map_children(function, lambda _: PrintedNumber("", "", float(next(each)))))
        )
    except (ArithmeticError, ValueError):
        return math.nan
