"""Mark one cell, whose number may have two readings."""

import re

from torsioncli.grading.gradebook.columns import SheetColumn
from torsioncli.grading.gradebook.files.lost_values import lost_value
from torsioncli.grading.gradebook.sheet import StudentRow
from torsioncli.grading.gradebook.styles import AssumedStyle
from torsioncli.grading.marking import Mark, Rule, mark_value
from torsioncli.grading.typed_answers import split_answer
from torsioncli.messages import Fault, Refusal, tr
from torsioncli.quantities.numbers import DIGITS, TWO_READINGS, NumberStyle
from torsioncli.quantities.parser import UnknownName, parse
from torsioncli.results.solved_case import SolvedCase

_MANTISSA = re.compile(r"(?<![0-9])[1-9][.,][0-9]{3} ?(?:[eE][-+−]?[0-9]|[x×*·] ?10)")


def mark_cell(
    solved: SolvedCase, entry: StudentRow, column: SheetColumn, rule: Rule
) -> tuple[Mark, Fault | None]:
    """Mark a cell. Warn if it is right only in the reading that the sheet does not suggest."""
    cell = entry.row.cell(column.position)
    if cause := lost_value(cell):
        raise Refusal(cause, culprit=cell)
    text = cell
    if not solved.ask(column.name).kind.names:
        text = entry.value(column)
        _refuse_unknown_name(text, solved, entry.style)
    said = split_answer(cell)._replace(value=text)

    def marked(style: NumberStyle) -> Mark:
        mark = mark_value(solved, column.name, said, style, rule, ())
        return mark._replace(claim=mark.claim._replace(text=entry.quoted(column)))

    mark = marked(entry.style)
    number = next(filter(TWO_READINGS.fullmatch, DIGITS.findall(text)), None)
    if number is None or mark.passes:
        return mark, None
    styles = (NumberStyle(mark, is_thermal=entry.style.is_thermal) for mark in ("point", "comma"))
    other = next((mark for mark in map(marked, styles) if mark.passes), None)
    if other is None:
        return mark, None
    if isinstance(entry.style, AssumedStyle) or _MANTISSA.search(text):
        message = tr("'{text}' has two readings, and the right one counts.", text=number)
        return other, Fault(message, (column.name,), number)
    message = tr(
        "'{text}' was read as the rest of its row is written, and is wrong. In its other reading"
        " it would be right.",
        text=number,
    )
    return mark, Fault(message, (column.name,), number)


def _refuse_unknown_name(text: str, solved: SolvedCase, style: NumberStyle) -> None:
    """Refuse it without the usual advice to define a given, which a student cannot do."""
    try:
        parse(text, solved.values.names, style)
    except UnknownName as error:
        name = error.faults[0].culprit
        message = tr("'{name}' is neither a number nor a unit.", name=name)
        raise Refusal(message, culprit=name) from None
