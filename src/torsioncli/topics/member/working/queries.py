"""The queries that have a step of their own in the working."""

from collections.abc import Mapping

from torsioncli.formulas.expression import ONE, ZERO, Expr, Named, Root, Symbol, added, named
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    BENDING,
    PLANES,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Action,
)
from torsioncli.quantities import kinds
from torsioncli.sections.written import size
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.results.regions import Region, find_region
from torsioncli.topics.member.working import fittings, limits, stress_queries, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.movements import bar_totals, deflection, twist
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.lengthwise_statics import LengthwiseStatics
from torsioncli.topics.member.working.stresses import normal_stresses, torsion_stresses
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.limits import allowed_symbol, worst_checks
from torsioncli.working.symbols import joined

# The general steps give these, whether they are asked for or not.
_ALREADY_WORKED = (
    *("reaction_force", "reaction_moment", "gear_force", "speed"),
    *("reaction_axial", "reaction_force_xz", "reaction_moment_xz"),
    "bound",
)
_FORCES = {"shear": (ALONG_Y, ALONG_Z), "moment": (SLOPE_XY, SLOPE_XZ)}
_SAME_FACTOR = 1e-12


def write_step(
    page: Page,
    question: Question,
    answer: Reading,
    lengthwise: Mapping[Action, LengthwiseStatics],
    beams: Mapping[Action, Mapping[int, BeamStatics]],
) -> bool:
    """Write a query's own step. False if it has none."""
    if question.name in _ALREADY_WORKED or fittings.write_query(page, question, answer):
        return True
    if question.part is not None and not _has_steps_of_a_part(page, question, answer):
        return False
    if answer.spot is None:
        return _write_overall(page, question, answer)
    spot = Spot(*answer.spot[1:])
    action = QUERIES[question.name].action
    if stress_queries.write_section_query(page, question, answer, spot):
        return True
    if stress_queries.write_stress_query(page, question, answer, spot):
        return True
    if question.name.endswith("_resultant"):
        return _write_resultant(page, question, answer, spot, beams)
    if action is AXIAL:
        return _write_axial(page, question, answer, spot, lengthwise.get(AXIAL))
    if action not in PLANES:
        is_twisted = TORSION in lengthwise and spot.at.carries(TORSION)
        return is_twisted and _write_torsion(page, question, answer, spot, lengthwise[TORSION])
    if spot.at.carries(action):
        beam = beams[action][spot.at.start.member]
        return _write_bending(page, question.name.removesuffix("_xz"), answer, spot, beam)
    return not answer.value


def _has_steps_of_a_part(page: Page, question: Question, answer: Reading) -> bool:
    """Its share of V, M or the weight has none, nor has a wall whose place is not known."""
    if answer.spot is None or question.name.removesuffix("_xz") in ("shear", "moment"):
        return False
    if question.name == "tau_max" and page.structure.has(TORSION):
        return False
    return answer.spot.element.section().shape.bends or question.name == "shear_flow"


def _write_resultant(
    page: Page,
    question: Question,
    answer: Reading,
    spot: Spot,
    beams: Mapping[Action, Mapping[int, BeamStatics]],
) -> bool:
    name, squares = question.name.removesuffix("_resultant"), []
    if name in _FORCES:
        normal_stresses.resultant(page, spot, *_FORCES[name])
        return True
    for action in filter(spot.at.carries, PLANES):
        _write_bending(page, name, answer, spot, beams[action][spot.at.start.member])
        squares.append(terms.movement(page, action.freedoms[name == "slope"], *spot[:2]) ** 2)
    symbol = QUERIES[question.name].symbol_at(page.place(*spot[:2]))
    page.work(symbol, Root(added(squares)), question.kind, answer.value)
    return True


def _write_axial(
    page: Page, question: Question, answer: Reading, spot: Spot, bars: LengthwiseStatics | None
) -> bool:
    at, s, _ = spot
    is_on_member = bars is not None and at in page.solution.elements
    is_of_some = len(question.layers(at)) < len(spot.section.layers)
    if question.name in ("axial_force", "sigma_axial"):
        if bars and is_on_member:
            internal.write_torque(bars, at, s)
        if question.part is not None or (is_of_some and at.is_bent):
            stress_queries.write_own_force(page, question, answer, spot)
            return True
        spot = spot._replace(layer=question.layers(at)[0]) if is_of_some else spot
        if question.name == "sigma_axial":
            normal_stresses.axial(page, spot)
        elif is_of_some:
            internal.layer_torque(page, spot, AXIAL)
    elif question.name == "axial_strain":
        twist.twist_rate(page, spot, AXIAL)
    elif question.name == "displacement" and is_on_member:
        twist.twist_inside(page, at, s, AXIAL)
    else:
        return False
    return True


