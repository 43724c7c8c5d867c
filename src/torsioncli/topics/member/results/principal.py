"""The greatest σ₁ and the least σ₂ of a section, which need not be at one point."""

from collections.abc import Iterator

from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.stresses import gives_shear_stress, state_at
from torsioncli.sections.searched import CLEARLY_MORE
from torsioncli.sections.stress import TRESCA, State

# The query of each, and the sign of the stress that it finds.
SIGNS = {"sigma_1_max": 1, "sigma_2_min": -1}


def on_outline(element: Element, s: float, layer: int, sign: int) -> State:
    """Find where the principal stress of this sign is largest, with τ from T alone."""
    return element.stresses(s, layer, concentrated=True).worst(TRESCA, sign)


def extreme_state(element: Element, s: float, layer: int, sign: int) -> State:
    """Find the same, or a point where τ from V makes it larger, as in the web of a short beam."""
    best = on_outline(element, s, layer, sign)
    for y, z in _sheared_points(element, s, layer):
        state = state_at(element, s, layer, y, z)
        size, to_beat = (abs(float(point.principal_of(sign))) for point in (state, best))
        if size > to_beat * CLEARLY_MORE:
            best = state
    return best


def _sheared_points(element: Element, s: float, layer: int) -> Iterator[tuple[float, float]]:
    """Give the ends and middle of the material at the centroid's level and at each corner's."""
    section = element.section(s)
    is_sheared = element.is_bent and (element.force(ALONG_Y, s) or element.force(ALONG_Z, s))
    if not (is_sheared and section.shape.outline and gives_shear_stress(element)):
        return
    region = section.regions[layer]
    for y in (0.0, *region.levels):
        for left, right in dict.fromkeys(region.chords(y, 1) + region.chords(y, -1)):
            yield from ((y, z) for z in (left, (left + right) / 2, right))
