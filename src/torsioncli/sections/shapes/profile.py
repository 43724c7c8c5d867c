"""A rolled profile: the properties of its table, and an outline for figures and VQ/It."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from torsioncli.formulas.expression import Amount, Expr
from torsioncli.messages import marked, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.outline import Axis, Contour, Point, Polygon
from torsioncli.sections.profiles import Profile, profile_named, unknown_profile
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.shapes.channel import Channel
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.common.thin import OpenWalls
from torsioncli.sections.shapes.common.twisting import Plate, Wall
from torsioncli.sections.shapes.i import IShape
from torsioncli.sections.written import TorsionFormulas, Working

_ARC_SIDES = 6
# A table rounds I, W and the sizes apart. I gives way where I/c would miss W by more than this.
_MOST_OFF_W = 0.0048
# The ω that is lost round a thick corner, over t(t + r). Fitted to finite elements.
_CORNER_LOSS = 0.3
_DEEP_UPN = 0.31  # m: above UPN 300, the flanges slope less


class ProfileKeys(ShapeKeys):
    profile: Text | None = described("The name of a rolled profile, such as IPE 300 or W14x48.")


@dataclass(frozen=True)
class Rolled(OpenWalls):
    """A rolled profile standing on a flange, centred on z = 0. A channel opens toward +z."""

    name, keys, rank = "profile", ProfileKeys, 13
    theory = marked("{names}: rolled profile, with the J of its table and τ = Tt/J, free to warp.")
    symmetry, tapers = "z", False
    table: Profile

    @classmethod
    def read(cls, keys: ProfileKeys, reader: Reader) -> Self | list[Layer]:
        if keys.profile is None:
            message = tr(
                "'{key}' is missing, such as '{key}: {example}'.", key="profile", example="IPE 300"
            )
            reader.refuse(message)
        elif profile := profile_named(keys.profile):
            return cls(profile)
        else:
            reader.refuse(unknown_profile(keys.profile), culprit=keys.profile)
        return []

    @property
    def is_channel(self) -> bool:
        return self.table.family in ("UPN", "C")

    @cached_property
    def _of_plates(self) -> IShape | Channel:
        """The shape of the same sizes, with no fillets and no taper."""
        table = self.table
        sizes = table.width, table.height, table.flange_thickness, table.web_thickness
        return Channel(*sizes, "side") if self.is_channel else IShape(*sizes)

    @cached_property
    def _corners(self) -> tuple[list[Point], list[Point], Point]:
        """The lower right flange's toe, its fillet, and the corner that the fillet fills."""
        table = self.table
        tip = table.width / 2
        web = table.web_thickness - tip if self.is_channel else table.web_thickness / 2
        # The slope of the inner face, and the z at which the thickness is the table's.
        slope, middle = 0.0, (tip + web) / 2
        if table.family == "IPN":
            slope, middle = 0.14, tip / 2
        elif table.family == "UPN":
            slope, middle = (0.05, middle) if table.height > _DEEP_UPN else (0.08, 0.0)
        elif table.family in ("S", "C"):
            slope = 1 / 6
        toe, root = ((z, table.flange_thickness + slope * (middle - z)) for z in (tip, web))
        return (
            [(tip, 0.0), *_corner_arc((tip, 0.0), toe, root, table.toe_radius)],
            _corner_arc(toe, root, (web, table.height), table.root_radius),
            root,
        )

    def _closed(self, right: list[Point]) -> Polygon:
        """Return the polygon whose right side is these points, listed upward."""
        if self.is_channel:
            back = -self.table.width / 2
            return Polygon([*right, (back, right[-1][1]), (back, right[0][1])])
        return Polygon(right + [(-z, y) for z, y in reversed(right)])

    def _flipped(self, points: list[Point]) -> list[Point]:
        return [(z, self.table.height - y) for z, y in reversed(points)]

    @property
    def outline(self) -> list[Contour]:
        toe, fillet, _ = self._corners
        return [self._closed(toe + fillet + self._flipped(toe + fillet))]

    @property
    def wall_contours(self) -> list[Contour]:
        return self._of_plates.outline

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        """The flanges and the web. The fillets go with the web."""
        toe, fillet, root = self._corners
        web = [root, *fillet] if len(fillet) > 1 else fillet
        return [
            ("top flange", [self._closed(self._flipped([*toe, root]))]),
            ("web", [self._closed(web + self._flipped(web))]),
            ("bottom flange", [self._closed([*toe, root])]),
        ]

    @property
    def envelope(self) -> tuple[float, float]:
        return self.table.width, self.table.height

    @property
    def extent(self) -> tuple[float, float]:
        return 0.0, self.table.height

    @property
    def area(self) -> float:
        return self.table.area

    @property
    def centroid(self) -> float:
        return self.table.height / 2

    @property
    def centroid_z(self) -> float:
        if not self.is_channel:
            return 0.0
        table = self.table
        return table.centroid - table.width / 2 if table.centroid else self.moments.z

    @property
    def inertia(self) -> float:
        return _inertia_near_modulus(self.table.inertia, self.table.section_modulus * self.centroid)

    @property
    def inertia_xz(self) -> float:
        fibre = self.table.width / 2 - self.centroid_z
        return _inertia_near_modulus(self.table.inertia_xz, self.table.section_modulus_xz * fibre)

    def inertia_formula(self, page: Working) -> Expr:
        return Amount(self.inertia, kinds.INERTIA)

    def shear_centre(self, axis: Axis) -> float:
        """Return a coordinate of the shear centre.

        A channel's lies e = ∫ωy dA/I behind the web, by thin-wall theory with tapered flanges.
        """
        if axis == "y" or not self.is_channel:
            return 0.0
        toe, fillet, root = self._corners
        web = (self.table.web_thickness - self.table.width) / 2
        half = self._closed([*toe, *fillet, (root[0], self.centroid)]).moved(-web, -self.centroid)
        # ω grows along a flange as the height at which its mid-line meets that of the web.
        slope = (root[1] - toe[-1][1]) / (toe[-1][0] - root[0])
        arm = self.centroid - (root[1] + slope * (root[0] - web)) / 2
        thickness = self.table.flange_thickness
        lost = _CORNER_LOSS * thickness * (thickness + self.table.root_radius)
        flange = self._closed([*toe, root]).moved(-web, -self.centroid).integrals()[2]
        *_, inertia, product = half.integrals()
        return web + (arm * product - lost * flange) / inertia - self.centroid_z

    @property
    def bending_note(self) -> str:
        note = tr("The A and I of {name} are those of its table.", name=self.table.name)
        return " ".join(filter(None, (note, self._of_plates.bending_note)))

    @property
    def walls(self) -> tuple[Wall, ...]:
        return self._of_plates.walls

    @property
    def plain_web(self) -> Wall:
        return self.walls[-1]

    @property
    def too_thick(self) -> bool:
        return False

    @property
    def torsion_constant(self) -> float:
        return self.table.torsion_constant

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        page.say(tr("J is that of the table for {name}.", name=self.table.name))
        return TorsionFormulas(None)

    @property
    def _stress_ratio(self) -> float:
        return self._of_plates.torsion_constant / self.torsion_constant

    @property
    def plates(self) -> list[Plate]:
        return [Plate(at, stress * self._stress_ratio) for at, stress in self._of_plates.plates]

    def torsion_stress(self, point: Point) -> Point:
        across, up = self._of_plates.torsion_stress(point)
        return across * self._stress_ratio, up * self._stress_ratio


def _inertia_near_modulus(inertia: float, from_modulus: float) -> float:
    if not from_modulus:
        return inertia
    return min(max(inertia, from_modulus * (1 - _MOST_OFF_W)), from_modulus * (1 + _MOST_OFF_W))


def _corner_arc(before: Point, corner: Point, after: Point, radius: float) -> list[Point]:
    """Return the points of the arc that takes the place of a corner."""
    if not radius:
        return [corner]
    at = complex(*corner)
    back, on = ((complex(*end) - at) / abs(complex(*end) - at) for end in (before, after))
    angle = math.acos((back / on).real)
    centre = at + (back + on) / abs(back + on) * radius / math.sin(angle / 2)
    start, end = (at + way * radius / math.tan(angle / 2) - centre for way in (back, on))
    arc = (centre + start * (end / start) ** (i / _ARC_SIDES) for i in range(_ARC_SIDES + 1))
    return [(point.real, point.imag) for point in arc]
