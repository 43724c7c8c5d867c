"""Torques, powers, forces and couples, placed on the structure."""

from collections.abc import Sequence
from itertools import pairwise, product
from operator import attrgetter

from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, ALONG_Y, SLOPE_XY, SLOPE_XZ, Freedom
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.polynomials import derivative, roots, value_at
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.reader import refuse_diameter_sign
from torsioncli.topics.member.entry_keys import (
    CoupleKeys,
    ForceKeys,
    LoadKeys,
    OffsetKeys,
    TorqueKeys,
)
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.directions import (
    DIRECTIONS,
    components,
    read_direction,
    read_drive,
)
from torsioncli.topics.member.resolving.loading.load_formulas import Span, formula_spans
from torsioncli.topics.member.resolving.loading.offsets import lever_arms
from torsioncli.topics.member.resolving.places import Places

_FIT_ERROR = 1e-6  # of the peak: how far a fitted load may dip below zero
_X_OF = attrgetter("x")
_WHEEL_KEYS = {"radius", "diameter", "direction", "along", "pressure_angle", "tension_ratio"}


def has_extent(entry: LoadKeys, values: Values, path: KeyPath) -> bool | None:
    """Tell `from` and `to` (True) from `at` (False). Refuse any other mix, and return None."""
    is_spread = entry.start is not None or entry.end is not None
    if is_spread == (entry.at is not None) or (entry.start is None) != (entry.end is None):
        values.refuse(tr("A load needs 'at', or both 'from' and 'to' if it is distributed."), path)
        return None
    return is_spread


