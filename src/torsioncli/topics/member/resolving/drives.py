"""What joins members, and how fast they turn: gears, belts, couplings and speeds."""

import math

from torsioncli.mechanics.actions import ABOUT_X, ALONG_X
from torsioncli.mechanics.failures import LockedRing
from torsioncli.mechanics.gearing import gearing
from torsioncli.mechanics.structure import Constraint, Gap
from torsioncli.messages import KeyPath, tr
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.sections.reader import refuse_diameter_sign
from torsioncli.topics.member.entry_keys import GearKeys
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.directions import read_drive
from torsioncli.topics.member.resolving.layout import Layout
from torsioncli.topics.member.resolving.places import is_point
from torsioncli.topics.member.resolving.supports import read_gap


def read_constraints(keys: MemberKeys, layout: Layout, values: Values) -> tuple[Constraint, ...]:
    constraints: list[tuple[Constraint, KeyPath]] = []
    for index, gears in enumerate(keys.gears):
        path = ("gears", index)
        pair = _two_shafts(gears.between, layout, values, path)
        radii, teeth = _wheel_sizes(gears, values, path)
        sizes, drive = radii or teeth, read_drive(gears, values, path)
        if drive and teeth and not radii:
            values.refuse(tr("The force between gears needs their 'radii' or 'diameters'."), path)
        kind = _kind_of_pair(gears, values, path)
        is_ring = kind == "internal" and radii is not None and radii[0] > radii[1]
        if drive and drive.tan_pressure_angle and is_ring:
            # The teeth of a ring are pushed away from its axis.
            drive = drive._replace(tan_pressure_angle=-drive.tan_pressure_angle)
        if pair and sizes:
            ratio = sizes[0] / sizes[1] * (-1 if kind == "external" else 1)
            constraints.append(
                (Constraint(*pair, kind, ratio, None, radii, teeth, drive=drive), path)
            )
    for index, coupling in enumerate(keys.couplings):
        path = ("couplings", index)
        pair, misfit = _two_shafts(coupling.between, layout, values, path), None
        if coupling.misfit is not None:
            misfit = values.read(coupling.misfit, kinds.ANGLE, (*path, "misfit"))
        if pair:
            joined = Constraint(*pair, "coupling", 1.0, misfit, passes=(ABOUT_X, ALONG_X))
            if coupling.gap is not None:
                joined = _with_gap(joined, coupling.gap, keys, layout, values, (*path, "gap"))
            constraints.append((joined, path))
    found = tuple(constraint for constraint, _ in constraints)
    try:
        if found:
            gearing(len(layout.members), layout.points, found)
    except LockedRing as locked:
        message = tr(
            "These gears close a ring whose ratios disagree, so the train locks and cannot turn."
        )
        values.refuse(message, constraints[locked.constraint][1])
        return ()
    return found


def _kind_of_pair(gears: GearKeys, values: Values, path: KeyPath) -> str:
    """Return external, internal or belt. A tension ratio makes it a belt."""
    if gears.tension_ratio is not None:
        if "type" in gears.model_fields_set and gears.type != "belt":
            message = tr("Gears have no 'tension_ratio'. For a belt, write 'type: belt'.")
            values.refuse(message, (*path, "tension_ratio"))
        return "belt"
    if gears.type == "belt" and gears.pressure_angle is not None:
        values.refuse(tr("A belt has no 'pressure_angle'."), (*path, "pressure_angle"))
    return gears.type


def _with_gap(
    coupling: Constraint,
    text: str,
    keys: MemberKeys,
    layout: Layout,
    values: Values,
    path: KeyPath,
) -> Constraint:
    play, is_angle = read_gap(text, values, path)
    if is_angle or math.isnan(play):
        misfit = coupling.misfit or 0.0
        return coupling._replace(gap=Gap(ABOUT_X, misfit - play, misfit + play, shift=misfit))
    if coupling.misfit is not None:
        values.refuse(tr("Across a gap no torque passes, so 'misfit' has no meaning."), path, text)
    first, second = (layout.members[layout.points[point].member].points for point in coupling.ends)
    if plate := _plate_of_nested_springs(coupling, keys, layout):
        is_low = (plate == coupling.first) == (coupling.first == first[0])
        gap = Gap(ALONG_X, 0.0 - play, None) if is_low else Gap(ALONG_X, None, play)
        return coupling._replace(passes=(), gap=gap)
    if coupling.ends == (first[-1], second[0]):
        return coupling._replace(passes=(), gap=Gap(ALONG_X, 0.0 - play, None))
    if coupling.ends != (first[0], second[-1]):
        message = tr("A gap lies between the end of one bar and the start of the next.")
        if any(segment.spring for member in layout.members for segment in member.segments):
            message += " " + tr("For one spring inside another, load the end of the longer alone.")
        values.refuse(message, path)
    return coupling._replace(passes=(), gap=Gap(ALONG_X, None, play))


