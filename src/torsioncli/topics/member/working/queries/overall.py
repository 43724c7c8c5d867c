"""The steps of the queries on limits, bolts and keys, and of those that need no new line."""

from collections.abc import Callable
from typing import Any

from torsioncli.formulas.expression import Symbol, named
from torsioncli.topics.member.queries.fittings import asked_for
from torsioncli.topics.member.working import fittings, limits
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.queries import Asked
from torsioncli.working.limits import allowed_symbol, worst_checks

_SAME_FACTOR = 1e-12


def already_worked(asked: Asked) -> None:
    """Write nothing: the analysis gives this result, whether it is asked for or not."""


def safety_factor(asked: Asked) -> None:
    page = asked.page
    for check in worst_checks(page):
        factor = check.safety_factor
        if check.actual and factor and abs(factor - asked.value) < _SAME_FACTOR * factor:
            if buckled := limits.buckling_sides(page, check):
                asked.work(buckled[1] / buckled[0], Symbol("n"))
                return
            unit = page.display.unit_for(check.kind, check.unit)
            allowed = named(allowed_symbol(check), check.allowed, check.kind, unit)
            actual = named(limits.limited(page, check), check.actual, check.kind, unit)
            asked.work(actual / allowed if check.is_least else allowed / actual, Symbol("n"))
            return


def _of_each(key: str, write: Callable[[Page, Any], object]) -> Callable[[Asked], None]:
    """Make the step that writes each of the "bolts" or "keys" that a query names."""

    def step(asked: Asked) -> None:
        for fitting in asked_for(asked.question, getattr(asked.page.structure, key), key):
            write(asked.page, fitting)

    return step


bolt_force = _of_each("bolts", fittings.bolt_force)
bolt_stress = _of_each("bolts", fittings.bolt_stress)
key_shear = _of_each("keys", fittings.key_shear)
key_bearing = _of_each("keys", fittings.key_bearing)
