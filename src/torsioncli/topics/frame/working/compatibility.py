"""The redundants of a truss or a frame, by the force method."""

from functools import cached_property

from torsioncli.formulas.expression import ONE, ZERO, Expr, Summation, Symbol
from torsioncli.mechanics.actions import ACTIONS, AXIAL, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.equilibrium import Unknown, is_moment
from torsioncli.mechanics.frame.released import virtual_work
from torsioncli.mechanics.frame.structure import Hold
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.frame.working import virtual_work as work
from torsioncli.topics.frame.working.bodies import force_of
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.frame.working.virtual_work import Forces
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.laws import general_rigidity
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.force_method import (
    MOST_REDUNDANTS,
    CommonFactor,
    ForceMethod,
    Redundant,
    VirtualWork,
    all_alike,
    product_of,
    write_many,
)
from torsioncli.working.items import Picture
from torsioncli.working.page import MOST_ROWS


def write_compatibility(page: FramePage) -> list[Unknown]:
    """Write the forces that statics cannot give, and return them."""
    released = page.analysis.released
    redundants = released.redundants
    if released.left_open:
        page.say(
            tr(
                "These forces deform nothing, so compatibility cannot give them. Each is zero, or"
                " is shared as the areas of the segments would share it:"
            )
        )
    for unknown in page.some(released.left_open):
        page.derive(force_of(page, unknown), None)
    is_small = len(redundants) <= MOST_REDUNDANTS and len(page.frame.members) <= MOST_ROWS
    if redundants and is_small and (method := _FrameForceMethod(page)).has_data():
        method.write()
    elif redundants:
        write_many(page, [force_of(page, unknown) for unknown in redundants], len(redundants))
    return [*released.left_open, *redundants]


class _FrameForceMethod(ForceMethod):
    page: FramePage

    def __init__(self, page: FramePage) -> None:
        self.released = released = page.analysis.released
        redundants, self.states = [], [Forces(page, released.under_loads, "0")]
        for unknown, state in zip(released.redundants, released.unit_states, strict=True):
            turns = is_moment(unknown)
            movement, force = (
                (kinds.ANGLE, kinds.MOMENT) if turns else (kinds.DEFLECTION, kinds.FORCE)
            )
            redundants.append(Redundant(force_of(page, unknown), movement))
            self.states.append(Forces(page, state, str(len(self.states)), force))
        super().__init__(page, redundants)
        self.common = self._common_factor()

    @cached_property
    def _strained(self) -> list[tuple[Action, Element]]:
        places = (work.strained(self.page, unit, unit) for unit in self.states[1:])
        return [(action, stretch.element) for found in places for action, stretch in found]

    def _common_factor(self) -> CommonFactor:
        """Take out EI or EA if every term has it, or else an E that is the same but not given."""
        page, strained = self.page, self._strained
        if not strained or any(
            self.imposed(i) != ZERO or work.spring_work(unit, unit) != ZERO
            for i, unit in enumerate(self.states[1:], 1)
        ):
            return CommonFactor()
        action = strained[0][0]
        rigidities = [each.rigidity(element.section()) for each, element in strained]
        if any(element.segment.spring or element.segment.couples_planes for _, element in strained):
            return CommonFactor()
        if all(each is action for each, _ in strained) and (
            all_alike(page, rigidities) or len({page.names.section(e) for _, e in strained}) == 1
        ):
            dimension = (1, 0 if action is AXIAL else 2)
            return CommonFactor(general_rigidity(action), rigidities[0], dimension)
        moduli = [layer.material.elastic_modulus for _, e in strained for layer in e.layers]
        is_plain = all(each.letters[0] == "E" and len(e.layers) == 1 for each, e in strained)
        if is_plain and not page.knows(*rigidities) and len(set(map(float, moduli))) == 1:
            return CommonFactor(Symbol("E"), moduli[0], (1, -2))
        return CommonFactor()

    def _rigidity(self, page: FramePage, action: Action, element: Element) -> Expr:
        if self.common.symbol == Symbol("E"):
            return terms.constant(page, action, Spot(element))
        return work.full_rigidity(page, action, element) if self.common.symbol == ONE else ONE

    def _under(self, action: Action) -> Expr:
        if self.common.symbol == Symbol("E"):
            return Symbol(action.letters[1])
        return general_rigidity(action) if self.common.symbol == ONE else ONE

    def has_data(self) -> bool:
        """Tell whether the coefficients have numbers, once the common factor is taken out."""
        rigidities = (self._rigidity(self.page, *strained) for strained in self._strained)
        imposed = map(self.imposed, self.unit_states)
        return all(map(self.page.can_show, (*rigidities, *imposed)))

    def write_released(self) -> None:
        page = self.page
        page.items.append(Picture("released"))
        page.say(
            tr(
                "Statics gives the forces in the released structure: those with the index 0 under"
                " the loads, and those in small letters with the index i under Xᵢ = 1."
            )
        )
        work.write_reactions(page, self.states, page.frame.holds)
        work.write_states(page, self.states)

    def imposed(self, state: int) -> Expr:
        return -work.imposed_work(self.states[state])

    def condition(self, *, is_imposed: bool) -> str:
        if is_imposed:
            return tr(
                "The movement at each release must match what supports, misfits and heat impose, Δ:"
            )
        redundants = self.released.redundants
        if all(isinstance(each, Hold) and each.stiffness is None for each in redundants):
            return tr("The supports allow no movement along the redundants:")
        return tr("The two sides of each release must move together:")

    def virtual_work(self, unit: int, strained: int, kind: Kind) -> VirtualWork:
        first, second, factor = self.states[unit], self.states[strained], self.common.value
        members = work.strain_work(first, second, kind, self._rigidity, self._under, factor)
        springs, general = work.spring_work(first, second), members.general
        if springs != ZERO:
            reactions = Symbol("r", str(unit)), Symbol("r" if strained else "R", str(strained))
            general += Summation(product_of(*reactions, is_same=unit == strained) / Symbol("k"))
        value = virtual_work(first.state, second.state, ACTIONS, imposed=False) * factor
        return VirtualWork(members.formula + springs, value, general)
