"""The torque and the moment of a section at first yield, and when all of it has yielded."""

from contextlib import suppress

from torsioncli.formulas.expression import (
    PI,
    ZERO,
    Expr,
    Named,
    Symbol,
    added,
    evaluates_to,
    named,
    value_of,
)
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import Element
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.sections import capacities
from torsioncli.topics.member.results.yield_answers import SEVERITY
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.symbols import joined

_NO_AREA = 1e-9  # of a layer, on one side of the axis


def work_if_true(page: Page, quantity: Named, formula: Expr | None) -> Named:
    """A formula that does not give the value, as next to the plastic torque, is left out."""
    is_true = formula is not None and evaluates_to(formula, value_of(quantity))
    page.derive(quantity, formula if is_true else None)
    return quantity


def worst_section(at: Element) -> float:
    """The s at which it is furthest into yield."""
    return extremes.peak(SEVERITY, [at]).s


def yield_stress(page: Page, spot: Spot, letter: str) -> Named:
    value = capacities.strength(spot.material, "tau_yield" if letter == "τ" else "sigma_yield")
    index = spot.material.name if len(page.solved.model.resolved.materials) > 1 else ""
    return named(Symbol(letter, joined("Y", index)), value, kinds.STRESS)


def radius_of(page: Page, spot: Spot, *, is_inner: bool = False) -> Expr:
    ring = spot.section.rings[spot.layer]
    value = (ring.bore if is_inner else ring.diameter) / 2
    symbol = Symbol("r", joined("int" if is_inner else "", spot.layer_name))
    return named(symbol, value, kinds.SIZE) if value else ZERO


def twist_rate(page: Page, at: Element, s: float) -> Named:
    place = page.place(at, s) if at.piece.tapered or at.piece.loads else ""
    return named(
        Symbol("θ", page.names.element(at), place), at.strain(TORSION, s), kinds.TWIST_RATE
    )


def _symbol(page: Page, letter: str, index: str, at: Element, s: float) -> Symbol:
    place = page.place(at, s) if at.piece.tapered else ""
    return Symbol(letter, joined(index, page.names.section(at)), place)


def _spots(at: Element, s: float) -> list[Spot]:
    return [Spot(at, s, layer) for layer in range(len(at.section().layers))]


def write_torques(page: Page, at: Element, s: float) -> None:
    for write in (yield_torque, plastic_torque):
        with suppress(Missing):  # a layer that never yields
            write(page, at, s)


def yield_torque(page: Page, at: Element, s: float) -> Named:
    section, formulas = at.piece.section(s), []
    value = capacities.yield_torque(section)
    for spot in _spots(at, s):
        tau = yield_stress(page, spot, "τ")
        if len(section.layers) > 1 and section.is_round:
            strain = tau / terms.modulus(page, spot, "G")
            formulas.append(strain * terms.torsional_rigidity(page, spot) / radius_of(page, spot))
        elif section.is_round:
            formulas.append(tau * terms.torsion_constant(page, spot) / radius_of(page, spot))
        else:
            modulus = 1 / section.unit_stresses[spot.layer]
            formulas.append(tau * named(Symbol("W", "t"), modulus, kinds.VOLUME))
    formula = next((own for own in formulas if evaluates_to(own, value)), None)
    return work_if_true(page, named(_symbol(page, "T", "Y", at, s), value, kinds.TORQUE), formula)


def plastic_torque(page: Page, at: Element, s: float) -> Named:
    section = at.piece.section(s)
    result = named(_symbol(page, "T", "P", at, s), capacities.plastic_torque(section), kinds.TORQUE)
    if section.is_round:
        formula = added(
            2
            * PI
            * yield_stress(page, spot, "τ")
            * (radius_of(page, spot) ** 3 - radius_of(page, spot, is_inner=True) ** 3)
            / 3
            for spot in _spots(at, s)
        )
    else:
        value = capacities.plastic_torsion_modulus(section.shape)
        page.lead(tr("The plastic modulus in torsion is twice the volume of the sand heap:"))
        modulus = page.work(_symbol(page, "W", "P", at, s), None, kinds.VOLUME, value)
        formula = yield_stress(page, Spot(at, s, 0), "τ") * modulus
    return work_if_true(page, result, formula)


def yield_moment(page: Page, at: Element, s: float, *, in_xz: bool = False) -> Named:
    section, formulas = at.piece.section(s), []
    value, plane = capacities.yield_moment(section, in_xz=in_xz), "xz" if in_xz else ""
    for spot in _spots(at, s):
        stress = yield_stress(page, spot, "σ")
        if len(section.layers) == 1 and (in_xz or section.shape.by_properties):
            modulus = named(Symbol("W", plane), value / value_of(stress), kinds.VOLUME)
            formulas.append(stress * modulus)
        elif not in_xz:
            fibre = named(Symbol("c"), max(map(abs, section.fibres[spot.layer])), kinds.SIZE)
            ratio = named(
                Symbol("n", spot.layer_name), section.modular_ratio(spot.layer), kinds.NUMBER
            )
            arm = ratio * fibre if spot.layer else fibre
            inertia = named(_symbol(page, "I", "", at, s), section.inertia, kinds.INERTIA)
            formulas.append(stress * inertia / arm)
    formula = next((own for own in formulas if evaluates_to(own, value)), None)
    symbol = _symbol(page, "M", joined("Y", plane), at, s)
    return work_if_true(page, named(symbol, value, kinds.MOMENT), formula)


def plastic_moment(page: Page, at: Element, s: float, *, in_xz: bool = False) -> Named:
    bending = capacities.PlasticBending(at.piece.section(s), in_xz=in_xz)
    symbol = _symbol(page, "M", joined("P", "xz" if in_xz else ""), at, s)
    result, axis, lowest = (
        named(symbol, bending.moment, kinds.MOMENT),
        bending.axis,
        bending.levels[0],
    )
    if not page.is_new(symbol):
        return work_if_true(page, result, None)
    page.say(
        tr(
            "When all of the section has yielded, its neutral axis lies where tension and"
            " compression balance, {height} from the first fibre. Each side has an area A, whose"
            " centroid is at d from that axis.",
            height=page.display.show(axis - lowest, kinds.SIZE),
        )
    )
    moments = []
    for spot in _spots(at, s):
        area, first, _ = bending.above(spot.layer, axis)
        whole_area, whole_first, _ = bending.above(spot.layer, lowest)
        sides = {"1": (area, first), "2": (whole_area - area, whole_first - first)}
        parts = [
            named(Symbol("A", joined(side, spot.layer_name)), own, kinds.AREA)
            * named(
                Symbol("d", joined(side, spot.layer_name)), abs(moment / own - axis), kinds.SIZE
            )
            for side, (own, moment) in sides.items()
            if own > _NO_AREA * whole_area
        ]
        moments.append(yield_stress(page, spot, "σ") * added(parts))
    return work_if_true(page, result, added(moments))
