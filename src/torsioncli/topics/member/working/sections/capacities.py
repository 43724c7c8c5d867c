"""The torque and the moment of a section at first yield, and when all of it has yielded."""

from contextlib import suppress

from torsioncli.formulas.expression import PI, ZERO, Expr, Named, Symbol, added, named, value_of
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


def work_if_true(page: Page, quantity: Named, *formulas: Expr | None) -> Named:
    """Write a quantity by the first formula that gives it. Near collapse, none may."""
    true = (terms.if_it_gives(formula, value_of(quantity)) for formula in formulas)
    page.derive(quantity, next(filter(None, true), None))
    return quantity


def worst_section(element: Element) -> float:
    """Return the s at which an element is furthest into yield."""
    return extremes.peak(SEVERITY, [element]).s


def yield_stress(page: Page, spot: Spot, letter: str) -> Named:
    value = capacities.strength(spot.material, "tau_yield" if letter == "τ" else "sigma_yield")
    return named(Symbol(letter, joined("Y", terms.material_index(page, spot))), value, kinds.STRESS)


def radius_of(page: Page, spot: Spot, *, is_inner: bool = False) -> Expr:
    ring = spot.section.rings[spot.layer]
    value = (ring.bore if is_inner else ring.diameter) / 2
    symbol = Symbol("r", joined("int" if is_inner else "", spot.layer_name))
    return named(symbol, value, kinds.SIZE) if value else ZERO


def twist_rate(page: Page, element: Element, s: float) -> Named:
    varies = element.piece.tapered or bool(element.piece.loads)
    symbol = terms.of_element(page, "θ", Spot(element, s), varies=varies)
    return named(
        symbol,
        element.strain(TORSION, s),
        kinds.TWIST_RATE,
    )


def _symbol(page: Page, letter: str, index: str, element: Element, s: float) -> Symbol:
    return terms.of_section(page, Spot(element, s), letter, index, by_layer=False)


def write_torques(page: Page, element: Element, s: float) -> None:
    for write in (yield_torque, plastic_torque):
        with suppress(Missing):  # a layer that never yields
            write(page, element, s)


def yield_torque(page: Page, element: Element, s: float) -> Named:
    section, formulas = element.piece.section(s), []
    value = capacities.yield_torque(section)
    for spot in Spot(element, s).layers:
        tau = yield_stress(page, spot, "τ")
        if len(section.layers) > 1 and section.is_round:
            strain = tau / terms.modulus(page, spot, "G")
            formulas.append(strain * terms.torsional_rigidity(page, spot) / radius_of(page, spot))
        elif section.is_round:
            formulas.append(tau * terms.torsion_constant(page, spot) / radius_of(page, spot))
        else:
            modulus = 1 / section.unit_stresses[spot.layer]
            formulas.append(tau * named(Symbol("W", "t"), modulus, kinds.VOLUME))
    symbol = _symbol(page, "T", "Y", element, s)
    return work_if_true(page, named(symbol, value, kinds.TORQUE), *formulas)


def plastic_ring(page: Page, spot: Spot, core: Expr | None = None) -> Expr:
    """Return the torque of a round layer that has yielded from its core, or its bore, outward."""
    outer, inner = radius_of(page, spot), core or radius_of(page, spot, is_inner=True)
    return 2 * PI * yield_stress(page, spot, "τ") * (outer**3 - inner**3) / 3


def plastic_torque(page: Page, element: Element, s: float) -> Named:
    section = element.piece.section(s)
    symbol = _symbol(page, "T", "P", element, s)
    result = named(symbol, capacities.plastic_torque(section), kinds.TORQUE)
    if section.is_round:
        formula = added(plastic_ring(page, spot) for spot in Spot(element, s).layers)
    else:
        value = capacities.plastic_torsion_modulus(section.shape)
        page.lead(tr("The plastic modulus in torsion is twice the volume of the sand heap:"))
        modulus = page.work(_symbol(page, "W", "P", element, s), None, kinds.VOLUME, value)
        formula = yield_stress(page, Spot(element, s, 0), "τ") * modulus
    return work_if_true(page, result, formula)


def yield_moment(page: Page, element: Element, s: float, *, in_xz: bool = False) -> Named:
    section, formulas = element.piece.section(s), []
    value, plane = capacities.yield_moment(section, in_xz=in_xz), "xz" if in_xz else ""
    for spot in Spot(element, s).layers:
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
            inertia = named(_symbol(page, "I", "", element, s), section.inertia, kinds.INERTIA)
            formulas.append(stress * inertia / arm)
    symbol = _symbol(page, "M", joined("Y", plane), element, s)
    return work_if_true(page, named(symbol, value, kinds.MOMENT), *formulas)


def plastic_moment(page: Page, element: Element, s: float, *, in_xz: bool = False) -> Named:
    bending = capacities.PlasticBending(element.piece.section(s), in_xz=in_xz)
    symbol = _symbol(page, "M", joined("P", "xz" if in_xz else ""), element, s)
    result = named(symbol, bending.moment, kinds.MOMENT)
    axis, lowest = bending.axis, bending.levels[0]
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
    for spot in Spot(element, s).layers:
        area, first, _ = bending.above(spot.layer, axis)
        whole_area, whole_first, _ = bending.above(spot.layer, lowest)
        sides = {"1": (area, first), "2": (whole_area - area, whole_first - first)}
        parts = [
            named(Symbol("A", joined(side, spot.layer_name)), part, kinds.AREA)
            * named(
                Symbol("d", joined(side, spot.layer_name)), abs(moment / part - axis), kinds.SIZE
            )
            for side, (part, moment) in sides.items()
            if part > _NO_AREA * whole_area
        ]
        moments.append(yield_stress(page, spot, "σ") * added(parts))
    return work_if_true(page, result, added(moments))
