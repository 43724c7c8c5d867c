"""Roots and peaks of a function of one variable, inside a bracket."""

from collections.abc import Callable

_GOLDEN_SECTION = 0.3819660112501051


def find_root(
    function: Callable[[float], float], low: float, high: float, at_low: float, at_high: float
) -> float:
    """Find the sign change between `low` and `high` by Chandrupatla's method, to full precision."""
    a, fa, b, fb = high, at_high, low, at_low
    c, fc = a, fa
    fraction = 0.5
    for _ in range(200):
        if fa == 0 or fb == 0:
            break
        x = a + fraction * (b - a)
        fx = function(x)
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        least = 4e-16 * max(abs(a), abs(b)) / abs(b - a) if b != a else 1.0
        if least > 0.5:
            break
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        fraction = 0.5
        if phi * phi < xi and (1 - phi) ** 2 < 1 - xi:  # inverse quadratic interpolation is safe
            fraction = fa / (fb - fa) * fc / (fb - fc)
            fraction += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        fraction = min(1 - least, max(least, fraction))
    return a if abs(fa) <= abs(fb) else b


def find_peak(function: Callable[[float], float], low: float, high: float) -> float:
    """Find the one maximum of a function between `low` and `high`, by golden section."""
    best = low + _GOLDEN_SECTION * (high - low)
    at_best = function(best)
    for _ in range(40):
        far = high if high - best > best - low else low
        x = best + _GOLDEN_SECTION * (far - best)
        at_x = function(x)
        if at_x > at_best:
            best, x, at_best = x, best, at_x
        low, high = (x, high) if x < best else (low, x)
    return best
