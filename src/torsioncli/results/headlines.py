"""The main results of a case: those that are given when nothing is asked for."""

from torsioncli.messages import InputError
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.query import Listed
from torsioncli.results.solved_case import SolvedCase


def value_if_known(solved: SolvedCase, expression: str) -> Quantity | None:
    """Return a result, or None where the data does not give it."""
    try:
        return solved.ask(expression)
    except InputError:
        return None


def design_results(solved: SolvedCase) -> list[str]:
    """List what the design found, as expressions."""
    return list(solved.design.found) if solved.design else ["profile()"] if solved.choice else []


def main_results(solved: SolvedCase, output: Listed) -> list[str]:
    """List as expressions the design variable, and then the results that the output gives."""
    return [*design_results(solved), *solved.queries.main_results(solved.model, output)]
