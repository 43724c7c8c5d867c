"""The torque and the moment of a section at first yield, and when it is fully plastic."""

import math
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing, MissingDatum, known
from torsioncli.numerics.scalars import numerically, total
from torsioncli.numerics.search import find_root
from torsioncli.sections.material import Material
from torsioncli.sections.outline import SWAP
from torsioncli.sections.region import Region
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Shape, Undefined
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.shapes.profile import Rolled
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.sections.shapes.triangle import Triangle
from torsioncli.sections.stress import Forces, Stresses
from torsioncli.sections.turned import Turned

_NO_PLASTIC_TORQUE = marked(
    "The plastic torque is known for round sections, rectangles, ellipses, equilateral triangles,"
    " thin open sections and thin tubes of one cell."
)
_UNSYMMETRIC = marked(
    "The plastic moment is known only where the yielded section bends in the plane of the moment."
)
_NO_MATERIAL = marked("The section has no material to give its yield stress.")
_BALANCED = 1e-11  # of the force that yields the whole section
_UNBENT = 1e-7  # of the plastic moment, in the other plane
_ELLIPSE_STEPS = 4000


def strength(material: Material, key: str) -> float:
    """Return the yield stress named by `key`: `tau_yield` or `sigma_yield`."""
    value: float | None = getattr(material, key)
    if value is None:
        if not material.name:
            raise Undefined("", key, _NO_MATERIAL)
        raise Missing(MissingDatum(key, "material", material.name, ("materials", material.name)))
    return value


def yield_torque(section: Section) -> float:
    layers = zip(section.layers, section.unit_stresses, strict=True)
    return min(known(strength(material, "tau_yield") / unit) for (_, material), unit in layers)


def plastic_torque(section: Section) -> float:
    strengths = [strength(material, "tau_yield") for _, material in section.layers]
    if section.is_round:
        rings = zip(strengths, section.rings, strict=True)
        return sum(tau * math.pi * (ring.diameter**3 - ring.bore**3) / 12 for tau, ring in rings)
    if len(strengths) > 1:
        raise Undefined(section.shape.name, "plastic_torque", _NO_PLASTIC_TORQUE)
    return strengths[0] * plastic_torsion_modulus(section.shape)


def plastic_torsion_modulus(shape: Shape) -> float:
    """Return T_P/τY of a shape that is not round: twice the volume of Nadai's sand heap on it."""
    if isinstance(shape, Turned):
        return plastic_torsion_modulus(shape.upright)
    if isinstance(shape, Rectangle):
        short, long = sorted((shape.width, shape.height))
        return short**2 * (3 * long - short) / 6
    if isinstance(shape, Triangle):
        return shape.side**3 / 12
    if isinstance(shape, Ellipse):
        short, long = sorted((shape.width / 2, shape.height / 2))
        return long**3 * numerically(_ellipse_plastic_modulus, known(short / long))
    cells = {cell for wall in shape.walls for cell in wall.cells}
    if isinstance(shape, OpenWalls) and not isinstance(shape, Rolled):  # its fillets would count
        return sum(wall.length * wall.thickness**2 for wall in shape.walls) / 2
    if len(cells) == 1 and all(wall.cells for wall in shape.walls):
        return shape.torsion_modulus  # the shear flow can rise no more once one wall yields
    raise Undefined(shape.name, "plastic_torque", _NO_PLASTIC_TORQUE)


def _ellipse_plastic_modulus(ratio: float) -> float:
    """Return T_P/τY of an ellipse with semi-axes 1 and `ratio`.

    It is ∮ (ℓ² − 2κℓ³/3) ds, where ℓ runs along the normal from the outline to the long axis.
    """
    angles = (math.pi / 2 * (i + 0.5) / _ELLIPSE_STEPS for i in range(_ELLIPSE_STEPS))
    speeds = (math.hypot(math.sin(t), ratio * math.cos(t)) for t in angles)
    mean = sum(ratio**2 * w**3 - 2 / 3 * ratio**4 * w for w in speeds) / _ELLIPSE_STEPS
    return 2 * math.pi * mean


def yield_moment(section: Section, *, in_xz: bool = False) -> float:
    unit = Forces(M_xz=1.0) if in_xz else Forces(M=1.0)
    return min(
        known(strength(material, "sigma_yield") / abs(Stresses(section, layer, unit).largest))
        for layer, (_, material) in enumerate(section.layers)
    )


class PlasticBending:
    """A section with σY in tension on one side of a level, and in compression on the other."""

    def __init__(self, section: Section, *, in_xz: bool = False) -> None:
        self.shape = section.shape
        self.strengths = [strength(material, "sigma_yield") for _, material in section.layers]
        contours = [shape.contours for shape, _ in section.layers]
        known(section.area)
        if in_xz:
            contours = [[c.transformed(SWAP) for c in layer] for layer in contours]
        self.regions = [Region(layer) for layer in contours]
        self.levels = sorted(y for region in self.regions for y in region.levels)
        self._lift = self.levels[-1] - self.levels[0]
        self._lifted = [Region([c.moved(0.0, self._lift) for c in layer]) for layer in contours]
        self.axis = self._neutral_axis()

    def above(self, layer: int, y: float) -> tuple[float, float, float]:
        """Return A, ∫y dA and ∫z dA of the part of a layer above a level."""
        about_y, about_z = self.regions[layer].first_moments(y)
        lifted = self._lifted[layer].first_moments(y + self._lift)[1]
        return total(lifted, -about_z) / self._lift, about_z, about_y

    def _resultant(self, integral: int, y: float) -> float:
        """Return Σ σY·(above − below) of an integral: A (0), ∫y dA (1) or ∫z dA (2)."""
        return total(
            *(
                sign * stress * self.above(layer, level)[integral]
                for layer, stress in enumerate(self.strengths)
                for sign, level in ((2, y), (-1, self.levels[0]))
            )
        )

    def _neutral_axis(self) -> float:
        """Return the plastic neutral axis: the level at which tension and compression balance."""
        force = partial(self._resultant, 0)
        noise = _BALANCED * force(self.levels[0])
        middle = (self.levels[0] + self.levels[-1]) / 2
        if abs(force(middle)) <= noise:
            return middle
        low, high = _levels_round_zero(self.levels, [force(y) for y in self.levels])
        level = low + (high - low) * force(low) / (force(low) - force(high))
        if abs(force(level)) <= noise:  # the width is constant there
            return level
        ends = float(low), float(high), float(force(low)), float(force(high))
        root = find_root(lambda y: float(force(y)), *ends)
        return numerically(lambda _: root, level)

    @property
    def moment(self) -> float:
        moment = self._resultant(1, self.axis)
        if abs(self._resultant(2, self.axis)) > _UNBENT * moment:
            raise Undefined(self.shape.name, "plastic_moment", _UNSYMMETRIC)
        return moment


def _levels_round_zero(levels: Sequence[float], forces: Sequence[float]) -> tuple[float, float]:
    pairs = pairwise(zip(levels, forces, strict=True))
    return next((low, high) for (low, before), (high, after) in pairs if before > 0 >= after)


def plastic_moment(section: Section, *, in_xz: bool = False) -> float:
    return PlasticBending(section, in_xz=in_xz).moment
