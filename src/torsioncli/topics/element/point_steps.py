"""The steps of one point that take its material: Hooke's law, the energy and the criteria."""

from typing import Any

from torsioncli.formulas.expression import (
    ZERO,
    Expr,
    Function,
    Named,
    Pair,
    Root,
    Symbol,
    added,
    integer,
    named,
    value_of,
)
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.stress.criteria import NAMES
from torsioncli.stress.tensor import COMPONENTS, NORMALS, SHEARS
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS
from torsioncli.topics.element.point import PointState, elasticity_of
from torsioncli.topics.element.tensor_steps import TensorSteps
from torsioncli.working.materials import constant
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined


class PointSteps:
    """The stresses are data, and the strains follow. A topic overrides `stress` to work them out.

    `place` goes in every symbol, to tell this point from another.
    """

    def __init__(self, page: Page[Any], state: PointState, place: str = "") -> None:
        self.page, self.state, self.place = page, state, place
        self.of_stress = TensorSteps(page, state, self.stress, place=place)
        self.of_strain = TensorSteps(page, state, self.strain, is_strain=True, place=place)

    def stress_datum(self, name: str) -> Named:
        query = self.of_stress.query(STRESS_KEYS[name])
        symbol = Symbol("τ" if name in SHEARS else "σ", name, self.place, query)
        return named(symbol, self.state.stress.component(name), kinds.STRESS)

    def strain_datum(self, name: str) -> Named:
        value, query = self.state.strain.component(name), self.of_strain.query(STRAIN_KEYS[name])
        if name in SHEARS:
            return named(Symbol("γ", name, self.place, query), 2 * value, kinds.SHEAR_STRAIN)
        return named(Symbol("ε", name, self.place, query), value, kinds.STRAIN)

    def constant(self, key: str) -> Named:
        """Return E, G or nu."""
        return constant(self.page, self.state.material, key)

    def thermal_strain(self) -> Expr:
        return ZERO

    def stress(self, name: str) -> Named:
        """Return σ or τ, by the axes of its component."""
        return self.stress_datum(name)

    def strain(self, name: str) -> Named:
        """Return ε or γ, by Hooke's law."""
        result = self.strain_datum(name)
        if not self.page.can_show(result):
            return result
        if name in SHEARS:
            if not self.page.vanishes(self.state.stress.component(name)):
                self.page.derive(result, self.stress(name) / self.constant("G"))
            return result
        along, across = self.acting(name), self.acting(*(axis for axis in NORMALS if axis != name))
        elastic = along - (ZERO if across == ZERO else self.constant("nu") * across)
        formula = ZERO if elastic == ZERO else elastic / self.constant("E")
        if (formula := formula + self.thermal_strain()) != ZERO:
            self.page.derive(result, formula)
        return result

    def acting(self, *names: str) -> Expr:
        """Return the sum of those of these stresses that are not zero."""
        stress = self.state.stress
        return added(self.stress(n) for n in names if not self.page.vanishes(stress.component(n)))

    def volume_strain(self) -> Named:
        state = self.state
        if elasticity_of(state.material).bulk_modulus is None:
            formula = added(map(self.strain, NORMALS))
        else:
            formula = self.mean_stress() / self.constant("bulk_modulus") + 3 * self.thermal_strain()
        return self.of_strain.normal_step("V", formula, state.strain.trace)

    def energy_density(self) -> Named:
        """u = ½·Σσε, less the thermal strain."""
        terms = (
            self.stress(name)
            * (self.strain(name) - (ZERO if name in SHEARS else self.thermal_strain()))
            for name in COMPONENTS
            if self.acting(name) != ZERO
        )
        value = elasticity_of(self.state.material).energy_density(self.state.stress)
        symbol = Symbol("u", "", self.place)
        return self.page.work(symbol, added(terms) / 2, kinds.ENERGY_DENSITY, value)

    def mean_stress(self) -> Named:
        formula = added(map(self.stress, NORMALS)) / 3
        return self.of_stress.normal_step("m", formula, self.state.stress.mean)

    def octahedral_shear(self) -> Named:
        formula = Root(integer(2)) * self.von_mises() / 3
        symbol = Symbol("τ", "oct", self.place)
        return self.page.work(symbol, formula, kinds.STRESS, self.state.stress.octahedral_shear)

    # The criteria

    def von_mises(self) -> Named:
        stress = self.state.stress
        if self.state.is_plane and self.page.vanishes(stress.z):
            x, y, xy = map(self.acting, ("x", "y", "xy"))
            square = x**2 - x * y + y**2 + 3 * xy**2
        else:
            x, y, z = map(self.stress, NORMALS)
            shears = added(self.acting(pair) ** 2 for pair in SHEARS)
            square = ((x - y) ** 2 + (y - z) ** 2 + (z - x) ** 2) / 2 + 3 * shears
        query = self.of_stress.query("von_mises", is_of_the_worst=True)
        return self.of_stress.normal_step("vM", Root(square), stress.von_mises, query)

    def tresca(self) -> Named:
        greatest, _, least = self.of_stress.ranked()
        return self.of_stress.normal_step(
            "Tresca", greatest - least, self.state.equivalent("tresca")
        )

    def _by_sign(self, criterion: str) -> tuple[Expr, Expr]:
        """Return the tension and the compression that a criterion weighs; ZERO if there is none."""
        first, second, third = self.of_stress.ranked()
        tension, compression = added([first]), -third
        if criterion == "saint_venant":
            nu = self.constant("nu")
            tension, compression = first - nu * (second + third), nu * (first + second) - third
        return (
            tension if value_of(tension) > 0 else ZERO,
            compression if value_of(compression) > 0 else ZERO,
        )

    def compression(self, criterion: str, value: float) -> Named:
        return self.of_stress.normal_step("c", self._by_sign(criterion)[1], value)

    def equivalent(self, criterion: str, *, at_yield: bool = False) -> Named:
        if criterion in ("von_mises", "tresca"):
            return self.von_mises() if criterion == "von_mises" else self.tresca()
        state, step = self.state, self.of_stress.normal_step
        tension, compression = self._by_sign(criterion)
        ratio, material = 1 if at_yield else state.strength_ratio, state.material
        index = joined("eq", "Y" if at_yield and material.allowables_differ else "")
        if state.limits_only_compression and not at_yield:
            tension = ZERO
        elif not ratio:
            compression = ZERO
        elif ratio != 1:
            above = named(Symbol("σ", "adm,t"), material.allowed_tension or 0.0, kinds.STRESS)
            below = named(Symbol("σ", "adm,c"), material.allowed_compression or 0.0, kinds.STRESS)
            compression = compression * (above / below)
        formula, general = tension + compression, None
        if criterion != "mohr_coulomb" and ZERO not in (tension, compression):
            sides = [
                step(joined(index, sign), side, value_of(side))
                for sign, side in (("t", tension), ("c", compression))
            ]
            formula = max(sides, key=value_of)
            general = Function(tr("max"), Pair(sides[0].symbol, sides[1].symbol))
        symbol, value = (
            Symbol("σ", index, self.place),
            state.equivalent(criterion, at_yield=at_yield),
        )
        return self.page.work(
            symbol, formula, kinds.STRESS, value, general=general, remark=NAMES[criterion]
        )
