"""A cross-section: shapes bonded together, each of its own material."""

from collections.abc import Sequence
from functools import cached_property

from torsioncli.messages import marked, tr
from torsioncli.numerics.angles import direction
from torsioncli.numerics.scalars import ROUND_OFF, coincide, total
from torsioncli.sections.material import Material as Material
from torsioncli.sections.outline import Axis, Contour, Matrix, Point, magnitude
from torsioncli.sections.region import Region
from torsioncli.sections.shapes.circle import Circle
from torsioncli.sections.shapes.common.base import Layer as Layer
from torsioncli.sections.undefined import NO_SHEAR_CENTRE, Undefined

_NO_ONE_CONSTANT = marked(
    "A closed section of several materials has no one J. Its GJ is the torque over twist_rate."
)
_MIRRORS: dict[Axis, Matrix] = {"y": ((-1, 0), (0, 1)), "z": ((1, 0), (0, -1))}
_HALF_TURN: Matrix = ((-1, 0), (0, -1))


class Section:
    """Bonded layers, which twist at one rate and bend to one curvature.

    The rings of a round section are listed from the inside out.
    """

    def __init__(self, layers: Sequence[Layer]) -> None:
        self.layers = tuple(layers)
        self.shape = self.layers[-1].shape
        self.is_round = isinstance(self.shape, Circle)

    @property
    def rings(self) -> list[Circle]:
        """The layers of a round section. Any other section has none."""
        return [shape for shape, _ in self.layers if isinstance(shape, Circle)]

    @cached_property
    def torsional_rigidity(self) -> float:
        """The torsional rigidity, ΣGJ."""
        return sum(
            material.shear_modulus * shape.torsion_constant for shape, material in self.layers
        )

    def torsion_constant(self, layers: Sequence[int]) -> float:
        """Return the J of those layers together."""
        if len(layers) > 1 and self.shape.is_closed:
            raise Undefined(self.shape.name, "J", _NO_ONE_CONSTANT)
        return sum(self.layers[i].shape.torsion_constant for i in layers)

    def torque_share(self, layer: int) -> float:
        """Return the fraction of the torque that a layer carries, GᵢJᵢ/ΣGJ."""
        if len(self.layers) == 1:
            return 1.0
        shape, material = self.layers[layer]
        return material.shear_modulus * shape.torsion_constant / self.torsional_rigidity

    @cached_property
    def unit_stresses(self) -> list[float]:
        """The τmax in each layer under a unit torque."""
        return [
            self.torque_share(i) / layer.shape.torsion_modulus
            for i, layer in enumerate(self.layers)
        ]

    def modular_ratio(self, layer: int, reference: int = 0) -> float:
        """Return n = Eᵢ/E, where E is that of the reference layer."""
        material, base = self.layers[layer].material, self.layers[reference].material
        return 1.0 if material is base else material.elastic_modulus / base.elastic_modulus

    @cached_property
    def neutral_axis(self) -> float:
        """The height of the neutral axis above the shapes' datum, ΣnAy/ΣnA."""
        if len(self.layers) == 1:
            return self.shape.centroid
        areas = [self.modular_ratio(i) * shape.area for i, (shape, _) in enumerate(self.layers)]
        moments = (a * shape.centroid for a, (shape, _) in zip(areas, self.layers, strict=True))
        return sum(moments) / sum(areas)

    def layer_inertia(self, layer: int) -> float:
        """Return a layer's I + Ad², about the neutral axis."""
        shape = self.layers[layer].shape
        if len(self.layers) == 1:
            return shape.inertia
        return shape.inertia + shape.area * (shape.centroid - self.neutral_axis) ** 2

    @cached_property
    def inertia(self) -> float:
        """The I of the section, transformed to the material of its first layer."""
        return sum(self.modular_ratio(i) * self.layer_inertia(i) for i in range(len(self.layers)))

    @property
    def flexural_rigidity(self) -> float:
        """The ratio of M to the curvature in its plane: ΣEI, unless `couples_planes`."""
        inertia = self._determinant / self.inertia_xz if self.couples_planes else self.inertia
        return self.layers[0].material.elastic_modulus * inertia

    def moment_share(self, layer: int) -> float:
        """Return the fraction of the moment that a layer carries, EᵢIᵢ/ΣEI."""
        if len(self.layers) == 1:
            return 1.0
        return self.modular_ratio(layer) * self.layer_inertia(layer) / self.inertia

    @cached_property
    def fibres(self) -> list[tuple[float, float]]:
        """The y of each layer's lowest and highest fibre, up from the neutral axis."""
        extents = (shape.extent for shape, _ in self.layers)
        return [(total(a, -self.neutral_axis), total(b, -self.neutral_axis)) for a, b in extents]

    @property
    def centroid_height(self) -> float:
        """The height of the neutral axis above the lowest fibre."""
        return -min(bottom for bottom, _ in self.fibres)

    @property
    def area(self) -> float:
        return sum(shape.area for shape, _ in self.layers)

    @cached_property
    def axial_rigidity(self) -> float:
        """The axial rigidity, ΣEA."""
        return sum(material.elastic_modulus * shape.area for shape, material in self.layers)

    def axial_share(self, layer: int) -> float:
        """Return the fraction of the axial force that a layer carries, EᵢAᵢ/ΣEA."""
        if len(self.layers) == 1:
            return 1.0
        areas = [self.modular_ratio(i) * shape.area for i, (shape, _) in enumerate(self.layers)]
        return areas[layer] / sum(areas)

    @cached_property
    def expansion_coefficient(self) -> float:
        """The free thermal strain of the bonded layers for one degree, ΣEAα/ΣEA."""
        return sum(
            self.axial_share(i) * layer.material.alpha for i, layer in enumerate(self.layers)
        )

    @property
    def weight_per_length(self) -> float:
        return sum(material.density * shape.area for shape, material in self.layers)

    @cached_property
    def centroid_z(self) -> float:
        """The z of the centroid from the shapes' datum, ΣnAz/ΣnA."""
        places = [shape.centroid_z for shape, _ in self.layers]
        if not any(total(z, -places[0]) for z in places[1:]):
            for z in places[1:]:
                coincide(z, places[0])
            return places[0]
        return total(*(self.axial_share(i) * z for i, z in enumerate(places)))

    def layer_centroid(self, layer: int) -> tuple[float, float]:
        """Return the (y, z) of a layer's own centroid, from the section's."""
        if len(self.layers) == 1 or self.is_round:
            return 0.0, 0.0
        shape = self.layers[layer].shape
        return total(shape.centroid, -self.neutral_axis), total(shape.centroid_z, -self.centroid_z)

    def layer_inertia_xz(self, layer: int) -> float:
        shape = self.layers[layer].shape
        return shape.inertia_xz + shape.area * self.layer_centroid(layer)[1] ** 2

    @cached_property
    def inertia_xz(self) -> float:
        """The second moment ∫z² dA, transformed as `inertia` is."""
        return sum(
            self.modular_ratio(i) * self.layer_inertia_xz(i) for i in range(len(self.layers))
        )

    @cached_property
    def product_of_inertia(self) -> float:
        """The transformed ∫yz dA. It is exactly 0 with an axis of symmetry along y or z."""
        terms = []
        for i, (shape, _) in enumerate(self.layers):
            y, z = self.layer_centroid(i)
            terms += [
                self.modular_ratio(i) * term
                for term in (shape.product_of_inertia, shape.area * y * z)
            ]
        product = total(*terms)
        if product and abs(float(product)) > ROUND_OFF * float(self.inertia):
            return product
        coincide(product, 0.0)
        return 0.0

    @cached_property
    def couples_planes(self) -> bool:
        """Return whether a moment in one plane bends the section in the other too."""
        return self.shape.bends and not self.is_round and bool(self.product_of_inertia)

    @property
    def principal_inertias(self) -> tuple[float, float]:
        """The principal second moments, I_max and I_min."""
        mean, half = (self.inertia + self.inertia_xz) / 2, total(self.inertia, -self.inertia_xz) / 2
        radius = magnitude(half, self.product_of_inertia)
        return mean + radius, mean - radius

    @property
    def principal_axis(self) -> float:
        """The angle of I_max's axis from +z toward +y, above -90° and up to 90°."""
        difference = total(self.inertia, -self.inertia_xz)
        return direction(difference, -2 * self.product_of_inertia) / 2

    @property
    def xz_refusal(self) -> str | None:
        """The reason that the section cannot be bent in the xz plane, or None."""
        return self.shape.xz_refusal

    @property
    def torsion_refusal(self) -> str | None:
        """The reason that the section cannot be twisted, or None."""
        if self.shape.is_meshed and len(self.layers) > 1:
            return tr("A built_up section of several materials is for bending only.")
        return self.shape.torsion_refusal

    @property
    def _determinant(self) -> float:
        return self.inertia * self.inertia_xz - self.product_of_inertia**2

    def gradient(self, in_xy: float, in_xz: float) -> Point:
        """Return (b, a) in σ = −n(bz + ay) for two moments, or in q = b·Q_z + a·Q for two shears.

        b = (M_xz·I − M·I_yz)/D,  a = (M·I_xz − M_xz·I_yz)/D,  D = I·I_xz − I_yz²
        """
        if not (in_xy or in_xz) or not self.couples_planes:
            return in_xz / self.inertia_xz if in_xz else 0.0, in_xy / self.inertia if in_xy else 0.0
        product = self.product_of_inertia
        return (
            total(in_xz * self.inertia, -in_xy * product) / self._determinant,
            total(in_xy * self.inertia_xz, -in_xz * product) / self._determinant,
        )

    @property
    def flexural_rigidity_xz(self) -> float:
        """The ratio of M_xz to the curvature in its plane."""
        inertia = self._determinant / self.inertia if self.couples_planes else self.inertia_xz
        return self.layers[0].material.elastic_modulus * inertia

    @property
    def cross_rigidity(self) -> float:
        """The ratio of a moment to the curvature in the other plane, if `couples_planes`."""
        modulus = self.layers[0].material.elastic_modulus
        return -modulus * self._determinant / self.product_of_inertia

    def moment_share_xz(self, layer: int) -> float:
        if len(self.layers) == 1:
            return 1.0
        return self.modular_ratio(layer) * self.layer_inertia_xz(layer) / self.inertia_xz

    def shear_centre(self, axis: Axis) -> float:
        """Return the y or the z of the shear centre, from the centroid."""
        if self.is_round or (self.shape.lacks_z_positions and axis == "z"):
            return 0.0
        if len(self.layers) == 1:
            try:
                return self.shape.shear_centre(axis)
            except Undefined as undefined:
                if undefined.reason != NO_SHEAR_CENTRE:
                    raise
        mirror = _MIRRORS["y" if axis == "z" else "z"]
        if not self.shape.lacks_z_positions:
            if self._is_unchanged_by(mirror) or self._is_unchanged_by(_HALF_TURN):
                return 0.0
            if len(self.layers) == 1:
                return self.shape.meshed_shear_centre()[axis == "y"]
        raise Undefined(self.shape.name, "shear_centre", NO_SHEAR_CENTRE)

    def is_symmetric_about(self, axis: Axis) -> bool:
        return self._is_unchanged_by(_MIRRORS[axis])

    def _is_unchanged_by(self, matrix: Matrix) -> bool:
        plain = (region.plain for region in self.regions)
        return all(region.is_same_as(region.transformed(matrix)) for region in plain)

    def from_centroid(self, contours: Sequence[Contour]) -> list[Contour]:
        """Move contours of the section's shapes into coordinates from its centroid."""
        return [contour.moved(-self.centroid_z, -self.neutral_axis) for contour in contours]

    @cached_property
    def regions(self) -> list[Region]:
        """The material of each layer, in coordinates from the centroid."""
        return [Region(self.from_centroid(shape.contours)) for shape, _ in self.layers]

    def toward(self, other: "Section", fraction: float) -> "Section":
        """Return the section a fraction of the way along a linear taper to `other`."""
        return Section(
            [
                Layer(start.shape.toward(end.shape, fraction), start.material)
                for start, end in zip(self.layers, other.layers, strict=True)
            ]
        )
