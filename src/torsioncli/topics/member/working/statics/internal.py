"""Internal torque, shear force and bending moment, element by element."""

from collections.abc import Sequence

from torsioncli.formulas.expression import Expr, Named, Symbol, X, named, value_of
from torsioncli.formulas.notation import TEXT
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTION_OF, AXIAL, TORSION, Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import derivative, roots
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.items import Cell, Picture
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined


def x_at(page: Page, at: Element, s: float) -> Expr:
    return terms.position(page, at.place(s), X)


def _span(at: Element) -> tuple[float, float]:
    return at.start.x, at.end.x


def span_label(page: Page, at: Element) -> str:
    name = page.names.element(at)
    if not page.knows(*_span(at)):
        return name

    def end(x: float) -> str:
        if form := page.exact and page.exact.form(x):
            return TEXT.write(form)
        return page.display.show(x, kinds.LENGTH) if x else "0"

    # A given may be named x.
    variable = "x′" if page.exact and "x" in page.exact.clashing else "x"
    return f"{name}: {end(at.start.x)} < {variable} < {end(at.end.x)}"


def write_lengthwise_forces(statics: LengthwiseStatics) -> None:
    page, action, freedom = statics.page, statics.action, statics.freedom
    elements = page.solution.elements
    page.step(tr(WORDING[action].internal))
    page.say(tr(WORDING[action].at_cut))
    for at in page.some(elements):
        places = [0.0]
        if len(law := at.law(freedom)) > 1:
            page.say(span_label(page, at))
            _write_law(page, freedom, at, statics.at_cut(at))
            places += [*roots(derivative(law), at.length), at.length]
        for s in places:
            write_torque(statics, at, s)
    page.items.append(Picture("diagram", freedom.force))
    if len(elements) > MOST_WORKED:
        _summary(page, elements, action.freedoms)
    write_layer_forces(page, action)


def _write_law(page: Page, freedom: Freedom, at: Element, formula: Expr | None) -> None:
    law = laws.force_law(page, freedom, at)
    if not laws.is_fitted(page, ACTION_OF[freedom], at):
        page.law(formula, law, _span(at))
    elif formula is not None:
        page.state(law, formula)


def write_layer_forces(page: Page, action: Action) -> None:
    (freedom,) = action.freedoms
    layered = [at for at in page.solution.elements if len(at.section().layers) > 1]
    if layered:
        page.say(tr(LENGTHWISE_WORDING[action].layers))
    for at in page.some(layered):
        s = extremes.peak(extremes.internal_force(freedom), [at]).s
        for layer in range(len(at.section().layers)):
            layer_torque(page, Spot(at, s, layer), action)


def _work(page: Page, freedom: Freedom, at: Element, s: float, formula: Expr | None) -> None:
    symbol = terms.force_symbol(page, freedom, at, s)
    page.work(symbol, formula, freedom.force_kind, at.force(freedom, s))


def write_torque(statics: LengthwiseStatics, at: Element, s: float) -> None:
    page, is_redundant = statics.page, any(branch.part is at for branch in statics.redundants)
    formula = None if is_redundant and not s else statics.at_cut(at, x_at(page, at, s))
    _work(page, statics.freedom, at, s, formula)


def write_shear(beam: BeamStatics, at: Element, s: float) -> None:
    _work(beam.page, beam.along, at, s, _at_cut(beam, at, s, 0))


def write_moment(beam: BeamStatics, at: Element, s: float) -> None:
    _work(beam.page, beam.slope, at, s, _at_cut(beam, at, s, 1))


def _at_cut(beam: BeamStatics, at: Element, s: float, which: int) -> Expr | None:
    return None if beam.page.structure.carried else beam.at_cut(at, x_at(beam.page, at, s))[which]


def share(page: Page, spot: Spot, action: Action = TORSION) -> Expr:
    own = terms.modulus(page, spot, action.letters[0]) * terms.constant(page, action, spot)
    return own / terms.rigidity(page, action, spot)


