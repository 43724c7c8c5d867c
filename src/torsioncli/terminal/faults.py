"""Errors and warnings for standard error: the place, the cause, and the line underlined."""

from collections.abc import Sequence

from rich.cells import cell_len

from torsioncli.messages import Fault, tr
from torsioncli.terminal.console import BAD, FAINT, NOTE, STRONG, Terminal

MOST_SHOWN = 30
_LONGEST_SOURCE = 200


def print_faults(terminal: Terminal, faults: Sequence[Fault], *, as_warnings: bool = False) -> None:
    label, style = (tr("warning"), NOTE) if as_warnings else (tr("error"), BAD)
    clean = terminal.clean
    for fault in faults[:MOST_SHOWN]:
        where = clean(": ".join(filter(None, (fault.position, fault.key))))
        lines = [[(clean(label) + ": ", style), (where, STRONG)]] if where else []
        lines.append(
            [("  ", "") if where else (clean(label) + ": ", style), (clean(fault.message), "")]
        )
        if source := clean(fault.source[:_LONGEST_SOURCE]).rstrip():
            margin = f"  {fault.line} | "
            lines.append([(margin, FAINT), (source, "")])
            culprit = clean(fault.culprit)
            if (column := _column(source, culprit, fault)) >= 0:
                blank = " " * (len(margin) - 2) + "| " + " " * cell_len(source[:column])
                lines.append([(blank, FAINT), ("^" * cell_len(culprit), style)])
        terminal.lines(lines)
    if len(faults) > MOST_SHOWN:
        terminal.line(tr("…and {count} more.", count=len(faults) - MOST_SHOWN))


def _column(source: str, culprit: str, fault: Fault) -> int:
    """Return the column of the culprit: after its key, if the line shows the key."""
    if not culprit:
        return -1
    key = str(fault.path[-1]) if fault.path else ""
    start = max(source.find(key), 0)
    if key != culprit and key in source:
        start += len(key)
    column = source.find(culprit, start)
    return column if column >= 0 else source.find(culprit)
