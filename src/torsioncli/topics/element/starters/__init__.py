"""The files of an element for `torsion new`."""

from typing import ClassVar

from torsioncli.messages import marked
from torsioncli.problem.starters import Starters


class ElementStarters(Starters):
    kinds: ClassVar = {
        "element": marked("Stress at a point, and Mohr's circle"),
        "rosette": marked("Strains and stresses from three gauges"),
    }
