"""The worked solution of a case in letters: what its trials have in common, and the formulas."""

import math
from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher

from torsioncli.cases.report import CaseReport
from torsioncli.formulas.expression import ZERO
from torsioncli.formulas.notation import TEXT
from torsioncli.messages import tr
from torsioncli.quantities.display import Display
from torsioncli.reports.documents.document import Block, Drawing, Equation
from torsioncli.reports.documents.drawings import Drawings
from torsioncli.reports.formula_results import (
    condition_text,
    notes_of,
    outcome_text,
    premises,
    results_of,
)
from torsioncli.results.headlines import value_if_known
from torsioncli.results.options import Options
from torsioncli.results.solved_case import SolvedCase
from torsioncli.results.verdict import pass_mark
from torsioncli.symbolic.letters import Letters, Outcome, givens_of
from torsioncli.symbolic.tidy import readable
from torsioncli.working.items import Cell, Heading, Paragraph, Table, cell_text, filled
from torsioncli.working.trees import Trees

_Names = dict[str, tuple[Cell, Cell]]  # the symbol and the caption of each result

_MOST_UNLIKE = 3
_CLEAR_MOVE = 0.05  # relative; it changes every number that is printed


def worked_in_letters(
    case: CaseReport,
    letters: Letters,
    options: Options,
    write: Callable[[CaseReport, Drawings | None], list[Block]],
    drawings: Drawings | None,
) -> list[Block]:
    """Keep what every trial has in common of the usual working, which `write` gives."""
    asked = [*case.found, *case.solved.statement.keys.answers] or results_of(case, letters)[0]
    outcomes = {text: letters.ask(text) for text in asked if value_if_known(case.solved, text)}
    trials = (_all_moved(letters), *letters.unlike[:_MOST_UNLIKE])
    worked = [text for text in outcomes if all(value_if_known(trial, text) for trial in trials)]

    def written(trial: SolvedCase, figures: Drawings | None) -> tuple[list[Block], _Names]:
        found = {text: trial.locate(text) for text in worked}
        blocks, names = _up_to_results(write(CaseReport(case.name, trial, found), figures))
        return blocks, dict(zip(worked, names, strict=False))

    blocks, names = written(case.solved, drawings)
    for trial in trials:
        others, twins = written(trial, None)
        blocks = list(_shared(blocks, others))
        for text, (label, caption) in names.items():
            if cell_text(label) != cell_text(twins[text][0]):  # it names a place by its number
                names[text] = "", caption
    if case.solved.design and outcomes.keys() <= case.solved.design.found.keys():
        blocks = _without_check(blocks)
    display = options.display(case.solved)
    rows = [
        [*(("", "") if turn else names.get(text, (text, ""))), *cells]
        for text, outcome in outcomes.items()
        for turn, cells in enumerate(_forms(case.solved, text, outcome, display))
    ]
    opening = premises(letters)
    if drawings:
        opening += " " + tr("The figures are not to scale: they show one choice of the symbols.")
    blocks.append(Table([tr("Result"), "", tr("Exact"), ""], rows))
    blocks += map(Paragraph, notes_of(letters))
    return [Paragraph(opening), *_without_empty_headings(list(_tidied(blocks)))]


def _forms(solved: SolvedCase, text: str, outcome: Outcome, display: Display) -> list[list[Cell]]:
    """List each form of a result, with the condition for it."""
    if outcome.value is not None or outcome.formula is None:
        return [
            [ZERO if outcome.value == 0 else outcome_text(solved.ask(text), outcome, display), ""]
        ]
    trees = Trees(list(solved.statement.keys.given), display.decimal_comma)
    return [
        [trees.of(form), tr("if {condition}", condition=readable(condition_text(condition)))]
        for form, condition in outcome.branches
    ] or [[trees.of(outcome.formula), ""]]


def _without_check(blocks: list[Block]) -> list[Block]:
    """Drop the check of a design, which with no numbers would only repeat its formulas."""
    titles = [block.text if isinstance(block, Heading) else "" for block in blocks]
    if not {tr("Check"), tr("Results")} <= set(titles):
        return blocks
    return blocks[: titles.index(tr("Check"))] + blocks[titles.index(tr("Results")) :]


