"""Q, the shear flow VQ/I and τ = VQ/It."""

from torsioncli.formulas.expression import (
    ZERO,
    Expr,
    Named,
    Root,
    Summation,
    Symbol,
    added,
    value_of,
)
from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z
from torsioncli.messages import tr
from torsioncli.numerics.scalars import differ, total
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Axis
from torsioncli.sections.shear import level_shear, point_shear
from torsioncli.sections.shear.wall_flows import WallCut
from torsioncli.sections.stress import Forces
from torsioncli.sections.written import size
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.sections.section_axes import centroid_step, inertia_xz, strips
from torsioncli.topics.member.working.stresses import normal_stresses
from torsioncli.topics.member.working.stresses.normal_stresses import force_or_zero, point_symbol
from torsioncli.topics.member.working.terms import Spot, if_it_gives, magnitude


def _of_cut(page: Page, spot: Spot, letter: str, role: str, level: float, axis: Axis) -> Symbol:
    symbol = terms.of_section(page, spot, letter, role, by_layer=False)
    return terms.with_place(symbol, terms.coordinate_label(page, axis, level))


def _chord(letter: str, diameter: float, level: float, axis: Axis) -> Expr:
    """Return the width of a disc at a level."""
    if diameter <= 2 * abs(level):
        return ZERO
    across = size(letter, diameter)
    return Root(across**2 - 4 * size(axis, level) ** 2) if level else across


def _round_moment(spot: Spot, level: float, axis: Axis) -> Expr:
    def of_disc(letter: str, diameter: float) -> Expr:
        chord = _chord(letter, diameter, level, axis)
        return chord if chord == ZERO else chord**3

    return added(
        terms.modular_ratio(spot._replace(layer=layer))
        * (of_disc("D", ring.diameter) - of_disc("d", ring.bore))
        / 12
        for layer, ring in enumerate(spot.section.rings)
    )


def _beyond(spot: Spot, level: float, axis: Axis, about: Axis) -> list[Expr]:
    """Return b·h·y, or b·h·z, of each rectangle beyond a level."""
    parts = []
    for strip in strips(spot):
        start, end = (strip.low, strip.high) if axis == "y" else (strip.left, strip.right)
        if end > level and differ(end, level):
            if start < level:
                strip = strip._replace(low=level) if axis == "y" else strip._replace(left=level)
            b, h, y, z = strip.sizes
            parts.append(strip.ratio * b * h * (y if about == "y" else z))
    return parts


def _on_one_side(spot: Spot, level: float, centroid: Named, *, above: bool) -> list[Expr]:
    """Return b·h·(y − ȳ) of each rectangle on one side, with y from the lowest fibre."""
    parts, base = [], spot.section.centroid_height
    for strip in strips(spot):
        near, far = (strip.low, strip.high) if above else (strip.high, strip.low)
        if (far > level) != above or not differ(far, level):
            continue
        is_cut = (near < level) == above and differ(near, level)
        if is_cut and not level:
            edge = size("y", total(far, base)) if total(far, base) else ZERO
            depth = edge - centroid if above else centroid - edge
            parts.append(strip.ratio * strip.sizes[0] * depth**2 / 2)
            continue
        low, high = sorted((level if is_cut else near, far))
        b, h, _, _ = strip._replace(low=low, high=high).sizes
        y = size("y", total(low, high) / 2 + base)
        parts.append(strip.ratio * b * h * (y - centroid if above else centroid - y))
    return parts


def _about_the_centroid(
    page: Page, spot: Spot, level: float, symbol: Symbol, value: float
) -> Named | None:
    """Write Q from the side with fewer parts. Keep both, as a wrong ȳ makes them differ."""
    if (centroid := centroid_step(page, spot)) is None:
        return None
    sides = sorted((_on_one_side(spot, level, centroid, above=a) for a in (True, False)), key=len)
    formula, other = (if_it_gives(added(parts), value) if parts else None for parts in sides)
    if formula is None:
        return None
    general = None
    if len(sides[0]) > 1:
        weight = Symbol("n") * Symbol("A") if spot.section.layers[1:] else Symbol("A")
        general = abs(Summation(weight * (Symbol("y") - centroid.symbol)))
    result = page.work(symbol, formula, kinds.VOLUME, value, general=general)
    if other and (step := page.step_of(result)):
        page.graph.other_ways[step] = other
    return result


def first_moment(
    page: Page, spot: Spot, level: float, axis: Axis = "y", about: Axis | None = None
) -> Named:
    """Write Q of all beyond a level: ∫y dA, or ∫z dA, as `about` says."""
    about = about or axis
    value = level_shear._cuts(spot.section, axis).first_moments(level)[about == axis]
    parts = _beyond(spot, level, axis, about)
    formula = _round_moment(spot, level, axis) if spot.section.is_round else added(parts)
    general = Summation(Symbol("b") * Symbol("h") * Symbol(about)) if len(parts) > 1 else None
    if general and len(spot.section.layers) > 1:
        general = Summation(Symbol("n") * general.body)
    symbol = _of_cut(page, spot, "Q", "z" if about == "z" else "", level, axis)
    if axis == about == "y" and (found := _about_the_centroid(page, spot, level, symbol, value)):
        return found
    known = if_it_gives(formula, value) if formula != ZERO else None
    return page.work(symbol, known, kinds.VOLUME, value, general=general)


def _shared_width(spot: Spot, level: float, axis: Axis, value: float) -> Expr | None:
    """Return Σnt/n, if that is what gives this width."""
    cuts = level_shear._cuts(spot.section, axis)
    for side in (1, -1):
        layers = cuts.layers_at(level, side)
        if len(layers) > 1:
            ratios = {i: terms.modular_ratio(spot._replace(layer=i)) for i in layers}
            whole = added(
                n * size("t", cuts.regions[i].width(level, side)) for i, n in ratios.items()
            )
            if formula := if_it_gives(whole / terms.modular_ratio(spot), value):
                return formula
    return None


