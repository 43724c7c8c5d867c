"""The state of stress at a point: τ from T and V together, and what follows from σ and τ."""

import math
from dataclasses import replace
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Function,
    Named,
    Root,
    Symbol,
    added,
    integer,
    named,
    value_of,
)
from torsioncli.mechanics.stresses import _crossings, on_straight_cuts, tau_shear
from torsioncli.messages import tr
from torsioncli.numerics.scalars import differ, total
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Axis, Point, dot, magnitude
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import TRESCA, VON_MISES, Forces, State
from torsioncli.sections.written import size
from torsioncli.topics.member.results.principal import SIGNS, extreme_state
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.stresses import (
    normal_stresses,
    shear_stresses,
    torsion_stresses,
)
from torsioncli.topics.member.working.stresses.normal_stresses import point_symbol
from torsioncli.topics.member.working.terms import Spot, stress_symbol

_ROLES = {
    "von_mises": ("σ", "vM"),
    "sqrt(3)*tau_max": ("σ", "vM"),
    "tresca": ("σ", "Tresca"),
    "2*tau_max": ("σ", "Tresca"),
    "tresca/2": ("τ", "eq"),
    "principal": ("σ", "1"),
    "sigma_1": ("σ", "1"),
    "sigma_2": ("σ", "2"),
    "sigma_1_max": ("σ", "1,max"),
    "sigma_2_min": ("σ", "2,min"),
    "principal_angle": ("θ", "p"),
}


class Stressed(NamedTuple):
    """σ and τ at one point, each a step or zero."""

    sigma: Expr
    tau: Expr
    point: tuple[float, float] | None = None  # if it was asked for


def _from_torque(page: Page, spot: Spot, y: float, z: float, value: float) -> Named:
    element, s, layer = spot
    if not differ(value, element.tau_max(s, layer)):
        return torsion_stresses.tau_max(page, spot)
    symbol = point_symbol(page, spot, "τ", "T", y=y, z=z)
    if spot.section.is_round:
        radius = Root(size("y", y) ** 2 + size("z", z) ** 2) if y and z else size("r", abs(y or z))
        formula = torsion_stresses.at_radius(page, spot, radius)
    else:
        formula = _share_of_peak(page, spot, value)
    return page.work(symbol, formula, kinds.STRESS, value)


def _share_of_peak(page: Page, spot: Spot, value: float) -> Expr:
    peak = torsion_stresses.tau_max(page, spot)
    page.say(tr("The theory of torsion of this shape gives the fraction k of τmax at the point:"))
    return named(Symbol("k"), value / value_of(peak), kinds.NUMBER) * peak


def _stresses(
    page: Page, spot: Spot, y: float, z: float, forces: Forces, part: str | None = None
) -> list[tuple[Named, Point]]:
    """Write the stress from T and from each shear force, and return each with its (τz, τy)."""
    section, layer = spot.section, spot.layer
    twisting, shares = point_shear.stresses_at(section, layer, forces, (z, y), part)
    found = []
    if any(twisting):
        found.append((_from_torque(page, spot, y, z, magnitude(*twisting)), twisting))
    for axis, alone, vector, cut in shares:
        if not any(vector):
            continue
        level, across = (y, z) if axis == "y" else (z, y)
        width = point_shear.width(section, level, axis, part, layer, across)
        tau = magnitude(*vector)
        is_straight = not vector[axis == "z"] and not differ(
            tau * width, point_shear.shear_flow(section, alone, level, axis)
        )
        if cut is None or is_straight:
            step = shear_stresses.at_level(
                page, spot, point_shear.Peak(tau, level, width), axis, alone
            )
        else:
            symbol = point_symbol(page, spot, "τ", "V" if axis == "y" else "Vz", y=y, z=z)
            step = shear_stresses.in_wall(page, spot, cut, alone, symbol)
        found.append((step, vector))
    return found


def _along(stresses: list[tuple[Named, Point]], way: Point) -> Expr:
    """Return the sum of the stresses' components in a direction."""
    parts = []
    for stress, vector in stresses:
        if value := dot(vector, way):
            size_of_it = magnitude(*vector)
            is_aslant = differ(abs(value), size_of_it)
            term = Amount(abs(value) / size_of_it, kinds.NUMBER) * stress if is_aslant else stress
            parts.append(term if value > 0 else -term)
    return added(parts)


