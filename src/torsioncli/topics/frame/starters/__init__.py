"""The files of a truss or a frame for `torsion new`."""

from typing import ClassVar

from torsioncli.messages import marked
from torsioncli.problem.starters import Starters


class FrameStarters(Starters):
    kinds: ClassVar = {
        "truss": marked("A plane truss: bar forces, and the movement of a joint"),
        "portal": marked("A portal frame: reactions, and the diagrams of N, V and M"),
        "crank": marked("A bar bent in space, in bending and torsion"),
    }
