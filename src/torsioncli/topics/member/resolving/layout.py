"""Segments to members: the names of points, their positions along x, and what may overlap."""

import math
from bisect import bisect
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Member, Segment
from torsioncli.messages import KeyPath, tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.section import Section
from torsioncli.topics.member.entry_keys import RodKeys, SegmentKeys, WheelKeys, segment_ends
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.directions import is_axial, is_present
from torsioncli.topics.member.resolving.positions import Positions, doubt_on_order, origin_of
from torsioncli.topics.member.resolving.sections import Sections
from torsioncli.topics.member.resolving.springs import as_spring

SAME_PLACE = 1e-11  # as a fraction of the member's length
_MOST_SIDE_BY_SIDE = 50
# Which segments may run side by side: bars between two points, one in another's bore, or none.
_OverlapRule: TypeAlias = Literal["any", "nested", "none"]


class Layout(NamedTuple):
    points: dict[str, Place]
    members: tuple[Member, ...]
    paths: dict[str, KeyPath]  # of each segment
    side_by_side: dict[int, list[tuple[float, float]]]  # the x ranges, by member
    is_sound: bool  # whether the positions can be trusted
    unordered: dict[int, Missing]  # the members where absent lengths decide the order of the points

    def require_order(self, member: int) -> None:
        """Raise `Missing` if absent lengths decide what lies beside what."""
        if member in self.unordered:
            raise Missing(*self.unordered[member].data)


def lay_out(keys: MemberKeys, values: Values, sections: Sections) -> Layout:
    if not keys.segments:
        message = tr("The problem needs 'segments', such as '- {{from: A, to: B, length: 1 m}}'.")
        values.refuse(message, ("segments",))
    ends = segment_ends(keys.segments)
    names = _segment_names(keys, ends, values)
    segments: list[Segment] = []
    lengths: list[float | None] = []
    for index, (entry, (start, end), name) in enumerate(
        zip(keys.segments, ends, names, strict=True)
    ):
        path = ("segments", index)
        length = None
        if entry.length is not None:
            length = values.positive(entry.length, kinds.LENGTH, (*path, "length"))
        if start == end:
            length = values.refuse(tr("A segment needs two different points."), path, end)
        lengths.append(length)
        end_sections = sections.of_segment(entry, name, path)
        segment = Segment(name, start, end, length or 0.0, *end_sections, entry.rigid)
        segments.append(with_initial_strain(segment, entry, keys, values, path))

    is_sound = not any(length is not None and math.isnan(length) for length in lengths)
    paths: dict[str, KeyPath] = {name: ("segments", i) for i, name in enumerate(names)}
    layout = Layout({}, (), paths, {}, is_sound, {})
    sections_are_sound, before = not values.faults, len(values.faults)
    members = _members(segments, lengths, layout, values)
    is_sound = is_sound and bool(segments) and len(values.faults) == before
    if is_sound and sections_are_sound:
        for index, member in enumerate(members):
            if ranges := _side_by_side(member, layout, values, keys):
                layout.side_by_side[index] = ranges
    return layout._replace(members=members, is_sound=is_sound and len(values.faults) == before)


def with_initial_strain(
    segment: Segment,
    entry: SegmentKeys | RodKeys,
    keys: MemberKeys,
    values: Values,
    path: KeyPath,
) -> Segment:
    """Give a segment its misfit, and its own change of temperature or else the file's."""
    if entry.misfit is not None:
        segment = segment._replace(
            misfit=values.read(entry.misfit, kinds.DEFLECTION, (*path, "misfit"))
        )
    text = entry.temperature_change or keys.temperature_change
    if text is None or segment.is_rigid:
        return segment
    path = (*path, "temperature_change") if entry.temperature_change else ("temperature_change",)
    change = values.read(text, kinds.TEMPERATURE, path)
    if entry.temperature_change and keys.temperature_change and not is_present(change):
        return segment  # it is spared the file's heating, and needs no alpha
    return segment._replace(temperature_change=change)


def _segment_names(keys: MemberKeys, ends: list[tuple[str, str]], values: Values) -> list[str]:
    points = {point for pair in ends for point in pair}
    for name in keys.materials:
        if name in points:
            values.refuse(name_is_taken(name), ("materials", name), name)
    taken = points | keys.materials.keys()
    unnamed: dict[tuple[str, str], list[int]] = {}
    for index, entry in enumerate(keys.segments):
        if not entry.name:
            unnamed.setdefault(ends[index], []).append(index)
    names = []
    for index, (entry, (start, end)) in enumerate(zip(keys.segments, ends, strict=True)):
        name = entry.name or start + end
        if not entry.name and len(twins := unnamed[start, end]) > 1:
            name += f"_{bisect(twins, index)}"
        elif not entry.name and name in taken and (start + end).isdigit():
            name = f"{start}-{end}"  # from 1 to 2, beside a point 12
        if name in taken:
            values.refuse(name_is_taken(name), ("segments", index, "name"), name)
        taken.add(name)
        names.append(name)
    return names


def name_is_taken(name: str) -> str:
    return tr(
        "'{name}' already names a point, a segment or a material. Each needs its own name.",
        name=name,
    )


