"""The steps of the queries on sections and on stresses."""

from collections.abc import Callable
from dataclasses import replace

from torsioncli.formulas.expression import ONE, ZERO, Expr, Named, Symbol, added, value_of
from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z, TORSION
from torsioncli.messages import tr
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.outline import Axis
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import own_axes
from torsioncli.sections.written import size
from torsioncli.topics.member.queries.shear_stresses import on_cuts, shears_for
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.results.principal import SIGNS
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.regions import SIDES
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_axes, section_properties
from torsioncli.topics.member.working.sections.section_axes import if_it_gives
from torsioncli.topics.member.working.stresses import (
    normal_stresses,
    point_stresses,
    shear_stresses,
    torsion_stresses,
)
from torsioncli.topics.member.working.stresses.normal_stresses import force_or_zero, point_symbol
from torsioncli.topics.member.working.terms import Spot, stress_symbol
from torsioncli.working.symbols import joined

_OF_A_STATE = ("von_mises", "tresca", "principal", "sigma_1", "sigma_2", "principal_angle", *SIGNS)
_PEAKS = ("sigma_top", "sigma_bottom", "sigma_max", "tension", "compression")


def _numbers(question: Question) -> list[float]:
    """What follows the place: a level, a point, or an angle and a point."""
    values = question.solved.values
    words = [own for own in question.typed[1:] if own.lower() not in SIDES]
    words = [own for own in words if question.part not in (own, own.lower())]
    return [values.quantity(own).value for own in words]


def write_section_query(page: Page, question: Question, answer: Reading, spot: Spot) -> bool:
    """False if it is no query on a section."""
    name, layers = question.name, question.layers(spot.at)
    spot = spot._replace(layer=layers[0])
    if name in ("area", "J"):
        each = [spot._replace(layer=layer) for layer in layers]
        if question.part is not None:
            _part_area(page, spot, question.part)
            return True
        parts = [
            (section_properties.area if name == "area" else section_properties.torsion)(page, i)
            for i in each
        ]
        if len(parts) > 1:
            symbol = terms.of_section(page, spot, "A" if name == "area" else "J", by_layer=False)
            page.work(symbol, added(parts), question.kind, answer.value)
        return True
    steps: dict[str, Callable[[], Named]] = {
        "I": lambda: page.work(
            terms.inertia(page, spot).symbol, None, kinds.INERTIA, spot.section.inertia
        ),
        "I_xz": lambda: section_axes.inertia_xz(page, spot),
        "product_of_inertia": lambda: section_axes.product(page, spot),
        "I_max": lambda: section_axes.principal_inertia(page, spot, greater=True),
        "I_min": lambda: section_axes.principal_inertia(page, spot, greater=False),
        "principal_axis": lambda: section_axes.principal_axis(page, spot),
        "centroid": lambda: section_properties.centroid(page, spot, answer.value),
        "shear_centre": lambda: section_properties.shear_centre(page, spot, answer.value),
        "neutral_axis": lambda: normal_stresses.neutral_angle(page, spot),
    }
    if name not in steps and not name.startswith(("section_modulus", "first_moment")):
        return False
    section_properties.write_bending(page, spot._replace(layer=0))
    if name.startswith("section_modulus"):
        section_axes.section_modulus(page, spot, answer.value, in_xz=name.endswith("_xz"))
    elif name.startswith("first_moment") and answer.depth is not None:
        shear_stresses.first_moment(page, spot, answer.depth, "z" if name.endswith("xz") else "y")
    elif name.startswith("first_moment"):
        _own_moment(page, question, spot, "z" if name.endswith("xz") else "y")
    else:
        whole = steps[name]()
        if question.kind is kinds.INERTIA and terms.modular_ratio(spot) != ONE:
            assert isinstance(whole.symbol, Symbol)
            symbol = replace(whole.symbol, index=joined(whole.symbol.index, spot.layer_name))
            formula = whole / terms.modular_ratio(spot)
            page.work(replace(symbol, query=""), formula, kinds.INERTIA, answer.value)
    return True


def _of_part(page: Page, spot: Spot, letter: str, role: str, name: str) -> Symbol:
    own = terms.of_section(page, spot, letter, by_layer=False)
    return replace(own, index=joined(role, own.index, word(name.replace("_", " "))))


def _part_area(page: Page, spot: Spot, part: str) -> Named:
    value = point_shear.part_integrals(spot.section, part)[0]
    region = part_region(spot.section, part)
    chords = region.chords(region.levels[0], 1)
    formula = None
    if chords and len(region.levels) > 1:
        width, height = chords[0][1] - chords[0][0], region.levels[1] - region.levels[0]
        formula = if_it_gives(size("b", width) * size("h", height), value)
    return page.work(_of_part(page, spot, "A", "", part), formula, kinds.AREA, value)


def _own_centre(page: Page, question: Question, spot: Spot) -> tuple[Named, float, float]:
    """The area of the part or the material that is named, and the y and z of its centroid."""
    if question.part is None:
        return section_properties.area(page, spot), *spot.section.layer_centroid(spot.layer)
    area, about_z, about_y = point_shear.part_integrals(spot.section, question.part)
    scale = area * spot.section.modular_ratio(point_shear.part_layer(spot.section, question.part))
    return _part_area(page, spot, question.part), about_z / scale, about_y / scale


