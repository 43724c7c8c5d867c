"""The quantities that many steps use, each under one symbol."""

from dataclasses import replace
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Named,
    Symbol,
    evaluates_to,
    named,
    value_of,
)
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    AXIAL,
    BENDING,
    SLOPE_XY,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Support
from torsioncli.numerics.scalars import differ, total
from torsioncli.quantities import kinds
from torsioncli.quantities.units import unit
from torsioncli.sections.material import Material
from torsioncli.sections.section import Section
from torsioncli.sections.written import size
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.names import layer_name
from torsioncli.topics.member.working.page import Page
from torsioncli.working.symbols import joined

G, E, L = map(Symbol, "GEL")
DEGREE = unit("deg")


class Spot(NamedTuple):
    """One layer of the section at a distance `s` along an element."""

    element: Element
    s: float = 0.0
    layer: int = 0

    @property
    def section(self) -> Section:
        return self.element.section(self.s)

    @property
    def material(self) -> Material:
        return self.section.layers[self.layer].material

    @property
    def layer_name(self) -> str:
        return layer_name(self.section, self.layer)

    @property
    def layers(self) -> list["Spot"]:
        """The spots of all the layers of its section."""
        return [self._replace(layer=layer) for layer in range(len(self.section.layers))]


def magnitude(expr: Expr) -> Expr:
    """Return it between bars, if it is negative."""
    return abs(expr) if value_of(expr) < 0 else expr


def if_it_gives(formula: Expr | None, value: float) -> Expr | None:
    """Return a formula that holds only in the simpler cases, if it does give the value."""
    return formula if formula is not None and evaluates_to(formula, value) else None


def with_query(
    page: Page, symbol: Symbol, name: str, spot: Spot, *, varies: bool, by_layer: bool = False
) -> Symbol:
    """Mark a symbol as the answer to query `name`, if a segment or a point names that spot."""
    element, s, _ = spot
    if not varies and len(page.solution.by_segment[element.segment.name]) == 1:
        where = element.segment.name
    else:
        s = s if varies else element.length if element.start.point is None else 0.0
        if not (where := page.as_argument(element, s) or ""):
            return symbol
    if by_layer and spot.layer_name:
        if spot.layer_name != spot.material.name:  # the material is in two layers
            return symbol
        where += f", {spot.layer_name}"
    return replace(symbol, query=f"{name}({where})")


def of_element(page: Page, letters: str, spot: Spot, role: str = "", *, varies: bool) -> Symbol:
    """Return a symbol with the element's name, and with the place if it `varies` along it."""
    index = joined(role, page.names.element(spot.element))
    return Symbol(letters, index, page.place(spot.element, spot.s) if varies else "")


def stress_symbol(page: Page, spot: Spot, letter: str, role: str, query: str = "") -> Symbol:
    element = spot.element
    is_of_torsion = letter == "τ" and not role.startswith("V")
    varies = not element.is_uniform and not page.structure.carried
    if is_of_torsion:
        varies = (
            element.piece.tapered
            or len(element.torques) > 1
            or element.factor(TORSION, spot.s) != 1
        )
    is_alone = len(page.elements_and_rods) == 1
    index = joined(role, "" if is_alone else page.names.element(element), spot.layer_name)
    symbol = Symbol(letter, index, page.place(element, spot.s) if varies else "")
    if not query:
        return symbol
    return with_query(page, symbol, query, spot, varies=not element.is_uniform, by_layer=True)


def coordinate_label(page: Page, name: str, value: float) -> str:
    """Return a label such as y=−20 mm."""
    return f"{name}={page.display.show(value, kinds.SIZE) if value else 0}".replace("=-", "=−")


def with_place(symbol: Symbol, *places: str) -> Symbol:
    """Return the symbol with more in its argument, as in σ(A; y=20 mm)."""
    return replace(symbol, argument="; ".join(filter(None, (symbol.argument, *places))))


def modular_ratio(spot: Spot) -> Expr:
    """Return n of a layer: its E over that of the first layer."""
    if spot.material is spot.section.layers[0].material:
        return ONE
    return named(
        Symbol("n", spot.material.name), spot.section.modular_ratio(spot.layer), kinds.NUMBER
    )


