"""Supports, as a restraint for each freedom; the rods that a member hangs on; and hinges."""

import math
import re
from collections.abc import Sequence

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    GLOBAL_AXES,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.solution import rod_spring
from torsioncli.mechanics.structure import Gap, Restraint, Support, SupportRod
from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.topics.member.entry_keys import SupportKeys, rod_names
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.layout import Layout, name_is_taken, with_initial_strain
from torsioncli.topics.member.resolving.places import is_point
from torsioncli.topics.member.resolving.sections import Sections
from torsioncli.topics.member.resolving.springs import as_spring

_DISTANCE = re.compile(r"0|[0-9][0-9.,]* ?[a-z]+")
_ACROSS = (ALONG_Y, ALONG_Z)
_HELD = {
    "fixed": (ALONG_X, ABOUT_X, *_ACROSS, SLOPE_XY, SLOPE_XZ),
    "guided": (ALONG_X, ABOUT_X, ALONG_Z, SLOPE_XY, SLOPE_XZ),
    "pin": (ALONG_X, *_ACROSS),
    "fork": (ABOUT_X, *_ACROSS),
}
# For each freedom: the key that imposes a movement, its sense, and the key and kind of a spring.
_KEYS = {
    ABOUT_X: ("twist", 1, "torsional_stiffness", kinds.STIFFNESS),
    ALONG_X: ("displacement", 1, "axial_stiffness", kinds.LINEAR_STIFFNESS),
    ALONG_Y: ("settlement", -1, "stiffness", kinds.LINEAR_STIFFNESS),
    SLOPE_XY: ("slope", 1, "rotational_stiffness", kinds.STIFFNESS),
}


def read_supports(keys: MemberKeys, layout: Layout, values: Values) -> tuple[Support, ...]:
    supports = []
    for point, entry in keys.supports.items():
        path = ("supports", point)
        kind, holds = (entry, None) if isinstance(entry, str) else (entry.type, entry.holds)
        held = _HELD.get(kind, _ACROSS) if kind else [GLOBAL_AXES[name] for name in holds or ()]
        restraints = dict.fromkeys(held, Restraint())
        if not isinstance(entry, str):
            restraints |= _typed_restraints(entry, values, path)
        if kind is not None and holds is not None:
            values.not_both("type", "holds", path)
        elif kind is None and holds is None:
            message = tr(
                "A support needs its 'type', such as fixed, pin or roller, or its 'holds'."
            )
            values.refuse(message, path)
        elif not restraints:
            values.refuse(tr("This support holds nothing. Give it a spring, or remove it."), path)
        elif point not in layout.points and _DISTANCE.fullmatch(point):
            message = tr(
                "A support stands at a point, not at a distance. End a segment there, and write"
                " its point, as in 'supports: {{A: pin, B: roller}}'."
            )
            values.refuse(message, path, point)
        elif is_point(point, layout, values, path):
            support = Support(point, kind or "holds", restraints)
            if not isinstance(entry, str) and entry.gap is not None:
                support = _with_gap(support, entry.gap, layout, values, (*path, "gap"))
            supports.append(support)
    return tuple(supports)


def _typed_restraints(
    entry: SupportKeys, values: Values, path: KeyPath
) -> dict[Freedom, Restraint]:
    restraints = {}
    for freedom, (movement, sense, spring, kind) in _KEYS.items():
        imposed = stiffness = None
        if (text := getattr(entry, movement)) is not None:
            imposed = sense * values.read(text, freedom.movement_kind, (*path, movement)) + 0.0
        if (text := getattr(entry, spring)) is not None:
            stiffness = values.positive(text, kind, (*path, spring))
        if imposed is not None or stiffness is not None:
            restraints[freedom] = Restraint(imposed, stiffness)
    return restraints


def read_gap(text: str, values: Values, path: KeyPath) -> tuple[float, bool]:
    """Return a gap's size, and whether it is an angle. A bare 0 is a length."""
    try:
        is_angle = values.quantity(text, path).angle == 1
    except InputError as error:
        return values.record(error, path), False
    kind = kinds.ANGLE if is_angle else kinds.DEFLECTION
    return values.positive(text, kind, path, or_zero=True), is_angle


