"""The properties of a section that two planes of bending need, and its section moduli."""

from itertools import pairwise
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Amount,
    Expr,
    Function,
    Named,
    Root,
    Summation,
    Symbol,
    added,
    evaluates_to,
    value_of,
)
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing
from torsioncli.numerics.scalars import differ, total
from torsioncli.quantities import kinds
from torsioncli.sections.shapes import Circle
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.turned import Turned
from torsioncli.sections.written import size
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot, if_it_gives

_B, _H, _Y, _Z = map(Symbol, "bhyz")
_MOST_STRIPS = 8  # more rectangles than this stand for a curve


class Strip(NamedTuple):
    """A rectangle of the section, from the centroid. `ratio` is the n of its material."""

    ratio: Expr
    left: float
    right: float
    low: float
    high: float

    @property
    def sizes(self) -> tuple[Expr, Expr, Expr, Expr]:
        """The width b, the height h, and the y and z of its centre."""
        return (
            size("b", self.right - self.left),
            size("h", self.high - self.low),
            size("y", total(self.low, self.high) / 2),
            size("z", total(self.left, self.right) / 2),
        )


def strips(spot: Spot) -> list[Strip]:
    """Cut the section into rectangles. Return none if it is not made of a few."""

    try:
        found = [
            Strip(terms.modular_ratio(spot._replace(layer=layer)), left, right, low, high)
            for layer, region in enumerate(() if spot.section.is_round else spot.section.regions)
            for low, high in pairwise(region.levels)
            for left, right in region.chords(low, 1)
        ]
    except Missing:
        return []
    area = sum(float(strip.right - strip.left) * float(strip.high - strip.low) for strip in found)
    is_whole = evaluates_to(size("A", area), spot.section.area)
    return found if is_whole and len(found) <= _MOST_STRIPS else []


def centroid_step(page: Page, spot: Spot) -> Named | None:
    """Return ȳ, if it is off the middle and has been worked out, for later steps to use."""
    section, axis = spot.section, terms.centroid(page, spot)
    top = max(top for _, top in section.fibres)
    return axis if differ(top, section.centroid_height) and page.step_of(axis) else None


def property_symbol(page: Page, spot: Spot, letter: str, role: str, query: str) -> Symbol:
    symbol = terms.of_section(page, spot, letter, role, by_layer=False)
    return terms.with_query(page, symbol, query, spot, varies=spot.element.piece.tapered)


def _summed(page: Page, symbol: Expr, value: float, parts: list[Expr], term: Expr) -> Named:
    formula = if_it_gives(added(parts), value) if parts else None
    general = Summation(term) if formula is not None and len(parts) > 1 else None
    return page.work(symbol, formula, kinds.INERTIA, value, general=general, in_givens=True)


def _weight(spot: Spot) -> Expr:
    return Symbol("n") if len(spot.section.layers) > 1 else ONE


class Inertias(NamedTuple):
    inertia: Expr
    inertia_xz: Expr
    product: Expr


def by_rotation(page: Page, spot: Spot) -> Inertias | None:
    """Return the second moments of a turned section, from those about its upright axes."""
    shape = spot.section.shape
    if not (isinstance(shape, Turned) and shape.is_aslant) or spot.section.layers[1:]:
        return None
    unturned, envelope = shape.upright, shape.upright.envelope

    def upright(role: str, formula: Expr | None, value: float) -> Named:
        symbol = terms.of_section(page, spot, "I′", role, by_layer=False)
        return page.work(symbol, if_it_gives(formula, value), kinds.INERTIA, value, in_givens=True)

    if page.is_new(terms.of_section(page, spot, "I′", by_layer=False)):
        page.say(tr("A prime marks the section's own axes, which are turned by ψ:"))
    first = upright("", unturned.inertia_formula(page), unturned.inertia)
    as_a_rectangle = size("h", envelope[1]) * size("b", envelope[0]) ** 3 / 12 if envelope else None
    second = upright("xz", as_a_rectangle, unturned.inertia_xz)
    angle = Named(Symbol("ψ"), Amount(shape.angle, kinds.ANGLE, terms.DEGREE))
    cos, sin = Function("cos", angle), Function("sin", angle)
    found = Inertias(
        first * cos**2 + second * sin**2,
        first * sin**2 + second * cos**2,
        (first - second) * sin * cos,
    )
    if not unturned.product_of_inertia:
        return found
    both = upright("yz", None, unturned.product_of_inertia)
    return Inertias(
        found.inertia - 2 * both * sin * cos,
        found.inertia_xz + 2 * both * sin * cos,
        found.product + both * (cos**2 - sin**2),
    )


