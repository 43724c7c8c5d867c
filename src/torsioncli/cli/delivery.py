"""What `solve` and `check` do with each file's outcome: print it, or its error, and sum up."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from torsioncli.cli.batch import process_files
from torsioncli.cli.options import OutputFormat
from torsioncli.cli.run import Run, Stages
from torsioncli.messages import Fault, InputError, use_language
from torsioncli.problem.statement import Problem
from torsioncli.reports import csv, json

Summary = TypeVar("Summary")
ErrorRows = Callable[[str, InputError], Sequence[Sequence[csv.Cell]]]


class FileOutcome(NamedTuple, Generic[Summary]):
    """The outcome of one file, as plain data that can come from another process."""

    language: str | None
    warnings: list[Fault]
    text: str
    summary: Summary


def print_file_heading(run: Run, problem: Problem) -> None:
    """Print the heading of one file among several that are printed in full."""
    run.out.line()
    run.out.paragraph(f"── {problem.document.name}", "dim")


def deliver(
    run: Run,
    files: Sequence[str],
    solving: Stages,
    present: Callable[[Any], FileOutcome[Summary]],
    form: OutputFormat,
    error_rows: ErrorRows,
    *,
    in_parallel: bool,
) -> tuple[list[tuple[str, Summary | None]], str | None]:
    """Solve and present each file, and print its output, warnings or error.

    Returns each file's summary (None for a bad file), and the language if the files share one.
    """
    summaries: list[tuple[str, Summary | None]] = []
    languages = set()
    for file, outcome in process_files(run, files, [*solving, present], in_parallel=in_parallel):
        if isinstance(outcome, InputError):
            report_failure(run, file, outcome, form, error_rows)
            summaries.append((file, None))
            continue
        run.write(outcome.text)
        with use_language(outcome.language):
            run.warn(outcome.warnings)
        summaries.append((file, outcome.summary))
        languages.add(outcome.language)
    return summaries, languages.pop() if len(languages) == 1 else None


def report_failure(
    run: Run, file: str, error: InputError, form: OutputFormat, rows: ErrorRows
) -> None:
    run.complain(error)
    if form is OutputFormat.JSON:
        run.write(json.as_line(json.error_record(file, error)) + "\n")
    elif form is OutputFormat.CSV:
        run.write(csv.as_csv(rows(file, error)))
