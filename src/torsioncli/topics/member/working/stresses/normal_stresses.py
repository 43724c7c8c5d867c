"""σ from the axial force and the moments of both planes, at a point or where it is extreme."""

from dataclasses import replace

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Expr,
    Function,
    Named,
    Root,
    Symbol,
    named,
    value_of,
)
from torsioncli.mechanics.actions import (
    ALONG_X,
    AXIAL,
    BENDING,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    Action,
    Freedom,
)
from torsioncli.messages import tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.sections.stress import neutral_axis
from torsioncli.sections.written import size
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_axes, section_properties
from torsioncli.topics.member.working.statics.internal import layer_force
from torsioncli.topics.member.working.terms import Spot, stress_symbol
from torsioncli.working.symbols import joined


def factor(spot: Spot, action: Action) -> Expr:
    """Return the stress concentration factor K, or 1."""
    value = spot.element.factor(action, spot.s)
    return ONE if value == 1 else named(Symbol("K"), value, kinds.NUMBER)


def axial(page: Page, spot: Spot) -> Named:
    """Write σ = N/A, with the force in that layer."""
    element, s, layer = spot
    formula = layer_force(page, spot, AXIAL) / section_properties.area(page, spot)
    varies = element.piece.tapered or len(element.law(ALONG_X)) > 1
    symbol = stress_symbol(page, spot, "σ", "N" if element.is_bent else "")
    symbol = replace(symbol, argument=page.place(element, s) if varies else "")
    symbol = terms.with_query(page, symbol, "sigma_axial", spot, varies=varies, by_layer=True)
    return page.work(symbol, formula, kinds.STRESS, element.sigma_axial(s, layer))


def force_or_zero(page: Page, spot: Spot, freedom: Freedom) -> Expr:
    if page.vanishes(spot.element.force(freedom, spot.s)):
        return ZERO
    return terms.force(page, freedom, spot.element, spot.s)


def resultant(page: Page, spot: Spot, in_xy: Freedom, in_xz: Freedom) -> Named:
    """Write the resultant of the shear forces, or of the moments, of both planes."""
    element, s, _ = spot
    first, second = (terms.force(page, freedom, element, s) for freedom in (in_xy, in_xz))
    symbol = terms.force_symbol(page, in_xy, element, s)
    symbol = Symbol(LETTERS[in_xy].force, joined("res", symbol.index), symbol.argument)
    symbol = terms.with_query(page, symbol, f"{in_xy.force}_resultant", spot, varies=True)
    return page.work(symbol, Root(first**2 + second**2), in_xy.force_kind)


def gradient(page: Page, spot: Spot, in_xy: Expr, in_xz: Expr, y: Expr, z: Expr) -> Expr:
    """Return M·y/I + M_xz·z/I_xz, or its like for a section with I_yz; also for V and Q."""
    inertia = terms.inertia(page, spot)
    if not spot.section.couples_planes:
        if in_xz == ZERO or z == ZERO:
            return in_xy * y / inertia
        return in_xy * y / inertia + in_xz * z / section_axes.inertia_xz(page, spot)
    other, both = section_axes.inertia_xz(page, spot), section_axes.product(page, spot)
    above = (in_xy * other - in_xz * both) * y + (in_xz * inertia - in_xy * both) * z
    return above / (inertia * other - both**2)


def _loads(page: Page, spot: Spot, *, concentrated: bool) -> tuple[Expr, Expr, Expr]:
    """Return N/A and the two moments, each with its K if `concentrated`."""
    element, s, layer = spot
    section_properties.write_section(page, spot)
    uniform = ZERO if page.vanishes(element.sigma_axial(s, layer)) else axial(page, spot)
    in_xy, in_xz = (force_or_zero(page, spot, freedom) for freedom in (SLOPE_XY, SLOPE_XZ))
    if not concentrated:
        return uniform, in_xy, in_xz
    return (
        factor(spot, AXIAL) * uniform,
        factor(spot, BENDING) * in_xy,
        factor(spot, BENDING_XZ) * in_xz,
    )


def formula_at(page: Page, spot: Spot, y: Expr, z: Expr, *, concentrated: bool = False) -> Expr:
    uniform, in_xy, in_xz = _loads(page, spot, concentrated=concentrated)
    ratio = terms.modular_ratio(spot)
    return uniform - gradient(page, spot, ratio * in_xy, ratio * in_xz, y, z)


def point_symbol(
    page: Page, spot: Spot, letter: str, role: str, **coordinates: float | None
) -> Symbol:
    """Return a symbol whose argument names the point, as in σ(A; y=20 mm)."""
    symbol = replace(stress_symbol(page, spot, "σ", role), letters=letter)
    places = (
        terms.coordinate_label(page, name, value)
        for name, value in coordinates.items()
        if value is not None and page.knows(value)
    )
    return terms.with_place(symbol, *places)


def at_point(page: Page, spot: Spot, y: float, z: float, *, concentrated: bool = False) -> Named:
    value = spot.element.stresses(spot.s, spot.layer, concentrated=concentrated).sigma(y, z)
    formula = formula_at(page, spot, size("y", y), size("z", z), concentrated=concentrated)
    return page.work(point_symbol(page, spot, "σ", "", y=y, z=z), formula, kinds.STRESS, value)


