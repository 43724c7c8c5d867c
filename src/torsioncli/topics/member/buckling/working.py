"""The stage of a member's working that is about buckling."""

from contextlib import suppress

from torsioncli.columns.curves import METHOD_NAMES
from torsioncli.columns.steps import SectionTerms, StrutSteps
from torsioncli.columns.strut import (
    BucklingCheck,
    Strut,
    by_name,
    critical_load,
    governing,
    is_about_weak_axis,
    resistance,
    transformed_area,
)
from torsioncli.formulas.expression import Expr, Named, Symbol, added, in_symbols, value_of
from torsioncli.mechanics.actions import ALONG_X
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.results.checks import Check
from torsioncli.sections.section import Section
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_axes, section_properties
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.items import Comparison, Picture
from torsioncli.working.load_factor import factored
from torsioncli.working.symbols import joined


def write_buckling(page: Page) -> None:
    groups = by_name(page.solved.model.buckling.listed)
    if not groups:
        return
    page.step(tr("Buckling"))
    for planes in page.some(groups):
        if len(groups) > 1:
            page.part(planes[0].name)
        with suppress(Missing):
            _write_planes(page, planes)
        for check in page.solved.checks:
            if isinstance(check, BucklingCheck) and check.actual and _is_among(check, planes):
                allowed, load = checked_resistance(page, check), checked_load(page, check)
                page.items.append(Comparison(in_symbols(load), in_symbols(allowed), check))
    page.items.append(Picture("buckling"))


def _is_among(check: BucklingCheck, planes: list[Strut]) -> bool:
    return len(by_name([check.strut, *planes])) == 1


def _write_planes(page: Page, planes: list[Strut]) -> None:
    """Work each plane that differs, say which governs, and find the resistance."""
    if len(planes) > 1 and _are_alike(page, *planes):
        planes = planes[:1]
        is_weak_axis = planes[0].is_about_weak_axis
        page.say(
            tr("It buckles about its weak principal axis.")
            if is_weak_axis
            else tr("The section and the effective length are the same in both planes.")
        )
    each = []
    for strut in planes:
        if len(planes) > 1:
            page.say(tr("In the {plane} plane:", plane=strut.plane))
        each.append(steps_of(page, strut))
        each[-1].write_elastic()
    is_by_curve = len({strut.curve for strut in planes}) > 1
    worst = governing(planes, resistance if is_by_curve else critical_load)
    remark = tr("the {plane} plane governs", plane=worst.plane)
    if len(each) > 1:
        is_known = worst.bends and page.knows(*(strut.slenderness for strut in planes))
        first, second = (s.slenderness() if is_known else s.critical_load() for s in each)
        each[0].compare(first, second, "" if is_by_curve else remark)
    if worst.method != "euler":
        page.say(tr("By {method}:", method=tr(METHOD_NAMES[worst.method])))
    if is_by_curve:
        each[0].compare(each[0].buckling_resistance(), each[1].buckling_resistance(), remark)
    each[planes.index(worst)].buckling_resistance()


def _are_alike(page: Page, first: Strut, second: Strut) -> bool:
    pairs = [(first.critical_load, second.critical_load)]
    if first.bends:
        pairs.append((first.inertia, second.inertia))
    exact = page.exact
    return first.curve == second.curve and not any(
        differ(one, other) or (exact and exact.form(one) != exact.form(other))
        for one, other in pairs
    )


def steps_of(page: Page, strut: Strut) -> StrutSteps:
    """Return the steps of a strut. Two planes that are alike share theirs."""
    buckling = page.solved.model.buckling
    planes = buckling.planes_of(strut)
    is_alike = len(planes) == 1 or _are_alike(page, *planes)
    strut = planes[0] if is_alike else strut
    part = "" if buckling.has_one_strut else strut.name
    plane = tr("sway") if strut.is_sway else ""
    if not is_alike:
        plane += " " * strut.is_sway + strut.plane
    # The ends of a member name all of its struts, so they stand for one only if it is alone.
    is_named = strut.parts == (strut.name,) or buckling.has_one_strut
    where = f"{strut.name}, {strut.plane}" if is_named and not strut.is_sway else ""
    return StrutSteps(page, strut, _terms(page, strut) if strut.bends else None, part, plane, where)


