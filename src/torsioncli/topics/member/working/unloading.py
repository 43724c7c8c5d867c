"""The collapse of a shaft, and what is left in it after unloading."""

from contextlib import suppress

from torsioncli.formulas.expression import (
    Expr,
    Named,
    Symbol,
    added,
    evaluates_to,
    named,
)
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.links import can_yield
from torsioncli.mechanics.plastic.unloading import Unloading, radii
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
    for at in page.solution.elements if not page.solution.degree(TORSION) else ():
        if can_yield(at.segment) and at.torque(s := worst_section(at)):
            with suppress(Missing):
                formulas.append(
                    capacities.plastic_torque(page, at, s) / abs(terms.torque(page, at, s))
                )
    formulas += _between_two_parts(page)
    work_if_true(page, factor, next((own for own in formulas if evaluates_to(own, value)), None))


def _between_two_parts(page: Page) -> list[Expr]:
    """For each loaded station, the plastic torques that meet there over its load."""
    torsion, formulas = page.solution.lengthwise_for(TORSION), []
    for station, load in enumerate(torsion.applied):
        ends = [
            (at, s)
            for at in (page.solution.elements if load else ())
            for node, s in ((at.piece.start, 0.0), (at.piece.end, at.length))
            if node == station
        ]
        if ends and all(can_yield(at.segment) for at, _ in ends):
            with suppress(Missing):
                resisted = added(capacities.plastic_torque(page, at, s) for at, s in ends)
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
    for at in page.some(elements):
        s, name = worst_section(at), page.names.element(at)
        query = f"residual_torque({name})" if name == at.segment.name else ""
        torque, removed = terms.torque(page, at, s), _removed(page, unloading, at, s)
        work_if_true(page, removed, None if unloading.removed.degree(TORSION) else torque)
        left = named(
            Symbol("T", joined("res", name), query=query), unloading.torque(at, s), kinds.TORQUE
        )
        work_if_true(page, left, torque - removed)
        for layer in range(len(at.section().layers)) if at.has_yielded else ():
            for radius in filter(None, radii(at, s, layer)):
                write_residual_stress(page, unloading, Spot(at, s, layer), radius)
    seen = set()
    for at in page.some(elements):
        twin = unloading.twin[at.piece]
        ends = [
            named(Symbol("φ′", page.place(at, s)), twin.movement(ABOUT_X, s), kinds.ANGLE)
            for s in (0.0, at.length)
        ]
        formula = None
        if not (at.piece.tapered or at.piece.loads or at.segment.is_rigid):
            stiffness = terms.torsional_rigidity(page, Spot(at, 0.0, 0))
            formula = (
                ends[0] + _removed(page, unloading, at, 0.0) * terms.length(page, at) / stiffness
            )
        for node, s, end, own in (
            (at.piece.start, 0.0, ends[0], None),
            (at.piece.end, at.length, ends[1], formula),
        ):
            if node not in seen:
                seen.add(node)
                if not page.knows(twin.gain(TORSION, at.length)):
                    continue
                work_if_true(page, end, own)
                point = at.place(s).point
                query = f"residual_twist({point})" if point else ""
                symbol = Symbol("φ", joined("res", page.place(at, s)), query=query)
                if left_over := unloading.twist(at, s):
                    twist = terms.movement(page, ABOUT_X, at, s)
                    work_if_true(page, named(symbol, left_over, kinds.ANGLE), twist - end)


def _removed(page: Page, unloading: Unloading, at: Element, s: float) -> Named:
    symbol = Symbol("T′", page.names.element(at), page.place(at, s) if at.piece.loads else "")
    return named(symbol, unloading.twin[at.piece].torque(s), kinds.TORQUE)


def write_residual_stress(page: Page, unloading: Unloading, spot: Spot, radius: float) -> None:
    at, s, layer = spot
    where, rho = page.display.show(radius, kinds.SIZE), named(Symbol("ρ"), radius, kinds.SIZE)
    index = joined(page.names.element(at), spot.layer_name)
    loaded = named(Symbol("τ", index, where), at.tau_at(s, layer, radius), kinds.STRESS)
    removed = _removed(page, unloading, at, s) * rho / terms.torsion_constant(page, spot)
    if len(spot.section.layers) > 1:
        modulus, rigidity = terms.modulus(page, spot, "G"), terms.torsional_rigidity(page, spot)
        removed = _removed(page, unloading, at, s) * modulus * rho / rigidity
    value = unloading.stress(at, s, layer, radius)
    left = named(Symbol("τ", joined("res", index), where), value, kinds.STRESS)
    work_if_true(page, left, (loaded if at.torque(s) >= 0 else -loaded) - removed)
