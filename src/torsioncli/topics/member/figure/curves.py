"""A field along x as lines to draw, with its exact key values."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from torsioncli.figures.palette import Series
from torsioncli.mechanics.actions import Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, candidates
from torsioncli.mechanics.mesh import Piece
from torsioncli.numerics.absent import known, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.outline import Point
from torsioncli.topics.member.figure.ruler import Ruler
from torsioncli.topics.member.results.places import place_label

_SAMPLES = 400  # along the whole axis; they shape a curve and are never labelled
_ROUND_OFF = 1e-12
_SAME_VALUE = 1e-9
_LEAST_OVERLAP = 1e-6  # of an element's length


class KeyValue(NamedTuple):
    """A key value. One that holds from `x` to `until` is a plateau."""

    x: float
    value: float
    until: float | None = None
    lean: int = 0  # the side of x that the value belongs to, at a jump
    note: str = ""

    @property
    def end(self) -> float:
        return self.x if self.until is None else self.until


class Trace(NamedTuple):
    """A field over one element. `spikes` are its ends under stress concentration."""

    points: list[Point]
    marks: list[KeyValue]
    spikes: Sequence[tuple[Point, Point]] = ()


class Curve(NamedTuple):
    """A field along x. Each run is an unbroken line; a jump is two points with one x."""

    series: Series
    runs: list[list[Point]]
    marks: list[KeyValue]
    spikes: list[tuple[Point, Point]]

    @property
    def extremes(self) -> list[KeyValue]:
        """The highest and the lowest key value, the larger in magnitude first."""
        scale = max(abs(mark.value) for mark in self.marks) or 1.0
        high = max(self.marks, key=lambda mark: round(mark.value / scale, 10))
        low = min(self.marks, key=lambda mark: round(mark.value / scale, 10))
        found = [mark for mark, sign in ((high, 1), (low, -1)) if sign * mark.value > 0]
        return sorted(found, key=lambda mark: -abs(mark.value)) or [high]


def trace(field: Field, element: Element, ruler: Ruler, display: Display, span: float) -> Trace:
    """Sample a field along an element. Raise `Missing` if it depends on absent data."""
    smooth = element._replace(factors={})
    start, end = ruler.x(element.start), ruler.x(element.end)
    peaks = candidates(field, smooth)
    exact = [(ruler.along(element, peak.s), float(peak.value)) for peak in peaks]
    inside: list[Point] = []
    varies = any(len(state.force) > 1 for state in element.lengthwise.values())
    if element.piece.tapered or element.is_bent or varies:
        count = max(2, min(math.ceil(_SAMPLES * (end - start) / span), 120))
        inside = [
            (
                start + (end - start) * i / count,
                known(field.value(smooth, element.length * (i / count), 0)),
            )
            for i in range(1, count)
        ]
    first, last = exact[0][1], exact[-1][1]
    if all(_same(value, first) for _, value in exact + inside):
        points, marks = [(start, first), (end, first)], [KeyValue(start, first, until=end)]
    else:
        points = [exact[0], *sorted(exact[1:-1] + inside), exact[-1]]
        turns = [
            KeyValue(x, value, note=_where(element, peak.s, display))
            for peak, (x, value) in zip(peaks[1:-1], exact[1:-1], strict=True)
        ]
        marks = [KeyValue(start, first, lean=1), *turns, KeyValue(end, last, lean=-1)]
    spikes = []
    for s, (x, nominal) in ((0.0, exact[0]), (element.length, exact[-1])):
        if smooth != element and not _same(value := known(field.value(element, s, 0)), nominal):
            spikes.append(((x, nominal), (x, value)))
            marks.append(KeyValue(x, value, note=_factors(element, s, value / nominal, display)))
    return Trace(points, marks, spikes)


def _where(element: Element, s: float, display: Display) -> str:
    if element.start.member == 0 and (x := maybe(element.place(s).x)) is not None:
        return f"x = {display.show(x, kinds.LENGTH)}"
    return place_label(element, s, display)


def _factors(element: Element, s: float, ratio: float, display: Display) -> str:
    both = [element.factor(action, s) for action in element.factors]
    acting = [k for k in both if _same(k, ratio)][:1] or [k for k in both if k != 1]
    return "K = " + "; ".join(map(display.number, acting))


def _same(a: float, b: float) -> bool:
    return math.isclose(a, b, rel_tol=_SAME_VALUE)


def joined(series: Series, traces: Iterable[Trace], span: float) -> Curve:
    """Join traces, in order along x, as one curve. A value that goes on is marked once."""
    curve, slack = Curve(series, [], [], []), _ROUND_OFF * span
    for points, marks, spikes in traces:
        if curve.runs and abs(curve.runs[-1][-1][0] - points[0][0]) <= slack:
            curve.runs[-1] += points
        else:
            curve.runs.append(list(points))
        curve.spikes.extend(spikes)
        for mark in marks:
            last = curve.marks[-1] if curve.marks else None
            if last and abs(mark.x - last.end) <= slack and _same(last.value, mark.value):
                until = last.until if mark.until is None else mark.until
                curve.marks[-1] = last._replace(until=until, lean=0)
            else:
                curve.marks.append(mark)
    return curve


def side_by_side(elements: Sequence[Element], ruler: Ruler) -> set[Piece]:
    """The pieces of one member that share some of their length with another."""
    pieces: set[Piece] = set()
    reach, furthest = -math.inf, elements[0].piece
    for element in elements:
        start, end = ruler.x(element.start), ruler.x(element.end)
        if start < reach - _LEAST_OVERLAP * (end - start):
            pieces |= {furthest, element.piece}
        if end > reach:
            reach, furthest = end, element.piece
    return pieces


def total_force(freedom: Freedom, elements: Sequence[Element], ruler: Ruler) -> list[Trace]:
    """The sum over elements that run side by side. No distributed load acts on those."""
    steps: dict[float, list[float]] = {}
    for element in elements:
        force = element.force(freedom, 0.0)
        steps.setdefault(ruler.x(element.start), []).append(force)
        steps.setdefault(ruler.x(element.end), []).append(-force)
    scale = max(abs(float(element.force(freedom, 0.0))) for element in elements)
    edges, traces, carried, open_ends = sorted(steps), [], 0.0, 0
    ends = Counter(ruler.x(element.end) for element in elements)
    for start, end in pairwise(edges):
        carried += sum(steps[start])
        open_ends += len(steps[start]) - 2 * ends[start]
        if open_ends and end - start > _ROUND_OFF * (edges[-1] - edges[0]):
            value = known(carried)
            value = 0.0 if abs(value) < _ROUND_OFF * scale else value
            traces.append(
                Trace([(start, value), (end, value)], [KeyValue(start, value, until=end)])
            )
    return traces
