"""What the force method has in common for lengthwise actions and beams."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias, cast

from torsioncli.formulas.expression import (
    ONE,
    Expr,
    Named,
    Product,
    Summation,
    Symbol,
    added,
    value_of,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.mechanics.actions import Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.messages import tr
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import WORDING
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import derived

_OfElement: TypeAlias = Callable[[Element], Expr]

MOST_REDUNDANTS = 6  # beyond this, the coefficients are too many to read


class Common(NamedTuple):
    """A factor of every flexibility, taken out so that it cancels."""

    symbol: Expr
    value: float
    dimension: tuple[float, float]
    rest: _OfElement  # what is left of an element's rigidity

    def kind(self, of: Kind) -> Kind:
        if self.symbol == ONE:
            return of
        return derived(of.dimension[0] + self.dimension[0], of.dimension[1] + self.dimension[1])

    def times(self, symbol: Expr) -> Expr:
        return self.symbol * symbol


def all_alike(page: Page, values: Sequence[float]) -> bool:
    if page.exact:
        return all(value is values[0] for value in values)
    return all(value == values[0] for value in values)


def common_factor(
    page: Page, elements: Sequence[Element], action: Action, *, may_cancel: bool
) -> Common:
    """The whole rigidity if it is uniform; else a modulus or a section that was left out."""
    modulus, constant = map(Symbol, action.letters)
    power = WORDING[action].constant_kind.dimension[1]

    def rigidity(at: Element) -> Expr:
        return terms.rigidity(page, action, Spot(at))

    def of_modulus(at: Element) -> Expr:
        return terms.modulus(page, Spot(at), modulus.letters)

    def of_section(at: Element) -> Expr:
        return terms.constant(page, action, Spot(at))

    choices: list[tuple[Expr, _OfElement, tuple[float, float], _OfElement]] = []
    if may_cancel and elements and not any(at.segment.spring for at in elements):
        is_uniform = not any(at.piece.tapered for at in elements)
        is_product = not action.is_lengthwise or all(
            len(at.section().layers) == 1 for at in elements
        )
        if is_uniform and (
            action.is_lengthwise or not any(at.segment.couples_planes for at in elements)
        ):
            choices.append((modulus * constant, rigidity, (1, power - 2), lambda _: ONE))
        is_product = is_product and all(isinstance(rigidity(at), Product) for at in elements)
        if is_product:
            choices.append((modulus, of_modulus, (1, -2), of_section))
        if is_product and is_uniform:
            choices.append((constant, of_section, (0, power), of_modulus))
    for symbol, part, dimension, rest in choices:
        values = [value_of(part(at)) for at in elements]
        if all_alike(page, values) and (part is rigidity or not page.knows(values[0])):
            return Common(symbol, values[0], dimension, rest)
    return Common(ONE, 1.0, (0, 0), rigidity)


def flexibility(along: Freedom, per: Freedom | None) -> Kind:
    """The kind of a movement along one freedom, under a unit load on another or under the loads."""
    kind = along.movement_kind
    if per is None:
        return kind
    force, length, _ = per.force_kind.dimension
    return derived(-force, kind.dimension[1] - length, kind.angle)


def say_common(page: Page, common: Common) -> None:
    if common.symbol != ONE:
        factor = TEXT.write(common.symbol).replace("·", "")
        page.say(
            tr("{factor} is the same throughout, so it is taken out and cancels:", factor=factor)
        )


def delta(row: int, column: int) -> Symbol:
    """Counting from 1; column 0 is the loads."""
    return Symbol("δ", f"{row}{column}")


def state_equations(page: Page, unknowns: Sequence[Named], gaps: Sequence[Expr]) -> None:
    for row, gap in enumerate(gaps, 1):
        products = (delta(row, column) * x for column, x in enumerate(unknowns, 1))
        page.state(delta(row, 0) + added(products), gap)
    if len(gaps) > 1:
        page.state(Symbol("δ", "ji"), Symbol("δ", "ij"), remark="(Maxwell)")


def name_redundants(page: Page, redundants: Sequence[Named]) -> list[Named]:
    unknowns = [Named(Symbol("X", str(i)), r.body) for i, r in enumerate(redundants, 1)]
    for unknown, redundant in zip(unknowns, redundants, strict=True):
        page.state(unknown, redundant)
    return unknowns


def write_solution(
    page: Page,
    redundants: Sequence[Named],
    matrix: dict[tuple[int, int], Named],
    gaps: Sequence[Expr],
) -> None:
    """`matrix` holds δ for column 0 and for row ≤ column."""
    count = len(redundants)
    formulas: list[Expr | None] = [None] * count
    if count == 1:
        formulas = [(gaps[0] - matrix[1, 0]) / matrix[1, 1]]
    elif count == 2:
        # The common factor has cancelled, so the formulas go without it.
        d = {key: Named(delta(*key), entry) for key, entry in matrix.items()}
        determinant = d[1, 1] * d[2, 2] - d[1, 2] ** 2
        first, second = d[1, 0] - gaps[0], d[2, 0] - gaps[1]
        formulas = [
            (d[1, 2] * second - d[2, 2] * first) / determinant,
            (d[1, 2] * first - d[1, 1] * second) / determinant,
        ]
    page.say(tr("Solving for the redundants:") if count > 1 else tr("Solving for the redundant:"))
    for number, (redundant, formula) in enumerate(zip(redundants, formulas, strict=True), 1):
        page.derive(redundant, formula, also=Symbol("X", str(number)))


def write_many(page: Page, unknowns: Sequence[Named], count: int) -> None:
    """For more redundants than anyone would work by hand, or coefficients that lack data."""
    page.say(
        tr(
            "There is one equation of compatibility for each redundant, {count} in all:",
            count=count,
        )
    )
    page.state(
        Symbol("δ", "i0") + Summation(Symbol("δ", "ij") * Symbol("X", "j")), Symbol("Δ", "i")
    )
    page.say(tr("Their coefficients are not written out here. With equilibrium, they give:"))
    if len(unknowns) > MOST_WORKED:
        page.table([tr("Unknown"), tr("Value")], ([each.symbol, each.body] for each in unknowns))
        return
    for unknown in unknowns:
        page.derive(unknown, None)


def left_of(common: Common, action: Action) -> Expr:
    """The rigidity in a general formula, without the factor that was taken out."""
    taken, rest = TEXT.write(common.symbol), cast(Expr, ONE)
    for letter in action.letters:
        rest *= ONE if letter in taken else Symbol(letter)
    return rest
