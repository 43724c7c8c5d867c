"""Why a structure cannot be solved. The layers above put these into words."""

from torsioncli.mechanics.actions import Action


class Unsolvable(Exception):
    pass


class Unbalanced(Unsolvable):
    """A free train has a net load, `excess`, referred to the shaft of `point`."""

    def __init__(self, action: Action, point: str, excess: float) -> None:
        self.action, self.point, self.excess = action, point, excess


class LockedRing(Unsolvable):
    """The tie at this index closes a ring of gears whose ratios disagree."""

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
    """The loads move the member away from every stop. `point` is at the first gap."""

    def __init__(self, point: str) -> None:
        self.point = point


class Collapse(Unsolvable):
    """A shaft gives way at `factor` times the loads."""

    def __init__(self, factor: float) -> None:
        self.factor = factor


class TooManyGaps(Unsolvable):
    """The search for the gaps that close was given up."""


class CoupledPlanes(Unsolvable):
    """The moments in the two planes of an unsymmetric section did not settle."""


class OutOfEquilibrium(Unsolvable):
    """The solution failed its statics check: the data is beyond double precision."""
