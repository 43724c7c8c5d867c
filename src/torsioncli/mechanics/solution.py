"""Solve a structure for each action that is present."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

from torsioncli.mechanics.actions import (
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    AXIAL,
    BENDING,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.beams.beam_solver import BeamSolution
from torsioncli.mechanics.beams.planes import solve_planes
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.gaps import gapped, touching_when_held, with_gaps_settled
from torsioncli.mechanics.lengthwise_solver import LengthwiseSolution, at_rest, solve_lengthwise
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.machine_parts.spring_element import SpringElement
from torsioncli.mechanics.mesh import Mesh, Piece, cut
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Member
from torsioncli.mechanics.structure import Constraint, Restraint, Structure, Support, SupportRod
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import total


class Solution(NamedTuple):
    """A solved structure. `structure` has the gaps that close, and the forces of its gears."""

    structure: Structure
    mesh: Mesh
    lengthwise: Mapping[Action, LengthwiseSolution]  # of the actions that are present
    beams: Mapping[Action, BeamSolution]
    elements: list[Element]  # member by member, in order along x
    by_segment: Mapping[str, list[Element]]
    by_point: Mapping[str, list[tuple[Element, float]]]  # the ends of elements that meet there
    support_rods: Sequence[Element] = ()  # also in `by_segment`, but on no member
    elastic: "Solution | None" = None  # where a shaft has yielded: what it would be if none did

    @property
    def elements_and_rods(self) -> list[Element]:
        return [*self.elements, *self.support_rods]

    def carrying(self, *actions: Action) -> list[Element]:
        """List the elements that are solved for any of these actions."""
        return [element for element in self.elements if any(map(element.carries, actions))]

    def constraint_forces(self, action: Action) -> list[tuple[Constraint, tuple[float, float]]]:
        """Pair each constraint with what it applies to its two points."""
        forces = self.lengthwise_for(action).constraint_forces
        return list(zip(self.structure.constraints, forces, strict=True))

    def meeting(self, place: Place) -> list[tuple[Element, float]]:
        """List the elements that reach the x of a place, each with its `s` there."""
        found, tolerance = [], self.structure.members[place.member].tolerance
        for element in (e for e in self.elements if e.start.member == place.member):
            s = float(place.x) - float(element.start.x)
            if abs(s) <= tolerance:
                found.append((element, 0.0))
            elif abs(s - float(element.length)) <= tolerance:
                found.append((element, element.length))
            elif 0 < s < element.length:
                found.append((element, place.x - element.start.x))
        return found

    def movement_at(self, freedom: Freedom, point: str) -> float:
        element, s = self.by_point[point][0]
        return element.movement(freedom, s)

    def across(self, freedom: Freedom, constraint: Constraint) -> float:
        """Return the movement of a constraint's second point, less that of its first."""
        first, second = (self.movement_at(freedom, point) for point in constraint.ends)
        return total(second, -first)

    def lengthwise_for(self, action: Action) -> LengthwiseSolution:
        return self.lengthwise.get(action) or at_rest(self.structure, self.mesh, action)

    def degree(self, action: Action) -> int:
        """Return the degree of static indeterminacy."""
        solved = self.lengthwise.get(action) or self.beams.get(action)
        if solved is None:
            return 0
        supports = self.structure.supports if action is BENDING else ()
        return solved.degree + sum(self.structure.sharing(support) - 1 for support in supports)

    def reactions(self, freedom: Freedom) -> Mapping[str, float]:
        """Return the reaction of each support that holds the freedom, or has a gap along it."""
        action = ACTION_OF[freedom]
        found: Mapping[str, float] = {}
        if action in self.lengthwise:
            found = self.lengthwise[action].reactions
        elif action in self.beams:
            beam = self.beams[action]
            found = beam.forces if freedom is action.freedoms[0] else beam.moments
        return {
            support.point: found.get(support.point, 0.0)
            for support in self.structure.supports
            if support.may_hold(freedom)
        }

    def movement(self, action: Action, point: str) -> float:
        """The twist of a point, or its like in another lengthwise action."""
        return self.lengthwise_for(action).movements[self.mesh.named[point]]

    def reaction_shares(self, action: Action, point: str) -> dict[str, float]:
        """The part of a lengthwise action's reaction that each material takes.

        A load applied on the support itself is split as the materials' rigidities there.
        """
        carried: dict[str, list[float]] = {}
        rigidity: dict[str, float] = {}
        for element, s in self.by_point[point]:
            section, force = element.section(s), element.force(action.freedoms[0], s)
            for layer, (_, material) in enumerate(section.layers):
                share = action.share(section, layer)
                layer_force = share * force
                if action is AXIAL and len(section.layers) > 1:
                    layer_force = element.layer_axial_force(s, layer)
                carried.setdefault(material.name, []).append(layer_force if s else -layer_force)
                layer_rigidity = share * action.rigidity(section)
                rigidity[material.name] = rigidity.get(material.name, 0.0) + layer_rigidity
        reaction = self.lengthwise_for(action).reactions.get(point)
        if reaction is None or len(carried) == 1:
            return dict.fromkeys(carried, 0.0 if reaction is None else reaction)
        direct = total(reaction, *(-force for parts in carried.values() for force in parts))
        whole = sum(rigidity.values())
        return {name: total(*carried[name], direct * rigidity[name] / whole) for name in carried}

    def tooth_force(self, constraint: int) -> float | None:
        """The tangential force between two gears, or a belt's net pull, if the radii are known."""
        radii = self.structure.constraints[constraint].radii
        torque, _ = self.lengthwise_for(TORSION).constraint_forces[constraint]
        return None if radii is None else abs(torque) / radii[0]


