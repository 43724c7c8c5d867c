"""Materials: their properties and allowable stresses, and the values that look like slips."""

import math
from collections.abc import Callable

from torsioncli.messages import KeyPath, listed, suggestion, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.problem.elastic_constants import ElasticConstants, read_constants
from torsioncli.problem.keys import CaseKeys, MaterialKeys
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.sections.material import Material

_LARGEST_USUAL_ALPHA = 1e-3
_LARGEST_USUAL_DENSITY = 2.3e5  # N/m³; osmium
_BY_SIGN = ("sigma_adm_tension", "sigma_adm_compression")
_STRESSES = ("tau_adm", "sigma_adm", "tau_yield", "sigma_yield", *_BY_SIGN)
_TYPICAL = {"G": 5e10, "E": 5e10, "alpha": 1e-5, "density": 5e4, "nu": 0.2}  # for stand-ins
_NO_CONSTANTS = ElasticConstants(None, None, None, None)


class Materials:
    def __init__(self, keys: CaseKeys, values: Values) -> None:
        self.values, self._checks_buckling = values, keys.checks_buckling
        self.named = {name: self._read(name, entry) for name, entry in keys.materials.items()}

    def lookup(self, name: str, path: KeyPath) -> Material:
        if name not in self.named:
            hint = suggestion(name, self.named) or " " + tr("Define it under 'materials'.")
            self.values.refuse(tr("Unknown material '{name}'.", name=name) + hint, path, name)
            return Material(name, math.nan, math.nan)
        return self.named[name]

    def of_body(self, name: str | None, path: KeyPath) -> Material:
        """Return the material that the key at `path` names: by default the lone one, or none."""
        if name is not None:
            return self.lookup(name, path)
        if len(self.named) == 1:
            return next(iter(self.named.values()))
        if self.named:
            names = listed(self.named, either=True)
            self.values.refuse(tr("Say which 'material' it is: {names}.", names=names), path[:-1])
        return self._completed("", lambda key: MissingDatum(key, "no materials", "", path), None)

    def unnamed(self, segment: str, path: KeyPath, *, is_shared: bool) -> Material:
        """Return the material of a segment that names none. If none does, all are alike."""
        if len(self.named) == 1:
            return next(iter(self.named.values()))
        identity = None if is_shared else path
        return self._completed(
            "", lambda key: MissingDatum(key, "no material", segment, path), identity
        )

    def _completed(
        self,
        name: str,
        datum: Callable[[str], MissingDatum],
        identity: str | KeyPath | None,
        constants: ElasticConstants = _NO_CONSTANTS,
        alpha: float | None = None,
        density: float | None = None,
    ) -> Material:
        """Build a material, with a stand-in for each property that is absent."""
        typed = constants.shear, constants.elastic, alpha, density, constants.nu
        shear, elastic, alpha, density, nu = (
            self.values.absent(datum(key), typical, identity) if value is None else value
            for value, (key, typical) in zip(typed, _TYPICAL.items(), strict=True)
        )
        if constants.shear is None and constants.nu is not None:
            # With ν alone the moduli are one unknown, which cancels from a ratio of strains.
            either = MissingDatum("E", "moduli", name, datum("E").path)
            elastic = self.values.absent(either, _TYPICAL["E"], (name, "with nu"))
            shear = elastic / (2 * (1 + nu))
        return Material(
            name,
            shear,
            elastic,
            alpha=alpha,
            density=density,
            poisson_ratio=nu,
            stated_bulk_modulus=constants.bulk,
        )

    def _read(self, name: str, entry: MaterialKeys) -> Material:
        values, path = self.values, ("materials", name)
        constants = read_constants(entry, values, path)
        alpha = density = None
        if entry.alpha is not None:
            alpha = values.read(entry.alpha, kinds.EXPANSION, (*path, "alpha"))
            if abs(alpha) > _LARGEST_USUAL_ALPHA:
                message = tr(
                    "This alpha is far above that of any usual material. Is a 10^-6 missing?"
                )
                values.warn(message, (*path, "alpha"), entry.alpha)
        if entry.density is not None:
            density = values.positive(
                entry.density, kinds.WEIGHT_DENSITY, (*path, "density"), or_zero=True
            )
            if density > _LARGEST_USUAL_DENSITY:
                message = tr(
                    "No material is this heavy. kg is a force here, so do not multiply by g."
                )
                values.warn(message, (*path, "density"), entry.density)
        material = self._completed(
            name,
            lambda key: MissingDatum(key, "material", name, path),
            name,
            constants,
            alpha,
            density,
        )
        return self._with_strengths(material, entry, path)

    def _with_strengths(self, material: Material, entry: MaterialKeys, path: KeyPath) -> Material:
        values = self.values
        tau_adm, sigma_adm, tau_yield, sigma_yield, tension, compression = (
            None if text is None else values.positive(text, kinds.STRESS, (*path, key))
            for key, text in ((key, getattr(entry, key)) for key in _STRESSES)
        )
        if sigma_adm and tension and compression:
            message = tr("'sigma_adm' has nothing left to limit: each sign has its own allowable.")
            values.refuse(message, (*path, "sigma_adm"))
        factor = None
        if entry.safety_factor is not None:
            factor = read_factor(entry.safety_factor, values, (*path, "safety_factor"))
            gives_tau = tau_adm is None and tau_yield is not None
            gives_sigma = sigma_yield is not None and not (sigma_adm or (tension and compression))
            tau_adm = (tau_yield or 0.0) / factor if gives_tau else tau_adm
            sigma_adm = (sigma_yield or 0.0) / factor if gives_sigma else sigma_adm
            if not (gives_tau or gives_sigma or self._checks_buckling):
                message = tr(
                    "'safety_factor' affects nothing: it divides a yield stress that has no"
                    " allowable one beside it. An allowable stress is used as it stands."
                )
                values.warn(message, (*path, "safety_factor"))
        if tension or compression:
            tension, compression, sigma_adm = tension or sigma_adm, compression or sigma_adm, None
        return material._replace(
            tau_adm=tau_adm,
            sigma_adm=sigma_adm,
            tau_yield=tau_yield,
            sigma_yield=sigma_yield,
            sigma_adm_tension=tension,
            sigma_adm_compression=compression,
            safety_factor=factor,
        )


def read_factor(text: str, values: Values, path: KeyPath) -> float:
    """Read a safety factor or a load factor."""
    factor = values.positive(text, kinds.NUMBER, path)
    if factor < 1:
        message = tr("A '{key}' under 1 makes the checks less safe. Is it inverted?", key=path[-1])
        values.warn(message, path, text)
    return factor
