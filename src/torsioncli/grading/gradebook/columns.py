"""What each column of a class sheet holds, told from its heading."""

import re
import unicodedata
from collections.abc import Callable, Container, Iterable, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from torsioncli.grading.gradebook.letter_case import Respeller
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.messages.suggestions import bare, did_you_mean, nearest, suggestion
from torsioncli.problem.statement import Statement
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.syntax import Call, Measured, Node, Sum, is_pure, names_in, walk
from torsioncli.quantities.units import Unit
from torsioncli.results.registry import Queries, queries_of

_IN_SQUARE_BRACKETS = re.compile(r"(.*?) ?\[(.*)\]")
_IN_ROUND_BRACKETS = re.compile(r"(.+?) ?\(([^()]*)\)")
_IN_OTHER_BRACKETS = re.compile(r"(?<![_^])\{([^{}]*)\}$|<([^<>]*)>$")
_MULTIPLIER = re.compile(
    r"[*xX]? ?(?:10 ?\^ ?[({]?(?P<raised>[-+]?[0-9]{1,2})[)}]?|1[eE](?P<e>[-+]?[0-9]{1,2})"
    r"|1(?P<zeros>(?:000){1,4}))(?![0-9,/]|\.[0-9]) ?[*.]? ?(?P<unit>.*)"
)
_NO_UNIT = ("", "-", "–", "—", "1", "adim", "adim.")
_CASE_HEADINGS = ("case", "caso")
_LABELS = (
    "id",
    "n",
    "no",
    "nr",
    "num",
    "nº",
    "n°",
    "n.º",
    "dni",
    "nia",
    "nif",
    "group",
    "grupo",
    "section",
    "sección",
    "seccion",
)
# Any other query's name, such as Weight, may head a label.
_NEVER_LABELS = re.findall(
    r"\w+",
    "I J area bound centroid compression curvature deflection energy gamma gamma_max gear_force "
    "hogging moment power principal reaction reaction_force reaction_moment safety_factor "
    "sagging shear sigma sigma_bottom sigma_max sigma_top slope speed strain tau tau_max "
    "tau_min tension torque tresca twist twist_rate von_mises ",
)
_ID = re.compile(
    r"(?<![^\W_])(?:id|idnumber|d\.?n\.?i|n\.?i\.?[aefu]|ru[tn]|curp|matr[ií]cula|legajo|carn[eé]t?"
    r"|c[eé]dula|expediente|c[oó]digo|identifica\w+|documento|pasaporte|passport"
    r"|student (?:number|no))(?![^\W_])",
    re.IGNORECASE,
)
_WITH_CHECK_LETTER = re.compile(r"[0-9](?:\.?[0-9]){6,}[- ]?[A-Za-z]")
_SIZE = re.compile(r"[0-9]{1,4}(?:[.,][0-9]+)? ?(?:mm|cm|m|in)")
_ANY_STYLE = NumberStyle("point")
_SAMPLE = 50
_LONGEST_RESPELLED = 200
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_LOOKALIKES = str.maketrans("АВЕНКМРТΑΒΕΗΚΜΝΡΤ", "ABEHKMPTABEHKMNPT")  # Cyrillic and Greek


class SheetColumn(NamedTuple):
    position: int
    heading: str
    role: Literal["given", "answer", "case", "label"]
    name: str  # of the given, or the expression; for the others, the heading
    unit: str = ""  # for cells that have none
    power: int = 0  # of ten, as in [10^6 mm^4]
    ask: str = ""  # the words of the question that it answers
    points: float = 1.0
    is_bookkeeping: bool = False  # a label that a form or a quiz added, such as the time
    is_from_question: bool = False  # a given, read from the question that Moodle showed

    @property
    def scaled_unit(self) -> str:
        return f"10^{self.power} {self.unit}".rstrip() if self.power else self.unit

    def with_unit(self, text: str) -> "SheetColumn":
        unit, power = split_multiplier(text)
        return self._replace(unit=unit, power=power)


def _parsed(text: str, givens: frozenset[str] = frozenset()) -> Node | None:
    try:
        return parse(text, givens, _ANY_STYLE)
    except InputError:
        return None


def as_unit(text: str) -> Unit | None:
    node = _parsed(f"1 {text}")
    return node.unit if isinstance(node, Measured) and not text[:2].strip().isdigit() else None


