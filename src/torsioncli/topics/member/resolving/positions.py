"""The x of each point of a shaft, where lengths may be absent and segments may close loops."""

import math
from collections import deque
from itertools import pairwise
from typing import NamedTuple

from torsioncli.mechanics.segments import Segment
from torsioncli.numerics.absent import Missing, MissingDatum, known, undecided
from torsioncli.problem.values import Values

_MOST_SWEEPS = 50
_SHRINKINGS = [8.0**-k for k in range(1, 11)]  # of absent lengths, until they fit in their loops


class Walk(NamedTuple):
    xs: dict[str, float]
    indices: list[int]  # the shaft's segments
    closing: list[int]  # those that close loops


class Positions:
    """The x of the points. A segment with no length gets a stand-in, unless it closes a loop."""

    def __init__(self, segments: list[Segment], lengths: list[float | None], values: Values):
        self.segments, self.lengths, self.values = segments, lengths, values
        self.touching: dict[str, list[int]] = {}
        for index, segment in enumerate(segments):
            self.touching.setdefault(segment.start, []).append(index)
            self.touching.setdefault(segment.end, []).append(index)
        # In scale with the given lengths, so that it does not swamp their digits.
        given = sum(float(length) for length in lengths if length and math.isfinite(length))
        self.typical = given / len(lengths) if given else 1.0

    def of_member(self, first: str) -> Walk:
        walk = self._walk(first, {})
        absent = (self.segments[index] for index in walk.closing if self.lengths[index] is None)
        if any(_distance(segment, walk.xs) <= 0 for segment in absent):
            for shrinking in _SHRINKINGS:
                if room := self._with_room(walk, self.typical * shrinking):
                    return self._walk(first, room)
        return walk

    def _walk(self, first: str, room: dict[str, float]) -> Walk:
        """Place points, by known lengths first. Stand-ins are sized by `room`, if any."""
        segments, lengths = self.segments, self.lengths
        xs = {first: 0.0}
        indices: dict[int, None] = {}
        closing: list[int] = []
        pending = deque(sorted(self.touching[first], key=lambda index: lengths[index] is None))
        while pending:
            index = pending.popleft()
            if index in indices:
                continue
            indices[index] = None
            segment = segments[index]
            if segment.start in xs and segment.end in xs:
                closing.append(index)
                continue
            if lengths[index] is None:
                datum = MissingDatum("length", "segment", segment.name, ("segments", index))
                length = self.values.absent(datum, self.typical, index)
                if room:
                    length *= _distance(segment, room) / float(length)
                segment = segments[index] = segment._replace(length=length)
            if segment.start in xs:
                reached, xs[segment.end] = segment.end, xs[segment.start] + segment.length
            else:
                reached, xs[segment.start] = segment.start, xs[segment.end] - segment.length
            for other in self.touching[reached]:
                (pending.append if lengths[other] is None else pending.appendleft)(other)
        return Walk(xs, list(indices), closing)

    def _with_room(self, walk: Walk, least: float) -> dict[str, float] | None:
        """Find positions that keep the given lengths, and leave `least` for each absent one."""
        steps = []
        for index in sorted(walk.indices):
            segment, length = self.segments[index], self.lengths[index]
            steps.append((segment.start, segment.end, least if length is None else float(length)))
            if length is not None:
                steps.append((segment.end, segment.start, -float(length)))
        xs = dict.fromkeys(walk.xs, 0.0)
        for _ in range(_MOST_SWEEPS):
            has_moved = False
            for start, end, step in steps:
                if xs[end] < xs[start] + step - 1e-3 * least:
                    xs[end], has_moved = xs[start] + step, True
            if not has_moved:
                return xs
            steps.reverse()
        return None


def _distance(segment: Segment, xs: dict[str, float]) -> float:
    return xs[segment.end] - xs[segment.start]


def doubt_on_order(order: list[str], walk: Walk, segments: list[Segment]) -> Missing | None:
    """The absent lengths that could put the points in another order along x."""
    joined = {(segments[index].start, segments[index].end) for index in walk.indices}
    try:
        for before, after in pairwise(order):
            if (before, after) not in joined:
                known(walk.xs[after] - walk.xs[before])
    except Missing as missing:
        return missing
    return None


def origin_of(order: list[str], walk: Walk, segments: list[Segment]) -> float:
    """The x of the first point. It is unknown if absent lengths could put another before it."""
    origin = walk.xs[order[0]]
    ends = {segments[index].end for index in walk.indices}
    try:
        for point in order:
            if point not in ends:
                known(walk.xs[point] - origin)
    except Missing as missing:
        return undecided(origin, missing)
    return origin
