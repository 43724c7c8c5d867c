"""The main results of a case: those that are given when nothing is asked for."""

from typing import NamedTuple

from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.fitting_forces import springs
from torsioncli.messages import InputError
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.queries import listed_in
from torsioncli.topics.member.queries.entry import Listed
from torsioncli.topics.member.results.fittings import fitting_results

_MOST_SUPPORTS = 20


class Headlines(NamedTuple):
    """The few numbers that set problems side by side."""

    stress: Quantity | None  # the largest: τ, σ, or von Mises where they combine
    stress_symbol: str
    movement: Quantity | None  # the largest, of the first action that has one
    utilisation: float | None


def value_if_known(solved: SolvedCase, expression: str) -> Quantity | None:
    """A result, or None where the data does not give it."""
    try:
        return solved.ask(expression)
    except InputError:
        return None


def reaction_queries(solved: SolvedCase, most_supports: int = _MOST_SUPPORTS) -> list[str]:
    return [
        f"{freedom.reaction}({support.point})"
        for support in solved.structure.supports[:most_supports]
        for action in solved.structure.actions
        for freedom in action.freedoms
        if support.holds(freedom) or (support.gap and support.gap.freedom is freedom)
    ]


def design_results(solved: SolvedCase) -> list[str]:
    """What the design found, as expressions."""
    return list(solved.design.found) if solved.design else ["profile()"] if solved.choice else []


def main_results(
    solved: SolvedCase, output: Listed, most_supports: int = _MOST_SUPPORTS
) -> list[str]:
    """As expressions: the design variable, the reactions, and the queries that the output lists."""
    return [
        *design_results(solved),
        *reaction_queries(solved, most_supports),
        *(f"axial_force({rod.segment.name})" for rod in solved.solution.support_rods),
        *fitting_results(solved.solution),
        *(f"{query.name}()" for query in listed_in(output, solved.structure.actions)),
    ]


def headlines_of(solved: SolvedCase) -> Headlines:
    queries = listed_in(Listed.SUMMARY, solved.structure.actions)
    stress, symbol = None, ""
    for query in reversed(queries):  # a combined stress comes last, and says most
        if not query.is_movement and (stress := value_if_known(solved, f"{query.name}()")):
            symbol = query.symbol.removesuffix("_max").replace("_", " ")
            break
    if stress and not stress.value and solved.structure.carried and solved.structure.is_bent:
        stress, symbol = value_if_known(solved, "tau_shear()"), "τ"  # it carries shear alone
    if stress is None and springs(solved.solution):
        stress, symbol = value_if_known(solved, "tau_max()"), "τ"
    # A bar's displacement is small beside a twist or a deflection, so it comes last.
    movements = sorted((q for q in queries if q.is_movement), key=lambda q: q.action is AXIAL)
    moved = (value_if_known(solved, f"{query.name}()") for query in movements)
    utilisation = solved.governing and solved.governing.utilisation
    return Headlines(stress, symbol, next(filter(None, moved), None), utilisation)
