"""The order of a design: the working with the unknown as a letter, the bounds, and the check."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from torsioncli.formulas.expression import ZERO, Amount, Datum, Expr, Symbol, in_symbols
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.working.graph import Step
from torsioncli.working.in_unknown import InUnknown, same
from torsioncli.working.items import (
    Calculation,
    Cell,
    Heading,
    Item,
    Law,
    Paragraph,
    Picture,
    Premise,
    Relation,
    Table,
)
from torsioncli.working.needed import STATICS, lines_under
from torsioncli.working.page import Page, is_short
from torsioncli.working.symbols import given_symbol


def stages(items: Sequence[Item]) -> list[list[Item]]:
    """Split the items into whatever comes before the first stage, and then each numbered stage."""
    found: list[list[Item]] = [[]]
    for item in items:
        if isinstance(item, Heading) and item.level == 3:
            found.append([])
        found[-1].append(item)
    return found


def demote_heading(item: Item) -> Item:
    """Turn the heading of a stage into that of a part of the check."""
    return item._replace(level=4, is_check=item.level == 3) if isinstance(item, Heading) else item


def in_letter(forms: InUnknown, step: Step, general: Expr | None = None) -> Iterator[Item]:
    """Yield a step's formula, and what that gives in terms of the unknown."""
    sides = [step.symbol]
    if step.formula is not None and is_short(step.formula):
        sides.append(general or in_symbols(step.formula))
    if form := forms.of_step(step):
        sides.append(forms.written(form))
    if len(sides) > 1:
        yield Premise(sides)


class DesignLayout:
    """A page's items, sorted before and after the design. The limits rest on `needed` steps."""

    def __init__(
        self, forms: InUnknown, others: Sequence[Page], needed: set[Step], names: Sequence[str]
    ) -> None:
        self.forms, self.others, self.needed, self.names = forms, others, needed, names
        self.before: list[Item] = []
        self.after: list[Item] = []
        self.shown: set[Step] = set()
        symbols = (step.symbol for step in needed if isinstance(step.symbol, Symbol))
        self._laws = {replace(symbol, argument=along) for symbol in symbols for along in "xs"}
        opening, data, *rest = stages(forms.page.items)
        self.before += opening
        self._sort(self._data(data), is_data=True)
        for stage in rest:
            self._sort(stage)

    def _is_fixed(self, item: Item) -> bool:
        if isinstance(item, Calculation):
            numbers = item.formula if item.has_numbers else None
            return not (
                self.forms.varies(item.step)
                or (numbers and self.forms.uses_varying(numbers, item.step))
            )
        if isinstance(item, Heading | Picture | Relation):
            return True
        if isinstance(item, Paragraph) and self.forms.page.exact:
            return True
        return all(item in other.items for other in self.others)

    def _is_needed(self, item: Item) -> bool:
        if isinstance(item, Law):
            return item.polynomial.symbol in self._laws
        return isinstance(item, Calculation) and item.step in self.needed

    def _sort(self, stage: list[Item], *, is_data: bool = False) -> None:
        has_results = any(isinstance(item, Calculation | Law) for item in stage)
        is_needed = is_data or not has_results or any(map(self._is_needed, stage))
        is_statics = isinstance(stage[0], Heading) and stage[0].stage in STATICS
        if all(map(self._is_fixed, stage)) and (is_needed or is_statics or not self.after):
            self.before += stage
            return
        for index, item in enumerate(stage):
            if isinstance(item, Heading):
                if is_needed and all(item in other.items for other in self.others):
                    self.before.append(item)
                self.after.append(demote_heading(item))
            elif isinstance(item, Paragraph) and (under := lines_under(stage[index + 1 :])):
                goes_first = self._is_fixed(item) and (is_data or any(map(self._is_needed, under)))
                if goes_first:
                    self.before.append(item)
                # A law needs its span beside it.
                if not (goes_first or item.is_lead) or isinstance(under[0], Law):
                    self.after.append(item)
            elif self._is_needed(item) and not self._is_fixed(item):
                self.before += self._in_letter(item)
                self.after.append(item)
            elif self._is_needed(item) or (is_needed and self._goes_first(item, is_data=is_data)):
                self.before.append(item)
            elif not (isinstance(item, Paragraph) and item.is_lead):
                self.after.append(item)

    def _in_letter(self, item: Item) -> Iterator[Item]:
        if isinstance(item, Law) and item.formula is not None:
            yield Premise([item.polynomial.symbol, in_symbols(item.formula)])
        elif isinstance(item, Calculation) and item.step not in self.shown:
            self.shown.add(item.step)
            yield from in_letter(self.forms, item.step, item.general)

    def _goes_first(self, item: Item, *, is_data: bool) -> bool:
        if isinstance(item, Picture):
            return item.kind in ("sketch", "free body")  # the others show the answer
        if isinstance(item, Calculation):
            return is_data and self._is_fixed(item)
        return is_data or self._is_fixed(item)

    def _data(self, stage: list[Item]) -> list[Item]:
        """Put the unknown in place of its value in the tables of data."""
        twins = [[i for i in stages(o.items)[1] if isinstance(i, Table)] for o in self.others]
        tables = iter(zip(*twins, strict=False))
        return [self._table(i, next(tables, ())) if isinstance(i, Table) else i for i in stage]

    def _table(self, table: Table, twins: Sequence[Table]) -> Table:
        rows = []
        for row, *others in zip(table.rows, *(twin.rows for twin in twins), strict=False):
            if row[0] in map(given_symbol, self.names) and len(row) == 2:
                rows.append([row[0], tr("to be found")])
            elif self.forms.page.exact or any(len(other) != len(row) for other in others):
                rows.append(list(row))
            else:
                rows.append([self._cell(cells) for cells in zip(row, *others, strict=True)])
        return table._replace(rows=rows) if len(rows) == len(table.rows) else table

    def _cell(self, cells: Sequence[Cell]) -> Cell:
        first = cells[0]
        values = [cell.value for cell in cells if isinstance(cell, Amount | Datum)]
        if all(cell == first for cell in cells) or (
            values and all(same(values[0], v) for v in values)
        ):
            return first
        if isinstance(first, Amount | Datum) and (form := self.forms.fitted(values, first.kind)):
            return self.forms.written(form)
        return next(filter(None, (self._sum(cells, name) for name in self.names)), Symbol("?"))

    def _sum(self, cells: Sequence[Cell], name: str) -> Expr | None:
        """Write a cell as the unknown, or as a constant plus or minus it, if it is one of those."""
        page, symbol, first = self.forms.page, given_symbol(name), cells[0]
        givens = [version.solved.givens[name] for version in (page, *self.others)]
        if list(cells) == [page.display.show(given.value, kinds.LENGTH) for given in givens]:
            return symbol
        values = [cell.value for cell in cells if isinstance(cell, Amount | Datum)]
        if not isinstance(first, Amount | Datum) or len(values) != len(givens):
            return None
        for sign in (1, -1) if first.kind.dimension == givens[0].dimension else ():
            rest = values[0] - sign * givens[0].value
            if all(
                same(v, rest + sign * given.value) for v, given in zip(values, givens, strict=True)
            ):
                constant = ZERO if same(values[0] + rest, values[0]) else Amount(rest, first.kind)
                return constant + symbol if sign > 0 else constant - symbol
        return None
