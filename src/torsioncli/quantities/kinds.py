"""The kinds of quantity. Two may share a dimension and still be shown in different units."""

from typing import NamedTuple

from torsioncli.messages import marked, tr
from torsioncli.quantities.units import Dimension


class Kind(NamedTuple):
    name: str
    dimension: Dimension
    si: str  # the unit in JSON
    noun: str
    example: str
    angle: int = 0
    names: tuple[str, ...] = ()  # if a value is the index of a name, as that of a profile is


NUMBER = Kind("number", (0, 0, 0), "", marked("a number with no unit"), "0.3")
ANGLE = Kind("angle", (0, 0, 0), "rad", marked("an angle"), "2 deg", 1)
INCLINATION = Kind("inclination", (0, 0, 0), "rad", ANGLE.noun, "30 deg", 1)
SHEAR_STRAIN = Kind("shear_strain", (0, 0, 0), "rad", NUMBER.noun, "0.001")
STRAIN = Kind("strain", (0, 0, 0), "", NUMBER.noun, "400e-6")
LENGTH = Kind("length", (0, 1, 0), "m", marked("a length"), "1.5 m")
SIZE = Kind("size", (0, 1, 0), "m", LENGTH.noun, "50 mm")
DEFLECTION = Kind("deflection", (0, 1, 0), "m", LENGTH.noun, "10 mm")
AREA = Kind("area", (0, 2, 0), "m^2", marked("an area"), "20 cm^2")
VOLUME = Kind("volume", (0, 3, 0), "m^3", marked("a length cubed"), "50 cm^3")
INERTIA = Kind("inertia", (0, 4, 0), "m^4", marked("a length to the fourth power"), "250 cm^4")
FORCE = Kind("force", (1, 0, 0), "N", marked("a force"), "10 kN")
TORQUE = Kind("torque", (1, 1, 0), "N*m", marked("a torque or moment"), "5 kN*m")
MOMENT = Kind("moment", (1, 1, 0), "N*m", TORQUE.noun, "5 kN*m")
ENERGY = Kind("energy", (1, 1, 0), "J", marked("an energy"), "30 J")
STRESS = Kind("stress", (1, -2, 0), "Pa", marked("a stress"), "100 MPa")
MODULUS = Kind("modulus", (1, -2, 0), "Pa", STRESS.noun, "80 GPa")
STRESS_SQUARED = Kind("stress_squared", (2, -4, 0), "Pa^2", marked("a stress squared"), "900 MPa^2")
STRESS_CUBED = Kind("stress_cubed", (3, -6, 0), "Pa^3", marked("a stress cubed"), "8000 MPa^3")
ENERGY_DENSITY = Kind(
    "energy_density", (1, -2, 0), "J/m^3", marked("an energy per volume"), "50 kJ/m^3"
)
LINE_FORCE = Kind("line_force", (1, -1, 0), "N/m", marked("a force per length"), "5 kN/m")
SHEAR_FLOW = Kind("shear_flow", (1, -1, 0), "N/m", LINE_FORCE.noun, "50 N/mm")
LINE_TORQUE = Kind("line_torque", (1, 0, 0), "N*m/m", marked("a torque per length"), "200 N*m/m")
TWIST_RATE = Kind("twist_rate", (0, -1, 0), "rad/m", marked("an angle per length"), "1 deg/m", 1)
CURVATURE = Kind("curvature", (0, -1, 0), "1/m", marked("one over a length"), "0.01 1/m")
STIFFNESS = Kind("stiffness", (1, 1, 0), "N*m/rad", marked("a torque per angle"), "50 kN*m/rad", -1)
RIGIDITY = Kind("rigidity", (1, 2, 0), "N*m^2", marked("a force times an area"), "80 kN*m^2")
POWER = Kind("power", (1, 1, -1), "W", marked("a power"), "12 kW")
SPEED = Kind("speed", (0, 0, -1), "rad/s", marked("a speed of rotation"), "1500 rpm", 1)
LINEAR_STIFFNESS = Kind("linear_stiffness", (1, -1, 0), "N/m", LINE_FORCE.noun, "200 kN/m")
AXIAL_RIGIDITY = Kind("axial_rigidity", (1, 0, 0), "N", FORCE.noun, "40000 kN")
WEIGHT_DENSITY = Kind(
    "weight_density", (1, -3, 0), "N/m^3", marked("a weight per volume"), "77 kN/m^3"
)
TEMPERATURE = Kind(
    "temperature", (0, 0, 0, 1), "kelvin", marked("a change of temperature"), "30 °C"
)
EXPANSION = Kind(
    "expansion",
    (0, 0, 0, -1),
    "1/kelvin",
    marked("a coefficient of thermal expansion"),
    "12e-6 /°C",
)

_USUAL = (
    *(NUMBER, ANGLE, LENGTH, AREA, VOLUME, INERTIA, FORCE, TORQUE, STRESS, LINE_FORCE),
    *(CURVATURE, TWIST_RATE, STIFFNESS, RIGIDITY, POWER, SPEED, TEMPERATURE, EXPANSION),
)


def usual_kind(dimension: Dimension, angle: float = 0) -> Kind:
    """Return the kind that a computed quantity of this dimension most likely is."""
    alike = [kind for kind in _USUAL if kind.dimension == dimension]
    if alike:
        return next((kind for kind in alike if kind.angle == angle), alike[0])
    bases = zip(("N", "m", "s", "kelvin"), dimension, strict=False)
    parts = [(name, power) for name, power in bases if power]
    si = "*".join(name if power == 1 else f"{name}^{power:g}" for name, power in parts)
    return Kind("other_thermal" if dimension[3:] else "other", dimension, si, "", f"1 {si}")


def describe_kind(kind: Kind) -> str:
    return tr(kind.noun) if kind.noun else tr("a quantity in {unit}", unit=kind.si)
