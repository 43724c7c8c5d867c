"""Queries about other queries, and the profile that a design chose."""

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Peak, candidates
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Answer, Question

_TIE = 1e-9  # relative, between two peaks
_SAME_PLACE = 1e-6  # of the length of an element


def _where(question: Question) -> Answer:
    from torsioncli.topics.member.queries import QUERIES  # which is made of this module's entries

    solved = question.solved
    call = solved.resolved.values.parse(question.text) if question.text else None
    if not isinstance(call, Call):
        raise question.misused()
    inner = solved.question(call)
    query = QUERIES[inner.name]
    spot = query.read(inner).spot
    if spot is None or any(spot.element is rod for rod in question.solution.support_rods):
        message = tr(
            "'{query}' is not the extreme of something along the member, so it has no place.",
            query=question.text,
        )
        raise Refusal(message, culprit=question.text)
    if query.along_x and inner.material is None and len(inner.words) == len(inner.typed):
        region, field = inner.region(), query.along_x
        peaks = (p for at in region.elements for p in candidates(field, at, _layer(at, spot)))
        if region.spots is None and any(_ties(peak, spot) for peak in peaks):
            message = tr(
                "'{query}' is as large at more than one place. 'where' gives the first.",
                query=question.text,
            )
            _warn_once(question, message)
    distance, member = solved.resolved.places.distance(spot.place)
    if member:
        first = question.solution.structure.members[member].points[0]
        _warn_once(question, tr("'where' is measured from {point}, on that shaft.", point=first))
    return Answer(known(distance))


def _warn_once(question: Question, message: str) -> None:
    values = question.solved.resolved.values
    if all(fault.message != message for fault in values.warnings):
        values.warn(message, ())


def _layer(at: Element, spot: Peak) -> int:
    return min(spot.layer, len(at.segment.section.layers) - 1)


def _ties(peak: Peak, spot: Peak) -> bool:
    size, apart = abs(float(spot.value)), abs(float(peak.place.x) - float(spot.place.x))
    is_as_large = abs(abs(float(peak.value)) - size) <= _TIE * size
    return is_as_large and apart > _SAME_PLACE * float(spot.element.length)


def _in_case(question: Question) -> Answer:
    statement, givens = question.solved.resolved.statement, question.solved.resolved.values.givens
    ask = statement.in_case
    name, _, expression = question.text.replace(";", ",", 1).partition(",")
    if ask is None or not name.strip() or not expression.strip():
        raise Refusal(tr("Write this query as {usage}.", usage=question.usage), culprit="in_case")
    trial = {
        given: givens[given]._replace(value=float(givens[given].value))
        for given in statement.sought & givens.keys()
    }
    found = ask(name.strip().strip("\"'"), expression.strip(), trial)
    return Answer(found.value, like=found)


def _profile(question: Question) -> Answer:
    from torsioncli.sections.profiles import as_quantity, profile_named

    if question.text:
        raise question.misused()
    for segment in question.solved.resolved.statement.keys.segments:
        if isinstance(segment.section, ChosenProfile) and (found := profile_named(segment.section)):
            return Answer(as_quantity(found).value, like=as_quantity(found))
    raise Refusal(tr("profile() is the result of 'choose' under 'design', so it needs one."))


HEADING = "Sections, energy and design"
# fmt: off
ENTRIES = (
    Query("where", "dónde", kinds.LENGTH, "x", marked("Place of the extreme"),
        "the distance from the first point at which that query's extreme lies",
        _where, None, ("query",), "moment()"),
    Query("in_case", "en_caso", kinds.NUMBER, "v", marked("Value in another case"),
        "the expression's value in that case, solved with its own design and this one's value",
        _in_case, None, ("name, expression",), "solid, area(AB)"),
    Query("profile", "perfil", kinds.NUMBER, "p", marked("Profile"),
        "the name of the profile that `choose` found", _profile, None, ("",), ""),
)
# fmt: on
