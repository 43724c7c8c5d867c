"""What is summed along a bar: its elongation, its stiffness and its weight."""

from torsioncli.formulas.expression import ONE, Expr, Symbol, added, named
from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.quantities import kinds
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.movements import twist
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.sections.section_axes import if_it_gives
from torsioncli.topics.member.working.terms import Spot


def write_total(page: Page, question: Question, answer: Reading) -> bool:
    """An integral over a taper is given by its value."""
    region = question.region()
    elements = [at for at in region.elements if not at.segment.is_rigid]
    parts: list[Expr]
    if question.name == "elongation":
        parts = [twist.write_gain(page, AXIAL, at) for at in elements if at.carries(AXIAL)]
        parts = [part - _misfit(page, at) for part, at in zip(parts, elements, strict=False)]
        if len(parts) == 1 and elements[0].segment.misfit is None:
            return True
        formula = added(parts)
    elif question.name == "weight":
        formula = added(_weight(page, question, at) for at in elements)
    else:
        rigidities = [added(_rigidities(page, question, at)) for at in elements]
        pairs = [(terms.length(page, at), k) for at, k in zip(elements, rigidities, strict=True)]
        formula = ONE / added(length / k for length, k in pairs)
        formula = pairs[0][1] / pairs[0][0] if len(pairs) == 1 else formula
    symbol = Symbol(
        QUERIES[question.name].symbol, ",".join(question.text.replace(",", " ").split())
    )
    page.work(symbol, if_it_gives(formula, answer.value), question.kind, answer.value)
    return True


def _misfit(page: Page, at: Element) -> Expr:
    """The part of a stretch's gain that is no change of length."""
    misfit = at.segment.misfit
    if misfit is None:
        return added(())
    return named(
        Symbol("e", at.segment.name), misfit * at.length / at.segment.length, kinds.DEFLECTION
    )


def _rigidities(page: Page, question: Question, at: Element) -> list[Expr]:
    spots = (Spot(at, 0.0, layer) for layer in question.layers(at))
    return [terms.modulus(page, spot, "E") * section_properties.area(page, spot) for spot in spots]


def _weight(page: Page, question: Question, at: Element) -> Expr:
    def mean_area(spot: Spot) -> Expr:
        if not at.piece.tapered:
            return section_properties.area(page, spot)
        # Simpson's rule is exact, as the area of a taper is quadratic in x.
        start, middle, end = (
            section_properties.area(page, spot._replace(s=s))
            for s in (0.0, at.length / 2, at.length)
        )
        return (start + 4 * middle + end) / 6

    spots = (Spot(at, 0.0, layer) for layer in question.layers(at))
    return added(terms.density(page, i) * mean_area(i) * terms.length(page, at) for i in spots)
