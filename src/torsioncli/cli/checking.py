"""Mark files one after another, and print each in the form that was asked for."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from torsioncli.analysis.marking import Rule, mark_problem
from torsioncli.analysis.report import Request
from torsioncli.cli.batch import over_files
from torsioncli.cli.options import BAD_INPUT, FAILED, OK, Form
from torsioncli.cli.run import Run
from torsioncli.messages import Fault, InputError, Refusal, speaking, tr
from torsioncli.output import csv, json
from torsioncli.output.marks import records
from torsioncli.output.marks.tables import Score, print_marking, print_scores, scores_of
from torsioncli.output.options import Options
from torsioncli.problem.statement import Problem

_PER_CENT = re.compile(r"\s*([0-9]{1,2}(?:[.,][0-9]*)?(?:[eE]-[0-9]{1,2})?|[.,][0-9]+)\s*%?\s*")


class _Outcome(NamedTuple):
    language: str | None
    warnings: list[Fault]
    text: str
    scores: list[Score]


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
    form: Form,
    *,
    details: bool,
) -> int:
    sums_up = form is Form.TABLE and len(files) > 1
    in_full = form is Form.TABLE and (details or not sums_up)

    def work(problem: Problem) -> _Outcome:
        marking, text = mark_problem(problem, request, rule, answers), ""
        if not marking.marks:
            message = tr(
                "Nothing to check: add 'answers:' to the file, or use --answer \"EXPR=VALUE\"."
            )
            if len(files) == 1:
                raise problem.error([Fault(message)])
            marking.warnings.append(problem.document.located(Fault(message)))
        elif answers and len(marking.cases) > 1:
            message = tr("The answers were marked against every case. Choose one with --case.")
            marking.warnings.append(problem.document.located(Fault(message)))
        if in_full and marking.marks:
            if sums_up:
                run.out.line()
                run.out.paragraph(f"── {problem.document.name}", "dim")
            print_marking(run.out, marking, options, rule)
        elif form is Form.JSON:
            text = json.as_line(records.marking_record(marking, options, rule)) + "\n"
        elif form is Form.CSV:
            text = csv.as_csv(records.marking_rows(marking, options, rule))
        return _Outcome(problem.language, marking.warnings, text, scores_of(marking))

    if form is Form.CSV:
        run.write(csv.as_csv([records.HEADER]))
    scores, languages = [], set()
    for file, outcome in over_files(run, files, work, in_parallel=not in_full):
        if isinstance(outcome, InputError):
            run.complain(outcome)
            if form is Form.JSON:
                run.write(json.as_line(json.error_record(file, outcome)) + "\n")
            elif form is Form.CSV:
                run.write(csv.as_csv(records.error_rows(file, outcome)))
            scores.append(Score(file, is_bad=True))
            continue
        run.write(outcome.text)
        with speaking(outcome.language):
            run.warn(outcome.warnings)
        scores += outcome.scores
        languages.add(outcome.language)
    if sums_up:
        with speaking(languages.pop() if len(languages) == 1 else None):
            print_scores(run.out, scores, suggests_details=not details)
    if any(score.is_bad for score in scores) or not any(score.answers for score in scores):
        return BAD_INPUT
    return FAILED if any(score.wrong for score in scores) else OK
