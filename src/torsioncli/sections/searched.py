"""Numerical results that have no closed form, but still track the data that they depend on."""

import math
from collections.abc import Callable
from itertools import pairwise

from torsioncli.numerics.absent import applied
from torsioncli.numerics.scalars import Tracked
from torsioncli.numerics.search import find_peak

_SAMPLES = 24
# Closer together toward the ends, where a stress changes fastest.
_FRACTIONS = [(1 - math.cos(math.pi * i / _SAMPLES)) / 2 for i in range(_SAMPLES + 1)]
CLEARLY_MORE = 1 + 1e-10  # a searched peak must pass an exact one by this factor to replace it


def searched(value: float, *sources: float) -> float:
    """Mark a value as found numerically from `sources`, so that it is unknown if any of them is."""
    tracked = [abs(source) for source in sources if isinstance(source, Tracked)]
    return applied(lambda _: value, sum(tracked)) if tracked else value


def local_maxima(function: Callable[[float], float]) -> list[float]:
    """Return the fractions, from 0 to 1, at which a smooth function has its peaks."""
    values = [-math.inf, *map(function, _FRACTIONS), -math.inf]
    places = [0.0, *_FRACTIONS, 1.0]
    return [
        find_peak(function, places[i], places[i + 2])
        for i, ((before, here), (_, after)) in enumerate(pairwise(pairwise(values)))
        if before < here >= after
    ]
