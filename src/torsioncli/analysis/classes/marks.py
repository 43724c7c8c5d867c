"""A whole class, marked. A cell that cannot be used spoils only itself."""

from collections import Counter
from typing import NamedTuple

from torsioncli.analysis.classes.columns import Column
from torsioncli.analysis.classes.sheet import Entry, Sheet
from torsioncli.analysis.classes.students import Classroom, Progress
from torsioncli.analysis.marking import Mark, Rule, mark_answer
from torsioncli.analysis.report import Request
from torsioncli.analysis.slips.diagnosis import Diagnoser
from torsioncli.analysis.solved import Solved
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.statement import Problem


class Unmarked(NamedTuple):
    expression: str
    verdict: str  # blank; unreadable; or error, where the student's data has no such result
    reason: str = ""


class Student(NamedTuple):
    entry: Entry
    solved: Solved | None  # None if their data cannot be used
    answers: list[Mark | Unmarked]

    @property
    def marks(self) -> list[Mark]:
        return [answer for answer in self.answers if isinstance(answer, Mark)]

    @property
    def score(self) -> int:
        return sum(mark.passes for mark in self.marks)


class CommonSlip(NamedTuple):
    slip: str
    students: int
    mistake: str


class MarkedClass(NamedTuple):
    problem: Problem
    sheet: Sheet
    students: list[Student]
    warnings: list[Fault]

    @property
    def common_slips(self) -> list[CommonSlip]:
        """Counting each student once, for the likeliest slip behind each of their answers."""
        counts, mistakes = Counter[str](), dict[str, Counter[str]]()
        for student in self.students:
            own = {d.slip: d.mistake for mark in student.marks for d in mark.diagnoses[:1]}
            for slip, mistake in own.items():
                counts[slip] += 1
                mistakes.setdefault(slip, Counter())[mistake] += 1
        return [
            CommonSlip(slip, count, mistakes[slip].most_common(1)[0][0])
            for slip, count in counts.most_common()
        ]


def mark_class(
    problem: Problem, path: str, request: Request, rule: Rule, progress: Progress = iter
) -> MarkedClass:
    room = Classroom(problem, path, request, veiled=rule.hint)
    sheet, columns = room.sheet, room.sheet.having("answer")
    if not columns:
        message = tr("Nothing to check: no column is headed by a query or the design variable.")
        raise InputError(sheet.header_fault(None, Fault(message)))
    if len(room.solutions) > 1 and not sheet.having("case"):
        message = tr(
            "Choose one of the cases with --case, or give the sheet a column headed 'case':"
            " {names}.",
            names=listed(problem.cases, either=True),
        )
        raise problem.error([Fault(message)])
    marker = _Marker(room, rule)
    students = [marker.student(entry) for entry in progress(sheet.entries)]
    if never := [column for column in marker.failures if column not in marker.answerable]:
        raise InputError(*(sheet.header_fault(c, marker.failures[c]) for c in never))
    return MarkedClass(problem, sheet, students, sorted(room.warnings, key=_in_file_order))


def _in_file_order(fault: Fault) -> tuple[str, int]:
    return fault.file or "", fault.line or 0


class _Marker:
    def __init__(self, room: Classroom, rule: Rule) -> None:
        self.room, self.rule, self.columns = room, rule, room.sheet.having("answer")
        self.diagnosers: dict[Solved, Diagnoser] = {}
        # A column that no student's data can answer has a fault in its heading.
        self.answerable: set[Column] = set()
        self.failures: dict[Column, Fault] = {}

    def student(self, entry: Entry) -> Student:
        room = self.room
        try:
            solved = room.solved(entry, room.statements(entry)[0])
        except InputError as error:
            room.warnings += room.located(entry, error.faults)
            reason = error.faults[0].message
            return Student(entry, None, [Unmarked(c.name, "error", reason) for c in self.columns])
        student = Student(entry, solved, [self._answer(entry, solved, c) for c in self.columns])
        if all(mark.passes for mark in student.marks):
            return student
        if solved not in self.diagnosers:
            self.diagnosers[solved] = Diagnoser(solved, self.rule)
        diagnosed = {m.expression: m for m in self.diagnosers[solved].diagnosed(student.marks)}
        return student._replace(answers=[diagnosed.get(a.expression, a) for a in student.answers])

    def _answer(self, entry: Entry, solved: Solved, column: Column) -> Mark | Unmarked:
        verdict = "error"
        try:
            solved.ask(column.name)
            self.answerable.add(column)
            if not entry.typed(column):
                return Unmarked(column.name, "blank")
            verdict = "unreadable"
            mark = mark_answer(solved, column.name, entry.value(column), entry.style, self.rule, ())
            if mark.claim.uses_design:  # 'd' is no answer to 'd'
                raise Refusal(tr("Expected a number, not the name of a given."))
        except InputError as error:
            fault = error.faults[0]._replace(path=(column.name,))
            if verdict == "error":
                self.failures.setdefault(column, fault)
            if not entry.typed(column):
                return Unmarked(column.name, "blank")
            self.room.warnings += self.room.located(entry, [fault])
            return Unmarked(column.name, verdict, fault.message)
        return mark
