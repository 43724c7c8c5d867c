"""One member of a frame in its own axes, as a simply supported span with forces at its ends.

Its unknowns are N and T at its start, and the bending moments at both ends. Its loads give the
rest: M(s) = M₀(s) + M_start·(1 − s/L) + M_end·s/L.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    CROSS_RIGIDITY,
    PLANES,
    SLOPE_XY,
    SLOPE_XZ,
    Action,
    Freedom,
)
from torsioncli.mechanics.beams.beam_solver import BeamSolution, BendingState
from torsioncli.mechanics.beams.beam_statics import Scales
from torsioncli.mechanics.beams.elastic_curve import Curvature, deviation, rotation, weighted
from torsioncli.mechanics.frame.structure import FrameMember, LineLoad, Load
from torsioncli.mechanics.frame.vectors import Axes, Vector, plain_if_zero, times
from torsioncli.mechanics.lengthwise_solver import LengthwiseSolution, LengthwiseState
from torsioncli.mechanics.loads import DistributedLoad, PointLoad
from torsioncli.mechanics.mesh import Piece, cut
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.segments import Member
from torsioncli.mechanics.solution import Solution, assembled
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import known_size
from torsioncli.numerics.polynomials import Polynomial, integral, scaled, summed, value_at
from torsioncli.numerics.scalars import size, total

SAME_PLACE = 1e-9  # as a fraction of the member's length
FORCES, COUPLES = (ALONG_X, ALONG_Y, ALONG_Z), (ABOUT_X, SLOPE_XZ, SLOPE_XY)
OTHER_PLANE = {SLOPE_XY: SLOPE_XZ, SLOPE_XZ: SLOPE_XY}


class EndForce(NamedTuple):
    """An unknown of a member: N or T at its start, or a bending moment at one end."""

    member: str
    freedom: Freedom  # ALONG_X, ABOUT_X, SLOPE_XY or SLOPE_XZ
    is_at_end: bool = False


# Each law of a member, as a polynomial along each of its pieces.
Laws: TypeAlias = dict[Freedom, list[Polynomial]]
# The movements of a member's two ends in its own axes. A slope is None at a hinge.
EndMovements: TypeAlias = Mapping[Freedom, tuple[float | None, float | None]]


def direction_of(freedom: Freedom, axes: Axes) -> Vector:
    """Return the global direction of a member's freedom. The slope dw/dx turns about −y."""
    if freedom is SLOPE_XZ:
        return times(axes.y, -1)
    return axes.y if freedom is ALONG_Y else axes.z if freedom in (ALONG_Z, SLOPE_XY) else axes.x


def components(vector: Vector, axes: Axes, *, is_couple: bool) -> dict[Freedom, float]:
    """Resolve a force or a couple, or a movement or a rotation, along a member's freedoms."""
    x, y, z = axes.to_local(vector)
    if is_couple:
        return {ABOUT_X: x, SLOPE_XZ: 0.0 - y, SLOPE_XY: z}
    return {ALONG_X: x, ALONG_Y: y, ALONG_Z: z}


