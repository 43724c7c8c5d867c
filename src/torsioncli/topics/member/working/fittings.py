"""The stiffness and stress of helical springs, and the stresses in bolts and keys."""

from collections.abc import Sequence
from typing import Any

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Amount,
    Datum,
    Expr,
    Named,
    Root,
    Symbol,
    added,
    in_symbols,
    integer,
    named,
)
from torsioncli.mechanics import fitting_forces as forces
from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.written import size
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot

_WAHL = 0.615


def write_stiffness(page: Page, element: Element) -> Named | None:
    """Write k = G·d⁴/(8·D³·n), if the element is a spring."""
    if not (spring := element.segment.spring):
        return None
    wire, coil = size("d", spring.helix.wire_diameter), size("D", spring.helix.coil_diameter)
    turns = named(Symbol("n"), spring.helix.turns, kinds.NUMBER)
    formula = terms.modulus(page, Spot(element), "G") * wire**4 / (8 * coil**3 * turns)
    symbol = in_symbols(terms.rigidity(page, AXIAL, Spot(element)))
    return page.define(symbol, formula, kinds.LINEAR_STIFFNESS, spring.stiffness)


def spring_stress(page: Page, element: Element, measure: str = "tau_max") -> Named | None:
    """Write τmax, or the equivalent stress that `sigma_adm` limits, if the element is a spring."""
    if not (spring := element.segment.spring):
        return None
    helix, name = spring.helix, page.names.element(element)
    factor: Expr = ONE
    wire, coil = size("d", helix.wire_diameter), size("D", helix.coil_diameter)
    if helix.correction != "none":
        index = page.work(Symbol("C", name), coil / wire, kinds.NUMBER, helix.index)
        formula = ONE + ONE / (2 * index)
        if helix.correction == "wahl":
            formula = (4 * index - ONE) / (4 * index - integer(4))
            formula += Datum(_WAHL, kinds.NUMBER) / index
        factor = page.work(Symbol("K", name), formula, kinds.NUMBER, helix.stress_factor)
    force = terms.force(page, ALONG_X, element)
    formula = factor * (8 * abs(force) * coil / (PI * wire**3))
    symbol = Symbol("τ", f"{tr('max')},{name}", query=f"tau_max({name})")
    stress = page.work(symbol, formula, kinds.STRESS, element.tau_max(0.0, 0))
    if measure == "tau_max":
        return stress
    role, factor = ("Tresca", integer(2)) if measure == "2*tau_max" else ("vM", Root(integer(3)))
    return page.work(Symbol("σ", f"{role},{element.segment.name}"), factor * stress, kinds.STRESS)


def write_springs(page: Page) -> None:
    if not any(segment.spring for segment in page.structure.segments):
        return
    page.step(tr("Stress in the springs"))
    page.lead(tr("The force N twists the wire with a torque N·D/2:"))
    loaded = [spring for spring in forces.springs(page.solution) if spring.force(ALONG_X, 0.0)]
    for element in page.some(loaded):
        spring_stress(page, element)


def write_bolts_and_keys(page: Page) -> None:
    structure = page.structure
    if structure.bolts:
        page.step(tr("Bolts"))
        page.say(tr("The n bolts of a circle of radius r pass on its torque in single shear."))
        if len({circle.places for circle in structure.bolts}) < len(structure.bolts):
            page.say(tr("The flange is rigid, so circles share the torque as their n·G·A·r²."))
        rows = [(c.name, c.number, c.diameter, c.radius) for c in structure.bolts]
        _data(page, tr("Bolt circle"), "ndr", rows)
        for circle in page.some(structure.bolts):
            bolt_stress(page, circle)
    if structure.keys:
        page.step(tr("Shaft keys"))
        page.say(
            tr(
                "A key takes the torque as a force at the shaft's surface. It shears across its"
                " width b, and bears on half its height h."
            )
        )
        sizes = [(k.name, k.length, k.width, k.height, k.shaft_diameter) for k in structure.keys]
        _data(page, tr("Shaft key"), "lbhD", sizes)
        for key in page.some(structure.keys):
            key_shear(page, key)
            key_bearing(page, key)


