"""Shear flow and τ = VQ/It on straight cuts, with levels from the centroid.

Q and I are transformed. Materials side by side share the flow, so t is Σnt/n for each.
`axis` is "y" for cuts at a level y, which V shears, and "z" for cuts at a z, which V_xz shears.
"""

from itertools import pairwise
from math import radians, tan
from weakref import WeakKeyDictionary

from torsioncli.messages import marked
from torsioncli.numerics.scalars import total
from torsioncli.sections.named_parts import part_layer, part_region
from torsioncli.sections.outline import SWAP, Axis, Point
from torsioncli.sections.region import Region
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import SAME_SIZE
from torsioncli.sections.shear.cuts import Cuts, Peak
from torsioncli.sections.stress import Forces
from torsioncli.sections.undefined import Undefined

_NO_WIDTHS = marked("This section is not given by its outline, so it gives no VQ/It.")
_GAP = marked("There is a gap between the parts, so the section gives no VQ/It.")
_NO_SHARE = marked("The shear force of a part is known only between straight sides.")
ROUNDED_TABLE = 0.002  # of a web's depth, by which another table may place its end
_NEARLY_UPRIGHT = tan(radians(12))  # τ at the outline is then within 2.2 % of its component
_OUTSIDE = marked("That level is outside the part.")


_CUTS: WeakKeyDictionary[Section, dict[Axis, Cuts]] = WeakKeyDictionary()


def _cuts(section: Section, axis: Axis) -> Cuts:
    shape, cuts_by_axis = section.shape, _CUTS.setdefault(section, {})
    if axis not in cuts_by_axis:
        if shape.by_properties or not shape.bends:
            raise Undefined(shape.name, "tau_shear", _NO_WIDTHS)
        regions = section.regions
        if axis == "z":
            section.inertia_xz  # noqa: B018 - raises if the parts are not placed
            regions = [_oriented(region, axis) for region in regions]
        ratios = [section.modular_ratio(i) for i in range(len(regions))]
        cuts_by_axis[axis] = Cuts(regions, ratios, is_placed=not shape.lacks_z_positions)
    return cuts_by_axis[axis]


def _cuts_without_gap(section: Section, axis: Axis) -> Cuts:
    cuts = _cuts(section, axis)
    if not section.is_round and cuts.has_gap:
        raise Undefined(section.shape.name, "tau_shear", _GAP)
    return cuts


def no_shear_stress(section: Section, axis: Axis = "y") -> Undefined | None:
    """Return the reason that the section gives no VQ/It, or None."""
    try:
        if not section.is_round:
            _cuts_without_gap(section, axis)
    except Undefined as undefined:
        return undefined
    return None


def _slopes(section: Section, forces: Forces, axis: Axis) -> Point:
    """Return the factors of a cut's Q_z and Q in q. The other shear counts only if Iyz ≠ 0."""
    both = section.couples_planes
    if axis == "y":
        return section.gradient(forces.V, forces.V_xz if both else 0.0)
    along, across = section.gradient(forces.V if both else 0.0, forces.V_xz)
    return across, along


def first_moment(section: Section, level: float, axis: Axis = "y") -> float:
    """Return the magnitude of Q, for all the material beyond a level."""
    return abs(_cuts(section, axis).first_moments(level)[1])


def shear_flow(section: Section, forces: Forces, level: float, axis: Axis = "y") -> float:
    """Return the magnitude of q = VQ/I across a level."""
    return abs(_cuts(section, axis).flow(_slopes(section, forces, axis), level))


def part_shear(section: Section, forces: Forces, part: str, axis: Axis = "y") -> float:
    """Return ∫τ dA over a part, with the sign of the shear force."""
    cuts, slopes = _cuts_without_gap(section, axis), _slopes(section, forces, axis)
    region, shares = _oriented(part_region(section, part, first=True), axis), []
    layer = part_layer(section, part)
    for low, high in pairwise(cuts.union.levels):
        levels = [low + (high - low) * i / 4 for i in (1, 2, 3)]
        ratios = [region.width(y, 0) / cuts.shared_width(y, 0, layer) for y in levels]
        if not any(ratios):
            continue
        if cuts.union.ovals or total(ratios[0], -ratios[2]):
            raise Undefined(section.shape.name, "shear", _NO_SHARE)
        a, b, c = (cuts.flow(slopes, y) for y in levels)
        shares.append(ratios[1] * (high - low) * total(2 * a, -b, 2 * c) / 3)  # exact for a cubic
    return total(*shares)


