"""The quantities that many steps use, each under one symbol."""

from dataclasses import replace
from typing import NamedTuple

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Integral,
    Named,
    Symbol,
    named,
    value_of,
)
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    AXIAL,
    BENDING,
    BENDING_XZ,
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

    at: Element
    s: float = 0.0
    layer: int = 0

    @property
    def section(self) -> Section:
        return self.at.section(self.s)

    @property
    def material(self) -> Material:
        return self.section.layers[self.layer].material

    @property
    def layer_name(self) -> str:
        return layer_name(self.section, self.layer)


def asking(
    page: Page, symbol: Symbol, name: str, spot: Spot, *, varies: bool, by_layer: bool = False
) -> Symbol:
    """The symbol with the query `name` for that spot, if a segment or a point can name it."""
    at, s, _ = spot
    if not varies and len(page.solution.by_segment[at.segment.name]) == 1:
        where = at.segment.name
    else:
        s = s if varies else at.length if at.start.point is None else 0.0
        point = at.place(s).point
        sides = [bool(own) for _, own in page.solution.by_point.get(point or "", ())]
        if sides.count(bool(s)) != 1:  # no point, or segments side by side
            return symbol
        where = f"{point}, {'left' if s else 'right'}" if len(sides) > 1 else f"{point}"
    if by_layer and spot.layer_name:
        if spot.layer_name != spot.material.name:  # the material is in two layers
            return symbol
        where += f", {spot.layer_name}"
    return replace(symbol, query=f"{name}({where})")


def stress_symbol(page: Page, spot: Spot, letter: str, role: str, query: str = "") -> Symbol:
    at = spot.at
    is_of_torsion = letter == "τ" and not role.startswith("V")
    varies = not at.is_uniform and not page.structure.carried
    if is_of_torsion:
        varies = at.piece.tapered or len(at.torques) > 1 or at.factor(TORSION, spot.s) != 1
    is_alone = len(page.solution.elements) == 1 and not page.solution.support_rods
    index = joined(role, "" if is_alone else page.names.element(at), spot.layer_name)
    symbol = Symbol(letter, index, page.place(at, spot.s) if varies else "")
    if not query:
        return symbol
    return asking(page, symbol, query, spot, varies=not at.is_uniform, by_layer=True)


def coordinate_label(page: Page, name: str, value: float) -> str:
    """As in y=−20 mm."""
    return f"{name}={page.display.show(value, kinds.SIZE) if value else 0}".replace("=-", "=−")


def modular_ratio(spot: Spot) -> Expr:
    """n of a layer, against the first."""
    if spot.material is spot.section.layers[0].material:
        return ONE
    return named(
        Symbol("n", spot.material.name), spot.section.modular_ratio(spot.layer), kinds.NUMBER
    )


def height(page: Page, spot: Spot, y: float, role: str = "") -> Named:
    """The y of a fibre, from the size of the section and its centroid."""
    section, (bottom, top) = spot.section, spot.section.fibres[spot.layer]
    symbol = Symbol("y", role)
    if section.shape.by_properties or not page.knows(y):
        return size("y", y, role)
    if not differ(top, -bottom) and not differ(abs(y), top):
        half = size("D" if section.is_round else "h", top - bottom) / 2
        return Named(symbol, half if y > 0 else -half)
    axis = named(of_section(page, spot, "ȳ", by_layer=False), section.centroid_height, kinds.SIZE)
    level = total(y, section.centroid_height)
    return Named(symbol, (size("h", level) if level else ZERO) - axis)


def length(page: Page, at: Element) -> Expr:
    """Of a spring it is 1, and its `rigidity` is k, so that L/EA reads 1/k."""
    if at.segment.spring:
        return ONE
    return named(Symbol("L", page.names.element(at)), at.length, kinds.LENGTH)


def spring_stiffness(at: Element) -> Named:
    name, own = at.segment.name, at.segment.spring
    assert own is not None
    symbol = Symbol("k", name, query=f"stiffness({name})")
    return named(symbol, own.stiffness, kinds.LINEAR_STIFFNESS)


def position(page: Page, place: Place, unnamed: Expr) -> Expr:
    symbol = unnamed if place.point is None else Symbol("x", place.point)
    return ZERO if page.vanishes(place.x) else named(symbol, place.x, kinds.LENGTH)


