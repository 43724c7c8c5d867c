"""A page of plain text for each student, with their own work and nobody else's."""

import re
import textwrap
from collections.abc import Iterator

from torsioncli.grading.gradebook.marks import MarkedClass, Student, Unmarked
from torsioncli.grading.gradebook.points import is_carried
from torsioncli.grading.marking import Mark, Rule
from torsioncli.messages import listed, tr
from torsioncli.quantities.display import Display
from torsioncli.reports.marks.classes import points_text, verdict_words
from torsioncli.reports.marks.tables import yield_caution
from torsioncli.reports.marks.words import explanation, remark, true_value
from torsioncli.terminal.console import one_line

_WIDTH = 80
_LONGEST_NAME = 60  # characters of up to 4 bytes, in a file name of up to 255
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)  # no names on Windows


def feedback_pages(marked_class: MarkedClass, rule: Rule) -> Iterator[tuple[str, bytes]]:
    """Yield the name and the content of each file."""
    taken = set[str]()
    for student in marked_class.students:
        if student.entry.fault:
            continue
        name = marked_class.sheet.name_of(student.entry)
        stem = "-".join(re.findall(r"\w+", name))[:_LONGEST_NAME]
        while not stem or stem.casefold() in taken or _DEVICE.fullmatch(stem):
            stem = f"{stem}_{student.entry.row.line}"
        taken.add(stem.casefold())
        lines = map(_wrapped, _lines(marked_class, student, name, rule))
        yield f"{stem}.txt", "".join(lines).encode()


def _wrapped(line: str) -> str:
    indent = " " * (len(line) - len(line.lstrip()))
    return (
        textwrap.fill(one_line(line), _WIDTH, subsequent_indent=indent, break_on_hyphens=False)
        + "\n"
    )


def _lines(marked_class: MarkedClass, student: Student, name: str, rule: Rule) -> Iterator[str]:
    problem, sheet, *_ = marked_class
    entry, display = student.entry, student.display or Display()
    yield from filter(None, (problem.title, name))
    if data := [f"{column.name} = {entry.value(column)}" for column in sheet.having("given")]:
        yield tr("Your data: {values}.", values=listed(data, most=len(data)))
    yield f"{tr('Points')}: {points_text(marked_class, student)}"
    yield from filter(None, [yield_caution(student.marks)])
    questions = zip(
        sheet.having("answer"), student.answers, marked_class.points(student), strict=True
    )
    for number, (column, answer, points) in enumerate(questions, 1):
        earned = "/".join(display.number(value, 4) for value in (points, column.points))
        yield ""
        yield f"{number}. {column.ask or column.name}" + (f" ({earned})" if student.display else "")
        if entry.typed(column):
            yield "   " + tr("Your answer: {text}", text=entry.quoted(column))
        yield from ("   " + line for line in _comments(answer, display, rule))


def _comments(answer: Mark | Unmarked, display: Display, rule: Rule) -> Iterator[str]:
    said = answer.reason if isinstance(answer, Unmarked) else remark(answer, display, rule)
    verdict = verdict_words("right" if answer.verdict == "sign" else answer.verdict)[0]
    yield f"{verdict}: {said}" if said else verdict
    if isinstance(answer, Unmarked) or answer.passes:
        return
    if not rule.hint:
        yield f"{tr('True value')}: {true_value(answer, display)}"
    if is_carried(answer):
        yield tr("It follows rightly from an earlier wrong answer.")
    elif answer.trace.advice:
        yield explanation(answer.trace.advice, display, rule)
    elif answer.diagnoses and answer.diagnoses[0].is_tentative:
        yield from (explanation(diagnosis, display, rule) for diagnosis in answer.diagnoses)
    elif answer.diagnoses:
        yield tr("Likely slip: {slip}", slip=explanation(answer.diagnoses[0], display, rule))
