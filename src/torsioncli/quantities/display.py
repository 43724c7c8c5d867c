"""Numbers for reading: the units to show them in, and their significant digits."""

import math
from collections.abc import Mapping

from torsioncli.messages import with_decimal_mark
from torsioncli.quantities import kinds, units
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Atoms, Unit, unit, unit_of

_KINDS = ("length", "size", "force", "torque", "stress", "modulus", "power", "weight_density")
SYSTEMS = {
    name: dict(zip(_KINDS, spellings, strict=True))
    for name, spellings in {
        "si": ("m", "mm", "N", "N*m", "MPa", "GPa", "kW", "kN/m^3"),
        "us": ("in", "in", "lb", "lb*in", "psi", "psi", "hp", "lb/in^3"),
        "kgf": ("cm", "cm", "kgf", "kgf*cm", "kgf/cm^2", "kgf/cm^2", "CV", "kgf/m^3"),
        "kn-cm": ("cm", "cm", "kN", "kN*cm", "kN/cm^2", "kN/cm^2", "kW", "kN/m^3"),
    }.items()
}
_US = {"inch", "ft", "pulg", "pie", "lb", "lbf", "kip", "psi", "ksi", "Msi", "plf", "klf"}
_US |= {"pcf", "pci", "pli", "kli", "kcf", "thou"}
_KGF = {"kg", "kgf", "kp", "t", "tf", "Mp", "ksc"}
_STRESS_FOR_MODULUS = {"GPa": "MPa", "Msi": "ksi", "Pa": "MPa"}


def significant(value: float, digits: int = 4) -> str:
    """Round to significant digits. Final zeros are dropped only from a value that is exact."""
    # Halves round up, as books round them: 13.125 is 13.13, whatever its last binary digit.
    value = float(value) * (1 + 10.0 ** -(digits + 9))
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    rounded, power, suffix = float(f"{mantissa}e{exponent}"), int(exponent), ""
    if -4 < power < max(6, digits):
        text = f"{rounded:.{max(digits - 1 - power, 0)}f}"
    else:
        shift = power % 3 if power > 0 else 0  # 42.26e6, as tables of sections have it
        text = f"{float(mantissa) * 10**shift:.{max(digits - 1 - shift, 0)}f}"
        suffix = f"e{power - shift}"
    if "." in text and math.isclose(rounded, value, rel_tol=10.0 ** -max(9, digits + 2)):
        text = text.rstrip("0").rstrip(".")
    return text + suffix


