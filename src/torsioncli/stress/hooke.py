"""Hooke's law for an isotropic material, from whichever stresses and strains are given."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import size, total
from torsioncli.stress.tensor import NORMALS, SHEARS, Tensor, dot

_SINGULAR = 1e-9  # the determinant of the gauges' equations, whose coefficients are about 1


class Incompressible(ArithmeticError):
    """With ν = 0.5, three normal strains do not give the mean stress."""


class BlindGauges(ArithmeticError):
    """The gauges' equations are not independent, so they do not give the strains."""


class Gauge(NamedTuple):
    """A strain measured in the xy plane, at an angle counter-clockwise from x."""

    angle: float
    strain: float


class Elasticity(NamedTuple):
    """E, G and ν, and the free thermal strain α·ΔT. Every strain includes the thermal one."""

    elastic_modulus: float
    shear_modulus: float
    poisson_ratio: float
    thermal_strain: float = 0.0
    bulk_modulus: float | None = None  # where it is all that is known

    def strain(self, stress: Tensor) -> Tensor:
        """Return εx = (σx − ν(σy + σz))/E + α·ΔT and γxy/2 = τxy/2G, and their like."""
        x, y, z = stress[:3]
        shears = (tau / (2 * self.shear_modulus) for tau in stress[3:])
        if self.bulk_modulus is not None and x == y == z:
            normal = total(x / (3 * self.bulk_modulus), self.thermal_strain)
            return Tensor(normal, normal, normal, *shears)
        normals = (
            total(
                total(along, -self.poisson_ratio * total(*across)) / self.elastic_modulus,
                self.thermal_strain,
            )
            for along, *across in ((x, y, z), (y, z, x), (z, x, y))
        )
        return Tensor(*normals, *shears)

    def state(
        self, stresses: Mapping[str, float], strains: Mapping[str, float]
    ) -> tuple[Tensor, Tensor]:
        """Return the stress and the strain, from one or the other of each component.

        The keys are a tensor's components, so a shear strain is γ/2. A component that is in
        neither has no stress. Raises Incompressible.
        """
        elastic = {a: total(strains[a], -self.thermal_strain) for a in NORMALS if a in strains}
        given = total(*(stresses.get(axis, 0.0) for axis in NORMALS))
        found = {axis: self._normal_stress(axis, elastic, given) for axis in elastic}
        found |= {
            pair: 2 * self.shear_modulus * strains[pair] for pair in SHEARS if pair in strains
        }
        stress = Tensor(**stresses, **found)
        return stress, self.strain(stress)._replace(**strains)

    def _normal_stress(self, axis: str, elastic: Mapping[str, float], given: float) -> float:
        """Find σ along an axis, from the elastic strains and the sum of the given normal stresses.

        Each form asks for no constant that cancels: E alone for a bar, G alone for pure shear.
        """
        modulus, nu, count = self.elastic_modulus, self.poisson_ratio, len(elastic)
        if count == 1:
            return total(modulus * elastic[axis], nu * given)
        mean = total(*elastic.values()) / count
        # Tables round G on its own, so E and ν come first here, as they do in `strain`.
        twice_g = modulus / (1 + nu)
        if maybe(twice_g) is None and maybe(self.shear_modulus) is not None:
            twice_g = 2 * self.shear_modulus
        deviation = twice_g * total(elastic[axis], -mean)
        if count == 2:
            return total(deviation, total(modulus * mean, nu * given) / (1 - nu))
        if self.bulk_modulus is not None:
            return total(deviation, 3 * self.bulk_modulus * mean)
        if not total(1, -2 * nu):
            raise Incompressible
        return total(deviation, modulus * mean / (1 - 2 * nu))

    def from_gauges(
        self,
        gauges: Sequence[Gauge],
        sought: Sequence[str],
        stresses: Mapping[str, float],
        strains: Mapping[str, float],
    ) -> dict[str, float]:
        """Find the strain components `sought`, one for each gauge. Raises BlindGauges.

        A reading is linear in them: what the other data give, plus what each gives alone.
        """
        none = dict.fromkeys(sought, 0.0)
        rest = self.state(stresses, {**strains, **none})[1]
        unheated, held = self._replace(thermal_strain=0.0), dict.fromkeys(strains, 0.0) | none
        alone = [unheated.state({}, held | {name: 1.0})[1] for name in sought]
        columns = [[unit.turned(gauge.angle).x for gauge in gauges] for unit in alone]
        readings = [total(gauge.strain, -rest.turned(gauge.angle).x) for gauge in gauges]
        determinant = _determinant(columns)
        if size(determinant) < _SINGULAR:
            raise BlindGauges
        return {  # Cramer's rule
            name: _determinant([*columns[:i], readings, *columns[i + 1 :]]) / determinant
            for i, name in enumerate(sought)
        }

    def energy_density(self, stress: Tensor) -> float:
        """Return the strain energy per volume, ½·σ:ε, which leaves the thermal strain out."""
        strain = self._replace(thermal_strain=0.0).strain(stress)
        return total(dot(stress[:3], strain[:3]) / 2, dot(stress[3:], strain[3:]))


def _determinant(columns: Sequence[Sequence[float]]) -> float:
    if len(columns) == 1:
        return columns[0][0]
    minors = (
        _determinant([other[1:] for j, other in enumerate(columns) if j != i])
        for i in range(len(columns))
    )
    return total(*((-1) ** i * columns[i][0] * minor for i, minor in enumerate(minors)))
