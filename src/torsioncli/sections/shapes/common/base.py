"""The base class of every shape, and the block that places one shape among others."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from torsioncli.quantities.keys import key_spellings
from torsioncli.sections.material import Material
from torsioncli.sections.outline import (
    Axis,
    Contour,
    Moments,
    Point,
    Polygon,
    bounds,
    moments,
    rectangle,
)
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.region import Region
from torsioncli.sections.shapes.common.twisting import SAINT_VENANT as SAINT_VENANT
from torsioncli.sections.shapes.common.twisting import Plate as Plate
from torsioncli.sections.shapes.common.twisting import Twisting
from torsioncli.sections.shapes.common.twisting import Wall as Wall
from torsioncli.sections.undefined import NO_OUTLINE as NO_OUTLINE
from torsioncli.sections.undefined import NO_SHEAR_CENTRE as NO_SHEAR_CENTRE
from torsioncli.sections.undefined import Undefined as Undefined
from torsioncli.sections.written import Working

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr

SAME_SIZE = 1e-9  # sizes that differ by this fraction are one


class Block(NamedTuple):
    """A part of a section: `copies` equal rectangles, holes or boxed shapes at one level."""

    name: str
    width: float
    height: float
    bottom: float = 0.0
    copies: int = 1
    hole: bool = False
    typed_copies: float | None = None  # the same count as it was read, which may be a given
    left: float | None = None  # None if it is centred, or its place is not known
    shape: "Shape | None" = None  # None for a rectangle

    @property
    def net_copies(self) -> float:
        copies = self.typed_copies or self.copies
        return -copies if self.hole else copies

    @property
    def net_width(self) -> float:
        return self.width * self.net_copies

    @property
    def area(self) -> float:
        return self.net_copies * self.shape.area if self.shape else self.net_width * self.height

    @property
    def centroid(self) -> float:
        if self.shape:
            return self.bottom + self.shape.centroid - self.shape.extent[0]
        return self.bottom + self.height / 2

    @property
    def centroidal_inertia(self) -> float:
        if self.shape:
            return self.net_copies * self.shape.inertia
        return self.net_width * self.height**3 / 12

    @property
    def contours(self) -> list[Contour]:
        """The block's contours, in place. With no `left`, it is centred, as wide as all copies."""
        contours: list[Contour] = [Polygon(rectangle(0, 0, self.width, self.height))]
        contours = self.shape.outline if self.shape else contours
        start, low, _, _ = bounds(contours)
        left = -self.width / 2 if self.left is None else self.left
        contours = [c.moved(left - start, self.bottom - low) for c in contours]
        if self.left is None:
            widen = (self.typed_copies or self.copies, 0), (0, 1)
            contours = [c.transformed(widen) for c in contours]
        return [c._replace(is_hole=c.is_hole != self.hole) for c in contours]

    def _margins(self, other: "Block") -> list[tuple[float, float]]:
        """Return how far the other's box reaches into this one and out of it, along z and y."""
        one, two = (bounds([c.plain for c in block.contours]) for block in (self, other))
        return [
            (
                min(one[i + 2], two[i + 2]) - max(one[i], two[i]),
                max(one[i] - two[i], two[i + 2] - one[i + 2]),
            )
            for i in (0, 1)
        ]

    def encloses(self, other: "Block") -> bool:
        return all(out <= SAME_SIZE * float(self.height) for _, out in self._margins(other))

    def meets(self, other: "Block") -> bool:
        return all(into > SAME_SIZE * float(self.height) for into, _ in self._margins(other))


class Layer(NamedTuple):
    shape: "Shape"
    material: Material


