"""A case whose symbols have no numbers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from torsioncli.messages import Fault, InputError, KeyPath, tr
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.results.answer import Found
from torsioncli.results.solved_case import SolvedCase

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters


def is_in_letters(statement: Statement, changes: Changes) -> bool:
    return any(name not in changes for name in statement.keys.symbols)


def solve_in_letters(
    statement: Statement, changes: Changes, asked: Sequence[tuple[str, KeyPath]]
) -> "Letters":
    """Solve a case in letters. `asked` has the expressions to answer, each with its place."""
    from torsioncli.symbolic.letters import Letters
    from torsioncli.symbolic.trials import Trials

    def ask(solved: SolvedCase) -> None:
        solved.checks  # noqa: B018 - a limit that cannot be read is a fault
        found_in(solved, asked)

    return Letters(Trials(statement, changes, ask))


def found_in(solved: SolvedCase, asked: Sequence[tuple[str, KeyPath]]) -> dict[str, Found]:
    """Answer the expressions. Raises one InputError for all those that have no answer."""
    found, faults = {}, list[Fault]()
    for text, path in asked:
        try:
            found[text] = solved.locate(text, path)
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return found


def symbol_warnings(problem: Problem, asked: Sequence[str]) -> list[Fault]:
    """Warn of the symbols that nothing uses."""
    used = problem.names_used(asked) if problem.keys.symbols else set()
    return [
        problem.document.located(
            Fault(tr("Nothing uses the given '{name}'.", name=name), ("symbols", name), name)
        )
        for name in problem.keys.symbols
        if name not in used
    ]
