"""Which wrong answers follow rightly from earlier wrong ones."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, islice, product

from torsioncli.design.spec import DesignSpec
from torsioncli.grading.marking import Mark
from torsioncli.grading.slips.reanalysis import NO_RESULT
from torsioncli.grading.steps.route import Route
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working.graph import Step

_MOST_TRIALS = 200


def _follows(mark: Mark, value: float, tolerance: float) -> bool:
    """Tell whether the answer is that value. A right value explains nothing but a sign."""
    truth, claim = mark.truth.value, mark.claim
    if not math.isfinite(value) or abs(value - truth) <= tolerance * abs(truth):
        return False
    if mark.has_other_sign:
        return claim.matches(value, tolerance)
    return claim.matches_in_size(value, tolerance)


def _from_the_design(solved: SolvedCase, wrong: Sequence[Mark], tolerance: float) -> dict[str, str]:
    """Find the answers that are right for the student's value of the design's unknown."""
    design = solved.design
    design_mark = next(
        (m for m in wrong if design and m.expression.strip() == design.variable), None
    )
    if design is None or design_mark is None or len(design.found) > 1 or len(wrong) < 2:
        return {}
    spec = DesignSpec.repeating(design, solved.statement, solved.changes)
    found = {}
    with suppress(*NO_RESULT):
        theirs = spec.solve(design_mark.claim.quantity.value)
        for mark in wrong:
            with suppress(*NO_RESULT):
                if mark is not design_mark and _follows(
                    mark, theirs.ask(mark.expression).value, tolerance
                ):
                    found[mark.expression] = design_mark.expression
    return found


def _readings(sources: Mapping[Step, Mark]) -> Iterator[dict[Step, float]]:
    """Yield the student's values for all the sources, then for fewer, each with either sign.

    Books differ on signs.
    """
    for count in range(len(sources), 0, -1):
        for steps in combinations(sources, count):
            claims = [sources[step].claim.quantity.value for step in steps]
            yield dict(zip(steps, claims, strict=True))
            yield {s: math.copysign(c, s.value) for s, c in zip(steps, claims, strict=True)}
            if count <= 3:
                for signed in product(*((claim, -claim) for claim in claims)):
                    yield dict(zip(steps, signed, strict=True))


def carried_from(
    solved: SolvedCase, route: Route, marks: Sequence[Mark], tolerance: float
) -> dict[str, tuple[str, ...]]:
    """Map each carried answer to the nearest wrong answers that it follows from."""
    wrong = [m for m in marks if not (m.passes or m.has_other_dimension or m.truth.kind.names)]
    by_design = _from_the_design(solved, wrong, tolerance)
    found: dict[str, tuple[str, ...]] = {text: (source,) for text, source in by_design.items()}
    placed = [(s, m) for m in wrong if (s := route.answering(m.expression, m.truth.value))]
    placed.sort(key=lambda pair: route.order[pair[0]])
    for index, (step, mark) in enumerate(placed):
        before = set(route.leading_to([step]))
        sources = {
            source_step: earlier
            for source_step, earlier in reversed(placed[:index])
            if source_step in before and by_design.get(earlier.expression) != mark.expression
        }
        if not sources or mark.expression in found:
            continue
        trials = list(islice(_readings(sources), _MOST_TRIALS))
        ways = (False, True) if before & route.graph.other_ways.keys() else (False,)
        values = [route.carried(trials, [step], otherwise)[step] for otherwise in ways]
        for trial, *outcomes in zip(trials, *values, strict=True):
            if any(_follows(mark, float(value), tolerance) for value in outcomes):
                used = filter(trial.__contains__, route.leading_to([step], trial))
                found[mark.expression] = tuple(sources[source].expression for source in used)
                break
    return found
