"""The pins of a structure. It says only where a pin may be, so any structure can have them."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import KeyPath, listed, suggestion, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.problem.counts import read_count
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.topics.member.pin_keys import PinKeys

_MOST_PINS = 200
_TYPICAL_SIZE = 0.01  # for stand-ins


class PinPlaces(NamedTuple):
    """The places where a structure may have pins."""

    points: Collection[str]
    held: Collection[str]  # the points with a support or a hinge
    ends: Mapping[str, Sequence[str]]  # the points of each rod, bar or segment, by its name
    rods: Collection[str]  # a pin where one of these alone holds the point needs no `of`


def with_pins(
    structure: Structure, entries: Sequence[PinKeys], statement: Statement, values: Values
) -> Structure:
    """Return a straight member with its pins."""
    supports = (support.point for support in structure.supports if support.kind != "rod")
    rods = {rod.segment.name: (rod.point,) for rod in structure.support_rods}
    segments = {segment.name: (segment.start, segment.end) for segment in structure.segments}
    places = PinPlaces(structure.points, {*supports, *structure.hinges}, segments | rods, rods)
    return replace(structure, pins=read_pins(entries, places, statement, values))


def read_pins(
    entries: Sequence[PinKeys], places: PinPlaces, statement: Statement, values: Values
) -> tuple[Pin, ...]:
    """Read the pins. One that is `of` a bar and has no `at` stands at both of its ends."""
    if len(entries) > _MOST_PINS:
        values.refuse(tr("A problem may have at most 200 pins."), ("pins",))
        return ()
    pins: dict[tuple[str, str | None], Pin] = {}
    for index, entry in enumerate(entries):
        path = ("pins", index)
        for point, of in _seats(entry, places, values, path):
            if (point, of) in pins:
                message = tr("There is already such a pin at {point}.", point=point)
                values.refuse(message, path)
            pins[point, of] = _pin(entry, point, of, statement, values, path)
    counts = Counter(of for _, of in pins)
    return tuple(
        pin._replace(name=f"{point}, {of}") if of and counts[of] > 1 else pin
        for (point, of), pin in pins.items()
    )


def _seats(
    entry: PinKeys, places: PinPlaces, values: Values, path: KeyPath
) -> list[tuple[str, str | None]]:
    """List the point of an entry and what it is `of`; nothing, once it is refused."""
    at, of, key = entry.at, entry.of, "at"
    if at is not None and at not in places.points:
        message = tr("Unknown point '{name}'.", name=at) + suggestion(at, places.points)
    elif of is not None and of not in places.ends:
        message, key = tr("No rod or bar is named '{name}'.", name=of), "of"
        message += suggestion(of, places.ends)
    elif of is not None:
        if at is None or at in places.ends[of]:
            return [(point, of) for point in places.ends[of] if at in (None, point)]
        ends = listed(places.ends[of], either=True)
        message = tr("A pin of {name} is at {points}.", name=of, points=ends)
    elif at is None:
        message = tr("'{key}' is missing, such as '{key}: {example}'.", key="at", example="B")
    elif at in places.held:
        return [(at, None)]
    elif len(rods := [rod for rod in places.rods if at in places.ends[rod]]) == 1:
        return [(at, rods[0])]
    else:
        names = rods or [name for name, ends in places.ends.items() if at in ends]
        message = tr(
            "{point} has no support or hinge. Say with 'of' whose force the pin passes: {names}.",
            point=at,
            names=listed(names, either=True),
        )
    typed = getattr(entry, key)
    values.refuse(message, (*path, key) if typed else path, typed or "")
    return []


def _pin(
    entry: PinKeys, point: str, of: str | None, statement: Statement, values: Values, path: KeyPath
) -> Pin:
    def size(key: str) -> float:
        if (text := getattr(entry, key)) is not None:
            return values.positive(text, kinds.SIZE, (*path, key))
        datum = MissingDatum(key, "problem", tr("the pin at {point}", point=point), path)
        return values.absent(datum, _TYPICAL_SIZE, path)

    def allowed(key: str) -> float | None:
        text = getattr(entry, key)
        return None if text is None else values.positive(text, kinds.STRESS, (*path, key))

    return Pin(
        entry.of or point,
        point,
        of,
        size("diameter"),
        read_count(entry.shear_planes or "1", statement, values, (*path, "shear_planes")),
        size("thickness"),
        allowed("tau_adm"),
        allowed("bearing_adm"),
    )