def _plate_of_nested_springs(coupling: Constraint, keys: MemberKeys, layout: Layout) -> str | None:
    """Find the loaded end of two springs that end on the same side, which meets the other."""
    ends = coupling.first, coupling.second
    members = [layout.members[layout.points[point].member] for point in ends]
    are_level = any(ends == (members[0].points[i], members[1].points[i]) for i in (0, -1))
    has_spring = any(segment.spring for member in members for segment in member.segments)
    loaded = {force.at for force in keys.forces}.intersection(ends)
    return loaded.pop() if are_level and has_spring and len(loaded) == 1 else None


def _two_shafts(
    between: list[str] | None, layout: Layout, values: Values, path: KeyPath
) -> tuple[str, str] | None:
    path = (*path, "between")
    if between is None or len(between) != 2:
        values.refuse(tr("Name two points, as in 'between: [B, C]'."), path)
        return None
    first, second = between
    if not all([is_point(point, layout, values, path) for point in between]):  # noqa: C419
        return None
    if layout.points[first].member == layout.points[second].member:
        message = tr(
            "{one} and {other} are on the same shaft. Give each shaft its own points, with"
            " 'from' and 'to'.",
            one=first,
            other=second,
        )
        values.refuse(message, path)
        return None
    return first, second


def _wheel_sizes(
    gears: GearKeys, values: Values, path: KeyPath
) -> tuple[tuple[float, float] | None, tuple[float, float] | None]:
    """The radii and the teeth, of which at least one is due."""
    sizes: dict[str, tuple[float, float]] = {}
    for key, kind in (("radii", kinds.SIZE), ("diameters", kinds.SIZE), ("teeth", kinds.NUMBER)):
        texts = getattr(gears, key)
        if texts is not None and len(texts) != 2:
            message = tr("'{key}' needs two values.", key=key)
            values.refuse(
                message + " " + tr("If a comma split a value, put quotes round it."), (*path, key)
            )
            return None, None
        if texts is not None:
            first, second = (
                values.positive(text, kind, (*path, key, i)) for i, text in enumerate(texts)
            )
            for text, radius in zip(texts, (first, second), strict=True) if key == "radii" else ():
                refuse_diameter_sign(values, text, radius, (*path, key), key)
            sizes[key] = (first / 2, second / 2) if key == "diameters" else (first, second)
    radii, teeth = sizes.get("radii") or sizes.get("diameters"), sizes.get("teeth")
    if not sizes or ("radii" in sizes and "diameters" in sizes):
        values.refuse(tr("Give the gears' 'radii', 'diameters' or 'teeth'."), path)
    elif radii and teeth and abs(radii[0] / radii[1] * teeth[1] / teeth[0] - 1) > 1e-3:
        values.refuse(tr("The teeth and the sizes give different ratios."), (*path, "teeth"))
    return radii, teeth


def read_speeds(
    keys: MemberKeys, layout: Layout, values: Values, constraints: tuple[Constraint, ...]
) -> tuple[float | None, ...]:
    """The speed of each shaft, passed through gears and couplings."""
    if keys.speed is None or not layout.members:
        return (None,) * len(layout.members)
    by_point = (
        keys.speed if isinstance(keys.speed, dict) else {layout.members[0].points[0]: keys.speed}
    )
    gears = gearing(len(layout.members), layout.points, constraints)
    of_train: dict[int, float] = {}
    for point, text in by_point.items():
        path = ("speed", point) if isinstance(keys.speed, dict) else ("speed",)
        speed = values.read(text, kinds.SPEED, path)
        if speed == 0:
            speed = values.refuse(tr("A speed cannot be zero."), path, text)
        if not is_point(point, layout, values, path):
            return (math.nan,) * len(layout.members)
        train, ratio = gears[layout.points[point].member]
        if abs(of_train.setdefault(train, speed / ratio) * ratio / speed - 1) > 1e-3:
            values.refuse(
                tr("This speed disagrees with the one before it, through the gear ratios."),
                path,
                text,
            )
    return tuple(of_train[train] * ratio if train in of_train else None for train, ratio in gears)
