"""The keys of a joint, as typed."""

from collections.abc import Callable
from typing import Literal, Self

from torsioncli.messages import KeyPath
from torsioncli.problem.keys import CaseKeys
from torsioncli.problem.reading.document import Document
from torsioncli.quantities.keys import Keys, Keyword, Text, Texts, described


class FastenerKeys(Keys):
    """Equal bolts, rivets or pins."""

    count: Text | None = described("How many share a centred force.")
    points: list[list[Text]] | None = described("The centre of each, as [x, y].")
    diameter: Text | None = described("Of one fastener, and of its hole.")
    shear_planes: Text | None = described("1 in single shear (the default), 2 in double shear.")


class JointPlateKeys(Keys):
    """The plate that the joint holds."""

    thickness: Text | None = described("The least total thickness that bears one way.")
    width: Text | None = described("Across the force, with the holes.")
    holes: Text | None = described("The number of holes across its critical section.")


class WeldKeys(Keys):
    """A straight fillet weld."""

    start: list[Text] | None = described("One end, as [x, y].", alias="from")
    end: list[Text] | None = described("The other end, as [x, y].", alias="to")
    length: Text | None = described("In place of its ends, under a centred force.")
    throat: Text | None = described("The least thickness of the fillet.")
    leg: Text | None = described("The side of the fillet, which is √2 times its throat.")


class JointKeys(Keys):
    """A group of fasteners or of fillet welds, loaded in its own plane."""

    force: Text | None = described("The magnitude of the force that the joint passes.")
    direction: Keyword[Literal["up", "down", "right", "left"]] | None = described(
        "Which way the force points (default: down)."
    )
    along: Texts | None = described("x, y, or a vector such as [3, -4].")
    at: list[Text] | None = described("Where the force acts, as [x, y] (default: the centroid).")
    moment: Text | None = described("A couple on the joint, counter-clockwise positive.")
    fasteners: FastenerKeys | None = described("The bolts or rivets.")
    plate: JointPlateKeys | None = described("The plate, for its bearing and net stresses.")
    welds: list[WeldKeys] = described("The fillet welds.", default_factory=list)
    tau_adm: Text | None = described("Allowable shear stress in a fastener or on a throat.")
    bearing_adm: Text | None = described("Allowable bearing stress.")
    sigma_adm: Text | None = described("Allowable stress on the net section of the plate.")
    unit: Text | None = described("The unit of coordinates that are bare numbers.")


class JointCaseKeys(CaseKeys):
    """Keys that replace those of the problem; given and answers merge."""

    joint: JointKeys | None = described("A group of bolts, rivets or fillet welds.")

    def completed(self, document: Document, full_path: Callable[[KeyPath], KeyPath]) -> Self:
        """Give a design for the number of fasteners a step of 1, if it has no step."""
        design, fasteners = self.design, self.joint and self.joint.fasteners
        if not design or not fasteners or design.step or self.symbols:
            return self
        if fasteners.count is None or fasteners.count != design.minimize:
            return self
        return self.model_copy(update={"design": design.model_copy(update={"step": "1"})})
