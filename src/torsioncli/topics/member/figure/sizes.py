"""The overall size of a section, where the problem gives one."""

import math

from torsioncli.mechanics.machine_parts.fittings import Spring
from torsioncli.mechanics.segments import Segment
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Shape
from torsioncli.sections.shapes.profile import Rolled
from torsioncli.sections.turned import Turned


def depth_of(section: Section) -> float | None:
    if isinstance(section, Spring):
        return section.helix.coil_diameter
    if envelope := section.shape.envelope:
        return envelope[1]
    if not section.shape.bends or section.shape.by_properties:
        return None
    extents = [shape.extent for shape, _ in section.layers]
    return max(top for _, top in extents) - min(bottom for bottom, _ in extents)


def size_label(segment: Segment, display: Display) -> str:
    """Write "Ø60/44 mm" from the outside in, "40 × 60 mm", or "Ø40 → Ø80 mm"."""
    shape = segment.section.shape
    if not (isinstance(shape, Turned) and shape.is_aslant):
        return _upright_label(segment, display)
    angle = f"{display.number(math.degrees(shape.angle))}°"
    return ", ".join(filter(None, (_upright_label(segment, display), angle)))


def _upright_label(segment: Segment, display: Display) -> str:
    if isinstance(shape := _as_made(segment.section.shape), Rolled):
        return shape.table.name
    if spring := segment.spring:
        helix, turns = spring.helix, maybe(spring.helix.turns)
        d, D = (
            display.show(size, kinds.SIZE) for size in (helix.wire_diameter, helix.coil_diameter)
        )
        return f"d = {d}, D = {D}" + (f", n = {display.number(turns)}" if turns else "")

    sizes = [_size(section, display) for section in segment.sections]
    return f"{' → '.join(sizes)} {display.unit(kinds.SIZE).label}" if all(sizes) else ""


def _as_made(shape: Shape) -> Shape:
    """The box round a shape that is turned aslant has none of its sizes."""
    return shape.upright if isinstance(shape, Turned) and shape.is_aslant else shape


def _size(section: Section, display: Display) -> str:
    if rings := section.rings[::-1]:
        sizes = (size for ring in rings for size in (ring.diameter, ring.bore) if size)
        return "Ø" + "/".join(dict.fromkeys(display.bare(size, kinds.SIZE) for size in sizes))
    if envelope := _as_made(section.shape).envelope:
        return " × ".join(display.bare(size, kinds.SIZE) for size in envelope)
    depth = depth_of(section)
    return "" if depth is None else f"h = {display.bare(depth, kinds.SIZE)}"
