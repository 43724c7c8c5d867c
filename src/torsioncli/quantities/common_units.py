"""The sizes of the usual units, so that most problems need not wait for pint to load.

`units.txt` defines every unit. A test holds each row here equal to what pint makes of it.
"""

from fractions import Fraction
from typing import TypeAlias

# An exact size, and the powers of force, length, time, temperature, angle and π.
Measure: TypeAlias = tuple[Fraction, tuple[int, ...]]

_KGF = Fraction("9.80665")
_LBF = Fraction("0.45359237") * _KGF
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_PSI = _LBF / _INCH**2
_MILLI, _MICRO = Fraction(1, 1000), Fraction(1, 10**6)

_SIZES: dict[tuple[int, ...], dict[str, Fraction | int]] = {
    (0, 0, 0, 0, 0, 0): {"percent": Fraction(1, 100), "µε": _MICRO},
    (1, 0, 0, 0, 0, 0): {
        "N": 1,
        "kN": 1000,
        "MN": 10**6,
        "kgf": _KGF,
        "kg": _KGF,
        "kp": _KGF,
        "t": 1000 * _KGF,
        "tf": 1000 * _KGF,
        "lbf": _LBF,
        "lb": _LBF,
        "kip": 1000 * _LBF,
    },
    (0, 1, 0, 0, 0, 0): {
        "m": 1,
        "cm": Fraction(1, 100),
        "mm": _MILLI,
        "inch": _INCH,
        "pulg": _INCH,
        "ft": _FOOT,
        "pie": _FOOT,
    },
    (0, 0, 1, 0, 0, 0): {"s": 1, "min": 60},
    (0, 0, 0, 1, 0, 0): {"kelvin": 1, "degC": 1, "degF": Fraction(5, 9)},
    (0, 0, 0, 0, 1, 0): {"rad": 1, "µrad": _MICRO},
    (0, 0, 0, 0, 1, 1): {"deg": Fraction(1, 180), "rev": 2},
    (0, 0, -1, 0, 1, 1): {"Hz": 2, "rpm": Fraction(2, 60)},
    (1, -2, 0, 0, 0, 0): {
        "Pa": 1,
        "kPa": 1000,
        "MPa": 10**6,
        "GPa": 10**9,
        "psi": _PSI,
        "ksi": 1000 * _PSI,
    },
    (1, 1, 0, 0, 0, 0): {"J": 1, "kJ": 1000},
    (1, 1, -1, 0, 0, 0): {"W": 1, "kW": 1000, "hp": 550 * _FOOT * _LBF, "CV": 75 * _KGF},
}

COMMON: dict[str, Measure] = {
    name: (Fraction(size), powers)
    for powers, sizes in _SIZES.items()
    for name, size in sizes.items()
}
