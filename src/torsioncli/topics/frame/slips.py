"""The mistakes that students make on a truss or a frame. Most solve it again with one made."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, ClassVar, TypeAlias

from torsioncli.grading.slips import materials, units, variant
from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, USUAL, Variant
from torsioncli.mechanics.frame.structure import Frame, FrameMember
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.messages import marked, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node
from torsioncli.topics.frame.model import FrameModel
from torsioncli.topics.frame.resolving.members import has_known_area

Asked: TypeAlias = variant.Asked[FrameModel]

_MOST_BARS = 2 * MOST_PARTS
_OF_A_FORCE = {"axial_force", "shear", "sigma_axial", "sigma_max", "elongation"}
_COMPONENTS = marked(
    "The cosine goes with the side next to the angle, and the sine with the other."
)
_TENSION = marked("Take every bar in tension, and keep the minus sign of one in compression.")


def _variant(effect: Effect, mistake: str, fix: str, rarity: int = USUAL, **names: str) -> Variant:
    return Variant(effect, tr(mistake, **names), lambda _: tr(fix), rarity)


def _altered(
    asked: Asked,
    change: Callable[[Frame], Frame],
    mistake: str,
    fix: str,
    rarity: int = USUAL,
    **names: str,
) -> Variant:
    effect = asked.reanalysis.altered((mistake, *names.values()), change)
    return _variant(effect, mistake, fix, rarity, **names)


def _with_segments(frame: Frame, names: set[str], **changes: Any) -> Frame:
    def changed(member: FrameMember) -> FrameMember:
        return member._replace(segment=member.segment._replace(**changes))

    members = {name: changed(m) if name in names else m for name, m in frame.members.items()}
    return replace(frame, members=members)


def _tangent(direction: Vector) -> float | None:
    """Return the slope of a direction that is inclined in the xy plane, other than at 45°."""
    x, y, z = (abs(float(part)) for part in direction)
    return y / x if x and y and not z and not math.isclose(x, y) else None


def _swapped(direction: Vector) -> Vector:
    x, y, z = direction
    return (math.copysign(y, x), math.copysign(x, y), z) if _tangent(direction) else direction


def _member_asked(asked: Asked) -> FrameMember | None:
    members = asked.solved.model.frame.members
    names = [name for name in asked.named if name in members]
    return members[names[0]] if names and isinstance(asked.node, Call) else None


def sine_for_cosine(asked: Asked) -> Iterator[Variant]:
    frame = asked.solved.model.frame
    if any(_tangent(load.direction) for load in frame.loads):

        def loads_swapped(frame: Frame) -> Frame:
            loads = (load._replace(direction=_swapped(load.direction)) for load in frame.loads)
            return replace(frame, loads=tuple(loads))

        mistake = marked("The sine and the cosine were swapped in the components of a load.")
        yield _altered(asked, loads_swapped, mistake, _COMPONENTS)
    member = _member_asked(asked)
    if member is None or not asked.is_about(_OF_A_FORCE):
        return
    mistake = marked("The sine and the cosine of the angle of {name} were swapped.")
    if tangent := _tangent(member.axes.x):  # F/cos α for F/sin α
        for factor in (tangent, 1 / tangent):
            yield _variant(asked.times(factor), mistake, _COMPONENTS, name=member.name)
        return
    beside = (other for point in member.ends for other in frame.meeting.get(point, ()))
    slopes = {_tangent(other.axes.x): other.name for other in beside if not other.bends}
    for tangent, name in slopes.items():
        if tangent:  # F·tan α for F/tan α
            factor = tangent**2 if member.axes.x[0] else tangent**-2
            yield _variant(asked.times(factor), mistake, _COMPONENTS, LESS_USUAL, name=name)


def _bars(asked: Asked) -> list[str]:
    members = asked.solved.model.frame.members.values()
    bars = [member.name for member in members if not (member.bends or member.segment.is_rigid)]
    return bars if len(bars) <= _MOST_BARS else []


def _without_bar(asked: Asked, name: str) -> Effect:
    """Return the effect of a bar that does not stretch, and so has no term in any sum."""
    change = partial(_with_segments, names={name}, is_inextensible=True)
    return asked.reanalysis.altered(("bar-left-out", name), change)


def _is_a_movement(asked: Asked) -> bool:
    return asked.mark.truth.kind in (kinds.DEFLECTION, kinds.ANGLE)


def tension_for_compression(asked: Asked) -> Iterator[Variant]:
    solved, model = asked.solved, asked.solved.model
    if asked.is_about({"tension", "compression"}):

        def other_sign(call: Call) -> Quantity:
            name = solved.query_name(call)
            other = {"tension": "compression", "compression": "tension"}.get(name, call.name)
            return solved.query(Call(other, call.arguments))

        mistake = marked("The largest tension and the largest compression were swapped.")
        yield _variant(asked.reanalysis.misread(other_sign), mistake, _TENSION)
    mistake = marked("Tension and compression were swapped in the force of {name}.")
    if _is_a_movement(asked) and not model.analysis.degree:
        for name in _bars(asked):

            def term_negated(node: Node, name: str = name) -> list[float]:
                whole = float(solved.ask(node).value)
                return [2 * rest - whole for rest in _without_bar(asked, name)(node)[-1:]]

            yield _variant(term_negated, mistake, _TENSION, LESS_USUAL, name=name)
    member = _member_asked(asked)
    if member is not None and not member.bends and asked.is_about(_OF_A_FORCE):
        for name, factor in _at_its_joints(model, member):
            yield _variant(asked.times(factor), mistake, _TENSION, LESS_USUAL, name=name)


def _at_its_joints(model: FrameModel, bar: FrameMember) -> Iterator[tuple[str, float]]:
    """Yield each bar that meets a bar, and the factor on its force if that one's sign is lost."""
    solution = model.analysis
    for point in (point for point in bar.ends if point in model.frame.points):
        pull = solution.on_joint(bar, point)
        for other in model.frame.meeting[point]:
            if other is not bar and not other.bends and solution.state.bar_force(other.name) < 0:
                pairs = zip(pull, solution.on_joint(other, point), strict=True)
                yield from ((other.name, float(1 + 2 * b / a)) for a, b in pairs if a and b)


