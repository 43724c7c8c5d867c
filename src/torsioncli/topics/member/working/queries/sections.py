"""The steps of the queries on the properties of a section, or of a part of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from torsioncli.formulas.expression import ONE, Expr, Named, Symbol, added
from torsioncli.quantities import kinds
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.outline import Axis
from torsioncli.sections.shear import point_shear
from torsioncli.sections.written import size
from torsioncli.topics.member.queries.parts import layers_asked
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.sections import section_axes, section_properties
from torsioncli.topics.member.working.stresses import normal_stresses, shear_stresses
from torsioncli.topics.member.working.terms import Spot, if_it_gives
from torsioncli.working.symbols import joined


def area(asked: Asked) -> None:
    if asked.question.part is None:
        _add_layers(asked, section_properties.area)
    else:
        _part_area(asked.page, asked.spot, asked.question.part)


def torsion_constant(asked: Asked) -> None:
    _add_layers(asked, section_properties.torsion)


def _add_layers(asked: Asked, of_layer: Callable[[Page, Spot], Named]) -> None:
    page, spot = asked.page, asked.spot
    parts = [of_layer(page, spot._replace(layer=i)) for i in asked.question.layers(spot.element)]
    if len(parts) > 1:
        asked.work(added(parts), terms.of_section(page, spot, asked.query.symbol, by_layer=False))


def _bent_section(asked: Asked) -> Spot:
    """Write the section's properties in bending, and return its spot in the layer asked for."""
    spot = asked.spot
    section_properties.write_bending(asked.page, spot._replace(layer=0))
    return spot._replace(layer=asked.question.layers(spot.element)[0])


def _second_moment(write: Callable[[Page, Spot], Named]) -> Callable[[Asked], None]:
    """Make the step of a second moment, which is transformed to the material that is named."""

    def step(asked: Asked) -> None:
        spot = _bent_section(asked)
        of_section, ratio = write(asked.page, spot), terms.modular_ratio(spot)
        if ratio != ONE:
            assert isinstance(of_section.symbol, Symbol)
            index = joined(of_section.symbol.index, spot.layer_name)
            asked.work(of_section / ratio, replace(of_section.symbol, index=index, query=""))

    return step


def _inertia(page: Page, spot: Spot) -> Named:
    return page.work(terms.inertia(page, spot).symbol, None, kinds.INERTIA, spot.section.inertia)


inertia = _second_moment(_inertia)
inertia_xz = _second_moment(section_axes.inertia_xz)
product_of_inertia = _second_moment(section_axes.product)
greater_inertia = _second_moment(partial(section_axes.principal_inertia, greater=True))
lesser_inertia = _second_moment(partial(section_axes.principal_inertia, greater=False))


def principal_axis(asked: Asked) -> None:
    section_axes.principal_axis(asked.page, _bent_section(asked))


def neutral_axis(asked: Asked) -> None:
    normal_stresses.neutral_angle(asked.page, _bent_section(asked))


def centroid(asked: Asked) -> None:
    section_properties.centroid(asked.page, _bent_section(asked), asked.value)


def shear_centre(asked: Asked) -> None:
    section_properties.shear_centre(asked.page, _bent_section(asked), asked.value)


def section_modulus(asked: Asked) -> None:
    spot = _bent_section(asked)
    section_axes.section_modulus(asked.page, spot, asked.value, in_xz=asked.axis == "z")


def first_moment(asked: Asked) -> None:
    spot = _bent_section(asked)
    if asked.reading.depth is None:
        part_moment(asked, asked.axis)
    else:
        shear_stresses.first_moment(asked.page, spot, asked.reading.depth, asked.axis)


def part_symbol(page: Page, spot: Spot, letter: str, role: str, name: str) -> Symbol:
    symbol = terms.of_section(page, spot, letter, role, by_layer=False)
    return replace(symbol, index=joined(symbol.index, word(name.replace("_", " "))))


def _part_area(page: Page, spot: Spot, part: str) -> Named:
    value = point_shear.part_integrals(spot.section, part)[0]
    region = part_region(spot.section, part)
    chords = region.chords(region.levels[0], 1)
    formula = None
    if chords and len(region.levels) > 1:
        width, height = chords[0][1] - chords[0][0], region.levels[1] - region.levels[0]
        formula = if_it_gives(size("b", width) * size("h", height), value)
    return page.work(part_symbol(page, spot, "A", "", part), formula, kinds.AREA, value)


def part_centroid(asked: Asked) -> tuple[Spot, Named, float, float]:
    """Return the spot and the area of the part or material named, and its centroid's y and z."""
    page, spot, part = asked.page, asked.spot, asked.question.part
    spot = spot._replace(layer=layers_asked(asked.question, spot.element)[0])
    section = spot.section
    if part is None:
        return spot, section_properties.area(page, spot), *section.layer_centroid(spot.layer)
    part_area, about_z, about_y = point_shear.part_integrals(section, part)
    scale = part_area * section.modular_ratio(point_shear.part_layer(section, part))
    return spot, _part_area(page, spot, part), about_z / scale, about_y / scale


def part_moment(asked: Asked, about: Axis) -> Named:
    """Write the first moment Q of the part or the material that is named."""
    page, (spot, part_area, y, z) = asked.page, part_centroid(asked)
    arm: Expr = size(about, y if about == "y" else z)
    if about == "y" and (height := section_axes.centroid_step(page, spot)):
        arm = size("y", y + spot.section.centroid_height) - height
    symbol = part_symbol(page, spot, "Q", about.strip("y"), asked.question.part or spot.layer_name)
    return page.work(symbol, terms.modular_ratio(spot) * part_area * arm, kinds.VOLUME)
