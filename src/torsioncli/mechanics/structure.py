"""A structure ready to solve: plain SI, checked, and frozen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ACTIONS,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    BENDING,
    BENDING_XZ,
    PLANES,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.mechanics.place import Place as Place
from torsioncli.mechanics.segments import Member, Segment
from torsioncli.numerics.scalars import total


class Restraint(NamedTuple):
    """The hold of a support on one freedom: rigid, or through a spring."""

    imposed: float | None = None  # the movement of the support, or of its spring's far end
    stiffness: float | None = None

    def movement(self, reaction: float) -> float:
        """Return the movement of the point that it holds."""
        imposed = 0.0 if self.imposed is None else self.imposed
        return imposed if self.stiffness is None else total(imposed, -reaction / self.stiffness)

    def force(self, movement: float) -> float:
        """The reaction of a spring whose point has moved so far."""
        assert self.stiffness is not None
        return self.stiffness * total(self.movement(0.0), -movement)

    def share(self, whole: "Restraint", reaction: float) -> float:
        """The part that this spring takes of the reaction of a restraint that includes it."""
        unloaded = self.force(whole.movement(0.0))
        if self.stiffness is None or whole.stiffness is None:
            return unloaded
        return total(unloaded, reaction * self.stiffness / whole.stiffness)

    def beside(self, spring: "Restraint | None") -> "Restraint":
        """Combine it with a spring at the same point, as one restraint."""
        if self.stiffness is None or spring is None or spring.stiffness is None:
            return self
        stiffness = self.stiffness + spring.stiffness
        if self.imposed is None and spring.imposed is None:
            return Restraint(None, stiffness)
        return Restraint(total(self.force(0.0), spring.force(0.0)) / stiffness, stiffness)


class Gap(NamedTuple):
    """A movement is free between two stops, which only push. None where there is no stop."""

    freedom: Freedom
    low: float | None
    high: float | None
    stiffness: float | None = None  # of a spring behind the stops
    rods: Restraint | None = None  # the spring that holds the point while the gap is open too
    shift: float = 0.0  # the settlement or the misfit that is in `low` and `high`

    @property
    def is_overrun_at_rest(self) -> bool:
        """Tell whether a stop has been moved so far that it presses with no load."""
        return (self.low is not None and self.low > 0) or (self.high is not None and self.high < 0)


class Support(NamedTuple):
    """A support. Once solved, a gap's freedom is restrained only if closed, or held by rods."""

    point: str
    kind: str
    restraints: Mapping[Freedom, Restraint]
    gap: Gap | None = None
    rods_alone: bool = False  # nothing but rods holds its point along y

    def holds(self, freedom: Freedom) -> bool:
        return freedom in self.restraints

    def may_hold(self, freedom: Freedom) -> bool:
        """Tell whether it holds the freedom, or would once its gap closed."""
        return self.holds(freedom) or self.has_gap_along(freedom)

    def has_gap_along(self, freedom: Freedom) -> bool:
        return self.gap is not None and self.gap.freedom is freedom

    def spring(self, freedom: Freedom) -> float | None:
        """Return the stiffness typed for a freedom. Rods alone have none."""
        if self.gap and self.gap.freedom is freedom:
            return self.gap.stiffness
        return None if self.rods_alone and freedom is ALONG_Y else self.restraint(freedom).stiffness

    def with_restraint(self, freedom: Freedom, restraint: Restraint) -> "Support":
        return self._replace(restraints={**self.restraints, freedom: restraint})

    @property
    def is_of_rods(self) -> bool:
        """Tell whether only rods hold its point."""
        return self.kind == "rod"

    @property
    def is_closed(self) -> bool:
        """Tell whether it has a gap that has closed."""
        gap = self.gap
        return gap is not None and self.restraints.get(gap.freedom) is not gap.rods

    def restraint(self, freedom: Freedom) -> Restraint:
        """Return its hold on a freedom; a plain rigid one, if the freedom is not held."""
        return self.restraints.get(freedom, Restraint())

    @property
    def holds_beside_rods(self) -> bool:
        """Tell whether a support holds the point along y, as well as its rods."""
        is_open = self.gap is not None and self.gap.rods is not None and not self.is_closed
        return not (self.rods_alone or is_open)

    def opened(self) -> "Support":
        """Return it with its gap open. Any rods still hold the point."""
        assert self.gap is not None
        free, rods = self.without(self.gap.freedom), self.gap.rods
        return free.with_restraint(ALONG_Y, rods) if rods else free

    def without(self, freedom: Freedom) -> "Support":
        kept = {other: held for other, held in self.restraints.items() if other is not freedom}
        return self._replace(restraints=kept)


