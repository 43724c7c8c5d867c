"""The solid rectangle, whose torsion is Saint-Venant's series."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, Self

from torsioncli.formulas.expression import Expr, Symbol
from torsioncli.messages import marked, tr
from torsioncli.numerics.scalars import (
    coincide,
    numerically,
    total,
)
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Contour, Point, Polygon, rectangle
from torsioncli.sections.reader import (
    OverallKeys,
    Reader,
    ShapeKeys,
)
from torsioncli.sections.searched import searched
from torsioncli.sections.shapes.common.base import SAME_SIZE, Block
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.written import TorsionFormulas, Working, size

_ODD_INVERSE_FIFTH_POWERS = 1.0045237627951396  # Σ 1/n⁵ over odd n, (31/32) ζ(5)
_MOST_TERMS = 4000  # of the series for τ at a point; only next to a corner are all needed
_NEGLIGIBLE_DECAY = 30  # a term smaller by e to this power adds nothing


def _series(aspect: float) -> list[tuple[int, float]]:
    """Return each odd n that counts, with exp(−nπa/2b)."""
    return [(n, math.exp(-n * math.pi * aspect / 2)) for n in range(1, 27, 2)]


@lru_cache(maxsize=256)
def saint_venant_coefficients(aspect: float) -> tuple[float, float]:
    """Return (c₁, c₂) in τmax = T/(c₁ab²) and J = c₂ab³, for a rectangle with a/b = aspect ≥ 1."""
    tanh_sum, sech_sum = _ODD_INVERSE_FIFTH_POWERS, 0.0
    for n, decay in _series(aspect):
        tanh_sum -= 2 * decay**2 / (1 + decay**2) / n**5
        sech_sum += 2 * decay / (1 + decay**2) / n**2
    c2 = (1 - 192 / math.pi**5 / aspect * tanh_sum) / 3
    return c2 / (1 - 8 / math.pi**2 * sech_sum), c2


def _stress_coefficient(aspect: float) -> float:
    return saint_venant_coefficients(aspect)[0]


def _stiffness_coefficient(aspect: float) -> float:
    return saint_venant_coefficients(aspect)[1]


def _prandtl_gradient(u: float, v: float, a: float, b: float) -> Point:
    """Return the gradient of Prandtl's function for Gθ = 1, at (u, v) in |u| ≤ a, |v| ≤ b."""
    if (b - abs(v)) / a < (a - abs(u)) / b:  # the series along the other side is the quicker
        along, across = _prandtl_gradient(v, u, b, a)
        return across, along
    rate = math.pi * (b - abs(v)) / (2 * a)
    if rate < SAME_SIZE:
        return 0.0, 0.0  # a corner
    import numpy as np

    n = np.arange(1, 2 * min(_MOST_TERMS, 1 + _NEGLIGIBLE_DECAY / rate / 2) + 1, 2)
    k = n * math.pi / (2 * a)
    weights = 16 * a / math.pi**2 * (2 - n % 4) / n**2 / (1 + np.exp(-2 * k * b))
    near, far = np.exp(k * (v - b)), np.exp(-k * (v + b))
    across = float(weights @ (np.sin(k * u) * (near + far))) - 2 * u
    return across, -float(weights @ (np.cos(k * u) * (near - far)))


@dataclass(frozen=True)
class Rectangle(Blocks):
    name, rank = "rectangle", 2
    keys: ClassVar[type[ShapeKeys]] = OverallKeys
    theory = marked("{names}: Saint-Venant's exact series for the rectangle.")
    symmetry = "yz"
    width: float
    height: float

    @classmethod
    def read(cls, keys: OverallKeys, reader: Reader) -> Self:
        return cls(reader.size("width"), reader.size("height"))

    @property
    def outline(self) -> list[Contour]:
        return [Polygon(rectangle(-self.width / 2, 0, self.width / 2, self.height))]

    @property
    def torsion_constant(self) -> float:
        short, long = sorted(self.envelope)
        return self.coefficients[1] * long * short**3

    @property
    def torsion_modulus(self) -> float:
        short, long = sorted(self.envelope)
        return self.coefficients[0] * long * short**2

    def torsion_stress(self, point: Point) -> Point:
        z, y = point[0], total(point[1], -self.height / 2)
        a, b = float(self.width) / 2, float(self.height) / 2
        u, v = max(-a, min(a, float(z))), max(-b, min(b, float(y)))
        # The middle of a longer side has τmax, and so its closed form.
        if not v and a <= b and abs(u) >= a * (1 - SAME_SIZE):
            coincide(y, 0.0)
            return 0.0, -math.copysign(1, u) / self.torsion_modulus
        if not u and b <= a and abs(v) >= b * (1 - SAME_SIZE):
            coincide(z, 0.0)
            return math.copysign(1, v) / self.torsion_modulus, 0.0
        gradient = _prandtl_gradient(u, v, a, b)
        across, up = (searched(slope, z, y, self.width, self.height) for slope in gradient)
        return -up / self.torsion_constant, across / self.torsion_constant

    @property
    def coefficients(self) -> tuple[float, float]:
        """The coefficients c₁ and c₂ of Saint-Venant's series."""
        short, long = sorted(self.envelope)
        aspect = long / short
        return numerically(_stress_coefficient, aspect), numerically(_stiffness_coefficient, aspect)

    @property
    def blocks(self) -> tuple[Block, ...]:
        return (Block("rectangle", self.width, self.height),)

    @property
    def envelope(self) -> tuple[float, float]:
        return self.width, self.height

    def inertia_formula(self, page: Working) -> Expr:
        return size("b", self.width) * size("h", self.height) ** 3 / 12

    def torsion_formulas(self, page: Working) -> TorsionFormulas:
        short, long = sorted(self.envelope)
        a, b = size("a", long), size("b", short)
        page.say(tr("Saint-Venant's coefficients for the rectangle, a being its longer side:"))
        page.work(Symbol("a") / Symbol("b"), a / b, kinds.NUMBER)
        c1, c2 = (
            page.work(Symbol("c", str(number)), None, kinds.NUMBER, value)
            for number, value in enumerate(self.coefficients, 1)
        )
        return TorsionFormulas(c2 * a * b**3, c1 * a * b**2)

    def stress_outward(self, fraction: float) -> tuple[float, float]:
        short, long = sorted(self.envelope)

        def stress(at: float) -> float:
            series = 0.0
            for n, decay in _series(long / short):
                wave = (-1) ** (n // 2) * math.sin(n * math.pi * at / 2)
                series += wave * 2 * decay / (1 + decay**2) / n**2
            return at - 8 / math.pi**2 * series

        return short / 2 * fraction, stress(fraction) / stress(1.0)
