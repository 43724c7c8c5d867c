"""The keys of an element, as typed."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from torsioncli.problem.keys import CaseKeys, temperature_change_key
from torsioncli.quantities.keys import Keys, OnUse, Text, described

# The key of each component of a tensor.
STRESS_KEYS = {
    "x": "sigma_x",
    "y": "sigma_y",
    "z": "sigma_z",
    "xy": "tau_xy",
    "xz": "tau_xz",
    "yz": "tau_yz",
}
STRAIN_KEYS = {
    "x": "epsilon_x",
    "y": "epsilon_y",
    "z": "epsilon_z",
    "xy": "gamma_xy",
    "xz": "gamma_xz",
    "yz": "gamma_yz",
}


def _normal_stress() -> Any:
    return described("The normal stress along this axis; tension is positive.")


def _shear_stress() -> Any:
    return described("The shear stress along the second axis, on the positive face of the first.")


def _normal_strain() -> Any:
    return described("The strain along this axis, with its thermal part, such as 350e-6.")


def _shear_strain() -> Any:
    return described("The engineering shear strain: how much the right angle closes.")


def _listed(gauges: Any) -> Any:
    """Take a lone gauge as a list of one."""
    return [gauges] if isinstance(gauges, dict) else gauges


class GaugeKeys(Keys):
    """A strain gauge in the xy plane."""

    angle: Text | None = described("Its angle, counter-clockwise from x.")
    strain: Text | None = described("Its reading, such as 400e-6.")


class BlockKeys(Keys):
    """The sides of a block."""

    x: Text | None = described("The side along this axis.")
    y: Text | None = described("The side along this axis.")
    z: Text | None = described("The side along this axis.")


class ElementKeys(Keys):
    """A component takes its stress or its strain. With neither, its stress is 0."""

    sigma_x: Text | None = _normal_stress()
    sigma_y: Text | None = _normal_stress()
    sigma_z: Text | None = _normal_stress()
    tau_xy: Text | None = _shear_stress()
    tau_xz: Text | None = _shear_stress()
    tau_yz: Text | None = _shear_stress()
    stress: list[list[Text]] | None = described("The 2 × 2 or 3 × 3 matrix of stresses, by rows.")
    unit: Text | None = described("The unit of the stresses that are bare numbers.")
    pressure: Text | None = described("A pressure on every face.")
    epsilon_x: Text | None = _normal_strain()
    epsilon_y: Text | None = _normal_strain()
    epsilon_z: Text | None = _normal_strain()
    gamma_xy: Text | None = _shear_strain()
    gamma_xz: Text | None = _shear_strain()
    gamma_yz: Text | None = _shear_strain()
    gauges: Annotated[list[OnUse[GaugeKeys]], BeforeValidator(_listed)] = described(
        "One for each of the x, y and xy components that is not given.", default_factory=list
    )
    size: OnUse[BlockKeys] | None = described("The sides of a block, for its changes of size.")
    material: Text | None = described("Its material; by default the lone one.")


class ElementCaseKeys(CaseKeys):
    """Keys that replace those of the problem; given and answers merge."""

    element: OnUse[ElementKeys] | None = described("The stresses or strains at a point.")
    temperature_change: Text | None = temperature_change_key()
