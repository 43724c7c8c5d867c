"""Numbers as printed, with enough digits that a substitution gives its printed result."""

import math
from collections.abc import Sequence
from dataclasses import replace

from torsioncli.formulas.expression import (
    Amount,
    Datum,
    Expr,
    Named,
    PrintedNumber,
    halved,
    map_children,
    value_of,
)
from torsioncli.quantities import kinds, units
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit, unit_of
from torsioncli.working.symbols import DERIVED

MOST_DIGITS = 17
_SAME = 1e-12  # numbers this close differ only by round-off
_HALF_WAY = 1 + 1e-6  # so that a value exactly half way may round to either side


class Rounding:
    def __init__(self, display: Display, moment_kind: Kind) -> None:
        self.display = display
        atoms = display.unit(moment_kind).atoms
        parts = {unit_of((atom,)).dimension: (atom,) for atom in atoms}
        self._force = parts.get(units.FORCE, display.unit(kinds.FORCE).atoms)
        self._length = parts.get(units.LENGTH, display.unit(kinds.LENGTH).atoms)

    def unit(self, amount: Amount) -> Unit:
        kind = amount.kind
        if amount.unit is not None and amount.unit.atoms:
            return amount.unit
        if kind.name not in (DERIVED, "other") or kind.dimension[2]:
            return self.display.unit(kind)
        bases = ((("rad", 1),), self._force, self._length)
        powers = zip(bases, (kind.angle, *kind.dimension[:2]), strict=True)
        if any(power != int(power) for power in kind.dimension):
            return self.display.unit(kind)
        return unit_of(
            tuple((n, exponent * int(p)) for atoms, p in powers if p for n, exponent in atoms)
        )

    def figure(self, amount: Amount, digits: int | None = None) -> PrintedNumber:
        unit = self.unit(amount)
        text = self.display.number(float(amount.value) / unit.factor, digits)
        above, *below = (unit.label if unit.atoms else amount.kind.si).split("/")
        label = f"{above}/({'·'.join(below)})" if len(below) > 1 else "/".join((above, *below))
        label = label.replace("deg", "°")
        value = float(text.replace(",", ".")) * unit.factor
        return PrintedNumber(text, label if value else "", value)

    def _datum(self, datum: Datum) -> PrintedNumber:
        amount = Amount(datum.value, datum.kind, datum.unit)
        full = self.figure(amount, max(datum.digits, self.display.digits))
        return full if math.isclose(full.value, datum.value, rel_tol=_SAME) else self.figure(amount)

    def in_radians(self, amount: Amount) -> Amount:
        if amount.kind not in (kinds.ANGLE, kinds.TWIST_RATE):
            return amount
        typed = self.unit(amount).atoms
        atoms = tuple(("rad", p) if unit_of(((name, 1),)).angle else (name, p) for name, p in typed)
        return replace(amount, unit=unit_of(atoms))

    def in_figures(self, expr: Expr, digits: int | None = None) -> Expr:
        if isinstance(expr, Amount):
            return self.figure(expr if expr.unit else self.in_radians(expr), digits)
        if isinstance(expr, Datum):
            return self._datum(expr)
        if isinstance(expr := halved(expr), Named):
            return self.in_figures(expr.body, digits)
        return map_children(expr, lambda child: self.in_figures(child, digits))

    def result(self, amount: Amount) -> PrintedNumber:
        return self.figure(amount, self._result_digits(amount))

    def _result_digits(self, amount: Amount) -> int:
        """Count a result's digits: one more if it is half way, which no rounded numbers settle."""
        digits, value = self.display.digits, abs(float(amount.value)) / self.unit(amount).factor
        longer = f"{value:.{digits}e}"
        is_tie = longer.partition("e")[0][-1] == "5" and math.isclose(float(longer), value)
        return digits + (is_tie and digits < 8)

    def _last_place(self, amount: Amount) -> float:
        """Return one unit of the last digit of a result, in SI."""
        factor = self.unit(amount).factor
        power = math.floor(math.log10(abs(self.result(amount).value) / factor) + _SAME)
        return factor * 10.0 ** (power + 1 - self._result_digits(amount))

    def substitution(self, formula: Expr, *results: Amount) -> Expr | None:
        """Write the formula in the fewest digits that give the result, in each printed unit."""
        if not results[0].value:
            noise = float(value_of(formula, gross=True)) * 10.0 ** -(self.display.digits + 1)
            return self.matching(formula, [(None, 0.0)], noise)
        spans = [(self.result(r).value, self._last_place(r) / 2 * _HALF_WAY) for r in results]
        low, high = max(v - half for v, half in spans), min(v + half for v, half in spans)
        return self.matching(formula, [(None, (low + high) / 2)], (high - low) / 2)

    def matching(
        self, formula: Expr, targets: Sequence[tuple[float | None, float]], slack: float
    ) -> Expr | None:
        """Write the formula in the fewest digits that give each target, at its x."""
        for digits in range(max(self.display.digits, 3), MOST_DIGITS + 1):
            figures = self.in_figures(formula, digits)
            try:
                if all(abs(value_of(figures, x) - target) <= slack for x, target in targets):
                    return figures
            except ZeroDivisionError:  # a difference that these digits do not show
                continue
        return None
