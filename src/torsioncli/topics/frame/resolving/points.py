"""The positions of a frame's points: as typed, or by following lengths and directions."""

import math
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from torsioncli.mechanics.frame.vectors import (
    ZERO,
    Vector,
    added,
    between,
    norm,
    plain,
    plain_if_zero,
    times,
)
from torsioncli.messages import InputError, KeyPath, listed, suggestion, tr
from torsioncli.numerics.angles import of_twice
from torsioncli.problem.reading.spellings import standard
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.frame.keys import FrameKeys, FrameSegmentKeys, TwoPoints, splits
from torsioncli.topics.member.resolving.directions import DIRECTIONS

SAME_SPOT = 1e-7  # of the structure's size
_CLOSES = 1e-3  # of a typed length, which may be rounded


class Step(NamedTuple):
    """The length and the direction by which a member places one of its ends."""

    length: float
    direction: Vector


def unknown_point(name: str, points: Collection[str]) -> str:
    hint = suggestion(name, points) or " " + tr("The points are {names}.", names=listed(points))
    return tr("Unknown point '{name}'.", name=name) + hint


def place_points(keys: FrameKeys, values: Values) -> tuple[dict[str, Vector], dict[int, Step]]:
    """Return the positions, and the step of each entry that placed a point. Faults are recorded."""
    before, points = len(values.faults), _typed_points(keys, values)
    entries, ends = keys.entries, keys.ends()
    for (path, entry), (start, end) in zip(entries, ends, strict=True):
        if isinstance(entry, TwoPoints):
            _refuse_the_word(entry.name or "", keys, points, values, path)
        elif start == end:
            values.refuse(tr("A segment needs two different points."), path, end)
        elif entry.direction and entry.angle:
            values.not_both("direction", "angle", path)
    if len(values.faults) > before:
        return points, {}
    steps = _follow(keys, points, values)
    for index, ((path, entry), pair) in enumerate(zip(entries, ends, strict=True)):
        if index not in steps and all(point in points for point in pair):
            _check_against_points(entry, pair, points, values, path)
    used = {point for pair in ends for point in pair}
    for name in points if len(values.faults) == before else ():
        if name not in used:
            message = tr("No segment or bar reaches {point}. Join it, or remove it.", point=name)
            values.refuse(message, ("points", name), name)
    if len(values.faults) == before:
        _refuse_coincident(keys, points, values)
    return points, steps


def _typed_points(keys: FrameKeys, values: Values) -> dict[str, Vector]:
    typed, scale = dict(keys.points), None
    for name in keys.points:
        if len(typed[name]) == 1 and standard(name, ("unit",)) == "unit":
            scale = values.positive(f"1 {typed.pop(name)[0]}", kinds.LENGTH, ("points", name))

    def coordinate(text: str, path: KeyPath) -> float:
        nonlocal scale
        try:
            quantity = values.quantity(text, path)
        except InputError as error:
            return values.record(error, path)
        if not quantity.bare or quantity.is_plain_zero:
            return plain_if_zero(values.read(text, kinds.LENGTH, path))
        if scale is None:
            message = tr("Give the coordinates a unit, or add 'unit: m' to the points.")
            scale = values.refuse(message, path, text)
        return plain_if_zero(quantity.value * scale)

    points: dict[str, Vector] = {}
    for name, texts in typed.items():
        path, texts = ("points", name), coordinates(texts)
        if len(texts) not in (2, 3):
            values.refuse(tr("A point is [x, y] or [x, y, z], as in [4 m, 0]."), path)
            texts = ["0", "0"]
        x, y, *z = (coordinate(text, path) for text in texts)
        points[name] = x, y, z[0] if z else 0.0
    return points


def coordinates(texts: list[str]) -> list[str]:
    """Split a point that was typed as one value: (4 m, 3 m), or [2,5 m; 0]."""
    joined = ",".join(texts)
    if ";" not in joined and not (len(texts) == 1 and joined[:1] == "(" and joined[-1:] == ")"):
        return texts
    inside = joined[1:-1] if joined[0] == "(" and joined[-1] == ")" else joined
    return [part.strip() for part in inside.split(";" if ";" in inside else ", ")]


def _refuse_the_word(
    word: str, keys: FrameKeys, points: Collection[str], values: Values, path: KeyPath
) -> None:
    """Refuse an entry such as AB that is not two of the points, in one way only."""
    named = (point for _, entry in keys.entries for point in (entry.start, entry.end) if point)
    known = list(dict.fromkeys((*points, *named)))
    strangers = [word[len(p) :].lstrip(" -") for p in known if word.startswith(p)]
    strangers += [word[: -len(p)].rstrip(" -") for p in known if word.endswith(p)]
    if splits(word, known):
        message = tr("'{name}' can be read as two points in more than one way.", name=word)
        message += " " + tr("Write its 'from' and its 'to'.")
    elif any(strangers):
        message = unknown_point(min(filter(None, strangers), key=len), known)
    else:
        message = tr("'{name}' is not two points written together, as AB is.", name=word)
        message += " " + tr("The points are {names}.", names=listed(known)) if known else ""
    values.refuse(message, path, word)


