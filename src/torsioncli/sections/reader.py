"""The keys that shapes share, and the reader that turns a section's keys into sizes."""

import math
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, Protocol

from torsioncli.messages import Fault, KeyPath, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Keys, Text, described
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.sections.material import Material


class ShapeKeys(Keys):
    shape: Text | None = described("The kind of section (default circle).")
    rotation: Text | None = described("An angle that turns it about +x, from y toward z.")

    @property
    def typed(self) -> dict[str, Any]:
        """The keys that the file gives, with their values."""
        return {key: getattr(self, key) for key in self.model_fields_set}

    @property
    def named_materials(self) -> set[str | None]:
        """The `material` of each solid layer or part; None for one that names none."""
        lists = (value for value in self.typed.values() if isinstance(value, list))
        entries = [vars(entry) for items in lists for entry in items if isinstance(entry, Keys)]
        return {entry.get("material") for entry in entries if not entry.get("hole")}


class OverallKeys(ShapeKeys):
    width: Text | None = described("Overall width.")
    height: Text | None = described("Overall height.")


class SideKeys(ShapeKeys):
    side: Text | None = described("Side of a square or of an equilateral triangle.")


class ValueReader(Protocol):
    """Reads text against the givens. It records a fault and goes on with NaN."""

    faults: list[Fault]

    def quantity(self, text: str) -> Quantity: ...
    def read(self, text: str | None, kind: Kind, path: KeyPath) -> float: ...
    def positive(
        self, text: str | None, kind: Kind, path: KeyPath, *, or_zero: bool = False
    ) -> float: ...
    def absent(self, datum: MissingDatum, typical: float, identity: Hashable) -> float: ...
    def refuse(self, message: str, path: KeyPath, culprit: str = "") -> float: ...
    def warn(self, message: str, path: KeyPath) -> None: ...


class Reader(NamedTuple):
    """A section as typed, or an entry of one of its lists, and where that is in the file."""

    values: ValueReader
    keys: Keys
    path: KeyPath
    owner: tuple[str, str]  # what an absent datum is missing from, as ("segment", "AB")
    material: Material  # the segment's
    find_material: Callable[[str, KeyPath], Material]

    def entry(self, key: str, index: int) -> "Reader":
        return self._replace(keys=getattr(self.keys, key)[index], path=(*self.path, key, index))

    def size(self, key: str, kind: Kind = kinds.SIZE, *, or_zero: bool = False) -> float:
        """Read a required key, whose value must be positive."""
        return self.values.positive(
            getattr(self.keys, key), kind, (*self.path, key), or_zero=or_zero
        )

    def material_named(self, name: str | None) -> Material:
        """Return the material of that name, or the segment's if there is no name."""
        return self.material if name is None else self.find_material(name, (*self.path, "material"))

    def refuse(self, message: str, *path: str | int, culprit: str = "") -> float:
        return self.values.refuse(message, (*self.path, *path), culprit)

    def refuse_both(self, one: str, other: str, key: str) -> float:
        return self.refuse(tr("Give '{one}' or '{other}', not both.", one=one, other=other), key)


def refuse_diameter_sign(
    values: ValueReader, text: str, radius: float, path: KeyPath, key: str
) -> None:
    if not math.isnan(radius) and values.quantity(text).is_diameter:
        values.refuse(tr("Ø marks a diameter, but the key is '{key}'.", key=key), path, text)
