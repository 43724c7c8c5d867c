"""The symbols in which a problem is shown."""

from torsioncli.formulas.symbols import read_symbols
from torsioncli.problem.statement import Problem
from torsioncli.results.solved_case import SolvedCase


def symbols_for(problem: Problem, cases: list[SolvedCase], option: str | None) -> dict[str, str]:
    """The new symbol for each usual one that the file's `notation`, or `--notation`, changes."""
    own = read_symbols(problem.keys.notation, ("notation",))
    is_round = all(solved.model.is_round for solved in cases)
    return read_symbols(option, ("--notation",), own).renaming(is_round=is_round)