def _up_to_results(blocks: list[Block]) -> tuple[list[Block], list[tuple[Cell, Cell]]]:
    """Return the blocks before the table of results, and each row's symbol and caption."""
    for index, block in enumerate(blocks):
        if isinstance(block, Table) and block.headings[0] == tr("Result"):
            has_captions = block.headings[1] == ""
            return blocks[:index], [(row[0], row[1] if has_captions else "") for row in block.rows]
    return blocks, []


def _all_moved(letters: Letters) -> SolvedCase:
    """Choose a trial in which every symbol has clearly moved, and none very far."""
    first = givens_of(letters.first)

    def merit(trial: SolvedCase) -> tuple[float, float]:
        moves = [abs(math.log(givens_of(trial)[name] / first[name])) for name in letters.symbols]
        return min([*moves, _CLEAR_MOVE]), -max(moves, default=0.0)

    return max(letters.trials, key=merit)


def _key(block: Block) -> str:
    """Return the text that tells a block from its neighbours, whatever the numbers."""
    if isinstance(block, Equation):
        return TEXT.write(block.first)
    if isinstance(block, Table):
        return " ".join(map(cell_text, block.headings))
    return block.text if isinstance(block, Heading | Paragraph | Drawing) else ""


def _shared(blocks: Sequence[Block], others: Sequence[Block]) -> Iterator[Block]:
    keys = ([*map(_key, blocks)], [*map(_key, others)])
    done = 0
    for i, j, count in SequenceMatcher(None, *keys, autojunk=False).get_matching_blocks():
        yield from (block for block in blocks[done:i] if isinstance(block, Drawing))
        done = i + count
        for block, other in zip(blocks[i : i + count], others[j : j + count], strict=True):
            if isinstance(block, Equation) and isinstance(other, Equation):
                yield from _shared_equation(block, other)
            elif isinstance(block, Table) and isinstance(other, Table):
                yield from _shared_table(block, other)
            elif isinstance(block, Heading | Paragraph) and not _has_verdict(block.text):
                yield block


def _shared_equation(equation: Equation, other: Equation) -> Iterator[Equation]:
    """Keep the sides that two trials share. A comparison that the values decide is dropped."""
    theirs = {TEXT.write(side) for _, side in other.sides}
    sides = [(sign, side) for sign, side in equation.sides if TEXT.write(side) in theirs]
    is_condition = len(sides) == len(equation.sides) and not equation.remark
    if sides and (is_condition or all(sign == "=" for sign, _ in equation.sides)):
        remark = equation.remark if equation.remark == other.remark else ""
        yield equation._replace(sides=sides, remark="" if _has_verdict(remark) else remark)


def _shared_table(table: Table, other: Table) -> Iterator[Table]:
    rows = [
        [
            cell if cell_text(cell) == cell_text(twin) and not _has_verdict(cell_text(cell)) else ""
            for cell, twin in zip(row, twins, strict=True)
        ]
        for row, twins in zip(table.rows, other.rows, strict=False)
    ]
    if len(table.rows) == len(other.rows):
        yield Table(table.headings, rows)


def _tidied(blocks: Sequence[Block]) -> Iterator[Block]:
    """Drop the note on numbers, and the rows and columns that held only trial values."""
    note = tr("In a closed form, a number with no unit is in SI: N, m, Pa, rad and s.")
    for block in blocks:
        if isinstance(block, Table):
            table = filled(
                block.headings, [row for row in block.rows if any(map(cell_text, row[1:]))]
            )
            yield from [table] if len(table.headings) > 1 else ()
        elif block != Paragraph(note):
            yield block


def _has_verdict(text: str) -> bool:
    return any(pass_mark(passes)[0][0] in text for passes in (True, False))


def _without_empty_headings(blocks: Sequence[Block]) -> list[Block]:
    kept: list[Block] = []
    for block in reversed(blocks):
        after = kept[-1] if kept else Heading("", 0)
        if isinstance(block, Heading) and isinstance(after, Heading) and after.level <= block.level:
            continue
        if isinstance(block, Paragraph) and block.is_lead and isinstance(after, Heading):
            continue
        kept.append(block)
    return kept[::-1]
