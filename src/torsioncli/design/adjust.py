"""The value of a given at which a condition holds."""

import math
from collections.abc import Callable
from itertools import groupby, pairwise

from torsioncli.design.conditions import UNTIL, Sides, sides_of
from torsioncli.design.spec import DesignSpec
from torsioncli.design.sweep import Sweep
from torsioncli.design.trials import fault_at, sweep_of
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.results.design_result import Design
from torsioncli.results.model import Collapses
from torsioncli.results.solved_case import SolvedCase

_EQUAL = 1e-11
_AT_COLLAPSE = 1e-8
_EDGE_STEPS = 50  # of bisection, which leave the end of a range good to round-off
_NEAR, _FAR = 1e-4, 1e-2  # relative distances from that end, to see how the sides part


def _sides(solved: SolvedCase) -> Sides:
    return sides_of(solved)[0]


def _opposite_sides(solved: SolvedCase) -> Sides:
    sides = _sides(solved)
    return sides._replace(right=-sides.right)


def _holds(sweep: Sweep[Sides], magnitude: float) -> bool:
    trial = sweep.at(magnitude)
    return trial is not None and trial.agree(_EQUAL)


def _end_of_range(sweep: Sweep[Sides], inside: float, outside: float) -> float | None:
    """Find where the sides part. Return None if they only drift apart, as from an asymptote."""
    for _ in range(_EDGE_STEPS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if _holds(sweep, middle) else (inside, middle)
    way = 1 if outside > inside else -1
    near, far = (sweep.at(inside * (1 + way * distance)) for distance in (_NEAR, _FAR))
    if near is None or far is None:
        return None
    is_kink = abs(near.difference()) < 0.1 * abs(far.difference())
    is_jump = bool(near.left and near.right) and not near.agree(_NEAR)
    return inside if is_kink or is_jump else None


def _ranges(sweep: Sweep[Sides]) -> list[tuple[float, float]]:
    """Find the ranges in which the condition holds throughout, as it may once a gap closes."""
    places, ranges = sorted(sweep.trials), []
    for holds, run in groupby(range(len(places)), lambda i: _holds(sweep, places[i])):
        first, *rest = run
        if not holds or not rest or places[rest[-1]] < places[first] * (1 + _FAR):
            continue
        low, high = (
            _end_of_range(sweep, places[i], places[j])
            if 0 <= j < len(places) and sweep.at(places[j])
            else None
            for i, j in ((first, first - 1), (rest[-1], rest[-1] + 1))
        )
        if low or high:
            ranges.append((low or 0.0, high or math.inf))
    return ranges


def _roots(sweep: Sweep[Sides]) -> list[float]:
    """Find the roots, with the ends of each range in which the condition holds."""
    sweep.refine(Sides.difference)
    trials, ranges = sorted(sweep.trials.items()), _ranges(sweep)
    roots = [end for ends in ranges for end in ends if 0 < end < math.inf]
    # Trials where both sides agree to round-off say nothing of the sign, so they are skipped.
    signed = [(i, x, t) for i, (x, t) in enumerate(trials) if t is None or not t.agree(_EQUAL)]
    for (i, low, before), (j, high, after) in pairwise(signed):
        if before is None or after is None or any(low < end < high for end in roots):
            continue
        if before.difference() * after.difference() < 0:
            root = sweep.root(Sides.difference, low, high)
            at_root = sweep.at(root)
            change = abs(before.difference() - after.difference())
            if at_root is not None and abs(at_root.difference()) <= 1e-6 * change:  # not a jump
                roots.append(root)
        elif j > i + 1 and high - low < 0.6 * high:  # it touches, and turns back
            roots.append(trials[(i + j) // 2][0])
    return roots


def _sweeps(spec: DesignSpec, sides: Callable[[SolvedCase], Sides]) -> dict[float, Sweep[Sides]]:
    low, high = spec.between or (0.0, 0.0)
    signs = (spec.sign, -spec.sign) if low < 0 < high else (spec.sign,)
    return {sign: sweep_of(spec, sign, sides) for sign in signs}


def _signed_roots(sweeps: dict[float, Sweep[Sides]]) -> list[float]:
    return [sign * root for sign, sweep in sweeps.items() for root in _roots(sweep)]


def _inside(spec: DesignSpec, roots: list[float]) -> list[float]:
    if spec.between is None:
        return roots
    low, high = spec.between
    slack = 1e-9 * max(abs(low), abs(high))
    return [root for root in roots if low - slack <= root <= high + slack]


def _collapse_magnitude(spec: DesignSpec, sweep: Sweep[Sides]) -> float | None:
    """Find the last magnitude before collapse, where no change of sign can show a root."""
    for pair in pairwise(sorted(sweep.trials)):
        inside, outside = pair if sweep.at(pair[0]) else pair[::-1]
        if sweep.at(inside) and not sweep.at(outside) and _collapses(spec, outside):
            for _ in range(_EDGE_STEPS):
                middle = (inside + outside) / 2
                inside, outside = (middle, outside) if sweep.at(middle) else (inside, middle)
            return inside
    return None


def _collapses(spec: DesignSpec, magnitude: float) -> bool:
    try:
        spec.solve(spec.sign * magnitude)
    except (InputError, ArithmeticError) as error:
        return isinstance(error, Collapses)
    return False


def adjust(spec: DesignSpec) -> Design:
    sweeps = _sweeps(spec, _sides)
    if not any(sweep.is_ever_valid for sweep in sweeps.values()):
        raise fault_at(spec, spec.sign * spec.magnitude, _sides)
    trials = [trial for sweep in sweeps.values() for trial in sweep.trials.values() if trial]
    if all(trial.agree(_EQUAL) for trial in trials):
        raise Refusal(tr("This condition holds whatever {name} is.", name=spec.variable), UNTIL)
    roots, collapse = _signed_roots(sweeps), None
    if not roots and (collapse := _collapse_magnitude(spec, sweeps[spec.sign])):
        at_collapse = sweeps[spec.sign].at(collapse)
        roots = [spec.sign * collapse] if at_collapse and at_collapse.agree(_AT_COLLAPSE) else []
    inside = _inside(spec, roots)
    # A book states an angle or a deflection by its magnitude, whichever way it goes.
    in_magnitude = not inside and not trials[0].sign_matters
    if in_magnitude:
        sweeps = _sweeps(spec, _opposite_sides)
        inside = _inside(spec, _signed_roots(sweeps))
    if not inside:
        message = _no_root_message(spec, roots)
        if collapse:
            value = spec.show(spec.sign * collapse)
            message += " " + tr(
                "It collapses at {name} = {value}.", name=spec.variable, value=value
            )
        raise Refusal(message, UNTIL)
    nearest, *others = sorted(inside, key=lambda root: abs(root - spec.start.value))
    return Design(
        spec.aim,
        nearest,
        nearest,
        other_roots=tuple(sorted(others)),
        in_magnitude=in_magnitude,
        holds_over=tuple(_ranges(sweeps[math.copysign(1, nearest)])),
    )


def _no_root_message(spec: DesignSpec, outside: list[float]) -> str:
    name = spec.variable
    if outside:
        message = tr("This design has no solution inside 'between'.")
        return (
            message
            + " "
            + tr("The condition holds at {name} = {value}.", name=name, value=spec.show(outside[0]))
        )
    message = tr("This design has no solution: no value of {name} meets the condition.", name=name)
    if opposite := _roots(sweep_of(spec, -spec.sign, _sides)):
        message = tr(
            "This design has no solution with the sign that {name} starts with. The condition holds"
            " at {name} = {value}: start it with that sign.",
            name=name,
            value=spec.show(-spec.sign * opposite[0]),
        )
    return message
