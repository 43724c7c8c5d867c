"""τ from the torque."""

from torsioncli.formulas.expression import Expr, Named
from torsioncli.mechanics.actions import TORSION
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.statics.internal import layer_force
from torsioncli.topics.member.working.stresses import normal_stresses
from torsioncli.topics.member.working.terms import Spot, magnitude, stress_symbol


def at_radius(page: Page, spot: Spot, radius: Expr) -> Expr:
    section_properties.write_section(page, spot)
    return magnitude(layer_force(page, spot)) * radius / terms.torsion_constant(page, spot)


def wall_stress(page: Page, spot: Spot, wall: int) -> Named:
    section_properties.write_section(page, spot)
    shape = spot.section.shape
    spot = spot._replace(layer=shape.walls[wall].layer)
    symbol = stress_symbol(page, spot, "τ", word(shape.walls[wall].name))
    value = abs(spot.element.torque(spot.s)) * shape.wall_stresses[wall]
    torque, constant = magnitude(layer_force(page, spot)), terms.torsion_constant(page, spot)
    return page.work(symbol, shape.wall_stress_formula(wall, torque, constant), kinds.STRESS, value)


def tau_max(page: Page, spot: Spot) -> Named:
    element, s, layer = spot
    section_properties.write_section(page, spot)
    shape, factor = spot.section.layers[layer].shape, normal_stresses.factor(spot, TORSION)
    torque = factor * magnitude(layer_force(page, spot))
    modulus = section_properties.torsion_modulus(page, spot)
    formula = shape.stress_formula(torque, terms.torsion_constant(page, spot), modulus)
    symbol = stress_symbol(page, spot, "τ", tr("max"), "tau_max")
    return page.work(symbol, formula, kinds.STRESS, element.tau_max(s, layer))


def tau_min(page: Page, spot: Spot) -> None:
    shape = spot.section.layers[spot.layer].shape
    if not (shape.is_closed or (spot.section.is_round and shape.least_stress_ratio)):
        return
    section_properties.write_section(page, spot)
    torque = magnitude(layer_force(page, spot))
    if formula := shape.least_stress_formula(torque, terms.torsion_constant(page, spot)):
        symbol = stress_symbol(page, spot, "τ", tr("min"), "tau_min")
        page.work(symbol, formula, kinds.STRESS, spot.element.tau_min(spot.s, spot.layer))
