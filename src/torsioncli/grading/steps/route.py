"""The steps that lead to a set of answers, and what a wrong value in one does to the others."""

from collections.abc import Container, Iterable, Mapping, Sequence
from contextlib import suppress

import numpy as np

from torsioncli.cases.report import CaseReport
from torsioncli.formulas.expression import Expr, NoValue
from torsioncli.grading.marking import Trace
from torsioncli.grading.slips.reanalysis import NO_RESULT
from torsioncli.grading.steps.linked import Values, evaluate_trials, link_steps
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working.graph import Graph, Step
from torsioncli.working.solution import work_out

_MOST_ELEMENTS = 200  # beyond this, the working leaves out nearly every step
_ROUNDOFF = 1e-9  # of the largest value of a kind


class Route:
    """The working behind some answers. With `trusts_data`, the problem's data is not suspected."""

    def __init__(
        self, solved: SolvedCase, expressions: Iterable[str], *, trusts_data: bool = False
    ) -> None:
        self.graph, self.model = Graph(), solved.model
        if solved.model.size <= _MOST_ELEMENTS:
            with suppress(*NO_RESULT):
                found = {text: solved.locate(text) for text in expressions}
                self.graph = work_out(CaseReport(None, solved, found), Options()).graph
        self.order = self.graph.order
        self.trusted = self.graph.data if trusts_data else set()
        self._formulas: dict[Step, Expr | None] = {}
        self._largest: dict[object, float] = {}
        for step in self.graph.steps:
            self._largest[step.kind] = max(self._largest.get(step.kind, 0.0), abs(step.value))

    def answering(self, expression: str, value: float) -> Step | None:
        step = self.graph.answering(expression)
        return step if step and step.has_value(value) else None

    def scale(self, step: Step) -> float:
        """Return a step's size or, for a zero, that of the largest step of its kind."""
        return abs(step.value) or self._largest[step.kind] or 1.0

    def formula(self, step: Step) -> Expr | None:
        """Return a step's formula linked to earlier steps, or None if it cannot be evaluated."""
        if step not in self._formulas:
            self._formulas[step] = None
            if step.formula is not None:
                with suppress(NoValue), np.errstate(all="ignore"):
                    formula = link_steps(self.graph, step, step.formula)
                    evaluate_trials(formula, {})
                    self._formulas[step] = formula
        return self._formulas[step]

    def leading_to(self, ends: Iterable[Step], stops: Container[Step] = ()) -> list[Step]:
        """List the ends and all that they follow from, in order, going no further than `stops`."""
        found, waiting = set[Step](), list(ends)
        while waiting:
            step = waiting.pop()
            if step not in found:
                found.add(step)
                if step not in stops:
                    waiting += self.graph.inputs(step)
        return sorted(found, key=self.order.__getitem__)

    def trace(self, step: Step | None, carried_from: tuple[str, ...] = ()) -> Trace:
        """Place a step in the working, after the nearest steps that a query can ask for."""
        if step is None:
            return Trace((), carried_from, len(self.order))
        named = {other for other in self.order if other.query}
        used = self.leading_to(self.graph.inputs(step), named)
        queries = dict.fromkeys(source.query for source in used if source.query)
        return Trace(tuple(queries), carried_from, self.order[step])

    def carried(
        self, trials: Sequence[Mapping[Step, float]], ends: Iterable[Step], otherwise: bool = False
    ) -> dict[Step, Values]:
        """Compute an array for each step up to the ends, with its value in each trial.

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
                column = values[step] = np.full(len(trials), step.value)
                other = self.graph.other_ways.get(step) if otherwise else None
                if formula := link_steps(self.graph, step, other) if other else self.formula(step):
                    change = evaluate_trials(formula, values) - evaluate_trials(formula, {})
                    column += np.where(abs(change) <= _ROUNDOFF * self.scale(step), 0.0, change)
                if step in put:
                    column[list(put[step])] = list(put[step].values())
        return values
