"""The vessel's files for `torsion new`."""

from typing import ClassVar

from torsioncli.messages import marked
from torsioncli.problem.starters import Starters


class VesselStarters(Starters):
    kinds: ClassVar = {
        "vessel": marked("A thin-walled cylinder under pressure"),
        "shrink-fit": marked("Two thick rings, one shrunk on the other"),
    }
