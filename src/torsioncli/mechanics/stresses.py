"""Along an element: τ from the shear forces, and the state of stress at a point of the section."""

from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field, turns_with
from torsioncli.sections.outline import magnitude
from torsioncli.sections.section import Section
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import Forces, State

_THINNEST = 1e-8  # area over the square of the overall size

shear_turns = turns_with(ALONG_Y, ALONG_Z)


def gives_shear_stress(element: Element) -> bool:
    """Tell whether its section gives VQ/It."""
    return not any(point_shear.no_shear_stress(element.section(s)) for s in (0.0, element.length))


def tau_shear(element: Element, s: float, layer: int) -> float:
    """The largest VQ/It in a layer from both shear forces, on a straight cut or in a thin wall."""
    section, in_xy, in_xz = element.section(s), element.force(ALONG_Y, s), element.force(ALONG_Z, s)
    region = section.regions[layer] if section.shape.outline else None
    if region and float(section.layers[layer].shape.area) < _THINNEST * region.size**2:
        raise ArithmeticError  # as a design's search may try: its sides cannot be told apart
    forces = Forces(V=in_xy, V_xz=in_xz)
    return point_shear.with_walls(section, layer, forces, on_straight_cuts(section, layer, forces))


def on_straight_cuts(section: Section, layer: int, forces: Forces) -> float:
    """The largest τ that cuts at a y and at a z give."""
    if axes := upright_axes(section, forces):
        section, forces = axes.section, axes.forces
    in_xy, in_xz = forces.V, forces.V_xz
    if not in_xz:
        return point_shear.peak(section, layer, Forces(V=in_xy)).tau
    if section.is_round:
        return point_shear.peak(section, layer, Forces(V=magnitude(in_xy, in_xz))).tau
    across = point_shear.peak(section, layer, forces, "z")
    if not in_xy:
        return across.tau
    up = point_shear.peak(section, layer, forces)
    if section.couples_planes or section.shape.walls:
        return max(up.tau, across.tau)
    points = _crossings(section, layer, up.level, across.level)
    together = (point_shear.tau_at_point(section, layer, forces, y, z) for y, z in points)
    return max(up.tau, across.tau, *together)


def _crossings(section: Section, layer: int, y: float, z: float) -> list[tuple[float, float]]:
    """The points of the material nearest to z and to 0, at the level y and the corners' levels."""
    region = section.regions[layer]
    return [
        (level, min(max(across, left), right))
        for across in dict.fromkeys((z, 0.0))
        for level in (y, *region.levels)
        for side in (1, -1)
        for left, right in region.chords(level, side)
    ]


def state_at(
    element: Element, s: float, layer: int, y: float, z: float, part: str | None = None
) -> State:
    """Return the stress at a point, from all six internal forces and with no K."""
    tau = point_shear.tau_at_point(
        element.section(s), layer, element.forces_for(s, layer, y, z), y, z, part
    )
    return State(element.stresses(s, layer).sigma(y, z), tau, (y, z))


TAU_SHEAR = Field(tau_shear, shear_turns, by_layer=True)
