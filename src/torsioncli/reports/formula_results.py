"""A case in letters, for the terminal, JSON and CSV. No trial value gets through."""

from collections.abc import Iterator, Sequence
from typing import Any

from torsioncli.cases.report import CaseReport
from torsioncli.messages import listed, tr
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.closed_forms import main_queries
from torsioncli.results.headlines import value_if_known
from torsioncli.results.query_words import like_the_file
from torsioncli.results.remarks import notes_on, remarks_on
from torsioncli.results.verdict import pass_mark, percent
from torsioncli.symbolic.letters import Letters, Outcome, are_same
from torsioncli.symbolic.tidy import readable, sympy_text
from torsioncli.terminal.console import BAD, FAINT, GOOD, NOTE, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid

Results = dict[str, tuple[Quantity, Outcome]]


def results_of(case: CaseReport, letters: Letters) -> tuple[Results, Results]:
    """Return the main results, and those asked for. Only a quantity's kind may be shown."""
    asked = {text: (found.quantity, letters.ask(text)) for text, found in case.found.items()}
    queries = main_queries(case, letters.forms(letters.first))
    known = ((text, value_if_known(case.solved, text)) for text in queries)
    return {
        text: (quantity, letters.ask(text)) for text, quantity in known if quantity is not None
    }, asked


def formula_text(outcome: Outcome) -> str:
    """Write the formula as one would by hand, or say why there is none."""
    pieces = [
        tr(
            "{formula} if {condition}",
            formula=sympy_text(form),
            condition=condition_text(condition),
        )
        for form, condition in outcome.branches
    ]
    text = "; ".join(pieces) or outcome.exact
    return readable(text) if text else outcome.note


def condition_text(condition: Any) -> str:
    return listed(map(sympy_text, [condition] if condition.is_Relational else condition.args))


def outcome_text(quantity: Quantity, outcome: Outcome, display: Display) -> str:
    if outcome.value is None:
        return formula_text(outcome)
    return display.show(outcome.value, quantity.kind, quantity.unit)


def premises(letters: Letters) -> str:
    text = tr("Every symbol is taken as positive, and a number in a formula is in SI units.")
    if letters.assumptions:
        order = listed(map(readable, letters.assumptions), most=len(letters.assumptions))
        text += " " + tr("The formulas take {order}.", order=order)
    return text


def notes_of(letters: Letters) -> list[str]:
    notes = letters.common(notes_on)
    if any(trial_notes != notes for trial_notes in letters.each(notes_on)):
        notes.append(tr("Buckling, and whatever else depends on the numbers, is not checked."))
    notes += remarks_on(letters.first).premises()
    return [*notes, *filter(None, [letters.unchecked_note()])]


def print_in_letters(
    terminal: Terminal, case: CaseReport, letters: Letters, display: Display
) -> None:
    for sentence in letters.common(lambda trial: remarks_on(trial).opening()):
        terminal.paragraph(sentence)
    titles = (tr("Results in letters"), tr("Results asked for"))
    for title, results in zip(titles, results_of(case, letters), strict=True):
        texts = [outcome_text(*result, display) for result in results.values()]
        names = [
            text if text in case.found else like_the_file(text, case.solved) for text in results
        ]
        print_grid(terminal, Grid(title, [Column("", names, is_key=True), Column("", texts)]))
    print_grid(terminal, _limits_grid(letters, display))
    terminal.line()
    terminal.paragraph(premises(letters), NOTE, hanging="  ")
    for note in notes_of(letters):
        terminal.paragraph(note, FAINT, hanging="  ")
    if letters.within_limits and letters.checks:
        terminal.paragraph("✓ " + tr("Within every limit."), GOOD)
    elif letters.within_limits is False:
        terminal.paragraph("✗ " + tr("A limit is exceeded, whatever the symbols are."), BAD)


def _limits_grid(letters: Letters, display: Display) -> Grid:
    checks = [c for c, is_decided in letters.checks if is_decided and c.utilisation is not None]
    checks.sort(key=lambda check: check.utilisation or 0.0)
    open_limits = {c.limit for c, is_decided in letters.checks if not is_decided}
    worst = {check.limit: check for check in checks}
    checks = [c for c in worst.values() if c.limit not in open_limits or not c.passes]
    names = [" ".join(filter(None, check.limit[:2])) for check in checks]
    marks = [pass_mark(check.passes) for check in checks]
    shares = [percent(check.utilisation or 0.0, display) for check in checks]
    columns = [
        Column("", names, is_key=True),
        Column("", shares, is_number=True),
        Column("", [text for text, _ in marks], styles=[style for _, style in marks]),
    ]
    return Grid(tr("Share of the limit used"), columns)


def outcome_record(quantity: Quantity, outcome: Outcome) -> dict[str, Any]:
    record = {"value": outcome.value, "unit": quantity.kind.si, "exact": outcome.exact}
    return record | ({"note": outcome.note} if outcome.note else {})


def letters_record(
    case: CaseReport, letters: Letters, trials: Sequence[dict[str, Any]]
) -> dict[str, Any]:
    """Merge the trials' records, with null wherever they differ, and add the formulas."""
    main, asked = results_of(case, letters)
    record: dict[str, Any] = _shared(trials)
    if case.solved.design is not None:
        record["design"] |= outcome_record(*main[case.solved.design.variable])
    return record | {
        "within_limits": letters.within_limits,
        "found": {text: outcome_record(*result) for text, result in asked.items()},
        "notes": notes_of(letters),
        "symbols": letters.symbols,
        "closed_forms": {text: outcome_record(*result) for text, result in (main | asked).items()},
        "assumptions": letters.assumptions,
    }


def _shared(versions: Sequence[Any]) -> Any:
    first = versions[0]
    if all(isinstance(version, dict) for version in versions):
        shared = {key: _shared([version.get(key) for version in versions]) for key in first}
        if "passes" in shared and shared.get("share_used") is None:
            shared["passes"] = None
        return shared
    if all(isinstance(version, list) for version in versions):
        is_aligned = all(len(version) == len(first) for version in versions)
        return [_shared(items) for items in zip(*versions, strict=True)] if is_aligned else []
    if all(isinstance(version, float) for version in versions):
        return first if are_same(versions) else None
    return first if all(version == first for version in versions) else None


def letters_rows(
    case: CaseReport, letters: Letters, display: Display
) -> Iterator[list[str | float | bool | None]]:
    """Yield the CSV rows. A formula has a further row, with its text under `quantity`."""
    for table, results in zip(("results", "found"), results_of(case, letters), strict=True):
        for text, (quantity, outcome) in results.items():
            unit = display.unit_for(quantity.kind, quantity.unit)
            value = None if outcome.value is None else outcome.value / unit.factor
            yield [table, None, None, text, value, unit.spelling or quantity.kind.si]
            if value is None and outcome.exact:
                yield ["closed_forms", text, None, f"({outcome.exact})", None, quantity.kind.si]
    for assumption in letters.assumptions:
        yield ["assumptions", None, None, assumption, None, None]
    yield ["summary", None, None, "within_limits", letters.within_limits, None]
