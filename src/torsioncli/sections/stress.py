"""The stresses that internal forces give on a section, with y and z from its centroid.

τ from the shear forces is in `shear`. A force that is zero asks nothing of the section.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.angles import direction
from torsioncli.numerics.scalars import root, total
from torsioncli.sections.outline import Contour, Oval, Point, dot, magnitude
from torsioncli.sections.searched import CLEARLY_MORE, local_maxima, searched
from torsioncli.sections.section import Section
from torsioncli.sections.undefined import NO_OUTLINE, Undefined
from torsioncli.stress.tensor import Tensor

VON_MISES, TRESCA = 3, 4  # the weight of τ² beside σ²
_NOT_BENT = marked("There is no bending moment here, so there is no neutral axis.")
_APART = marked(
    "A custom section does not say where its stresses peak, so bending and torsion cannot be"
    " combined."
)
_QUARTERS = ((1, 0), (0, 1), (-1, 0), (0, -1))


class Forces(NamedTuple):
    N: float = 0.0
    T: float = 0.0
    V: float = 0.0
    M: float = 0.0
    V_xz: float = 0.0
    M_xz: float = 0.0


class State(NamedTuple):
    """The σ and the magnitude of τ at a point. `at` is its (y, z), if the section has points."""

    sigma: float
    tau: float
    at: tuple[float, float] | None = None

    @property
    def tensor(self) -> Tensor:
        """The stress, with x along the member and y along τ."""
        return Tensor(self.sigma, xy=self.tau or 0.0)

    def equivalent(self, weight: int) -> float:
        """Return the equivalent stress √(σ² + weight·τ²), for VON_MISES or TRESCA."""
        # The tensor's own two, in the short form that a search along a member calls often.
        return root(self.sigma**2 + weight * self.tau**2) if self.tau else abs(self.sigma)

    @property
    def principal(self) -> tuple[float, float]:
        """The principal stresses σ₁ ≥ σ₂, in the plane of σ and τ."""
        return self.tensor.in_plane

    def principal_of(self, sign: int) -> float:
        """Return σ₁ for a sign of 1, and σ₂ for -1."""
        return self.principal[sign < 0]

    @property
    def principal_angle(self) -> float:
        """The acute angle from the member's axis to σ₁."""
        return self.tensor.principal_angle


Severity = Callable[[State], float]  # what is largest at the worst point


def layers_at(section: Section, y: float, z: float | None = None, slack: float = 0.0) -> list[int]:
    """Return the layers that hold a point, or reach a level, to within `slack` of their depth.

    Where a section's depth or width is not known, no y or z is outside it.
    """
    found = []
    for layer, (shape, _) in enumerate(section.layers):
        bottom, top = section.fibres[layer]
        depth = maybe(top - bottom)
        if depth is None:
            holds = True
        elif z is None or shape.lacks_z_positions or shape.by_properties:
            holds = shape.has_fibre(y + section.neutral_axis, slack * depth)
        else:
            holds = section.regions[layer].holds((z, y), slack * float(depth))
        if holds:
            found.append(layer)
    return found


def neutral_axis(section: Section, forces: Forces) -> float:
    """Return the angle of the neutral axis from +z toward +y, above -90° and up to 90°."""
    across, up = section.gradient(forces.M, forces.M_xz)
    if not (across or up):
        raise Undefined(section.shape.name, "neutral_axis", _NOT_BENT)
    return direction(1.0, -across / up) if up else math.pi / 2


def axial_stress(section: Section, layer: int, force: float) -> float:
    """Return the uniform stress that N gives in a layer."""
    return force * section.axial_share(layer) / section.layers[layer].shape.area if force else 0.0


