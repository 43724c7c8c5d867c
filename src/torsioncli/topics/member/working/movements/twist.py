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
from torsioncli.topics.member.working import laws, terms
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


def twist_rate(page: Page, spot: Spot, action: Action = TORSION) -> None:
    (at, s, _), (freedom,), wording = spot, action.freedoms, WORDING[action]
    varies = at.piece.tapered or len(at.law(freedom)) > 1
    section_properties.write_section(page, spot)
    formula = terms.force(page, freedom, at, s) / terms.rigidity(page, action, spot)
    if action is AXIAL and at.segment.temperature_change is not None:
        formula += terms.section_expansion(page, spot) * terms.heating(page, at)
    symbol = Symbol(wording.strain, page.names.element(at), page.place(at, s) if varies else "")
    symbol = terms.asking(page, symbol, action.strain, spot, varies=varies)
    page.work(
        symbol, None if at.segment.spring else formula, wording.strain_kind, at.strain(action, s)
    )


def _gain(page: Page, action: Action, at: Element, s: float) -> Expr:
    """The movement from the start of an element."""
    span = terms.length(page, at) if s == at.length else named(Symbol("s"), s, kinds.LENGTH)
    if at.segment.spring and s != at.length:
        return Amount(s / at.length, kinds.NUMBER) * _gain(page, action, at, at.length)
    return _elastic_gain(page, action, at, s, span) + terms.free_gain(page, action, at, span)


def _elastic_gain(page: Page, action: Action, at: Element, s: float, span: Expr) -> Expr:
    """∫ T/GJ from the start of an element."""
    (freedom,) = action.freedoms
    is_constant = len(at.law(freedom)) == 1
    if at.segment.is_rigid:
        return ZERO
    if laws.has_plain_integrals(page, action, at):
        rigidity = terms.rigidity(page, action, Spot(at))
        if is_constant:
            return terms.force(page, freedom, at) * span / rigidity
        return laws.over(rigidity, laws.integral(laws.force_law(page, freedom, at), at, s))
    force, value = (
        Symbol(LETTERS[freedom].force),
        at.piece.integrate(at.law(freedom), action.rigidity, s),
    )
    by_value = laws.by_value(force, laws.varying(action, at), value, freedom.movement_kind)
    near, far = at.section(0.0).rings, at.section(s).rings
    if not is_constant or len(near) != 1 or near[0].bore or far[0].bore:
        return by_value
    a, b = size("D", near[0].diameter, "1"), size("D", far[0].diameter, "2")
    if action is AXIAL:
        modulus = terms.modulus(page, Spot(at), "E")
        return 4 * terms.force(page, freedom, at) * span / (PI * modulus * a * b)
    above = 32 * terms.torque(page, at) * span * (a**2 + a * b + b**2)
    return above / (3 * PI * terms.modulus(page, Spot(at), "G") * a**3 * b**3)


def _whole_gain(page: Page, action: Action, at: Element) -> Named:
    (freedom,), name = action.freedoms, page.names.element(at)
    symbol = Symbol("ΔL", name)
    if action is TORSION:
        symbol = Symbol("Δφ", name, query=f"twist({name})" if name == at.segment.name else "")
    elastic = at.piece.integrate(at.law(freedom), action.rigidity, at.length)
    value = total(elastic, at.piece.free_movement(action, at.length))
    return named(symbol, value, freedom.movement_kind)


def write_gain(page: Page, action: Action, at: Element) -> Named:
    """The twist or the elongation of a whole element."""
    gain, also = _whole_gain(page, action, at), None
    if at.piece.tapered and not at.segment.has_initial_strain:
        also = Integral(Symbol(LETTERS[action.freedoms[0]].force) / laws.varying(action, at))
    page.derive(gain, _gain(page, action, at, at.length), also=also)
    return gain


def _write_law(page: Page, action: Action, at: Element) -> None:
    """φ(x) or u(x)."""
    (freedom,), start = action.freedoms, terms.movement(page, action.freedoms[0], at, 0.0)
    origin = terms.position(page, at.start, Symbol("a"))
    formula: Expr = ZERO if page.vanishes(value_of(start)) else start
    rate: Polynomial = (at.piece.free_movement(action, at.length) / at.length,)
    if not (at.segment.is_rigid or all(map(page.vanishes, at.law(freedom)))):
        rigidity = terms.rigidity(page, action, Spot(at))
        rate = summed(rate, scaled(at.law(freedom), 1 / action.rigidity(at.section())))
        if len(at.law(freedom)) == 1:
            formula += terms.force(page, freedom, at) * (X - origin) / rigidity
        else:
            formula += laws.over(rigidity, Integral(laws.force_law(page, freedom, at), origin, X))
    formula += terms.free_gain(page, action, at, X - origin)
    symbol = Symbol(LETTERS[freedom].movement, page.names.element(at), "x")
    law = laws.law(page, symbol, integral(rate, value_of(start)), at, freedom.movement_kind)
    if page.can_show(law) and page.knows(at.start.x, at.end.x):
        page.say(span_label(page, at))
        page.law(formula, law, (at.start.x, at.end.x))


