"""The columns that answer the file's questions, or that --column explains."""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from torsioncli.cases.assignment import AssignedQuestion
from torsioncli.grading.gradebook.columns import (
    Headings,
    SheetColumn,
    as_unit,
    is_unit,
    split_heading,
    split_multiplier,
)
from torsioncli.grading.gradebook.files.table import CsvTable
from torsioncli.grading.gradebook.forms import exports
from torsioncli.grading.gradebook.forms.question_text import ProblemText
from torsioncli.grading.gradebook.forms.quiz import Quiz, QuizReader
from torsioncli.grading.gradebook.identity import kind_of, no_such_column
from torsioncli.messages import Fault, InputError, Refusal, listed, tr
from torsioncli.problem.statement import Statement
from torsioncli.quantities.units import Unit
from torsioncli.results.registry import Queries

_NUMBERING = re.compile(
    r"(?:(?:question|pregunta|[qp]) ?)?(?:\d{1,3}[a-z]?|[a-z](?=\)))[.):-]+ ?", re.I
)
_BRACKETED = re.compile(r"[(\[](?:(?:in|en) )?([^()\[\]]+)[)\]]")
_IN_A_UNIT = re.compile(r"\b(?:in|en) (\S+?)[.?:)\]]*$")
_CALLED = re.compile(r"\w+(?=\()")


def _has_phrase(text: str, part: str) -> bool:
    return bool(re.search(rf"(?<!\w){re.escape(part)}(?![\w'′])", text))


