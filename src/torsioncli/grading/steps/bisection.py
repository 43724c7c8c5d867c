"""The step where a wrong value began, found by asking for few of the values before it."""

from collections.abc import Callable, Iterable

import numpy as np

from torsioncli.grading.steps.route import Route
from torsioncli.working.graph import Step

# How far off the student's value is, as a share of the true one: 0 if right, None if not given.
Ask = Callable[[Step], float | None]

_NUDGE = 0.01
_MARGIN = 4  # a right value clears a step only if it would have been this many tolerances off


def find_step(
    route: Route, wrong: Step, error: float, right: Iterable[Step], ask: Ask, tolerance: float
) -> list[Step]:
    """Return the steps that may be the first wrong one: one, unless a question went unanswered.

    The last is the earliest known to be wrong. Each question is the one that best halves them.
    """
    steps, right = route.leading_to([wrong]), list(right)
    trials = [{step: step.value + _NUDGE * route.scale(step)} for step in steps]
    # How much each step moves when each of `steps` does.
    moves = {
        step: np.nan_to_num(abs(values - step.value) / route.scale(step), nan=1.0)
        for step, values in route.carried(trials, [wrong, *right]).items()
    }
    suspects = np.array([step is wrong or step not in route.trusted for step in steps])

    def cleared_by(step: Step) -> np.ndarray:
        cleared = moves[step] * min(error, 1.0) > _MARGIN * tolerance * moves[wrong]
        return np.array(
            [
                other is not wrong and (other is step or c)
                for other, c in zip(steps, cleared, strict=True)
            ]
        )

    def left_after(step: Step) -> int:
        if_right, if_wrong = suspects & ~cleared_by(step), suspects & (moves[step] > 0)
        return max(int(if_right.sum()), int(if_wrong.sum()))

    for step in right:
        suspects &= ~cleared_by(step)
    asked = {wrong, *right}
    while open_ := [
        s for s, is_open in zip(steps, suspects, strict=True) if is_open and s not in asked
    ]:
        step = min(reversed(open_), key=left_after)
        asked.add(step)
        if off := ask(step):
            wrong, error = step, off
            suspects &= moves[step] > 0
        elif off is not None:
            suspects &= ~cleared_by(step)
    return [step for step, is_open in zip(steps, suspects, strict=True) if is_open]