def inertia_xz(page: Page, spot: Spot) -> Named:
    section, shape = spot.section, spot.section.shape
    symbol = property_symbol(page, spot, "I", "xz", "I_xz")
    if turned := by_rotation(page, spot):
        return _summed(page, symbol, section.inertia_xz, [turned.inertia_xz], ONE)
    parts: list[Expr] = []
    if isinstance(shape, Circle):
        parts = [terms.inertia(page, spot)]
    elif isinstance(shape, Ellipse):
        parts = [PI * size("h", shape.height) * size("b", shape.width) ** 3 / 64]
    for strip in strips(spot):
        b, h, _, z = strip.sizes
        centroidal = h * b**3 / 12
        is_centred = page.vanishes(total(strip.left, strip.right))
        parts.append(strip.ratio * (centroidal if is_centred else centroidal + b * h * z**2))
    term = _weight(spot) * (_H * _B**3 / 12 + _B * _H * _Z**2)
    return _summed(page, symbol, section.inertia_xz, parts, term)


def product(page: Page, spot: Spot) -> Named:
    symbol = property_symbol(page, spot, "I", "yz", "product_of_inertia")
    value = spot.section.product_of_inertia
    if not value:
        return page.work(symbol, None, kinds.INERTIA, value, remark=f"({tr('by symmetry')})")
    if turned := by_rotation(page, spot):
        return _summed(page, symbol, value, [turned.product], ONE)
    parts = [strip.ratio * b * h * y * z for strip in strips(spot) for b, h, y, z in [strip.sizes]]
    return _summed(page, symbol, value, parts, _weight(spot) * _B * _H * _Y * _Z)


def principal_inertia(page: Page, spot: Spot, *, greater: bool) -> Named:
    first, second, both = terms.inertia(page, spot), inertia_xz(page, spot), product(page, spot)
    radius, mean = Root(((first - second) / 2) ** 2 + both**2), (first + second) / 2
    role, query = (tr("max"), "I_max") if greater else (tr("min"), "I_min")
    value = spot.section.principal_inertias[not greater]
    formula = mean + radius if greater else mean - radius
    return page.work(property_symbol(page, spot, "I", role, query), formula, kinds.INERTIA, value)


def principal_axis(page: Page, spot: Spot) -> Named:
    symbol, formula = property_symbol(page, spot, "α", "", "principal_axis"), None
    inertia_xz(page, spot)
    both = product(page, spot)
    if spot.section.couples_planes:
        greatest = principal_inertia(page, spot, greater=True)
        formula = Function("atan", (terms.inertia(page, spot) - greatest) / both)
    return page.work(symbol, formula, kinds.ANGLE, spot.section.principal_axis, unit=terms.DEGREE)


def section_modulus(page: Page, spot: Spot, value: float, *, in_xz: bool) -> Named:
    """Write W = I/c, where c is the distance to the farthest fibre."""
    query = "section_modulus_xz" if in_xz else "section_modulus"
    symbol = property_symbol(page, spot, "W", "xz" if in_xz else "", query)
    if spot.section.shape.by_properties:
        return page.work(symbol, None, kinds.VOLUME, value)
    inertia = inertia_xz(page, spot) if in_xz else terms.inertia(page, spot)
    transformed = inertia / terms.modular_ratio(spot)
    reach = value_of(transformed) / value
    fibre = size("z", reach) if in_xz else terms.height(page, spot, reach)
    formula = transformed / Named(Symbol("c"), fibre.body)
    return page.work(symbol, formula, kinds.VOLUME, value)
