"""A section built up of parts and holes, of one material or several."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar

from torsioncli.messages import marked, tr
from torsioncli.quantities.keys import described
from torsioncli.sections.material import Material
from torsioncli.sections.outline import Contour, Moments, bounds, combined, moments
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.region import Region
from torsioncli.sections.shapes.common.base import Block, Layer, Shape
from torsioncli.sections.shapes.common.blocks import Blocks, bands
from torsioncli.sections.shapes.common.meshed import Meshed
from torsioncli.sections.shapes.common.part import PartKeys, placed, read_part, share_a_level
from torsioncli.sections.undefined import Undefined

_MOST_DRAWN = 20  # copies of a part that can be told apart
_NOT_PLACED = marked(
    "Parts stand side by side with no 'left', so the section is not known across its width."
    " Give each its 'left'."
)


class BuiltUpKeys(ShapeKeys):
    parts: list[PartKeys] | None = described("The parts of a built-up section.")


@dataclass(frozen=True)
class BuiltUp(Meshed, Blocks):
    """The parts and holes of one material. Either each has its `left`, or none has."""

    name, keys, rank = "built_up", BuiltUpKeys, 11
    symmetry: ClassVar[str] = ""
    parts: tuple[Block, ...]
    is_centred: bool = True  # no part was given a `left`

    @classmethod
    def read(cls, keys: BuiltUpKeys, reader: Reader) -> list[Layer]:
        before, typed = len(reader.values.faults), keys.parts or []
        entries = [reader.entry("parts", index) for index in range(len(typed))]
        blocks = [read_part(part, entries[i], str(i + 1)) for i, part in enumerate(typed)]
        materials = {
            i: entries[i].material_named(part.material)
            for i, part in enumerate(typed)
            if not part.hole
        }
        if not materials:
            reader.refuse(tr("This shape needs a list of '{key}'.", key="parts"))
        for i, block in enumerate(blocks):
            if any(block.name == other.name for other in blocks[:i]):
                entries[i].refuse(tr("Two parts are named '{name}'.", name=block.name), "name")
        if len(reader.values.faults) > before or math.isnan(sum(b.area + b.bottom for b in blocks)):
            return []
        is_centred = all(block.left is None for block in blocks)
        blocks = placed(blocks)
        groups: dict[str, tuple[Material, list[Block]]] = {}
        for i, material in materials.items():
            groups.setdefault(material.name, (material, []))[1].append(blocks[i])
        for block, part, entry in zip(blocks, typed, entries, strict=True):
            if block.hole:
                hosts = [
                    group for key, (_, group) in groups.items() if part.material in (None, key)
                ]
                _cut_hole(block, hosts, entry)
        if len(reader.values.faults) > before:
            return []
        path = (*reader.path, "parts")
        if not is_centred and blocks[0].left is None:
            message = tr("The section is taken as symmetric about y.")
            reader.values.warn(f"{tr(_NOT_PLACED)} {message}", path)
        elif not is_centred:
            _refuse_overlap(blocks, entries)
        if any(width == 0 for _, _, width in bands(tuple(blocks[i] for i in materials))):
            message = tr("There is a gap between the parts. They are taken to bend as one.")
            reader.values.warn(message, path)
        return [
            Layer(cls(tuple(sorted(group, key=blocks.index)), is_centred), material)
            for material, group in groups.values()
        ]

    @property
    def blocks(self) -> tuple[Block, ...]:
        return self.parts

    @property
    def envelope(self) -> None:
        return None

    @property
    def lacks_z_positions(self) -> bool:
        return self.parts[0].left is None

    @property
    def _is_of_rectangles(self) -> bool:
        return all(part.shape is None for part in self.parts)

    @property
    def _is_symmetric(self) -> bool:
        return self.lacks_z_positions or (self.is_centred and self._is_of_rectangles)

    @cached_property
    def moments(self) -> Moments:
        """The moments, summed by parts, since a rolled profile takes those of its table."""
        if self._is_of_rectangles or self.lacks_z_positions:
            return moments(self.contours)
        return combined([_moments_of(part) for part in self.parts])

    @property
    def centroid_z(self) -> float:
        return 0.0 if self._is_symmetric else self.moments.z

    @property
    def product_of_inertia(self) -> float:
        return 0.0 if self._is_symmetric else self.moments.product

    @property
    def inertia_xz(self) -> float:
        if self.lacks_z_positions:
            raise Undefined(self.name, "I_xz", _NOT_PLACED)
        return self.moments.inertia_xz

    @property
    def xz_refusal(self) -> str | None:
        return tr(_NOT_PLACED) if self.lacks_z_positions else None

    @property
    def torsion_refusal(self) -> str | None:
        if self.lacks_z_positions:
            return tr("As typed, this section is for bending only.") + " " + tr(_NOT_PLACED)
        return super().torsion_refusal

    @property
    def contours(self) -> list[Contour]:
        return _contours(self.parts)

    @property
    def wall_contours(self) -> list[Contour]:
        """The contours, with parts that have no known place set where they are drawn."""
        return self.outline if self.lacks_z_positions else self.contours

    @property
    def side_view_bands(self) -> list[tuple[float, float]]:
        if self._is_of_rectangles:
            return super().side_view_bands
        return self.region.solid_bands

    @property
    def extent(self) -> tuple[float, float]:
        solid = self.side_view_bands
        return solid[0][0], solid[-1][1]

    @property
    def solid_levels(self) -> list[tuple[float, float]]:
        return self.region_levels

    @property
    def fixed_in_taper(self) -> object:
        return [
            (b.copies, b.hole, b.shape and (type(b.shape), b.shape.fixed_in_taper))
            for b in self.parts
        ]

    def toward(self, other: "BuiltUp", fraction: float) -> "BuiltUp":
        return replace(
            super().toward(other, fraction), is_centred=self.is_centred and other.is_centred
        )

    @property
    def outline(self) -> list[Contour]:
        return [contour for _, contour in self.arranged([("", self)])]

    @classmethod
    def arranged(cls, layers: Sequence[tuple[str, Shape]]) -> list[tuple[str, Contour]]:
        blocks = [(name, block) for name, shape in layers for block in shape.blocks]
        if layers[0][1].lacks_z_positions:
            blocks = _side_by_side(blocks)
        else:  # a hole follows what it is cut from, and what fills the hole follows that
            blocks.sort(key=lambda entry: _drawing_order(entry[1], [block for _, block in blocks]))
        return [(name, contour) for name, block in blocks for contour in block.contours]


def _contours(blocks: Sequence[Block]) -> list[Contour]:
    return [contour for block in blocks for contour in block.contours]


def _moments_of(block: Block) -> Moments:
    shape, sign = block.shape, block.net_copies
    if shape is None or block.left is None:
        return moments(block.contours)
    z = block.left + shape.centroid_z - bounds(shape.outline)[0]
    second = shape.inertia_xz, shape.inertia, shape.product_of_inertia
    return Moments(block.area, z, block.centroid, *(sign * moment for moment in second))


def _drawing_order(block: Block, blocks: list[Block]) -> int:
    """Return 0 for a solid part, 1 for a hole, and 2 for a part that lies in a hole."""
    if block.hole:
        return 1
    return 2 if any(other.hole and other.encloses(block) for other in blocks) else 0


def _refuse_overlap(blocks: list[Block], entries: list[Reader]) -> None:
    def overlaps(parts: list[Block]) -> bool:
        return any(cover > 1 for cover in Region(_contours(parts)).covers())

    if overlaps(blocks):
        holes = [block for block in blocks if block.hole]
        for i, entry in enumerate(entries):
            if overlaps(holes + [block for block in blocks[: i + 1] if not block.hole]):
                entry.refuse(tr("This part overlaps another. Check its 'left' and its 'bottom'."))
                return


def _holes_fit(blocks: list[Block]) -> bool:
    """Return whether the holes lie in the solid parts, and leave some of them."""
    region = Region(_contours(blocks)).plain
    if blocks[0].left is not None:
        covers = set(region.covers())
        return min(covers, default=0) >= 0 and max(covers, default=0) > 0
    widths = [region.width(y, 0) for y in region.samples(region.levels)]
    return min(widths, default=-1) >= 0 and max(widths) > 0


def _cut_hole(hole: Block, hosts: list[list[Block]], reader: Reader) -> None:
    """Cut a hole from the one material that can hold it."""
    fitting = [blocks for blocks in hosts if _holes_fit([*blocks, hole])]
    if len(fitting) == 1:
        fitting[0].append(hole)
    elif fitting:
        reader.refuse(tr("Name the 'material' that this hole is cut from."))
    else:
        reader.refuse(tr("This hole is not inside a part. Check its size and its 'bottom'."))


def _side_by_side(blocks: list[tuple[str, Block]]) -> list[tuple[str, Block]]:
    """Place parts that have only a height side by side, as evenly as they allow."""
    counts: Counter[tuple[str, Block]] = Counter()
    for part, block in blocks:
        counts[part, block._replace(name="", copies=1, typed_copies=None)] += block.copies
    widest = max(block.width for _, block in counts)
    drawn: list[tuple[str, Block, float]] = []
    for (part, block), count in sorted(
        counts.items(), key=lambda item: (item[0][1].hole, item[1] % 2 == 0, item[1])
    ):
        if count > _MOST_DRAWN:
            block, count = block._replace(width=block.width * count, shape=None), 1
        width = block.width
        level = [(z, z + b.width) for _, b, z in drawn if not b.hole and share_a_level(block, b)]
        left, right = min((p[0] for p in level), default=0), max((p[1] for p in level), default=0)
        if block.hole:
            gap = (right - left - count * width) / (count + 1)
            lefts = [left + gap + i * (width + gap) for i in range(count)]
        elif level:
            lefts = [right + i * width for i in range(count - count // 2)]
            lefts += [left - (i + 1) * width for i in range(count // 2)]
        else:
            room = max(widest, count * width) if count > 1 else width
            lefts = [-room / 2 + i * (room - width) / max(count - 1, 1) for i in range(count)]
        drawn += [(part, block, z) for z in lefts]
    return [("" if block.hole else part, block._replace(left=z)) for part, block, z in drawn]
