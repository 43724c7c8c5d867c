"""The factor to first yield, or to buckling, where a gap may close as the loads grow."""

from collections.abc import Callable
from dataclasses import replace

from torsioncli.mechanics.solution import Solution, solve
from torsioncli.mechanics.structure import Gap, Structure
from torsioncli.numerics.search import find_root
from torsioncli.sections.searched import searched

_MOST_DOUBLINGS = 40


def _narrowed(gap: Gap | None, factor: float) -> Gap | None:
    """Divide its play by a factor. A settlement or a misfit, which has moved the stops, stays."""
    if gap is None:
        return None
    low, high = (
        None if stop is None else gap.shift + (stop - gap.shift) / factor
        for stop in (gap.low, gap.high)
    )
    return gap._replace(low=low, high=high)


def with_gaps(
    structure: Structure, solution: Solution, reserve_of: Callable[[Solution], float | None]
) -> float | None:
    """Search for the factor. None if it is never reached.

    `reserve_of` gives the factor that a solution would have if it were proportional.

    λ times every action gives λ times the stresses of the same actions with the gaps over λ.
    """

    def excess(factor: float) -> float:
        narrowed = replace(
            structure,
            supports=tuple(s._replace(gap=_narrowed(s.gap, factor)) for s in structure.supports),
            constraints=tuple(
                c._replace(gap=_narrowed(c.gap, factor)) for c in structure.constraints
            ),
        )
        reserve = reserve_of(solve(narrowed))
        return -1.0 if reserve is None else factor / float(reserve) - 1

    start = reserve_of(solution) or 1.0
    near, at_near = float(start), excess(float(start))
    for _ in range(_MOST_DOUBLINGS):
        far = near / 2 if at_near >= 0 else near * 2
        at_far = excess(far)
        if (at_far >= 0) != (at_near >= 0):
            factor = find_root(excess, near, far, at_near, at_far)
            return searched(factor, start)
        near, at_near = far, at_far
    return None
