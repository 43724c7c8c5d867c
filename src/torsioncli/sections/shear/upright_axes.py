"""The upright axes of a turned section, along which it takes its shear force.

A level cut would cross its walls aslant, and VQ/It there is only a component of τ. So the shear
force is resolved along the axes that the section had before its `rotation`, the stresses are
found there, and they are turned back into the member's axes.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from torsioncli.sections.outline import Point, mapped
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shear.wall_flows import WallCut
from torsioncli.sections.stress import Forces
from torsioncli.sections.turned import Turned

_UPRIGHT: WeakKeyDictionary[Section, Section] = WeakKeyDictionary()


class UprightAxes(NamedTuple):
    """The section before it was turned, with T and the shear forces as it sees them."""

    section: Section
    forces: Forces
    turned: Turned

    def to_upright(self, vector: Point) -> Point:
        """Turn a (z, y) vector from the member's axes into the upright ones."""
        return mapped(self.turned.back, vector)

    def to_member(self, vector: Point) -> Point:
        """Turn a (z, y) vector from the upright axes into the member's."""
        return mapped(self.turned.forth, vector)

    def cut_to_member(self, cut: WallCut) -> WallCut:
        moments, direction, at = map(self.to_member, (cut.moments, cut.direction, cut.at))
        return WallCut(moments, cut.thickness, direction, at)


def upright_axes(section: Section, forces: Forces) -> UprightAxes | None:
    """Return the upright axes, or None where level cuts serve, as in a square on its corner."""
    shape = section.shape
    if not (isinstance(shape, Turned) and shape.is_aslant and (forces.V or forces.V_xz)):
        return None
    is_solid_in_one_plane = not shape.walls and not (forces.V and forces.V_xz)
    if shape.by_properties or (
        is_solid_in_one_plane and section.is_symmetric_about("y" if forces.V else "z")
    ):
        return None
    return wall_axes(section, forces)


def wall_axes(section: Section, forces: Forces) -> UprightAxes | None:
    """Return the upright axes at any angle, even a right one, since walls are found in them.

    None if the section is not turned, has no outline, or carries no shear force.
    """
    shape = section.shape
    if not isinstance(shape, Turned) or shape.by_properties or not (forces.V or forces.V_xz):
        return None
    if section not in _UPRIGHT:
        layers = section.layers
        _UPRIGHT[section] = Section(
            [Layer(part.upright if isinstance(part, Turned) else part, m) for part, m in layers]
        )
    across, up = mapped(shape.back, (forces.V_xz, forces.V))
    return UprightAxes(_UPRIGHT[section], Forces(T=forces.T, V=up, V_xz=across), shape)
