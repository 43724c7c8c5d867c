"""The strain and the movements of a lengthwise action, such as twist, and the strain energy."""

import math
from itertools import product

from torsioncli.formulas.expression import (
    PI,
    ZERO,
    Amount,
    Expr,
    Integral,
    Named,
    Summation,
    Symbol,
    X,
    added,
    named,
    value_of,
)
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTIONS, AXIAL, TORSION, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Constraint, Support
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import Polynomial, integral, roots, scaled, summed
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.results.headlines import value_if_known
from torsioncli.sections.written import size
from torsioncli.topics.member.working import heat, laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.compatibility.lengthwise_released import misfit
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.statics.internal import span_label
from torsioncli.topics.member.working.statics.lengthwise_statics import (
    Branch,
    LengthwiseStatics,
    geared,
    wheels,
)
from torsioncli.topics.member.working.stresses.critical_sections import critical
from torsioncli.topics.member.working.terms import L, Spot
from torsioncli.working.items import Picture
from torsioncli.working.page import MOST_WORKED


def write_strain(page: Page, spot: Spot, action: Action = TORSION) -> None:
    (element, s, _), (freedom,), wording = spot, action.freedoms, WORDING[action]
    varies = element.piece.tapered or len(element.law(freedom)) > 1
    section_properties.write_section(page, spot)
    formula = terms.force(page, freedom, element, s) / terms.rigidity(page, action, spot)
    if action is AXIAL and element.segment.temperature_change is not None:
        formula += heat.section_expansion(page, spot) * heat.heating(page, element)
    symbol = terms.of_element(page, wording.strain, spot, varies=varies)
    symbol = terms.with_query(page, symbol, action.strain, spot, varies=varies)
    known = None if element.segment.spring else formula
    page.work(symbol, known, wording.strain_kind, element.strain(action, s))


def _gain(page: Page, action: Action, element: Element, s: float) -> Expr:
    """Return the movement from the start of an element to s."""
    span = terms.length(page, element, s)
    if element.segment.spring and s != element.length:
        whole = _gain(page, action, element, element.length)
        return Amount(s / element.length, kinds.NUMBER) * whole
    elastic = _elastic_gain(page, action, element, s, span)
    return elastic + heat.free_gain(page, action, element, span)


def _elastic_gain(page: Page, action: Action, element: Element, s: float, span: Expr) -> Expr:
    """Return ∫ T/GJ or ∫ N/EA from the start of an element to s."""
    (freedom,) = action.freedoms
    is_constant = len(element.law(freedom)) == 1
    if element.segment.is_rigid:
        return ZERO
    if laws.has_plain_integrals(page, action, element):
        rigidity = terms.rigidity(page, action, Spot(element))
        if is_constant:
            return terms.force(page, freedom, element) * span / rigidity
        return laws.integral(laws.force_law(page, freedom, element), rigidity, element, s)
    force = Symbol(LETTERS[freedom].force)
    value = element.piece.integrate(element.law(freedom), action.rigidity, s)
    by_value = laws.integral_by_value(
        force, laws.integrand_rigidity(action, element), value, freedom.movement_kind
    )
    near, far = element.section(0.0).rings, element.section(s).rings
    if not is_constant or len(near) != 1 or near[0].bore or far[0].bore:
        return by_value
    a, b = size("D", near[0].diameter, "1"), size("D", far[0].diameter, "2")
    if action is AXIAL:
        modulus = terms.modulus(page, Spot(element), "E")
        return 4 * terms.force(page, freedom, element) * span / (PI * modulus * a * b)
    above = 32 * terms.torque(page, element) * span * (a**2 + a * b + b**2)
    return above / (3 * PI * terms.modulus(page, Spot(element), "G") * a**3 * b**3)


