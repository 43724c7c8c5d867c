"""The data and the signs."""

import math
from contextlib import suppress

from torsioncli.formulas.expression import (
    ONE,
    Amount,
    Datum,
    Expr,
    Named,
    Symbol,
    in_symbols,
    named,
    value_of,
)
from torsioncli.mechanics.actions import ABOUT_X, ACTIONS, ALONG_Y
from torsioncli.mechanics.structure import Gap
from torsioncli.messages import InputError, listed, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.parser import parse
from torsioncli.quantities.quantity import Quantity
from torsioncli.topics.member.entry_keys import ForceKeys
from torsioncli.topics.member.resolving.directions import DIRECTIONS, components, read_direction
from torsioncli.topics.member.results.keywords import support_type, word
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.loads import NumberedLoads, SpanLoad
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections.dimensions import write_dimensions
from torsioncli.topics.member.working.statics.derived_loads import derived_loads
from torsioncli.topics.member.working.statics.lengthwise_statics import geared, wheels
from torsioncli.topics.member.working.terms import E, G, L, Spot, modulus, speed, where
from torsioncli.working.items import Cell, Picture, Typed
from torsioncli.working.materials import constant, write_allowables, write_constants
from torsioncli.working.page import MOST_ROWS, MOST_WORKED
from torsioncli.working.writer import write_givens

_ORDINARY_PLACE = 0.618  # a share of a span at which no usual formula is zero
_SAME_LOAD = 1e-6


def write_data(page: Page, loads: NumberedLoads) -> None:
    page.step(tr("Data and signs"))
    write_givens(page)
    _elements(page)
    write_dimensions(page)
    write_materials(page, weighs=any(load.weight_of for load in page.structure.distributed))
    _restraints(page)
    _loads(page, loads)
    if page.structure.hinges and page.solution.beams:
        page.say(tr("Hinges: {points}.", points=listed(page.structure.hinges)))
    for action in page.structure.actions:
        page.say(tr(WORDING[action].signs))
    page.items.append(Picture("sketch"))
    write_moduli(page)


def write_properties(page: Page) -> None:
    """Write the data of a file that has materials or sections, and no member."""
    page.step(tr("Data"))
    write_givens(page)
    if page.solved.model.keys.sections:
        write_dimensions(page)
        page.items.append(Picture("sketch"))
    write_constants(page)


def _moduli_used(page: Page) -> set[str]:
    return {action.letters[0] for action in page.structure.material_actions}


def datum(page: Page, value: float | None, kind: Kind) -> Cell:
    if value is None or not page.knows(value):
        return ""
    return (page.exact and page.exact.form(value)) or Datum(value, kind)


def _elements(page: Page) -> None:
    rows: list[list[Cell]] = []
    for element in page.elements_and_rods:
        materials = dict.fromkeys(material.name for _, material in element.section().layers)
        segment, is_first = element.segment, not element.piece.offset
        heating = None if segment.is_rigid else segment.temperature_change
        rows.append(
            [
                page.names.element(element),
                "" if segment.is_rod else page.place(element, 0.0),
                page.place(element, element.length),
                datum(page, element.length, kinds.LENGTH),
                tr("rigid") if segment.is_rigid else listed(materials),
                datum(page, heating, kinds.TEMPERATURE),
                datum(page, segment.misfit if is_first else None, kinds.DEFLECTION),
            ]
        )
    strains: list[Cell] = [Symbol("ΔT"), tr("Misfit e")]
    page.table([tr("Segment"), tr("From"), tr("To"), L, tr("Material"), *strains], rows)


