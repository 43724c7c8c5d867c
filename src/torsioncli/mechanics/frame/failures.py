"""Why a frame cannot be solved. The topic puts these into words."""

from torsioncli.mechanics.failures import Unsolvable


class CanMove(Unsolvable):
    """These points can move with no member deforming; or can only turn, if `only_turn`."""

    def __init__(self, points: list[str], *, is_whole: bool, only_turn: bool = False) -> None:
        self.points, self.only_turn = points, only_turn
        self.is_whole = is_whole  # it moves as one rigid body, and its loads do not balance


class LeftOpen(Unsolvable):
    """Members that do not deform share a force, and nothing decides how."""

    def __init__(self, member: str, *, is_strained: bool = False) -> None:
        self.member = member
        self.is_strained = is_strained  # heating, misfit or a support would have to deform it
