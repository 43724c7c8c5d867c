"""Forces, couples, torques and weight, placed on a frame."""

from collections.abc import Iterator, Sequence
from typing import Literal

from torsioncli.mechanics.frame.spans import SAME_PLACE
from torsioncli.mechanics.frame.structure import FrameMember, FramePlace, LineLoad, Load
from torsioncli.mechanics.frame.vectors import Vector, Y, Z, between, norm, plain, times
from torsioncli.messages import InputError, KeyPath, listed, tr
from torsioncli.messages.suggestions import bare
from torsioncli.numerics.polynomials import value_at
from torsioncli.problem.reading.list_commas import may_be_two_numbers, two_readings
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.frame.keys import FrameCoupleKeys, FrameForceKeys, FrameKeys
from torsioncli.topics.frame.resolving.places import FramePlaces, Leg
from torsioncli.topics.member.entry_keys import LoadKeys, PointingKeys, TorqueKeys
from torsioncli.topics.member.resolving.directions import DIRECTIONS, read_direction
from torsioncli.topics.member.resolving.loading.load_formulas import formula_spans
from torsioncli.topics.member.resolving.loading.loads import has_extent

# The words of `along` for a segment's own axes, each with the index of that axis.
_OWN_AXES = {"axis": 0, "eje": 0, "axial": 0, "normal": 1, "perpendicular": 1}
_SAME_WAY = 1e-3
_SAMPLES = 16  # of a formula, for its sign