def _data(page: Page, heading: str, letters: str, rows: Sequence[tuple[Any, ...]]) -> None:
    column_kinds = [kinds.NUMBER if letter == "n" else kinds.SIZE for letter in letters]
    page.table(
        [heading, *map(Symbol, letters)],
        ([name, *map(Amount, sizes, column_kinds)] for name, *sizes in rows),
    )


def _result(page: Page, query: str, name: str, formula: Expr, value: float) -> Named:
    kind: Kind = kinds.FORCE if query == "bolt_force" else kinds.STRESS
    letter = {"bolt_force": "F", "key_bearing": "σ"}.get(query, "τ")
    return page.work(Symbol(letter, name, query=f"{query}({name})"), formula, kind, value)


def _torque_in(page: Page, side: forces.Side) -> Expr:
    return added(terms.force(page, ABOUT_X, element, s) for element, s in side)


def _stated_torque(page: Page) -> Expr:
    return _torque_in(page, forces.sides(page.solution, page.solution.elements[0].start)[1])


def _area(page: Page, circle: BoltCircle) -> Named:
    formula = PI * size("d", circle.diameter, circle.name) ** 2 / 4
    return page.work(Symbol("A", circle.name), formula, kinds.AREA, circle.area)


def bolt_force(page: Page, circle: BoltCircle) -> Named:
    solution, value = page.solution, forces.bolt_force(page.solution, circle)
    if not page.knows(forces.flange_torque(solution, circle)):
        return named(Symbol("F", circle.name), value, kinds.FORCE)
    if len(circle.places) > 1:
        symbol = Symbol(LETTERS[ABOUT_X].force, f"c,{circle.places[0].point}")
        torque = abs(named(symbol, forces.coupling_torque(solution, circle), kinds.TORQUE))
    elif circle.places:
        torque = abs(_torque_in(page, forces.larger_side(solution, circle)))
    else:
        torque = abs(_stated_torque(page))
    together = forces.circles_with(solution, circle)

    def number(each: BoltCircle) -> Expr:
        return named(Symbol("n", each.name), each.number, kinds.NUMBER)

    def radius(each: BoltCircle) -> Expr:
        return size("r", each.radius, each.name)

    def weight(each: BoltCircle) -> Expr:
        """Return G·A, without what all the circles have alike."""
        found: Expr = ONE
        if len({other.material for other in together}) > 1:
            found = named(Symbol("G", each.name), each.shear_modulus, kinds.MODULUS)
        return found * _area(page, each) if page.knows(each.area) else found

    if len(together) == 1:
        formula = torque / (number(circle) * radius(circle))
    else:
        below = added(number(other) * weight(other) * radius(other) ** 2 for other in together)
        formula = torque * weight(circle) * radius(circle) / below
    return _result(page, "bolt_force", circle.name, formula, value)


def bolt_stress(page: Page, circle: BoltCircle) -> None:
    formula = bolt_force(page, circle) / _area(page, circle)
    _result(page, "bolt_stress", circle.name, formula, forces.bolt_stress(page.solution, circle))


def _key_force(page: Page, key: ShaftKey) -> Named:
    if key.places:
        left, right = forces.sides(page.solution, key.places[0])
        torque = _torque_in(page, right) - _torque_in(page, left)
    else:
        torque = _stated_torque(page)
    formula = 2 * abs(torque) / size("D", key.shaft_diameter)
    value = forces.key_force(page.solution, key)
    return page.work(Symbol("F", key.name), formula, kinds.FORCE, value)


def key_shear(page: Page, key: ShaftKey) -> None:
    formula = _key_force(page, key) / (size("b", key.width) * size("l", key.length))
    _result(page, "key_shear", key.name, formula, forces.key_shear(page.solution, key))


def key_bearing(page: Page, key: ShaftKey) -> None:
    formula = 2 * _key_force(page, key) / (size("h", key.height) * size("l", key.length))
    _result(page, "key_bearing", key.name, formula, forces.key_bearing(page.solution, key))
