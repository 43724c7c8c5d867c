"""A close-coiled helical spring, which stands in the place of a section."""

import math
from dataclasses import dataclass
from typing import Any, Literal

from torsioncli.messages import tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Keyword, Text, described
from torsioncli.sections.reader import Reader, ShapeKeys
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.custom import Custom

_TYPICAL_TURNS = 10.0  # for a stand-in


class HelixKeys(ShapeKeys):
    wire_diameter: Text | None = described("Diameter of a spring's wire.")
    coil_diameter: Text | None = described("Mean diameter of a spring's coils.")
    turns: Text | None = described("Number of active turns of a spring.")
    correction: Keyword[Literal["none", "shear", "wahl"]] = described(
        "The factor on a spring's stress.", default="none"
    )


@dataclass(frozen=True, kw_only=True)
class Helix(Custom):
    """A helical spring. It has no bar's section, so A, I and J are stand-ins and never shown."""

    name, keys, rank = "helix", HelixKeys, 98  # type: ignore[assignment]
    wire_diameter: float
    coil_diameter: float
    turns: float
    correction: str

    @classmethod
    def read(cls, keys: Any, reader: Reader) -> list[Layer]:
        wire, coil = reader.size("wire_diameter"), reader.size("coil_diameter")
        if wire >= coil:
            message = tr("The wire must be thinner than the mean diameter of the coils.")
            wire = reader.refuse(message, "wire_diameter")
        if keys.rotation is not None:
            reader.refuse(tr("A spring takes no 'rotation'."), "rotation")
        if keys.turns is None:
            datum = MissingDatum("turns", *reader.owner, reader.path)
            turns = reader.values.absent(datum, _TYPICAL_TURNS, reader.path)
        else:
            turns = reader.size("turns", kinds.NUMBER)
        datum = MissingDatum("helix", "helix", reader.owner[1], reader.path)
        blank = vars(Custom.left_out(reader.values, datum, reader.path)) | {"is_left_out": False}
        shape = cls(
            **blank, wire_diameter=wire, coil_diameter=coil, turns=turns, correction=keys.correction
        )
        return [Layer(shape, reader.material)]

    @property
    def index(self) -> float:
        """The spring index, C = D/d."""
        return self.coil_diameter / self.wire_diameter

    @property
    def stress_factor(self) -> float:
        """The factor K on the stress: Wahl's, that for direct shear, or 1."""
        index = self.index
        if self.correction == "wahl":
            return (4 * index - 1) / (4 * index - 4) + 615 / (1000 * index)
        return 1 + 1 / (2 * index) if self.correction == "shear" else 1.0

    @property
    def unit_stress(self) -> float:
        """The τmax under a unit axial force, K·8D/πd³."""
        return self.stress_factor * 8 * self.coil_diameter / (math.pi * self.wire_diameter**3)

    @property
    def volume(self) -> float:
        """The volume of the wire in the active turns."""
        return self.wire_diameter**2 * self.coil_diameter * self.turns * math.pi * math.pi / 4