def height(page: Page, spot: Spot, y: float, role: str = "") -> Named:
    """Return the y of a fibre, from the size of the section and its centroid."""
    section, (bottom, top) = spot.section, spot.section.fibres[spot.layer]
    symbol = Symbol("y", role)
    if section.shape.by_properties or not page.knows(y):
        return size("y", y, role)
    if not differ(top, -bottom) and not differ(abs(y), top):
        half = size("D" if section.is_round else "h", top - bottom) / 2
        return Named(symbol, half if y > 0 else -half)
    level = total(y, section.centroid_height)
    return Named(symbol, (size("h", level) if level else ZERO) - centroid(page, spot))


def centroid(page: Page, spot: Spot) -> Named:
    """Return ȳ, the height of the centroid above the lowest fibre."""
    symbol = of_section(page, spot, "ȳ", by_layer=False)
    return named(symbol, spot.section.centroid_height, kinds.SIZE)


def length(page: Page, element: Element, s: float | None = None) -> Expr:
    """Return L, or the distance s inside. A spring's L is 1 and its EA is k, so L/EA reads 1/k."""
    if s is not None and s != element.length:
        return named(Symbol("s"), s, kinds.LENGTH)
    symbol = Symbol("L", page.names.element(element))
    return ONE if element.segment.spring else named(symbol, element.length, kinds.LENGTH)


def position(page: Page, place: Place, unnamed: Expr) -> Expr:
    symbol = unnamed if place.point is None else Symbol("x", place.point)
    return ZERO if page.vanishes(place.x) else named(symbol, place.x, kinds.LENGTH)


def coordinate(place: Place) -> Expr:
    """Return a position that is written as a number even in a formula."""
    return Amount(place.x, kinds.LENGTH) if place.x else ZERO


def material_index(page: Page, spot: Spot) -> str:
    return spot.material.name if len(page.solved.model.resolved.materials) > 1 else ""


def modulus(page: Page, spot: Spot, letter: str) -> Named:
    material = spot.material
    value = material.shear_modulus if letter == "G" else material.elastic_modulus
    return named(Symbol(letter, material_index(page, spot)), value, kinds.MODULUS)


def of_section(
    page: Page, spot: Spot, letters: str, role: str = "", *, by_layer: bool = True
) -> Symbol:
    """Return the symbol of a property of the section. `role` leads its index."""
    index = joined(role, page.names.section(spot.element), spot.layer_name if by_layer else "")
    return Symbol(letters, index, page.place(*spot[:2]) if spot.element.piece.tapered else "")


def constant(page: Page, action: Action, spot: Spot) -> Named:
    """Return A or J of one layer, or I of the transformed section."""
    letter, wording, by_layer = action.letters[1], WORDING[action], action.is_lengthwise
    symbol = of_section(page, spot, letter, LETTERS[action.freedoms[-1]].plane, by_layer=by_layer)
    if query := wording.constant_query:
        symbol = with_query(
            page, symbol, query, spot, varies=spot.element.piece.tapered, by_layer=by_layer
        )
    return named(symbol, wording.constant(spot.section, spot.layer), wording.constant_kind)


def layer_rigidity(page: Page, action: Action, spot: Spot) -> Expr:
    return modulus(page, spot, action.letters[0]) * constant(page, action, spot)


def rigidity(page: Page, action: Action, spot: Spot) -> Expr:
    """Return EA, GJ or EI of the section: one symbol where it is a sum, or is given whole."""
    if spring := spot.element.segment.spring:
        name = spot.element.segment.name
        symbol = Symbol("k", name, query=f"stiffness({name})")
        return named(symbol, spring.stiffness, kinds.LINEAR_STIFFNESS)
    value, letters = action.rigidity(spot.section), action.letters
    if action.is_lengthwise and len(spot.section.layers) > 1:
        letters = "Σ" + letters
    elif not action.is_lengthwise and spot.section.couples_planes:
        letters += "′"
    else:
        product = layer_rigidity(page, action, spot._replace(layer=0))
        if page.can_show(product) or not page.knows(value):
            return product
    symbol = of_section(page, spot, letters, LETTERS[action.freedoms[-1]].plane, by_layer=False)
    return named(symbol, value, kinds.AXIAL_RIGIDITY if action is AXIAL else kinds.RIGIDITY)


