"""The steps of the queries on shear stress, shear strain and shear flow."""

from torsioncli.formulas.expression import ZERO, Named, Symbol
from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z, TORSION
from torsioncli.messages import tr
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.written import size
from torsioncli.topics.member.queries.shear_stresses import on_cuts, shears_for
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.results.zones import SIDES
from torsioncli.topics.member.working import fittings, terms
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.queries.forces import is_twisted
from torsioncli.topics.member.working.queries.sections import part_moment
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.stresses import (
    normal_stresses,
    point_stresses,
    shear_stresses,
    torsion_stresses,
)
from torsioncli.topics.member.working.stresses.normal_stresses import force_or_zero, point_symbol
from torsioncli.topics.member.working.terms import stress_symbol
from torsioncli.working.symbols import joined


def largest(asked: Asked) -> None:
    page, spot, has_torsion = asked.page, asked.spot, asked.page.structure.has(TORSION)
    if fittings.spring_stress(page, spot.element):
        return
    if has_torsion and asked.question.part is not None:
        asked.state_value()
    elif spot.element.is_bent and not has_torsion:
        from_shear_force(asked)
    elif is_twisted(asked):
        torsion_stresses.tau_max(page, spot)


def least(asked: Asked) -> None:
    if is_twisted(asked):
        torsion_stresses.tau_min(asked.page, asked.spot)


def largest_strain(asked: Asked) -> None:
    if is_twisted(asked):
        _write_strain(asked, torsion_stresses.tau_max(asked.page, asked.spot))


def _write_strain(asked: Asked, tau: Named, symbol: Symbol | None = None) -> None:
    """Write γ = τ/G, by default with the index of τ."""
    assert isinstance(tau.symbol, Symbol)
    symbol = symbol or Symbol("γ", tau.symbol.index, tau.symbol.argument)
    asked.work(tau / terms.modulus(asked.page, asked.spot, "G"), symbol)


def inside(asked: Asked) -> None:
    """Write τ at a point, in a wall or at a radius, and then γ if that is what is asked for."""
    page, spot, radius = asked.page, asked.spot, asked.reading.depth
    is_strain, strain_symbol = asked.kind is kinds.SHEAR_STRAIN, None
    if radius is None and (point := _point_of(asked)):
        y, z, part = point
        tau = point_stresses.tau_at(page, spot, y, z, spot.element.forces(spot.s), part)
        strain_symbol = point_symbol(page, spot, "γ", "", y=y, z=z)
    elif not is_twisted(asked):
        return
    elif radius is None:
        shape, typed = spot.section.shape, {text.lower() for text in asked.question.typed}
        walls = [i for i, wall in enumerate(shape.walls) if wall.name.lower() in typed]
        wall = max(walls, key=shape.wall_stresses.__getitem__)
        tau = torsion_stresses.wall_stress(page, spot, wall)
    else:
        symbol = stress_symbol(page, spot, "τ", "")
        where = joined(symbol.argument, "r=" + page.display.show(radius, kinds.SIZE))
        formula = torsion_stresses.at_radius(page, spot, size("r", radius))
        value = None if is_strain else asked.value
        tau = page.work(Symbol("τ", symbol.index, where), formula, kinds.STRESS, value)
    if is_strain:
        _write_strain(asked, tau, strain_symbol)


def _point_of(asked: Asked) -> tuple[float, float, str | None] | None:
    """Return the point that is named, or where τ peaks in the wall that is, if a shear acts."""
    spot = asked.spot
    words = [text.lower() for text in asked.question.typed if text.lower() not in SIDES]
    if len(words) > 2:
        y, z = asked.numbers()
        return y, z, asked.question.part
    name = next((wall.name for wall in spot.section.shape.walls if wall.name in words), None)
    found = (
        point_shear.in_named_wall(spot.section, spot.element.forces(spot.s), name) if name else None
    )
    return (found[1][1], found[1][0], name) if found else None


def _part_name(asked: Asked) -> str:
    return word((asked.question.part or "").replace("_", " "))