def width(page: Page, spot: Spot, level: float, axis: Axis, value: float) -> Named:
    formula = None
    if spot.section.is_round:
        diameter, bore = spot.section.rings[-1].diameter, spot.section.rings[0].bore
        solid = _chord("D", diameter, level, axis) - _chord("d", bore, level, axis)
        formula = if_it_gives(solid, value)
    if shared := _shared_width(spot, level, axis, value):
        remark = tr("(Σnt/n, as materials side by side share the flow)")
        symbol = _of_cut(page, spot, "t", spot.layer_name, level, axis)
        return page.work(symbol, shared, kinds.SIZE, value, remark=remark)
    if formula is None:
        return size("t", value)
    return page.work(_of_cut(page, spot, "t", "", level, axis), formula, kinds.SIZE, value)


def flow_formula(
    page: Page, spot: Spot, level: float, axis: Axis, forces: Forces, t: Expr | None = None
) -> Expr:
    """Return VQ/I from the shear forces that are in `forces`; or VQ/It, with `t`."""
    section_properties.write_section(page, spot)
    in_xy = force_or_zero(page, spot, ALONG_Y) if forces.V else ZERO
    in_xz = force_or_zero(page, spot, ALONG_Z) if forces.V_xz else ZERO
    if spot.section.couples_planes:
        about = [first_moment(page, spot, level, axis, arm) for arm in ("y", "z")]
        flow = abs(normal_stresses.gradient(page, spot, in_xy, in_xz, about[0], about[1]))
        return flow if t is None else flow / t
    inertia = terms.inertia(page, spot)
    if axis == "z":
        in_xy, inertia = in_xz, inertia_xz(page, spot)
    above = magnitude(in_xy) * first_moment(page, spot, level, axis)
    return above / (inertia if t is None else inertia * t)


def at_level(
    page: Page,
    spot: Spot,
    cut: point_shear.Peak,
    axis: Axis,
    forces: Forces,
    symbol: Symbol | None = None,
) -> Named:
    symbol = symbol or point_symbol(
        page, spot, "τ", "V" if axis == "y" else "Vz", **{axis: cut.level}
    )
    formula = None
    if cut.tau:
        t = width(page, spot, cut.level, axis, cut.width)
        formula = flow_formula(page, spot, cut.level, axis, forces, t)
    return page.work(symbol, formula, kinds.STRESS, cut.tau)


def _wall_moment(page: Page, spot: Spot, cut: WallCut, about: Axis) -> Expr:
    """Write Q or Q_z at a cut across a wall, which is b·t·y where the wall keeps one y."""
    index, section = about == "y", spot.section
    value, arm, name = cut.moments[index], cut.at[index], "" if index else "z"
    if not value:
        return ZERO
    symbol = point_symbol(page, spot, "Q", name, y=cut.at[1], z=cut.at[0])
    formula, remark = None, ""
    if section.is_round:
        radius = size("r", abs(complex(*cut.at)))
        across = size("z" if index else "y", abs(cut.at[not index]))
        formula = first_moment(page, spot, 0.0) / 2 * across / radius
    elif section.shape.walls and arm and not cut.direction[index]:
        length = size("b", abs(value / (cut.thickness * arm)))
        if value_of(length) <= section.regions[0].size:
            remark = tr("(b runs from the cut to where the flow is zero)")
            formula = length * size("t", cut.thickness) * size(about, abs(arm))
    moment = page.work(symbol, formula, kinds.VOLUME, abs(value), remark=remark)
    return moment if value > 0 else -moment


def in_wall(page: Page, spot: Spot, cut: WallCut, forces: Forces, symbol: Symbol) -> Named:
    """Write τ along a wall, from the shear forces that are in `forces`."""
    section = spot.section
    value = abs(cut.stress(section.gradient(forces.V, forces.V_xz)))
    section_properties.write_section(page, spot)
    in_xy = force_or_zero(page, spot, ALONG_Y) if forces.V else ZERO
    in_xz = force_or_zero(page, spot, ALONG_Z) if forces.V_xz else ZERO
    t = size("t", cut.thickness)
    if section.couples_planes or (forces.V and forces.V_xz):
        about_y, about_z = (_wall_moment(page, spot, cut, about) for about in ("y", "z"))
        formula = abs(normal_stresses.gradient(page, spot, in_xy, in_xz, about_y, about_z)) / t
    else:
        force, inertia = (in_xy, terms.inertia) if forces.V else (in_xz, inertia_xz)
        unsigned = cut._replace(moments=(abs(cut.moments[0]), abs(cut.moments[1])))
        moment = _wall_moment(page, spot, unsigned, "y" if forces.V else "z")
        formula = magnitude(force) * moment / (inertia(page, spot) * t)
    remark = tr("(along the wall, from a cut across it)")
    return page.work(symbol, formula, kinds.STRESS, value, remark=remark)


def of_resultant(page: Page, spot: Spot, symbol: Symbol, value: float) -> Named:
    """Write VQ/It on a round section, where the two shear forces act as their resultant."""
    cut = point_shear.peak(spot.section, spot.layer, Forces(V=1.0))
    above = normal_stresses.resultant(page, spot, ALONG_Y, ALONG_Z)
    moment, t = first_moment(page, spot, cut.level), width(page, spot, cut.level, "y", cut.width)
    return page.work(symbol, above * moment / (terms.inertia(page, spot) * t), kinds.STRESS, value)
