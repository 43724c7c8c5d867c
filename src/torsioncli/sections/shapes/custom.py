"""A section that is given by its properties, or not given at all."""

import math
from dataclasses import dataclass
from typing import Self

from torsioncli.messages import listed, marked, tr
from torsioncli.numerics.absent import MissingDatum, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Text, described
from torsioncli.sections.outline import Contour, Point
from torsioncli.sections.reader import Reader, ShapeKeys, ValueReader
from torsioncli.sections.shapes.common.base import Layer, Shape
from torsioncli.sections.undefined import NO_OUTLINE, Undefined
from torsioncli.sections.written import TorsionFormulas, Working

# Each key, its kind, and a typical value for its stand-in.
_PROPERTIES = (
    ("J", kinds.INERTIA, 6e-7),
    ("torsion_modulus", kinds.VOLUME, 2e-5),
    ("I", kinds.INERTIA, 3e-7),
    ("section_modulus", kinds.VOLUME, 1e-5),
    ("area", kinds.AREA, 2e-3),
    ("I_xz", kinds.INERTIA, 2e-7),
    ("section_modulus_xz", kinds.VOLUME, 8e-6),
)
# Each rigidity, its kind, and the modulus and the property whose product it is.
_RIGIDITIES = (
    ("EA", kinds.AXIAL_RIGIDITY, "E", "area"),
    ("EI", kinds.RIGIDITY, "E", "I"),
    ("GJ", kinds.RIGIDITY, "G", "J"),
)
_SAME_RIGIDITY = 1e-6  # a rigidity that is given twice may differ by this fraction


class CustomKeys(ShapeKeys):
    J: Text | None = described("Torsion constant of a custom section.")
    torsion_modulus: Text | None = described("W in tau = T/W.")
    I: Text | None = described("Second moment of area of a custom section.")
    section_modulus: Text | None = described("W in sigma = M/W.")
    area: Text | None = described("Area of a custom section.")
    I_xz: Text | None = described("Second moment of area for bending in the xz plane.")
    section_modulus_xz: Text | None = described("W for bending in the xz plane.")
    EA: Text | None = described("Axial rigidity.")
    EI: Text | None = described("Flexural rigidity in the xy plane.")
    GJ: Text | None = described("Torsional rigidity.")


@dataclass(frozen=True)
class Custom(Shape):
    """A section given by its properties. Each property that is left out is a stand-in."""

    name, keys, rank = "custom", CustomKeys, 99
    theory = marked("{names}: section properties as given.")
    tapers, by_properties, symmetry = False, True, "yz"
    given_torsion_constant: float
    given_torsion_modulus: float
    given_inertia: float
    given_section_modulus: float
    given_area: float
    given_inertia_xz: float
    section_modulus_xz: float
    is_left_out: bool = False
    gives_inertia_xz: bool = False  # a closed form cannot tell from its stand-in

    @classmethod
    def read(cls, keys: CustomKeys, reader: Reader) -> list[Layer]:
        typed = keys.typed
        if not typed.keys() - {"shape", "rotation"}:
            names = listed([row[0] for row in (*_PROPERTIES, *_RIGIDITIES)], either=True)
            reader.refuse(tr("A custom section needs {keys}.", keys=names))
        given = {key: reader.size(key, kind) for key, kind, _ in _PROPERTIES if key in typed}
        moduli = {"E": reader.material.elastic_modulus, "G": reader.material.shear_modulus}
        rigidities = [
            (key, reader.size(key, kind), modulus, property_key)
            for key, kind, modulus, property_key in _RIGIDITIES
            if key in typed
        ]
        for key, rigidity, modulus, property_key in rigidities:
            if property_key not in given:
                continue
            if maybe(moduli[modulus]) is None:
                moduli[modulus] = rigidity / given[property_key]
            elif abs(moduli[modulus] * given[property_key] / rigidity - 1) > _SAME_RIGIDITY:
                message = tr(
                    "'{key}' is not {modulus} times '{property}'. Leave one of them out.",
                    key=key,
                    modulus=modulus,
                    property=property_key,
                )
                reader.refuse(message, key)
        for _, rigidity, modulus, property_key in rigidities:
            given.setdefault(property_key, rigidity / moduli[modulus])
        for key, _, typical in _PROPERTIES:
            if key not in given:
                datum = MissingDatum(key, *reader.owner, reader.path)
                given[key] = reader.values.absent(datum, typical, reader.path)
        J, W, I, S, A, I_xz, S_xz = (given[key] for key, _, _ in _PROPERTIES)
        material = reader.material
        if rigidities:
            material = material._replace(elastic_modulus=moduli["E"], shear_modulus=moduli["G"])
        return [Layer(cls(J, W, I, S, A, I_xz, S_xz, gives_inertia_xz="I_xz" in typed), material)]

    @classmethod
    def left_out(cls, values: ValueReader, datum: MissingDatum, identity: object) -> Self:
        """Return a section of stand-ins. Sections with one `identity` are the same unknown."""
        J, W, I, S, A, I_xz, S_xz = (
            values.absent(datum, typical, (key, identity)) for key, _, typical in _PROPERTIES
        )
        return cls(J, W, I, S, A, I_xz, S_xz, is_left_out=True)

    @property
    def is_absent(self) -> bool:
        return self.is_left_out

    @property
    def outline(self) -> list[Contour]:
        return []

    @property
    def envelope(self) -> None:
        return None

    def inertia_formula(self, page: Working) -> None:
        return None

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        return TorsionFormulas(None)

    @property
    def torsion_constant(self) -> float:
        return self.given_torsion_constant

    @property
    def torsion_modulus(self) -> float:
        return self.given_torsion_modulus

    def torsion_stress(self, point: Point) -> Point:
        raise Undefined(self.name, "tau", NO_OUTLINE)

    @property
    def least_stress_ratio(self) -> float:
        raise Undefined(self.name, "tau_min")

    @property
    def area(self) -> float:
        return self.given_area

    @property
    def centroid(self) -> float:
        return 0.0

    @property
    def inertia(self) -> float:
        return self.given_inertia

    @property
    def inertia_xz(self) -> float:
        return self.given_inertia_xz

    @property
    def section_modulus(self) -> float:
        return self.given_section_modulus

    @property
    def extent(self) -> tuple[float, float]:
        reach = self.given_inertia / self.section_modulus
        return -reach, reach

    def farthest(self, direction: Point) -> Point:
        """Return a corner of the box that the moduli imply, so that |M|/W and |M_xz|/W_xz add."""
        z, y = (math.copysign(1, component) if component else 0.0 for component in direction)
        return z * self.given_inertia_xz / self.section_modulus_xz, y * self.extent[1]
