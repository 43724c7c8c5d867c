"""The queries of a frame: those of a member, in each segment's own axes, and the global ones."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import AXIAL, BENDING, BENDING_XZ, TORSION, Action
from torsioncli.mechanics.frame.structure import IN_PLANE, Frame
from torsioncli.mechanics.frame.vectors import X, dot, norm
from torsioncli.mechanics.machine_parts.pins import Pin, largest_force
from torsioncli.messages import Refusal, tr
from torsioncli.messages.suggestions import bare
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import total
from torsioncli.quantities.syntax import Call
from torsioncli.results.query import Listed
from torsioncli.results.question import QueryContext
from torsioncli.results.registry import Queries, queries_of
from torsioncli.sections.profile_name import ChosenProfile
from torsioncli.topics.frame.model import FrameModel
from torsioncli.topics.frame.queries import global_axes
from torsioncli.topics.frame.queries.global_axes import component, reaction
from torsioncli.topics.frame.queries.question import FrameQuestion
from torsioncli.topics.member.queries import QUERIES as OF_A_MEMBER
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.pins import pins_named
from torsioncli.topics.member.results.limit_entries import at_every_point
from torsioncli.topics.member.results.question import Reading

_MOST_LISTED, _MOST_IN_A_KEY = 20, 6  # supports, or bars
_BY_DIRECTION = {
    bare(pattern.format(way)): f"{name}_{axis}"
    for way, axis in (("horizontal", "x"), ("vertical", "y"))
    for name, patterns in (
        ("displacement", "{}_displacement displacement_{} {}_deflection desplazamiento_{}"),
        ("reaction", "{}_reaction reaction_{}"),
    )
    for pattern in patterns.split()
}
# The member's queries that read only elements, or nothing of the structure.
_AS_THEY_ARE = """
    axial_force sigma_axial axial_strain elongation stiffness weight torque tau_max twist_rate
    tau_min tau gamma_max gamma shear moment sagging hogging tension compression sigma_max slope
    deflection curvature sigma_top sigma_bottom sigma strain tau_shear first_moment shear_flow
    tau_shear_xz first_moment_xz shear_flow_xz shear_xz moment_xz slope_xz deflection_xz
    curvature_xz shear_resultant moment_resultant slope_resultant deflection_resultant in_case J
    area I centroid energy safety_factor bound I_xz product_of_inertia I_max I_min section_modulus
    section_modulus_xz principal_axis neutral_axis shear_centre equivalent_stress sigma_n tau_n
    lateral_strain volume_change principal tresca von_mises sigma_1 sigma_2 principal_angle
    sigma_1_max sigma_2_min gauge young_modulus shear_modulus poisson_ratio bulk_modulus
    yield_factor yield_torque plastic_torque yield_moment plastic_moment yield_moment_xz
    plastic_moment_xz radius_of_gyration
