"""A shaft past yield: the elastic core, the twist, collapse, and unloading."""

from collections.abc import Callable

from torsioncli.formulas.expression import (
    PI,
    Expr,
    Integral,
    Named,
    Root,
    Symbol,
    added,
    integer,
    named,
)
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.element import YieldedElement
from torsioncli.mechanics.plastic.links import can_yield
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.topics.member.results.yield_answers import core_radius
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import capacities
from torsioncli.topics.member.working.sections.capacities import (
    radius_of,
    work_if_true,
    worst_section,
    yield_stress,
)
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.terms import Spot
from torsioncli.topics.member.working.unloading import write_collapse, write_unloading
from torsioncli.working.items import Picture, Stage
from torsioncli.working.symbols import joined


def write_past_yield(
    statics: LengthwiseStatics, write_torques: Callable[[LengthwiseStatics], None]
) -> None:
    """Write the steps that take the place of the elastic ones, from equilibrium to energy."""
    page = statics.page
    able = [element for element in page.solution.elements if can_yield(element.segment)]
    page.step(tr("Yield torque and plastic torque"))
    for element in page.some(able):
        capacities.write_torques(page, element, worst_section(element))
    write_torques(statics)
    page.stage = Stage.REACTIONS  # how far it has yielded is told whatever is asked
    page.step(tr("Elastic core and stresses"))
    page.say(tr("The strain is still γ = ρ·θ. The stress is G·γ in the core, and τY beyond it."))
    for element in page.some(
        [each for each in page.solution.elements if not each.segment.is_rigid]
    ):
        write_state(page, element, worst_section(element))
    page.items.append(Picture("section", "torsion"))
    if any(page.knows(element.gain(TORSION, element.length)) for element in able):
        # The twists are the proof of the redundants.
        page.stage = Stage.REACTIONS if statics.redundants else Stage.MOVEMENTS
        page.step(tr("Twist"))
        _write_twists(page)
    page.stage = Stage.STRESSES
    page.step(tr("Collapse"))
    write_collapse(page)
    page.step(tr("Unloading"))
    write_unloading(page)


def write_stated_torques(statics: LengthwiseStatics) -> None:
    page = statics.page
    page.step(tr("Internal torque"))
    for element in page.some(page.solution.elements):
        page.derive(terms.torque(page, element), None)


def write_statics(statics: LengthwiseStatics) -> None:
    page = statics.page
    page.step(tr("Equilibrium"))
    page.items.append(Picture("free body", TORSION.name))
    statics.write_equations()
    if statics.redundants:
        _write_compatibility(statics)
    statics.write_reactions()
    page.stage = Stage.INTERNAL
    page.step(tr("Internal torque"))
    for element in page.some(page.solution.elements):
        for s in (
            dict.fromkeys((0.0, worst_section(element), element.length))
            if len(element.torques) > 1
            else (0.0,)
        ):
            internal.write_force(statics, element, s)
    page.items.append(Picture("diagram", "torque"))


def _symbol(page: Page, letters: str, index: str, spot: Spot, query: str = "") -> Symbol:
    element = spot.element
    place = page.place(element, spot.s) if element.piece.tapered or element.piece.loads else ""
    symbol = Symbol(letters, joined(index, page.names.element(element), spot.layer_name), place)
    if not query:
        return symbol
    return terms.with_query(page, symbol, query, spot, varies=bool(place), by_layer=True)


def _write_compatibility(statics: LengthwiseStatics) -> None:
    page = statics.page
    page.step(tr("Compatibility"))
    page.say(
        tr(
            "The twists must fit the supports and the connections, as in an elastic shaft. But past"
            " yield a twist is not proportional to its torque, so the redundants are found by"
            " trial, until the twists worked out below do fit:"
        )
    )
    for branch in page.some(statics.redundants):
        page.derive(branch.force, None)
    page.lead(tr("Equilibrium gives the rest:"))


def write_state(page: Page, element: Element, s: float) -> None:
    """Write the core, the twist rate and the stresses of one section."""
    torque, layers = terms.torque(page, element, s), range(len(element.section().layers))
    try:
        rate = capacities.twist_rate(page, element, s)
    except Missing:
        where = page.place(element, s)
        page.say(tr("The section at {place} is fully plastic, and turns freely.", place=where))
        return
    if not isinstance(element, YieldedElement):
        if can_yield(element.segment):
            page.say(tr("{name} stays elastic.", name=page.names.element(element)))
        work_if_true(page, rate, torque / terms.torsional_rigidity(page, Spot(element, s, 0)))
    elif len(layers) == 1:
        _write_core(page, Spot(element, s, 0), rate)
    else:
        page.say(
            tr(
                "The layers of {name} twist at one rate, which is found by trial so that their"
                " torques add up to T.",
                name=page.names.element(element),
            )
        )
        work_if_true(page, rate, None)
        parts = [_write_layer(page, Spot(element, s, layer), rate) for layer in layers]
        page.state(torque, added(parts))
    for layer in layers:
        _write_stress(page, Spot(element, s, layer), rate)


