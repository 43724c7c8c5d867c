"""An element that has yielded, which answers as any other does."""

import math
from collections.abc import Sequence
from typing import Any, Self

from torsioncli.mechanics.actions import ABOUT_X, TORSION, Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.piece import PlasticPiece
from torsioncli.mechanics.plastic.rings import Ring, Rings
from torsioncli.mechanics.plastic.solid import solid_rate
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import at_most, numerically, total
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Undefined
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.stress import Forces, Stresses

_UNBOUNDED = marked("A section there is fully plastic, so its strain has no bound.")
_AT_THE_HINGE = 1e-9  # of the element's length


def found_like(source: float, value: float) -> float:
    """Mark a plain result as having no closed form, and as needing what `source` needs."""

    if not value:
        return 0.0
    if maybe(source) is None:
        # Each value has the absent data to a power of its own, so that no two cancel them.
        unknown: float = (source / float(source)) ** (2 + math.sin(math.log(abs(value))))
        return value * unknown
    return numerically(lambda _: value, source)


def yield_stress(section: Section) -> float:
    """The first `tau_yield` of its layers."""
    return next(m.tau_yield for _, m in section.layers if m.tau_yield is not None)


class _YieldedSection(Section):
    def __init__(self, layers: Sequence[Layer], shares: Sequence[float]) -> None:
        super().__init__(layers)
        self._shares = shares

    def torque_share(self, layer: int) -> float:
        return self._shares[layer]


