"""Text for a terminal or a pipe: no markup, no escapes, and only what its encoding can show."""

import codecs
import re
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from typing import TextIO

from rich.cells import cell_len

GOOD, BAD, NOTE, STRONG, FAINT = "green", "bold red", "yellow", "bold", "dim"

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_PLAIN = dict(
    zip("·–—−─×…’“”→✓✗│", ["*", *"----", "x", "...", "'", '"', '"', "->", "", "", "|"], strict=True)
)
_PLAIN |= {
    "τ": "tau",
    "σ": "sigma",
    "φ": "phi",
    "θ": "theta",
    "γ": "gamma",
    "π": "pi",
    "ω": "omega",
}
_PLAIN |= {
    "Σ": "Sum ",
    "Δ": "d",
    "√": "sqrt",
    "µ": "u",
    "°": " deg",
    "Ø": "D",
    "≤": "<=",
    "≥": ">=",
    "∞": "inf",
    "ȳ": "y",
    "¿": "",
    "¡": "",
}
_BEFORE_A_UNIT = re.compile(r"(?<=[0-9]) (?=%|[^\W\d]{1,3}\b)")
_RAISED = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


def one_line(text: str) -> str:
    """Return text from a file with nothing left in it that a terminal would obey."""
    return _CONTROLS.sub(lambda found: " " if found[0] in "\t\n\r" else "?", text)


def encodable(text: str, encoding: str) -> str:
    if text.isascii() or codecs.lookup(encoding).name.startswith("utf") or _encodes(text, encoding):
        return text
    text = _RAISED.sub(
        lambda raised: "^" + unicodedata.normalize("NFKC", raised[0]).replace("−", "-"), text
    )
    return "".join(c if _encodes(c, encoding) else _in_ascii(c) for c in text)


def _encodes(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _in_ascii(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"


class Terminal:
    """A writer of lines of (text, style) runs. rich decides on colour and width."""

    def __init__(
        self, stream: TextIO | None = None, width: int | None = None, *, plain: bool = False
    ) -> None:
        from rich.console import Console  # JSON and CSV seldom need one

        self.console = Console(
            file=stream,
            width=width,
            color_system=None if plain else "auto",
            force_jupyter=False,
            markup=False,
            emoji=False,
            highlight=False,
        )
        self.width = max(self.console.width, 40)

    def clean(self, text: str) -> str:
        return encodable(one_line(text), self.console.encoding)

    def lines(self, lines: Iterable[Sequence[tuple[str, str]]]) -> None:
        """Write lines whose texts have already been through `clean`."""
        from rich.segment import Segment, Segments
        from rich.style import Style

        segments = []
        for line in lines:
            segments += [
                Segment(text, Style.parse(style) if style else None) for text, style in line
            ]
            segments.append(Segment.line())
        self.console.print(Segments(segments), crop=False, soft_wrap=True, end="")

    def line(self, text: str = "", style: str = "") -> None:
        """Write one line, never wrapped."""
        self.lines([[(self.clean(text), style)]])

    def paragraph(self, text: str, style: str = "", indent: str = "", hanging: str = "") -> None:
        width = self.width - len(indent)
        first, *rest = wrapped(self.clean(text), width - len(hanging))
        self.lines([[(indent + line, style)] for line in (first, *(hanging + r for r in rest))])


def wrapped(text: str, width: int) -> list[str]:
    """Break text into lines that fit, however wide its characters are."""
    if cell_len(text) <= width:
        return [text]
    text = _BEFORE_A_UNIT.sub("\0", text)
    lines = textwrap.wrap(text, max(width, 1), break_on_hyphens=False)
    if any(cell_len(line.replace("\0", " ")) > width for line in lines):
        lines = textwrap.wrap(text, max(width // 2, 1), break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines] or [""]
