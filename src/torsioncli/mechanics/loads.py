"""The loads on a structure, in plain SI."""

from typing import NamedTuple

from torsioncli.mechanics.actions import (
    Freedom,
)
from torsioncli.mechanics.place import Place as Place
from torsioncli.numerics.polynomials import Polynomial, scaled, shifted, value_at


class PointLoad(NamedTuple):
    freedom: Freedom
    place: Place
    value: float
    power: float | None = None  # where a torque was given as P/ω
    cause: str = ""  # offset, drive, mesh or carries, where it was not typed as a load
    arm: float | None = None  # where a torque is a shear times the step between two shear centres


class DistributedLoad(NamedTuple):
    """A load per length, uniform unless it has a `value_end` or a `curve`."""

    freedom: Freedom
    start: Place
    end: Place
    value: float
    value_end: float | None = None
    curve: Polynomial = ()  # in x − start.x, where it is not linear. The values are its two ends'
    is_fitted: bool = False  # the curve stands for a formula that is no polynomial
    weight_of: str | None = None  # the segment whose own weight it is

    def intensity(self, distance: float) -> float:
        """The load per length at a distance from its start."""
        if self.curve:
            return value_at(self.curve, distance)
        if self.value_end is None:
            return self.value
        return self.value + (self.value_end - self.value) * distance / (self.end.x - self.start.x)

    def between(self, start: Place, end: Place) -> "DistributedLoad":
        """The part of it that lies between two places."""
        first, last = (self.intensity(place.x - self.start.x) for place in (start, end))
        curve = shifted(self.curve, start.x - self.start.x) if self.curve else ()
        value_end = None if self.value_end is None else last
        return self._replace(start=start, end=end, value=first, value_end=value_end, curve=curve)

    def times(self, factor: float) -> "DistributedLoad":
        return self._replace(
            value=self.value * factor,
            value_end=None if self.value_end is None else self.value_end * factor,
            curve=scaled(self.curve, factor),
        )
