"""VQ/It over a section, from the shear force along one axis."""

from itertools import pairwise

from torsioncli.figures.canvas import Point
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.mechanics.stresses import shear_turns
from torsioncli.numerics.absent import Missing, known
from torsioncli.sections.outline import SWAP, Axis
from torsioncli.sections.region import Region
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import Forces

_STEPS = 48  # over the whole depth
_JUST_INSIDE = 1e-7  # of the depth
_SAME_STRESS, _LEAST_JUMP = 1e-5, 1e-2  # of the peak


def largest_shear(axis: Axis) -> Field:
    """Return VQ/It at its peak, from the shear force along that axis."""

    def value(element: Element, s: float, layer: int) -> float:
        section, forces = element.section(s), element.forces(s)
        if upright_axes(section, forces):  # τ over its depth would not show the peak
            raise Missing
        return point_shear.peak(section, layer, forces, axis).tau

    return Field(value, shear_turns, by_layer=True)


def peak_along_walls(element: Element, s: float, axis: Axis) -> point_shear.WallPeak | None:
    """The largest τ along a thin wall, if it is more than the figure's cuts give."""
    section, forces = element.section(s), element.forces(s)
    layers = range(len(section.layers))
    drawn = max(point_shear.peak(section, layer, forces, axis).tau for layer in layers)
    if not section.couples_planes:
        forces = Forces(V=forces.V) if axis == "y" else Forces(V_xz=forces.V_xz)
    found = (point_shear.wall_peak(section, layer, forces, drawn) for layer in layers)
    return max(filter(None, found), key=lambda peak: peak.tau, default=None)


def shear_over_depth(element: Element, s: float, axis: Axis) -> tuple[list[Point], list[Point]]:
    """List (level, VQ/It) from face to face; and of those, the peak and each side of a jump."""
    section, forces = element.section(s), element.forces(s)
    contours = [contour for region in section.regions for contour in region.contours]
    levels = Region(
        [contour.transformed(SWAP) for contour in contours] if axis == "z" else contours
    ).levels
    layers = range(len(section.layers))
    peak = max(point_shear.peak(section, layer, forces, axis) for layer in layers)
    top = known(peak.level), known(peak.tau)
    depth, points, keys = known(levels[-1] - levels[0]), list[Point](), [top]

    def at_level(level: float, inward: int = 0) -> Point:
        width = point_shear.width(section, level + inward * _JUST_INSIDE * depth, axis)
        flow = point_shear.shear_flow(section, forces, level, axis)
        return known(level), known(flow / width) if flow else 0.0

    for low, high in pairwise(levels):
        count = max(round(_STEPS * (high - low) / depth), 2)
        inside = [at_level(low + (high - low) * i / count) for i in range(1, count)]
        first = at_level(low, 1)
        if points and abs(points[-1][1] - first[1]) > _LEAST_JUMP * top[1]:
            keys += [points[-1], first]
        points += [
            first,
            *sorted([*inside, top] if low < top[0] < high else inside),
            at_level(high, -1),
        ]
    others = [
        key
        for key in keys
        if abs(key[0] - top[0]) > _JUST_INSIDE * depth or key[1] < top[1] * (1 - _SAME_STRESS)
    ]
    return points, [top, *others]
