"""What Google Forms, Microsoft Forms and Moodle add to the answers, in English and Spanish."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.grading.gradebook.files.table import CsvTable
from torsioncli.grading.typed_answers import NO_ANSWER

_SENT = re.compile(
    r"timestamp|marca temporal|marca de tiempo|completion time|hora de finalizacion"
    r"|completed|finalizado|completado"
)
_STARTED = re.compile(r"start time|hora de inicio|started( on)?|comenzado( el| en)?|iniciado")
_BOOKKEEPING = re.compile(
    r"state|status|estado|time taken|duration|duracion|tiempo (requerido|empleado)"
    r"|last modified time|hora de la ultima modificacion|(total )?score|puntuacion( total)?"
    r"|total points|total de puntos|quiz feedback|comentarios del cuestionario"
    r"|(grade|calificacion|[qp] \d+)( \d+)+|(right answer|respuesta correcta) \d+"
)
_ABOUT_A_QUESTION = re.compile(
    r"^(points|feedback|puntos|comentarios) ?[-–:] "
    r"|\[(score|feedback|puntuaci[oó]n|comentarios)\]$",
    re.IGNORECASE,
)
_RESPONSE = re.compile(r"(?:response|respuesta|answer) ?(\d{1,3}(?: ?[a-z]| \d{1,2})?)")
_QUESTION = re.compile(r"(?:question|pregunta|q|p) ?(\d{1,3})")
# In Moodle, a teacher may number a question 1a, 2.1, B or as they like.
_ANY_NUMBER = r"(\d{1,3}|(?<= ).{1,16})"
_ANY_RESPONSE = re.compile(rf"(?:response|respuesta|answer) ?{_ANY_NUMBER}")
_ANY_QUESTION = re.compile(rf"(?:question|pregunta|q|p) ?{_ANY_NUMBER}")
_RIGHT_ANSWER = re.compile(rf"(?:right answer|respuesta correcta) {_ANY_NUMBER}")
_PART = re.compile(r"(?:^|; ?)parte? (\d{1,2}) ?:", re.IGNORECASE)

_STROKED = str.maketrans("łøđ", "lod")  # which Unicode does not take apart

_MONTHS = "jan ene,feb,mar,apr abr,may,jun,jul,aug ago,sep set,oct,nov,dec dic"
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?(?:\.\d+)?\s*(?:([ap])\.?\s*m\b)?", re.IGNORECASE)
_IN_FIGURES = re.compile(r"(\d{1,4})[-/.](\d{1,2})[-/.](\d{1,4})")
_IN_WORDS = re.compile(r"(\d{1,2}) (?:de )?([a-z]{3})[a-z]* (?:del? )?(\d{4})")


def plain_words(text: str) -> str:
    """Return the words of a text, in small letters and with no accents."""
    letters = unicodedata.normalize("NFKD", text.casefold()).translate(_STROKED)
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


def is_time_sent(heading: str) -> bool:
    return bool(_SENT.fullmatch(plain_words(heading)))


def is_response(heading: str) -> bool:
    """Tell whether a heading is such as Response 2, Respuesta 1a or Pregunta 2."""
    words = plain_words(heading)
    return bool(_ANY_RESPONSE.fullmatch(words) or _QUESTION.fullmatch(words))


class Response(NamedTuple):
    """The columns of one question of a form or a quiz."""

    position: int
    number: int | None  # if it is a plain number
    text: int | None  # the position of what was asked: Moodle's Question 1, beside Response 1


def _numbered(pattern: re.Pattern[str], headings: Sequence[str]) -> dict[int, str]:
    found = (pattern.fullmatch(plain_words(heading)) for heading in headings)
    return {position: match[1] for position, match in enumerate(found) if match}


def responses(headings: Sequence[str]) -> list[Response]:
    texts = {number: position for position, number in _numbered(_ANY_QUESTION, headings).items()}
    found = {
        p: number for p, number in _numbered(_ANY_RESPONSE, headings).items() if number in texts
    }
    found |= _numbered(_RESPONSE, headings)
    if not found:
        found, texts = _numbered(_QUESTION, headings), {}
    return [
        Response(position, int(number) if number.isdecimal() else None, texts.get(number))
        for position, number in sorted(found.items())
    ]


def is_bookkeeping(heading: str) -> bool:
    words = plain_words(heading)
    is_known = any(pattern.fullmatch(words) for pattern in (_SENT, _STARTED, _BOOKKEEPING))
    return is_known or bool(_ABOUT_A_QUESTION.search(heading))


def bookkeeping(headings: Sequence[str]) -> set[int]:
    """Return the positions of the columns that neither name a student nor hold an answer."""
    positions = {position for position, heading in enumerate(headings) if is_bookkeeping(heading)}
    words = [plain_words(heading) for heading in headings[:2]]
    if len(words) == 2 and words[0] == "id" and words[1] in ("start time", "hora de inicio"):
        positions.add(0)  # Microsoft Forms counts the responses there
    answers = responses(headings)
    positions.update(answer.text for answer in answers if answer.text is not None)
    if answers:
        positions.update(_numbered(_RIGHT_ANSWER, headings))
        positions.update(
            _numbered(_QUESTION, headings).keys() - {answer.position for answer in answers}
        )
    return positions


def cloze_parts(table: CsvTable, position: int) -> list[list[str]]:
    """Split 'part 1: …; part 2: …' into a column for each part. Only a Cloze has any."""
    rows = []
    for row in table.rows:
        cell = row.cell(position)
        lead, *pieces = _PART.split(cell)
        numbers = [int(number) for number in pieces[::2]]
        is_cloze = not lead and numbers == sorted(set(numbers))
        parts = dict(zip(numbers, pieces[1::2], strict=True)) if is_cloze else {}
        rows.append((parts, "" if parts or cell in ("", *NO_ANSWER) else f"({cell})?"))
    count = max((max(parts, default=0) for parts, _ in rows), default=0)
    return [
        [parts.get(number, stray).strip() for parts, stray in rows]
        for number in range(1, count + 1)
    ]


def times_sent(cells: Sequence[str]) -> list[tuple[int, ...]] | None:
    """Return each cell's time as numbers that sort, and () where it has no date.

    Returns None if the order depends on whether 3/5 is in March or in May.
    """
    dates = [_IN_FIGURES.search(cell) for cell in cells]
    pairs = [(int(date[1]), int(date[2])) for date in dates if date and len(date[1]) < 4]
    day_first = [_time_key(cell, is_day_first=True) for cell in cells]
    if not pairs or any(first > 12 for first, _ in pairs):
        return day_first
    month_first = [_time_key(cell, is_day_first=False) for cell in cells]
    if any(second > 12 for _, second in pairs):
        return month_first
    indices = range(len(cells))
    agree = sorted(indices, key=day_first.__getitem__) == sorted(
        indices, key=month_first.__getitem__
    )
    return day_first if agree else None


def _time_key(cell: str, *, is_day_first: bool) -> tuple[int, ...]:
    if date := _IN_FIGURES.search(cell):
        first, second, third = map(int, date.groups())
        if len(date[1]) == 4:
            day = first, second, third
        else:
            day = (third, second, first) if is_day_first else (third, first, second)
    elif date := _IN_WORDS.search(plain_words(cell)):
        month = next((i for i, names in enumerate(_MONTHS.split(","), 1) if date[2] in names), 0)
        day = int(date[3]), month, int(date[1])
    else:
        return ()
    clock = _CLOCK.search(cell)
    if clock is None:
        return day
    hour = int(clock[1])
    if clock[4]:
        hour = hour % 12 + (12 if clock[4] in "pP" else 0)
    return *day, hour, int(clock[2]), int(clock[3] or 0)
