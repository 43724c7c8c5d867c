"""A movement by the method of the unit load, and the strain energy."""

from torsioncli.formulas.expression import (
    ZERO,
    Expr,
    Integral,
    Named,
    Summation,
    Symbol,
    added,
    in_symbols,
    named,
    value_of,
)
from torsioncli.mechanics.actions import AXIAL, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.structure import FramePlace
from torsioncli.mechanics.frame.vectors import Vector, times
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.topics.frame.working import virtual_work as work
from torsioncli.topics.frame.working.directions import distance, signed
from torsioncli.topics.frame.working.internal import force_law
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.frame.working.virtual_work import Forces
from torsioncli.topics.member.working import heat, terms
from torsioncli.topics.member.working.laws import general_rigidity, over_rigidity
from torsioncli.topics.member.working.terms import if_it_gives
from torsioncli.working.items import Stage
from torsioncli.working.page import MOST_WORKED

MOST_MEMBERS = 200  # beyond this, a movement is given by its value


def write_movement(
    page: FramePage,
    symbol: Expr,
    value: float,
    place: FramePlace,
    direction: Vector,
    *,
    turns: bool,
) -> Named:
    """Write a displacement along a direction, or with `turns` a rotation about it."""
    kind, load = (kinds.ANGLE, kinds.MOMENT) if turns else (kinds.DEFLECTION, kinds.FORCE)
    movement = named(symbol, value, kind)
    is_too_much = len(page.unit_loads) >= MOST_WORKED or len(page.frame.members) > MOST_MEMBERS
    if not page.knows(value) or page.step_of(movement) or is_too_much:
        page.derive(movement, None)
        return movement
    for sign in (1, -1):
        if same := page.unit_loads.get((place, times(direction, sign), turns)):
            page.derive(movement, signed(same, sign))
            return movement
    page.unit_loads[place, direction, turns] = movement
    released = page.analysis.released
    unit = Forces(page, released.under_unit_load(place, direction, is_couple=turns), per=load)
    real = Forces(page, page.state_of_forces)
    members, springs = work.strain_work(unit, real, kind), work.spring_work(unit, real)
    imposed = work.imposed_work(unit)
    formula = members.formula + springs + imposed
    where = place.point or page.place_on(place.member or "", place.s)
    way = page.direction_text(direction)
    title = tr("A unit force at {place}, along {axis}", place=where, axis=way)
    if turns:
        title = tr("A unit couple at {place}, about {axis}", place=where, axis=way)
    if page.stage is Stage.MOVEMENTS:
        page.part(title)
    else:
        page.say(title + ":")
    if page.is_new(Symbol("n")):
        page.say(
            tr(
                "The forces that the unit load causes are in small letters. Their work through the"
                " real strains is the movement along that load."
            )
        )
        if released.redundants:
            page.say(tr("The unit load may act on the released structure, which statics solves."))
    holds = [hold for hold in page.frame.holds if hold.imposed or hold.stiffness is not None]
    work.write_reactions(page, (real, unit), holds)
    work.write_states(page, (real, unit), members, kind)
    general = members.general + in_symbols(imposed)
    if springs != ZERO:
        general += Summation(Symbol("R") * Symbol("r") / Symbol("k"))
    page.work(symbol, formula, kind, value, general=None if general == ZERO else general)
    return movement


def write_energy(page: FramePage, symbol: Expr, value: float, names: set[str]) -> None:
    """Write half the work of the forces in some members through their own strains."""
    real = Forces(page, page.state_of_forces)
    members = work.strain_work(
        real,
        real,
        kinds.ENERGY,
        lambda page, action, element: 2 * work.full_rigidity(page, action, element),
        lambda action: 2 * general_rigidity(action),
        factor=0.5,
    )
    formula = added(term for _, stretch, term in members.terms if stretch.name in names)
    general = members.general
    if if_it_gives(formula, value) is None and (springs := work.spring_work(real, real)) != ZERO:
        formula, general = formula + springs / 2, general + springs / 2
    page.work(symbol, if_it_gives(formula, value), kinds.ENERGY, value, general=general)


def gain(page: FramePage, action: Action, elements: list[Element]) -> Expr:
    """Return Σ N·L/EA with the heating, or Σ T·L/GJ. A misfit is no change of length."""
    (freedom,), parts = action.freedoms, []
    for element in elements:
        length, force = terms.length(page, element), force_law(page, freedom, element)
        rigidity = work.full_rigidity(page, action, element)
        if work.deforms(action, element) and terms.force_varies(page, freedom, element):
            limits = distance(page, element.start.x), distance(page, element.end.x)
            parts.append(over_rigidity(rigidity, Integral(force, *limits, variable="s")))
        elif work.deforms(action, element) and not page.vanishes(value_of(force)):
            parts.append(force * length / rigidity)
        if action is AXIAL and element.segment.temperature_change is not None:
            expansion = heat.section_expansion(page, terms.Spot(element))
            parts.append(expansion * heat.heating(page, element) * length)
    return added(parts)
