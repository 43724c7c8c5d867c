"""What a reader must know about yield in a solved case."""

import math

from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import segment_names
from torsioncli.mechanics.extremes import Field, peak
from torsioncli.mechanics.plastic.links import can_yield, is_twisted_alone
from torsioncli.mechanics.plastic.solver import peak_stresses
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.messages import Refusal, listed, tr
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.checks import PASSING_UTILISATION
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.results.checks import lacks_shear_stress
from torsioncli.topics.member.results.yield_answers import factor_at_collapse, turns
from torsioncli.topics.member.results.yield_checks import yield_checks


def not_valid(solved: SolvedMember) -> str | None:
    """The warning that goes with results past yield that are only elastic."""
    names = dict.fromkeys(
        check.limit.segment or ""
        for check in yield_checks(solved.model.solution, solved.model.criterion)
        if check.passes is False
    )
    if not names:
        return None
    return tr(
        "The yield stress is passed in {names}, so these elastic results are not valid. Only a"
        " round shaft with 'tau_yield', in torsion alone and with no gaps, is followed past yield.",
        names=listed(names),
    )


def yield_notes(solved: SolvedMember) -> list[str]:
    solution = solved.model.solution
    checks = yield_checks(solution, solved.model.criterion)
    notes = list(filter(None, [not_valid(solved)]))
    if lacking := {check.limit.segment or "": check.missing for check in checks if check.missing}:
        reason = what_is_missing(next(iter(lacking.values())))
        notes.append(tr("Yield in {names} is not checked.", names=listed(lacking)) + " " + reason)
    if idle := _without_shear(solved):
        message = tr(
            "τ from V is not compared with tau_yield in {names}: the section gives no VQ/It.",
            names=listed(idle),
        )
        notes.append(message)
    if solution.elastic is not None:
        return notes + _past_yield(solved)
    shares = [check.utilisation for check in checks if check.utilisation is not None]
    if is_twisted_alone(solved.model.structure):
        pairs = (pair for element in solution.elements for pair in peak_stresses(element))
        shares += [float(stress / limit) for stress, limit in pairs]
    if not notes and any(shares):
        share = solved.display.number(100 * max(shares), 3)
        notes.append(tr("Nothing yields: the stress reaches {share} % of yield.", share=share))
    return notes


def _without_shear(solved: SolvedMember) -> list[str]:
    """The loaded segments whose only yield stress cannot be compared with τ from V."""
    return segment_names(
        element
        for element in solved.model.solution.elements
        if lacks_shear_stress(element)
        if any(m.tau_yield and not m.sigma_yield for _, m in element.segment.section.layers)
    )


def collapse_factor_if_any(solved: SolvedMember) -> float | None:
    try:
        factor = factor_at_collapse(solved.model.solution)
    except Refusal:
        return None
    return None if math.isinf(factor) else factor


def _past_yield(solved: SolvedMember) -> list[str]:
    yielded = [element for element in solved.model.solution.elements if element.has_yielded]
    notes = [
        tr(
            "There is yield in {names}. The material is elastic and perfectly plastic, the loads"
            " rise together, and no part unloads on the way. The energy is the work done, of which"
            " unloading gives back only a part.",
            names=listed(segment_names(yielded)),
        )
    ]
    if any(TORSION in element.factors for element in yielded):
        notes.append(tr("K raises a stress only as far as yield, and residual stresses omit it."))
    return notes + list(filter(None, [residuals_not_valid(solved)]))


def residuals_not_valid(solved: SolvedMember) -> str | None:
    """The warning for a shaft that would yield again as it is unloaded."""
    if solved.model.solution.elastic is None:
        return None
    unloading, again = Unloading(solved.model.solution), {}
    largest = Field(unloading.largest_stress, turns, by_layer=True)
    for element in solved.model.solution.elements:
        for layer, (_, material) in enumerate(element.layers if can_yield(element.segment) else ()):
            limit = material.tau_yield or math.inf
            if abs(peak(largest, [element], layer).value) > limit * PASSING_UTILISATION:
                again[element.segment.name] = True
    if not again:
        return None
    return tr(
        "An elastic unloading leaves more than the yield stress in {names}, which would yield"
        " again in reverse: the residual results are not valid.",
        names=listed(again),
    )
