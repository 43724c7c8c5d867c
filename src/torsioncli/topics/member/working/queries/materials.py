"""The steps of an inclined plane, an equivalent stress, a change of size, and a material."""

import math

from torsioncli.formulas.expression import ONE, ZERO, Expr, Function, Named, Symbol, added, named
from torsioncli.mechanics.actions import ALONG_X
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.results.material_queries import material_asked
from torsioncli.topics.member.queries import inclined
from torsioncli.topics.member.queries.points import take_angle_and_point, take_point
from torsioncli.topics.member.results.checks import of_sections
from torsioncli.topics.member.results.question import Question
from torsioncli.topics.member.working import heat, limits, terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.stresses import criteria, normal_stresses, point_stresses
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.limits import allowed_symbol
from torsioncli.working.materials import constant, write_constant
from torsioncli.working.page import MOST_WORKED


def _unread(page: Page, question: Question) -> Question:
    """Return the question with its arguments still to be read."""
    return page.question(Call(question.name, question.text))


def on_a_plane(asked: Asked) -> None:
    """Write σn = σ·cos²θ + τ·sin 2θ, and τn = |τ·cos 2θ − σ·sin 2θ/2|."""
    page, question = asked.page, asked.question
    spot, (angle, point) = asked.spot, take_angle_and_point(_unread(page, question))
    stress = inclined.surface_stress(*spot, point)
    sigma: Expr = ZERO
    tau: Expr = ZERO
    if inclined.has_only_axial_force(spot.element):
        sigma = Named(Symbol("σ"), normal_stresses.axial(page, spot)) if stress.x else ZERO
    else:
        y, z = point or (spot.section.shape.extent[1], 0.0)
        if stress.x:
            sigma = Named(Symbol("σ"), normal_stresses.at_point(page, spot, y, z))
        if stress.xy:
            tau = Named(Symbol("τ"), point_stresses.round_the_surface(page, spot, y, z))
    theta = named(Symbol("θ"), angle, kinds.ANGLE, terms.DEGREE)
    if question.name == "sigma_n":
        formula = sigma * Function("cos", theta) ** 2 + tau * Function("sin", 2 * theta)
    elif tau == ZERO:
        formula = abs(sigma * Function("sin", 2 * theta) / 2)
    else:
        formula = abs(tau * Function("cos", 2 * theta) - sigma * Function("sin", 2 * theta) / 2)
    base = terms.stress_symbol(page, spot, "σ", "n")
    where = "; ".join(filter(None, (base.argument, f"{page.display.number(math.degrees(angle))}°")))
    page.work(Symbol(asked.symbol.letters, base.index, where), formula, kinds.STRESS, asked.value)


def equivalent_stress(asked: Asked) -> None:
    page, question = asked.page, asked.question
    spot, point = asked.spot, take_point(_unread(page, question))
    if asked.value:
        stressed = point and point_stresses.at_point(page, spot, *point, part=question.part)
        criterion = inclined.criterion_asked(question, spot.element, spot.layer)
        criteria.equivalent(page, spot, criterion, stressed)
    else:
        asked.state_value()


def _strain(page: Page, spot: Spot, *, of_volume: bool) -> Expr:
    """Return the lateral strain, or the change of volume per volume."""
    formula: Expr = ZERO
    if spot.element.sigma_axial(spot.s, spot.layer):
        nu = constant(page, spot.material, "nu")
        sigma, modulus = normal_stresses.axial(page, spot), terms.modulus(page, spot, "E")
        formula = (ONE - 2 * nu) * sigma / modulus if of_volume else -(nu * sigma / modulus)
    if spot.element.thermal_strain(spot.layer):
        thermal = heat.expansion(page, spot) * heat.heating(page, spot.element)
        formula += 3 * thermal if of_volume else thermal
    return formula


def lateral_strain(asked: Asked) -> None:
    symbol = terms.stress_symbol(asked.page, asked.spot, "ε", "lat")
    asked.work(_strain(asked.page, asked.spot, of_volume=False), symbol)


def volume_change(asked: Asked) -> None:
    """Write ΔV. Where N varies linearly, its mean is that at the middle."""
    page, question = asked.page, asked.question
    elements = question.zone().without_rigid().elements
    if len(elements) > MOST_WORKED or any(
        element.piece.tapered or len(element.law(ALONG_X)) > 2 for element in elements
    ):
        asked.state_value()
        return
    spots = [
        Spot(element, element.length / 2, layer)
        for element in elements
        for layer in question.layers(element)
    ]
    formula = added(
        _strain(page, spot, of_volume=True)
        * section_properties.area(page, spot)
        * terms.length(page, spot.element)
        for spot in spots
    )
    asked.work(formula)


def yield_factor(asked: Asked) -> None:
    """Write the yield stress over the stress, unless a gap makes that not proportional."""
    page, question = asked.page, asked.question
    for check in () if page.structure.has_gaps else of_sections(question.model.yield_checks()):
        if check.actual and math.isclose(check.allowed / check.actual, asked.value):
            allowed = named(allowed_symbol(check), check.allowed, check.kind)
            actual = named(limits.limited(page, check), check.actual, check.kind)
            asked.work(allowed / actual)
            return
    asked.state_value()


def elastic_constant(asked: Asked) -> None:
    write_constant(asked.page, asked.query.name, material_asked(asked.question))
