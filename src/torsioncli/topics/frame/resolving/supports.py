"""The supports of a frame, as a hold for each movement, and its hinges."""

import math
from collections.abc import Iterator

from torsioncli.mechanics.frame.structure import MOVEMENTS, Frame, FrameSupport, Hinge, Hold
from torsioncli.mechanics.frame.vectors import Axes, X, Y, Z
from torsioncli.messages import KeyPath, listed, tr
from torsioncli.messages.suggestions import bare
from torsioncli.numerics.angles import of_twice
from torsioncli.problem.reading.spellings import as_typed
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.topics.frame.keys import FrameKeys, FrameSupportKeys, frame_keys
from torsioncli.topics.frame.resolving.points import unknown_point

_HELD = {
    "fixed": MOVEMENTS,
    "guided": tuple(movement for movement in MOVEMENTS if movement != "y"),
    "pin": ("x", "y", "z"),
    "fork": ("y", "z", "rotation_x"),
    "roller": ("y", "z"),
    "bearing": ("y", "z"),
}
# For each movement: the key that imposes it, that key's sense, and the key of a spring.
_KEYS = {
    "x": ("displacement", 1, "axial_stiffness"),
    "y": ("settlement", -1, "stiffness"),
    "rotation_x": ("twist", 1, "torsional_stiffness"),
    "rotation_z": ("slope", 1, "rotational_stiffness"),
}


def read_supports(statement: Statement, frame: Frame, values: Values) -> Iterator[FrameSupport]:
    for point, typed in frame_keys(statement).supports.items():
        path = ("supports", point)
        entry = FrameSupportKeys.model_construct(type=typed) if isinstance(typed, str) else typed
        if point not in frame.points:
            values.refuse(unknown_point(point, frame.points), path, point)
        elif entry.type is not None and entry.holds is not None:
            values.not_both("type", "holds", path)
        elif entry.type is None and entry.holds is None:
            message = tr(
                "A support needs its 'type', such as fixed, pin or roller, or its 'holds'."
            )
            values.refuse(message, path)
        else:
            if entry.twist and not entry.slope and frame.is_flat and _is_a_giro(statement, path):
                entry = entry.model_copy(update={"slope": entry.twist, "twist": None})
            yield _support(point, entry, values, path)


def _is_a_giro(statement: Statement, path: KeyPath) -> bool:
    """Tell whether a support's twist was typed as `giro`, which in a plane frame is its slope."""
    data = statement.problem.document.data if statement.problem else {}
    return bare(str(as_typed(data, statement.full_path((*path, "twist")))[0][-1])) == "giro"


def _support(point: str, entry: FrameSupportKeys, values: Values, path: KeyPath) -> FrameSupport:
    incline, axes = 0.0, Axes(X, Y, Z)
    if entry.incline is not None:
        incline = values.read(entry.incline, kinds.ANGLE, (*path, "incline"))
        if not math.isnan(incline):
            axes = Axes.along((*of_twice(incline / 2), 0), is_flat=True)
    held, holds = _HELD[entry.type] if entry.type else entry.holds or (), []
    for index, movement in enumerate(MOVEMENTS):
        imposed = stiffness = None
        if movement in _KEYS:
            moved, sense, spring = _KEYS[movement]
            if (text := getattr(entry, moved)) is not None:
                kind = kinds.ANGLE if index > 2 else kinds.DEFLECTION
                imposed = sense * values.read(text, kind, (*path, moved)) + 0.0
            if (text := getattr(entry, spring)) is not None:
                kind = kinds.STIFFNESS if index > 2 else kinds.LINEAR_STIFFNESS
                stiffness = values.positive(text, kind, (*path, spring))
        if movement in held or imposed is not None or stiffness is not None:
            holds.append(Hold(point, movement, axes[index % 3], imposed, stiffness))
    if not holds:
        values.refuse(tr("This support holds nothing. Give it a spring, or remove it."), path)
    return FrameSupport(point, entry.type or "holds", tuple(holds), incline)


def read_hinges(keys: FrameKeys, frame: Frame, values: Values) -> Iterator[Hinge]:
    holds = (hold for support in frame.supports for hold in support.holds)
    fixed = {hold.point for hold in holds if hold.movement == "rotation_z"}
    for index, entry in enumerate(keys.hinges):
        path = ("hinges", index)
        point, name = (entry, None) if isinstance(entry, str) else (entry.at, entry.segment)
        if point is None:
            values.lacks("at", "B", path)
            continue
        if point not in frame.points:
            values.refuse(unknown_point(point, frame.points), path, point)
            continue
        segments = [member for member in frame.meeting[point] if member.bends]
        named = [m.name for m in segments if name in (m.name, "".join(reversed(m.ends)))]
        if not segments:
            message = tr("This hinge affects nothing: only bars meet at {point}.", point=point)
            values.warn(message, path, point)
            yield Hinge(point)
        elif name is not None and not named:
            message = tr(
                "No segment '{name}' ends at {point}. Name one of them: {names}.",
                name=name,
                point=point,
                names=listed([member.name for member in segments], either=True),
            )
            values.refuse(message, (*path, "segment"), name)
        elif name is None and point in fixed:
            message = tr(
                "{point} cannot be both fixed and a hinge. For a hinged support, use 'pin'.",
                point=point,
            )
            values.refuse(message, path, point)
        else:
            yield Hinge(point, named[0] if named else None)
