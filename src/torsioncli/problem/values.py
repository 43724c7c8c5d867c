"""The givens of one case, and the reading of every other value against them."""

import math
import re
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

from torsioncli.messages import Fault, InputError, KeyPath, Refusal, tr, with_decimal_mark
from torsioncli.numerics.absent import MissingDatum, applied, stand_in
from torsioncli.problem.reading.size_limits import MOST_FAULTS
from torsioncli.problem.statement import Statement
from torsioncli.problem.symbols import needs_a_number, one_of
from torsioncli.quantities.evaluate import Evaluator, Literals
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.parser import parse, plain_quantity
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.syntax import Node, names_in
from torsioncli.quantities.unit_reader import NAME
from torsioncli.quantities.units import Unit, exact_spellings, unit

# A given replaced by a value, or by an expression with its text and where it was typed.
Change: TypeAlias = Quantity | tuple[Node, str, KeyPath]
Changes: TypeAlias = Mapping[str, Change]


class Scalars(Literals):
    """The kind of number that a problem is solved in. These are floats."""

    def given(self, name: str, value: float) -> float:
        """Return the number for a given that uses no other."""
        return value

    def absent(self, datum: MissingDatum, typical: float, number: int) -> float:
        return stand_in(datum, typical, number)

    def apply(self, function: Callable[[float], float], value: float) -> float:
        return applied(function, value)


FLOATS = Scalars()


class _Givens(dict[str, Quantity]):
    def __missing__(self, name: str) -> Quantity:
        raise InputError  # its own fault is already on record