def write_materials(page: Page, *, weighs: bool) -> None:
    segments = [elements[0].segment for elements in page.solution.by_segment.values()]
    layers = (layer for each in segments if not each.is_rigid for layer in each.section.layers)
    is_heated = any(segment.temperature_change is not None for segment in segments)
    used = _moduli_used(page)
    rows: list[list[Cell]] = [
        [
            material.name,
            datum(page, material.shear_modulus if "G" in used else None, kinds.MODULUS),
            datum(page, material.elastic_modulus if "E" in used else None, kinds.MODULUS),
            datum(page, material.alpha if is_heated else None, kinds.EXPANSION),
            datum(page, material.density if weighs else None, kinds.WEIGHT_DENSITY),
            datum(page, material.tau_adm, kinds.STRESS),
            datum(page, material.sigma_adm, kinds.STRESS),
            datum(page, material.sigma_adm_tension, kinds.STRESS),
            datum(page, material.sigma_adm_compression, kinds.STRESS),
            datum(page, material.tau_yield, kinds.STRESS),
            datum(page, material.sigma_yield, kinds.STRESS),
        ]
        for material in {material.name: material for _, material in layers}.values()
    ]
    allowables = Symbol("τ", "adm"), *(Symbol("σ", index) for index in ("adm", "adm,t", "adm,c"))
    limits = *allowables, Symbol("τ", "Y"), Symbol("σ", "Y")
    page.table([tr("Material"), G, E, Symbol("α"), Symbol("γ"), *limits], rows)


def _gap(page: Page, gap: Gap | None) -> Cell:
    if gap is None:
        return ""
    return datum(page, abs(gap.high or gap.low or 0.0), gap.freedom.movement_kind)


def _restraints(page: Page) -> None:
    structure = page.structure
    typed = [support for support in structure.supports if support.kind != "rod"]
    headings: list[Cell] = [tr("Support"), tr("Type"), tr("Gap")]
    supports: list[list[Cell]] = [[s.point, support_type(s), _gap(page, s.gap)] for s in typed]
    for freedom, letters in LETTERS.items():
        headings += [
            tr("Imposed {movement} = {letter}", movement=letters.movement, letter=letters.imposed),
            tr("Spring {letter} on {movement}", letter=letters.spring, movement=letters.movement),
        ]
        for row, support in zip(supports, typed, strict=True):
            imposed, stiffness = support.restraint(freedom)
            if support.gap and support.gap.freedom is freedom:
                imposed, stiffness = None, support.gap.stiffness
            elif support.rods_alone and freedom is ALONG_Y:
                imposed = stiffness = None
            row += [
                datum(page, imposed, freedom.movement_kind),
                datum(page, stiffness, letters.spring_kind),
            ]
    page.table(headings, supports)
    constraints: list[list[Cell]] = [
        [
            f"{constraint.first}–{constraint.second}",
            word(constraint.kind),
            *(datum(page, radius, kinds.SIZE) for radius in constraint.radii or (None, None)),
            *(datum(page, teeth, kinds.NUMBER) for teeth in constraint.teeth or (None, None)),
            datum(page, None if constraint.gap else constraint.misfit, kinds.ANGLE),
            _gap(page, constraint.gap),
        ]
        for constraint in structure.constraints
    ]
    sizes = [tr("Radii r"), "", tr("Teeth z"), ""]
    page.table([tr("Connection"), tr("Type"), *sizes, tr("Misfit α"), tr("Gap")], constraints)
    factors: list[list[Cell]] = [
        [
            f"{k.point} ({k.segment})",
            *(
                datum(page, factor if factor != 1 else None, kinds.NUMBER)
                for factor in (k.factors.get(action) for action in ACTIONS)
            ),
        ]
        for k in structure.concentrations
    ]
    page.table([tr("Stress concentration K"), *(tr(WORDING[a].name) for a in ACTIONS)], factors)


def _loads(page: Page, loads: NumberedLoads) -> None:
    rows: list[list[Cell]] = []

    def add(size: Expr, place: str) -> None:
        assert isinstance(size, Named) and isinstance(size.body, Amount)
        rows.append([size.symbol, datum(page, size.body.value, size.body.kind), place])

    worked_out = {id(loads.sizes[load_id]) for load_id in derived_loads(page)}
    for freedom, points in loads.points.items():
        for load in (load for load in points if id(load.size) not in worked_out):
            place = where(page, load.place) if len(rows) < MOST_ROWS else ""
            add(load.size, place)
        for spread in loads.distributed[freedom]:
            ends = (spread.load.start, spread.load.end)
            start, end = (where(page, p) if len(rows) < MOST_ROWS else "" for p in ends)
            if spread.curves:
                formula = (
                    _typed(page, spread) if spread.load.is_fitted else page.shown(spread.first)
                )
                rows.append([spread.first.symbol, formula, f"{start} – {end}"])
            elif spread.last is None:
                add(spread.first, f"{start} – {end}")
            else:
                add(spread.first, tr("at {start}, linear to {end}", start=start, end=end))
                add(spread.last, tr("at {place}", place=end))
    page.table([tr("Load"), tr("Value"), tr("Where")], rows)


