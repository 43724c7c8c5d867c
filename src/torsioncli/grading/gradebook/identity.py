"""Which columns tell who a student is, and which student a row speaks of."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias
from unicodedata import normalize

from torsioncli.grading.gradebook.columns import SheetColumn
from torsioncli.grading.gradebook.files.table import CsvRow
from torsioncli.grading.gradebook.forms.exports import plain_words
from torsioncli.messages import Refusal, listed, suggestion, tr

IdentifierKind: TypeAlias = Literal["id", "email", "name"]

_KINDS: dict[IdentifierKind, re.Pattern[str]] = {
    "email": re.compile(r"\b(e ?mail|correo|username|usuario)\d?\b"),
    "id": re.compile(
        r"\b(id|idnumber|dni|nia|nif|nie|niu|rut|matricula|legajo|carnet?|cedula|expediente|codigo"
        r"|identificacion|identificador|student (number|no)|numero de (alumno|estudiante))\d?\b"
    ),
    "name": re.compile(
        r"\b((sur|first|last|full)?name|nombres?|apellidos?|alumn[oa]|student|estudiante)\d?\b"
    ),
}
_LONGEST_HEADING = 8  # words; a longer one is a question that happens to have such a word
_OF_MANY = re.compile(r"\b(group|grupo|course|curso|asignatura|team|equipo|teacher|profesora?)\b")
_NO_IDENTITY = re.compile(r"(n|no|n o|nr|num|group|grupo|section|seccion|\d*)")
_SEPARATORS = re.compile(r"[-.,‐‑–—−]")
_NATIONAL_ID = re.compile(r"([xyz]?[0-9]{6,9})([a-z]?)")  # its letter follows from its digits
_WHOLE_NUMBER = re.compile(r"0*([0-9]+?)(?:\.0)?")


def kind_of(heading: str) -> IdentifierKind | None:
    words = plain_words(heading)
    if words.count(" ") >= _LONGEST_HEADING or _OF_MANY.search(words):
        return None
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(words)), None)


def without_zeros(identity: str) -> str:
    """Drop an id's leading zeros, as a spreadsheet does when it takes the id for a number."""
    number = _WHOLE_NUMBER.fullmatch(identity)
    return number[1] if number else identity


def without_separators(identity: str) -> str:
    """Drop an id's dots and hyphens, except in an address, where they tell people apart."""
    return identity if "@" in identity[1:] else _SEPARATORS.sub("", identity) or identity


def _shortest(identity: str) -> str:
    return without_separators(without_zeros(identity)).lstrip("0")


class Identifier(NamedTuple):
    """The column that identifies a student, or the several that make up a name."""

    columns: tuple[SheetColumn, ...]
    kind: IdentifierKind | None

    @property
    def heading(self) -> str:
        return " + ".join(column.heading for column in self.columns)

    def typed(self, row: CsvRow) -> str:
        return " ".join(row.cell(column.position) for column in self.columns).strip()

    def of(self, row: CsvRow) -> str:
        """Return the row's identity, ignoring spaces, capitals and the order of a name's words."""
        if self.kind == "name":
            return " ".join(sorted(plain_words(self.typed(row)).split()))
        identity = "".join(normalize("NFKC", self.typed(row)).casefold().split()).removeprefix("'")
        return "" if identity in ("-", "anonymous", "anónimo") else identity


def identifiers(labels: Sequence[SheetColumn], rows: Sequence[CsvRow]) -> list[Identifier]:
    """List the identifiers, surest first: ids, addresses, the name, and then other labels."""
    singles = [Identifier((column,), kind_of(column.heading)) for column in labels]
    singles = [identifier for identifier in singles if any(map(identifier.of, rows))]
    found = [single for kind in ("id", "email") for single in singles if single.kind == kind]
    if names := [single for single in singles if single.kind == "name"]:
        found.append(Identifier(tuple(single.columns[0] for single in names), "name"))
        found += names if len(names) > 1 else []
    return found + [single for single in singles if single.kind is None]


