"""The laws of an element in the working, and their integrals.

A law is a result as a function of x, such as T(x) or M(x). The solver holds it as a polynomial
in the distance from the element's start, and the working prints it in powers of x.
"""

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
from torsioncli.mechanics.actions import Action, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.numerics.polynomials import Polynomial
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.terms import coordinate
from torsioncli.working.symbols import derived


def is_fitted(page: Page, action: Action, element: Element) -> bool:
    """Tell whether an element's laws only approximate a formula, and so are never printed."""
    middle = float(element.start.x) + float(element.length) / 2
    return any(
        load.is_fitted and load.start.member == element.start.member
        for load in page.structure.distributed_on(action.freedoms[0])
        if load.start.x < middle < load.end.x
    )


def has_plain_integrals(page: Page, action: Action, element: Element) -> bool:
    """Tell whether an element's integrals are of polynomials. Any other is given by its value."""
    return not (element.piece.tapered or is_fitted(page, action, element))


def law(page: Page, symbol: Expr, local: Polynomial, element: Element, kind: Kind) -> Named:
    """Name a polynomial in the distance along an element, and write it out in x."""
    return Named(symbol, in_x(page, local, element.start.x, kind))


def in_x(page: Page, local: Polynomial, origin: float, kind: Kind) -> Expr:
    """Expand a polynomial in x − origin in powers of x, by the binomial theorem.

    `kind` is that of its value, so the coefficient of xⁿ has that kind over a length to the n.
    """
    terms = []
    for power in range(len(local)):
        contributions = (
            comb(n, power) * c * (-origin) ** (n - power) if n > power else c
            for n, c in enumerate(local)
            if n >= power
        )
        coefficient = total(*contributions)
        if page.vanishes(coefficient):
            continue
        term_kind = (
            derived(kind.dimension[0], kind.dimension[1] - power, kind.angle) if power else kind
        )
        size: Expr = Amount(abs(coefficient), term_kind)
        if (
            term_kind.dimension == kinds.NUMBER.dimension
            and not term_kind.angle
            and abs(coefficient) == 1
        ):
            size = ONE
        term = size * X**power if power else size
        terms.append(term if coefficient >= 0 else -term)
    return added(terms)


def force_law(page: Page, freedom: Freedom, element: Element) -> Named:
    """Return the law of the internal force or moment that goes with a freedom."""
    symbol = LETTERS[freedom].symbol(LETTERS[freedom].force, page.names.element(element), "x")
    return law(page, symbol, element.law(freedom), element, freedom.force_kind)


def integral(body: Expr, rigidity: Expr, element: Element, upto: float | None = None) -> Expr:
    """Return (1/rigidity)·∫ over an element or its first part. The limits show with numbers."""
    end = element.end if upto is None else element.place(upto)
    with_limits = Integral(body, coordinate(element.start), coordinate(end))
    return over_rigidity(rigidity, Named(Integral(in_symbols(body)), with_limits))


def over_rigidity(rigidity: Expr, term: Expr) -> Expr:
    """Return (1/rigidity)·term, or the term alone where the rigidity has been cancelled."""
    return term if rigidity == ONE else (ONE / rigidity) * term


def integral_by_value(body: Expr, rigidity: Expr, value: float, kind: Kind) -> Expr:
    """Return an integral that is not of a polynomial, and so is given by its value."""
    return named(Integral(in_symbols(body) / rigidity), value, kind)


def general_rigidity(action: Action) -> Expr:
    """Return G·J, E·A or E·I, in symbols with no index."""
    return Symbol(action.letters[0]) * Symbol(action.letters[1])


def integrand_rigidity(action: Action, element: Element) -> Expr:
    """Return G·J or the like for an integrand, which is G·J(x) on a taper."""
    return Symbol(action.letters[0]) * Symbol(
        action.letters[1], "", "x" if element.piece.tapered else ""
    )
