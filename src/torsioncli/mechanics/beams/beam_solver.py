"""The beam solver: the three-moment equation, with fixed ends, hinges, tapers and springs.

Supports and hinges divide a beam into spans and overhangs. Statics gives each span's moment as
if it were simply supported, and linear equations give the moments at the junctions and the
movements of springs, of guides and of unsupported hinges.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.actions import CROSS_RIGIDITY, Action, Freedom
from torsioncli.mechanics.beams.beam_equations import Equations, Reaction, Unknowns
from torsioncli.mechanics.beams.beam_statics import Beam, Scales
from torsioncli.mechanics.beams.elastic_curve import (
    Curvature,
    Tangent,
    elastic_curve,
    rotation,
    weighted,
)
from torsioncli.mechanics.failures import Mechanism, RigidLoop
from torsioncli.mechanics.mesh import Mesh, Piece
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import Missing, MissingDatum, known, known_size, undecided
from torsioncli.numerics.polynomials import Polynomial, value_at
from torsioncli.numerics.scalars import snap

Moments: TypeAlias = Mapping[Piece, Polynomial]

_LEVEL = 1e-5  # of how far a part has sunk


class BendingState(NamedTuple):
    """The state of one piece: M(s), and the slope and deflection at its start."""

    moment: Polynomial = (0.0,)
    slope: float = 0.0
    deflection: float = 0.0
    scales: Scales = Scales()
    curvature: Curvature = ()
    shear: Polynomial = ()  # only where it is stated outright, and so is not dM/dx
    # At an end, by `s != 0`, as the equations gave them: the polynomials lose a very small value.
    end_movements: Mapping[tuple[Freedom, bool], float] = {}
    end_moments: Mapping[bool, float] = {}


class BeamSolution(NamedTuple):
    states: Mapping[Piece, BendingState]  # of the members that are loaded in this plane
    forces: Mapping[str, float]  # reactions
    moments: Mapping[str, float]
    degree: int


def solve_beam(
    structure: Structure, mesh: Mesh, action: Action, other_plane: Moments | None = None
) -> BeamSolution:
    """Solve one plane. `other_plane` has the moments of the pieces that couple the planes."""
    forces, moments = (
        {support.point: 0.0 for support in structure.holding(freedom)}
        for freedom in action.freedoms
    )
    applied = [mesh.gathered(structure.loads_on(freedom)) for freedom in action.freedoms]
    states: dict[Piece, BendingState] = {}
    degree = 0
    for member in sorted(structure.loaded_members.get(action, ())):
        beam = Beam(structure, mesh, action, mesh.pieces[member], *applied)
        try:
            beam.refuse_mechanism()
        except Mechanism:
            is_coupled = any(piece.segment.couples_planes for piece in beam.pieces)
            if beam.is_loaded or beam.guides or not is_coupled:
                raise
            # Only the other plane curves it, and nothing fixes where it lies in this one.
            loose = undecided(1.0, Missing(MissingDatum(action.name, "loose", beam.names[0])))
            states |= unsupported(beam.pieces, action, (0.0, 0.0), other_plane or {}, loose)
            continue
        states |= _Compatibility(beam, other_plane or {}).solve(forces, moments)
        degree += beam.degree
    return BeamSolution(states, forces, moments, degree)


def curvature_of(piece: Piece, action: Action, moment: Polynomial, other: Moments) -> Curvature:
    in_plane = (moment, action.rigidity)
    return (in_plane, (other[piece], CROSS_RIGIDITY)) if piece in other else (in_plane,)


def unsupported(
    pieces: Sequence[Piece],
    action: Action,
    forces: tuple[float, float],
    other: Moments,
    start: float,
) -> dict[Piece, BendingState]:
    """Solve pieces under one V and M all along. `start` is v and v′ at the first point."""
    shear, moment = forces
    curvatures = [curvature_of(piece, action, (moment,), other) for piece in pieces]
    curve = elastic_curve(pieces, curvatures, {0: start}, {0: start})
    return {
        piece: BendingState((moment, 0.0), *tangent, Scales(), curvature, (shear,))
        for piece, curvature, tangent in zip(pieces, curvatures, curve, strict=False)
    }


class _EndMoment(NamedTuple):
    """The moment at one end of a span: a constant, plus an unknown if it has one."""

    constant: float
    unknown: int | None = None

    def value(self, unknowns: Sequence[float]) -> float:
        return self.constant if self.unknown is None else self.constant + unknowns[self.unknown]


class _Compatibility:
    """An unknown moment's equation is continuity of slope; a guide's or free hinge's is ΣF = 0."""

    def __init__(self, beam: Beam, other_plane: Moments) -> None:
        self.beam, self.other_plane = beam, other_plane
        self.left, self.right = beam.overhangs()
        lefts, rights, self.count = self._end_moments()
        self.spans = list(zip(pairwise(beam.junctions), rights, lefts[1:], strict=False))
        self.unpropped = [node for node in beam.junctions if node not in beam.propped]
        self.springs = [
            (node, freedom)
            for node, support in beam.supports.items()
            for freedom in beam.action.freedoms
            if support.restraint(freedom).stiffness is not None
        ]

    def solve(
        self, forces: dict[str, float], moments: dict[str, float]
    ) -> dict[Piece, BendingState]:
        """Add this beam's reactions to `forces` and `moments`, and return its pieces' states."""
        beam = self.beam
        unknowns = Unknowns([], [], [])
        if self.count + len(self.unpropped):
            unknowns = self._equations().solve()
        diagram, scales = beam.without_round_off(self._diagram(unknowns.moments))
        springs = dict(zip(self.springs, unknowns.springs, strict=False))
        deflections = dict(zip(self.unpropped, unknowns.deflections, strict=True))
        slopes: dict[int, float] = {}
        for node, support in beam.supports.items():
            force, couple = beam.reactions(diagram, node)
            for freedom, by_statics, reactions, movements in (
                (beam.across, snap(force, scales.shear), forces, deflections),
                (beam.turning, snap(couple, scales.moment), moments, slopes),
            ):
                if (node, freedom) in springs:
                    reactions[support.point], movements[node] = springs[node, freedom]
                elif support.holds(freedom):
                    reactions[support.point] = known(by_statics)
                    movements[node] = support.restraints[freedom].movement(known(by_statics))
        beam.check_equilibrium(forces, moments, scales)

        curvatures = [self._curvature(index, moment) for index, moment in enumerate(diagram)]
        curve = elastic_curve(
            beam.pieces, curvatures, *self._anchors(curvatures, deflections, slopes)
        )
        states = [
            BendingState(diagram[i], *curve[i], of_part, curvatures[i])
            for i, of_part in enumerate(self._with_movements(scales, curve, curvatures))
        ]
        self._keep_end_values(states, unknowns.moments, deflections, slopes)
        return dict(zip(beam.pieces, states, strict=True))

    def _anchors(
        self, curvatures: list[Curvature], deflections: dict[int, float], slopes: dict[int, float]
    ) -> tuple[dict[int, float], dict[int, float]]:
        """The deflections and slopes to draw the elastic curve through.

        Where a part sinks on springs far more than it bends, round-off hides the chord of each
        span. Its curve then follows from a slope that is held, or from its outermost chord.
        """
        deflections, slopes, pieces = deflections.copy(), slopes.copy(), self.beam.pieces
        for start, end in self.beam.parts if self.springs else ():
            nodes = [node for node in self.beam.junctions if start <= node <= end]
            sunk = [float(deflections[node]) for node in nodes]
            if max(sunk) - min(sunk) >= _LEVEL * abs(sunk[0]):
                continue
            for node in nodes[1:-1]:
                del deflections[node]
            if (held := next((node for node in nodes if node in slopes), None)) is not None:
                between = range(nodes[0], held)
                turns = (rotation(pieces[i], curvatures[i], pieces[i].length) for i in between)
                slopes[nodes[0]] = slopes[held] - sum(turns)
        return deflections, slopes

    def _with_movements(
        self, scales: Scales, curve: list[Tangent], curvatures: list[Curvature]
    ) -> list[Scales]:
        """The scales of each piece. A part between hinges may move far more than the next."""
        found: list[Scales] = []
        for start, end in self.beam.parts:
            pieces, tangents = self.beam.pieces[start:end], curve[start:end]
            bent = zip(pieces, curvatures[start:end], strict=True)
            turns = [rotation(p, k, s) for p, k in bent for s in (p.length / 2, p.length)]
            slope = max(map(known_size, (*(tangent.slope for tangent in tangents), *turns)))
            reach = max(known_size(piece.length) for piece in pieces)
            deflection = max(slope * reach, *(known_size(t.deflection) for t in tangents))
            found += [scales._replace(slope=slope, deflection=deflection)] * len(pieces)
        return found

    def _keep_end_values(
        self,
        states: list[BendingState],
        unknowns: Sequence[float],
        deflections: Mapping[int, float],
        slopes: Mapping[int, float],
    ) -> None:
        """Keep the movement of each spring, guide and hinge, and a rotational spring's moment."""
        end_moments = {(start, False): near for (start, _), near, _ in self.spans}
        end_moments |= {(end, True): far for (_, end), _, far in self.spans}
        sliding = ((node, self.beam.across) for node in self.beam.hinges | self.beam.guides)
        for node, freedom in (*self.springs, *sliding):
            turns = freedom is self.beam.turning
            for index, is_far in ((node - 1, True), (node, False)):
                if not 0 <= index < len(states):
                    continue
                state, moved = states[index], (slopes if turns else deflections)[node]
                movements = {**state.end_movements, (freedom, is_far): moved}
                moments = dict(state.end_moments)
                if turns and (node, is_far) in end_moments:
                    moments[is_far] = known(end_moments[node, is_far].value(unknowns))
                states[index] = state._replace(end_movements=movements, end_moments=moments)

    def _curvature(self, index: int, moment: Polynomial) -> Curvature:
        return curvature_of(self.beam.pieces[index], self.beam.action, moment, self.other_plane)

    def _end_moments(self) -> tuple[list[_EndMoment], list[_EndMoment], int]:
        """The moment just left and just right of each junction, and the count of unknowns."""
        beam = self.beam
        before = (
            value_at(self.left[-1], beam.pieces[len(self.left) - 1].length) if self.left else 0.0
        )
        after = self.right[0][0] if self.right else 0.0
        lefts, rights, unknowns = [], [], 0
        for node in beam.junctions:
            is_first, is_last = node == beam.junctions[0], node == beam.junctions[-1]
            couple = beam.couples[node]
            if beam.is_fixed(node):
                left = _EndMoment(before) if is_first else _EndMoment(0.0, unknowns)
                unknowns += not is_first
                right = _EndMoment(after) if is_last else _EndMoment(0.0, unknowns)
                unknowns += not is_last
            elif node in beam.hinges:
                left = right = _EndMoment(0.0)
            elif is_first:
                left, right = _EndMoment(before), _EndMoment(before - couple)
            elif is_last:
                left, right = _EndMoment(after + couple), _EndMoment(after)
            else:
                left, right = _EndMoment(0.0, unknowns), _EndMoment(-couple, unknowns)
                unknowns += 1
            lefts.append(left)
            rights.append(right)
        return lefts, rights, unknowns

    def _diagram(self, unknowns: Sequence[float]) -> list[Polynomial]:
        diagram = list(self.left)
        for (start, end), *ends in self.spans:
            diagram += self.beam.span(start, end, *(moment.value(unknowns) for moment in ends))
        return diagram + self.right

    def _equations(self) -> Equations:
        """Set up ∫ m·κ dx = Σ r·u, for the moment m and the reactions r of each unit unknown."""
        beam, count = self.beam, self.count
        released = self._diagram([0.0] * count)
        flexibilities: list[tuple[int, int, float]] = []
        mismatches: list[list[float]] = [[] for _ in range(count)]
        # For each junction, its force and its couple under each unit unknown.
        unit_reactions = {
            node: [defaultdict[int, float](float) for _ in range(2)] for node in beam.junctions
        }
        for (start, end), *ends in self.spans:
            units = {
                row: (side, beam.unit_moment(start, end, side))
                for side, (_, row) in enumerate(ends)
                if row is not None
            }
            for row, (side, unit) in units.items():
                indices = range(start, end)
                loaded = [self._curvature(index, released[index]) for index in indices]
                mismatches[row] += (-work for work in self._work(start, unit, loaded))
                for column, (_, other) in units.items():
                    curvatures: list[Curvature] = [((m, beam.action.rigidity),) for m in other]
                    flexibilities.append((row, column, sum(self._work(start, unit, curvatures))))
                shear = unit[0][1]
                unit_reactions[start][0][row] += shear
                unit_reactions[end][0][row] -= shear
                unit_reactions[end if side else start][1][row] += 1 if side else -1

        scales = beam.scales(released)

        def reaction(node: int, freedom: Freedom) -> Reaction:
            index = beam.action.freedoms.index(freedom)
            force = snap(beam.reactions(released, node)[index], scales[index])
            return Reaction(force, unit_reactions[node][index])

        for node, support in beam.supports.items():
            for freedom, units_here in zip(beam.action.freedoms, unit_reactions[node], strict=True):
                imposed, stiffness = support.restraint(freedom)
                if imposed is not None and stiffness is None:
                    for row, r in units_here.items():
                        mismatches[row].append(r * imposed)
        unpropped = [reaction(node, beam.across) for node in self.unpropped]
        springs = [(reaction(n, f), beam.supports[n].restraints[f]) for n, f in self.springs]
        equations = Equations(flexibilities, mismatches, unpropped, springs)
        rigid = next((piece.segment for piece in beam.pieces if piece.segment.is_rigid), None)
        if rigid is not None and equations.is_singular:
            raise RigidLoop(beam.action, rigid.start)
        return equations

    def _work(self, start: int, unit: list[Polynomial], curvatures: list[Curvature]) -> list[float]:
        """Return ∫ m·κ over each piece of a span."""
        spanned = zip(self.beam.pieces[start : start + len(unit)], curvatures, unit, strict=True)
        return [weighted(piece, curvature, m, piece.length) for piece, curvature, m in spanned]
