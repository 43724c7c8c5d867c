"""A distributed load given by a formula in x, as polynomials on one or more spans."""

import re
from collections.abc import Iterator
from functools import partial, reduce
from itertools import combinations, zip_longest
from typing import NamedTuple

from torsioncli.messages import InputError, KeyPath, Refusal, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.polynomials import Polynomial, product
from torsioncli.numerics.scalars import coincide, numerically, size, total
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.parser import parse
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Function, Name, Node, Power, Product, Sum, names_in, walk

_X = "x"
_X_IN_TEXT = re.compile(r"(?<![^\W\d])x(?!\w)")
_HIGHEST_DEGREE = 20  # beyond it the coefficients cancel too much, and the formula is fitted
_ORDINARY_PLACE = 0.6180339887  # a share of the length where no usual formula is 0 or has a kink


class Span(NamedTuple):
    x_start: float
    x_end: float
    coefficients: Polynomial  # in s = x − x_start, from the constant up
    is_exact: bool


def formula_spans(
    text: str, kind: Kind, values: Values, x_start: float, x_end: float, path: KeyPath
) -> list[Span] | None:
    """The spans of the load from x_start up to x_end, or None if its value does not use x.

    A fault is recorded in `values`, and leaves no spans.
    """
    if _X not in text:
        return None
    try:
        node = parse(text, values.names | {_X}, values.style)
    except InputError as error:
        if not _X_IN_TEXT.search(text):
            return None
        values.record(error, path)
        return []
    if _X not in names_in(node):
        return None
    if _X in values.names:
        message = tr(
            "'x' is a given here, so this load is uniform. For the distance along the member,"
            " rename the given."
        )
        values.warn(message, path, text)
        return None
    try:
        return _Formula(node, text, kind, values, path).spans(x_start, x_end)
    except InputError as error:
        values.record(error, path)
    except Missing as missing:
        message = tr("A load given by this formula needs its distance from the first point.")
        values.refuse(message + " " + what_is_missing(missing), path, text)
    return []


class _Formula:
    def __init__(self, node: Node, text: str, kind: Kind, values: Values, path: KeyPath) -> None:
        self.node, self.text, self.kind, self.values, self.path = node, text, kind, values, path
        givens = {name: values.givens[name] for name in names_in(node) if name != _X}
        self._tracked = Evaluator(givens, values.scalars)
        self._plain = {name: q._replace(value=float(q.value)) for name, q in givens.items()}

    def spans(self, start: float, end: float) -> list[Span]:
        length = float(end) - float(start)
        sample = self._quantity(self.node, float(start) + _ORDINARY_PLACE * length)
        self.values.warn_of_doubts(sample, self.node, self.text, self.path)
        self.values.accept(sample._replace(value=1.0), self.kind, self.text)
        exact = self._polynomial(self.node, start)
        spans = self._fitted(start, end) if exact is None else [Span(start, end, exact, True)]
        largest = max(
            size(coefficient) * (float(span.x_end) - float(span.x_start)) ** power
            for span in spans
            for power, coefficient in enumerate(span.coefficients)
        )
        sample._replace(value=largest).require(self.kind, self.text)
        return spans

    def _quantity(self, node: Node, x: float) -> Quantity:
        here = {_X: Quantity(x, kinds.LENGTH.dimension, bare=False)}
        return Evaluator(self._plain | here).evaluate(node)

    def _value(self, node: Node, x: float) -> float:
        try:
            return self._quantity(node, x).value
        except InputError as error:
            place = Display(self.values.typed_units, decimal_comma=self.values.style.shows_comma)
            message = tr("This load has no value at x = {x}.", x=place.show(x, kinds.LENGTH))
            raise Refusal(f"{message} {error.faults[0].message}", culprit=self.text) from None

    def _polynomial(self, node: Node, start: float) -> Polynomial | None:
        """Expand a formula in the distance from `start`. Return None if it is no polynomial."""
        if _X not in names_in(node):
            return (self._tracked.evaluate(node).value,)
        match node:
            case Name():
                return (start, 1.0)
            case Sum(terms):
                return self._sum(terms, start)
            case Product(factors):
                return self._product(factors, start)
            case Power(base, exponent) if _X not in names_in(exponent):
                power = self._tracked.evaluate(exponent).value
                whole = round(float(power))
                if power == whole and 0 <= whole <= _HIGHEST_DEGREE:
                    if names_in(exponent):
                        coincide(power, whole)
                    inner = self._polynomial(base, start)
                    return inner and _multiplied([inner] * whole)
        return None

    def _sum(self, terms: tuple[tuple[int, Node], ...], start: float) -> Polynomial | None:
        rows = []
        for sign, term in terms:
            row = self._polynomial(term, start)
            if row is None:
                return None
            rows.append([sign * coefficient for coefficient in row])
        return tuple(total(*column) for column in zip_longest(*rows, fillvalue=0.0))

    def _product(self, factors: tuple[tuple[int, Node], ...], start: float) -> Polynomial | None:
        parts = []
        for power, factor in factors:
            part = self._polynomial(factor, start)
            if part is None or (power < 0 and len(part) > 1):
                return None
            parts.append(part if power > 0 else (1 / part[0],))
        return _multiplied(parts)

    def _fitted(self, start: float, end: float) -> list[Span]:
        from torsioncli.topics.member.resolving.loading.polynomial_fit import fit, zeros

        low, high = float(known(start)), float(known(end))

        def places(nodes: Iterator[Node]) -> list[float]:
            varying = (node for node in dict.fromkeys(nodes) if _X in names_in(node))
            return [x for node in varying for x in zeros(partial(self._value, node), low, high)]

        # A pole or a narrow peak lies where some sum is zero, and may fall between the samples.
        suspects = places(part for part in walk(self.node) if isinstance(part, Sum))
        pieces = fit(
            partial(self._value, self.node), low, high, places(_kinks(self.node)), suspects
        )
        if pieces is None:
            message = tr(
                "'{text}' grows without bound or varies too sharply to be followed. Split the"
                " load, or write a sharp peak as a point load.",
                text=self.text,
            )
            raise Refusal(message, culprit=self.text)

        def opaque(number: float) -> float:
            """Mark a number as found numerically, so that no closed form uses it."""
            return numerically(lambda _: number, end - start)

        edges = [start, *(opaque(edge) for edge, _ in pieces[1:]), end]
        return [
            Span(edges[index], edges[index + 1], tuple(map(opaque, coefficients)), False)
            for index, (_, coefficients) in enumerate(pieces)
        ]


def _multiplied(parts: list[Polynomial]) -> Polynomial | None:
    if sum(len(part) - 1 for part in parts) > _HIGHEST_DEGREE:
        return None
    one: Polynomial = (1.0,)
    return reduce(product, parts, one)


def _kinks(formula: Node) -> Iterator[Node]:
    """Yield the expressions that change sign where the formula may have a kink."""
    for node in walk(formula):
        if isinstance(node, Function) and node.name == "abs":
            yield node.arguments[0]
        elif isinstance(node, Function):
            yield from (Sum(((1, a), (-1, b))) for a, b in combinations(node.arguments, 2))