def _typed(page: Page, spread: SpanLoad) -> Cell:
    """Return the file's formula that a fitted load stands for, times its direction's factor."""
    keys, values = page.solved.model.keys, page.solved.values
    curve = spread.curves[0]
    distance = float(curve.end.x - curve.start.x) * _ORDINARY_PLACE
    givens = {
        name: given._replace(value=float(given.value)) for name, given in values.givens.items()
    }
    givens["x"] = Quantity(float(curve.start.x) + distance, kinds.LENGTH.dimension, bare=False)
    for entry in (*keys.torques, *keys.forces):
        factor: float = spread.load.freedom is ABOUT_X
        if isinstance(entry, ForceKeys):
            parts = components(read_direction(entry, values, ()) or DIRECTIONS["up"])
            factor = float(parts.get(spread.load.freedom, 0))
        if entry.at is None and entry.value and factor:
            with suppress(InputError):
                node = parse(entry.value, values.names | {"x"}, values.style)
                value = factor * Evaluator(givens).evaluate(node).value
                if math.isclose(value, curve.intensity(distance), rel_tol=_SAME_LOAD):
                    sign = "−" if factor == -1 else page.display.number(factor) + "·"
                    return Typed(entry.value if factor == 1 else f"{sign}({entry.value})")
    return ""


def _speeds(page: Page) -> None:
    structure = page.structure
    for constraint in structure.constraints[:MOST_WORKED]:
        first, second = (
            speed(page, structure.points[p].member) for p in (constraint.first, constraint.second)
        )
        if value_of(first):
            page.derive(first, None)
            page.derive(second, geared(first, *wheels(constraint)))


def write_powers(page: Page, loads: NumberedLoads) -> None:
    pairs = zip(page.structure.loads_on(ABOUT_X), loads.points[ABOUT_X], strict=True)
    powered = [(load, placed) for load, placed in pairs if load.power is not None]
    if powered:
        page.say(tr("A power P at the speed ω is a torque P/ω:"))
    _speeds(page)
    for load, placed in page.some(powered):
        omega, symbol = speed(page, load.place.member), in_symbols(placed.size)
        assert isinstance(symbol, Symbol)
        page.derive(omega, None)
        power = named(Symbol("P", symbol.index), load.power or 0.0, kinds.POWER)
        page.work(symbol, power / omega, kinds.TORQUE, load.value)


def write_moduli(page: Page) -> None:
    """Write each modulus that is needed, where it follows from the other constants."""
    typed = page.solved.model.keys.materials
    spots = {
        material.name: Spot(element, 0.0, layer)
        for element in page.solution.elements
        for layer, (_, material) in enumerate(element.section().layers)
    }
    for name, spot in list(spots.items())[:MOST_WORKED]:
        entry = typed.get(name)
        write_allowables(page, [spot.material])
        if entry is not None and entry.bulk_modulus is not None:
            for key in sorted(_moduli_used(page)):
                constant(page, spot.material, key)
        if entry is None or entry.nu is None or entry.bulk_modulus is not None:
            continue
        shear, elastic = modulus(page, spot, "G"), modulus(page, spot, "E")
        nu = named(Symbol("ν"), page.solved.ask(entry.nu).value, kinds.NUMBER)
        if entry.G is None and "G" in _moduli_used(page):
            page.derive(shear, elastic / (2 * (ONE + nu)))
        if entry.E is None and "E" in _moduli_used(page):
            page.derive(elastic, 2 * shear * (ONE + nu))