class SupportRod(NamedTuple):
    """A pinned bar along y, from a point to a fixed anchor."""

    point: str
    segment: Segment
    is_above: bool


class Drive(NamedTuple):
    """The way that a gear or a belt presses on its shaft."""

    direction: tuple[float, float]  # (y, z) of the tangential force, or of the belt's pull
    tan_pressure_angle: float | None = None
    tension_ratio: float | None = None

    def forces(self, torque: float, radius: float) -> dict[Freedom, float]:
        """Return the forces that come with the wheel's torque, in the planes that get one."""
        y, z = self.direction
        pull = abs(torque) / radius
        if self.tension_ratio is not None:
            pull *= (self.tension_ratio + 1) / (self.tension_ratio - 1)
        if self.tan_pressure_angle is None:
            return {freedom: pull * part for freedom, part in ((ALONG_Y, y), (ALONG_Z, z)) if part}
        # The mesh lies toward (z, −y) for a positive torque, and the radial force points back.
        radial = torque / radius * self.tan_pressure_angle
        return {ALONG_Y: total(pull * y, -radial * z), ALONG_Z: total(pull * z, radial * y)}


class Constraint(NamedTuple):
    """Gears, a belt or a coupling: φ(second) = ratio · φ(first) + misfit."""

    first: str
    second: str
    kind: str  # external, internal, belt or coupling
    ratio: float
    misfit: float | None = None
    radii: tuple[float, float] | None = None
    teeth: tuple[float, float] | None = None
    passes: tuple[Freedom, ...] = (ABOUT_X,)  # once solved, without that of a gap that is open
    gap: Gap | None = None  # of the second point's movement less the first's
    drive: Drive | None = None  # on the first shaft
    flexibility: float = 0.0  # only while the gaps that close are sought

    @property
    def ends(self) -> tuple[str, str]:
        return self.first, self.second

    @property
    def misfit_freedom(self) -> Freedom:
        return self.gap.freedom if self.gap else ABOUT_X


class Concentration(NamedTuple):
    """Stress concentration factors on one segment, at one of its two points."""

    point: str
    segment: str
    factors: Mapping[Action, float]


