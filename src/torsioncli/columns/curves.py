"""The column curves: the load that a strut takes, from Euler's load and the squash load A·σY.

They are written in loads, since λ²/λ₁² = A·σY/Pcr, where λ₁ = π·√(E/σY). They hold as they stand
for stresses too.
"""

from torsioncli.columns.keys import Curve, Method, Plane
from torsioncli.messages import marked
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import at_most, root
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.profile import Rolled

METHOD_NAMES: dict[Method, str] = {
    "euler": marked("Euler's formula"),
    "johnson": marked("Johnson's parabola"),
    "rankine": marked("Rankine's formula"),
    "aisc_asd": marked("the allowable load of AISC 1989"),
    "aisc_360": marked("the nominal strength of AISC 360"),
    "eurocode": marked("the curves of EN 1993-1-1"),
}
IMPERFECTION: dict[Curve, float] = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
# The A·σY/Pcr above which the elastic branch holds.
ELASTIC_FROM: dict[Method, float] = {"euler": 1, "johnson": 2, "aisc_asd": 2, "aisc_360": 2.25}
PLATEAU = 0.2  # the Eurocode's reduced slenderness up to which χ = 1

_STRONGEST_STEEL = 420e6 * (1 + 1e-9)  # S420
_DEEP = 1.2 * (1 + 1e-9)  # h/b
_THIN_FLANGE = 0.040 * (1 + 1e-9)


def is_at_most(first: float, second: float) -> bool:
    """Compare two positive values. A closed form states the outcome; absent data raises Missing."""
    holds = float(known(first / second)) <= 1
    at_most(*((first, second) if holds else (second, first)))
    return holds


def is_elastic(method: Method, critical: float, squash: float) -> bool:
    """Tell whether a strut is on the slender branch of a curve that has two."""
    return not is_at_most(squash, ELASTIC_FROM[method] * critical)


def strength(method: Method, critical: float, squash: float, constant: float) -> float:
    """Return the load by a method. `constant` is Rankine's a·λ², or the Eurocode's α."""
    if method == "rankine":
        return squash / (1 + constant)
    if method == "eurocode":
        return reduction_factor(root(squash / critical), constant) * squash
    ratio, elastic = squash / critical, is_elastic(method, critical, squash)
    if method == "euler":
        return critical if elastic else squash
    if method == "aisc_360":  # equations E3-2 and E3-3
        share: float = 0.658**ratio
        return 0.877 * critical if elastic else share * squash
    parabola = squash * (1 - ratio / 4)
    if method == "johnson":
        return critical if elastic else parabola
    return 12 * critical / 23 if elastic else parabola / asd_factor(root(ratio / 2))


def asd_factor(share: float) -> float:
    """Return the factor of safety of equation E2-1 of AISC 1989, where `share` is λ/Cc."""
    return (40 + 9 * share - 3 * share**3) / 24


def eurocode_phi(reduced: float, imperfection: float) -> float:
    return (1 + imperfection * (reduced - PLATEAU) + reduced**2) / 2


def reduction_factor(reduced: float, imperfection: float) -> float:
    """Return χ, by equation 6.49 of EN 1993-1-1."""
    if is_at_most(reduced, PLATEAU):
        return 1.0
    phi = eurocode_phi(reduced, imperfection)
    return 1 / (phi + root(phi**2 - reduced**2))


def curve_of_profile(section: Section, plane: Plane) -> Curve | None:
    """Return the curve of a European rolled profile, by table 6.2 of EN 1993-1-1, up to S420."""
    (shape, material), *others = section.layers
    shape = getattr(shape, "upright", shape)
    if others or not isinstance(shape, Rolled) or (material.sigma_yield or 0) > _STRONGEST_STEEL:
        return None
    table = shape.table
    if table.family == "UPN":
        return "c"
    if not table.family.startswith(("IP", "HE")):
        return None
    is_upright = section.inertia > section.inertia_xz
    is_strong_axis = is_upright == (plane == "xy") and not section.couples_planes
    # No flange in the tables is over 100 mm thick, which would give curve d.
    if table.height > _DEEP * table.width and table.flange_thickness <= _THIN_FLANGE:
        return "a" if is_strong_axis else "b"
    return "b" if is_strong_axis else "c"
