"""Recorded numbers replayed in SymPy, as rational functions that cancel at every step."""

import math
import operator
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.fields import FracElement, FracField

from torsioncli.analysis.exact.numbers import GIVEN, PI, RATIONAL, ROOT, SAME, Recorded, Recorder
from torsioncli.analysis.exact.tidy import tidied

_MOST_TERMS = 300
_MOST_CONSTANTS = 4  # series coefficients may cancel; more than a few means a quadrature


class NoClosedForm(Exception):
    """`reason` is numerical, long, absent or search."""

    def __init__(self, reason: str) -> None:
        self.reason = reason


def symbol(name: str, value: float) -> Any:
    """The sign comes from the number, which lets roots and magnitudes simplify."""
    return sympy.Symbol(
        name, **{"positive" if value > 0 else "negative" if value < 0 else "real": True}
    )


class Replay:
    """`named` maps the id of a recorded number to a name that stands for it, such as J."""

    def __init__(self, recorder: Recorder, named: Mapping[int, tuple[str, float]]) -> None:
        self._givens = {name: symbol(name, value) for name, value in recorder.givens.items()}
        self._absents = [sympy.Dummy(positive=True) for _ in range(recorder.absents)]
        self._constants = [sympy.Dummy(positive=True) for _ in range(_MOST_CONSTANTS)]
        names = {key: symbol(*entry) for key, entry in named.items()}
        self.values = {self._givens[name]: value for name, value in recorder.givens.items()}
        self.values |= {names[key]: value for key, (_, value) in named.items()}
        self._field = FracField(
            [*self.values, sympy.pi, *self._absents, *self._constants], sympy.QQ
        )
        self._done: dict[int, Any] = {key: self._field(name) for key, name in names.items()}
        self._opaque: dict[float, Any] = {}

    def expression(self, number: float) -> Any:
        form = tidied(_as_expression(self._replayed(number)), self.values)
        if form.free_symbols & set(self._absents):
            raise NoClosedForm("absent")
        if form.free_symbols & set(self._constants):
            raise NoClosedForm("numerical")
        return form

    def _replayed(self, number: float) -> Any:
        pending = [number] if isinstance(number, Recorded) else []
        while pending:
            top = pending[-1]
            waiting = [
                p for p in top.operands if isinstance(p, Recorded) and id(p) not in self._done
            ]
            if id(top) in self._done:
                pending.pop()
            elif waiting:
                pending += waiting
            else:
                self._done[id(top)] = self._step(top)
        return self._operand(number)

    def _operand(self, number: float) -> Any:
        if isinstance(number, Recorded):
            return self._done[id(number)]
        if number == math.pi:
            return self._field(sympy.pi)
        simple = Fraction(number).limit_denominator(1000)
        if math.isclose(simple, number, rel_tol=1e-15) and abs(number) < 1e6:
            return self._rational(simple)
        if number not in self._opaque:
            if len(self._opaque) == _MOST_CONSTANTS:
                raise NoClosedForm("numerical")
            self._opaque[number] = self._field(self._constants[len(self._opaque)])
        return self._opaque[number]

    def _rational(self, fraction: Fraction) -> Any:
        return self._field(sympy.Rational(fraction.numerator, fraction.denominator))

    def _step(self, number: Recorded) -> Any:
        step, operands = number.step, number.operands
        if not isinstance(step, str):
            return self._operation(step, *map(self._operand, operands))
        if step == ROOT:
            return self._root([_as_expression(self._operand(c)) for c in operands[:-1]], number)
        if step == SAME:
            return self._operand(operands[0])
        if step == RATIONAL:
            return self._rational(operands[0])
        if step == PI:
            return self._field(sympy.pi)
        return self._field(
            self._givens[operands[0]] if step == GIVEN else self._absents[operands[0]]
        )

    def _operation(self, operation: Any, left: Any, right: Any) -> Any:
        if operation is operator.pow:
            exponent = _as_expression(right)
            if exponent.is_Integer and abs(exponent) <= 16 and isinstance(left, FracElement):
                return _bounded(left ** int(exponent))
            return self._into_field(tidied(_as_expression(left), self.values) ** exponent)
        if isinstance(left, FracElement) and isinstance(right, FracElement):
            return _bounded(operation(left, right))
        result = operation(_as_expression(left), _as_expression(right))
        if sympy.count_ops(result) > 2 * _MOST_TERMS:
            raise NoClosedForm("long")
        return self._into_field(result)

    def _into_field(self, expression: Any) -> Any:
        """Back among the rational functions, if no root is left in it."""
        has_root = any(not power.exp.is_Integer for power in expression.atoms(sympy.Pow))
        return expression if has_root or expression.has(sympy.Abs) else self._field(expression)

    def _root(self, coefficients: list[Any], value: float) -> Any:
        s = sympy.Dummy(positive=True)
        numerator, _ = sympy.fraction(
            sympy.together(sum(c * s**n for n, c in enumerate(coefficients)))
        )
        for factor in sympy.Mul.make_args(sympy.factor(numerator)):
            base = factor.as_base_exp()[0]
            roots = sympy.roots(base, s, cubics=False, quartics=False) if base.has(s) else ()
            for root in roots:
                at_givens = root.subs(self.values).evalf()
                if (
                    at_givens.is_real
                    and at_givens.is_number
                    and abs(at_givens - float(value)) <= 1e-7 * abs(float(value))
                ):
                    return self._into_field(root)
        raise NoClosedForm("numerical")


def _as_expression(value: Any) -> Any:
    return value.as_expr() if isinstance(value, FracElement) else value


def _bounded(element: Any) -> Any:
    if len(element.numer) + len(element.denom) > _MOST_TERMS:
        raise NoClosedForm("long")
    return element
