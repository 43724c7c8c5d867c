"""Mark files one after another, and print each in the form that was asked for."""

import re
from collections.abc import Mapping, Sequence
from functools import partial

from torsioncli.cases.report import Request
from torsioncli.cli.delivery import FileOutcome, deliver, print_file_heading
from torsioncli.cli.options import BAD_INPUT, FAILED, OK, OutputFormat
from torsioncli.cli.run import Run
from torsioncli.grading.marking import Marking, Rule
from torsioncli.grading.problem_marks import check_problem
from torsioncli.messages import InputError, Refusal, tr, use_language
from torsioncli.reports import csv, json
from torsioncli.reports.marks import records
from torsioncli.reports.marks.tables import Score, print_marking, print_scores, scores_of
from torsioncli.results.options import Options

_PER_CENT = re.compile(r"\s*([0-9]{1,2}(?:[.,][0-9]*)?(?:[eE]-[0-9]{1,2})?|[.,][0-9]+)\s*%?\s*")


def read_tolerance(text: str) -> float:
    number = _PER_CENT.fullmatch(text)
    if number is None:
        message = tr("Expected a percentage from 0 to below 100, such as '2' or '0.5%'.")
        raise Refusal(message, ("--tolerance", text))
    return float(number[1].replace(",", ".")) / 100


def check_files(
    run: Run,
    files: Sequence[str],
    request: Request,
    rule: Rule,
    answers: Mapping[str, str],
    options: Options,
    form: OutputFormat,
    *,
    details: bool,
    steps: bool = False,
) -> int:
    sums_up = form is OutputFormat.TABLE and len(files) > 1
    in_full = form is OutputFormat.TABLE and (details or not sums_up)
    is_alone = len(files) == 1
    mark = partial(
        check_problem, request=request, rule=rule, answers=answers, needs_answers=is_alone
    )
    present = partial(
        _present, run, rule, options, form, is_alone=is_alone, in_full=in_full, steps=steps
    )
    if form is OutputFormat.CSV:
        run.write(csv.as_csv([records.HEADER]))
    marked, language = deliver(
        run, files, [mark], present, form, records.error_rows, in_parallel=not in_full
    )
    scores: list[Score] = []
    for file, summary in marked:
        scores += [Score(file, is_bad=True)] if summary is None else summary[0]
    errors = [summary[1] for _, summary in marked if summary and summary[1]]
    for error in errors:
        run.complain(error)
    if sums_up:
        with use_language(language):
            print_scores(run.out, scores, suggests_details=not details)
    if (
        errors
        or any(score.is_bad for score in scores)
        or not any(score.answers for score in scores)
    ):
        return BAD_INPUT
    return FAILED if any(score.wrong for score in scores) else OK


def _present(
    run: Run,
    rule: Rule,
    options: Options,
    form: OutputFormat,
    marking: Marking,
    *,
    is_alone: bool,
    in_full: bool,
    steps: bool,
) -> FileOutcome[tuple[list[Score], InputError | None]]:
    problem, text = marking.problem, ""
    if in_full and marking.marks:
        if not is_alone:
            print_file_heading(run, problem)
        print_marking(run.out, marking, options, rule)
        if steps:
            from torsioncli.cli.commands.check_steps import Interview

            for case in marking.cases:
                Interview(run, case, options.display(case.solved), rule).hold()
    elif form is OutputFormat.JSON:
        text = json.as_line(records.marking_record(marking, options, rule)) + "\n"
    elif form is OutputFormat.CSV:
        text = csv.as_csv(records.marking_rows(marking, options, rule))
    return FileOutcome(
        problem.language, marking.warnings, text, (scores_of(marking), marking.error)
    )
