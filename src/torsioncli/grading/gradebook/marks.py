"""A whole class, marked. A cell that cannot be used spoils only itself."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from torsioncli.cases.report import Request
from torsioncli.grading.gradebook.columns import SheetColumn
from torsioncli.grading.gradebook.lookalikes import DataSet, Lookalike, Lookalikes
from torsioncli.grading.gradebook.points import DEFAULT_CARRY, share_earned
from torsioncli.grading.gradebook.readings import mark_cell
from torsioncli.grading.gradebook.sheet import ClassSheet, StudentRow
from torsioncli.grading.gradebook.students import (
    Classroom,
    DisplayOf,
    Progress,
    Sheets,
    cut_off_message,
)
from torsioncli.grading.marking import Diagnosis, Mark, Rule, Trace
from torsioncli.grading.slips.diagnosis import Diagnoser
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.statement import Problem
from torsioncli.quantities.display import Display
from torsioncli.results.solved_case import SolvedCase

_DIAGNOSED_AT_ONCE = 30  # sets of data, while their solution is at hand


class Unmarked(NamedTuple):
    expression: str
    verdict: str  # blank; unreadable; or error, where the student's data has no such result
    reason: str = ""


_Answers: TypeAlias = list[Mark | Unmarked]
# By expression. They must pickle.
_Slips: TypeAlias = dict[str, tuple[tuple[Diagnosis, ...], Trace]]
# Gives a task's results for 0, 1, 2… up to a count, in order, perhaps from other processes.
ShareOut: TypeAlias = Callable[[Callable[[int], list[_Slips]], int], Iterable[list[_Slips]]]
_Marked: TypeAlias = tuple[Mark | Unmarked, Fault | None]


class Student(NamedTuple):
    entry: StudentRow
    case: str | None
    display: Display | None  # None if their data cannot be used
    answers: list[Mark | Unmarked]  # one list for all who have the same data and answers
    score: int = 0
    lookalike: Lookalike | None = None

    @property
    def marks(self) -> list[Mark]:
        return [answer for answer in self.answers if isinstance(answer, Mark)]


class CommonSlip(NamedTuple):
    slip: str
    students: int
    mistake: str


class MarkedClass(NamedTuple):
    problem: Problem
    sheet: ClassSheet
    students: list[Student]
    warnings: list[Fault]
    carry: float = DEFAULT_CARRY  # the share of its points that a carried answer earns

    @property
    def points_out_of(self) -> float:
        return sum(column.points for column in self.sheet.having("answer"))

    def points(self, student: Student) -> list[float]:
        """Return the points that the student earns for each answer."""
        return [
            column.points * share_earned(answer, self.carry) if isinstance(answer, Mark) else 0.0
            for column, answer in zip(self.sheet.having("answer"), student.answers, strict=True)
        ]

    def total(self, student: Student) -> float | None:
        """Return the student's points, or None if their data cannot be used."""
        return None if student.display is None else round(sum(self.points(student)), 9)

    @property
    def common_slips(self) -> list[CommonSlip]:
        """Count the students who made each slip, by the likeliest slip behind each answer."""
        counts, mistakes = Counter[str](), dict[str, Counter[str]]()
        for student in self.students:
            shown_slips = {d.slip: d.mistake for mark in student.marks for d in mark.diagnoses[:1]}
            for slip, mistake in shown_slips.items():
                counts[slip] += 1
                mistakes.setdefault(slip, Counter())[mistake] += 1
        return [
            CommonSlip(slip, count, mistakes[slip].most_common(1)[0][0])
            for slip, count in counts.most_common()
        ]