def solve(structure: Structure) -> Solution:
    mesh = cut(structure)
    for action in structure.actions:
        if action.is_lengthwise and gapped(structure, action):
            structure = with_contact(structure, mesh, action)
    lengthwise = {
        action: solve_lengthwise(structure, mesh, action)
        for action in structure.actions
        if action.is_lengthwise
    }
    if TORSION in lengthwise:
        structure = _with_tooth_forces(structure, lengthwise[TORSION])
    if structure.has(BENDING) and gapped(structure, BENDING):
        structure = with_contact(structure, mesh, BENDING)
    beams = solve_planes(structure, mesh)
    solution = assembled(structure, mesh, lengthwise, beams)
    _require_layer_shares(solution.elements)
    if not structure.support_rods:
        return solution
    hung = {rod.segment.name: [_rod_element(solution, rod)] for rod in structure.support_rods}
    return solution._replace(
        by_segment={**solution.by_segment, **hung},
        support_rods=[element for (element,) in hung.values()],
    )


def with_contact(structure: Structure, mesh: Mesh, action: Action) -> Structure:
    """Put a restraint at each gap of this action that closes."""
    return with_gaps_settled(structure, action, partial(_across_gaps, mesh, action))


def undecided_gaps(solution: Solution) -> list[str]:
    """Name the open gaps that could as well take a share of the load, on a rigid part."""
    structure = solution.structure
    if not any(element.is_rigid for element in solution.elements):
        return []
    return [
        point
        for action in structure.actions
        if gapped(structure, action)
        for point in touching_when_held(
            structure, action, partial(_across_gaps, solution.mesh, action)
        )
    ]


def _across_gaps(mesh: Mesh, action: Action, structure: Structure) -> list[tuple[float, float]]:
    """The movement across each gap, and the force that it applies."""
    freedom = action.freedoms[0]
    if action.is_lengthwise:
        solution = assembled(
            structure, mesh, {action: solve_lengthwise(structure, mesh, action)}, {}
        )
    else:
        solution = assembled(structure, mesh, {}, solve_planes(structure, mesh))

    reactions, readings = solution.reactions(freedom), []
    for holder in gapped(structure, action):
        if isinstance(holder, Support):
            movement, force = solution.movement_at(freedom, holder.point), reactions[holder.point]
            if holder.gap and holder.gap.rods:
                force = total(force, -holder.gap.rods.force(movement))
            readings.append((movement, force))
        else:
            _, (_, force) = solution.constraint_forces(action)[structure.constraints.index(holder)]
            readings.append((solution.across(freedom, holder), force))
    return readings