def _direction(entry: FrameSegmentKeys, values: Values, path: KeyPath) -> Vector:
    if entry.angle is None:
        return DIRECTIONS[entry.direction or "right"]
    angle = values.read(entry.angle, kinds.ANGLE, (*path, "angle"))
    return (math.nan, 0, 0) if math.isnan(angle) else (*of_twice(angle / 2), 0)


def _follow(keys: FrameKeys, points: dict[str, Vector], values: Values) -> dict[int, Step]:
    """Place the points that `points` lacks, each from one that is placed."""
    entries, ends, steps = keys.entries, keys.ends(), dict[int, Step]()
    leading = defaultdict[str, list[int]](list)
    for index, (_, entry) in enumerate(entries):
        is_aimed = entry.direction or entry.angle or (entry.length and not keys.points)
        for point in ends[index] if is_aimed else ():
            leading[point].append(index)
    if not points and ends:
        points[ends[0][0]] = ZERO
    pending = deque(sorted({index for point in points for index in leading[point]}))
    while pending:
        # In the order typed, so that an entry that closes a ring needs no direction.
        pending.remove(index := min(pending))
        (path, entry), (start, end) = entries[index], ends[index]
        if start in points and end in points:
            continue
        length = values.positive(entry.length, kinds.LENGTH, (*path, "length"))
        steps[index] = step = Step(length, _direction(entry, values, path))
        placed, fresh, sense = (start, end, 1) if start in points else (end, start, -1)
        x, y, z = added(points[placed], times(step.direction, sense * length))
        points[fresh] = plain_if_zero(x), plain_if_zero(y), plain_if_zero(z)
        pending += leading[fresh]
    for (path, entry), pair in zip(entries, ends, strict=True):
        lost = [point for point in pair if point not in points]
        if lost and keys.points and (entry.start or entry.end):
            key = "from" if lost[0] == pair[0] else "to"
            values.refuse(unknown_point(lost[0], points), (*path, key), lost[0])
        elif lost:
            message = tr(
                "Nothing places {point}. Give this entry a 'length' and a 'direction' or an"
                " 'angle' from a point that is placed, or list the point under 'points'.",
                point=lost[-1],
            )
            values.refuse(message, path)
            break
    return steps


def _check_against_points(
    entry: FrameSegmentKeys,
    ends: Sequence[str],
    points: Mapping[str, Vector],
    values: Values,
    path: KeyPath,
) -> None:
    """Refuse a length or a direction that is not that between two points that are placed."""
    if not (entry.length or entry.direction or entry.angle):
        return
    chord = plain(between(points[ends[0]], points[ends[1]]))
    distance, display = norm(chord), Display(values.typed_units, digits=6)
    if entry.length is not None:
        length = values.positive(entry.length, kinds.LENGTH, (*path, "length"))
        if abs(float(length) - distance) > _CLOSES * distance:
            message = tr(
                "{start} and {end} are already placed, {distance} apart. Leave the length out, or"
                " mend it.",
                start=ends[0],
                end=ends[1],
                distance=display.show(distance, kinds.LENGTH),
            )
            values.refuse(message, (*path, "length"), entry.length)
    if entry.direction or entry.angle:
        aimed = times(plain(_direction(entry, values, path)), distance)
        if norm(between(aimed, chord)) > _CLOSES * distance:
            message = tr(
                "{start} and {end} are already placed, and do not lie that way.",
                start=ends[0],
                end=ends[1],
            )
            values.refuse(message, (*path, "angle" if entry.angle else "direction"))


def extent(points: Iterable[Vector]) -> float:
    """Return the longest side of the box round some points."""
    return max(float(max(axis) - min(axis)) for axis in zip(*map(plain, points), strict=True))


def _coincident(points: Mapping[str, Vector]) -> Iterator[tuple[str, str]]:
    spots = {name: plain(position) for name, position in points.items()}
    slack, names = SAME_SPOT * extent(spots.values()), list(spots)
    # Along a skew line few points are level, so each need be compared with few.
    along = sorted((x + 0.618 * y + 0.414 * z, i) for i, (x, y, z) in enumerate(spots.values()))
    for position, (level, one) in enumerate(along):
        for other_level, other in along[position + 1 : position + 20]:
            if other_level - level > 3 * slack:
                break
            if math.dist(spots[names[one]], spots[names[other]]) <= slack:
                yield names[min(one, other)], names[max(one, other)]


def _refuse_coincident(keys: FrameKeys, points: Mapping[str, Vector], values: Values) -> None:
    for first, second in _coincident(points) if points else ():
        message = tr(
            "{one} and {other} are at the same spot. Use one name for both, or move one.",
            one=first,
            other=second,
        )
        pairs = zip(keys.entries, keys.ends(), strict=True)
        placing = next(path for (path, _), ends in pairs if second in ends)
        values.refuse(message, ("points", second) if second in keys.points else placing)
