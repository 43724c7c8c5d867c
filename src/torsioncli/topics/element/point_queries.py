"""The queries on the state at a point, for any topic whose model is a PointModel."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from torsioncli.messages import Refusal, marked, tr
from torsioncli.messages.suggestions import bare
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.results.answer import Answer
from torsioncli.results.query import Listed, Query
from torsioncli.results.question import Question
from torsioncli.stress.tensor import COMPONENTS, SHEARS, Tensor, Vector, length
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS
from torsioncli.topics.element.point import PointModel, PointState, elasticity_of

PointQuestion: TypeAlias = Question[PointModel]
Reader: TypeAlias = Callable[[PointState], float]

ROMAN = ("I", "II", "III")
INVARIANT_KINDS = (kinds.STRESS, kinds.STRESS_SQUARED, kinds.STRESS_CUBED)


def no_arguments(question: PointQuestion) -> None:
    if question.words or question.material is not None:
        raise question.misused()


def _read(read: Reader) -> Callable[[PointQuestion], Answer]:
    def answer(question: PointQuestion) -> Answer:
        no_arguments(question)
        return Answer(read(question.model.state))

    return answer


def _worst(read: Reader) -> Callable[[PointQuestion], Answer]:
    def answer(question: PointQuestion) -> Answer:
        no_arguments(question)
        return question.model.at_worst(read)

    return answer


def _stress(name: str, state: PointState) -> float:
    return state.stress.component(name)


def _strain(name: str, state: PointState) -> float:
    return state.strain.component(name) * (2 if name in SHEARS else 1)


def _principal_stress(index: int, state: PointState) -> float:
    return state.numbered(state.stress)[index]


def _principal_strain(index: int, state: PointState) -> float:
    return state.numbered(state.strain)[index]


def _ranked_stress(index: int, state: PointState) -> float:
    return state.stress.principal[index]


def _principal_angle(state: PointState) -> float:
    if not state.is_z_principal:
        raise Refusal(
            tr(
                "z is not a principal direction here, so no angle in the xy plane gives one. The"
                " table of principal values has their direction cosines."
            )
        )
    return state.leading.principal_angle


def plane_asked(question: PointQuestion, *, counts: tuple[int, ...] = (1, 3)) -> float | Vector:
    """Read the arguments: an angle from x, or the three components of a normal."""
    values, words = question.solved.values, question.words
    if len(words) != 3 and question.text.count(",") == 2 and ";" not in question.text:
        words = question.text.split(",")  # in 1,2,1 the commas are not decimal
    if len(words) not in counts or question.material is not None:
        raise question.misused()
    if len(words) == 1:
        return _argument(question, words[0], kinds.INCLINATION)
    l, m, n = (values.quantity(word).require(kinds.NUMBER, word) for word in words)
    if not (l or m or n):
        raise Refusal(tr("The normal of a plane cannot be zero."), culprit=question.text)
    return l, m, n


def _argument(question: PointQuestion, text: str, kind: kinds.Kind) -> float:
    """Evaluate it with the case's queries, so that sigma_n(principal_angle()) has a value."""
    return question.solved.ask(text).require(kind, text)


def _on_plane(tensor: Tensor, plane: float | Vector, *, is_shear: bool) -> float:
    if isinstance(plane, tuple):
        return tensor.shear_on(plane) if is_shear else tensor.normal_on(plane)
    turned = tensor.turned(plane)
    return turned.xy if is_shear else turned.x


def _stress_on_plane(question: PointQuestion, *, is_shear: bool = False) -> Answer:
    return Answer(_on_plane(question.model.state.stress, plane_asked(question), is_shear=is_shear))


def _strain_on_plane(question: PointQuestion, *, is_shear: bool = False) -> Answer:
    strain = _on_plane(question.model.state.strain, plane_asked(question), is_shear=is_shear)
    return Answer(2 * strain if is_shear else strain)


def _traction(question: PointQuestion) -> Answer:
    normal = plane_asked(question, counts=(3,))
    assert isinstance(normal, tuple)
    return Answer(length(question.model.state.stress.traction(normal)))


def _largest_shear(letter: str, question: PointQuestion) -> Answer:
    """Answer tau_max() or gamma_max(), unless books would mean either of two values."""
    no_arguments(question)
    model, factor = question.model, 1 if letter == "tau" else 2

    def tensor(state: PointState) -> Tensor:
        return state.stress if letter == "tau" else state.strain

    answer = model.at_worst(lambda state: factor * tensor(state).largest_shear)
    in_plane = maybe(factor * tensor(model.state).radius)
    absolute = maybe(answer.value)
    may_differ = in_plane is not None and (absolute is None or differ(in_plane, absolute))
    if model.state.is_plane and may_differ:
        message = tr(
            "The largest shear in the xy plane may not be the largest of all, and books mean"
            " either. Ask for {letter}_max_in_plane() or {letter}_max_absolute().",
            letter=letter,
        )
        raise Refusal(message, culprit=question.name)
    return answer