class Display:
    """The units and digits in which results are shown.

    `typed` holds the first unit that the file uses for each kind; `system` overrides it.
    """

    def __init__(
        self,
        typed: Mapping[str, Unit] | None = None,
        system: str | None = None,
        digits: int = 4,
        decimal_comma: bool = False,
    ) -> None:
        self.typed = {} if system else dict(typed or {})
        self.system, self.digits, self.decimal_comma = system, digits, decimal_comma
        self._chosen: dict[Kind, Unit] = {}

    def number(self, value: float, digits: int | None = None) -> str:
        text = significant(value, digits or self.digits)
        return text.replace(".", ",") if self.decimal_comma else with_decimal_mark(text)

    def bare(self, value: float, kind: Kind, digits: int | None = None) -> str:
        """Return the number alone, in the kind's unit."""
        return self.number(float(value) / self.unit(kind).factor, digits)

    def show(
        self, value: float, kind: Kind, typed: Unit | None = None, digits: int | None = None
    ) -> str:
        """Return the number and its unit."""
        if kind.names:
            return kind.names[int(value)]
        shown = self.unit_for(kind, typed)
        label = shown.label if shown.atoms else kind.si
        return f"{self.number(float(value) / shown.factor, digits)} {label}".rstrip()

    def unit_for(self, kind: Kind, typed: Unit | None) -> Unit:
        """Return the unit that a value was typed in, unless a system was asked for."""
        return typed if typed and not self.system else self.unit(kind)

    def unit(self, kind: Kind) -> Unit:
        if kind not in self._chosen:
            self._chosen[kind] = self.typed.get(kind.name) or unit_of(self._derived_atoms(kind))
        return self._chosen[kind]

    def _family(self) -> dict[str, str]:
        order: tuple[str, ...]
        order = ("torque", "force", "moment", "line_force", "stress", "modulus", "size", "length")
        order += ("axial_rigidity", "linear_stiffness", "weight_density")
        first = next((self.typed[name] for name in order if name in self.typed), None)
        names = {name for name, _ in first.atoms} if first else set()
        return SYSTEMS[self.system or ("us" if names & _US else "kgf" if names & _KGF else "si")]

    def _typed_atom(self, dimension: units.Dimension, *names: str) -> Atoms:
        """Return the force or the length inside the first of these kinds that the file uses."""
        for name in names:
            for atom, _ in self.typed[name].atoms if name in self.typed else ():
                if unit_of(((atom, 1),)).dimension == dimension:
                    return ((atom, 1),)
        return ()

    def _power(self, kind: Kind, power: int) -> Atoms:
        return tuple((name, exponent * power) for name, exponent in self.unit(kind).atoms)

    def _derived_atoms(self, kind: Kind) -> Atoms:
        family = self._family()
        default = unit(family.get(kind.name, "")).atoms
        loads = ("force", "torque", "moment", "line_force", "line_torque", "stiffness")
        match kind.name:
            case "length":
                return self._typed_atom(units.LENGTH, "torque", "moment") or default
            case "size":
                return self._typed_atom(units.LENGTH, "inertia", "volume", "area") or default
            case "force":
                return self._typed_atom(units.FORCE, *loads, "linear_stiffness") or default
            case "axial_rigidity":
                return self._power(kinds.FORCE, 1)
            case "linear_stiffness":
                return self._power(kinds.FORCE, 1) + self._power(kinds.DEFLECTION, -1)
            case "temperature":
                degree = unit("degF" if family is SYSTEMS["us"] else "degC").atoms
                return self._typed_atom(units.TEMPERATURE, "expansion") or degree
            case "expansion":
                return self._power(kinds.TEMPERATURE, -1)
            case "torque" | "moment":
                other = self.typed.get("moment") or self.typed.get("torque")
                force = self._typed_atom(units.FORCE, *loads)
                arm = self._typed_atom(units.LENGTH, "line_force", "line_torque", "stiffness")
                length = self._typed_atom(units.LENGTH, "length") or unit(family["length"]).atoms
                arm = arm or length
                if other or not force:
                    return other.atoms if other else unit(family["torque"]).atoms
                is_odd = force + arm in (unit("kN*mm").atoms, unit("MN*mm").atoms)
                return force + (unit("m").atoms if is_odd else arm)
            case "stress":
                return self._stress_atoms() or default
            case "stress_squared" | "stress_cubed":
                return self._power(kinds.STRESS, int(kind.dimension[0]))
            case "energy_density":
                is_si = self.unit(kinds.STRESS).label.endswith("Pa")
                return unit("kJ/m^3").atoms if is_si else self._power(kinds.STRESS, 1)
            case "deflection":
                size = self._power(kinds.SIZE, 1)
                return unit("mm").atoms if size == (("m", 1),) else size
            case "area" | "volume" | "inertia":
                return self._power(kinds.SIZE, int(kind.dimension[1]))
            case "angle" | "shear_strain" | "speed":
                return unit("rpm" if kind is kinds.SPEED else "rad").atoms
            case "inclination":
                return unit("deg").atoms
            case "twist_rate":
                return self._power(kinds.ANGLE, 1) + self._power(kinds.LENGTH, -1)
            case "energy":
                is_si = not {name for name, _ in self.unit(kinds.TORQUE).atoms} & (_US | _KGF)
                in_joules = is_si and self.system != "kn-cm"
                return unit("J").atoms if in_joules else self._power(kinds.TORQUE, 1)
            case "line_torque":
                return self._power(kinds.TORQUE, 1) + self._power(kinds.LENGTH, -1)
            case "stiffness":
                return self._power(kinds.TORQUE, 1) + unit("1/rad").atoms
            case "shear_flow":
                flow = self._power(kinds.FORCE, 1) + self._power(kinds.SIZE, -1)
                return unit("N/mm").atoms if flow == unit("kN/mm").atoms else flow
            case "line_force" | "rigidity" | "curvature":
                force = self._power(kinds.FORCE, 1) if kind.dimension[0] else ()
                return force + self._power(kinds.LENGTH, int(kind.dimension[1]))
        return default

    def _stress_atoms(self) -> Atoms:
        if modulus := self.typed.get("modulus"):
            renamed = _STRESS_FOR_MODULUS.get(modulus.label)
            return unit(renamed).atoms if renamed else modulus.atoms
        by_torque = {"kN·cm": "kN/cm^2", "kip·in": "ksi", "kip·ft": "ksi"}
        return unit(by_torque.get(self.unit(kinds.TORQUE).label, "")).atoms
