"""A part or a wall of a section, named as an argument of a query."""

from torsioncli.mechanics.actions import ALONG_X, ALONG_Y, ALONG_Z, SLOPE_XY, SLOPE_XZ, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, turns_with
from torsioncli.messages import Refusal, tr
from torsioncli.numerics.scalars import total
from torsioncli.sections.named_parts import names_in, part_area, part_second_moments, unplaced_wall
from torsioncli.sections.named_parts import part_region as part_region
from torsioncli.sections.outline import Axis, dot
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import Stresses
from torsioncli.topics.member.results.question import Question
from torsioncli.topics.member.results.zones import Zone


def take_part(question: Question) -> None:
    """Move the name of a part or a wall from the words to `question.part`."""
    if question.part is not None:
        return
    givens = question.solved.values.givens
    for index, word in reversed(list(enumerate(question.words))):
        if word in givens if index else question.is_defined(word):
            continue
        sections = {element.section() for element in question.solution.elements}
        names = {name for section in sections for name in names_in(section)}
        if word in names or word.lower() in names:
            question.part = word if word in names else word.lower()
            del question.words[index]
            return


def with_part(question: Question) -> Zone:
    """The zone that is asked for; of it, only what has the part, if one is named."""
    take_part(question)
    asked, part = question.zone(), question.part
    if part is None:
        return asked
    kept = asked.where(lambda element: part in names_in(element.section()))
    if not kept.elements:
        raise Refusal(tr("The section there has no part '{name}'.", name=part), culprit=part)
    return kept


def layers_asked(question: Question, element: Element) -> list[int]:
    """List the layer of the part, or else the layers of the material."""
    if question.part is None or len(element.layers) == 1:
        return question.layers(element)
    return [point_shear.part_layer(element.section(), question.part)]


def area_and_force(question: Question, element: Element, s: float) -> tuple[float, float]:
    """Return A and ∫σ dA of the part or the material that is named."""
    section, layers = element.section(s), layers_asked(question, element)
    if question.part is not None and unplaced_wall(section, question.part):
        area = part_area(section, question.part)
        return area, area * element.sigma_axial(s, layers[0])
    if question.part is not None:
        area, about_z, about_y = point_shear.part_integrals(section, question.part)
        scale = area * section.modular_ratio(layers[0])
        return area, area * element.stresses(s, layers[0]).sigma(about_z / scale, about_y / scale)
    if len(layers) == len(section.layers):
        return section.area, element.force(ALONG_X, s)
    areas = {i: section.layers[i].shape.area for i in layers}

    def mean(layer: int) -> float:
        if not element.is_bent:
            return element.sigma_axial(s, layer)
        return element.stresses(s, layer).sigma(*section.layer_centroid(layer))

    return sum(areas.values()), total(*(area * mean(i) for i, area in areas.items()))


def share_of_part(freedom: Freedom, part: str) -> Field:
    """Return a part's share of a shear force, ∫τ dA, or of a moment, from its stresses."""

    def of_shear(element: Element, s: float, _: int) -> float:
        axis: Axis = "y" if freedom is ALONG_Y else "z"
        return point_shear.part_shear(element.section(s), element.forces(s), part, axis)

    def of_moment(element: Element, s: float, _: int) -> float:
        section, forces = element.section(s), element.forces(s)
        across, up, mixed = part_second_moments(section, part)
        arms = (mixed, up) if freedom is SLOPE_XY else (across, mixed)
        return dot(section.gradient(forces.M, forces.M_xz), arms)

    if freedom in (ALONG_Y, ALONG_Z):
        return Field(of_shear, turns_with(ALONG_Y, ALONG_Z))
    return Field(of_moment, turns_with(SLOPE_XY, SLOPE_XZ))


def stress_range(stresses: Stresses, part: str) -> tuple[float, float]:
    """The least and the greatest σ in a part."""
    if not any(stresses.slopes):
        return stresses.axial, stresses.axial
    region, (across, up) = part_region(stresses.section, part), stresses.slopes
    points = (region.farthest((sign * across, sign * up)) for sign in (-1, 1))
    least, greatest = (stresses.sigma(y, z) for z, y in points)
    return least, greatest
