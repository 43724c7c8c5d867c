"""The warping function on one mesh of six-node triangles, and the stresses that follow.

Places and stresses are complex numbers, z + iy. The section has unit area, and its centroid at 0.
"""

from functools import cached_property

import numpy as np
from scipy.sparse.linalg import spsolve
from sectionproperties.analysis.section import Section
from sectionproperties.pre.geometry import Geometry

from torsioncli.numerics.scalars import Array
from torsioncli.sections.elements.boundary import Boundary

# A triangle's nodes are its corners, and then the middles of the sides 0-1, 1-2 and 2-0.
_NEXT, _LAST = [1, 2, 0], [2, 0, 1]


def _cross(one: Array, other: Array) -> Array:
    product: Array = (one.conjugate() * other).imag
    return product


class Warping:
    """The warping function ω of a mesh, with the torsion constant and stresses that it gives.

    ∇²ω = 0 inside, and no stress crosses the boundary:  K·ω = F
    J = Ip − ωᵀF
    τz + iτy = −(∇ω + i(z + iy))/J, under a unit torque
    """

    def __init__(self, boundary: Boundary, geometry: Geometry) -> None:
        section = Section(geometry)
        self.boundary = boundary
        self.nodes: Array = section.mesh_nodes @ (1, 1j)
        self.triangles: Array = section.mesh_elements
        stiffness, load = section.assemble_torsion()
        # Warping is known up to a constant. Holding one node is quicker than a multiplier.
        self.warping = np.append(0.0, spsolve(stiffness[1:-1, 1:-1], load[1:]))
        self.corners = self.nodes[self.triangles[:, :3]]
        first, second, third = self.corners.T
        self.areas = _cross(second - first, third - first) / 2
        polar = self.areas @ (abs(self.nodes[self.triangles[:, 3:]]) ** 2).mean(axis=1)
        self.constant = float(polar - self.warping @ load)
        is_outer = np.bincount(self.triangles[:, 3:].ravel())[self.triangles[:, 3:]] == 1
        # The sides of triangles that lie on the boundary, as their nodes and their triangle.
        self.starts = self.triangles[:, :3][is_outer]
        self.ends = self.triangles[:, _NEXT][is_outer]
        self.middles = self.triangles[:, 3:][is_outer]
        self.owners = np.nonzero(is_outer)[0]

    def _stress(self, slope: Array, place: Array) -> Array:
        """Return τ under a unit torque about +x, which is clockwise as the section is seen."""
        stress: Array = -(slope + 1j * place) / self.constant
        return stress

    @cached_property
    def triangle_stresses(self) -> Array:
        """The stresses at the six nodes of each triangle, as that triangle alone gives them."""
        slopes = 1j * (self.corners[:, _LAST] - self.corners[:, _NEXT]) / (2 * self.areas[:, None])
        at_corners, at_middles = np.split(self.warping[self.triangles], 2, axis=1)
        gradient = (
            4 * at_corners * slopes
            - (at_corners * slopes).sum(axis=1, keepdims=True)
            + 4 * (at_middles * slopes[:, _NEXT] + at_middles[:, _LAST] * slopes[:, _LAST])
        )
        stress = self._stress(gradient, self.corners)
        return np.hstack([stress, (stress + stress[:, _NEXT]) / 2])

    @cached_property
    def sides(self) -> Array:
        """The side of the boundary that each outer side of a triangle lies on."""
        # The mesher keeps the boundary's corners as its first nodes.
        leaving = {int(start): i for i, start in enumerate(self.starts)}
        sides = np.zeros(len(self.starts), dtype=int)
        for side, end in enumerate(self.boundary.following):
            node = side
            while node != end:
                sides[leaving[node]] = side
                node = int(self.ends[leaving[node]])
        return sides

    @cached_property
    def stresses(self) -> Array:
        """The stress at each node: its triangles' mean, or on the boundary, from ω along it."""
        stresses = np.zeros(len(self.nodes), dtype=complex)
        np.add.at(stresses, self.triangles, self.triangle_stresses)
        stresses /= np.bincount(self.triangles.ravel())
        boundary = self.boundary
        # A chord takes its mean stress, which is that of the curve. Its ends are false corners.
        is_chord = boundary.is_chord[self.sides]
        first = np.where(is_chord, self.sides, self.starts)
        last = np.where(is_chord, boundary.following[self.sides], self.ends)
        step = self.nodes[last] - self.nodes[first]
        length, heading = abs(step), step / abs(step)
        slope = heading * (self.warping[last] - self.warping[first]) / length
        along = (self._stress(slope, self.nodes[first]) / heading).real * heading
        stresses[self.middles] = along
        sums, weights = np.zeros_like(stresses), np.zeros(len(stresses))
        for ends in (self.starts, self.ends):
            sums[ends] += along / length
            weights[ends] += 1 / length
        stresses[self.starts] = sums[self.starts] / weights[self.starts]
        stresses[np.flatnonzero(boundary.is_sharp_outside)] = 0
        return stresses

    @cached_property
    def rim(self) -> Array:
        """The nodes on the boundary."""
        return np.concatenate([self.starts, self.middles])

    @cached_property
    def peak(self) -> float:
        return float(abs(self.stresses[self.rim]).max())

    @cached_property
    def least_ratio(self) -> float:
        """The ratio τmin/τmax. It is 0 unless τ runs one way round a hole, past no corner."""
        stresses = self.stresses[self.triangles[:, :3]]
        turns = np.angle(stresses[:, _NEXT] * stresses.conjugate()).sum(axis=1)
        has_still_point = (abs(turns) > np.pi).any() or not self.boundary.polygon.interiors
        return 0.0 if has_still_point else float(abs(self.stresses).min()) / self.peak

    @property
    def has_sharp_corner(self) -> bool:
        return bool(self.boundary.is_sharp_inside.any())

    def _locate(self, place: complex) -> tuple[int, Array]:
        """Return the triangle that holds a place, or is nearest, and its area coordinates there."""
        arms = self.corners - place
        twice = _cross(arms[:, _NEXT], arms[:, _LAST])
        best = int((twice / abs(arms[:, _NEXT] - arms[:, _LAST])).min(axis=1).argmax())
        shares = twice[best].clip(0)
        return best, shares / shares.sum()

    def stress_at(self, place: complex) -> complex | None:
        """Return τ at a place, or None at a sharp inside corner."""
        best, shares = self._locate(place)
        nodes = self.triangles[best]
        if np.isin(nodes, np.flatnonzero(self.boundary.is_sharp_inside)).any():
            return None
        weights = np.append(shares * (2 * shares - 1), 4 * shares * shares[_NEXT])
        return complex(weights @ self.stresses[nodes])

    @cached_property
    def shear_centre(self) -> complex:
        """Trefftz's shear centre, about which warping does no work on a bending stress."""
        centres = self.corners.mean(axis=1, keepdims=True)
        values = self.warping[self.triangles]
        at_centres = (4 * values[:, 3:].sum(axis=1) - values[:, :3].sum(axis=1)) / 9
        places = np.hstack([self.nodes[self.triangles], centres]).ravel()
        values = np.column_stack([values, at_centres]).ravel()
        weights = np.outer(self.areas, [3, 3, 3, 8, 8, 8, 27]).ravel()  # exact for cubics
        basis = np.array([places.real, places.imag, np.ones(len(places))])
        along_z, along_y, _ = np.linalg.solve(basis * weights @ basis.T, basis * weights @ values)
        return complex(-along_y, along_z)