class YieldedElement(Element):
    """An element past yield. Of its Δφ, `twist`, the part `flow` is at the section `hinge`."""

    plastic: PlasticPiece
    twist: float
    flow: float
    hinge: float
    exact_core: float | None = None  # where it has a formula

    @classmethod
    def of(
        cls, element: Element, plastic: PlasticPiece, twist: float, *, flows: bool
    ) -> "YieldedElement":
        yielded = cls(*element)
        yielded.plastic, yielded.twist, yielded.flow, yielded.hinge = plastic, twist, 0.0, math.nan
        if flows and not plastic.is_uniform:
            sense = 1 if yielded._start > sum(plastic.limits) / 2 else -1
            flow = twist - plastic.twist(yielded._start, plastic.length)
            if flow * sense > 0:
                yielded.flow, yielded.hinge = flow, plastic.limit(sense)[1]
        return yielded

    def _replace(self, /, **changes: Any) -> Self:
        copy = super()._replace(**changes)
        vars(copy).update(vars(self))
        return copy

    @property
    def has_yielded(self) -> bool:
        return True

    @property
    def _start(self) -> float:
        return float(self.torques[0])

    def _known(self, value: float) -> float:
        return found_like(yield_stress(self.segment.section), value)

    def _twisted(self, value: float) -> float:
        return found_like(self.piece.flexibility(TORSION), value)

    def rate(self, s: float) -> float:
        """Return dφ/dx as a plain number. It is infinite at a hinge."""
        plastic, s = self.plastic, float(s)
        if plastic.is_uniform:
            return self.twist / plastic.length
        if abs(s - self.hinge) <= _AT_THE_HINGE * plastic.length:
            return math.copysign(math.inf, self.flow)
        return plastic.rings(s).rate(plastic.torque(self._start, s))

    def ring(self, s: float, layer: int) -> Ring:
        return self.plastic.rings(float(s)).rings[layer]

    def core(self, s: float, layer: int) -> float:

        if self.exact_core is not None:
            return self.exact_core
        return self._known(self.ring(s, layer).core(abs(self.rate(s))))

    def yield_edges(self) -> list[float]:
        return self.plastic.edges(self._start)

    def shear_strain(self, s: float, layer: int, stress: float, radius: float | None) -> float:
        if radius is None:
            radius = self.section(s).rings[layer].diameter / 2 * self.factor(TORSION, s)
        return abs(self.strain(TORSION, s)) * radius

    def tau_at(self, s: float, layer: int, radius: float) -> float:
        ring, limit = self.ring(s, layer), self.segment.section.layers[layer].material.tau_yield
        stress = ring.stress(abs(self.rate(s)), float(radius))
        if self.exact_core is not None and limit is not None and stress < limit:
            at_most(radius, self.exact_core)
            return limit * radius / self.exact_core
        return limit if limit is not None and stress == ring.tau_yield else self._known(stress)

    def section(self, s: float = 0.0) -> Section:
        section = self.piece.section(s)
        if len(section.layers) == 1 or not (rate := abs(self.rate(s))):
            return section
        torques = [ring.torque(rate) for ring in self.plastic.rings(float(s)).rings]
        return _YieldedSection(
            section.layers, [self._known(torque / sum(torques)) for torque in torques]
        )

    def nominal_tau(self, s: float, layer: int) -> float:
        return self.tau_at(s, layer, self.ring(s, layer).outer)

    def tau_min(self, s: float, layer: int) -> float:
        return self.tau_at(s, layer, self.ring(s, layer).inner)

    def factor(self, action: Action, s: float) -> float:
        """Return K, which raises the stress only as far as yield."""
        factor = super().factor(action, s)
        if factor == 1:
            return factor
        for layer, (_, material) in enumerate(self.segment.section.layers):
            if material.tau_yield is not None and (stress := self.nominal_tau(s, layer)):
                factor = min(factor, material.tau_yield / stress)
        return factor

    def stresses(self, s: float, layer: int, *, concentrated: bool = False) -> Stresses:
        """Return stresses that are right at the layer's surface only."""
        section = self.piece.section(s)
        stress = self.tau_max(s, layer) if concentrated else self.nominal_tau(s, layer)
        torque = stress / section.unit_stresses[layer]
        return Stresses(section, layer, Forces(T=torque if self.rate(s) > 0 else -torque), 0.0)

    def forces_for(self, s: float, layer: int, y: float, z: float) -> Forces:
        radius, section = math.hypot(y, z), self.section(s)
        if not radius:
            return Forces()
        unit = section.unit_stresses[layer] * radius / self.ring(s, layer).outer
        torque = self._known(float(self.tau_at(s, layer, radius) / unit))
        return Forces(T=torque if self.rate(s) > 0 else -torque)

    def strain(self, action: Action, s: float) -> float:
        if action is not TORSION:
            return 0.0
        if self.exact_core is not None:
            return solid_rate(self, self.exact_core)
        if math.isinf(rate := self.rate(s)):
            raise Undefined(self.segment.section.shape.name, "twist_rate", _UNBOUNDED)
        return found_like(self.segment.section.torsional_rigidity, rate)

    def gain(self, action: Action, s: float) -> float:
        if action is not TORSION or not s:
            return 0.0
        if self.exact_core is not None:
            return solid_rate(self, self.exact_core) * s
        s, plastic = float(s), self.plastic
        if plastic.is_uniform or s == plastic.length:
            return self._twisted(self.twist * s / plastic.length)
        return self._twisted(plastic.twist(self._start, s) + (self.flow if s > self.hinge else 0.0))

    def movement(self, freedom: Freedom, s: float) -> float:
        if freedom is not ABOUT_X or s in (0, self.length):
            return super().movement(freedom, s)
        return total(self.lengthwise[TORSION].end_movements[0], self.gain(TORSION, s))

    def energy(self, action: Action, layer: int | None = None) -> float:
        """The work done on it, of which unloading gives back only a part."""
        if action is not TORSION:
            return 0.0
        plastic = self.plastic
        chosen = slice(None) if layer is None else slice(layer, layer + 1)

        def work(rings: Rings, rate: float) -> float:
            return sum(ring.work(abs(rate)) for ring in rings.rings[chosen])

        if plastic.is_uniform:
            return self._twisted(work(plastic.rings(0.0), self.rate(0.0)) * plastic.length)
        done = plastic.integrate(work, self._start, plastic.length)
        if self.flow:
            done += abs(self.flow) * Rings(plastic.rings(self.hinge).rings[chosen]).plastic_torque
        return self._twisted(done)