def force_varies(page: Page, freedom: Freedom, element: Element) -> bool:
    if ACTION_OF[freedom].is_lengthwise:
        return len(element.law(freedom)) > 1
    return not page.structure.carried


def force_symbol(page: Page, freedom: Freedom, element: Element, s: float) -> Symbol:
    varies, letters = force_varies(page, freedom, element), LETTERS[freedom]
    symbol = of_element(page, letters.force, Spot(element, s), letters.plane, varies=varies)
    return with_query(page, symbol, freedom.force, Spot(element, s), varies=varies)


def force(page: Page, freedom: Freedom, element: Element, s: float = 0.0) -> Named:
    """Return N, T, V or M. Once its law is on the page, the value is a step that follows it."""
    symbol = force_symbol(page, freedom, element, s)
    amount = Amount(element.force(freedom, s), freedom.force_kind)
    page.read_off(symbol, amount, replace(symbol, argument="x"), element.place(s).x)
    return Named(symbol, amount)


def movement(page: Page, freedom: Freedom, element: Element, s: float) -> Named:
    """Return u, φ, v or v′."""
    letter, point = LETTERS[freedom].movement, element.place(s).point
    if point is None:
        symbol = Symbol(letter, "", page.place(element, s))
    elif point in page.structure.hinges and freedom is not ACTION_OF[freedom].freedoms[0]:
        symbol = Symbol(letter, page.names.element(element), point)  # a slope on each side
        symbol = with_query(page, symbol, freedom.movement, Spot(element, s), varies=True)
    else:
        symbol = Symbol(letter, point, query=f"{freedom.movement}({point})")
    return named(symbol, element.movement(freedom, s), freedom.movement_kind)


def reaction(page: Page, freedom: Freedom, point: str) -> Named:
    symbol = LETTERS[freedom].symbol(LETTERS[freedom].reaction, point)
    symbol = replace(symbol, query=f"{freedom.reaction}({point})")
    return named(symbol, page.solution.reactions(freedom)[point], freedom.force_kind)


def imposed(freedom: Freedom, support: Support) -> Expr:
    """Return the movement imposed on a support, or on the far end of its spring."""
    letters, value = LETTERS[freedom], support.restraint(freedom).imposed
    symbol = letters.symbol(letters.imposed, support.point)
    return ZERO if value is None else named(symbol, value, freedom.movement_kind)


def spring(freedom: Freedom, support: Support) -> Named | None:
    letters, value = LETTERS[freedom], support.restraint(freedom).stiffness
    symbol = letters.symbol(letters.spring, support.point)
    return None if value is None else named(symbol, value, letters.spring_kind)


def support_movement(page: Page, freedom: Freedom, support: Support) -> Expr:
    """Return a support's movement: what is imposed, less what its spring gives."""
    stiffness, movement = spring(freedom, support), imposed(freedom, support)
    return movement - reaction(page, freedom, support.point) / stiffness if stiffness else movement


def density(page: Page, spot: Spot) -> Named:
    return named(
        Symbol("γ", material_index(page, spot)), spot.material.density, kinds.WEIGHT_DENSITY
    )


def speed(page: Page, member: int) -> Named:
    """Return ω of a shaft that has a speed."""
    symbol = Symbol("ω", page.names.member(member))
    return named(symbol, page.structure.speeds[member] or 0.0, kinds.SPEED, unit("rad/s"))


def where(page: Page, place: Place) -> str:
    if place.point is not None:
        return place.point
    station = page.solution.mesh.station(place)
    element = next(element for element in page.solution.elements if element.piece.start == station)
    return page.place(element, 0.0)


def torsion_constant(page: Page, spot: Spot) -> Named:
    return constant(page, TORSION, spot)


def inertia(page: Page, spot: Spot) -> Named:
    return constant(page, BENDING, spot)


def torsional_rigidity(page: Page, spot: Spot) -> Expr:
    return rigidity(page, TORSION, spot)


def torque(page: Page, element: Element, s: float = 0.0) -> Named:
    return force(page, ABOUT_X, element, s)


def moment(page: Page, element: Element, s: float) -> Named:
    return force(page, SLOPE_XY, element, s)
