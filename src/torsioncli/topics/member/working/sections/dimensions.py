"""The dimensions of each section, as the file gives them."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

from pydantic import BaseModel

from torsioncli.formulas.expression import Datum, Symbol
from torsioncli.messages import InputError, listed, marked, tr
from torsioncli.quantities import kinds
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.working.page import Page
from torsioncli.working.items import Cell

# Any other key is shown as it is typed.
_SYMBOLS = {
    **dict.fromkeys(("diameter", "outer_diameter"), Symbol("D")),
    **dict.fromkeys(("radius", "outer_radius"), Symbol("r")),
    "inner_diameter": Symbol("d"),
    "inner_radius": Symbol("r", "int"),
    "width": Symbol("b"),
    "top_width": Symbol("b′"),
    "height": Symbol("h"),
    "side": Symbol("a"),
    "length": Symbol("s"),
    "thickness": Symbol("t"),
    "flange_thickness": Symbol("t", "f"),
    "web_thickness": Symbol("t", "w"),
    "bottom": Symbol("y", "0"),
    "left": Symbol("z", "0"),
    "wire_diameter": Symbol("d"),
    "coil_diameter": Symbol("D"),
    "turns": Symbol("n"),
    "count": Symbol("n"),
    "area": Symbol("A"),
    "enclosed_area": Symbol("A", "m"),
    "rotation": Symbol("ψ"),
    "fillet": Symbol("r"),
    "torsion_modulus": Symbol("W", "t"),
    "section_modulus": Symbol("W"),
    "section_modulus_xz": Symbol("W", "xz"),
    "I_xz": Symbol("I", "xz"),
    **{key: Symbol(key) for key in ("I", "J", "EA", "EI", "GJ")},
}
_SHAPES = {
    "box": marked("box section"),
    "built_up": marked("built-up section"),
    "channel": marked("channel section"),
    "ellipse": marked("ellipse"),
    "tee": "T",
    "thin_closed": marked("closed thin wall"),
    "thin_open": marked("open thin wall"),
    "triangle": marked("triangle"),
    "square": marked("square"),
    "trapezoid": marked("trapezoid"),
    "angle": "L",
    "polygon": marked("polygon"),
    "helix": marked("helical spring"),
    "custom": "",
}
_LABELS = ("name", "material")


def _parts(keys: BaseModel, label: str = "") -> Iterator[tuple[str, dict[str, str]]]:
    """Yield the sizes of the whole section, and then those of each layer, part or wall."""
    typed = {key: value for key, value in keys if key in keys.model_fields_set}
    yield (
        label,
        {
            k: value
            for k, value in typed.items()
            if isinstance(value, str) and k not in (*_LABELS, "shape")
        },
    )
    for value in typed.values():
        for number, part in enumerate(value if isinstance(value, list) else (), 1):
            if isinstance(part, BaseModel):
                names = (getattr(part, key, None) for key in _LABELS)
                yield from _parts(part, next(filter(None, names), str(number)))


def _sizes(page: Page, typed: Mapping[str, str]) -> dict[Cell, Cell]:
    sizes: dict[Cell, Cell] = {}
    for key, text in typed.items():
        with suppress(InputError):  # a word, such as the side on which a channel opens
            size = page.solved.ask(text)
            kind = kinds.SIZE if size.kind.dimension == kinds.SIZE.dimension else size.kind
            datum = Datum(size.value, kind, page.display.unit_for(kind, size.unit))
            sizes[_SYMBOLS.get(key, key.replace("_", " "))] = (
                page.exact and page.exact.form(size.value)
            ) or datum
    return sizes


def write_dimensions(page: Page) -> None:
    keys, paths = page.solved.model.keys, page.paths
    rows: list[tuple[list[Cell], dict[Cell, Cell]]] = []
    for users in page.names.sections:
        segment, (group, index, *_) = page.solution.by_segment[users[0]][0].segment, paths[users[0]]
        entries = getattr(keys, str(group))
        entry = entries[int(index)] if isinstance(entries, list) and entries else None
        lone = next(iter(keys.sections)) if len(keys.sections) == 1 else None
        if getattr(segment.section.shape, "is_absent", False):
            continue
        ends = [(listed(users), getattr(entry, "section", None) or lone)]
        if far := getattr(entry, "section_end", None):
            ends = [
                (f"{users[0]} ({segment.start})", ends[0][1]),
                (f"{users[0]} ({segment.end})", far),
            ]
        shape = segment.section.shape.name
        shape = tr(_SHAPES[shape]) if shape in _SHAPES else word(shape)
        for name, typed in ends:
            section = keys.sections.get(typed, typed) if isinstance(typed, str) else typed
            if not isinstance(section, BaseModel):
                rows.append(([name, section or "", ""], {}))
                continue
            found = [
                (part, sizes) for part, texts in _parts(section) if (sizes := _sizes(page, texts))
            ]
            rows += [([name, shape, word(part)], sizes) for part, sizes in found]
    columns = list(dict.fromkeys(column for _, sizes in rows for column in sizes))
    page.table(
        [tr("Section"), "", "", *columns],
        ([*labels, *(sizes.get(column, "") for column in columns)] for labels, sizes in rows),
    )
