"""Solve files one after another, and print each in the form that was asked for."""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.analysis.report import Request, solve_problem
from torsioncli.cli.batch import over_files
from torsioncli.cli.options import BAD_INPUT, FAILED, OK, Form
from torsioncli.cli.run import Run
from torsioncli.messages import Fault, InputError, speaking
from torsioncli.output import csv, json
from torsioncli.output.grid import print_grid
from torsioncli.output.options import Options
from torsioncli.output.summary import Line, failed_line, summary_grid, summary_lines
from torsioncli.output.tables import print_report
from torsioncli.problem.statement import Problem


class _Outcome(NamedTuple):
    exceeds_a_limit: bool
    language: str | None
    warnings: list[Fault]
    text: str
    lines: list[Line]


def solve_files(
    run: Run, files: Sequence[str], request: Request, options: Options, form: Form, *, details: bool
) -> int:
    """The status is FAILED if a limit is exceeded."""
    sums_up = form is Form.TABLE and len(files) > 1
    in_full = form is Form.TABLE and (
        details or options.symbolic or bool(request.find) or not sums_up
    )

    def work(problem: Problem) -> _Outcome:
        report, text = solve_problem(problem, request), ""
        if in_full:
            if sums_up:
                run.out.line()
                run.out.paragraph(f"── {problem.document.name}", "dim")
            print_report(run.out, report, options)
        elif form is Form.JSON:
            text = json.as_line(json.report_record(report, options)) + "\n"
        elif form is Form.CSV:
            text = csv.as_csv(csv.report_rows(report, options))
        exceeds = any(case.solved.within_limits is False for case in report.cases)
        lines = summary_lines(report, options) if sums_up else []
        return _Outcome(exceeds, problem.language, report.warnings, text, lines)

    if form is Form.CSV:
        run.write(csv.as_csv([csv.HEADER]))
    status, lines, languages = OK, [], set()
    for file, outcome in over_files(run, files, work, in_parallel=not in_full):
        if isinstance(outcome, InputError):
            status = BAD_INPUT
            report_failure(run, file, outcome, form)
            lines.append(failed_line(file))
            continue
        status = max(status, FAILED if outcome.exceeds_a_limit else OK)
        run.write(outcome.text)
        with speaking(outcome.language):
            run.warn(outcome.warnings)
        lines += outcome.lines
        languages.add(outcome.language)
    if sums_up:
        with speaking(languages.pop() if len(languages) == 1 else None):
            print_grid(run.out, summary_grid(lines))
    return status


def report_failure(run: Run, file: str, error: InputError, form: Form) -> None:
    run.complain(error)
    if form is Form.JSON:
        run.write(json.as_line(json.error_record(file, error)) + "\n")
    elif form is Form.CSV:
        run.write(csv.as_csv(csv.error_rows(file, error)))
