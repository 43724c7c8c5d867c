"""A table of results: rows of values in SI, with None where a value depends on absent data."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Peak, candidates, extreme
from torsioncli.mechanics.mesh import Piece
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.results.checks import Check
from torsioncli.topics.member.results.labels import peak_label

Row: TypeAlias = dict[str, Any]
Labelled: TypeAlias = list[tuple[Element, str]]

_UNIFORM = 1e-10  # relative, between the values of a field that is the same all along


class TableColumn(NamedTuple):
    """How one key of the rows is shown. Without a kind it is text, a share or a verdict."""

    key: str
    heading: str
    kind: Kind | None = None
    is_key: bool = False
    of: str = ""  # the {symbol} in the heading


class ResultTable(NamedTuple):
    key: str  # in JSON
    title: str
    entries: tuple[TableColumn, ...]
    rows: list[Row]
    hides_zeros: bool = False  # the terminal leaves it out if it has no other numbers


class Extreme(NamedTuple):
    value: float | None = None
    peak: Peak | None = None  # None where the field is the same all along

    def place(self, display: Display) -> Row:
        peak = self.peak
        return {"at": peak and peak_label(peak, display), "x": peak and maybe(peak.place.x)}


def extreme_in(field: Field, element: Element, layer: int = 0) -> Extreme:
    try:
        if field.steady and element.is_uniform:
            return Extreme(known(field.value(element, 0.0, layer)))
        peaks = candidates(field, element, layer)
    except Missing:
        return Extreme()
    first = peaks[0].value
    if all(abs(peak.value - first) <= _UNIFORM * abs(first) for peak in peaks):
        return Extreme(first)
    best = extreme(peaks, field.least)
    return Extreme(best.value, best)


def checks_by_row(solved: SolvedCase, measure: str) -> dict[tuple[Piece, int], Check]:
    return {
        (check.element.piece, check.layer): check
        for check in solved.checks
        if check.element is not None and check.measure == measure and not check.is_of_yield
    }


def verdict(check: Check | None, limit: str) -> Row:
    if check is None:
        return {limit: None, "share_used": None, "passes": None}
    return {limit: check.allowed, "share_used": check.utilisation, "passes": check.passes}


def stations(elements: list[Element], field: Field) -> Iterator[tuple[Element, float]]:
    """Each station once, with the places between them where the field turns."""
    seen: set[int] = set()
    for element in elements:
        if element.piece.start not in seen:
            yield element, 0.0
        for s in field.turning(element, abs):
            if maybe(field.value(element, s, 0)) is not None:
                yield element, s
        if element.piece.end not in seen:
            yield element, element.length
        seen.update((element.piece.start, element.piece.end))


def if_known(read: Callable[[], float]) -> float | None:
    try:
        return maybe(read())
    except Missing:
        return None
