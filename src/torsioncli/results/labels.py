"""Names for limits and stresses, shared by every kind of output."""

_SYMBOLS = {
    "tau_adm": "τadm",
    "sigma_adm": "σadm",
    "sigma_adm_tension": "σadm,t",
    "sigma_adm_compression": "σadm,c",
    "bearing_adm": "σb,adm",
    "tau_yield": "τY",
    "sigma_yield": "σY",
    "tau_max": "τmax",
    "sigma_max": "σmax",
    "tresca/2": "τmax (M, T)",
    "sigma_max/2": "σmax/2",
    "tau_shear": "τmax",
    "von_mises": "von Mises",
    "tresca": "Tresca",
    "rankine": "Rankine",
    "saint_venant": "Saint-Venant",
    "mohr_coulomb": "Mohr-Coulomb",
    "tension": "σt",
    "compression": "σc",
    "sqrt(3)*tau_max": "√3·τmax",
    "2*tau_max": "2·τmax",
}


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def symbol_of(key: str) -> str:
    """Return the symbol of an allowable stress, or of the stress that a check measures."""
    return _SYMBOLS.get(key, key)
