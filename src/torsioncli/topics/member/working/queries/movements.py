"""The steps of the queries on movements and strains, and of what is summed along a bar."""

from torsioncli.formulas.expression import ONE, ZERO, Expr, Root, Symbol, added, named
from torsioncli.mechanics.actions import AXIAL, BENDING, PLANES, SLOPE_XY, SLOPE_XZ
from torsioncli.mechanics.element import Element
from torsioncli.quantities import kinds
from torsioncli.topics.member.results.zones import Zone, find_zone
from torsioncli.topics.member.working import fittings, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.movements import deflection as beams
from torsioncli.topics.member.working.movements import twist as shafts
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.queries.forces import bent_beam, is_twisted
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.stresses import normal_stresses
from torsioncli.topics.member.working.terms import Spot, if_it_gives


def twist(asked: Asked) -> None:
    if asked.reading.spot is None:
        _write_relative(asked)
    elif is_twisted(asked):
        shafts.movement_inside(asked.page, *asked.spot[:2])


def displacement(asked: Asked) -> None:
    if asked.reading.spot is None:
        _write_relative(asked)
    elif AXIAL in asked.lengthwise and asked.spot.element in asked.page.solution.elements:
        shafts.movement_inside(asked.page, *asked.spot[:2], AXIAL)
    else:
        asked.state_value()


def _write_relative(asked: Asked) -> None:
    """Write the movement of one place less that of another."""
    page, places = asked.page, asked.question.words

    def region(text: str) -> Zone:
        return find_zone(page.solved.model.resolved, page.solution, text, None)

    if len(places) == 1 and (ends := region(places[0]).ends):
        places = [ends[1], ends[0]]
    movements = [
        shafts.movement_inside(page, place.elements[0], place.spots[0], asked.action)
        for place in map(region, places)
        if place.spots
    ]
    if len(movements) == 2:
        first, second = movements
        asked.work(first - second, first.symbol - second.symbol)


def twist_rate(asked: Asked) -> None:
    if is_twisted(asked):
        shafts.write_strain(asked.page, asked.spot)


def axial_strain(asked: Asked) -> None:
    shafts.write_strain(asked.page, asked.spot, AXIAL)


def slope(asked: Asked) -> None:
    if bent_beam(asked):
        beams.write_slope(asked.page, *asked.spot[:2], asked.action)


def deflection(asked: Asked) -> None:
    if bent_beam(asked):
        beams.write_deflection(asked.page, *asked.spot[:2], asked.action)


def resultant(asked: Asked) -> None:
    """Write the slope or the deflection in each plane, and then their magnitude."""
    page, (element, s, _), squares = asked.page, asked.spot, []
    is_slope = asked.kind is kinds.ANGLE
    for action in filter(element.carries, PLANES):
        (beams.write_slope if is_slope else beams.write_deflection)(page, element, s, action)
        squares.append(terms.movement(page, action.freedoms[is_slope], element, s) ** 2)
    asked.work(Root(added(squares)), asked.query.symbol_at(page.place(element, s)))


def curvature(asked: Asked) -> None:
    if not (beam := bent_beam(asked)):
        return
    page, spot, (element, s, _) = asked.page, asked.spot, asked.spot
    internal.write_moment(beam, element, s)
    formula = terms.force(page, beam.slope, element, s) / terms.rigidity(page, beam.action, spot)
    if spot.section.couples_planes:
        in_xy, in_xz = (terms.force(page, plane, element, s) for plane in (SLOPE_XY, SLOPE_XZ))
        y, z = (ONE, ZERO) if beam.action is BENDING else (ZERO, ONE)
        formula = normal_stresses.gradient(page, spot, in_xy, in_xz, y, z)
        formula /= terms.modulus(page, spot._replace(layer=0), "E")
    name = page.names.element(element)
    asked.work(formula, LETTERS[beam.slope].symbol("κ", name, page.place(element, s)))


def energy(asked: Asked) -> None:
    question = asked.question
    if question.material is None:
        shafts.energy(asked.page, question.zone().elements, "".join(question.typed))


def _deformable(asked: Asked) -> list[Element]:
    return [element for element in asked.question.zone().elements if not element.segment.is_rigid]


def _layers(asked: Asked, element: Element) -> list[Spot]:
    return [Spot(element, 0.0, layer) for layer in asked.question.layers(element)]


def _write_total(asked: Asked, formula: Expr) -> None:
    """Write a sum along a bar. An integral over a taper is given by its value."""
    index = ",".join(asked.question.text.replace(",", " ").split())
    asked.work(if_it_gives(formula, asked.value), Symbol(asked.query.symbol, index))


def elongation(asked: Asked) -> None:
    elements = _deformable(asked)
    loaded = [element for element in elements if element.carries(AXIAL)]
    gains = [shafts.write_gain(asked.page, AXIAL, element) for element in loaded]
    parts = [gain - _misfit(element) for gain, element in zip(gains, elements, strict=False)]
    if len(parts) != 1 or elements[0].segment.misfit is not None:
        _write_total(asked, added(parts))


def _misfit(element: Element) -> Expr:
    """Return the part of an element's gain that is no change of length."""
    segment = element.segment
    if segment.misfit is None:
        return ZERO
    share = segment.misfit * element.length / segment.length
    return named(Symbol("e", segment.name), share, kinds.DEFLECTION)


def stiffness(asked: Asked) -> None:
    page = asked.page
    first = asked.question.zone().elements[0]
    if asked.question.typed == (first.segment.name,) and fittings.write_stiffness(page, first):
        return

    def rigidity(spot: Spot) -> Expr:
        return terms.modulus(page, spot, "E") * section_properties.area(page, spot)

    pairs = [
        (terms.length(page, element), added(map(rigidity, _layers(asked, element))))
        for element in _deformable(asked)
    ]
    in_series = ONE / added(length / ea for length, ea in pairs)
    _write_total(asked, pairs[0][1] / pairs[0][0] if len(pairs) == 1 else in_series)


def weight(asked: Asked) -> None:
    page = asked.page

    def mean_area(spot: Spot) -> Expr:
        if not spot.element.piece.tapered:
            return section_properties.area(page, spot)
        # Simpson's rule is exact, as the area of a taper is quadratic in x.
        places = (0.0, spot.element.length / 2, spot.element.length)
        start, middle, end = (section_properties.area(page, spot._replace(s=s)) for s in places)
        return (start + 4 * middle + end) / 6

    def of_layer(spot: Spot) -> Expr:
        return terms.density(page, spot) * mean_area(spot) * terms.length(page, spot.element)

    parts = (added(map(of_layer, _layers(asked, element))) for element in _deformable(asked))
    _write_total(asked, added(parts))