def coordinate(place: Place) -> Expr:
    """A position that is written as a number even in a formula."""
    return Amount(place.x, kinds.LENGTH) if place.x else ZERO


def _material_index(page: Page, spot: Spot) -> str:
    return spot.material.name if len(page.solved.model.resolved.materials) > 1 else ""


def modulus(page: Page, spot: Spot, letter: str) -> Named:
    material = spot.material
    value = material.shear_modulus if letter == "G" else material.elastic_modulus
    return named(Symbol(letter, _material_index(page, spot)), value, kinds.MODULUS)


def of_section(page: Page, spot: Spot, letters: str, *, by_layer: bool = True) -> Symbol:
    """The symbol of a property of the section."""
    index = joined(page.names.section(spot.at), spot.layer_name if by_layer else "")
    return Symbol(letters, index, page.place(spot.at, spot.s) if spot.at.piece.tapered else "")


def constant(page: Page, action: Action, spot: Spot) -> Named:
    """A or J of one layer, or I of the transformed section."""
    letter, wording, by_layer = action.letters[1], WORDING[action], action.is_lengthwise
    symbol = _in_plane(action, of_section(page, spot, letter, by_layer=by_layer))
    if query := wording.constant_query:
        symbol = asking(page, symbol, query, spot, varies=spot.at.piece.tapered, by_layer=by_layer)
    return named(symbol, wording.constant(spot.section, spot.layer), wording.constant_kind)


def _in_plane(action: Action, symbol: Symbol) -> Symbol:
    return replace(symbol, index=joined("xz", symbol.index)) if action is BENDING_XZ else symbol


def rigidity(page: Page, action: Action, spot: Spot) -> Expr:
    """EA, GJ or EI of the whole section: one symbol where it is a sum, or is given whole."""
    if spot.at.segment.spring:
        return spring_stiffness(spot.at)
    value, letters = action.rigidity(spot.section), action.letters
    if action.is_lengthwise and len(spot.section.layers) > 1:
        letters = "Σ" + letters
    elif not action.is_lengthwise and spot.section.couples_planes:
        letters += "′"
    else:
        own = modulus(page, spot._replace(layer=0), letters[0]) * constant(page, action, spot)
        if page.can_show(own) or not page.knows(value):
            return own
    symbol = _in_plane(action, of_section(page, spot, letters, by_layer=False))
    return named(symbol, value, kinds.AXIAL_RIGIDITY if action is AXIAL else kinds.RIGIDITY)


def force_varies(page: Page, freedom: Freedom, at: Element) -> bool:
    if ACTION_OF[freedom].is_lengthwise:
        return len(at.law(freedom)) > 1
    return not page.structure.carried


def force_symbol(page: Page, freedom: Freedom, at: Element, s: float) -> Symbol:
    varies, letters = force_varies(page, freedom, at), LETTERS[freedom]
    symbol = letters.symbol(
        letters.force, page.names.element(at), page.place(at, s) if varies else ""
    )
    return asking(page, symbol, freedom.force, Spot(at, s), varies=varies)


def force(page: Page, freedom: Freedom, at: Element, s: float = 0.0) -> Named:
    """T, V or M. Once its law is on the page, the value is a step that follows from the law."""
    symbol = force_symbol(page, freedom, at, s)
    amount = Amount(at.force(freedom, s), freedom.force_kind)
    page.read_off(symbol, amount, replace(symbol, argument="x"), at.place(s).x)
    return Named(symbol, amount)


def movement(page: Page, freedom: Freedom, at: Element, s: float) -> Named:
    """φ, v or v′."""
    letter, point = LETTERS[freedom].movement, at.place(s).point
    if point is None:
        symbol = Symbol(letter, "", page.place(at, s))
    elif point in page.structure.hinges and freedom is not ACTION_OF[freedom].freedoms[0]:
        symbol = Symbol(letter, page.names.element(at), point)  # a slope on each side
        symbol = asking(page, symbol, freedom.movement, Spot(at, s), varies=True)
    else:
        symbol = Symbol(letter, point, query=f"{freedom.movement}({point})")
    return named(symbol, at.movement(freedom, s), freedom.movement_kind)


