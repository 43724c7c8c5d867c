"""Slips with speeds and gears."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, RARE, USUAL, Variant, shown
from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, TORSION
from torsioncli.mechanics.gearing import gearing
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.solution import solve
from torsioncli.mechanics.structure import Constraint, Restraint, Structure, Support
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.slips.asked import Asked

_TURN = 2 * math.pi


def _at_speeds(structure: Structure, factors: list[float]) -> Structure:
    """Scale each shaft's speed, and with it every torque that comes from a power."""
    loads = (
        load if load.power is None else load._replace(value=load.value / factors[load.place.member])
        for load in structure.loads
    )
    speeds = (speed and speed * f for speed, f in zip(structure.speeds, factors, strict=True))
    return replace(structure, loads=tuple(loads), speeds=tuple(speeds))


def speed_unit(asked: Asked) -> Iterator[Variant]:
    speed = next(filter(None, asked.structure.speeds), None)
    typed = asked.solved.values.typed_units.get("speed")
    if speed is None:
        return
    is_converted = typed is None or typed.factor != 1
    if not (is_converted or "speed" in asked.names or asked.mark.truth.kind is kinds.SPEED):
        return
    in_hertz = typed is not None and math.isclose(typed.factor, _TURN)

    def fix(display: Display) -> str:
        turns = display.number(speed / _TURN * (1 if in_hertz else 60))
        formula = f"2π·{turns}" if in_hertz else f"2π·{turns}/60"
        return tr(
            "Here ω = {formula} = {value} rad/s.", formula=formula, value=display.number(speed)
        )

    mistake = tr("The speed was not turned into rad/s, which P = Tω needs.")
    # rpm as rad/s; turns a second without the 2π; the 60 left out, or put in for Hz
    factors = {
        60 / _TURN: LESS_USUAL if in_hertz else USUAL,
        1 / _TURN: USUAL,
        1 / 60 if in_hertz else 60.0: LESS_USUAL,
    }
    for factor, rarity in factors.items():
        alter = partial(_at_speeds, factors=[factor] * len(asked.structure.speeds))
        yield Variant(asked.reanalysis.altered(("speed", factor), alter), mistake, fix, rarity)


def _is_gear(constraint: Constraint) -> bool:
    return constraint.kind != "coupling"


def _inverted(structure: Structure, only: int | None, driver: int) -> Structure:
    """Invert one gear ratio, or all. `driver` is the shaft whose speed is given."""
    constraints = tuple(
        constraint._replace(ratio=1 / constraint.ratio) if only in (None, index) else constraint
        for index, constraint in enumerate(structure.constraints)
    )
    old, new = (
        gearing(len(structure.members), structure.points, t)
        for t in (structure.constraints, constraints)
    )
    changes = [after.ratio / before.ratio for before, after in zip(old, new, strict=True)]
    factors = [
        change / changes[driver] if gear.train == old[driver].train else change
        for gear, change in zip(old, changes, strict=True)
    ]
    return _at_speeds(replace(structure, constraints=constraints), factors)


def _with_tooth_torques(structure: Structure) -> Structure:
    """Add the gears' torques as loads: each shaft is then in balance without its gears."""

    loads = [
        PointLoad(ABOUT_X, structure.points[point], torque)
        for constraint, torques in solve(structure).constraint_forces(TORSION)
        if _is_gear(constraint)
        for point, torque in zip(constraint.ends, torques, strict=True)
    ]
    return replace(structure, loads=(*structure.loads, *loads))


def _ratio_fix(constraint: Constraint, display: Display) -> str:
    return tr(
        "{second} turns {ratio} times as far as {first}, and carries {inverse} times its torque.",
        first=constraint.first,
        second=constraint.second,
        ratio=display.number(abs(constraint.ratio)),
        inverse=display.number(1 / abs(constraint.ratio)),
    )


def gear_ratio_inverted(asked: Asked) -> Iterator[Variant]:
    structure, altered = asked.structure, asked.reanalysis.altered
    gears = {
        i: constraint
        for i, constraint in enumerate(structure.constraints)
        if abs(constraint.ratio) != 1
    }
    if not gears:
        return
    speed = asked.solved.model.keys.speed
    driver = structure.points[next(iter(speed))].member if speed and isinstance(speed, dict) else 0
    invert = partial(_inverted, only=None, driver=driver)
    mistake = tr("The gear ratio is upside down: the larger gear turns less and takes more torque.")
    fix = partial(_ratio_fix, next(iter(gears.values())))
    yield Variant(altered("gears inverted", invert), mistake, fix)
    if asked.solution.degree(TORSION) == 0 and "twist" in asked.names:

        def in_turns(true: Structure) -> Structure:
            return replace(_with_tooth_torques(true), constraints=invert(true).constraints)

        def in_torques(true: Structure) -> Structure:
            return replace(_with_tooth_torques(invert(true)), constraints=true.constraints)

        yield Variant(altered("turns inverted", in_turns), mistake, fix)
        yield Variant(altered("torques inverted", in_torques), mistake, fix, LESS_USUAL)
    if 1 < len(gears) <= MOST_PARTS:
        for index, constraint in gears.items():
            effect = altered(("inverted", index), partial(_inverted, only=index, driver=driver))
            yield Variant(effect, mistake, partial(_ratio_fix, constraint), RARE)


def _carried_gears(structure: Structure) -> list[str]:
    """The gear through which each shaft with no hold of its own gets its turn."""
    shaft_of = {name: place.member for name, place in structure.points.items()}
    reached = [shaft_of[s.point] for s in structure.supports if s.holds(ABOUT_X)] or [0]
    gears = []
    for member in reached:
        for constraint in structure.constraints:
            for near, far in (constraint.ends, constraint.ends[::-1]):
                if shaft_of[near] == member and shaft_of[far] not in reached:
                    reached.append(shaft_of[far])
                    gears += [far] * _is_gear(constraint)
    return gears


def _gears_held(structure: Structure) -> Structure:
    gears = _carried_gears(structure)
    supports = [support for support in structure.supports if support.point not in gears]
    supports += [
        Support(point, "fork", dict.fromkeys((ABOUT_X, ALONG_Y), Restraint())) for point in gears
    ]
    couplings = tuple(
        constraint for constraint in structure.constraints if not _is_gear(constraint)
    )
    return replace(_with_tooth_torques(structure), supports=tuple(supports), constraints=couplings)


def gear_rotation_omitted(asked: Asked) -> Iterator[Variant]:
    structure = asked.structure
    if len(structure.constraints) > MOST_PARTS or not (
        "twist" in asked.names or asked.solved.design
    ):
        return
    gears = _carried_gears(structure)
    if not gears:
        return
    member = structure.points[asked.segments[0].start].member
    gear = next((point for point in gears if structure.points[point].member == member), gears[-1])

    def fix(display: Display) -> str:
        turn = shown(display, asked.solution.movement(TORSION, gear), kinds.ANGLE)
        return tr(
            "Gear {point} turns by {angle}: add that to its shaft's twist.", point=gear, angle=turn
        )

    mistake = tr("The gear's own turn was left out: it turns as the other shaft twists.")
    yield Variant(
        asked.reanalysis.altered(_gears_held, _gears_held), mistake, fix, may_give_zero=True
    )
