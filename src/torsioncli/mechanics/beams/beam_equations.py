"""The linear equations for a beam's unknown moments, and how they are solved."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from torsioncli.mechanics.structure import Restraint
from torsioncli.numerics.absent import absent_factor, maybe
from torsioncli.numerics.precise import Entry, solve_precisely
from torsioncli.numerics.scalars import Array, Tracked, solve_linear, through_numpy, total


class Reaction(NamedTuple):
    """A force or a couple at a junction: `released`, plus `units` times the unknown moments."""

    released: float
    units: Mapping[int, float]


class Unknowns(NamedTuple):
    moments: list[float]
    deflections: list[float]  # of the unpropped junctions
    springs: list[tuple[float, float]]  # reaction and movement; none, if they are left to statics


class Equations(NamedTuple):
    """A beam's equations: Σ f·M = mismatch + Σ r·u for each M, and ΣF = 0 where unpropped."""

    flexibilities: list[Entry]
    mismatches: list[list[float]]  # the terms of each
    unpropped: list[Reaction]  # guides, and hinges with no support
    springs: list[tuple[Reaction, Restraint]]

    @property
    def is_singular(self) -> bool:
        """Tell whether rigid spans can carry moments that load no spring and nothing unpropped."""
        elastic = {row for row, _, value in self.flexibilities if value}
        rigid = [row for row in range(len(self.mismatches)) if row not in elastic]
        reactions = (*self.unpropped, *(reaction for reaction, _ in self.springs))
        if not rigid or not reactions:
            return bool(rigid)
        import numpy as np

        units = np.array([[float(r.units.get(row, 0.0)) for row in rigid] for r in reactions])
        largest = np.abs(units).max(axis=1, keepdims=True)
        return bool(np.linalg.matrix_rank(units / np.where(largest, largest, 1)) < len(rigid))

    def solve(self) -> Unknowns:
        count, first_spring = len(self.mismatches), len(self.mismatches) + len(self.unpropped)
        gives = [1 / spring.stiffness for _, spring in self.springs if spring.stiffness]
        sharing = (give for give, (r, _) in zip(gives, self.springs, strict=True) if r.units)
        every = (*(value for _, _, value in self.flexibilities), *sharing)
        common = next((absent_factor(value) for value in every if value), 1)
        entries = [(row, column, value / common) for row, column, value in self.flexibilities]
        right = [[term / common for term in terms] for terms in self.mismatches]
        for number, junction in enumerate(self.unpropped, count):
            right.append([0.0 - junction.released])
            for row, r in junction.units.items():
                entries += [(row, number, -r), (number, row, r)]
        springs = [
            (reaction, give / common, spring.movement(0.0) / common)
            for (reaction, spring), give in zip(self.springs, gives, strict=True)
        ]
        solved = _solve(entries, right, springs)
        pairs = zip(solved[first_spring::2], solved[first_spring + 1 :: 2], strict=True)
        return Unknowns(
            solved[:count],
            [deflection * common for deflection in solved[count:first_spring]],
            [(reaction, movement * common) for reaction, movement in pairs],
        )


_Springs = Sequence[tuple[Reaction, float, float]]  # with its flexibility and imposed movement


def _solve(entries: list[Entry], terms: list[list[float]], springs: _Springs) -> list[float]:
    """Solve with each spring's reaction and movement as two more unknowns, unless data is absent.

    Statics would give a soft spring's force as a small difference of large shears.
    """
    extended, right = entries.copy(), [total(*row) for row in terms]
    for reaction, give, imposed in springs:
        force, movement = len(right), len(right) + 1
        right += [reaction.released, imposed]
        extended += [(force, force, 1.0), (movement, movement, 1.0), (movement, force, give)]
        for row, r in reaction.units.items():
            extended += [(force, row, -r), (row, movement, -r)]
    numbers = [maybe(number) for number in (*right, *(value for _, _, value in extended))]
    if None in numbers:
        return _solve_tracked(entries, terms, springs)
    values = solve_precisely([(i, j, float(a)) for i, j, a in extended], [*map(float, right)])
    if not any(isinstance(number, Tracked) for number in numbers):
        return values
    tracked = _solve_tracked(entries, terms, springs)
    for (released, units), give, imposed in springs:
        held = total(released, *(r * tracked[row] for row, r in units.items()))
        tracked += [held, total(imposed, -held * give)]
    pairs = zip(tracked, values, strict=True)
    return [x.refined(value) if isinstance(x, Tracked) else value for x, value in pairs]


def _solve_tracked(
    entries: list[Entry], terms: list[list[float]], springs: _Springs
) -> list[float]:
    """Solve with the springs as flexibilities, since fewer unknowns keep a formula short."""
    entries, terms = entries.copy(), [row.copy() for row in terms]
    for (released, units), give, imposed in springs:
        for row, r in units.items():
            terms[row].append(r * total(imposed, -released * give))
            entries += [(row, column, r * other * give) for column, other in units.items()]
    right, count = [total(*row) for row in terms], len(terms)
    rows, columns, values = zip(*entries, strict=True)

    def solve(numbers: Array) -> Array:
        import numpy as np

        matrix = np.zeros((count, count), dtype=numbers.dtype)
        np.add.at(matrix, (list(rows), list(columns)), numbers[count:])
        return solve_linear(matrix, numbers[:count])

    numbers = [*right, *values]
    if any(maybe(number) is None for number in numbers):
        # Symmetry may cancel what elimination cannot: then one solution fits any value of the data.
        trial = through_numpy(solve, [float(number) for number in numbers])
        residuals = [[-number] for number in right]
        for row, column, value in entries:
            residuals[row].append(value * trial[column])
        if all(maybe(total(*row)) == 0 for row in residuals):
            return trial
    return through_numpy(solve, numbers)
