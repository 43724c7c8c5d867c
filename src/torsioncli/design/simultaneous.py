"""The values of several givens at which as many conditions hold.

Newton's method runs on the logarithms of the magnitudes, in which most results are straight
lines. It starts from the file's values and from others spread round them, to find every solution.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from torsioncli.design.angles import turn_searched
from torsioncli.design.conditions import UNTIL, Sides, sides_of
from torsioncli.design.spec import DesignSpec
from torsioncli.messages import InputError, Refusal, listed, tr
from torsioncli.results.design_result import Design
from torsioncli.results.model import LacksData
from torsioncli.results.solved_case import SolvedCase

Vector: TypeAlias = NDArray[np.float64]

_SPREADS = ((0.5, 8), (1, 16), (3, 12))  # decades each side of the start, and starts within them
_WIDE_SPREADS = ((2, 20), (6, 30))  # where those find nothing
_BASES = (2, 3, 5, 7)  # of Halton's sequence
_MOST_STEPS, _MOST_HALVINGS = 30, 12  # from one start
_MOST_OTHERS = 6
# These are in the logarithm of a given, so they are relative.
_PROBE, _LONGEST_STEP, _FARTHEST = 1e-6, 2.0, 25.0
_SOLVED, _SAME_ROOT, _BESIDE_A_ROOT = 1e-11, 1e-4, 0.02
_SINGULAR = 1e-5  # the least singular value of a Jacobian whose rows have length 1
_NO_SLOPE = 1e-8  # of a condition's two sides, which is then round-off


class _Root(NamedTuple):
    at: Vector
    free_direction: Vector | None  # in which the conditions do not change, to first order


class _System:
    """The conditions, as functions of a point: the logarithm of each given over its start.

    Each given keeps the sign in `signs`. With `in_magnitude`, a condition compares the magnitudes
    of its two sides, unless the sign tells tension from compression.
    """

    def __init__(
        self, specs: Sequence[DesignSpec], signs: Sequence[float], *, in_magnitude: bool = False
    ) -> None:
        self.specs, self.in_magnitude = specs, in_magnitude
        self.scales = [sign * spec.magnitude for sign, spec in zip(signs, specs, strict=True)]
        # For an angle with which the problem repeats, the range of one period; else None.
        self.periods = [turn_searched(spec) for spec in specs]
        self.is_ever_valid = False

    def values(self, point: Vector) -> tuple[float, ...]:
        return tuple(scale * math.exp(x) for scale, x in zip(self.scales, point, strict=True))

    def solve(self, point: Vector) -> list[Sides]:
        """Solve the problem at a point, and return the two sides of each condition."""
        first, pairs = self.specs[0], zip(self.specs, self.values(point), strict=True)
        trial = {spec.variable: spec.start._replace(value=value) for spec, value in pairs}
        return sides_of(SolvedCase(first.statement, {**first.changes, **trial}, first.alter))

    def sides(self, point: Vector) -> list[Sides] | None:
        """Evaluate the conditions at a point, or return None where the problem is not valid."""
        try:
            found = self.solve(point)
        except LacksData:
            raise
        except (InputError, ArithmeticError):
            return None
        self.is_ever_valid = True
        return [
            Sides(abs(s.left), abs(s.right), False)
            if self.in_magnitude and not s.sign_matters
            else s
            for s in found
        ]

    def newton(self, point: Vector, known: Sequence[_Root] = ()) -> _Root | None:
        """Run Newton's method from a point. Return None if it finds no root, or a known one.

        The step is −J⁺r, where r holds the residuals and J⁺ is the pseudo-inverse of their
        Jacobian, whose rows are first scaled to length 1. A step is halved until J⁺r, with the
        new r, is shorter than before. All the steps from one start share `_MOST_HALVINGS`.
        """
        sides, halvings = self.sides(point), iter(range(_MOST_HALVINGS))
        for _ in range(_MOST_STEPS):
            if sides is None or np.abs(point).max() > _FARTHEST:
                return None
            if any(np.abs(point - root.at).max() < _SAME_ROOT for root in known):
                return None
            residuals = _residuals_near(sides)
            here = residuals(sides)
            jacobian = self._jacobian(point, residuals, here)
            if here is None or jacobian is None:
                return None
            lengths = np.linalg.norm(jacobian, axis=1)
            jacobian[lengths < _NO_SLOPE] = 0.0
            lengths[lengths < _NO_SLOPE] = 1.0
            jacobian /= lengths[:, None]
            inverse = np.linalg.pinv(jacobian, _SINGULAR) / lengths
            step = -inverse @ here
            size = float(np.linalg.norm(step))
            if np.abs(here / lengths).max() < (_NO_SLOPE if size < _SOLVED else _SOLVED):
                _, singular, directions = np.linalg.svd(jacobian)
                return _Root(point, directions[-1] if singular[-1] < _SINGULAR else None)
            if size < _SINGULAR * np.abs(here / lengths).max():  # the conditions are at odds
                return None
            step *= min(1.0, _LONGEST_STEP / size)
            while True:
                sides = self.sides(point + step)
                there = residuals(sides)
                if there is not None and np.linalg.norm(inverse @ there) < size:
                    break
                if next(halvings, None) is None:
                    return None
                step /= 2
            point = point + step
        return None

    def _jacobian(
        self, point: Vector, residuals: "_Residuals", here: Vector | None
    ) -> Vector | None:
        """Return the Jacobian by finite differences, or None if a given can move neither way."""
        columns = []
        for direction in np.eye(len(point)):
            for probe in (_PROBE, -_PROBE):  # backwards, at the end of what is valid
                there = residuals(self.sides(point + probe * direction))
                if there is not None and here is not None:
                    columns.append((there - here) / probe)
                    break
            else:
                return None
        return np.column_stack(columns)

    def is_one_of_many(self, root: _Root) -> bool:
        """Tell whether the conditions go on holding beside a root, as against touching there."""
        if root.free_direction is None:
            return False
        beside = (self.newton(root.at + d * _BESIDE_A_ROOT * root.free_direction) for d in (1, -1))
        return any(
            other and np.linalg.norm(other.at - root.at) > _BESIDE_A_ROOT / 2 for other in beside
        )

    def _within_a_turn(self, point: Vector) -> Vector:
        """Take the whole turns off each angle that repeats."""
        point = point.copy()
        for index, (turn, value) in enumerate(zip(self.periods, self.values(point), strict=True)):
            if turn and not turn[0] <= abs(value) <= turn[1]:
                angle = turn[0] + (abs(value) - turn[0]) % (turn[1] - turn[0])
                point[index] += math.log((angle or turn[1]) / abs(value))
        return point

    def roots(self, spreads: Sequence[tuple[float, int]]) -> list[_Root]:
        """Find the roots, with the nearest to the start first."""
        found: list[_Root] = []
        for start in _starts(len(self.specs), spreads):
            if root := self.newton(start, found):
                root = root._replace(at=self._within_a_turn(root.at))
                if all(np.abs(root.at - other.at).max() >= _SAME_ROOT for other in found):
                    found.append(root)
        return sorted(found, key=lambda root: float(np.linalg.norm(root.at)))


_Residuals: TypeAlias = Callable[[list[Sides] | None], Vector | None]


def _residuals_near(base: list[Sides]) -> _Residuals:
    """Return the function that gives the residuals, in the form that suits the sides at `base`.

    A residual is log(left/right) if the sides have one sign there, and else their difference over
    the larger of them there. The form is kept through a step, so that residuals can be compared.
    """

    def residual(at_base: Sides, sides: Sides) -> float:
        if at_base.left * at_base.right > 0 and sides.right:
            return math.log(sides.left / sides.right)
        return sides.difference() / (max(abs(at_base.left), abs(at_base.right)) or 1.0)

    def residuals(sides: list[Sides] | None) -> Vector | None:
        if sides is not None:
            with suppress(ValueError):  # a side has changed its sign
                return np.array(list(map(residual, base, sides)))
        return None

    return residuals


def _halton(index: int, base: int) -> float:
    """Return a term of Halton's sequence, which fills the range from 0 to 1 evenly."""
    return (index % base + _halton(index // base, base)) / base if index else 0.0


def _starts(size: int, spreads: Sequence[tuple[float, int]]) -> Iterator[Vector]:
    yield np.zeros(size)
    for decades, count in spreads:
        for index in range(1, count + 1):
            spot = np.array([_halton(index, base) for base in _BASES[:size]])
            yield (2 * spot - 1) * decades * math.log(10)


def adjust_together(specs: Sequence[DesignSpec]) -> Design:
    """Return the solution nearest to the file's values, with any others. Each given has a spec."""
    signs = [spec.sign for spec in specs]
    system = _System(specs, signs)
    roots = system.roots(_SPREADS) or system.roots(_WIDE_SPREADS)
    if not system.is_ever_valid:
        system.solve(np.zeros(len(specs)))  # raises the reason
    if not roots:
        # A book states an angle or a deflection by its magnitude, whichever way it goes.
        system = _System(specs, signs, in_magnitude=True)
        roots = system.roots(_SPREADS)
    if not roots:
        raise Refusal(_no_solution(specs), UNTIL)
    if system.is_one_of_many(roots[0]):
        message = tr(
            "These conditions do not fix {names}: they hold at {values}, and at countless other"
            " values. One of them may follow from the others.",
            names=listed(spec.variable for spec in specs),
            values=_shown(system, roots[0]),
        )
        raise Refusal(message, UNTIL)
    (first, *rest), *others = (tuple(map(_tidied, system.values(root.at))) for root in roots)
    return Design(
        specs[0].aim,
        bound=first,
        value=first,
        in_magnitude=system.in_magnitude,
        also={s.variable: s.start._replace(value=v) for s, v in zip(specs[1:], rest, strict=True)},
        other_solutions=tuple(others[:_MOST_OTHERS]),
    )


def _tidied(value: float) -> float:
    """Drop the search's last error, so that 21.875 is not shown as 21.87 beside 21.88."""
    short = float(f"{value:.8g}")
    return short if math.isclose(short, value, rel_tol=10 * _SOLVED) else value


def _shown(system: _System, root: _Root) -> str:
    pairs = zip(system.specs, system.values(root.at), strict=True)
    return listed(f"{spec.variable} = {spec.show(value)}" for spec, value in pairs)


def _no_solution(specs: Sequence[DesignSpec]) -> str:
    """Word the refusal, with a solution of other signs if there is one."""
    _, *other_signs = product(*((spec.sign, -spec.sign) for spec in specs))
    for signs in other_signs:
        system = _System(specs, signs)
        if roots := system.roots(_SPREADS[:1]):
            return tr(
                "This design has no solution with the signs that the givens start with. The"
                " conditions hold at {values}: start them with those signs.",
                values=_shown(system, roots[0]),
            )
    return tr(
        "No solution was found: no values of {names} that were tried meet every condition. If"
        " there is one, start them nearer to it.",
        names=listed(spec.variable for spec in specs),
    )
