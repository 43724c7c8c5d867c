"""Queries on bending, and on the normal stress."""

from collections.abc import Callable
from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ALONG_Y, AXIAL, BENDING, BENDING_XZ, SLOPE_XY
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.results.query import CURVING, STRETCHING, TURNING, VERTICAL, Listed
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.shear import point_shear
from torsioncli.sections.stress import layers_at
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.queries.generic import carried, force, movement, reaction, strain
from torsioncli.topics.member.queries.parts import layers_asked, stress_range, with_part
from torsioncli.topics.member.queries.points import at_point, take_point
from torsioncli.topics.member.results.fibres import near_fibre
from torsioncli.topics.member.results.question import Question, Reading

_SAME_FIBRE = 1e-9


def _one_sign(field: Field) -> Finder:
    """The largest sagging or hogging moment."""
    return lambda question: question.over(carried(question, field, BENDING), takes_larger=True)


def _surface(field: Field, side: int) -> Finder:
    """The stress in the lowest (0) or highest (1) fibre of the section, or of one material."""

    def answer(question: Question) -> Reading:
        def outermost(element: Element) -> list[int]:
            layers = question.layers(element)
            if len(layers) == 1 or not element.is_bent:
                return layers
            reach = {
                i: float(element.section().fibres[i][side]) * (1 if side else -1) for i in layers
            }
            slack = _SAME_FIBRE * max(map(abs, reach.values()))
            return [i for i in layers if reach[i] >= max(reach.values()) - slack]

        zone, part = with_part(question).of_bars(), question.part
        if part is None:
            return question.over(field, zone, outermost)

        def of_part(element: Element, s: float, layer: int) -> float:
            region = part_region(element.section(s), part)
            y, stresses = region.levels[-side], element.stresses(s, layer, concentrated=True)
            ends = [z for chord in region.chords(y, -1 if side else 1) for z in chord]
            places = ends or [region.farthest((0, 1 if side else -1))[0]]
            return max((stresses.sigma(y, z) for z in places), key=abs)

        return question.over(field._replace(value=of_part), zone, partial(layers_asked, question))

    return answer


def _fibre(*, as_strain: bool) -> Finder:
    def answer(question: Question) -> Reading:
        if point := take_point(question):
            value = partial(_strain_at if as_strain else _stress_at, *point)
            return at_point(question, *point, value, of_one_material=not as_strain)
        if question.names_only:
            message = tr(
                "Add the height y of the fibre, as in {usage}. For the largest stress, ask for"
                " 'sigma_max'.",
                usage=question.usage,
            )
            raise Refusal(message)
        y = question.take_length()
        zone = with_part(question).without_rigid()
        field = Field(partial(_strain_across if as_strain else _stress_across, y), _TURNS)
        holds = partial(_has_fibre, y=y, part=question.part)
        if found := near_fibre(question, zone, field, holds, of_one_material=not as_strain):
            return found._replace(depth=y)
        raise Refusal(
            tr("That fibre is outside the section. y is measured up from the neutral axis.")
        )

    return answer


def _stress_at(y: float, z: float, element: Element, s: float, layer: int) -> float:
    return element.stresses(s, layer).sigma(y, z)


def _stress_across(y: float, element: Element, s: float, layer: int) -> float:
    return element.sigma(s, layer, y)


def _strain_at(y: float, z: float, element: Element, s: float, _: int) -> float:
    return total(
        element.strain(AXIAL, s),
        -element.strain(BENDING, s) * y,
        -element.strain(BENDING_XZ, s) * z,
    )


def _strain_across(y: float, element: Element, s: float, layer: int) -> float:
    if not element.carries(BENDING_XZ):
        return _strain_at(y, 0.0, element, s, layer)
    modulus, thermal = element.layers[layer].material.elastic_modulus, element.thermal_strain(layer)
    least, greatest = element.stresses(s, layer).across(y)
    return max((total(sigma / modulus, thermal) for sigma in (greatest, least)), key=abs)


def _has_fibre(
    element: Element, s: float, layer: int, y: float, slack: float, part: str | None
) -> bool:
    section = element.section(s)
    if part is None:
        return layer in layers_at(section, y, None, slack)
    region = part_region(section, part)
    low, high = region.levels[0], region.levels[-1]
    margin = slack * (high - low)
    return layer == point_shear.part_layer(section, part) and low - margin <= y <= high + margin


def _peak_stress(field: Field, of_range: Callable[[float, float], float]) -> Finder:
    """Read a stress over the section or a material; or over a part, from its range of σ."""

    def answer(question: Question) -> Reading:
        zone, part = with_part(question).of_bars(), question.part
        if part is None:
            return question.over(field, zone, takes_larger=True)

        def value(element: Element, s: float, layer: int) -> float:
            return of_range(*stress_range(element.stresses(s, layer, concentrated=True), part))

        layers = partial(layers_asked, question)
        return question.over(field._replace(value=value), zone, layers, takes_larger=True)

    return answer


_TURNS = extremes.normal_stress_turns
_NORMAL = (AXIAL, BENDING_XZ)  # beside bending in xy, these give a normal stress
_LARGEST = "the largest, as a magnitude"
_OUTERMOST = "signed, in the outermost fibres of the section or of a material"
_AT_A_HEIGHT = (
    "signed; at a level, the value of largest magnitude across it. Where nothing bends, y may be"
    " left out"
)

