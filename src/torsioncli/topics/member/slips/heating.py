"""Slips in a change of temperature."""

from collections.abc import Iterator
from fractions import Fraction

from torsioncli.grading.slips.variant import Variant, shown
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.syntax import Name, Sum
from torsioncli.topics.member.slips.asked import Asked


def _readings(asked: Asked, text: str) -> tuple[float, float] | None:
    """The final and the initial temperature, if the change is typed as their difference."""
    given, parse = asked.solved.model.keys.given, asked.solved.values.parse
    node = parse(text)
    if isinstance(node, Name) and node.name in given:
        node = parse(given[node.name])
    if not (isinstance(node, Sum) and [sign for sign, _ in node.terms] == [1, -1]):
        return None
    evaluator = Evaluator(asked.solved.givens)
    final, initial = (float(evaluator.evaluate(term).value) for _, term in node.terms)
    return (final, initial) if final != initial else None


def final_temperature(asked: Asked) -> Iterator[Variant]:
    keys = asked.solved.model.keys
    texts = [keys.temperature_change, *(segment.temperature_change for segment in keys.segments)]
    texts += [rod.temperature_change for rod in keys.rods]
    readings = {text: pair for text in texts if text and (pair := _readings(asked, text))}
    if not readings:
        return

    def mistaken(text: str | None) -> dict[str, object]:
        if text not in readings:
            return {}
        final, initial = readings[text]
        # In whole numbers, which read the same whatever the file's decimal mark.
        ratio = Fraction(final / (final - initial)).limit_denominator()
        return {"temperature_change": f"({text}) * ({ratio.numerator}/{ratio.denominator})"}

    def fix(display: Display) -> str:
        final, initial = next(iter(readings.values()))
        end, start, change = (
            shown(display, reading, kinds.TEMPERATURE)
            for reading in (final, initial, final - initial)
        )
        return f"ΔT = {end} − {f'({start})' if initial < 0 else start} = {change}."

    update = mistaken(keys.temperature_change) | {
        "segments": [s.model_copy(update=mistaken(s.temperature_change)) for s in keys.segments],
        "rods": [rod.model_copy(update=mistaken(rod.temperature_change)) for rod in keys.rods],
    }
    restated = asked.solved.statement.restated(**update)
    mistake = tr("The final temperature was taken as ΔT. Subtract the initial one from it.")
    yield Variant(asked.reanalysis.altered("final temperature", None, restated), mistake, fix)
