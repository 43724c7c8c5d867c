"""Lamé's solution for a thick wall, and the pressures between rings that are fitted together."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from torsioncli.numerics.scalars import total
from torsioncli.topics.vessel.shell import Layer


class Lame(NamedTuple):
    """The constants of one layer.

    In a cylinder σr = A − B/r² and σθ = A + B/r². In a sphere σr = A − B/r³ and σθ = A + B/2r³.
    """

    a: float
    b: float
    power: int  # of r: 2 in a cylinder, and 3 in a sphere

    def radial(self, radius: float) -> float:
        return total(self.a, -self._varying(radius))

    def hoop(self, radius: float) -> float:
        return total(self.a, self._varying(radius) / (self.power - 1))

    def _varying(self, radius: float) -> float:
        return self.b / radius**self.power if radius else 0.0


def lame_constants(layer: Layer, inside: float, outside: float, *, is_sphere: bool = False) -> Lame:
    """Return the constants for which σr is minus the pressure on each face."""
    power = 3 if is_sphere else 2
    if layer.is_solid:
        return Lame(0.0 - outside, 0.0, power)
    inner, outer = layer.inner**power, layer.outer**power
    return Lame(
        total(inside * inner, -outside * outer) / (outer - inner),
        total(inside, -outside) * inner * outer / (outer - inner),
        power,
    )


class Flexibility(NamedTuple):
    """How far a pressure of 1 on either face moves each face of an open ring, as magnitudes."""

    inner_by_inner: float
    inner_by_outer: float
    outer_by_inner: float
    outer_by_outer: float


def flexibility(layer: Layer) -> Flexibility:
    """Work out u = r·(σθ − ν·σr)/E on both faces."""
    a, b = layer.inner, layer.outer
    modulus, poisson = layer.material.elastic_modulus, layer.material.poisson_ratio
    span = b**2 - a**2
    ratio = (b**2 + a**2) / span
    return Flexibility(
        a * (ratio + poisson) / modulus,
        2 * a * b**2 / span / modulus,
        2 * b * a**2 / span / modulus,
        b * (ratio - poisson) / modulus,
    )


def face_pressures(layers: Sequence[Layer], inside: float, outside: float) -> list[float]:
    """Return the pressure on every face, from the bore to the outside.

    Where two rings meet, the outer one's bore moves out by half the interference more than the
    inner one's rim. That ties each pressure p[k] to its two neighbours:

        −f_oi(k−1)·p[k−1] + (f_oo(k−1) + f_ii(k))·p[k] − f_io(k)·p[k+1] = δ[k]/2

    Going outward, each is written as p[k] = constant + share·p[k+1]; then they are put back.
    """
    relations = [(inside, 0.0)]
    for within, around in pairwise(layers):
        inner_ring, outer_ring = flexibility(within), flexibility(around)
        constant, share = relations[-1]
        direct = inner_ring.outer_by_outer + outer_ring.inner_by_inner
        pivot = direct - inner_ring.outer_by_inner * share
        misfit = around.interference / 2 + inner_ring.outer_by_inner * constant
        relations.append((misfit / pivot, outer_ring.inner_by_outer / pivot))
    pressures = [outside]
    for constant, share in reversed(relations[1:]):
        pressures.append(total(constant, share * pressures[-1]))
    return [inside, *reversed(pressures)]
