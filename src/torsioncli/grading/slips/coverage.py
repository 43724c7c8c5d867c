"""Windows round the values that mistakes give, which may cover only so much of all numbers."""

import math
from collections.abc import Iterable, Sequence

from torsioncli.grading.marking import DEFAULT_TOLERANCE, Claim

# The share of each decade of numbers that may have a diagnosis: the rate of false alarms.
COVERAGE = 0.06
GENERAL_COVERAGE = 0.04  # general changes are many, and only fill a decade up to this
_LEAST_GENERAL_ROOM = 0.01  # beside the named slips, however many those are
_ONE_DIGIT_COVERAGE = 0.07
_GENERAL_WIDTHS = (0.0004, 0.0015, DEFAULT_TOLERANCE)


class Coverage:
    """The windows in which mistakes match one wrong answer. `named` has the slips' values.

    Each value claims a window, until its decade has no room left.
    """

    def __init__(self, claim: Claim, truth: float, tolerance: float, named: Sequence[float]):
        self.claim, self.truth, self.tolerance = claim, abs(truth), tolerance
        self._factor = claim.quantity.unit.factor if claim.quantity.unit else 1.0
        self._named, self._spent = named, 0.0
        self._granted: dict[float, float] = {}

    def named(self) -> set[float]:
        """Return the sizes that match: first in narrow windows, then in all that marking allows."""
        if self.claim.digits != 1 and not self.is_near(self._named):
            return set()
        found = self._grant_named()
        return found or (self._to_one_digit() if self.claim.digits == 1 else found)

    def general(self, values: Iterable[float]) -> set[float]:
        """Match general errors in what is left. Windows begin as narrow as the digits typed."""
        self._grant_named()
        sizes, most = self._sizes(values), max(GENERAL_COVERAGE, self._spent + _LEAST_GENERAL_ROOM)
        return {
            size
            for width in _GENERAL_WIDTHS
            for size in self._grant(sizes, self.claim, min(width, self.tolerance), most)
        }

    def is_near(self, values: Iterable[float]) -> bool:
        """Tell whether any value could match. Most wrong numbers need no more work than this."""
        typed = abs(self.claim.quantity.value)
        reach = 1.1 * self.claim.slack(typed, self.tolerance / (1 - self.tolerance))
        return any(abs(abs(value) - typed) <= reach for value in values)

    def _grant_named(self) -> set[float]:
        self._spent, self._granted = 0.0, {}
        claim, sizes, found = self.claim, self._sizes(self._named), set[float]()
        if claim.digits != 2:
            narrow = min(self.tolerance, DEFAULT_TOLERANCE)
            found = self._grant(sizes, claim._replace(digits=0), narrow, COVERAGE)
        return found | self._grant(sizes, claim, self.tolerance, COVERAGE)

    def _sizes(self, values: Iterable[float]) -> list[float]:
        """Return the sizes of the values that lie in the decade of the answer."""
        decade = self._decade(abs(self.claim.quantity.value))
        sizes = [
            size
            for size in dict.fromkeys(map(abs, values))
            if abs(size - self.truth) > self.tolerance * self.truth and self._decade(size) == decade
        ]
        if self.claim.digits == 2:  # so few digits are most often typed because they are all
            sizes.sort(key=lambda size: not math.isclose(size, self._rounded(size, 2)))
        return sizes

    def _decade(self, size: float) -> int | None:
        """Number a size's decade, counting from the one that has the true value in its middle."""
        return round(math.log10(size / (self.truth or 1.0))) if 0 < size < math.inf else None

    def _rounded(self, size: float, digits: int) -> float:
        return float(f"{size / self._factor:.{digits}g}") * self._factor

    def _grant(
        self, sizes: Sequence[float], reading: Claim, tolerance: float, most: float
    ) -> set[float]:
        found, typed = set(), abs(reading.quantity.value)
        for size in sizes:
            slack = reading.slack(size, tolerance)
            share = 2 * slack / size / math.log(10) if size else 0.0
            if (more := share - self._granted.get(size, 0.0)) > 0:
                if self._spent + more > most:
                    continue
                self._spent, self._granted[size] = self._spent + more, share
            if abs(size - typed) <= slack:
                found.add(size)
        return found

    def _to_one_digit(self) -> set[float]:
        """Match an answer of one digit. So wide a window is given only to the likeliest value."""
        typed, sizes = abs(self.claim.quantity.value), self._sizes(self._named)
        if self._decade(typed) != 0 or not sizes:
            return set()
        digit = int(f"{typed / self._factor:.0e}"[0])
        has_room = math.log10((digit + 0.5) / (digit - 0.5)) <= _ONE_DIGIT_COVERAGE
        return {sizes[0]} if has_room and math.isclose(self._rounded(sizes[0], 1), typed) else set()
