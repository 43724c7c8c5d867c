"""Which gaps close. A closed gap pushes; an open one carries nothing and is not overrun."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.contact import Contact, Readings, estimates
from torsioncli.mechanics.failures import (
    Loose,
    Mechanism,
    OutOfEquilibrium,
    RigidLoop,
    TooManyGaps,
    Unbalanced,
    Unsolvable,
)
from torsioncli.mechanics.structure import Constraint, Gap, Restraint, Structure, Support
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.scalars import at_most, size

_FEW = 6  # gaps, whose 3⁶ states can all be tried
_MOST_TRIALS = 3000
_MOST_WORK = 100_000  # states tried, times gaps
_TOUCHING = 1e-9  # of the largest movement or force

Measure: TypeAlias = Callable[[Structure], Readings]


def gapped(structure: Structure, action: Action) -> list[Support | Constraint]:
    holders: tuple[Support | Constraint, ...] = (*structure.supports, *structure.constraints)
    return [each for each in holders if each.gap and each.gap.freedom in action.freedoms]


def with_gaps_settled(structure: Structure, action: Action, measure: Measure) -> Structure:
    """The structure with a restraint at each gap of this action that closes.

    The first gap that is overrun or pulled changes its state (Murty's method). Where a state
    leaves the member loose, the others next to it are tried. A few gaps start open; many start
    from an estimate, since changing one at a time may take exponentially long.
    """
    holders = gapped(structure, action)
    gaps = [holder.gap for holder in holders if holder.gap]
    pending = [(0,) * len(gaps) if len(gaps) <= _FEW else _start(structure, holders, gaps, measure)]
    tried: set[Contact] = set()
    failure: Unsolvable | None = None
    held_twice: RigidLoop | None = None
    is_ever_held = False
    while pending:
        contact = pending.pop()
        if contact in tried:
            continue
        if len(tried) == min(_MOST_TRIALS, _MOST_WORK // len(gaps)):
            raise held_twice or TooManyGaps
        tried.add(contact)
        trial = _in_contact(structure, holders, contact)
        pending += _neighbours(gaps, contact)
        try:
            readings = measure(trial)
        except (Mechanism, Unbalanced, RigidLoop) as unsolvable:
            failure = unsolvable
            held_twice = unsolvable if isinstance(unsolvable, RigidLoop) else held_twice
            continue
        is_ever_held = True
        better = _corrected(gaps, contact, readings)
        if better == contact:
            _state_conditions(gaps, contact, readings)
            return trial
        pending.append(better)
    if failure is not None and not is_ever_held:
        raise failure
    raise _loose(holders[0])


def touching_when_held(settled: Structure, action: Action, measure: Measure) -> Iterator[str]:
    """Yield the point of each open gap that is at its stop, and would hold a rigid part twice."""
    holders, readings = gapped(settled, action), measure(settled)
    play = _TOUCHING * max(size(movement) for movement, _ in readings)
    for holder, (movement, _) in zip(holders, readings, strict=True):
        gap = holder.gap
        assert gap is not None
        is_closed = (
            holder.is_closed if isinstance(holder, Support) else gap.freedom in holder.passes
        )
        for stop in () if is_closed or gap.stiffness else {gap.low, gap.high}:
            if stop is not None and size(movement - stop) <= play:
                try:
                    measure(_held(settled, [holder], [Restraint(stop)]))
                except RigidLoop:
                    yield _point_of(holder)
                except (Unsolvable, Missing):
                    continue  # the trial is only for a note, and must not cost the solution


def _point_of(holder: Support | Constraint) -> str:
    return holder.point if isinstance(holder, Support) else holder.first


def _loose(holder: Support | Constraint) -> Loose:
    return Loose(_point_of(holder))


def _start(
    structure: Structure,
    holders: Sequence[Support | Constraint],
    gaps: Sequence[Gap],
    measure: Measure,
) -> Contact:
    """Find a state that is right, or else nearly so."""
    failures: dict[Contact, Unsolvable | None] = {}

    def is_right(contact: Contact) -> bool:
        if contact in failures:
            return False
        failures[contact] = None
        try:
            readings = measure(_in_contact(structure, holders, contact))
        except (Mechanism, Unbalanced, RigidLoop) as unsolvable:
            failures[contact] = unsolvable
            return False
        return _corrected(gaps, contact, readings) == contact

    contact = all_open = (0,) * len(gaps)
    if is_right(all_open):
        return all_open
    try:
        for contact in estimates(gaps, lambda springs: measure(_held(structure, holders, springs))):
            if is_right(contact):
                break
    except Missing:  # trial springs are plain numbers, so absent data cannot cancel beside them
        return all_open
    except OverflowError:
        if failures[all_open] is not None:
            raise _loose(holders[0]) from None
    except (OutOfEquilibrium, ZeroDivisionError):
        pass  # the trial springs have grown too unlike, so the last estimate is the best
    return all_open if isinstance(failures.get(contact), RigidLoop) else contact


def _neighbours(gaps: Sequence[Gap], contact: Contact) -> Iterator[Contact]:
    for index, gap in enumerate(gaps):
        for side in (0, -1, 1):
            if side != contact[index] and (not side or _stop(gap, side) is not None):
                yield (*contact[:index], side, *contact[index + 1 :])


def _stop(gap: Gap, side: int) -> float | None:
    return gap.low if side < 0 else gap.high if side > 0 else None


def _corrected(gaps: Sequence[Gap], contact: Contact, readings: Readings) -> Contact:
    play, pull = (_TOUCHING * max(map(size, column)) for column in zip(*readings, strict=True))
    for index, (gap, side, (movement, force)) in enumerate(
        zip(gaps, contact, readings, strict=True)
    ):
        if side:
            # A soft spring pulls very little, but then lies clearly beyond its stop.
            stretch = side * force / gap.stiffness if gap.stiffness else 0.0
            wanted = 0 if side * force > pull or stretch > play else side
        elif gap.high is not None and known(movement) > gap.high + play:
            wanted = 1
        else:
            wanted = -1 if gap.low is not None and known(movement) < gap.low - play else 0
        if wanted != side:
            return (*contact[:index], wanted, *contact[index + 1 :])
    return contact


def _state_conditions(gaps: Sequence[Gap], contact: Contact, readings: Readings) -> None:
    """Record that a closed form holds only while each gap stays open or closed."""
    for gap, side, (movement, force) in zip(gaps, contact, readings, strict=True):
        if side:
            at_most(side * force, 0.0)
        if not side and gap.high is not None:
            at_most(movement, gap.high)
        if not side and gap.low is not None:
            at_most(gap.low, movement)


def _in_contact(
    structure: Structure, holders: Sequence[Support | Constraint], contact: Contact
) -> Structure:
    stops = (
        (_stop(holder.gap, side), holder.gap.stiffness)
        for holder, side in zip(holders, contact, strict=True)
        if holder.gap
    )
    return _held(structure, holders, [None if s is None else Restraint(s, k) for s, k in stops])


def _held(
    structure: Structure,
    holders: Sequence[Support | Constraint],
    restraints: Sequence[Restraint | None],
) -> Structure:
    """Put a restraint across each gap, or None to leave it open."""
    across = dict(zip(map(id, holders), restraints, strict=True))

    def support(old: Support) -> Support:
        if old.gap is None or id(old) not in across:
            return old
        if (restraint := across[id(old)]) is None:
            return old.opened()
        return old.with_restraint(old.gap.freedom, restraint.beside(old.gap.rods))

    def constraint(old: Constraint) -> Constraint:
        if old.gap is None or id(old) not in across:
            return old
        others = tuple(freedom for freedom in old.passes if freedom is not old.gap.freedom)
        if (restraint := across[id(old)]) is None:
            return old._replace(misfit=None, passes=others)
        return old._replace(
            misfit=restraint.imposed,
            passes=(*others, old.gap.freedom),
            flexibility=1 / restraint.stiffness if restraint.stiffness else 0.0,
        )

    return replace(
        structure,
        supports=tuple(map(support, structure.supports)),
        constraints=tuple(map(constraint, structure.constraints)),
    )
