"""Slips in the second moment of area of a section made of rectangles."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, Variant, shown
from torsioncli.mechanics.actions import BENDING
from torsioncli.mechanics.segments import Segment
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Block, Layer
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.plates import Flanged
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.topics.member.slips.asked import Asked, with_sections

_Term = Callable[[Block, Section], float]  # a rectangle's part of the I of its section


class _Summed(Section):
    """A section whose I is added up from other terms."""

    def __init__(self, layers: Sequence[Layer], term: _Term) -> None:
        super().__init__(layers)
        self.term = term

    def layer_inertia(self, layer: int) -> float:
        blocks = self.layers[layer].shape.blocks
        return sum(self.term(block, self) for block in blocks)

    def toward(self, other: Section, fraction: float) -> Section:
        return _Summed(super().toward(other, fraction).layers, self.term)


def _is_of_blocks(layer: Layer) -> bool:
    return isinstance(layer.shape, Blocks) and layer.shape.bends


def _summed(asked: Asked, term: _Term, in_layers: slice = slice(1)) -> Effect:
    """Return the effect of a wrong term, in each section where these layers are rectangles."""

    def change(section: Section) -> Section:
        is_fit = all(map(_is_of_blocks, section.layers[in_layers]))
        return _Summed(section.layers, term) if is_fit else section

    return asked.reanalysis.altered(term, partial(with_sections, change=change))


def _about_itself(block: Block, _: Section) -> float:
    return block.centroidal_inertia


def _turned(block: Block, _: Section) -> float:
    return block.area * block.width**2 / 12


def _turned_and_moved(block: Block, section: Section) -> float:
    return _turned(block, section) + block.area * (block.centroid - section.neutral_axis) ** 2


def _from_its_base(block: Block, section: Section) -> float:
    return block.centroidal_inertia + block.area * (block.height / 2 - section.centroid_height) ** 2


def _from_the_base(block: Block, section: Section) -> float:
    distance = block.centroid - section.neutral_axis + section.centroid_height
    return block.centroidal_inertia + block.area * distance**2


def _segment(asked: Asked, is_fit: Callable[[Layer], bool]) -> Segment | None:
    if not (asked.structure.has(BENDING) or "I" in asked.names):
        return None
    return next((segment for segment, _ in asked.layers(is_fit)), None)


def parallel_axis_omitted(asked: Asked) -> Iterator[Variant]:
    segment = _segment(asked, _is_of_blocks)
    if segment is None:
        return

    def fix(display: Display) -> str:
        whole = segment.section.inertia
        local = _Summed(segment.section.layers, _about_itself).inertia
        terms = " + ".join(display.bare(part, kinds.INERTIA) for part in (local, whole - local))
        return tr(
            "In {segment}, I = Σbh³/12 + ΣAd² = {terms} = {value}.",
            segment=segment.name,
            terms=terms,
            value=shown(display, whole, kinds.INERTIA),
        )

    mistake = tr("The A·d² terms of the parallel-axis theorem were left out of I.")
    yield Variant(_summed(asked, _about_itself), mistake, fix)


def _on_its_side(layer: Layer) -> Layer:
    shape = layer.shape
    if not isinstance(shape, Rectangle | Ellipse | Flanged):
        return layer
    return layer._replace(shape=replace(shape, width=shape.height, height=shape.width))


def width_height_swapped(asked: Asked) -> Iterator[Variant]:
    segment = _segment(
        asked, lambda layer: _is_of_blocks(layer) or isinstance(layer.shape, Ellipse)
    )
    if segment is None:
        return
    section = segment.section

    def fix(display: Display) -> str:
        height = section.centroid_height + max(top for _, top in section.fibres)
        return tr(
            "In {segment}, the height is {height} and I = {value}.",
            segment=segment.name,
            height=shown(display, height, kinds.SIZE),
            value=shown(display, section.inertia, kinds.INERTIA),
        )

    mistake = tr("Width and height changed places in I: the side along the load is the one cubed.")

    yield Variant(asked.in_layers(_on_its_side), mistake, fix)
    yield Variant(_summed(asked, _turned_and_moved), mistake, fix)
    yield Variant(_summed(asked, _turned), mistake, fix, LESS_USUAL)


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

    for term, mistake in (
        (_from_its_base, tr("In A·d², a part's centroid was measured from its own base.")),
        (_from_the_base, tr("In A·d², d was measured from the base, not from the neutral axis.")),
    ):
        yield Variant(_summed(asked, term, slice(None)), mistake, fix, LESS_USUAL)
