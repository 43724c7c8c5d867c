"""The columns and the readings that a member's tables share."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Peak, candidates, extreme
from torsioncli.mechanics.mesh import Piece
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import VERDICT, Row, TableColumn
from torsioncli.results.checks import Check
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.results.checks import of_sections
from torsioncli.topics.member.results.places import element_label, peak_label

_UNIFORM = 1e-10  # relative, between the values of a field that is the same all along


FACTOR = TableColumn("K", "K", kinds.NUMBER)
SHEAR_CHECK = (TableColumn("tau_adm", "τadm", kinds.STRESS), *VERDICT)
NORMAL_CHECK = (TableColumn("sigma_adm", "σadm", kinds.STRESS), *VERDICT)


class Extreme(NamedTuple):
    value: float | None = None
    peak: Peak | None = None  # None where the field is the same all along

    @property
    def s(self) -> float:
        return self.peak.s if self.peak else 0.0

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


def checks_by_row(solved: SolvedMember, measure: str) -> dict[tuple[Piece, int], Check]:
    """Index the checks by row. Those under factored loads stand in the table of limits."""
    return {
        (check.element.piece, check.layer): check
        for check in of_sections(solved.checks)
        if check.measure == measure and not check.is_of_yield and check.load_factor is None
    }


def stations(elements: list[Element], field: Field) -> Iterator[tuple[Element, float]]:
    """Yield each station once, with the places between them where the field turns."""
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


def stretch(element: Element, display: Display) -> Row:
    return {"stretch": element_label(element, display)}
