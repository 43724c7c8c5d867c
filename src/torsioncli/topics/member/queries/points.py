"""Queries on the state of stress at a point of a section, or at its worst point."""

from collections.abc import Callable
from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Value
from torsioncli.mechanics.stresses import state_at
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.angles import of_twice
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.results.query import Listed
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.outline import magnitude
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import TRESCA, VON_MISES, State, layers_at
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.queries.parts import take_part, with_part
from torsioncli.topics.member.results.checks import is_checked_apart
from torsioncli.topics.member.results.fibres import SLACKS, near_fibre
from torsioncli.topics.member.results.principal import SIGNS, extreme_state
from torsioncli.topics.member.results.question import Question, Reading

_TENSION_FIRST = 1 + 1e-9  # enough to settle a tie between two sections
every_turn = extremes.turns_with(ALONG_X, ABOUT_X, ALONG_Y, SLOPE_XY, ALONG_Z, SLOPE_XZ)


def take_point(question: Question) -> tuple[float, float] | None:
    take_part(question)
    return question.take_point()


def at_point(
    question: Question, y: float, z: float, value: Value, *, of_one_material: bool = True
) -> Reading:
    """Read a value at a point of the section, wherever along W that lies in the material."""
    zone = with_part(question).without_rigid()

    def holds(element: Element, s: float, layer: int, slack: float) -> bool:
        section = element.section(s)
        if question.part is not None:
            region = part_region(section, question.part)
            is_its_layer = layer == point_shear.part_layer(section, question.part)
            return is_its_layer and region.holds((z, y), slack * region.size)
        return layer in layers_at(section, y, z, slack)

    field = Field(value, every_turn)
    if found := near_fibre(question, zone, field, holds, of_one_material=of_one_material):
        return found
    raise Refusal(tr("That point is outside the material. y and z are measured from the centroid."))


def of_state(question: Question, y: float, z: float, read: Callable[[State], float]) -> Reading:
    def value(element: Element, s: float, layer: int) -> float:
        return read(state_at(element, s, layer, y, z, question.part))

    return at_point(question, y, z, value)


def largest(question: Question, field: Field) -> Reading:
    if question.part is not None:
        raise Refusal(tr("'{name}' of a part needs a point: add y and z.", name=question.name))
    zone = question.zone().of_bars().without_rigid()
    if any(is_checked_apart(element) and not element.shape.is_absent for element in zone.elements):
        raise Refusal(
            tr(
                "A custom section does not say where its stresses peak, so bending and torsion are"
                " not combined. Ask for sigma_max and tau_max apart."
            )
        )
    return question.over(field, zone, takes_larger=True)


def _equivalent(field: Field, read: Callable[[State], float]) -> Finder:
    def answer(question: Question) -> Reading:
        point = take_point(question)
        return of_state(question, *point, read) if point else largest(question, field)

    return answer


def _tresca_in_tension(element: Element, s: float, layer: int) -> float:
    state = element.worst(s, layer, TRESCA)
    return state.equivalent(TRESCA) * (_TENSION_FIRST if state.sigma > 0 else 1)


def _principal(read: Callable[[State], float]) -> Finder:
    """Read a principal value; with no point, where Tresca's stress is largest."""

    def answer(question: Question) -> Reading:
        point = take_point(question)
        if point is None:
            found = largest(question, extremes.TRESCA._replace(value=_tresca_in_tension))
        elif question.kind is kinds.ANGLE and question.zone().spots is None:
            found = of_state(question, *point, lambda state: state.equivalent(TRESCA))
        else:
            return of_state(question, *point, read)
        assert found.spot is not None
        _, element, s, layer = found.spot
        state = (
            state_at(element, s, layer, *point, question.part)
            if point
            else element.worst(s, layer, TRESCA)
        )
        value = known(read(state))
        return found._replace(value=value, spot=found.spot._replace(value=value))

    return answer


def _extreme_principal(question: Question) -> Reading:
    sign = SIGNS[question.name]

    def value(element: Element, s: float, layer: int) -> float:
        return extreme_state(element, s, layer, sign).principal_of(sign)

    return largest(question, Field(value, every_turn, by_layer=True))


def take_angle_and_point(question: Question) -> tuple[float, tuple[float, float] | None]:
    """Read the angle that follows W, and any y and z after it."""
    side, values = question.take_side(), question.solved.values
    if len(question.words) not in (1, 2, 4):
        raise question.misused()
    text = question.words.pop(min(len(question.words) - 1, 1))
    angle = values.quantity(text).require(kinds.ANGLE, text)
    question.words += [side] if side else []
    return angle, question.take_point()


def _gauge(question: Question) -> Reading:
    angle, point = take_angle_and_point(question)
    zone = question.zone().without_rigid()
    if not all(element.section().is_round for element in zone.elements):
        raise Refusal(tr("A gauge is read on a round section only."))

    def value(element: Element, s: float, layer: int) -> float:
        radius = element.section(s).shape.extent[1]
        y, z = point or (radius, 0.0)
        if abs(known(magnitude(y, z) / radius) - 1) > SLACKS[-1]:
            raise Refusal(tr("A gauge lies on the outer surface, and that point is not on it."))
        return _surface_strain(element, s, layer, (y, z), angle)

    field = Field(value, every_turn, by_layer=True)
    return question.over(field, zone, lambda element: [len(element.layers) - 1])


