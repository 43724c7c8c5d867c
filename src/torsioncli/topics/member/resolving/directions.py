"""Which way a force points, and how a gear or a belt presses on its shaft."""

import math
import re
from typing import TypeAlias

from torsioncli.mechanics.actions import ALONG_X, ALONG_Y, ALONG_Z, Freedom
from torsioncli.mechanics.structure import Drive
from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.numerics.scalars import coincide, root
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.spelling import plain_characters
from torsioncli.topics.member.entry_keys import ForceKeys, PointingKeys, WheelKeys

Vector: TypeAlias = tuple[float, float, float]  # (x, y, z), of unit length

DIRECTIONS: dict[str, Vector] = {
    "right": (1, 0, 0),
    "left": (-1, 0, 0),
    "up": (0, 1, 0),
    "down": (0, -1, 0),
    "front": (0, 0, 1),
    "back": (0, 0, -1),
}
_AXES = {"x": "right", "-x": "left", "y": "up", "-y": "down", "z": "front", "-z": "back"}
_ZERO = re.compile(r"[-+]?0+([.,]0*)?( *[^\W\d]+)?")  # as typed, with any unit
FORCES = (ALONG_X, ALONG_Y, ALONG_Z)


def _axis(along: list[str]) -> Vector | None:
    word = plain_characters(along[0]).lower().removeprefix("+") if len(along) == 1 else ""
    return DIRECTIONS[_AXES[word]] if word in _AXES else None


def typed_axis(force: ForceKeys) -> str | None:
    """Return x, y or z; or None, if the force is given by its components."""
    vector = _axis(force.along) if force.along else DIRECTIONS[force.direction or "up"]
    return vector and next(axis for axis, part in zip("xyz", vector, strict=True) if part)


def is_axial(force: ForceKeys) -> bool:
    """Tell whether a force, as it is typed, can only stretch the member."""
    along = force.along or []
    is_along_x = len(along) == 3 and all(map(_ZERO.fullmatch, along[1:]))
    return force.offset is None and (is_along_x or typed_axis(force) == "x")


def read_direction(entry: PointingKeys, values: Values, path: KeyPath) -> Vector | None:
    """Read a unit vector. Return None if the entry has neither `direction` nor `along`."""
    if entry.along is None:
        return DIRECTIONS[entry.direction] if entry.direction else None
    if entry.direction is not None:
        values.not_both("direction", "along", path)
    path = (*path, "along")
    if vector := _axis(entry.along):
        return vector
    if len(entry.along) == 3:
        try:
            parts = [values.quantity(text, path) for text in entry.along]
            kind = next((part.kind for part in parts if not part.is_plain_zero), kinds.NUMBER)
            x, y, z = (p.require(kind, text) for p, text in zip(parts, entry.along, strict=True))
        except InputError as error:
            return values.record(error, path), 0, 0
        if length := root(x * x + y * y + z * z):
            return x / length, y / length, z / length
    message = tr(
        "'along' is x, y, z, or three components that are not all zero, as in [5, -12, 0]."
    )
    return values.refuse(message, path), 0, 0


def components(vector: Vector) -> dict[Freedom, float]:
    """Return the components that are not zero."""
    return {freedom: part for freedom, part in zip(FORCES, vector, strict=True) if is_present(part)}


def is_present(value: float) -> bool:
    """Tell whether it is other than zero. Where a given is zero, a closed form says so."""
    if not value:
        coincide(value, 0.0)
    return bool(value)


def read_drive(entry: WheelKeys, values: Values, path: KeyPath) -> Drive | None:
    """Read how a wheel presses on its shaft. Return None if the entry does not say."""
    vector = read_direction(entry, values, path)
    tangent = ratio = None
    if entry.pressure_angle is not None:
        key = (*path, "pressure_angle")
        angle = values.read(entry.pressure_angle, kinds.ANGLE, key)
        if angle < 0 or angle >= math.pi / 2:
            angle = values.refuse(tr("A pressure angle is from 0 to below 90 deg."), key)
        tangent = values.scalars.apply(math.tan, angle)
    if entry.tension_ratio is not None:
        key = (*path, "tension_ratio")
        ratio = values.read(entry.tension_ratio, kinds.NUMBER, key)
        if ratio <= 1:
            message = tr("The tension ratio is the tight side's over the slack side's, so above 1.")
            ratio = values.refuse(message, key, entry.tension_ratio)
        if tangent is not None:
            values.not_both("pressure_angle", "tension_ratio", path)
    if vector is None:
        return None
    if vector[0] and not math.isnan(vector[0]):
        message = tr(
            "A gear or a belt pulls across its shaft: up, down, front or back, not along x."
        )
        values.refuse(message, (*path, "along" if entry.along else "direction"))
    return Drive(vector[1:], tangent, ratio)
