"""A problem in letters, solved at trial values of its symbols. Those values are never shown.

What is the same in every trial does not depend on a symbol. The trials keep the order of places,
and otherwise range as widely as the problem allows.
"""

import math
import random
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import islice, pairwise
from typing import TypeAlias

from torsioncli.design.search import solve_trial
from torsioncli.messages import Fault, InputError, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.symbols import one_of
from torsioncli.problem.values import Changes
from torsioncli.quantities import kinds
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.parser import parse
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.geometry import TopicGeometry

_Values: TypeAlias = Mapping[str, float]

_MOST_STARTS = 400
_MOST_DESIGN_STARTS = 30  # each is a whole search
_MIXED, _MIXED_IN_A_DESIGN = 72, 10  # trials in which every symbol moves
_FACTORS = (1e2, 1e6)  # by which one symbol is moved alone
_SPREADS = (1, 2, 4, 7, 10, 12)  # of the logarithm, where all move
_HALVINGS = 10
_PLACE_DECIMALS = 7  # of the length; between places nearer than that, the solver loses digits
_NEAR = 5e-3  # of the length; its fourth power is near the last digit that a form must fit
_NUMBER = re.compile(r"([-−]?[0-9]+(?:[.,][0-9]+)?(?:e-?[0-9]+)?)")


class Trials:
    """A case solved at many trial values. `ask` raises if one cannot answer the questions."""

    def __init__(
        self, statement: Statement, changes: Changes, ask: Callable[[SolvedCase], object]
    ) -> None:
        self._statement, self._changes, self._ask = statement, changes, ask
        self._random = random.Random(0)
        keys = statement.keys
        self._units = _units({n: unit for n, unit in keys.symbols.items() if n not in changes})
        self.symbols = [name for name in self._units if name not in statement.sought]
        self.angles = [name for name in self.symbols if self._units[name].kind is kinds.ANGLE]
        start, first = self._start()
        self._order = _order(first)
        self.solved = [first, *self._others(start)]
        beyond = [tuple(solved.model.beyond_theory()) for solved in self.solved]
        if all(beyond):  # whatever the symbols are
            raise InputError(*_without_trial_values(beyond))

    def _solve(self, values: _Values) -> SolvedCase:
        hidden = {name: self._units[name]._replace(value=value) for name, value in values.items()}
        solved = solve_trial(self._statement, {**self._changes, **hidden})
        self._ask(solved)
        return solved

    def _start(self) -> tuple[_Values, SolvedCase]:
        failures: list[tuple[Fault, ...]] = []
        most = _MOST_DESIGN_STARTS if self._statement.keys.design else _MOST_STARTS
        for values in islice(self._starts(), most):
            try:
                return values, self._solve(values)
            except InputError as error:
                failures.append(error.faults)
        advice = tr(
            "Each symbol is free and positive. If one follows from others, define it under"
            " 'given', as in 'b: L - a'."
        )
        raise InputError(*_without_trial_values(failures, " " + advice))

    def _starts(self) -> Iterator[_Values]:
        """Yield starts: first as names suggest, with a < b < L and d < D; then ever further off."""
        usual = {}
        for rank, name in enumerate(sorted(self._units)):
            size = (0.2 + 0.3 * rank / len(self._units)) * self._random.uniform(1, 1.02)
            usual[name] = _typical(self._units[name]) * size * (5 if name[0].isupper() else 1)
        spread = 0.0
        while True:
            yield {name: self._near(name, value, spread) for name, value in usual.items()}
            spread = min(spread + 0.25, 7.0)

    def _near(self, name: str, value: float, spread: float) -> float:
        return self._moved(name, value, self._random.uniform(-spread, spread))

    def _moved(self, name: str, value: float, step: float) -> float:
        if name in self.angles:  # it stays acute
            return math.atan(math.tan(value) * math.exp(step))
        return value * math.exp(step)

    def _others(self, start: _Values) -> Iterator[SolvedCase]:
        is_design = self._statement.keys.design is not None
        steps = [sense * math.log(by) for by in _FACTORS[is_design:] for sense in (1, -1)]
        moves = [{name: step} for name in self.symbols for step in steps]
        for count in range(_MIXED_IN_A_DESIGN if is_design else _MIXED):
            spread = _SPREADS[count % len(_SPREADS)]
            moves.append({name: self._random.uniform(-spread, spread) for name in self.symbols})
        for move in moves:
            if solved := self._toward(start, move):
                yield solved

    def _toward(self, start: _Values, move: _Values) -> SolvedCase | None:
        """Solve as far along the move as the problem stays the same one."""
        best, low, high, share = None, 0.0, 1.0, 1.0
        for _ in range(_HALVINGS):
            moved = {name: self._moved(name, start[name], share * by) for name, by in move.items()}
            solved = self._valid({**start, **moved})
            if solved and (share == 1 or len(move) > 1):
                return solved
            best, low, high = (solved, share, high) if solved else (best, low, share)
            share = (low + high) / 2
        return best

    def _valid(self, values: _Values) -> SolvedCase | None:
        try:
            solved = self._solve(values)
        except (InputError, ArithmeticError):
            return None
        return solved if _order(solved) == self._order else None


def _units(symbols: Mapping[str, str]) -> dict[str, Quantity]:
    units, faults = {}, list[Fault]()
    for name, unit in symbols.items():
        try:
            units[name] = Evaluator({}).evaluate(one_of(unit))
        except InputError as error:
            faults += (fault._replace(path=("symbols", name)) for fault in error.faults)
    if faults:
        raise InputError(*faults)
    return units


def _typical(unit: Quantity) -> float:
    if unit.kind is kinds.ANGLE:
        return 0.5
    return Evaluator({}).evaluate(parse(unit.kind.example)).value if unit.kind.noun else unit.value


def is_crowded(solved: SolvedCase) -> bool:
    """Tell whether two places are so near that a result which vanishes between them is noise."""
    positions = sorted(set(_places(solved)))
    return any(
        one[0] == other[0] and other[1] - one[1] < _NEAR for one, other in pairwise(positions)
    )


def _order(solved: SolvedCase) -> list[int]:
    positions = _places(solved)
    ranks = {place: rank for rank, place in enumerate(sorted(set(positions)))}
    return [ranks[place] for place in positions]


def _without_trial_values(failures: list[tuple[Fault, ...]], advice: str = "") -> Iterator[Fault]:
    """Yield the faults of the start that had fewest, less the numbers that vary by start.

    `advice` follows each message that had such a number.
    """
    every = [fault for faults in failures for fault in faults]
    for fault in min(failures, key=len):
        parts = _NUMBER.split(fault.message)
        alike = [_NUMBER.split(other.message) for other in every if other.path == fault.path]
        alike = [other for other in alike if other[::2] == parts[::2]]
        for index in range(1, len(parts), 2):
            if len(alike) < 2 or any(other[index] != parts[index] for other in alike):
                parts[index] = "…"
        message = "".join(parts)
        yield fault._replace(message=message + advice * (message != fault.message))


def _places(solved: SolvedCase) -> list[tuple[int, float]]:
    places = TopicGeometry.of(solved.topic)(solved).places()
    return [(axis, round(share, _PLACE_DECIMALS)) for axis, share in places]
