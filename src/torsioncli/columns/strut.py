"""A length in compression, in one plane: its critical load, its resistance, and its check."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from torsioncli.columns import curves
from torsioncli.columns.keys import Curve, Method, Plane
from torsioncli.columns.settings import EffectiveLength, Settings
from torsioncli.messages import KeyPath, Refusal, tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.numerics.scalars import at_most, root
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.checks import Check, Limit, StressCheck
from torsioncli.results.model import LacksData
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.custom import Custom

_TIE = 1e-9  # relative


def has_second_plane(section: Section) -> bool:
    """Tell whether a section gives I_xz."""
    if isinstance(section.shape, Custom) and not section.shape.gives_inertia_xz:
        return False
    try:
        return section.xz_refusal is None and maybe(section.inertia_xz) is not None
    except Missing:
        return False


def is_about_weak_axis(section: Section, settings: Settings) -> bool:
    """Tell whether it buckles about a principal axis that is neither y nor z."""
    return settings.plane is None and section.couples_planes


def inertia_of(section: Section, plane: Plane, settings: Settings) -> float:
    if is_about_weak_axis(section, settings):
        return section.principal_inertias[1]
    return section.inertia if plane == "xy" else section.inertia_xz


def rigidity_of(section: Section, plane: Plane, settings: Settings) -> float:
    return section.layers[0].material.elastic_modulus * inertia_of(section, plane, settings)


def transformed_area(section: Section) -> float:
    """Return ΣnA, in the material of the first layer, as I is."""
    return sum(section.modular_ratio(i) * shape.area for i, (shape, _) in enumerate(section.layers))


def squash_load_of(section: Section) -> float | None:
    """Return the axial force at first yield, or None with no yield stress."""
    loads = [
        material.sigma_yield * shape.area / section.axial_share(layer)
        for layer, (shape, material) in enumerate(section.layers)
        if material.sigma_yield is not None
    ]
    return least(loads) if loads else None


def least(values: Iterable[float]) -> float:
    """Return the least of some positive values. Raises Missing if absent data decides which."""
    best, *others = values
    for value in others:
        if value is not best and not curves.is_at_most(best, value):
            best = value
    return best


@dataclass(frozen=True, eq=False)
class Strut:
    """A length that buckles in one plane, from an effective length or else from an eigenvalue.

    A value that depends on absent data is a stand-in, or raises Missing.
    """

    name: str
    parts: tuple[str, ...]  # the segments, bar or rod that it stands for
    plane: Plane
    settings: Settings
    sections: Sequence[Section]  # all that it has. A rigid part has none
    length: float
    compression: float  # the largest along it, as a magnitude
    rule: EffectiveLength | None = None
    eigenvalue_load: float | None = None  # its largest compression as the whole structure buckles
    is_from_supports: bool = False
    is_sway: bool = False  # it stays straight, and pushes aside what it holds up
    path: KeyPath = ("buckling",)

    @cached_property
    def section(self) -> Section:
        """The section of least EI."""
        if not self.sections:
            message = tr(
                "Segment {name} is rigid, so it has no section or stresses.", name=self.name
            )
            raise Refusal(message)
        rigidities = [rigidity_of(section, self.plane, self.settings) for section in self.sections]
        return self.sections[rigidities.index(least(rigidities))]

    @property
    def is_about_weak_axis(self) -> bool:
        return self.bends and any(is_about_weak_axis(s, self.settings) for s in self.sections)

    @property
    def bends(self) -> bool:
        return bool(self.sections) and not self.is_sway

    @property
    def inertia(self) -> float:
        return inertia_of(self.section, self.plane, self.settings)

    @property
    def rigidity(self) -> float:
        return rigidity_of(self.section, self.plane, self.settings)

    @property
    def radius_of_gyration(self) -> float:
        return root(self.inertia / transformed_area(self.section))

    @property
    def effective_length(self) -> float:
        if self.rule is not None:
            return self.rule.of(self.length)
        return math.pi * root(self.rigidity / self.critical_load)

    @property
    def slenderness(self) -> float:
        return self.effective_length / self.radius_of_gyration

    @cached_property
    def critical_load(self) -> float:
        if self.eigenvalue_load is not None:
            return self.eigenvalue_load
        # π is a factor twice, so that a closed form knows it.
        return self.rigidity * math.pi * math.pi / self.effective_length**2

    @property
    def critical_stress(self) -> float:
        return self.critical_load / self.section.area

    @cached_property
    def squash_load(self) -> float | None:
        """The least A·σY along it."""
        loads = [load for load in map(squash_load_of, self.sections) if load is not None]
        return least(loads) if loads and self.bends else None

    @property
    def method(self) -> Method:
        return (self.settings.method or "euler") if self.bends else "euler"

    @property
    def curve(self) -> Curve | None:
        """The Eurocode's curve: as typed, or else the lowest that its profiles have."""
        typed = (self.plane == "xz" and self.settings.curve_xz) or self.settings.curve
        if self.method != "eurocode" or typed:
            return typed if self.method == "eurocode" else None
        found = [curves.curve_of_profile(section, self.plane) for section in self.sections]
        if None in found:
            message = tr(
                "'method: eurocode' needs a 'curve' for {name}: a0, a, b, c or d. Only an IPE, IPN,"
                " HE or UPN of a steel up to S420 has its own.",
                name=self.name,
            )
            raise LacksData(message, self.path)
        return max(filter(None, found), key=curves.IMPERFECTION.__getitem__)

    @property
    def safety_factor(self) -> float:
        if self.settings.safety_factor is not None:
            return self.settings.safety_factor
        layers = (layer for section in self.sections for layer in section.layers)
        factors = [material.safety_factor or 0.0 for _, material in layers]
        return 1.0 if self.method == "aisc_asd" or not any(factors) else max(factors)

    @cached_property
    def strength(self) -> float:
        """The load by its method, before the safety factor."""
        squash, method = self.squash_load, self.method
        if squash is None and method == "euler":
            return self.critical_load
        if squash is None:
            message = tr(
                "'method: {method}' needs the 'sigma_yield' of the material of {name}.",
                method=method,
                name=self.name,
            )
            raise LacksData(message, self.path)
        return self.on_its_curve(self.critical_load, squash, self.slenderness)

    def on_its_curve(self, critical: float, squash: float, slenderness: float) -> float:
        """Return the load or the stress that its method gives, at any slenderness."""
        constant = squash / critical
        if curve := self.curve:
            constant = curves.IMPERFECTION[curve]
        elif self.method == "rankine" and self.settings.rankine_constant is not None:
            constant = self.settings.rankine_constant * slenderness**2
        return curves.strength(self.method, critical, squash, constant)

    @property
    def resistance(self) -> float:
        return self.strength / self.safety_factor


