"""The member's files for `torsion new`."""

from typing import ClassVar

from torsioncli.messages import marked
from torsioncli.problem.starters import Starters


class MemberStarters(Starters):
    kinds: ClassVar = {
        "shaft": marked("A stepped shaft, fixed at one end"),
        "indeterminate": marked("A shaft fixed at both ends, with two cases"),
        "layered": marked("Two materials bonded together"),
        "power": marked("A motor and its take-offs, at a given speed"),
        "gears": marked("Two shafts and a pair of gears"),
        "design": marked("The least diameter within the limits"),
        "thin-walled": marked("A box and an open section in torsion"),
        "yield": marked("A shaft twisted past yield, and unloaded"),
        "beam": marked("A beam with an overhang"),
        "built-up": marked("A beam of two materials"),
        "combined": marked("Bending with torsion"),
        "bar": marked("A bar between two walls, loaded and heated"),
        "column": marked("A steel column, checked against buckling"),
        "rods": marked("A rigid bar that hangs on two rods"),
        "shear": marked("Shear stress in a timber beam"),
        "two-planes": marked("A shaft bent in two planes by a gear and a belt"),
        "coupling": marked("The bolts and the key of a flange coupling"),
        "springs": marked("Two helical springs, one inside the other"),
        "letters": marked("A problem in letters, with no numbers"),
        "homework": marked("A problem with answers to check"),
    }
