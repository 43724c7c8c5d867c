"""A twisted structure as a network of links, each referred to the first shaft of its train."""

from typing import NamedTuple

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.gaps import gapped
from torsioncli.mechanics.plastic.piece import PlasticPiece
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Segment, Structure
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
    """Whether the structure is of the kind that is followed past yield."""
    return structure.actions == [TORSION] and not gapped(structure, TORSION)


def can_yield(segment: Segment) -> bool:
    """Whether it is round, of known size, and has a `tau_yield`."""
    ends = list(filter(None, (segment.section, segment.section_end)))
    return (
        not segment.is_rigid
        and all(own.is_round and maybe(own.area) is not None for own in ends)
        and any(material.tau_yield is not None for _, material in segment.section.layers)
    )


def branches(elastic: Solution) -> list[Branch]:
    """The elements, the supports, the constraints and the datums, in that order."""
    structure, torsion, node = elastic.structure, elastic.lengthwise[TORSION], elastic.mesh.named
    ratios, ground, found = station_ratios(elastic), len(elastic.mesh.stations), []
    for at in elastic.elements:
        piece, ratio = at.piece, ratios[at.piece.start]
        found.append(
            Branch(
                piece.start,
                piece.end,
                ratio,
                float(at.torque(0.0)) * ratio,
                float(piece.integrate((1.0,), TORSION.rigidity, piece.length)) / ratio**2,
                float(at.gain(TORSION, piece.length)) / ratio,
                PlasticPiece(piece) if can_yield(at.segment) else None,
            )
        )
    for support in structure.holding(ABOUT_X):
        head, stiffness = node[support.point], support.restraint(ABOUT_X).stiffness
        ratio = ratios[head]
        give = 0.0 if stiffness is None else 1 / (float(stiffness) * ratio**2)
        found.append(
            Branch(ground, head, ratio, -float(torsion.reactions[support.point]) * ratio, give)
        )
    for constraint, (torque, _) in zip(
        structure.constraints, torsion.constraint_forces, strict=True
    ):
        if ABOUT_X in constraint.passes:
            tail, head = node[constraint.first], node[constraint.second]
            found.append(Branch(tail, head, ratios[tail], float(torque) * ratios[tail]))
    return found + [Branch(ground, node[point], 1.0, 0.0) for point in torsion.datums]


def station_ratios(solution: Solution) -> list[float]:
    gears = solution.lengthwise[TORSION].gearing
    return [float(gears[station.member].ratio) for station in solution.mesh.stations]


def node_loads(solution: Solution) -> list[float]:
    """A distributed load goes to the end of its piece. The ground, which is last, balances all."""
    ratios, applied = station_ratios(solution), solution.lengthwise[TORSION].applied
    loads = [float(load) * ratio for load, ratio in zip(applied, ratios, strict=True)]
    for at in solution.elements:
        change = float(value_at((0.0, *at.torques[1:]), at.length))
        loads[at.piece.end] -= change * ratios[at.piece.end]
    return [*loads, -sum(loads)]