def _in_own_layer(question: Question, spot: Spot) -> Spot:
    if question.part is None or len(spot.section.layers) == 1:
        return spot._replace(layer=question.layers(spot.at)[0])
    return spot._replace(layer=point_shear.part_layer(spot.section, question.part))


def _own_moment(page: Page, question: Question, spot: Spot, about: Axis) -> Named:
    spot = _in_own_layer(question, spot)
    area, y, z = _own_centre(page, question, spot)
    arm: Expr = size(about, y if about == "y" else z)
    if about == "y" and (centroid := section_axes.centroid_step(page, spot)):
        arm = size("y", y + spot.section.centroid_height) - centroid
    formula = terms.modular_ratio(spot) * area * arm
    name = question.part or spot.layer_name
    return page.work(_of_part(page, spot, "Q", about.strip("y"), name), formula, kinds.VOLUME)


def write_own_force(page: Page, question: Question, answer: Reading, spot: Spot) -> None:
    """The mean σ of a part or a material, which is that at its centroid, and its ∫σ dA."""
    spot = _in_own_layer(question, spot)
    area, y, z = _own_centre(page, question, spot)
    mean = normal_stresses.at_point(page, spot, y, z)
    if question.name == "axial_force":
        symbol = _of_part(page, spot, "N", "", question.part or spot.layer_name)
        page.work(symbol, if_it_gives(mean * area, answer.value), kinds.FORCE, answer.value)


def write_stress_query(page: Page, question: Question, answer: Reading, spot: Spot) -> bool:
    """False if it is no query on a normal stress, on τ from V, or on a point."""
    name, (at, s, _) = question.name, spot
    is_of_shear = name.startswith("tau_shear") or (
        name == "tau_max" and at.is_bent and not page.structure.has(TORSION)
    )
    if name in _OF_A_STATE:
        point = _numbers(question)
        stressed = (
            point_stresses.at_point(page, spot, *point, part=question.part) if point else None
        )
        point_stresses.combined(page, spot, name, stressed)
    elif name == "gauge":
        values = question.solved.values
        angle, *point = _numbers(question) or [values.quantity(question.typed[0]).value]
        y, z = point or (spot.section.shape.extent[1], 0.0)
        point_stresses.gauge(page, spot, (y, z), angle, answer.value)
    elif name in ("sigma", "strain"):
        _write_fibre(page, question, answer, spot)
    elif name in ("tau", "gamma") and answer.depth is None:
        if (place := _point_of(question, spot)) is None:
            return False
        y, z, part = place
        stress = point_stresses.tau_at(page, spot, y, z, at.forces(s), part)
        if name == "gamma":
            formula = stress / terms.modulus(page, spot, "G")
            symbol = point_symbol(page, spot, "γ", "", y=y, z=z)
            page.work(symbol, formula, kinds.SHEAR_STRAIN, answer.value)
    elif name not in (*_PEAKS, "shear_flow", "shear_flow_xz") and not is_of_shear:
        return False
    elif not answer.value:  # a zero needs no line
        return True
    elif name in _PEAKS:
        _write_peak(page, question, answer, spot)
    elif is_of_shear:
        _write_shear(page, question, answer, spot)
    else:
        _write_flow(page, question, answer, spot)
    return True


def _point_of(question: Question, spot: Spot) -> tuple[float, float, str | None] | None:
    """The point that is asked for, or where τ peaks in the wall that is, if a shear acts."""
    words = [own.lower() for own in question.typed if own.lower() not in SIDES]
    if len(words) > 2:
        y, z = _numbers(question)
        return y, z, question.part
    wall = next((own.name for own in spot.section.shape.walls if own.name in words), None)
    found = point_shear.in_named_wall(spot.section, spot.at.forces(spot.s), wall) if wall else None
    return (found[1][1], found[1][0], wall) if found else None


def _write_fibre(page: Page, question: Question, answer: Reading, spot: Spot) -> None:
    y, *across = _numbers(question) if answer.depth is None else [answer.depth]
    z = across[0] if across else None
    if z is None:
        sigma = normal_stresses.at_level(page, spot, y)
    else:
        sigma = normal_stresses.at_point(page, spot, y, z)
    if question.name == "strain":
        formula: Expr = sigma / terms.modulus(page, spot, "E")
        if spot.at.thermal_strain(spot.layer):
            formula += terms.expansion(page, spot) * terms.heating(page, spot.at)
        symbol = point_symbol(page, spot, "ε", "", y=y, z=z)
        page.work(symbol, if_it_gives(formula, answer.value), kinds.NUMBER, answer.value)


