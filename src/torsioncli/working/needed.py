"""The part of the working that the questions and the limits need."""

from collections.abc import Iterator, Sequence

from torsioncli.formulas.expression import Expr, Named, S, Symbol, X, map_children
from torsioncli.results.checks import StressCheck
from torsioncli.working.items import (
    Calculation,
    Comparison,
    Heading,
    Inequality,
    Item,
    Law,
    Paragraph,
    Picture,
    Premise,
    Relation,
    Stage,
    Table,
)
from torsioncli.working.page import Page

STATICS = (Stage.REACTIONS, Stage.INTERNAL)


def needed_items(page: Page) -> list[Item]:
    """Keep the needed items, in order. Each symbol that is left keeps the line that gives it."""

    def is_wanted(item: Item) -> bool | None:
        return page.is_wanted(item) if isinstance(item, Picture) else None

    whole = page.whole_stages()
    # The bounds of a design have shown which stress is the greatest.
    stages = _split(_without_slack_checks(page.items) if page.solved.design else page.items, 3)
    kept = _Lines(page)
    for stage in stages:
        for item in stage:
            if _purpose(stage) in whole or isinstance(item, Comparison | Inequality | Premise):
                kept.need(item)
    for name, arguments, step in page.asked:
        for line in kept.lines if step else ():
            # The largest of all is shown to be so beside the others.
            is_rival = not arguments.strip() and line.step.query.startswith(name + "(")
            if line.step is step or is_rival:
                kept.need(line)
    items: list[Item] = []
    for stage in stages:
        if _purpose(stage) is Stage.MOVEMENTS:
            kept.complete(stage)
    for stage in stages:
        if _purpose(stage) in whole:
            items += stage
        elif any(map(kept.has, stage)) or any(map(is_wanted, stage)):
            items += (item for item in _pruned(stage, kept) if is_wanted(item) is not False)
    return _without_slack_checks(items)


def _without_slack_checks(items: list[Item]) -> list[Item]:
    """Keep only the greatest stress under each limit, and any that fails."""
    alike: dict[object, list[Comparison]] = {}
    for item in items:
        if isinstance(item, Comparison) and isinstance(item.check, StressCheck):
            alike.setdefault((item.allowed, item.check.allowed), []).append(item)
    slack = set()
    for comparisons in alike.values():
        worst = max(comparisons, key=lambda other: other.check.actual or 0.0)
        slack |= {id(other) for other in comparisons if other is not worst and other.check.passes}
    return [item for item in items if id(item) not in slack]


def _purpose(stage: Sequence[Item]) -> Stage:
    return stage[0].stage if isinstance(stage[0], Heading) else Stage.DATA


def _split(items: Sequence[Item], level: int) -> list[list[Item]]:
    groups: list[list[Item]] = []
    for item in items:
        if not groups or (isinstance(item, Heading) and (item.level == level or item.is_check)):
            groups.append([])
        groups[-1].append(item)
    return groups


def _is_line(item: Item) -> bool:
    return isinstance(item, Calculation | Law | Comparison | Inequality)


def _pruned(stage: Sequence[Item], kept: "_Lines") -> Iterator[Item]:
    """Keep a sentence with the lines under it, and a table with the lines of its part."""
    for part in _split(stage, 4):
        is_used = any(map(kept.has, part)) or not any(map(_is_line, part))
        for index, item in enumerate(part):
            if isinstance(item, Heading | Picture) or kept.has(item):
                yield item
            elif isinstance(item, Paragraph):
                under = lines_under(part[index + 1 :])
                opens_stage = len(stage) > 1 and item is stage[1]
                if any(map(kept.has, under)) or (is_used and (opens_stage or not under)):
                    yield item
            elif is_used and not _is_line(item):
                yield item


def lines_under(following: Sequence[Item]) -> list[Item]:
    lines: list[Item] = []
    for item in following:
        if isinstance(item, Paragraph):
            break
        if _is_line(item):
            lines.append(item)
    return lines


class _Lines:
    """The lines that are kept, with all that they rest on."""

    def __init__(self, page: Page) -> None:
        self._graph = page.graph
        self._kept: set[int] = set()
        self.lines = [item for item in page.items if isinstance(item, Calculation)]
        self._giving: dict[tuple[Expr, bool], list[Item]] = {}
        self._in_check: set[int] = set()  # a design does not rest on its own check
        for item in page.items:
            if self._in_check or (isinstance(item, Heading) and item.is_check):
                self._in_check.add(id(item))
            if isinstance(item, Calculation | Law | Relation):
                self._giving.setdefault((_subject(item), bool(self._in_check)), []).append(item)

    def has(self, item: Item) -> bool:
        return id(item) in self._kept

    def need(self, item: Item) -> None:
        waiting = [item]
        while waiting:
            item = waiting.pop()
            if self.has(item):
                continue
            self._kept.add(id(item))
            symbols = {symbol for formula in _formulas(item) for symbol in _symbols(formula)}
            symbols -= {X, S}
            if isinstance(item, Calculation):
                inputs = self._graph.inputs(item.step)
                symbols |= {step.symbol for step in inputs}
            for symbol in symbols:
                waiting += self._giving.pop((symbol, False), ())
                if id(item) in self._in_check:
                    waiting += self._giving.pop((symbol, True), ())

    def complete(self, stage: Sequence[Item]) -> None:
        """Keep, with a needed movement, its law along x and its check at each support."""
        letters = {_letters(item) for item in stage if self.has(item)} - {""}
        for item in stage:
            is_proof = isinstance(item, Calculation) and bool(item.remark)
            if (is_proof or isinstance(item, Law)) and _letters(item) in letters:
                self.need(item)


def _subject(item: Calculation | Law | Relation) -> Expr:
    if isinstance(item, Relation):
        return item.sides[0]
    return item.step.symbol if isinstance(item, Calculation) else item.polynomial.symbol


def _letters(item: Item) -> str:
    symbol = _subject(item) if isinstance(item, Calculation | Law) else None
    return symbol.letters if isinstance(symbol, Symbol) else ""


def _formulas(item: Item) -> list[Expr]:
    parts: Sequence[object]
    match item:
        case Calculation():
            parts = [item.formula, item.general, item.also]
        case Law():
            parts = [item.formula]
        case Relation():
            parts = item.sides
        case Table():
            parts = [cell for row in item.rows for cell in row]
        case _:
            parts = item
    return [part for part in parts if isinstance(part, Expr)]


def _symbols(formula: Expr) -> set[Expr]:
    found: set[Expr] = set()

    def note(expr: Expr) -> Expr:
        if isinstance(expr, Symbol):
            found.add(expr)
        elif isinstance(expr, Named):
            found.add(expr.symbol)
        return map_children(expr, note)

    note(formula)
    return found