class Values:
    """A reader of values that records each fault and goes on with NaN, so one run reports all."""

    def __init__(self, statement: Statement, changes: Changes, scalars: Scalars) -> None:
        self.style, self.scalars = statement.style, scalars
        self.names = frozenset(statement.keys.given)
        self._also_units = self.names & exact_spellings().keys()
        self.faults: list[Fault] = []
        self.warnings: list[Fault] = []
        self.typed_units: dict[str, Unit] = {}
        self.givens: dict[str, Quantity] = _Givens()
        self._evaluator = Evaluator(self.givens, scalars)
        self._quantities: dict[str, Quantity] = {}
        self._absent: dict[Hashable, float] = {}
        if self.names:
            self._read_givens(statement.keys.given, statement.keys.symbols, changes)

    def refuse(self, message: str, path: KeyPath, culprit: str = "") -> float:
        return self.record(Refusal(message, path, culprit), path)

    def lacks(self, key: str, example: str, path: KeyPath) -> float:
        """Refuse the entry at `path`, which lacks a key."""
        message = tr("'{key}' is missing, such as '{key}: {example}'.", key=key, example=example)
        return self.refuse(message, path)

    def not_both(self, one: str, other: str, path: KeyPath) -> float:
        """Refuse the key `other` of the entry at `path`, which has `one` too."""
        message = tr("Give '{one}' or '{other}', not both.", one=one, other=other)
        return self.refuse(message, (*path, other))

    def record(self, error: InputError, path: KeyPath) -> float:
        self.faults += (fault._replace(path=fault.path or path) for fault in error.faults)
        if len(self.faults) > MOST_FAULTS:
            raise InputError(*dict.fromkeys(self.faults[:MOST_FAULTS]))
        return math.nan

    def warn(self, message: str, path: KeyPath, culprit: str = "") -> None:
        self.warnings.append(Fault(message, path, culprit))

    @contextmanager
    def read_again(self) -> Iterator[None]:
        """Read keys a second time, without repeating their warnings."""
        count = len(self.warnings)
        try:
            yield
        finally:
            del self.warnings[count:]

    def parse(self, text: str) -> Node:
        return parse(text, self.names, self.style)

    def quantity(self, text: str, path: KeyPath = ()) -> Quantity:
        quantity = self._quantities.get(text)
        if quantity is None and self.scalars is FLOATS:
            quantity = plain_quantity(text, self.names)
        if quantity is None:
            quantity = self._quantities[text] = self._evaluate(self.parse(text), text, path)
        return quantity

    def read(self, text: str | None, kind: Kind, path: KeyPath) -> float:
        """Return the value in SI. `text` is None where a required key is absent."""
        if text is None:
            return self.lacks(str(path[-1]), with_decimal_mark(kind.example), path[:-1])
        try:
            return self.accept(self.quantity(text, path), kind, text)
        except InputError as error:
            return self.record(error, path)

    def accept(self, quantity: Quantity, kind: Kind, text: str) -> float:
        """Return the value, and note its unit for the output. Refuse one of another kind."""
        if quantity.is_nm:  # its use settles what a given in nm is, for the output too
            quantity = quantity.fitted(kind.dimension)
            for name in self.givens.keys() & NAME.findall(text):
                self.givens[name] = self.givens[name].fitted(kind.dimension)
        value = quantity.require(kind, text)
        if quantity.unit is not None and kind.name not in self.typed_units:
            self.typed_units[kind.name] = quantity.unit
        return value

    def positive(
        self, text: str | None, kind: Kind, path: KeyPath, *, or_zero: bool = False
    ) -> float:
        value = self.read(text, kind, path)
        if or_zero and value < 0:
            message = tr("'{text}' is negative; it must be zero or more.", text=text)
        elif not or_zero and value <= 0:
            message = tr("'{text}' must be greater than zero.", text=text)
        else:
            return value
        return self.refuse(message, path, text or "")

    def absent(self, datum: MissingDatum, typical: float, identity: Hashable) -> float:
        """Return a stand-in. Absent data with one identity is one unknown, and may cancel."""
        key = (datum.key, identity)
        if key not in self._absent:
            self._absent[key] = self.scalars.absent(datum, typical, len(self._absent))
        return self._absent[key]

    def _evaluate(self, node: Node, text: str, path: KeyPath) -> Quantity:
        quantity = self._evaluator.evaluate(node)
        self.warn_of_doubts(quantity, node, text, path)
        return quantity

    def warn_of_doubts(self, quantity: Quantity, node: Node, text: str, path: KeyPath) -> None:
        """Warn where the text of this quantity has a second reading."""
        number = quantity.may_group
        if number and number in text and (doubt := self.style.doubt(number)):
            self.warn(doubt, path, number)
        for name in self._also_units:
            if self._reads_as_unit_too(name, node, text):
                message = tr(
                    "'{name}' was read as the given. For the unit, put a space before it.",
                    name=name,
                )
                self.warn(message, path, text)

    def _reads_as_unit_too(self, name: str, node: Node, text: str) -> bool:
        """Return whether a given could be a unit of its dimension, as the length m in `2m`."""
        return (
            name in text
            and name in names_in(node)
            and self.givens[name].dimension == unit(name).dimension
            and re.search(rf"[0-9]{re.escape(name)}\b", text) is not None
        )

    def _read_givens(
        self, texts: Mapping[str, str], symbols: Mapping[str, str], changes: Changes
    ) -> None:
        sources: dict[str, tuple[Node, str, KeyPath]] = {}
        originals: dict[str, Node] = {}
        for name, text in texts.items():
            path: KeyPath = ("symbols" if name in symbols else "given", name)
            try:
                _check_name(name)
                originals[name] = one_of(symbols[name]) if name in symbols else self.parse(text)
                if name in symbols and name not in changes:
                    raise needs_a_number(name)
            except InputError as error:
                self.record(error, path)
                continue
            change = changes.get(name, (originals[name], text, path))
            if isinstance(change, Quantity):
                self.givens[name] = change._replace(value=self.scalars.given(name, change.value))
            else:
                sources[name] = change
        uses = {name: names_in(node) for name, (node, _, _) in sources.items()}
        for name in self._in_order(uses):
            node, text, path = sources[name]
            try:
                quantity = self._evaluate(node, text, path)
                if name in changes:
                    self._require_like(originals[name], quantity, text)
            except InputError as error:
                self.record(error, path)
                continue
            if not uses[name]:
                quantity = quantity._replace(value=self.scalars.given(name, quantity.value))
            self.givens[name] = quantity

    def _require_like(self, original: Node, quantity: Quantity, text: str) -> None:
        """Refuse a changed given that lacks the dimension that the file gives it."""
        if all(name in self.givens for name in names_in(original)):
            before = self._evaluator.evaluate(original)
            if not before.is_plain_zero:
                quantity.require(before.kind, text, is_input=False)

    def _in_order(self, uses: dict[str, list[str]]) -> list[str]:
        if not any(uses.values()):
            return list(uses)
        try:
            return [name for name in TopologicalSorter(uses).static_order() if name in uses]
        except CycleError as error:
            cycle = error.args[1][::-1]
        chain = " → ".join(cycle if len(cycle) < 12 else [*cycle[:10], "…"])
        message = tr("These givens depend on each other: {chain}. Give one a value.", chain=chain)
        self.refuse(message, ("given", cycle[0]))
        return [name for name, used in uses.items() if not used]


def _check_name(name: str) -> None:
    if not NAME.fullmatch(name) or name.lower() == "pi" or plain_spelling(name) != name:
        message = tr(
            "'{name}' cannot name a given: start with a letter, go on with letters, digits or _,"
            " and leave 'pi' alone.",
            name=name,
        )
        raise Refusal(message, culprit=name)