def _write_peak(page: Page, question: Question, answer: Reading, spot: Spot) -> None:
    name = question.name
    if question.part is not None:
        region = part_region(spot.section, question.part)
        stresses = spot.at.stresses(spot.s, spot.layer, concentrated=True)
        across, up = stresses.slopes if any(stresses.slopes) else (0.0, 1.0)
        points = [region.farthest((sign * across, sign * up))[::-1] for sign in (1, -1)]
        value = -answer.value if name == "compression" else answer.value
        y, z = min(points, key=lambda point: abs(stresses.sigma(*point) - value))
        if name == "sigma_max":
            y, z = max(points, key=lambda point: abs(stresses.sigma(*point)))
        elif name in ("sigma_top", "sigma_bottom"):
            y = region.levels[-1 if name == "sigma_top" else 0]
            z = normal_stresses.z_of(spot, y, value, concentrated=True)
        normal_stresses.at_point(page, spot, y, z, concentrated=True)
    elif name in ("sigma_top", "sigma_bottom"):
        normal_stresses.surface(page, spot, on_top=name == "sigma_top")
    elif name == "sigma_max":
        normal_stresses.largest(page, spot)
    else:
        normal_stresses.extreme(page, spot, 1 if name == "tension" else -1)


def _write_shear(page: Page, question: Question, answer: Reading, spot: Spot) -> None:
    axis: Axis = "z" if question.name.endswith("_xz") else "y"
    section, part, forces = spot.section, question.part, spot.at.forces(spot.s)
    if answer.depth is None and part is None and axis == "y":
        point_stresses.largest_from_shear(page, spot)
        return
    if answer.depth is None:
        shears = shears_for(section, forces, axis)
        tau = on_cuts(section, spot.layer, forces, part, axis)
        if found := point_shear.wall_peak(section, spot.layer, shears, tau, part):
            role = joined("V" if axis == "y" else "Vz", word((part or "").replace("_", " ")))
            symbol = stress_symbol(page, spot, "τ", role)
            shear_stresses.in_wall(page, spot, found.cut, shears, symbol)
            return
    if answer.depth is None and axis == "y" and own_axes(section, forces):
        symbol = stress_symbol(page, spot, "τ", joined("V", part or ""))
        point_stresses.along_own_axes(page, symbol, answer.value)
        return
    levels = [answer.depth or 0.0]
    if answer.depth is None:
        levels = [point_shear.peak(section, spot.layer, forces, axis).level, 0.0]
    if answer.depth is None and part is not None:
        region = part_region(section, part)
        low, high = (
            region.farthest((0, s) if axis == "y" else (s, 0))[axis == "y"] for s in (-1, 1)
        )
        levels = [*(region.levels if axis == "y" else (low, high)), *levels]
        levels = [level for level in levels if low <= level <= high]
    layer = None if question.material is None and answer.depth is not None else spot.layer
    for level in levels:
        flow = point_shear.shear_flow(section, forces, level, axis)
        t = point_shear.width(section, level, axis, None, layer)
        if part is not None and flow:
            t = flow / answer.value
            widths = (own.width(level, side) for own in section.regions for side in (1, -1))
            is_shared = not differ(t, point_shear.width(section, level, axis, None, layer))
            if (
                axis == "y"
                and answer.depth is None
                and not is_shared
                and all(differ(t, own) for own in widths)
            ):
                continue
        if t and not differ(flow / t, answer.value):
            role = joined("V" if axis == "y" else "Vz", word((part or "").replace("_", " ")))
            symbol = point_symbol(page, spot, "τ", role, **{axis: level})
            cut = point_shear.Peak(answer.value, level, t)
            shear_stresses.at_level(page, spot, cut, axis, forces, symbol)
            return
    page.say(tr("The level at which VQ/It is largest is found numerically."))
    page.work(
        stress_symbol(page, spot, "τ", joined("V", part or "")), None, kinds.STRESS, answer.value
    )


def _write_flow(page: Page, question: Question, answer: Reading, spot: Spot) -> None:
    axis: Axis = "z" if question.name.endswith("_xz") else "y"
    shape, part = spot.section.shape, question.part
    symbol = stress_symbol(page, spot, "q", word((part or "").replace("_", " ")))
    walls = [i for i, wall in enumerate(shape.walls) if part in (None, wall.name)]
    if answer.depth is not None:
        symbol = point_symbol(page, spot, "q", "", **{axis: answer.depth})
        formula = shear_stresses.flow_formula(
            page, spot, answer.depth, axis, spot.at.forces(spot.s)
        )
    elif page.structure.has(TORSION) and shape.is_closed and walls:
        wall = max(walls, key=lambda i: shape.wall_stresses[i] * shape.walls[i].thickness)
        stress = torsion_stresses.wall_stress(page, spot, wall)
        formula = stress * size("t", shape.walls[wall].thickness)
    else:
        section_properties.write_section(page, spot)
        in_xy, in_xz = (force_or_zero(page, spot, own) for own in (ALONG_Y, ALONG_Z))
        needs_z = in_xz != ZERO or spot.section.couples_planes
        about_y = _own_moment(page, question, spot, "y")
        about_z = _own_moment(page, question, spot, "z") if needs_z else ZERO
        formula = normal_stresses.gradient(page, spot, in_xy, in_xz, about_y, about_z)
        formula = abs(formula) if value_of(formula) < 0 else formula
    page.work(symbol, formula, kinds.SHEAR_FLOW, answer.value)
