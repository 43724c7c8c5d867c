"""The tables of rolled profiles. Their sources are named in profiles.csv."""

import csv
import math
from functools import cache
from pathlib import Path
from typing import NamedTuple

from torsioncli.messages import listed, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.sections.profile_name import FAMILIES, family_of, parts_of_name

# In SI: the unit of a size, that of which A, I and W are powers, and that of a mass per length.
_UNITS = {"cm": (1e-3, 1e-2, 1.0), "in": (0.0254, 0.0254, 0.45359237 / 0.3048)}
_SIZES = ("height", "width", "web", "flange", "root", "toe", "centroid")
_POWERS = {"A": 2, "I": 4, "W": 3, "I_xz": 4, "W_xz": 3, "J": 4}
_NEAREST = 3


class Profile(NamedTuple):
    """A row of a table, in SI. A value that the table does not give is 0."""

    name: str
    family: str
    us_name: str  # of a metric W, S or C; else its own name
    mass: float  # per length
    height: float
    width: float
    web_thickness: float
    flange_thickness: float  # the mean, where it tapers
    root_radius: float
    toe_radius: float
    centroid: float  # of a channel, from the back of its web
    area: float
    inertia: float
    section_modulus: float
    inertia_xz: float
    section_modulus_xz: float
    torsion_constant: float


@cache
def _table() -> dict[object, Profile]:
    """Read the profiles, keyed by the family, size and weight of each name."""
    lines = Path(__file__).with_suffix(".csv").read_text(encoding="utf-8").splitlines()
    table: dict[object, Profile] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        (size, base, mass), name = _UNITS[row["units"]], row["name"]
        parts = parts_of_name(name)
        assert parts is not None
        numbers = [
            float(row["mass"]) * mass,
            *(float(row[key] or 0) * size for key in _SIZES),
            *(float(row[key] or 0) * base**power for key, power in _POWERS.items()),
        ]
        table[parts] = Profile._make([name, parts[0], row["same_as"] or name, *numbers])
    return table


def every_profile() -> list[Profile]:
    return list(_table().values())


def profile_named(typed: str) -> Profile | None:
    """Return the profile of that name, in any usual spelling, or None."""
    return _table().get(parts_of_name(typed))


def names_of(typed: str) -> list[str]:
    """Return a profile's US and metric names, or its only one."""
    profile = profile_named(typed)
    return [other.name for other in every_profile() if profile and other.us_name == profile.us_name]


def family_named(typed: str) -> list[Profile]:
    """Return the profiles of a family, each under its US name only; none for an unknown family."""
    family = family_of(typed)
    return [row for row in every_profile() if row.family == family and row.name == row.us_name]


def unknown_profile(typed: str) -> str:
    """Return the message for an unknown profile, with the nearest names."""
    message, parts = tr("Unknown profile '{name}'.", name=typed) + " ", parts_of_name(typed)
    if parts is None:
        return message + tr("The rolled profiles are {names}.", names=listed(FAMILIES))
    family, size, weight = parts

    def distance(profile: Profile) -> tuple[int, float]:
        _, row_size, row_weight = parts_of_name(profile.name) or parts
        return abs(row_size - size), math.fabs((row_weight or 0) - (weight or 0))

    nearest = sorted((row for row in every_profile() if row.family == family), key=distance)
    names = listed(row.name for row in nearest[:_NEAREST])
    return message + tr("The nearest are {names}.", names=names)


@cache
def _kind() -> Kind:
    return kinds.NUMBER._replace(name="profile", names=tuple(row.name for row in every_profile()))


def as_quantity(profile: Profile) -> Quantity:
    """Return a result that is shown as the profile's name."""
    return Quantity.of(float(_kind().names.index(profile.name)), _kind())
