"""Materials: the moduli that follow from one another, and the values that look like slips."""

import math

from torsioncli.messages import KeyPath, figures, suggestion, tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.problem.keys import CaseKeys, MaterialKeys
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.numbers import ambiguity
from torsioncli.sections.material import Material

USUAL_MODULI = (0.1e6, 1500e9)
_LARGEST_USUAL_ALPHA = 1e-3
_LARGEST_USUAL_DENSITY = 2.3e5  # N/m³; osmium
_STRESSES = ("tau_adm", "sigma_adm", "tau_yield", "sigma_yield")
_TYPICAL = {"G": 5e10, "E": 5e10, "alpha": 1e-5, "density": 5e4}  # for stand-ins


class Materials:
    def __init__(self, keys: CaseKeys, values: Values) -> None:
        self.values = values
        self.named = {name: self._read(name, entry) for name, entry in keys.materials.items()}

    def lookup(self, name: str, path: KeyPath) -> Material:
        if name not in self.named:
            hint = suggestion(name, self.named) or " " + tr("Define it under 'materials'.")
            self.values.refuse(tr("Unknown material '{name}'.", name=name) + hint, path, name)
            return Material(name, math.nan, math.nan)
        return self.named[name]

    def unnamed(self, segment: str, path: KeyPath, *, is_shared: bool) -> Material:
        """For a segment that names none. Where no segment does, they are taken to be alike."""
        if len(self.named) == 1:
            return next(iter(self.named.values()))
        identity = None if is_shared else path
        shear, elastic, alpha, density = (
            self.values.absent(MissingDatum(key, "no material", segment, path), typical, identity)
            for key, typical in _TYPICAL.items()
        )
        return Material("", shear, elastic, None, None, alpha, density)

    def _read(self, name: str, entry: MaterialKeys) -> Material:
        values, path = self.values, ("materials", name)
        shear = None if entry.G is None else self._modulus(entry.G, (*path, "G"))
        elastic = None if entry.E is None else self._modulus(entry.E, (*path, "E"))
        if entry.nu is None and shear and elastic and shear > 0.5 * elastic * (1 + 1e-9):
            message = tr("G is more than half of E, which no usual material has. Are they swapped?")
            values.warn(message, (*path, "G"), entry.G or "")
        if entry.nu is not None:
            nu = values.read(entry.nu, kinds.NUMBER, (*path, "nu"))
            if nu <= -1 or nu > 0.5:
                message = tr("Poisson's ratio must be above -1 and at most 0.5.")
                nu = values.refuse(message, (*path, "nu"), entry.nu)
            if shear is None:
                shear = None if elastic is None else elastic / (2 * (1 + nu))
            elif elastic is None:
                elastic = 2 * shear * (1 + nu)
            elif abs(elastic / (2 * (1 + nu)) / shear - 1) > 0.05:
                message = tr(
                    "nu is at odds with E and G, which give nu = {nu}. E and G are used as they"
                    " stand.",
                    nu=figures(f"{float(elastic / (2 * shear) - 1):.3g}"),
                )
                values.warn(message, (*path, "nu"), entry.nu)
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
        shear, elastic, alpha, density = (
            values.absent(MissingDatum(key, "material", name, path), typical, name)
            if value is None
            else value
            for value, (key, typical) in zip(
                (shear, elastic, alpha, density), _TYPICAL.items(), strict=True
            )
        )
        tau_adm, sigma_adm, *yield_stresses = (
            None if text is None else values.positive(text, kinds.STRESS, (*path, key))
            for key, text in ((key, getattr(entry, key)) for key in _STRESSES)
        )
        return Material(name, shear, elastic, tau_adm, sigma_adm, alpha, density, *yield_stresses)

    def _modulus(self, text: str, path: KeyPath) -> float:
        values = self.values
        modulus = values.positive(text, kinds.MODULUS, path)
        if modulus < 1e9 and (number := values.quantity(text).may_group):
            return values.refuse(ambiguity(number), path, number)
        if modulus < USUAL_MODULI[0] or modulus > USUAL_MODULI[1]:
            message = tr(
                "This modulus is {value} GPa, outside the usual 0.1 MPa to 1500 GPa. Check its"
                " unit.",
                value=figures(f"{float(modulus) / 1e9:.4g}"),
            )
            values.warn(message, path, text)
        return modulus
