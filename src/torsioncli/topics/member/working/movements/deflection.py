"""Slope and deflection, by integrating M/EI from where the supports fix them."""

from itertools import pairwise

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Expr,
    Integral,
    Named,
    Summation,
    Symbol,
    X,
    added,
    named,
    value_of,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import BENDING, Action
from torsioncli.mechanics.beams.elastic_curve import deviation, rotation
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.structure import Restraint
from torsioncli.messages import tr
from torsioncli.numerics.scalars import snap, total
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import laws, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.stresses.critical_sections import critical
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.items import Picture
from torsioncli.working.page import MOST_WORKED

_WANTED = Symbol("x", "0")  # not b, which is a width


def _movements(page: Page, action: Action, element: Element, s: float) -> list[Named]:
    """Return the deflection and the slope."""
    return [terms.movement(page, freedom, element, s) for freedom in action.freedoms]


def _unless_zero(page: Page, quantity: Named) -> Expr:
    return ZERO if page.vanishes(value_of(quantity)) else quantity


def _area(
    page: Page, action: Action, element: Element, s: float, about: float | None = None
) -> Expr:
    """Return ∫ M/EI from the start of an element, or its moment about the place x = `about`."""
    curvature = element.beams[action].curvature
    if element.segment.is_rigid or all(page.vanishes(c) for moment, _ in curvature for c in moment):
        return ZERO
    arm: Expr = ONE
    value, kind = rotation(element.piece, curvature, s), kinds.ANGLE
    if about is not None:
        arm = named(_WANTED, about, kinds.LENGTH) - X
        value = deviation(element.piece, curvature, s) + value * (about - element.start.x - s)
        kind = kinds.DEFLECTION
    if len(curvature) > 1:
        scales = element.beams[action].scales
        value = snap(value, scales.slope if about is None else scales.deflection)
        return laws.integral_by_value(
            LETTERS[action.freedoms[1]].symbol("κ") * arm, ONE, value, kind
        )
    body = laws.force_law(page, action.freedoms[1], element) * arm
    if not laws.has_plain_integrals(page, action, element):
        return laws.integral_by_value(body, laws.integrand_rigidity(action, element), value, kind)
    return laws.integral(body, terms.rigidity(page, action, Spot(element)), element, s)


def write_slope(page: Page, element: Element, s: float, action: Action = BENDING) -> None:
    start = _unless_zero(page, _movements(page, action, element, 0.0)[1])
    formula = start + _area(page, action, element, s) if s else None
    page.derive(_movements(page, action, element, s)[1], formula)


def write_deflection(page: Page, element: Element, s: float, action: Action = BENDING) -> None:
    span = terms.length(page, element, s)
    start, slope = (_unless_zero(page, each) for each in _movements(page, action, element, 0.0))
    x = element.start.x + s
    formula = start + slope * span + _area(page, action, element, s, x) if s else None
    page.derive(_movements(page, action, element, s)[0], formula)


def _write_backward(page: Page, action: Action, element: Element) -> None:
    """Write the slope and the deflection at the start of an element from those at its end."""
    deflection, slope = _movements(page, action, element, 0.0)
    at_end = _movements(page, action, element, element.length)
    end, end_slope = (_unless_zero(page, movement) for movement in at_end)
    page.derive(slope, end_slope - _area(page, action, element, element.length))
    off_tangent = _area(page, action, element, element.length, element.end.x)
    page.derive(deflection, end - slope * terms.length(page, element) - off_tangent)


def _write_chord(page: Page, action: Action, span: list[Element]) -> None:
    """Write the slope at the start of a span whose two ends have known deflections."""
    first, last = span[0], span[-1]
    start, slope = _movements(page, action, first, 0.0)
    end = _movements(page, action, last, last.length)[0]
    rise = _unless_zero(page, end) - _unless_zero(page, start)
    name = f"{first.start.point}{last.end.point}"
    reach = named(Symbol("L", name), last.end.x - first.start.x, kinds.LENGTH)
    areas = added(_area(page, action, element, element.length, last.end.x) for element in span)
    letters = LETTERS[action.freedoms[1]]
    moment = letters.symbol(letters.force)
    each = Summation(Integral(moment * (_WANTED - X) / laws.general_rigidity(action)))
    if areas == ZERO:
        page.derive(slope, rise / reach)
        return
    page.say(
        tr(
            "The deflections at {start} and {end} are known, so the distance t of {end} from the"
            " tangent at {start} gives the slope there:",
            start=first.start.point,
            end=last.end.point,
        )
    )
    offset = total(value_of(rise), -value_of(slope) * value_of(reach))
    symbol = letters.symbol("t", f"{last.end.point}/{first.start.point}")
    off_tangent = page.work(
        symbol,
        areas,
        kinds.DEFLECTION,
        offset,
        general=None if any(element.segment.couples_planes for element in span) else each,
    )
    page.derive(slope, (rise - off_tangent) / reach)


