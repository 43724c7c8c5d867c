"""The terms of a change of temperature, and what an element gains with no force in it."""

from torsioncli.formulas.expression import ZERO, Expr, Integral, Named, Symbol, named, value_of
from torsioncli.mechanics.actions import AXIAL, Action
from torsioncli.mechanics.element import Element
from torsioncli.quantities import kinds
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot, material_index, of_section


def expansion(page: Page, spot: Spot) -> Named:
    """Return α of one layer."""
    return named(Symbol("α", material_index(page, spot)), spot.material.alpha, kinds.EXPANSION)


def heating(page: Page, element: Element) -> Named:
    changes = {
        elements[0].segment.temperature_change for elements in page.solution.by_segment.values()
    }
    symbol = Symbol("ΔT", element.segment.name if len(changes - {None}) > 1 else "")
    return named(symbol, element.segment.temperature_change or 0.0, kinds.TEMPERATURE)


def section_expansion(page: Page, spot: Spot) -> Named:
    """Return α of the section, which for bonded layers is ΣEAα/ΣEA."""
    if len(spot.section.layers) == 1:
        return expansion(page, spot)
    symbol = of_section(page, spot, "α", "m", by_layer=False)
    return named(symbol, spot.section.expansion_coefficient, kinds.EXPANSION)


def free_gain(page: Page, action: Action, element: Element, span: Expr) -> Expr:
    """Return what a length of a bar gains with no force: by heat, and its share of the misfit."""
    segment = element.segment
    gain: Expr = ZERO
    if action is not AXIAL:
        return gain
    whole = named(Symbol("L", segment.name), segment.length, kinds.LENGTH)
    span = whole if segment.spring else span
    if segment.temperature_change is not None:
        gain = section_expansion(page, Spot(element)) * heating(page, element) * span
        if element.piece.tapered and len(segment.section.layers) > 1:
            value = element.piece.expansion(value_of(span))
            gain = named(Integral(Symbol("α") * Symbol("ΔT")), value, kinds.DEFLECTION)
    if segment.misfit is not None:
        misfit = named(Symbol("e", segment.name), segment.misfit, kinds.DEFLECTION)
        is_whole = isinstance(span, Named) and span.symbol == whole.symbol
        gain += misfit if is_whole else misfit * span / whole
    return gain