def layer_torque(page: Page, spot: Spot, action: Action = TORSION) -> Named:
    """The force that one layer of an element carries, worked out if it is not the whole."""
    (at, s, layer), (freedom,) = spot, action.freedoms
    whole = terms.force(page, freedom, at, s)
    if len(spot.section.layers) == 1:
        return whole
    varies = len(at.law(freedom)) > 1 or at.piece.tapered
    index = joined(page.names.element(at), spot.layer_name)
    symbol = Symbol(LETTERS[freedom].force, index, page.place(at, s) if varies else "")
    symbol = terms.asking(page, symbol, freedom.force, spot, varies=varies, by_layer=True)
    part, eta = action.share(spot.section, layer), terms.of_section(page, spot, "η")
    fraction = page.work(eta, share(page, spot, action), kinds.NUMBER, part)
    formula, value = fraction * whole, at.force(freedom, s) * part
    if action is AXIAL and at.segment.temperature_change is not None:
        area = terms.constant(page, action, spot)
        held_back = terms.section_expansion(page, spot) - terms.expansion(page, spot)
        formula += terms.modulus(page, spot, "E") * area * held_back * terms.heating(page, at)
        value = at.sigma_axial(s, layer) * value_of(area)
    return page.work(symbol, formula, freedom.force_kind, value)


def write_carried(page: Page, freedom: Freedom, at: Element) -> None:
    """An internal force that the problem states."""
    power = next((load.power for load in page.structure.loads_on(freedom) if load.power), None)
    formula = None
    if power is not None:
        omega = terms.speed(page, 0)
        page.work(omega.symbol, None, kinds.SPEED, value_of(omega))
        formula = named(Symbol("P"), power, kinds.POWER) / omega
    _work(page, freedom, at, 0.0, formula)
    if formula is None:
        page.given(terms.force(page, freedom, at, 0.0))


def write_shear_and_moment(beam: BeamStatics) -> None:
    page, wording = beam.page, WORDING[beam.action]
    origin = next((at.start.point for at in beam.elements if not at.start.x), "0")
    page.say(tr(wording.at_cut, point=origin))
    for at in page.some(beam.elements):
        page.part(span_label(page, at))
        for freedom, formula in zip(beam.action.freedoms, beam.at_cut(at), strict=True):
            _write_law(page, freedom, at, formula)
        if laws.is_fitted(page, beam.action, at):
            for s in (0.0, at.length):
                write_shear(beam, at, s)
                write_moment(beam, at, s)
        for s in roots(at.law(beam.along), at.length):
            page.say(tr(wording.peak))
            page.work(X, _zero_of_shear(beam, at), kinds.LENGTH, at.start.x + s, again=True)
            write_moment(beam, at, s)
    page.part(tr("Values at the ends of each segment"))
    _summary(page, beam.elements, beam.action.freedoms)
    page.items += (Picture("diagram", own.force, beam.member) for own in beam.action.freedoms)


def _zero_of_shear(beam: BeamStatics, at: Element) -> Expr | None:
    page, (level, *slope) = beam.page, at.piece.loads[beam.along]
    if any(slope) or laws.is_fitted(page, beam.action, at):
        return None
    symbol = LETTERS[beam.along].symbol(LETTERS[beam.along].distributed, page.names.element(at))
    start = terms.position(page, at.start, Symbol("a"))
    return start - terms.force(page, beam.along, at) / named(symbol, level, kinds.LINE_FORCE)


def _summary(page: Page, elements: list[Element], freedoms: Sequence[Freedom]) -> None:
    ends = (tr("start"), tr("end"))
    headings = [LETTERS[own].symbol(LETTERS[own].force, end) for own in freedoms for end in ends]
    rows: list[list[Cell]] = [
        [
            page.names.element(at),
            *(terms.force(page, own, at, s).body for own in freedoms for s in (0.0, at.length)),
        ]
        for at in elements
    ]
    page.table([tr("Segment"), *headings], rows)
