"""The output of a terminal, as HTML for a notebook."""

import io
from collections.abc import Iterable, Sequence
from html import escape

from torsioncli.terminal.console import BAD, FAINT, GOOD, NOTE, STRONG, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid

# The colours can be read on a light page and on a dark one.
_CSS = {
    GOOD: "color:#2e8b57",
    BAD: "color:#d93025;font-weight:bold",
    NOTE: "color:#b8720a",
    STRONG: "font-weight:bold",
    FAINT: "opacity:0.7",
    "bold underline": "font-weight:bold;text-decoration:underline",
}


class HtmlPage(Terminal):
    """A terminal that keeps its paragraphs and tables as HTML, with all their text escaped."""

    def __init__(self) -> None:
        super().__init__(io.StringIO(), plain=True)
        self._parts: list[str] = []

    @property
    def html(self) -> str:
        # The classes keep Jupyter from reading text between dollars as LaTeX.
        return '<div class="tex2jax_ignore mathjax_ignore">\n' + "\n".join(self._parts) + "\n</div>"

    def lines(self, lines: Iterable[Sequence[tuple[str, str]]]) -> None:
        for line in lines:
            if text := "".join(self._styled(text, style) for text, style in line):
                self._parts.append(f"<p>{text}</p>")

    def paragraph(self, text: str, style: str = "", indent: str = "", hanging: str = "") -> None:
        self.line(text, style)

    def table(self, grid: Grid) -> None:
        if not (columns := grid.filled):
            return
        self.line(grid.title, STRONG)
        self._parts.append('<table style="margin-left:0">')
        if any(column.heading or column.unit for column in columns):
            self._parts.append(f"<thead><tr>{''.join(map(self._heading, columns))}</tr></thead>")
        for index in range(len(columns[0].cells)):
            self._parts.append(f"<tr>{''.join(self._cell(c, index) for c in columns)}</tr>")
        self._parts.append("</table>")

    def _heading(self, column: Column) -> str:
        texts = (self._styled(column.heading, ""), self._styled(column.unit, FAINT))
        return f"<th {_alignment(column)}>{'<br>'.join(filter(None, texts))}</th>"

    def _cell(self, column: Column, index: int) -> str:
        text = self._styled(column.cells[index], column.styles[index] if column.styles else "")
        return f"<td {_alignment(column)}>{text}</td>"

    def _styled(self, text: str, style: str) -> str:
        text = escape(self.clean(text).strip())
        return f'<span style="{_CSS[style]}">{text}</span>' if text and style in _CSS else text


def _alignment(column: Column) -> str:
    return f'style="text-align:{"right" if column.is_number else "left"}"'


print_grid.register(HtmlPage, HtmlPage.table)
