"""Run it to rewrite figures/glyphs.json from the DejaVu Sans that matplotlib ships."""

import json
from pathlib import Path

import matplotlib
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

TABLE = Path(__file__).parent.parent / "src" / "torsioncli" / "figures" / "glyphs.json"
FONTS = {"plain": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf"}
RANGES = (" ~", "¡ž", "Αω", "Ая", "⁰₎")  # first and last: Latin, Greek, Russian, indices
SIGNS = "ȳ˚ϑϕЁёᵐᵢ‐‑‒–—‘’“”•…‰′″⁄€℃℉←↑→↓∅∆−∕∗∙√∞∫≈≠≤≥⋅⌀✓✕✗"


class RelativePath(BasePen):
    """An outline as SVG path data, in whole font units, each point measured from the last."""

    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.data, self._last = "", (0, 0)

    def _add(self, command, *points):
        rounded = [(round(x), round(y)) for x, y in points]
        steps = " ".join(f"{x - self._last[0]} {y - self._last[1]}" for x, y in rounded)
        self.data += command + steps.replace(" -", "-")
        self._last = rounded[-1]

    def _moveTo(self, point):
        self._add("m", point)
        self._start = self._last

    def _lineTo(self, point):
        self._add("l", point)

    def _qCurveToOne(self, control, point):
        self._add("q", control, point)

    def _closePath(self):
        self.data += "z"
        self._last = self._start


def glyphs_of(file):
    """Return the advance and the outline of each chosen character that the font has."""
    with TTFont(Path(matplotlib.get_data_path(), "fonts", "ttf", file)) as font:
        names, glyphs, table = font.getBestCmap(), font.getGlyphSet(), {}
        codes = {code for first, last in RANGES for code in range(ord(first), ord(last) + 1)}
        for code in sorted((codes | set(map(ord, SIGNS))) & names.keys()):
            glyph, path = glyphs[names[code]], RelativePath(glyphs)
            glyph.draw(path)
            table[chr(code)] = [glyph.width, path.data]
    return table


if __name__ == "__main__":
    table = {weight: glyphs_of(file) for weight, file in FONTS.items()}
    text = json.dumps(table, ensure_ascii=False, separators=(",", ":")).replace('"],', '"],\n')
    TABLE.write_text(text + "\n", encoding="utf-8")
