"""One formula from the forms that a result has in different trials."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise, permutations
from operator import itemgetter
from typing import Any, NamedTuple

import sympy

from torsioncli.symbolic.tidy import in_factors

_AGREES = 1e-6  # trials lie far apart, so the solver keeps fewer digits than usual
_NOISE = 1e-11  # of the terms of a form, where they cancel
_PLAIN = 2  # operations in a condition that reads better than max or min, as 2·a ≤ L does
_STEPS_BETWEEN = 37
_MUCH_SHORTER = 0.8
_MOST_OPERATIONS = 150  # in a difference that is factored
_OPERATIONS: dict[Any, Callable[[list[float]], float]] = {
    sympy.Add: sum,
    sympy.Mul: math.prod,
    sympy.Pow: lambda pair: math.pow(*pair),
    sympy.Abs: lambda one: abs(*one),
    sympy.Max: max,
    sympy.Min: min,
}


class Sample(NamedTuple):
    """The givens of a trial, and the solver's result there."""

    givens: Mapping[str, float]
    value: float


@lru_cache(maxsize=8192)
def _compiled(expression: Any) -> Callable[[Mapping[str, float]], Any]:
    """Turn a form into a function of the givens. On a long form, lambdify alone takes seconds."""
    if expression.is_Symbol:
        return itemgetter(expression.name)
    if expression.is_Rational:
        number = float(expression)
        return lambda _: number
    if operation := _OPERATIONS.get(expression.func):
        parts = [_compiled(part) for part in expression.args]
        return lambda givens: operation([part(givens) for part in parts])
    symbols = list(expression.free_symbols)
    function = sympy.lambdify(symbols, expression, "math", dummify=True)
    return lambda givens: function(*(givens[symbol.name] for symbol in symbols))


def value_at(expression: Any, givens: Mapping[str, float]) -> float:
    """Evaluate a form, giving NaN where it has no real value."""
    try:
        return float(_compiled(expression)(givens))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan


def fits(expression: Any, sample: Sample) -> bool:
    return math.isclose(value_at(expression, sample.givens), sample.value, rel_tol=_AGREES)


def join_forms(forms: Sequence[Any], samples: Sequence[Sample]) -> Any | None:
    """Join forms as a magnitude, a largest or a least; or else give each its condition."""
    if len(forms) == 1:
        return forms[0]
    sizes: list[Any] = []
    for form in forms:
        if not any(_are_opposite(form, other, samples) for other in sizes):
            sizes.append(form)
    magnitudes = [_magnitude(form, samples) for form in sizes]
    wholes = (
        choice(*options, evaluate=False) if len(options) > 1 else options[0]
        for options in (magnitudes, forms)
        for choice in (sympy.Max, sympy.Min)
    )
    whole = next(
        (formula for formula in wholes if all(fits(formula, sample) for sample in samples)), None
    )
    if whole is not None and not len(forms) == len(sizes) == 2:
        return whole
    pieces = []
    for form in forms:
        if (condition := _condition(form, forms, samples)) is None:
            return whole
        pieces.append((form, condition))
    if not _is_a_partition(pieces, samples):
        return whole
    is_plain = all(sympy.count_ops(condition) <= _PLAIN for _, condition in pieces)
    if whole is not None and not is_plain:
        return whole
    return sympy.Piecewise(*pieces, evaluate=False)


def _is_a_partition(pieces: Sequence[tuple[Any, Any]], samples: Sequence[Sample]) -> bool:
    """Tell whether just one condition holds between trials too.

    A false border leaves a hole there.
    """
    sides = [
        [inequality.rhs - inequality.lhs for inequality in sympy.And.make_args(condition)]
        for _, condition in pieces
    ]
    for (one, _), (other, _) in pairwise(samples):
        for step in range(1, _STEPS_BETWEEN):
            share = step / _STEPS_BETWEEN
            at = {n: v * (other[n] / v) ** share if v * other[n] > 0 else v for n, v in one.items()}
            if sum(all(value_at(side, at) >= 0 for side in piece) for piece in sides) != 1:
                return False
    return True


def _magnitude(form: Any, samples: Sequence[Sample]) -> Any:
    """Return the form's magnitude, with bars round the factors that change sign, if any do."""

    def changes_sign(factor: Any) -> bool:
        values = [value_at(factor, sample.givens) for sample in samples]
        return min(values) < 0 < max(values)

    changing = sympy.Mul(*filter(changes_sign, sympy.Mul.make_args(form)))
    if changing == 1:
        return form
    rest = form / changing
    return (rest if value_at(rest, samples[0].givens) > 0 else -rest) * sympy.Abs(changing)


def expand_roots(form: Any) -> Any:
    """Multiply the roots out, where that is shorter."""
    size = sympy.count_ops(form)
    if size > _MOST_OPERATIONS or all(power.exp.is_Integer for power in form.atoms(sympy.Pow)):
        return form
    other = sympy.factor(sympy.expand(form))
    return other if sympy.count_ops(other) < _MUCH_SHORTER * size else form


def _are_opposite(first: Any, second: Any, samples: Sequence[Sample]) -> bool:
    return all(fits(first, Sample(at, -value_at(second, at))) for at, _ in samples)


def _condition(form: Any, forms: Sequence[Any], samples: Sequence[Sample]) -> Any | None:
    """Find inequalities that hold in the trials that this form fits, and in no others."""
    inside = [sample.givens for sample in samples if fits(form, sample)]
    outside = [sample.givens for sample in samples if not fits(form, sample)]
    conditions = []
    for border in (b for other in forms if other != form for b in _borders(form, other, inside[0])):
        side = border if value_at(border, inside[0]) > 0 else -border
        left = [at for at in outside if value_at(side, at) >= 0]
        if len(left) < len(outside) and all(value_at(side, at) >= 0 for at in inside):
            conditions.append(sympy.Le(*inequality_sides(side), evaluate=False))
            outside = left
        if not outside:
            return sympy.And(*conditions)
    return None


def inequality_sides(positive: Any) -> tuple[Any, Any]:
    """Return the smaller and the larger side of `positive > 0`, with no minus sign in either."""
    terms = sympy.Add.make_args(sympy.expand(positive))
    larger = sympy.Add(*(term for term in terms if not term.could_extract_minus_sign()))
    return sympy.expand(larger - positive), larger


def _borders(first: Any, second: Any, givens: Mapping[str, float]) -> Iterator[Any]:
    """Yield expressions that are zero where the two forms are equal in magnitude."""
    for gap in (first - second, first + second):
        yield from _sums_if_short(-gap if gap.could_extract_minus_sign() else gap)
    for one, other in permutations(sorted((first + 2 * second).free_symbols, key=str), 2):
        for times in (1, 2):
            there = {**givens, one.name: givens[other.name] / times}
            sizes = [abs(value_at(form, there)) for form in (first, second)]
            if sizes[0] and math.isclose(*sizes, rel_tol=_NOISE):
                yield other - times * one


@lru_cache(maxsize=512)
def _sums_if_short(gap: Any) -> list[Any]:
    """Return `sums_in` of a short difference. It is cached: each pair is met from both sides."""
    is_short = sympy.count_ops(gap) <= _MOST_OPERATIONS and gap.is_rational_function()
    return sums_in(gap) if is_short else []


def sums_in(expression: Any) -> list[Any]:
    """Return the factors of its numerator that may have either sign."""
    factors = sympy.Mul.make_args(in_factors(sympy.numer(sympy.together(expression))))
    bases = (factor.as_base_exp()[0] for factor in factors)
    return [base for base in bases if base.is_Add and base.is_positive is None]
