"""Slips in the second moment of area of a section made of rectangles."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from torsioncli.grading.slips.variant import LESS_USUAL, Variant, shown
from torsioncli.mechanics.actions import BENDING
from torsioncli.mechanics.structure import Segment, Structure
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Block, Layer
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.plates import Flanged
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.topics.member.slips.asked import Asked, with_layers, with_sections

# A rectangle's part of I, given its distance from the neutral axis.
_Term = Callable[[Block, float], float]


class _Summed(Section):
    """A section whose I is added up from other terms."""

    def __init__(self, layers: Sequence[Layer], term: _Term) -> None:
        super().__init__(layers)
        self.term = term

    def layer_inertia(self, layer: int) -> float:
        blocks = self.layers[layer].shape.blocks
        return sum(self.term(block, block.centroid - self.neutral_axis) for block in blocks)

    def toward(self, other: Section, fraction: float) -> Section:
        return _Summed(super().toward(other, fraction).layers, self.term)


def _is_of_blocks(layer: Layer) -> bool:
    return isinstance(layer.shape, Blocks) and layer.shape.bends


def _summed(structure: Structure, term: _Term) -> Structure:
    return with_sections(
        structure, lambda at: _Summed(at.layers, term) if _is_of_blocks(at.layers[0]) else at
    )


def _own(block: Block, _: float) -> float:
    return block.centroidal_inertia


def _own_turned(block: Block, _: float) -> float:
    return block.area * block.width**2 / 12


def _turned_and_moved(block: Block, distance: float) -> float:
    return _own_turned(block, distance) + block.area * distance**2


def _segment(asked: Asked, is_fit: Callable[[Layer], bool]) -> Segment | None:
    if not (asked.structure.has(BENDING) or "I" in asked.names):
        return None
    return next((segment for segment, _ in asked.layers(is_fit)), None)


def parallel_axis_omitted(asked: Asked) -> Iterator[Variant]:
    segment = _segment(asked, _is_of_blocks)
    if segment is None:
        return

    def fix(display: Display) -> str:
        whole, own = segment.section.inertia, _Summed(segment.section.layers, _own).inertia
        terms = " + ".join(display.bare(part, kinds.INERTIA) for part in (own, whole - own))
        return tr(
            "In {segment}, I = Σbh³/12 + ΣAd² = {terms} = {value}.",
            segment=segment.name,
            terms=terms,
            value=shown(display, whole, kinds.INERTIA),
        )

    mistake = tr("The A·d² terms of the parallel-axis theorem were left out of I.")
    yield Variant(asked.reanalysis.altered(_own, partial(_summed, term=_own)), mistake, fix)


def _on_its_side(layer: Layer) -> Layer:
    shape = layer.shape
    if not isinstance(shape, Rectangle | Ellipse | Flanged):
        return layer
    return layer._replace(shape=replace(shape, width=shape.height, height=shape.width))


def width_height_swapped(asked: Asked) -> Iterator[Variant]:
    segment = _segment(asked, lambda at: _is_of_blocks(at) or isinstance(at.shape, Ellipse))
    if segment is None:
        return
    section = segment.section

    def fix(display: Display) -> str:
        return tr(
            "In {segment}, the height is {height} and I = {value}.",
            segment=segment.name,
            height=shown(
                display,
                section.centroid_height + max(top for _, top in section.fibres),
                kinds.SIZE,
            ),
            value=shown(display, section.inertia, kinds.INERTIA),
        )

    mistake = tr("Width and height changed places in I: the side along the load is the one cubed.")
    altered = asked.reanalysis.altered
    yield Variant(altered(_on_its_side, partial(with_layers, change=_on_its_side)), mistake, fix)
    yield Variant(
        altered(_turned_and_moved, partial(_summed, term=_turned_and_moved)), mistake, fix
    )
    yield Variant(
        altered(_own_turned, partial(_summed, term=_own_turned)), mistake, fix, LESS_USUAL
    )


class _Misplaced(Section):
    """A section whose A·d² terms have a wrong d."""

    def __init__(self, layers: Sequence[Layer], from_the_axis: bool) -> None:
        super().__init__(layers)
        self.from_the_axis = from_the_axis

    def layer_inertia(self, layer: int) -> float:
        def distance(block: Block) -> float:
            if self.from_the_axis:
                return block.height / 2 - self.centroid_height
            return block.centroid - self.neutral_axis + self.centroid_height

        blocks = self.layers[layer].shape.blocks
        return sum(block.centroidal_inertia + block.area * distance(block) ** 2 for block in blocks)

    def toward(self, other: Section, fraction: float) -> Section:
        return _Misplaced(super().toward(other, fraction).layers, self.from_the_axis)


def _misplaced(section: Section, from_the_axis: bool) -> Section:
    is_fit = all(map(_is_of_blocks, section.layers))
    return _Misplaced(section.layers, from_the_axis) if is_fit else section


class _Averaged(Section):
    """A section whose neutral axis is at the plain mean of its parts' centroids."""

    @cached_property
    def neutral_axis(self) -> float:
        heights = [block.centroid for shape, _ in self.layers for block in shape.blocks]
        return sum(heights) / len(heights)

    def layer_inertia(self, layer: int) -> float:
        shape = self.layers[layer].shape
        return shape.inertia + shape.area * (shape.centroid - self.neutral_axis) ** 2

    def toward(self, other: Section, fraction: float) -> Section:
        return _Averaged(super().toward(other, fraction).layers)


def _averaged(section: Section) -> Section:
    return _Averaged(section.layers) if all(map(_is_of_blocks, section.layers)) else section


def centroid_unweighted(asked: Asked) -> Iterator[Variant]:
    section = asked.segments[0].section
    if not (asked.structure.has(BENDING) or asked.is_about(("I", "centroid"))):
        return
    if not math.isclose(_averaged(section).centroid_height, section.centroid_height):

        def fix(display: Display) -> str:
            return f"ȳ = ΣA·y/ΣA = {shown(display, section.centroid_height, kinds.SIZE)}."

        mistake = tr("The centroids of the parts were averaged. Weight each by its part's area.")
        effect = asked.reanalysis.altered(_averaged, partial(with_sections, change=_averaged))
        yield Variant(effect, mistake, fix)


def parallel_axis_distance(asked: Asked) -> Iterator[Variant]:
    segment = _segment(asked, _is_of_blocks)
    if segment is None or sum(len(layer.shape.blocks) for layer in segment.section.layers) < 2:
        return

    def fix(display: Display) -> str:
        return tr(
            "In {segment}, d = y − ȳ, with both from the lowest fibre: ȳ = {axis} and I = {value}.",
            segment=segment.name,
            axis=shown(display, segment.section.centroid_height, kinds.SIZE),
            value=shown(display, segment.section.inertia, kinds.INERTIA),
        )

    for from_the_axis, mistake in (
        (True, tr("In A·d², a part's centroid was measured from its own base.")),
        (False, tr("In A·d², d was measured from the base, not from the neutral axis.")),
    ):
        alter = partial(with_sections, change=partial(_misplaced, from_the_axis=from_the_axis))
        effect = asked.reanalysis.altered((_Misplaced, from_the_axis), alter)
        yield Variant(effect, mistake, fix, LESS_USUAL)
