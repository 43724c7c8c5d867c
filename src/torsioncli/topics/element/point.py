"""The state at a point, and its checks. Any topic whose model gives one shares the element's
queries, tables, remarks, working, figures and slips."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import NamedTuple, Self, TypeVar

from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.results.answer import Answer, Where
from torsioncli.results.checks import Check, Limit, StressCheck
from torsioncli.results.model import Model
from torsioncli.sections.material import Material
from torsioncli.stress.criteria import (
    BY_SIGN,
    default_criterion,
    equivalent_stress,
    extreme_stresses,
)
from torsioncli.stress.hooke import Elasticity
from torsioncli.stress.tensor import Tensor, Vector, greatest

_TIE = 1 + 1e-9  # of two points this close, the first is the worst
_REACHED = 1 - 1e-6  # a design that stops at first yield lands this near it


def elasticity_of(material: Material, temperature_change: float = 0.0) -> Elasticity:
    thermal = material.alpha * temperature_change if temperature_change else 0.0
    bulk = material.stated_bulk_modulus if maybe(material.elastic_modulus) is None else None
    return Elasticity(
        material.elastic_modulus, material.shear_modulus, material.poisson_ratio, thermal, bulk
    )


class PointState(NamedTuple):
    """The stress and the strain at a point. The strain's shear components are γ/2."""

    stress: Tensor
    strain: Tensor
    material: Material
    is_plane: bool  # its principal values are numbered in the xy plane first, and then along z
    where: Where | None = None  # in a body that has several points
    is_from_strains: bool = False  # in the xy plane, the stress follows from the strain

    @classmethod
    def of_stress(
        cls, stress: Tensor, material: Material, *, is_plane: bool, where: Where | None = None
    ) -> "PointState":
        """Build the state of an unheated point, whose strain follows by Hooke's law."""
        return cls(stress, elasticity_of(material).strain(stress), material, is_plane, where)

    def numbered(self, tensor: Tensor) -> Vector:
        """Return the principal values 1, 2 and 3 of its stress or its strain."""
        return (*tensor.in_plane, tensor.z) if self.is_plane else tensor.principal

    @property
    def is_z_principal(self) -> bool:
        return self.stress.is_z_principal and self.strain.is_z_principal

    @property
    def leading(self) -> Tensor:
        """The tensor to read the principal directions from. Stress and strain share them."""
        return self.strain if self.is_from_strains else self.stress

    @property
    def strength_ratio(self) -> float:
        """σt/σc, of the allowables. It is 0 where only tension has one."""
        material = self.material
        if not (material.allowables_differ and material.allowed_tension):
            return 1.0
        compression = material.allowed_compression
        return material.allowed_tension / compression if compression else 0.0

    @property
    def limits_only_compression(self) -> bool:
        return bool(self.material.allowed_compression and not self.material.allowed_tension)

    def equivalent(self, criterion: str, *, at_yield: bool = False) -> float:
        """Return a criterion's stress. A yield stress is the same for either sign."""
        stress, ratio = self.stress, 1.0 if at_yield else self.strength_ratio
        if self.limits_only_compression and criterion in BY_SIGN and not at_yield:
            stress, ratio = stress.times(-1), 0.0  # the two signs change places
        return equivalent_stress(criterion, stress, ratio, self.material.poisson_ratio)


class PointModel(Model):
    """A subclass sets `state` and `typed_criterion`, and `points` if it checks several."""

    state: PointState  # where the components and the principal values are read
    typed_criterion: str | None = None
    usual_criterion = "von_mises"  # where the file names none, and the allowables are alike

    @property
    def points(self) -> Sequence[PointState]:
        """The points among which the worst is sought."""
        return (self.state,)

    def with_state(self, change: Callable[[PointState], PointState]) -> Self:
        """Return a copy with its state changed, as by a student's mistake."""
        other = copy(self)
        other.state = change(self.state)
        return other

    @property
    def criterion(self) -> str:
        differ = any(point.material.allowables_differ for point in self.points)
        return self.typed_criterion or default_criterion(
            allowables_differ=differ, usual=self.usual_criterion
        )

    def worst(
        self, measure: Callable[[PointState], float], among: Sequence[PointState] = ()
    ) -> PointState:
        """Return the point where a measure is greatest; the first, in a tie. Raises Missing."""
        first, *others = among or self.points
        for point in others:
            if known(measure(point)) > known(measure(first)) * _TIE:
                first = point
        return first

    def at_worst(self, measure: Callable[[PointState], float]) -> Answer:
        point = self.worst(measure)
        return Answer(measure(point), point.where)

    def checks(self) -> list[Check]:
        """List the allowables, and each yield stress that is reached."""
        reached = (c for c in self.yield_checks() if (c.utilisation or 0.0) >= _REACHED)
        keys = ("sigma_adm", "sigma_adm_tension", "sigma_adm_compression", "tau_adm")
        return [*self._checks(keys), *reached]

    def yield_checks(self) -> list[Check]:
        return self._checks(("sigma_yield", "tau_yield"))

    def measure(self, key: str) -> tuple[str, Callable[[PointState], float]]:
        """Return the name of the stress that a material's key limits, and how to read it."""
        criterion = self.criterion

        def compression(point: PointState) -> float:
            by = criterion if criterion == "saint_venant" else "rankine"
            return greatest(extreme_stresses(by, point.stress, point.material.poisson_ratio)[1], 0)

        if key.startswith("tau"):
            return "tau_max", lambda point: point.stress.largest_shear
        if key == "sigma_adm_compression":
            return "compression", compression
        return criterion, lambda point: point.equivalent(criterion, at_yield=key == "sigma_yield")

    def points_of(self, material: str | None) -> list[PointState]:
        return [point for point in self.points if point.material.name == material]

    def _checks(self, keys: Sequence[str]) -> list[Check]:
        materials = {point.material.name: point.material for point in self.points}
        return [
            self._check(Limit(key, None, name), allowed)
            for name, material in materials.items()
            for key in keys
            if (allowed := getattr(material, key)) is not None
            and (key != "sigma_adm_compression" or self.checks_compression_apart(material))
        ]

    def checks_compression_apart(self, material: Material) -> bool:
        """Tell whether the criterion leaves the allowable in compression uncovered."""
        tension, compression = material.allowed_tension, material.allowed_compression
        if not (tension and compression):
            return True
        return self.criterion not in BY_SIGN and compression < tension

    def _check(self, limit: Limit, allowed: float) -> Check:
        name, measure = self.measure(limit.key)
        try:
            point = self.worst(measure, self.points_of(limit.material))
            return StressCheck(limit, name, allowed, known(measure(point)), where=point.where)
        except Missing as missing:
            return StressCheck(limit, name, allowed, None, missing=missing)


PointModelT = TypeVar("PointModelT", bound=PointModel)


def is_known(tensor: Tensor) -> bool:
    """Tell whether the data give every component in the xy plane."""
    return None not in map(maybe, (tensor.x, tensor.y, tensor.xy))
