"""The ways in which a member can be strained, as data that the solvers and reports loop over.

A lengthwise action, axial force or torsion, obeys (k·u′)′ = −p and has one freedom. A beam action
obeys EI·v″ = M and has two: the deflection and the slope.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import TypeAlias

from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.section import Section

Rigidity: TypeAlias = Callable[[Section], float]


@dataclass(frozen=True, eq=False)
class Freedom:
    """One movement of a section, and the load that works along it. The names are of queries."""

    movement: str
    force: str  # the internal force
    reaction: str
    movement_kind: Kind
    force_kind: Kind  # also of a point load and a reaction
    per_length: Kind | None = None  # of a distributed load, where there can be one


@dataclass(frozen=True, eq=False)
class Action:
    name: str
    freedoms: tuple[Freedom, ...]
    strain: str  # the query of force over rigidity
    letters: str  # of the rigidity
    rigidity: Rigidity
    share: Callable[[Section, int], float]  # of the internal force that one layer takes

    @cached_property
    def is_lengthwise(self) -> bool:
        return len(self.freedoms) == 1


ABOUT_X = Freedom("twist", "torque", "reaction", kinds.ANGLE, kinds.TORQUE, kinds.LINE_TORQUE)
ALONG_Y = Freedom(
    "deflection", "shear", "reaction_force", kinds.DEFLECTION, kinds.FORCE, kinds.LINE_FORCE
)
SLOPE_XY = Freedom("slope", "moment", "reaction_moment", kinds.ANGLE, kinds.MOMENT)

ALONG_X = Freedom(
    "displacement", "axial_force", "reaction_axial", kinds.DEFLECTION, kinds.FORCE, kinds.LINE_FORCE
)
ALONG_Z = replace(ALONG_Y, movement="deflection_xz", force="shear_xz", reaction="reaction_force_xz")
SLOPE_XZ = replace(SLOPE_XY, movement="slope_xz", force="moment_xz", reaction="reaction_moment_xz")
# By their names in the global axes. The rotation about y is minus the slope in xz.
GLOBAL_AXES = {
    "x": ALONG_X,
    "y": ALONG_Y,
    "z": ALONG_Z,
    "rotation_x": ABOUT_X,
    "rotation_y": SLOPE_XZ,
    "rotation_z": SLOPE_XY,
}

AXIAL = Action(
    "axial",
    (ALONG_X,),
    "axial_strain",
    "EA",
    attrgetter("axial_rigidity"),
    lambda section, layer: section.axial_share(layer),
)
TORSION = Action(
    "torsion",
    (ABOUT_X,),
    "twist_rate",
    "GJ",
    attrgetter("torsional_rigidity"),
    lambda section, layer: section.torque_share(layer),
)
BENDING = Action(
    "bending",
    (ALONG_Y, SLOPE_XY),
    "curvature",
    "EI",
    attrgetter("flexural_rigidity"),
    lambda section, layer: section.moment_share(layer),
)


def _cross_rigidity(section: Section) -> float:
    """Return it as infinite where a taper passes a section that does not couple the planes."""
    return section.cross_rigidity if section.couples_planes else math.inf


BENDING_XZ = Action(
    "bending_xz",
    (ALONG_Z, SLOPE_XZ),
    "curvature_xz",
    "EI",
    attrgetter("flexural_rigidity_xz"),
    lambda section, layer: section.moment_share_xz(layer),
)
# Where the product of inertia is not zero, a moment also curves the other plane, by M over this.
CROSS_RIGIDITY: Rigidity = _cross_rigidity

PLANES = (BENDING, BENDING_XZ)
ACTIONS = (AXIAL, TORSION, *PLANES)
ACTION_OF = {freedom: action for action in ACTIONS for freedom in action.freedoms}
