"""Each stress against what its material allows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from torsioncli.mechanics import extremes, fitting_forces
from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z, AXIAL, SLOPE_XY, SLOPE_XZ, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, Peak, peak
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.stresses import TAU_SHEAR, gives_shear_stress
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.scalars import root
from torsioncli.quantities.display import Display
from torsioncli.results.checks import Check, Limit, StressCheck
from torsioncli.sections.material import Material
from torsioncli.stress.criteria import BY_SIGN, NAMES
from torsioncli.topics.member.results.criteria import SIGNED_MEASURES, Criterion, SignedMeasure
from torsioncli.topics.member.results.places import AtPeak, element_label, peak_at

MEASURES: dict[str, Field] = {
    "tau_max": extremes.TAU_MAX,
    "tau_shear": TAU_SHEAR,
    "tresca/2": extremes.TRESCA._replace(
        value=lambda element, s, layer: element.tresca(s, layer) / 2
    ),
    "sigma_max": extremes.SIGMA_MAX,
    "sigma_max/2": extremes.SIGMA_MAX._replace(
        value=lambda element, s, layer: element.sigma_max(s, layer) / 2
    ),
    "von_mises": extremes.VON_MISES,
    "tresca": extremes.TRESCA,
    # Torsion alone, on a section where it is not combined with bending.
    "sqrt(3)*tau_max": extremes.TAU_MAX._replace(
        value=lambda element, s, layer: root(3 * element.tau_max(s, layer) ** 2)
    ),
    "2*tau_max": extremes.TAU_MAX._replace(
        value=lambda element, s, layer: 2 * element.tau_max(s, layer)
    ),
    "tension": extremes.TENSION,
    "compression": extremes.COMPRESSION,
    **{
        name: (extremes.TAU_MAX if measure.of_torsion else extremes.TRESCA)._replace(
            value=measure.value
        )
        for name, measure in SIGNED_MEASURES.items()
    },
}
KEY_OF_SIGN = {"tension": "sigma_adm_tension", "compression": "sigma_adm_compression"}


@dataclass(frozen=True, kw_only=True)
class SectionCheck(StressCheck):
    """The largest of a stress along an element, in one layer of its section."""

    element: Element
    layer: int

    @property
    def peak(self) -> Peak | None:
        return peak_at(self.where)

    @property
    def symbol(self) -> str:
        element = self.element
        if self.measure == "tresca/2":
            has_torsion = not self.is_of_yield or element.carries(TORSION)
            acting = {"N": element.carries(AXIAL), "M": element.is_bent, "T": has_torsion}
            return f"τmax ({', '.join(letter for letter, acts in acting.items() if acts)})"
        if self.measure == "tau_shear" and (self.is_of_yield or element.carries(TORSION)):
            return "τmax (V)"
        if signed := SIGNED_MEASURES.get(self.measure):
            return NAMES[signed.criterion] + (" (T)" if signed.of_torsion else "")
        return super().symbol

    def is_in(self, element: Element) -> bool:
        """Tell whether it is of that stretch, be it solved under other loads."""
        mine = self.element
        return (mine.segment.name, mine.piece.start) == (element.segment.name, element.piece.start)

    def part(self, display: Display) -> str:
        return element_label(self.element, display)


def of_sections(checks: Iterable[Check]) -> list[SectionCheck]:
    """Leave out the checks of expressions, bolts and keys."""
    return [check for check in checks if isinstance(check, SectionCheck)]


def is_checked_apart(element: Element) -> bool:
    """Tell whether a section whose points are not known is both bent and twisted."""
    shape = element.shape
    return (
        (shape.by_properties or shape.lacks_z_positions)
        and any(element.torques)
        and any(any(element.law(moment)) for moment in (SLOPE_XY, SLOPE_XZ))
        and bool(peak(extremes.resultant(SLOPE_XY, SLOPE_XZ), [element]).value)
    )


def stress_checks(solution: Solution, criterion: str | None) -> list[Check]:
    """Check the members, the rods, and then the bolts and keys."""
    elements = [] if solution.structure.is_flange_alone else solution.elements_and_rods
    checks = [check for element in elements for check in _element_checks(element, criterion)]
    return [*checks, *_fitting_checks(solution)]


def _fitting_checks(solution: Solution) -> Iterator[Check]:
    """Check bolts and keys. Each is a limit on a query, as an entry of `limits` is."""
    for query, name, material, allowed, stress in fitting_forces.limited_stresses(solution):
        expression = f"{query}({name})"
        limit = Limit(expression, None, material, is_translated=True)
        check = Check(limit, expression, allowed, None)
        try:
            yield replace(check, actual=known(stress))
        except Missing as missing:
            yield replace(check, missing=missing)


def _element_checks(element: Element, criterion: str | None) -> Iterator[Check]:
    for layer, (_, material) in enumerate(element.segment.section.layers):
        if material.tau_adm is not None:
            limit = Limit("tau_adm", element.segment.name, material.name)
            measures = shear_measures(element)
            yield from (checked(limit, m, material.tau_adm, element, layer) for m in measures)
            if not (measures or element.segment.is_rod) or lacks_shear_stress(element):
                unknown = "tau_shear" if measures else "tau_max"
                yield SectionCheck(
                    limit, unknown, material.tau_adm, None, element=element, layer=layer
                )
        for key, measure in _normal_limits(element, material, criterion):
            limit = Limit(key, element.segment.name, material.name)
            yield checked(limit, measure, getattr(material, key), element, layer)


def _normal_limits(
    element: Element, material: Material, typed: str | None
) -> list[tuple[str, str]]:
    """List each allowable normal stress of a material, by its key, with a stress that it limits."""
    if not material.has_normal_allowable:
        return []
    criterion = Criterion.of(material, typed).name
    measures = normal_measures(element, criterion)
    if material.sigma_adm is not None:
        return [("sigma_adm", measure) for measure in measures]
    by_sign = [(key, measure) for measure, key in KEY_OF_SIGN.items() if getattr(material, key)]
    limits = by_sign if "sigma_max" in measures else []
    if not limits and criterion not in BY_SIGN and not element.segment.spring:
        # These criteria go by the allowable in tension, which does not cover a lesser one.
        allowed = material.allowed_tension or 0.0
        limits = [(key, measure) for key, measure in by_sign if getattr(material, key) < allowed]
    return limits + [(by_sign[0][0], measure) for measure in measures if measure != "sigma_max"]


def normal_measures(element: Element, criterion: str, *, at_yield: bool = False) -> list[str]:
    """List what an allowable normal stress limits, or `sigma_yield`."""
    combined, of_torsion = criterion, "2*tau_max" if criterion == "tresca" else "sqrt(3)*tau_max"
    if criterion in BY_SIGN:
        combined, of_torsion = (SignedMeasure(criterion, t, at_yield).name for t in (False, True))
    if not element.segment.has_cross_section:
        return [of_torsion]
    if is_checked_apart(element):
        return ["sigma_max", of_torsion]
    return [combined if element.carries(TORSION) else "sigma_max"]


def is_sheared(element: Element) -> bool:
    """Tell whether it carries a shear force."""
    return element.is_bent and any(any(element.law(force)) for force in (ALONG_Y, ALONG_Z))


def lacks_shear_stress(element: Element) -> bool:
    """Tell whether it carries a shear force on a section that gives no VQ/It."""
    return is_sheared(element) and not (element.is_rigid or gives_shear_stress(element))


def shear_measures(element: Element) -> list[str]:
    """List what `tau_adm` limits: τ from V, and apart from it the shear stress of torsion."""
    if element.is_in_pure_torsion:
        return ["tau_max"]
    from_shear = ["tau_shear"] if element.is_bent and gives_shear_stress(element) else []
    if not element.carries(TORSION):
        return from_shear
    section = element.section()
    is_apart = element.is_bent and (section.shape.by_properties or section.shape.lacks_z_positions)
    is_combined = section.is_round or (any(element.torques) and not is_apart)
    return ["tresca/2" if is_combined else "tau_max", *(from_shear if is_sheared(element) else ())]


def checked(limit: Limit, measure: str, allowed: float, element: Element, layer: int) -> Check:
    try:
        found = peak(MEASURES[measure], [element], layer)
    except Missing as missing:
        return SectionCheck(
            limit, measure, allowed, None, element=element, layer=layer, missing=missing
        )
    where = AtPeak.of(found)
    return SectionCheck(
        limit, measure, allowed, found.value, where=where, element=element, layer=layer
    )
