"""Queries on pins."""

from collections.abc import Callable, Sequence

from torsioncli.mechanics.machine_parts.pin_forces import pin_force
from torsioncli.mechanics.machine_parts.pins import Pin, largest_force
from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.topics.member.queries.entry import Finder, Query
from torsioncli.topics.member.results.question import Question, Reading


def pins_named(words: Sequence[str], pins: Sequence[Pin]) -> list[Pin]:
    """List the pins at a point, or of a rod or bar. A point's own pin wins over those of others."""
    if not pins:
        raise Refusal(tr("The problem has no '{key}'.", key="pins"))
    typed = ", ".join(words)
    found = [pin for pin in pins if pin.name == typed]
    found = found or [pin for pin in pins if {pin.point, pin.of}.issuperset(words)]
    if not found:
        message = tr(
            "'{name}' is not under '{key}'. Name one of them: {names}.",
            name=typed,
            key="pins",
            names=listed(dict.fromkeys(pin.of or pin.point for pin in pins), either=True),
        )
        raise Refusal(message, culprit=words[0])
    return found


def _of_pins(stress: Callable[[Pin, float], float]) -> Finder:
    def answer(question: Question) -> Reading:
        if question.material is not None:
            raise question.misused()
        solution = question.solution
        pins = pins_named(question.words, solution.structure.pins)
        return Reading(largest_force([known(stress(p, pin_force(solution, p))) for p in pins]))

    return answer


_FORMS = ("", "name or P")

HEADING = "Pins"
# fmt: off
ENTRIES = (
    Query("pin_shear", "cortante_pasador", kinds.STRESS, "τ_p", marked("Shear stress in a pin"),
        "its force over its area and its shear planes. It goes by its point, or by what it is `of`;"
        " with neither, the largest", _of_pins(Pin.shear), arguments=_FORMS, example="B",
        siblings=("pin_bearing",), step="pins.shear"),
    Query("pin_bearing", "aplastamiento_pasador", kinds.STRESS, "σ_b",
        marked("Bearing stress at a pin"), "its force over diameter × thickness",
        _of_pins(Pin.bearing), arguments=_FORMS, example="B", siblings=("pin_shear",),
        step="pins.bearing"),
)
# fmt: on
