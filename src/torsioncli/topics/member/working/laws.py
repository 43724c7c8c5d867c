"""The laws along x, as polynomials, and their integrals."""

from math import comb

from torsioncli.formulas.expression import (
    ONE,
    Amount,
    Expr,
    Integral,
    Named,
    Symbol,
    X,
    added,
    in_symbols,
    named,
)
from torsioncli.mechanics.actions import (
    Action,
    Freedom,
)
from torsioncli.mechanics.element import Element
from torsioncli.numerics.polynomials import Polynomial
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import coordinate
from torsioncli.working.symbols import derived


def is_fitted(page: Page, action: Action, at: Element) -> bool:
    """Whether its laws are polynomials that only stand for others, and so are never printed."""
    middle = float(at.start.x) + float(at.length) / 2
    return any(
        load.is_fitted and load.start.member == at.start.member
        for load in page.structure.distributed_on(action.freedoms[0])
        if load.start.x < middle < load.end.x
    )


def has_plain_integrals(page: Page, action: Action, at: Element) -> bool:
    """Whether integrals along it are of polynomials. Any other is given by its value."""
    return not (at.piece.tapered or is_fitted(page, action, at))


def law(page: Page, symbol: Expr, local: Polynomial, at: Element, kind: Kind) -> Named:
    """A polynomial in the distance along an element, written out in x."""
    return Named(symbol, in_x(page, local, at.start.x, kind))


def in_x(page: Page, local: Polynomial, origin: float, kind: Kind) -> Expr:
    """A polynomial in x − origin, written out in x."""
    terms = []
    for power in range(len(local)):
        shifts = (
            comb(n, power) * c * (-origin) ** (n - power) if n > power else c
            for n, c in enumerate(local)
            if n >= power
        )
        coefficient = total(*shifts)
        if page.vanishes(coefficient):
            continue
        own = derived(kind.dimension[0], kind.dimension[1] - power, kind.angle) if power else kind
        size: Expr = Amount(abs(coefficient), own)
        if own.dimension == kinds.NUMBER.dimension and not own.angle and abs(coefficient) == 1:
            size = ONE
        term = size * X**power if power else size
        terms.append(term if coefficient >= 0 else -term)
    return added(terms)


def force_law(page: Page, freedom: Freedom, at: Element) -> Named:
    symbol = LETTERS[freedom].symbol(LETTERS[freedom].force, page.names.element(at), "x")
    return law(page, symbol, at.law(freedom), at, freedom.force_kind)


def integral(body: Expr, at: Element, upto: float | None = None) -> Expr:
    """Over an element, or its first part. The limits show once the numbers are put in."""
    end = at.end if upto is None else at.place(upto)
    return Named(Integral(in_symbols(body)), Integral(body, coordinate(at.start), coordinate(end)))


def over(rigidity: Expr, term: Expr) -> Expr:
    return term if rigidity == ONE else (ONE / rigidity) * term


def by_value(body: Expr, rigidity: Expr, value: float, kind: Kind) -> Expr:
    """An integral that is not of a polynomial, and so is given by its value."""
    return named(Integral(in_symbols(body) / rigidity), value, kind)


def general_rigidity(action: Action) -> Expr:
    return Symbol(action.letters[0]) * Symbol(action.letters[1])


def varying(action: Action, at: Element) -> Expr:
    """G·J or the like, under an integral: G·J(x) on a taper."""
    return Symbol(action.letters[0]) * Symbol(
        action.letters[1], "", "x" if at.piece.tapered else ""
    )
