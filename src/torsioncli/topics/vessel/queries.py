"""What an expression may ask of a vessel: its own queries, and those of the element."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar, TypeAlias

from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import Call
from torsioncli.results.answer import Answer, Where
from torsioncli.results.query import Listed, Query
from torsioncli.results.question import QueryContext, Question
from torsioncli.results.registry import Queries
from torsioncli.stress.tensor import greatest
from torsioncli.topics.element.point_queries import POINT_QUERIES, hint_on_a_point, no_arguments
from torsioncli.topics.vessel.model import VesselModel
from torsioncli.topics.vessel.places import layer_named, points_named, unknown_layer
from torsioncli.topics.vessel.wall import COMPRESSED, Wall, WallPoint

VesselQuestion: TypeAlias = Question[VesselModel]

# The element's queries that take no argument of their own may take a radius and a layer.
_PLACED = {query.name for query in POINT_QUERIES if query.arguments == ("",)}


def _two_layers(question: VesselQuestion, points: list[WallPoint]) -> Refusal:
    names = (question.model.wall.layer(point).name for point in points)
    calls = listed((f"{question.name}({question.text}, {name})" for name in names), either=True)
    return Refusal(tr("Two layers meet at that radius. Ask for {calls}.", calls=calls))


def _at_a_radius(read: Callable[[Wall, WallPoint], float], question: VesselQuestion) -> Answer:
    """Answer at a point. Where two layers meet, one must be named unless they agree."""
    model, points = question.model, points_named(question)
    first, *others = (read(model.wall, point) for point in points)
    if any(maybe(value - first) is None or differ(value, first) for value in others):
        raise _two_layers(question, points)
    return Answer(first, None if question.text.strip() else model.place(points[0]))


def _component(name: str, wall: Wall, point: WallPoint) -> float:
    return wall.stress(point).component(name)


def _diameter_change(question: VesselQuestion) -> Answer:
    answer = _at_a_radius(Wall.diameter_change, question)
    return Answer(answer.value) if question.model.vessel.moment else answer


def layer_asked(question: VesselQuestion) -> int | None:
    """Read the arguments of a query that takes at most a layer."""
    words = list(question.words)
    layer = layer_named(question, words)
    if words:
        raise unknown_layer(question, words[0])
    return layer


def _elongation(question: VesselQuestion) -> Answer:
    model = question.model
    if model.vessel.is_sphere:
        raise Refusal(tr("A sphere has no length. Ask for diameter_change()."))
    layer = layer_asked(question)
    where = Where(model.vessel.layers[0].name) if model.vessel.is_compound else None
    return Answer(model.wall.elongation(layer or 0), where if layer is None else None)


def _volume_change(question: VesselQuestion) -> Answer:
    no_arguments(question)
    if not question.model.vessel.inner:
        raise Refusal(tr("volume_change() is of the space inside, and a solid shaft has none."))
    return Answer(question.model.wall.volume_change())


def _fit_pressure(question: VesselQuestion) -> Answer:
    wall, layer = question.model.wall, layer_asked(question)
    if not wall.vessel.is_compound:
        raise Refusal(tr("fit_pressure() needs two or more 'layers', with an 'interference'."))
    if layer == 0:
        message = tr(
            "The first layer has no ring inside it. Name the outer ring of the fit, as in"
            " fit_pressure({name}).",
            name=wall.vessel.layers[1].name,
        )
        raise Refusal(message)
    if layer is not None:
        return Answer(wall.fit_pressures[layer])
    between = wall.fit_pressures[1:-1]
    if len(between) == 1:
        return Answer(between[0])
    face = wall.faces(1 + between.index(max(between)))[0]
    return Answer(greatest(*between), question.model.place(face))


_RADII = ("", "radius", "radius, layer")
_SIGNED = (
    "signed. In a thick wall it takes a radius, by default the bore's, and then a layer's name"
    " where two meet"
)
# fmt: off
VESSEL_QUERIES = (
    Query("sigma_hoop", "sigma_circunferencial", kinds.STRESS, "σ_θ", marked("Hoop stress"),
        _SIGNED, partial(_at_a_radius, partial(_component, "y")), arguments=_RADII,
        sign_matters=True, listed=Listed.MAIN),
    Query("sigma_axial", "sigma_axial", kinds.STRESS, "σ_x", marked("Axial stress"),
        _SIGNED, partial(_at_a_radius, partial(_component, "x")), arguments=_RADII,
        sign_matters=True, listed=Listed.MAIN),
    Query("sigma_radial", "sigma_radial", kinds.STRESS, "σ_r", marked("Radial stress"),
        _SIGNED, partial(_at_a_radius, partial(_component, "z")), arguments=_RADII,
        sign_matters=True, siblings=("sigma_hoop",)),
    Query("diameter_change", "cambio_de_diámetro", kinds.DEFLECTION, "Δd",
        marked("Change of diameter"), _SIGNED, _diameter_change, arguments=_RADII,
        sign_matters=True, listed=Listed.MAIN, siblings=("elongation",)),
    Query("elongation", "alargamiento", kinds.DEFLECTION, "ΔL", marked("Elongation"),
        "of the length; that of the first layer, unless one is named", _elongation,
        arguments=("", "layer"), sign_matters=True, siblings=("diameter_change",)),
    Query("volume_change", "cambio_de_volumen", kinds.VOLUME, "ΔV", marked("Change of volume"),
        "of the space inside", _volume_change, sign_matters=True),
    Query("fit_pressure", "presión_de_ajuste", kinds.STRESS, "p_f", marked("Pressure of the fit"),
        "on the inside of that layer, from the interferences alone; with no name, the largest",
        _fit_pressure, arguments=("", "layer"), listed=Listed.MAIN),
)
# fmt: on


class VesselQueries(Queries[VesselModel]):
    by_heading: ClassVar = {"Vessels": VESSEL_QUERIES, "The element": POINT_QUERIES}

    def question(self, solved: QueryContext[VesselModel], call: Call) -> VesselQuestion:
        """Put a query of the element to the point, or the layer, that its arguments name."""
        question = super().question(solved, call)
        if question.name not in _PLACED or not question.text.strip():
            return question
        model, points = question.model, points_named(question)
        if len(points) > 1:
            raise _two_layers(question, points)
        words = list(question.words)
        layer_named(question, words)
        if not words:
            points = model.wall.critical_points(points[0].layer)
        elif model.vessel.moment:
            points.append(points[0]._replace(side=COMPRESSED))
        question.model, question.words, question.material = model.read_at(points), [], None
        return question

    def hint(self, typed: str) -> str:
        return hint_on_a_point(typed) or super().hint(typed)

    def main_results(self, model: VesselModel, output: Listed) -> list[str]:
        """List the stresses that a book would give: the principal ones only under a torque."""
        if output not in Listed.MAIN:
            return super().main_results(model, output)
        vessel, results = model.vessel, []
        if vessel.is_thin:
            results.append("sigma_hoop()")
        for index, layer in enumerate(() if vessel.is_thin else vessel.layers):
            name = f", {layer.name}" if vessel.is_compound else ""
            if index and any(ring.interference for ring in vessel.layers):
                results.insert(index - 1, f"fit_pressure({layer.name})")
            results.append(f"sigma_hoop(inner{name})" if name else "sigma_hoop()")
            results += [f"sigma_hoop(outer{name})"] * (not layer.is_solid)
        if not (vessel.is_sphere or vessel.is_compound):
            results.append("sigma_axial()")
        if vessel.torque:
            results += "tau_xy()", "sigma_1()", "sigma_2()", "principal_angle()"
        results += ["tau_max_in_plane()"] * (vessel.is_thin and not vessel.is_sphere)
        results += "tau_max_absolute()", "equivalent_stress()"
        return results + ["diameter_change()"] * bool(vessel.inner)
