"""The mistakes that students make at a point, for any topic whose model is a PointModel."""

import math
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from typing import Any, TypeAlias

from torsioncli.grading.slips import units, variant
from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, USUAL, Slip, Variant
from torsioncli.messages import marked, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.results.query_words import like_the_answer
from torsioncli.stress.tensor import Tensor
from torsioncli.topics.element.point import PointModel, PointState
from torsioncli.topics.element.point_queries import plane_asked

Asked: TypeAlias = variant.Asked[PointModel]

_TURNED = ("sigma_n", "tau_n", "epsilon_n", "gamma_n", "gauge")
_SHEAR_STRAINS = ("gamma_xy", "gamma_n", "gamma_max", "gamma_max_in_plane", "gamma_max_absolute")
_OF_STRAIN = ("epsilon_1", "epsilon_2", "epsilon_3", "epsilon_n", "gauge", *_SHEAR_STRAINS[1:])
_OF_ALL_THREE = ("tau_max_absolute", "gamma_max_absolute", "tresca", "equivalent_stress")
_FACTORS = ("safety_factor", "yield_factor")

_TWICE = marked(
    "Axes that turn by θ turn by 2θ on Mohr's circle: the equations take cos 2θ and sin 2θ."
)
_SIGNS = marked("τxy is positive toward +y on the +x face, and θ is positive counter-clockwise.")
_HALF = marked("Mohr's circle of strain plots γ/2, so its radius is γmax/2.")
_BRANCH = marked(
    "tan 2θ gives two directions, 90° apart. Put one into the equation for σx′ to see which"
    " principal value it has."
)
_ABSOLUTE = marked(
    "Take the greatest and the least of all three principal values, with that along z, even if it"
    " is 0."
)


def slip(effect: Effect, mistake: str, fix: str, rarity: int = USUAL) -> Variant:
    """Build a variant from two sentences that are marked for translation."""
    return Variant(effect, tr(mistake), lambda _: tr(fix), rarity)


def with_state(asked: Asked, change: Callable[[PointState], PointState]) -> Effect:
    """Answer from a state that was misread. A design is not sought again."""
    solved = asked.solved

    def answer(call: Call) -> Quantity:
        misread: Any = copy(solved)
        misread.model = solved.model.with_state(change)
        vars(misread).pop("checks", None)
        quantity: Quantity = misread.query(call)
        return quantity

    return asked.reanalysis.misread(answer)


def _with_angles(asked: Asked, change: Callable[[float], float]) -> Effect:
    """Answer each query on turned axes at another angle."""
    solved = asked.solved

    def answer(call: Call) -> Quantity:
        if solved.query_name(call) in _TURNED:
            angle = plane_asked(solved.queries.question(solved, call))
            if not isinstance(angle, tuple):
                return solved.query(Call(call.name, f"{change(angle) * 1e15:.0f}e-15 rad"))
        return solved.query(call)

    return asked.reanalysis.misread(answer)


def _principal_angle_as(asked: Asked, change: Callable[[float], float]) -> Effect:
    def answer(call: Call) -> Quantity:
        true = asked.solved.query(call)
        is_angle = asked.solved.query_name(call) == "principal_angle"
        return true._replace(value=change(true.value)) if is_angle else true

    return asked.reanalysis.misread(answer)


def _other_direction(angle: float) -> float:
    return angle - math.copysign(math.pi / 2, angle)


def degrees_radians(asked: Asked) -> Iterator[Variant]:
    yield from units.degrees_radians(asked)
    if asked.is_about(_TURNED):
        mistake = marked("The angle is in degrees, but its sine and cosine were taken in radians.")
        fix = marked("Set the calculator to degrees.")
        yield slip(_with_angles(asked, math.degrees), mistake, fix, LESS_USUAL)


def power_of_ten(asked: Asked) -> Iterator[Variant]:
    if asked.mark.truth.kind in (kinds.STRAIN, kinds.SHEAR_STRAIN):
        mistake = marked("The strain is in millionths, with no unit to say so.")
        yield slip(asked.times(1e6), mistake, marked("Write it as '350e-6' or '350 µε'."))
    yield from units.power_of_ten(asked)


def double_angle(asked: Asked) -> Iterator[Variant]:
    if asked.is_about(_TURNED):
        mistake = marked("θ went into the equations in place of 2θ.")
        yield slip(_with_angles(asked, lambda angle: angle / 2), mistake, _TWICE)
        mistake = marked("The angle was doubled twice.")
        yield slip(_with_angles(asked, lambda angle: 2 * angle), mistake, _TWICE, LESS_USUAL)
    if asked.is_about({"principal_angle"}):
        mistake = marked("That is 2θ, the angle on Mohr's circle. The element turns by half of it.")
        yield slip(_principal_angle_as(asked, lambda angle: 2 * angle), mistake, _TWICE)
        effect = _principal_angle_as(asked, lambda angle: 2 * _other_direction(angle))
        yield slip(effect, mistake, _TWICE, LESS_USUAL)


