"""What a student reads of one set of data. None of it depends on an answer."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.cases.assignment import AssignedQuestion
from torsioncli.formulas.notation import with_degrees
from torsioncli.grading.assignment.drawing import DrawnData
from torsioncli.grading.assignment.setting import Assignment
from torsioncli.messages import tr
from torsioncli.problem.keys import limit_text
from torsioncli.problem.statement import PLACEHOLDER
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.syntax import Call, names_in, walk
from torsioncli.results.labels import capitalised, symbol_of
from torsioncli.results.limit_entries import is_least
from torsioncli.results.solved_case import SolvedCase
from torsioncli.terminal.console import one_line

_DIGITS_OF_A_DATUM = 10
_SYMBOLS = {"nu": "ν", "alpha": "α", "density": "γ"} | {
    key: symbol_of(key) for key in ("tau_adm", "sigma_adm", "tau_yield", "sigma_yield")
}


class Wording(NamedTuple):
    paragraphs: list[str]  # of the statement
    data: str  # such as "Data: T = 4 kN·m; d = 60 mm.", which marking reads back from Moodle
    asks: list[str]


def unit_label(asked: AssignedQuestion) -> str:
    return re.sub(r"\bdeg\b", "°", asked.unit.label)


def number_of(assignment: Assignment, variant: DrawnData, name: str) -> str:
    """Return a varied given's number, with the file's decimal mark."""
    return variant.numbers[name].replace(".", "," if assignment.problem.style.shows_comma else ".")


def wording(assignment: Assignment, variant: DrawnData) -> Wording:
    varied = {}
    for given in assignment.varied:
        number = number_of(assignment, variant, given.name)
        if assignment.problem.style.declared and re.search("[.,][0-9]{3}0$", number):
            number = number[:-1]  # with `decimal`, 1,125 has one reading
        varied[given.name] = f"{number} {given.unit.label}" if given.unit else number

    def value(found: re.Match[str]) -> str:
        given = variant.givens[found[1]]
        show = assignment.base.display.show
        return varied.get(found[1]) or show(given.value, given.kind, given.unit, _DIGITS_OF_A_DATUM)

    def filled(text: str) -> str:
        return one_line(" ".join(PLACEHOLDER.sub(value, text).split()))

    lines = (assignment.problem.keys.statement or "").splitlines()
    values = "; ".join(f"{name} = {text}" for name, text in varied.items())
    paragraphs = [filled(line) for line in lines if line.strip()]
    return Wording(
        [*paragraphs, *_left_unsaid(assignment, variant, " ".join((*paragraphs, values)))],
        values and tr("Data: {values}.", values=values),
        [filled(asked.ask) for asked in assignment.questions],
    )


def _left_unsaid(assignment: Assignment, variant: DrawnData, said: str) -> Iterator[str]:
    """State the materials and the limits, which no sketch shows, if the statement lacks them."""
    base = assignment.base

    def stated(symbol: str, text: str | None) -> list[str]:
        node = base.values.parse(text) if text else None
        if node is None or any(isinstance(part, Call) for part in walk(node)):
            return []
        if not variant.givens.keys() >= set(names_in(node)):  # the design finds it
            return []
        value = Evaluator(variant.givens).evaluate(node)
        shown = base.display.show(value.value, value.kind, value.unit, _DIGITS_OF_A_DATUM)
        is_said = re.search(rf"(?<![\d.,]){re.escape(shown)}(?![\w/])", said)
        return [] if is_said else [f"{symbol} {shown}"]

    keys = base.statement.keys
    for name, material in keys.materials.items():
        data = [d for key, text in material for d in stated(f"{_SYMBOLS.get(key, key)} =", text)]
        if data:
            yield f"{capitalised(name)}: {'; '.join(data)}."
    limits = []
    for query, entry in keys.limits.items():
        relation = "≥" if is_least(query, entry, base.values, base.queries) else "≤"
        limits += stated(f"{_limited(base, query)} {relation}", limit_text(entry))
    if limits:
        yield with_degrees(f"{tr('Limits')}: {'; '.join(limits)}.")


def _limited(base: SolvedCase, expression: str) -> str:
    node = base.values.parse(expression)
    if not isinstance(node, Call):
        return f"|{expression}|"
    place = f"({node.arguments})" if node.arguments.strip() else ""
    return f"|{base.queries[base.query_name(node)].plain_symbol}{place}|"
