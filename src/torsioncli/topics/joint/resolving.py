"""The keys of a joint, read into plain SI."""

import math
from contextlib import suppress
from typing import TypeVar

from torsioncli.messages import InputError, KeyPath, Refusal, marked, tr
from torsioncli.numerics.absent import MissingDatum, maybe
from torsioncli.numerics.scalars import root
from torsioncli.problem.counts import is_fixed, read_count
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.spelling import plain_characters
from torsioncli.sections.outline import magnitude
from torsioncli.topics.joint.joint import Fasteners, Joint, Plate, Vector, Weld
from torsioncli.topics.joint.keys import (
    FastenerKeys,
    JointCaseKeys,
    JointKeys,
    JointPlateKeys,
    WeldKeys,
)

_Entry = TypeVar("_Entry")

MOST_PARTS = 200  # fasteners with coordinates, or welds
_DIRECTIONS: dict[str, Vector] = {"right": (1, 0), "left": (-1, 0), "up": (0, 1), "down": (0, -1)}
_AXES = {"x": "right", "-x": "left", "y": "up", "-y": "down"}
_OWNERS = {
    "joint": marked("the joint"),
    "fasteners": marked("the fasteners"),
    "plate": marked("the plate"),
    "welds": marked("the welds"),
}
# For stand-ins. The holes of any plate leave most of its width.
_TYPICAL = {"force": 1e4, "count": 4.0, "holes": 1e-3, "diameter": 1e-5, "width": 1e3}
_TYPICAL_SIZE = 0.01
_JOINT: KeyPath = ("joint",)


def joint_keys(statement: Statement) -> JointKeys:
    assert isinstance(statement.keys, JointCaseKeys)
    return statement.keys.joint or JointKeys()


def resolve(statement: Statement, values: Values) -> Joint:
    """Read the keys. Raises one InputError with every independent fault."""
    keys = joint_keys(statement)
    if keys.fasteners is None and not keys.welds:
        message = tr(
            "A joint needs 'fasteners', such as {example}, or a list of 'welds'.",
            example="{count: 4, diameter: 20 mm}",
        )
        raise InputError(*values.faults, *Refusal(message, _JOINT).faults)
    if keys.fasteners is not None and keys.welds:
        message = tr(
            "Fasteners and welds do not share a load by the elastic method. Give 'fasteners' or"
            " 'welds', not both."
        )
        raise InputError(*values.faults, *Refusal(message, (*_JOINT, "welds")).faults)
    joint = _Reader(statement, keys, values).joint()
    if not values.faults:
        _refuse_what_cannot_hold(joint, keys, values)
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    return joint


def _refuse_what_cannot_hold(joint: Joint, keys: JointKeys, values: Values) -> None:
    turning = (*_JOINT, "at" if keys.at is not None else "moment")
    if not joint.is_placed and (keys.at is not None or joint.couple):
        message = (
            marked("'{key}' needs the place of each fastener: give 'points', not a 'count' alone.")
            if joint.fasteners
            else marked("'{key}' needs the place of each weld: give 'from' and 'to'.")
        )
        values.refuse(tr(message, key=turning[-1]), turning)
    elif joint.is_placed and joint.moment and not joint.polar_moment:
        message = tr("One fastener cannot resist a moment: the plate would turn about it.")
        values.refuse(message, turning)
    plate, fasteners = joint.plate, joint.fasteners
    if fasteners and plate.holes * fasteners.diameter >= plate.width:
        message = tr("The holes take up the whole width of the plate.")
        values.refuse(message, (*_JOINT, "plate", "width"))


