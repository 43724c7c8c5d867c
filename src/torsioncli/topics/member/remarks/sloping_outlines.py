"""The note on sections whose sides slope, where VQ/It is less than the true τ."""

from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z
from torsioncli.mechanics.element import Element, segment_names
from torsioncli.mechanics.extremes import candidates, internal_force
from torsioncli.mechanics.stresses import gives_shear_stress
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import Missing
from torsioncli.sections.outline import Axis
from torsioncli.sections.section import Section
from torsioncli.sections.shear.level_shear import peak_at_a_slope
from torsioncli.sections.shear.point_shear import wall_peak
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import Forces


def sloping_outline_notes(elements: list[Element]) -> list[str]:
    names = segment_names(filter(_understates_tau, elements))
    if not names:
        return []
    note = tr(
        "{names}: the outline slopes where τ from V is largest. A level cut gives only the part"
        " of τ along V, so it understates τ there.",
        names=listed(names),
    )
    return [note]


def _understates_tau(element: Element) -> bool:
    section = element.section(0.0)
    if element.is_rigid or section.is_round or section.shape.walls or not section.shape.outline:
        return False
    axes: tuple[Axis, Axis] = ("y", "z")
    try:
        return gives_shear_stress(element) and any(
            any(peak.value for peak in candidates(internal_force(freedom), element))
            and _is_cut_aslant(section, axis)
            for axis, freedom in zip(axes, (ALONG_Y, ALONG_Z), strict=True)
        )
    except Missing:
        return False


def _is_cut_aslant(section: Section, axis: Axis) -> bool:
    """Tell whether a level cut through a sloping side, and no thin wall, gives the largest τ."""
    forces = Forces(V=1.0) if axis == "y" else Forces(V_xz=1.0)
    if turned := upright_axes(section, forces):
        shears: dict[Axis, float] = {"y": turned.forces.V, "z": turned.forces.V_xz}
        return any(_is_cut_aslant(turned.section, along) for along in shears if shears[along])
    return any(
        (peak := peak_at_a_slope(section, layer, axis))
        and not wall_peak(section, layer, forces, peak.tau)
        for layer in range(len(section.layers))
    )
