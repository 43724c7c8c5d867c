"""A SymPy expression as a formula, in the shape that one would write by hand."""

import math
import re
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

import sympy

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Expr,
    Function,
    Pair,
    Power,
    PrintedNumber,
    Root,
    Words,
    added,
    integer,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.working.symbols import given_symbol

_LARGEST_WHOLE, _LARGEST_IN_FRACTION = 10**8, 10**5  # beyond them a decimal is shorter


class Trees(NamedTuple):
    """The converter of SymPy expressions. `named` gives the symbol for each name in one."""

    givens: Sequence[str]  # in the order of the file
    decimal_comma: bool
    named: Callable[[str], Expr] = given_symbol

    def of(self, node: Any) -> Expr:
        if node.is_Symbol:
            return self.named(node.name)
        if node is sympy.pi:
            return PI
        if node.is_Add:
            terms = sorted(
                node.as_ordered_terms(), key=lambda term: bool(term.as_coeff_Mul()[0] < 0)
            )
            return added(map(self.of, terms))
        if node.is_Float or (node.is_Rational and _is_short_decimal(node)):
            return self._decimal(float(node))
        if node.is_Mul or node.is_Rational or (node.is_Pow and node.exp.is_negative):
            return self._quotient(node)
        if node.is_Pow:
            base = self.of(node.base)
            if node.exp.is_Rational:
                return Root(base**node.exp.p, node.exp.q) if node.exp.q > 1 else base**node.exp.p
            return Power(base, self.of(node.exp))
        if node is sympy.E:
            return Words("exp(1)")
        if isinstance(node, sympy.Max | sympy.Min):
            return Function(node.func.__name__.lower(), reduce(Pair, map(self.of, node.args)))
        argument = self.of(node.args[0])
        if isinstance(node, sympy.Abs):
            return abs(argument)
        name = "ln" if isinstance(node, sympy.log) else node.func.__name__
        return Words(f"{name}({TEXT.write(argument)})")

    def _decimal(self, number: float) -> Expr:
        text = re.sub(r"e\+?(-?)0*", r"e\1", f"{abs(number):.6g}")
        figure = PrintedNumber(
            text.replace(".", ",") if self.decimal_comma else text, "", float(text)
        )
        return figure if number > 0 else -figure

    def _rank(self, factor: Any) -> tuple[bool, bool, int]:
        """Rank a factor: π first, sums last, and the givens between in the order of the file."""
        base, givens = factor.as_base_exp()[0], self.givens
        place = givens.index(base.name) if base.is_Symbol and base.name in givens else len(givens)
        return not base.is_number, bool(base.is_Add), place

    def _quotient(self, node: Any) -> Expr:
        number, rest = node.as_coeff_Mul()
        factors = [factor for factor in sympy.Mul.make_args(rest) if factor != 1]
        rooted = [factor for factor in factors if _degree(factor) > 1]
        root: Expr = ONE
        if len(rooted) > 1 and all(factor.base.is_positive for factor in rooted):
            degree = math.lcm(*map(_degree, rooted))
            factors = [factor for factor in factors if factor not in rooted]
            if not factors:
                rooted, number = [*rooted, abs(number)], sympy.sign(number)
            root = Root(self.of(sympy.Mul(*(factor**degree for factor in rooted))), degree)
        above: Expr
        below: Expr
        if number.is_Rational and _is_short(abs(number.p), number.q):
            above, below = integer(abs(number.p)), integer(number.q)
        else:
            size = abs(number) * sympy.Mul(*(factor for factor in factors if factor.is_number))
            above, below = self._decimal(float(size)), ONE
            factors = [factor for factor in factors if not factor.is_number]
        for factor in sorted(factors, key=self._rank):
            base, exponent = factor.as_base_exp()
            if exponent.is_negative:
                below *= self.of(sympy.Pow(base, -exponent))
            else:
                above *= self.of(factor)
        return above * root / below if number >= 0 else -(above * root / below)


def _is_short(above: int, below: int) -> bool:
    return max(above, below) < (_LARGEST_WHOLE if below == 1 else _LARGEST_IN_FRACTION)


def _degree(factor: Any) -> int:
    """Return the degree of the root that a factor is, or 1 if it is no root."""
    return int(factor.exp.q) if factor.is_Pow and factor.exp.is_Rational else 1


def _is_short_decimal(number: Any) -> bool:
    """Tell whether a fraction reads better as a decimal, as a length of 1/25 does as 0.04."""
    text = f"{abs(float(number)):.6g}"
    return bool(number.q > 1 and "e" not in text and sympy.Rational(text) == abs(number))
