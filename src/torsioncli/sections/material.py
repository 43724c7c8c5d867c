"""What a body, or a layer of a section, is made of."""

import math
from typing import NamedTuple


class Material(NamedTuple):
    """A material. An elastic constant that was left out is a stand-in; no material is named ""."""

    name: str
    shear_modulus: float
    elastic_modulus: float
    tau_adm: float | None = None
    sigma_adm: float | None = None  # for either sign; None where each sign has its own
    alpha: float = math.nan  # the coefficient of thermal expansion
    density: float = math.nan  # weight per volume
    tau_yield: float | None = None
    sigma_yield: float | None = None
    poisson_ratio: float = math.nan
    stated_bulk_modulus: float | None = None
    sigma_adm_tension: float | None = None
    sigma_adm_compression: float | None = None  # a magnitude
    safety_factor: float | None = None  # the allowables that follow from it are filled in

    @property
    def bulk_modulus(self) -> float:
        """The bulk modulus K = E/3(1 − 2ν), infinite where the volume does not change."""
        if self.stated_bulk_modulus is not None:
            return self.stated_bulk_modulus
        if self.poisson_ratio >= 0.5 - 1e-12:
            return math.inf
        return self.elastic_modulus / (3 * (1 - 2 * self.poisson_ratio))

    @property
    def allowed_tension(self) -> float | None:
        return self.sigma_adm_tension or self.sigma_adm

    @property
    def allowed_compression(self) -> float | None:
        """The allowable compressive stress, as a magnitude."""
        return self.sigma_adm_compression or self.sigma_adm

    @property
    def has_normal_allowable(self) -> bool:
        return bool(self.allowed_tension or self.allowed_compression)

    @property
    def allowables_differ(self) -> bool:
        """Return whether tension and compression have different limits, or only one has any."""
        return self.allowed_tension != self.allowed_compression
