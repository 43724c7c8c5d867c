"""Reactions, movements and the force in a hinge, in the global axes, by the right-hand rule."""

from collections.abc import Iterator
from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTION_OF, ACTIONS, GLOBAL_AXES, SLOPE_XZ, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Peak
from torsioncli.mechanics.machine_parts.pins import largest_force, resultant
from torsioncli.messages import Refusal, marked, tr
from torsioncli.quantities import kinds
from torsioncli.results.query import HORIZONTAL, TURNING, VERTICAL
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.queries.generic import reaction_at, refuse_material
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import Zone

ALONG_AXES = tuple(GLOBAL_AXES[axis] for axis in "xyz")


def _signed(freedom: Freedom, value: float) -> float:
    """Turn a released sign into a global one: a slope dw/dx is a rotation about −y."""
    return 0.0 - value if freedom is SLOPE_XZ else value


def _reaction(freedom: Freedom, question: Question) -> Reading:
    refuse_material(question)
    return Reading(_signed(freedom, reaction_at(freedom, question).value))


def _whole_reaction(question: Question) -> Reading:
    return Reading(resultant([_reaction(freedom, question).value for freedom in ALONG_AXES]))


def _zone(question: Question) -> Zone:
    """Read a place, which at a point may be followed by one of the segments that meet there."""
    words, solution = question.words, question.solution
    if len(words) == 2 and words[1] in solution.by_segment:
        for element, s in solution.by_point.get(words[0], ()):
            if element.segment.name == words[1]:
                return Zone([element], spots=[s]).with_material(question.material)
    return question.zone()


def _component(freedom: Freedom) -> Field:
    field = extremes.movement(freedom)
    return field._replace(value=lambda *spot: _signed(freedom, field.value(*spot)))


def _whole_movement(element: Element, s: float, _: int) -> float:
    return resultant([element.movement(freedom, s) for freedom in ALONG_AXES])


def _movement(field: Field, question: Question) -> Reading:
    return question.over(field, _zone(question))


def _hinge_force(question: Question) -> Reading:
    zone = _zone(question)
    if zone.spots is None or question.material is not None:
        raise question.misused()
    ends = list(zip(zone.elements, zone.spots, strict=True))
    if ends[0][0].place(ends[0][1]).point not in question.solution.structure.hinges:
        point = question.words[0]
        raise Refusal(tr("There is no hinge at {point}.", point=point), culprit=point)
    forces = [resultant([at.force(freedom, s) for freedom in ALONG_AXES]) for at, s in ends]
    largest = largest_force(forces)
    return Reading(largest, Peak(largest, *ends[forces.index(max(forces))], 0))


_CAPTIONS = {
    "x": (marked("Reaction along x"), marked("Displacement along x")),
    "y": (marked("Reaction along y"), marked("Displacement along y")),
    "z": (marked("Reaction along z"), marked("Displacement along z")),
    "rotation_x": (marked("Reaction moment about x"), marked("Rotation about x")),
    "rotation_y": (marked("Reaction moment about y"), marked("Rotation about y")),
    "rotation_z": (marked("Reaction moment about z"), marked("Rotation about z")),
}
_DIRECTIONS = {"x": HORIZONTAL, "y": VERTICAL, "rotation_z": TURNING}
_PLACES = ("W", "P, segment")
_RIGHT_HAND = "by the right-hand rule"


def _component_entries(of_movements: bool) -> Iterator[Query]:
    for way, freedom in GLOBAL_AXES.items():
        axis, turns = way[-1], freedom not in ALONG_AXES
        caption, action = _CAPTIONS[way][of_movements], ACTION_OF[freedom]
        # A force or a displacement of 0 is a usual answer. A rotation of 0 may be of a wrong axis.
        also_from, directions = () if turns else ACTIONS, _DIRECTIONS.get(way)
        # fmt: off
        if of_movements:
            name, spanish, letter = (
                ("rotation", "giro", "θ") if turns else ("displacement", "desplazamiento", "δ"))
            meaning = f"{_RIGHT_HAND}; at a hinge, name the segment" if turns else (
                "signed; over a segment or all, the largest")
            field = _component(freedom)
            yield Query(f"{name}_{axis}", f"{spanish}_{axis}", freedom.movement_kind,
                f"{letter}_{axis}", caption, meaning, partial(_movement, field), action,
                arguments=_PLACES, example="B", place="point", field=field, is_movement=True,
                also_from=also_from, directions=directions, step="global_axes.movement")
        else:
            name, spanish, letter = (("reaction_moment", "momento_de_reacción", "M") if turns
                else ("reaction", "reacción", "R"))
            yield Query(f"{name}_{axis}", f"{spanish}_{axis}", freedom.force_kind,
                f"{letter}_{axis}", caption, _RIGHT_HAND if turns else "on the structure",
                partial(_reaction, freedom), action, arguments=("P",), example="A", place="support",
                also_from=also_from, directions=directions, step="global_axes.reaction")
        # fmt: on


_WHOLE_MOVEMENT = Field(_whole_movement, extremes.local_maxima)

HEADING = "The global axes"
# fmt: off
ENTRIES = (
    Query("reaction_resultant", "reacción_resultante", kinds.FORCE, "R",
        marked("Resultant reaction"), "the magnitude of the whole force", _whole_reaction,
        arguments=("P",), example="A", place="support", step="global_axes.whole_reaction"),
    *_component_entries(of_movements=False),
    Query("displacement_resultant", "desplazamiento_resultante", kinds.DEFLECTION, "δ",
        marked("Resultant displacement"), "the magnitude of the whole movement",
        partial(_movement, _WHOLE_MOVEMENT), arguments=_PLACES, example="B", place="point",
        field=_WHOLE_MOVEMENT, is_movement=True, step="global_axes.whole_movement"),
    *_component_entries(of_movements=True),
    Query("hinge_force", "fuerza_en_rótula", kinds.FORCE, "F_h", marked("Force in a hinge"),
        "the largest resultant that the hinge passes to one segment", _hinge_force,
        arguments=("P", "P, segment"), example="B", place="support",
        step="global_axes.hinge_force"),
)
# fmt: on
