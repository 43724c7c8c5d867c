"""The reasons why a structure cannot be solved. The topic puts them into words."""

from torsioncli.mechanics.actions import Action


class Unsolvable(Exception):
    """The base of these failures, which carry data and no message."""


class Unbalanced(Unsolvable):
    """A bar, a shaft or a train of geared shafts has no support, and its loads do not cancel.

    `excess` is the net force or torque, referred through the gears to the shaft of `point`.
    """

    def __init__(self, action: Action, point: str, excess: float) -> None:
        self.action, self.point, self.excess = action, point, excess


class LockedRing(Unsolvable):
    """A closed ring of gears, belts or couplings cannot turn, because its ratios disagree.

    `constraint` is the index, among the structure's constraints, of the one that closes the ring.
    """

    def __init__(self, constraint: int) -> None:
        self.constraint = constraint


class RigidLoop(Unsolvable):
    """A point is held twice, with nothing elastic between to share the load."""

    def __init__(self, action: Action, point: str) -> None:
        self.action, self.point = action, point


class Mechanism(Unsolvable):
    """The part of a beam between two points can move without bending."""

    def __init__(self, action: Action, start: str, end: str) -> None:
        self.action, self.start, self.end = action, start, end


class Loose(Unsolvable):
    """The loads open every gap, so nothing holds the member. `point` is at the first gap."""

    def __init__(self, point: str) -> None:
        self.point = point


class Collapse(Unsolvable):
    """A shaft becomes fully plastic, and turns freely, at `factor` times the loads."""

    def __init__(self, factor: float) -> None:
        self.factor = factor


class TooManyGaps(Unsolvable):
    """The search for the gaps that close was given up."""


class CoupledPlanes(Unsolvable):
    """The iteration between the two bending planes of an unsymmetric section did not converge."""


class OutOfEquilibrium(Unsolvable):
    """The solution failed its statics check: the data is beyond double precision."""
