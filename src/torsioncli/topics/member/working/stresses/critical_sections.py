"""Stresses at the critical sections, and each against its limit."""

from collections.abc import Sequence
from contextlib import suppress

from torsioncli.formulas.expression import ZERO, Named
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import AXIAL, BENDING_XZ, SLOPE_XY, SLOPE_XZ, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.mechanics.stresses import TAU_SHEAR, gives_shear_stress
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.topics.member.results.checks import MEASURES, is_checked_apart
from torsioncli.topics.member.results.criteria import SIGNED_MEASURES
from torsioncli.topics.member.working import fittings
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.stresses import criteria, normal_stresses, point_stresses
from torsioncli.topics.member.working.stresses.torsion_stresses import tau_max, tau_min, wall_stress
from torsioncli.topics.member.working.terms import Spot, stress_symbol
from torsioncli.working.page import MOST_WORKED


def critical(
    page: Page, field: Field, elements: Sequence[Element], layer: int | None = None
) -> Spot | None:
    """Return the spot where a field peaks, unless it is zero or depends on absent data."""
    try:
        value, element, s, peak_layer = extremes.peak(field, elements, layer)
    except Missing:
        return None
    return Spot(element, s, peak_layer) if value and page.knows(value) else None


def measure(page: Page, spot: Spot, name: str) -> Named:
    """Work out the stress that a limit applies to, by the name of its measure."""
    if signed := SIGNED_MEASURES.get(name):
        return criteria.checked_stress(page, spot, signed)
    if name in ("tension", "compression"):
        return normal_stresses.extreme(page, spot, 1 if name == "tension" else -1)
    if stress := fittings.spring_stress(page, spot.element, name):
        return stress
    if name == "tau_max":
        if spot.section.shape.theory and any(spot.element.torques):
            return tau_max(page, spot)
        return page.work(stress_symbol(page, spot, "τ", tr("max")), None, kinds.STRESS, 0.0)
    if name == "tau_shear":
        return point_stresses.largest_from_shear(page, spot)
    if name == "sigma_max":
        return normal_stresses.largest(page, spot)
    if name == "sigma_max/2":
        bent = point_stresses.Stressed(normal_stresses.largest(page, spot), ZERO)
        return point_stresses.combined(page, spot, "tresca/2", bent)
    return point_stresses.combined(page, spot, name)


def _worst(page: Page, groups: list[list[Element]], field: Field) -> list[list[Element]]:
    """Return all the groups, or of very many the few where the field is greatest."""
    if len(groups) <= MOST_WORKED:
        return groups
    spots = [(critical(page, field, group), group) for group in groups]
    ranked = [(-abs(field.value(*spot)), i) for i, (spot, _) in enumerate(spots) if spot]
    if ranked:
        page.say(tr("Only the most stressed segments are worked."))
    return [groups[i] for _, i in sorted(ranked)[: MOST_WORKED // 4]]


def write_stresses(page: Page) -> None:
    page.step(tr("Stresses"))
    structure, elements = page.structure, page.solution.elements
    elements = [element for element in elements if not element.segment.is_rigid]
    groups = [group for group in page.solution.by_segment.values() if not group[0].segment.is_rigid]
    has_parts = len(structure.actions) > 1
    if structure.has(TORSION):
        if has_parts:
            page.part(tr("Torsion"))
        twisted = [[element] for element in elements if element.section().shape.theory]
        for group in page.some(_worst(page, twisted, extremes.TAU_MAX)):
            _shear_stresses(page, group[0])
    bent = [group for group in groups if group[0].is_bent]
    pulled = [
        [element]
        for group in groups
        for element in group
        if element.carries(AXIAL) and element.segment.has_cross_section and not element.is_bent
    ]
    if structure.has(TORSION):
        page.part(tr("Normal stress") if structure.has(AXIAL) else tr("Bending"))
    for group in page.some(_worst(page, pulled, extremes.SIGMA_MAX)):
        for layer in range(len(group[0].section().layers)):
            if spot := critical(page, extremes.SIGMA_MAX, group, layer):
                normal_stresses.largest(page, spot)
    for group in page.some(_worst(page, bent, extremes.SIGMA_MAX)):
        _normal_stresses(page, group)
    _from_shear(page, [group for group in bent if all(map(gives_shear_stress, group))])
    page.part(tr("Bending with torsion") if bent else tr("Equivalent stress"))
    combined = [
        group
        for group in (*bent, *pulled)
        if any(any(element.torques) for element in group) and not any(map(is_checked_apart, group))
    ]
    for group in page.some(_worst(page, combined, extremes.VON_MISES)):
        for name in ("von_mises", "tresca"):
            if spot := critical(page, MEASURES[name], group):
                measure(page, spot, name)


def _from_shear(page: Page, groups: list[list[Element]]) -> None:
    """Write VQ/It wherever `tau_adm` limits it."""
    for group in page.some(_worst(page, groups, TAU_SHEAR)):
        for layer, (_, material) in enumerate(group[0].section().layers):
            if material.tau_adm is not None and (spot := critical(page, TAU_SHEAR, group, layer)):
                point_stresses.largest_from_shear(page, spot)


def _shear_stresses(page: Page, element: Element) -> None:
    for layer in range(len(element.section().layers)):
        spot = critical(page, extremes.TAU_MAX, [element], layer)
        if spot is None:
            continue
        shape = spot.section.layers[layer].shape
        if shape.is_closed:
            for wall in range(min(len(shape.walls), MOST_WORKED)):
                if shape.walls[wall].layer == layer:
                    wall_stress(page, spot, wall)
        tau_max(page, spot)
        if spot.section.is_round:
            tau_min(page, spot)


def _normal_stresses(page: Page, elements: list[Element]) -> None:
    first = elements[0]
    is_skew = first.carries(BENDING_XZ) or first.segment.couples_planes
    if is_skew and not first.section().is_round:
        with suppress(Missing):
            if spot := critical(page, extremes.resultant(SLOPE_XY, SLOPE_XZ), elements):
                normal_stresses.neutral_angle(page, spot)
    for layer, (bottom, top) in enumerate(first.section().fibres):
        is_even = not (differ(top, -bottom) or first.carries(AXIAL))
        fields = [extremes.SIGMA_MAX] if is_even else [extremes.TENSION, extremes.COMPRESSION]
        for field in fields:
            spot = critical(page, field, elements, layer)
            if spot and is_skew:
                normal_stresses.extreme(page, spot, 1)
                if not (is_even and spot.section.is_round):
                    normal_stresses.extreme(page, spot, -1)
            elif spot:
                normal_stresses.surface(page, spot, on_top=True)
                normal_stresses.surface(page, spot, on_top=False)