def _whole_gain(page: Page, action: Action, element: Element) -> Named:
    (freedom,), name = action.freedoms, page.names.element(element)
    symbol = Symbol("ΔL", name)
    if action is TORSION:
        symbol = Symbol("Δφ", name, query=f"twist({name})" if name == element.segment.name else "")
    elastic = element.piece.integrate(element.law(freedom), action.rigidity, element.length)
    value = total(elastic, element.piece.free_movement(action, element.length))
    return named(symbol, value, freedom.movement_kind)


def write_gain(page: Page, action: Action, element: Element) -> Named:
    """Write the twist or the elongation of a whole element."""
    gain, also = _whole_gain(page, action, element), None
    if element.piece.tapered and not element.segment.has_initial_strain:
        also = Integral(
            Symbol(LETTERS[action.freedoms[0]].force) / laws.integrand_rigidity(action, element)
        )
    page.derive(gain, _gain(page, action, element, element.length), also=also)
    return gain


def _write_law(page: Page, action: Action, element: Element) -> None:
    """Write φ(x) or u(x)."""
    (freedom,), start = action.freedoms, terms.movement(page, action.freedoms[0], element, 0.0)
    origin = terms.position(page, element.start, Symbol("a"))
    formula: Expr = ZERO if page.vanishes(value_of(start)) else start
    rate: Polynomial = (element.piece.free_movement(action, element.length) / element.length,)
    if not (element.segment.is_rigid or all(map(page.vanishes, element.law(freedom)))):
        rigidity = terms.rigidity(page, action, Spot(element))
        rate = summed(rate, scaled(element.law(freedom), 1 / action.rigidity(element.section())))
        if len(element.law(freedom)) == 1:
            formula += terms.force(page, freedom, element) * (X - origin) / rigidity
        else:
            force = laws.force_law(page, freedom, element)
            formula += laws.over_rigidity(rigidity, Integral(force, origin, X))
    formula += heat.free_gain(page, action, element, X - origin)
    symbol = Symbol(LETTERS[freedom].movement, page.names.element(element), "x")
    law = laws.law(page, symbol, integral(rate, value_of(start)), element, freedom.movement_kind)
    if page.can_show(law) and page.knows(element.start.x, element.end.x):
        page.say(span_label(page, element))
        page.law(formula, law, (element.start.x, element.end.x))


def movement_inside(page: Page, element: Element, s: float, action: Action = TORSION) -> Named:
    start, here = (terms.movement(page, action.freedoms[0], element, place) for place in (0.0, s))
    if s not in (0.0, element.length):
        page.derive(here, start + _gain(page, action, element, s))
    page.latest = page.graph.find(here.symbol, value_of(here))
    return here


def write_movements(statics: LengthwiseStatics) -> None:
    page, action, freedom = statics.page, statics.action, statics.freedom
    elements, wording = page.solution.elements, LENGTHWISE_WORDING[action]
    known = [element for element in elements if page.can_show(_whole_gain(page, action, element))]
    page.step(tr(WORDING[action].movements))
    if wording.strains:
        peaks = (critical(page, extremes.strain(action), [element]) for element in elements)
        page.part(tr(wording.strains))
        for spot in page.some(list(filter(None, peaks))):
            write_strain(page, spot, action)
    if not any(any(element.law(freedom)) for element in known) and not any(
        movement and page.knows(movement) for movement in statics.solved.movements
    ):
        return
    page.part(tr(wording.gains))
    for element in page.some(known):
        write_gain(page, action, element)
    page.part(tr(wording.totals))
    _accumulate(statics)
    for element in known[:MOST_WORKED]:
        if not (action is AXIAL and element.segment.has_initial_strain):
            for s in roots(element.law(freedom), element.length):
                page.say(tr(WORDING[action].peak))
                movement_inside(page, element, s, action)
    page.part(tr(wording.laws))
    plain = [element for element in known if laws.has_plain_integrals(page, action, element)]
    for element in page.some(plain):
        if not element.segment.spring:
            _write_law(page, action, element)
    page.items.append(Picture("diagram", freedom.movement))


