"""The numbers on a figure of a point."""

from typing import NamedTuple

from torsioncli.formulas.notation import with_degrees
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind


class Labels(NamedTuple):
    """Writes a stress or a strain with no unit, which the caption gives."""

    display: Display
    is_strain: bool = False

    @property
    def kind(self) -> Kind:
        return kinds.STRAIN if self.is_strain else kinds.STRESS

    @property
    def normal(self) -> str:
        return "ε" if self.is_strain else "σ"

    @property
    def axes(self) -> tuple[str, str]:
        return ("ε", "γ/2") if self.is_strain else ("σ", "τ")

    def shear(self, index: str) -> str:
        """Return the symbol of the tensor's shear component."""
        return f"γ{index}/2" if self.is_strain else f"τ{index}"

    def number(self, value: float) -> str:
        return self.display.bare(value, self.kind)

    def named(self, symbol: str, value: float) -> str:
        return f"{symbol} = {self.number(value)}"

    def point(self, name: str, normal: float, shear: float) -> str:
        return f"{name} ({self.number(normal)}; {self.number(shear)})"

    def angle(self, symbol: str, angle: float) -> str:
        return f"{symbol} = {with_degrees(self.display.show(angle, kinds.INCLINATION))}"