class _Reader:
    def __init__(self, statement: Statement, keys: JointKeys, values: Values) -> None:
        self.statement, self.keys, self.values = statement, keys, values
        self.unit: float | None = None

    def joint(self) -> Joint:
        keys, values = self.keys, self.values
        force = 0.0
        if keys.force is not None or keys.moment is None or keys.at or keys.along or keys.direction:
            force = self._force()
        couple = 0.0
        if keys.moment is not None:
            couple = values.read(keys.moment, kinds.MOMENT, (*_JOINT, "moment"))
        if keys.unit is not None:
            self.unit = values.positive(f"1 {keys.unit}", kinds.SIZE, (*_JOINT, "unit"))
        fasteners = None if keys.fasteners is None else self._fasteners(keys.fasteners)
        welds = self._welds()
        at = None if keys.at is None else self._point(keys.at, (*_JOINT, "at"))
        plate = self._plate(keys.plate or JointPlateKeys(), fasteners)
        allowed = {
            key: values.positive(text, kinds.STRESS, (*_JOINT, key))
            for key in ("tau_adm", "bearing_adm", "sigma_adm")
            if (text := getattr(keys, key)) is not None
        }
        if welds and "bearing_adm" in allowed:
            message = tr("A weld has no bearing stress. 'tau_adm' limits the stress on its throat.")
            values.refuse(message, (*_JOINT, "bearing_adm"))
        return Joint(force, self._direction(), at, couple, fasteners, welds, plate, allowed)

    def _force(self) -> float:
        text, path = self.keys.force, (*_JOINT, "force")
        if text is None and self.keys.moment is None:
            return self._absent(path)
        force = self.values.read(text, kinds.FORCE, path)
        if force < 0:
            message = tr("'force' is a magnitude. Say which way it points with 'direction'.")
            return self.values.refuse(message, path, text or "")
        return force

    def _direction(self) -> Vector:
        keys, values, path = self.keys, self.values, (*_JOINT, "along")
        if keys.along is None:
            return _DIRECTIONS[keys.direction or "down"]
        if keys.direction is not None:
            self._refuse_both("direction", path)
        word = plain_characters("".join(keys.along)).lower().removeprefix("+")
        if word in _AXES:
            return _DIRECTIONS[_AXES[word]]
        x, y, z = 0.0, 0.0, float(word in ("z", "-z"))
        if len(keys.along) in (2, 3):
            try:
                parts = {text: values.quantity(text, path) for text in keys.along}
                kind = next((p.kind for p in parts.values() if not p.is_plain_zero), kinds.NUMBER)
                x, y, z, *_ = *(parts[text].require(kind, text) for text in keys.along), 0.0
            except InputError as error:
                return values.record(error, path), 0.0
        if z:
            message = tr("A joint is loaded in its own plane: a force along z is not modelled.")
        elif length := magnitude(x, y):
            return x / length, y / length
        else:
            message = tr("'along' is x, y, or two components that are not both zero: [3, -4].")
        return values.refuse(message, path), 0.0

    def _fasteners(self, keys: FastenerKeys) -> Fasteners:
        values, path = self.values, (*_JOINT, "fasteners")
        typed = self._few(keys.points or [], (*path, "points"))
        points = [self._point(point, (*path, "points", i)) for i, point in enumerate(typed)]
        for index, point in enumerate(points):
            if point in points[:index] and not math.isnan(sum(point)):
                message = tr("Two fasteners are at the same point.")
                values.refuse(message, (*path, "points", index))
        number: float = len(points)
        if keys.count is not None:
            count = read_count(keys.count, self.statement, values, (*path, "count"))
            if points and count != number and not math.isnan(count):
                message = tr("'count' is not the number of 'points', which is {n}.", n=number)
                values.refuse(message, (*path, "count"))
            number = number or count
        planes = read_count(
            keys.shear_planes or "1", self.statement, values, (*path, "shear_planes")
        )
        diameter = self._positive(keys.diameter, kinds.SIZE, (*path, "diameter"))
        return Fasteners(number or self._absent((*path, "count")), tuple(points), diameter, planes)

    def _plate(self, keys: JointPlateKeys, fasteners: Fasteners | None) -> Plate:
        values, path = self.values, (*_JOINT, "plate", "holes")
        thickness = self._positive(keys.thickness, kinds.SIZE, (*path[:-1], "thickness"))
        width = self._positive(keys.width, kinds.SIZE, (*path[:-1], "width"))
        if fasteners is None:
            if keys.holes is not None:
                values.refuse(tr("A welded plate has no holes."), path)
            return Plate(thickness, width, 0.0)
        count = self.keys.fasteners and self.keys.fasteners.count
        is_settled = not count or is_fixed(count, self.statement, values)
        number = maybe(fasteners.number) if is_settled else None
        if keys.holes is None:
            return Plate(thickness, width, 1 if number == 1 else self._absent(path))
        holes = read_count(keys.holes, self.statement, values, path)
        if number is not None and holes > number:
            values.refuse(tr("There are more holes across the plate than fasteners."), path)
        return Plate(thickness, width, holes)

    def _welds(self) -> tuple[Weld, ...]:
        typed = self._few(self.keys.welds, (*_JOINT, "welds"))
        are_sized = any(weld.throat or weld.leg for weld in typed)
        return tuple(
            self._weld(weld, (*_JOINT, "welds", index), needs_size=are_sized)
            for index, weld in enumerate(typed)
        )

    def _weld(self, keys: WeldKeys, path: KeyPath, *, needs_size: bool) -> Weld:
        """Welds that all lack a size are taken to be alike."""
        values, ends, leg = self.values, tuple[Vector, ...](), None
        if keys.start is not None and keys.end is not None:
            ends = self._point(keys.start, (*path, "from")), self._point(keys.end, (*path, "to"))
            length = magnitude(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1])
            if keys.length is not None:
                self._refuse_both("to", (*path, "length"))
            elif not length:
                values.refuse(tr("The two ends of this weld are the same point."), (*path, "to"))
        elif keys.start is None and keys.end is None and keys.length is not None:
            length = values.positive(keys.length, kinds.SIZE, (*path, "length"))
        else:
            message = tr("A weld needs 'from' and 'to', each as [x, y], or a 'length' alone.")
            length = values.refuse(message, path)
        if keys.leg is not None:
            if keys.throat is not None:
                self._refuse_both("throat", (*path, "leg"))
            leg = values.positive(keys.leg, kinds.SIZE, (*path, "leg"))
            throat = leg / root(values.quantity("2").value)  # so that a closed form has √2
        elif keys.throat is not None:
            throat = values.positive(keys.throat, kinds.SIZE, (*path, "throat"))
        elif needs_size:
            throat = values.refuse(tr("Give this weld a 'throat' or a 'leg', as the others."), path)
        else:
            throat = self._absent((*_JOINT, "welds", "throat"))
        return Weld(ends, length, throat, leg)

    def _point(self, typed: list[str], path: KeyPath) -> Vector:
        if len(typed) != 2:
            return self.values.refuse(tr("A point has two coordinates, as [x, y]."), path), 0.0
        return self._coordinate(typed[0], (*path, 0)), self._coordinate(typed[1], (*path, 1))

    def _coordinate(self, text: str, path: KeyPath) -> float:
        values = self.values
        with suppress(InputError):  # it is reported when it is read as a length
            quantity = values.quantity(text)
            if not any(quantity.dimension) and not quantity.is_plain_zero:
                if self.unit is not None:
                    return values.read(text, kinds.NUMBER, path) * self.unit
                message = tr("Give the coordinates a unit, or add 'unit: mm' to the joint.")
                # It is said once, and the rest are read as if it were there.
                self.unit = values.refuse(message, path, text)
                return self.unit
        return values.read(text, kinds.SIZE, path)

    def _few(self, entries: list[_Entry], path: KeyPath) -> list[_Entry]:
        if len(entries) > MOST_PARTS:
            raise Refusal(tr("A joint may have at most 200 points or welds."), path)
        return entries

    def _positive(self, text: str | None, kind: Kind, path: KeyPath) -> float:
        return self._absent(path) if text is None else self.values.positive(text, kind, path)

    def _absent(self, path: KeyPath) -> float:
        key, owner = str(path[-1]), str(path[-2])
        datum = MissingDatum(key, "problem", tr(_OWNERS[owner]), path[:-1])
        return self.values.absent(datum, _TYPICAL.get(key, _TYPICAL_SIZE), owner)

    def _refuse_both(self, one: str, path: KeyPath) -> None:
        message = tr("Give '{one}' or '{other}', not both.", one=one, other=path[-1])
        self.values.refuse(message, path)