class LoadReader:
    """The reader of loads into `points` and `distributed`, once for each freedom they act on."""

    def __init__(
        self, places: Places, speeds: Sequence[float | None], hinges: Sequence[str]
    ) -> None:
        self.places, self.values = places, places.values
        self.speeds, self.hinges = speeds, set(hinges)
        self.points: list[PointLoad] = []
        self.distributed: list[DistributedLoad] = []
        # Of those, the forces across the member that have an offset.
        self.eccentric_points: list[PointLoad] = []
        self.eccentric_distributed: list[DistributedLoad] = []

    def read(self, keys: MemberKeys) -> None:
        for index, torque in enumerate(keys.torques):
            self._torque(torque, ("torques", index))
        for index, force in enumerate(keys.forces):
            self._force(force, ("forces", index))
        for index, couple in enumerate(keys.moments):
            self._couple(couple, ("moments", index))

    def torque_of_power(self, text: str, member: int, path: KeyPath) -> tuple[float, float]:
        """Return T = P/ω, and P."""
        power, speed = self.values.read(text, kinds.POWER, path), self.speeds[member]
        if speed is None:
            message = tr(
                "A power needs the speed of its shaft. Add a line such as 'speed: 1500 rpm'."
            )
            speed = self.values.refuse(message, path, text)
        return power / speed, power

    def _is_distributed(self, entry: LoadKeys, path: KeyPath) -> bool | None:
        """Tell whether a load is distributed. Return None if it is not at a place either."""
        is_spread = has_extent(entry, self.values, path)
        if is_spread is None:
            return None
        if not is_spread and entry.value_end is not None:
            message = tr("'value_end' is for a distributed load, with 'from' and 'to'.")
            self.values.refuse(message, (*path, "value_end"))
        return is_spread

    def _torque(self, entry: TorqueKeys, path: KeyPath) -> None:
        values, is_spread = self.values, self._is_distributed(entry, path)
        if is_spread is None:
            return
        if is_spread and entry.power is not None:
            values.refuse(tr("A power acts 'at' one place."), (*path, "power"))
        elif is_spread:
            if wheel := sorted(entry.model_fields_set & _WHEEL_KEYS):
                values.refuse(tr("A gear or a pulley acts 'at' one place."), (*path, wheel[0]))
            self.distributed += self._distributed(entry, ABOUT_X, kinds.LINE_TORQUE, path)
        else:
            self._point_torque(entry, path)

    def _point_torque(self, entry: TorqueKeys, path: KeyPath) -> None:
        values, power = self.values, None
        place = self._single(entry.at or "", (*path, "at"))
        if entry.power is None:
            torque = values.read(entry.value, kinds.TORQUE, (*path, "value"))
        elif entry.value is not None:
            torque = values.not_both("value", "power", path)
        elif place is None:
            torque = values.read(entry.power, kinds.POWER, (*path, "power"))
        else:
            torque, power = self.torque_of_power(entry.power, place.member, (*path, "power"))
        forces = (
            {}
            if entry.model_fields_set.isdisjoint(_WHEEL_KEYS)
            else self._pull(entry, torque, path)
        )
        if place is not None:
            self.points.append(PointLoad(ABOUT_X, place, torque, power))
            self.points += (
                PointLoad(freedom, place, f, cause="drive") for freedom, f in forces.items()
            )

    def _pull(self, entry: TorqueKeys, torque: float, path: KeyPath) -> dict[Freedom, float]:
        """The force of the gear or the belt that applies a torque."""
        values, before = self.values, len(self.values.faults)
        drive = read_drive(entry, values, path)
        if (entry.radius is None) == (entry.diameter is None):
            message = tr("The force of a gear or a pulley needs its 'radius' or its 'diameter'.")
            values.refuse(message, path)
            return {}
        key, per_radius = ("diameter", 2) if entry.radius is None else ("radius", 1)
        radius = values.positive(getattr(entry, key), kinds.SIZE, (*path, key)) / per_radius
        if entry.radius is not None:
            refuse_diameter_sign(values, entry.radius, radius, (*path, key), key)
        if drive is None and len(values.faults) == before:
            message = tr("Say which way the force on the shaft points, as in 'direction: down'.")
            values.refuse(message, path)
        return drive.forces(torque, radius) if drive else {}

    def _force(self, entry: ForceKeys, path: KeyPath) -> None:
        is_spread = self._is_distributed(entry, path)
        parts = components(read_direction(entry, self.values, path) or DIRECTIONS["up"])
        if is_spread:
            spans = self._distributed(entry, ALONG_Y, kinds.LINE_FORCE, path)
            for freedom, part in parts.items():
                along = [span.times(part)._replace(freedom=freedom) for span in spans]
                self.distributed += along
                if entry.offset is not None and freedom is not ALONG_X:
                    self.eccentric_distributed += along
            if spans and entry.offset is not None:
                self._distributed_torque(entry.offset, parts, spans, path)
        elif is_spread is not None:
            place = self._single(entry.at or "", (*path, "at"))
            value = self._intensity(entry, "value", kinds.FORCE, path)
            if place is None:
                return
            forces = [PointLoad(f, place, value * part + 0.0) for f, part in parts.items()]
            self.points += forces
            if entry.offset is not None:
                self.eccentric_points += (f for f in forces if f.freedom is not ALONG_X)
                arms = lever_arms(entry.offset, parts, (place, place), self.places, path)
                self.points += (
                    PointLoad(f, place, value * a, cause="offset") for f, a in arms.items()
                )
                if arms.keys() & {SLOPE_XY, SLOPE_XZ}:
                    self._refuse_on_hinge(place, entry.at or "", path)

    def _distributed_torque(
        self,
        offset: OffsetKeys,
        parts: dict[Freedom, float],
        spans: list[DistributedLoad],
        path: KeyPath,
    ) -> None:
        """Add the torque of a distributed force: one load for each shear centre under it."""
        layout, start, end = self.places.layout, spans[0].start, spans[-1].end
        member = layout.members[start.member]
        low, high = start.x + member.tolerance, end.x - member.tolerance
        inside = [p for p in map(layout.points.__getitem__, member.points) if low < p.x < high]
        stretches: list[tuple[Place, Place, float | None]] = []
        for near, far in pairwise((start, *inside, end)):
            arms = lever_arms(offset, parts, (near, far), self.places, path)
            if arms.keys() & {SLOPE_XY, SLOPE_XZ}:
                message = tr(
                    "A distributed force along x that acts off the centroid is not modelled."
                )
                self.values.refuse(message, (*path, "offset"))
            goes_on = stretches and stretches[-1][2] == arms.get(ABOUT_X)
            stretches.append((stretches.pop()[0] if goes_on else near, far, arms.get(ABOUT_X)))
        for (near, far, arm), span in product(stretches, spans):
            first, last = max(near, span.start, key=_X_OF), min(far, span.end, key=_X_OF)
            if arm is not None and first.x < last.x:
                part = span if len(stretches) == 1 else span.between(first, last)
                self.distributed.append(part.times(arm)._replace(freedom=ABOUT_X))

    def _couple(self, entry: CoupleKeys, path: KeyPath) -> None:
        value = self.values.read(entry.value, kinds.MOMENT, (*path, "value"))
        if entry.direction and entry.plane == "xz":
            message = tr("In the xz plane, give the sense by the sign of the value.")
            self.values.refuse(message, (*path, "direction"))
        elif entry.direction and value < 0:
            self.values.refuse(_is_a_magnitude(), (*path, "value"), entry.value or "")
        elif entry.direction == "clockwise":
            value = 0.0 - value
        if entry.at is None:
            self.values.lacks("at", "B", path)
        elif place := self._single(entry.at, (*path, "at")):
            self._refuse_on_hinge(place, entry.at, path)
            self.points.append(
                PointLoad(SLOPE_XZ if entry.plane == "xz" else SLOPE_XY, place, value)
            )

    def _refuse_on_hinge(self, place: Place, text: str, path: KeyPath) -> None:
        ends = self.places.layout.members[place.member].ends
        if place.point in self.hinges and place.point not in ends:
            message = tr(
                "A couple cannot act on a hinge. Put it just to one side, as in '{point} + 1 mm'.",
                point=place.point,
            )
            self.values.refuse(message, (*path, "at"), text)

    def _distributed(
        self, entry: LoadKeys, freedom: Freedom, kind: Kind, path: KeyPath
    ) -> list[DistributedLoad]:
        """Read one load, or one for each span of a formula that had to be fitted in parts."""
        values, ends = self.values, self._ends(entry, path)
        start, end = sorted(ends, key=lambda place: place.x) if ends else (None, None)
        reach = (start.x, end.x) if start and end else (0.0, 1.0)
        spans = formula_spans(entry.value or "", kind, values, *reach, (*path, "value"))
        if spans is not None:
            if entry.value_end is not None:
                message = tr("A value that is a formula in x takes no 'value_end'.")
                values.refuse(message, (*path, "value_end"))
            return self._curved(entry, freedom, spans, (start, end), path) if start and end else []
        value = self._intensity(entry, "value", kind, path)
        value_end = None
        if entry.value_end is not None:
            value_end = self._intensity(entry, "value_end", kind, path)
            if ends and start is ends[1]:
                value, value_end = value_end, value
        return [DistributedLoad(freedom, start, end, value, value_end)] if start and end else []

    def _curved(
        self,
        entry: LoadKeys,
        freedom: Freedom,
        spans: list[Span],
        ends: tuple[Place, Place],
        path: KeyPath,
    ) -> list[DistributedLoad]:
        edges = [ends[0], *(Place(ends[0].member, span.x_start) for span in spans[1:]), ends[1]]
        loads, extremes = [], [0.0]
        for (start, end), (*_, curve, is_exact) in zip(pairwise(edges), spans, strict=False):
            length = end.x - start.x
            last = value_at(curve, length) if len(curve) > 1 else None
            bent = curve if len(curve) > 2 else ()
            loads.append(DistributedLoad(freedom, start, end, curve[0], last, bent, not is_exact))
            extremes += (
                value_at(curve, s) for s in (0.0, *roots(derivative(curve), length), length)
            )
        is_negative = min(extremes) < -_FIT_ERROR * max(extremes)
        if is_negative and isinstance(entry, ForceKeys) and entry.direction is not None:
            self.values.refuse(_is_a_magnitude(), (*path, "value"), entry.value or "")
        return loads

    def _ends(self, entry: LoadKeys, path: KeyPath) -> tuple[Place, Place] | None:
        values, layout = self.values, self.places.layout
        start = self.place(entry.start or "", (*path, "from"))
        end = self.place(entry.end or "", (*path, "to"))
        if start is None or end is None or not layout.is_sound:
            return None
        if (
            start.member != end.member
            or abs(end.x - start.x) <= layout.members[end.member].tolerance
        ):
            values.refuse(tr("'from' and 'to' must be two different places on one shaft."), path)
            return None
        try:
            known(end.x - start.x)
        except Missing as missing:
            values.refuse(
                tr("A distributed load needs its length.") + " " + what_is_missing(missing), path
            )
            return None
        if self.places.is_doubled(start.member, *sorted((start.x, end.x))):
            values.refuse(_inside_two(), path)
        return start, end

    def _intensity(self, entry: LoadKeys, key: str, kind: Kind, path: KeyPath) -> float:
        text, path = getattr(entry, key), (*path, key)
        value = self.values.read(text, kind, path)
        if value < 0 and isinstance(entry, ForceKeys) and entry.direction is not None:
            return self.values.refuse(_is_a_magnitude(), path, text)
        return value

    def _single(self, text: str, path: KeyPath) -> Place | None:
        place = self.place(text, path)
        if place and place.point is None and self.places.is_doubled(place.member, place.x, place.x):
            self.values.refuse(_inside_two(), path, text)
        return place

    def place(self, text: str, path: KeyPath) -> Place | None:
        if not self.places.layout.points:
            return None
        try:
            return self.places.locate(text, path)
        except InputError as error:
            self.values.record(error, path)
        except Missing as missing:
            message = tr("Cannot tell where '{text}' is.", text=text)
            self.values.refuse(message + " " + what_is_missing(missing), path, text)
        return None


def _inside_two() -> str:
    return tr(
        "Two segments run side by side here, so it is not clear which takes the load. End one of"
        " them at a point there, and put the load at that point."
    )


def _is_a_magnitude() -> str:
    return tr("With 'direction', the value is a magnitude. Drop the minus sign or the direction.")
