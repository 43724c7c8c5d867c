"""How a number with two readings, such as 4,051, is read in a class sheet."""

from collections import Counter
from collections.abc import Iterable, Sequence
from copy import copy
from functools import cache

from torsioncli.grading.gradebook.files.table import CsvRow, CsvTable
from torsioncli.messages import Refusal, tr
from torsioncli.quantities.numbers import DIGITS, TWO_READINGS, NumberStyle, Reading

_COMMA_HABIT = NumberStyle(None, lambda: ["0,5"])
_POINT_HABIT = NumberStyle(None, lambda: ["0.5"])
_BOTH_HABITS = NumberStyle(None, lambda: ["0,5", "0.5"])
_NO_HABIT = NumberStyle()
_HABITS = {"": _NO_HABIT, ",": _COMMA_HABIT, ".": _POINT_HABIT, ",.": _BOTH_HABITS}
_DECLARED_MARKS = {"comma": ",", "point": "."}


class AssumedStyle(NumberStyle):
    """The style assumed for a row whose numbers do not show their decimal mark."""


class _DisputedStyle(NumberStyle):
    """The style of a sheet whose data has another decimal mark than the problem declares."""

    def read(self, text: str) -> Reading:
        if not TWO_READINGS.fullmatch(text):
            return super().read(text)
        message = tr(
            "'{text}' is ambiguous: the problem's 'decimal:' and the sheet's other data disagree."
            " Write {small} or {large}.",
            text=text,
            small=text + "0",
            large=text.replace(text[-4], ""),
        )
        raise Refusal(message, culprit=text)


class _PointInDoubt(NumberStyle):
    """The style of a sheet that may use decimal commas, where even 1.125 may be thousands."""

    def doubt(self, number: str) -> str | None:
        return super().doubt(number) or tr(
            "'{text}' was read with a decimal point, but in this sheet it may be"
            " {large}. Add the line 'decimal: comma' if so, or 'decimal: point' to confirm.",
            text=number,
            large=number.replace(".", ""),
        )


def _marks(cells: Iterable[str]) -> str:
    """Return the decimal marks that the cells prove to be in use."""
    return "".join(sorted(NumberStyle(None, lambda: cells).marks_in_use))


def _distinct(rows: Sequence[CsvRow], positions: Sequence[int]) -> set[str]:
    cells = {row.cell(position) for position in positions for row in rows}
    return {cell for cell in cells if "," in cell or "." in cell}


def _doubtful(cells: Iterable[str]) -> set[str]:
    """Return the marks inside the numbers that have two readings."""
    return {n[-4] for cell in cells for n in DIGITS.findall(cell) if TWO_READINGS.fullmatch(n)}


def _in_problem(style: NumberStyle, problem: NumberStyle) -> NumberStyle:
    """Return the style, made to read °C as the problem does."""
    if not problem.is_thermal:
        return style
    thermal = copy(style)
    thermal.is_thermal = True
    return thermal


def data_style(
    table: CsvTable, givens: Sequence[int], answers: Sequence[int], problem: NumberStyle
) -> NumberStyle:
    """Choose one style for the data of all rows. Answers can only put it in doubt."""
    return _in_problem(_data_style(table, givens, answers, problem), problem)


def _data_style(
    table: CsvTable, givens: Sequence[int], answers: Sequence[int], problem: NumberStyle
) -> NumberStyle:
    cells = _distinct(table.rows, givens)
    marks = _marks(cells)
    if problem.declared is not None:
        agrees = not marks or _DECLARED_MARKS[problem.declared] in marks
        return NumberStyle(problem.declared) if agrees else _DisputedStyle()
    if marks:
        return _HABITS[marks]
    in_file = "".join(sorted(problem.marks_in_use))
    doubtful = _doubtful(cells)
    has_commas = bool(doubtful) and "," in _marks(_distinct(table.rows, answers))
    if table.delimiter == ";" or (table.is_workbook and has_commas):
        # Such sheets come from where the comma is decimal, so the file's points prove nothing.
        return _COMMA_HABIT if in_file == "," or doubtful == {","} else _PointInDoubt()
    # A workbook keeps 1.200 as text where the point is not decimal.
    if (
        doubtful == {"."}
        and "," not in in_file
        and (table.is_workbook or (has_commas and table.delimiter != ","))
    ):
        return _PointInDoubt()
    return _HABITS[in_file]


def answer_styles(
    rows: Sequence[CsvRow],
    answers: Sequence[int],
    givens: Sequence[int],
    delimiter: str,
    problem: NumberStyle,
) -> list[NumberStyle]:
    """Choose a style for each row, from its answers or, failing those, the other students'."""
    doubtful, declared = _doubtful(_distinct(rows, answers)), problem.declared
    in_problem = cache(lambda style: _in_problem(style, problem))
    if not doubtful:
        return [in_problem(_NO_HABIT)] * len(rows)
    marks_in = cache(lambda cell: _marks([cell]))
    habits = ["".join({m for p in answers for m in marks_in(row.cell(p))}) for row in rows]
    counts = Counter(mark for marks in habits for mark in marks)
    usual = NumberStyle(declared)
    styles = _HABITS | ({_DECLARED_MARKS[declared]: usual} if declared else {})
    by_locale = delimiter == ";" and doubtful == {","} and not counts
    if len(counts) == 1:
        usual = styles[next(iter(counts))]
    elif declared is None and (counts[","] > counts["."] or by_locale):
        usual = _COMMA_HABIT
    usual = AssumedStyle(usual.declared, usual.neighbours)
    in_all_data = _marks(_distinct(rows, givens))

    def style(row: CsvRow, marks: str) -> NumberStyle:
        if not marks:
            # The teacher's data may show that a mark is decimal, but never that it groups.
            in_data = _marks(_distinct([row], givens)) if counts else in_all_data
            marks = in_data if _doubtful(_distinct([row], answers)) == {in_data} else ""
        return styles[marks] if len(marks) == 1 else usual

    return [in_problem(style(row, marks)) for row, marks in zip(rows, habits, strict=True)]