def mark_class(
    problem: Problem,
    sheets: Sheets,
    request: Request,
    rule: Rule,
    display_of: DisplayOf,
    progress: Progress = iter,
    *,
    with_fixes: bool = True,
    carry: float = DEFAULT_CARRY,
    share_out: ShareOut = lambda task, count: map(task, range(count)),
) -> MarkedClass:
    """Mark every student. Without `with_fixes`, a diagnosis has no sentence with numbers."""
    classroom = Classroom(problem, sheets, request, redacted=rule.hint)
    sheet, columns = classroom.sheet, classroom.sheet.having("answer")
    if not columns:
        message = tr("Nothing to check: no column is headed by a query or the design variable.")
        raise InputError(sheet.header_fault(None, Fault(message)))
    if len(classroom.solutions) > 1 and not sheet.having("case"):
        message = tr(
            "Choose one of the cases with --case, or give the sheet a column headed 'case':"
            " {names}.",
            names=listed(problem.cases, either=True),
        )
        raise problem.error([Fault(message)])
    supplied = {*request.settings, *(column.name for column in sheet.having("given"))}
    if lacking := [name for name in problem.keys.vary if name not in supplied]:
        message = tr(
            "Each student has their own {names}, which no column gives. Add --data with the"
            " data.csv that 'torsion assign' wrote.",
            names=listed(lacking),
        )
        if sheet.quiz.has_text and sheet.lacks_question_text:
            message = cut_off_message()
        raise InputError(sheet.header_fault(None, Fault(message)))
    marker = _Marker(classroom, rule, display_of, with_fixes=with_fixes and not rule.hint)
    students = [
        student for group in classroom.groups(progress) for student in marker.students(*group)
    ]
    if never := [column for column in marker.failures if column not in marker.answerable]:
        raise InputError(*(sheet.header_fault(c, marker.failures[c]) for c in never))
    marker.diagnose_the_rest(share_out)
    students = _with_lookalikes([s for s in students if s.entry.row.line], marker.sets, rule)
    _refuse_random_data(sheet, students)
    students.sort(key=lambda student: student.entry.row.line)
    warnings = classroom.warnings_in_order() + _yield_warnings(classroom, students)
    return MarkedClass(problem, sheet, students, warnings, carry)


def _yield_warnings(classroom: Classroom, students: list[Student]) -> list[Fault]:
    past = [student for student in students if any(mark.is_past_yield for mark in student.marks)]
    if not past:
        return []
    message = tr(
        "The yield stress is passed with the data of {names}. Their answers were marked against"
        " elastic values, which are not valid.",
        names=listed([classroom.sheet.name_of(student.entry) for student in past]),
    )
    return [classroom.problem.document.located(Fault(message))]


def _with_lookalikes(students: list[Student], sets: list[DataSet], rule: Rule) -> list[Student]:
    lookalikes, found = Lookalikes(sets, rule.tolerance), dict[int, Lookalike | None]()
    for index, student in enumerate(students):
        if id(student.answers) not in found:
            found[id(student.answers)] = lookalikes.of(student.marks)
        if lookalike := found[id(student.answers)]:
            students[index] = student._replace(lookalike=lookalike)
    return students


def _refuse_random_data(sheet: ClassSheet, students: list[Student]) -> None:
    """Refuse a quiz in which Moodle dealt the data at random, so that --data does not apply."""
    if not sheet.lacks_question_text:
        return
    on_others = sum(bool(s.lookalike and len(s.lookalike.expressions) > s.score) for s in students)
    on_theirs = sum(bool(s.score and not s.lookalike) for s in students)
    if on_others > max(on_theirs, 1):
        message = tr(
            "{count} students answered for data that is not theirs in --data, so Moodle chose at"
            " random. Download the responses again with the question text.",
            count=on_others,
        )
        raise InputError(sheet.header_fault(None, Fault(message)))


def _add_diagnoses(rows: list[_Answers], found: list[_Slips]) -> None:
    """Add the diagnoses in place, since students with the same answers share their list."""
    for answers, slips in zip(rows, found, strict=True):
        for index, answer in enumerate(answers):
            if isinstance(answer, Mark) and answer.expression in slips:
                diagnoses, trace = slips[answer.expression]
                answers[index] = answer._replace(diagnoses=diagnoses, trace=trace)


def _fixed_text(text: str, _: Display) -> str:
    return text


_NO_FIX = partial(_fixed_text, "")


