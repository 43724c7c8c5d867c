"""Gaps: how far the member would move if it were free, and so whether each one closes."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeAlias

from torsioncli.formulas.expression import Expr, Named, Symbol, in_symbols, named, value_of
from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.failures import Unsolvable
from torsioncli.mechanics.gaps import gapped
from torsioncli.mechanics.solution import Solution, solve
from torsioncli.mechanics.structure import Constraint, Gap, Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.scalars import total
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.working.items import Inequality

Holder: TypeAlias = Support | Constraint


def name_of(holder: Holder) -> str:
    return holder.point if isinstance(holder, Support) else f"{holder.first}–{holder.second}"


def _gap(holder: Holder) -> Gap:
    assert holder.gap is not None
    return holder.gap


def _is_closed(holder: Holder) -> bool:
    if isinstance(holder, Support):
        return holder.is_closed
    return _gap(holder).freedom in holder.passes


def _opened(page: Page, holder: Holder) -> Solution | None:
    """Solve the structure with no stop at a gap. Return None if nothing then holds it."""
    structure, freedom = page.structure, _gap(holder).freedom
    supports = (s.opened()._replace(gap=None) if s is holder else s for s in structure.supports)
    passes = (
        () if isinstance(holder, Support) else tuple(f for f in holder.passes if f is not freedom)
    )
    constraints = (
        c._replace(passes=passes, misfit=None, gap=None) if c is holder else c
        for c in structure.constraints
    )
    try:
        return solve(replace(structure, supports=tuple(supports), constraints=tuple(constraints)))
    except (Unsolvable, Missing):
        return None


def _points(holder: Holder) -> list[tuple[int, str]]:
    """Return the points whose movements, with these signs, add up to that across the gap."""
    if isinstance(holder, Support):
        return [(1, holder.point)]
    return [(1, holder.second), (-1, holder.first)]


def _across(solution: Solution, holder: Holder) -> float:
    ends = ((sign, *solution.by_point[point][0]) for sign, point in _points(holder))
    return total(*(sign * element.movement(_gap(holder).freedom, s) for sign, element, s in ends))


def _compare(page: Page, holder: Holder, movement: Named, remark: str) -> None:
    gap, value = _gap(holder), value_of(movement)
    stop = gap.low if gap.high is None or (gap.low is not None and value < 0) else gap.high
    assert stop is not None
    letters = LETTERS[gap.freedom]
    limit = named(letters.symbol(letters.imposed, name_of(holder)), stop, gap.freedom.movement_kind)
    if page.knows(value, stop):
        sign = ">" if value > stop else "<" if value < stop else "="
        page.items.append(Inequality(movement, sign, limit, remark))


def write_closing(
    page: Page, action: Action, free: Callable[[Holder], Expr | None], member: int | None = None
) -> None:
    """Say which gaps close. `free` works out the movement at a gap with no contact."""
    points = page.structure.points
    holders = [
        h
        for h in gapped(page.structure, action)
        if member in (None, points[_points(h)[0][1]].member)
    ]
    for holder in page.some(holders):
        name, freedom = name_of(holder), _gap(holder).freedom
        if not _is_closed(holder):
            page.say(
                tr("Suppose that the gap at {place} stays open. That is checked below.", place=name)
            )
        elif opened := _opened(page, holder):
            page.say(
                tr("First leave the gap at {place} open, and find the free movement:", place=name)
            )
            symbol = Symbol(LETTERS[freedom].movement, f"{name},0")
            movement = page.work(
                symbol, free(holder), freedom.movement_kind, _across(opened, holder)
            )
            _compare(page, holder, movement, tr("so the gap closes"))
        else:
            page.say(tr("Nothing else holds the member, so the gap at {place} closes.", place=name))


def write_open(page: Page, action: Action) -> None:
    """Check, once the movements are known, each gap that was taken as open."""
    for holder in page.some([h for h in gapped(page.structure, action) if not _is_closed(h)]):
        freedom = _gap(holder).freedom
        movement, *others = (
            terms.movement(page, freedom, *page.solution.by_point[point][0])
            for _, point in _points(holder)
        )
        if others:
            formula = movement - others[0]
            movement = page.work(in_symbols(formula), formula, freedom.movement_kind)
        _compare(page, holder, movement, "✓ " + tr("the gap stays open"))
