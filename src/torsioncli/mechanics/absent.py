"""Data that the statement leaves out.

An absent modulus, section or length is replaced by a stand-in: an arbitrary value, plus a second
one for its kind of datum. Both go through every formula. Where they lead to the same result the
datum has cancelled; where they do not, the result depends on it and is never shown.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from torsioncli.mechanics.scalars import Array, Operation, Tracked

_GOLDEN = 0.6180339887498949
_SILVER = 0.4142135623730951


class Gap(NamedTuple):
    """An absent datum: its key, what lacks it, and where that is in the problem."""

    key: str
    owner_kind: str
    owner: str
    path: tuple[str | int, ...] = ()


class Missing(Exception):
    """A result depends on data that is absent."""

    def __init__(self, *gaps: Gap) -> None:
        super().__init__(*gaps)
        self.gaps = gaps


class StandIn(Tracked):
    __slots__ = ("others",)
    others: dict[str, tuple[float, Gap]]

    def __new__(cls, value: float, others: dict[str, tuple[float, Gap]]) -> "StandIn":
        number = super().__new__(cls, value)
        number.others = others
        return number

    def combine(self, operation: Operation, left: float, right: float) -> float:
        a, b = float(left), float(right)
        of_left = left.others if isinstance(left, StandIn) else {}
        of_right = right.others if isinstance(right, StandIn) else {}
        others = {key: (operation(a, other), gap) for key, (other, gap) in of_right.items()}
        for key, (other, gap) in of_left.items():
            paired = of_right[key][0] if key in of_right else b
            others[key] = (operation(other, paired), gap)
        return _settled(operation(a, b), others)

    def __abs__(self) -> float:
        return self._mapped(abs)

    def snapped(self, noise: float) -> float:
        return self._mapped(lambda value: 0.0 if abs(value) <= noise else value)

    def lift(self, compute: Callable[[Array], Array], values: Sequence[float]) -> list[float]:
        carried = [value.others if isinstance(value, StandIn) else {} for value in values]
        gaps = {key: gap for others in reversed(carried) for key, (_, gap) in others.items()}
        plain = [float(value) for value in values]
        varied = {
            key: compute(
                np.array(
                    [o[key][0] if key in o else v for v, o in zip(plain, carried, strict=True)]
                )
            ).tolist()
            for key in gaps
        }
        return [
            _settled(value, {key: (varied[key][i], gap) for key, gap in gaps.items()})
            for i, value in enumerate(compute(np.array(plain)).tolist())
        ]

    def _mapped(self, function: Callable[[float], float]) -> float:
        others = {key: (function(other), gap) for key, (other, gap) in self.others.items()}
        return _settled(function(float(self)), others)


def _settled(value: float, others: dict[str, tuple[float, Gap]]) -> float:
    """Drop the data that has cancelled outright, so that it is not blamed later."""
    left = {key: entry for key, entry in others.items() if entry[0] != value}
    return StandIn(value, left) if left else value


def stand_in(gap: Gap, typical: float, number: int) -> float:
    """The `number`th stand-in. No two are in a simple ratio, so none cancels by chance."""
    value = typical * (1 + (number + 1) * _GOLDEN % 1)
    return StandIn(value, {gap.key: (value * (1.3 + (number + 1) * _SILVER % 1), gap)})


def known(value: float, scale: float = 0.0) -> float:
    """The value, or `Missing` if it depends on absent data by more than round-off of `scale`."""
    if not isinstance(value, StandIn):
        return value
    plain = float(value)
    noise = 1e-10 * max(abs(plain), scale)
    gaps = [gap for other, gap in value.others.values() if abs(other - plain) > noise]
    if gaps:
        raise Missing(*gaps)
    return plain


def maybe(value: float) -> float | None:
    """The value, or None if it depends on absent data."""
    try:
        return known(value)
    except Missing:
        return None
