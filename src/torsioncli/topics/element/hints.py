"""What is said of a key that an element does not have."""

import re

from torsioncli.messages import tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.misplaced import (
    MATERIAL_KEYS,
    Hints,
    UnknownKey,
    material_hint,
    names_of,
)
from torsioncli.topics.element.keys import ElementKeys

_PRINCIPAL = re.compile(r"(sigma|σ|epsilon|ε)([123]|i{1,3})")
_TENSOR_SHEAR = re.compile(r"(epsilon|eps|ε)(xy|xz|yz|yx|zx|zy)")
_STRAIN_MATRIX = ("strain", "strains", "epsilon", "deformacion", "deformaciones")


class ElementHints(Hints):
    @staticmethod
    def sentence(unknown: UnknownKey) -> str:
        word, names = bare(unknown.key), names_of(unknown.key)
        if not unknown.holder and names & ElementKeys.model_fields.keys() - {"material"}:
            return " " + tr("It goes under 'element': 'element: {{{entry}}}'.", entry=unknown.entry)
        if unknown.holder != ["element"]:
            return ""
        if _PRINCIPAL.fullmatch(word):
            return " " + tr(
                "Give principal values as those along x, y and z, with no shear, as in"
                " 'sigma_x: 80 MPa'."
            )
        if _TENSOR_SHEAR.fullmatch(word):
            return " " + tr(
                "Give the engineering shear strain, such as 'gamma_xy', which is twice εxy."
            )
        if word in _STRAIN_MATRIX:
            return " " + tr(
                "Give a matrix of strains by its components, zeros too: 'epsilon_x' to 'epsilon_z',"
                " and 'gamma_xy' to 'gamma_yz', which are twice the terms off its diagonal."
            )
        if word in ("theta", "θ", "rotation", "giro") or "angle" in names:
            return " " + tr(
                "Ask for turned axes under 'find', as in sigma_n(30 deg) and tau_n(30 deg)."
            )
        if "temperature_change" in names:
            return " " + tr("It goes beside 'element', not under it.")
        return material_hint(unknown.entry) if names & MATERIAL_KEYS else ""