def _core(page: Page, spot: Spot) -> Named:
    value = core_radius(spot.element, spot.s, [spot.layer])
    return named(_symbol(page, "ρ", "Y", spot, "core_radius"), value, kinds.SIZE)


def _is_yielded(spot: Spot) -> bool:
    return bool(
        core_radius(spot.element, spot.s, [spot.layer]) < spot.section.rings[spot.layer].extent[1]
    )


def _ring_torque(page: Page, spot: Spot) -> Expr:
    """Return the magnitude of a yielded layer's torque: that of its core, and of the rest."""
    tau, core = yield_stress(page, spot, "τ"), _core(page, spot)
    elastic = PI * tau * (core**4 - radius_of(page, spot, is_inner=True) ** 4) / (2 * core)
    return elastic + capacities.plastic_ring(page, spot, core)


def _write_core(page: Page, spot: Spot, rate: Named) -> None:
    element, s, _ = spot
    torque, ring = terms.torque(page, element, s), spot.section.rings[0]
    if not _is_yielded(spot):  # only a stress concentration reaches yield
        work_if_true(page, rate, torque / terms.torsional_rigidity(page, spot))
        return
    tau, core, name = yield_stress(page, spot, "τ"), _core(page, spot), page.names.element(element)
    if not ring.bore:
        page.say(tr("In {name} the torque is above the yield torque:", name=name))
        ratio = abs(torque) / capacities.yield_torque(page, element, s)
        work_if_true(page, core, radius_of(page, spot) * Root(integer(4) - 3 * ratio, 3))
    elif core_radius(element, s, [0]) > ring.bore / 2:
        page.say(tr("In {name} the core is the root of this equation:", name=name))
        page.state(abs(torque), _ring_torque(page, spot))
        work_if_true(page, core, None)
    else:
        page.say(tr("{name} is fully plastic, so compatibility alone sets its twist.", name=name))
        work_if_true(page, core, radius_of(page, spot, is_inner=True))
        work_if_true(page, rate, None)
        return
    formula = tau / (terms.modulus(page, spot, "G") * core)
    work_if_true(page, rate, formula if element.torque(s) > 0 else -formula)


def _write_layer(page: Page, spot: Spot, rate: Named) -> Named:
    element, s, layer = spot
    modulus, ring = terms.modulus(page, spot, "G"), spot.section.rings[layer]
    formula = modulus * terms.torsion_constant(page, spot) * rate
    if _is_yielded(spot):
        tau, core = yield_stress(page, spot, "τ"), _core(page, spot)
        if core_radius(element, s, [layer]) > ring.bore / 2:
            work_if_true(page, core, tau / (modulus * abs(rate)))
            formula = _ring_torque(page, spot)
        else:
            work_if_true(page, core, radius_of(page, spot, is_inner=True))
            formula = capacities.plastic_ring(page, spot)
        formula = formula if element.torque(s) > 0 else -formula
    value = element.torque(s) * element.section(s).torque_share(layer)
    return work_if_true(
        page, named(_symbol(page, "T", "", spot, "torque"), value, kinds.TORQUE), formula
    )


def _write_stress(page: Page, spot: Spot, rate: Named) -> None:
    element, s, layer = spot
    formula: Expr | None = None
    if spot.section.is_round and _is_yielded(spot):
        formula = yield_stress(page, spot, "τ")
    elif spot.section.is_round:
        formula = terms.modulus(page, spot, "G") * abs(rate) * radius_of(page, spot)
    query = "" if TORSION in element.factors else "tau_max"
    symbol = _symbol(page, "τ", "max", spot, query)
    work_if_true(page, named(symbol, element.nominal_tau(s, layer), kinds.STRESS), formula)


def _write_twists(page: Page) -> None:
    elements = page.solution.elements
    gains = {}
    for element in page.some(elements):
        name = page.names.element(element)
        query = f"twist({name})" if name == element.segment.name else ""
        gain = named(
            Symbol("Δφ", name, query=query), element.gain(TORSION, element.length), kinds.ANGLE
        )
        formula = None
        if element.piece.tapered or element.piece.loads:
            page.state(gain, Integral(Symbol("θ", name, "x")))
        elif not element.segment.is_rigid:
            formula = capacities.twist_rate(page, element, 0.0) * terms.length(page, element)
        gains[element.piece] = work_if_true(page, gain, formula)
    seen: set[int] = set()
    for element in page.some(elements):
        start, end = (terms.movement(page, ABOUT_X, element, s) for s in (0.0, element.length))
        if element.piece.start not in seen:
            work_if_true(page, start, None)
        if element.piece.end in seen or _is_held(page, element):
            page.lead(tr("This agrees with the support, or with the other path:"))
        change = gains.get(element.piece)
        page.derive(end, change and start + change, again=True)
        seen.update((element.piece.start, element.piece.end))
    page.items.append(Picture("diagram", "twist"))


def _is_held(page: Page, element: Element) -> bool:
    return any(support.point == element.end.point for support in page.structure.holding(ABOUT_X))
