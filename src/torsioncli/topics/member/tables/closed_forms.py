"""The results of a member whose closed forms are given unasked."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import Element
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.results.headlines import value_if_known
from torsioncli.results.query import Listed
from torsioncli.topics.member.model import SolvedMember, as_member
from torsioncli.topics.member.queries import listed_in
from torsioncli.topics.member.queries.buckling import buckling_results
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.fittings import fitting_results

if TYPE_CHECKING:
    from torsioncli.symbolic import ClosedForms

_MOST_ELEMENTS = 30


def closed_form_queries(
    solved: SolvedMember, forms: "ClosedForms", in_letters: bool
) -> Iterator[str]:
    yield from solved.queries.reactions(solved.model)
    elements = (
        as_member(forms.recorded).model.solution.elements[:_MOST_ELEMENTS] if forms.recorded else []
    )
    starts = [_place(element, 0.0, forms, in_letters) for element in elements]
    places = dict.fromkeys(
        p
        for start, element in zip(starts, elements, strict=True)
        for p in (start, _place(element, element.length, forms, in_letters))
        if p
    )
    for query in listed_in(Listed.CLOSED_FORMS, solved.model.structure.actions):
        if query.action is None or not query.action.is_lengthwise:
            yield f"{query.name}()"
        elif query.place == "point":
            yield from (f"{query.name}({place})" for place in places)
        else:
            for element, start in zip(elements, starts, strict=True):
                yield from _in_element(query, element, start)
    if solved.model.structure.is_bent and not solved.model.structure.has(TORSION):
        yield "tau_shear()"
    for rod in solved.model.solution.support_rods:
        yield from (f"{name}({rod.segment.name})" for name in ("axial_force", "sigma_axial"))
    yield from fitting_results(solved.model.solution)
    yield from buckling_results(solved.model)
    yield "energy()"


def _in_element(query: Query, element: Element, start: str | None) -> Iterator[str]:
    """Yield the query for the whole section, unless a stress; then for each of its materials."""
    is_whole = element.start.point and element.end.point
    where = element.segment.name if is_whole else start and f"{start}, right"
    layers = element.layers
    if where and (len(layers) == 1 or query.kind is not kinds.STRESS):
        yield f"{query.name}({where})"
    if where and len(layers) > 1:
        yield from (f"{query.name}({where}, {layer.material.name})" for layer in layers)


def _place(element: Element, s: float, forms: "ClosedForms", in_letters: bool) -> str | None:
    """Write a station as a user would type it: B, l/3, or C + 0.5 m."""
    place = element.place(s)
    if place.point is not None:
        return place.point
    on_first = place.member == 0
    offset = place.x if on_first else element.piece.offset + s
    form = forms.draft(offset).expression
    is_hidden = in_letters and (form is None or bool(form.free_symbols))
    text = None if is_hidden else f"{float(offset):.15g} m"
    if form is not None and form.free_symbols:
        typed = str(form).replace("**", "^")
        found = value_if_known(forms.solved, typed)
        is_length = found is not None and found.dimension == kinds.LENGTH.dimension
        if found and is_length and maybe(found.value) is not None:
            points = as_member(forms.solved).model.structure.points
            text = f"({typed})" if typed.partition(" ")[0] in points else typed
    return text if on_first or text is None else f"{element.segment.start} + {text}"