class LoadReader:
    """The reader of loads into `loads` and `line_loads`. `text` is the file as typed."""

    def __init__(self, places: FramePlaces, text: str) -> None:
        self.text = text
        self.places, self.frame, self.values = places, places.frame, places.values
        self.loads: list[Load] = []
        self.line_loads: list[LineLoad] = []

    def read(self, keys: FrameKeys) -> None:
        for index, force in enumerate(keys.forces):
            self._force(force, ("forces", index))
        for index, couple in enumerate(keys.moments):
            self._couple(couple, ("moments", index))
        for index, torque in enumerate(keys.torques):
            self._torque(torque, ("torques", index))
        if keys.self_weight is not None and not self.values.faults:
            self._weigh(DIRECTIONS[keys.self_weight])

    def _weigh(self, down: Vector) -> None:
        for name, member in self.frame.members.items():
            if member.kind == "rod" or not member.segment.has_cross_section:
                continue
            weight = member.segment.section.weight_per_length
            if member.bends:
                self.line_loads.append(LineLoad("force", name, 0.0, member.length, down, weight))
            else:
                half = weight * member.length / 2
                self.loads += (Load("force", FramePlace(p), down, half, name) for p in member.ends)

    def _is_distributed(self, entry: LoadKeys, path: KeyPath) -> bool | None:
        """Tell whether a load is distributed. Return None if it is not at a place either."""
        is_spread = has_extent(entry, self.values, path)
        if is_spread is None:
            return None
        for key in () if is_spread else ("value_end", "projected"):
            if getattr(entry, key, None):
                message = tr("'{key}' is for a distributed load, with 'from' and 'to'.", key=key)
                self.values.refuse(message, (*path, key))
        return is_spread

    def _place(self, text: str | None, path: KeyPath) -> FramePlace | None:
        try:
            place = self.places.locate(text or "", path)
        except InputError as error:
            self.values.record(error, path)
            return None
        if place.member is None or self.frame.members[place.member].bends:
            return place
        if place.point in self.frame.points:
            return FramePlace(place.point)
        self.values.refuse(_on_a_bar(place.member), path, text or "")
        return None

    def _own_axis(self, place: FramePlace, axis: int, path: KeyPath) -> Vector | None:
        """Return an axis of the segment at a place. At a joint, all there must share it."""
        frame = self.frame
        members = (
            [frame.members[place.member]] if place.member else frame.meeting[place.point or ""]
        )
        members = [member for member in members if member.bends] or members
        if _agree([member.axes[axis] for member in members]):
            return members[0].axes[axis]
        message = tr(
            "The members at {point} have different axes. Put the load on one of them: {places}.",
            point=place.point,
            places=listed([f"'{_leaving(m, place.point)} + 0'" for m in members], either=True),
        )
        self.values.refuse(message, path)
        return None

    def _force(self, entry: FrameForceKeys, path: KeyPath) -> None:
        is_spread, along = self._is_distributed(entry, path), entry.along or []
        axis = _OWN_AXES.get(bare(along[0])) if len(along) == 1 and along[0][:1] != "-" else None
        if len(along) == 2:  # [x, y], as a point is
            entry = entry.model_copy(update={"along": [*along, "0"]})
        elif len(along) == 3 and along[2] != "0" and may_be_two_numbers(along, self.text):
            self.values.record(two_readings(), (*path, "along"))
        direction = (read_direction(entry, self.values, path) or Y) if axis is None else None
        if axis is not None and entry.direction:
            self.values.not_both("direction", "along", path)
        if is_spread:
            self._distributed(entry, "force", direction, axis or 0, path)
        elif is_spread is not None:
            place = self._place(entry.at, (*path, "at"))
            value = self._intensity(entry, "value", kinds.FORCE, path)
            if place and (direction := direction or self._own_axis(place, axis or 0, path)):
                at = FramePlace(place.point) if place.point else place
                self.loads.append(Load("force", at, direction, value))

    def _torque(self, entry: TorqueKeys, path: KeyPath) -> None:
        is_spread = self._is_distributed(entry, path)
        if is_spread:
            self._distributed(entry, "torque", None, 0, path)
        elif is_spread is not None:
            place = self._place(entry.at, (*path, "at"))
            value = self.values.read(entry.value, kinds.TORQUE, (*path, "value"))
            if place and (axis := self._own_axis(place, 0, path)):
                self._add_couple(Load("torque", place, axis, value), path)

    def _couple(self, entry: FrameCoupleKeys, path: KeyPath) -> None:
        values, axis = self.values, times(Y, -1) if entry.plane == "xz" else Z
        value = values.read(entry.value, kinds.MOMENT, (*path, "value"))
        if entry.about is not None:
            axis = self._about(entry.about, path)
            if "plane" in entry.model_fields_set:
                values.not_both("about", "plane", path)
        if entry.direction and axis != Z:
            message = tr("About this axis, give the sense by the sign of the value.")
            values.refuse(message, (*path, "direction"))
        elif entry.direction and value < 0:
            values.refuse(_is_a_magnitude(), (*path, "value"), entry.value or "")
        elif entry.direction == "clockwise":
            value = 0.0 - value
        if entry.at is None:
            values.lacks("at", "B", path)
        elif place := self._place(entry.at, (*path, "at")):
            self._add_couple(Load("couple", place, axis, value), path)

    def _about(self, typed: list[str], path: KeyPath) -> Vector:
        faults, before = self.values.faults, len(self.values.faults)
        axis = read_direction(PointingKeys.model_construct(along=typed), self.values, path)
        faults[before:] = (
            fault._replace(
                message=fault.message.replace("'along'", "'about'"), path=(*path, "about")
            )
            for fault in faults[before:]
        )
        return axis or Z

    def _add_couple(self, load: Load, path: KeyPath) -> None:
        """Add a couple to its joint; at a hinge, to the one segment that it can be on."""
        frame, (point, name, _) = self.frame, load.place
        if point is None or (name and frame.is_hinged(frame.members[name], point)):
            self.loads.append(load)
            return
        segments = [member for member in frame.meeting[point] if member.bends]
        if frame.joined_rigidly(point) or (segments and load.kind == "torque"):
            self.loads.append(load._replace(place=FramePlace(point)))
        elif len(segments) == 1:
            s = segments[0].length if point == segments[0].segment.end else 0.0
            self.loads.append(load._replace(place=FramePlace(point, segments[0].name, s)))
        elif segments:
            message = tr(
                "A couple cannot act on a hinge. Put it on the end of one segment, as in"
                " '{segment} + 0'.",
                segment=_leaving(segments[0], point),
            )
            self.values.refuse(message, (*path, "at"))
        else:
            message = tr("Only bars meet at {point}, and they take no couple.", point=point)
            self.values.refuse(message, (*path, "at"))

    def _legs(self, entry: LoadKeys, path: KeyPath) -> list[Leg]:
        start, end = (
            self._place(entry.start, (*path, "from")),
            self._place(entry.end, (*path, "to")),
        )
        if start is None or end is None:
            return []
        legs = self.places.run(start, end) or []
        if sum(float(leg.length) for leg in legs) > SAME_PLACE * self.frame.typical_length:
            return legs
        bars = self.places.run(start, end, of_bars=True)
        message = tr(
            "A distributed load lies on one straight run of segments, and none goes from {start}"
            " to {end}. Round a corner, give one load for each run.",
            start=entry.start,
            end=entry.end,
        )
        self.values.refuse(_on_a_bar(bars[0].member.name) if bars else message, path)
        return []

    def _distributed(
        self,
        entry: LoadKeys,
        kind: Literal["force", "torque"],
        direction: Vector | None,
        axis: int,
        path: KeyPath,
    ) -> None:
        """Read a load along a run. With no `direction`, it acts along that axis of each segment."""
        legs, values = self._legs(entry, path), self.values
        if direction is None and not _agree([leg.member.axes[axis] for leg in legs]):
            values.refuse(_run_both_ways(), path)
        per_length = kinds.LINE_FORCE if kind == "force" else kinds.LINE_TORQUE
        is_projected, number = getattr(entry, "projected", False), int(path[1])
        for profile in self._profiles(entry, legs, per_length, path):
            axes = self.frame.members[profile.member].axes
            load = profile._replace(
                kind=kind,
                direction=direction or axes[axis],
                is_projected=is_projected,
                entry=number,
            )
            if not load.per_length(axes):
                message = tr(
                    "This load is parallel to {name}, so the projection is zero. Leave 'projected'"
                    " out.",
                    name=load.member,
                )
                values.refuse(message, (*path, "projected"))
            self.line_loads.append(load)

    def _profiles(
        self, entry: LoadKeys, legs: list[Leg], kind: Kind, path: KeyPath
    ) -> Iterator[LineLoad]:
        """Yield the values of a load on each segment, with no direction yet."""
        values, text = self.values, entry.value or ""
        rising = legs if all(leg.is_forward for leg in legs) else legs[::-1]
        origin = 0.0  # the x of the start of a segment, from that of the first
        for leg in rising:
            low, high = sorted((leg.start, leg.end))
            spans = formula_spans(text, kind, values, origin + low, origin + high, (*path, "value"))
            if spans is None:
                break
            if entry.value_end is not None:
                message = tr("A value that is a formula in x takes no 'value_end'.")
                values.refuse(message, (*path, "value_end"))
            if leg.is_forward != legs[0].is_forward:
                values.refuse(_run_both_ways(), path)
            for start, end, curve, _ in spans:
                samples = [
                    value_at(curve, (end - start) * i / _SAMPLES) for i in range(_SAMPLES + 1)
                ]
                if min(samples) < -1e-6 * max(*samples, 0.0) and getattr(entry, "direction", None):
                    values.refuse(_is_a_magnitude(), (*path, "value"), text)
                last, bent = samples[-1] if curve[1:] else None, curve if curve[2:] else ()
                ends = start - origin, end - origin
                yield LineLoad("force", leg.member.name, *ends, Y, curve[0], last, bent)
            origin += leg.member.length
        else:
            return
        first, done = self._intensity(entry, "value", kind, path), 0.0
        last = None if entry.value_end is None else self._intensity(entry, "value_end", kind, path)
        whole = sum(leg.length for leg in legs)
        for leg in legs:
            near, far = first, last
            if last is not None and len(legs) > 1:
                near, far = (first + (last - first) * d / whole for d in (done, done + leg.length))
            if not leg.is_forward and far is not None:
                near, far = far, near
            low, high = sorted((leg.start, leg.end))
            yield LineLoad("force", leg.member.name, low, high, Y, near, far)
            done += leg.length

    def _intensity(self, entry: LoadKeys, key: str, kind: Kind, path: KeyPath) -> float:
        text, path = getattr(entry, key), (*path, key)
        value = self.values.read(text, kind, path)
        if value < 0 and isinstance(entry, FrameForceKeys) and entry.direction is not None:
            return self.values.refuse(_is_a_magnitude(), path, text)
        return value


def _leaving(member: FrameMember, point: str | None) -> str:
    """Name a member so that distances along it are from one of its points."""
    start, end = member.ends
    return member.name if start == point else end + start


def _agree(axes: Sequence[Vector]) -> bool:
    return all(norm(between(plain(axes[0]), plain(axis))) <= _SAME_WAY for axis in axes[1:])


def _on_a_bar(name: str) -> str:
    return tr(
        "{name} is a bar, which takes loads only at its ends. To load it between them, list it"
        " under 'segments', with 'hinges' at its ends.",
        name=name,
    )


def _run_both_ways() -> str:
    return tr("The segments under this load run opposite ways. Give one load for each.")


def _is_a_magnitude() -> str:
    return tr("With 'direction', the value is a magnitude. Drop the minus sign or the direction.")
