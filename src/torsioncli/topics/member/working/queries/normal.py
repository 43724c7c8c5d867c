"""The steps of the queries on the normal stress, its resultant N, and the state at a point."""

from functools import partial

from torsioncli.formulas.expression import Expr, Named
from torsioncli.mechanics.actions import AXIAL
from torsioncli.sections.named_parts import part_region
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.queries.sections import part_centroid, part_symbol
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.stresses import normal_stresses, point_stresses
from torsioncli.topics.member.working.stresses.normal_stresses import point_symbol
from torsioncli.topics.member.working.terms import Spot, if_it_gives


def _write_axial_force(asked: Asked) -> Spot | None:
    """Write N of the section. Return the spot of the material named, if there are others."""
    spot, (element, s, _) = asked.spot, asked.spot
    if AXIAL in asked.lengthwise and element in asked.page.solution.elements:
        internal.write_force(asked.lengthwise[AXIAL], element, s)
    layers = asked.question.layers(element)
    return spot._replace(layer=layers[0]) if len(layers) < len(spot.section.layers) else None


def axial_force(asked: Asked) -> None:
    page, part, layer = asked.page, asked.question.part, _write_axial_force(asked)
    if part is not None or (layer and layer.element.is_bent):  # ∫σ dA is A times σ at the centroid
        spot, area, y, z = part_centroid(asked)
        formula = if_it_gives(normal_stresses.at_point(page, spot, y, z) * area, asked.value)
        asked.work(formula, part_symbol(page, spot, "N", "", part or spot.layer_name))
    elif layer:
        internal.layer_force(page, layer, AXIAL)


def mean_stress(asked: Asked) -> None:
    layer = _write_axial_force(asked)
    if asked.question.part is not None or (layer and layer.element.is_bent):
        spot, _, y, z = part_centroid(asked)
        normal_stresses.at_point(asked.page, spot, y, z)
    else:
        normal_stresses.axial(asked.page, layer or asked.spot)


def stress(asked: Asked) -> tuple[Named, float, float | None]:
    """Write σ at a level or a point, and return it with its y and z."""
    depth = asked.reading.depth
    y, *across = asked.numbers() if depth is None else [depth]
    if across:
        return normal_stresses.at_point(asked.page, asked.spot, y, across[0]), y, across[0]
    return normal_stresses.at_level(asked.page, asked.spot, y), y, None


def strain(asked: Asked) -> None:
    page, spot, (sigma, y, z) = asked.page, asked.spot, stress(asked)
    formula: Expr = sigma / terms.modulus(page, spot, "E")
    if spot.element.thermal_strain(spot.layer):
        formula += heat.expansion(page, spot) * heat.heating(page, spot.element)
    asked.work(if_it_gives(formula, asked.value), point_symbol(page, spot, "ε", "", y=y, z=z))


def _write_extreme(asked: Asked, sign: int) -> None:
    """Write the largest tension (1), compression (−1) or size of σ (0). A zero needs no line."""
    page, spot, part = asked.page, asked.spot, asked.question.part
    if not asked.value:
        return
    if part is not None:
        stresses = spot.element.stresses(spot.s, spot.layer, concentrated=True)
        across, up = stresses.slopes if any(stresses.slopes) else (0.0, 1.0)
        region = part_region(spot.section, part)
        points = [region.farthest((side * across, side * up))[::-1] for side in (1, -1)]
        if sign:
            y, z = min(points, key=lambda point: abs(stresses.sigma(*point) - sign * asked.value))
        else:
            y, z = max(points, key=lambda point: abs(stresses.sigma(*point)))
        normal_stresses.at_point(page, spot, y, z, concentrated=True)
    elif sign:
        normal_stresses.extreme(page, spot, sign)
    else:
        normal_stresses.largest(page, spot)


def _write_outermost(asked: Asked, on_top: bool) -> None:
    page, spot, part = asked.page, asked.spot, asked.question.part
    if asked.value and part is None:
        normal_stresses.surface(page, spot, on_top=on_top)
    elif asked.value and part is not None:
        y = part_region(spot.section, part).levels[-1 if on_top else 0]
        z = normal_stresses.z_of(spot, y, asked.value, concentrated=True)
        normal_stresses.at_point(page, spot, y, z, concentrated=True)


tension = partial(_write_extreme, sign=1)
compression = partial(_write_extreme, sign=-1)
largest = partial(_write_extreme, sign=0)
top = partial(_write_outermost, on_top=True)
bottom = partial(_write_outermost, on_top=False)


def of_state(asked: Asked) -> None:
    """Write a principal or equivalent stress, at the point that is named or the worst."""
    page, spot, point, part = asked.page, asked.spot, asked.numbers(), asked.question.part
    stressed = point_stresses.at_point(page, spot, *point, part=part) if point else None
    point_stresses.combined(page, spot, asked.query.name, stressed)


def gauge(asked: Asked) -> None:
    values = asked.page.solved.values
    angle, *point = asked.numbers() or [values.quantity(asked.question.typed[0]).value]
    y, z = point or (asked.spot.section.shape.extent[1], 0.0)
    point_stresses.gauge(asked.page, asked.spot, (y, z), angle, asked.value)
