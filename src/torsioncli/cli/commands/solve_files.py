"""Solve files one after another, and print each in the form that was asked for."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from torsioncli.cases.report import Report, Request, solve_cases, with_warnings
from torsioncli.cli.delivery import FileOutcome, deliver, print_file_heading
from torsioncli.cli.options import BAD_INPUT, FAILED, OK, OutputFormat
from torsioncli.cli.run import Run
from torsioncli.messages import use_language
from torsioncli.reports import csv, json
from torsioncli.reports.summary import Line, failed_line, summary_grid, summary_lines
from torsioncli.reports.tables import print_report
from torsioncli.results.options import Options
from torsioncli.terminal.grid import print_grid


class _Summary(NamedTuple):
    exceeds_a_limit: bool
    lines: list[Line]


def solve_files(
    run: Run,
    files: Sequence[str],
    request: Request,
    options: Options,
    form: OutputFormat,
    *,
    details: bool,
) -> int:
    """Solve and print the files. Return the exit status: FAILED if a limit is exceeded."""
    sums_up = form is OutputFormat.TABLE and len(files) > 1
    in_full = form is OutputFormat.TABLE and (
        details or options.symbolic or bool(request.find) or not sums_up
    )
    solving = [partial(stage, request=request) for stage in (solve_cases, with_warnings)]
    present = partial(_present, run, options, form, sums_up=sums_up, in_full=in_full)
    if form is OutputFormat.CSV:
        run.write(csv.as_csv([csv.HEADER]))
    summaries, language = deliver(
        run, files, solving, present, form, csv.error_rows, in_parallel=not in_full
    )
    if sums_up:
        rows = [summary.lines if summary else [failed_line(file)] for file, summary in summaries]
        with use_language(language):
            print_grid(run.out, summary_grid([line for lines in rows for line in lines]))
    if any(summary is None for _, summary in summaries):
        return BAD_INPUT
    return FAILED if any(summary and summary.exceeds_a_limit for _, summary in summaries) else OK


def _present(
    run: Run,
    options: Options,
    form: OutputFormat,
    report: Report,
    *,
    sums_up: bool,
    in_full: bool,
) -> FileOutcome[_Summary]:
    problem, text = report.problem, ""
    if in_full:
        if sums_up:
            print_file_heading(run, problem)
        print_report(run.out, report, options)
    elif form is OutputFormat.JSON:
        text = json.as_line(json.report_record(report, options)) + "\n"
    elif form is OutputFormat.CSV:
        text = csv.as_csv(csv.report_rows(report, options))
    exceeds = any(case.within_limits is False for case in report.cases)
    lines = summary_lines(report, options) if sums_up else []
    return FileOutcome(problem.language, report.warnings, text, _Summary(exceeds, lines))
