"""The key `vary`: the values that each given may take in a class."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.messages import InputError, KeyPath, Refusal, suggestion, tr
from torsioncli.problem.assignment_keys import Range
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Values
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import names_in
from torsioncli.quantities.units import Unit, unit

_MOST_VALUES = 1_000_000
_REACHES_THE_END = 1e-9  # of a step
_DIGITS = 12  # fewer than a float has, so that 0.1 + 0.2 is 0.3 on any machine


class Varied(NamedTuple):
    """The values of one given, as numbers in one unit."""

    name: str
    unit: Unit | None
    size: int
    listed: Sequence[float] = ()
    start: float = 0.0
    step: float = 0.0

    def number(self, index: int) -> float:
        value = self.listed[index] if self.listed else self.start + index * self.step
        if abs(value) < _REACHES_THE_END * abs(self.step):
            return 0.0
        return float(f"{value / (self.unit.factor if self.unit else 1.0):.{_DIGITS}g}")


def read_variation(statement: Statement) -> list[Varied]:
    values, varied = Values(statement, {}, FLOATS), []
    for name, choices in statement.keys.vary.items():
        try:
            varied.append(_varied(statement, values, name, choices))
        except InputError as error:
            values.record(error, ("vary", name))
    if values.faults:
        raise InputError(*values.faults)
    return varied


def _varied(statement: Statement, values: Values, name: str, choices: list[str] | Range) -> Varied:
    if name not in values.names:
        hint = suggestion(name, values.names) or " " + tr("Define it under 'given'.")
        raise Refusal(tr("Unknown given '{name}'.", name=name) + hint, culprit=name)
    if name in statement.sought:
        raise Refusal(tr("The design finds '{name}', so it cannot be a datum.", name=name))
    given = values.givens[name]

    def read(text: str | None, key: str | int) -> Quantity:
        path: KeyPath = ("vary", name, key)
        if text is None:
            raise Refusal(tr("A range needs 'from', 'to' and 'step'."))
        try:
            if names_in(values.parse(text)):
                raise Refusal(tr("Expected a number, not the name of a given."), culprit=text)
            quantity = values.quantity(text, path)
            if not given.is_plain_zero:
                quantity.require(given.kind, text, is_input=not given.bare)
        except InputError as error:
            raise InputError(*(fault._replace(path=path) for fault in error.faults)) from None
        return quantity

    if isinstance(choices, Range):
        ends = read(choices.start, "from"), read(choices.to, "to"), read(choices.step, "step")
        start, end, step = (quantity.value for quantity in ends)
        if step == 0:
            raise Refusal(tr("The step cannot be zero."), ("vary", name, "step"))
        steps = abs((end - start) / step)
        if steps >= _MOST_VALUES:
            raise Refusal(tr("This range has over a million values. Take a larger step."))
        size = math.floor(steps + _REACHES_THE_END) + 1
        return Varied(name, _unit_of(ends), size, (), start, math.copysign(step, end - start))
    if not choices:
        raise Refusal(tr("List at least one value, or give 'from', 'to' and 'step'."))
    listed = [read(text, index) for index, text in enumerate(choices)]
    distinct = list(dict.fromkeys(quantity.value for quantity in listed))
    return Varied(name, _unit_of(listed), len(distinct), distinct)


def _unit_of(quantities: Sequence[Quantity]) -> Unit | None:
    measured = next((quantity for quantity in quantities if not quantity.bare), None)
    return measured and (measured.unit or unit(measured.kind.si))
