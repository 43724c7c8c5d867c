"""Queries on bolts and keys, and the zone in which a query reads springs."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from torsioncli.mechanics import fitting_forces as forces
from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.mechanics.solution import Solution
from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import at_most
from torsioncli.quantities import kinds
from torsioncli.results.checks import Check
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.zones import Zone

_Fitting = TypeVar("_Fitting", BoltCircle, ShaftKey)


def with_springs(question: Question) -> Zone:
    """The zone that is asked for, in which a rod counts if it is a spring."""
    hung = [element for element in forces.springs(question.solution) if element.segment.is_rod]
    if hung and not question.words:
        return Zone([*question.solution.elements, *hung]).with_material(question.material)
    question.in_rods = any(element.segment.name in question.words for element in hung)
    return question.zone()


def _is_asked_for(question: Question, fitting: BoltCircle | ShaftKey) -> bool:
    names = {fitting.name, *(place.point for place in fitting.places)}
    return question.material in (None, fitting.material) and names.issuperset(question.words)


def asked_for(question: Question, fittings: Sequence[_Fitting], key: str) -> list[_Fitting]:
    """Choose the fittings by name, by point or by material; with none of them, all."""
    if not fittings:
        raise Refusal(tr("The problem has no '{key}'.", key=key), culprit=question.name)
    if len(question.words) > 1:
        raise question.misused()
    found = [fitting for fitting in fittings if _is_asked_for(question, fitting)]
    if not found:
        typed = question.words[0] if question.words else question.material or ""
        message = tr(
            "'{name}' is not under '{key}'. Name one of them: {names}.",
            name=typed,
            key=key,
            names=listed((fitting.name for fitting in fittings), either=True),
        )
        raise Refusal(message, culprit=typed)
    return found


def checks_of_fittings(question: Question) -> list[Check] | None:
    """List the checks of the bolts, the key or their material that it names; else None."""
    fittings, checks = question.solution.structure.fittings, question.solved.checks
    if any([fitting.name] == question.words for fitting in fittings):
        limited = forces.limited_stresses(question.solution)
        limits = {f"{query}({name})" for query, name, *_ in limited if [name] == question.words}
        return [check for check in checks if check.measure in limits]
    materials = {fitting.material for fitting in fittings if fitting.material}
    if not question.words and question.material in materials:
        return [check for check in checks if check.material == question.material]
    return None


def _largest(values: list[float]) -> Reading:
    largest = max(map(known, values))
    for value in values:
        at_most(value, largest)
    return Reading(largest)


def _of_bolts(measure: Callable[[Solution, BoltCircle], float]) -> Finder:
    def answer(question: Question) -> Reading:
        circles = asked_for(question, question.solution.structure.bolts, "bolts")
        return _largest([measure(question.solution, circle) for circle in circles])

    return answer


def _of_keys(measure: Callable[[Solution, ShaftKey], float]) -> Finder:
    def answer(question: Question) -> Reading:
        keys = asked_for(question, question.solution.structure.keys, "keys")
        return _largest([measure(question.solution, key) for key in keys])

    return answer


_BY_NAME = ("", "name")

HEADING = "Bolts and keys"
# fmt: off
ENTRIES = (
    Query("bolt_force", "fuerza_perno", kinds.FORCE, "F_b", marked("Force on a bolt"),
        "on one bolt of that circle; with no name, the largest", _of_bolts(forces.bolt_force),
        arguments=_BY_NAME, example="", namesakes=("bolt_stress",), step="overall.bolt_force"),
    Query("bolt_stress", "tensión_perno", kinds.STRESS, "τ_b", marked("Shear stress in a bolt"),
        "that force over the bolt's area", _of_bolts(forces.bolt_stress), arguments=_BY_NAME,
        example="", namesakes=("bolt_force",), step="overall.bolt_stress"),
    Query("key_shear", "cortante_chaveta", kinds.STRESS, "τ_k", marked("Shear stress in a key"),
        "the force at the shaft's surface, over width × length", _of_keys(forces.key_shear),
        arguments=_BY_NAME, example="", siblings=("key_bearing",), step="overall.key_shear"),
    Query("key_bearing", "aplastamiento_chaveta", kinds.STRESS, "σ_k",
        marked("Bearing stress on a key"), "that force over half the height × length",
        _of_keys(forces.key_bearing), arguments=_BY_NAME, example="", siblings=("key_shear",),
        step="overall.key_bearing"),
)
# fmt: on