def _equivalent_stress(question: PointQuestion) -> Answer:
    criterion = question.model.criterion
    return _worst(lambda state: state.equivalent(criterion))(question)


def invariant_asked(question: PointQuestion) -> int:
    """Read which invariant it is, from 0."""
    if question.words not in (["1"], ["2"], ["3"]):
        raise question.misused()
    return int(question.words[0]) - 1


def _invariant(question: PointQuestion) -> Answer:
    index = invariant_asked(question)
    question.kind = INVARIANT_KINDS[index]
    return Answer(question.model.state.stress.invariants[index])


def _energy_density(state: PointState) -> float:
    return elasticity_of(state.material).energy_density(state.stress)


def hint_on_a_point(typed: str) -> str:
    """Return a sentence on a word that books use for one of these queries, or nothing."""
    word = bare(typed)
    if word in ("sigmamax", "sigmamin", "principal", "tension", "compression"):
        return " " + tr(
            "Ask for sigma_1() and sigma_2() in the plane, or sigma_I() and sigma_III() for the"
            " greatest and the least of all."
        )
    if word in ("shearangle", "thetas", "angulodecortante"):
        return " " + tr("The largest shear in the plane acts at principal_angle() - 45 deg.")
    return ""


_COMPONENT = "each component; γ is the engineering shear strain"
_NUMBERED = (
    "of a plane element: the two in its plane, the larger first, and that along z. Otherwise all"
    " three, descending"
)
_TURNED = (
    "σx′, τx′y′, εx′ and γx′y′ of axes turned by that angle, signed; or on the plane of the normal"
    " (l, m, n), of any length, where a shear is a magnitude"
)
_SHEARS = "magnitudes: the largest in the xy plane, and the largest on any plane"
_EITHER = "the absolute one; refused where a plane element's two differ"
_OF_ALL = "of all three principal stresses"
_PLANES = ("angle", "l, m, n")
_NORMAL_STRESS, _SHEAR_STRESS = marked("Normal stress"), marked("Shear stress")
_NORMAL_STRAIN, _SHEAR_STRAIN = marked("Normal strain"), marked("Shear strain")
_MAIN = Listed.MAIN

