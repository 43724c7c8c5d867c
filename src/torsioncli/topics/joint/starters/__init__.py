"""The files of a joint for `torsion new`."""

from typing import ClassVar

from torsioncli.messages import marked
from torsioncli.problem.starters import Starters


class JointStarters(Starters):
    kinds: ClassVar = {
        "joint": marked("A riveted splice: shear, bearing and the net section"),
        "bolt-group": marked("A bracket on bolts, under an eccentric force"),
        "welds": marked("A bracket on fillet welds, and their least size"),
    }
