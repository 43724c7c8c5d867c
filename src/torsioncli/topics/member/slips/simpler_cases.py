"""The formula of a simpler case: fewer loads, a centred one, or a simpler section."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, RARE, USUAL, Variant, shown
from torsioncli.mechanics.actions import ALONG_Y, BENDING, TORSION
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.syntax import Call
from torsioncli.sections.shapes.box import Box
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.plates import Flanged
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import Forces
from torsioncli.topics.member.results.places import peak_at
from torsioncli.topics.member.slips.asked import Asked
from torsioncli.topics.member.slips.other_cases import at_its_peak, mid_span, true_value

FIBRE_STRESSES = ("sigma_max", "sigma_top", "sigma_bottom", "tension", "compression")
_SHEAR_STRESSES = ("tau_shear", "tau_max")
_BY_THE_SPAN = ("moment", "slope", "deflection")


def _loaded_at(structure: Structure, place: Place) -> Structure:
    loads = (
        load._replace(place=place) if load.freedom is ALONG_Y else load for load in structure.loads
    )
    return replace(structure, loads=tuple(loads))


def load_moved(asked: Asked) -> Iterator[Variant]:
    """Try PL/4 and PL³/48EI for a load off centre; PL and PL³/3EI for one short of the tip."""
    structure = asked.structure
    if not asked.is_plain_beam or len(structure.loads_on(ALONG_Y)) != 1:
        return
    ends = set(structure.members[0].ends)
    held = {support.point for support in structure.holding(ALONG_Y)}
    if held == ends:
        place = mid_span(structure)
        mistake = tr("The formula is that of a load at mid-span, but this load is off centre.")
    elif held and held < ends and len(structure.supports_in(BENDING)) == 1:
        place = structure.points[min(ends - held)]
        mistake = tr("The formula is that of a load at the free end, but this load is not there.")
    else:
        return
    effect = asked.reanalysis.altered(place, partial(_loaded_at, place=place))
    yield Variant(at_its_peak(asked, effect), mistake, partial(true_value, asked), LESS_USUAL)


def _without(structure: Structure, index: int) -> Structure:
    """Leave out one of the loads, counting the point loads first."""
    loads, spread = structure.loads, structure.distributed
    return replace(
        structure,
        loads=tuple(load for i, load in enumerate(loads) if i != index),
        distributed=tuple(load for i, load in enumerate(spread, len(loads)) if i != index),
    )


def load_omitted(asked: Asked) -> Iterator[Variant]:
    """Leave a load out of both equations of equilibrium, which changes more than one step."""
    structure = asked.structure
    loads: list[PointLoad | DistributedLoad] = [*structure.loads, *structure.distributed]
    if not (asked.is_plain_beam and 1 < len(loads) <= MOST_PARTS):
        return

    def fix(index: int, display: Display) -> str:
        load = loads[index]
        place = load.place if isinstance(load, PointLoad) else load.start
        where = place.point or f"x = {shown(display, place.x, kinds.LENGTH)}"
        said = tr("It is the one that acts at, or starts from, {place}.", place=where)
        return f"{said} {true_value(asked, display)}"

    for index in range(len(loads)):
        effect = asked.reanalysis.altered((_without, index), partial(_without, index=index))
        yield Variant(effect, tr("One of the loads was left out."), partial(fix, index), LESS_USUAL)


def wrong_power(asked: Asked) -> Iterator[Variant]:
    """Try another power of the span in a table's formula, which the working need not use."""
    structure = asked.structure
    if not (asked.is_plain_beam and asked.node in asked.queries and asked.is_about(_BY_THE_SPAN)):
        return
    span = known(structure.end_places[1].x)
    number = span / asked.solved.display.unit(kinds.LENGTH).factor
    mistake = tr("The span has the wrong power: check the dimensions of the formula.")
    for factor in (1 / number, number):
        yield Variant(asked.times(factor), mistake, partial(true_value, asked), RARE)


