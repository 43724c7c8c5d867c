"""Each stress against what its material allows."""

from typing import NamedTuple

from torsioncli.analysis.queries.beams import is_uncombined
from torsioncli.mechanics import extremes
from torsioncli.mechanics.absent import Missing
from torsioncli.mechanics.extremes import Field, Peak, peak
from torsioncli.mechanics.scalars import root
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.stretch import Stretch
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit

# A design lands on its limit to round-off, and that passes.
PASSING_SHARE = 1 + 1e-9

MEASURES: dict[str, Field] = {
    "tau_max": extremes.TAU_MAX,
    "tresca/2": extremes.TRESCA._replace(value=lambda at, s, layer: at.tresca(s, layer) / 2),
    "sigma_max": extremes.SIGMA_MAX,
    "von_mises": extremes.VON_MISES,
    "tresca": extremes.TRESCA,
    # Torsion alone, on a section where it is not combined with bending.
    "sqrt(3)*tau_max": extremes.TAU_MAX._replace(
        value=lambda at, s, layer: root(3 * at.tau_max(s, layer) ** 2)
    ),
    "2*tau_max": extremes.TAU_MAX._replace(value=lambda at, s, layer: 2 * at.tau_max(s, layer)),
}


class Limit(NamedTuple):
    """What a check is of. It stays the same while a design moves the loads and sizes."""

    key: str  # tau_adm, sigma_adm, or the expression under `limits`
    segment: str | None = None
    material: str | None = None


class Check(NamedTuple):
    limit: Limit
    measure: str  # a key of MEASURES, or the expression
    allowed: float
    actual: float | None  # a magnitude; None if it was not checked
    kind: Kind = kinds.STRESS
    unit: Unit | None = None  # as the limit was typed
    stretch: Stretch | None = None
    layer: int = 0
    peak: Peak | None = None
    missing: Missing | None = None

    @property
    def material(self) -> str | None:
        return self.limit.material

    @property
    def share(self) -> float | None:
        """The share of the limit that is used."""
        return None if self.actual is None else float(self.actual) / float(self.allowed)

    @property
    def passes(self) -> bool | None:
        share = self.share
        return None if share is None else share <= PASSING_SHARE


def stress_checks(solution: Solution, criterion: str) -> list[Check]:
    twisted, checks = solution.structure.has_torsion, []
    for stretch in solution.stretches:
        section = stretch.segment.section
        for layer, (_, material) in enumerate(section.layers):
            if material.tau_adm is not None:
                limit = Limit("tau_adm", stretch.segment.name, material.name)
                measure = "tresca/2" if stretch.is_bent and section.is_round else "tau_max"
                if twisted:
                    checks.append(_checked(limit, measure, material.tau_adm, stretch, layer))
                else:  # the shear stress from V is not modelled
                    checks.append(
                        Check(
                            limit, "tau_max", material.tau_adm, None, stretch=stretch, layer=layer
                        )
                    )
            if material.sigma_adm is not None:
                limit = Limit("sigma_adm", stretch.segment.name, material.name)
                measures = [criterion if twisted else "sigma_max"]
                if twisted and is_uncombined(stretch):
                    measures = [
                        "sigma_max",
                        "2*tau_max" if criterion == "tresca" else "sqrt(3)*tau_max",
                    ]
                checks += [_checked(limit, m, material.sigma_adm, stretch, layer) for m in measures]
    return checks


def _checked(limit: Limit, measure: str, allowed: float, stretch: Stretch, layer: int) -> Check:
    try:
        found = peak(MEASURES[measure], [stretch], layer)
    except Missing as missing:
        return Check(limit, measure, allowed, None, stretch=stretch, layer=layer, missing=missing)
    return Check(limit, measure, allowed, found.value, kinds.STRESS, None, stretch, layer, found)