class Questions:
    """The matcher of columns to questions. `told` has each heading's --column expression."""

    def __init__(
        self, headings: Headings, asked: Sequence[AssignedQuestion], told: Mapping[str, str]
    ) -> None:
        self.headings, self.asked, self.told = headings, asked, told
        self._told = {exports.plain_words(heading): text for heading, text in told.items()}

    def is_meaningful(self, heading: str) -> bool:
        if self.headings.is_meaningful(heading) or exports.plain_words(heading) in self._told:
            return True
        if not (self.asked or self.told) or exports.is_bookkeeping(heading):
            return False
        return bool(exports.is_response(heading) or kind_of(heading) or self._questions_in(heading))

    def columns(
        self, table: CsvTable, statement: Statement
    ) -> tuple[CsvTable, list[SheetColumn], Quiz]:
        """Read what each column holds. The table gains a column for each part of a Cloze."""
        problem = ProblemText(statement, [asked.ask for asked in self.asked])
        reader = QuizReader(problem, len(self.asked), cache(self._asks_in), self._is_told)
        aside = exports.bookkeeping(table.header.cells)
        table, quiz = reader.read(table, with_parts=bool(self.asked or self.told))
        aside.update(quiz.aside)
        columns = []
        for position, typed in enumerate(table.header.cells):
            if typed or any(row.cell(position) for row in table.rows):
                cells = (row.cell(position) for row in table.rows)
                column = self.headings.column(position, typed or f"#{position + 1}", cells)
                if column.role == "label" and position in aside:
                    column = column._replace(is_bookkeeping=True)
                try:
                    columns.append(self._explained(column, quiz.questions.get(position)))
                except InputError as error:
                    raise InputError(
                        *(table.located(f, table.header) for f in error.faults)
                    ) from None
        known = {exports.plain_words(column.heading) for column in columns}
        for heading in self.told:
            if exports.plain_words(heading) not in known:
                raise no_such_column(heading, [column.heading for column in columns], "--column")
        return table, self._with_told_first(columns), quiz

    def _canonical(self, expression: str) -> str:
        """Return the expression with no spaces and with each query's English name."""
        known = self.headings.queries.known
        return _CALLED.sub(lambda name: known(name[0]) or name[0], "".join(expression.split()))

    def _is_told(self, heading: str) -> bool:
        return exports.plain_words(heading) in self._told

    def _with_told_first(self, columns: list[SheetColumn]) -> list[SheetColumn]:
        """Turn into a label any column that repeats what --column has placed in another."""
        told = {self._canonical(column.name) for column in columns if self._is_told(column.heading)}
        return [
            SheetColumn(c.position, c.heading, "label", c.heading, is_bookkeeping=True)
            if c.role != "label"
            and self._canonical(c.name) in told
            and not self._is_told(c.heading)
            else c
            for c in columns
        ]

    def _asks_in(self, text: str) -> list[int]:
        """Return the indices of the questions that a text asks, in the text's order."""
        words = exports.plain_words(text)
        held = sorted(
            self._questions_in(text), key=lambda a: words.rfind(exports.plain_words(a.ask))
        )
        return [self.asked.index(asked) for asked in held]

    def _explained(self, column: SheetColumn, index: int | None) -> SheetColumn:
        heading = column.heading
        text = self.told.get(heading)
        if text is None:
            text = self._told.get(exports.plain_words(heading))
        if text is not None:
            meant = self.headings.column(column.position, text)
            if meant.role not in ("given", "answer"):
                message = tr("'{text}' is neither a given nor a query.", text=text)
                raise Refusal(message + self.headings.hint(text), ("--column", heading))
            column = meant._replace(heading=heading)
            if not column.scaled_unit:
                column = column.with_unit(_unit_in(heading, self.headings.queries))
        elif column.role == "label" and not (column.is_bookkeeping or heading.startswith("#")):
            if asked := self._asked_by(heading, index):
                rest = heading.replace(asked.ask, " ")
                column = SheetColumn(column.position, heading, "answer", asked.query)
                column = column.with_unit(_unit_in(rest, self.headings.queries, asked.unit))
            elif numbering := _NUMBERING.match(heading):
                meant = self.headings.column(column.position, heading[numbering.end() :])
                column = meant._replace(heading=heading) if meant.role == "answer" else column
        return self._with_question(column) if column.role == "answer" else column

    def _with_question(self, column: SheetColumn) -> SheetColumn:
        for asked in self.asked:
            if self._canonical(asked.query) == self._canonical(column.name):
                column = column._replace(ask=asked.ask, points=asked.points)
                return column if column.scaled_unit else column.with_unit(asked.unit.spelling)
        return column

    def _questions_in(self, heading: str) -> list[AssignedQuestion]:
        """Return the questions whose words are in the heading, less any that is part of another."""
        for spelt in (str.strip, exports.plain_words):
            held = [(spelt(a.ask), a) for a in self.asked if spelt(a.ask)]
            held = [(words, a) for words, a in held if _has_phrase(spelt(heading), words)]
            if held:
                return [a for w, a in held if not any(w != o and w in o for o, _ in held)]
        return []

    def _asked_by(self, heading: str, index: int | None) -> AssignedQuestion | None:
        held = self._questions_in(heading)
        if len(held) > 1:
            message = tr(
                "The heading '{heading}' fits several questions: {queries}. Say which with"
                ' --column "HEADING=EXPR".',
                heading=heading,
                queries=listed(asked.query for asked in held),
            )
            raise Refusal(message, culprit=heading)
        if held:
            return held[0]
        return None if index is None else self.asked[index]

    def unanswered(self, columns: Sequence[SheetColumn]) -> list[Fault]:
        """Warn of each question that has no column, in a sheet that has answers."""
        answered = {self._canonical(c.name) for c in columns if c.role == "answer"}
        return [
            Fault(
                tr(
                    "No column answers '{ask}', so it is left out of the points. If one does, add"
                    ' --column "HEADING={query}".',
                    ask=asked.ask,
                    query=asked.query,
                )
            )
            for asked in self.asked
            if answered and self._canonical(asked.query) not in answered
        ]


def _unit_in(heading: str, queries: Queries, like: Unit | None = None) -> str:
    """Find the unit in 'Twist at B (deg)' or 'Twist at B, in deg'. Students saw it, so it wins.

    `(in lb)` is inch-pounds only if that is the dimension of `like`.
    """
    texts = [
        split_heading(heading, queries)[1],
        *_BRACKETED.findall(heading),
        *_IN_A_UNIT.findall(heading),
    ]
    units = {text: as_unit(split_multiplier(text)[0]) for text in texts if text and is_unit(text)}
    fitting = (
        text for text, unit in units.items() if unit and like and unit.dimension == like.dimension
    )
    return next(fitting, next(iter(units), ""))
