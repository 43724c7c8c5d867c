"""Directions and lever arms, as they are written in an equation of equilibrium."""

from typing import TypeAlias

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Function,
    Named,
    Symbol,
    added,
    in_floats,
    named,
    value_of,
)
from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, ALONG_Y, ALONG_Z, SLOPE_XY, Freedom
from torsioncli.mechanics.frame.structure import FrameMember
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.quantities import kinds
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.working.symbols import joined

# A unit vector or a lever arm, by its x, y and z. Each part is a positive size with its sign.
Parts: TypeAlias = tuple[Expr, Expr, Expr]

AXES: dict[str, Parts] = {"x": (ONE, ZERO, ZERO), "y": (ZERO, ONE, ZERO), "z": (ZERO, ZERO, ONE)}
_CANCELLED = 1e-10  # of a sum, as a fraction of its terms


def signed(size: Expr, value: float) -> Expr:
    return size if value > 0 else -size


def opposite(parts: Parts) -> Parts:
    return -parts[0], -parts[1], -parts[2]


def is_zero(expr: Expr) -> bool:
    """Tell whether a factor of geometry is zero, or its terms cancel."""
    plain = in_floats(expr)
    return abs(value_of(plain)) <= _CANCELLED * value_of(plain, gross=True)


def is_inclined(direction: Vector) -> bool:
    return sum(map(bool, direction)) > 1


def cosine_symbols(page: FramePage, angle: Symbol) -> list[Expr]:
    """Return cos α and sin α in the plane; in space, the cosine of the angle with each axis."""
    if page.frame.is_plane:
        return [Function("cos", angle), Function("sin", angle)]
    return [Function("cos", Symbol(angle.letters, joined(axis, angle.index))) for axis in AXES]


def cosines(page: FramePage, direction: Vector, angle: Symbol) -> Parts:
    """Write a unit vector by the cosines of acute angles, so that each sign stands in sight."""
    parts: list[Expr] = [ZERO] * 3
    for axis, part in enumerate(direction):
        if part and is_inclined(direction):
            parts[axis] = signed(
                named(cosine_symbols(page, angle)[axis], abs(part), kinds.NUMBER), part
            )
        elif part:
            parts[axis] = signed(ONE, part)
    return parts[0], parts[1], parts[2]


def along(page: FramePage, member: FrameMember) -> Parts:
    return cosines(page, member.axes.x, Symbol("α", member.name))


def distance(page: FramePage, value: float) -> Expr:
    """Return a signed distance that is written as a number, or as its closed form."""
    if not value:
        return ZERO
    size = Amount(abs(value), kinds.LENGTH)
    form = page.exact and page.exact.form(size.value)
    return signed(Named(form, size) if form else size, value)


def _own_axis(page: FramePage, member: FrameMember, axis: int) -> Parts:
    cos, sin, _ = along(page, member)
    if page.frame.is_flat:
        return ((-sin, cos, ZERO), AXES["z"])[axis - 1]
    direction = member.axes[axis]
    x, y, z = (
        signed(Amount(abs(part), kinds.NUMBER) if is_inclined(direction) else ONE, part)
        if part
        else ZERO
        for part in direction
    )
    return x, y, z


def sense(page: FramePage, member: FrameMember, freedom: Freedom) -> Parts:
    """Return the direction in which a positive N, T, V or M acts on what lies before a cut."""
    if freedom in (ALONG_X, ABOUT_X):
        return along(page, member)
    if freedom is SLOPE_XY:
        return _own_axis(page, member, 2)
    return opposite(_own_axis(page, member, 2 if freedom is ALONG_Z else 1))


def is_force(freedom: Freedom) -> bool:
    return freedom in (ALONG_X, ALONG_Y, ALONG_Z)


def dot(first: Parts, second: Parts) -> Expr:
    return added(a * b for a, b in zip(first, second, strict=True))


def cross(arm: Parts, direction: Parts) -> Parts:
    """Return the moment of a unit force about each axis."""
    (x, y, z), (a, b, c) = arm, direction
    return c * y - b * z, a * z - c * x, b * x - a * y
