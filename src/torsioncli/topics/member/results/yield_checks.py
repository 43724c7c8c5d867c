"""The stresses of the members that are not followed past yield, against their yield stresses."""

from collections.abc import Iterator

from torsioncli.mechanics.actions import AXIAL, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.links import can_yield, is_twisted_alone
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.stresses import gives_shear_stress
from torsioncli.results.checks import Check, Limit
from torsioncli.topics.member.results.checks import (
    checked,
    is_checked_apart,
    is_sheared,
    normal_measures,
)

_REACHED = 1 - 1e-6  # a design that stops at first yield lands this near it


def yield_checks(solution: Solution, criterion: str) -> list[Check]:
    """All of them, whether or not they pass."""
    structure = solution.structure
    twisted, is_followed = structure.has(TORSION), is_twisted_alone(structure)
    checks = [
        check
        for at in solution.elements
        for check in _checks(at, twisted, criterion, is_followed and can_yield(at.segment))
    ]
    return checks + [c for rod in solution.support_rods for c in _checks(rod, False, criterion)]


def first_yield_checks(solution: Solution, criterion: str) -> list[Check]:
    """Those of the elastic solution, with the shafts that are followed past yield."""
    elastic = solution.elastic or solution
    checks = yield_checks(elastic, criterion)
    if is_twisted_alone(elastic.structure):
        for at in (at for at in elastic.elements if can_yield(at.segment)):
            for layer, (_, material) in enumerate(at.section().layers):
                if material.tau_yield is not None:
                    limit = Limit("tau_yield", at.segment.name, material.name)
                    checks.append(checked(limit, "tau_max", material.tau_yield, at, layer))
    return checks


def reached_yield(solution: Solution, criterion: str) -> list[Check]:
    """Those that count among the limits: below yield, a yield stress changes nothing."""
    checks = yield_checks(solution, criterion)
    return [check for check in checks if (check.utilisation or 0.0) >= _REACHED]


def _shear_measures(at: Element) -> list[str]:
    """What `tau_yield` limits: the largest shear stress on any plane, and τ from V."""
    if at.segment.spring or not (at.is_bent or at.carries(AXIAL)):
        return ["tau_max"] if at.segment.spring or at.carries(TORSION) else []
    measures = ["tau_max", "sigma_max/2"] if is_checked_apart(at) else ["tresca/2"]
    return [*measures, "tau_shear"] if is_sheared(at) and gives_shear_stress(at) else measures


def _checks(
    at: Element, twisted: bool, criterion: str, is_followed: bool = False
) -> Iterator[Check]:
    for layer, (_, material) in enumerate(() if at.segment.is_rigid else at.section().layers):
        if is_followed and material.tau_yield is not None:
            continue
        measures = {"sigma_yield": normal_measures(at, twisted, criterion, at_yield=True)}
        measures["tau_yield"] = _shear_measures(at)
        for key, own in measures.items():
            if (allowed := getattr(material, key)) is not None:
                limit = Limit(key, at.segment.name, material.name)
                yield from (checked(limit, measure, allowed, at, layer) for measure in own)
