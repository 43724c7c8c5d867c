"""What each answer earns."""

from torsioncli.grading.marking import Mark

DEFAULT_CARRY = 0.5


def is_carried(mark: Mark) -> bool:
    """Tell whether a wrong answer follows rightly from the student's own earlier wrong ones."""
    return bool(mark.trace.carried_from)


def share_earned(mark: Mark, carry: float) -> float:
    """Return the share of the question's points that an answer earns."""
    if mark.passes:
        return 1.0
    return carry if is_carried(mark) else 0.0
