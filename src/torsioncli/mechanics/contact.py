"""Which of many gaps close, as a linear complementarity problem.

At each stop, clearance ≥ 0, push ≥ 0 and clearance·push = 0. A primal–dual interior-point method
keeps both positive, and drives their product down. Newton's step for that is the structure solved
with a spring of stiffness push/clearance at each stop, so the member is never loose or held twice.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.structure import Gap, Restraint

# The side of each gap that is in contact: −1 its low stop, 1 its high stop, 0 neither.
Contact: TypeAlias = tuple[int, ...]
# The movement across each gap and the force that it applies, in a structure that has been solved.
Readings: TypeAlias = Sequence[tuple[float, float]]

_MOST_STEPS = 100
_FIRST_STIFFNESS = 1e9  # in SI. It only finds the size of the forces
_TO_THE_BOUNDARY = 0.99
_SMALLEST_PRODUCT = 1e-30  # of the first
_RUNAWAY = 1e12  # times the first clearance


class _Stop(NamedTuple):
    gap: int
    side: int
    position: float
    give: float  # the flexibility of a spring behind it
    clearance: float = 1.0
    push: float = _FIRST_STIFFNESS


def estimates(
    gaps: Sequence[Gap], measure: Callable[[list[Restraint]], Readings]
) -> Iterator[Contact]:
    """Yield ever better states. Raise `OverflowError` if the member moves away without end."""
    stops = [
        _Stop(index, side, float(position), 1 / float(gap.stiffness) if gap.stiffness else 0.0)
        for index, gap in enumerate(gaps)
        for side, position in ((-1, gap.low), (1, gap.high))
        if position is not None
    ]
    readings = measure(_across_gaps(stops, _springs(stops, [0.0] * len(stops))))
    reach = max(1.0, *(10 * abs(float(movement)) for movement, _ in readings))
    force = max(1.0, *(10 * abs(float(force)) for _, force in readings))
    stops = [stop._replace(clearance=reach, push=force) for stop in stops]
    before, step = None, 1.0
    for _ in range(_MOST_STEPS):
        product = sum(stop.clearance * stop.push for stop in stops) / len(stops)
        if product < _SMALLEST_PRODUCT * reach * force:
            return
        # After a short step, aim nearer the present product, to move away from the boundary.
        targets = _newton(stops, product * max(0.05, (1 - step) ** 2 / 2), measure)
        if max(target.clearance for target in targets) > _RUNAWAY * reach:
            raise OverflowError
        pairs = list(zip(stops, targets, strict=True))
        fall = max(max(1 - b.clearance / a.clearance, 1 - b.push / a.push) for a, b in pairs)
        step = _TO_THE_BOUNDARY / max(fall, _TO_THE_BOUNDARY)
        sides = [0] * len(gaps)
        for old, new in sorted(pairs, key=lambda pair: pair[1].push):
            has_no_play = gaps[old.gap].low == gaps[old.gap].high
            # Tapia's indicator: of the two, the one that falls faster is going to zero.
            if has_no_play or new.clearance / old.clearance < new.push / old.push:
                sides[old.gap] = old.side
        if sides == before:
            yield tuple(sides)
        before = sides
        stops = [
            old._replace(
                clearance=old.clearance + step * (new.clearance - old.clearance),
                push=old.push + step * (new.push - old.push),
            )
            for old, new in pairs
        ]


def _newton(
    stops: list[_Stop], product: float, measure: Callable[[list[Restraint]], Readings]
) -> list[_Stop]:
    """Solve for the clearances and pushes at which each product, linearised, is the one given."""
    unloaded = [stop.clearance + product / stop.push for stop in stops]
    springs = _springs(stops, unloaded)
    across = _across_gaps(stops, springs)
    readings, found = measure(across), []
    for stop, spring, clearance in zip(stops, springs, unloaded, strict=True):
        push = -stop.side * spring.share(across[stop.gap], float(readings[stop.gap][1]))
        clearance -= push * stop.clearance / stop.push
        found.append(stop._replace(clearance=clearance, push=push))
    return found


def _springs(stops: list[_Stop], unloaded: list[float]) -> list[Restraint]:
    """Make a spring for each stop, which pushes with nothing at the clearance given."""
    return [
        Restraint(s.position - s.side * clearance, 1 / (s.give + s.clearance / s.push))
        for s, clearance in zip(stops, unloaded, strict=True)
    ]


def _across_gaps(stops: list[_Stop], springs: list[Restraint]) -> list[Restraint]:
    across: dict[int, Restraint] = {}
    for stop, spring in zip(stops, springs, strict=True):
        across[stop.gap] = spring.beside(across.get(stop.gap))
    return list(across.values())
