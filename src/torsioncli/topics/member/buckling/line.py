"""One member with its supports, hinges and rods, as it buckles by itself in one plane."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from torsioncli.columns.keys import Plane
from torsioncli.columns.settings import K_OF_ENDS, TAN_ROOT, EffectiveLength, Settings
from torsioncli.columns.strut import least, rigidity_of
from torsioncli.mechanics.actions import ALONG_X, BENDING, BENDING_XZ, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import candidates, internal_force
from torsioncli.mechanics.solution import Solution
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.numerics.polynomials import value_at
from torsioncli.numerics.scalars import differ
from torsioncli.sections.searched import searched
from torsioncli.sections.section import Section

if TYPE_CHECKING:
    from torsioncli.topics.member.buckling.eigenvalue import Mode

# An end, by whether its deflection and its slope are held.
_ENDS = {
    (True, True): "fixed",
    (True, False): "pinned",
    (False, True): "guided",
    (False, False): "free",
}
_EXACT_K = K_OF_ENDS | {("fixed", "pinned"): math.pi / TAN_ROOT}
_PLACES_DRAWN = 90


def compression_in(elements: Sequence[Element]) -> float:
    """Return the largest compression, as a magnitude. It is a stand-in if data is absent."""
    forces: list[float] = []
    for element in elements:
        try:
            forces += (peak.value for peak in candidates(internal_force(ALONG_X), element))
        except Missing:
            forces += (element.force(ALONG_X, s) for s in (0.0, element.length))
    pushes = [abs(force) for force in forces if force and maybe(abs(force) / force) != 1]
    pushes = [push for push in pushes if maybe(push) is None] + [
        -force for force in forces if force < 0
    ]
    try:
        return 1 / least(1 / push for push in pushes) if len(set(pushes)) > 1 else sum(pushes[:1])
    except Missing:
        return sum(pushes)


def varies_along(elements: Sequence[Element]) -> bool:
    """Tell whether the axial force does."""
    laws = [element.law(ALONG_X) or (0.0,) for element in elements]
    return any(any(law[1:]) or differ(law[0], laws[0][0]) for law in laws)


def sections_in(elements: Sequence[Element]) -> list[Section]:
    """List the different sections; of a taper, those at its ends."""
    segments = (element.segment for element in elements)
    bars = (segment for segment in segments if not (segment.is_rigid or segment.spring))
    ends = (end for segment in bars for end in (segment.section, segment.section_end) if end)
    return list({section.layers: section for section in ends}.values())


class Line:
    """A member in one plane. With no compression anywhere, it takes a thrust of 1 all along."""

    def __init__(self, solution: Solution, member: int, plane: Plane, settings: Settings) -> None:
        self.solution, self.plane, self.settings = solution, plane, settings
        structure = solution.structure
        self.elements = [at for at in solution.elements if at.start.member == member]
        self.points = [self.elements[0].start.point, *(at.end.point for at in self.elements)]
        self.supports = {support.point: support for support in structure.supports}
        self.hinges = {*structure.hinges} & {*self.points[1:-1]}
        self.freedoms = (BENDING if plane == "xy" else BENDING_XZ).freedoms
        rods = zip(structure.support_rods, solution.support_rods, strict=True)
        self.rods = [(rod.point, element) for rod, element in rods if rod.point in self.points]
        self.is_compressed = bool(compression_in(self.elements))

    def stiffness(self, point: str | None, freedom: Freedom) -> float:
        support = self.supports.get(point or "")
        if support is None or not support.holds(freedom):
            return 0.0
        return support.restraint(freedom).stiffness or math.inf

    def end_at(self, point: str | None) -> str:
        """Name the way that a point is held in this plane: as an end is, or by a "spring"."""
        across, turn = (self.stiffness(point, freedom) for freedom in self.freedoms)
        if 0 < across < math.inf or 0 < turn < math.inf:
            return "spring"
        return _ENDS[bool(across), bool(turn)]

    def softening(self, point: str | None) -> float:
        """Return ΣP/l of the rods at a point, by which posts push it aside and hangers hold it."""
        return sum(-rod.force(ALONG_X, 0.0) / rod.length for at, rod in self.rods if at == point)

    @cached_property
    def euler_case(self) -> EffectiveLength | None:
        """The K of a uniform column under one thrust that is held only at its ends."""
        if (
            len(sections_in(self.elements)) != 1
            or any(element.segment.is_rigid for element in self.elements)
            or (self.is_compressed and varies_along(self.elements))
            or any(self.end_at(point) != "free" for point in self.points[1:-1])
        ):
            return None
        return self.case_of_ends

    @property
    def case_of_ends(self) -> EffectiveLength | None:
        """The K of its two ends. With the least I and the largest thrust, it gives a bound."""
        if self.hinges or (self.plane == "xz" and self.rods):
            return None
        first, last = self.end_at(self.points[0]), self.end_at(self.points[-1])
        K = _EXACT_K.get((first, last)) or _EXACT_K.get((last, first))
        return None if K is None else EffectiveLength(K, (first, last))

    @cached_property
    def mode(self) -> "Mode | None":
        """The lowest mode under the member's own compression, or else under a thrust of 1."""
        return self._across(thrust=not self.is_compressed)

    def shape(self) -> list[tuple[float, float]]:
        """Return (x, v) along the lowest mode, at enough places to draw it."""
        mode = self._across(thrust=not self.is_compressed, places=_PLACES_DRAWN)
        assert mode is not None
        return mode.shape

    def sway_factor(self) -> float | None:
        """Return the factor at which its posts push it aside: along x, or along z in xz."""
        if self.plane == "xz":
            mode = self._across(thrust=False)
            return mode and mode.factor
        from torsioncli.topics.member.buckling.eigenvalue import Node, Span, lowest_mode

        # ∫EA·u′² has the form of ∫EI·θ′², so the displacement stands for the slope. A segment
        # with no EA does not stretch.
        spans = [
            Span(float(at.length), _along(at, _axial) if _stretches(at) else None, lambda _: 0.0)
            for at in self.elements
        ]
        pairs = [(self.stiffness(point, ALONG_X), self.softening(point)) for point in self.points]
        nodes = [Node((0.0, float(hold)), (0.0, float(push))) for hold, push in pairs]
        mode = lowest_mode(spans, nodes)
        sources = [value for pair in pairs for value in pair]
        return mode and searched(mode.factor, *sources, *(at.length for at in self.elements))

    def _across(self, *, thrust: bool, places: int = 0) -> "Mode | None":
        from torsioncli.topics.member.buckling.eigenvalue import Node, Span, lowest_mode

        def rigidity(section: Section) -> float:
            return rigidity_of(section, self.plane, self.settings)

        spans, nodes = [], []
        sources = list(map(rigidity, sections_in(self.elements)))
        for element in self.elements:
            law = (-1.0,) if thrust else element.law(ALONG_X)
            bending = None if element.segment.is_rigid else _along(element, rigidity)
            spans.append(Span(float(element.length), bending, _compression_by(law)))
            sources += (element.length, *law)
        for point in self.points:
            across, turn = (self.stiffness(point, freedom) for freedom in self.freedoms)
            push = self.softening(point) if self.plane == "xz" and not thrust else 0.0
            is_hinge = point in self.hinges
            nodes.append(Node((float(across), float(turn)), (float(push), 0.0), is_hinge))
            sources += (across, turn, push)
        mode = lowest_mode(spans, nodes, places)
        return mode and mode._replace(factor=searched(mode.factor, *sources))


def _axial(section: Section) -> float:
    return section.axial_rigidity


def _stretches(element: Element) -> bool:
    return not element.segment.is_rigid and maybe(_axial(element.section())) is not None


def _along(element: Element, rigidity: Callable[[Section], float]) -> Callable[[float], float]:
    if element.piece.tapered:
        return lambda s: float(rigidity(element.section(s)))
    value = float(rigidity(element.section()))
    return lambda _: value


def _compression_by(law: Sequence[float]) -> Callable[[float], float]:
    coefficients = tuple(-float(coefficient) for coefficient in law)
    return lambda s: value_at(coefficients, s)
