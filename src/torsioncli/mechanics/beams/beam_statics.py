"""Statics of one member in one plane: mechanisms, and the moment along spans and overhangs."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.failures import Mechanism, OutOfEquilibrium
from torsioncli.mechanics.mesh import Mesh, Piece
from torsioncli.mechanics.structure import Structure, Support
from torsioncli.numerics.absent import known
from torsioncli.numerics.polynomials import Polynomial, derivative, integral, value_at
from torsioncli.numerics.scalars import size, snap, total

_OUT_OF_EQUILIBRIUM = 1e-7


class Scales(NamedTuple):
    """The size of each field over a beam, which says what is round-off."""

    shear: float = 0.0
    moment: float = 0.0
    slope: float = 0.0
    deflection: float = 0.0


class Beam:
    """One member in one plane of bending. Node i is the station between pieces i − 1 and i."""

    def __init__(
        self,
        structure: Structure,
        mesh: Mesh,
        action: Action,
        pieces: list[Piece],
        forces: list[float],
        couples: list[float],
    ) -> None:
        stations = [pieces[0].start, *(piece.end for piece in pieces)]
        self.pieces, self.action = pieces, action
        self.across, self.turning = action.freedoms
        self.names = [mesh.stations[station].point or "" for station in stations]
        self.forces = [forces[station] for station in stations]
        self.couples = [couples[station] for station in stations]
        node = {name: index for index, name in enumerate(self.names)}
        self.supports: dict[int, Support] = {
            node[support.point]: support
            for support in structure.supports_in(action)
            if support.point in node
        }
        # A guide holds the slope, and lets the beam slide across its axis.
        self.guides = {n for n, support in self.supports.items() if not support.holds(self.across)}
        self.propped = self.supports.keys() - self.guides
        self.hinges = {node[p] for p in structure.hinges if 0 < node.get(p, 0) < len(pieces)}
        self.junctions = sorted({*self.supports, *self.hinges})
        self.parts = list(pairwise(sorted({0, *self.hinges, len(pieces)})))
        restraints = len(self.propped) + sum(map(self.is_fixed, self.supports))
        self.degree = restraints - 2 - len(self.hinges)

    @property
    def is_loaded(self) -> bool:
        spread = (self.across in piece.loads for piece in self.pieces)
        return any((*self.forces, *self.couples, *spread))

    def refuse_mechanism(self) -> None:
        """Raise unless each part between hinges is held at two places, or at one and in slope."""
        held_nodes = set(self.propped)
        loose: list[tuple[int, int]] = []
        for order in (self.parts, self.parts[::-1]):
            loose = []
            for start, end in order:
                nodes = range(start, end + 1)
                held = [node for node in nodes if node in held_nodes]
                if len(held) > 1 or (held and any(map(self.is_fixed, nodes))):
                    held_nodes |= {start, end}
                else:
                    loose.append((start, end))
        if loose:
            start, end = loose.pop()
            while loose and loose[-1][0] == end:
                end = loose.pop()[1]
            raise Mechanism(self.action, self.names[start], self.names[end])

    def is_fixed(self, node: int) -> bool:
        return node in self.supports and self.supports[node].holds(self.turning)

    def walk(self, start: int, end: int, moment: float, shear: float) -> list[Polynomial]:
        """Return M along the pieces between two nodes, from M and V just after the first."""
        diagram = []
        for index in range(start, end):
            piece = self.pieces[index]
            shears = integral(piece.loads.get(self.across, ()), shear)
            diagram.append(integral(shears, moment))
            moment = value_at(diagram[-1], piece.length) - self.couples[index + 1]
            shear = total(value_at(shears, piece.length), self.forces[index + 1])
        return diagram

    def length(self, start: int, end: int) -> float:
        return sum(piece.length for piece in self.pieces[start:end])

    def _closing(self, diagram: list[Polynomial], end: int) -> tuple[float, float]:
        """Return M and V just before node `end`, where the diagram stops."""
        length = self.pieces[end - 1].length
        return value_at(diagram[-1], length), value_at(derivative(diagram[-1]), length)

    def balanced(self, start: int, end: int, moment: float, shear: float) -> list[Polynomial]:
        """Return M along an overhang, from M and V just before its free end."""
        if start == end:
            return []
        unheld_moment, unheld_shear = self._closing(self.walk(start, end, 0.0, 0.0), end)
        shear = total(shear, -unheld_shear)
        return self.walk(
            start, end, moment - unheld_moment - shear * self.length(start, end), shear
        )

    def span(self, start: int, end: int, at_start: float, at_end: float) -> list[Polynomial]:
        """Return M along a span, from its two end moments."""
        unheld, _ = self._closing(self.walk(start, end, 0.0, 0.0), end)
        shear = (at_end - at_start - unheld) / self.length(start, end)
        return self.walk(start, end, at_start, shear)

    def unit_moment(self, start: int, end: int, side: int) -> list[Polynomial]:
        """The triangle of M in a span that has a unit moment at one end."""
        length, done = self.length(start, end), 0.0
        diagram: list[Polynomial] = []
        for piece in self.pieces[start:end]:
            rising = (done / length, 1 / length)
            diagram.append(rising if side else (1 - rising[0], -rising[1]))
            done += piece.length
        return diagram

    def scales(self, diagram: list[Polynomial]) -> Scales:
        """The size of V and of M. A load that goes straight into a support has no say in them."""
        forces = (force for node, force in enumerate(self.forces) if node not in self.propped)
        couples = (couple for node, couple in enumerate(self.couples) if not self.is_fixed(node))
        shear, moment = max(map(size, forces), default=0.0), max(map(size, couples), default=0.0)
        for piece, polynomial in zip(self.pieces, diagram, strict=True):
            length = size(piece.length)
            terms = [size(c) * length**power for power, c in enumerate(polynomial)]
            moment, shear = max(moment, *terms), max(shear, sum(terms[1:]) / length)
        span = size(self.length(0, len(self.pieces)))
        return Scales(max(shear, moment / span), max(moment, 1e-3 * shear * span))

    def without_round_off(self, diagram: list[Polynomial]) -> tuple[list[Polynomial], Scales]:
        """The diagram without round-off, once it is known not to depend on absent data."""
        shear, moment, *_ = self.scales(diagram)
        settled = [
            (snap(known(m), moment), snap(known(v), shear), *rest) for m, v, *rest in diagram
        ]
        for piece, polynomial in zip(self.pieces, settled, strict=True):
            known(value_at(polynomial, piece.length))
        return settled, Scales(shear, moment)

    def _either_side(
        self, diagram: list[Polynomial], node: int
    ) -> tuple[tuple[float, float], tuple[float, float]]:
        before = self._closing([diagram[node - 1]], node) if node else (0.0, 0.0)
        return before, (diagram[node][0], diagram[node][1]) if node < len(diagram) else (0.0, 0.0)

    def reactions(self, diagram: list[Polynomial], node: int) -> tuple[float, float]:
        """The force and the couple that a node needs beside its loads."""
        (moment_before, shear_before), (moment, shear) = self._either_side(diagram, node)
        return (
            total(shear, -shear_before, -self.forces[node]),
            total(moment_before, -moment, -self.couples[node]),
        )

    def overhangs(self) -> tuple[list[Polynomial], list[Polynomial]]:
        """Return M before the first junction, and after the last."""
        count = len(self.pieces)
        left = self.walk(0, self.junctions[0], -self.couples[0], self.forces[0])
        return left, self.balanced(
            self.junctions[-1], count, self.couples[count], -self.forces[count]
        )

    def check_equilibrium(
        self, forces: Mapping[str, float], moments: Mapping[str, float], scales: Scales
    ) -> None:
        shear = moment = 0.0
        for node, name in enumerate(self.names):
            shear += float(self.forces[node]) + float(forces.get(name, 0.0))
            moment -= float(self.couples[node]) + float(moments.get(name, 0.0))
            if node < len(self.pieces):
                piece = self.pieces[node]
                shears = integral(tuple(map(float, piece.loads.get(self.across, ()))), shear)
                moment = value_at(integral(shears, moment), float(piece.length))
                shear = value_at(shears, float(piece.length))
        lever = size(self.length(0, len(self.pieces)))
        largest = max(scales.shear, *map(size, self.forces), max(map(size, self.couples)) / lever)
        if not max(abs(shear) * lever, abs(moment)) <= _OUT_OF_EQUILIBRIUM * largest * lever:
            raise OutOfEquilibrium