class Stresses:
    """The stresses in one layer. `axial` is its uniform σ, if that is not just its share of N."""

    def __init__(
        self, section: Section, layer: int, forces: Forces, axial: float | None = None
    ) -> None:
        self.section, self.layer, self.torque = section, layer, forces.T
        self.shape = section.layers[layer].shape
        self.axial = axial_stress(section, layer, forces.N) if axial is None else axial
        across, up = section.gradient(forces.M, forces.M_xz)
        ratio = section.modular_ratio(layer)
        self.slopes: Point = -ratio * across, -ratio * up  # of σ, along z and y

    def sigma(self, y: float, z: float = 0.0) -> float:
        return total(self.axial, self.slopes[0] * z, self.slopes[1] * y)

    def _centred(self, point: Point) -> tuple[float, float]:
        """Return the (y, z) from the centroid of a point of the shape."""
        section = self.section
        return total(point[1], -section.neutral_axis), total(point[0], -section.centroid_z)

    def _farthest(self, sign: int) -> tuple[float, float]:
        """Return where σ is most tensile (1) or compressive (-1); with no bending, the top."""
        across, up = self.slopes if any(self.slopes) else (0.0, 1.0)
        return self._centred(self.shape.farthest((sign * across, sign * up)))

    @property
    def extremes(self) -> tuple[float, float]:
        """The least and the greatest σ in the layer."""
        across, up = self.slopes
        if not (across or up):
            return self.axial, self.axial
        if not across:
            bottom, top = map(self.sigma, self.section.fibres[self.layer])
            return (bottom, top) if up > 0 else (top, bottom)
        if self.section.is_round:
            bending = magnitude(across, up) * self.shape.extent[1]
            return total(self.axial, -bending), total(self.axial, bending)
        return self.sigma(*self._farthest(-1)), self.sigma(*self._farthest(1))

    @property
    def largest(self) -> float:
        """The σ of largest magnitude, signed; the tension, in a tie."""
        return _larger(*self.extremes)

    def of_sign(self, sign: float) -> float:
        """Return the greatest σ (1), the least (-1), or that of largest magnitude (0)."""
        return self.extremes[sign > 0] if sign else self.largest

    def across(self, y: float) -> tuple[float, float]:
        """Return the least and greatest σ across a level, or the nearest that has material."""
        if not self.slopes[0]:
            return self.sigma(y), self.sigma(y)
        if self.shape.by_properties:
            if self.section.couples_planes:
                raise Undefined(self.shape.name, "sigma", NO_OUTLINE)
            places = [self.shape.farthest((sign, 0))[0] for sign in (-1, 1)]
        else:
            region = self.section.regions[self.layer]
            levels = (y, *sorted(region.levels, key=lambda level: abs(float(level) - float(y))))
            cuts = (region.chords(v, 1) + region.chords(v, -1) for v in levels)
            chords = next(filter(None, cuts), None)
            if chords is None:  # its width is lost beside its height
                raise ArithmeticError
            places = [min(left for left, _ in chords), max(right for _, right in chords)]
        left, right = (self.sigma(y, z) for z in places)
        return (left, right) if self.slopes[0] > 0 else (right, left)

    def at_level(self, y: float) -> float:
        """Return the σ of largest magnitude across a level, signed."""
        return _larger(*self.across(y))

    @property
    def top(self) -> float:
        return self._at_fibre(1)

    @property
    def bottom(self) -> float:
        return self._at_fibre(0)

    def _at_fibre(self, side: int) -> float:
        if not any(self.slopes):
            return self.axial
        return self.at_level(self.section.fibres[self.layer][side])

    def torsion(self, y: float, z: float) -> tuple[float, float]:
        """Return (τy, τz) from T, on the +x face."""
        if not self.torque:
            return 0.0, 0.0
        section, torque = self.section, self.torque * self.section.torque_share(self.layer)
        if not self.shape.outline:
            raise Undefined(self.shape.name, "tau", NO_OUTLINE)
        across, up = self.shape.torsion_stress((z + section.centroid_z, y + section.neutral_axis))
        return torque * up, torque * across

    def worst(self, weight: int, sign: float = 0) -> State:
        """Return the state where σ² + weight·τ² is largest, with τ from T alone.

        A tie goes to the tension side. With a sign, it is where the principal stress of that sign
        is largest.
        """
        severity = partial(_measure, weight=weight, sign=sign)
        section, shape, is_bent = self.section, self.shape, any(self.slopes)
        tau = abs(self.torque) * section.unit_stresses[self.layer] if self.torque else 0.0
        if (
            shape.by_properties
            or shape.lacks_z_positions
            or not shape.bends
            or shape.bending_refusal
        ):
            if tau and is_bent and not shape.is_absent:
                raise Undefined(shape.name, "von_mises", _APART)
            return State(self.of_sign(sign), tau)
        if section.is_round:
            sigma, radius, (across, up) = self.of_sign(sign), shape.extent[1], self.slopes
            if not is_bent:
                return State(sigma, tau, (radius, 0.0))
            scale = (radius if sigma >= self.axial else -radius) / magnitude(across, up)
            return State(sigma, tau, (scale * up, scale * across))
        if not tau:
            sigma = self.of_sign(sign)
            return State(sigma, 0.0, self._farthest(1 if sigma >= self.axial else -1))
        if shape.is_meshed:
            return self._worst_on_rim(tau, severity)
        if plates := shape.plates:
            corners = ((self._centred(c), plate.stress) for plate in plates for c in plate.corners)
            states = [State(self.sigma(*at), abs(self.torque) * unit, at) for at, unit in corners]
            return _worst_of(states, severity)
        (contour,) = shape.outline
        exact = _worst_of(list(map(self._state, _landmarks(contour))), severity)
        found = self._searched(severity)
        return found if severity(found) > severity(exact) * CLEARLY_MORE else exact

    def _worst_on_rim(self, peak: float, severity: Severity) -> State:
        """Return the worst state on the outline of a meshed shape whose τmax is `peak`."""
        shape, slopes = self.shape, (float(self.slopes[0]), float(self.slopes[1]))
        centre = float(shape.centroid_z), float(shape.centroid)
        at_origin, most = float(self.axial) - dot(slopes, centre), float(peak)
        states = [State(at_origin + dot(slopes, at), most * ratio, at) for at, ratio in shape.rim]
        found = _worst_of(states, severity)
        assert found.at
        sources = self.axial, *self.slopes, peak
        z, y = (searched(coordinate, *sources) for coordinate in found.at)
        at = self._centred((z, y))
        tau = peak * searched(found.tau / most, *sources) if any(slopes) else peak
        return State(self.sigma(*at), tau, at)

    def _state(self, point: Point) -> State:
        at = self._centred(point)
        return State(self.sigma(*at), magnitude(*self.torsion(*at)), at)

    def _searched(self, severity: Severity) -> State:
        """Search a solid for its worst point: on the outline, as each severity is subharmonic."""
        shape, torque = self.shape.plain, abs(float(self.torque))
        slopes = float(self.slopes[0]), float(self.slopes[1])
        at_origin = float(self.axial) - dot(slopes, (shape.centroid_z, shape.centroid))

        def state(side: Callable[[float], Point], fraction: float) -> State:
            z, y = point = side(fraction)
            tau = torque * math.hypot(*shape.torsion_stress(point))
            return State(at_origin + dot(slopes, point), tau, (y, z))

        def measure(side: Callable[[float], Point], fraction: float) -> float:
            return severity(state(side, fraction))

        sides = _sides(shape.outline[0])
        found = _worst_of(
            [state(s, at) for s in sides for at in local_maxima(partial(measure, s))], severity
        )
        assert found.at
        sources = self.axial, *self.slopes, self.torque, self.shape.area
        y, z = (searched(coordinate, *sources) for coordinate in found.at)
        return self._state((z, y))