def _members(
    segments: list[Segment], lengths: list[float | None], layout: Layout, values: Values
) -> tuple[Member, ...]:
    """Give every point its x, and every segment its length. Fills `points` and `unordered`."""
    positions, points = Positions(segments, lengths, values), layout.points
    members: list[Member] = []
    for first in segments:
        if first.start in points:
            continue
        xs, indices, closing = walk = positions.of_member(first.start)
        order = sorted(xs, key=xs.__getitem__)
        origin = origin_of(order, walk, segments)
        if missing := doubt_on_order(order, walk, segments):
            layout.unordered[len(members)] = missing
        tolerance = SAME_PLACE * float(xs[order[-1]] - origin)
        for index in closing:
            segments[index] = _closed(segments[index], lengths[index], xs, index, values)
        points |= {name: Place(len(members), xs[name] - origin, name) for name in order}
        indices.sort(key=lambda index: (xs[segments[index].start], index))
        members.append(
            Member(tuple(order), tuple(as_spring(segments[i]) for i in indices), tolerance)
        )
    return tuple(members)


def _closed(
    segment: Segment, length: float | None, xs: dict[str, float], index: int, values: Values
) -> Segment:
    distance = xs[segment.end] - xs[segment.start]
    if math.isnan(distance):  # another length is already refused
        return segment
    if length is None and distance > 0:
        return segment._replace(length=distance)
    if length is None or abs(distance - length) > 1e-9 * length or maybe(distance) is None:
        message = tr("The lengths round this loop do not close.")
        if (measured := maybe(distance)) is not None:
            shown = Display(values.typed_units, digits=7).show(measured, kinds.LENGTH)
            message += " " + tr(
                "By the other segments, the distance from {start} to {end} is {distance}.",
                start=segment.start,
                end=segment.end,
                distance=shown,
            )
        values.refuse(message, ("segments", index, "length"))
    return segment


def _overlap_rule(keys: MemberKeys) -> _OverlapRule:
    """Choose the rule from the typed loads, which are read only once the layout is known."""
    stated = keys.carries.model_fields_set if keys.carries else set()
    held = {
        key for s in keys.supports.values() if not isinstance(s, str) for key in s.model_fields_set
    }
    wheels: list[WheelKeys] = [*keys.torques, *keys.gears]
    if (
        keys.moments
        or keys.rods
        or not all(map(is_axial, keys.forces))
        or any(wheel.direction or wheel.along for wheel in wheels)
        or keys.self_weight not in (None, "left", "right")
        or stated - {"axial_force", "torque", "power"}
        or held & {"settlement", "slope"}
    ):
        return "none"
    strained = (segment.temperature_change or segment.misfit for segment in keys.segments)
    is_stretched = keys.forces or keys.temperature_change or keys.self_weight or any(strained)
    is_twisted = keys.torques or stated - {"axial_force"} or "twist" in held
    is_twisted = is_twisted or any(coupling.misfit for coupling in keys.couplings)
    if (is_stretched or stated or "displacement" in held) and not is_twisted:
        return "any"
    return "nested"


def _side_by_side(
    member: Member, layout: Layout, values: Values, keys: MemberKeys
) -> list[tuple[float, float]]:
    if all(one.end == other.start for one, other in pairwise(member.segments)):
        return []
    points, rule = layout.points, _overlap_rule(keys)
    ranges: list[tuple[float, float]] = []
    active: list[Segment] = []
    for segment in member.segments:
        start = points[segment.start].x
        active = [
            other for other in active if points[other.end].x > float(start) + member.tolerance
        ]
        if len(active) >= _MOST_SIDE_BY_SIDE:
            message = tr("At most 50 segments may run side by side.")
            values.refuse(message, layout.paths[segment.name])
            return ranges
        for other in active:
            end = min(points[segment.end].x, points[other.end].x)
            ranges.append((float(start), float(end)))
            try:
                is_twin = rule == "any" and (segment.start, segment.end) == (other.start, other.end)
                fits = is_twin or _one_fits(segment, other, (start, end), points)
                if not fits and segment.start != other.start and segment.end != other.end:
                    layout.require_order(points[segment.start].member)
            except Missing as missing:
                message = tr(
                    "Cannot tell whether segments {one} and {other} run into each other.",
                    one=other.name,
                    other=segment.name,
                )
                values.refuse(message + " " + what_is_missing(missing), layout.paths[segment.name])
                return ranges
            if rule == "none" or not fits:
                message = tr(
                    "Segments {one} and {other} overlap along x. Are 'from' and 'to' swapped?",
                    one=other.name,
                    other=segment.name,
                )
                if rule == "any":
                    message += " " + tr("Side by side, bars must join the same two points.")
                elif rule == "none":
                    message += " " + tr("The segments of a beam cannot run side by side.")
                else:
                    message += " " + tr("Side by side, one must fit in the other's bore.")
                values.refuse(message, layout.paths[segment.name])
                return ranges
        active.append(segment)
    return ranges


def _one_fits(
    one: Segment, other: Segment, xs: tuple[float, float], points: dict[str, Place]
) -> bool:
    def section(segment: Segment, x: float) -> Section:
        distance = x - points[segment.start].x
        if segment.section_end is not None:
            known(distance / segment.length)
        return segment.section_at(distance)

    for outer, inner in ((one, other), (other, one)):
        if all(section(outer, x).layers[0].shape.holds(section(inner, x).shape) for x in xs):
            return True
    # A section given by its properties has no bore to measure. The same two points rule out a swap.
    shapes = [segment.section.shape for segment in (one, other)]
    is_unmeasured = any(s.envelope is None for s in shapes) and all(
        maybe(s.torsion_constant) is not None for s in shapes if s.theory and not s.is_meshed
    )
    return is_unmeasured and (one.start, one.end) == (other.start, other.end)
