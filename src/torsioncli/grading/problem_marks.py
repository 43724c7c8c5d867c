"""Mark every case of a problem, and diagnose the wrong answers."""

from collections.abc import Mapping

from torsioncli.cases.report import (
    Request,
    for_each_case,
    located_by_case,
    solve_case,
    warnings_of,
)
from torsioncli.cases.symbol_cases import is_in_letters
from torsioncli.grading.marking import (
    Mark,
    MarkedCase,
    Marking,
    Rule,
    is_past_yield,
    mark_answer,
    marks_in_letters,
    read_claim,
    solve_redacted,
)
from torsioncli.messages import (
    Fault,
    InputError,
    tr,
    use_language,
)
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.results.remarks import remarks_on
from torsioncli.results.solved_case import SolvedCase


def _wrong_dimension_marks(
    solved: SolvedCase, expression: str, text: str, style: NumberStyle
) -> list[Mark]:
    """Return a wrong-dimension mark, or none if the answer has some other fault."""
    try:
        truth, claim = solved.ask(expression), read_claim(solved, text, style)
    except InputError:
        return []
    if truth.kind.names or claim.quantity.bare or claim.quantity.dimension == truth.dimension:
        return []
    mark = Mark(expression, claim, truth, "wrong", has_other_dimension=True)
    return [mark._replace(is_past_yield=is_past_yield(solved))]


def _attach_step_order(case: MarkedCase) -> MarkedCase:
    """Give each formula its place in the working. No cause is sought for a formula."""
    if all(mark.passes for mark in case.marks):
        return case
    from torsioncli.grading.slips.guard import Guard
    from torsioncli.grading.steps.route import Route

    with Guard().attempt():
        route = Route(case.solved, [mark.expression for mark in case.marks])
        marks = [
            mark._replace(trace=route.trace(route.graph.answering(mark.expression)))
            for mark in case.marks
        ]
        return case._replace(marks=marks)
    return case


def _yield_warnings(case: MarkedCase) -> list[Fault]:
    """Warn of the true values that `solve` calls not valid."""
    parse = case.solved.values.parse
    called = (case.solved.queries.called_in(parse(mark.expression)) for mark in case.marks)
    asked = [] if case.letters else [query.name for queries in called for query in queries]
    is_past = any(mark.is_past_yield for mark in case.marks)
    message = remarks_on(case.solved).not_valid(asked, is_past_yield=is_past)
    return [Fault(message)] if message else []


def mark_problem(
    problem: Problem, request: Request, rule: Rule, answers: Mapping[str, str]
) -> Marking:
    """Mark `answers` if there are any, and else the file's own."""
    misfits: list[tuple[Statement, list[Fault]]] = []

    def mark_case(statement: Statement, changes: Changes) -> MarkedCase:
        if is_in_letters(statement, changes):
            return _attach_step_order(marks_in_letters(statement, changes, answers, rule))
        _, solved, found, _ = (solve_redacted if rule.hint else solve_case)(statement, changes)
        style = statement.style.beside(answers.values()) if answers else statement.style
        marks, faults = [], list[Fault]()
        for expression, text in (answers or statement.keys.answers).items():
            path = ("--answer" if answers else "answers", expression)
            try:
                marks.append(mark_answer(solved, expression, text, style, rule, path))
            except InputError as error:
                faults += error.faults
                marks += _wrong_dimension_marks(solved, expression, text, style)
        if len(marks) < len(answers or statement.keys.answers):
            raise InputError(*faults)
        if faults:
            misfits.append((statement, faults))
        if not all(mark.passes for mark in marks):
            from torsioncli.grading.slips.diagnosis import Diagnoser

            marks = Diagnoser(solved, rule).diagnosed(marks)
        return MarkedCase(statement.name, solved, marks, found)

    with use_language(problem.language):
        cases = for_each_case(problem, request, mark_case)
        asked = [*answers, *answers.values(), *request.expressions]
        answered = [(c.solved, [*c.found, *(m.expression for m in c.marks)]) for c in cases]
        warnings = warnings_of(problem, answered, asked, [case.letters for case in cases])
        of_yield = [(case.solved.statement, _yield_warnings(case)) for case in cases]
        warnings += located_by_case(problem, of_yield, len(cases))
        faults = located_by_case(problem, misfits, len(cases))
        return Marking(problem, cases, warnings, problem.error(faults) if faults else None)


def check_problem(
    problem: Problem,
    request: Request,
    rule: Rule,
    answers: Mapping[str, str],
    *,
    needs_answers: bool = True,
) -> Marking:
    """Mark a problem, and say if there was nothing to mark or if the answers name no case."""
    marking = mark_problem(problem, request, rule, answers)
    if not marking.marks:
        message = tr(
            "Nothing to check: add 'answers:' to the file, or use --answer \"EXPR=VALUE\"."
        )
        if needs_answers:
            raise problem.error([Fault(message)])
        marking.warnings.append(problem.document.located(Fault(message)))
    elif answers and len(marking.cases) > 1:
        message = tr("The answers were marked against every case. Choose one with --case.")
        marking.warnings.append(problem.document.located(Fault(message)))
    return marking
