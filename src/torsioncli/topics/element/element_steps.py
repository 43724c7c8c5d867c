"""The steps from what an element's file gives: the gauges, and Hooke's law either way."""

import math
from fractions import Fraction

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Function,
    Named,
    Symbol,
    added,
    integer,
    named,
)
from torsioncli.messages import tr
from torsioncli.numerics.scalars import snap
from torsioncli.quantities import kinds
from torsioncli.stress.tensor import NORMALS, SHEARS
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point_steps import PointSteps
from torsioncli.topics.element.resolving import GAUGE_LETTERS, IN_PLANE
from torsioncli.working.page import Page


class ElementSteps(PointSteps):
    def __init__(self, page: Page[ElementModel]) -> None:
        super().__init__(page, page.solved.model.state)
        self.data = page.solved.model.data
        self.by_strain = {*self.data.strains, *self.data.measured}
        self.strained = [axis for axis in NORMALS if axis in self.by_strain]

    def thermal_strain(self) -> Expr:
        if self.page.vanishes(change := self.data.temperature_change):
            return ZERO
        alpha = named(Symbol("α"), self.state.material.alpha, kinds.EXPANSION)
        return alpha * named(Symbol("ΔT"), change, kinds.TEMPERATURE)

    def stress(self, name: str) -> Named:
        result = self.stress_datum(name)
        if name not in self.by_strain or not self.page.can_show(result):
            return result
        if name in SHEARS:
            self.page.derive(result, self.constant("G") * self.strain(name))
        else:
            self.page.derive(result, self._normal_stress(name))
        return result

    def _normal_stress(self, axis: str) -> Expr:
        """Write Hooke's law solved for σ, where one, two or three normal strains are known."""
        modulus, thermal, along = self.constant("E"), self.thermal_strain(), self.strain(axis)
        others = added(self.strain(other) for other in self.strained if other != axis)
        given = self.acting(*(other for other in NORMALS if other not in self.strained))
        if len(self.strained) == 1 and given == ZERO:
            return modulus * (along - thermal)
        nu = self.constant("nu")
        if len(self.strained) == 1:
            return modulus * (along - thermal) + nu * given
        if len(self.strained) == 2:
            rest = (nu * given - modulus * thermal) / (ONE - nu)
            return modulus * (along + nu * others) / (ONE - nu**2) + rest
        elastic = modulus * ((ONE - nu) * along + nu * others) / ((ONE + nu) * (ONE - 2 * nu))
        return elastic - modulus * thermal / (ONE - 2 * nu)

    def strain(self, name: str) -> Named:
        result = self.strain_datum(name)
        if name in self.by_strain:
            return result
        is_free = name in NORMALS and len(self.strained) == 2 and self.acting(name) == ZERO
        if not (is_free and self.page.can_show(result)):
            return super().strain(name)
        nu, across = self.constant("nu"), added(map(self.strain, self.strained))
        formula = -(nu * across / (ONE - nu)) + (ONE + nu) * self.thermal_strain() / (ONE - nu)
        self.page.derive(result, formula)
        return result

    def reading(self, index: int) -> Named:
        return named(
            Symbol("ε", GAUGE_LETTERS[index]), self.data.gauges[index].strain, kinds.STRAIN
        )

    def write_gauges(self) -> None:
        """Write each gauge's equation, and their solution."""
        page, data, theta = self.page, self.data, Symbol("θ")
        x, y, xy = symbols = [self.strain_datum(name) for name in IN_PLANE]
        cos, sin = Function("cos", theta), Function("sin", theta)
        page.say(tr("A gauge at an angle θ from x reads:"))
        page.state(Symbol("ε", "", "θ"), x * cos**2 + y * sin**2 + xy * sin * cos)
        rows = [_weights(float(gauge.angle)) for gauge in data.gauges]
        for index, row in enumerate(rows):
            page.state(self.reading(index), _combination(row, symbols))
        others = [name for name in IN_PLANE if name not in data.measured]
        # A normal strain that is not given follows from a measured one, by Poisson's ratio.
        is_coupled = len({"x", "y"} & {*data.measured}) == 1 and not {"x", "y"} <= self.by_strain
        if is_coupled or len(data.measured) < len(IN_PLANE):
            page.lead(tr("With Hooke's law for the stresses that are known, they give:"))
        else:
            page.lead(tr("Solved for the strains:"))
        if is_coupled:
            for name in data.measured:
                page.derive(self.strain_datum(name), None)
            return
        import numpy as np

        columns = [IN_PLANE.index(name) for name in (*data.measured, *others)]
        matrix, count = np.array(rows)[:, columns], len(data.measured)
        inverse = np.linalg.inv(matrix[:, :count])
        weights = np.hstack([inverse, -inverse @ matrix[:, count:]]).tolist()
        terms = [*map(self.reading, range(count)), *map(self.strain, others)]
        for name, row in zip(data.measured, weights, strict=True):
            page.derive(self.strain_datum(name), _combination(row, terms))


def _weights(angle: float) -> list[float]:
    """Return what εx, εy and γxy each add to a gauge's reading."""
    cos, sin = math.cos(angle), math.sin(angle)
    return [cos * cos, sin * sin, sin * cos]


def _combination(weights: list[float], terms: list[Named]) -> Expr:
    """Return their weighted sum, with a fraction for each weight that is a simple one."""
    parts = []
    for weight, term in zip(weights, terms, strict=True):
        fraction = Fraction(abs(weight)).limit_denominator(12)
        part = Amount(abs(weight), kinds.NUMBER) * term
        if not snap(abs(weight) - fraction, 10):
            part = integer(fraction.numerator) * term / fraction.denominator
        parts.append(part if weight > 0 else -part)
    return added(parts)
