"""Angles that enter by their sine or as a direction, so that the problem repeats at each turn."""

import math

from torsioncli.design.conditions import sides_of
from torsioncli.design.spec import DesignSpec
from torsioncli.messages import InputError
from torsioncli.quantities import kinds

_PROBES = (0.7, 2.1, 1e-5)  # rad. The small one tells a gap that never closes from a direction
_TURNS = (1, 2, 3, 4)  # sin(θ/2) repeats after two
_SAME = 1e-6


def turn_searched(spec: DesignSpec) -> tuple[float, float] | None:
    """Give the magnitudes to search between, if the problem repeats with its variable."""
    if spec.start.dimension != kinds.ANGLE.dimension:
        return None
    for period in (turns * math.tau for turns in _TURNS):
        if _repeats(spec, period):
            low = max(spec.magnitude - period / 2, 0.0)
            return low, low + period
    return None


def _repeats(spec: DesignSpec, period: float) -> bool:
    is_ever_valid = False
    for angle in (*_PROBES, spec.magnitude + _PROBES[-1]):
        if (here := _results(spec, angle)) is None:
            continue
        there, is_ever_valid = _results(spec, angle + period), True
        if there is None or len(there) != len(here):
            return False
        pairs = zip(here, there, strict=True)
        if not all(math.isclose(a, b, rel_tol=_SAME, abs_tol=1e-12) for a, b in pairs):
            return False
    return is_ever_valid


def _results(spec: DesignSpec, magnitude: float) -> list[float] | None:
    """Return the results that the design looks at, or None where the problem is not valid."""
    try:
        solved = spec.solve(spec.sign * magnitude)
        if spec.goal == "adjust":
            return [float(side) for sides in sides_of(solved) for side in sides[:2]]
        return [check.utilisation or 0.0 for check in solved.checks]
    except (InputError, ArithmeticError):
        return None