class Span:
    """A member under the loads between its ends. `structure` has those in its own axes."""

    def __init__(
        self, member: FrameMember, loads: Sequence[Load] = (), line_loads: Sequence[LineLoad] = ()
    ) -> None:
        self.member, segment = member, member.segment
        start, end = member.ends
        self._points = {start: Place(0, 0.0, start), end: Place(0, segment.length, end)}
        self.structure = Structure(
            self._points,
            (Member(member.ends, (segment,), SAME_PLACE * float(segment.length)),),
            loads=tuple(part for load in loads for part in self._resolved(load)),
            distributed=tuple(part for load in line_loads for part in self._spread(load)),
        )
        self.mesh = cut(self.structure)
        self.pieces = self.mesh.pieces[0]
        self.load_laws: Laws = {}  # N₀, T₀ and M₀, of the actions that its loads cause
        self.on_joints: list[tuple[str, Freedom, float]] = []  # what its loads pass to its ends
        for action in self.structure.actions if loads or line_loads else ():
            (self._lengthwise if action.is_lengthwise else self._simply_supported)(action)

    def _place(self, s: float) -> Place:
        slack = SAME_PLACE * float(self.member.length)
        ends = (end for end in self._points.values() if abs(float(end.x) - float(s)) <= slack)
        return next(ends, Place(0, s))

    def _resolved(self, load: Load) -> Iterator[PointLoad]:
        parts = components(load.direction, self.member.axes, is_couple=load.kind != "force")
        for freedom, part in parts.items():
            if plain_if_zero(part):
                yield PointLoad(freedom, self._place(load.place.s), load.value * part)

    def _spread(self, load: LineLoad) -> Iterator[DistributedLoad]:
        axes, ends = self.member.axes, (self._place(load.start), self._place(load.end))
        parts = components(load.direction, axes, is_couple=False)
        for freedom, part in (
            {ABOUT_X: parts[ALONG_X]} if load.kind == "torque" else parts
        ).items():
            if plain_if_zero(part):
                typed = DistributedLoad(freedom, *ends, load.value, load.value_end, load.curve)
                yield typed.times(part * load.per_length(axes))

    def _lengthwise(self, action: Action) -> None:
        (freedom,) = action.freedoms
        applied, force, laws = self.mesh.gathered(self.structure.loads_on(freedom)), 0.0, []
        for piece in self.pieces:
            law: Polynomial = (total(force, -applied[piece.start]),)
            if freedom in piece.loads:
                law = integral(scaled(piece.loads[freedom], -1), law[0])
            laws.append(law)
            force = value_at(law, piece.length)
        self.load_laws[freedom] = laws
        passed = total(applied[self.pieces[-1].end], -force)
        self.on_joints.append((self.member.segment.end, freedom, passed))

    def _simply_supported(self, action: Action) -> None:
        across, turning = action.freedoms
        forces, couples = (self.mesh.gathered(self.structure.loads_on(f)) for f in action.freedoms)
        shear, moment, laws = 0.0, 0.0, []
        for piece in self.pieces:
            shears: Polynomial = (total(shear, forces[piece.start]),)
            if across in piece.loads:
                shears = integral(piece.loads[across], shears[0])
            laws.append(integral(shears, total(moment, -couples[piece.start])))
            shear, moment = value_at(shears, piece.length), value_at(laws[-1], piece.length)
        last, (start, end) = self.pieces[-1].end, self.member.ends
        at_start = total(couples[last], -moment) / self.member.length  # leaves no moment at the end
        self.load_laws[turning] = [
            summed(law, (at_start * piece.offset, at_start))
            for piece, law in zip(self.pieces, laws, strict=True)
        ]
        self.on_joints.append((start, across, 0.0 - at_start))
        self.on_joints.append((end, across, total(shear, forces[last], at_start)))

    def unit_law(self, unknown: EndForce, piece: Piece) -> Polynomial:
        """Return the law along a piece when one of its unknowns is 1."""
        if unknown.freedom not in OTHER_PLANE:
            return (1.0,)
        share, rate = piece.offset / self.member.length, 1 / self.member.length
        return (share, rate) if unknown.is_at_end else (1 - share, -rate)

    def laws(self, forces: Mapping[EndForce, float]) -> Laws:
        """Return N, T and the moments, under its loads and these values of its unknowns."""
        laws = dict(self.load_laws)
        for unknown, value in forces.items():
            before = laws.get(unknown.freedom) or [()] * len(self.pieces)
            laws[unknown.freedom] = [
                summed(law, scaled(self.unit_law(unknown, piece), value))
                for piece, law in zip(self.pieces, before, strict=True)
            ]
        return laws

    def curvature(self, laws: Laws, freedom: Freedom, index: int) -> Curvature:
        """Return a strain along one piece, as laws over rigidities: N/EA, T/GJ or M/EI."""
        terms: Curvature = ()
        if freedom in laws:
            terms = ((laws[freedom][index], ACTION_OF[freedom].rigidity),)
        if OTHER_PLANE.get(freedom) in laws and self.member.segment.couples_planes:
            terms = terms or (((0.0,), ACTION_OF[freedom].rigidity),)
            terms += ((laws[OTHER_PLANE[freedom]][index], CROSS_RIGIDITY),)
        return terms

    def deformation(self, unknown: EndForce, laws: Laws) -> float:
        """Return the movement that an unknown works through: ∫ n·N/EA ds, or ∫ m·M/EI ds."""
        works = (
            weighted(piece, strain, self.unit_law(unknown, piece), piece.length)
            for index, piece in enumerate(self.pieces)
            if (strain := self.curvature(laws, unknown.freedom, index))
        )
        return total(*works)

    @cached_property
    def whole(self) -> Piece:
        """The member as one piece."""
        return Piece(self.member.segment, 0, 1, 0.0, self.member.length)

    def flexibility(self, first: EndForce, second: EndForce) -> float:
        """Return the deformation along one unknown when another is 1: L/EA, L/3EI or L/6EI."""
        is_same = first.freedom is second.freedom
        if first.freedom not in OTHER_PLANE:
            return self.whole.flexibility(ACTION_OF[first.freedom]) if is_same else 0.0
        is_coupled = OTHER_PLANE[first.freedom] is second.freedom
        if not (is_same or (is_coupled and self.member.segment.couples_planes)):
            return 0.0
        rigidity = ACTION_OF[first.freedom].rigidity if is_same else CROSS_RIGIDITY
        whole = self.whole.integrate((1.0,), rigidity, self.member.length)
        return whole / (3 if first.is_at_end == second.is_at_end else 6)

    def solution(self, laws: Laws, moved: EndMovements, actions: Collection[Action]) -> Solution:
        """Return it as a solved straight member, with its internal forces and its movements."""
        lengthwise = {a: self._stretched(a, laws, moved) for a in actions if a.is_lengthwise}
        beams = {a: self._bent(a, laws, moved) for a in actions if a in PLANES}
        return assembled(self.structure, self.mesh, lengthwise, beams)

    def _stretched(self, action: Action, laws: Laws, moved: EndMovements) -> LengthwiseSolution:
        (freedom,) = action.freedoms
        near, last = (end or 0.0 for end in moved[freedom])
        states, movements = {}, [near] * len(self.mesh.stations)
        for piece, law in zip(self.pieces, self._or_zero(laws, freedom), strict=True):
            far = last
            if piece is not self.pieces[-1]:
                gain = piece.integrate(law, action.rigidity, piece.length)
                far = total(near, gain, piece.free_movement(action, piece.length))
            states[piece] = LengthwiseState(law, (near, far))
            movements[piece.end] = near = far
        return LengthwiseSolution(states, movements, [], {}, [], 0, [], [])

    def _bent(self, action: Action, laws: Laws, moved: EndMovements) -> BeamSolution:
        across, turning = action.freedoms
        length, moments = self.member.length, self._or_zero(laws, turning)
        deflection, last = (end or 0.0 for end in moved[across])
        slope, last_slope = moved[turning]
        if slope is None:  # from the chord, by the moment-area theorem
            off_chord = self.deformation(EndForce(self.member.name, turning), laws)
            slope = total(total(last, -deflection) / length, -off_chord)
        largest = max(
            size(value_at(law, piece.length * share))
            for piece, law in zip(self.pieces, moments, strict=True)
            for share in (0, 0.5, 1)
        )
        sunk = max(known_size(deflection), known_size(last), known_size(slope) * float(length))
        scales = Scales(largest / float(length), largest, sunk / float(length), sunk)
        states = {}
        for index, (piece, moment) in enumerate(zip(self.pieces, moments, strict=True)):
            curvature = self.curvature(laws, turning, index)
            state = BendingState(moment, slope, deflection, scales, curvature)
            if piece is self.pieces[-1]:
                at_end = {(across, True): last}
                at_end |= {} if last_slope is None else {(turning, True): last_slope}
                state = state._replace(end_movements=at_end)
            else:
                off_tangent = deviation(piece, curvature, piece.length)
                deflection = total(deflection, slope * piece.length, off_tangent)
                slope = total(slope, rotation(piece, curvature, piece.length))
            if not index:
                at_start = {(across, False): state.deflection, (turning, False): state.slope}
                state = state._replace(end_movements={**at_start, **state.end_movements})
            states[piece] = state
        return BeamSolution(states, {}, {}, 0)

    def _or_zero(self, laws: Laws, freedom: Freedom) -> list[Polynomial]:
        none: Polynomial = (0.0, 0.0) if freedom in OTHER_PLANE else (0.0,)
        return laws.get(freedom) or [none] * len(self.pieces)
