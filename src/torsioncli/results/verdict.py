"""The sentences that close a solution."""

from torsioncli.messages import tr
from torsioncli.quantities.display import Display
from torsioncli.results.checks import MOST_UTILISATION, PASSING_UTILISATION, Check
from torsioncli.results.solved_case import SolvedCase
from torsioncli.terminal.console import BAD, GOOD, NOTE

_MOST_FAILURES_NAMED = 8


def percent(share: float, display: Display) -> str:
    """Write a share as a percentage, in which one that fails never reads as 100 %."""
    if share == MOST_UTILISATION:
        return "∞ %"
    digits = next(
        (
            n
            for n in range(display.digits, 16)
            if share <= PASSING_UTILISATION or float(f"{100 * share:.{n}g}") > 100
        ),
        12,
    )
    return display.number(100 * share, digits) + " %"


def pass_mark(passes: bool | None) -> tuple[str, str]:
    """Return the mark of a verdict and its style."""
    if passes is None:
        return tr("not checked"), NOTE
    return ("✓ " + tr("ok"), GOOD) if passes else ("✗ " + tr("FAILS"), BAD)


def comparison(check: Check, display: Display) -> str:
    """Write a check, with enough digits to tell the value from the limit."""
    assert check.actual is not None
    for digits in range(display.digits, 16):
        value, allowed = (
            display.show(v, check.kind, check.unit, digits) for v in (check.actual, check.allowed)
        )
        if check.passes or float(f"{check.utilisation:.{digits}g}") > 1:
            break
    if check.is_least:
        allowed = tr("a least value of {value}", value=allowed)
    what = check.label(display)
    if check.load_factor is not None:
        factor = display.number(check.load_factor)
        what = tr("{what} under {factor} times the loads", what=what, factor=factor)
    return tr(
        "{what}, {value} against {allowed} ({share})",
        what=what,
        value=value,
        allowed=allowed,
        share=percent(check.utilisation or 0.0, display),
    )


def closing(solved: SolvedCase, display: Display) -> list[tuple[str, str]]:
    """Say what fails or what governs, giving each sentence with its style."""
    failures = sorted(
        (c for c in solved.checks if c.passes is False), key=lambda c: -(c.utilisation or 0)
    )
    if failures:
        lines = [
            ("✗ " + tr("Fails: {comparison}.", comparison=comparison(c, display)), BAD)
            for c in failures[:_MOST_FAILURES_NAMED]
        ]
        if len(failures) > _MOST_FAILURES_NAMED:
            lines.append(
                (tr("…and {count} more.", count=len(failures) - _MOST_FAILURES_NAMED), BAD)
            )
        if solved.is_past_yield:
            lines.append(("✗ " + tr("That is past yield, so the results are not valid."), BAD))
        return lines
    governing = solved.governing
    if governing is None:
        text = (
            tr("The limits are not checked.")
            if solved.checks
            else tr("No limits are given, so nothing is checked.")
        )
        return [(text, NOTE if solved.checks else "")]
    if all(check.passes for check in solved.checks):
        text, style = "✓ " + tr("Within every limit."), GOOD
    else:
        text, style = tr("Within the limits that could be checked."), NOTE
    text += " " + tr("Governs: {comparison}.", comparison=comparison(governing, display))
    if left_out := solved.factored.model.not_checked():
        text += " " + tr("Not checked: {what}.", what="; ".join(left_out))
    return [(text, style)]
