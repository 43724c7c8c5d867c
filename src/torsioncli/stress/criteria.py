"""The criteria of failure. Each gives one stress, to compare with the allowable in tension."""

import math

from torsioncli.numerics.scalars import total
from torsioncli.stress.tensor import Tensor, greatest

CRITERIA = ("von_mises", "tresca", "rankine", "saint_venant", "mohr_coulomb")
# The same in every language.
NAMES = {
    "von_mises": "von Mises",
    "tresca": "Tresca",
    "rankine": "Rankine",
    "saint_venant": "Saint-Venant",
    "mohr_coulomb": "Mohr-Coulomb",
}
# Those that compare a compression with the allowable in compression.
BY_SIGN = ("rankine", "saint_venant", "mohr_coulomb")


def equivalent_stress(
    criterion: str, stress: Tensor, strength_ratio: float = 1.0, poisson_ratio: float = math.nan
) -> float:
    """Return the stress that a criterion compares with the allowable in tension, σt.

    `strength_ratio` is σt/σc, of the allowables in tension and in compression. Only
    `saint_venant` uses Poisson's ratio.

    von_mises      √(½[(σI − σII)² + (σII − σIII)² + (σIII − σI)²])
    tresca         σI − σIII
    rankine        the greater of σI and −σIII·σt/σc
    saint_venant   the same, of each σi − ν(σj + σk)
    mohr_coulomb   max(σI, 0) + max(−σIII, 0)·σt/σc
    """
    if criterion == "von_mises":
        return stress.von_mises
    if criterion == "tresca":
        return 2 * stress.largest_shear
    tension, compression = extreme_stresses(criterion, stress, poisson_ratio)
    if criterion == "mohr_coulomb":
        return total(greatest(tension, 0.0), greatest(compression, 0.0) * strength_ratio)
    return greatest(tension, compression * strength_ratio)


def extreme_stresses(criterion: str, stress: Tensor, poisson_ratio: float) -> tuple[float, float]:
    """Return the tension and the compression that a criterion of `BY_SIGN` weighs: σI and −σIII.

    For `saint_venant` they are E·εI and −E·εIII. One is negative where no stress has its sign.
    """
    first, second, third = stress.principal
    if criterion != "saint_venant":
        return first, -third
    return (
        total(first, -poisson_ratio * total(second, third)),
        total(-third, poisson_ratio * total(first, second)),
    )


def default_criterion(*, allowables_differ: bool, usual: str = "von_mises") -> str:
    """Return the criterion that applies where the file names none."""
    return "mohr_coulomb" if allowables_differ else usual
