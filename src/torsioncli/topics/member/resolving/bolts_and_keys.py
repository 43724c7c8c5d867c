"""The bolt circles of flange couplings, and keys."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias, TypeVar

from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import KeyPath, tr
from torsioncli.numerics.absent import MissingDatum, maybe
from torsioncli.numerics.scalars import at_most
from torsioncli.problem.materials import Materials
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import names_in
from torsioncli.sections.material import Material
from torsioncli.sections.reader import refuse_diameter_sign
from torsioncli.topics.member.entry_keys import BoltCircleKeys, ShaftKeyKeys
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.layout import name_is_taken
from torsioncli.topics.member.resolving.loading.loads import LoadReader

_Entry: TypeAlias = BoltCircleKeys | ShaftKeyKeys
_Fitting = TypeVar("_Fitting", BoltCircleKeys, ShaftKeyKeys)
_TYPICAL_SIZE, _TYPICAL_MODULUS = 0.01, 5e10  # for stand-ins
_WHOLE = 1e-9
_MOST = 200  # bolt circles and keys together


def with_bolts_and_keys(
    structure: Structure, keys: MemberKeys, loads: LoadReader, materials: Materials
) -> Structure:
    if not (keys.bolts or keys.keys) or not structure.members:
        return structure
    if len(keys.bolts) + len(keys.keys) > _MOST:
        message = tr("A problem may have at most 200 bolt circles and keys together.")
        loads.values.refuse(message, ("bolts" if keys.bolts else "keys",))
        return structure
    reader = _Reader(structure, keys, loads, materials)
    bolts = [reader.circle(*named) for named in reader.named("bolts", keys.bolts)]
    shaft_keys = [reader.key(*named) for named in reader.named("keys", keys.keys)]
    structure = replace(structure, bolts=tuple(bolts), keys=tuple(shaft_keys))
    if structure.is_flange_alone:  # there is no shaft to name a material for
        warnings = loads.values.warnings
        warnings[:] = [fault for fault in warnings if fault.path != ("segments", 0)]
    return structure


class _Reader:
    def __init__(
        self, structure: Structure, keys: MemberKeys, loads: LoadReader, materials: Materials
    ) -> None:
        self.structure, self.keys, self.loads, self.materials = structure, keys, loads, materials
        self.values, self.places = loads.values, loads.places
        self._taken = {*structure.points, *self.places.layout.paths, *keys.materials}
        self._flanges: list[Place] = []

    def named(
        self, group: str, entries: Sequence[_Fitting]
    ) -> Iterator[tuple[_Fitting, str, KeyPath]]:
        """Name each: bolts_B or key_B by default, with a number where several would share it."""
        stem = "key" if group == "keys" else group
        stems = [f"{stem}_{e.at}" if e.at in self.structure.points else stem for e in entries]
        unnamed = Counter(
            default for default, entry in zip(stems, entries, strict=True) if not entry.name
        )
        seen = Counter[str]()
        for index, (entry, default) in enumerate(zip(entries, stems, strict=True)):
            name = entry.name or default
            path: KeyPath = (group, index)
            if not entry.name and (unnamed[default] > 1 or default in self._taken):
                seen[default] += 1
                name += f"_{seen[default]}"
            if name in self._taken:
                self.values.refuse(name_is_taken(name), (*path, "name"), name)
            elif re.search("[(),;]", name):
                message = tr("A query could not name '{name}'. Leave out ( ) , and ;.", name=name)
                self.values.refuse(message, (*path, "name"), name)
            self._taken.add(name)
            yield entry, name, path

    def circle(self, entry: BoltCircleKeys, name: str, path: KeyPath) -> BoltCircle:
        values, material = self.values, self._material(entry, path)
        places = self._flange(self._place(entry, path))
        if material is None:
            datum = MissingDatum("material", "problem", name, path)
            modulus = values.absent(datum, _TYPICAL_MODULUS, "bolts")
        else:
            modulus = material.shear_modulus
        # Where no circle gives a diameter, the bolts are taken to be alike.
        are_alike = all(other.diameter is None for other in self.keys.bolts)
        diameter = self._size(entry, "diameter", name, path, "bolts" if are_alike else path)
        radius = self._circle_radius(entry, path)
        if (maybe(diameter) or 0.0) >= 2 * radius:
            message = tr("A bolt must be thinner than its circle. Are the diameters swapped?")
            values.refuse(message, (*path, "diameter"))
        return BoltCircle(
            name,
            places,
            self._count(entry.count, (*path, "count")),
            diameter,
            radius,
            modulus,
            entry.material,
            self._allowed(entry, "tau_adm", material, path),
        )

    def key(self, entry: ShaftKeyKeys, name: str, path: KeyPath) -> ShaftKey:
        material, place = self._material(entry, path), self._place(entry, path)
        length, width, height = (
            self._size(entry, key, name, path, path) for key in ("length", "width", "height")
        )
        return ShaftKey(
            name,
            () if place is None or self.keys.carries else (place,),
            length,
            width,
            height,
            self._shaft_diameter(place, path),
            entry.material,
            self._allowed(entry, "tau_adm", material, path),
            self._allowed(entry, "sigma_adm", material, path),
        )

    def _material(self, entry: _Entry, path: KeyPath) -> Material | None:
        if entry.material is None:
            return None
        return self.materials.lookup(entry.material, (*path, "material"))

    def _allowed(
        self, entry: _Entry, key: str, material: Material | None, path: KeyPath
    ) -> float | None:
        """Return the entry's own allowable stress, or else that of its material."""
        if (text := getattr(entry, key)) is not None:
            return self.values.positive(text, kinds.STRESS, (*path, key))
        if material is None:
            return None
        return material.tau_adm if key == "tau_adm" else material.allowed_compression

    def _size(self, entry: _Entry, key: str, name: str, path: KeyPath, identity: object) -> float:
        if (text := getattr(entry, key)) is not None:
            return self.values.positive(text, kinds.SIZE, (*path, key))
        datum = MissingDatum(key, "problem", name, path)
        return self.values.absent(datum, _TYPICAL_SIZE, identity)

    def _count(self, text: str | None, path: KeyPath) -> float:
        """Read the number of bolts: a whole one, unless a design may be searching for it."""
        values = self.values
        if text is None:
            return self.values.lacks("count", "6", path[:-1])
        count = values.positive(text, kinds.NUMBER, path)
        if math.isnan(count) or (self.keys.design and names_in(values.parse(text))):
            return count
        if abs(float(count) - round(count)) > _WHOLE:
            return values.refuse(tr("The number of bolts must be a whole number."), path, text)
        return count

    def _circle_radius(self, entry: BoltCircleKeys, path: KeyPath) -> float:
        values, text = self.values, entry.circle_radius
        if text is None:
            key = (*path, "circle_diameter")
            return values.positive(entry.circle_diameter, kinds.SIZE, key) / 2
        if entry.circle_diameter is not None:
            return values.not_both("circle_diameter", "circle_radius", path)
        path = (*path, "circle_radius")
        radius = values.positive(text, kinds.SIZE, path)
        refuse_diameter_sign(values, text, radius, path, "circle_radius")
        return radius

    def _place(self, entry: _Entry, path: KeyPath) -> Place | None:
        if entry.at is not None:
            return self.loads.place(entry.at, (*path, "at"))
        if self.keys.carries is None:
            self.values.lacks("at", "B", path)
        return None

    def _flange(self, place: Place | None) -> tuple[Place, ...]:
        """The same for all circles at one place. The two ends of a coupling are one."""
        if place is None or self.keys.carries:
            return ()
        for tie in self.structure.constraints:
            if tie.kind == "coupling" and place.point in tie.ends:
                return self.structure.points[tie.first], self.structure.points[tie.second]
        tolerance = self.structure.members[place.member].tolerance
        for other in self._flanges:
            if other.member == place.member and abs(float(other.x) - float(place.x)) <= tolerance:
                return (other,)
        self._flanges.append(place)
        return (place,)

    def _shaft_diameter(self, place: Place | None, path: KeyPath) -> float:
        """Return the diameter at a place, the smaller at a step; with no place, the only one."""
        values = self.values
        if values.faults:
            return math.nan
        if place is None:
            sections = [end for segment in self.structure.segments for end in segment.sections]
        elif self.places.is_doubled(place.member, place.x, place.x):
            message = tr("Segments run side by side here, so it is not clear which has the key.")
            return values.refuse(message, (*path, "at"))
        else:
            sections = self.places.sections_along(place, place)
        diameters = [section.rings[-1].diameter for section in sections if section.is_round]
        if not diameters:
            return values.refuse(tr("A key needs a round shaft, with its diameter."), path)
        if place is None and (len(set(diameters)) > 1 or len(diameters) < len(sections)):
            return self.values.lacks("at", "B", path)
        for diameter in diameters:
            at_most(min(diameters), diameter)
        return min(diameters)
