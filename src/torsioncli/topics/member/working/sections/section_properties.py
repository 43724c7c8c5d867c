"""Section properties: J and the like for torsion, the neutral axis and I for bending."""

from torsioncli.formulas.expression import (
    PI,
    ZERO,
    Amount,
    Expr,
    Named,
    Root,
    Summation,
    Symbol,
    added,
    integer,
    named,
    value_of,
)
from torsioncli.mechanics.actions import AXIAL, BENDING_XZ, TORSION, Action
from torsioncli.messages import listed, tr
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Contour, Polygon
from torsioncli.sections.parts import parts_of
from torsioncli.sections.shapes import Circle
from torsioncli.sections.shapes.channel import Channel
from torsioncli.sections.shapes.common.base import Block
from torsioncli.sections.shapes.common.blocks import Blocks
from torsioncli.sections.shapes.common.given_walls import GivenWalls
from torsioncli.sections.shapes.common.outlined import Outlined
from torsioncli.sections.shapes.ellipse import Ellipse
from torsioncli.sections.shapes.trapezoid import Trapezoid
from torsioncli.sections.shapes.triangle import Triangle
from torsioncli.sections.written import size
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.working import fittings, heat, terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import section_axes
from torsioncli.topics.member.working.terms import Spot, of_section
from torsioncli.working.items import Cell

_A, _Y, _Z, _B, _H, _T, _S = map(Symbol, "Ayzbhts")
_MOST_CORNERS = 8


def write_sections(page: Page) -> None:
    page.step(tr("Section properties"))
    segments = page.structure.segments
    is_round = all(segment.section.is_round for segment in segments)
    speaks_for_itself = is_round and len(page.names.sections) == len(segments)
    has_parts = len(page.names.sections) > 1 and not speaks_for_itself
    if is_round and page.structure.actions == [TORSION] and not has_parts:
        page.part(tr("Polar moment of inertia"))
    for users in page.some(page.names.sections):
        elements = [page.solution.by_segment[name] for name in users]
        shown = next((each for each in elements if each[0].is_bent), elements[0])
        if has_parts:
            page.part(listed(users))
        write_section(page, Spot(shown[0]))
        for element, *_ in elements:
            fittings.write_stiffness(page, element)
        if shown[0].piece.tapered:
            write_section(page, Spot(shown[-1], shown[-1].length))


def write_section(page: Page, spot: Spot) -> None:
    spot, segment, layers = spot._replace(layer=0), spot.element.segment, spot.layers
    if not (segment.has_cross_section and page.is_new(of_section(page, spot, "A"))):
        return
    if spot.element.carries(TORSION) and spot.section.shape.theory:
        for layer in layers:
            torsion(page, layer)
        if len(layers) > 1 and isinstance(whole := terms.rigidity(page, TORSION, spot), Named):
            page.derive(whole, added(terms.layer_rigidity(page, TORSION, i) for i in layers))
    if spot.element.carries(AXIAL) or any(load.weight_of for load in page.structure.distributed):
        _axial(page, layers)
    if spot.element.is_bent:
        write_bending(page, spot)
    if spot.element.carries(BENDING_XZ) or (spot.element.is_bent and spot.section.couples_planes):
        section_axes.inertia_xz(page, spot)
    for action in spot.element.beams:
        if isinstance(rigidity := terms.rigidity(page, action, spot), Named):
            page.derive(
                rigidity, _coupled(page, spot, action) if spot.section.couples_planes else None
            )


def _coupled(page: Page, spot: Spot, action: Action) -> Expr:
    """Return M over the curvature in the plane of M, where I_yz is not zero."""
    inertia, other = terms.inertia(page, spot), section_axes.inertia_xz(page, spot)
    if action is BENDING_XZ:
        inertia, other = other, inertia
    both = section_axes.product(page, spot)
    return terms.modulus(page, spot, "E") * (inertia - both**2 / other)


def area(page: Page, spot: Spot) -> Named:
    """Write the area of one layer."""
    shape, result = spot.section.layers[spot.layer].shape, terms.constant(page, AXIAL, spot)
    shape, formula = getattr(shape, "upright", shape), None
    general: Expr | None = None
    if isinstance(shape, Circle):
        bore = ZERO if page.vanishes(shape.bore) else size("d", shape.bore)
        formula = PI * (size("D", shape.diameter) ** 2 - bore**2) / 4
    elif isinstance(shape, Ellipse):
        formula = PI * size("b", shape.width) * size("h", shape.height) / 4
    elif isinstance(shape, Trapezoid):
        top = size("b′", shape.top_width) if shape.top_width else ZERO
        formula = (size("b", shape.width) + top) * size("h", shape.height) / 2
    elif isinstance(shape, Triangle):
        formula = Root(integer(3)) * size("a", shape.side) ** 2 / 4
    elif isinstance(shape, GivenWalls):
        formula = added(
            size("b", wall.length) * size("t", wall.thickness) for wall in shape.layer_walls
        )
    elif isinstance(shape, Blocks) and not any(block.shape for block in shape.blocks):
        formula = terms.if_it_gives(added(map(_block_area, shape.blocks)), shape.area)
        general = Summation(_B * _H) if len(shape.blocks) > 1 else None
    elif len(outline := [] if shape.by_properties else shape.outline) == 1:
        formula = terms.if_it_gives(_round_the_corners(outline[0]), shape.area)
        general = Summation(_Z * Symbol("y′") - Symbol("z′") * _Y) / 2
    general = general if formula else None
    result = page.work(result.symbol, formula, kinds.AREA, value_of(result), general=general)
    if shape.by_properties:
        page.given(result)
    return result


