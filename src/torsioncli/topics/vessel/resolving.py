"""From the keys of a vessel to its sizes and loads in SI, or to every fault in them."""

import math
from dataclasses import replace

from torsioncli.messages import InputError, KeyPath, Refusal, listed, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.numerics.scalars import total
from torsioncli.problem.materials import Materials
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.keys import Keys
from torsioncli.sections.material import Material
from torsioncli.topics.element.resolving import show_in_microstrain
from torsioncli.topics.vessel.keys import RingKeys, ShellKeys, VesselKeys, layer_names
from torsioncli.topics.vessel.shell import Layer, Vessel

_PATH = ("vessel",)
_FACES = ("inner", "mean", "outer")
_SIZES = (*(f"{face}_{size}" for face in _FACES for size in ("diameter", "radius")), "thickness")
_RING_SIZES = ("outer_diameter", "outer_radius", "thickness")
CARRIED = {"axial_force": kinds.FORCE, "torque": kinds.TORQUE, "moment": kinds.MOMENT}
_MOST_LAYERS = 16
_ONLY_FOR_PRESSURES = (1, 100, 133, 1000, 100_000, 101_325)  # Pa, mbar, mmHg, kPa, bar and atm


def vessel_keys(statement: Statement) -> VesselKeys:
    """Return the keys of a case whose topic is the vessel."""
    assert isinstance(statement.keys, VesselKeys)
    return statement.keys


def typed_sizes(entry: Keys) -> list[str]:
    """List the keys of the sizes that a wall or a ring gives."""
    return [key for key in _SIZES if getattr(entry, key, None) is not None]


def resolve(statement: Statement, values: Values) -> Vessel:
    """Read a case. Raises one InputError with every independent fault."""
    keys = vessel_keys(statement)
    if keys.vessel is None:
        example = "vessel: {inner_diameter: 1 m, thickness: 10 mm, pressure: 2 MPa}"
        raise Refusal(tr("Describe the vessel, as in '{example}'.", example=example), _PATH)
    vessel = _Reader(keys, keys.vessel, values).vessel()
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))
    show_in_microstrain(values)
    return vessel


