"""A marked class, as tables, JSON and CSV."""

from collections.abc import Iterator

from torsioncli.analysis.classes.marks import MarkedClass, Student, Unmarked
from torsioncli.analysis.marking import Mark, Rule
from torsioncli.messages import marked, tr
from torsioncli.output.csv import Cell
from torsioncli.output.grid import Column, Grid, print_grid
from torsioncli.output.json import Json, envelope
from torsioncli.output.marks import roster
from torsioncli.output.marks.records import MARK_COLUMNS, mark_cells, mark_record
from torsioncli.output.marks.tables import likeliest_slips, print_marks
from torsioncli.output.marks.words import verdict_mark
from torsioncli.output.options import Options
from torsioncli.output.terminal import BAD, FAINT, NOTE, Terminal
from torsioncli.quantities.display import Display

_OTHER_VERDICTS = {
    "sign": (marked("other sign"), NOTE),
    "blank": (marked("blank"), FAINT),
    "unreadable": (marked("unreadable"), NOTE),
    "error": (marked("error"), BAD),
}
_OWN_COLUMNS = ("line", "case", *MARK_COLUMNS, "score", "out_of")


def _verdict(answer: Mark | Unmarked) -> tuple[str, str]:
    if answer.verdict not in _OTHER_VERDICTS:
        return verdict_mark(answer.verdict)
    word, style = _OTHER_VERDICTS[answer.verdict]
    return "✓ " * (answer.verdict == "sign") + tr(word), style


def _display(student: Student, options: Options) -> Display:
    return Display() if student.solved is None else options.display(student.solved)


def _score(student: Student) -> str:
    return "–" if student.solved is None else f"{student.score}/{len(student.answers)}"


def print_class(
    terminal: Terminal, marked_class: MarkedClass, options: Options, rule: Rule, *, details: bool
) -> None:
    problem, sheet, students, _ = marked_class
    roster.print_heading(terminal, problem, sheet)
    names = roster.name_columns(sheet, [student.entry for student in students])
    for index, student in enumerate(students if details else ()):
        terminal.line()
        name = " ".join(column.cells[index] for column in names)
        terminal.paragraph(f"{name}: {_score(student)}", "bold underline")
        print_marks(terminal, student.marks, _display(student, options), rule)
        for answer in student.answers:
            if isinstance(answer, Unmarked):
                terminal.paragraph(f"{answer.expression}: {_verdict(answer)[0]}", NOTE)

    columns = [*names, Column(tr("Score"), [_score(s) for s in students], is_number=True)]
    for index, asked in enumerate(sheet.having("answer")):
        words, styles = zip(*(_verdict(s.answers[index]) for s in students), strict=True)
        columns.append(Column(asked.name, words, styles=styles))
    print_grid(terminal, Grid("", columns))
    _print_slips(terminal, marked_class, names)
    terminal.line()
    terminal.paragraph(
        tr(
            "Students: {count}. With every answer right: {perfect}.",
            count=len(students),
            perfect=sum(student.score == len(student.answers) for student in students),
        )
    )


def _print_slips(terminal: Terminal, marked_class: MarkedClass, names: list[Column]) -> None:
    slips = [", ".join(likeliest_slips(student.marks)) for student in marked_class.students]
    columns = [*names, Column(tr("Likely slips"), slips)]
    slipped = [index for index, text in enumerate(slips) if text]
    kept = [column._replace(cells=[column.cells[i] for i in slipped]) for column in columns]
    print_grid(terminal, Grid("", kept))
    common = marked_class.common_slips
    columns = [
        Column(tr("Slip"), [each.slip for each in common], is_key=True),
        Column(tr("Students"), [str(each.students) for each in common], is_number=True),
        Column("", [each.mistake for each in common]),
    ]
    print_grid(terminal, Grid(tr("Commonest slips"), columns))


def class_record(marked_class: MarkedClass, options: Options, rule: Rule) -> Json:
    problem, sheet, students, warnings = marked_class

    def answers(student: Student) -> Json:
        display = _display(student, options)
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
    return record | {
        "sheet": sheet.table.name,
        "students": [
            roster.student_record(sheet, student.entry, student.solved)
            | {"score": student.solved and student.score, "out_of": len(student.answers)}
            | {"answers": answers(student)}
            for student in students
        ],
        "common_slips": {each.slip: each.students for each in marked_class.common_slips},
    }


def class_rows(marked_class: MarkedClass, options: Options, rule: Rule) -> Iterator[list[Cell]]:
    labels = roster.labels(marked_class.sheet, _OWN_COLUMNS)
    yield [*labels, *_OWN_COLUMNS]
    for student in marked_class.students:
        entry, solved, display = student.entry, student.solved, _display(student, options)
        lead: list[Cell] = [*map(entry.typed, labels.values()), entry.row.line]
        lead.append(None if solved is None else solved.statement.name)
        score = None if solved is None else student.score
        for answer in student.answers:
            cells: list[Cell] = (
                mark_cells(answer, display, rule)
                if isinstance(answer, Mark)
                else [answer.expression, None, None, None, answer.verdict, None, answer.reason]
            )
            yield [*lead, *cells, score, len(student.answers)]
