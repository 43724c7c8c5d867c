"""Marks in the terminal: one problem in full, or several in a summary."""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.grading.marking import Diagnosis, Mark, Marking, Rule, first_wrong
from torsioncli.messages import listed, tr
from torsioncli.messages.slip_names import slip_name
from torsioncli.quantities.display import Display
from torsioncli.reports.marks.words import explanation, remark, true_value, verdict_mark
from torsioncli.reports.summary import without_common_folder
from torsioncli.results.options import Options
from torsioncli.results.query_words import like_the_answer
from torsioncli.results.registry import Queries
from torsioncli.terminal.console import BAD, FAINT, GOOD, NOTE, STRONG, Terminal
from torsioncli.terminal.grid import Column, Grid, print_grid


class Score(NamedTuple):
    """The score of one case of one file."""

    file: str
    case: str = ""
    answers: int = 0
    wrong: int = 0
    slips: tuple[str, ...] = ()
    is_bad: bool = False


def print_marking(terminal: Terminal, marking: Marking, options: Options, rule: Rule) -> None:
    terminal.paragraph(marking.problem.title or marking.problem.document.name, STRONG)
    for case in marking.cases:
        if case.marks and case.name is not None:
            terminal.line()
            terminal.paragraph(tr("Case: {name}", name=case.name), "bold underline")
        print_marks(terminal, case.marks, options.display(case.solved), rule, case.solved.queries)
    marks = marking.marks
    terminal.line()
    if any(mark.verdict == "sign" for mark in marks):
        terminal.paragraph(
            tr(
                "Books differ on signs, so the other sign passes. Here torques and twists follow"
                " the right-hand rule about +x, forces are positive up, and moments sagging."
            ),
            FAINT,
        )
    _print_total(terminal, sum(mark.passes for mark in marks), len(marks))


def yield_caution(marks: Sequence[Mark]) -> str:
    """Return the caution that goes with the verdicts of a case past yield, or nothing."""
    if not any(mark.is_past_yield for mark in marks):
        return ""
    return tr("Past yield: these verdicts rest on elastic values, which are not valid.")


def print_marks(
    terminal: Terminal, marks: Sequence[Mark], display: Display, rule: Rule, queries: Queries
) -> None:
    verdicts = [verdict_mark(mark.verdict) for mark in marks]
    truths = ["" if rule.hint else true_value(mark, display) for mark in marks]
    columns = [
        Column(tr("Answer"), [mark.expression for mark in marks], is_key=True),
        Column(tr("Claimed"), [mark.claim.text for mark in marks], is_number=True),
        Column(tr("True value"), truths, is_number=True),
        Column(tr("Verdict"), [text for text, _ in verdicts], styles=[s for _, s in verdicts]),
        Column("", [remark(mark, display, rule) for mark in marks]),
    ]
    print_grid(terminal, Grid("", columns))
    if caution := yield_caution(marks):
        terminal.paragraph(caution, BAD)
    _print_slips(terminal, marks, display, rule)
    _print_traces(terminal, marks, display, rule, queries)


def _print_traces(
    terminal: Terminal, marks: Sequence[Mark], display: Display, rule: Rule, queries: Queries
) -> None:
    """Print the answers that have no cause, those that are carried, and where to begin."""
    for mark in marks:
        if mark.trace.advice:
            terminal.line()
            terminal.paragraph(tr("No likely slip in {answer}", answer=mark.expression), NOTE)
            terminal.paragraph(explanation(mark.trace.advice, display, rule), indent="  ")
    first = first_wrong(marks)
    if first is None or sum(not mark.passes for mark in marks) < 2:
        return
    terminal.line()
    text = tr("The first wrong answer in the working is {answer}.", answer=first.expression)
    if first.trace.depends_on:
        used = (
            like_the_answer(query, first.expression, queries) for query in first.trace.depends_on
        )
        text += " " + tr("It is worked from {queries}.", queries=listed(used))
    terminal.paragraph(text)
    for mark in marks:
        if mark.trace.carried_from:
            text = tr(
                "Carried error: {answer} follows rightly from the wrong {earlier}.",
                answer=mark.expression,
                earlier=listed(mark.trace.carried_from),
            )
            terminal.paragraph(text, hanging="  ")


def _print_slips(terminal: Terminal, marks: Sequence[Mark], display: Display, rule: Rule) -> None:
    """Print each slip once, under all the answers that it explains, the likeliest first."""
    by_slip: dict[str, dict[str, Diagnosis]] = {slip: {} for slip in likeliest_slips(marks)}
    likely = len(by_slip)
    for mark in marks:
        for diagnosis in mark.diagnoses:
            by_slip.setdefault(diagnosis.slip, {})[mark.expression] = diagnosis
    for index, (slip, diagnoses) in enumerate(by_slip.items()):
        words = {"answers": listed(diagnoses), "slip": slip_name(slip)}
        if index < likely and all(diagnosis.is_tentative for diagnosis in diagnoses.values()):
            heading = tr("Possible slip in {answers}: {slip}", **words)
        elif index < likely:
            heading = tr("Likely slip in {answers}: {slip}", **words)
        else:
            heading = tr("Also possible in {answers}: {slip}", **words)
        sentences = [diagnosis.mistake for diagnosis in diagnoses.values()]
        if not rule.hint:
            sentences += [diagnosis.fix(display) for diagnosis in diagnoses.values()]
        terminal.line()
        terminal.paragraph(heading, NOTE, hanging="    ")
        for sentence in filter(None, dict.fromkeys(sentences)):
            terminal.paragraph(sentence, indent="  ")


def _print_total(terminal: Terminal, right: int, answers: int) -> None:
    text = tr("Right: {right} of {answers}.", right=right, answers=answers)
    terminal.paragraph(*(("✓ " + text, GOOD) if right == answers else ("✗ " + text, BAD)))


def scores_of(marking: Marking) -> list[Score]:
    return [
        Score(
            marking.problem.document.name,
            case.name or "",
            len(case.marks),
            sum(not mark.passes for mark in case.marks),
            likeliest_slips(case.marks),
        )
        for case in marking.cases
    ]


def likeliest_slips(marks: Sequence[Mark]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(slip for mark in marks for slip in mark.slips[:1]))


def print_scores(terminal: Terminal, scores: Sequence[Score], *, suggests_details: bool) -> None:
    folder, names = without_common_folder([score.file for score in scores])
    problems = [
        f"{name} ({score.case})" if score.case else name
        for name, score in zip(names, scores, strict=True)
    ]
    verdicts = [_verdict(score) for score in scores]
    shares = [f"{s.answers - s.wrong}/{s.answers}" if s.answers else "" for s in scores]
    columns = [
        Column(tr("Problem"), problems, is_key=True),
        Column(tr("Score"), shares, is_number=True),
        Column(tr("Verdict"), [text for text, _ in verdicts], styles=[s for _, s in verdicts]),
        Column(tr("Likely slips"), [", ".join(map(slip_name, score.slips)) for score in scores]),
    ]
    print_grid(terminal, Grid(folder, columns))
    answers, wrong = sum(s.answers for s in scores), sum(s.wrong for s in scores)
    if answers:
        terminal.line()
        _print_total(terminal, answers - wrong, answers)
    if wrong and suggests_details:
        terminal.paragraph(tr("Add --details to see each answer."), FAINT)


def _verdict(score: Score) -> tuple[str, str]:
    if score.is_bad:
        return tr("error"), BAD
    if not score.answers:
        return tr("no answers"), NOTE
    return verdict_mark("wrong" if score.wrong else "right")
