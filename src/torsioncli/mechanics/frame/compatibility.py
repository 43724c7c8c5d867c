"""The equations of the force method, δ·X + δ₀ = 0.

With bᵢ the forces under a unit redundant i and f the flexibilities, δᵢⱼ = bᵢ·f·bⱼ, and δᵢ₀ = bᵢ·v
for the deformations v of the released structure.
"""

from collections.abc import Mapping, Sequence

from torsioncli.mechanics.frame.elimination import Elimination, Sparse
from torsioncli.numerics.absent import StandIn, absent_factor, known
from torsioncli.numerics.scalars import ROUND_OFF, Tracked, size, snap, total

_MOST_WITHOUT_NUMPY = 18  # redundants; so few take less time than importing it
_BLOCK = 1024  # rows of b multiplied at once, which bounds the memory


def deformations(
    flexibility: Mapping[int, Sparse], forces: Sparse, initial: Mapping[int, float]
) -> Sparse:
    """Return v = f·q + v₀, where it is not zero."""
    terms = {column: [value] for column, value in initial.items()}
    for column, force in forces.items():
        for other, value in flexibility.get(column, {}).items():
            terms.setdefault(other, []).append(value * force)
    return {column: value for column, parts in terms.items() if (value := total(*parts))}


def redundant_values(
    statics: Elimination, redundants: Sequence[int], flexibility: Mapping[int, Sparse], gaps: Sparse
) -> Sparse:
    """Return the redundants that close the deformations `gaps`. Raises Missing."""
    if len(redundants) > _MOST_WITHOUT_NUMPY:
        numbers = [*gaps.values(), *(f for row in flexibility.values() for f in row.values())]
        numbers += (a for step in statics.steps for a in (step.pivot, *step.rest.values()))
        if all(isinstance(n, StandIn) or not isinstance(n, Tracked) for n in numbers):
            return _through_numpy(statics, redundants, flexibility, gaps)
    units = [statics.solve({}, {column: 1.0}) for column in redundants]
    columns: list[Sparse] = [{} for _ in units]
    for j, unit in enumerate(units):
        deformed = deformations(flexibility, unit, {})
        for i in range(j + 1):
            if delta := total(*_works(units[i], deformed)):
                columns[j][i] = columns[i][j] = delta
    works = [_works(unit, gaps) for unit in units]
    # δ is positive definite, so its diagonal serves for the pivots.
    equations = Elimination(columns, range(len(units)), lambda row, column, _: (row == column, 0))
    if equations.free_rows:
        raise ArithmeticError
    found = equations.solve({i: -total(*terms) for i, terms in enumerate(works)}, {})
    values = {}
    for i, value in found.items():
        gross = sum(map(size, [*works[i], *_works(columns[i], found)]))
        values[redundants[i]] = snap(known(value), gross / size(columns[i][i]))
    return values


def _works(forces: Sparse, movements: Sparse) -> list[float]:
    return [force * movements[column] for column, force in forces.items() if column in movements]


def _through_numpy(
    statics: Elimination, redundants: Sequence[int], flexibility: Mapping[int, Sparse], gaps: Sparse
) -> Sparse:
    import numpy as np

    count = len(redundants)
    units = np.zeros((len(statics.steps) + len(statics.free_columns), count))
    units[redundants, range(count)] = 1.0
    for step in reversed(statics.steps):
        if step.rest:
            factors = np.array(list(step.rest.values())) / -step.pivot
            units[step.column] = factors @ units[list(step.rest)]
    involved = np.flatnonzero(units.any(axis=1)).tolist()
    flexible = [column for column in involved if flexibility.get(column)]
    # Absent data that all the flexibilities share cancels. Any other is asked for.
    shared = absent_factor(flexibility[flexible[0]][flexible[0]])
    is_involved = set(involved)
    delta = np.zeros((count, count))
    for first in range(0, len(flexible), _BLOCK):
        block = flexible[first : first + _BLOCK]
        deformed = np.zeros((len(block), count))
        for row, column in enumerate(block):
            for other, value in flexibility[column].items():
                if other in is_involved:
                    deformed[row] += known(value / shared) * units[other]
        delta += units[block].T @ deformed
    mismatch, gross = np.zeros(count), np.zeros(count)
    for column in is_involved & gaps.keys():
        works = known(gaps[column] / shared) * units[column]
        mismatch += works
        gross += np.abs(works)
    del units
    scale = 1 / np.sqrt(np.diag(delta))
    delta *= scale
    delta *= scale[:, None]
    try:
        scaled = np.linalg.solve(delta, -mismatch * scale)
    except np.linalg.LinAlgError:
        raise ArithmeticError from None
    noise = ROUND_OFF * (gross * scale + np.abs(delta, out=delta) @ np.abs(scaled))
    values = np.where(np.abs(scaled) > noise, scaled * scale, 0.0)
    return dict(zip(redundants, values.tolist(), strict=True))
