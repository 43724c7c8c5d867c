"""The steps of the queries that a frame works in its own way. The rest are a member's."""

from collections.abc import Callable
from functools import partial

from torsioncli.formulas.expression import Expr, Named, Root, Symbol, added, value_of
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.frame.spans import COUPLES, FORCES, direction_of
from torsioncli.mechanics.frame.structure import FramePlace
from torsioncli.mechanics.frame.vectors import X, Y, Z
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.quantities import kinds
from torsioncli.topics.frame.queries import QUERIES
from torsioncli.topics.frame.working import movements
from torsioncli.topics.frame.working.bodies import end_force, hold_index, reaction
from torsioncli.topics.frame.working.directions import along, cosines
from torsioncli.topics.frame.working.internal import write_force
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.queries.pins import pins_named
from torsioncli.topics.member.working import pins, terms
from torsioncli.topics.member.working.queries import Asked, normal
from torsioncli.topics.member.working.stresses import normal_stresses
from torsioncli.topics.member.working.terms import if_it_gives

Step = Callable[[FramePage, Asked], object]


def _components(page: FramePage, point: str, *, is_couple: bool = False) -> list[Expr]:
    """Return the x, y and z of what a point's support and its rods apply."""
    frame = page.frame
    forces = [
        (reaction(page, hold), cosines(page, hold.direction, Symbol("θ", hold_index(page, hold))))
        for hold in frame.holds
        if hold.point == point and hold.is_rotation == is_couple
    ]
    rods = [m for m in frame.meeting[point] if m.kind == "rod" and not is_couple]
    return [
        added(force * direction[axis] for force, direction in forces)
        - added(end_force(page, rod.name, ALONG_X) * along(page, rod)[axis] for rod in rods)
        for axis in range(3)
    ]


def _reaction(axis: int, is_couple: bool, page: FramePage, asked: Asked) -> None:
    formula = _components(page, asked.question.point(), is_couple=is_couple)[axis]
    if isinstance(formula, Named) and if_it_gives(formula, asked.value):
        page.derive(formula, None)  # its line is in the statics
    else:
        asked.work(if_it_gives(formula, asked.value) or if_it_gives(-formula, asked.value))


def _magnitude(parts: list[Expr]) -> Expr | None:
    parts = [part for part in parts if value_of(part)]
    return Root(added(part**2 for part in parts)) if parts[1:] else abs(parts[0]) if parts else None


def _resultant_reaction(first: int, page: FramePage, asked: Asked) -> None:
    asked.work(_magnitude(_components(page, asked.question.point())[first:]))


def _end_resultant(page: FramePage, point: str, value: float) -> Expr | None:
    """Return √(N² + V²) of the member that takes that force at a joint."""
    for member in page.frame.meeting[point]:
        at_end = point != member.segment.start
        freedoms = FORCES if member.bends else (ALONG_X,)
        parts: list[Expr] = [end_force(page, member.name, f, at_end=at_end) for f in freedoms]
        if formula := if_it_gives(_magnitude(parts), value):
            return formula
    return None


def _hinge_force(page: FramePage, asked: Asked) -> None:
    asked.work(_end_resultant(page, asked.question.point(), asked.value))


def _pin_force(page: FramePage, pin: Pin) -> Named:
    value = page.analysis.pin_force(pin)
    of_support = if_it_gives(_magnitude(_components(page, pin.point)), value)
    formula = of_support or _end_resultant(page, pin.point, value)
    return page.work(pins.force_symbol(pin), formula, kinds.FORCE, value)


def write_pins(page: FramePage) -> None:
    pins.write_some_pins(page, page.frame.pins, partial(_pin_force, page))


def _of_pins(
    write: Callable[[FramePage, Pin, Named], Named], page: FramePage, asked: Asked
) -> None:
    for pin in pins_named(asked.question.words, page.frame.pins):
        write(page, pin, _pin_force(page, pin))


def _force(freedom: Freedom, page: FramePage, asked: Asked) -> None:
    question = asked.question
    if question.part is None or freedom is ALONG_X:
        write_force(page, freedom, *asked.spot[:2])
    if freedom is ALONG_X:
        normal.axial_force(asked)
    elif question.part is not None or question.material is not None:
        asked.state_value()


def _curvature(freedom: Freedom, page: FramePage, asked: Asked) -> None:
    moment = write_force(page, freedom, *asked.spot[:2])
    formula = moment / terms.rigidity(page, ACTION_OF[freedom], asked.spot)
    asked.work(if_it_gives(formula, asked.value))


def _resultant_force(in_xy: Freedom, in_xz: Freedom, page: FramePage, asked: Asked) -> None:
    for freedom in (in_xy, in_xz):
        write_force(page, freedom, *asked.spot[:2])
    normal_stresses.resultant(page, asked.spot, in_xy, in_xz)


def _place(page: FramePage, asked: Asked, *, turns: bool) -> FramePlace | None:
    """Return where the unit load goes. A bar takes none between its ends."""
    if asked.reading.spot is None:
        return FramePlace(asked.question.words[0])
    element, s, _ = asked.spot
    member, place = page.frame.members[element.segment.name], element.place(s)
    if place.point in page.frame.points and not (
        turns and page.frame.is_hinged(member, place.point or "")
    ):
        return FramePlace(place.point)
    return FramePlace(place.point, member.name, place.x) if member.bends else None