def _surface_strain(
    element: Element, s: float, layer: int, point: tuple[float, float], angle: float
) -> float:
    """Return ε = σ(cos²θ − ν·sin²θ)/E + τ·sinθ·cosθ/G, with τ along the circumference."""
    section, (y, z) = element.section(s), point
    material = section.layers[layer].material
    cos, sin = of_twice(angle)
    if element.has_yielded:
        return element.strain(TORSION, s) * magnitude(y, z) * sin / 2
    up, across = point_shear.tau_vector(section, layer, element.forces(s), y, z)
    tau = total(across * y, -up * z) / magnitude(y, z)
    along = element.stresses(s, layer).sigma(y, z) / material.elastic_modulus
    poisson = material.elastic_modulus / (2 * material.shear_modulus) - 1
    elastic = along * (1 + cos), -poisson * along * (1 - cos), tau * sin / material.shear_modulus
    return total(*(term / 2 for term in elastic), element.thermal_strain(layer))


_FORMS = ("W", "W, y, z")
_IN_PLANE = (
    "σ₁ ≥ σ₂; the acute angle from the axis to σ₁. With no point, they are read where `tresca` is,"
    " on the tension side in a tie"
)
_ANYWHERE = (
    "the greatest σ₁; the least σ₂, each at its own point. A limit on `sigma_1(W)` or `sigma_2(W)`"
    " is on these"
)
_EQUIVALENT = "√(σ² + 4τ²); √(σ² + 3τ²). With no point, the largest"

HEADING = "Stress at a point"
# fmt: off
ENTRIES = (
    Query("principal", "principal", kinds.STRESS, "σ_1", marked("Largest principal stress"),
        "the principal stress of larger size where `tresca` is, as a magnitude",
        partial(largest, field=extremes.PRINCIPAL), field=extremes.PRINCIPAL,
        listed=Listed.EXTREMES, label=marked("principal stress"), in_rods=True,
        siblings=("von_mises", "tresca", "sigma_max"), step="normal.of_state"),
    Query("tresca", "tresca", kinds.STRESS, "σ_Tresca", marked("Tresca stress"), _EQUIVALENT,
        _equivalent(extremes.TRESCA, lambda state: state.equivalent(TRESCA)), arguments=_FORMS,
        field=extremes.TRESCA, listed=Listed.CLOSED_FORMS | Listed.EXTREMES, in_rods=True,
        siblings=("von_mises", "principal", "sigma_max"), step="normal.of_state"),
    Query("von_mises", "von_mises", kinds.STRESS, "σ_vM", marked("von Mises stress"), _EQUIVALENT,
        _equivalent(extremes.VON_MISES, lambda state: state.equivalent(VON_MISES)),
        arguments=_FORMS, field=extremes.VON_MISES,
        listed=Listed.CLOSED_FORMS | Listed.EXTREMES | Listed.SUMMARY, in_rods=True,
        siblings=("tresca", "principal", "sigma_max"), step="normal.of_state"),
    Query("sigma_1", "sigma_1", kinds.STRESS, "σ_1", marked("Greater principal stress"), _IN_PLANE,
        _principal(lambda state: state.principal[0]), arguments=_FORMS, example="A, 20 mm, 0",
        sign_matters=True, in_rods=True, siblings=("sigma_2", "tresca", "von_mises"),
        at_every_point="sigma_1_max", step="normal.of_state"),
    Query("sigma_2", "sigma_2", kinds.STRESS, "σ_2", marked("Lesser principal stress"), _IN_PLANE,
        _principal(lambda state: state.principal[1]), arguments=_FORMS, example="A, 20 mm, 0",
        sign_matters=True, in_rods=True, siblings=("sigma_1",), at_every_point="sigma_2_min",
        step="normal.of_state"),
    Query("principal_angle", "ángulo_principal", kinds.ANGLE, "θ_p", marked("Principal direction"),
        _IN_PLANE, _principal(lambda state: state.principal_angle), arguments=_FORMS,
        example="A, 20 mm, 0", step="normal.of_state"),
    Query("sigma_1_max", "sigma_1_máx", kinds.STRESS, "σ_1,max",
        marked("Greatest principal stress at any point"), _ANYWHERE, _extreme_principal,
        sign_matters=True, in_rods=True, siblings=("sigma_1", "sigma_2_min", "tension"),
        step="normal.of_state"),
    Query("sigma_2_min", "sigma_2_mín", kinds.STRESS, "σ_2,min",
        marked("Least principal stress at any point"), _ANYWHERE, _extreme_principal,
        sign_matters=True, in_rods=True, siblings=("sigma_2", "sigma_1_max", "compression"),
        step="normal.of_state"),
    Query("gauge", "galga", kinds.STRAIN, "ε", marked("Strain in the gauge"),
        "the strain on a round surface, at its top by default, at that angle to the axis. A"
        " positive torque stretches +45°", _gauge, arguments=("W, angle", "W, angle, y, z"),
        example="AB, 45 deg", step="normal.gauge"),
)
# fmt: on
