"""A marked class, as tables, JSON and CSV."""

from collections.abc import Callable, Iterator
from typing import TypeVar

from torsioncli.grading.gradebook.marks import MarkedClass, Student, Unmarked
from torsioncli.grading.marking import Mark, Rule
from torsioncli.messages import marked, tr
from torsioncli.messages.slip_names import slip_name
from torsioncli.quantities.display import Display
from torsioncli.reports.csv import Cell, as_csv
from torsioncli.reports.json import Json, envelope
from torsioncli.reports.marks import roster
from torsioncli.reports.marks.overview import lookalike_record, print_lookalikes, print_questions
from torsioncli.reports.marks.records import MARK_COLUMNS, mark_cells, mark_record
from torsioncli.reports.marks.tables import likeliest_slips, print_marks
from torsioncli.reports.marks.words import verdict_mark
from torsioncli.results.registry import queries_of
from torsioncli.terminal.console import BAD, FAINT, NOTE, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid

Result = TypeVar("Result")

_MOST_REMEMBERED = 20_000
_OTHER_VERDICTS = {
    "sign": (marked("other sign"), NOTE),
    "blank": (marked("blank"), FAINT),
    "unreadable": (marked("unreadable"), NOTE),
    "error": (marked("error"), BAD),
}
_NO_DISPLAY = Display()
_ADDED_COLUMNS = ("line", "case", *MARK_COLUMNS, "score", "out_of")


def verdict_words(verdict: str) -> tuple[str, str]:
    if verdict not in _OTHER_VERDICTS:
        return verdict_mark(verdict)
    word, style = _OTHER_VERDICTS[verdict]
    return "✓ " * (verdict == "sign") + tr(word), style


def _score(student: Student) -> str:
    return "–" if student.display is None else f"{student.score}/{len(student.answers)}"


def points_text(marked_class: MarkedClass, student: Student) -> str:
    total, display = marked_class.total(student), student.display
    if total is None or display is None:
        return "–"
    return "/".join(display.number(points, 4) for points in (total, marked_class.points_out_of))


def print_class(
    terminal: Terminal, marked_class: MarkedClass, rule: Rule, *, details: bool
) -> None:
    problem, sheet, students, *_ = marked_class
    roster.print_heading(terminal, problem, sheet)
    names = roster.name_columns(sheet, [student.entry for student in students])
    for index, student in enumerate(students if details else ()):
        terminal.line()
        name = " ".join(column.cells[index] for column in names)
        terminal.paragraph(f"{name}: {_score(student)}", "bold underline")
        print_marks(
            terminal, student.marks, student.display or _NO_DISPLAY, rule, queries_of(problem.topic)
        )
        for answer in student.answers:
            if isinstance(answer, Unmarked):
                terminal.paragraph(f"{answer.expression}: {verdict_words(answer.verdict)[0]}", NOTE)

    columns = [*names, Column(tr("Score"), [_score(s) for s in students], is_number=True)]
    if problem.keys.questions:
        points = [points_text(marked_class, student) for student in students]
        columns[-1] = Column(tr("Points"), points, is_number=True)
    verdicts = {verdict: verdict_words(verdict) for verdict in ("right", "wrong", *_OTHER_VERDICTS)}
    for index, asked in enumerate(sheet.having("answer")):
        shown = [verdicts[student.answers[index].verdict] for student in students]
        columns.append(Column(asked.name, [w for w, _ in shown], styles=[s for _, s in shown]))
    roster.print_rows(terminal, columns)
    _print_slips(terminal, marked_class, names)
    print_questions(terminal, marked_class)
    print_lookalikes(terminal, marked_class)
    terminal.line()
    terminal.paragraph(
        tr(
            "Students: {count}. With every answer right: {perfect}.",
            count=len(students),
            perfect=sum(student.score == len(student.answers) for student in students),
        )
    )


def _print_slips(terminal: Terminal, marked_class: MarkedClass, names: list[Column]) -> None:
    slips = [
        ", ".join(map(slip_name, likeliest_slips(student.marks)))
        for student in marked_class.students
    ]
    columns = [*names, Column(tr("Likely slips"), slips)]
    slipped = [index for index, text in enumerate(slips) if text]
    kept = [column._replace(cells=[column.cells[i] for i in slipped]) for column in columns]
    roster.print_rows(terminal, kept)
    common = marked_class.common_slips
    columns = [
        Column(tr("Slip"), [slip_name(slip.slip) for slip in common], is_key=True),
        Column(tr("Students"), [str(slip.students) for slip in common], is_number=True),
        Column("", [slip.mistake for slip in common]),
    ]
    print_grid(terminal, Grid(tr("Commonest slips"), columns))


def class_json(marked_class: MarkedClass, rule: Rule) -> Iterator[str]:
    problem, sheet, students, warnings, _ = marked_class

    @_once_for_equals
    def answers(student: Student) -> Json:
        display = student.display or _NO_DISPLAY
        return {
            answer.expression: mark_record(answer, display, rule)
            if isinstance(answer, Mark)
            else dict.fromkeys(("claimed", "value", "unit"))
            | {"verdict": answer.verdict, "slips": [], "explanations": []}
            | {"remark": answer.reason or None}
            for answer in student.answers
        }

    record = envelope(problem, warnings, [])
    del record["cases"]
    record["sheet"] = sheet.table.name
    record["common_slips"] = {slip.slip: slip.students for slip in marked_class.common_slips}
    identify = roster.student_records(sheet)
    record["absent"] = [
        {column.heading: entry.typed(column) for column in sheet.naming_columns}
        for entry in sheet.absent
    ]
    total, out_of = _once_for_equals(marked_class.total), marked_class.points_out_of
    records = (
        identify(student.entry, student.case)
        | {"score": student.display and student.score, "out_of": len(student.answers)}
        | {"points": total(student), "points_out_of": out_of}
        | {"right_for_others": lookalike_record(sheet, student)}
        | {"answers": answers(student)}
        for student in students
    )
    return roster.record_in_pieces(record, records)


def class_csv(marked_class: MarkedClass, rule: Rule) -> Iterator[str]:
    labels = roster.labels(marked_class.sheet, _ADDED_COLUMNS)
    yield as_csv([[*labels, *_ADDED_COLUMNS]])

    @_once_for_equals
    def line_ends(student: Student) -> list[str]:
        display = student.display or _NO_DISPLAY
        score = None if student.display is None else student.score
        ends = []
        for answer in student.answers:
            cells: list[Cell] = (
                mark_cells(answer, display, rule)
                if isinstance(answer, Mark)
                else [answer.expression, None, None, None, answer.verdict, None, answer.reason]
            )
            ends.append(as_csv([[student.case, *cells, score, len(student.answers)]]))
        return ends

    for student in marked_class.students:
        entry = student.entry
        lead = as_csv([[*map(entry.typed, labels.values()), entry.row.line]])[:-1] + ","
        yield lead + lead.join(line_ends(student))


def _once_for_equals(work: Callable[[Student], Result]) -> Callable[[Student], Result]:
    """Cache a function of a student by their list of marks, which equal students share."""
    done: dict[int, Result] = {}

    def remembered(student: Student) -> Result:
        key = id(student.answers)
        if key not in done:
            if len(done) == _MOST_REMEMBERED:
                done.clear()
            done[key] = work(student)
        return done[key]

    return remembered
