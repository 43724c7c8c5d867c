"""The collapse of a shaft, and what is left in it after unloading."""

from contextlib import suppress

from torsioncli.formulas.expression import Expr, Named, Symbol, added, named
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.links import can_yield
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.topics.member.remarks.yield_notes import collapse_factor_if_any
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import capacities
from torsioncli.topics.member.working.sections.capacities import work_if_true, worst_section
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.symbols import joined


def write_collapse(page: Page) -> None:
    if (value := collapse_factor_if_any(page.solved)) is None:
        return
    factor = named(Symbol("λ", query="collapse_factor()"), value, kinds.NUMBER)
    page.say(
        tr(
            "The shaft collapses when enough sections carry their plastic torque for a part of it"
            " to turn freely. The factor on the loads is the least that does so:"
        )
    )
    formulas = []
    for element in page.solution.elements if not page.solution.degree(TORSION) else ():
        if can_yield(element.segment) and element.torque(s := worst_section(element)):
            with suppress(Missing):
                formulas.append(
                    capacities.plastic_torque(page, element, s)
                    / abs(terms.torque(page, element, s))
                )
    formulas += _between_two_parts(page)
    work_if_true(page, factor, *formulas)


def _between_two_parts(page: Page) -> list[Expr]:
    """Return, for each loaded station, the plastic torques that meet there over its load."""
    torsion, formulas = page.solution.lengthwise_for(TORSION), []
    for station, load in enumerate(torsion.applied):
        ends = [
            (element, s)
            for element in (page.solution.elements if load else ())
            for node, s in ((element.piece.start, 0.0), (element.piece.end, element.length))
            if node == station
        ]
        if ends and all(can_yield(element.segment) for element, _ in ends):
            with suppress(Missing):
                resisted = added(capacities.plastic_torque(page, element, s) for element, s in ends)
                applied = named(Symbol("T", page.place(*ends[0])), load, kinds.TORQUE)
                formulas.append(resisted / abs(applied))
    return formulas


def write_unloading(page: Page) -> None:
    unloading, elements = Unloading(page.solution), page.solution.elements
    page.say(
        tr(
            "Unloading is elastic. What it takes away, marked ′, is the elastic solution for the"
            " same loads."
        )
    )
    if unloading.freed:
        names = listed(unloading.freed)
        page.say(
            tr("The support at {names} is freed, so its reaction is one of them.", names=names)
        )
    for element in page.some(elements):
        s, name = worst_section(element), page.names.element(element)
        query = f"residual_torque({name})" if name == element.segment.name else ""
        torque, removed = terms.torque(page, element, s), _removed(page, unloading, element, s)
        work_if_true(page, removed, None if unloading.removed.degree(TORSION) else torque)
        left = named(
            Symbol("T", joined("res", name), query=query),
            unloading.torque(element, s),
            kinds.TORQUE,
        )
        work_if_true(page, left, torque - removed)
        for layer in range(len(element.section().layers)) if element.has_yielded else ():
            for radius in filter(None, element.radii(s, layer)):
                write_residual_stress(page, unloading, Spot(element, s, layer), radius)
    seen = set()
    for element in page.some(elements):
        twin = unloading.twin[element.piece]
        ends = [
            named(Symbol("φ′", page.place(element, s)), twin.movement(ABOUT_X, s), kinds.ANGLE)
            for s in (0.0, element.length)
        ]
        formula = None
        if not (element.piece.tapered or element.piece.loads or element.segment.is_rigid):
            stiffness = terms.torsional_rigidity(page, Spot(element, 0.0, 0))
            formula = (
                ends[0]
                + _removed(page, unloading, element, 0.0) * terms.length(page, element) / stiffness
            )
        for node, s, end, from_start in (
            (element.piece.start, 0.0, ends[0], None),
            (element.piece.end, element.length, ends[1], formula),
        ):
            if node not in seen:
                seen.add(node)
                if not page.knows(twin.gain(TORSION, element.length)):
                    continue
                work_if_true(page, end, from_start)
                point = element.place(s).point
                query = f"residual_twist({point})" if point else ""
                symbol = Symbol("φ", joined("res", page.place(element, s)), query=query)
                if left_over := unloading.twist(element, s):
                    twist = terms.movement(page, ABOUT_X, element, s)
                    work_if_true(page, named(symbol, left_over, kinds.ANGLE), twist - end)


def _removed(page: Page, unloading: Unloading, element: Element, s: float) -> Named:
    symbol = terms.of_element(page, "T′", Spot(element, s), varies=bool(element.piece.loads))
    return named(symbol, unloading.twin[element.piece].torque(s), kinds.TORQUE)


def write_residual_stress(page: Page, unloading: Unloading, spot: Spot, radius: float) -> None:
    element, s, layer = spot
    where, rho = page.display.show(radius, kinds.SIZE), named(Symbol("ρ"), radius, kinds.SIZE)
    index = joined(page.names.element(element), spot.layer_name)
    loaded = named(Symbol("τ", index, where), element.tau_at(s, layer, radius), kinds.STRESS)
    removed = _removed(page, unloading, element, s) * rho / terms.torsion_constant(page, spot)
    if len(spot.section.layers) > 1:
        modulus, rigidity = terms.modulus(page, spot, "G"), terms.torsional_rigidity(page, spot)
        removed = _removed(page, unloading, element, s) * modulus * rho / rigidity
    value = unloading.stress(element, s, layer, radius)
    left = named(Symbol("τ", joined("res", index), where), value, kinds.STRESS)
    work_if_true(page, left, (loaded if element.torque(s) >= 0 else -loaded) - removed)
