"""The largest or least magnitude of a given that keeps within every limit.

Resizing one segment moves torque between segments, so the safe values need not be one interval.
All the intervals are found, and then the best end is chosen.
"""

import math
from collections.abc import Callable, Iterable
from itertools import groupby
from typing import NamedTuple

from torsioncli.design.spec import DesignSpec
from torsioncli.design.sweep import Sweep
from torsioncli.design.trials import (
    fault_at,
    missing_datum,
    no_limit_message,
    shares_of,
    sweep_of,
)
from torsioncli.messages import Refusal, tr, with_decimal_mark
from torsioncli.numerics.absent import Missing
from torsioncli.results.checks import PASSING_UTILISATION, Limit
from torsioncli.results.design_result import Design
from torsioncli.results.solved_case import SolvedCase

_ON_THE_LIMIT = 1e-13


class _Trial(NamedTuple):
    shares: dict[Limit, float]
    sizes: list[float]  # of each part, to see one shrink to nothing
    missing: Missing | None


class _End(NamedTuple):
    """The last safe trial of a range, and the unsafe one next to it if a limit ends it."""

    safe: float
    unsafe: float | None
    invalid: float | None


class _Range(NamedTuple):
    ahead: _End  # in the direction of the search
    behind: _End


def _trial(solved: SolvedCase) -> _Trial:
    return _Trial(shares_of(solved), solved.model.dimensions(), missing_datum(solved))


def _excess(limits: Iterable[Limit]) -> Callable[[_Trial], float]:
    """Return a function for how far the worst of these limits is exceeded; negative if none."""
    chosen = list(limits)
    return lambda trial: max(trial.shares.get(limit, 0.0) for limit in chosen) - 1 - _ON_THE_LIMIT


