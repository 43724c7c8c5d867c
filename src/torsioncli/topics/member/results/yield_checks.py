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
    """List every check against a yield stress, whether or not it passes."""
    is_followed = is_twisted_alone(solution.structure)
    return [
        check
        for element in solution.elements_and_rods
        for check in _checks(element, criterion, is_followed and element.carries(TORSION))
    ]


def first_yield_checks(solution: Solution, criterion: str) -> list[Check]:
    """List the checks of the elastic solution, with the shafts that are followed past yield."""
    elastic = solution.elastic or solution
    checks = yield_checks(elastic, criterion)
    if is_twisted_alone(elastic.structure):
        for element in (element for element in elastic.elements if can_yield(element.segment)):
            for layer, (_, material) in enumerate(element.layers):
                if material.tau_yield is not None:
                    limit = Limit("tau_yield", element.segment.name, material.name)
                    checks.append(checked(limit, "tau_max", material.tau_yield, element, layer))
    return checks


def reached_yield(solution: Solution, criterion: str) -> list[Check]:
    """List the checks that reach yield. Below it, a yield stress is no limit."""
    checks = yield_checks(solution, criterion)
    return [check for check in checks if (check.utilisation or 0.0) >= _REACHED]


def _shear_measures(element: Element) -> list[str]:
    """List what `tau_yield` limits: the largest shear stress on any plane, and τ from V."""
    if element.is_in_pure_torsion:
        return ["tau_max"]
    if not (element.is_bent or element.carries(AXIAL)):
        return []
    measures = ["tau_max", "sigma_max/2"] if is_checked_apart(element) else ["tresca/2"]
    return (
        [*measures, "tau_shear"]
        if is_sheared(element) and gives_shear_stress(element)
        else measures
    )


def _checks(element: Element, criterion: str, is_followed: bool = False) -> Iterator[Check]:
    for layer, (_, material) in enumerate(() if element.is_rigid else element.layers):
        if is_followed and can_yield(element.segment) and material.tau_yield is not None:
            continue
        measures = {"sigma_yield": normal_measures(element, criterion, at_yield=True)}
        measures["tau_yield"] = _shear_measures(element)
        for key, limited in measures.items():
            if (allowed := getattr(material, key)) is not None:
                limit = Limit(key, element.segment.name, material.name)
                yield from (checked(limit, measure, allowed, element, layer) for measure in limited)
