"""A sheet: rows of values in SI, with None where a value depends on absent data."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from torsioncli.analysis.checks import Check
from torsioncli.analysis.solved import Solved
from torsioncli.mechanics.absent import Missing, known, maybe
from torsioncli.mechanics.extremes import Field, Peak, candidates, extreme
from torsioncli.mechanics.pieces import Piece
from torsioncli.mechanics.stretch import Stretch
from torsioncli.output.labels import peak_label
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind

Row: TypeAlias = dict[str, Any]


class Entry(NamedTuple):
    """How one key of the rows is shown. Without a kind it is text, a share or a verdict."""

    key: str
    heading: str
    kind: Kind | None = None
    is_key: bool = False


class Sheet(NamedTuple):
    key: str  # in JSON
    title: str
    entries: tuple[Entry, ...]
    rows: list[Row]


class Extreme(NamedTuple):
    value: float | None = None
    peak: Peak | None = None  # None where the field is the same all along

    def at(self, display: Display) -> str | None:
        return self.peak and peak_label(self.peak, display)

    @property
    def x(self) -> float | None:
        return self.peak and maybe(self.peak.place.x)


def extreme_in(field: Field, stretch: Stretch, layer: int = 0) -> Extreme:
    try:
        if field.steady and stretch.is_uniform:
            return Extreme(known(field.value(stretch, 0.0, layer)))
        peaks = candidates(field, stretch, layer)
    except Missing:
        return Extreme()
    first = peaks[0].value
    if all(abs(peak.value - first) <= 1e-10 * abs(first) for peak in peaks):
        return Extreme(first)
    best = extreme(peaks, field.least)
    return Extreme(best.value, best)


def checks_by_row(solved: Solved, measure: str) -> dict[tuple[Piece, int], Check]:
    return {
        (check.stretch.piece, check.layer): check
        for check in solved.checks
        if check.stretch is not None and check.measure == measure
    }


def verdict(check: Check | None, limit: str) -> Row:
    if check is None:
        return {limit: None, "share_used": None, "passes": None}
    return {limit: check.allowed, "share_used": check.share, "passes": check.passes}


def stations(stretches: list[Stretch], field: Field) -> Iterator[tuple[Stretch, float]]:
    """Each station once, with the places between them where the field turns."""
    seen: set[int] = set()
    for stretch in stretches:
        if stretch.piece.start not in seen:
            yield stretch, 0.0
        for s in field.turning(stretch, abs):
            if maybe(field.value(stretch, s, 0)) is not None:
                yield stretch, s
        if stretch.piece.end not in seen:
            yield stretch, stretch.length
        seen.update((stretch.piece.start, stretch.piece.end))