def _oriented(region: Region, axis: Axis) -> Region:
    return region.transformed(SWAP) if axis == "z" else region


def width(
    section: Section,
    level: float,
    axis: Axis = "y",
    part: str | None = None,
    layer: int | None = None,
    across: float | None = None,
) -> float:
    """Return the width t at a level.

    Where the width jumps, take the side of the part, the layer or the point `across`, or else the
    narrow side. Between materials side by side, take that of the part or the layer, or else of the
    stiffest.
    """
    cuts = _cuts(section, axis)
    region = cuts.union if layer is None else cuts.regions[layer]
    if part is not None:
        region, layer = _oriented(part_region(section, part), axis), part_layer(section, part)
    sides = cuts.sides_in(region, level)
    if not sides and part is not None and across is None:
        raise Undefined(section.shape.name, "tau_shear", _OUTSIDE)
    if across is not None and cuts.is_placed:
        sides = cuts.sides_in(region, level, across) or sides
    web = section.shape.plain_web if axis == "y" and part in (None, "web") else None
    if web:
        is_over_it = across is None or cuts.sides_in(cuts.union, 0.0, across)
        reach = ROUNDED_TABLE * float(web.length) if is_over_it else -cuts.union.noise
        if abs(level) <= web.length / 2 + reach:
            return web.thickness
    return cuts.width(level, sides[0] if len(sides) == 1 else 0, layer)


def tau_at_level(
    section: Section,
    forces: Forces,
    level: float,
    axis: Axis = "y",
    part: str | None = None,
    layer: int | None = None,
) -> float:
    """Return the magnitude of τ = VQ/It, with t as `width` gives it."""
    cuts, slopes = _cuts_without_gap(section, axis), _slopes(section, forces, axis)
    return cuts.at(slopes, level, width(section, level, axis, part, layer)).tau


def peak(section: Section, layer: int, forces: Forces, axis: Axis = "y") -> Peak:
    """Return the largest VQ/It in a layer, with its level and the width there."""
    shear, other = (forces.V, forces.V_xz) if axis == "y" else (forces.V_xz, forces.V)
    cuts = _cuts_without_gap(section, axis)
    if other and section.couples_planes:
        return cuts.peak(layer, _slopes(section, forces, axis))
    if layer not in cuts.unit_peaks:
        slopes = _slopes(section, Forces(V=1.0) if axis == "y" else Forces(V_xz=1.0), axis)
        if section.is_round and (len(section.layers) == 1 or is_tube(section, layer)):
            cuts.unit_peaks[layer] = cuts.at(slopes, 0.0, cuts.width(0.0, 1, layer))
        else:
            cuts.unit_peaks[layer] = cuts.peak(layer, slopes)
    unit = cuts.unit_peaks[layer]
    return unit._replace(tau=abs(shear) * unit.tau)


def peak_at_a_slope(section: Section, layer: int, axis: Axis) -> Peak | None:
    """Return the peak for a unit shear force, if the outline slopes there.

    τ follows the outline, so the cut then gives only a component of it.
    """
    found = peak(section, layer, Forces(V=1.0) if axis == "y" else Forces(V_xz=1.0), axis)
    lean = _cuts(section, axis).regions[layer].steepest_lean(found.level)
    return found if lean > _NEARLY_UPRIGHT else None


def is_shared(section: Section, axis: Axis) -> bool:
    """Return whether some cut crosses more than one material."""
    cuts = _cuts(section, axis)
    return any(len(cuts.layers_at(level, 1)) > 1 for level in cuts.union.levels)


def stress_on_cut(
    section: Section,
    forces: Forces,
    level: float,
    axis: Axis,
    part: str | None,
    layer: int,
    across: float,
) -> float:
    """Return τ along the axis on the +x face, at a point of a cut."""
    cuts, t = _cuts_without_gap(section, axis), width(section, level, axis, part, layer, across)
    return -cuts.flow(_slopes(section, forces, axis), level) / t if t > cuts.union.noise else 0.0


def is_tube(section: Section, layer: int) -> bool:
    """Return whether a layer is a ring with a hollow somewhere inside it."""
    rings = section.rings[: layer + 1] if section.is_round else []
    cores = [0.0, *(ring.diameter for ring in rings)]
    return any(ring.bore > core * (1 + SAME_SIZE) for ring, core in zip(rings, cores, strict=False))
