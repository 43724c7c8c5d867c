"""Gaussian elimination of sparse equations A·q = b, of any shape, in any kind of number.

The columns that get no pivot are the redundants, and the rows that get none are the mechanisms.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from heapq import heapify, heappop, heappush
from typing import NamedTuple, TypeAlias

from torsioncli.numerics.scalars import coincide, total

Sparse: TypeAlias = dict[int, float]
# How good a pivot an entry is, from its row, its column and its magnitude. None if it is round-off.
Preference: TypeAlias = Callable[[int, int, float], tuple[float, float] | None]

_CANCELLED = 1e-11  # of an entry, once another has been taken from it


class Step(NamedTuple):
    row: int
    column: int
    pivot: float
    rest: Sparse  # the other entries of the row
    multiples: Sparse  # of this row, taken from each later one


class Elimination:
    """Equations brought to echelon form, shortest row first, as in the method of joints.

    Each row is solved for the column that `preference` ranks highest. So a free column depends
    only on columns that rank above it.
    """

    def __init__(self, columns: list[Sparse], rows: Iterable[int], preference: Preference) -> None:
        self.steps: list[Step] = []
        self.free_rows: list[int] = []
        left: dict[int, Sparse] = {row: {} for row in rows}
        users = [set(column) for column in columns]  # the rows left that have each column
        for index, column in enumerate(columns):
            for row, value in column.items():
                left[row][index] = value
        queue = [(len(entries), row) for row, entries in left.items()]
        heapify(queue)
        while queue:
            count, row = heappop(queue)
            if row not in left or count != len(left[row]):
                continue
            entries, ranks = left.pop(row), {}
            for index, value in entries.items():
                users[index].discard(row)
                if (rank := preference(row, index, abs(float(value)))) is not None:
                    ranks[index] = rank
            if not ranks:
                self.free_rows.append(row)
                continue
            best = max(ranks, key=ranks.__getitem__)
            step = Step(row, best, entries[best], {i: entries[i] for i in ranks if i != best}, {})
            self.steps.append(step)
            for other in sorted(users[best]):
                _subtract(step, other, left[other], users)
                heappush(queue, (len(left[other]), other))
        pivots = {step.column for step in self.steps}
        self.free_columns = [index for index in range(len(columns)) if index not in pivots]

    def solve(self, right: Mapping[int, float], free: Mapping[int, float]) -> Sparse:
        """Return the q that is not zero, from b and from the values of the free columns."""
        terms = defaultdict[int, list[float]](list, {row: [b] for row, b in right.items()})
        reduced = {}
        for step in self.steps if right else ():
            if step.row in terms and (value := _sum(terms[step.row])):
                reduced[step.row] = value
                for other, multiple in step.multiples.items():
                    terms[other].append(-multiple * value)
        found = {column: value for column, value in free.items() if value}
        for row, column, pivot, rest, _ in reversed(self.steps):
            parts = [-a * found[other] for other, a in rest.items() if other in found]
            if row in reduced:
                parts.append(reduced[row])
            if parts and (value := _sum(parts)):
                found[column] = value / pivot
        return found

    def solve_transposed(self, right: Mapping[int, float], free: Mapping[int, float]) -> Sparse:
        """Return the u of Aᵀ·u = right, over the pivots' columns, given u in the free rows."""
        terms = defaultdict[int, list[float]](list, {column: [v] for column, v in right.items()})
        found = dict(free)
        for row, column, pivot, rest, _ in self.steps:
            if column in terms and (value := _sum(terms[column])):
                found[row] = value = value / pivot
                for other, a in rest.items():
                    terms[other].append(-a * value)
        for step in reversed(self.steps):
            parts = [-m * found[other] for other, m in step.multiples.items() if other in found]
            if parts and (value := _sum([found.pop(step.row, 0.0), *parts])):
                found[step.row] = value
        return found


def _sum(terms: list[float]) -> float:
    value = total(*terms)
    if not value:
        coincide(value, 0.0)
    return value


def _subtract(step: Step, row: int, entries: Sparse, users: list[set[int]]) -> None:
    """Take the multiple of the pivot's row that clears its column from another row."""
    step.multiples[row] = multiple = entries.pop(step.column) / step.pivot
    for column, value in step.rest.items():
        before = entries.get(column)
        if before is None:
            entries[column] = -multiple * value
            users[column].add(row)
        elif abs(float(after := before - multiple * value)) > _CANCELLED * abs(float(before)):
            entries[column] = after
        else:
            coincide(after, 0.0)
            del entries[column]
            users[column].discard(row)
