"""Several problems in one table: a row for each problem and case."""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.cases.report import Report
from torsioncli.messages import tr
from torsioncli.reports.topic_tables import tables_of
from torsioncli.results.options import Options
from torsioncli.results.verdict import pass_mark, percent
from torsioncli.terminal.console import BAD
from torsioncli.terminal.grid import Column, Grid


class Line(NamedTuple):
    file: str
    case: str = ""
    stress: str = ""
    movement: str = ""
    utilisation: str = ""
    verdict: tuple[str, str] = ("", "")


def summary_lines(report: Report, options: Options) -> list[Line]:
    lines = []
    for case in report.cases:
        solved = case.solved
        if case.letters is not None:
            is_decided = solved.checks and case.within_limits is not None
            verdict = pass_mark(case.within_limits) if is_decided else (tr("in letters"), "")
            lines.append(Line(report.problem.document.name, case.name or "", verdict=verdict))
            continue
        display = options.display(solved)
        top, share = tables_of(solved, display).headlines(), solved.governing
        stress = (
            top.stress and f"{top.stress_symbol} {display.show(top.stress.value, top.stress.kind)}"
        )
        moved = top.movement
        lines.append(
            Line(
                report.problem.document.name,
                case.name or "",
                stress or "",
                display.show(moved.value, moved.kind) if moved else "",
                "" if share is None else percent(share.utilisation or 0.0, display),
                pass_mark(solved.within_limits) if solved.checks else (tr("solved"), ""),
            )
        )
    return lines


def failed_line(file: str) -> Line:
    return Line(file, verdict=(tr("error"), BAD))


def without_common_folder(files: Sequence[str]) -> tuple[str, list[str]]:
    """Return the folder that holds all the files, and their names within it."""
    shared = files[0][: max(files[0].rfind("/"), files[0].rfind("\\")) + 1] if files else ""
    while shared and not all(file.startswith(shared) for file in files):
        shared = shared[: max(shared.rfind("/", 0, -1), shared.rfind("\\", 0, -1)) + 1]
    return shared, [file[len(shared) :] for file in files]


def summary_grid(lines: Sequence[Line]) -> Grid:
    folder, names = without_common_folder([line.file for line in lines])
    problems = [
        f"{name} ({line.case})" if line.case else name
        for name, line in zip(names, lines, strict=True)
    ]
    return Grid(
        folder,
        [
            Column(tr("Problem"), problems, is_key=True),
            Column(tr("Largest stress"), [line.stress for line in lines], is_number=True),
            Column(tr("Largest movement"), [line.movement for line in lines], is_number=True),
            Column(tr("Utilisation"), [line.utilisation for line in lines], is_number=True),
            Column(
                tr("Verdict"),
                [line.verdict[0] for line in lines],
                styles=[line.verdict[1] for line in lines],
            ),
        ],
    )