def shear_sign(asked: Asked) -> Iterator[Variant]:
    def reversed_shear(state: PointState) -> PointState:
        stress, strain = (part._replace(xy=-part.xy) for part in (state.stress, state.strain))
        return state._replace(stress=stress, strain=strain)

    if asked.is_about((*_TURNED, "principal_angle")):
        mistake = marked("The shear has the wrong sign, or the axes were turned the wrong way.")
        yield slip(with_state(asked, reversed_shear), mistake, _SIGNS)
    if asked.is_about(("tau_n", "gamma_n")):
        mistake = marked("The axes were turned the wrong way.")
        yield slip(_with_angles(asked, lambda angle: -angle), mistake, _SIGNS)


def shear_strain_not_halved(asked: Asked) -> Iterator[Variant]:
    def doubled(state: PointState) -> PointState:
        strain = state.strain
        return state._replace(strain=Tensor(*strain[:3], *(2 * half for half in strain[3:])))

    is_angle = asked.is_about({"principal_angle"}) and asked.solved.model.state.is_from_strains
    if asked.is_about(_OF_STRAIN) or is_angle:
        mistake = marked("γ went into the equations in place of γ/2.")
        yield slip(with_state(asked, doubled), mistake, _HALF)
    if asked.is_about(_SHEAR_STRAINS):
        mistake = marked("That is γ/2, as Mohr's circle has it. The shear strain is twice that.")
        yield slip(asked.reanalysis.rescaled(_SHEAR_STRAINS, 0.5), mistake, _HALF)


def other_direction(asked: Asked) -> Iterator[Variant]:
    if asked.is_about({"principal_angle"}):
        mistake = marked("That is the direction of the lesser principal value, 90° away.")
        yield slip(_principal_angle_as(asked, _other_direction), mistake, _BRANCH)
        mistake = marked("That is the same direction, 180° away.")
        effect = _principal_angle_as(asked, lambda angle: angle - math.copysign(math.pi, angle))
        yield slip(effect, mistake, marked("Give the angle above −90° and up to 90°."))
        for turn in (-math.pi / 4, math.pi / 4):
            mistake = marked(
                "That is a direction of the largest shear, 45° from the principal one."
            )
            effect = _principal_angle_as(asked, partial(_turned_by, turn))
            yield slip(
                effect, mistake, marked("On a principal plane there is no shear."), LESS_USUAL
            )
    if asked.is_about(("sigma_n", "epsilon_n", "gauge")):
        mistake = marked("That is the value on the other face, at right angles to this one.")
        fix = marked("The angle is that of the plane's normal, and not of the plane itself.")
        yield slip(_with_angles(asked, lambda angle: angle + math.pi / 2), mistake, fix)


def _turned_by(turn: float, angle: float) -> float:
    return math.remainder(angle + turn, math.pi)


def in_plane_shear(asked: Asked) -> Iterator[Variant]:
    def without_z(state: PointState) -> PointState:
        """Put the value along z inside the plane's circle, where it counts for nothing."""
        stress, strain = (part._replace(z=part.centre) for part in (state.stress, state.strain))
        return state._replace(stress=stress, strain=strain)

    model = asked.solved.model
    if not model.state.is_z_principal:
        return
    is_by_shear = model.criterion == "tresca" or model.state.material.tau_adm is not None
    if asked.is_about(_OF_ALL_THREE[:3]) or (
        is_by_shear and asked.is_about((*_OF_ALL_THREE, *_FACTORS))
    ):
        mistake = marked(
            "The largest shear in the xy plane was taken, but a larger one lies out of it."
        )
        yield slip(with_state(asked, without_z), mistake, _ABSOLUTE)
    for letter in ("tau", "gamma"):
        if asked.is_about({f"{letter}_max_in_plane"}) and isinstance(asked.node, Call):
            mistake = tr("That is the absolute maximum, and the question is that in the plane.")
            yield _instead(asked, asked.node, f"{letter}_max_absolute", mistake)


def _instead(asked: Asked, call: Call, name: str, mistake: str) -> Variant:
    solved, other = asked.solved, Call(name, call.arguments)

    def fix(display: Display) -> str:
        true = solved.query(other)
        return tr(
            "{other} is {value}, but the question is {asked}.",
            other=like_the_answer(
                f"{name}({call.arguments})", asked.mark.expression, solved.queries
            ),
            value=display.show(true.value, true.kind, true.unit),
            asked=f"{call.name}({call.arguments})",
        )

    return Variant(asked.reanalysis.misread(lambda _: solved.query(other)), mistake, fix)


def other_result(asked: Asked) -> Iterator[Variant]:
    if isinstance(asked.node, Call):
        for name in asked.solved.query_of(asked.node).siblings:
            yield _instead(
                asked, asked.node, name, tr("That is the right value of a related result.")
            )


# Of two slips that fit equally well, the earlier is the likelier.
POINT_SLIPS: dict[str, Slip] = {
    "degrees-radians": degrees_radians,
    "power-of-ten": power_of_ten,
    "unit-not-converted": units.unit_not_converted,
    "in-plane-shear": in_plane_shear,
    "other-direction": other_direction,
    "double-angle": double_angle,
    "shear-sign": shear_sign,
    "shear-strain-not-halved": shear_strain_not_halved,
    "other-result": other_result,
}
