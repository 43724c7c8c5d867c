"""Which responses of a form or a quiz answer this problem, and which rows are attempts."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from torsioncli.grading.gradebook.files.table import CsvRow, CsvTable
from torsioncli.grading.gradebook.forms import exports
from torsioncli.grading.gradebook.forms.exports import Response
from torsioncli.grading.gradebook.forms.question_text import ALIKE, ProblemText, data_line
from torsioncli.grading.typed_answers import NO_ANSWER
from torsioncli.messages import Fault, tr

_FAR_LESS = 0.3  # a share so much below the other rows' is another problem's
_EMPTY = ("", *NO_ANSWER)
_STATE = ("state", "status", "estado")
_UNFINISHED = (
    *("never submitted", "in progress", "overdue", "not started"),
    *("nunca presentado", "nunca enviado", "en curso", "en progreso", "atrasado", "vencido"),
)


class Quiz(NamedTuple):
    """The facts that a quiz gives about its columns and rows. A row goes by its line."""

    questions: Mapping[int, int] = {}  # the index of the question that each column answers
    aside: Collection[int] = ()  # the columns of a whole Cloze, and those of other problems
    data: Mapping[str, list[str]] = {}  # a column of cells for each given that the texts state
    has_cloze: bool = False
    has_text: bool = False
    not_sent: Collection[int] = ()
    unfinished: Collection[int] = ()
    other_problem: Collection[int] = ()  # the rows in which no question is this problem


class _Slot(NamedTuple):
    """One question of the quiz."""

    response: Response
    parts: list[int]  # the columns of a Cloze's parts, or else its own
    text: str  # of the first student who was shown it
    is_named: bool  # by --column

    @property
    def is_cloze(self) -> bool:
        return self.parts != [self.response.position]


def _text(row: CsvRow, response: Response) -> str:
    text = "" if response.text is None else row.cell(response.text)
    return "" if text in _EMPTY else text


class QuizReader:
    """The reader of a quiz for a problem of `count` questions.

    `asks_in` finds which of those questions a text asks.
    """

    def __init__(
        self,
        problem: ProblemText,
        count: int,
        asks_in: Callable[[str], list[int]],
        is_named: Callable[[str], bool],
    ) -> None:
        self.problem, self.count, self.asks_in, self.is_named = problem, count, asks_in, is_named

    def read(self, table: CsvTable, *, with_parts: bool) -> tuple[CsvTable, Quiz]:
        """Find the problem in the quiz. The table gains a column for each part of a Cloze."""
        responses = exports.responses(table.header.cells)
        if not responses:
            return table, Quiz()
        attempts = _attempts(table, responses)
        table, other_problem = self._align_rows(table, responses)
        slots, shown = [], [row for row in table.rows if row.line not in other_problem]
        for response in responses:
            heading, width = table.header.cells[response.position], len(table.header.cells)
            cells = exports.cloze_parts(table, response.position) if with_parts else []
            parts = {f"{heading}.{number}": part for number, part in enumerate(cells, 1)}
            table = table.with_columns(parts) if parts else table
            text = next(filter(None, (_text(row, response) for row in shown)), "")
            positions = list(range(width, len(table.header.cells))) or [response.position]
            slots.append(
                _Slot(response, positions, text, any(map(self.is_named, [heading, *parts])))
            )
        relevant = self._of_this_problem(table, slots)
        questions = self._questions(table, relevant, is_whole_quiz=len(relevant) == len(slots))
        used = [
            s for s in relevant if s.is_named or any(part in questions for part in s.parts)
        ] or relevant
        if all(self.problem.is_unlike(slot.text) and not slot.is_named for slot in used):
            message = tr(
                "The question of '{heading}' is little like this problem's statement. Check that"
                " the sheet is for this problem.",
                heading=table.header.cells[used[0].response.position],
            )
            table.warnings.append(Fault(message, file=table.name))
        aside = {slot.response.position for slot in slots if slot.is_cloze}
        aside.update(part for slot in slots if slot not in relevant for part in slot.parts)
        return table, attempts._replace(
            questions=questions,
            aside=aside,
            data=self._data(table, used),
            has_cloze=any(slot.is_cloze for slot in slots),
            has_text=any(slot.text for slot in used),
            other_problem=other_problem,
        )

    def _align_rows(self, table: CsvTable, responses: list[Response]) -> tuple[CsvTable, set[int]]:
        """Move the problem to one place in all rows: a random question may put it anywhere."""
        headings, likeness = table.header.cells, self.problem.likeness
        responses = [response for response in responses if response.text is not None]
        named = (headings[response.position] + end for response in responses for end in ("", ".1"))
        if not (responses and self.problem.statement) or any(map(self.is_named, named)):
            return table, set()
        best, shares = dict[int, Response](), dict[int, float]()
        for row in table.rows:
            if texts := {
                response: text for response in responses if (text := _text(row, response))
            }:
                best[row.line] = max(texts, key=lambda response: likeness(texts[response]))
                shares[row.line] = likeness(texts[best[row.line]])[0]
        if (top := max(shares.values(), default=0)) < ALIKE:
            return table, set()
        strays = {line for line, share in shares.items() if share < min(top - _FAR_LESS, ALIKE)}
        home = Counter(best[line] for line in best if line not in strays).most_common(1)[0][0]
        usual = next(_text(row, home) for row in table.rows if best.get(row.line) == home)
        rows = []
        for row in table.rows:
            found, cells = best.get(row.line, home), [*map(row.cell, range(len(headings)))]
            is_better = likeness(_text(row, found))[0] > likeness(_text(row, home))[0]
            if is_better and self.asks_in(_text(row, found)) == self.asks_in(usual):
                for a, b in ((found.position, home.position), (found.text or 0, home.text or 0)):
                    cells[a], cells[b] = cells[b], cells[a]
                row = row._replace(cells=cells)
            rows.append(row)
        return table._replace(rows=rows), strays

    def _merit(self, slot: _Slot) -> tuple[object, ...]:
        """Rank a question by --column, then by the statement, then by what rewording keeps."""
        share, brevity = self.problem.likeness(slot.text)
        stated = data_line(slot.text)
        return (
            slot.is_named and (slot.is_cloze or bool(stated)),
            (share, len(slot.parts) == self.count, brevity) if share >= ALIKE else (),
            len(slot.parts) == self.count,
            len(self.asks_in(slot.text)),
            bool(stated) and stated.keys() == set(self.problem.varied),
            slot.is_cloze,
        )

    def _of_this_problem(self, table: CsvTable, slots: list[_Slot]) -> list[_Slot]:
        """Return the one question that asks it all, or else those with no other problem's data."""
        home = max(slots, key=self._merit)
        rivals = [slot for slot in slots if self._merit(slot) == self._merit(home)]
        if len(home.parts) == self.count and (home.is_cloze or home.text):
            if len(rivals) > 1 and home.is_cloze:
                message = tr(
                    "Several questions of the quiz may be this problem, and '{heading}' was"
                    ' marked. For another, add --column "HEADING=EXPR" for one of its parts,'
                    " such as '{other}'.",
                    heading=table.header.cells[home.response.position],
                    other=table.header.cells[rivals[1].parts[0]],
                )
                table.warnings.append(Fault(message, file=table.name))
            return [slot for slot in slots if slot is home or slot.is_named]
        stated = data_line(home.text).items()
        return [
            slot
            for slot in slots
            if slot.is_named
            or all(data_line(slot.text).get(name, value) == value for name, value in stated)
        ]

    def _questions(
        self, table: CsvTable, slots: list[_Slot], *, is_whole_quiz: bool
    ) -> dict[int, int]:
        """Pair columns with questions: by the words that were asked, and else by their order."""
        found, best_first = dict[int, int](), sorted(slots, key=self._merit, reverse=True)
        for slot in best_first:
            asks = self.asks_in(slot.text)
            if len(asks) != len(slot.parts):
                is_whole = len(slot.parts) == self.count and (slot.is_cloze or slot.text)
                asks = list(range(self.count)) if is_whole and slot is best_first[0] else []
            if asks and not set(asks) & set(found.values()):
                found |= zip(slot.parts, asks, strict=True)
        by_number = is_whole_quiz and all(slot.response.number for slot in slots)
        further = 0
        for place, slot in enumerate(slots, 1):
            first = (slot.response.number or 0 if by_number else place) - 1 + further
            further += len(slot.parts) - 1
            is_explained = self.is_named(table.header.cells[slot.response.position])
            for index, part in enumerate(() if is_explained else slot.parts, first):
                if index < self.count and index not in found.values():
                    found.setdefault(part, index)
        return found

    def _data(self, table: CsvTable, slots: Sequence[_Slot]) -> dict[str, list[str]]:
        rows = [dict[str, str]() for _ in table.rows]
        for slot in sorted(slots, key=self._merit):
            for stated, row in zip(rows, table.rows, strict=True):
                if text := _text(row, slot.response):
                    stated.update(self.problem.data_in(text))
        names = [name for name in self.problem.varied if any(name in row for row in rows)]
        return {name: [row.get(name, "") for row in rows] for name in names}


def _attempts(table: CsvTable, responses: Sequence[Response]) -> Quiz:
    """Find the rows of students who never began, and the attempts that were left open."""
    words = [exports.plain_words(heading) for heading in table.header.cells]
    state = next((position for position, heading in enumerate(words) if heading in _STATE), None)
    if state is None:
        return Quiz()
    unfinished = [
        row
        for row in table.rows
        if row.cell(state) in NO_ANSWER or exports.plain_words(row.cell(state)) in _UNFINISHED
    ]
    not_sent = {
        row.line for row in unfinished if all(row.cell(r.position) in _EMPTY for r in responses)
    }
    return Quiz(not_sent=not_sent, unfinished={row.line for row in unfinished} - not_sent)