def _round_the_corners(contour: Contour) -> Expr | None:
    """Return the area of a polygon of a few sides, by the shoelace formula."""
    if not isinstance(contour, Polygon) or len(contour.corners) > _MOST_CORNERS:
        return None
    twice = added(
        size("z", a[0]) * size("y", b[1]) - size("z", b[0]) * size("y", a[1])
        for a, b in contour.edges
    )
    return (twice if value_of(twice) > 0 else -twice) / 2


def _estimate(page: Page, spot: Spot) -> None:
    """Write Saint-Venant's estimate, as a check by hand of a J that finite elements gave."""
    shape = spot.section.layers[spot.layer].shape
    page.say(tr("As a check by hand, Saint-Venant's estimate for a compact solid section:"))
    solid = area(page, spot)
    polar = named(Symbol("I", "p"), shape.inertia + shape.inertia_xz, kinds.INERTIA)
    page.work(of_section(page, spot, "J′"), solid**4 / (40 * polar), kinds.INERTIA)


def _block_area(block: Block, power: int = 1) -> Expr:
    """Return b·h, or b·h³, of all the copies of a block."""
    copies = Amount(block.typed_copies or block.copies, kinds.NUMBER)
    term = size("b", block.width) * size("h", block.height) ** power
    term = term if block.copies == 1 else copies * term
    return -term if block.hole else term


def centroid(page: Page, spot: Spot, value: float) -> Named:
    symbol, formula = of_section(page, spot, "ȳ", by_layer=False), None
    if differ(value, spot.section.centroid_height):  # that of one material
        symbol = of_section(page, spot, "ȳ")
    else:
        depth = value + max(top for _, top in spot.section.fibres)
        formula = size("D" if spot.section.is_round else "h", depth) / 2
    return page.work(symbol, terms.if_it_gives(formula, value), kinds.SIZE, value)


def shear_centre(page: Page, spot: Spot, value: float) -> Named:
    symbol = section_axes.property_symbol(page, spot, "z", "S", "shear_centre")
    shape = spot.section.shape
    if not isinstance(shape, Channel) or not value:
        reason = tr("by thin-wall theory") if value else tr("by symmetry")
        return page.work(symbol, None, kinds.SIZE, value, remark=f"({reason})")
    page.say(
        tr("On the mid-line, the shear centre is e behind the web, and the centroid c in front:")
    )
    flange, web = size("t", shape.flange_thickness, "f"), size("t", shape.web_thickness, "w")
    b = page.work(Symbol("b", "m"), size("b", shape.width) - web / 2, kinds.SIZE)
    h = page.work(Symbol("h", "m"), size("h", shape.height) - flange, kinds.SIZE)
    behind = page.work(Symbol("e"), 3 * b**2 * flange / (6 * b * flange + h * web), kinds.SIZE)
    outer = size("b", shape.width)
    in_front = page.work(Symbol("c"), outer * flange * (outer - web) / area(page, spot), kinds.SIZE)
    formula = behind + in_front if value > 0 else -(behind + in_front)
    return page.work(symbol, terms.if_it_gives(formula, value), kinds.SIZE, value)


def _axial(page: Page, layers: list[Spot]) -> None:
    for layer in layers:
        area(page, layer)
    rigidity = terms.rigidity(page, AXIAL, layers[0])
    if len(layers) > 1 and isinstance(rigidity, Named) and layers[0].element.carries(AXIAL):
        rigidities = [terms.layer_rigidity(page, AXIAL, i) for i in layers]
        page.derive(rigidity, added(rigidities))
        if layers[0].element.segment.temperature_change is not None:
            heated = added(
                k * heat.expansion(page, i) for k, i in zip(rigidities, layers, strict=True)
            )
            page.derive(heat.section_expansion(page, layers[0]), heated / rigidity)


def _define(page: Page, quantity: Named, formula: Expr | None, general: Expr | None = None) -> None:
    """Write J or I, which later closed forms may keep as a name."""
    assert isinstance(quantity.body, Amount)
    value = quantity.body.value
    page.work(quantity.symbol, formula, kinds.INERTIA, value, general=general, in_givens=True)
    if page.exact:
        page.exact.symbols.setdefault(id(value), quantity.symbol)


