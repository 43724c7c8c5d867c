"""Queries about other queries, and the profile that a design chose."""

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Peak, candidates
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.results.common_queries import IN_CASE
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.member.queries.entry import Query, on_a_member
from torsioncli.topics.member.results.question import Question, Reading

_TIE = 1e-9  # relative, between two peaks
_SAME_PLACE = 1e-6  # of the length of an element


def _where(question: Question) -> Reading:
    from torsioncli.topics.member.queries import QUERIES, question_of  # it imports this module

    solved = question.solved
    call = solved.values.parse(question.text) if question.text else None
    if not isinstance(call, Call):
        raise question.misused()
    inner = question_of(solved, call)
    query = QUERIES[inner.name]
    spot = query.read(inner).spot
    if spot is None or spot.element.member is None:
        message = tr(
            "'{query}' is not the extreme of something along the member, so it has no place.",
            query=question.text,
        )
        raise Refusal(message, culprit=question.text)
    if query.along_x and inner.material is None and len(inner.words) == len(inner.typed):
        zone, field = inner.zone(), query.along_x
        peaks = (
            p
            for element in zone.elements
            for p in candidates(field, element, _layer(element, spot))
        )
        if zone.spots is None and any(_ties(peak, spot) for peak in peaks):
            message = tr(
                "'{query}' is as large at more than one place. 'where' gives the first.",
                query=question.text,
            )
            _warn_once(question, message)
    distance, member = solved.model.resolved.places.distance(spot.place)
    if member:
        first = question.solution.structure.members[member].points[0]
        _warn_once(question, tr("'where' is measured from {point}, on that shaft.", point=first))
    return Reading(known(distance))


def _warn_once(question: Question, message: str) -> None:
    values = question.solved.values
    if all(fault.message != message for fault in values.warnings):
        values.warn(message, ())


def _layer(element: Element, spot: Peak) -> int:
    return min(spot.layer, len(element.segment.section.layers) - 1)


def _ties(peak: Peak, spot: Peak) -> bool:
    size, apart = abs(float(spot.value)), abs(float(peak.place.x) - float(spot.place.x))
    is_as_large = abs(abs(float(peak.value)) - size) <= _TIE * size
    return is_as_large and apart > _SAME_PLACE * float(spot.element.length)


def _profile(question: Question) -> Reading:
    from torsioncli.sections.profiles import as_quantity, profile_named

    if question.text:
        raise question.misused()
    for segment in question.solved.model.keys.segments:
        if isinstance(segment.section, ChosenProfile) and (found := profile_named(segment.section)):
            return Reading(as_quantity(found).value, like=as_quantity(found))
    raise Refusal(tr("profile() is the result of 'choose' under 'design', so it needs one."))


HEADING = "Sections, energy and design"
# fmt: off
ENTRIES = (
    Query("where", "dónde", kinds.LENGTH, "x", marked("Place of the extreme"),
        "the distance from the first point at which that query's extreme lies", _where,
        arguments=("query",), example="moment()"),
    on_a_member(IN_CASE),
    Query("profile", "perfil", kinds.NUMBER, "p", marked("Profile"),
        "the name of the profile that `choose` found", _profile, arguments=("",), example=""),
)
# fmt: on