def _global_movement(axis: int, turns: bool, page: FramePage, asked: Asked) -> None:
    is_in_plane = (axis == 2) == turns
    if (place := _place(page, asked, turns=turns)) and (is_in_plane or not page.frame.is_plane):
        movements.write_movement(
            page, asked.symbol, asked.value, place, (X, Y, Z)[axis], turns=turns
        )
    else:
        asked.state_value()


def _resultant_movement(page: FramePage, asked: Asked) -> None:
    if (place := _place(page, asked, turns=False)) is None:
        asked.state_value()
        return
    if place.point:
        where, moved = place.point, page.analysis.movements[place.point][0]
    else:
        where, moved = page.place(*asked.spot[:2]), page.analysis.translation(*asked.spot[:2])
    parts: list[Expr] = []
    for axis, value, direction in zip("xyz", moved, (X, Y, Z), strict=True):
        if value:
            symbol = QUERIES[f"displacement_{axis}"].symbol_at(where)
            parts.append(
                movements.write_movement(page, symbol, value, place, direction, turns=False)
            )
    asked.work(_magnitude(parts))


def _in_own_axes(page: FramePage, asked: Asked, freedom: Freedom, symbol: Expr) -> Named:
    (element, s, _), turns = asked.spot, freedom in COUPLES
    value, place = element.movement(freedom, s), _place(page, asked, turns=turns)
    if place is None or (page.frame.is_plane and freedom not in (ALONG_X, ALONG_Y, SLOPE_XY)):
        return page.work(symbol, None, freedom.movement_kind, value)
    direction = direction_of(freedom, page.frame.members[element.segment.name].axes)
    return movements.write_movement(page, symbol, value, place, direction, turns=turns)


def _local_movement(freedom: Freedom, page: FramePage, asked: Asked) -> None:
    if asked.reading.spot is not None:
        _in_own_axes(page, asked, freedom, asked.symbol)
    elif len(asked.question.words) == 1:
        _gain(freedom, page, asked)
    else:
        asked.state_value()


def _local_resultant(in_xy: Freedom, in_xz: Freedom, page: FramePage, asked: Asked) -> None:
    where = page.place(*asked.spot[:2])
    symbols = {freedom: QUERIES[freedom.movement].symbol_at(where) for freedom in (in_xy, in_xz)}
    asked.work(_magnitude([_in_own_axes(page, asked, *pair) for pair in symbols.items()]))


def _gain(freedom: Freedom, page: FramePage, asked: Asked) -> None:
    formula = movements.gain(page, ACTION_OF[freedom], asked.question.zone().elements)
    asked.work(if_it_gives(formula, asked.value))


def _energy(page: FramePage, asked: Asked) -> None:
    names = {element.segment.name for element in asked.question.zone().elements}
    if len(page.frame.members) > movements.MOST_MEMBERS:
        asked.state_value()
        return
    movements.write_energy(page, asked.symbol, asked.value, names)


_OWN_FREEDOMS = (ALONG_X, ABOUT_X, ALONG_Y, SLOPE_XY, ALONG_Z, SLOPE_XZ)

MOVEMENTS: dict[str, Step] = {
    **{f"displacement_{a}": partial(_global_movement, i, False) for i, a in enumerate("xyz")},
    **{f"rotation_{a}": partial(_global_movement, i, True) for i, a in enumerate("xyz")},
    **{freedom.movement: partial(_local_movement, freedom) for freedom in _OWN_FREEDOMS},
    "displacement_resultant": _resultant_movement,
    "deflection_resultant": partial(_local_resultant, ALONG_Y, ALONG_Z),
    "slope_resultant": partial(_local_resultant, SLOPE_XY, SLOPE_XZ),
    "elongation": partial(_gain, ALONG_X),
}
STEPS: dict[str, Step] = {
    **MOVEMENTS,
    **{f"reaction_{a}": partial(_reaction, i, False) for i, a in enumerate("xyz")},
    **{f"reaction_moment_{a}": partial(_reaction, i, True) for i, a in enumerate("xyz")},
    **{f.reaction: partial(_reaction, i, False) for i, f in enumerate(FORCES)},
    **{f.reaction: partial(_reaction, i, True) for i, f in enumerate(COUPLES)},
    **{freedom.force: partial(_force, freedom) for freedom in _OWN_FREEDOMS},
    "reaction_resultant": partial(_resultant_reaction, 0),
    "reaction_force_resultant": partial(_resultant_reaction, 1),
    "sagging": partial(_force, SLOPE_XY),
    "hogging": partial(_force, SLOPE_XY),
    "shear_resultant": partial(_resultant_force, ALONG_Y, ALONG_Z),
    "moment_resultant": partial(_resultant_force, SLOPE_XY, SLOPE_XZ),
    "curvature": partial(_curvature, SLOPE_XY),
    "curvature_xz": partial(_curvature, SLOPE_XZ),
    "energy": _energy,
    "hinge_force": _hinge_force,
    "pin_shear": partial(_of_pins, pins.write_shear),
    "pin_bearing": partial(_of_pins, pins.write_bearing),
}
