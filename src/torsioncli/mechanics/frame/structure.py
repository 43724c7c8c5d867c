"""A truss or a frame ready to solve: plain SI, checked, and frozen.

It keeps what was typed, so a figure can draw it, and a mistake can be made by `replace`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from torsioncli.mechanics.frame.vectors import Axes, Vector, added, cross, norm, times
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.mechanics.segments import Segment
from torsioncli.numerics.polynomials import Polynomial, scaled

# The six movements of a joint, as `holds` names them.
MOVEMENTS = ("x", "y", "z", "rotation_x", "rotation_y", "rotation_z")
IN_PLANE = ("x", "y", "rotation_z")

MemberKind: TypeAlias = Literal["segment", "bar", "rod"]


class FrameMember(NamedTuple):
    """A segment, which is joined rigidly; or a bar or a rod, which carries axial force alone.

    A rod starts at a fixed anchor, which is none of the frame's points.
    """

    segment: Segment  # its name, points, length, section, heating and misfit
    axes: Axes
    kind: MemberKind = "segment"
    has_area: bool = True  # its area or its EA is known

    @property
    def name(self) -> str:
        return self.segment.name

    @property
    def length(self) -> float:
        return self.segment.length

    @property
    def ends(self) -> tuple[str, str]:
        return self.segment.start, self.segment.end

    @property
    def bends(self) -> bool:
        return self.kind == "segment"


class FramePlace(NamedTuple):
    """A joint; or a distance `s` from the start of a member, with the point there if it has one."""

    point: str | None
    member: str | None = None
    s: float = 0.0


class Hold(NamedTuple):
    """The hold of a support on one movement of its point. Its reaction acts along `direction`."""

    point: str
    movement: str  # one of MOVEMENTS; on an inclined support, in its turned axes
    direction: Vector  # in the global axes
    imposed: float | None = None  # the movement along `direction`, of the support or its spring
    stiffness: float | None = None

    @property
    def is_rotation(self) -> bool:
        return self.movement.startswith("rotation")


class FrameSupport(NamedTuple):
    point: str
    kind: str  # fixed, pin, roller, bearing, fork or guided; "holds", where they are listed
    holds: tuple[Hold, ...]
    incline: float = 0.0  # of its surface, counter-clockwise from x


class Hinge(NamedTuple):
    """A hinge, which frees the bending moments of one segment at a point, or of all there."""

    point: str
    segment: str | None = None


class Load(NamedTuple):
    """A force or a couple at a place: `value` times the unit vector `direction`.

    A couple turns about its direction by the right-hand rule. A torque is a couple that was typed
    about a segment's own x.
    """

    kind: Literal["force", "couple", "torque"]
    place: FramePlace
    direction: Vector  # in the global axes
    value: float
    weight_of: str | None = None  # the bar, if this is half of its weight

    @property
    def vector(self) -> Vector:
        return times(self.direction, self.value)


class LineLoad(NamedTuple):
    """A load per length on one segment, from `start` to `end`, measured from the segment's start.

    A load that was typed over several segments is one of these on each, with the same `entry`.
    """

    kind: Literal["force", "torque"]
    member: str
    start: float
    end: float
    direction: Vector  # in the global axes
    value: float  # at `start`, as typed
    value_end: float | None = None  # None if it is uniform
    curve: Polynomial = ()  # in s − start, where it is not linear
    is_projected: bool = False  # the values are per unit of the projection normal to the load
    entry: int | None = None  # its number under `forces` or `torques`; None for the own weight

    def per_length(self, axes: Axes) -> float:
        """Return the factor that turns its values into a load per length of the segment."""
        return norm(cross(axes.x, self.direction)) if self.is_projected else 1

    def times(self, factor: float) -> "LineLoad":
        return self._replace(
            value=self.value * factor,
            value_end=None if self.value_end is None else self.value_end * factor,
            curve=scaled(self.curve, factor),
        )


@dataclass(frozen=True)
class Frame:
    """A truss or a frame. `members` has the segments, then the bars and the rods, by name."""

    points: Mapping[str, Vector]
    members: Mapping[str, FrameMember]
    supports: tuple[FrameSupport, ...] = ()
    hinges: tuple[Hinge, ...] = ()
    loads: tuple[Load, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    pins: tuple[Pin, ...] = ()

    def of_kind(self, kind: MemberKind) -> list[FrameMember]:
        return [member for member in self.members.values() if member.kind == kind]

    @cached_property
    def is_truss(self) -> bool:
        return not any(member.bends for member in self.members.values())

    @cached_property
    def is_flat(self) -> bool:
        """Tell whether it lies in the xy plane."""
        return not any(z for _, _, z in self.points.values())

    @cached_property
    def is_plane(self) -> bool:
        """Tell whether it lies in the xy plane and stays there, so a joint has three movements."""
        loads: tuple[Load | LineLoad, ...] = (*self.loads, *self.line_loads)
        holds = (hold for support in self.supports for hold in support.holds)
        return self.is_flat and not (
            any(any(d.direction[2:] if d.kind == "force" else d.direction[:2]) for d in loads)
            or any(hold.imposed for hold in holds if hold.movement not in IN_PLANE)
            or any(member.segment.couples_planes for member in self.of_kind("segment"))
        )

    @cached_property
    def holds(self) -> list[Hold]:
        """The holds of all its supports; of a plane frame, only those in its plane."""
        holds = [hold for support in self.supports for hold in support.holds]
        return [hold for hold in holds if hold.movement in IN_PLANE] if self.is_plane else holds

    @cached_property
    def meeting(self) -> dict[str, list[FrameMember]]:
        """The members that end at each point."""
        found: dict[str, list[FrameMember]] = {point: [] for point in self.points}
        for member in self.members.values():
            for point in member.ends:
                if point in found:
                    found[point].append(member)
        return found

    @cached_property
    def _hinges(self) -> set[Hinge]:
        return set(self.hinges)

    def is_hinged(self, member: FrameMember, point: str) -> bool:
        """Tell whether that end of a member carries no bending moment."""
        hinges = self._hinges
        return not member.bends or Hinge(point) in hinges or Hinge(point, member.name) in hinges

    def joined_rigidly(self, point: str) -> list[FrameMember]:
        """List the segments that turn with a joint. With none, the joint has no rotation."""
        return [member for member in self.meeting[point] if not self.is_hinged(member, point)]

    @cached_property
    def typical_length(self) -> float:
        """The mean length of its members, by which forces and moments are compared."""
        return sum(float(member.length) for member in self.members.values()) / len(self.members)

    def position(self, place: FramePlace) -> Vector:
        if place.point in self.points or place.member is None:
            return self.points[place.point or ""]
        member = self.members[place.member]
        if member.kind == "rod":
            back = times(member.axes.x, place.s - member.length)
            return added(self.points[member.segment.end], back)
        return added(self.points[member.segment.start], times(member.axes.x, place.s))

    def with_loads_scaled(self, factor: float) -> "Frame":
        return replace(
            self,
            loads=tuple(load._replace(value=load.value * factor) for load in self.loads),
            line_loads=tuple(load.times(factor) for load in self.line_loads),
        )