def _with_tooth_forces(structure: Structure, torsion: LengthwiseSolution) -> Structure:
    """The forces of a pair of gears follow from its torque, so they are loads only now."""
    loads = [
        PointLoad(freedom, structure.points[point], sign * force, cause="mesh")
        for pair, (torque, _) in zip(structure.constraints, torsion.constraint_forces, strict=True)
        if pair.drive and pair.radii
        for freedom, force in pair.drive.forces(torque, pair.radii[0]).items()
        for point, sign in ((pair.first, 1), (pair.second, -1))
    ]
    if not loads:
        return structure
    typed = (load for load in structure.loads if load.cause != "mesh")
    return replace(structure, loads=(*typed, *loads))


def _rod_element(solution: Solution, rod: SupportRod) -> Element:
    """Solve a rod alone, fixed at its anchor, under its part of the reaction."""
    structure = solution.structure
    force = solution.reactions(ALONG_Y).get(rod.point, 0.0)  # a mistake may have left it out
    for support in structure.holding(ALONG_Y):
        if support.point == rod.point and structure.sharing(support) > 1:
            force = known(rod_spring([rod]).share(support.restraints[ALONG_Y], force))
    segment = rod.segment
    points = {
        name: Place(0, x, name) for name, x in ((segment.start, 0.0), (segment.end, segment.length))
    }
    alone = Structure(
        points,
        (Member(tuple(points), (segment,), 0.0),),
        (Support(segment.start, "pin", {ALONG_X: Restraint()}),),
        loads=(PointLoad(ALONG_X, points[segment.end], force if rod.is_above else 0.0 - force),),
    )
    return solve(alone).elements[0]


def rod_spring(rods: Sequence[SupportRod]) -> Restraint:
    """The rods at one point, as one spring along y."""
    springs = []
    for rod in rods:
        piece = Piece(rod.segment, 0, 1, 0.0, rod.segment.length)
        stiffness = 1 / piece.flexibility(AXIAL)
        slack = piece.free_movement(AXIAL, piece.length)
        imposed = 0.0 - slack if rod.is_above else slack
        springs.append(Restraint(imposed if rod.segment.has_initial_strain else None, stiffness))
    return reduce(Restraint.beside, springs)


def assembled(
    structure: Structure,
    mesh: Mesh,
    lengthwise: Mapping[Action, LengthwiseSolution],
    beams: Mapping[Action, BeamSolution],
) -> Solution:
    factors: dict[tuple[str | None, str], Mapping[Action, float]] = {
        (k.point, k.segment): k.factors for k in structure.concentrations
    }
    elements = []
    by_segment: dict[str, list[Element]] = {}
    by_point: dict[str, list[tuple[Element, float]]] = {}
    for pieces in mesh.pieces:
        for piece in pieces:
            start, end, name = (
                mesh.stations[piece.start],
                mesh.stations[piece.end],
                piece.segment.name,
            )
            near = factors.get((start.point, name), {})
            far = factors.get((end.point, name), {})
            element = (SpringElement if piece.segment.spring else Element)(
                piece,
                start,
                end,
                {action: solved.states[piece] for action, solved in lengthwise.items()},
                {
                    action: beam.states[piece]
                    for action, beam in beams.items()
                    if piece in beam.states
                },
                {action: (near.get(action, 1.0), far.get(action, 1.0)) for action in (*near, *far)},
            )
            elements.append(element)
            by_segment.setdefault(name, []).append(element)
            for place, s in ((start, 0.0), (end, piece.length)):
                if place.point is not None:
                    by_point.setdefault(place.point, []).append((element, s))
    return Solution(structure, mesh, lengthwise, beams, elements, by_segment, by_point)


def _require_layer_shares(elements: list[Element]) -> None:
    """Raise `Missing` unless each layer's share is known, as their moduli do not cancel."""
    layered = dict.fromkeys(
        (element.segment.section, action)
        for element in elements
        if len(element.segment.section.layers) > 1
        for action in (*element.lengthwise, *element.beams)
    )
    for section, action in layered:
        known(action.share(section, 0))
