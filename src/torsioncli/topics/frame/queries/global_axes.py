"""Reactions, movements and the forces in hinges and pins, in the global axes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, local_maxima
from torsioncli.mechanics.frame.vectors import Vector, norm
from torsioncli.mechanics.machine_parts.pins import largest_force
from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.results.query import HORIZONTAL, TURNING, VERTICAL
from torsioncli.topics.frame.queries.question import FrameQuestion
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Reading

Part = Callable[[Vector], float]


def reaction_at(question: FrameQuestion) -> tuple[Vector, Vector]:
    """Return the force and the couple at the support that a question names."""
    point, frame = question.point(), question.frame
    held = [support.point for support in frame.supports]
    held += [rod.segment.end for rod in frame.of_kind("rod")]
    if point not in held:
        message = tr("There is no support at {point}.", point=point)
        if held:
            message += " " + tr("The supports are at {names}.", names=listed(dict.fromkeys(held)))
        raise Refusal(message, culprit=point)
    if question.material is not None:
        raise Refusal(tr("'{name}' is not shared out between materials.", name=question.name))
    return question.analysis.reaction(point)


def reaction(part: Part, *, is_couple: bool = False) -> Callable[[Any], Reading]:
    return lambda question: Reading(part(reaction_at(question)[is_couple]))


def _movement(part: Part, is_rotation: bool, question: FrameQuestion) -> Reading:
    """Read a movement at a place; over a member or the whole, the largest."""
    analysis, frame = question.analysis, question.frame
    if len(question.words) == 1 and question.words[0] in frame.points and question.member is None:
        point = question.words[0]
        segments = [member for member in frame.meeting[point] if member.bends]
        if not is_rotation or (segments and segments == frame.joined_rigidly(point)):
            return Reading(part(analysis.movements[point][is_rotation]))
        if not segments:
            raise Refusal(tr("Only bars meet at {point}, so it has no rotation.", point=point))

    def value(element: Element, s: float, _: int) -> float:
        return part((analysis.rotation if is_rotation else analysis.translation)(element, s))

    def turning(element: Element, profile: Callable[[float], float]) -> list[float]:
        return local_maxima(element, profile) if element.is_bent else []

    return question.over(Field(value, turning))


def _hinge_force(question: FrameQuestion) -> Reading:
    frame, named, question.member = question.frame, question.member, None
    point = question.point()
    if all(hinge.point != point for hinge in frame.hinges) and frame.joined_rigidly(point):
        raise Refusal(tr("There is no hinge at {point}.", point=point), culprit=point)
    forces = question.analysis.hinge_forces(point)
    if named is not None and named not in forces:
        raise question.misused()
    return Reading(largest_force(list(forces.values())) if named is None else forces[named])


def component(axis: int) -> Part:
    return lambda vector: vector[axis]


def _entry(
    name: str, spanish: str, kind: Kind, symbol: str, caption: str, meaning: str, how: Any
) -> Query:
    return Query(name, spanish, kind, symbol, caption, meaning, how, arguments=("P",), example="A")


_AXES = ("x", "y", "z")
_CAPTIONS = {
    "reaction": (
        marked("Reaction along x"),
        marked("Reaction along y"),
        marked("Reaction along z"),
    ),
    "reaction_moment": (
        marked("Reaction moment about x"),
        marked("Reaction moment about y"),
        marked("Reaction moment about z"),
    ),
    "displacement": (
        marked("Displacement along x"),
        marked("Displacement along y"),
        marked("Displacement along z"),
    ),
    "rotation": (
        marked("Rotation about x"),
        marked("Rotation about y"),
        marked("Rotation about z"),
    ),
}
_RIGHT_HAND = "by the right-hand rule"


def _entries() -> Iterator[Query]:
    moving: dict[str, Any] = {
        "arguments": ("place", "P, segment", "segment", ""),
        "example": "B",
        "place": "point",
        "is_movement": True,
    }
    for axis, letter in enumerate(_AXES):
        part, along = component(axis), (HORIZONTAL, VERTICAL, None)[axis]
        about = TURNING if letter == "z" else None
        captions = {name: texts[axis] for name, texts in _CAPTIONS.items()}
        # fmt: off
        yield replace(_entry(f"reaction_{letter}", f"reacción_{letter}", kinds.FORCE, f"R_{letter}",
            captions["reaction"], "on the structure", reaction(part)),
            place="support", directions=along)
        yield replace(_entry(f"reaction_moment_{letter}", f"momento_de_reacción_{letter}",
            kinds.MOMENT, f"M_{letter}", captions["reaction_moment"], _RIGHT_HAND,
            reaction(part, is_couple=True)), place="support", directions=about)
        yield replace(_entry(f"displacement_{letter}", f"desplazamiento_{letter}", kinds.DEFLECTION,
            f"δ_{letter}", captions["displacement"], "signed; over a segment or all, the largest",
            partial(_movement, part, False)), **moving, in_rods=True, directions=along)
        yield replace(_entry(f"rotation_{letter}", f"giro_{letter}", kinds.ANGLE, f"θ_{letter}",
            captions["rotation"], f"{_RIGHT_HAND}; at a hinge, name the segment",
            partial(_movement, part, True)), **moving, directions=about)
    yield replace(
        _entry(
            "reaction_resultant",
            "reacción_resultante",
            kinds.FORCE,
            "R",
            marked("Resultant reaction"),
            "the magnitude of the whole force",
            reaction(norm),
        ),
        place="support",
    )
    yield replace(
        _entry(
            "displacement_resultant",
            "desplazamiento_resultante",
            kinds.DEFLECTION,
            "δ",
            marked("Resultant displacement"),
            "the magnitude of the whole movement",
            partial(_movement, norm, False),
        ),
        **moving,
        in_rods=True,
    )
    yield replace(
        _entry(
            "hinge_force",
            "fuerza_en_rótula",
            kinds.FORCE,
            "F_h",
            marked("Force in a hinge"),
            "the largest resultant that the hinge passes to one segment",
            _hinge_force,
        ),
        place="support",
        example="B",
    )
    # fmt: on


HEADING = "Trusses and frames"
ENTRIES = tuple(_entries())
