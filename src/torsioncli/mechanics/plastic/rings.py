"""The torque of a round section against its twist rate, for perfectly plastic materials."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.numerics.search import find_root
from torsioncli.sections.section import Section

_LEAST_RESERVE = 1e-16  # of the plastic torque: less is round-off


class Ring(NamedTuple):
    """One layer. Twist rates and torques are magnitudes."""

    inner: float
    outer: float
    modulus: float
    tau_yield: float  # infinite where the material has none

    @property
    def yield_strain(self) -> float:
        return self.tau_yield / self.modulus

    def core(self, rate: float) -> float:
        """The radius up to which it is elastic."""
        if rate * self.outer <= self.yield_strain:
            return self.outer
        return max(self.yield_strain / rate, self.inner)

    def stress(self, rate: float, radius: float) -> float:
        if rate == math.inf:
            return self.tau_yield
        return min(self.modulus * rate * radius, self.tau_yield)

    def stiffness(self, rate: float) -> float:
        """Return dT/dθ, which is GJ of the elastic core."""
        return self.modulus * math.pi / 2 * (self.core(rate) ** 4 - self.inner**4)

    def torque(self, rate: float) -> float:
        stiffness = self.stiffness(rate)
        return (stiffness * rate if stiffness else 0.0) + self._yielded_torque(self.core(rate))

    def work(self, rate: float) -> float:
        """Return ∫ T dθ, per length."""
        core, elastic = self.core(rate), self.stiffness(rate) * rate**2 / 2
        if core == self.outer:
            return elastic
        area = math.pi * (self.outer**2 - core**2)
        plastic = self._yielded_torque(core) * rate - self.tau_yield * self.yield_strain * area / 2
        return elastic + plastic

    def _yielded_torque(self, core: float) -> float:
        if core == self.outer:
            return 0.0
        return 2 * math.pi / 3 * self.tau_yield * (self.outer**3 - core**3)


class Rings:
    """Bonded layers, which twist at one rate. Twist rates and torques are signed."""

    def __init__(self, rings: Sequence[Ring]) -> None:
        self.rings = rings

    @classmethod
    def of(cls, section: Section) -> "Rings":
        return cls(
            [
                Ring(
                    float(ring.bore) / 2,
                    float(ring.diameter) / 2,
                    float(material.shear_modulus),
                    math.inf if material.tau_yield is None else float(material.tau_yield),
                )
                for ring, (_, material) in zip(section.rings, section.layers, strict=True)
            ]
        )

    def toward(self, other: "Rings", fraction: float) -> "Rings":
        return Rings(
            [
                Ring(
                    near.inner + (far.inner - near.inner) * fraction,
                    near.outer + (far.outer - near.outer) * fraction,
                    near.modulus,
                    near.tau_yield,
                )
                for near, far in zip(self.rings, other.rings, strict=True)
            ]
        )

    def torque(self, rate: float) -> float:
        return math.copysign(sum(ring.torque(abs(rate)) for ring in self.rings), rate)

    def stiffness(self, rate: float) -> float:
        return sum(ring.stiffness(abs(rate)) for ring in self.rings)

    @property
    def plastic_torque(self) -> float:
        """The torque once all has yielded. It is infinite if a layer never yields."""
        return self.torque(math.inf)

    @property
    def yield_rates(self) -> list[float]:
        """The twist rates at which yield reaches each face of each layer."""
        return [
            ring.yield_strain / radius if radius else math.inf
            for ring in self.rings
            for radius in (ring.outer, ring.inner)
        ]

    def rate(self, torque: float) -> float:
        """The least twist rate that gives this torque. It stays finite at the plastic torque."""
        wanted, rates = abs(torque), self.yield_rates
        low = wanted / self.stiffness(0.0)
        if low <= min(rates):
            return math.copysign(low, torque)
        plastic, first = self.plastic_torque, self.rings[0]
        reserve = max(plastic - wanted, _LEAST_RESERVE * plastic)
        if not first.inner and plastic < math.inf:
            # Once all else has yielded, a core of radius c falls short of T_P by π·τY·c³/6.
            core = (6 * reserve / (math.pi * first.tau_yield)) ** (1 / 3)
            high = first.yield_strain / core
            if high >= max(rates[:1] + rates[2:]):
                return math.copysign(high, torque)
        high = max(low, *filter(math.isfinite, rates))
        while plastic == math.inf and self.torque(high) < wanted:
            high *= 2

        def excess(rate: float) -> float:
            return self.torque(rate) - wanted

        if excess(high) <= 0 or excess(low) >= 0:
            return math.copysign(low if excess(low) >= 0 else high, torque)
        return math.copysign(find_root(excess, low, high, excess(low), excess(high)), torque)
