"""Bolt circles, keys and pins, marked on their member."""

from torsioncli.figures.canvas import LabelPosition, Style, around
from torsioncli.figures.palette import GEAR, INK, Pen
from torsioncli.mechanics.fitting_forces import sides
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Structure
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import oval, rectangle
from torsioncli.topics.member.figure.captions import bolts_text, key_text, pin_texts
from torsioncli.topics.member.figure.structure.elevation import MOST_DETAILED, Elevation

_FLANGE = 10.0  # how far it stands out of its shaft
_KEY = 14.0  # its length


def draw_fittings(body: Elevation, display: Display) -> list[tuple[str, list[LabelPosition]]]:
    """Draw bolts and keys, and return their labels. With `carries`, they stand at the ends."""
    structure, canvas, notes = body.view.structure, body.canvas, []
    for circle in structure.bolts[:MOST_DETAILED]:
        if body.shows(place := _place(structure, circle.places, -1)):
            x, y, half = _on_the_shaft(body, place)
            reach = half + _FLANGE
            canvas.solid(rectangle(x - 3, y - reach, x + 3, y + reach), GEAR, Pen(), level=6)
            for level in (y - reach + 4, y + reach - 4):
                canvas.line([(x - 6, level), (x + 6, level)], Pen(INK, 2.0), level=7)
            text = bolts_text(circle, display)
            notes.append((text, around(x, y + reach + 1, lean=-body.outer_side(place))))
    for key in structure.keys[:MOST_DETAILED]:
        if body.shows(place := _place(structure, key.places, 0)):
            x, y, half = _on_the_shaft(body, place)
            side = body.outer_side(place)
            left = x - _KEY * (1 + side) / 2
            canvas.solid(rectangle(left, y + half - 2, left + _KEY, y + half + 2), INK, None, 7)
            notes.append((key_text(key, display), around(x, y + half + 3, lean=-side)))
    for pin in structure.pins[:MOST_DETAILED]:
        if body.shows(place := structure.points[pin.point]):
            x, y, half = body.at(place)
            canvas.add(oval(x, y, 2.2, 2.2, 16), Style(10, Pen(INK, 0.6), GEAR))
            texts, side = pin_texts(pin, display), body.outer_side(place) or 1
            for row, text in enumerate(texts):
                above, below = y + half + 3 + 10 * (len(texts) - 1 - row), y - half - 3 - 10 * row
                spots = [(x - 9 * side, above, -side, 1), (x - 9 * side, below, -side, -1)]
                notes.append((text, [*spots, *around(x, above, lean=side, gap=9)]))
    return notes


def _place(structure: Structure, places: tuple[Place, ...], end: int) -> Place:
    return places[0] if places else structure.end_places[end]


def _on_the_shaft(body: Elevation, place: Place) -> tuple[float, float, float]:
    """Return what `Elevation.at` does, for a place that need not be a station."""
    if place.point is not None:
        return body.at(place)
    element, _ = next(end for side in sides(body.view.solution, place) for end in side)
    (left, y, near), (right, _, far) = body.at(element.start), body.at(element.end)
    fraction = (float(place.x) - float(element.start.x)) / float(element.length)
    return left + (right - left) * fraction, y, min(near, far)