def _with_gap(
    support: Support, text: str, layout: Layout, values: Values, path: KeyPath
) -> Support:
    play, is_angle = read_gap(text, values, path)
    points = layout.members[layout.points[support.point].member].points
    sides = (-1, 1)
    if is_angle or math.isnan(play):
        freedom = ABOUT_X
    elif support.kind == "roller" and not support.holds(SLOPE_XY):
        freedom, sides = ALONG_Y, (-1, -1)
    elif support.kind == "fixed" and support.point in (points[0], points[-1]):
        freedom, sides = ALONG_X, (-1, -1) if support.point == points[0] else (1, 1)
    else:
        message = tr(
            "A gap that is a length goes on a 'fixed' end, for a wall beyond it, or on a plain"
            " 'roller', for one that lies below."
        )
        values.refuse(message, path, text)
        return support
    imposed, stiffness = support.restraint(freedom)
    low, high = ((imposed or 0.0) + side * play if side in sides else None for side in (-1, 1))
    return support.without(freedom)._replace(
        gap=Gap(freedom, low, high, stiffness, shift=imposed or 0.0)
    )


def read_rods(
    keys: MemberKeys, layout: Layout, values: Values, sections: Sections
) -> tuple[SupportRod, ...]:
    if not keys.rods:
        return ()
    if not keys.rods:
        return ()
    rods, taken = [], {*layout.points, *layout.paths, *keys.materials}
    for index, (entry, name) in enumerate(zip(keys.rods, rod_names(keys.rods), strict=True)):
        path = ("rods", index)
        if entry.at is None:
            values.lacks("at", "B", path)
            continue
        if name in taken:
            values.refuse(name_is_taken(name), (*path, "name"), name)
        taken.add(name)
        if entry.at in keys.supports:
            message = tr(
                "The reaction at {point} is that of its support and its rods together.",
                point=entry.at,
            )
            values.warn(message, (*path, "at"), entry.at)
        if entry.length is None:
            length = values.absent(MissingDatum("length", "rod", name, path), 1.0, path)
        else:
            length = values.positive(entry.length, kinds.LENGTH, (*path, "length"))
        segment = Segment(name, f"{name}′", entry.at, length, sections.of_rod(entry, name, path))
        segment = with_initial_strain(
            as_spring(segment)._replace(is_rod=True), entry, keys, values, path
        )
        if is_point(entry.at, layout, values, (*path, "at")):
            layout.paths[name] = path
            rods.append(SupportRod(entry.at, segment, entry.side == "above"))
    return tuple(rods)


def with_rods(supports: Sequence[Support], rods: Sequence[SupportRod]) -> tuple[Support, ...]:
    """The rods at a point are a spring along y, beside any support that is there."""
    by_point: dict[str, list[SupportRod]] = {}
    for rod in rods:
        by_point.setdefault(rod.point, []).append(rod)
    held = {support.point: support for support in supports}
    for point, at_point in by_point.items():
        support, spring = held.get(point, Support(point, "rod", {})), rod_spring(at_point)
        if support.holds(ALONG_Y):
            spring = support.restraints[ALONG_Y].beside(spring)
        elif support.gap and support.gap.freedom is ALONG_Y:
            support = support._replace(gap=support.gap._replace(rods=spring))
        else:
            support = support._replace(rods_alone=True)
        held[point] = support.with_restraint(ALONG_Y, spring)
    return tuple(held.values())


def read_hinges(
    keys: MemberKeys, layout: Layout, values: Values, supports: tuple[Support, ...]
) -> tuple[str, ...]:
    fixed = {
        support.point for support in supports if support.holds(SLOPE_XY) or support.holds(SLOPE_XZ)
    }
    for index, point in enumerate(keys.hinges):
        if is_point(point, layout, values, ("hinges", index)) and point in fixed:
            message = tr(
                "{point} cannot be both fixed and a hinge. For a hinged support, use 'pin'.",
                point=point,
            )
            values.refuse(message, ("hinges", index), point)
    return tuple(dict.fromkeys(keys.hinges))
