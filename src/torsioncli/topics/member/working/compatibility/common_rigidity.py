"""The part of the rigidity that every element has, and that cancels in compatibility."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from torsioncli.formulas.expression import ONE, Expr, Product, Symbol, value_of
from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.element import Element
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import WORDING
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.force_method import CommonFactor, all_alike

_OfElement: TypeAlias = Callable[[Element], Expr]


@dataclass(frozen=True, kw_only=True)
class CommonRigidity(CommonFactor):
    rest: _OfElement  # what is left of an element's rigidity
    general_rest: Expr  # the same, in a general formula


def common_rigidity(page: Page, action: Action, elements: Sequence[Element]) -> CommonRigidity:
    """Take out the rigidity if it is uniform, or else a modulus or a section that is absent.

    With no elements, nothing is taken out.
    """
    modulus, constant = map(Symbol, action.letters)
    power = WORDING[action].constant_kind.dimension[1]

    def rigidity(element: Element) -> Expr:
        return terms.rigidity(page, action, Spot(element))

    def of_modulus(element: Element) -> Expr:
        return terms.modulus(page, Spot(element), modulus.letters)

    def of_section(element: Element) -> Expr:
        return terms.constant(page, action, Spot(element))

    is_uniform = not any(element.piece.tapered for element in elements)
    is_product = all(isinstance(rigidity(element), Product) for element in elements)
    choices: list[tuple[bool, Expr, _OfElement, tuple[float, float], _OfElement, Expr]] = [
        (is_uniform, modulus * constant, rigidity, (1, power - 2), lambda _: ONE, ONE),
        (is_product, modulus, of_modulus, (1, -2), of_section, constant),
        (is_product and is_uniform, constant, of_section, (0, power), of_modulus, modulus),
    ]
    for applies, symbol, part, dimension, rest, general in choices if elements else ():
        values = [value_of(part(element)) for element in elements] if applies else []
        if values and all_alike(page, values) and (part is rigidity or not page.knows(values[0])):
            return CommonRigidity(symbol, values[0], dimension, rest=rest, general_rest=general)
    return CommonRigidity(rest=rigidity, general_rest=modulus * constant)