def load_projection(asked: Asked) -> Iterator[Variant]:
    frame = asked.solved.model.frame
    fix = marked("A load per projection acts on L·cos α, and a load per length on all of L.")

    def taken(frame: Frame, is_projected: bool) -> Frame:
        loads = (
            load._replace(is_projected=is_projected) if load.kind == "force" else load
            for load in frame.line_loads
        )
        kept = zip(frame.line_loads, loads, strict=True)
        return replace(frame, line_loads=tuple(a if a.entry is None else b for a, b in kept))

    sloping = [
        load
        for load in frame.line_loads
        if 0 < load._replace(is_projected=True).per_length(frame.members[load.member].axes) < 1
    ]
    if any(load.is_projected for load in sloping):
        mistake = marked("A load per unit of projection was taken per unit of length.")
        yield _altered(asked, partial(taken, is_projected=False), mistake, fix)
    if not all(load.is_projected for load in sloping):
        mistake = marked("A load per unit of length was taken per unit of projection.")
        yield _altered(asked, partial(taken, is_projected=True), mistake, fix)


def hinge_forgotten(asked: Asked) -> Iterator[Variant]:
    def without(frame: Frame, point: str) -> Frame:
        return replace(frame, hinges=tuple(h for h in frame.hinges if h.point != point))

    mistake = marked("The hinge at {name} was taken as a rigid joint.")
    fix = marked("A hinge passes no bending moment, which gives one more equation.")
    points = dict.fromkeys(hinge.point for hinge in asked.solved.model.frame.hinges)
    for point in list(points)[:MOST_PARTS]:
        yield _altered(asked, partial(without, point=point), mistake, fix, name=point)


def axial_deformation(asked: Asked) -> Iterator[Variant]:
    segments = [member.segment for member in asked.solved.model.frame.of_kind("segment")]
    if stretching := {segment.name for segment in segments if not segment.is_inextensible}:
        mistake = marked("The axial deformation of the segments was left out.")
        fix = marked("Here the segments stretch, so add N·n·L/EA for each of them.")
        change = partial(_with_segments, names=stretching, is_inextensible=True)
        yield _altered(asked, change, mistake, fix)
    if fixed := {s.name for s in segments if s.is_inextensible and has_known_area(s.section)}:
        mistake = marked("The axial deformation of the segments was counted.")
        fix = marked("Here the segments are inextensible, so they have no term N·n·L/EA.")
        change = partial(_with_segments, names=fixed, is_inextensible=False)
        yield _altered(asked, change, mistake, fix)


def bar_left_out(asked: Asked) -> Iterator[Variant]:
    if _is_a_movement(asked) or asked.solved.model.analysis.degree or asked.is_design_variable:
        mistake = marked("The bar {name} was left out of Σ N·n·L/EA.")
        fix = marked("Every bar with both N and n has a term in the sum.")
        for name in _bars(asked):
            yield _variant(_without_bar(asked, name), mistake, fix, name=name)


def other_result(asked: Asked) -> Iterator[Variant]:
    solved, member, call = asked.solved, _member_asked(asked), asked.node
    if member is None or not isinstance(call, Call) or asked.named != [member.name]:
        return
    frame = solved.model.frame
    beside = (other.name for point in member.ends for other in frame.meeting.get(point, ()))
    for name in [name for name in dict.fromkeys(beside) if name != member.name][:MOST_PARTS]:
        effect = asked.reanalysis.misread(partial(_of_member, asked, name))
        mistake = marked("That is the right value for {name}.")
        fix = marked("Check which bar or segment the question names.")
        yield _variant(effect, mistake, fix, LESS_USUAL, name=name)


def _of_member(asked: Asked, name: str, call: Call) -> Quantity:
    return asked.solved.query(Call(call.name, name) if call is asked.node else call)


class FrameSlips(Slips):
    table: ClassVar = {
        "degrees-radians": units.degrees_radians,
        "power-of-ten": units.power_of_ten,
        "unit-not-converted": units.unit_not_converted,
        "sine-for-cosine": sine_for_cosine,
        "load-projection": load_projection,
        "hinge-forgotten": hinge_forgotten,
        "axial-deformation": axial_deformation,
        "bar-left-out": bar_left_out,
        "tension-for-compression": tension_for_compression,
        **materials.FACTOR_SLIPS,
        "other-result": other_result,
    }