def torsion(page: Page, spot: Spot) -> Named:
    shape = spot.section.layers[spot.layer].shape
    constant = terms.torsion_constant(page, spot)
    if not page.is_new(constant.symbol):
        page.derive(constant, None)
        return constant
    rows: list[list[Cell]] = [
        [word(wall.name), Amount(wall.length, kinds.SIZE), Amount(wall.thickness, kinds.SIZE)]
        for wall in shape.walls
        if wall.layer == spot.layer
    ]
    if rows:
        page.table([tr("Wall"), _S if shape.is_closed else _B, _T], rows)
    formulas = shape.torsion_formulas(page)
    _define(page, constant, formulas.constant, formulas.general)
    if shape.by_properties:
        page.given(constant)
    if formulas.modulus or shape.by_properties or (shape.is_meshed and not shape.torsion_note):
        modulus = torsion_modulus(page, spot)
        page.derive(modulus, formulas.modulus, remark=f"({tr('torsion modulus')})")
        if shape.by_properties:
            page.given(modulus)
    if isinstance(shape, Outlined) and formulas.constant is None and _is_compact(shape):
        _estimate(page, spot)
    page.derive(constant, None)
    return constant


def _is_compact(shape: Outlined) -> bool:
    (contour, *holes), (width, height) = shape.outline, shape.envelope
    is_simple = not holes and _round_the_corners(contour) is not None
    return is_simple and shape.area >= width * height / 2


def torsion_modulus(page: Page, spot: Spot) -> Named:
    symbol = of_section(page, spot, "W", "t")
    return named(symbol, spot.section.layers[spot.layer].shape.torsion_modulus, kinds.VOLUME)


def write_bending(page: Page, spot: Spot) -> None:
    if not page.is_new(terms.inertia(page, spot).symbol):
        return
    section, shape, inertia = spot.section, spot.section.shape, terms.inertia(page, spot)
    layers = spot.layers
    if len(layers) > 1:
        page.say(tr("The section is transformed to {material}:", material=spot.material.name))
    for layer in layers[1:]:
        ratio = terms.modulus(page, layer, "E") / terms.modulus(page, layers[0], "E")
        value = section.modular_ratio(layer.layer)
        page.work(Symbol("n", layer.material.name), ratio, kinds.NUMBER, value)
    formulas = list(filter(None, (ring.inertia_formula(page) for ring, _ in section.layers)))
    if turned := section_axes.by_rotation(page, spot):
        _define(page, inertia, turned.inertia)
    elif shape.by_properties:
        _define(page, inertia, None)
        page.given(inertia)
        page.given(
            page.work(of_section(page, spot, "W"), None, kinds.VOLUME, shape.section_modulus)
        )
    elif formulas and (len(layers) == 1 or section.is_round):  # rings share their centroid
        outer = (terms.modular_ratio(i) * formulas[i.layer] for i in layers[1:])
        _define(page, inertia, formulas[0] + added(outer))
    elif all(part.block for part in parts_of(section)):
        _parts(page, spot)
    else:
        page.say(tr("The centroid and I are integrated round the outline."))
        page.derive(terms.centroid(page, spot), None)
        _define(page, inertia, None)


def _parts(page: Page, spot: Spot) -> None:
    section = spot.section
    is_mixed = len(section.layers) > 1
    axis = terms.centroid(page, spot)
    rows: list[list[Cell]] = []
    areas, moments, inertias = [], [], []
    for part in parts_of(section):
        block = part.block
        assert block is not None
        area, y = named(_A, part.area, kinds.AREA), size("y", part.y)
        about_centroid: Expr = Amount(part.centroidal_inertia, kinds.INERTIA)
        sized: Expr = area
        if block.shape is None:
            ratio: Expr = named(Symbol("n", part.material), part.modular_ratio, kinds.NUMBER)
            ratio = integer(1) if part.material == spot.material.name else ratio
            sized = ratio * _block_area(block)
            about_centroid = ratio * _block_area(block, 3) / 12
        areas.append(sized)
        moments.append(sized * y)
        inertias.append(about_centroid + sized * (y - axis) ** 2)
        name = f"{word(part.name)} ({part.material})" if is_mixed else word(part.name)
        if block.copies > 1:
            name += f" ×{block.copies}"
        rows.append(
            [
                f"{name} ({tr('hole')})" if block.hole else name,
                Amount(block.width, kinds.SIZE),
                Amount(block.height, kinds.SIZE),
                area.body,
                y.body,
                Amount(part.centroidal_inertia, kinds.INERTIA),
                Amount(part.transfer, kinds.INERTIA),
            ]
        )
    centroidal, transfer = Symbol("I", "0"), _A * (_Y - axis.symbol) ** 2
    text = tr("Each part has A = {n}bh and I₀ = {n}bh³/12.", n="n·" if is_mixed else "")
    if any(block.shape for shape, _ in section.layers for block in shape.blocks):
        text = tr("Each part has the A and I₀ of its own shape, which is b wide and h high.")
    page.say(text + " " + tr("y is the height of its centroid above the lowest fibre."))
    page.table([tr("Part"), _B, Symbol("h"), _A, _Y, centroidal, transfer], rows)
    centroid, general = added(moments) / added(areas), Summation(_A * _Y) / Summation(_A)
    page.work(axis.symbol, centroid, kinds.SIZE, section.centroid_height, general=general)
    _define(page, terms.inertia(page, spot), added(inertias), Summation(centroidal + transfer))