class _Marker:
    def __init__(
        self, classroom: Classroom, rule: Rule, display_of: DisplayOf, *, with_fixes: bool
    ) -> None:
        self.classroom, self.rule, self.columns = classroom, rule, classroom.sheet.having("answer")
        self.display_of, self.with_fixes = display_of, with_fixes
        # A column that no student's data can answer has a fault in its heading.
        self.answerable: set[SheetColumn] = set()
        self.failures: dict[SheetColumn, Fault] = {}
        self.sets: list[DataSet] = []
        self.to_diagnose: list[tuple[StudentRow, list[_Answers]]] = []

    def students(self, first: StudentRow, entries: Iterable[StudentRow]) -> Iterator[Student]:
        """Mark the students who share the data of `first`. Each distinct answer is marked once."""
        classroom = self.classroom
        try:
            solved, solution_warnings = classroom.solved(first)
        except InputError as error:
            reason = error.faults[0].message
            spoiled: list[Mark | Unmarked] = [
                Unmarked(column.name, "error", reason) for column in self.columns
            ]
            for entry in entries:
                classroom.warnings += classroom.located(entry, error.faults)
                yield Student(entry, None, None, spoiled)
            return
        display = classroom.shared(self.display_of(solved))
        self.sets.append(DataSet([], {}))
        wrong: list[_Answers] = []
        by_cell: dict[object, _Marked] = {}
        by_row: dict[object, tuple[list[Mark | Unmarked], int, list[Fault]]] = {}
        positions = [column.position for column in self.columns]
        for entry in entries:
            self.sets[-1].entries.append(entry)
            key = entry.style, *map(entry.row.cell, positions)
            if key not in by_row:
                answers, faults = [], list(solution_warnings)
                for column in self.columns:
                    cell = column.position, entry.row.cell(column.position), entry.style
                    if cell not in by_cell:
                        by_cell[cell] = self._answer(entry, solved, column)
                    answer, fault = by_cell[cell]
                    answers.append(answer)
                    faults += [fault] if fault else []
                marks = [answer for answer in answers if isinstance(answer, Mark)]
                score = sum(mark.passes for mark in marks)
                if score < len(marks):
                    wrong.append(answers)
                by_row[key] = answers, score, faults
            answers, score, faults = by_row[key]
            if faults:
                classroom.warnings += classroom.located(entry, faults)
            yield Student(entry, solved.statement.name, display, answers, score)
        if wrong and len(self.sets) > _DIAGNOSED_AT_ONCE:
            self.to_diagnose.append((first, wrong))
        elif wrong:
            _add_diagnoses(wrong, self._slips(solved, wrong))

    def diagnose_the_rest(self, share_out: ShareOut) -> None:
        """Diagnose what was put off.

        In a large class it is most of the work, so workers share it.
        """

        def task(job: int) -> list[_Slips]:
            first, rows = self.to_diagnose[job]
            return self._slips(self.classroom.solved(first)[0], rows)

        found = share_out(task, len(self.to_diagnose))
        for slips, (_, rows) in zip(found, self.to_diagnose, strict=True):
            _add_diagnoses(rows, slips)

    def _slips(self, solved: SolvedCase, rows: list[_Answers]) -> list[_Slips]:
        """Diagnose each distinct row of answers to one set of data."""
        diagnoser, display = Diagnoser(solved, self.rule), self.display_of(solved)
        return [
            {
                mark.expression: (
                    tuple(self._word_fix(diagnosis, display) for diagnosis in mark.diagnoses),
                    mark.trace._replace(
                        advice=mark.trace.advice and self._word_fix(mark.trace.advice, display)
                    ),
                )
                for mark in diagnoser.diagnosed([a for a in answers if isinstance(a, Mark)])
                if not mark.passes
            }
            for answers in rows
        ]

    def _word_fix(self, diagnosis: Diagnosis, display: Display) -> Diagnosis:
        """Word the fix now, since an unworded one keeps its whole solution in memory."""
        fix = partial(_fixed_text, diagnosis.fix(display)) if self.with_fixes else _NO_FIX
        return diagnosis._replace(fix=fix)

    def _answer(self, entry: StudentRow, solved: SolvedCase, column: SheetColumn) -> _Marked:
        verdict = "error"
        try:
            self.sets[-1].truths[column.name] = solved.ask(column.name).value
            self.answerable.add(column)
            if not entry.typed(column):
                return Unmarked(column.name, "blank"), None
            verdict = "unreadable"
            mark, doubt = mark_cell(solved, entry, column, self.rule)
            if mark.claim.uses_design:  # 'd' is no answer to 'd'
                raise Refusal(tr("Expected a number, not the name of a given."))
        except InputError as error:
            fault = error.faults[0]._replace(path=(column.name,))
            if verdict == "error":
                self.failures.setdefault(column, fault)
            if not entry.typed(column):
                return Unmarked(column.name, "blank"), None
            return Unmarked(column.name, verdict, fault.message), fault
        return mark, doubt