# fmt: off
COMPONENT_QUERIES = (
    *(Query(key, key, kinds.STRESS, f"{'τ' if name in SHEARS else 'σ'}_{name}",
        _SHEAR_STRESS if name in SHEARS else _NORMAL_STRESS, _COMPONENT,
        _read(partial(_stress, name)), sign_matters=name not in SHEARS)
        for name, key in zip(COMPONENTS, STRESS_KEYS.values(), strict=True)),
    *(Query(key, key, kinds.SHEAR_STRAIN if name in SHEARS else kinds.STRAIN,
        f"{'γ' if name in SHEARS else 'ε'}_{name}",
        _SHEAR_STRAIN if name in SHEARS else _NORMAL_STRAIN, _COMPONENT,
        _read(partial(_strain, name)), sign_matters=name not in SHEARS)
        for name, key in STRAIN_KEYS.items()),
)
PRINCIPAL_QUERIES = (
    *(Query(f"sigma_{n}", f"sigma_{n}", kinds.STRESS, f"σ_{n}", marked("Principal stress"),
        _NUMBERED, _read(partial(_principal_stress, n - 1)), sign_matters=True, listed=_MAIN,
        siblings=tuple(f"sigma_{other}" for other in (1, 2, 3) if other != n))
        for n in (1, 2, 3)),
    *(Query(f"epsilon_{n}", f"epsilon_{n}", kinds.STRAIN, f"ε_{n}", marked("Principal strain"),
        _NUMBERED, _read(partial(_principal_strain, n - 1)), sign_matters=True,
        siblings=tuple(f"epsilon_{other}" for other in (1, 2, 3) if other != n))
        for n in (1, 2, 3)),
    *(Query(f"sigma_{n}", f"sigma_{n}", kinds.STRESS, f"σ_{n}", marked("Principal stress"),
        "the three principal stresses, always descending", _read(partial(_ranked_stress, index)),
        sign_matters=True, siblings=tuple(f"sigma_{other}" for other in ROMAN if other != n))
        for index, n in enumerate(ROMAN)),
    Query("principal_angle", "ángulo_principal", kinds.INCLINATION, "θ_p",
        marked("Principal direction"),
        "from x to the larger principal direction in the xy plane, above −90° and up to 90°;"
        " refused unless z is principal", _read(_principal_angle), listed=_MAIN),
    Query("sigma_average", "sigma_promedio", kinds.STRESS, "σ_avg",
        marked("Centre of Mohr's circle"), "(σx + σy)/2, the centre of the plane's circle",
        _read(lambda state: state.stress.centre), sign_matters=True, siblings=("mean_stress",)),
)
PLANE_QUERIES = (
    Query("sigma_n", "sigma_n", kinds.STRESS, "σ_n", marked("Normal stress on that plane"),
        _TURNED, _stress_on_plane, arguments=_PLANES, example="30 deg", sign_matters=True,
        siblings=("traction",)),
    Query("tau_n", "tau_n", kinds.STRESS, "τ_n", marked("Shear stress on that plane"), _TURNED,
        partial(_stress_on_plane, is_shear=True), arguments=_PLANES, example="30 deg",
        siblings=("traction",)),
    Query("epsilon_n", "epsilon_n", kinds.STRAIN, "ε_n", marked("Normal strain in that direction"),
        _TURNED, _strain_on_plane, arguments=_PLANES, example="30 deg", sign_matters=True),
    Query("gamma_n", "gamma_n", kinds.SHEAR_STRAIN, "γ_n", marked("Shear strain on those axes"),
        _TURNED, partial(_strain_on_plane, is_shear=True), arguments=_PLANES, example="30 deg"),
    Query("gauge", "galga", kinds.STRAIN, "ε_n", marked("Strain in the gauge"),
        "the same as `epsilon_n`", _strain_on_plane, arguments=("angle",), example="45 deg",
        sign_matters=True),
    Query("traction", "vector_tensión", kinds.STRESS, "t", marked("Resultant stress on that plane"),
        "the magnitude of the whole stress on that plane", _traction, arguments=("l, m, n",),
        example="1, 2, 1", siblings=("sigma_n", "tau_n")),
)
SHEAR_QUERIES = (
    Query("tau_max_in_plane", "tau_máx_en_el_plano", kinds.STRESS, "τ_max,xy",
        marked("Largest shear stress in the plane"), _SHEARS,
        _read(lambda state: state.stress.radius), listed=_MAIN),
    Query("tau_max_absolute", "tau_máx_absoluta", kinds.STRESS, "τ_max,abs",
        marked("Absolute maximum shear stress"), _SHEARS,
        _worst(lambda state: state.stress.largest_shear), listed=_MAIN, siblings=("tresca",)),
    Query("gamma_max_in_plane", "gamma_máx_en_el_plano", kinds.SHEAR_STRAIN, "γ_max,xy",
        marked("Largest shear strain in the plane"), _SHEARS,
        _read(lambda state: state.strain.diameter)),
    Query("gamma_max_absolute", "gamma_máx_absoluta", kinds.SHEAR_STRAIN, "γ_max,abs",
        marked("Absolute maximum shear strain"), _SHEARS,
        _worst(lambda state: 2 * state.strain.largest_shear)),
    Query("tau_max", "tau_máx", kinds.STRESS, "τ_max,abs", marked("Absolute maximum shear stress"),
        _EITHER, partial(_largest_shear, "tau"), siblings=("tresca",)),
    Query("gamma_max", "gamma_máx", kinds.SHEAR_STRAIN, "γ_max,abs",
        marked("Absolute maximum shear strain"), _EITHER, partial(_largest_shear, "gamma")),
)
OVERALL_QUERIES = (
    Query("von_mises", "von_mises", kinds.STRESS, "σ_vM", marked("von Mises stress"), _OF_ALL,
        _worst(lambda state: state.stress.von_mises), siblings=("tresca", "tau_octahedral")),
    Query("tresca", "tresca", kinds.STRESS, "σ_Tresca", marked("Tresca stress"), _OF_ALL,
        _worst(lambda state: state.equivalent("tresca")),
        siblings=("von_mises", "tau_max_absolute")),
    Query("tau_octahedral", "tau_octaédrica", kinds.STRESS, "τ_oct",
        marked("Octahedral shear stress"), _OF_ALL,
        _read(lambda state: state.stress.octahedral_shear), siblings=("von_mises",)),
    Query("mean_stress", "sigma_media", kinds.STRESS, "σ_m", marked("Mean normal stress"), _OF_ALL,
        _read(lambda state: state.stress.mean), sign_matters=True, siblings=("sigma_average",)),
    Query("equivalent_stress", "tensión_equivalente", kinds.STRESS, "σ_eq",
        marked("Equivalent stress"),
        "the stress that the criterion compares with the allowable in tension", _equivalent_stress,
        listed=_MAIN, siblings=("von_mises", "tresca")),
    Query("invariant", "invariante", kinds.STRESS, "I", marked("Invariant of the stress"),
        "I₁ = σ₁ + σ₂ + σ₃; I₂ = σ₁σ₂ + σ₂σ₃ + σ₃σ₁; I₃ = σ₁σ₂σ₃", _invariant,
        arguments=("1", "2", "3"), example="2", sign_matters=True),
    Query("volume_strain", "deformación_volumétrica", kinds.STRAIN, "ε_V",
        marked("Volumetric strain"), "εx + εy + εz", _read(lambda state: state.strain.trace),
        sign_matters=True),
    Query("energy_density", "densidad_de_energía", kinds.ENERGY_DENSITY, "u",
        marked("Strain energy per volume"),
        "the strain energy per volume, which leaves the thermal strain out",
        _read(_energy_density)),
)
# fmt: on
POINT_QUERIES = (
    *COMPONENT_QUERIES,
    *PRINCIPAL_QUERIES,
    *PLANE_QUERIES,
    *SHEAR_QUERIES,
    *OVERALL_QUERIES,
)
