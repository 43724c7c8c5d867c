"""The symbols in which a problem is shown."""

from torsioncli.formulas.symbols import read_symbols
from torsioncli.problem.statement import Problem
from torsioncli.results.solved_case import SolvedCase


def symbols_for(problem: Problem, cases: list[SolvedCase], option: str | None) -> dict[str, str]:
    """Map each usual symbol that `notation` or `--notation` changes to the new one."""
    in_file = read_symbols(problem.keys.notation, ("notation",))
    is_round = all(solved.model.is_round for solved in cases)
    return read_symbols(option, ("--notation",), in_file).renaming(is_round=is_round)
