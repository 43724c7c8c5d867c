"""A formula gathered in powers of one unknown, so that it can be solved for that unknown."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from torsioncli.formulas.expression import ONE, Amount, Expr, Root, added, integer, value_of
from torsioncli.quantities import kinds


class NotInPowers(Exception):
    """The formula is no quotient of short sums of powers."""


class Term(NamedTuple):
    """A fraction times factors, each to its exponent."""

    number: Fraction = Fraction(1)
    factors: tuple[tuple[Expr, int], ...] = ()

    def times(self, other: "Term", power: int = 1) -> "Term":
        factors = dict(self.factors)
        for factor, exponent in other.factors:
            factors[factor] = factors.get(factor, 0) + exponent * power
        kept = tuple((factor, exponent) for factor, exponent in factors.items() if exponent)
        return Term(self.number * other.number**power, kept)

    def written(self, unknown: Expr = ONE, power: int = 0) -> Expr:
        above: Expr = integer(abs(self.number.numerator))
        below: Expr = integer(self.number.denominator)
        for factor, exponent in (*self.factors, (unknown, power)):
            if exponent > 0:
                above *= factor**exponent
            elif exponent < 0:
                below *= factor**-exponent
        return above / below if self.number > 0 else -(above / below)

    @property
    def value(self) -> float:
        return value_of(self.written())

    def __abs__(self) -> "Term":
        factors = ((abs(base) if value_of(base) < 0 else base, n) for base, n in self.factors)
        return Term(abs(self.number), tuple(factors))


Powers: TypeAlias = dict[int, Term]  # the coefficient of each power of the unknown
_MINUS = Term(Fraction(-1))
_MOST_TERMS = 4


def term_of(factor: Expr) -> Term:
    return Term(factors=((factor, 1),))


def _plus(first: Term, second: Term) -> Term | None:
    if dict(first.factors) == dict(second.factors):
        number = first.number + second.number
        return Term(number, first.factors) if number else None
    common = Term(factors=tuple(pair for pair in first.factors if pair in second.factors))
    if first.number == second.number or first.number == -second.number:
        common = common._replace(number=first.number)
    rests = sorted((term.times(common, -1) for term in (first, second)), key=lambda t: t.number < 0)
    both = rests[0].written() + rests[1].written()
    if all(isinstance(f, Amount) and f.kind is kinds.NUMBER for t in rests for f, _ in t.factors):
        both = Amount(value_of(both), kinds.NUMBER)
    return common.times(term_of(both)) if value_of(both) else None


def _gathered(terms: Iterable[tuple[int, Term]]) -> Powers:
    powers: Powers = {}
    for power, term in terms:
        if coefficient := _plus(powers.pop(power), term) if power in powers else term:
            powers[power] = coefficient
    if len(powers) > _MOST_TERMS:
        raise NotInPowers
    return powers


def _product(first: Powers, second: Powers) -> Powers:
    return _gathered((p + q, a.times(b)) for p, a in first.items() for q, b in second.items())


def _written(powers: Powers, unknown: Expr) -> Expr:
    ordered = sorted(powers.items(), key=lambda pair: (pair[1].number < 0, pair[0]))
    return added(term.written(unknown, power) for power, term in ordered)


class Form(NamedTuple):
    """A sum of powers of the unknown, divided by another if `below` is not empty."""

    above: Powers
    below: Powers

    def written(self, unknown: Expr) -> Expr:
        above = _written(self.above, unknown)
        return above / _written(self.below, unknown) if self.below else above

    def at(self, unknown: float) -> float:
        return float(value_of(self.written(Amount(unknown, kinds.NUMBER))))

    @property
    def _divisor(self) -> Powers:
        return self.below or {0: Term()}

    def times(self, other: "Form") -> "Form":
        return _quotient(_product(self.above, other.above), _product(self._divisor, other._divisor))

    def over(self, other: "Form") -> "Form":
        return _quotient(_product(self.above, other._divisor), _product(self._divisor, other.above))

    def plus(self, other: "Form") -> "Form":
        if self.below == other.below:
            return Form(_gathered((*self.above.items(), *other.above.items())), self.below)
        first, second = _product(self.above, other._divisor), _product(other.above, self._divisor)
        above = _gathered((*first.items(), *second.items()))
        return _quotient(above, _product(self._divisor, other._divisor))

    def negated(self) -> "Form":
        return Form(_product(self.above, {0: _MINUS}), self.below)

    def magnitude(self, unknown: float) -> "Form":
        """Return the absolute value of the form, for values of the unknown near this one."""
        if len(self.above) == 1 and not self.below and unknown > 0:
            return Form({power: abs(term) for power, term in self.above.items()}, {})
        return self.negated() if self.at(unknown) < 0 else self

    def square_root(self) -> "Form":
        if self.below or len(self.above) != 1 or min(self.above) % 2:
            raise NotInPowers
        ((power, term),) = self.above.items()
        halves = Term(factors=tuple((factor, n // 2) for factor, n in term.factors if n % 2 == 0))
        number = Fraction(*map(math.isqrt, abs(term.number).as_integer_ratio()))
        if number**2 == term.number:
            halves = halves._replace(number=number)
        rest = term.times(halves, -2).written()
        root = Term() if rest == ONE else term_of(Root(rest))
        return Form({power // 2: abs(halves).times(root)}, {})

    def solved(self, target: "Form") -> Expr:
        """Solve form = target for the unknown, where that leaves just two powers of it."""
        if self.below and len(target.above) == 1 and not target.below:
            rest = Form(self.below, {}).plus(Form(self.above, {}).over(target).negated())
        else:
            rest = self.plus(target.negated())
        if len(rest.above) != 2:
            raise NotInPowers
        (low, first), (high, second) = sorted(rest.above.items())
        ratio = first.times(second, -1).times(_MINUS).written()
        return ratio if high - low == 1 else Root(ratio, high - low)


def _quotient(above: Powers, below: Powers) -> Form:
    if not below:
        raise NotInPowers
    power, lead = max(below.items())
    if len(below) == 1:
        return Form(_product(above, {-power: Term().times(lead, -1)}), {})
    scale = {0: Term().times(lead._replace(number=abs(lead.number)), -1)}
    return Form(_product(above, scale), _product(below, scale))


def constant(factor: Expr) -> Form:
    return Form({0: term_of(factor)} if value_of(factor) else {}, {})
