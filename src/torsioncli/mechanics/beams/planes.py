"""The two planes of bending, which an unsymmetric section couples."""

from torsioncli.mechanics.actions import BENDING, BENDING_XZ, PLANES, SLOPE_XY, SLOPE_XZ, Action
from torsioncli.mechanics.beams.beam_solver import BeamSolution, Moments, solve_beam, unsupported
from torsioncli.mechanics.failures import CoupledPlanes
from torsioncli.mechanics.mesh import Mesh, Piece
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.polynomials import value_at
from torsioncli.numerics.scalars import size

_MOST_SWEEPS = 500
_SETTLED = 1e-13


def solve_planes(structure: Structure, mesh: Mesh) -> dict[Action, BeamSolution]:
    planes = [plane for plane in PLANES if structure.has(plane)]
    if not planes:
        return {}
    coupled = [piece for pieces in mesh.pieces for piece in pieces if piece.segment.couples_planes]
    if structure.carried:
        return {plane: _carried(structure, mesh, plane, coupled) for plane in planes}
    if not coupled or len(planes) == 1:
        return {plane: solve_beam(structure, mesh, plane) for plane in planes}
    # Each plane in turn takes the other's moment as an imposed curvature (Gauss–Seidel). One
    # sweep is exact if the beam is determinate, or uniform and held alike in both planes.
    first = solve_beam(structure, mesh, BENDING)
    for _ in range(_MOST_SWEEPS):
        second = solve_beam(structure, mesh, BENDING_XZ, _moments(first, coupled))
        before, first = first, solve_beam(structure, mesh, BENDING, _moments(second, coupled))
        if _agree(before, first, second):
            return {BENDING: first, BENDING_XZ: second}
    raise CoupledPlanes


def _moments(solution: BeamSolution, pieces: list[Piece]) -> Moments:
    return {piece: solution.states[piece].moment for piece in pieces if piece in solution.states}


def _agree(before: BeamSolution, after: BeamSolution, other_plane: BeamSolution) -> bool:
    """The other plane has a say in the scale, since this one may hold only round-off."""
    return all(
        size(value_at(state.moment, s) - value_at(before.states[piece].moment, s))
        <= _SETTLED * max(state.scales.moment, other_plane.states.get(piece, state).scales.moment)
        for piece, state in after.states.items()
        for s in (0.0, piece.length)
    )


def _carried(structure: Structure, mesh: Mesh, plane: Action, coupled: list[Piece]) -> BeamSolution:
    shear, moment = (structure.carried.get(freedom, 0.0) for freedom in plane.freedoms)
    other = structure.carried.get(SLOPE_XZ if plane is BENDING else SLOPE_XY, 0.0)
    others: Moments = dict.fromkeys(coupled, (other,))
    states = unsupported(mesh.pieces[0], plane, (shear, moment), others, structure.unknown_slope)
    return BeamSolution(states, {}, {}, 0)
