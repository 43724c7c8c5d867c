"""Colours that most colour-blind readers can tell apart, and dashes for a photocopy."""

from typing import NamedTuple

INK, GREY, WHITE, BODY = "#1a1a1a", "#666666", "#ffffff", "#dfe3e8"
GEAR = "#b8bec6"
LOAD, REACTION, LIMIT = "#c0272d", "#00754f", "#c0272d"
DASHED, DOTTED, CENTRE_LINE = (4.0, 2.5), (1.0, 2.0), (9.0, 2.5, 1.5, 2.5)

_COLOURS = ("#1b5e9e", "#c85200", "#74449b", "#00805e", "#8a6d00", "#2a8fbd", "#555555")
_DASHES: tuple[tuple[float, ...], ...] = ((), (5.0, 2.0), (1.5, 1.5), (6.0, 1.5, 1.5, 1.5))


class Pen(NamedTuple):
    colour: str = INK
    width: float = 0.7
    dashes: tuple[float, ...] = ()


def tint(colour: str, strength: float) -> str:
    channels = (int(colour[i : i + 2], 16) for i in (1, 3, 5))
    return "#" + "".join(f"{round(255 - (255 - c) * strength):02x}" for c in channels)


class Series(NamedTuple):
    """The subject of a curve. `part` is a material or a segment, and is empty for the whole."""

    case: int
    member: int
    part: str
    label: str


class Palette:
    """The colours of the cases, shafts and materials, which are the same in every diagram."""

    def __init__(self, by_case: bool) -> None:
        self.by_case = by_case
        self._order: dict[str | int, int] = {0: 0}
        self._parts = {"": 0}

    def colour(self, key: str | int) -> str:
        """Return the colour of a part by its name, or of a shaft by its number."""
        return self.nth(self._order.setdefault(key or 0, len(self._order)))

    def nth(self, index: int) -> str:
        return _COLOURS[index % len(_COLOURS)]

    def fill(self, part: str) -> str:
        return tint(self.colour(part), 0.35) if part else BODY

    def pen(self, series: Series, has_parts: bool = False) -> Pen:
        if not self.by_case:
            return Pen(self.colour(series.part or series.member), 1.4)
        style = series.case
        if has_parts:
            style = self._parts.setdefault(series.part, len(self._parts))
        return Pen(self.nth(series.case), 1.4, _DASHES[style % len(_DASHES)])
