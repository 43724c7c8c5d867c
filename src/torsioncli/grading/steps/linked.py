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
    S,
    Sum,
    X,
    children,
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


def link_steps(graph: Graph, step: Step, formula: Expr) -> Expr:
    """Write out a formula's laws, and put a `Link` for each of the step's inputs."""
    inputs = graph.inputs(step)

    def link(source: Step, amount: Amount) -> Expr | None:
        value = Amount(source.value, source.kind, amount.unit)
        return Link(source.symbol, value, source) if source in inputs else None

    return graph.replace_steps(formula, link)


def parts(expr: Expr) -> Iterator[Expr]:
    """Yield the expression and all that is inside it, down to the symbols."""
    yield expr
    for child in children(expr):
        yield from parts(child)


def evaluate_trials(expr: Expr, values: Mapping[Step, Values], x: Values = None) -> Values:
    """Evaluate with `values` for some of the steps. Call it with NumPy's warnings off."""
    match expr:
        case Link():
            return values.get(expr.step, np.float64(expr.step.value))
        case Named():
            return evaluate_trials(expr.body, values, x)
        case Amount() | Datum() | PrintedNumber():
            return np.float64(expr.value)
        case Sum(terms):
            return sum(sign * evaluate_trials(term, values, x) for sign, term in terms)
        case Product(factors):
            return math.prod(evaluate_trials(factor, values, x) for factor in factors)
        case Ratio(above, below):
            return evaluate_trials(above, values, x) / evaluate_trials(below, values, x)
        case Power(base, exponent):
            return evaluate_trials(base, values, x) ** evaluate_trials(exponent, values, x)
        case Root(body, degree):
            return abs(evaluate_trials(body, values, x)) ** (1 / degree)
        case Magnitude(body):
            return abs(evaluate_trials(body, values, x))
        case Integral(body, Expr() as low, Expr() as high):
            start = evaluate_trials(low, values, x)
            half = (evaluate_trials(high, values, x) - start) / 2
            heights = evaluate_trials(body, values, start + half * (_NODES[:, None] + 1))
            area = half * (_WEIGHTS[:, None] * heights).sum(axis=0)
            return area[0] if area.size == 1 else area
    if expr in (X, S) and x is not None:
        return x
    if not (inside := children(expr)):
        raise NoValue
    applied = np.vectorize(_applied, otypes=[float], excluded={0})
    return applied(expr, *(evaluate_trials(child, values, x) for child in inside))


def _applied(function: Expr, *arguments: float) -> float:
    values = iter(arguments)
    try:
        return float(
            value_of(map_children(function, lambda _: PrintedNumber("", "", float(next(values)))))
        )
    except (ArithmeticError, ValueError):
        return math.nan
