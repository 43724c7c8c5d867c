"""The criterion of failure in a layer of a member, and the point of a section where it is worst."""

from typing import NamedTuple

from torsioncli.mechanics import extremes
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.extremes import Field
from torsioncli.sections.material import Material
from torsioncli.sections.stress import TRESCA, VON_MISES, State, Stresses
from torsioncli.stress.criteria import BY_SIGN, default_criterion, equivalent_stress
from torsioncli.stress.tensor import Tensor


class Criterion(NamedTuple):
    """A criterion, with what it needs of a material."""

    name: str
    strength_ratio: float = 1.0  # σt/σc
    poisson_ratio: float = 0.0
    sign: int = 1  # -1 where only compression has an allowable, which then takes the place of σt

    @staticmethod
    def of(material: Material, name: str | None, *, at_yield: bool = False) -> "Criterion":
        """Return the one named, or the material's default. Yield is alike for both signs."""
        differ = material.allowables_differ and not at_yield
        name = name or default_criterion(allowables_differ=differ)
        tension, compression = material.allowed_tension, material.allowed_compression
        if not differ:
            return Criterion(name, 1.0, material.poisson_ratio)
        ratio = tension / compression if tension and compression else 0.0
        return Criterion(name, ratio, material.poisson_ratio, 1 if tension else -1)

    def stress(self, state: State) -> float:
        """Return the equivalent stress of σ and τ at a point."""
        if self.name not in BY_SIGN:
            return state.equivalent(VON_MISES if self.name == "von_mises" else TRESCA)
        tensor = Tensor(self.sign * state.sigma, xy=state.tau)
        return equivalent_stress(self.name, tensor, self.strength_ratio, self.poisson_ratio)

    def worst(self, element: Element, s: float, layer: int) -> State:
        return self.worst_of(element.stresses(s, layer, concentrated=True))

    def worst_of(self, stresses: Stresses) -> State:
        """Find the point of a section where it is largest, with τ from T alone."""
        if self.name not in BY_SIGN:
            return stresses.worst(VON_MISES if self.name == "von_mises" else TRESCA)
        # Each is a multiple of ±a·σ + √(σ² + 4τ²).
        ratios = {"mohr_coulomb": self.strength_ratio, "saint_venant": self.poisson_ratio}
        ratio = float(ratios.get(self.name, 0.0))
        a = abs(1 - ratio) / (1 + ratio)
        states = [stresses.worst(TRESCA, sign) for sign in dict.fromkeys((a, -a))]
        return max(states, key=self.stress)

    def largest(self, element: Element, s: float, layer: int) -> float:
        return self.stress(self.worst(element, s, layer))


def criterion_in(
    element: Element, layer: int, name: str | None, *, at_yield: bool = False
) -> Criterion:
    return Criterion.of(element.segment.section.layers[layer].material, name, at_yield=at_yield)


def equivalent_field(name: str | None) -> Field:
    """Return the largest equivalent stress of a section, by that criterion or the default one."""
    return extremes.TRESCA._replace(
        value=lambda element, s, layer: criterion_in(element, layer, name).largest(
            element, s, layer
        )
    )


class SignedMeasure(NamedTuple):
    """The measure of a check by a criterion that tells tension from compression."""

    criterion: str
    of_torsion: bool = False  # of τ from T alone, as in a spring
    at_yield: bool = False

    @property
    def name(self) -> str:
        return self.criterion + "(tau_max)" * self.of_torsion + " at yield" * self.at_yield

    def criterion_in(self, element: Element, layer: int) -> Criterion:
        return criterion_in(element, layer, self.criterion, at_yield=self.at_yield)

    def value(self, element: Element, s: float, layer: int) -> float:
        criterion = self.criterion_in(element, layer)
        if self.of_torsion:
            return criterion.stress(State(0.0, element.tau_max(s, layer)))
        return criterion.largest(element, s, layer)


SIGNED_MEASURES = {
    measure.name: measure
    for measure in (
        SignedMeasure(criterion, of_torsion, at_yield)
        for criterion in BY_SIGN
        for of_torsion in (False, True)
        for at_yield in (False, True)
    )
}