def reaction(page: Page, freedom: Freedom, point: str) -> Named:
    symbol = LETTERS[freedom].symbol(LETTERS[freedom].reaction, point)
    symbol = replace(symbol, query=f"{freedom.reaction}({point})")
    return named(symbol, page.solution.reactions(freedom)[point], freedom.force_kind)


def imposed(freedom: Freedom, support: Support) -> Expr:
    """The movement of a support, or of the far end of its spring."""
    letters, value = LETTERS[freedom], support.restraint(freedom).imposed
    symbol = letters.symbol(letters.imposed, support.point)
    return ZERO if value is None else named(symbol, value, freedom.movement_kind)


def spring(freedom: Freedom, support: Support) -> Named | None:
    letters, value = LETTERS[freedom], support.restraint(freedom).stiffness
    symbol = letters.symbol(letters.spring, support.point)
    return None if value is None else named(symbol, value, letters.spring_kind)


def support_movement(page: Page, freedom: Freedom, support: Support) -> Expr:
    """What is imposed, less what the spring gives."""
    stiffness, movement = spring(freedom, support), imposed(freedom, support)
    return movement - reaction(page, freedom, support.point) / stiffness if stiffness else movement


def expansion(page: Page, spot: Spot) -> Named:
    """α of one layer."""
    return named(Symbol("α", _material_index(page, spot)), spot.material.alpha, kinds.EXPANSION)


def density(page: Page, spot: Spot) -> Named:
    return named(
        Symbol("γ", _material_index(page, spot)), spot.material.density, kinds.WEIGHT_DENSITY
    )


def speed(page: Page, member: int) -> Named:
    """ω of a shaft that has a speed."""
    symbol = Symbol("ω", page.names.member(member))
    return named(symbol, page.structure.speeds[member] or 0.0, kinds.SPEED, unit("rad/s"))


def where(page: Page, place: Place) -> str:
    if place.point is not None:
        return place.point
    station = page.solution.mesh.station(place)
    at = next(at for at in page.solution.elements if at.piece.start == station)
    return page.place(at, 0.0)


def heating(page: Page, at: Element) -> Named:
    changes = {own[0].segment.temperature_change for own in page.solution.by_segment.values()}
    symbol = Symbol("ΔT", at.segment.name if len(changes - {None}) > 1 else "")
    return named(symbol, at.segment.temperature_change or 0.0, kinds.TEMPERATURE)


def section_expansion(page: Page, spot: Spot) -> Named:
    """α of the section: of bonded layers, ΣEAα/ΣEA."""
    if len(spot.section.layers) == 1:
        return expansion(page, spot)
    symbol = of_section(page, spot, "α", by_layer=False)
    symbol = replace(symbol, index=joined("m", symbol.index))
    return named(symbol, spot.section.expansion_coefficient, kinds.EXPANSION)


def free_gain(page: Page, action: Action, at: Element, span: Expr) -> Expr:
    """What a length of a bar gains with no force in it: by heat, and its share of the misfit."""
    segment = at.segment
    gain: Expr = ZERO
    if action is not AXIAL:
        return gain
    if segment.spring:
        span = named(Symbol("L", segment.name), segment.length, kinds.LENGTH)
    if segment.temperature_change is not None:
        gain = section_expansion(page, Spot(at)) * heating(page, at) * span
        if at.piece.tapered and len(segment.section.layers) > 1:
            value = at.piece.expansion(value_of(span))
            gain = named(Integral(Symbol("α") * Symbol("ΔT")), value, kinds.DEFLECTION)
    if segment.misfit is not None:
        misfit = named(Symbol("e", segment.name), segment.misfit, kinds.DEFLECTION)
        whole = named(Symbol("L", segment.name), segment.length, kinds.LENGTH)
        is_whole = isinstance(span, Named) and span.symbol == whole.symbol
        gain += misfit if is_whole else misfit * span / whole
    return gain


def torsion_constant(page: Page, spot: Spot) -> Named:
    return constant(page, TORSION, spot)


def inertia(page: Page, spot: Spot) -> Named:
    return constant(page, BENDING, spot)


def torsional_rigidity(page: Page, spot: Spot) -> Expr:
    return rigidity(page, TORSION, spot)


def torque(page: Page, at: Element, s: float = 0.0) -> Named:
    return force(page, ABOUT_X, at, s)


def moment(page: Page, at: Element, s: float) -> Named:
    return force(page, SLOPE_XY, at, s)
