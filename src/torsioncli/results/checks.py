"""A result against its limit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from torsioncli.messages import tr
from torsioncli.messages.catalogue import current_language
from torsioncli.messages.synonyms import in_spanish
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit
from torsioncli.results.answer import Where
from torsioncli.results.labels import symbol_of

# A design lands on its limit to round-off, and that passes.
PASSING_UTILISATION = 1 + 1e-9


# A least value over a result of zero. It is finite, for JSON and for the search of a design.
MOST_UTILISATION = 1e9


class Limit(NamedTuple):
    """The identity of a limit, which stays the same while a design moves the loads and sizes."""

    key: str  # the key of an allowable or a yield stress, or the expression under `limits`
    segment: str | None = None
    material: str | None = None
    is_translated: bool = False  # a query that the program limits, which the file did not word

    def worded(self, expression: str) -> str:
        """Return its expression as it is shown: in the current language, if it is translated."""
        if not self.is_translated or current_language() != "es":
            return expression
        name, bracket, arguments = expression.partition("(")
        return in_spanish(name) + bracket + arguments


@dataclass(frozen=True)
class Check:
    """An expression against its limit."""

    limit: Limit
    measure: str  # the expression, or the name of a stress
    allowed: float
    actual: float | None  # a magnitude; None if it was not checked
    kind: Kind = kinds.STRESS
    unit: Unit | None = None  # as the limit was typed
    where: Where | None = None
    missing: Missing | None = None
    is_least: bool = False  # `allowed` is to be reached, rather than not passed
    load_factor: float | None = None  # `actual` is under the loads times this

    @property
    def material(self) -> str | None:
        return self.limit.material

    @property
    def utilisation(self) -> float | None:
        """Return the share of the limit that is used."""
        if self.actual is None:
            return None
        actual, allowed = float(self.actual), float(self.allowed)
        if self.is_least:
            return allowed / actual if actual * MOST_UTILISATION > allowed else MOST_UTILISATION
        return actual / allowed

    @property
    def safety_factor(self) -> float | None:
        """Return allowed over actual, or actual over a least value; None if nothing uses it."""
        if self.is_least and self.actual is not None:
            return self.actual / self.allowed
        return self.allowed / self.actual if self.actual else None

    @property
    def passes(self) -> bool | None:
        utilisation = self.utilisation
        return None if utilisation is None else utilisation <= PASSING_UTILISATION

    @property
    def is_of_yield(self) -> bool:
        return False

    @property
    def symbol(self) -> str:
        """Name what is measured, as a table does."""
        return self.measure

    def covers(self, segment: str) -> bool:
        """Tell whether it is a check of that segment or part."""
        return segment == self.limit.segment

    def part(self, display: Display) -> str | None:
        """Name the stretch, layer or other part that is checked, if the problem has several."""
        return None

    def label(self, display: Display) -> str:
        """Name what is checked, as in "τmax of bronze in AC"."""
        return self.limit.worded(self.measure)


class StressCheck(Check):
    """A stress against what its material allows, or against its yield stress."""

    @property
    def is_of_yield(self) -> bool:
        return self.limit.key.endswith("_yield")

    @property
    def symbol(self) -> str:
        return symbol_of(self.measure)

    def label(self, display: Display) -> str:
        part = self.part(display)
        if part is None:
            return self.symbol
        return tr(
            "{stress} of {material} in {stretch}",
            stress=self.symbol,
            material=self.material,
            stretch=part,
        )


def limit_label(limit: Limit) -> str:
    """Name a limit, as in "τadm in AC (bronze)", or by its expression under `limits`."""
    if limit.segment is None:
        return symbol_of(limit.worded(limit.key))
    if limit.key == "buckling":
        return tr("Padm in {name} (buckling)", name=limit.segment)
    return tr(
        "{limit} in {segment} ({material})",
        limit=symbol_of(limit.key),
        segment=limit.segment,
        material=limit.material,
    )


def least_factor_of(checks: Sequence[Check]) -> float | None:
    """Return the least safety factor, or None if no limit is used. Raises Missing."""
    for check in checks:
        if check.missing is not None:
            raise check.missing
    ratios = [ratio for check in checks if (ratio := check.safety_factor) is not None]
    return min(ratios, default=None)
