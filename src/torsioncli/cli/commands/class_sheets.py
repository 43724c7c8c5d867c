"""`--class`: mark a sheet of students, or print their answer key."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, islice
from typing import NamedTuple, TypeVar

from torsioncli.cases.report import Request
from torsioncli.cli.batch import processor_count
from torsioncli.cli.command import typed_options
from torsioncli.cli.inputs import one_file, read_pairs
from torsioncli.cli.options import BAD_INPUT, FAILED, OK, OutputFormat
from torsioncli.cli.run import Run
from torsioncli.cli.saving import check_destination, check_free, save_all
from torsioncli.grading.gradebook.marks import MarkedClass, mark_class
from torsioncli.grading.gradebook.students import Sheets
from torsioncli.grading.marking import Rule
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.problem.reading.text import STANDARD_INPUT
from torsioncli.problem.statement import Problem
from torsioncli.reports import csv, json
from torsioncli.results.options import Options

Piece = TypeVar("Piece")

_SETS_WORTH_SHARING = 30


class GradeOptions(NamedTuple):
    """The options that say what the class gets back: points, grades and feedback."""

    carry: float
    grades: str | None
    feedback: str | None
    force: bool
    for_moodle: bool = False

    @property
    def has_csv(self) -> bool:
        return self.grades is not None and self.grades.lower().endswith(".csv")


def read_carry(text: str) -> float:
    try:
        percent = float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        percent = -1
    if not 0 <= percent <= 100:
        raise Refusal(tr("Expected a percentage from 0 to 100, such as '50'."), ("--carry",))
    return percent / 100


def sheets_from(
    path: str, data: str | None, id_heading: str | None, column_options: Sequence[str]
) -> Sheets:
    if path == data == STANDARD_INPUT:
        raise Refusal(tr("Standard input can hold only one of the sheets."), ("--data",))
    # A heading may have an = in it, and an expression has none.
    hidden = (
        text.replace("=", "\0", text.count("=") - 1) if "=" in text else text
        for text in column_options
    )
    columns = read_pairs(hidden, "--column", "Question 1=twist(B)")
    columns = {" ".join(key.replace("\0", "=").split()): text for key, text in columns.items()}
    return Sheets(one_file(path), data and one_file(data), id_heading, columns)


def _run_in_workers(run: Run, task: Callable[[int], Piece], count: int) -> Iterator[Piece]:
    results: Iterator[Piece] = map(task, range(count))
    if count >= _SETS_WORTH_SHARING:
        from torsioncli.cli.workers import map_in_forks

        results = run.closing(map_in_forks(task, count, processor_count()))
        # The workers fork on the second result, and must do so before the bar starts its thread.
        results = chain(list(islice(results, 2)), results)
    jobs = run.progress(tr("Looking for slips"), range(count))
    return (result for _, result in zip(jobs, results, strict=True))


def _stream(run: Run, pieces: Iterator[Piece], join: Callable[[list[Piece]], str]) -> None:
    while batch := list(islice(pieces, 1000)):
        run.write(join(batch))


def _on_one_problem(
    run: Run, files: Sequence[str], sheet: str, form: OutputFormat, work: Callable[[Problem], int]
) -> int:
    if len(files) != 1:
        raise Refusal(tr("A class sheet goes with one problem file."), ("--class",))
    if files[0] == sheet == STANDARD_INPUT:
        raise Refusal(
            tr("Standard input can hold the problem or the sheet, not both."), ("--class",)
        )
    outcome = run.attempt(files[0], work)
    if not isinstance(outcome, InputError):
        return outcome
    run.complain(outcome)
    if form is OutputFormat.JSON:
        run.write(
            json.as_line(json.error_record(outcome.faults[0].file or files[0], outcome)) + "\n"
        )
    return BAD_INPUT


def mark_sheet(
    run: Run,
    files: Sequence[str],
    sheets: Sheets,
    request: Request,
    rule: Rule,
    options: Options,
    form: OutputFormat,
    returns: GradeOptions,
    *,
    details: bool,
) -> int:
    """Mark a class sheet, and return the exit status.

    It is FAILED if any answer is not right, and BAD_INPUT if none could be marked.
    """
    from torsioncli.reports.marks.classes import class_csv, class_json, print_class

    inputs = [*files, sheets.path, *filter(None, [sheets.data])]
    if returns.for_moodle and not returns.has_csv:
        raise Refusal(tr("It goes with --grades and a name that ends in .csv."), ("--moodle",))
    if returns.grades is not None:
        check_destination(returns.grades, (".csv", ".xlsx"), inputs)
        check_free([returns.grades], inputs, replace=returns.force)
    if returns.feedback is not None:
        run.heeds("--digits")
        run.heeds("--units")

    def work(problem: Problem) -> int:
        marked = mark_class(
            problem,
            sheets,
            request,
            rule,
            options.display,
            partial(run.progress, tr("Solving")),
            with_fixes=details or form is OutputFormat.JSON or returns.feedback is not None,
            carry=returns.carry,
            share_out=partial(_run_in_workers, run),
        )
        is_marked = any(student.marks for student in marked.students)
        if is_marked:
            save_all(_grade_files(marked, rule, returns), inputs, replace=returns.force)
        if form is OutputFormat.TABLE:
            print_class(run.out, marked, rule, details=details)
            if is_marked and returns.has_csv:
                run.out.paragraph(_import_advice(marked, returns))
        elif form is OutputFormat.JSON:
            _stream(run, class_json(marked, rule), "".join)
        else:
            _stream(run, class_csv(marked, rule), "".join)
        run.warn(marked.warnings)
        if not is_marked:
            run.complain(Refusal(tr("Nothing to check: no answer in the sheet could be marked.")))
            return BAD_INPUT
        return OK if all(s.score == len(s.answers) for s in marked.students) else FAILED

    return _on_one_problem(run, files, sheets.path, form, work)


def _import_advice(marked: MarkedClass, returns: GradeOptions) -> str:
    from torsioncli.reports.marks.grades import has_decimal_commas

    if has_decimal_commas(marked) and not returns.for_moodle:
        return tr(
            "{file} has semicolons and decimal commas, for a spreadsheet. Add --moodle for a file"
            " that Moodle imports.",
            file=returns.grades,
        )
    return tr(
        "Moodle imports {file} in any language: take its column 'points'.", file=returns.grades
    )


def _grade_files(marked: MarkedClass, rule: Rule, returns: GradeOptions) -> dict[str, bytes]:
    from torsioncli.reports.marks.feedback import feedback_pages
    from torsioncli.reports.marks.grades import grades_csv, grades_workbook

    files = {}
    if returns.grades is not None:
        files[returns.grades] = (
            grades_csv(marked, for_moodle=returns.for_moodle)
            if returns.has_csv
            else grades_workbook(marked)
        )
    if returns.feedback is not None:
        for name, page in feedback_pages(marked, rule):
            files[os.path.join(returns.feedback, name)] = page
    return files


def print_answer_key(
    run: Run,
    files: Sequence[str],
    sheet: str,
    request: Request,
    options: Options,
    form: OutputFormat,
) -> int:
    """Print a class's answer key, and return the exit status.

    It is FAILED if a limit is exceeded, and BAD_INPUT if a row cannot be solved.
    """
    from torsioncli.grading.gradebook.key import solve_class
    from torsioncli.reports.marks.keys import key_json, key_rows, print_key

    if options.symbolic:
        raise Refusal(tr("An answer key has numbers only. Leave --symbolic out."), ("--class",))

    def work(problem: Problem) -> int:
        key = solve_class(
            problem, one_file(sheet), request, options.display, partial(run.progress, tr("Solving"))
        )
        if form is OutputFormat.TABLE:
            print_key(run.out, key)
        elif form is OutputFormat.JSON:
            _stream(run, key_json(key), "".join)
        else:
            run.heeds("--digits")
            digits = options.digits if "--digits" in typed_options() else None
            delimiter = ";" if digits and problem.style.shows_comma else ","
            _stream(run, key_rows(key, digits), partial(csv.as_csv, delimiter=delimiter))
        run.warn(key.warnings)
        if key.faults:
            run.complain(InputError(*key.faults))
            return BAD_INPUT
        return FAILED if any(r.solved and r.solved.within_limits is False for r in key.rows) else OK

    return _on_one_problem(run, files, sheet, form, work)
