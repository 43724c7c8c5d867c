"""Where each field peaks. On a uniform stretch the places are roots of polynomials."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    AXIAL,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.place import Place
from torsioncli.numerics.absent import known
from torsioncli.numerics.polynomials import Polynomial, derivative, integral, roots, scaled, summed
from torsioncli.numerics.scalars import size
from torsioncli.numerics.search import find_peak, find_root
from torsioncli.sections.outline import magnitude

Value: TypeAlias = Callable[[Element, float, int], float]
Profile: TypeAlias = Callable[[float], float]
Turning: TypeAlias = Callable[[Element, Profile], list[float]]

_TIE = 1e-10
_STEPS = 24  # that bracket the peaks along an element
_ANYWHERE = 0.381966  # a fraction of a stretch where no field vanishes by symmetry


class Field(NamedTuple):
    """A quantity along a stretch, and the places inside one where it may peak."""

    value: Value
    turning: Turning
    by_layer: bool = False
    least: bool = False
    steady: bool = False  # the same all along a uniform stretch


class Peak(NamedTuple):
    value: float
    element: Element
    s: float
    layer: int

    @property
    def place(self) -> Place:
        return self.element.place(self.s)


def candidates(field: Field, element: Element, layer: int = 0) -> list[Peak]:
    """The field at both ends and wherever it turns between them, in order along x."""
    if element.is_bent or element.piece.loads:
        # Between two known ends, absent data may still decide whether there is a peak.
        known(field.value(element, element.length * _ANYWHERE, layer))
    sign = -1 if field.least else 1
    inside = field.turning(element, lambda s: sign * size(field.value(element, s, layer)))
    return [
        Peak(known(field.value(element, s, layer)), element, s, layer)
        for s in (0.0, *sorted(inside), element.piece.length)
    ]


def extreme(peaks: Iterable[Peak], least: bool = False) -> Peak:
    """The peak of largest (or least) magnitude; the first of them, in a tie."""
    rest = iter(peaks)
    best = next(rest)
    bar = abs(float(best.value))
    for peak in rest:
        value = abs(float(peak.value))
        if value < bar * (1 - _TIE) if least else value > bar * (1 + _TIE):
            best, bar = peak, value
    return best


def peak(field: Field, elements: Sequence[Element], layer: int | None = None) -> Peak:
    """The extreme over some stretches, in one layer or in all."""
    if layer is not None and len(elements) == 1 and field.steady and elements[0].is_uniform:
        return Peak(known(field.value(elements[0], 0.0, layer)), elements[0], 0.0, layer)
    found: list[Peak] = []
    for element in elements:
        count = len(element.piece.segment.section.layers) if field.by_layer else 1
        for index in range(count) if layer is None else (layer,):
            if field.steady and element.is_uniform:
                found.append(Peak(known(field.value(element, 0.0, index)), element, 0.0, index))
            else:
                found += candidates(field, element, index)
    return extreme(found, field.least)


def local_maxima(element: Element, profile: Profile) -> list[float]:
    """The maxima of a profile that is no polynomial: bracketed, then refined to round-off."""
    length = float(element.length)
    degree = max(map(len, element.piece.loads.values()), default=0) - 1
    steps = _STEPS * (1 if degree < 2 else 3)
    places = {length * i / steps for i in range(1, steps)} | {length * 1e-9, length * (1 - 1e-9)}
    if element.piece.tapered:
        rigidity = next(iter((*element.beams, *element.lengthwise)), TORSION).rigidity
        places.update(map(float, element.piece.panels(rigidity, 0.0, element.length)[1:-1]))
    grid = sorted(places)
    values = [profile(s) for s in grid]
    found = []
    for i, value in enumerate(values):
        low, high = max(i - 1, 0), min(i + 1, len(grid) - 1)
        lower, upper = sorted((values[low], values[high]))
        if value >= upper and value - lower > _TIE * abs(value):
            # At an end, there is a hump only if the profile first climbs away from it.
            inward = grid[i] + (1e-6 if i == 0 else -1e-6) * length
            if low < i < high or profile(inward) > value:
                found.append(_polished(profile, find_peak(profile, grid[low], grid[high]), length))
    return found


def _polished(profile: Profile, s: float, length: float) -> float:
    """Refine a peak by a parabola, as comparing values finds a flat top to 8 digits only."""
    step = 1e-5 * min(s, length - s)
    before, here, after = profile(s - step), profile(s), profile(s + step)
    bend = before - 2 * here + after
    shift = step * (before - after) / (2 * bend) if bend < 0 else 0.0
    is_smooth = abs(shift) < step and profile(s + shift) >= here - 1e-14 * abs(here)
    return s + shift if is_smooth else s


def force_turns(freedom: Freedom) -> Turning:
    """Find where an internal force is stationary."""
    return lambda element, _: roots(derivative(element.law(freedom)), element.length)


def stress_turns(action: Action) -> Turning:
    """Find where a stress or a strain of one action may peak."""
    if_uniform = force_turns(action.freedoms[-1])

    def turning(element: Element, profile: Profile) -> list[float]:
        return (local_maxima if element.piece.tapered else if_uniform)(element, profile)

    return turning


def section_turns(element: Element, profile: Profile) -> list[float]:
    return local_maxima(element, profile) if element.piece.tapered else []


moment_turns = force_turns(SLOPE_XY)
torsion_stress_turns = stress_turns(TORSION)


def _least_stress_turns(element: Element, profile: Profile) -> list[float]:
    return [*roots(element.torques, element.length), *torsion_stress_turns(element, profile)]


def turns_with(*freedoms: Freedom) -> Turning:
    """Find where a stress that is convex in these internal forces may peak."""

    def turning(element: Element, profile: Profile) -> list[float]:
        if element.piece.tapered:
            return local_maxima(element, profile)
        varying = [freedom for freedom in freedoms if any(element.law(freedom)[1:])]
        if len(varying) == 1:
            return force_turns(varying[0])(element, profile)
        is_linear = not any(any(element.law(freedom)[2:]) for freedom in varying)
        return [] if is_linear else local_maxima(element, profile)

    return turning


normal_stress_turns = turns_with(ALONG_X, SLOPE_XY, SLOPE_XZ)
_combined_turns = turns_with(ALONG_X, ABOUT_X, SLOPE_XY, SLOPE_XZ)


def _strain_law(element: Element, action: Action) -> Polynomial:
    """The rate of the movement along an element that does not taper."""
    section, length = element.section(), element.length
    if action in element.beams:
        return summed(*(scaled(m, 1 / of(section)) for m, of in element.beams[action].curvature))
    elastic = scaled(element.law(action.freedoms[0]), 1 / action.rigidity(section))
    return summed(elastic, (element.piece.free_movement(action, length) / length,))


def _movement_turns(freedom: Freedom, element: Element) -> list[float]:
    if element.is_uniform:  # the movement is linear
        return []
    action, length = ACTION_OF[freedom], element.length
    law = element.law(action.freedoms[-1])
    if element.is_rigid or not element.carries(action):
        return []
    is_coupled = action in element.beams and len(element.beams[action].curvature) > 1
    if is_coupled or (action is AXIAL and element.segment.has_initial_strain):
        if element.piece.tapered:
            return local_maxima(element, lambda s: size(element.movement(freedom, s)))
        strain = _strain_law(element, action)
        is_deflection = freedom is not action.freedoms[-1]
        return roots(
            integral(strain, element.beams[action].slope) if is_deflection else strain, length
        )
    if freedom is action.freedoms[-1]:
        return roots(law, length)
    if not element.piece.tapered:
        return roots(integral(_strain_law(element, action), element.beams[action].slope), length)

    def slope(s: float) -> float:
        return float(element.movement(action.freedoms[1], s))

    # The slope is monotonic between the points of inflection.
    edges = [(float(s), slope(s)) for s in (0.0, *roots(law, length), length)]
    return [find_root(slope, a, b, fa, fb) for (a, fa), (b, fb) in pairwise(edges) if fa * fb < 0]


@cache
def internal_force(freedom: Freedom) -> Field:
    is_lengthwise = ACTION_OF[freedom].is_lengthwise
    return Field(
        lambda element, s, _: element.force(freedom, s), force_turns(freedom), steady=is_lengthwise
    )


@cache
def resultant(in_xy: Freedom, in_xz: Freedom) -> Field:
    """The magnitude of the shear forces, or of the moments, of both planes."""
    return Field(
        lambda element, s, _: magnitude(element.force(in_xy, s), element.force(in_xz, s)),
        turns_with(in_xy, in_xz),
    )


@cache
def layer_force(action: Action) -> Field:
    """The share of the torque or the moment that one layer carries."""

    def value(element: Element, s: float, layer: int) -> float:
        return element.force(action.freedoms[-1], s) * action.share(element.section(s), layer)

    return Field(value, stress_turns(action), by_layer=True, steady=action.is_lengthwise)


@cache
def strain(action: Action) -> Field:
    turning = stress_turns(action) if action.is_lengthwise else turns_with(SLOPE_XY, SLOPE_XZ)
    return Field(
        lambda element, s, _: element.strain(action, s), turning, steady=action.is_lengthwise
    )


@cache
def movement(freedom: Freedom) -> Field:
    return Field(
        lambda element, s, _: element.movement(freedom, s),
        lambda element, _: _movement_turns(freedom, element),
    )


TAU_MAX = Field(Element.tau_max, torsion_stress_turns, by_layer=True, steady=True)
TAU_MIN = Field(
    lambda element, s, layer: element.tau_min(s, layer),
    _least_stress_turns,
    by_layer=True,
    least=True,
)

SAGGING = Field(lambda element, s, _: max(element.moment(s), 0.0), moment_turns)
HOGGING = Field(lambda element, s, _: max(0.0 - element.moment(s), 0.0), moment_turns)
SIGMA_AXIAL = Field(Element.sigma_axial, stress_turns(AXIAL), by_layer=True, steady=True)
SIGMA_TOP = Field(Element.sigma_top, normal_stress_turns, by_layer=True)
SIGMA_BOTTOM = Field(Element.sigma_bottom, normal_stress_turns, by_layer=True)
TENSION = Field(Element.tension, normal_stress_turns, by_layer=True)
COMPRESSION = Field(Element.compression, normal_stress_turns, by_layer=True)
SIGMA_MAX = Field(Element.sigma_max, normal_stress_turns, by_layer=True)

VON_MISES = Field(Element.von_mises, _combined_turns, by_layer=True)
TRESCA = Field(Element.tresca, _combined_turns, by_layer=True)
PRINCIPAL = Field(Element.principal, _combined_turns, by_layer=True)
