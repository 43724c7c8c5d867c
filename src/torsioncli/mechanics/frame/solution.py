"""A solved truss or frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ACTIONS,
    AXIAL,
    SLOPE_XY,
    SLOPE_XZ,
    Action,
    Freedom,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.equilibrium import Equilibrium, State, Unknown
from torsioncli.mechanics.frame.released import Released
from torsioncli.mechanics.frame.spans import FORCES, OTHER_PLANE, EndMovements, components
from torsioncli.mechanics.frame.structure import Frame, FrameMember, Hold
from torsioncli.mechanics.frame.vectors import ZERO, Vector, added, between, norm, times
from torsioncli.mechanics.machine_parts.pins import Pin, largest_force, resultant
from torsioncli.mechanics.mesh import Mesh
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Structure


@dataclass(frozen=True)
class _SideBySide(Structure):
    """The members of a frame, each along its own x, with the actions that the frame has."""

    present: Mapping[Action, set[int]] = field(default_factory=dict)

    @cached_property
    def loaded_members(self) -> dict[Action, set[int]]:
        return dict(self.present)


@dataclass(frozen=True)
class FrameSolution:
    """The forces and movements of a frame. A movement may depend on absent data; no force does."""

    equations: Equilibrium
    state: State  # the final forces: the reactions, and the laws of each member
    movements: Mapping[str, tuple[Vector, Vector]]  # each joint's translation and rotation
    degree: int  # of static indeterminacy
    left_open: tuple[Unknown, ...]  # the redundants that deform nothing

    @property
    def frame(self) -> Frame:
        return self.equations.frame

    @property
    def datums(self) -> Sequence[Hold]:
        """The movements that nothing holds, which are taken as zero."""
        return self.equations.datums

    @cached_property
    def released(self) -> Released:
        """The released structure, with the redundants that a student would choose."""
        return self.releasing(())

    def releasing(self, preferred: Sequence[Unknown]) -> Released:
        """Return the released structure in which these are redundants, as far as they can be."""
        return Released(self.equations, self.state, self.left_open, preferred)

    @cached_property
    def _end_movements(self) -> dict[str, EndMovements]:
        return {name: self._moved(member) for name, member in self.frame.members.items()}

    def _moved(self, member: FrameMember) -> EndMovements:
        ends: list[dict[Freedom, float | None]] = []
        for point in member.ends:
            shift, turn = self.movements.get(point, (ZERO, ZERO))
            ends.append({**components(shift, member.axes, is_couple=False)})
            if member.bends:
                ends[-1] |= components(turn, member.axes, is_couple=True)
            if member.bends and self.frame.is_hinged(member, point):
                ends[-1] |= dict.fromkeys(OTHER_PLANE)
        return {freedom: (ends[0][freedom], ends[1][freedom]) for freedom in ends[0]}

    @cached_property
    def actions(self) -> list[Action]:
        """The actions by which any segment is loaded or moves. A bar has only the axial one."""
        present: set[Action] = set()
        for member in self.frame.of_kind("segment"):
            laws, moved = self.state.laws(member.name), self._end_movements[member.name]
            present.update(ACTION_OF[f] for f, law in laws.items() if any(map(any, law)))
            present.update(ACTION_OF[f] for f, ends in moved.items() if any(ends))
            if member.segment.couples_planes and laws.keys() & OTHER_PLANE:
                present.update(map(ACTION_OF.__getitem__, OTHER_PLANE))
        if not all(member.bends for member in self.frame.members.values()):
            present.add(AXIAL)
        return [action for action in ACTIONS if action in present]

    @cached_property
    def members(self) -> dict[str, Solution]:
        """Each segment, bar and rod as a solved straight member, in its own axes.

        Its `structure` has the loads between its ends, and no supports.
        """
        return {
            name: self.state.loading.span(name).solution(
                self.state.laws(name),
                self._end_movements[name],
                self.actions if member.bends else (AXIAL,),
            )
            for name, member in self.frame.members.items()
        }

    @cached_property
    def side_by_side(self) -> Solution:
        """All the members as one solution, for what reads elements: stresses, checks and tables.

        It has no points, supports or mesh, since the members share no axis.
        """
        by_segment = {name: solved.elements for name, solved in self.members.items()}
        by_point: dict[str, list[tuple[Element, float]]] = {p: [] for p in self.frame.points}
        elements, rods = list[Element](), list[Element]()
        for name, solved in self.members.items():
            is_rod = self.frame.members[name].kind == "rod"
            (rods if is_rod else elements).extend(solved.elements)
            for point, ends in () if is_rod else solved.by_point.items():
                by_point[point] += ends
        members = tuple(solved.structure.members[0] for solved in self.members.values())
        present = {action: set(range(len(members))) for action in self.actions}
        structure, mesh = _SideBySide({}, members, present=present), Mesh([], [], {}, [])
        return Solution(structure, mesh, {}, {}, elements, by_segment, by_point, rods)

    def reaction(self, point: str) -> tuple[Vector, Vector]:
        """Return the force and the couple on the structure, of a point's support and its rods."""
        force, couple = self.state.reaction(point)
        rods = (member for member in self.frame.meeting[point] if member.kind == "rod")
        return added(force, *(self.on_joint(rod, point) for rod in rods)), couple

    def on_joint(self, member: FrameMember, point: str) -> Vector:
        """Return the force that a member applies to the joint at one of its ends."""
        ((element, s),) = self.members[member.name].by_point[point]
        normal, shear, shear_xz = (element.force(freedom, s) for freedom in FORCES)
        at_start = member.axes.to_global((normal, -shear, -shear_xz))
        return at_start if point == member.segment.start else times(at_start, -1)

    def translation(self, element: Element, s: float) -> Vector:
        """Return the global movement at `s` along an element. A bar stays straight."""
        member, point = self.frame.members[element.segment.name], element.place(s).point
        if point is not None and point in self.movements:
            return self.movements[point][0]
        if member.bends:
            u, v, w = (element.movement(freedom, s) for freedom in FORCES)
            return member.axes.to_global((u, v, w))
        start, end = (self.movements.get(point, (ZERO, ZERO))[0] for point in member.ends)
        return added(start, times(between(start, end), s / member.length))

    def rotation(self, element: Element, s: float) -> Vector:
        """Return the global rotation of a segment's section, by the right-hand rule."""
        member, point = self.frame.members[element.segment.name], element.place(s).point
        if point is not None and not self.frame.is_hinged(member, point):
            return self.movements[point][1]
        twist, in_xz, in_xy = (element.movement(f, s) for f in (ABOUT_X, SLOPE_XZ, SLOPE_XY))
        return member.axes.to_global((twist, -in_xz, in_xy))

    def hinge_forces(self, point: str) -> dict[str, float]:
        """Return the resultant force that a hinge passes to each member that it frees."""
        frame = self.frame
        freed = [m for m in frame.meeting[point] if m.bends and frame.is_hinged(m, point)]
        return {m.name: self._end_resultant(m, point) for m in freed or frame.meeting[point]}

    def _end_resultant(self, member: FrameMember, point: str) -> float:
        ((element, s),) = self.members[member.name].by_point[point]
        return resultant([element.force(freedom, s) for freedom in FORCES])

    def pin_force(self, pin: Pin) -> float:
        """Return the force in what a pin is `of`; else the largest of its support's and hinge's."""
        frame, forces = self.frame, []
        if pin.of is not None:
            member = frame.members.get(pin.of)  # a student's slip may have taken it away
            return self._end_resultant(member, pin.point) if member else 0.0
        if any(support.point == pin.point for support in frame.supports):
            forces.append(norm(self.state.reaction(pin.point)[0]))
        if any(hinge.point == pin.point for hinge in frame.hinges):
            forces += self.hinge_forces(pin.point).values()
        return largest_force(forces or [0.0])
