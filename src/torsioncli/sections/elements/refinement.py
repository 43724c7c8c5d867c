"""Meshes that grow finer where the error is, until J and τ are good enough."""

from collections.abc import Callable, Sequence

import numpy as np
from sectionproperties.pre.geometry import Geometry

from torsioncli.messages import marked
from torsioncli.numerics.scalars import Array
from torsioncli.sections.elements.boundary import boundary_of
from torsioncli.sections.elements.warping import Warping
from torsioncli.sections.outline import Contour
from torsioncli.sections.undefined import Undefined

# Estimates that keep J within 0.2 % and τmax within 0.5 %, with room to spare.
_J_ERROR = 5e-4
_STRESS_ERROR = 0.03  # between a triangle's own stress and the smoothed one, over τmax
_PEAK_STEP = 2e-3  # between neighbouring nodes of the boundary near τmax, over τmax
_NEAR_PEAK = 0.985
_CORNER_SIZE = 0.02  # of the triangles near a corner, over the mean thickness
_NEAR_CORNER = 10  # such sizes
_FIRST_AREA = 0.02
_LEAST_ANGLE = 28.0
_MOST_SLENDER = 4000  # perimeter² over area: that of a strip about 1000 times as wide as thick
_MOST_TRIANGLES, _MOST_MESHES = 30_000, 25
_TOO_FINE = marked(
    "This section is too slender or too detailed for the finite elements. Use thin_open or"
    " thin_closed, or give its J and torsion_modulus with 'shape: custom'."
)


def solve(contours: Sequence[Contour], progress: Callable[[int], None]) -> Warping:
    """Solve a section of unit area, centred at 0. `progress` is told the size of each mesh."""
    boundary = boundary_of(contours)
    if boundary.polygon.length**2 > _MOST_SLENDER:
        raise Undefined("", "J", _TOO_FINE)
    geometry = Geometry(boundary.polygon)
    places, facets = boundary.corners, np.array(list(enumerate(boundary.following)))
    for _ in range(_MOST_MESHES):
        geometry.points = [(place.real, place.imag) for place in places.tolist()]
        geometry.facets = [(start, end) for start, end in facets.tolist()]
        mesh = geometry.create_mesh(_FIRST_AREA, _LEAST_ANGLE).mesh
        assert mesh
        if len(mesh["triangles"]) > _MOST_TRIANGLES:
            break
        progress(len(mesh["triangles"]))
        warping = Warping(boundary, geometry)
        coarse = _too_coarse(warping)
        if not coarse.any():
            return warping
        places, facets = _split(warping, coarse)
    raise Undefined("", "J", _TOO_FINE)


def _too_coarse(warping: Warping) -> Array:
    """Return a mask of the triangles to split."""
    boundary, triangles, stresses = warping.boundary, warping.triangles, warping.stresses
    errors = abs(warping.triangle_stresses - stresses[triangles])
    # The error of J is the energy of the error of the stresses.
    energy = warping.constant * warping.areas * (errors[:, 3:] ** 2).mean(axis=1)
    coarse: Array = (energy > _J_ERROR / len(energy)) & (energy.sum() > _J_ERROR)

    peak, least = warping.peak, _CORNER_SIZE * 2 / boundary.polygon.length
    if warping.has_sharp_corner:  # twice the root mean square stands in for τmax
        peak = min(peak, 2 / warping.constant**0.5)
    # The stress at a corner is not smooth, so no mesh would be fine enough there.
    is_settled = warping.areas < least**2
    sharp = boundary.corners[boundary.is_sharp_inside | boundary.is_sharp_outside]
    distances = abs(warping.corners[is_settled, :1] - sharp)
    is_settled[is_settled.copy()] = (distances < _NEAR_CORNER * least).any(axis=1)
    is_chord = boundary.is_chord[warping.sides]
    on_chords = np.concatenate([warping.starts[is_chord], warping.ends[is_chord]])
    is_settled |= np.isin(triangles, on_chords).any(axis=1)
    scale = np.maximum(peak, abs(stresses[triangles]).max(axis=1))
    coarse |= (errors.max(axis=1) > _STRESS_ERROR * scale) & ~is_settled
    if not warping.has_sharp_corner:
        along = abs(stresses[np.array([warping.starts, warping.middles, warping.ends])])
        is_steep = (along.max(axis=0) > _NEAR_PEAK * peak) & (
            abs(along - along[1]).max(axis=0) > _PEAK_STEP * peak
        )
        is_steep &= ~is_settled[warping.owners]
        coarse[warping.owners[is_steep]] = True
    return coarse


def _split(warping: Warping, coarse: Array) -> tuple[Array, Array]:
    """Return the points and boundary sides of the next mesh, with the coarse triangles split."""
    kept = np.union1d(warping.triangles[:, :3], warping.triangles[coarse, 3:])
    is_split = np.isin(warping.middles, kept)
    first = np.column_stack([warping.starts, np.where(is_split, warping.middles, warping.ends)])
    second = np.column_stack([warping.middles, warping.ends])[is_split]
    return warping.nodes[kept], np.searchsorted(kept, np.vstack([first, second]))
