"""Answers that are formulas, tried at other values of what they are written in."""

import math
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.syntax import Node, names_in
from torsioncli.results.solved_case import SolvedCase

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters, Outcome

_NUDGE = 1e-3  # keeps the order of places and the side of each extreme
_DRIFT = 2e-5  # of claim over truth under that nudge; rounded coefficients give less
_GOLDEN = 0.6180339887498949  # no two givens move in a simple ratio
_STEEPEST = 4  # the power of a symbol beyond which a formula is taken to have terms that cancel
_STEP = 1e-6


class FormulaMatch(NamedTuple):
    """The verdict on a formula. `sign` is 1 if it is the same, -1 if only in size, and else 0."""

    sign: int
    remark: str = ""


def compare_formulas(
    letters: "Letters", expression: str, claim: Node, truth: "Outcome", tolerance: float
) -> FormulaMatch:
    """Compare a claimed formula with the true one. One branch of it is right, with a remark."""
    from torsioncli.symbolic.branches import value_at
    from torsioncli.symbolic.letters import givens_of

    def true_in(trial: SolvedCase) -> float:
        """Evaluate the formula, which keeps digits that the solver loses at extreme values."""
        exact = math.nan if truth.formula is None else value_at(truth.formula, givens_of(trial))
        return float(trial.ask(expression).value) if math.isnan(exact) else exact

    trials = letters.trials
    pairs = {trial: (_claimed(claim, trial), true_in(trial)) for trial in trials}
    slack = {t: tolerance * _scale(claim, t, letters.symbols, pairs[t][1]) for t in trials}

    def sign_in(chosen: list[SolvedCase]) -> int:
        if all(abs(pairs[t][0] - pairs[t][1]) <= slack[t] for t in chosen):
            return 1
        return (
            -1 if all(abs(abs(pairs[t][0]) - abs(pairs[t][1])) <= slack[t] for t in chosen) else 0
        )

    if sign := sign_in(trials):
        return FormulaMatch(sign)
    for _, condition in truth.branches:
        inside = [trial for trial in trials if value_at(condition, givens_of(trial))]
        if len(inside) > 2 and (sign := sign_in(inside)):
            return FormulaMatch(sign, tr("it holds only for some values of the symbols"))
    ratios = [claimed / true for claimed, true in pairs.values() if true]
    if (
        ratios
        and ratios[0]
        and all(math.isclose(ratio, ratios[0], rel_tol=_STEP) for ratio in ratios)
    ):
        return FormulaMatch(0, tr("the right symbols, with another factor"))
    return FormulaMatch(0, tr("not the same formula"))


def _claimed(claim: Node, solved: SolvedCase) -> float:
    try:
        return float(Evaluator(solved.givens).evaluate(claim).value)
    except InputError:
        return math.nan


def _scale(claim: Node, solved: SolvedCase, symbols: list[str], truth: float) -> float:
    """Return the size that the tolerance applies to. Terms may cancel; their rounding does not."""
    here, scale = _claimed(claim, solved), abs(truth)
    for name in set(symbols).intersection(names_in(claim)):
        given = solved.givens[name]
        moved = {**solved.givens, name: given._replace(value=given.value * (1 + _STEP))}
        try:
            change = abs(Evaluator(moved).evaluate(claim).value - here) / _STEP
        except InputError:
            continue
        scale = max(scale, change / _STEEPEST)
    return scale


@lru_cache(maxsize=4)
def _nudged(solved: SolvedCase) -> SolvedCase | None:
    values, texts = solved.values, solved.statement.keys.given
    moved = {}
    for rank, (name, given) in enumerate(solved.givens.items(), start=1):
        is_count = given.bare and given.value % 1 == 0
        is_free = name in solved.statement.keys.symbols or not names_in(values.parse(texts[name]))
        if is_free and not is_count:
            moved[name] = given._replace(value=given.value * (1 + _NUDGE * (rank * _GOLDEN % 1)))
    try:
        return SolvedCase(solved.statement, {**solved.changes, **moved})
    except (InputError, Missing, ArithmeticError):
        return None


def coincidence_remark(solved: SolvedCase, expression: str, claim: Node) -> str:
    """Return a remark if a right answer in the givens matches only at this problem's numbers."""
    other = _nudged(solved) if names_in(claim) and not solved.statement.keys.design else None
    if other is None:
        return ""
    try:
        ratios = [_claimed(claim, case) / case.ask(expression).value for case in (solved, other)]
    except (InputError, ZeroDivisionError):
        return ""
    return tr("it holds only for these numbers") if abs(ratios[1] - ratios[0]) > _DRIFT else ""
