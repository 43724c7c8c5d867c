"""From a file to the results of all its cases, with every fault located in the file."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from torsioncli.cases.assignment import answered_questions
from torsioncli.cases.idle_keys import idle_keys
from torsioncli.cases.proofreading import add_query_hint, expression_faults, value_faults
from torsioncli.cases.symbol_cases import found_in, is_in_letters, solve_in_letters, symbol_warnings
from torsioncli.design.search import solve_statement
from torsioncli.messages import (
    Fault,
    InputError,
    KeyPath,
    listed,
    suggestion,
    tr,
    use_language,
    with_decimal_comma,
)
from torsioncli.problem.loading import Unreadable, read_problem
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.topic import topic_names
from torsioncli.problem.values import Change, Changes
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.results.answer import Found
from torsioncli.results.model import beyond_precision
from torsioncli.results.remarks import remarks_on
from torsioncli.results.solved_case import SolvedCase

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters

Result = TypeVar("Result")
_NAMED_ANYWHERE = ("given", "symbols", "segments")  # any other key may refer to their entries


class Request(NamedTuple):
    """The options of the command line that add to a file."""

    case: str | None = None
    settings: Mapping[str, str] = {}
    find: Sequence[str] = ()

    @property
    def expressions(self) -> list[str]:
        return [*self.find, *self.settings.values()]


class CaseReport(NamedTuple):
    """One solved case. With `letters`, its numbers are trial values, and none may be shown."""

    name: str | None
    solved: SolvedCase
    found: dict[str, Found]
    letters: "Letters | None" = None

    @property
    def within_limits(self) -> bool | None:
        return (self.letters or self.solved).within_limits


class Report(NamedTuple):
    problem: Problem
    cases: list[CaseReport]
    warnings: list[Fault]


def open_problem(path: str | Path, language: str | None = None, text: str | None = None) -> Problem:
    """Read a file, or its `text`. Faults in its keys are reported with those in its values."""
    try:
        return read_problem(path, language, text)
    except Unreadable as unreadable:
        problem, faults = unreadable.problem, list(unreadable.faults)
        with use_language(problem.language):
            for statement in problem.statements:
                for fault in value_faults(statement, {}) + expression_faults(statement):
                    place = statement.full_path(fault.path)
                    if not any(_follows_from(place, spoiled) for spoiled in unreadable.spoiled):
                        faults.append(problem.located(statement, fault))
        raise problem.error(faults) from None


def _follows_from(path: KeyPath, spoiled: KeyPath) -> bool:
    """Tell whether a fault may be only the echo of an entry that had to be dropped."""
    top = spoiled[2:] if spoiled[0] == "cases" else spoiled
    is_referred_to = bool(top) and top[0] in (*_NAMED_ANYWHERE, "materials", "sections")
    if is_referred_to and (len(top) == 1 or top[0] in _NAMED_ANYWHERE):
        return True
    if len(top) == 2 and top[0] in topic_names() and path == spoiled[:-1]:
        return True  # what the topic lacks may be what was dropped
    return path[: len(spoiled)] == spoiled or (
        is_referred_to and len(top) == 2 and "segments" in path
    )


def _with_unrelated(faults: Sequence[Fault], statement: Statement, changes: Changes) -> list[Fault]:
    """Add the faults that the failed stage kept from showing."""
    others = expression_faults(statement)
    if statement.keys.design is not None:
        others += value_faults(statement, changes)
    paths = {fault.path for fault in faults}
    return [*faults, *(fault for fault in others if fault.path not in paths)]


def read_settings(
    statement: Statement,
    settings: Mapping[str, str],
    style: NumberStyle | None = None,
    label: str = "--set",
) -> dict[str, Change]:
    """Read new values of givens, typed outside the file. Other cases' are kept for `in_case`."""
    if not settings:
        return {}
    style = style or statement.style.beside(settings.values())
    faults = []
    changes: dict[str, Change] = {}
    for name, text in settings.items():
        owner = next((s for s in (statement, *statement.siblings) if name in s.keys.given), None)
        try:
            if owner is not None:
                changes[name] = parse(text, frozenset(owner.keys.given), style), text, (label, name)
        except InputError as error:
            if owner is statement:
                faults += [fault._replace(path=(label, name)) for fault in error.faults]
    if faults:
        raise InputError(*faults)
    return changes


def for_each_case(
    problem: Problem, request: Request, work: Callable[[Statement, Changes], Result]
) -> list[Result]:
    """Run `work` on the chosen cases. Raises one InputError for the faults of them all."""
    statements = problem.chosen(request.case)
    givens = dict.fromkeys(name for statement in statements for name in statement.keys.given)
    unknown = [_unknown_given(name, givens) for name in request.settings if name not in givens]
    if unknown:
        raise problem.error(unknown)
    results, faults = [], []
    for statement in statements:
        changes: Changes = {}
        try:
            changes = read_settings(statement, request.settings)
            with with_decimal_comma(statement.style.shows_comma):
                results.append(work(statement, changes))
        except InputError as error:
            hinted = [add_query_hint(fault, statement, changes) for fault in error.faults]
            faults.append((statement, _with_unrelated(hinted, statement, changes)))
        except ArithmeticError:
            faults.append((statement, list(beyond_precision().faults)))
    if faults:
        raise problem.error(located_by_case(problem, faults, len(statements)))
    return results


