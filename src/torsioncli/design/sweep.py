"""Trials of a problem over every order of magnitude of one variable.

The grid is fixed in SI and not tied to the starting value, so the result does not depend on it.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Generic, TypeVar

from torsioncli.numerics.search import find_peak, find_root

Trial = TypeVar("Trial")

_PER_DECADE, _FINE_DECADES, _DECADES = 8, 4, 9
_PER_TURN = 144
_MOST_PROBES = 200
_EVEN_STEPS = 47  # a prime, so that no trial lands on a support
_EDGE_PRECISION = 1e-7


class Invalid(Exception):
    """A magnitude at which the problem is not valid. The arguments tell the reasons apart."""


class _Crossed(Exception):
    pass


class Sweep(Generic[Trial]):
    """The trials of one variable. `run` gives the trial at a magnitude, or raises `Invalid`.

    With `turn`, the variable is an angle, and is tried between those two magnitudes only.
    """

    def __init__(
        self,
        run: Callable[[float], Trial],
        start: float,
        also: Iterable[float],
        slow: bool = False,
        turn: tuple[float, float] | None = None,
    ):
        self._run, self.turn = run, turn
        self.trials: dict[float, Trial | None] = {}
        self._reasons: dict[float, object] = {}
        if slow:  # each trial takes seconds, so only a few are made, near the start
            for magnitude in (*(start * 2.0**step for step in (-5, -3, -1, 0, 1, 3, 5)), *also):
                self.at(magnitude)
            return
        if turn:
            self._try_turn(*turn)
        else:
            middle = round(math.log10(start))
            self._try_all(middle, _DECADES, 1)
            self._try_all(middle, _FINE_DECADES, _PER_DECADE)
        for magnitude in (start, *also):
            self.at(magnitude)
        self._find_a_valid_trial()
        self._find_edges()

    def at(self, magnitude: float) -> Trial | None:
        if magnitude not in self.trials:
            try:
                self.trials[magnitude] = self._run(magnitude)
            except Invalid as invalid:
                self.trials[magnitude], self._reasons[magnitude] = None, invalid.args
        return self.trials[magnitude]

    @property
    def is_ever_valid(self) -> bool:
        return any(trial is not None for trial in self.trials.values())

    def _try_all(self, middle: int, decades: int, per_decade: int) -> None:
        for step in range((middle - decades) * per_decade, (middle + decades) * per_decade + 1):
            self.at(10 ** (step / per_decade))

    def _try_turn(self, low: float, high: float) -> None:
        step = math.tau / _PER_TURN
        for count in range(max(round(low / step), 1), round(high / step) + 1):
            self.at(count * step)
        for decade in () if low else range(1, _DECADES):
            self.at(step / 10**decade)

    def _find_a_valid_trial(self) -> None:
        """Seek a valid range too narrow for the grid, where one fault gives way to another."""
        gaps = [] if self.is_ever_valid else list(pairwise(sorted(self.trials)))
        for _ in range(_MOST_PROBES):
            gaps = [
                (a, b)
                for a, b in gaps
                if self._reasons[a] != self._reasons[b] and b - a > _EDGE_PRECISION * b
            ]
            if not gaps:
                return
            low, high = gaps.pop(0)
            middle = math.sqrt(low * high)
            if self.at(middle) is not None:
                return
            gaps += [(low, middle), (middle, high)]

    def _find_edges(self) -> None:
        """Close in on each end of the valid range, where things change fastest."""
        for low, high in pairwise(sorted(self.trials)):
            low_is_valid = self.trials[low] is not None
            if low_is_valid != (self.trials[high] is not None):
                while high - low > _EDGE_PRECISION * high:
                    middle = math.sqrt(low * high)
                    is_like_low = (self.at(middle) is not None) == low_is_valid
                    low, high = (middle, high) if is_like_low else (low, middle)
                self._fill_beside(low if low_is_valid else high, is_top=low_is_valid)

    def _fill_beside(self, edge: float, *, is_top: bool) -> None:
        for step in range(1, 9):
            self.at(edge * (1 + (-1 if is_top else 1) / 3**step))
        # A variable with a top, such as a place on a beam, matters evenly up to there.
        for step in range(1, _EVEN_STEPS) if is_top else ():
            self.at(edge * step / _EVEN_STEPS)

    def curve(self, measure: Callable[[Trial], float]) -> list[tuple[float, float | None]]:
        return [
            (x, None if trial is None else measure(trial))
            for x, trial in sorted(self.trials.items())
        ]

    def refine(self, measure: Callable[[Trial], float]) -> None:
        """Look between trials wherever the measure turns close to zero, and may cross it twice."""
        curve = self.curve(measure)
        for (low, before), (_, here), (high, after) in zip(
            curve, curve[1:], curve[2:], strict=False
        ):
            if before is None or after is None or not here:
                continue
            rises = (before / here - 1, after / here - 1)
            if min(rises) >= 0 and max(rises) > 0.3 and high - low > 1e-6 * high:
                self._seek_crossing(measure, math.copysign(1, here), low, high)

    def _seek_crossing(
        self, measure: Callable[[Trial], float], sign: float, low: float, high: float
    ) -> None:
        def depth(x: float) -> float:
            trial = self.at(x)
            if trial is None or sign * measure(trial) < 0:
                raise _Crossed
            return -sign * measure(trial)

        try:
            find_peak(depth, low, high)
        except _Crossed:
            return

    def root(self, measure: Callable[[Trial], float], low: float, high: float) -> float:
        """Find where the measure changes sign between two trials."""

        def value(x: float) -> float:
            trial = self.at(x)
            return 1.0 if trial is None else measure(trial)

        return find_root(value, low, high, value(low), value(high))
