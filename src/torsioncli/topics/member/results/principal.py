"""The greatest σ₁ and the least σ₂ of a section, which need not be at one point."""

from collections.abc import Iterator

from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.stresses import gives_shear_stress, state_at
from torsioncli.sections.searched import CLEARLY_MORE
from torsioncli.sections.stress import TRESCA, State

# The query of each, and the sign of the stress that it finds.
SIGNS = {"sigma_1_max": 1, "sigma_2_min": -1}


def on_outline(at: Element, s: float, layer: int, sign: int) -> State:
    """Find where the principal stress of this sign is largest, with τ from T alone."""
    return at.stresses(s, layer, concentrated=True).worst(TRESCA, sign)


def extreme_state(at: Element, s: float, layer: int, sign: int) -> State:
    """Find the same, or a point where τ from V makes it larger, as in the web of a short beam."""
    best = on_outline(at, s, layer, sign)
    for y, z in _sheared_points(at, s, layer):
        state = state_at(at, s, layer, y, z)
        size, to_beat = (abs(float(own.principal_of(sign))) for own in (state, best))
        if size > to_beat * CLEARLY_MORE:
            best = state
    return best


def _sheared_points(at: Element, s: float, layer: int) -> Iterator[tuple[float, float]]:
    """Give the ends and middle of the material at the centroid's level and at each corner's."""
    section = at.section(s)
    is_sheared = at.is_bent and (at.force(ALONG_Y, s) or at.force(ALONG_Z, s))
    if not (is_sheared and section.shape.outline and gives_shear_stress(at)):
        return
    region = section.regions[layer]
    for y in (0.0, *region.levels):
        for left, right in dict.fromkeys(region.chords(y, 1) + region.chords(y, -1)):
            yield from ((y, z) for z in (left, (left + right) / 2, right))
