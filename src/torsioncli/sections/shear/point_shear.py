"""The stress τ from the shear forces: along a thin wall if there is one, or else on level cuts."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from torsioncli.numerics.scalars import total
from torsioncli.sections.named_parts import just_inside
from torsioncli.sections.named_parts import names_in as names_in
from torsioncli.sections.named_parts import part_integrals as part_integrals
from torsioncli.sections.named_parts import part_layer as part_layer
from torsioncli.sections.named_parts import part_names as part_names
from torsioncli.sections.outline import Axis, Point, magnitude
from torsioncli.sections.searched import CLEARLY_MORE
from torsioncli.sections.section import Section
from torsioncli.sections.shear import wall_shear
from torsioncli.sections.shear.cuts import Peak as Peak
from torsioncli.sections.shear.level_shear import first_moment as first_moment
from torsioncli.sections.shear.level_shear import no_shear_stress as no_shear_stress
from torsioncli.sections.shear.level_shear import part_shear as part_shear
from torsioncli.sections.shear.level_shear import peak as peak
from torsioncli.sections.shear.level_shear import shear_flow as shear_flow
from torsioncli.sections.shear.level_shear import stress_on_cut
from torsioncli.sections.shear.level_shear import tau_at_level as tau_at_level
from torsioncli.sections.shear.level_shear import width as width
from torsioncli.sections.shear.upright_axes import UprightAxes, upright_axes, wall_axes
from torsioncli.sections.shear.wall_flows import WallCut
from torsioncli.sections.stress import Forces, Stresses

_ROUGH_OUTLINE = 1.01  # by this factor, chords or a table's area may put a wall above a level cut

_UNIT_PEAKS: WeakKeyDictionary[Section, dict[object, WallCut | None]] = WeakKeyDictionary()


class Share(NamedTuple):
    """The (τz, τy) from one shear force alone, and the cut across a wall if that gave it."""

    axis: Axis
    forces: Forces
    vector: Point
    cut: WallCut | None = None


class WallPeak(NamedTuple):
    tau: float
    cut: WallCut


def wall_peak(
    section: Section, layer: int, forces: Forces, above: float, part: str | None = None
) -> WallPeak | None:
    """Return the largest τ along a thin wall, if it replaces `above`, the τ of level cuts.

    It does if it is larger, and always in a named wall, since a level cut crosses other walls too.
    """
    if axes := wall_axes(section, forces):
        peak = wall_peak(axes.section, layer, axes.forces, above, part)
        return peak and peak._replace(cut=axes.cut_to_member(peak.cut))
    if section.is_round or not (forces.V or forces.V_xz):
        return None
    if forces.V and forces.V_xz:
        cut = wall_shear.peak(section, layer, forces, part)
    else:
        unit = Forces(V=1.0) if forces.V else Forces(V_xz=1.0)
        peaks = _UNIT_PEAKS.setdefault(section, {})
        if (layer, unit, part) not in peaks:
            peaks[layer, unit, part] = wall_shear.peak(section, layer, unit, part)
        cut = peaks[layer, unit, part]
    if cut is None:
        return None
    tau = abs(cut.stress(section.gradient(forces.V, forces.V_xz)))
    is_named_wall = part is not None and section.shape.walls and not section.shape.too_thick
    if tau <= above * CLEARLY_MORE and not (is_named_wall and tau * CLEARLY_MORE < above):
        return None
    is_rough = not section.shape.walls and tau < above * _ROUGH_OUTLINE
    return None if is_rough and not wall_shear.is_exact(section) else WallPeak(tau, cut)


def with_walls(
    section: Section, layer: int, forces: Forces, tau: float, part: str | None = None
) -> float:
    """Return the larger of `tau`, from level cuts, and the τ along the thin walls."""
    peak = wall_peak(section, layer, forces, tau, part)
    return peak.tau if peak else tau


def in_named_wall(section: Section, forces: Forces, wall: str) -> tuple[float, Point] | None:
    """Return the largest τ from T and both shears in a wall, and its (z, y); None if V = 0."""
    if not (forces.V or forces.V_xz) or no_shear_stress(section):
        return None
    if axes := wall_axes(section, forces):
        peak = in_named_wall(axes.section, axes.forces, wall)
        return peak and (peak[0], axes.to_member(peak[1]))
    return wall_shear.peak_with_torsion(section, forces, wall)


def stresses_at(
    section: Section, layer: int, forces: Forces, point: Point, part: str | None = None
) -> tuple[Point, list[Share]]:
    """Return (τz, τy) on the +x face from T, and the share of each shear force."""
    if (axes := wall_axes(section, forces)) and not axes.turned.is_aslant:
        return _stresses_in_turned(axes, layer, point, part)
    (z, y), shares = point, []
    in_wall = wall_shear.in_wall(section, layer, forces, point, part)
    alone: dict[Axis, Forces] = {"y": Forces(V=forces.V), "z": Forces(V_xz=forces.V_xz)}
    for axis, shear in alone.items():
        if not any(shear):
            continue
        tau = in_wall.cut.stress(section.gradient(shear.V, shear.V_xz)) if in_wall else 0.0
        if in_wall and (tau or not in_wall.is_over_a_joint):
            across, up = in_wall.cut.direction
            shares.append(Share(axis, shear, (tau * across, tau * up), in_wall.cut))
        else:
            level, across = (y, z) if axis == "y" else (z, y)
            tau = stress_on_cut(section, shear, level, axis, part, layer, across)
            shares.append(Share(axis, shear, (0.0, tau) if axis == "y" else (tau, 0.0)))
    if forces.T and section.shape.plates:  # each wall has its own τ
        if in_wall:
            z, y = in_wall.inside
        elif part is not None:
            z, y = just_inside(section, part, point)
    up, across = Stresses(section, layer, Forces(T=forces.T)).torsion(y, z)
    return (across, up), shares


def _stresses_in_turned(
    axes: UprightAxes, layer: int, point: Point, part: str | None
) -> tuple[Point, list[Share]]:
    """Return `stresses_at` for a section that is turned by right angles."""
    twisting, upright = stresses_at(axes.section, layer, axes.forces, axes.to_upright(point), part)
    shares = []
    for _, shear, vector, cut in upright:
        in_xz, in_xy = axes.to_member((shear.V_xz, shear.V))
        alone = Forces(V=in_xy, V_xz=in_xz)
        shares.append(
            Share(
                "y" if in_xy else "z",
                alone,
                axes.to_member(vector),
                cut and axes.cut_to_member(cut),
            )
        )
    return axes.to_member(twisting), shares


def tau_vector(
    section: Section, layer: int, forces: Forces, y: float, z: float, part: str | None = None
) -> tuple[float, float]:
    """Return (τy, τz) on the +x face, from T and both shear forces."""
    if axes := upright_axes(section, forces):
        across, up = axes.to_upright((z, y))
        up, across = tau_vector(axes.section, layer, axes.forces, up, across, part)
        return axes.to_member((across, up))[::-1]
    twisting, shares = stresses_at(section, layer, forces, (z, y), part)
    across, up = (total(twisting[i], *(share.vector[i] for share in shares)) for i in (0, 1))
    return up, across


def tau_at_point(
    section: Section, layer: int, forces: Forces, y: float, z: float, part: str | None = None
) -> float:
    return magnitude(*tau_vector(section, layer, forces, y, z, part))
