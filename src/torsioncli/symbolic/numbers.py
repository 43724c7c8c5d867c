"""A float that records the operations behind it. SymPy replays only what is asked for."""

import operator
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from torsioncli.numerics.absent import MissingDatum, stand_in
from torsioncli.numerics.scalars import Array, Operation, Tracked
from torsioncli.problem.values import Scalars
from torsioncli.quantities.syntax import Number
from torsioncli.quantities.units import Unit
from torsioncli.symbolic.effort import MOST_NUMBERS, NoClosedForm

# What a recorded number is, if it is not an arithmetic operation on its operands.
RATIONAL, PI, GIVEN, ABSENT, SAME, ROOT = "rational", "pi", "given", "absent", "same", "root"
NUMERICAL = "numerical"


class Recorded(Tracked):
    __slots__ = ("operands", "recorder", "step")
    step: Operation | str
    operands: tuple[Any, ...]
    recorder: "Recorder"

    def combine(self, operation: Operation, left: float, right: float) -> float:
        plain_left = None if isinstance(left, Recorded) else left
        plain_right = None if isinstance(right, Recorded) else right
        if operation in (operator.add, operator.sub) and plain_right == 0:
            return left
        if operation in (operator.mul, operator.truediv, operator.pow) and plain_right == 1:
            return left
        if (operation, plain_left) in ((operator.add, 0), (operator.mul, 1)):
            return right
        value = operation(float(left), float(right))
        if operation in (operator.mul, operator.truediv) and 0 in (plain_left, plain_right):
            return 0.0
        return self.recorder.record(value, operation, (left, right))

    def snapped(self, noise: float) -> float:
        if 0 < abs(float(self)) <= noise:
            return self.recorder.record(0.0, SAME, (self,))
        return self

    def refined(self, value: float) -> float:
        return self if value == self else self.recorder.record(value, SAME, (self, value))

    def lift(self, compute: Callable[[Array], Array], values: Sequence[float]) -> list[float]:
        results: list[float] = compute(np.array(values, dtype=object)).tolist()
        return results

    def assumes(self, first: float, relation: str, second: float) -> None:
        self.recorder.conditions.append((first, relation, second))

    def as_result(self, function: Callable[[float], float]) -> float:
        return self.recorder.record(function(float(self)), NUMERICAL, (function, self))

    def as_root(self, coefficients: Sequence[float], root: float) -> float:
        return self.recorder.record(root, ROOT, (*coefficients, root))


class Recorder(Scalars):
    """The maker of a problem's numbers. One operation on the same operands gives one object."""

    def __init__(self) -> None:
        self.givens: dict[str, float] = {}
        self.absents = 0
        self.is_bounded = True  # whether too many numbers raise NoClosedForm
        self.conditions: list[tuple[float, str, float]] = []
        self._made: dict[Hashable, Recorded] = {}

    def record(self, value: float, step: Operation | str, operands: tuple[Any, ...]) -> Recorded:
        key = (step, *((id(part),) if isinstance(part, Recorded) else part for part in operands))
        if key not in self._made:
            if len(self._made) >= MOST_NUMBERS and self.is_bounded:
                raise NoClosedForm("long")
            number = self._made[key] = Recorded(value)
            number.step, number.operands, number.recorder = step, operands, self
        return self._made[key]

    def values(self) -> list[float]:
        """List every number made so far."""
        return [float(number) for number in self._made.values()]

    def near(self, size: float, within: float) -> list[Recorded]:
        """List the numbers made so far that have this magnitude, to a relative tolerance."""
        return [n for n in self._made.values() if abs(abs(float(n)) - size) <= within * size]

    def _rational(self, fraction: Fraction) -> float:
        return self.record(float(fraction), RATIONAL, (fraction,)) if fraction else 0.0

    def number(self, node: Number) -> float:
        return self._rational(Fraction(node.digits)) if node.value else 0.0

    def unit(self, unit: Unit) -> float:
        size = self._rational(unit.fraction)
        return size * self.pi() ** unit.pi_power if unit.pi_power else size

    def pi(self) -> float:
        return self.record(np.pi, PI, ())

    def given(self, name: str, value: float) -> float:
        self.givens[name] = float(value)
        return self.record(float(value), GIVEN, (name,))

    def absent(self, datum: MissingDatum, typical: float, number: int) -> float:
        self.absents = max(self.absents, number + 1)
        return self.record(float(stand_in(datum, typical, number)), ABSENT, (number,))
