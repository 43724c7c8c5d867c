"""What a design search found. The search itself is in `design`."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

from torsioncli.quantities.quantity import Quantity
from torsioncli.results.checks import Limit

MOST_LIMITS_SHOWN = 20


class Aim(NamedTuple):
    goal: str  # maximize, minimize or adjust
    variable: str
    start: Quantity
    step: float | None


class Design:
    """The result of a search. `bound` is the value before `step`.

    Where several givens are adjusted, `variable` is the first, and `found` holds them all.
    """

    def __init__(
        self,
        aim: Aim,
        bound: float,
        value: float,
        governing: Limit | None = None,
        limits: tuple[Limit, ...] = (),
        reach: Callable[[list[Limit]], float | None] = lambda _: None,
        other_roots: tuple[float, ...] = (),
        safe_ranges: tuple[tuple[float, float], ...] = (),
        *,
        in_magnitude: bool = False,
        holds_over: tuple[tuple[float, float], ...] = (),
        also: Mapping[str, Quantity] | None = None,
        other_solutions: tuple[tuple[float, ...], ...] = (),
    ) -> None:
        self.goal, self.variable, self.step = aim.goal, aim.variable, aim.step
        self.bound, self.quantity = bound, aim.start._replace(value=value)
        self.governing, self.limits, self._reach = governing, limits, reach
        self.other_roots = other_roots
        self.in_magnitude = in_magnitude  # the two sides of `until` have opposite signs
        self.safe_ranges = safe_ranges  # of the magnitude, where there are several
        self.holds_over = holds_over  # ranges of the magnitude in which `until` holds throughout
        self.found = {self.variable: self.quantity, **(also or {})}
        self.other_solutions = other_solutions  # of several givens, each in the order of `found`

    @cached_property
    def bounds(self) -> dict[Limit, float | None]:
        """Map each limit to the value that reaches it; of many, the twenty that are used most."""
        return {limit: self._reach([limit]) for limit in self.limits[:MOST_LIMITS_SHOWN]}

    def bound_of(self, segment: str | None, material: str | None) -> float | None:
        stresses = (limit for limit in self.limits if limit.segment is not None)
        return self._reach(
            [l for l in stresses if segment in (None, l.segment) and material in (None, l.material)]
        )


class Candidate(NamedTuple):
    """A rolled profile, and the share of each limit that it uses."""

    name: str
    mass: float  # per length, in kg/m
    shares: Mapping[Limit, float]

    @property
    def governing(self) -> Limit:
        return max(self.shares, key=self.shares.__getitem__)

    @property
    def utilisation(self) -> float:
        return self.shares[self.governing]


class Choice(NamedTuple):
    """The result of `choose`."""

    chosen: Candidate
    next_lighter: Candidate | None
    as_light: tuple[str, ...]  # others of the same weight that are within every limit
    unsolved: tuple[tuple[str, str], ...]  # lighter ones that could not be tried, and why
