"""A place as typed (`B`, `l/3`, `D + 30 cm`) to a position on a shaft."""

import re
from bisect import bisect_left
from collections.abc import Sequence

from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Constraint
from torsioncli.messages import InputError, KeyPath, Refusal, listed, suggestion, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import coincide
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.spelling import plain_characters
from torsioncli.sections.section import Section
from torsioncli.topics.member.resolving.layout import Layout

_WORD = re.compile(r"[^\W\d][\w']*")


class Places:
    def __init__(self, layout: Layout, values: Values, constraints: Sequence[Constraint]) -> None:
        self.layout, self.values = layout, values
        couplings = [constraint.ends for constraint in constraints if constraint.kind == "coupling"]
        self._coupled = dict(couplings) | {second: first for first, second in couplings}
        self._xs: dict[int, list[float]] = {}

    def locate(self, text: str, path: KeyPath = ()) -> Place:
        """Find a typed place. Raise `Missing` if it depends on a length that is absent."""
        points = self.layout.points
        if text in points:
            return points[text]
        base, distance = self._split(text)
        offset = self.values.quantity(distance, path).require(kinds.LENGTH, distance)
        if not self.layout.is_sound:
            raise InputError  # the segments' own faults are on record
        origin = points[base or self.layout.members[0].points[0]]
        if base is None:
            known(origin.x)
        return self._along(origin.member, origin.x + offset, text)

    def distance(self, place: Place) -> tuple[float, int]:
        """Measure back through any couplings. Return x, and the member that it is from."""
        points, members, index, x = self.layout.points, self.layout.members, place.member, place.x
        for _ in members:
            first = members[index].points[0]
            before = points.get(self._coupled.get(first, "")) if index else None
            if before is None:
                break
            index, x = before.member, before.x + x - points[first].x
        return x, index

    def _split(self, text: str) -> tuple[str | None, str]:
        """The leading point, if there is one, and the distance from it."""
        plain, points = plain_characters(text), self.layout.points
        if plain in points:
            return plain, "0"
        for sign in reversed(list(re.finditer("[-+]", plain[:200]))):
            point, rest = plain[: sign.start()].strip(), plain[sign.start() :]
            is_mixed_fraction = re.match(r"[0-9]+-[0-9]+/[0-9]", plain)
            if point in points and not is_mixed_fraction:
                return point, rest
        word = _WORD.match(plain)
        if word and word[0] not in self.values.names and word[0] not in ("pi", "π"):
            rest = plain[word.end() :].strip()
            if word[0] not in points and rest[:1] in ("", "+", "-"):
                raise Refusal(unknown_point(word[0], self.layout), culprit=word[0])
        return None, text

    def _along(self, index: int, x: float, text: str) -> Place:
        points = self.layout.points
        for _ in self.layout.members:
            member = self.layout.members[index]
            first, last = points[member.points[0]], points[member.points[-1]]
            if first.x - member.tolerance <= x <= last.x + member.tolerance:
                return self._on(index, x)
            passed = last if x > last.x else first
            beyond = known(x - passed.x)
            self.layout.require_order(index)
            onward = points.get(self._coupled.get(passed.point or "", ""))
            if onward is None:
                break
            index, x = onward.member, onward.x + beyond
        message = tr(
            "'{text}' is off the shaft: it lies {distance} beyond {point}.",
            text=text,
            distance=Display(self.values.typed_units).show(abs(beyond), kinds.LENGTH),
            point=passed.point,
        )
        raise Refusal(message, culprit=text)

    def _on(self, index: int, x: float) -> Place:
        member, points = self.layout.members[index], self.layout.points
        if index not in self._xs:
            self._xs[index] = [float(points[name].x) for name in member.points]
        xs = self._xs[index]
        after = bisect_left(xs, float(x) - member.tolerance)
        here = [
            member.points[i]
            for i in range(after, min(after + 2, len(xs)))
            if xs[i] <= x + member.tolerance
        ]
        for neighbour in here or member.points[after - 1 : after + 1]:
            known(x - points[neighbour].x)
        if len(here) == 1:
            coincide(x, points[here[0]].x)
            return points[here[0]]
        self.layout.require_order(index)
        return Place(index, x)

    def sections_along(self, start: Place, end: Place) -> list[Section]:
        """List the sections at a place, or at each end of the elastic segments under a span."""
        member, points = self.layout.members[start.member], self.layout.points
        slack = member.tolerance * (1 if start is end else -1)
        sections = []
        for segment in member.segments:
            low, high = points[segment.start].x, points[segment.end].x
            if segment.is_rigid or not float(low) - slack <= end.x or start.x > float(high) + slack:
                continue
            for x in (max(low, start.x), min(high, end.x)):
                sections.append(segment.section_at(x - low))
        return sections

    def is_doubled(self, member: int, low: float, high: float) -> bool:
        """Tell whether segments run side by side anywhere from `low` to `high`, ends included."""
        slack = self.layout.members[member].tolerance * (1 if low == high else -1)
        ranges = self.layout.side_by_side.get(member, ())
        return any(low < end + slack and start - slack < high for start, end in ranges)


def unknown_point(name: str, layout: Layout) -> str:
    hint = suggestion(name, layout.points) or " " + tr(
        "The points are {names}.", names=listed(layout.points)
    )
    return tr("Unknown point '{name}'.", name=name) + hint


def is_point(name: str, layout: Layout, values: Values, path: KeyPath) -> bool:
    if name not in layout.points and layout.points:
        values.refuse(unknown_point(name, layout), path, name)
    return name in layout.points
