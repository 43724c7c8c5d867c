"""The one guard round diagnosis, which is an extra: its failure must not cost a mark or a run."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from torsioncli.grading.marking import Diagnosis
from torsioncli.grading.slips.variant import Fix
from torsioncli.messages import InputError, tr
from torsioncli.messages.defects import shows_defects
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.display import Display


class Guard:
    """A guard that keeps the first failure inside `attempt()`, and goes on after that block."""

    def __init__(self) -> None:
        self.failure: Diagnosis | None = None  # the advice that stands in for a cause

    @contextmanager
    def attempt(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if isinstance(error, BrokenPipeError) or shows_defects():
                raise
            message = tr(
                "The search for a cause failed, through a defect of torsion ({error}). The verdict"
                " stands. Please report it, with the file.",
                error=type(error).__name__,  # its text may hold a true value
            )
            self.failure = self.failure or Diagnosis("", message, lambda _: "")


def guarded(diagnosis: Diagnosis) -> Diagnosis:
    """Guard its fix, which is worded later. One that fails, or lacks data, is left unsaid."""
    return diagnosis._replace(fix=_or_nothing(diagnosis.fix))


def _or_nothing(fix: Fix) -> Fix:
    def worded(display: Display) -> str:
        with Guard().attempt(), suppress(Missing, InputError):
            return fix(display)
        return ""

    return worded
