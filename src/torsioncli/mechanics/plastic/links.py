"""A twisted structure as a network of links, each referred to the first shaft of its train."""

from typing import NamedTuple

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.gaps import gapped
from torsioncli.mechanics.plastic.piece import PlasticPiece
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.polynomials import value_at


class Branch(NamedTuple):
    """A link in the elastic solution. Its `torque` is at its tail."""

    tail: int
    head: int
    ratio: float
    torque: float
    flexibility: float = 0.0
    twist: float = 0.0
    plastic: PlasticPiece | None = None


def is_twisted_alone(structure: Structure) -> bool:
    """Tell whether the structure is of the kind that is followed past yield."""
    return structure.actions == [TORSION] and not gapped(structure, TORSION)


def can_yield(segment: Segment) -> bool:
    """Tell whether it is round, of known size, and has a `tau_yield`."""

    return (
        not segment.is_rigid
        and all(end.is_round and maybe(end.area) is not None for end in segment.sections)
        and any(material.tau_yield is not None for _, material in segment.section.layers)
    )


def branches(elastic: Solution) -> list[Branch]:
    """The elements, the supports, the constraints and the datums, in that order."""
    structure, torsion, node = elastic.structure, elastic.lengthwise[TORSION], elastic.mesh.named
    ratios, ground, found = station_ratios(elastic), len(elastic.mesh.stations), []
    for element in elastic.elements:
        piece, ratio = element.piece, ratios[element.piece.start]
        found.append(
            Branch(
                piece.start,
                piece.end,
                ratio,
                float(element.torque(0.0)) * ratio,
                float(piece.flexibility(TORSION)) / ratio**2,
                float(element.gain(TORSION, piece.length)) / ratio,
                PlasticPiece(piece) if can_yield(element.segment) else None,
            )
        )
    for support in structure.holding(ABOUT_X):
        head, stiffness = node[support.point], support.restraint(ABOUT_X).stiffness
        ratio = ratios[head]
        give = 0.0 if stiffness is None else 1 / (float(stiffness) * ratio**2)
        found.append(
            Branch(ground, head, ratio, -float(torsion.reactions[support.point]) * ratio, give)
        )
    for constraint, (torque, _) in elastic.constraint_forces(TORSION):
        if ABOUT_X in constraint.passes:
            tail, head = node[constraint.first], node[constraint.second]
            found.append(Branch(tail, head, ratios[tail], float(torque) * ratios[tail]))
    return found + [Branch(ground, node[point], 1.0, 0.0) for point in torsion.datums]


def station_ratios(solution: Solution) -> list[float]:
    gears = solution.lengthwise[TORSION].gearing
    return [float(gears[station.member].ratio) for station in solution.mesh.stations]


def node_loads(solution: Solution) -> list[float]:
    """List each node's load, with a distributed one at its piece's end, and the ground last."""
    ratios, applied = station_ratios(solution), solution.lengthwise[TORSION].applied
    loads = [float(load) * ratio for load, ratio in zip(applied, ratios, strict=True)]
    for element in solution.elements:
        change = float(value_at((0.0, *element.torques[1:]), element.length))
        loads[element.piece.end] -= change * ratios[element.piece.end]
    return [*loads, -sum(loads)]
