"""Angles and their sines, for numbers that keep what they depend on."""

import math

from torsioncli.numerics.absent import Missing, applied, known, undecided
from torsioncli.numerics.scalars import ROUND_OFF, coincide


def direction(cos: float, sin: float) -> float:
    """Return the angle of a vector, above -π and up to π. That of no vector is 0."""
    if not cos:
        return math.copysign(math.pi / 2, sin) if sin else 0.0
    angle = applied(math.atan, sin / cos) if sin else 0.0
    if not sin:
        try:
            known(cos / abs(cos))
        except Missing as missing:
            return undecided(0.0 if cos > 0 else math.pi, missing)
    return angle if cos > 0 else angle + (math.pi if sin >= 0 else -math.pi)


def of_twice(angle: float) -> tuple[float, float]:
    """Return cos 2θ and sin 2θ, with no round-off at the multiples of 45°."""
    quarters = round(float(angle) / (math.pi / 4))
    if abs(float(angle) - quarters * math.pi / 4) <= ROUND_OFF:
        coincide(angle, quarters * math.pi / 4)
        return ((1, 0), (0, 1), (-1, 0), (0, -1))[quarters % 4]
    return applied(math.cos, 2 * angle), applied(math.sin, 2 * angle)
