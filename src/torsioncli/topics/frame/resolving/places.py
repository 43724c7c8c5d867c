"""A place as typed (`B`, `BC + 2 m`) to one on a frame, and the straight run between two."""

import re
from functools import cached_property
from typing import NamedTuple

from torsioncli.mechanics.frame.spans import SAME_PLACE
from torsioncli.mechanics.frame.structure import Frame, FrameMember, FramePlace
from torsioncli.mechanics.frame.vectors import Vector, between, cross, dot, norm, plain, unit
from torsioncli.messages import KeyPath, Refusal, suggestion, tr
from torsioncli.numerics.scalars import coincide
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.spelling import plain_characters
from torsioncli.topics.frame.keys import splits
from torsioncli.topics.frame.resolving.points import unknown_point

_STRAIGHT = 1e-3  # rad between two segments of one run, whose coordinates may be rounded
_WORD = re.compile(r"[^\W\d][\w']*")


class Leg(NamedTuple):
    """The part of a run that lies on one member, by distances from that member's start."""

    member: FrameMember
    start: float
    end: float  # less than `start`, where the run goes against the member

    @property
    def is_forward(self) -> bool:
        return self.end > self.start

    @property
    def length(self) -> float:
        return self.end - self.start if self.is_forward else self.start - self.end


class FramePlaces:
    def __init__(self, frame: Frame, values: Values) -> None:
        self.frame, self.values = frame, values

    def locate(self, text: str, path: KeyPath = ()) -> FramePlace:
        """Find a point, or a segment and a distance from its start."""
        frame, typed = self.frame, plain_characters(text)
        if text in frame.points or typed in frame.points:
            return FramePlace(text if text in frame.points else typed)
        for sign in reversed(list(re.finditer("[-+]", typed[:200]))):
            base, rest = typed[: sign.start()].strip(), typed[sign.start() :]
            if base in frame.points:
                return self._on_the_line(base, rest, text, path)
            is_given = base in self.values.names and base not in frame.members
            if not is_given and (legs := self.named_run(base)):
                return self._along(legs, self._distance(rest, path), text)
        word = _WORD.match(typed)
        if word and self.named_run(typed):
            raise Refusal(_needs_a_place(text, typed), culprit=text)
        is_name = word and word[0] not in self.values.names and word[0] not in ("pi", "π")
        if word and is_name and (rest := typed[word.end() :].strip())[:1] in ("", "+", "-"):
            message = tr("Unknown segment '{name}'.", name=word[0])
            message += suggestion(word[0], frame.members)
            raise Refusal(
                message if rest else unknown_point(word[0], frame.points), culprit=word[0]
            )
        return self._on_the_line(None, text, text, path)

    def _distance(self, text: str, path: KeyPath) -> float:
        return self.values.quantity(text, path).require(kinds.LENGTH, text)

    @cached_property
    def line(self) -> list[Leg] | None:
        """The segments from end to end, if they all run one way along one straight line."""
        segments = self.frame.of_kind("segment")
        starts, ends = ({segment.ends[side] for segment in segments} for side in (0, 1))
        if len(starts - ends) != 1 or len(ends - starts) != 1:
            return None
        legs = self.run(FramePlace(min(starts - ends)), FramePlace(min(ends - starts)))
        is_all = legs and len(legs) == len(segments) and all(leg.is_forward for leg in legs)
        return legs if is_all else None

    def _on_the_line(self, point: str | None, rest: str, text: str, path: KeyPath) -> FramePlace:
        """Find a distance from a point, or from the first, which needs one axis."""
        distance, legs = self._distance(rest, path), self.line or []
        starts = [leg.member.segment.start for leg in legs] + [
            leg.member.ends[1] for leg in legs[-1:]
        ]
        if not legs or point not in (None, *starts):
            meeting = self.frame.meeting[point] if point else self.frame.members.values()
            example = max(meeting, key=lambda member: (member.bends, member.ends[0] == point))
            raise Refusal(_needs_a_place(text, example.name), culprit=text)
        before = legs[: starts.index(point)] if point else []
        place = self._along(legs, sum(leg.length for leg in before) + distance, text)
        return FramePlace(place.point) if place.point else place

    def named_run(self, word: str) -> list[Leg] | None:
        """Return a member by its name, or the straight run between two points written together."""
        frame = self.frame
        if word in frame.members:
            return [Leg(frame.members[word], 0.0, frame.members[word].length)]
        for start, end in splits(word, frame.points):
            ends = FramePlace(start), FramePlace(end)
            if legs := self.run(*ends) or self.run(*ends, of_bars=True):
                return legs
        return None

    def _along(self, legs: list[Leg], distance: float, text: str) -> FramePlace:
        slack = SAME_PLACE * sum(float(leg.length) for leg in legs)
        for leg in legs if distance >= -slack else ():
            if distance <= float(leg.length) + slack:
                member = leg.member
                s = leg.start + distance if leg.is_forward else leg.start - distance
                for point, end in zip(member.ends, (0.0, member.length), strict=True):
                    if abs(float(s) - float(end)) <= slack:
                        coincide(s, end)
                        return FramePlace(point, member.name, end)
                return FramePlace(None, member.name, s)
            distance -= leg.length
        leg = legs[0] if distance < 0 else legs[-1]
        message = tr(
            "'{text}' is off the segment: it lies {distance} beyond {point}.",
            text=text,
            distance=Display(self.values.typed_units).show(abs(distance), kinds.LENGTH),
            point=leg.member.ends[leg.is_forward != (distance < 0)],
        )
        raise Refusal(message, culprit=text)

    def run(self, start: FramePlace, end: FramePlace, *, of_bars: bool = False) -> list[Leg] | None:
        """Return the legs from one place to another, or None if no straight run joins them."""
        frame, legs = self.frame, list[Leg]()
        chord = between(plain(frame.position(start)), plain(frame.position(end)))
        if not any(chord):
            return None
        here, heading = start, unit(chord)
        while len(legs) < len(frame.members):
            leg = self._leg_from(here, heading, "bar" if of_bars else "segment", end)
            if leg is None:
                return None
            if end.point is None and end.member == leg.member.name:
                return [*legs, leg._replace(end=end.s)]
            legs.append(leg)
            here = FramePlace(leg.member.ends[leg.is_forward])
            if here.point == end.point:
                return legs
        return None

    def _leg_from(
        self, here: FramePlace, heading: Vector, kind: str, goal: FramePlace
    ) -> Leg | None:
        frame = self.frame
        members = frame.meeting.get(here.point or "") or [frame.members[here.member or ""]]
        legs = []
        for member in members:
            axis = plain(member.axes.x)
            if member.kind == kind and norm(cross(axis, heading)) <= _STRAIGHT:
                is_forward = dot(axis, heading) > 0
                near, far = (0.0, member.length) if is_forward else (member.length, 0.0)
                if here.point != member.ends[is_forward]:
                    legs.append(Leg(member, here.s if here.point is None else near, far))
        named = (here.member, goal.member)
        return max(
            legs,
            key=lambda leg: (leg.member.name in named, goal.point in leg.member.ends),
            default=None,
        )


def _needs_a_place(text: str, segment: str) -> str:
    return tr(
        "'{text}' is not a place on a frame. Write a point, or a segment and a distance from its"
        " start, as in '{segment} + 2 m'.",
        text=text,
        segment=segment,
    )