@dataclass(frozen=True)
class Structure:
    points: Mapping[str, Place]
    members: tuple[Member, ...]
    supports: tuple[Support, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    hinges: tuple[str, ...] = ()
    loads: tuple[PointLoad, ...] = ()
    distributed: tuple[DistributedLoad, ...] = ()
    concentrations: tuple[Concentration, ...] = ()
    speeds: tuple[float | None, ...] = ()  # of each member
    support_rods: tuple[SupportRod, ...] = ()  # each is also a spring among the supports
    # Internal forces that are stated outright. The lengthwise ones are also among the loads.
    carried: Mapping[Freedom, float] = field(default_factory=dict)
    unknown_slope: float = 0.0  # a stand-in, where a stated shear leaves no elastic curve
    bolts: tuple[BoltCircle, ...] = ()
    keys: tuple[ShaftKey, ...] = ()
    pins: tuple[Pin, ...] = ()

    @property
    def is_flange_alone(self) -> bool:
        """Tell whether it states the torque on some bolts, and gives no shaft."""
        return bool(self.bolts and self.carried) and all(
            segment.section.shape.is_absent for segment in self.segments
        )

    @property
    def has_gaps(self) -> bool:
        return any(s.gap for s in self.supports) or any(c.gap for c in self.constraints)

    @property
    def is_proportional(self) -> bool:
        """Tell whether its stresses go as its loads: with no gap, heating or imposed movement."""
        return not (
            self.has_gaps
            or any(segment.has_initial_strain for segment in self.segments_and_rods)
            or any(held.imposed for s in self.supports for held in s.restraints.values())
            or any(constraint.misfit for constraint in self.constraints)
        )

    @property
    def segments(self) -> list[Segment]:
        if len(self.members) == 1:
            return list(self.members[0].segments)
        return [segment for member in self.members for segment in member.segments]

    @property
    def segments_and_rods(self) -> list[Segment]:
        return [*self.segments, *(rod.segment for rod in self.support_rods)]

    @property
    def fittings(self) -> list[BoltCircle | ShaftKey]:
        return [*self.bolts, *self.keys]

    @property
    def is_one_member(self) -> bool:
        return len(self.members) == 1 and not self.support_rods

    @property
    def is_one_section(self) -> bool:
        """Tell whether its forces are stated for one uniform segment, so that x does not matter."""
        return bool(self.carried) and len(self.segments) == 1 and not self.segments[0].section_end

    @property
    def end_places(self) -> tuple[Place, Place]:
        """The two ends of the first member."""
        first, last = self.members[0].ends
        return self.points[first], self.points[last]

    def loads_on(self, freedom: Freedom) -> list[PointLoad]:
        return [load for load in self.loads if load.freedom is freedom]

    def distributed_on(self, freedom: Freedom) -> list[DistributedLoad]:
        return [load for load in self.distributed if load.freedom is freedom]

    def holding(self, freedom: Freedom) -> list[Support]:
        return [support for support in self.supports if freedom in support.restraints]

    def supports_in(self, action: Action) -> list[Support]:
        """List the supports that hold any freedom of an action."""
        return [support for support in self.supports if any(map(support.holds, action.freedoms))]

    def constraints_on(self, freedom: Freedom) -> list[Constraint]:
        return [constraint for constraint in self.constraints if freedom in constraint.passes]

    @cached_property
    def loaded_members(self) -> dict[Action, set[int]]:
        """The members with a load or an imposed movement, for each action that is present."""
        causes = [(load.freedom, load.place) for load in self.loads]
        causes += [(load.freedom, load.start) for load in self.distributed]
        causes += [
            (freedom, self.points[support.point])
            for support in self.supports
            for freedom, restraint in support.restraints.items()
            if restraint.imposed is not None
        ]
        causes += [
            (support.gap.freedom, self.points[support.point])
            for support in self.supports
            if support.gap and support.gap.is_overrun_at_rest
        ]
        causes += [
            (constraint.misfit_freedom, self.points[constraint.first])
            for constraint in self.constraints
            if constraint.misfit is not None
        ]
        causes += [(ALONG_X, self.points[s.start]) for s in self.segments if s.has_initial_strain]
        causes += [(freedom, Place(0, 0.0)) for freedom in self.carried]
        members: dict[Action, set[int]] = {action: set() for action in ACTIONS}
        for freedom, place in causes:
            members[ACTION_OF[freedom]].add(place.member)
        for member in members[BENDING] ^ members[BENDING_XZ]:
            if any(segment.couples_planes for segment in self.members[member].segments):
                for plane in PLANES:
                    members[plane].add(member)
        return {action: loaded for action, loaded in members.items() if loaded}

    @property
    def actions(self) -> list[Action]:
        """The actions that are present."""
        return list(self.loaded_members)

    @property
    def material_actions(self) -> set[Action]:
        """The actions that strain its materials: a rod is stretched, and a spring's wire twists."""
        of_rods = (AXIAL for _ in self.support_rods)
        of_springs = (TORSION for segment in self.segments_and_rods if segment.spring)
        return {*self.actions, *of_rods, *of_springs}

    @cached_property
    def is_bent(self) -> bool:
        """Tell whether it bends in either plane."""
        return any(map(self.has, PLANES))

    @cached_property
    def has_yield_stress(self) -> bool:
        layers = (layer for segment in self.segments_and_rods for layer in segment.section.layers)
        return any(material.tau_yield or material.sigma_yield for _, material in layers)

    def rods_at(self, support: Support) -> list[SupportRod]:
        return [rod for rod in self.support_rods if rod.point == support.point]

    def sharing(self, support: Support) -> int:
        """Count what shares its reaction along y: its rods, and itself if it holds too."""
        rods = len(self.rods_at(support))
        return rods + (not rods or support.holds_beside_rods)

    def has(self, action: Action) -> bool:
        return action in self.loaded_members
