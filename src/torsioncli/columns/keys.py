"""The keys under `buckling`, as typed."""

from typing import Any, Literal, TypeAlias

from torsioncli.quantities.keys import Either, Flag, Keys, Keyword, OnUse, Text, described

Plane: TypeAlias = Literal["xy", "xz"]
Method: TypeAlias = Literal["euler", "johnson", "rankine", "aisc_asd", "aisc_360", "eurocode"]
Curve: TypeAlias = Literal["a0", "a", "b", "c", "d"]


class BucklingKeys(Keys):
    """How compression is checked against buckling."""

    ends: Text | None = described("How the ends are held, such as fixed-free or pinned-pinned.")
    K: Text | None = described("The effective length over the length.")
    length: Text | None = described("The effective length.")
    ends_xz: Text | None = described("The ends in the xz plane, if they differ.")
    K_xz: Text | None = described("K in the xz plane, if it differs.")
    length_xz: Text | None = described("The effective length in the xz plane, if it differs.")
    plane: Keyword[Plane] | None = described("The only plane in which it can buckle.")
    method: Keyword[Method] | None = described("The column curve (default: euler).")
    rankine_constant: Text | None = described("The a of Rankine's formula, such as 1/7500.")
    curve: Keyword[Curve] | None = described("The Eurocode's buckling curve.")
    curve_xz: Keyword[Curve] | None = described("The curve in the xz plane, if it differs.")
    safety_factor: Text | None = described("Divides the resistance (default: the material's).")


BucklingEntry: TypeAlias = Either[Flag, OnUse[BucklingKeys]] | None


def buckling_key() -> Any:
    """Declare `buckling`, in a file or in one of its segments, bars or rods."""
    return described("True, or the settings, to check compression against buckling.")