def named_identifier(heading: str, labels: Sequence[SheetColumn]) -> Identifier | None:
    """Return the column that --id names."""
    alike = [c for c in labels if c.heading == heading]
    alike = alike or [c for c in labels if plain_words(c.heading) == plain_words(heading)]
    return Identifier((alike[-1],), kind_of(heading)) if alike else None


def no_such_column(heading: str, headings: Sequence[str], option: str) -> Refusal:
    hint = suggestion(heading, headings) or " " + tr(
        "The headings are {names}.", names=listed(f"'{name}'" for name in headings)
    )
    return Refusal(tr("No column is headed '{heading}'.", heading=heading) + hint, (option,))


class IdentifierPair(NamedTuple):
    """An identifier in the answers (`ours`), with the same one in the data (`theirs`)."""

    ours: Identifier
    theirs: Identifier
    is_sure: bool  # it can match a row. Any other can only contradict a match


def pair_identifiers(
    ours: Sequence[Identifier], theirs: Sequence[Identifier], rows: Sequence[CsvRow]
) -> list[IdentifierPair]:
    """Pair the identifiers of the answers with those of the data, whose rows are `rows`."""

    def is_same(a: Identifier, b: Identifier) -> bool:
        return plain_words(a.heading) == plain_words(b.heading)

    pairs: list[tuple[Identifier, Identifier]] = []
    for kind in ("id", "email"):
        alike = [(a, b) for a in ours for b in theirs if a.kind == b.kind == kind]
        pairs += [pair for pair in alike if is_same(*pair)] or alike
    is_strong = bool(pairs)
    found = [IdentifierPair(a, b, True) for a, b in pairs]
    whole_name = next((b for b in theirs if b.kind == "name"), None)
    if whole_name:
        found += [IdentifierPair(a, whole_name, not is_strong) for a in ours if a.kind == "name"]
    others = [
        IdentifierPair(a, b, True)
        for a in ours
        for b in theirs
        if b.kind is None and is_same(a, b) and len(set(map(b.of, rows))) == len(rows)
    ]
    likely = [pair for pair in others if not _NO_IDENTITY.fullmatch(plain_words(pair.ours.heading))]
    return found if is_strong else (found + likely) or others


class Lookup:
    """An index of the data's rows, by one pair of identifiers."""

    def __init__(
        self, link: IdentifierPair, answers: Sequence[CsvRow], data: Sequence[CsvRow]
    ) -> None:
        self.link = link
        self._exact: dict[str, set[int]] = {}
        self._loose: dict[str, set[int]] = {}
        self._shortest: dict[str, set[int]] = {}
        self._by_digits: dict[str, set[int]] = {}  # the ids that end in a check letter
        for index, row in enumerate(data):
            if identity := link.theirs.of(row):
                self._exact.setdefault(identity, set()).add(index)
                self._loose.setdefault(without_zeros(identity), set()).add(index)
                self._shortest.setdefault(_shortest(identity), set()).add(index)
                if (national := _NATIONAL_ID.fullmatch(_shortest(identity))) and national[2]:
                    self._by_digits.setdefault(national[1], set()).add(index)
        # Where no zero is left, 7 may have been 007 although another student is 7.
        self._keeps_zeros = any(re.match("0[0-9]", link.ours.of(row)) for row in answers)

    def namesakes(self, row: CsvRow) -> set[int]:
        """Return the rows whose name has every word typed, such as a first name alone."""
        words = set(self.link.ours.of(row).split())
        names = (rows for name, rows in self._exact.items() if words and words <= {*name.split()})
        return set[int]().union(*names)

    def __call__(self, row: CsvRow) -> set[int]:
        identity = self.link.ours.of(row)
        if self._keeps_zeros and identity in self._exact:
            return self._exact[identity]
        short = _shortest(identity)
        found = self._loose.get(without_zeros(identity)) or (short and self._shortest.get(short))
        if not found and (national := _NATIONAL_ID.fullmatch(short)):  # one side has no letter
            found = self._shortest.get(national[1]) if national[2] else self._by_digits.get(short)
        return found or set()
