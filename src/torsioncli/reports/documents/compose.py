"""From the working to a document: headings numbered, numbers put in, and results rounded."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from torsioncli.cases.report import CaseReport, Report
from torsioncli.formulas.expression import (
    Amount,
    Expr,
    Named,
    NoValue,
    PrintedNumber,
    Symbol,
    evaluates_to,
    in_symbols,
    leaves,
    value_of,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.messages import current_language, tr
from torsioncli.problem.statement import PLACEHOLDER
from torsioncli.quantities import kinds
from torsioncli.quantities.units import unit
from torsioncli.reports.documents.document import Block, Equation, Worked
from torsioncli.reports.documents.drawings import Drawings
from torsioncli.reports.documents.name_clashes import separate_names
from torsioncli.reports.documents.renaming import rename_symbols
from torsioncli.reports.documents.rounding import MOST_DIGITS, Rounding
from torsioncli.reports.documents.shared import without_shared
from torsioncli.results.notation import symbols_for
from torsioncli.results.options import Options
from torsioncli.results.verdict import pass_mark, percent
from torsioncli.working.items import (
    Calculation,
    Cell,
    Comparison,
    Heading,
    Inequality,
    Item,
    Law,
    Paragraph,
    Picture,
    Relation,
    Repeats,
    Table,
)
from torsioncli.working.needed import needed_items
from torsioncli.working.page import is_short
from torsioncli.working.repeats import tabulate_repeats
from torsioncli.working.solution import work_out
from torsioncli.working.writer import Writer

_DIGITS_OF_A_DATUM = 10


def worked_solution(
    report: Report,
    options: Options,
    *,
    full: bool = False,
    with_figures: bool = False,
    notation: str | None = None,
    tension_side: bool = False,
) -> Worked:
    """Write the steps that the questions and limits need, or with `full` every step.

    Call it in the problem's language.
    """
    problem = report.problem
    symbols = symbols_for(problem, [case.solved for case in report.cases], notation)
    blocks: list[Block] = [Heading(problem.title or Path(problem.document.name).name, 1)]
    if problem.keys.source:
        blocks.append(Paragraph(tr("Source: {source}", source=problem.keys.source)))
    blocks += _statement(report)
    first: list[Block] = []
    for case in report.cases:
        if case.name is not None:
            case_keys = case.solved.statement.case_keys
            title = f" — {case_keys.title}" if case_keys and case_keys.title else ""
            blocks.append(Heading(tr("Case: {name}", name=case.name) + title, 2))
        drawings = Drawings(case, options, symbols, tension_side) if with_figures else None
        steps = _case(case, drawings, options=options, full=full)
        if symbols:
            general = Writer.of(problem.topic).general_sentences()
            steps = rename_symbols(steps, symbols, _names_in_file(case), general)
        if first and not full:
            steps = without_shared(steps, first, report.cases[0].name or "")
        first = first or steps
        blocks += _numbered(steps)
    return Worked(blocks, current_language())


def _statement(report: Report) -> Iterator[Paragraph]:
    """Return the statement with its data and questions. A given that varies keeps its name."""
    keys = report.problem.keys

    def value(found: re.Match[str]) -> str:
        texts = set()
        for case in report.cases:
            for solved in case.letters.trials if case.letters else [case.solved]:
                if (given := solved.values.givens.get(found[1])) is None:
                    return found[1]
                show = solved.display.show
                texts.add(show(given.value, given.kind, given.unit, _DIGITS_OF_A_DATUM))
        return texts.pop() if len(texts) == 1 else found[1]

    lines = (keys.statement or "").splitlines()
    lines += [
        f"({n}) {question.ask}" for n, question in enumerate(keys.questions, 1) if question.ask
    ]
    return (Paragraph(PLACEHOLDER.sub(value, line)) for line in lines if line.strip())


def _names_in_file(case: CaseReport) -> set[str]:
    return {*case.solved.values.givens, *case.solved.model.names}


def _numbered(blocks: Sequence[Block]) -> Iterator[Block]:
    numbers = count(1)
    for block in blocks:
        if isinstance(block, Heading) and block.level == 3:
            yield block._replace(text=f"{next(numbers)}. {block.text}")
        else:
            yield block


def _case(
    case: CaseReport, drawings: Drawings | None, *, options: Options, full: bool
) -> list[Block]:
    if case.letters is not None:
        from torsioncli.reports.documents.in_letters import worked_in_letters

        write = partial(_case, options=options._replace(symbolic=True), full=full)
        return worked_in_letters(case, case.letters, options, write, drawings)
    page = work_out(case, options)
    rounding = Rounding(page.display, page.moment_kind)
    items = _sketch_first(page.items if full else tabulate_repeats(needed_items(page), page.graph))
    if page.exact is None:
        return _Composer(rounding, page.display.digits, drawings).blocks(items)
    from torsioncli.reports.closed_forms import assumption_note

    if note := assumption_note(page.exact.forms):
        items.append(Paragraph(note))
    blocks = _Composer(rounding, page.display.digits + 1, drawings).blocks(items)
    return separate_names(blocks, page.exact.clashing)


def _sketch_first(items: Sequence[Item]) -> list[Item]:
    """Move the sketch to the top, since the tables of data name the points that it shows."""
    sketches = [item for item in items if isinstance(item, Picture) and item.kind == "sketch"]
    rest = [item for item in items if not (isinstance(item, Picture) and item.kind == "sketch")]
    start = next(index for index, item in enumerate(rest) if isinstance(item, Heading)) + 1
    return [*rest[:start], *sketches, *rest[start:]]


class _Composer:
    """The converter of items to blocks. `digits` is for a table, or beside a closed form."""

    def __init__(self, rounding: Rounding, digits: int, drawings: Drawings | None) -> None:
        self.drawings = drawings
        self.rounding, self.display, self.digits = rounding, rounding.display, digits

    def blocks(self, items: Sequence[Item]) -> list[Block]:
        """Convert the items, leaving out a heading or a lead that has nothing under it."""
        blocks: list[Block] = []
        headings: list[Heading] = []
        leads: list[Paragraph] = []
        for item in items:
            if isinstance(item, Heading):
                headings = [*(above for above in headings if above.level < item.level), item]
                leads = [] if item.level == 3 else leads
            elif isinstance(item, Paragraph) and item.is_lead:
                leads = [item]
            elif written := list(self._written(item)):
                if isinstance(item, Picture):  # it belongs to the stage, not to an empty part
                    headings, leads = [above for above in headings if above.level == 3], []
                blocks += [*headings, *leads, *written]
                headings, leads = [], []
        return blocks

    def _written(self, item: Item) -> Iterator[Block]:
        match item:
            case Calculation():
                yield from self._calculation(item)
            case Law():
                yield from self._law(item)
            case Comparison():
                yield self._comparison(item)
            case Relation(sides, remark):
                yield from self._equation(sides, remark)
            case Repeats(headings, rows):
                yield _with_units_on_top(headings, [list(map(self._cell, row)) for row in rows])
            case Table(headings, rows):
                yield Table(headings, [list(map(self._cell, row)) for row in rows])
            case Inequality(left, sign, right, remark):
                first, second = (self.rounding.in_figures(side) for side in (left, right))
                yield Equation(
                    left.symbol, [("=", first), (sign, right.symbol), ("=", second)], remark
                )
            case Picture():
                if self.drawings and (drawing := self.drawings.of(item)):
                    yield drawing
            case _:
                yield item

    def _cell(self, cell: Cell) -> Cell:
        return cell if isinstance(cell, str) else self._rounded(cell)

    def _rounded(self, expr: Expr) -> Expr:
        return self.rounding.in_figures(expr, self.digits)

    def _equation(
        self, sides: Sequence[Expr | None], remark: str = "", *, is_unproved: bool = False
    ) -> Iterator[Block]:
        """Write an equation, in which sides that read the same are written once."""
        rounded = [self._rounded(side) for side in sides if side is not None]
        _, *distinct = {TEXT.write(side): side for side in rounded}.values()
        if distinct:
            yield Equation(rounded[0], [("=", side) for side in distinct], remark, is_unproved)
        if is_unproved:
            message = tr(
                "The formula for {name} does not give the solver's value, so it is left out."
                " That is a defect of torsion: please report it.",
                name=TEXT.write(rounded[0]),
            )
            yield Paragraph(message, is_strong=True)

    def _calculation(self, line: Calculation) -> Iterator[Block]:
        """Write a step as its formula, the numbers put in, and the result."""
        symbol, formula = line.step.symbol, line.formula
        # A formula gives radians, whatever they are then converted to.
        amounts = [self.rounding.in_radians(line.result), line.result]
        if line.result.kind is kinds.SPEED:
            amounts = [line.result, replace(line.result, unit=unit("rad/s"))]
        results = list(map(self.rounding.result, amounts))
        sides, is_unproved = [line.also], False
        if formula is not None:
            sides.append(line.general or (in_symbols(formula) if is_short(formula) else None))
        if formula is not None and line.has_numbers:
            with suppress(NoValue):
                if not evaluates_to(formula, line.result.value):
                    sides, is_unproved = [], True
                elif line.holds_only_here:  # so the closed form gets a line of its own
                    numbers = self.rounding.substitution(formula, *amounts)
                    yield from self._equation([symbol, *sides, numbers, *results])
                    sides = []
                elif _needs_numbers(formula, has_forms=line.in_forms is not None):
                    sides.append(line.in_forms or self.rounding.substitution(formula, *amounts))
        sides = [symbol, *sides, line.closed_form, *results]
        yield from self._equation(sides, line.remark, is_unproved=is_unproved)

    def _law(self, law: Law) -> Iterator[Block]:
        polynomial, formula, (low, high), in_forms, _ = law
        places = [low + (high - low) * i / 4 for i in range(5)]
        targets = [(x, float(value_of(polynomial, x))) for x in places]
        slack = max(abs(target) for _, target in targets) * 10.0**-self.display.digits

        def numbers(expr: Expr) -> Expr:
            return self.rounding.matching(expr, targets, slack) or self.rounding.in_figures(expr)

        sides = [polynomial.symbol]
        is_unproved = formula is not None and not all(
            evaluates_to(formula, y, x) for x, y in targets
        )
        if formula is not None and not is_unproved:
            sides += [in_symbols(formula), in_forms[0] or numbers(formula)]
        sides.append(in_forms[1] or numbers(polynomial))
        return self._equation(sides, is_unproved=is_unproved)

    def _comparison(self, comparison: Comparison) -> Equation:
        """Write a check, with enough digits to show that a limit is exceeded."""
        symbol, name, check = comparison
        shown_unit = self.display.unit_for(check.kind, check.unit)
        amounts = [
            Amount(value, check.kind, shown_unit) for value in (check.actual or 0.0, check.allowed)
        ]
        for digits in range(self.display.digits, MOST_DIGITS - 1):
            actual, allowed = (self.rounding.figure(amount, digits) for amount in amounts)
            if check.passes or actual.value != allowed.value:
                break
        holds, fails = ("≥", "<") if check.is_least else ("≤", ">")
        sides = [("=", actual), (holds if check.passes else fails, name or allowed)]
        if name is not None:
            sides.append(("=", allowed))
        used = percent(check.utilisation or 0.0, self.display)
        return Equation(symbol, sides, f"{pass_mark(check.passes)[0]} ({used})")


def _with_units_on_top(headings: Sequence[Cell], rows: list[list[Cell]]) -> Table:
    headings = list(headings)
    for index, heading in enumerate(headings):
        numbers = [cell for row in rows if isinstance(cell := row[index], PrintedNumber)]
        units = {number.unit for number in numbers if number.value}
        if len(numbers) < len(rows) or len(units) != 1 or not (label := units.pop()):
            continue
        if isinstance(heading, str):
            headings[index] = f"{heading} ({label})"
        elif isinstance(heading, Symbol) and not heading.argument:
            headings[index] = replace(heading, argument=label)
        else:
            continue
        for row, number in zip(rows, numbers, strict=True):
            row[index] = replace(number, unit="")
    return Table(headings, rows)


def _needs_numbers(formula: Expr, *, has_forms: bool) -> bool:
    """Tell whether numbers are worth putting in: not in a lone symbol, nor if all are zero."""
    if isinstance(formula, Named) and isinstance(formula.body, Amount):
        return False
    return has_forms or any(leaf.value for leaf in leaves(formula) if isinstance(leaf, Amount))