def _unknown_given(name: str, givens: Iterable[str]) -> Fault:
    hint = suggestion(name, givens)
    if not hint:
        hint = " " + (
            tr("The givens are {names}.", names=listed(givens))
            if givens
            else tr("This problem has no 'given'.")
        )
    return Fault(tr("Unknown given '{name}'.", name=name) + hint, ("--set", name))


def located_by_case(
    problem: Problem, faults: Sequence[tuple[Statement, Sequence[Fault]]], cases: int
) -> list[Fault]:
    """Locate each fault once. Name its cases, unless its line does or all cases have it."""
    having: dict[Fault, dict[str, None]] = {}
    for statement, case_faults in faults:
        for fault in case_faults:
            having.setdefault(problem.located(statement, fault), {})[statement.name or ""] = None
    return [
        fault
        if len(names) == cases or fault.path[:1] == ("cases",)
        else fault._replace(
            message=fault.message + " " + tr("(In case {name}.)", name=listed(names))
        )
        for fault, names in having.items()
    ]


def solve_case(statement: Statement, changes: Changes, find: Sequence[str] = ()) -> CaseReport:
    solved = solve_statement(statement, changes)
    found, faults = {}, list[Fault]()
    try:
        solved.checks  # noqa: B018 - a fault in `limits` comes out with those in `find`
    except InputError as error:
        faults += error.faults
    try:
        found = found_in(solved, _asked(statement, find))
    except InputError as error:
        faults += error.faults
    try:
        found |= answered_questions(solved)
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(*faults)
    return CaseReport(statement.name, solved, found)


def _asked(statement: Statement, find: Sequence[str]) -> list[tuple[str, KeyPath]]:
    in_file: list[tuple[str, KeyPath]]
    in_file = [(text, ("find", i)) for i, text in enumerate(statement.keys.find)]
    return in_file + [(text, ("--find", text)) for text in find]


def case_in_letters(
    statement: Statement,
    changes: Changes,
    find: Sequence[str] = (),
    claimed: Mapping[str, KeyPath] = {},
) -> CaseReport:
    """Solve a case in letters. `claimed` holds further expressions that it must answer."""
    asked = _asked(statement, find)
    questions = enumerate(statement.keys.questions)
    asked += [
        (question.query, ("questions", i, "query")) for i, question in questions if question.query
    ]
    letters = solve_in_letters(statement, changes, [*asked, *claimed.items()])
    return CaseReport(statement.name, letters.first, found_in(letters.first, asked), letters)


def warnings_of(
    problem: Problem,
    answered: Sequence[tuple[SolvedCase, Iterable[str]]],
    asked: Sequence[str] = (),
    in_letters: Iterable["Letters | None"] = (),
) -> list[Fault]:
    """Gather the warnings of the solved cases, each given with the expressions that it answered.

    `asked` holds the expressions that come from outside the file.
    A key such as a K gets a warning if it is idle in some cases, and is refused if in all.
    """
    solutions = [solved for solved, _ in answered]
    idle = [remarks_on(solved).refused_if_always_idle() for solved in solutions]
    never = [fault for fault in idle[0] if all(fault in faults for faults in idle)] if idle else []
    if never and len(solutions) == len(problem.statements):
        raise problem.error(problem.located(solutions[0].statement, fault) for fault in never)
    letters = {case.first: case for case in in_letters if case}
    by_case = [
        (
            s.statement,
            _warnings(s, list(texts), letters.get(s)) + remarks_on(s).misreadings() + faults,
        )
        for (s, texts), faults in zip(answered, idle, strict=True)
    ]
    located = located_by_case(problem, by_case, len(solutions))
    return (
        problem.warnings
        + located
        + idle_keys(problem, solutions, asked)
        + symbol_warnings(problem, asked)
    )


def solution_warnings(solved: SolvedCase, answered: Iterable[str] = ()) -> list[Fault]:
    found = list(solved.values.warnings)
    if solved.design and solved.design.in_magnitude:
        message = tr(
            "The condition was met in magnitude: its two sides have opposite signs. No value of"
            " {name} in the range and with the sign searched meets it as written.",
            name=listed(solved.design.found),
        )
        found.append(Fault(message, ("design", "until")))
    return found + remarks_on(solved).warnings(answered)


def _warnings(solved: SolvedCase, texts: list[str], letters: "Letters | None") -> list[Fault]:
    if letters is None:
        return solution_warnings(solved, texts)
    return letters.common(lambda trial: solution_warnings(trial, texts))


def solve_problem(problem: Problem, request: Request) -> Report:
    with use_language(problem.language):
        return with_warnings(solve_cases(problem, request), request)


def solve_cases(problem: Problem, request: Request) -> Report:
    """Solve the chosen cases, and leave the warnings to `with_warnings`."""

    def solve(statement: Statement, changes: Changes) -> CaseReport:
        how = case_in_letters if is_in_letters(statement, changes) else solve_case
        return how(statement, changes, request.find)

    return Report(problem, for_each_case(problem, request, solve), [])


def with_warnings(report: Report, request: Request) -> Report:
    problem, cases, _ = report
    letters = [case.letters for case in cases]
    answered = [(case.solved, case.found) for case in cases]
    return Report(problem, cases, warnings_of(problem, answered, request.expressions, letters))
