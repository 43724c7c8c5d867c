"""Queries on an inclined plane, on the equivalent stress, and on changes of width and volume."""

from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ALONG_X, AXIAL, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.mechanics.stresses import state_at
from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.sections.outline import magnitude
from torsioncli.sections.shear import point_shear
from torsioncli.stress.tensor import Tensor
from torsioncli.topics.member.queries import points
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.criteria import Criterion, criterion_in
from torsioncli.topics.member.results.fibres import SLACKS
from torsioncli.topics.member.results.question import Question, Reading

Point = tuple[float, float]


def has_only_axial_force(element: Element) -> bool:
    actions = (*element.lengthwise, *element.beams)
    return not any(any(element.law(f)) for a in actions if a is not AXIAL for f in a.freedoms)


def surface_stress(element: Element, s: float, layer: int, point: Point | None) -> Tensor:
    """Return σ along the axis and τ round it, on a round surface: at its top by default."""
    if has_only_axial_force(element):
        return Tensor(element.stresses(s, layer).axial)
    section = element.section(s)
    radius = section.shape.extent[1]
    y, z = point or (radius, 0.0)
    if abs(known(magnitude(y, z) / radius) - 1) > SLACKS[-1]:
        raise Refusal(tr("An inclined plane is read on the outer surface, and that point is not."))
    up, across = point_shear.tau_vector(section, layer, element.forces_for(s, layer, y, z), y, z)
    tau = total(across * y, -up * z) / magnitude(y, z)
    return Tensor(element.stresses(s, layer).sigma(y, z), xy=tau)


def _on_a_plane(question: Question, *, is_normal: bool) -> Reading:
    angle, point = points.take_angle_and_point(question)
    zone = question.zone().of_bars().without_rigid()

    def value(element: Element, s: float, layer: int) -> float:
        turned = surface_stress(element, s, layer, point).turned(angle)
        return turned.x if is_normal else abs(turned.xy)

    def layers(element: Element) -> list[int]:
        if has_only_axial_force(element) and (question.material or not element.section().is_round):
            return question.layers(element)
        outer = len(element.layers) - 1
        if not element.section().is_round or outer not in question.layers(element):
            message = tr(
                "'{name}' is for the surface of a round section, or for any section that carries"
                " only an axial force.",
                name=question.name,
            )
            raise Refusal(message)
        return [outer]

    if point and all(map(has_only_axial_force, zone.elements)):
        return points.at_point(question, *point, value)
    return question.over(Field(value, points.every_turn, by_layer=True), zone, layers)


def criterion_asked(question: Question, element: Element, layer: int) -> Criterion:
    """Return the criterion of a layer's checks. One that is typed applies only with torsion."""
    if question.solution.structure.has(TORSION):
        return criterion_in(element, layer, question.model.keys.criterion)
    return criterion_in(element, layer, None)


def _equivalent_stress(question: Question) -> Reading:
    point = points.take_point(question)

    def value(element: Element, s: float, layer: int) -> float:
        criterion = criterion_asked(question, element, layer)
        if point is None:
            return criterion.largest(element, s, layer)
        return criterion.stress(state_at(element, s, layer, *point, question.part))

    if point is None:
        return points.largest(question, extremes.TRESCA._replace(value=value))
    return points.at_point(question, *point, value)


def _lateral_strain(element: Element, s: float, layer: int) -> float:
    """Return −ν·σ/E + α·ΔT."""
    material, sigma = element.section(s).layers[layer].material, element.stresses(s, layer).axial
    elastic = -material.poisson_ratio * sigma / material.elastic_modulus if sigma else 0.0
    return total(elastic, element.thermal_strain(layer))


def _volume_per_length(element: Element, layer: int, s: float) -> float:
    """Return A·((1 − 2ν)·σ/E + 3α·ΔT)."""
    (shape, material), sigma = element.section(s).layers[layer], element.stresses(s, layer).axial
    elastic = total(1, -2 * material.poisson_ratio) * sigma / material.elastic_modulus
    return shape.area * total(elastic if sigma else 0.0, 3 * element.thermal_strain(layer))


def volume_change(element: Element, layer: int) -> float:
    per_length = partial(_volume_per_length, element, layer)
    if not element.piece.tapered and len(element.law(ALONG_X)) <= 2:
        return per_length(element.length / 2) * element.length
    return element.piece.quadrature(per_length, AXIAL.rigidity, element.length)


def _volume_change(question: Question) -> Reading:
    zone = question.zone().of_bars().without_rigid()
    if zone.spots is not None:
        raise question.misused()
    changes = (
        volume_change(element, i) for element in zone.elements for i in question.layers(element)
    )
    return Reading(total(*changes))


_PLANE = (
    "on the plane whose normal is at that angle to the axis: signed; a magnitude. Read as `gauge`"
    " is, or on any section where only N acts"
)
_FORMS = ("W, angle", "W, angle, y, z")

HEADING = "Stress at a point"
# fmt: off
ENTRIES = (
    Query("equivalent_stress", "tensión_equivalente", kinds.STRESS, "σ_eq",
        marked("Equivalent stress"),
        "what the criterion compares with the allowable in tension. With no point, the largest",
        _equivalent_stress, arguments=("W", "W, y, z"), in_rods=True,
        siblings=("von_mises", "tresca", "principal", "sigma_max"),
        step="materials.equivalent_stress"),
    Query("sigma_n", "sigma_n", kinds.STRESS, "σ_n", marked("Normal stress on the plane"), _PLANE,
        partial(_on_a_plane, is_normal=True), arguments=_FORMS, example="AB, 30 deg", in_rods=True,
        sign_matters=True, siblings=("tau_n",), step="materials.on_a_plane"),
    Query("tau_n", "tau_n", kinds.STRESS, "τ_n", marked("Shear stress on the plane"), _PLANE,
        partial(_on_a_plane, is_normal=False), arguments=_FORMS, example="AB, 30 deg",
        in_rods=True, siblings=("sigma_n",), step="materials.on_a_plane"),
    Query("lateral_strain", "deformación_transversal", kinds.STRAIN, "ε_lat",
        marked("Lateral strain"), "−νσ/E + αΔT, with σ from N",
        Field(_lateral_strain, extremes.SIGMA_AXIAL.turning, by_layer=True, steady=True), AXIAL,
        in_rods=True, sign_matters=True, siblings=("axial_strain",),
        step="materials.lateral_strain"),
    Query("volume_change", "cambio_de_volumen", kinds.VOLUME, "ΔV", marked("Change of volume"),
        "of the material, by N and by temperature", _volume_change, AXIAL, in_rods=True,
        sign_matters=True, step="materials.volume_change"),
)
# fmt: on