def twist_inside(page: Page, at: Element, s: float, action: Action = TORSION) -> Named:
    start, here = (terms.movement(page, action.freedoms[0], at, own) for own in (0.0, s))
    if s not in (0.0, at.length):
        page.derive(here, start + _gain(page, action, at, s))
    page.latest = page.graph.find(here.symbol, value_of(here))
    return here


def write_movements(statics: LengthwiseStatics) -> None:
    page, action, freedom = statics.page, statics.action, statics.freedom
    elements, wording = page.solution.elements, LENGTHWISE_WORDING[action]
    known = [at for at in elements if page.can_show(_whole_gain(page, action, at))]
    page.step(tr(WORDING[action].movements))
    if wording.strains:
        rates = [own for at in elements if (own := critical(page, extremes.strain(action), [at]))]
        page.part(tr(wording.strains))
        for spot in page.some(rates):
            twist_rate(page, spot, action)
    if not any(any(at.law(freedom)) for at in known) and not any(
        movement and page.knows(movement) for movement in statics.solved.movements
    ):
        return
    page.part(tr(wording.gains))
    for at in page.some(known):
        write_gain(page, action, at)
    page.part(tr(wording.totals))
    _accumulate(statics)
    for at in known[:MOST_WORKED]:
        if not (action is AXIAL and at.segment.has_initial_strain):
            for s in roots(at.law(freedom), at.length):
                page.say(tr(WORDING[action].peak))
                twist_inside(page, at, s, action)
    page.part(tr(wording.laws))
    for at in page.some([at for at in known if laws.has_plain_integrals(page, action, at)]):
        if not at.segment.spring:
            _write_law(page, action, at)
    page.items.append(Picture("diagram", freedom.movement))


def _accumulate(statics: LengthwiseStatics) -> None:
    """Outward from the support that was kept, and then the check at each release."""
    page, freedom = statics.page, statics.freedom
    movements: dict[int, Named] = {}
    for at in page.solution.elements:
        for node, s in ((at.piece.start, 0.0), (at.piece.end, at.length)):
            movements[node] = terms.movement(page, freedom, at, s)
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
        page.derive(terms.movement(page, freedom, spot.at, spot.s), None, again=True)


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
    for at, action in product(elements, ACTIONS):
        freedom = action.freedoms[-1]
        is_unmodelled = action is TORSION and not at.section().shape.theory
        if is_unmodelled or at.segment.is_rigid:
            continue
        is_heated = action is AXIAL and at.segment.temperature_change is not None
        is_locked = is_heated and len(at.section().layers) > 1  # its layers strain each other
        if all(map(page.vanishes, at.law(freedom))) and not is_locked:
            continue
        values.append(at.energy(action))
        rigidity = 2 * terms.rigidity(page, action, Spot(at))
        square, twice = (
            LETTERS[freedom].symbol(LETTERS[freedom].force) ** 2,
            2 * laws.general_rigidity(action),
        )
        if action.is_lengthwise and len(at.law(freedom)) == 1 and not at.piece.tapered:
            general.setdefault(action, Summation(square * L / twice))
            part = terms.force(page, freedom, at) ** 2 * terms.length(page, at) / rigidity
        else:
            general[action] = Summation(Integral(square / twice))
            part = laws.over(rigidity, laws.integral(laws.force_law(page, freedom, at) ** 2, at))
        is_coupled = not action.is_lengthwise and at.segment.couples_planes
        is_plain = laws.has_plain_integrals(page, action, at) and not (is_locked or is_coupled)
        parts.append(part if is_plain else Amount(values[-1], kinds.ENERGY))
        is_general = is_general and not (is_locked or is_coupled or at.segment.spring)
    whole = None if index else value_if_known(page.solved, "energy()")
    # The energy of a spring, say, is not among these terms.
    if parts and (whole is None or math.isclose(whole.value, total(*values))):
        symbol, formula = Symbol("U", index, query="" if index else "energy()"), added(parts)
        page.work(
            symbol,
            formula,
            kinds.ENERGY,
            total(*values),
            general=added(general.values()) if is_general else None,
        )