HEADING = "Bending"
# fmt: off
ENTRIES = (
    reaction(ALONG_Y, "fuerza_de_reacción", "R", marked("Reaction force"),
        label=marked("Force"), namesakes=("reaction_moment",), step="overall.already_worked",
        directions=VERTICAL),
    reaction(SLOPE_XY, "momento_de_reacción", "M", marked("Reaction moment"),
        label=marked("Moment"), namesakes=("reaction_force",), step="overall.already_worked",
        directions=TURNING),
    force(ALONG_Y, "cortante", "V", marked("Shear force"),
        listed=Listed.RESULTS | Listed.CLOSED_FORMS | Listed.EXTREMES,
        label=marked("shear force"), diagram=marked("shear force"), namesakes=("tau_max",),
        step="forces.shear"),
    force(SLOPE_XY, "flector", "M", marked("Bending moment"),
        listed=Listed.RESULTS | Listed.KEY, place="point", siblings=("sagging", "hogging"),
        step="forces.moment", directions=CURVING),
    Query("sagging", "flector_positivo", kinds.MOMENT, "M", marked("Largest sagging moment"),
        _LARGEST, _one_sign(extremes.SAGGING), BENDING, field=extremes.SAGGING,
        listed=Listed.CLOSED_FORMS | Listed.EXTREMES, label=marked("sagging moment"),
        siblings=("hogging",), step="forces.moment", directions=CURVING),
    Query("hogging", "flector_negativo", kinds.MOMENT, "M", marked("Largest hogging moment"),
        _LARGEST, _one_sign(extremes.HOGGING), BENDING, field=extremes.HOGGING,
        listed=Listed.CLOSED_FORMS | Listed.EXTREMES, label=marked("hogging moment"),
        siblings=("sagging",), step="forces.moment", directions={"hogging": 1, "sagging": -1}),
    Query("tension", "tracción", kinds.STRESS, "σ_t", marked("Largest tension"), _LARGEST,
        _peak_stress(extremes.TENSION, lambda _, most: max(most, 0.0)), BENDING,
        field=extremes.TENSION, listed=Listed.EXTREMES, label=marked("tension"), takes_larger=True,
        sign_matters=True, siblings=("compression",), also_from=_NORMAL, in_rods=True,
        step="normal.tension"),
    Query("compression", "compresión", kinds.STRESS, "σ_c", marked("Largest compression"), _LARGEST,
        _peak_stress(extremes.COMPRESSION, lambda least, _: 0.0 - min(least, 0.0)), BENDING,
        field=extremes.COMPRESSION, listed=Listed.EXTREMES, label=marked("compression"),
        takes_larger=True, siblings=("tension",), also_from=_NORMAL, in_rods=True,
        step="normal.compression", directions={"compression": 1, "tension": -1}),
    Query("sigma_max", "sigma_máx", kinds.STRESS, "σ_max", marked("Largest normal stress"),
        _LARGEST, _peak_stress(extremes.SIGMA_MAX, lambda *ends: max(map(abs, ends))), BENDING,
        field=extremes.SIGMA_MAX, listed=Listed.MAIN | Listed.SUMMARY, takes_larger=True,
        siblings=("tension", "compression"), also_from=_NORMAL, in_rods=True,
        step="normal.largest"),
    movement(SLOPE_XY, "pendiente", "θ", marked("Slope"),
        listed=Listed.CLOSED_FORMS, namesakes=("deflection",), step="movements.slope",
        directions=TURNING),
    movement(ALONG_Y, "flecha", "v", marked("Deflection"), label=marked("deflection"),
        listed=Listed.MAIN | Listed.EXTREMES | Listed.SUMMARY, namesakes=("slope",),
        step="movements.deflection", directions=VERTICAL),
    strain(BENDING, kinds.CURVATURE, "curvatura", "κ", marked("Curvature"),
        step="movements.curvature", directions=CURVING),
    Query("sigma_top", "sigma_superior", kinds.STRESS, "σ_top", marked("Stress in the top fibre"),
        _OUTERMOST, _surface(extremes.SIGMA_TOP, 1), BENDING, field=extremes.SIGMA_TOP,
        sign_matters=True, siblings=("sigma_bottom",), also_from=_NORMAL, step="normal.top"),
    Query("sigma_bottom", "sigma_inferior", kinds.STRESS, "σ_bottom",
        marked("Stress in the bottom fibre"), _OUTERMOST, _surface(extremes.SIGMA_BOTTOM, 0),
        BENDING, field=extremes.SIGMA_BOTTOM, sign_matters=True, siblings=("sigma_top",),
        also_from=_NORMAL, step="normal.bottom"),
    Query("sigma", "sigma", kinds.STRESS, "σ", marked("Normal stress"), _AT_A_HEIGHT,
        _fibre(as_strain=False), BENDING, arguments=("W, y", "W, y, z"), example="AB, 50 mm",
        depth="height", sign_matters=True, siblings=("sigma_top", "sigma_bottom"),
        if_uniform="sigma_axial", also_from=_NORMAL, step="normal.stress"),
    Query("strain", "deformación", kinds.NUMBER, "ε", marked("Normal strain"), _AT_A_HEIGHT,
        _fibre(as_strain=True), BENDING, arguments=("W, y", "W, y, z"), example="AB, 50 mm",
        depth="height", sign_matters=True, if_uniform="axial_strain", also_from=_NORMAL,
        step="normal.strain", directions=STRETCHING),
)
# fmt: on