def z_of(spot: Spot, y: float, sigma: float, *, concentrated: bool = False) -> float:
    """Return the z across a level at which σ has that value."""
    stresses = spot.element.stresses(spot.s, spot.layer, concentrated=concentrated)
    return total(sigma, -stresses.sigma(y)) / stresses.slopes[0] if stresses.slopes[0] else 0.0


def at_level(page: Page, spot: Spot, y: float) -> Named:
    value = spot.element.sigma(spot.s, spot.layer, y)
    formula = formula_at(page, spot, size("y", y), size("z", z_of(spot, y, value)))
    return page.work(point_symbol(page, spot, "σ", "", y=y), formula, kinds.STRESS, value)


def _by_moduli(page: Page, spot: Spot, y: float, z: float) -> Expr:
    """Return N/A ± M/W ± M_xz/W_xz, at the corner on the side of y and z."""
    formula, in_xy, in_xz = _loads(page, spot, concentrated=True)
    shape = spot.section.shape
    if in_xy != ZERO:
        term = in_xy / section_axes.section_modulus(page, spot, shape.section_modulus, in_xz=False)
        formula += -term if y > 0 else term
    if in_xz != ZERO:
        value = shape.inertia_xz / shape.farthest((1, 0))[0]
        term = in_xz / section_axes.section_modulus(page, spot, value, in_xz=True)
        formula += -term if z > 0 else term
    return formula


def _in_fibre(page: Page, spot: Spot, symbol: Symbol, y: Named, z: float, value: float) -> Named:
    if spot.section.shape.by_properties and not spot.section.couples_planes:
        formula = _by_moduli(page, spot, value_of(y), z)
    else:
        formula = formula_at(page, spot, y, size("z", z), concentrated=True)
    return page.work(symbol, formula, kinds.STRESS, value)


def surface(page: Page, spot: Spot, *, on_top: bool) -> Named:
    element, s, layer = spot
    if not element.is_bent:
        return extreme(page, spot, 1)
    role, y = tr("top") if on_top else tr("bottom"), spot.section.fibres[layer][on_top]
    value = element.sigma_top(s, layer) if on_top else element.sigma_bottom(s, layer)
    symbol = stress_symbol(page, spot, "σ", role, "sigma_top" if on_top else "sigma_bottom")
    z = z_of(spot, y, value, concentrated=True)
    return _in_fibre(page, spot, symbol, terms.height(page, spot, y, role), z, value)


def extreme(page: Page, spot: Spot, sign: int) -> Named:
    """Write the greatest (1) or the least (−1) σ in the layer."""
    element, s, layer = spot
    section, stresses = spot.section, element.stresses(s, layer, concentrated=True)
    (across, up), value = stresses.slopes, stresses.extremes[sign > 0]
    # Among the results, σmax is the largest magnitude.
    is_lesser_tension = sign > 0 and value > 0 and total(*stresses.extremes) < 0
    role = "t" if is_lesser_tension else tr("max") if sign > 0 else tr("min")
    symbol = stress_symbol(page, spot, "σ", role)
    if not element.is_bent:
        mean, peak = axial(page, spot), factor(spot, AXIAL)
        return mean if peak == ONE else page.work(symbol, peak * mean, kinds.STRESS, value)
    if not across:
        return surface(page, spot, on_top=sign * up > 0)
    if section.is_round:
        uniform, in_xy, in_xz = _loads(page, spot, concentrated=True)
        moment: Expr = Root(in_xy**2 + in_xz**2)
        if factor(spot, BENDING) == factor(spot, BENDING_XZ):
            moment = factor(spot, BENDING) * resultant(page, spot, SLOPE_XY, SLOPE_XZ)
        radius = terms.height(page, spot, section.fibres[layer][1])
        bending = terms.modular_ratio(spot) * moment * Named(Symbol("r"), radius.body)
        bending = bending / terms.inertia(page, spot)
        return page.work(symbol, uniform + (bending if sign > 0 else -bending), kinds.STRESS, value)
    z, y = section.layers[layer].shape.farthest((sign * across, sign * up))
    y, z = total(y, -section.neutral_axis), total(z, -section.centroid_z)
    return _in_fibre(page, spot, symbol, terms.height(page, spot, y), z, value)


def largest(page: Page, spot: Spot) -> Named:
    """Write the σ of largest magnitude, which is the tension in a tie."""
    least, greatest = spot.element.stresses(spot.s, spot.layer, concentrated=True).extremes
    return extreme(page, spot, 1 if total(least, greatest) >= 0 else -1)


def neutral_angle(page: Page, spot: Spot) -> Named:
    section_properties.write_section(page, spot)
    in_xy, in_xz = (force_or_zero(page, spot, freedom) for freedom in (SLOPE_XY, SLOPE_XZ))
    inertia, other = terms.inertia(page, spot), section_axes.inertia_xz(page, spot)
    both = section_axes.product(page, spot) if spot.section.couples_planes else ZERO
    above, below = in_xy * both - in_xz * inertia, in_xy * other - in_xz * both
    formula = Function("atan", above / below) if value_of(above) and value_of(below) else None
    symbol = stress_symbol(page, spot._replace(layer=0), "β", "", "neutral_axis")
    value = neutral_axis(spot.section, spot.element.forces(spot.s))
    return page.work(symbol, formula, kinds.ANGLE, value, unit=terms.DEGREE)