@dataclass(frozen=True)
class Shape(Twisting):
    """The geometry of one layer of a section.

    Heights are measured up from any datum that the layers of one section share. A property that a
    shape lacks raises `Undefined`. Each is computed in plain arithmetic, which is quick and keeps
    what a tracked number carries; its formula is written beside it.
    """

    keys: ClassVar[type[ShapeKeys]]
    rank: ClassVar[int] = 100  # its place where a message lists the shapes
    bends: ClassVar[bool] = True
    tapers: ClassVar[bool] = True
    by_properties: ClassVar[bool] = False  # given by J, I and W, with no geometry
    symmetry: ClassVar[str] = "y"  # the axes that every shape of this kind is symmetric about

    @classmethod
    @abstractmethod
    def read(cls, keys: Any, reader: Reader) -> Self | list[Layer]:
        """Read the shape, or its layers if the keys name materials. Faults go to the reader."""

    @property
    @abstractmethod
    def outline(self) -> list[Contour]:
        """The contours, each hole after the solid that it is cut from. Empty if not known."""

    @property
    @abstractmethod
    def envelope(self) -> tuple[float, float] | None:
        """The overall width and height, where the keys give them."""

    @property
    @abstractmethod
    def area(self) -> float: ...

    @property
    @abstractmethod
    def centroid(self) -> float: ...

    @property
    @abstractmethod
    def extent(self) -> tuple[float, float]:
        """The heights of the lowest and the highest fibre."""

    @property
    @abstractmethod
    def inertia(self) -> float:
        """The second moment I about the horizontal axis through the centroid."""

    @property
    def contours(self) -> list[Contour]:
        """The contours to integrate. If it `lacks_z_positions`, only their widths are right."""
        if not (outline := self.outline):
            raise Undefined(self.name, "outline", NO_OUTLINE)
        return outline

    @property
    def wall_contours(self) -> list[Contour]:
        """The outline in which thin walls are sought. Empty for a solid shape."""
        return []

    @cached_property
    def region(self) -> Region:
        return Region(self.contours)

    @cached_property
    def moments(self) -> Moments:
        return moments(self.contours)

    @property
    def centroid_z(self) -> float:
        return 0.0 if "y" in self.symmetry else self.moments.z

    @property
    def inertia_xz(self) -> float:
        """The second moment ∫z² dA about the centroid."""
        return self.moments.inertia_xz

    @property
    def product_of_inertia(self) -> float:
        """The product of inertia ∫yz dA about the centroid."""
        return 0.0 if self.symmetry else self.moments.product

    def shear_centre(self, axis: Axis) -> float:
        """Return the y or the z of the shear centre, from the centroid."""
        if ("z" if axis == "y" else "y") in self.symmetry:
            return 0.0
        raise Undefined(self.name, "shear_centre", NO_SHEAR_CENTRE)

    def farthest(self, direction: Point) -> Point:
        """Return the point that lies farthest in a direction."""
        return self.region.farthest(direction)

    @abstractmethod
    def inertia_formula(self, page: Working) -> "Expr | None":
        """Return the formula of I, or None if I is given or comes from `blocks` or the outline."""

    @property
    def parts_named(self) -> list[tuple[str, list[Contour] | None]]:
        """The name and contours of each part or wall; no contours if it shares a hole."""
        return []

    @property
    def plain_web(self) -> Wall | None:
        """The web that gives t in VQ/It, centred between the flanges, if fillets are left out."""
        return None

    @property
    def lacks_z_positions(self) -> bool:
        """Return whether the keys leave its parts unplaced across the width."""
        return False

    @property
    def blocks(self) -> tuple[Block, ...]:
        raise Undefined(self.name, "I")

    @property
    def section_modulus(self) -> float:
        """The section modulus W in σmax = M/W."""
        return self.inertia / max(abs(y - self.centroid) for y in self.extent)

    @property
    def solid_levels(self) -> list[tuple[float, float]]:
        """The (bottom, top) of each range of heights that has material."""
        return [self.extent]

    @property
    def region_levels(self) -> list[tuple[float, float]]:
        """The `solid_levels`, found from the contours."""
        ranges: list[tuple[float, float]] = []
        for low, high in self.region.solid_bands:
            continues = ranges and ranges[-1][1] == low
            ranges.append((ranges.pop()[0] if continues else low, high))
        return ranges

    @property
    def side_view_bands(self) -> list[tuple[float, float]]:
        """The (bottom, top) of each band that a side view shows, cut along the axis."""
        return [self.extent]

    @property
    def is_absent(self) -> bool:
        """Return whether it stands in for a section that was left out."""
        return False

    @property
    def bending_refusal(self) -> str | None:
        """The reason that the shape cannot be bent, or None."""
        return None

    @property
    def xz_refusal(self) -> str | None:
        """The reason that the shape cannot be bent in the xz plane, or None."""
        return self.bending_refusal

    @property
    def bending_note(self) -> str | None:
        """A note on what its bending assumes beyond the elementary theory, or None."""
        return None

    @property
    def fixed_in_taper(self) -> object:
        """The features that both ends of a taper must share, besides the kind of shape."""
        return [value for value in vars(self).values() if isinstance(value, str)]

    @classmethod
    def keys_taken(cls, typed: ShapeKeys) -> list[str]:
        """Return the keys that may stand beside those typed."""
        keys = list(key_spellings(cls.keys)[0].values())
        keys.remove("shape")
        return keys

    @classmethod
    def arranged(cls, layers: Sequence[tuple[str, "Shape"]]) -> list[tuple[str, Contour]]:
        """Return the contours of named layers of this kind, the later covering the earlier."""
        return [(name, contour) for name, shape in layers for contour in shape.outline]

    def has_fibre(self, height: float, slack: float) -> bool:
        return any(low - slack <= height <= high + slack for low, high in self.solid_levels)

    def holds(self, other: "Shape") -> bool:
        """Return whether `other` fits in this shape's bore."""
        return False

    def toward(self, other: Self, fraction: float) -> Self:
        """Return the shape a fraction of the way along a linear taper to `other`."""
        shape: Self = _blended(self, other, lambda start, end: start + (end - start) * fraction)
        return shape

    @cached_property
    def plain(self) -> "Shape":
        """The same shape in plain floats, for searches."""
        shape: Shape = _blended(self, self, lambda size, _: float(size))
        return shape


def _blended(start: Any, end: Any, blend: Callable[[float, float], float]) -> Any:
    """Return a shape, or a field of one, with each size blended with that of the other."""
    if end is None:
        return None
    if isinstance(start, float):
        return blend(start, end)
    if isinstance(start, Shape):
        keys = (field.name for field in fields(start))
        return replace(
            start, **{k: _blended(getattr(start, k), getattr(end, k), blend) for k in keys}
        )
    if isinstance(start, tuple):
        items = [_blended(a, b, blend) for a, b in zip(start, end, strict=True)]
        return type(start)(*items) if hasattr(start, "_fields") else tuple(items)
    return start
