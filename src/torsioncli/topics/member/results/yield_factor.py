"""The factor to first yield where a gap may close, so that the stresses are not proportional."""

from dataclasses import replace

from torsioncli.mechanics.solution import Solution, solve
from torsioncli.mechanics.structure import Gap, Structure
from torsioncli.numerics.search import find_root
from torsioncli.results.checks import least_factor_of
from torsioncli.sections.searched import searched
from torsioncli.topics.member.results.yield_checks import first_yield_checks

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


def with_gaps(structure: Structure, solution: Solution, criterion: str) -> float | None:
    """Search for the factor. None if nothing ever yields.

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
        reserve = least_factor_of(first_yield_checks(solve(narrowed), criterion))
        return -1.0 if reserve is None else factor / float(reserve) - 1

    checks = first_yield_checks(solution, criterion)
    start = float(least_factor_of(checks) or 1.0)
    near, at_near = start, excess(start)
    for _ in range(_MOST_DOUBLINGS):
        far = near / 2 if at_near >= 0 else near * 2
        at_far = excess(far)
        if (at_far >= 0) != (at_near >= 0):
            factor = find_root(excess, near, far, at_near, at_far)
            return searched(factor, *(v for c in checks for v in (c.allowed, c.actual or 0.0)))
        near, at_near = far, at_far
    return None
