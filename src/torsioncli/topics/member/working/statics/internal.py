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
from torsioncli.topics.member.working import heat, laws, terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.items import Cell, Picture
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined


def x_at(page: Page, element: Element, s: float) -> Expr:
    return terms.position(page, element.place(s), X)


def _span(element: Element) -> tuple[float, float]:
    return element.start.x, element.end.x


def span_label(page: Page, element: Element) -> str:
    name = page.names.element(element)
    if not page.knows(*_span(element)):
        return name

    def end(x: float) -> str:
        if form := page.exact and page.exact.form(x):
            return TEXT.write(form)
        return page.display.show(x, kinds.LENGTH) if x else "0"

    # A given may be named x.
    variable = "x′" if page.exact and "x" in page.exact.clashing else "x"
    return f"{name}: {end(element.start.x)} < {variable} < {end(element.end.x)}"


def write_lengthwise_forces(statics: LengthwiseStatics) -> None:
    page, action, freedom = statics.page, statics.action, statics.freedom
    elements = page.solution.elements
    page.step(tr(WORDING[action].internal))
    page.say(tr(WORDING[action].at_cut))
    for element in page.some(elements):
        places = [0.0]
        if len(law := element.law(freedom)) > 1:
            page.say(span_label(page, element))
            _write_law(page, freedom, element, statics.at_cut(element))
            places += [*roots(derivative(law), element.length), element.length]
        for s in places:
            write_force(statics, element, s)
    page.items.append(Picture("diagram", freedom.force))
    if len(elements) > MOST_WORKED:
        _summary(page, elements, action.freedoms)
    write_layer_forces(page, action)


def _write_law(page: Page, freedom: Freedom, element: Element, formula: Expr | None) -> None:
    law = laws.force_law(page, freedom, element)
    if not laws.is_fitted(page, ACTION_OF[freedom], element):
        page.law(formula, law, _span(element))
    elif formula is not None:
        page.state(law, formula)


def write_layer_forces(page: Page, action: Action) -> None:
    (freedom,) = action.freedoms
    layered = [element for element in page.solution.elements if len(element.section().layers) > 1]
    if layered:
        page.say(tr(LENGTHWISE_WORDING[action].layers))
    for element in page.some(layered):
        s = extremes.peak(extremes.internal_force(freedom), [element]).s
        for spot in Spot(element, s).layers:
            layer_force(page, spot, action)


def _work(page: Page, freedom: Freedom, element: Element, s: float, formula: Expr | None) -> None:
    symbol = terms.force_symbol(page, freedom, element, s)
    page.work(symbol, formula, freedom.force_kind, element.force(freedom, s))


def write_force(statics: LengthwiseStatics, element: Element, s: float) -> None:
    page, is_redundant = statics.page, any(branch.part is element for branch in statics.redundants)
    formula = None if is_redundant and not s else statics.at_cut(element, x_at(page, element, s))
    _work(page, statics.freedom, element, s, formula)


def write_shear(beam: BeamStatics, element: Element, s: float) -> None:
    _work(beam.page, beam.along, element, s, _at_cut(beam, element, s, 0))


def write_moment(beam: BeamStatics, element: Element, s: float) -> None:
    _work(beam.page, beam.slope, element, s, _at_cut(beam, element, s, 1))


def _at_cut(beam: BeamStatics, element: Element, s: float, which: int) -> Expr | None:
    varies = terms.force_varies(beam.page, beam.along, element)
    return beam.at_cut(element, x_at(beam.page, element, s))[which] if varies else None


def share(page: Page, spot: Spot, action: Action = TORSION) -> Expr:
    return terms.layer_rigidity(page, action, spot) / terms.rigidity(page, action, spot)


def layer_force(page: Page, spot: Spot, action: Action = TORSION) -> Named:
    """Return the T or N that one layer carries, and work it out if there are other layers."""
    (element, s, layer), (freedom,) = spot, action.freedoms
    whole = terms.force(page, freedom, element, s)
    if len(spot.section.layers) == 1:
        return whole
    varies = len(element.law(freedom)) > 1 or element.piece.tapered
    index = joined(page.names.element(element), spot.layer_name)
    symbol = Symbol(LETTERS[freedom].force, index, page.place(element, s) if varies else "")
    symbol = terms.with_query(page, symbol, freedom.force, spot, varies=varies, by_layer=True)
    part, eta = action.share(spot.section, layer), terms.of_section(page, spot, "η")
    fraction = page.work(eta, share(page, spot, action), kinds.NUMBER, part)
    formula, value = fraction * whole, element.force(freedom, s) * part
    if action is AXIAL and element.segment.temperature_change is not None:
        area = terms.constant(page, action, spot)
        held_back = heat.section_expansion(page, spot) - heat.expansion(page, spot)
        formula += terms.modulus(page, spot, "E") * area * held_back * heat.heating(page, element)
        value = element.sigma_axial(s, layer) * value_of(area)
    return page.work(symbol, formula, freedom.force_kind, value)


def write_carried(page: Page, freedom: Freedom, element: Element) -> None:
    """Write an internal force that the problem states."""
    power = next((load.power for load in page.structure.loads_on(freedom) if load.power), None)
    formula = None
    if power is not None:
        omega = terms.speed(page, 0)
        page.derive(omega, None)
        formula = named(Symbol("P"), power, kinds.POWER) / omega
    _work(page, freedom, element, 0.0, formula)
    if formula is None:
        page.given(terms.force(page, freedom, element, 0.0))


def write_shear_and_moment(beam: BeamStatics) -> None:
    page, wording = beam.page, WORDING[beam.action]
    origin = next((element.start.point for element in beam.elements if not element.start.x), "0")
    page.say(tr(wording.at_cut, point=origin))
    for element in page.some(beam.elements):
        page.part(span_label(page, element))
        for freedom, formula in zip(beam.action.freedoms, beam.at_cut(element), strict=True):
            _write_law(page, freedom, element, formula)
        if laws.is_fitted(page, beam.action, element):
            for s in (0.0, element.length):
                write_shear(beam, element, s)
                write_moment(beam, element, s)
        for s in roots(element.law(beam.along), element.length):
            page.say(tr(wording.peak))
            x = named(X, element.start.x + s, kinds.LENGTH)
            page.derive(x, _zero_of_shear(beam, element), again=True)
            write_moment(beam, element, s)
    page.part(tr("Values at the ends of each segment"))
    _summary(page, beam.elements, beam.action.freedoms)
    page.items += (
        Picture("diagram", freedom.force, beam.member) for freedom in beam.action.freedoms
    )


def _zero_of_shear(beam: BeamStatics, element: Element) -> Expr | None:
    page, (level, *slope) = beam.page, element.piece.loads[beam.along]
    if any(slope) or laws.is_fitted(page, beam.action, element):
        return None
    letters = LETTERS[beam.along]
    symbol = letters.symbol(letters.distributed, page.names.element(element))
    start = terms.position(page, element.start, Symbol("a"))
    return start - terms.force(page, beam.along, element) / named(symbol, level, kinds.LINE_FORCE)


def _summary(page: Page, elements: list[Element], freedoms: Sequence[Freedom]) -> None:
    ends = (tr("start"), tr("end"))
    headings = [
        LETTERS[freedom].symbol(LETTERS[freedom].force, end) for freedom in freedoms for end in ends
    ]
    rows: list[list[Cell]] = [
        [
            page.names.element(element),
            *(
                terms.force(page, freedom, element, s).body
                for freedom in freedoms
                for s in (0.0, element.length)
            ),
        ]
        for element in elements
    ]
    page.table([tr("Segment"), *headings], rows)