def split_multiplier(text: str) -> tuple[str, int]:
    """Split a heading's unit into the unit proper and the power of ten before it."""
    found = _MULTIPLIER.fullmatch(plain_spelling(text))
    if found is None:
        return text, 0
    power = len(found["zeros"]) if found["zeros"] else int(found["raised"] or found["e"])
    # A strain under a bare ×10³ may as well have been multiplied already.
    return (found["unit"], power) if found["unit"] or power < 0 else (text, 0)


def is_unit(text: str) -> bool:
    """Tell whether the text is a unit, with or without a multiplier."""
    unit, power = split_multiplier(text)
    return as_unit(unit) is not None if unit else bool(power)


def split_heading(heading: str, queries: Queries, givens: Container[str] = ()) -> tuple[str, str]:
    """Split a heading into name and unit, as in T [N*m], T {N*m}: or twist(B) (deg) =."""
    name, unit = _split_at_brackets(
        _IN_OTHER_BRACKETS.sub(r"[\1\2]", heading.rstrip(" =:")), queries, givens
    )
    return name.rstrip(" =:"), unit


def _split_at_brackets(heading: str, queries: Queries, givens: Container[str]) -> tuple[str, str]:
    if square := _IN_SQUARE_BRACKETS.fullmatch(heading):
        return square[1], "" if square[2].strip() in _NO_UNIT else square[2].strip()
    rounded = _IN_ROUND_BRACKETS.fullmatch(heading)
    is_given = rounded and rounded[1] in givens and rounded[1] not in _NEVER_LABELS
    if rounded and (
        is_given or not (queries.known(rounded[1]) and heading[len(rounded[1])] == "(")
    ):
        inside = rounded[2].strip()
        if inside in _NO_UNIT[1:] or is_unit(inside):
            return rounded[1], "" if inside in _NO_UNIT else inside
    return heading, ""


