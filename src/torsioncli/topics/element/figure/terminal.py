"""The element and Mohr's circle in characters. They give the shape; the numbers are exact."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from torsioncli.figures.canvas import LETTER
from torsioncli.messages import tr
from torsioncli.stress.tensor import Tensor
from torsioncli.terminal.console import FAINT, STRONG, Terminal
from torsioncli.topics.element.figure.circles import span_of
from torsioncli.topics.element.figure.labels import Labels
from torsioncli.topics.element.figure.views import PointView, component_labels

_COLUMNS = 37  # a character is about twice as high as it is wide
_DRAWN = "┌┐└┘─│┼↑↓→←•·"
_IN_ASCII = str.maketrans(_DRAWN, "++++-|+^v><o.")


def print_view(terminal: Terminal, view: PointView) -> None:
    stress = view.tensor(is_strain=False)
    if stress is not None:
        labels = Labels(view.display)
        _heading(terminal, tr("The element"), view.units(labels))
        texts = component_labels(stress, labels)
        _print(terminal, _element(stress, texts))
        if others := [texts[n] for n in ("z", "xz", "yz") if n in texts and stress.component(n)]:
            terminal.paragraph("; ".join(others).replace(LETTER, ""), indent="  ")
    for is_strain in (False, True) if view.shows_strain else (False,):
        if (tensor := view.tensor(is_strain=is_strain)) is not None:
            _print_circle(terminal, view, tensor, Labels(view.display, is_strain))


def _heading(terminal: Terminal, title: str, note: str) -> None:
    terminal.line()
    terminal.paragraph(title, STRONG)
    if note:
        terminal.paragraph(note, FAINT)


def _print(terminal: Terminal, lines: Sequence[str]) -> None:
    is_drawn = terminal.clean(_DRAWN) == _DRAWN
    for line in lines:
        line = line.replace(LETTER, "").rstrip()
        terminal.line("  " + (line if is_drawn else line.translate(_IN_ASCII)))


def _element(stress: Tensor, texts: dict[str, str]) -> list[str]:
    def pair(value: float, arrows: str) -> list[str]:
        """Return the arrows on the positive face and on the negative one."""
        return list("  " if not value else arrows if value > 0 else arrows[::-1])

    (right, left), (top, bottom) = pair(stress.x, "→←"), pair(stress.y, "↑↓")
    (up, down), (over, under) = pair(stress.xy, "↑↓"), pair(stress.xy, "→←")
    x, y, xy = (texts[name] if stress.component(name) else "" for name in ("x", "y", "xy"))
    lines = [
        f"        {top} {y}",
        f"        {over}      {xy}",
        "    ┌───────┐",
        f"{left} {down} │       │ {up} {right} {x}",
        "    └───────┘",
        f"        {under}",
        f"        {bottom}",
    ]
    return [line for line in lines if line.strip()]


def _print_circle(terminal: Terminal, view: PointView, tensor: Tensor, labels: Labels) -> None:
    values, has_faces = view.values(tensor), view.state.is_z_principal
    title = tr("Mohr's circle of strain") if labels.is_strain else tr("Mohr's circle")
    _heading(terminal, title, view.units(labels))
    marks = [(str(number), value, 0.0) for number, value in enumerate(values, 1)]
    if has_faces and tensor.xy:
        marks += ("X", tensor.x, tensor.xy), ("Y", tensor.y, -tensor.xy)
    main = tensor.in_plane if has_faces else (values[0], values[-1])
    _print(terminal, _circles(values, main, marks, labels))
    for line in _numbers(view, tensor, labels):
        terminal.paragraph(line.replace(LETTER, ""), indent="  ", hanging="  ")


def _circles(
    values: Sequence[float],
    main: Sequence[float],
    marks: Sequence[tuple[str, float, float]],
    labels: Labels,
) -> list[str]:
    low, high = span_of(values)
    unit = (high - low) / (_COLUMNS - 1)
    half = round((max(values) - min(values)) / unit / 4)
    grid = [[" "] * _COLUMNS for _ in range(2 * half + 1)]

    def put(character: str, normal: float, shear: float) -> None:
        row = min(max(half + round(shear / unit / 2), 0), 2 * half)
        grid[row][round((normal - low) / unit)] = character

    grid[half] = ["─"] * _COLUMNS
    has_origin = low <= 0 <= high
    for row in range(-half, half + 1) if has_origin else ():
        put("│" if row else "┼", 0.0, 2 * row * unit)
    for character, (a, b) in (*(("·", pair) for pair in combinations(values, 2)), ("•", main)):
        for step in range(144):
            turn = step * math.pi / 72
            put(character, (a + b + (a - b) * math.cos(turn)) / 2, (a - b) * math.sin(turn) / 2)
    for mark in reversed(marks):
        put(*mark)
    lines = ["".join(row) for row in grid]
    lines[half] += f"─→ {labels.axes[0]}"
    return lines + [" " * round(-low / unit) + f"↓ {labels.axes[1]}"] * has_origin


def _numbers(view: PointView, tensor: Tensor, labels: Labels) -> Iterator[str]:
    values = view.values(tensor)
    yield "; ".join(labels.named(f"{labels.normal}{n}", v) for n, v in enumerate(values, 1))
    if view.state.is_z_principal:
        faces = labels.point("X", tensor.x, tensor.xy), labels.point("Y", tensor.y, -tensor.xy)
        yield "; ".join((*faces, labels.angle("2θp", 2 * tensor.principal_angle)))
        yield f"{labels.named('C', tensor.centre)}; {labels.named('R', tensor.radius)}"
    if len(values) == 3:
        yield labels.named(labels.shear("abs"), tensor.largest_shear)
    for angle in view.angles(is_strain=labels.is_strain):
        turned = tensor.turned(angle)
        faces = labels.point("X′", turned.x, turned.xy), labels.point("Y′", turned.y, -turned.xy)
        yield f"{labels.angle('θ', angle)}: " + "; ".join(faces)
