"""One data set, solved again with a mistake made. Each mistake is solved once."""

import math
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from functools import partial
from itertools import repeat
from typing import Generic, NamedTuple, TypeAlias

from torsioncli.design.conditions import sides_of
from torsioncli.design.spec import DesignSpec
from torsioncli.design.trials import changes_a_mesh
from torsioncli.messages import InputError
from torsioncli.numerics.absent import Missing
from torsioncli.problem.statement import Statement
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node
from torsioncli.results.checks import Limit
from torsioncli.results.design_result import Design
from torsioncli.results.model import Alteration, ModelT
from torsioncli.results.solved_case import SolvedCase

# What an expression would have come to; nothing where the mistake leaves it without a value.
Effect: TypeAlias = Callable[[Node], list[float]]

# A mistake may well leave a problem that has no solution.
NO_RESULT = (InputError, Missing, ArithmeticError)
YIELD_IGNORED = "yield-ignored"
_MOST_ELEMENTS = 2000  # beyond this, solving some thirty times over takes too long
_MOST_ELEMENTS_IN_DESIGN = 200
_MOST_TRIALS = 30
_LONGEST_STEP = 5.0


class _Search(NamedTuple):
    """The settings of a design's second search. Steps and misses are logarithms."""

    first_step: float = -0.01
    enough: float = 1e-9  # a miss that ends the search
    accepted: float = 1e-6  # a miss that will do, if it ends otherwise
    farthest: float = math.inf
    steps_left: Iterator[bool] = repeat(True)  # for all the mistakes together


def _search_with_meshes() -> _Search:
    """Return a coarse search: a mesh's stresses are good to 0.5 %, and a sliver takes seconds."""
    return _Search(-0.1, 1e-3, 5e-3, math.log(12), repeat(True, 20))


class _Misread(Evaluator):
    def __init__(self, solved: SolvedCase, answer: Callable[[Call], Quantity]) -> None:
        super().__init__(solved.givens)
        self._answer = answer

    def query(self, node: Call) -> Quantity:
        return self._answer(node)


def _values(evaluators: Iterable[Evaluator], node: Node) -> list[float]:
    values = []
    for evaluator in evaluators:
        try:
            values.append(float(evaluator.evaluate(node).value))
        except NO_RESULT:
            continue
    return values


class Reanalysis(Generic[ModelT]):
    def __init__(self, solved: SolvedCase[ModelT]) -> None:
        self.solved = solved
        self._solutions: dict[Hashable, list[SolvedCase]] = {}
        self._search: _Search | None = None

    def altered(
        self, key: Hashable, alter: Alteration | None, statement: Statement | None = None
    ) -> Effect:
        """Return the effect of solving with an alteration. `key` tells this mistake from others."""

        def effect(node: Node) -> list[float]:
            if not self.solved.model.is_elastic and key != YIELD_IGNORED:
                return []  # the other mistakes are made in the elastic formulas
            if key not in self._solutions:
                self._solutions[key] = self._solve(alter, statement or self.solved.statement)
            return _values(self._solutions[key], node)

        return effect

    def loads_scaled(self, factor: float) -> Effect:
        return self.altered(factor, partial(self.solved.model.with_loads_scaled, factor=factor))

    def misread(self, answer: Callable[[Call], Quantity]) -> Effect:
        """Return the effect of answering the true solution's queries in another way."""
        return lambda node: _values([_Misread(self.solved, answer)], node)

    def rescaled(self, names: Container[str], factor: float) -> Effect:
        def answer(query: Call) -> Quantity:
            true = self.solved.query(query)
            return (
                true._replace(value=true.value * factor)
                if self.solved.query_name(query) in names
                else true
            )

        return self.misread(answer)

    def _solve(self, alter: Alteration | None, statement: Statement) -> list[SolvedCase]:
        """Solve with a mistake.

        In a design, it may come before the size is chosen, or only after.
        """
        true, size = self.solved, self.solved.model.size
        solutions: list[SolvedCase] = []
        try:
            if size <= _MOST_ELEMENTS:
                solutions.append(SolvedCase(statement, true.changes, alter))
            if true.design and len(true.design.found) == 1 and size <= _MOST_ELEMENTS_IN_DESIGN:
                old = true.design
                spec = DesignSpec.repeating(old, statement, true.changes, alter)
                if self._search is None:
                    is_slow = changes_a_mesh(spec._replace(alter=None), spec.sign)
                    self._search = _search_with_meshes() if is_slow else _Search()
                solutions[:0] = _redesigned(spec, old, self._search)
        except NO_RESULT:
            pass
        return solutions


def _redesigned(spec: DesignSpec, true: Design, search: _Search) -> list[SolvedCase]:
    """Redo the design by a few secant steps from the true value, in place of a hundred trials."""
    bound = _bound(spec, search, true.bound, None)
    if bound is None:
        return []
    value = bound
    if spec.step is not None:
        steps = abs(bound) / spec.step
        count = math.floor(steps + 1e-7) if spec.goal == "maximize" else math.ceil(steps - 1e-7)
        value = math.copysign(count * spec.step, bound)
    solved = spec.solve(value)
    solved.design = Design(
        spec.aim, bound, value, None, true.limits, partial(_bound, spec, search, bound)
    )
    return [solved]


def _bound(
    spec: DesignSpec, search: _Search, start: float, limits: list[Limit] | None
) -> float | None:
    """Find where the limits are reached. Stresses go as powers, which are lines on log scales."""

    def miss(log_ratio: float) -> float:
        try:
            return math.log(_ratio(spec.solve(start * math.exp(log_ratio)), spec.goal, limits))
        except (*NO_RESULT, ValueError):
            return math.nan

    x, y, step = 0.0, miss(0.0), search.first_step
    for _ in range(_MOST_TRIALS):
        if math.isnan(y) or abs(y) < search.enough or abs(x + step) > search.farthest:
            break
        if not next(search.steps_left, False):
            break
        after = miss(x + step)
        if math.isnan(after):  # past the end of what can be built
            step /= 2
        elif abs(after - y) < 1e-12:  # the variable no longer matters
            break
        else:
            x, y, step = x + step, after, step * after / (y - after)
            step = max(-_LONGEST_STEP, min(step, _LONGEST_STEP))
    return start * math.exp(x) if abs(y) < search.accepted else None


def _ratio(solved: SolvedCase, goal: str, limits: list[Limit] | None) -> float:
    """Return the ratio that is 1 where the design is just met."""
    if goal == "adjust":
        (sides,) = sides_of(solved)
        return abs(sides.left / sides.right)
    return max(c.utilisation or 0.0 for c in solved.checks if limits is None or c.limit in limits)
