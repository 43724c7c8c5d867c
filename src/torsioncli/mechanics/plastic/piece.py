"""The twist of a piece of round shaft against the torque at its start."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from itertools import pairwise

from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.mechanics.mesh import Piece
from torsioncli.mechanics.plastic.rings import Rings
from torsioncli.numerics.polynomials import (
    Polynomial,
    derivative,
    integral,
    roots,
    scaled,
    summed,
    value_at,
)
from torsioncli.numerics.search import find_root

_STEPS = 12  # that bracket the places where yield begins
_SAME_TWIST = 1e-14
_SPACING = 1 / 8
# Tanh-sinh quadrature on (0, 1), since the twist rate has no bound at a fully plastic section.
_RULE = [
    (
        (1 + math.tanh(math.pi / 2 * math.sinh(t))) / 2,
        _SPACING * math.pi / 4 * math.cosh(t) / math.cosh(math.pi / 2 * math.sinh(t)) ** 2,
    )
    for t in (step * _SPACING for step in range(-24, 25))
]


class PlasticPiece:
    """A piece of round shaft that may yield. `start` is always the torque at s = 0."""

    def __init__(self, piece: Piece) -> None:
        self.length, self._near = float(piece.length), Rings.of(piece.section(0.0))
        self._far = Rings.of(piece.section(piece.length)) if piece.tapered else None
        load = tuple(map(float, piece.loads.get(ABOUT_X, ())))
        self.change: Polynomial = integral(scaled(load, -1)) if any(load) else (0.0,)  # T − start
        self.is_uniform = self._far is None and not any(load)
        self._tried: dict[float, float] = {}  # the twist for each start, to bracket the next

    def rings(self, s: float) -> Rings:
        return self._near if self._far is None else self._near.toward(self._far, s / self.length)

    def torque(self, start: float, s: float) -> float:
        return start + value_at(self.change, s)

    @cached_property
    def _capacity(self) -> Polynomial:
        """The plastic torque along s, which is a cubic on a taper. Empty if there is none."""
        if self._near.plastic_torque == math.inf:
            return ()
        terms = []
        for near, far in zip(self._near.rings, (self._far or self._near).rings, strict=True):
            for sign, a, end in ((1, near.outer, far.outer), (-1, near.inner, far.inner)):
                b = (end - a) / self.length
                cube = (a**3, 3 * a * a * b, 3 * a * b * b, b**3)
                terms.append(scaled(cube, sign * 2 * math.pi / 3 * near.tau_yield))
        return summed(*terms)

    def limit(self, sense: int, factor: float = 1.0) -> tuple[float, float]:
        """The largest (1) or least (−1) `start`, and the s of the section that then gives way.

        `factor` is on the distributed load.
        """
        if not self._capacity:
            return sense * math.inf, 0.0
        if self.is_uniform:
            return sense * self._near.plastic_torque, 0.0
        room = summed(self._capacity, scaled(self.change, -sense * factor))
        places = (0.0, *roots(derivative(room), self.length), self.length)
        least, s = min((value_at(room, s), s) for s in places)
        return sense * least, s

    @cached_property
    def limits(self) -> tuple[float, float]:
        return self.limit(-1)[0], self.limit(1)[0]

    @cached_property
    def _grid(self) -> list[float]:
        places = {self.length * i / _STEPS for i in range(_STEPS)}
        return sorted({*places, *self._peaks})

    @cached_property
    def _peaks(self) -> list[float]:
        turns = roots(derivative(self.change), self.length)
        return [0.0, self.length, *turns, self.limit(-1)[1], self.limit(1)[1]]

    def edges(self, start: float) -> list[float]:
        """List the peaks and where yield reaches a layer's face. Fields are smooth between."""

        def excess(face: int, s: float) -> float:
            rings = self.rings(s)
            return abs(self.torque(start, s)) - rings.torque(rings.yield_rates[face])

        found = set(self._peaks)
        middle = self.rings(self.length / 2).yield_rates
        for face in (i for i, rate in enumerate(middle) if rate < math.inf):
            at_face = partial(excess, face)
            for (a, at_a), (b, at_b) in pairwise((s, at_face(s)) for s in self._grid):
                if (at_a > 0) != (at_b > 0):
                    found.add(find_root(at_face, a, b, at_a, at_b))
        return sorted(found)

    def integrate(
        self, density: Callable[[Rings, float], float], start: float, upto: float
    ) -> float:
        """Return ∫ ds of a function of the section and its twist rate."""
        if self.is_uniform:
            return density(self._near, self._near.rate(start)) * upto
        result = 0.0
        for low, high in pairwise([*(s for s in self.edges(start) if s < upto), upto]):
            for node, weight in _RULE:
                s = low + (high - low) * node
                rings = self.rings(s)
                result += weight * (high - low) * density(rings, rings.rate(self.torque(start, s)))
        return result

    def twist(self, start: float, upto: float) -> float:
        return self.integrate(lambda _, rate: rate, start, upto)

    def start_for(self, twist: float) -> float:
        """The torque that twists it by this much. At a limit, the rest is plastic flow."""
        if self.is_uniform:
            return self._near.torque(twist / self.length)
        tried, (low, high) = self._tried, self.limits
        noise = _SAME_TWIST * max(abs(twist), min(self._near.yield_rates) * self.length)

        def excess(start: float) -> float:
            if start not in tried:
                tried[start] = self.twist(start, self.length)
            return tried[start] - twist if abs(tried[start] - twist) > noise else 0.0

        if high == math.inf:
            high = self._near.torque(min(self._near.yield_rates))
            while excess(high) < 0 or excess(-high) > 0:
                high *= 4
            low = -high
        if excess(low) >= 0 or excess(high) <= 0:
            return low if excess(low) >= 0 else high
        low = max(start for start in tried if excess(start) <= 0)
        high = min(start for start in tried if excess(start) >= 0)
        return find_root(excess, low, high, excess(low), excess(high))

    def stiffness(self, start: float, twist: float) -> float:
        """Return d(start)/d(twist), in a state that `start_for` gave."""
        if self.is_uniform:
            return self._near.stiffness(twist / self.length) / self.length
        if start in self.limits:
            return 0.0

        def compliance(rings: Rings, rate: float) -> float:
            stiffness = rings.stiffness(rate)
            return 1 / stiffness if stiffness else 0.0  # only at a point, by round-off

        return 1 / self.integrate(compliance, start, self.length)