"""


def _lengthwise_movement(action: Action, question: FrameQuestion) -> Reading:
    """Read u or φ at a place, between two places of a straight run, or from end to end of one."""
    question.take_side()
    analysis, places = question.analysis, question.places
    field = extremes.movement(action.freedoms[0])
    if len(question.words) == 2:
        far, near = (places.locate(word) for word in question.words)
        legs = places.run(near, far) or places.run(near, far, of_bars=action is AXIAL)
        if not legs or len({leg.is_forward for leg in legs}) > 1:
            raise question.no_run(*question.words)
        ends = ((legs[-1].member.name, legs[-1].end), (legs[0].member.name, legs[0].start))
        at_far, at_near = (question.movement_at(field, *end) for end in ends)
        return Reading(total(at_far, -at_near))
    zone = question.zone()
    if zone.ends is not None:
        axis = question.frame.members[zone.elements[0].segment.name].axes.x
        if question.words[0] in question.frame.members:
            misfit = zone.elements[0].segment.misfit if action is AXIAL else None
            return Reading(total(*(e.whole_gain(action) for e in zone.elements), misfit or 0.0))
        start, end = (dot(axis, analysis.movements[p][action is TORSION]) for p in zone.ends)
        return Reading(total(end, -start))
    members = (question.frame.members[element.segment.name] for element in zone.elements)
    if zone.spots is None and any(member.axes.x != X for member in members):
        message = tr(
            "'{name}' is in the axes of a segment. In the global axes, ask for {others} and so on.",
            name=question.name,
            others="displacement_resultant()" if action is AXIAL else "rotation_x()",
        )
        raise Refusal(message, culprit=question.name)
    return question.over(field, zone)


def _where(question: FrameQuestion) -> Reading:
    solved: Any = question.solved
    call = solved.values.parse(question.text) if question.text else None
    if not isinstance(call, Call):
        raise question.misused()
    inner = question_of(solved, call)
    spot = QUERIES[inner.name].read(inner).spot
    if spot is None or not question.frame.members[spot.element.segment.name].bends:
        message = tr(
            "'{query}' is not the extreme of something along the member, so it has no place.",
            query=question.text,
        )
        raise Refusal(message, culprit=question.text)
    name = spot.element.segment.name
    if name not in inner.typed and len(question.frame.of_kind("segment")) > 1:
        message = tr("where({query}) is from the start of {name}.", query=question.text, name=name)
        if all(fault.message != message for fault in solved.values.warnings):
            solved.values.warn(message, ())
    return Reading(known(spot.place.x))


def _profile(question: FrameQuestion) -> Reading:
    from torsioncli.sections.profiles import as_quantity, profile_named

    if question.text:
        raise question.misused()
    for _, entry in question.frame_model.keys.entries:
        if isinstance(entry.section, ChosenProfile) and (found := profile_named(entry.section)):
            return Reading(as_quantity(found).value, like=as_quantity(found))
    raise Refusal(tr("profile() is the result of 'choose' under 'design', so it needs one."))


def _of_pins(stress: Callable[[Pin, float], float], question: FrameQuestion) -> Reading:
    if question.material is not None:
        raise question.misused()
    pins, force = pins_named(question.words, question.frame.pins), question.analysis.pin_force
    return Reading(largest_force([known(stress(pin, force(pin))) for pin in pins]))


def _not_in_a_frame(question: FrameQuestion) -> Reading:
    message = tr(
        "'{key}' is for a straight member, and is not modelled in a frame.", key=question.name
    )
    raise Refusal(message, culprit=question.name)


_READ_ANEW: dict[str, Any] = {
    "reaction_axial": reaction(component(0)),
    "reaction_force": reaction(component(1)),
    "reaction_force_xz": reaction(component(2)),
    "reaction_force_resultant": reaction(lambda force: norm((0.0, *force[1:]))),
    "reaction": reaction(component(0), is_couple=True),
    "reaction_moment_xz": reaction(lambda couple: 0.0 - couple[1], is_couple=True),
    "reaction_moment": reaction(component(2), is_couple=True),
    "displacement": partial(_lengthwise_movement, AXIAL),
    "twist": partial(_lengthwise_movement, TORSION),
    "where": _where,
    "profile": _profile,
    "pin_shear": partial(_of_pins, Pin.shear),
    "pin_bearing": partial(_of_pins, Pin.bearing),
}


def _of_a_segment(query: Query) -> Query:
    if query.name in _AS_THEY_ARE.split():
        return query
    return replace(query, how=_READ_ANEW.get(query.name, _not_in_a_frame))


QUERIES = {name: _of_a_segment(query) for name, query in OF_A_MEMBER.items()}
QUERIES |= {query.name: query for query in global_axes.ENTRIES}


def question_of(solved: QueryContext[FrameModel], call: Call) -> FrameQuestion:
    """Read a call. `moment(B, xz)` is put to the query `moment_xz`, and so on."""
    query = QUERIES[queries_of("frame").required(call.name, solved.model)]
    question = FrameQuestion(solved, query, call.arguments)
    if query.takes_plane and question.variant != "resultant":
        question.take_plane()
    elif question.variant is not None:
        variant = QUERIES.get(f"{query.name}_{question.variant}")
        if variant is None:
            message = tr(
                "'{word}' does not go with '{name}'.", word=question.variant, name=query.name
            )
            raise Refusal(message, culprit=call.name)
        question.name, question.kind, question.in_rods = variant.name, variant.kind, variant.in_rods
    elif query.if_uniform and question.names_only and _bends_nowhere(question):
        uniform = QUERIES[query.if_uniform]
        question.name, question.kind, question.in_rods = uniform.name, uniform.kind, True
    elif query.name in ("sigma", "strain", "sigma_top", "sigma_bottom"):
        question.in_rods = question.in_rods or _bends_nowhere(question)
    return question


def _bends_nowhere(question: FrameQuestion) -> bool:
    """Tell whether nothing bends in the structure, or in the member that is named."""
    name = question.member or next(iter(question.words), "")
    legs = question.places.named_run(name) if name not in question.frame.points else None
    return not question.solution.structure.is_bent or bool(legs and not legs[0].member.bends)


def reaction_queries(frame: Frame, most: int = _MOST_LISTED) -> list[str]:
    """List the components that each support can apply."""
    found: dict[str, None] = {}
    for support in frame.supports[:most]:
        for hold in support.holds:
            if hold.is_rotation and not frame.joined_rigidly(hold.point):
                continue
            if hold.movement in IN_PLANE or not frame.is_plane:
                name = "reaction_moment" if hold.is_rotation else "reaction"
                axes = (axis for axis, part in zip("xyz", hold.direction, strict=True) if part)
                found |= dict.fromkeys(f"{name}_{axis}({hold.point})" for axis in axes)
    return list(found)


class FrameQueries(Queries[FrameModel]):
    question = staticmethod(question_of)  # type: ignore[assignment]

    def __init__(self) -> None:
        super().__init__(inherited=QUERIES.values())

    def by_context(self, typed: str, model: FrameModel) -> str | None:
        """Read `giro` as the rotation in a plane frame, and `reacción` as the force along y."""
        if bare(typed) in _BY_DIRECTION:
            return _BY_DIRECTION[bare(typed)]
        if bare(typed) == "giro" and model.frame.is_plane:
            return "rotation_z"
        is_twisted = model.structure.has(TORSION)
        return "reaction_force" if bare(typed) == "reaccion" and not is_twisted else None

    def hint(self, typed: str) -> str:
        if bare(typed) in ("rotation", "rotacion"):
            return " " + tr("Name the axis, as in rotation_z.")
        return super().hint(typed)

    def takes_a_point(self, name: str) -> bool:
        return QUERIES[name].place == "support"

    def limited(self, expression: str, model: FrameModel) -> str:
        return at_every_point(
            expression, model.frame.points, {*model.materials, *model.parts}, QUERIES
        )

    def reactions(self, model: FrameModel) -> list[str]:
        return reaction_queries(model.frame)

    def main_results(self, model: FrameModel, output: Listed) -> list[str]:
        frame, most = model.frame, _MOST_IN_A_KEY if output is Listed.KEY else _MOST_LISTED
        pinned = [name for name, member in frame.members.items() if not member.bends]
        results = reaction_queries(frame, most)
        results += (f"axial_force({name})" for name in pinned[:_MOST_LISTED])
        results += (f"{q}({pin.name})" for pin in frame.pins for q in ("pin_shear", "pin_bearing"))
        return results + [f"{name}()" for name in _largest(model)]


def _largest(model: FrameModel) -> Iterable[str]:
    """List the queries whose largest values sum a frame up."""
    has = model.structure.has
    by_action = ((AXIAL, "axial_force"), (TORSION, "torque"), (BENDING, "moment"))
    yield from (name for action, name in (*by_action, (BENDING_XZ, "moment_xz")) if has(action))
    yield "von_mises" if has(TORSION) else "sigma_max"
