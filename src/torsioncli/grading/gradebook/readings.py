"""Mark one cell, whose number may have two readings."""

import re

from torsioncli.grading.gradebook.columns import SheetColumn
from torsioncli.grading.gradebook.lost_values import lost_value
from torsioncli.grading.gradebook.sheet import StudentRow
from torsioncli.grading.gradebook.styles import Assumed
from torsioncli.grading.marking import Mark, Rule, mark_value
from torsioncli.grading.typed_answers import answered
from torsioncli.messages import Fault, InputError, Refusal, tr
from torsioncli.quantities.numbers import DIGITS, TWO_READINGS, NumberStyle
from torsioncli.results.solved_case import SolvedCase

_MANTISSA = re.compile(r"(?<![0-9])[1-9][.,][0-9]{3} ?(?:[eE][-+−]?[0-9]|[x×*·] ?10)")


def mark_cell(
    solved: SolvedCase, entry: StudentRow, column: SheetColumn, rule: Rule
) -> tuple[Mark, Fault | None]:
    """With a warning, if it is right only in the reading that the sheet does not suggest."""
    cell = entry.row.cell(column.position)
    if cause := lost_value(cell):
        raise Refusal(cause, culprit=cell)
    text = cell if solved.ask(column.name).kind.names else entry.value(column)
    said = answered(cell)._replace(value=text)

    def marked(style: NumberStyle) -> Mark:
        mark = mark_value(solved, column.name, said, style, rule, ())
        return mark._replace(claim=mark.claim._replace(text=entry.quoted(column)))

    try:
        mark = marked(entry.style)
    except InputError as error:
        raise _for_a_student(error) from None
    number = next(filter(TWO_READINGS.fullmatch, DIGITS.findall(text)), None)
    if number is None or mark.passes:
        return mark, None
    styles = (NumberStyle(own, is_thermal=entry.style.is_thermal) for own in ("point", "comma"))
    other = next((own for own in map(marked, styles) if own.passes), None)
    if other is None:
        return mark, None
    if isinstance(entry.style, Assumed) or _MANTISSA.search(text):
        message = tr("'{text}' has two readings, and the right one counts.", text=number)
        return other, Fault(message, (column.name,), number)
    message = tr(
        "'{text}' was read as the rest of its row is written, and is wrong. In its other reading"
        " it would be right.",
        text=number,
    )
    return mark, Fault(message, (column.name,), number)


def _for_a_student(error: InputError) -> InputError:
    """A student cannot define a given."""
    name = error.faults[0].culprit
    if tr("Unknown given '{name}'.", name=name) not in error.faults[0].message:
        return error
    return Refusal(tr("'{name}' is neither a number nor a unit.", name=name), culprit=name)
