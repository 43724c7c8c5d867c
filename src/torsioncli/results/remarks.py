"""What a topic says of a solved case, beside its numbers."""

from collections.abc import Iterable, Sequence
from typing import Generic

from torsioncli.messages import Fault, KeyPath, tr
from torsioncli.problem.topic import TopicPart
from torsioncli.results.model import ModelT
from torsioncli.results.solved_case import SolvedCase


class Remarks(TopicPart, Generic[ModelT]):
    module = "remarks"

    def __init__(self, solved: SolvedCase[ModelT]) -> None:
        self.solved = solved

    def opening(self) -> list[str]:
        """Return the sentences that open a solution, such as its degree of indeterminacy."""
        return []

    def notes(self) -> list[str]:
        """Say which theory is behind the numbers, and what was not checked."""
        return []

    def premises(self) -> list[str]:
        """Say what the formulas of a problem in letters take for granted."""
        return []

    def not_valid(self, asked: Iterable[str], *, is_past_yield: bool) -> str | None:
        """Return the warning that goes with marks, if the queries named have no valid value."""
        return tr("That is past yield, so the results are not valid.") if is_past_yield else None

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        """Find what is legal, but probably a slip. `answered` holds the expressions put to it."""
        return []

    def misreadings(self) -> list[Fault]:
        """Warn of words in the file that may have been meant otherwise, whatever the numbers."""
        return []

    def refused_if_always_idle(self) -> list[Fault]:
        """Find the idle keys that get a warning in some cases, and a refusal if idle in all."""
        return []

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        """Map each key that affects no result to a message, in which {key} stands for it.

        `asked` holds the expressions that come from outside the file.
        """
        return {}


def remarks_on(solved: SolvedCase) -> Remarks:
    return Remarks.of(solved.topic)(solved)


def notes_on(solved: SolvedCase) -> list[str]:
    """Return the notes of the topic, and those that hold for any."""
    notes = remarks_on(solved).notes()
    if solved.load_factor is None or not any(check.load_factor for check in solved.checks):
        return notes
    note = tr(
        "The stresses are checked under {factor} times the loads. Other results, and 'limits', are"
        " under the loads as given.",
        factor=solved.display.number(solved.load_factor),
    )
    return [*notes, note, *_relieved_by_the_factor(solved)]


def _relieved_by_the_factor(solved: SolvedCase) -> list[str]:
    """Name the worst stress that passes its limit only because the loads are raised.

    That happens where the loads work against heating, a misfit or an interference.
    """
    failed = {check.limit for check in solved.checks if check.passes is False}
    relieved = [c for c in solved.checks_as_given if c.passes is False and c.limit not in failed]
    if not relieved or (solved.load_factor or 1) <= 1:
        return []
    check, display = max(relieved, key=lambda check: check.utilisation or 0.0), solved.display
    return [
        tr(
            "But under the loads as given, {what} is {actual}, which is over its limit of"
            " {allowed}. The greater loads relieve it, so check without 'load_factor' too.",
            what=check.label(display),
            actual=display.show(check.actual or 0.0, check.kind, check.unit),
            allowed=display.show(check.allowed, check.kind, check.unit),
        )
    ]