class _Reader:
    def __init__(self, keys: VesselKeys, entry: ShellKeys, values: Values) -> None:
        self.keys, self.entry, self.values = keys, entry, values
        self.is_sphere = entry.shape == "sphere"

    def vessel(self) -> Vessel:
        entry, values = self.entry, self.values
        self.materials = Materials(self.keys, values)
        vessel = self._compound() if entry.layers else self._plain()
        pressure, outer_pressure = map(self._pressure, ("pressure", "outer_pressure"))
        if pressure and vessel.layers[0].is_solid:
            message = tr("A solid shaft has no bore for 'pressure'. Is it 'outer_pressure'?")
            values.refuse(message, (*_PATH, "pressure"))
        if self.keys.temperature_change is not None:
            message = tr(
                "The heating of a vessel is not modelled. For a shrink fit, write α·ΔT·d as the"
                " 'interference'."
            )
            values.refuse(message, ("temperature_change",))
        return self._with_carried(replace(vessel, pressure=pressure, outer_pressure=outer_pressure))

    def _pressure(self, key: str) -> float:
        values, text = self.values, getattr(self.entry, key)
        if text is None:
            return 0.0
        is_first_stress = kinds.STRESS.name not in values.typed_units
        pressure = values.read(text, kinds.STRESS, (*_PATH, key))
        unit = values.typed_units.get(kinds.STRESS.name)
        if is_first_stress and unit and round(unit.factor) in _ONLY_FOR_PRESSURES:
            del values.typed_units[kinds.STRESS.name]  # nobody gives a stress in bar or kPa
        return pressure

    def _plain(self) -> Vessel:
        entry = self.entry
        sizes = self._two_sizes()
        inner, outer, thickness = _wall(sizes)
        culprit = (*_PATH, (typed_sizes(entry) or ["thickness"])[-1])
        is_thin = entry.theory == "thin" or (entry.theory is None and "thickness" in sizes)
        if thickness <= 0:
            message = tr("These sizes leave no wall: from the inside out, each must be larger.")
            self.values.refuse(message, culprit)
        elif inner < 0 or (is_thin and inner == 0):
            self.values.refuse(tr("The wall is so thick that it leaves no bore."), culprit)
        for key in ("ends", "length") if self.is_sphere else ():
            if getattr(entry, key) not in (None, "closed"):
                self.values.refuse(tr("A sphere has no '{key}'.", key=key), (*_PATH, key))
        layer = Layer("", inner, outer, self._material(entry.material, _PATH))
        radius, ends = sizes.get("mean", inner), entry.ends or "closed"
        return Vessel((layer,), radius, thickness, self._length(), self.is_sphere, is_thin, ends)

    def _two_sizes(self) -> dict[str, float]:
        """Read the thickness, and each radius under the name of its face."""
        typed = typed_sizes(self.entry)
        # The thickness is read first, since the first size sets the unit of them all.
        sizes = {key.partition("_")[0]: self._size(self.entry, key, _PATH) for key in typed[::-1]}
        if len(typed) == len(sizes) == 2:
            return sizes
        message = tr(
            "A vessel takes two sizes that fix its wall, such as 'inner_diameter' with 'thickness'"
            " or with 'outer_diameter'."
        )
        if typed:
            message += " " + tr("This one has {keys}.", keys=listed(f"'{key}'" for key in typed))
        self.values.refuse(message, (*_PATH, typed[-1]) if typed[1:] else _PATH)
        return {"inner": math.nan, "outer": math.nan}

    def _size(self, entry: ShellKeys | RingKeys, key: str, path: KeyPath) -> float:
        """Read a thickness or a radius. A diameter is halved."""
        may_be_zero = key.startswith("inner")
        size = self.values.positive(
            getattr(entry, key), kinds.SIZE, (*path, key), or_zero=may_be_zero
        )
        return size / 2 if key.endswith("diameter") else size

    def _compound(self) -> Vessel:
        entry, values = self.entry, self.values
        for key, allowed in (("shape", "cylinder"), ("ends", "open"), ("theory", "thick")):
            if getattr(entry, key) not in (None, allowed):
                message = tr("Layers are thick cylinders with open ends. Remove '{key}'.", key=key)
                values.refuse(message, (*_PATH, key))
        typed = typed_sizes(entry)
        if len(typed) == 1 and typed[0].startswith("inner"):
            radius = self._size(entry, typed[0], _PATH)
        else:
            message = tr(
                "With 'layers', the vessel takes only 'inner_diameter' or 'inner_radius', which is"
                " 0 for a solid shaft. Each layer has its outer size."
            )
            radius = values.refuse(message, (*_PATH, *typed[-1:]))
        if len(entry.layers) > _MOST_LAYERS:
            message = tr("A vessel has at most {count} layers.", count=_MOST_LAYERS)
            raise Refusal(message, (*_PATH, "layers"))
        layers: list[Layer] = []
        for index, name in enumerate(layer_names(entry.layers)):
            path = (*_PATH, "layers", index)
            if any(layer.name == name for layer in layers):
                values.refuse(tr("Two layers are named '{name}'.", name=name), (*path, "name"))
            inner = layers[-1].outer if layers else radius
            layers.append(self._ring(entry.layers[index], name, inner, path))
        thickness = layers[-1].outer - radius
        return Vessel(tuple(layers), radius, thickness, self._length(), ends="open")

    def _ring(self, ring: RingKeys, name: str, inner: float, path: KeyPath) -> Layer:
        values, typed = self.values, typed_sizes(ring)
        if len(typed) == 1:
            size = self._size(ring, typed[0], path)
            outer = inner + size if ring.thickness is not None else size
            if total(outer, -inner) <= 0:
                message = tr("These sizes leave no wall: from the inside out, each must be larger.")
                values.refuse(message, (*path, typed[0]))
        else:
            choices = listed((f"'{key}'" for key in _RING_SIZES), either=True)
            outer = values.refuse(tr("A layer takes one of {keys}.", keys=choices), path)
        interference = 0.0
        if ring.interference is not None:
            interference = self._interference(ring.interference, (*path, "interference"))
        if ring.material is None and self.entry.material is not None:
            material = self._material(self.entry.material, _PATH)
        else:
            material = self._material(ring.material, path)
        return Layer(name, inner, outer, material, interference)

    def _interference(self, text: str, path: KeyPath) -> float:
        values = self.values
        if path[-2] == 0:
            message = tr(
                "The first layer has no ring inside it. Put 'interference' on the outer ring of"
                " the fit."
            )
            return values.refuse(message, path)
        interference = values.read(text, kinds.DEFLECTION, path)
        if interference < 0:
            message = tr(
                "An interference is positive. A clearance between the rings is not modelled."
            )
            return values.refuse(message, path, text)
        return interference

    def _material(self, name: str | None, path: KeyPath) -> Material:
        return self.materials.of_body(name, (*path, "material"))

    def _length(self) -> float:
        if self.entry.length is None:
            return self.values.absent(MissingDatum("length", "problem", "vessel", _PATH), 1.0, None)
        return self.values.positive(self.entry.length, kinds.LENGTH, (*_PATH, "length"))

    def _with_carried(self, vessel: Vessel) -> Vessel:
        entry, values, path = self.keys.carries, self.values, ("carries",)
        if entry is None:
            return vessel
        forces = {
            key: values.read(text, kind, (*path, key))
            for key, kind in CARRIED.items()
            if (text := getattr(entry, key)) is not None
        }
        if not forces:
            message = tr("State an internal force, as in 'carries: {{torque: 5 kN*m}}'.")
            values.refuse(message, path)
        elif vessel.is_sphere or vessel.is_compound:
            values.refuse(tr("'carries' is for a cylinder of one layer."), path)
        elif vessel.ends == "held" and "axial_force" in forces:
            message = tr("Held ends take any axial force themselves. Remove it, or 'ends: held'.")
            values.refuse(message, (*path, "axial_force"))
        axial_force, torque, moment = (forces.get(key, 0.0) for key in CARRIED)
        return replace(vessel, axial_force=axial_force, torque=torque, moment=moment)


def _wall(sizes: dict[str, float]) -> tuple[float, float, float]:
    """Return the inner radius, the outer radius and the thickness, from any two sizes."""
    if "thickness" in sizes:
        thickness = sizes["thickness"]
    elif "mean" not in sizes:
        thickness = total(sizes["outer"], -sizes["inner"])
    elif "inner" in sizes:
        thickness = 2 * total(sizes["mean"], -sizes["inner"])
    else:
        thickness = 2 * total(sizes["outer"], -sizes["mean"])
    if "inner" in sizes:
        inner = sizes["inner"]
    elif "mean" in sizes:
        inner = total(sizes["mean"], -thickness / 2)
    else:
        inner = total(sizes["outer"], -thickness)
    return inner, sizes["outer"] if "outer" in sizes else inner + thickness, thickness