class _Search:
    def __init__(self, spec: DesignSpec) -> None:
        self.spec, self.upward = spec, spec.goal == "maximize"
        self.sweep: Sweep[_Trial] = sweep_of(spec, spec.sign, _trial)
        if not self.sweep.is_ever_valid:
            raise fault_at(spec, spec.sign * spec.magnitude, _trial)
        trials = [trial for trial in self.sweep.trials.values() if trial]
        self.limits = list(dict.fromkeys(limit for trial in trials for limit in trial.shares))
        if not self.limits:
            message = no_limit_message(trials[0].missing)
            materials = spec.statement.keys.materials.values()
            if not trials[0].missing and any(material.tau_adm for material in materials):
                message += " " + tr(
                    "Here tau_adm limits nothing: it needs torsion, or a beam that gives VQ/It."
                )
            if any(material.tau_yield for material in materials):
                message += " " + tr(
                    "A round shaft is followed past 'tau_yield'. For first yield, give that stress"
                    " as tau_adm; for collapse, 'adjust' until collapse_factor() = 1."
                )
            raise spec.refusal(message)
        self.excess = _excess(self.limits)
        self.sweep.refine(self.excess)
        self.origin = spec.magnitude  # an angle is sought outward from here
        self.window = (0.0, math.inf)
        if spec.between is not None:
            low, high = sorted(max(spec.sign * end, 0.0) for end in spec.between)
            self.window = low, high

    def ranges(self, excess: Callable[[_Trial], float]) -> list[_Range]:
        """List the safe ranges, best first."""
        curve = self.sweep.curve(excess)[:: -1 if self.upward else 1]

        def end(index: int, next_to: int) -> _End:
            x, value = curve[next_to] if 0 <= next_to < len(curve) else (None, None)
            return _End(curve[index][0], None if value is None else x, x if value is None else None)

        found = []
        is_safe = [value is not None and value <= 0 for _, value in curve]
        for safe, run in groupby(range(len(curve)), is_safe.__getitem__):
            if safe:
                indices = list(run)
                found.append(
                    _Range(end(indices[0], indices[0] - 1), end(indices[-1], indices[-1] + 1))
                )
        return found

    def sheds_a_part(self, safe: _Range) -> bool:
        """Tell whether a range runs on until a part has shrunk to nothing."""
        last, first = self.sweep.at(safe.ahead.safe), self.sweep.at(safe.behind.safe)
        if safe.ahead.unsafe is not None or last is None or first is None:
            return False
        return any(a < 1e-3 * b for a, b in zip(last.sizes, first.sizes, strict=False))

    def edge(self, end: _End, excess: Callable[[_Trial], float]) -> float:
        if end.unsafe is None:
            return end.safe
        root = self.sweep.root(excess, end.safe, end.unsafe)
        trial = self.sweep.at(root)
        if trial is not None and excess(trial) < PASSING_UTILISATION - 1:
            return root
        # The measure jumps here, as when a load passes a step, so keep to the safe side.
        safe = (x for x, value in self.sweep.curve(excess) if value is not None and value <= 0)
        return min(safe, key=lambda x: abs(x - root))

    def usable(
        self, excess: Callable[[_Trial], float], window: tuple[float, float]
    ) -> list[_Range]:
        low, high = window
        usable = [
            safe
            for safe in self.ranges(excess)
            if not self.sheds_a_part(safe)
            and min(safe.ahead.safe, safe.behind.safe) <= high
            and max(safe.ahead.safe, safe.behind.safe) >= low
        ]
        return sorted(usable, key=self._distance) if self.sweep.turn else usable

    def _distance(self, safe: _Range) -> float:
        low, high = sorted((safe.ahead.safe, safe.behind.safe))
        return max(low - self.origin, self.origin - high, 0.0)

    def best(self, excess: Callable[[_Trial], float], window: tuple[float, float]) -> float | None:
        usable = self.usable(excess, window)
        if not usable or usable[0].ahead.unsafe is None:
            return None
        bound = self.edge(usable[0].ahead, excess)
        return bound if window[0] * (1 - 1e-9) <= bound <= window[1] * (1 + 1e-9) else None

    def reach(self, limits: list[Limit]) -> float | None:
        """Return the signed value at which these limits, taken alone, are reached."""
        if not limits:
            return None
        bound = self.best(_excess(limits), self.window) or self.best(
            _excess(limits), (0.0, math.inf)
        )
        return bound and self.spec.sign * bound

    def rounded(self, bound: float, step: float) -> float:
        """Return the best multiple of the step that is itself within every limit."""
        for safe in self.usable(self.excess, self.window):
            steps = self.edge(safe.ahead, self.excess) / step
            count = (
                math.floor(steps * (1 + 1e-10)) if self.upward else math.ceil(steps * (1 - 1e-10))
            )
            value = float(f"{count * step:.15g}")
            trial = self.sweep.at(value) if count else None
            in_window = self.window[0] * (1 - 1e-9) <= value <= self.window[1] * (1 + 1e-9)
            if trial is not None and in_window and self.excess(trial) < PASSING_UTILISATION - 1:
                return value
        message = tr(
            "This design has no solution in steps of {step}: the limits are reached at {bound}, and"
            " no multiple of the step keeps within them.",
            step=self.spec.show(step),
            bound=self.spec.show(self.spec.sign * bound),
        )
        raise Refusal(message, ("design", "step"))

    def failure(self) -> Refusal:
        spec, name = self.spec, self.spec.variable
        usable, ranges = self.usable(self.excess, self.window), self.ranges(self.excess)
        shed = next((safe for safe in ranges if self.sheds_a_part(safe)), None)
        if not usable and not (shed and shed.behind.unsafe is None):
            return spec.refusal(self._no_solution(shed))
        if self.upward:
            message = tr("This design has no bound: no limit stops {name} from growing.", name=name)
        else:
            message = tr(
                "This design has no bound: no limit stops {name} from shrinking.", name=name
            )
        ahead = usable[0].ahead if usable else None
        if ahead and ahead.unsafe is not None:
            bound = spec.show(spec.sign * self.edge(ahead, self.excess))
            message = tr(
                "This design has no bound inside 'between': the limits are reached at {bound}.",
                bound=bound,
            )
        elif ahead and ahead.invalid is not None and 1e-6 < ahead.safe / spec.magnitude < 1e6:
            reason = fault_at(spec, spec.sign * ahead.invalid, _trial).faults[0].message
            message += " " + tr(
                "It stays safe as far as {value}. Past that: {reason}",
                value=spec.show(spec.sign * ahead.safe),
                reason=reason,
            )
        else:
            message += " " + tr(
                "Check that it is used, and that 'maximize' or 'minimize' is the one meant."
            )
        return spec.refusal(message)

    def _no_solution(self, shed: _Range | None) -> str:
        spec, (low, high) = self.spec, self.window
        message = tr(
            "This design has no solution: no value of {name} keeps within every limit.",
            name=spec.variable,
        )
        if spec.between is not None:
            message = tr("This design has no solution inside 'between'.")
        if shed is not None:
            reason = tr("It is safe only where a part shrinks to nothing and sheds its load.")
            return f"{message} {reason}"
        inside = [
            (self.excess(t), t) for x, t in self.sweep.trials.items() if t and low <= x <= high
        ]
        if not inside:
            return message
        shares = min(inside, key=lambda pair: pair[0])[1].shares
        limit = max(shares, key=shares.__getitem__)
        name = limit.key if limit.segment is None else f"{limit.key} ({limit.segment})"
        share = with_decimal_mark(f"{100 * shares[limit]:.4g}")
        return message + " " + tr("At best, {limit} is used to {share} %.", limit=name, share=share)


def optimum(spec: DesignSpec) -> Design:
    search = _Search(spec)
    bound = search.best(search.excess, search.window)
    if bound is None:
        raise search.failure()
    search.origin = bound
    value = bound if spec.step is None else search.rounded(bound, spec.step)
    beyond = bound * (1 + (1e-7 if search.upward else -1e-7))
    trial = search.sweep.at(beyond) or search.sweep.at(bound)
    assert trial is not None
    limits = sorted(search.limits, key=lambda limit: -round(trial.shares.get(limit, 0.0), 11))
    ranges = search.ranges(search.excess)
    spans = [_span(search, safe) for safe in ranges] if len(ranges) > 1 else []
    return Design(
        spec.aim,
        spec.sign * bound,
        spec.sign * value,
        limits[0],
        tuple(limits),
        search.reach,
        safe_ranges=tuple(sorted(spans)),
    )


def _span(search: _Search, safe: _Range) -> tuple[float, float]:
    """Return a safe range's two ends, with 0 and infinity where nothing ends it."""
    low, high = (safe.behind, safe.ahead) if search.upward else safe
    last = high.safe if search.sweep.turn else math.inf
    return (
        search.edge(low, search.excess) if low.unsafe or low.invalid else 0.0,
        search.edge(high, search.excess) if high.unsafe or high.invalid else last,
    )
