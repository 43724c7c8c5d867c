"""Shapes whose torsion has no formula, and is solved by finite elements."""

import math
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, ClassVar, Self

from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing, MissingDatum, undecided
from torsioncli.sections.outline import Contour, Oval, Point, Polygon
from torsioncli.sections.searched import searched
from torsioncli.sections.shapes.common.base import Shape
from torsioncli.sections.undefined import SHARP_CORNER, Undefined
from torsioncli.sections.written import TorsionFormulas, Working
from torsioncli.terminal.status import StatusLine

if TYPE_CHECKING:
    from torsioncli.sections.elements.warping import Warping

_NOT_INSTALLED = marked(
    "This section needs finite elements for its torsion and its shear centre. Add them with:"
    ' pip install "torsioncli[fem]"'
)
_DIGITS = 8  # outlines of unit area that agree to these are one
_MOST_KEPT = 256
_TAPER_ERROR = 3e-3  # of a straight line across a stretch; across its halves, a quarter of that
_TAPER_HALVINGS = 6

_Outline = tuple[Oval | tuple[Point, ...], ...]


@lru_cache(_MOST_KEPT)
def _solved(outline: _Outline) -> "Warping":
    contours: list[Contour] = [c if isinstance(c, Oval) else Polygon(list(c)) for c in outline]
    with closing(StatusLine()) as line:
        line.write(tr("Finite elements: starting"))
        try:
            from torsioncli.sections.elements.refinement import solve
        except ImportError:
            raise Undefined("", "J", _NOT_INSTALLED) from None
        return solve(contours, lambda n: line.write(tr("Finite elements: {n} triangles", n=n)))


@dataclass(frozen=True)
class _Taper:
    start: "Meshed"
    end: "Meshed"
    fraction: float

    def unit_properties(self) -> tuple[float, float]:
        """Interpolate J and W at unit area, so that a whole taper needs only a few meshes."""

        def logs(fraction: float) -> list[float]:
            warping = self.start.toward(self.end, fraction).warping
            peak = 1.0 if warping.has_sharp_corner else warping.peak
            return [math.log(warping.constant), -math.log(peak)]

        low, high = 0.0, 1.0
        for _ in range(_TAPER_HALVINGS):
            middle = (low + high) / 2
            rows = zip(logs(low), logs(middle), logs(high), strict=True)
            is_straight = all(abs((a + c) / 2 - b) < _TAPER_ERROR for a, b, c in rows)
            low, high = (low, middle) if self.fraction < middle else (middle, high)
            if is_straight:
                share = (self.fraction - low) / (high - low)
                pairs = zip(logs(low), logs(high), strict=True)
                constant, modulus = (math.exp(a + (b - a) * share) for a, b in pairs)
                return constant, modulus
        constant, modulus = map(math.exp, logs(self.fraction))
        return constant, modulus


@dataclass(frozen=True)
class Meshed(Shape):
    """A shape that is meshed at unit area, so that all sizes of one outline share a solution."""

    theory: ClassVar[str | None] = marked(
        "{names}: Saint-Venant's torsion by finite elements, with J good to 0.2 % and τmax to"
        " 0.5 %."
    )
    is_meshed: ClassVar[bool] = True
    taper: _Taper | None = field(default=None, kw_only=True, compare=False, repr=False)

    def toward(self, other: Self, fraction: float) -> Self:
        return replace(super().toward(other, fraction), taper=_Taper(self, other, float(fraction)))

    @cached_property
    def _frame(self) -> tuple[complex, float]:
        """The centroid as z + iy, and the root of the area."""
        return complex(float(self.centroid_z), float(self.centroid)), math.sqrt(self.area)

    @cached_property
    def warping(self) -> "Warping":
        centre, scale = self._frame

        def unit(length: float) -> float:
            return round(length / scale, _DIGITS)

        outline: list[Oval | tuple[Point, ...]] = []
        for contour in self.contours:
            centred = contour.plain.moved(-centre.real, -centre.imag)
            if isinstance(centred, Oval):
                z, y, across, up = map(unit, centred[:4])
                outline.append(Oval(z, y, across, up, lean=unit(centred.lean)))
            else:
                outline.append(tuple((unit(z), unit(y)) for z, y in centred.corners))
        return _solved(tuple(outline))

    def _numerical(self, value: float, *sources: float) -> float:
        sizes = (
            size
            for contour in self.contours
            for size in (contour[:4] if isinstance(contour, Oval) else sum(contour.corners, ()))
        )
        return searched(value, *sources, *sizes)

    @cached_property
    def _unit_properties(self) -> tuple[float, float]:
        """The J and W of the shape at unit area."""
        if self.taper:
            return self.taper.unit_properties()
        return self.warping.constant, 1 / self.warping.peak

    @property
    def _has_sharp_corner(self) -> bool:
        ends = (self.taper.start, self.taper.end) if self.taper else (self,)
        return any(end.warping.has_sharp_corner for end in ends)

    @cached_property
    def torsion_constant(self) -> float:
        return self._numerical(self._unit_properties[0] * self._frame[1] ** 4)

    @cached_property
    def torsion_modulus(self) -> float:
        """The W. At a sharp inside corner it is a stand-in, so nothing that needs it is shown."""
        modulus = self._unit_properties[1] * self._frame[1] ** 3
        if self._has_sharp_corner:
            return undecided(modulus, Missing(MissingDatum("fillet", "corner", "")))
        return self._numerical(modulus)

    @property
    def least_stress_ratio(self) -> float:
        if self.taper and not self.taper.start.least_stress_ratio:
            return 0.0
        ratio = self.warping.least_ratio
        return self._numerical(ratio) if ratio else 0.0

    def torsion_stress(self, point: Point) -> Point:
        centre, scale = self._frame
        stress = self.warping.stress_at((complex(*map(float, point)) - centre) / scale)
        if stress is None:
            raise Undefined(self.name, "tau", SHARP_CORNER)
        one = self._numerical(1.0, *point)
        return one * stress.real / scale**3, one * stress.imag / scale**3

    def _points(self, places: list[complex]) -> list[Point]:
        centre, scale = self._frame
        return [
            (centre.real + scale * place.real, centre.imag + scale * place.imag) for place in places
        ]

    @cached_property
    def rim(self) -> list[tuple[Point, float]]:
        warping = self.warping
        ratios = (abs(warping.stresses[warping.rim]) / warping.peak).tolist()
        return list(zip(self._points(warping.nodes[warping.rim].tolist()), ratios, strict=True))

    @property
    def stress_patches(self) -> list[tuple[list[Point], list[float]]]:
        warping = self.warping
        quarters = warping.triangles[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
        taus = (abs(warping.stresses[quarters]) / self._frame[1] ** 3).tolist()
        return list(zip(map(self._points, warping.nodes[quarters].tolist()), taus, strict=True))

    def meshed_shear_centre(self) -> Point:
        centre, scale = self.warping.shear_centre, self._frame[1]
        z, y = (self._numerical(offset * scale) for offset in (centre.real, centre.imag))
        return z, y

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        page.say(
            tr(
                "No formula gives the torsion of this section. J and W = T/τmax come from"
                " Saint-Venant's warping function, solved by finite elements."
            )
        )
        if note := self.torsion_note:
            page.say(note)
        return TorsionFormulas(None)

    @property
    def torsion_refusal(self) -> str | None:
        try:
            _ = self.warping
        except Undefined as undefined:
            return tr(undefined.reason)
        return None

    @property
    def torsion_note(self) -> str | None:
        return tr(SHARP_CORNER) if self._has_sharp_corner else None