def _write_from_guide(beam: BeamStatics, guide: int, node: int) -> None:
    """Write the slope at a node from that at a guide, with no hinge between them."""
    page, action = beam.page, beam.action
    span = beam.elements[min(guide, node) : max(guide, node)]
    ends = [(span[0], 0.0), (span[-1], span[-1].length)]
    at_guide, at_node = ends if guide < node else ends[::-1]
    held, slope = (_movements(page, action, *end)[1] for end in (at_guide, at_node))
    page.say(
        tr(
            "The support at {guide} holds the slope, so the area of M/EI between them gives the"
            " slope at {point}:",
            guide=at_guide[0].place(at_guide[1]).point,
            point=at_node[0].place(at_node[1]).point,
        )
    )
    turn = added(_area(page, action, element, element.length) for element in span)
    page.derive(slope, _unless_zero(page, held) + (turn if guide < node else -turn))


def _coupled_curvature(action: Action) -> Expr:
    planes = [(Symbol("M"), Symbol("I")), (Symbol("M", "xz"), Symbol("I", "xz"))]
    (moment, inertia), (other_moment, other) = planes if action is BENDING else planes[::-1]
    both = Symbol("I", "yz")
    return (moment * other - other_moment * both) / (Symbol("E") * (inertia * other - both**2))


def write_elastic_curve(beam: BeamStatics) -> None:
    page, elements = beam.page, beam.elements
    largest = critical(page, extremes.movement(beam.along), elements)
    if largest is None:
        return
    v, letters = LETTERS[beam.along].movement, LETTERS[beam.slope]
    if any(element.segment.couples_planes for element in elements):
        text = tr(
            "The section couples the planes, so its curvature κ comes from both moments. {v}″ = κ"
            " is integrated from the supports, up to the place x₀ where {v} is wanted, which"
            " lies s into its segment.",
            v=v,
        )
        page.say(text)
        page.state(letters.symbol("κ"), _coupled_curvature(beam.action))
    elif not all(element.segment.is_rigid for element in elements):
        text = tr(
            "The elastic curve {v}(x) obeys EI·{v}″ = {M}. It is integrated segment by segment"
            " from the supports, up to the place x₀ where {v} is wanted, which"
            " lies s into its segment.",
            v=v,
            M=TEXT.write(letters.symbol(letters.force)),
        )
        page.say(text)
    _write_supports(beam)
    if len(elements) <= MOST_WORKED:
        _write_parts(beam)
    element, s, _ = largest
    place = page.place(element, s)
    if s in (0.0, element.length):
        page.say(tr("The largest deflection is at {place}:", place=place))
        page.derive(terms.movement(page, beam.along, element, s), None, again=True)
    else:
        page.say(tr("The largest deflection is where {v}′ = 0, at {place}:", v=v, place=place))
        write_deflection(page, element, s, beam.action)
    page.items.append(Picture("diagram", beam.along.movement, beam.member))


def _write_supports(beam: BeamStatics) -> None:
    """Write the movements of the supports that settle or give."""
    page = beam.page
    for support in page.some(beam.supports):
        for freedom in beam.action.freedoms:
            if (formula := terms.support_movement(page, freedom, support)) != ZERO:
                element, s = page.solution.by_point[support.point][0]
                page.derive(terms.movement(page, freedom, element, s), formula)


def _write_parts(beam: BeamStatics) -> None:
    """Write each part between hinges, once it is held at two nodes, or at one and in slope.

    Node i lies before element i.
    """
    page, elements = beam.page, beam.elements
    points = [elements[0].start.point, *(element.end.point for element in elements)]
    held = {node for node, point in enumerate(points) if point in beam.reactions}
    edges = [0, *(elements.index(element) for element in beam.hinged), len(elements)]
    waiting = list(pairwise(edges))
    for start, end in waiting * len(waiting):
        anchors = sorted(held & set(range(start, end + 1)))
        fixed = [node for node in anchors if points[node] in beam.fixings]
        guides = [node for node in range(start, end + 1) if points[node] in beam.fixings]
        if (start, end) not in waiting or len(anchors) + bool(guides) < 2:
            continue
        waiting.remove((start, end))
        origin = (fixed or anchors)[0]
        support = next((s for s in beam.supports if s.point == points[origin]), None)
        if guides and not fixed:
            _write_from_guide(beam, guides[0], origin)
        elif not fixed:
            _write_chord(page, beam.action, elements[origin : anchors[1]])
        elif support and all(
            support.restraint(freedom) == Restraint() for freedom in beam.action.freedoms
        ):
            v = LETTERS[beam.along].movement
            page.say(tr("At {point}, {v} = 0 and {v}′ = 0.", point=points[origin], v=v))
        for node in range(origin, end):
            element = elements[node]
            write_slope(page, element, element.length, beam.action)
            if node + 1 not in held:
                write_deflection(page, element, element.length, beam.action)
        for node in reversed(range(start, origin)):
            _write_backward(page, beam.action, elements[node])
        held |= {start, end}
