"""A result that has no closed form, but goes as a power of each symbol."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
import sympy

from torsioncli.symbolic.branches import Sample, fits, value_at

_LARGEST_ROOT = 12
_LARGEST_DENOMINATOR = 200
_RECOGNISED = 1e-8  # relative, for a factor that is a fraction times a power of π
_POWERS_OF_PI = (0, -1, 1, -2, 2, -3, -4)
_DIGITS = 7


def power_law(names: Sequence[str], samples: Sequence[Sample]) -> Any | None:
    """Return a number times powers of these symbols, if that gives every sample."""
    if len(samples) < 2 * len(names) + 2 or not all(sample.value for sample in samples):
        return None
    logs = [[1.0, *(math.log(sample.givens[name]) for name in names)] for sample in samples]
    sizes = [math.log(abs(sample.value)) for sample in samples]
    _, *exponents = np.linalg.lstsq(np.array(logs), np.array(sizes), rcond=None)[0].tolist()
    powers = sympy.Mul(
        *(
            sympy.Symbol(name, positive=True) ** sympy.Rational(n).limit_denominator(_LARGEST_ROOT)
            for name, n in zip(names, exponents, strict=True)
        )
    )
    law = _factor(samples[0].value / value_at(powers, samples[0].givens)) * powers
    return law if all(fits(law, sample) for sample in samples) else None


def _factor(value: float) -> Any:
    """Return a number as a fraction times a power of π, with the least denominator that fits."""
    found = []  # π⁴ is within 1e-9 of 2143/22, so the first that fits may not be the true one
    for power in _POWERS_OF_PI if math.isfinite(value) else ():
        rest = value / math.pi**power
        fraction = Fraction(rest).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(rest) < _LARGEST_DENOMINATOR and math.isclose(fraction, rest, rel_tol=_RECOGNISED):
            found.append((fraction, power))
    if not found:
        return sympy.Float(value, _DIGITS)
    fraction, power = min(found, key=lambda pair: pair[0].denominator)
    return sympy.Rational(fraction) * sympy.pi**power
