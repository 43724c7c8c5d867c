"""Sparse linear equations whose coefficients may differ by any number of orders of magnitude."""

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from typing import TypeAlias

from torsioncli.numerics.scalars import snap

Entry: TypeAlias = tuple[int, int, float]  # row, column and value. Those at one place add up

_DIGITS = 200  # a ratio such as kL³/EI, of values from 10⁻³⁰ to 10³⁰, leaves more than enough
_IRRATIONALS = (0.6180339887498949, 0.4142135623730951)


def solve_precisely(entries: Sequence[Entry], right: Sequence[float]) -> list[float]:
    """Solve in long decimals, so that the smallest unknown keeps as many digits as the largest.

    An unknown is zero if the round-off of the coefficients could account for it.
    """
    with localcontext(Context(prec=_DIGITS)):
        rows: list[dict[int, Decimal]] = [{} for _ in right]
        for row, column, value in entries:
            rows[row][column] = rows[row].get(column, 0) + Decimal(value)
        factors = _Factors(rows)
        unknowns = factors.solve(right)
        gross = list(map(abs, right))
        for row, column, value in entries:
            gross[row] += abs(value * unknowns[column])
        # Each equation is disturbed by the size of its terms, in two patterns with no symmetry.
        responses = [
            factors.solve(
                [size * ((row + 1) ** 2 * step % 1 - 0.5) for row, size in enumerate(gross)]
            )
            for step in _IRRATIONALS
        ]
    return [snap(x, max(abs(a), abs(b))) for x, a, b in zip(unknowns, *responses, strict=True)]


def _breadth_first(rows: list[dict[int, Decimal]], users: list[set[int]]) -> list[int]:
    """Order the columns so that those of one row lie close together (Cuthill–McKee)."""
    order: list[int] = []
    seen: set[int] = set()
    for first in range(len(rows)):
        reached = [] if first in seen else [first]
        seen.add(first)
        for column in reached:
            fresh = {other for index in users[column] for other in rows[index]} - seen
            seen |= fresh
            reached += sorted(fresh)
        order += reached
    return order


class _Factors:
    """Gaussian elimination with partial pivoting, in an order that keeps the rows short."""

    def __init__(self, rows: list[dict[int, Decimal]]) -> None:
        self.rows = rows
        self.pivots: list[tuple[int, int]] = []
        self.multiples: list[tuple[int, int, Decimal]] = []
        users: list[set[int]] = [set() for _ in rows]  # the rows left that have each column
        for index, row in enumerate(rows):
            for column in row:
                users[column].add(index)
        for column in _breadth_first(rows, users):
            if not users[column]:
                raise ZeroDivisionError
            best = max((abs(rows[index][column]), index) for index in users[column])[1]
            pivot = rows[best]
            self.pivots.append((best, column))
            for other in pivot:
                users[other].discard(best)
            for index in users[column]:
                row = rows[index]
                multiple = row.pop(column) / pivot[column]
                self.multiples.append((index, best, multiple))
                for other, value in pivot.items():
                    if other != column:
                        row[other] = row.get(other, 0) - multiple * value
                        users[other].add(index)

    def solve(self, right: Sequence[float]) -> list[float]:
        reduced = list(map(Decimal, right))
        for row, pivot, multiple in self.multiples:
            reduced[row] -= multiple * reduced[pivot]
        unknowns = [Decimal(0)] * len(reduced)
        for row, column in reversed(self.pivots):
            rest = sum(value * unknowns[other] for other, value in self.rows[row].items())
            unknowns[column] = (reduced[row] - rest) / self.rows[row][column]
        return list(map(float, unknowns))