def from_shear_force(asked: Asked) -> None:
    """Write VQ/It at the level that is named, or where it is largest. A zero needs no line."""
    page, spot, axis, part = asked.page, asked.spot, asked.axis, asked.question.part
    section, forces = spot.section, spot.element.forces(spot.s)
    role = joined("V" if axis == "y" else "Vz", _part_name(asked))
    plain_symbol = stress_symbol(page, spot, "τ", joined("V", part or ""))
    if not asked.value:
        return
    if asked.reading.depth is None:
        if part is None and axis == "y":
            point_stresses.largest_from_shear(page, spot)
            return
        shears = shears_for(section, forces, axis)
        tau = on_cuts(section, spot.layer, forces, part, axis)
        if found := point_shear.wall_peak(section, spot.layer, shears, tau, part):
            symbol = stress_symbol(page, spot, "τ", role)
            shear_stresses.in_wall(page, spot, found.cut, shears, symbol)
            return
        if axis == "y" and upright_axes(section, forces):
            point_stresses.along_upright_axes(page, plain_symbol, asked.value)
            return
    if cut := _cut_that_gives(asked):
        symbol = point_symbol(page, spot, "τ", role, **{axis: cut.level})
        shear_stresses.at_level(page, spot, cut, axis, forces, symbol)
    else:
        page.say(tr("The level at which VQ/It is largest is found numerically."))
        asked.work(None, plain_symbol)


def _cut_that_gives(asked: Asked) -> point_shear.Peak | None:
    """Return the straight cut whose VQ/It is the answer, if it lies at a level that is known."""
    spot, axis, part, depth = asked.spot, asked.axis, asked.question.part, asked.reading.depth
    section, forces = spot.section, spot.element.forces(spot.s)
    levels = [depth or 0.0]
    if depth is None:
        levels = [point_shear.peak(section, spot.layer, forces, axis).level, 0.0]
    if depth is None and part is not None:
        region = part_region(section, part)
        low, high = (
            region.farthest((0, s) if axis == "y" else (s, 0))[axis == "y"] for s in (-1, 1)
        )
        levels = [*(region.levels if axis == "y" else (low, high)), *levels]
        levels = [level for level in levels if low <= level <= high]
    layer = None if asked.question.material is None and depth is not None else spot.layer
    for level in levels:
        flow = point_shear.shear_flow(section, forces, level, axis)
        t = whole_width = point_shear.width(section, level, axis, None, layer)
        if part is not None and flow:
            t = flow / asked.value
            widths = (region.width(level, side) for region in section.regions for side in (1, -1))
            is_known = axis == "z" or depth is not None or not differ(t, whole_width)
            if not is_known and all(differ(t, width) for width in widths):
                continue
        if t and not differ(flow / t, asked.value):
            return point_shear.Peak(asked.value, level, t)
    return None


def flow(asked: Asked) -> None:
    page, spot, part, depth = asked.page, asked.spot, asked.question.part, asked.reading.depth
    shape, symbol = spot.section.shape, stress_symbol(page, spot, "q", _part_name(asked))
    walls = [i for i, wall in enumerate(shape.walls) if part in (None, wall.name)]
    if not asked.value:
        return
    if depth is not None:
        symbol = point_symbol(page, spot, "q", "", **{asked.axis: depth})
        formula = shear_stresses.flow_formula(
            page, spot, depth, asked.axis, spot.element.forces(spot.s)
        )
    elif page.structure.has(TORSION) and shape.is_closed and walls:
        wall = max(walls, key=lambda i: shape.wall_stresses[i] * shape.walls[i].thickness)
        tau = torsion_stresses.wall_stress(page, spot, wall)
        formula = tau * size("t", shape.walls[wall].thickness)
    else:
        section_properties.write_section(page, spot)
        in_xy, in_xz = (force_or_zero(page, spot, freedom) for freedom in (ALONG_Y, ALONG_Z))
        about_y = part_moment(asked, "y")
        about_z = part_moment(asked, "z") if in_xz != ZERO or spot.section.couples_planes else ZERO
        formula = normal_stresses.gradient(page, spot, in_xy, in_xz, about_y, about_z)
        formula = terms.magnitude(formula)
    asked.work(formula, symbol)