def _spot_of(page: Page, strut: Strut, section: Section) -> Spot:
    """Return a place that has a section, in the strut itself if one there does."""
    by_segment = page.solution.by_segment
    for name in (*strut.parts, *by_segment):
        first, last = by_segment[name][0], by_segment[name][-1]
        if first.segment.section is section:
            return Spot(first)
        if first.segment.section_end is section:
            return Spot(last, last.length)
    raise AssertionError(strut.name)


def section_terms(page: Page, spot: Spot, axis: str) -> SectionTerms:
    """Work out A, and I in the plane xy or xz, or about the "weak" axis."""
    section, modulus = spot.section, terms.modulus(page, spot, "E")
    area = section_properties.area(page, spot)
    if axis != "xz" or section.layers[1:] or section.is_round:
        section_properties.write_bending(page, spot)
    if section.layers[1:]:
        symbol = terms.of_section(page, spot, "ΣnA", by_layer=False)
        parts = (terms.modular_ratio(i) * section_properties.area(page, i) for i in spot.layers)
        area = page.work(symbol, added(parts), kinds.AREA, transformed_area(section))
    if axis == "weak":
        inertia = section_axes.principal_inertia(page, spot, greater=False)
    else:
        inertia = section_axes.inertia_xz(page, spot) if axis == "xz" else terms.inertia(page, spot)
    rigidity: Expr = modulus * inertia
    if not page.can_show(rigidity) and page.knows(value := value_of(rigidity)):
        symbol = terms.of_section(page, spot, "EI", by_layer=False)
        page.given(rigidity := page.work(symbol, None, kinds.RIGIDITY, value))
    return SectionTerms(modulus, inertia, area, rigidity)


def _terms(page: Page, strut: Strut) -> SectionTerms:
    axis = "weak" if is_about_weak_axis(strut.section, strut.settings) else strut.plane
    return section_terms(page, _spot_of(page, strut, strut.section), axis)


def compression(page: Page, strut: Strut) -> Named:
    """Work out the largest compression from the axial force, at a section that has it."""
    by_segment, formula = page.solution.by_segment, None
    ends = (
        (element, s)
        for name in (*strut.parts, *by_segment)
        for element in by_segment[name]
        for s in (0.0, element.length)
    )
    for element, s in ends:
        if not differ(-element.force(ALONG_X, s), strut.compression):
            formula = abs(terms.force(page, ALONG_X, element, s))
            break
    is_alone = page.solved.model.buckling.has_one_strut
    symbol = Symbol("P", joined("c", "" if is_alone else strut.name))
    return page.work(symbol, formula, kinds.FORCE, strut.compression)


def _as_given(page: Page, check: Check) -> Strut | None:
    """Return the strut of a check, under the loads as given."""
    assert isinstance(check, BucklingCheck)
    struts = page.solved.model.buckling.compressed
    return next((s for s in struts if s.plane == check.strut.plane and _is_among(check, [s])), None)


def checked_load(page: Page, check: Check) -> Expr:
    """Work out the compression that a check limits."""
    if strut := _as_given(page, check):
        return factored(page, check, compression(page, strut))
    return page.work(
        Symbol("P", joined("d", check.limit.segment or "")), None, check.kind, check.actual
    )


def checked_resistance(page: Page, check: Check) -> Named:
    """Work out the resistance that a check allows."""
    strut = _as_given(page, check)
    if strut and not differ(strut.resistance, check.allowed):
        return steps_of(page, strut).buckling_resistance()
    remark = tr("solved again under the factored loads, to which it is not proportional")
    symbol = Symbol("P", joined("adm", "d", check.limit.segment or ""))
    return page.work(symbol, None, check.kind, check.allowed, remark=remark)
