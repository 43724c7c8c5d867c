"""The force method, for any structure: δᵢ₀ + Σ δᵢⱼ·Xⱼ = Δᵢ for each redundant Xᵢ.

The released structure is solved by statics in several states: state 0 under the loads, and
state i under Xᵢ = 1. δᵢⱼ is the work of the forces of state i through the strains of state j.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from torsioncli.formulas.expression import ONE, ZERO, Amount, Expr, Named, Summation, Symbol, added
from torsioncli.formulas.notation import TEXT
from torsioncli.messages import tr
from torsioncli.quantities.kinds import Kind
from torsioncli.working.page import MOST_WORKED, Page
from torsioncli.working.symbols import derived

MOST_REDUNDANTS = 6  # beyond this, the coefficients are too many to read


class Redundant(NamedTuple):
    force: Named  # with the solver's value
    movement_kind: Kind  # of the movement along it


class VirtualWork(NamedTuple):
    """One coefficient δᵢⱼ, times the common factor."""

    formula: Expr  # a term for each segment, bar or spring
    value: float
    general: Expr  # as a textbook writes it, such as Σ N₀·n₁·L/EA


@dataclass(frozen=True)
class CommonFactor:
    """A factor of every coefficient, such as EI, which is taken out so that it cancels."""

    symbol: Expr = ONE
    value: float = 1.0
    dimension: tuple[float, float] = (0, 0)  # its powers of force and length
    per_length: bool = False  # whether a length L that every term has is divided out as well

    def kind(self, of: Kind) -> Kind:
        """Return the kind of a quantity once it is multiplied by the factor."""
        if self.symbol == ONE:
            return of
        return derived(of.dimension[0] + self.dimension[0], of.dimension[1] + self.dimension[1])

    def say(self, page: Page[Any]) -> None:
        if self.symbol != ONE:
            name = TEXT.write(self.symbol).replace("·", "")
            page.say(
                tr("{factor} is the same throughout, so it is taken out and cancels:", factor=name)
            )


class ForceMethod(ABC):
    """The writer of the method. A subclass supplies the released structure and its virtual work."""

    common = CommonFactor()

    def __init__(self, page: Page[Any], redundants: Sequence[Redundant]) -> None:
        self.page, self.redundants = page, redundants
        self.unit_states = range(1, len(redundants) + 1)

    @abstractmethod
    def write_released(self) -> None:
        """Write the forces of the released structure in each state."""

    @abstractmethod
    def imposed(self, state: int) -> Expr:
        """Return Δᵢ: the movement that supports, heat and misfits impose, or `ZERO`."""

    @abstractmethod
    def condition(self, *, is_imposed: bool) -> str:
        """Return the sentence that says in words what the equations require."""

    @abstractmethod
    def virtual_work(self, unit: int, strained: int, kind: Kind) -> VirtualWork:
        """Return the coefficient of a unit state and another state, which is of that `kind`."""

    def write(self) -> None:
        page, states = self.page, self.unit_states
        page.say(tr("Force method. These are released and taken as redundants:"))
        unknowns = [Named(_unknown(i), self.redundants[i - 1].force.body) for i in states]
        for unknown, redundant in zip(unknowns, self.redundants, strict=True):
            page.state(unknown, redundant.force)
        self.write_released()

        imposed = {i: self.imposed(i) for i in states}
        rights: dict[int, Expr] = {
            i: ZERO if imposed[i] == ZERO else Symbol("Δ", str(i)) for i in states
        }
        page.say(self.condition(is_imposed=any(right != ZERO for right in rights.values())))
        for i in states:
            products = (_delta(i, j) * unknown for j, unknown in enumerate(unknowns, 1))
            page.state(_delta(i, 0) + added(products), rights[i])
        if len(states) > 1:
            page.state(Symbol("δ", "ji"), Symbol("δ", "ij"), remark="(Maxwell)")

        self.common.say(page)
        matrix = {
            (i, j): self._write_coefficient(i, j) for i in states for j in (0, *states[i - 1 :])
        }
        for i in (i for i in states if imposed[i] != ZERO):
            rights[i] = self.write_imposed(rights[i], imposed[i], self.kind(i, 0))
        self._write_solution(matrix, rights)

    def write_imposed(self, symbol: Expr, formula: Expr, kind: Kind) -> Named:
        return self.page.define(symbol, formula, kind)

    def kind(self, unit: int, strained: int) -> Kind:
        """Return the kind of δᵢⱼ, without the common factor."""
        movement = self.redundants[unit - 1].movement_kind
        if not strained:
            return movement
        force = self.redundants[strained - 1].force.body
        assert isinstance(force, Amount)
        return flexibility(movement, force.kind)

    def _write_coefficient(self, unit: int, strained: int) -> Named:
        symbol = self.common.symbol * _delta(unit, strained)
        kind = self.common.kind(self.kind(unit, strained))
        if self.common.per_length:
            symbol, kind = symbol / Symbol("L"), derived(kind.dimension[0], kind.dimension[1] - 1)
        formula, value, general = self.virtual_work(unit, strained, kind)
        return self.page.work(symbol, formula, kind, value, general=general)

    def _write_solution(
        self, matrix: dict[tuple[int, int], Named], rights: dict[int, Expr]
    ) -> None:
        """Solve one equation, or two by Cramer's rule. Of more, state the solver's values."""
        page, count = self.page, len(self.redundants)
        formulas: list[Expr | None] = [None] * count
        if count == 1:
            formulas = [(rights[1] - matrix[1, 0]) / matrix[1, 1]]
        elif count == 2:
            # The common factor has cancelled, so the formulas go without it.
            d = {key: Named(_delta(*key), entry) for key, entry in matrix.items()}
            determinant = d[1, 1] * d[2, 2] - d[1, 2] ** 2
            first, second = d[1, 0] - rights[1], d[2, 0] - rights[2]
            formulas = [
                (d[1, 2] * second - d[2, 2] * first) / determinant,
                (d[1, 2] * first - d[1, 1] * second) / determinant,
            ]
        page.say(
            tr("Solving for the redundants:") if count > 1 else tr("Solving for the redundant:")
        )
        for i, formula in enumerate(formulas, 1):
            page.derive(self.redundants[i - 1].force, formula, also=_unknown(i))


def _delta(row: int, column: int) -> Symbol:
    return Symbol("δ", f"{row}{column}")


def _unknown(state: int) -> Symbol:
    return Symbol("X", str(state))


def flexibility(movement: Kind, force: Kind) -> Kind:
    """Return the kind of a movement per unit of a force or a moment."""
    return derived(-force.dimension[0], movement.dimension[1] - force.dimension[1], movement.angle)


def product_of(unit: Expr, other: Expr, *, is_same: bool) -> Expr:
    """Return M₀·m₁ or its like, and m₁² for a state with itself."""
    return unit**2 if is_same else other * unit


def all_alike(page: Page[Any], values: Sequence[float]) -> bool:
    """Tell whether values are equal. In closed forms, they must be the very same given."""
    return all(value is values[0] if page.exact else value == values[0] for value in values)


def write_many(page: Page[Any], unknowns: Sequence[Named], count: int) -> None:
    """State the method and its results, where the coefficients are too many or lack data."""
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
        page.table(
            [tr("Unknown"), tr("Value")], ([unknown.symbol, unknown.body] for unknown in unknowns)
        )
        return
    for unknown in unknowns:
        page.derive(unknown, None)


def say_degree(page: Page[Any], unknowns: int, equations: int, checks: int = 0) -> None:
    """Say the degree of indeterminacy. `checks` counts equations that only test the loads."""
    if not unknowns:
        return
    counts = tr(
        "Unknowns: {unknowns}. Equations: {equations}.", unknowns=unknowns, equations=equations
    )
    if checks:
        counts += " " + tr("The rest only check that the loads balance.")
    verdict = tr("The problem is statically determinate.")
    if unknowns > equations:
        verdict = tr(
            "The problem is statically indeterminate to degree {degree}.",
            degree=unknowns - equations,
        )
    page.say(f"{counts} {verdict}")