def fibre_distance(asked: Asked) -> Iterator[Variant]:
    """The c of Mc/I."""
    section = asked.segments[0].section
    if not (asked.is_plain_beam and asked.is_about(FIBRE_STRESSES)) or len(section.layers) > 1:
        return
    below, above = (abs(known(y)) for y in section.fibres[0])
    distances = {"sigma_top": above, "sigma_bottom": below, "sigma_max": max(below, above)}
    if peak := peak_at(asked.solved.locate(asked.node, by_last_query=True).where):
        is_sagging = peak.element.moment(peak.s) > 0
        distances["tension"], distances["compression"] = (
            (below, above) if is_sagging else (above, below)
        )
    depth, name = below + above, min(asked.names & distances.keys(), default=None)
    if name is None:
        return
    for taken, mistake in (
        (depth / 2, tr("In Mc/I, c was taken as half the depth, but the centroid is not there.")),
        (depth, tr("In Mc/I, c was taken as the whole depth. It starts at the neutral axis.")),
    ):
        effect = asked.reanalysis.rescaled((name,), taken / distances[name])
        yield Variant(effect, mistake, partial(true_value, asked))


def mean_shear(asked: Asked) -> Iterator[Variant]:
    """Try V/A, the 3V/2A of a rectangle or the 4V/3A of a circle, in place of VQ/It."""
    section = asked.segments[0].section
    is_fit = asked.is_plain_beam and len(section.layers) == 1 and section.shape.outline
    if not (is_fit and asked.is_about(_SHEAR_STRESSES)) or len(asked.named) > 1:  # at a level
        return
    level, mean = point_shear.peak(section, 0, Forces(V=1.0)).tau, 1 / section.area
    largest = point_shear.with_walls(section, 0, Forces(V=1.0), level)
    taken = [
        (mean, tr("That is the mean shear stress, V/A. The largest is VQ/It."), USUAL),
        (1.5 * mean, tr("The formula for the shear in a rectangle does not hold here."), USUAL),
        (
            mean * 4 / 3,
            tr("The formula for the shear in a solid circle does not hold here."),
            LESS_USUAL,
        ),
    ]
    if largest > level:
        mistake = tr("That is VQ/It across a level. Along a thin wall, τ is larger.")
        taken.append((level, mistake, USUAL))
    if isinstance(shape := section.shape, Flanged) and not isinstance(shape, Box):
        mistake = tr("That is V over the area of the web, which is only close to VQ/It.")
        taken.append((1 / (shape.height * shape.web_thickness), mistake, LESS_USUAL))
    for stress, mistake, rarity in taken:
        effect = asked.reanalysis.rescaled(_SHEAR_STRESSES, known(stress / largest))
        yield Variant(effect, mistake, partial(true_value, asked), rarity)


def shear_width(asked: Asked) -> Iterator[Variant]:
    """The t of VQ/It as the widest part, or as one web of several."""
    section, truth = asked.segments[0].section, asked.mark.truth.value
    is_fit = asked.is_plain_beam and isinstance(section.shape, Blocks) and truth
    if not (is_fit and asked.node in asked.queries and asked.is_about(_SHEAR_STRESSES)):
        return
    if len(asked.named) > 1:  # at a level, or in a part
        flow = asked.solved.query(Call("shear_flow", asked.queries[0].arguments))
        width = abs(flow.value / truth)
    else:
        width = point_shear.peak(section, 0, Forces(V=1.0)).width
    blocks = [block for shape, _ in section.layers for block in shape.blocks if not block.hole]
    widest = tr("In VQ/It, t was taken as the width of the flange. It is the width at the cut.")
    taken = [(max(block.width for block in blocks), widest)]
    one_web = tr("In VQ/It, t was taken as one web. It is the width of all that the cut crosses.")
    taken += [
        (block.width, one_web)
        for block in blocks
        if block.copies > 1 and math.isclose(block.net_width, width)
    ]
    for other, mistake in taken:
        effect = asked.times(known(width / other))
        yield Variant(effect, mistake, partial(true_value, asked))


def enclosed_area(asked: Asked) -> Iterator[Variant]:
    """Try other areas in Bredt's τ = T/2At."""
    box = asked.segments[0].section.shape
    if not (isinstance(box, Box) and asked.structure.actions == [TORSION]):
        return
    outer = box.width * box.height
    hole = tr("The area of the hole was used. Bredt's area is that inside the walls' mid-line.")
    for area, mistake in (
        (outer, tr("The outer area was used. Bredt's area is that inside the walls' mid-line.")),
        (outer - box.area, hole),
        (box.area, tr("The walls' own area was used. Bredt's area is that inside their mid-line.")),
    ):
        factor = known(box.cell_areas[0] / area)
        effect = asked.reanalysis.rescaled(("tau_max", "tau_min", "tau", "shear_flow"), factor)
        yield Variant(effect, mistake, partial(true_value, asked))