def critical_load(strut: Strut) -> float:
    return strut.critical_load


def resistance(strut: Strut) -> float:
    return strut.resistance


def governing(struts: Sequence[Strut], capacity: Callable[[Strut], float]) -> Strut:
    """Return the strut that uses most of its capacity; or the weakest, if none is compressed.

    The parts of one buckled structure tie. Then it is the most compressed, and the least stiff.
    """
    compressed = [strut for strut in struts if strut.compression]
    best, *others = compressed or struts

    def reserve(strut: Strut) -> float:
        return capacity(strut) / strut.compression if compressed else capacity(strut)

    for strut in others:
        if not math.isclose(known(reserve(strut) / reserve(best)), 1, rel_tol=_TIE):
            best = best if curves.is_at_most(reserve(best), reserve(strut)) else strut
        elif _breaks_tie(strut, best):
            at_most(reserve(strut), reserve(best))
            best = strut
        else:
            at_most(reserve(best), reserve(strut))
    return best


def _breaks_tie(strut: Strut, best: Strut) -> bool:
    if not math.isclose(strut.compression, best.compression, rel_tol=_TIE):
        return strut.compression > best.compression
    if strut.name == best.name:  # both planes are on the plateau of the curve
        return strut.critical_load < best.critical_load * (1 - _TIE)
    return strut.bends and (not best.bends or strut.rigidity < best.rigidity * (1 - _TIE))


@dataclass(frozen=True, kw_only=True)
class BucklingCheck(StressCheck):
    """The largest compression in a strut, against its resistance in the plane that governs."""

    strut: Strut

    @property
    def symbol(self) -> str:
        if self.missing:
            return "Padm/P"
        return tr("P (sway)") if self.strut.is_sway else tr("P (buckling)")

    def part(self, display: Display) -> str:
        return self.strut.name

    def covers(self, segment: str) -> bool:
        return segment in self.strut.parts

    def label(self, display: Display) -> str:
        strut = self.strut
        if self.missing:
            return tr("buckling of {name}", name=strut.name)
        if strut.is_sway:
            return tr("sway of {name}", name=strut.name)
        if strut.is_about_weak_axis:
            return tr("buckling of {name} about its weak axis", name=strut.name)
        return tr("buckling of {name} in the {plane} plane", name=strut.name, plane=strut.plane)


def by_name(struts: Iterable[Strut]) -> list[list[Strut]]:
    """Gather the planes of each length."""
    groups: dict[tuple[str, tuple[str, ...], bool], list[Strut]] = {}
    for strut in struts:
        groups.setdefault((strut.name, strut.parts, strut.is_sway), []).append(strut)
    return list(groups.values())


def buckling_checks(struts: Iterable[Strut]) -> list[Check]:
    """Check each length that is compressed."""
    return list(map(_check, by_name(strut for strut in struts if strut.compression)))


def _check(planes: list[Strut]) -> Check:
    strut = planes[0]
    names = {layer.material.name for section in strut.sections for layer in section.layers}
    limit = Limit("buckling", strut.name, names.pop() or None if len(names) == 1 else None)
    try:
        strut = governing(planes, resistance)
        allowed, actual = known(strut.resistance), known(strut.compression)
    except Missing as missing:
        return BucklingCheck(
            limit, "buckling", 1.0, None, kinds.NUMBER, missing=missing, is_least=True, strut=strut
        )
    return BucklingCheck(limit, "buckling", allowed, actual, kinds.FORCE, strut=strut)
