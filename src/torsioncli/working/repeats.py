"""Repeated steps, of which the first is worked and a table gives the rest."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from torsioncli.formulas.expression import (
    Amount,
    Datum,
    Expr,
    Integral,
    Magnitude,
    Named,
    NoValue,
    Sum,
    Symbol,
    evaluates_to,
    halved,
    map_children,
)
from torsioncli.messages import tr
from torsioncli.working.graph import Graph
from torsioncli.working.items import Calculation, Cell, Heading, Item, Law, Repeats, Stage

_FEWEST_ROWS = 2  # a table of one row is longer than the line
_MOST_COLUMNS = 6


class _Repeat(NamedTuple):
    line: Calculation
    pattern: Expr  # the symbol and the formula, with no index
    inputs: list[tuple[Symbol, Amount, bool]]  # and whether only its size is used


def tabulate_repeats(items: Sequence[Item], graph: Graph) -> list[Item]:
    """Put repeated lines in tables. No value is used before the line or table that gives it."""
    written: list[Item] = []
    for are_lines, run in groupby(_once_in_full(items), lambda i: isinstance(i, Calculation)):
        group = list(run)
        lines = [item for item in group if isinstance(item, Calculation)]
        written += _with_tables(lines, graph) if are_lines else group
    return written


def _once_in_full(items: Sequence[Item]) -> Iterator[Item]:
    """Show only for the first stretch how φ(x) is found, since the others are alike."""
    stage = Stage.DATA
    for item in items:
        stage = item.stage if isinstance(item, Heading) else stage
        is_repeat = isinstance(item, Law) and item.repetition and item.repetition.turn > 0
        if stage is Stage.MOVEMENTS and isinstance(item, Law) and is_repeat:
            yield item._replace(formula=None)
        else:
            yield item


def _with_tables(lines: list[Calculation], graph: Graph) -> Iterator[Item]:
    alike: dict[Expr, list[tuple[int, _Repeat]]] = {}
    for index, line in enumerate(lines):
        if repeat := _repeat(line):
            alike.setdefault(repeat.pattern, []).append((index, repeat))
    placed: list[list[Item]] = [[line] for line in lines]
    for (_, first), *rest in alike.values():
        indices = {index for index, _ in rest}
        last = max(indices, default=0)
        others = (line for index, line in enumerate(lines[:last]) if index not in indices)
        used = {step for line in others for step in graph.inputs(line.step)}
        rows = [(index, repeat) for index, repeat in rest if repeat.line.step not in used]
        if len(rows) >= _FEWEST_ROWS:
            for index, _ in rows:
                placed[index] = []
            placed[last] = [_table(first, [repeat for _, repeat in rows])]
    return (item for items in placed for item in items)


def _repeat(line: Calculation) -> _Repeat | None:
    """Return a line as a row of a table, or None if it says more than a row could."""
    symbol, formula = line.step.symbol, line.formula
    if formula is None or not isinstance(symbol, Symbol) or not line.has_numbers:
        return None
    if line.remark or line.also or line.general or line.in_forms or line.closed_form:
        return None
    inputs: list[tuple[Symbol, Amount, bool]] = []

    def pattern(expr: Expr) -> Expr:
        inner = expr.body if isinstance(expr, Magnitude) else expr
        match halved(inner):
            case Named(Symbol() as name, Amount() as amount):
                if (entry := (name, amount, inner is not expr)) not in inputs:
                    inputs.append(entry)
                return Symbol(name.letters, str(inputs.index(entry)))
            case Named() | Integral() | Amount() | Datum():
                raise NoValue
        return map_children(expr, pattern)

    with suppress(NoValue):
        whole = Named(Symbol(symbol.letters), pattern(formula))
        letters = {name.letters for name, _, _ in inputs}
        # The terms of a sum differ from line to line, and columns are told apart by their letters.
        is_plain = not isinstance(formula, Sum) and 1 < len(inputs) == len(letters) <= _MOST_COLUMNS
        if is_plain and evaluates_to(formula, line.result.value):
            return _Repeat(line, whole, inputs)
    return None


def _table(first: _Repeat, rest: Sequence[_Repeat]) -> Repeats:
    """Tabulate the rest, with a column for each value that differs from the worked line's."""
    headings: list[Cell] = [tr("Likewise")]
    rows: list[list[Cell]] = [[repeat.line.step.symbol] for repeat in rest]
    for index, (name, worked, _) in enumerate(first.inputs):
        column = [repeat.inputs[index] for repeat in rest]
        if all(amount.value == worked.value for _, amount, _ in column):
            continue
        is_size = any(is_size for _, _, is_size in column)
        heading = name if all(symbol == name for symbol, _, _ in column) else Symbol(name.letters)
        headings.append(replace(heading, letters=f"|{heading.letters}|") if is_size else heading)
        for row, (_, amount, _) in zip(rows, column, strict=True):
            row.append(replace(amount, value=abs(amount.value)) if is_size else amount)
    for row, repeat in zip(rows, rest, strict=True):
        result = repeat.line.result
        row.append(Datum(result.value, result.kind, result.unit, digits=0))
    return Repeats([*headings, tr("Value")], rows)
