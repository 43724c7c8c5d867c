"""Strips as matplotlib figures, and those as PNG or PDF. It is for one thread at a time."""

import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

import matplotlib
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform
from PIL import Image

from torsioncli.figures.canvas import WIDTH, Canvas
from torsioncli.figures.fonts import FAMILY
from torsioncli.figures.pages import GAP, MARGIN, Block, Group, height, paginate

_A4 = (595.28, 841.89)
_PDF_MARGIN = 40.0
_DOTS_PER_INCH, _MOST_DOTS = 200.0, 30_000.0
_ALIGNMENTS: dict[int, Literal["left", "center", "right"]] = {1: "left", 0: "center", -1: "right"}


@contextmanager
def house_style() -> Iterator[None]:
    """Draw the same picture whatever the user's matplotlibrc says, with nothing on stderr."""
    logger = logging.getLogger("matplotlib")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        with matplotlib.rc_context(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", message=".*(Glyph|does not support).*")
            matplotlib.rcdefaults()
            matplotlib.rcParams["pdf.fonttype"] = 42
            matplotlib.rcParams["text.hinting"] = "no_hinting"
            yield
    finally:
        logger.setLevel(level)


def figure_of(
    strips: Block, margin: float = MARGIN, page: tuple[float, float] | None = None
) -> Figure:
    width, tall = page or (WIDTH + 2 * margin, height(strips) + 2 * margin)
    figure = Figure((width / 72, tall / 72), dpi=_DOTS_PER_INCH, facecolor="white")
    top = tall - margin
    for strip in strips:
        if strip.height:
            shift = Affine2D().translate((width - WIDTH) / 2, top - strip.top).scale(1 / 72)
            _paint(figure, strip, shift + figure.dpi_scale_trans)
            top -= strip.height + GAP
    return figure


def _paint(figure: Figure, strip: Canvas, transform: Transform) -> None:
    for style, shapes in strip.shapes.items():
        pen = style.pen
        collection: LineCollection | PolyCollection
        if style.fill is None:
            collection = LineCollection(shapes)
        else:
            collection = PolyCollection(shapes, facecolors=style.fill, alpha=style.opacity)
        collection.set_edgecolor(pen.colour if pen else "none")
        collection.set_linewidth(pen.width if pen else 0.0)
        if pen and pen.dashes:
            collection.set_linestyle((0, [length / pen.width for length in pen.dashes]))
        collection.set(transform=transform, zorder=style.level, label=style.name, joinstyle="round")
        collection.set_snap(False)
        figure.add_artist(collection)
    for label in strip.labels:
        text = Text(
            label.x,
            label.baseline,
            label.text,
            color=label.colour,
            horizontalalignment=_ALIGNMENTS[label.side],
            family=FAMILY,
            size=label.size,
            weight="bold" if label.bold else "normal",
            parse_math=False,
            transform=transform,
            zorder=20,
        )
        figure.add_artist(text)


@house_style()
def png_of(strips: Block) -> bytes:
    figure = figure_of(strips)
    dots = min(_DOTS_PER_INCH, _MOST_DOTS / figure.get_figheight())
    draft = io.BytesIO()
    figure.savefig(draft, format="png", dpi=dots, pil_kwargs={"compress_level": 0})
    # Line art has few colours, and with a palette takes under half the room.
    image = Image.open(draft).convert("RGB")
    image = image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    buffer = io.BytesIO()
    image.save(buffer, "png", dpi=(dots, dots))
    return buffer.getvalue()


@house_style()
def pdf_of(groups: list[Group]) -> bytes:
    """Return as many A4 pages as it takes."""
    from matplotlib.backends.backend_pdf import PdfPages

    buffer = io.BytesIO()
    with PdfPages(buffer, metadata={"CreationDate": None}) as pdf:
        for strips in paginate(groups, _A4[1] - 2 * _PDF_MARGIN):
            pdf.savefig(figure_of(strips, _PDF_MARGIN, _A4))
    return buffer.getvalue()