class Headings:
    """The reader of headings. `has_value` tells whether the problem answers an expression."""

    def __init__(self, statements: Sequence[Statement], has_value: Callable[[str], bool]) -> None:
        self.has_value, self.queries = has_value, queries_of(statements[0].topic)
        self.givens = frozenset(name for statement in statements for name in statement.keys.given)
        self.variables = {name for statement in statements for name in statement.sought}
        texts = (pair for statement in statements for pair in statement.keys.given.items())
        self.numbers = {name for name, text in texts if (node := _parsed(text)) and is_pure(node)}
        self.names = Respeller(statements)
        self.has_cases = statements[0].name is not None

    def column(self, position: int, typed: str, cells: Iterable[str] = ()) -> SheetColumn:
        filled = list(islice(filter(None, cells), _SAMPLE))
        heading = " ".join(typed.translate(_WIDE_BRACKETS).split())
        name, unit = (
            split_heading(heading, self.queries, self.givens)
            if len(heading) <= 1000
            else (heading, "")
        )
        if name.casefold() not in _LABELS and len(name) <= _LONGEST_RESPELLED:
            respelled = self.names.respelled(name)
            if respelled != name and ("(" in name or unit or self._fits(respelled, filled)):
                name = respelled
        if self.givens.intersection(_words(unit)) and (known := as_unit(unit)):
            unit = known.spelling  # in a cell, the M of KN·M would be read as the given
        if name in self.givens - self.variables:
            if not unit and filled and _ID.fullmatch(name) and not self._fits(name, filled):
                return SheetColumn(position, heading, "label", heading)
            return SheetColumn(position, heading, "given", name).with_unit(unit)
        node = _parsed(name, self.givens)
        queries = [part for part in walk(node) if isinstance(part, Call)] if node else []
        is_asked = any(self.queries.known(query.name) for query in queries)
        if is_asked and self._is_common_word(name) and not self.has_value(name):
            return SheetColumn(position, heading, "label", heading)
        if node and (is_asked or (not queries and self.variables & set(names_in(node)))):
            return SheetColumn(position, heading, "answer", name).with_unit(unit)
        is_case = self.has_cases and name.casefold() in _CASE_HEADINGS
        return SheetColumn(position, heading, "case" if is_case else "label", heading)

    def _is_common_word(self, name: str) -> bool:
        """Tell whether a query's name is meant as a plain word, as in Weight or Peso (sobre 10)."""
        word = name.partition("(")[0].strip()
        is_reserved = bare(word) in map(bare, _NEVER_LABELS) if word.isascii() else word[0] in "τσγ"
        is_numbered = name.endswith("(1)")  # as Corte(1), the first of several marks
        is_call = self._is_call(name) and not is_numbered
        return bool(self.queries.known(word)) and not is_reserved and not is_call

    def hint(self, text: str) -> str:
        return suggestion(text, sorted(self.givens)) or self.queries.hint(text.partition("(")[0])

    def _fits(self, given: str, filled: Sequence[str]) -> bool:
        """Tell whether the cells could be the given's values. If not, its column is a label."""
        if filled and is_unit(filled[0].strip("[]() ")):
            return len(filled) > 1 and _as_value(filled[1]) is not None
        values = [node for cell in filled if (node := _as_value(cell))]
        if given not in self.numbers:
            values = [node for node in values if isinstance(node, Measured)]
        return len(values) > len(filled) / 2

    def is_meaningful(self, heading: str) -> bool:
        return self.column(0, heading).role in ("given", "answer")

    def refuse_near_miss(self, column: SheetColumn, cells: Sequence[str]) -> None:
        """Refuse a misspelt given or query, which would have students marked on the wrong data."""
        name, unit = split_heading(column.heading[:200], self.queries)
        filled = [cell for cell in cells if cell][:_SAMPLE]
        # ID may be an inner diameter, but the K of 90001919K is no kelvin.
        if not unit and _ID.search(name) and not any(map(_SIZE.fullmatch, filled)):
            return
        values = [node for cell in filled if (node := _as_value(cell))]
        words = [] if name.casefold() in _LABELS else _words(name)
        is_decorated = "_".join(words) in self.givens  # as in T* or $T$
        if len(values) < len(filled) / 2 and not is_decorated:
            return
        units: list[Unit | None] = [v.unit for v in values if isinstance(v, Measured)]
        units = [as_unit(split_multiplier(unit)[0])] if unit else units
        is_measured = len(list(filter(_is_mechanical, units))) > (0 if unit else len(values) / 2)
        call = re.match(r"([\w ]+?) ?\(", name)
        alike = next((g for g in sorted(self.givens) if g.casefold() == name.casefold()), None)
        if words:
            alike = alike or nearest(name, sorted(self.givens)) or self._given_among(words)
        if self._is_common_word(name) and not alike:
            return
        queries = list(self.queries.entries)
        if not self._is_call(name):
            queries = [query for query in _NEVER_LABELS if query in queries]
        word = call[1] if call else re.split("[ ,;/]", name)[0]
        query = nearest(word, queries)
        if query and not (call or is_measured or _starts_alike(word, query)):
            query = None
        if not (is_measured or alike or query or (call and self._is_call(name))):
            return
        hint = ""
        if alike:
            hint = did_you_mean(alike)
        elif query and not (call and query == "tension" == bare(call[1])):
            arguments = name[name.index("(") :] if call else f"({self.queries[query].example})"
            hint = did_you_mean(query + arguments)
        elif call:
            hint = self.queries.hint(call[1])
        message = tr(
            "The heading '{heading}' looks like a given or a query, but is neither.",
            heading=column.heading,
        )
        advice = tr("To pass the column through, start its heading with #.")
        raise Refusal(f"{message}{hint} {advice}", culprit=column.heading)

    def _given_among(self, words: list[str]) -> str | None:
        """Find the given that a heading such as 'T N*m', 'Torque T', 'T1' or 't*' stands for."""
        whole = "_".join(words)
        if words[0].casefold() in _LABELS and len(words) > 1 and words[0] not in self.givens:
            return None
        for given in sorted(self.givens):
            if f"_{given}_" in f"_{whole}_" or given == whole.rstrip("0123456789"):
                return given
        return next((g for g in sorted(self.givens) if g.casefold() == whole.casefold()), None)

    def _is_call(self, name: str) -> bool:
        """Tell whether the heading is a call such as phi(B), as against Name (surname)."""
        return bool(re.fullmatch(r"\w+\(([A-Z0-9][^()]*)?\)", name))


def _starts_alike(word: str, query: str) -> bool:
    """Over bare numbers, Tarea is no slip for area, nor Tan for tau."""
    return word[0] in "τσγ" or word[:3].casefold() == query[:3].casefold()


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).translate(_LOOKALIKES))


def _as_value(cell: str) -> Node | None:
    node = None if _WITH_CHECK_LETTER.fullmatch(cell) else _parsed(cell)
    if isinstance(node, Sum) and len(node.terms) == 1:
        node = node.terms[0][1]
    return node if node and (isinstance(node, Measured) or is_pure(node)) else None


def _is_mechanical(unit: Unit | None) -> bool:
    return unit is not None and bool(any(unit.dimension[:2]) or unit.angle)