def _accumulate(statics: LengthwiseStatics) -> None:
    """Add up the movements outward from the support that was kept, and check each release."""
    page, freedom = statics.page, statics.freedom
    movements: dict[int, Named] = {}
    for element in page.solution.elements:
        for node, s in ((element.piece.start, 0.0), (element.piece.end, element.length)):
            movements[node] = terms.movement(page, freedom, element, s)
    lines: list[tuple[int, Expr]] = [
        (page.solution.mesh.named[p], ZERO) for p in statics.solved.datums
    ]
    lines += [
        (m.head, terms.support_movement(page, freedom, m.part))
        for m in statics.tree
        if isinstance(m.part, Support)
    ]
    seen = {statics.ground, *(node for node, _ in lines)}
    for node, _ in lines:
        for branch in statics.touching.get(node, ()):
            is_forward = branch.tail == node
            other = branch.head if is_forward else branch.tail
            if other not in seen:
                seen.add(other)
                lines.append((other, _across(statics, branch, movements[node], is_forward)))
    held = {m.head for m in statics.redundants if isinstance(m.part, Support)}
    for node, formula in page.some(lines):
        remark = "✓ " + tr("as the support requires") if node in held else ""
        page.derive(movements[node], formula, remark=remark)
    if len(lines) > MOST_WORKED and (
        spot := critical(page, extremes.movement(freedom), page.solution.elements)
    ):
        page.say(tr("The largest is:"))
        page.derive(terms.movement(page, freedom, spot.element, spot.s), None, again=True)


def _across(statics: LengthwiseStatics, branch: Branch, twist: Expr, is_forward: bool) -> Expr:
    part = branch.part
    if isinstance(part, Element):
        gain = _whole_gain(statics.page, statics.action, part)
        return twist + gain if is_forward else twist - gain
    assert isinstance(part, Constraint)
    if (shift := misfit(statics, part)) != ZERO:
        return twist + shift if is_forward else twist - shift
    first, second = wheels(part)
    return geared(twist, first, second) if is_forward else geared(twist, second, first)


def energy(page: Page, elements: list[Element], index: str = "") -> None:
    parts, values, general = [], [], dict[Action, Expr]()
    is_general = True
    for element, action in product(elements, ACTIONS):
        freedom = action.freedoms[-1]
        is_unmodelled = action is TORSION and not element.section().shape.theory
        if is_unmodelled or element.segment.is_rigid:
            continue
        is_heated = action is AXIAL and element.segment.temperature_change is not None
        is_locked = is_heated and len(element.section().layers) > 1  # its layers strain each other
        if all(map(page.vanishes, element.law(freedom))) and not is_locked:
            continue
        values.append(element.energy(action))
        rigidity = 2 * terms.rigidity(page, action, Spot(element))
        square = LETTERS[freedom].symbol(LETTERS[freedom].force) ** 2
        twice = 2 * laws.general_rigidity(action)
        if action.is_lengthwise and len(element.law(freedom)) == 1 and not element.piece.tapered:
            general.setdefault(action, Summation(square * L / twice))
            part = terms.force(page, freedom, element) ** 2 * terms.length(page, element) / rigidity
        else:
            general[action] = Summation(Integral(square / twice))
            part = laws.integral(laws.force_law(page, freedom, element) ** 2, rigidity, element)
        is_coupled = not action.is_lengthwise and element.segment.couples_planes
        is_plain = laws.has_plain_integrals(page, action, element) and not (is_locked or is_coupled)
        parts.append(part if is_plain else Amount(values[-1], kinds.ENERGY))
        is_general = is_general and not (element.segment.spring or is_locked or is_coupled)
    whole = None if index else value_if_known(page.solved, "energy()")
    # The energy of a spring, say, is not among these terms.
    if parts and (whole is None or math.isclose(whole.value, total(*values))):
        symbol, formula = Symbol("U", index, query="" if index else "energy()"), added(parts)
        in_general = added(general.values()) if is_general else None
        page.work(symbol, formula, kinds.ENERGY, total(*values), general=in_general)
