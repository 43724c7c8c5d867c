"""A statement, with any changes to its givens, resolved to a Frame in plain SI."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from torsioncli.mechanics.frame.structure import Frame, FrameMember
from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.problem.keys import ProblemFile
from torsioncli.problem.materials import Materials
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Values
from torsioncli.quantities.keys import Keys
from torsioncli.topics.frame.keys import FrameKeys, frame_keys
from torsioncli.topics.frame.resolving.loads import LoadReader
from torsioncli.topics.frame.resolving.members import (
    FrameSections,
    MemberReader,
    has_known_area,
    with_stretching,
)
from torsioncli.topics.frame.resolving.places import FramePlaces
from torsioncli.topics.frame.resolving.points import place_points
from torsioncli.topics.frame.resolving.supports import read_hinges, read_supports
from torsioncli.topics.member.resolving.pins import PinPlaces, read_pins

_OF_ANY_MEMBER = "length material section name temperature_change misfit"
_OF_A_LOAD = "at value start end value_end"
# The keys that a frame reads, in the file and in its entries. It inherits the keys of a member,
# and refuses every other one, so none that a member gains can be ignored here.
_READ = {
    "sections": None,
    "points": None,
    "temperature_change": None,
    "self_weight": None,
    "axial_deformation": None,
    "pins": None,
    "segments": f"{_OF_ANY_MEMBER} start end rigid direction angle",
    "bars": f"{_OF_ANY_MEMBER} start end rigid direction angle",
    "rods": f"{_OF_ANY_MEMBER} at side",
    "supports": "type holds incline twist settlement displacement slope torsional_stiffness"
    " stiffness axial_stiffness rotational_stiffness",
    "hinges": "at segment",
    "forces": f"{_OF_A_LOAD} direction along projected",
    "moments": "at value plane direction about",
    "torques": _OF_A_LOAD,
}


class ResolvedFrame(NamedTuple):
    statement: Statement
    frame: Frame
    values: Values  # the givens, the units in use, and the warnings
    sections: FrameSections
    paths: Mapping[str, KeyPath]  # of each segment, bar and rod
    materials: tuple[str, ...]

    @property
    def keys(self) -> FrameKeys:
        return frame_keys(self.statement)


def resolve(statement: Statement, values: Values) -> ResolvedFrame:
    """Read a frame's keys. Raise one InputError with every independent fault."""
    keys = frame_keys(statement)
    materials = Materials(keys, values)
    for path in _not_read(keys):
        values.refuse(_not_in_a_frame(str(path[-1])), path)
    if not keys.entries:
        message = tr("The problem needs 'segments' or 'bars', such as 'bars: [AB, BC, AC]'.")
        values.refuse(message, ("points",))
        raise InputError(*dict.fromkeys(values.faults))
    points, steps = place_points(keys, values)
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    sections = FrameSections(keys, values, materials)
    members = MemberReader(keys, values, sections, points)
    members.read(steps)
    if statement.name is None:  # with cases, another one may use it
        sections.check_unused()
    with_area = _with_area(statement, values, members.members)
    stretched = {
        name: with_stretching(member, keys.axial_deformation, has_area=name in with_area)
        for name, member in members.members.items()
    }
    frame = Frame(points, stretched)
    frame = replace(frame, supports=tuple(read_supports(statement, frame, values)))
    frame = replace(frame, hinges=tuple(dict.fromkeys(read_hinges(keys, frame, values))))
    text = statement.problem.document.text if statement.problem else ""
    loads = LoadReader(FramePlaces(frame, values), text)
    loads.read(keys)
    pins = read_pins(keys.pins, _pin_places(frame), statement, values) if keys.pins else ()
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    frame = replace(frame, loads=tuple(loads.loads), line_loads=tuple(loads.line_loads), pins=pins)
    return ResolvedFrame(statement, frame, values, sections, members.paths, tuple(materials.named))


def _with_area(
    statement: Statement, values: Values, members: Mapping[str, FrameMember]
) -> set[str]:
    """Name the members whose area is known. Only floats tell, so a closed form asks them."""
    if values.scalars is FLOATS:
        return {name for name, member in members.items() if has_known_area(member.segment.section)}
    givens = {
        name: given._replace(value=float(given.value)) for name, given in values.givens.items()
    }
    in_floats = resolve(statement, Values(statement, givens, FLOATS)).frame
    return {name for name, member in in_floats.members.items() if member.has_area}


def _not_read(keys: FrameKeys) -> Iterator[KeyPath]:
    for key in sorted(FrameKeys.model_fields.keys() - ProblemFile.model_fields.keys()):
        typed = getattr(keys, key)
        if key not in _READ and typed:
            yield (key,)
        elif read := _READ.get(key):
            allowed = set(read.split())
            for label, entry in typed.items() if isinstance(typed, dict) else enumerate(typed):
                others = entry.model_fields_set - allowed if isinstance(entry, Keys) else ()
                yield from ((key, label, name) for name in sorted(others) if getattr(entry, name))


def _not_in_a_frame(key: str) -> str:
    message = tr("'{key}' is for a straight member, and is not modelled in a frame.", key=key)
    hints = {
        "buckling": tr("Check a bar in a file of its own, under the axial force found here."),
        "section_end": tr("In place of a taper, use several segments."),
        "offset": tr("Add the force's couple under 'moments', or a 'rigid' segment to its point."),
        "power": tr("Give the torque as its 'value'."),
    }
    return f"{message} {hints.get(key, '')}".strip()


def _pin_places(frame: Frame) -> PinPlaces:
    held = {holder.point for holders in (frame.supports, frame.hinges) for holder in holders}
    ends = {
        name: [point for point in member.ends if point in frame.points]
        for name, member in frame.members.items()
    }
    pinned = [name for name, member in frame.members.items() if not member.bends]
    return PinPlaces(frame.points, held, ends, pinned)
