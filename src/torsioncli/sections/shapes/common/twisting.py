"""The torsion properties that every shape has."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from torsioncli.messages import marked
from torsioncli.sections.outline import Point
from torsioncli.sections.undefined import NO_SHEAR_CENTRE, Undefined
from torsioncli.sections.written import TorsionFormulas, Working

if TYPE_CHECKING:
    from torsioncli.formulas.expression import Expr

# A wall is thin while its section is this many times as wide. Beyond, errors pass about 12 %.
SLENDERNESS = 5
SAINT_VENANT = marked("{names}: Saint-Venant's exact solution.")


class Plate(NamedTuple):
    """A thin wall in its place, and its shear stress under a unit torque."""

    corners: list[Point]
    stress: float


class Wall(NamedTuple):
    """A thin wall: its mid-line length, and the indices of the cells that it bounds."""

    name: str
    length: float
    thickness: float
    cells: tuple[int, ...] = ()
    layer: int = 0  # that of its material
    ratio: float = 1  # its G over that of the first layer


class Twisting(ABC):
    name: ClassVar[str]  # as typed; in small letters, the name of its file
    theory: ClassVar[str | None]  # a marked note on its torsion; None if it cannot be twisted
    is_closed: ClassVar[bool] = False  # a shear flow runs round its walls
    is_meshed: ClassVar[bool] = False  # twisted by finite elements, which take time

    @abstractmethod
    def torsion_stress(self, point: Point) -> Point:
        """Return (τz, τy) at a point (z, y) of the +x face, under a unit torque."""

    @property
    @abstractmethod
    def torsion_constant(self) -> float:
        """The torsion constant J in T = GJ dφ/dx."""

    @property
    @abstractmethod
    def torsion_modulus(self) -> float:
        """The torsion modulus W in τmax = T/W."""

    @abstractmethod
    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        """Write what leads up to J and W, and return their formulas."""

    def stress_formula(self, torque: "Expr", constant: "Expr", modulus: "Expr") -> "Expr":
        """Return the formula of τmax, from T and either J or W."""
        return torque / modulus

    def least_stress_formula(self, torque: "Expr", constant: "Expr") -> "Expr | None":
        """Return the formula of τmin, or None if τmin is zero."""
        return None

    def wall_stress_formula(self, wall: int, torque: "Expr", constant: "Expr") -> "Expr":
        raise Undefined(self.name, "tau")

    def stress_outward(self, fraction: float) -> tuple[float, float] | None:
        """Return the distance and τ/τmax, a fraction of the way from the centroid to the peak."""
        return None

    @property
    def least_stress_ratio(self) -> float:
        """The ratio τmin/τmax across the section."""
        return 0.0

    @property
    def walls(self) -> tuple[Wall, ...]:
        return ()

    @property
    def wall_stresses(self) -> tuple[float, ...]:
        """The shear stress in each wall under a unit torque."""
        return ()

    @property
    def plates(self) -> list[Plate]:
        """The thin walls, if their places are known."""
        return []

    @property
    def too_thick(self) -> bool:
        """Return whether the walls are beyond what thin-wall theory describes well."""
        return False

    @property
    def rim(self) -> list[tuple[Point, float]]:
        """The points round a meshed shape's outline, each with τ/τmax, in plain floats."""
        return []

    @property
    def stress_patches(self) -> list[tuple[list[Point], list[float]]]:
        """The triangles of a meshed shape, with τ under a unit torque at their corners."""
        return []

    def meshed_shear_centre(self) -> Point:
        """Return the (z, y) of a meshed shape's shear centre, from the centroid."""
        raise Undefined(self.name, "shear_centre", NO_SHEAR_CENTRE)

    @property
    def torsion_refusal(self) -> str | None:
        """The reason that this shape cannot be twisted, though its kind has a `theory`."""
        return None

    @property
    def torsion_note(self) -> str | None:
        """A note on its torsion beyond the `theory`, or None."""
        return None
