"""Rods that hold a beam, and a rigid bar that turns about a pin."""

from torsioncli.formulas.expression import ZERO, Expr, Named, Symbol, added, named, value_of
from torsioncli.mechanics.actions import ALONG_X, ALONG_Y, AXIAL
from torsioncli.mechanics.structure import Support, SupportRod
from torsioncli.messages import listed, tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.movements import twist
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.terms import Spot


def _as_spring(page: Page, rod: SupportRod) -> tuple[Expr, Expr]:
    """Return a rod's stiffness, and how far its free end rises with no force in it."""
    (element,) = page.solution.by_segment[rod.segment.name]
    length = terms.length(page, element)
    free = heat.free_gain(page, AXIAL, element, length)
    return terms.rigidity(page, AXIAL, Spot(element)) / length, -free if rod.is_above else free


def write_springs(beam: BeamStatics) -> None:
    page = beam.page
    hung = [s for s in beam.supports if beam.along is ALONG_Y and page.structure.rods_at(s)]
    if shared := [s.point for s in hung if page.structure.sharing(s) > 1]:
        text = tr(
            "What holds {points} counts as one unknown here, and its parts then share that"
            " reaction by their stiffness.",
            points=listed(shared),
        )
        page.say(text)
    hung = [support for support in hung if terms.spring(ALONG_Y, support)]
    if hung:
        is_coiled = any(rod.segment.spring for rod in page.structure.support_rods)
        page.say(
            tr("The stiffness that holds the beam at each point is:")
            if is_coiled
            else tr("Each rod holds the beam as a spring of stiffness EA/L:")
        )
    for support in page.some(hung):
        springs = [_as_spring(page, rod) for rod in page.structure.rods_at(support)]
        whole, shift = terms.spring(ALONG_Y, support), terms.imposed(ALONG_Y, support)
        assert whole is not None
        stiffness = added(k for k, _ in springs)
        if support.holds_beside_rods:
            of_support = total(value_of(whole), -value_of(stiffness))
            stiffness += named(
                Symbol("k", f"s,{support.point}"), of_support, kinds.LINEAR_STIFFNESS
            )
        page.define(whole.symbol, stiffness, kinds.LINEAR_STIFFNESS, value_of(whole))
        if isinstance(shift, Named) and support.holds_beside_rods:
            page.derive(shift, None)
        elif isinstance(shift, Named):
            formula = (
                springs[0][1] if len(springs) == 1 else added(k * e for k, e in springs) / whole
            )
            page.define(shift.symbol, formula, kinds.DEFLECTION, value_of(shift))


def write_rod_forces(page: Page) -> None:
    page.step(tr("Forces and elongations of the rods"))
    for support in page.some([s for s in page.structure.supports if page.structure.rods_at(s)]):
        reaction = terms.reaction(page, ALONG_Y, support.point)
        for rod in page.structure.rods_at(support):
            (element,) = page.solution.by_segment[rod.segment.name]
            lift: Expr = reaction
            if page.structure.sharing(support) > 1:
                stiffness, free = _as_spring(page, rod)
                lift = stiffness * (free - terms.support_movement(page, ALONG_Y, support))
            page.derive(terms.force(page, ALONG_X, element), lift if rod.is_above else -lift)
            for spot in Spot(element).layers:
                internal.layer_force(page, spot, AXIAL)
            twist.write_gain(page, AXIAL, element)


def _pin(beam: BeamStatics) -> Support | None:
    rigid = [support for support in beam.supports if not terms.spring(beam.along, support)]
    return rigid[0] if len(rigid) == 1 and terms.imposed(beam.along, rigid[0]) == ZERO else None


def turns_about_a_pin(beam: BeamStatics) -> bool:
    is_one_body = not beam.hinged and all(element.segment.is_rigid for element in beam.elements)
    return is_one_body and not beam.fixings and _pin(beam) is not None


def write_similar_triangles(beam: BeamStatics) -> list[Named]:
    """Solve a rigid bar on a pin and springs, and return the reactions that were found."""
    page, pin, along = beam.page, _pin(beam), beam.along
    assert pin is not None
    pivot, hung = beam.reactions[pin.point], [s for s in beam.supports if s is not pin]
    page.say(
        tr(
            "The bar is rigid and turns about {point}. By similar triangles, each point moves in"
            " proportion to its distance a from there:",
            point=pin.point,
        )
    )
    arms = [
        page.define(Symbol("a", s.point), beam.reactions[s.point].x - pivot.x, kinds.LENGTH)
        for s in hung
    ]
    moved = (Symbol(LETTERS[along].movement, s.point) for s in hung)
    page.state(*(v / arm for v, arm in zip(moved, arms, strict=True)))
    turns = [terms.support_movement(page, along, s) / a for s, a in zip(hung, arms, strict=True)]
    page.state(*turns)
    page.say(tr("Put into the balance of moments about {point}, that gives:", point=pin.point))
    springs = [terms.spring(along, support) or ZERO for support in hung]
    shifts = [terms.imposed(along, support) for support in hung]
    moment = beam.moment_of_loads(pivot)
    moment += added(k * e * a for k, e, a in zip(springs, shifts, arms, strict=True))
    stiffness = added(k * a**2 for k, a in zip(springs, arms, strict=True))
    found = [terms.reaction(page, along, support.point) for support in hung[:-1]]
    page.derive(found[0], springs[0] * shifts[0] - springs[0] * arms[0] * moment / stiffness)
    for index, reaction in enumerate(found[1:], 1):
        page.derive(reaction, springs[index] * (shifts[index] - arms[index] * turns[0]))
    return found
