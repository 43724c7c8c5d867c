"""The steps that lead to a set of answers, and what a wrong value in one does to the others."""

from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress

import numpy as np

from torsioncli.cases.report import CaseReport
from torsioncli.formulas.expression import Expr, NoValue
from torsioncli.grading.slips.reanalysis import NO_RESULT
from torsioncli.grading.steps.linked import Values, evaluated, linked
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working.graph import Graph, Step
from torsioncli.working.solution import work_out

_MOST_ELEMENTS = 200  # beyond this, the working leaves out nearly every step
_ROUNDOFF = 1e-9  # of the largest value of a kind


class Route:
    """With `trusts_data`, what the problem gives is not suspected of being wrong."""

    def __init__(
        self, solved: SolvedCase, expressions: Iterable[str], *, trusts_data: bool = False
    ) -> None:
        self.graph, self.model = Graph(), solved.model
        if solved.model.size <= _MOST_ELEMENTS:
            with suppress(*NO_RESULT):
                found = {text: solved.locate(text) for text in expressions}
                self.graph = work_out(CaseReport(None, solved, found), Options()).graph
        self.order = {step: index for index, step in enumerate(self.graph.steps)}
        self.trusted = self.graph.data if trusts_data else set()
        self._formulas: dict[Step, Expr | None] = {}
        self._largest: dict[object, float] = {}
        for step in self.graph.steps:
            self._largest[step.kind] = max(self._largest.get(step.kind, 0.0), abs(step.value))

    def answering(self, expression: str, value: float) -> Step | None:
        step = self.graph.answering(expression)
        return step if step and step.has_value(value) else None

    def scale(self, step: Step) -> float:
        """Its size; for a zero, that of the largest of its kind."""
        return abs(step.value) or self._largest[step.kind] or 1.0

    def formula(self, step: Step) -> Expr | None:
        """Linked to the earlier steps. None if it has no formula that can be evaluated."""
        if step not in self._formulas:
            self._formulas[step] = None
            if step.formula is not None:
                with suppress(NoValue), np.errstate(all="ignore"):
                    formula = linked(self.graph, step, step.formula)
                    evaluated(formula, {})
                    self._formulas[step] = formula
        return self._formulas[step]

    def leading_to(self, ends: Iterable[Step], stops: Container[Step] = ()) -> list[Step]:
        """The ends and all that they follow from, in order, going no further back than `stops`."""
        found, waiting = set[Step](), list(ends)
        while waiting:
            step = waiting.pop()
            if step not in found:
                found.add(step)
                if step not in stops:
                    waiting += self.graph.inputs(step)
        return sorted(found, key=self.order.__getitem__)

    def queries_used(self, step: Step) -> tuple[str, ...]:
        """The nearest earlier steps that a query can ask for."""
        named = {each for each in self.order if each.query}
        used = self.leading_to(self.graph.inputs(step), named)
        return tuple(dict.fromkeys(each.query for each in used if each.query))

    def carried(
        self, trials: Sequence[Mapping[Step, float]], ends: Iterable[Step], otherwise: bool = False
    ) -> dict[Step, Values]:
        """For each step up to the ends, an array of its value in each trial.

        A trial puts its own values in some steps, and the later ones follow by their formulas:
        with `otherwise`, by the other one where they have two.
        """
        put: dict[Step, dict[int, float]] = {}
        for index, trial in enumerate(trials):
            for step, value in trial.items():
                put.setdefault(step, {})[index] = value
        values: dict[Step, Values] = {}
        with np.errstate(all="ignore"):
            for step in self.leading_to(ends):
                own = values[step] = np.full(len(trials), step.value)
                other = self.graph.other_ways.get(step) if otherwise else None
                if formula := linked(self.graph, step, other) if other else self.formula(step):
                    change = evaluated(formula, values) - evaluated(formula, {})
                    own += np.where(abs(change) <= _ROUNDOFF * self.scale(step), 0.0, change)
                if step in put:
                    own[list(put[step])] = list(put[step].values())
        return values
