"""The loads as the problem states them, which the solver has split into components."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from torsioncli.mechanics.actions import ABOUT_X, ACTION_OF, Freedom
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.numerics.polynomials import derivative, roots
from torsioncli.topics.member.figure.views import Purpose, View
from torsioncli.topics.member.resolving.directions import DIRECTIONS, FORCES, Vector, read_direction

_CURVE_STEPS = 48


class Force(NamedTuple):
    """A point force, whose `value` is signed along `direction`."""

    place: Place
    value: float
    direction: Vector
    offset: tuple[float, float] = (0.0, 0.0)  # y and z
    cause: str = ""  # as of a PointLoad
    letter: str = ""  # in place of a value that has to be worked out

    def along(self, freedom: Freedom) -> float:
        return self.value * self.direction[FORCES.index(freedom)]


class Wheel(NamedTuple):
    """A gear or a pulley that applies a torque."""

    place: Place
    radius: float
    pressure_angle: float | None
    tension_ratio: float | None
    direction: Vector  # of the tangential force, or of the pull


class Spread(NamedTuple):
    """A distributed load. `profile` is (fraction of the way, intensity); two, if it is linear."""

    start: Place
    end: Place
    profile: list[tuple[float, float]]
    formula: str = ""
    is_weight: bool = False

    @property
    def peak(self) -> tuple[float, float]:
        return max(self.profile, key=lambda point: abs(point[1]))


def point_loads(view: View, freedom: Freedom) -> list[PointLoad]:
    """List the point loads, with those of `carries` and without those that an offset adds."""
    structure = view.structure
    loads = [load for load in structure.loads_on(freedom) if load.cause != "offset"]
    action = ACTION_OF[freedom]
    if freedom in structure.carried and not action.is_lengthwise:
        first, last = structure.end_places
        value = structure.carried[freedom] * (1 if freedom is action.freedoms[0] else -1)
        loads += [
            PointLoad(freedom, place, sense * value, cause="carries")
            for place, sense in ((first, 1), (last, -1))
        ]
    return loads


def forces(view: View) -> list[Force]:
    """List the point forces, with those along one axis at one place added up."""
    resolved, found = view.solved.model.resolved, list[Force]()
    values = resolved.values
    for entry in resolved.keys.forces:
        if entry.at is not None:
            place, value = resolved.places.locate(entry.at, ()), values.quantity(entry.value or "")
            arms = (entry.offset.y, entry.offset.z) if entry.offset else (None, None)
            y, z = (values.quantity(text).value if text else 0.0 for text in arms)
            direction = read_direction(entry, values, ()) or DIRECTIONS["up"]
            found.append(Force(place, value.value, direction, (y, z)))
    for freedom, name in zip(FORCES, ("right", "up", "front"), strict=True):
        found += [
            Force(load.place, load.value, DIRECTIONS[name], cause=load.cause)
            for load in point_loads(view, freedom)
            if load.cause == "carries" or (load.cause and view.purpose is not Purpose.STATEMENT)
        ]
    if view.purpose is Purpose.STATEMENT:
        found += _pulls(view)
    net: dict[tuple[int, Vector, tuple[float, float], str], Force] = {}
    for force in found:
        x, y, z = force.direction
        if force.direction < (0, 0, 0):
            force = force._replace(value=-force.value, direction=(-x, -y, -z))
        key = view.solution.mesh.station(force.place), force.direction, force.offset, force.cause
        net[key] = force._replace(value=net[key].value + force.value) if key in net else force
    return [net[key] for key in sorted(net) if net[key].value]


def _pulls(view: View) -> Iterator[Force]:
    """The way that each gear or belt is said to push, which is all that a statement tells."""
    pulls = [(wheel.place, wheel.direction, wheel.tension_ratio) for wheel in wheels(view)]
    for pair in view.structure.constraints:
        if pair.drive:
            place = view.structure.points[pair.first]
            pulls.append((place, (0.0, *pair.drive.direction), pair.drive.tension_ratio))
    for place, direction, ratio in pulls:
        yield Force(place, 1.0, direction, cause="drive", letter="F₁ + F₂" if ratio else "Ft")


def wheels(view: View) -> Iterator[Wheel]:
    resolved = view.solved.model.resolved
    for entry in resolved.keys.torques:
        if entry.at is not None and (text := entry.radius or entry.diameter):
            angle, ratio = (
                resolved.values.quantity(typed).value if typed else None
                for typed in (entry.pressure_angle, entry.tension_ratio)
            )
            radius = resolved.values.quantity(text).value / (1 if entry.radius else 2)
            direction = read_direction(entry, resolved.values, ()) or DIRECTIONS["up"]
            yield Wheel(resolved.places.locate(entry.at, ()), radius, angle, ratio, direction)


def spreads(view: View, freedom: Freedom) -> list[Spread]:
    """List the distributed loads, joining the spans of a fitted formula or a uniform weight."""
    runs: list[list[DistributedLoad]] = []
    loads = view.structure.distributed_on(freedom)
    for load in sorted(loads, key=lambda load: load.weight_of is None):
        if runs and _goes_on(runs[-1][-1], load):
            runs[-1].append(load)
        else:
            runs.append([load])
    return [_spread(view, run) for run in runs]


def _goes_on(before: DistributedLoad, load: DistributedLoad) -> bool:
    if before.end != load.start:
        return False
    if before.weight_of and load.weight_of:
        return not (before.curve or load.curve) and before.value == load.value
    return before.is_fitted and load.is_fitted and load.start.point is None


def _spread(view: View, run: list[DistributedLoad]) -> Spread:
    first, start, end = run[0], run[0].start, run[-1].end
    is_weight = first.weight_of is not None
    if (len(run) == 1 or is_weight) and not first.curve:
        last = first.value if first.value_end is None else first.value_end
        return Spread(start, end, [(0.0, first.value), (1.0, last)], is_weight=is_weight)
    length, profile = float(end.x - start.x), []
    for load in run:
        span = float(load.end.x - load.start.x)
        count = max(round(_CURVE_STEPS * span / length), 1)
        places = {span * i / count for i in range(count + 1)}
        places.update(map(float, roots(derivative(load.curve), span)) if load.curve else ())
        before = float(load.start.x - start.x)
        profile += [((before + s) / length, load.intensity(s)) for s in sorted(places)]
    formula = "" if is_weight else _formula(view, first.freedom, start, end)
    return Spread(start, end, profile, formula, is_weight)


def _formula(view: View, freedom: Freedom, start: Place, end: Place) -> str:
    """Return the formula of a load as typed; nothing, if several lie over that span."""
    resolved, station = view.solved.model.resolved, view.solution.mesh.station
    keys, span = resolved.keys, {station(start), station(end)}
    texts = [
        entry.value or ""
        for entry in (keys.torques if freedom is ABOUT_X else keys.forces)
        if entry.start and entry.end and "x" in (entry.value or "")
        if {station(resolved.places.locate(text, ())) for text in (entry.start, entry.end)} == span
    ]
    return texts[0] if len(texts) == 1 else ""


def as_written(expression: str) -> str:
    """Write a typed expression in a book's signs, without the minus that its arrow shows."""
    text = expression.strip()
    if text.startswith("-") and not {"+", "-"} & set(text[1:]):
        text = text[1:]
    for typed, sign in (("**", "^"), ("*", "·"), ("pi·", "π·"), ("·pi", "·π")):
        text = text.replace(typed, sign)
    for digit, raised in ("2²", "3³"):
        parts = text.split(f"^{digit}")
        text = parts[0] + "".join(
            (f"^{digit}" if part[:1] in set("0123456789.,") else raised) + part
            for _, part in pairwise(parts)
        )
    return text
