"""Wrong answers that are right for another student's data."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.grading.gradebook.sheet import StudentRow
from torsioncli.grading.marking import Mark

# Among more sets of data than this, most numbers are the right answer for one of them.
_FEW_SETS = 60


class DataSet(NamedTuple):
    """The students who have the same data, and the true value of each answer."""

    entries: list[StudentRow]
    truths: dict[str, float]


class Lookalike(NamedTuple):
    expressions: list[str]
    owners: list[StudentRow]  # of the data that they are right for


class Lookalikes:
    def __init__(self, sets: Sequence[DataSet], tolerance: float) -> None:
        self.sets, self.tolerance = sets, tolerance
        self._sorted: dict[str, list[tuple[float, int]]] = {}
        for index, data_set in enumerate(sets):
            for expression, value in data_set.truths.items():
                self._sorted.setdefault(expression, []).append((abs(value), index))
        for values in self._sorted.values():
            values.sort()

    def of(self, marks: Sequence[Mark]) -> Lookalike | None:
        """Find the data that fits most wrong answers.

        A lone match is ignored if chance is likelier.
        """
        wrong = [m for m in marks if not (m.passes or m.has_other_sign) and m.claim.quantity.value]
        wrong = [mark for mark in wrong if not mark.truth.kind.names]  # many share a profile
        matched: dict[int, list[Mark]] = {}
        for mark in wrong:
            for index in self._right_for(mark):
                matched.setdefault(index, []).append(mark)
        if not matched:
            return None
        best = max(matched, key=lambda index: len(matched[index]))
        is_crowded = len(self.sets) > _FEW_SETS and len(self._sorted) > 1
        if len(matched[best]) == 1 and (matched[best][0].diagnoses or is_crowded):
            return None
        alike = (index for index in matched if matched[index] == matched[best])
        owners = [entry for index in alike for entry in self.sets[index].entries]
        return Lookalike([mark.expression for mark in matched[best]], owners)

    def _right_for(self, mark: Mark) -> list[int]:
        values, claimed = self._sorted.get(mark.expression, []), mark.claim.quantity.value
        reach = 2 * mark.claim.slack(claimed, self.tolerance)
        low = bisect_left(values, (abs(claimed) - reach, -1))
        high = bisect_right(values, (abs(claimed) + reach, len(self.sets)))
        return [
            index
            for size, index in values[low:high]
            if mark.claim.matches(size if claimed > 0 else -size, self.tolerance)
        ]