def _components(stresses: list[tuple[Named, Point]]) -> list[Expr]:
    """Return τy and τz."""
    return [_along(stresses, way) for way in ((0, 1), (1, 0))]


def along_upright_axes(page: Page, symbol: Symbol, value: float) -> Named:
    remark = tr("from the parts of V along the axes of the turned section")
    return page.work(symbol, None, kinds.STRESS, value, remark=remark)


def tau_at(
    page: Page, spot: Spot, y: float, z: float, forces: Forces, part: str | None = None
) -> Named:
    symbol = point_symbol(page, spot, "τ", part or "", y=y, z=z)
    value = point_shear.tau_at_point(spot.section, spot.layer, forces, y, z, part)
    if upright_axes(spot.section, forces):
        return along_upright_axes(page, symbol, value)
    stresses = _stresses(page, spot, y, z, forces, part)
    sums = [component for component in _components(stresses) if component != ZERO]
    if len(sums) == 2:
        across, up = (component / magnitude(*stresses[0][1]) for component in stresses[0][1])
        if not any(dot(vector, (-up, across)) for _, vector in stresses):  # all along one wall
            sums = [_along(stresses, (across, up))]
    formula: Expr | None = None
    if len(sums) == 2:
        formula = Root(sums[0] ** 2 + sums[1] ** 2)
    elif sums:
        formula = sums[0] if value_of(sums[0]) >= 0 else -sums[0]
    return page.work(symbol, formula, kinds.STRESS, value)


def largest_from_shear(page: Page, spot: Spot) -> Named:
    """Write the largest VQ/It in a layer, from both shear forces."""
    (element, s, layer), section = spot, spot.section
    value, every = tau_shear(element, s, layer), element.forces(s)
    forces = Forces(V=every.V, V_xz=every.V_xz)
    symbol = stress_symbol(page, spot, "τ", "V", "tau_shear")
    if section.is_round and forces.V_xz:
        return shear_stresses.of_resultant(page, spot, symbol, value)
    if found := point_shear.wall_peak(
        section, layer, forces, on_straight_cuts(section, layer, forces)
    ):
        return shear_stresses.in_wall(page, spot, found.cut, forces, symbol)
    if upright_axes(section, forces):
        return along_upright_axes(page, symbol, value)
    levels = []
    axes: tuple[Axis, ...] = ("y", "z")
    for axis in axes:
        cut = point_shear.peak(section, layer, forces, axis)
        if not differ(cut.tau, value):
            return shear_stresses.at_level(page, spot, cut, axis, forces, symbol)
        levels.append(cut.level)
    y, z = max(
        _crossings(section, layer, *levels),
        key=lambda point: point_shear.tau_at_point(section, layer, forces, *point),
    )
    return page.work(symbol, tau_at(page, spot, y, z, forces), kinds.STRESS, value)


def at_point(page: Page, spot: Spot, y: float, z: float, *, part: str | None = None) -> Stressed:
    """Write σ and τ at a point, from all six internal forces."""
    sigma = normal_stresses.at_point(page, spot, y, z)
    return Stressed(sigma, tau_at(page, spot, y, z, spot.element.forces(spot.s), part), (y, z))


def worst(page: Page, spot: Spot, weight: int, sign: int = 0) -> Stressed:
    """Write σ and τ where σ² + weight·τ², or the principal stress of a sign, is largest."""
    element, s, layer = spot
    stresses = element.stresses(s, layer, concentrated=True)
    state = stresses.worst(weight, sign) if sign else element.worst(s, layer, weight)
    if sign and (sheared := extreme_state(element, s, layer, sign)) != state and sheared.at:
        return at_point(page, spot, *sheared.at)
    return of_state(page, spot, state)


def of_state(page: Page, spot: Spot, state: State) -> Stressed:
    """Work out σ and τ at a worst point, where τ is from T alone."""
    element, s, layer = spot
    stresses = element.stresses(s, layer, concentrated=True)
    sigma: Expr = ZERO
    tau: Expr = ZERO
    if not page.vanishes(state.sigma):
        if state.at and differ(state.sigma, stresses.largest):
            sigma = normal_stresses.at_point(page, spot, *state.at, concentrated=True)
        elif differ(state.sigma, stresses.largest):
            sigma = normal_stresses.extreme(page, spot, 1 if state.sigma > stresses.largest else -1)
        else:
            sigma = normal_stresses.largest(page, spot)
    if not page.vanishes(state.tau):
        if state.at and differ(state.tau, element.tau_max(s, layer)):
            symbol = point_symbol(page, spot, "τ", "T", y=state.at[0], z=state.at[1])
            tau = page.work(symbol, _share_of_peak(page, spot, state.tau), kinds.STRESS, state.tau)
        else:
            tau = torsion_stresses.tau_max(page, spot)
    return Stressed(sigma, tau)