def _larger(least: float, greatest: float) -> float:
    """Return the stress of larger magnitude; in a tie, the greater."""
    mean = total(least, greatest)
    larger = greatest if mean >= 0 else least
    if maybe(mean) is None and maybe(larger) is not None:  # absent data made the choice
        return searched(float(larger), mean)
    return larger


def _measure(state: State, weight: int, sign: float) -> float:
    sigma = float(state.sigma)
    square = sigma**2 + weight * float(state.tau) ** 2
    return max(sign * sigma + math.sqrt(square), 0.0) ** 2 if sign else square


def _worst_of(states: list[State], severity: Severity) -> State:
    most = max(map(severity, states))
    tied = [state for state in states if severity(state) * CLEARLY_MORE >= most]
    return max(tied, key=lambda state: (state.sigma >= 0, severity(state)))


def _landmarks(contour: Contour) -> list[Point]:
    """Return the corners and the middles of the sides, or the ends of the axes."""
    if isinstance(contour, Oval):
        return [contour.at(*quarter) for quarter in _QUARTERS]
    return contour.corners + [
        (total(a[0], b[0]) / 2, total(a[1], b[1]) / 2) for a, b in contour.edges
    ]


def _sides(contour: Contour) -> Iterator[Callable[[float], Point]]:
    """Return each side, or quarter of a curve, as its point at a fraction of the way along."""

    def on_curve(oval: Oval, quarter: int, fraction: float) -> Point:
        angle = (quarter + fraction) * math.pi / 2
        return oval.at(math.cos(angle), math.sin(angle))

    def on_edge(start: Point, end: Point, fraction: float) -> Point:
        return start[0] + (end[0] - start[0]) * fraction, start[1] + (end[1] - start[1]) * fraction

    if isinstance(contour, Oval):
        return (partial(on_curve, contour, quarter) for quarter in range(4))
    return (partial(on_edge, *edge) for edge in contour.edges)
