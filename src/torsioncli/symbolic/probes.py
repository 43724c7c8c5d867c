"""The case solved again at other values of its givens, to check closed forms against."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from decimal import Context, Decimal, localcontext
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

import sympy

from torsioncli.messages import InputError
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.effort import NoClosedForm
from torsioncli.symbolic.numbers import Recorder

Measure: TypeAlias = Callable[[SolvedCase], float]
Working: TypeAlias = Callable[[SolvedCase], object]

# Small enough to keep the order of places and the side of each extreme, and large enough that
# an error of the second order is well above the tolerance.
_NUDGE = 1e-3
_AGREES = 1e-8
_GOLDEN = 0.6180339887498949  # no two givens move in a simple ratio
_DIGITS = 30  # the terms of a form may nearly cancel
_PI = Decimal(str(sympy.pi.evalf(_DIGITS)))
_REFUSED = (InputError, Missing, ArithmeticError)


def precise_value(expression: Any, values: Mapping[Any, float]) -> float:
    """Evaluate a form to many digits, giving NaN where it has no real value."""
    return _precise_value(expression, frozenset((s, values[s]) for s in expression.free_symbols))


@lru_cache(maxsize=4096)
def _precise_value(expression: Any, values: frozenset[tuple[Any, float]]) -> float:
    with suppress(ArithmeticError), localcontext(Context(prec=_DIGITS)):
        quick = _in_decimals(expression, {name: Decimal(value) for name, value in values})
        if quick.is_finite():
            return float(quick)
    numbers = {name: sympy.Float(value, _DIGITS) for name, value in values}
    result = expression.xreplace(numbers).evalf(_DIGITS)
    return float(result) if result.is_real else math.nan


def _in_decimals(node: Any, values: Mapping[Any, Decimal]) -> Decimal:
    """Evaluate a rational function, far quicker than SymPy does. Anything else is NaN."""
    if node.is_Symbol:
        return values[node]
    if node.is_Rational:
        return Decimal(node.p) / Decimal(node.q)
    if node.is_Pow and node.exp.is_Integer:
        return Decimal(_in_decimals(node.base, values) ** int(node.exp))
    if node.is_Add or node.is_Mul:
        parts = (_in_decimals(part, values) for part in node.args)
        return Decimal(sum(parts) if node.is_Add else math.prod(parts))
    return _PI if node is sympy.pi else Decimal("NaN")


def agree(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_AGREES)


class Probe:
    """The case solved with `values` for the givens' symbols. Raises if it refuses them."""

    def __init__(self, original: SolvedCase, values: dict[Any, float]) -> None:
        self.values = values
        moved = {s.name: original.givens[s.name]._replace(value=v) for s, v in values.items()}
        self.solved = SolvedCase(original.statement, {**original.changes, **moved})
        self._met: list[float] | None = None

    def measured(self, measure: Measure) -> float | None:
        """Read a result, or return None where the solver gives no answer at these values."""
        try:
            return float(measure(self.solved))
        except _REFUSED:
            return None

    def meets(self, value: float, working: Working) -> bool:
        """Tell whether a number of this size comes up when the solver and `working` run here."""
        if self._met is None:
            recorder = Recorder()
            with suppress(NoClosedForm, *_REFUSED):
                working(SolvedCase(self.solved.statement, self.solved.changes, None, recorder))
            self._met = sorted({0.0, *map(abs, recorder.values())})
        after = bisect_left(self._met, abs(value))
        return any(agree(abs(value), near) for near in self._met[max(after - 1, 0) : after + 1])


class Probes:
    """Other values of the givens. Those in `tied` follow the rest, so that conditions hold."""

    def __init__(self, solved: SolvedCase, values: dict[Any, float], tied: dict[Any, Any]) -> None:
        self._solved, self._values, self._tied = solved, values, tied
        self._free = [name for name in values if name not in tied]

    @cached_property
    def together(self) -> list[Probe]:
        """Move every given one way, then the other way: one of the two breaks any tie."""
        probes = (self._all_moved(sense) for sense in (1, -1) if self._free)
        return [probe for probe in probes if probe]

    @cached_property
    def alone(self) -> list[tuple[Any, Probe]]:
        """Move each given by itself, both ways."""
        probes = ((name, self._moved({}, name, sense)) for name in self._free for sense in (1, -1))
        return [(name, probe) for name, probe in probes if probe]

    def _all_moved(self, sense: int) -> Probe | None:
        if probe := self._at({name: next(self._others(name, sense)) for name in self._free}):
            return probe
        for name in self._free:
            probe = self._moved(probe.values if probe else {}, name, sense) or probe
        return probe

    def _moved(self, moves: dict[Any, float], name: Any, sense: int) -> Probe | None:
        probes = (self._at(moves | {name: other}) for other in self._others(name, sense))
        return next(filter(None, probes), None)

    def _others(self, name: Any, sense: int) -> Iterator[float]:
        """Yield values to try in turn, since a bore cannot be negative, nor a count a fraction."""
        value, givens = self._values[name], self._solved.givens
        dimension = givens[name.name].dimension
        share = sense * (1 + (self._free.index(name) + 1) * _GOLDEN % 1)
        step = value * _NUDGE * share
        if not value:
            alike = [abs(q.value) for q in givens.values() if q.value and q.dimension == dimension]
            step = share * (min(alike) / 20 if alike else _NUDGE)
        yield from (value + step, value - step)
        if not value:
            yield abs(step) * _NUDGE
        if dimension == kinds.NUMBER.dimension:
            yield from (value + sense, value - sense)

    def _at(self, moves: dict[Any, float]) -> Probe | None:
        values = self._values | moves
        values |= {name: precise_value(value, values) for name, value in self._tied.items()}
        try:
            return Probe(self._solved, values)
        except _REFUSED:
            return None
