"""The queries that every topic has."""

from typing import Any

from torsioncli.messages import Refusal, marked, tr
from torsioncli.messages.suggestions import suggestion
from torsioncli.quantities import kinds
from torsioncli.results.answer import Answer
from torsioncli.results.checks import Check, least_factor_of
from torsioncli.results.material_queries import MATERIAL_QUERIES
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
    checks = question.checks()
    if not checks and _has_yield_stress(question):
        raise Refusal(
            tr(
                "safety_factor() is against the allowable stresses and 'limits', and there are"
                " none. For the factor against yield, ask for yield_factor()."
            )
        )
    return least_factor(checks)


def least_factor(checks: list[Check]) -> Answer:
    """Return the least safety factor of these checks."""
    factor = least_factor_of(checks)
    if factor is None:
        raise Refusal(
            tr("A safety factor needs a load and a limit on it: tau_adm, sigma_adm or 'limits'.")
        )
    return Answer(factor)


def _has_yield_stress(question: Question[Any]) -> bool:
    materials = question.solved.statement.keys.materials.values()
    return any(entry.sigma_yield or entry.tau_yield for entry in materials)


def _yield_factor(question: Question[Any]) -> Answer:
    if question.words or question.material is not None:
        raise question.misused()
    factor = question.model.yield_factor()
    if factor is None:
        raise Refusal(
            tr("yield_factor() needs a load on a material that has 'sigma_yield' or 'tau_yield'.")
        )
    return Answer(factor)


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
YIELD_FACTOR = Query(
    "yield_factor",
    "factor_de_fluencia",
    kinds.NUMBER,
    "n_Y",
    marked("Factor to first yield"),
    "the factor on the loads, heating and imposed movements together at first yield. A limit on it"
    " is a least value",
    _yield_factor,
    limit_is_least=True,
)
COMMON_QUERIES = (SAFETY_FACTOR, BOUND, IN_CASE, YIELD_FACTOR, *MATERIAL_QUERIES)
