"""The numbers that the equations run on: floats, or floats that carry something along.

Every formula is written once, for `float`. A `Tracked` number is a float too, so comparisons
and the order of places follow its value, while arithmetic also updates what it carries: its
dependence on absent data (`absent.StandIn`) or its closed form.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:  # each function imports numpy for itself, since a simple problem needs none
    import numpy as np

Array: TypeAlias = "np.ndarray[Any, np.dtype[Any]]"
Operation: TypeAlias = Callable[[float, float], float]

ROUND_OFF = 1e-12


class Tracked(float):
    __slots__ = ()

    def combine(self, operation: Operation, left: float, right: float) -> float:
        raise NotImplementedError

    def snapped(self, noise: float) -> float:
        """Return this number, or zero if it is no larger than `noise`."""
        raise NotImplementedError

    def refined(self, value: float) -> float:
        """Return this number with a value that was found with less round-off."""
        return self

    def lift(self, compute: Callable[[Array], Array], values: Sequence[float]) -> list[float]:
        """Run an array computation on numbers of this kind."""
        raise NotImplementedError

    def as_root(self, coefficients: Sequence[float], root: float) -> float:
        """Return a root of the polynomial, found numerically, as a number of this kind."""
        return root

    def as_result(self, function: Callable[[float], float]) -> float:
        """Return a function of this number that has no formula, such as the sum of a series."""
        return function(float(self))

    def assumes(self, first: float, relation: str, second: float) -> None:
        """Record that the solver's path is right only while a relation, = or <=, holds."""

    def __add__(self, other: float) -> float:
        return self.combine(operator.add, self, other)

    def __radd__(self, other: float) -> float:
        return self.combine(operator.add, other, self)

    def __sub__(self, other: float) -> float:
        return self.combine(operator.sub, self, other)

    def __rsub__(self, other: float) -> float:
        return self.combine(operator.sub, other, self)

    def __mul__(self, other: float) -> float:
        return self.combine(operator.mul, self, other)

    def __rmul__(self, other: float) -> float:
        return self.combine(operator.mul, other, self)

    def __truediv__(self, other: float) -> float:
        return self.combine(operator.truediv, self, other)

    def __rtruediv__(self, other: float) -> float:
        return self.combine(operator.truediv, other, self)

    def __pow__(self, other: float, modulo: None = None) -> Any:
        return self.combine(operator.pow, self, other)

    def __rpow__(self, other: float, modulo: None = None) -> Any:
        return self.combine(operator.pow, other, self)

    def __neg__(self) -> float:
        return self.combine(operator.mul, -1, self)

    def __abs__(self) -> float:
        return -self if self < 0 else self


def size(value: float) -> float:
    """Return the magnitude as a plain float, for scales and tolerances."""
    return abs(float(value))


def snap(value: float, scale: float) -> float:
    """Return the value, or zero if it is only the round-off of terms as large as `scale`."""
    noise = ROUND_OFF * scale
    if isinstance(value, Tracked):
        return value.snapped(noise)
    return 0.0 if -noise <= value <= noise else value


def total(*terms: float) -> float:
    """Add terms, so that those that cancel leave an exact zero."""
    result = scale = 0.0
    for term in terms:
        result += term
        scale += abs(float(term))
    return snap(result, scale)


def root(value: float) -> float:
    """Return the square root. Unlike math.sqrt, it keeps what a tracked number carries."""
    result: float = value**0.5
    return result


def numerically(function: Callable[[float], float], value: float) -> float:
    """Apply a function that has no closed form. A tracked result keeps what it depends on."""
    return value.as_result(function) if isinstance(value, Tracked) else function(value)


def coincide(first: float, second: float) -> None:
    """Record that two values were taken as equal, which a closed form then states."""
    _assume(first, "=", second)


def at_most(first: float, second: float) -> None:
    """Record that a path was chosen because first ≤ second, which a closed form then states."""
    _assume(first, "<=", second)


def _assume(first: float, relation: str, second: float) -> None:
    tracked = first if isinstance(first, Tracked) else second
    if isinstance(tracked, Tracked):
        tracked.assumes(first, relation, second)


def through_numpy(compute: Callable[[Array], Array], values: Sequence[float]) -> list[float]:
    import numpy as np

    for value in values:
        if isinstance(value, Tracked):
            return value.lift(compute, values)
    results: list[float] = compute(np.array(values, dtype=float)).tolist()
    return results


def solve_linear(matrix: Array, right: Array) -> Array:
    import numpy as np

    if matrix.dtype == object:
        return _eliminate(matrix.tolist(), right.tolist())
    # Flexibilities differ by many orders of magnitude; scaled rows keep the pivots meaningful.
    scale = 1 / np.abs(matrix).max(axis=1)
    return np.linalg.solve(matrix * scale[:, None], right * scale)


def _eliminate(rows: list[list[float]], right: list[float]) -> Array:
    """Solve by Gaussian elimination, for numbers that numpy would reduce to plain floats."""
    import numpy as np

    count = len(rows)
    rows = [[*row, value] for row, value in zip(rows, right, strict=True)]
    for k in range(count):
        best = max((size(rows[i][k]), i) for i in range(k, count))[1]
        rows[k], rows[best] = rows[best], rows[k]
        for i in range(k + 1, count):
            if rows[i][k] or isinstance(rows[i][k], Tracked):
                factor = rows[i][k] / rows[k][k]
                rows[i] = [a - factor * b for a, b in zip(rows[i], rows[k], strict=True)]
    unknowns = [0.0] * count
    for k in reversed(range(count)):
        rest = sum(rows[k][j] * unknowns[j] for j in range(k + 1, count))
        unknowns[k] = (rows[k][count] - rest) / rows[k][k]
    return np.array(unknowns, dtype=object)


def differ(first: float, second: float) -> bool:
    """Tell whether two values are further apart than round-off."""
    return not math.isclose(first, second, rel_tol=1e-9)
