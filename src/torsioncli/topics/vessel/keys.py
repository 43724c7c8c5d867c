"""The keys of a vessel, as typed. Values stay text here; `resolving` gives them their meaning."""

from typing import Literal

from torsioncli.problem.keys import CaseKeys, temperature_change_key
from torsioncli.quantities.keys import Keys, Keyword, OnUse, Text, described


class RingKeys(Keys):
    """One ring of a compound cylinder."""

    name: Text | None = described("What a query calls it; by default its number from the inside.")
    outer_diameter: Text | None = described("The outer diameter.")
    outer_radius: Text | None = described("The outer radius.")
    thickness: Text | None = described("The thickness of the wall.")
    material: Text | None = described("A name under materials; a lone one is the default.")
    interference: Text | None = described("With the ring inside it, on the diameter.")


class ShellKeys(Keys):
    """A cylinder or a sphere under pressure. Any two sizes give its wall."""

    shape: Keyword[Literal["cylinder", "sphere"]] = described(
        "The shape of the vessel.", default="cylinder"
    )
    inner_diameter: Text | None = described("The inner diameter.")
    inner_radius: Text | None = described("The inner radius.")
    mean_diameter: Text | None = described("The diameter at the middle of the wall.")
    mean_radius: Text | None = described("The radius at the middle of the wall.")
    outer_diameter: Text | None = described("The outer diameter.")
    outer_radius: Text | None = described("The outer radius.")
    thickness: Text | None = described("The thickness of the wall.")
    length: Text | None = described("The length of the cylinder.")
    pressure: Text | None = described("The pressure inside.")
    outer_pressure: Text | None = described("The pressure outside.")
    material: Text | None = described("A name under materials; a lone one is the default.")
    ends: Keyword[Literal["closed", "open", "held"]] | None = described(
        "Closed by default. Open ends take no axial stress, and held ones no axial strain."
    )
    theory: Keyword[Literal["thin", "thick"]] | None = described(
        "By default thin where the thickness is given, and otherwise thick (Lamé)."
    )
    layers: list[OnUse[RingKeys]] = described(
        "Rings from the inside out, after the inner size.", default_factory=list
    )


class WallForceKeys(Keys):
    """The internal forces of a cylinder, beside those of its pressure."""

    axial_force: Text | None = described("Positive in tension.")
    torque: Text | None = described("The internal torque.")
    moment: Text | None = described("The bending moment.")


class VesselKeys(CaseKeys):
    """Keys that replace those of the problem; given and answers merge."""

    vessel: OnUse[ShellKeys] | None = described("A cylinder or a sphere under pressure.")
    carries: OnUse[WallForceKeys] | None = described("The internal forces of the cylinder.")
    temperature_change: Text | None = temperature_change_key()

    def part_names(self) -> list[str]:
        return layer_names(self.vessel.layers) if self.vessel else []


def layer_names(rings: list[RingKeys]) -> list[str]:
    """Name each ring as the file does, or else by its number from the inside."""
    return [ring.name or str(number) for number, ring in enumerate(rings, 1)]