def combined(page: Page, spot: Spot, name: str, stressed: Stressed | None = None) -> Named:
    """Write an equivalent or principal stress, or its angle; by default at the worst point."""
    weight = VON_MISES if _ROLES[name][1] == "vM" else TRESCA
    if "*" in name:
        stressed = Stressed(ZERO, torsion_stresses.tau_max(page, spot))
    stressed = stressed or worst(page, spot, weight, SIGNS.get(name, 0))
    state = State(value_of(stressed.sigma), value_of(stressed.tau))
    sigma, tau = (
        stress if stress == ZERO else Named(Symbol(letter), stress)
        for letter, stress in zip("στ", stressed[:2], strict=True)
    )
    letter, role = _ROLES[name]
    is_query = stressed.point is None and "*" not in name and "/" not in name
    symbol = replace(stress_symbol(page, spot, "σ", role, name if is_query else ""), letters=letter)
    if stressed.point:
        y, z = stressed.point
        symbol = replace(point_symbol(page, spot, "σ", role, y=y, z=z), letters=letter)
    radius: Expr = Root((sigma / 2) ** 2 + tau**2) if ZERO not in (sigma, tau) else tau
    radius = abs(sigma) / 2 if tau == ZERO else radius
    formula: Expr | None
    match name:
        case "principal_angle":
            formula = None
            if state.tau:
                formula = Function("atan", tau / combined(page, spot, "sigma_1", stressed))
            return page.work(symbol, formula, kinds.ANGLE, state.principal_angle, unit=terms.DEGREE)
        case "sigma_1" | "sigma_1_max":
            formula, value = sigma / 2 + radius, state.principal[0]
        case "sigma_2" | "sigma_2_min":
            formula, value = sigma / 2 - radius, state.principal[1]
        case "principal":
            formula = radius if sigma == ZERO else abs(sigma) / 2 + radius
            value = total(abs(state.sigma), state.equivalent(TRESCA)) / 2
        case "tresca/2":
            formula, value = radius, state.equivalent(TRESCA) / 2
        case _:
            formula, value = Root(sigma**2 + weight * tau**2), state.equivalent(weight)
            if sigma == ZERO:
                formula = (integer(2) if weight == TRESCA else Root(integer(weight))) * tau
            elif tau == ZERO:
                formula = abs(sigma)
    return page.work(symbol, formula, kinds.STRESS, value)


def round_the_surface(page: Page, spot: Spot, y: float, z: float) -> Expr:
    """Return τ along the circumference, at a point of a round surface."""
    up, across = _components(_stresses(page, spot, y, z, spot.element.forces(spot.s)))
    if z:
        return (across * size("y", y) - up * size("z", z)) / size("r", magnitude(y, z))
    return across if y > 0 else -across


def gauge(page: Page, spot: Spot, point: tuple[float, float], angle: float, value: float) -> Named:
    """Write ε = σ(cos²θ − ν·sin²θ)/E + τ·sinθ·cosθ/G, with τ along the circumference."""
    (element, s, layer), (y, z) = spot, point
    theta = named(Symbol("θ"), angle, kinds.ANGLE, terms.DEGREE)
    cos, sin = Function("cos", theta), Function("sin", theta)
    elastic, rigid = (terms.modulus(page, spot, letter) for letter in "EG")
    formula: Expr = ZERO
    if element.stresses(s, layer).sigma(y, z):
        sigma = Named(Symbol("σ"), normal_stresses.at_point(page, spot, y, z))
        poisson = page.work(Symbol("ν"), elastic / (2 * rigid) - ONE, kinds.NUMBER)
        formula = sigma * (cos**2 - poisson * sin**2) / elastic
    around = round_the_surface(page, spot, y, z)
    if around != ZERO:
        formula += around * sin * cos / rigid
    if element.thermal_strain(layer):
        formula += heat.expansion(page, spot) * heat.heating(page, element)
    degrees = page.display.number(math.degrees(angle))
    symbol = terms.with_place(stress_symbol(page, spot, "ε", ""), f"{degrees}°")
    return page.work(symbol, formula, kinds.STRAIN, value)
