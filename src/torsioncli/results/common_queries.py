"""The queries that every topic has."""

from typing import Any

from torsioncli.messages import Refusal, marked, tr
from torsioncli.messages.suggestions import suggestion
from torsioncli.quantities import kinds
from torsioncli.results.answer import Answer
from torsioncli.results.checks import Check
from torsioncli.results.query import Query
from torsioncli.results.question import Question


def _safety_factor(question: Question[Any]) -> Answer:
    solved = question.solved
    if solved.is_checking_limits:
        raise Refusal(
            tr(
                "safety_factor() is worked out from the limits, so it cannot be one. Divide"
                " tau_adm or sigma_adm by the factor."
            )
        )
    return least_factor(question.checks())


def least_factor(checks: list[Check]) -> Answer:
    """Return the least safety factor of these checks."""
    for check in checks:
        if check.missing is not None:
            raise check.missing
    ratios = [ratio for check in checks if (ratio := check.safety_factor) is not None]
    if not ratios:
        raise Refusal(
            tr("A safety factor needs a load and a limit on it: tau_adm, sigma_adm or 'limits'.")
        )
    return Answer(min(ratios))


def _bound(question: Question[Any]) -> Answer:
    design, segments = question.solved.design, question.model.parts
    if design is None:
        raise Refusal(
            tr("bound() is a result of 'design', so it needs one, and cannot be part of it.")
        )
    if len(question.words) > 1:
        raise question.misused()
    segment = question.words[0] if question.words else None
    if segment is not None and segment not in segments:
        raise Refusal(
            tr("Unknown segment '{name}'.", name=segment) + suggestion(segment, segments),
            culprit=segment,
        )
    value: float | None = design.bound
    if segment is not None or question.material is not None:
        value = design.bound_of(segment, question.material)
    if value is None:
        message = tr(
            "No stress limit of {part} sets a bound on {name}.",
            part=segment or question.material,
            name=design.variable,
        )
        raise Refusal(message)
    return Answer(value, like=design.quantity)


def _in_case(question: Question[Any]) -> Answer:
    statement, givens = question.solved.statement, question.solved.values.givens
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


SAFETY_FACTOR = Query(
    "safety_factor",
    "coeficiente_de_seguridad",
    kinds.NUMBER,
    "n",
    marked("Safety factor"),
    "the least allowed/actual, or actual/least, over every limit; over that segment's stresses",
    _safety_factor,
    arguments=("", "segment"),
    example="",
)
BOUND = Query(
    "bound",
    "límite",
    kinds.NUMBER,
    "x",
    marked("Limiting value"),
    "the design variable before `step`; its value when only that segment's stress limits count",
    _bound,
    arguments=("", "segment"),
)
IN_CASE = Query(
    "in_case",
    "en_caso",
    kinds.NUMBER,
    "v",
    marked("Value in another case"),
    "the expression's value in that case, solved with its own design and this one's value",
    _in_case,
    arguments=("name, expression",),
    example="solid, area(AB)",
)
COMMON_QUERIES = (SAFETY_FACTOR, BOUND, IN_CASE)
