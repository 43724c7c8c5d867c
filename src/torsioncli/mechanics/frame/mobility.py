"""What can move with no member deforming: a mechanism, or the whole structure as a rigid body."""

import math
from collections.abc import Mapping

from torsioncli.mechanics.frame.elimination import Elimination, Sparse
from torsioncli.mechanics.frame.equilibrium import Equilibrium
from torsioncli.mechanics.frame.failures import CanMove
from torsioncli.mechanics.frame.structure import MOVEMENTS, Frame, Hold
from torsioncli.mechanics.frame.vectors import (
    ZERO,
    Vector,
    X,
    Y,
    Z,
    added,
    between,
    cross,
    dot,
    norm,
    plain,
    times,
    unit,
)
from torsioncli.mechanics.lengthwise_solver import BALANCE_TOLERANCE

_STILL = 1e-7  # of the largest movement
_GOLDEN = 0.6180339887498949


def irregular(index: int) -> float:
    """Return a number from 1 to 2. No two are in a simple ratio, so no sum of them cancels."""
    return 1 + math.sqrt(index + 2) * _GOLDEN % 1


def datums_for(equations: Equilibrium, solved: Elimination, loads: Sparse) -> list[Hold]:
    """Return a hold for each way in which the structure may move freely.

    It may move as a rigid whole, and a joint or a segment may spin where it stands, if the loads
    do no work in that. Anything else raises CanMove.
    """
    frame = equations.frame
    every = _mode(equations, solved, {row: irregular(row) for row in solved.free_rows})
    moving = _moving(equations, every)
    if moving and not _is_rigid(frame, equations.by_joint(every)):
        raise CanMove(moving, is_whole=False)
    modes = [_mode(equations, solved, {row: 1.0}) for row in solved.free_rows]
    for mode in modes:
        works = [float(loads[row]) * value for row, value in mode.items() if row in loads]
        if abs(sum(works)) > BALANCE_TOLERANCE * sum(map(abs, works)):
            moved = _moving(equations, mode)
            points = moved or list(dict.fromkeys(equations.points[r // 6] for r in sorted(mode)))
            raise CanMove(points, is_whole=bool(moved), only_turn=not moved)
    supported = {support.point for support in frame.supports}
    order = {row: (equations.points[row // 6] in supported, -row) for row in equations.rows}
    columns: list[Sparse] = [{} for _ in range(6 * len(frame.points))]
    for index, mode in enumerate(modes):
        for row, value in mode.items():
            columns[row][index] = value
    # The first movements that fix them all, at a support if one will do.
    chosen = Elimination(
        columns, range(len(modes)), lambda _, row, entry: order[row] if entry > _STILL else None
    )
    rows = sorted(step.column for step in chosen.steps)
    return [Hold(equations.points[r // 6], MOVEMENTS[r % 6], (X, Y, Z)[r % 3]) for r in rows]


def _mode(equations: Equilibrium, solved: Elimination, free: Sparse) -> Sparse:
    """Return a movement that deforms nothing, in plain floats and without its round-off."""
    length = equations.frame.typical_length
    scaled = {row: value / length if row % 6 > 2 else value for row, value in free.items()}
    mode = {row: float(value) for row, value in solved.solve_transposed({}, scaled).items()}
    sizes = {row: abs(value) * (length if row % 6 > 2 else 1) for row, value in mode.items()}
    least = _STILL * max(sizes.values())
    return {row: value for row, value in mode.items() if sizes[row] > least}


def _moving(equations: Equilibrium, mode: Sparse) -> list[str]:
    return list(dict.fromkeys(equations.points[row // 6] for row in sorted(mode) if row % 6 < 3))


def _is_rigid(frame: Frame, moved: Mapping[str, tuple[Vector, Vector]]) -> bool:
    """Tell whether the joints move as one body: u = u₀ + ω × r, and those that turn, by ω."""
    first = next(iter(frame.points))
    arms = {p: plain(between(frame.points[first], at)) for p, at in frame.points.items()}
    shifts = {point: between(moved[first][0], moved[point][0]) for point in arms}
    turning = [point for point in arms if frame.joined_rigidly(point)]
    far = max(arms, key=lambda point: norm(arms[point]))
    reach, axis = norm(arms[far]), unit(arms[far])
    omega = times(cross(axis, shifts[far]), 1 / reach)
    aside = max(arms, key=lambda point: norm(cross(axis, arms[point])))
    lever, spin = cross(axis, arms[aside]), ZERO
    if norm(lever) > _STILL * reach:
        rest = between(cross(omega, arms[aside]), shifts[aside])
        spin = times(axis, dot(rest, lever) / dot(lever, lever))
    elif turning:
        spin = times(axis, dot(axis, moved[turning[0]][1]))
    omega = added(omega, spin)
    slack = 10 * _STILL * max(norm(shift) for shift, _ in moved.values())
    return all(norm(between(cross(omega, arms[p]), shifts[p])) <= slack for p in arms) and all(
        norm(between(omega, moved[point][1])) * reach <= slack for point in turning
    )