def _write_torsion(
    page: Page, question: Question, answer: Reading, spot: Spot, shafts: LengthwiseStatics
) -> bool:
    name, (at, s, _) = question.name, spot
    match name:
        case "torque" | "power":
            internal.write_torque(shafts, at, s)
            torque = terms.torque(page, at, s)
            if question.material is not None:
                torque = internal.layer_torque(page, spot)
            if name == "power":
                formula = abs(torque * terms.speed(page, at.start.member))
                page.work(Symbol("P", page.names.element(at)), formula, kinds.POWER)
        case "twist":
            twist.twist_inside(page, at, s)
        case "twist_rate":
            twist.twist_rate(page, spot)
        case "tau_min":
            torsion_stresses.tau_min(page, spot)
        case "tau_max" | "gamma_max" | "tau" | "gamma":
            stress = (
                torsion_stresses.tau_max(page, spot)
                if "max" in name
                else _inside(page, question, answer, spot)
            )
            if name.startswith("gamma") and isinstance(stress.symbol, Symbol):
                symbol = Symbol("γ", stress.symbol.index, stress.symbol.argument)
                formula = stress / terms.modulus(page, spot, "G")
                page.work(symbol, formula, kinds.SHEAR_STRAIN, answer.value)
        case _:
            return False
    return True


def _inside(page: Page, question: Question, answer: Reading, spot: Spot) -> Named:
    if answer.depth is None:
        shape, typed = spot.section.shape, {word.lower() for word in question.typed}
        walls = [i for i, wall in enumerate(shape.walls) if wall.name.lower() in typed]
        return torsion_stresses.wall_stress(
            page, spot, max(walls, key=shape.wall_stresses.__getitem__)
        )
    symbol = terms.stress_symbol(page, spot, "τ", "")
    where = joined(symbol.argument, "r=" + page.display.show(answer.depth, kinds.SIZE))
    formula = torsion_stresses.at_radius(page, spot, size("r", answer.depth))
    value = answer.value if question.name == "tau" else None
    return page.work(Symbol("τ", symbol.index, where), formula, kinds.STRESS, value)


def _write_bending(page: Page, name: str, answer: Reading, spot: Spot, beam: BeamStatics) -> bool:
    at, s, _ = spot
    match name:
        case "shear":
            internal.write_shear(beam, at, s)
        case "moment" | "sagging" | "hogging" if answer.value:
            internal.write_moment(beam, at, s)
        case "slope":
            deflection.write_slope(page, at, s, beam.action)
        case "deflection":
            deflection.write_deflection(page, at, s, beam.action)
        case "curvature":
            internal.write_moment(beam, at, s)
            formula = terms.force(page, beam.slope, at, s) / terms.rigidity(page, beam.action, spot)
            if spot.section.couples_planes:
                in_xy, in_xz = (terms.force(page, own, at, s) for own in (SLOPE_XY, SLOPE_XZ))
                y, z = (ONE, ZERO) if beam.action is BENDING else (ZERO, ONE)
                formula = normal_stresses.gradient(page, spot, in_xy, in_xz, y, z)
                formula /= terms.modulus(page, spot._replace(layer=0), "E")
            symbol = LETTERS[beam.slope].symbol("κ", page.names.element(at), page.place(at, s))
            page.work(symbol, formula, kinds.CURVATURE, answer.value)
        case _:
            return not answer.value  # a zero needs no line
    return True


def _write_overall(page: Page, question: Question, answer: Reading) -> bool:
    match question.name:
        case "twist" | "displacement":
            _write_relative(page, question, answer, TORSION if question.name == "twist" else AXIAL)
        case "elongation" | "stiffness" | "weight":
            return bar_totals.write_total(page, question, answer)
        case "reaction_force_resultant":
            point = question.point()
            held = [own for own in (ALONG_Y, ALONG_Z) if point in page.solution.reactions(own)]
            formula: Expr = Root(added(terms.reaction(page, own, point) ** 2 for own in held))
            page.work(Symbol("R", joined("res", point)), formula, kinds.FORCE, answer.value)
        case "energy" if question.material is None:
            twist.energy(page, question.region().elements, "".join(question.typed))
        case "reaction" if question.material is not None:
            point = question.point()
            (at, s), *others = page.solution.by_point[point]
            layers = question.layers(at)
            if not others and len(layers) == 1 and len(at.section().layers) > 1:
                whole = page.solution.reactions(ABOUT_X).get(point, 0.0)
                formula = internal.share(page, Spot(at, s, layers[0]))
                formula *= named(Symbol("T", point), whole, kinds.TORQUE)
                symbol = Symbol("T", joined(point, question.material))
                page.work(symbol, formula, kinds.TORQUE, answer.value)
        case "safety_factor":
            for check in worst_checks(page):
                factor = check.safety_factor
                if check.actual and factor and abs(factor - answer.value) < _SAME_FACTOR * factor:
                    unit = page.display.unit_for(check.kind, check.unit)
                    allowed = named(allowed_symbol(check), check.allowed, check.kind, unit)
                    actual = named(limits.limited(page, check), check.actual, check.kind, unit)
                    ratio = actual / allowed if check.is_least else allowed / actual
                    page.work(Symbol("n"), ratio, kinds.NUMBER, answer.value)
                    break
        case _:
            return question.name in ("energy", "reaction")  # among the general steps
    return True


def _write_relative(page: Page, question: Question, answer: Reading, action: Action) -> None:
    def region(text: str) -> Region:
        return find_region(page.solved.model.resolved, page.solution, text, None)

    places = question.words
    if len(places) == 1 and (ends := region(places[0]).ends):
        places = [ends[1], ends[0]]
    regions = [region(place) for place in places]
    twists = [
        twist.twist_inside(page, r.elements[0], r.spots[0], action) for r in regions if r.spots
    ]
    if len(twists) == 2:
        page.work(
            twists[0].symbol - twists[1].symbol, twists[0] - twists[1], question.kind, answer.value
        )
