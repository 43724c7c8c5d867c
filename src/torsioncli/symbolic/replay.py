"""Recorded numbers replayed in SymPy, as rational functions that cancel at every step."""

import math
import operator
from collections.abc import Hashable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import sympy
from sympy.polys.fields import FracElement, FracField

from torsioncli.quantities.functions import FUNCTIONS
from torsioncli.symbolic.effort import MOST_TERMS, Effort, NoClosedForm, expanded_terms
from torsioncli.symbolic.numbers import (
    GIVEN,
    NUMERICAL,
    PI,
    RATIONAL,
    ROOT,
    SAME,
    Recorded,
    Recorder,
)
from torsioncli.symbolic.quotients import combine, power_of
from torsioncli.symbolic.tidy import factor_within, tidy_form

_MOST_CONSTANTS = 4  # series coefficients may cancel; more than a few means a quadrature
_HIGHEST_POWER = 64
_MOST_TERMS_SOLVED = 24  # in a polynomial whose roots are written out
_PER_OPERATION = 30  # the effort of one operation outside the field
_ABSCISSA = sympy.Dummy(positive=True)  # along an element, where a root is sought
_IN_SYMPY = {function: getattr(sympy, name) for name, function in FUNCTIONS.items()} | {
    getattr(math, name): getattr(sympy, name) for name in ("sin", "cos", "tan")
}


def symbol(name: str, value: float) -> Any:
    """Make a symbol with the sign of its value, which lets roots and magnitudes simplify."""
    return sympy.Symbol(
        name, **{"positive" if value > 0 else "negative" if value < 0 else "real": True}
    )


@cache
def _unnamed(index: int) -> Any:
    """Return the same symbol in every replay, so that a problem's trials share their algebra."""
    return sympy.Dummy(positive=True)


class Replay:
    """Recorded numbers in SymPy. `named` maps a number's id to a name for it, such as J."""

    def __init__(
        self, recorder: Recorder, named: Mapping[int, tuple[str, float]], effort: Effort
    ) -> None:
        self._effort = effort
        self._givens = {name: symbol(name, value) for name, value in recorder.givens.items()}
        self._constants = [_unnamed(index) for index in range(_MOST_CONSTANTS)]
        self._absents = [_unnamed(_MOST_CONSTANTS + index) for index in range(recorder.absents)]
        names = {key: symbol(*entry) for key, entry in named.items()}
        self.values = {self._givens[name]: value for name, value in recorder.givens.items()}
        self.values |= {names[key]: value for key, (_, value) in named.items()}
        self._field = FracField(
            [*self.values, sympy.pi, *self._absents, *self._constants], sympy.QQ
        )
        self._done: dict[int, Any] = {key: self._field(name) for key, name in names.items()}
        self._opaque: dict[Hashable, Any] = {}
        self._failed: dict[int, str] = {}
        self._tidied: dict[Any, Any] = {}

    def expression(self, number: float, *, tidy: bool = True) -> Any:
        """Return a number's form. One that is only evaluated need not be `tidy`, which is slow."""
        self._effort.start_form()
        form = _as_expression(self._replayed(number))
        if form.free_symbols & set(self._constants):
            raise NoClosedForm("numerical")
        if tidy or form.free_symbols & set(self._absents):  # they may cancel on factoring
            form = self._tidy(form)
        if form.free_symbols & set(self._absents):
            raise NoClosedForm("absent")
        return form

    def _tidy(self, expression: Any) -> Any:
        if expression not in self._tidied:
            self._tidied[expression] = tidy_form(expression, self.values, self._effort)
        return self._tidied[expression]

    def _replayed(self, number: float) -> Any:
        pending = [number] if isinstance(number, Recorded) else []
        while pending:
            top = pending[-1]
            waiting = [
                p for p in top.operands if isinstance(p, Recorded) and id(p) not in self._done
            ]
            if id(top) in self._done:
                pending.pop()
            elif id(top) in self._failed:
                raise NoClosedForm(self._failed[id(top)])
            elif waiting:
                pending += waiting
            else:
                try:
                    self._done[id(top)] = self._step(top)
                except NoClosedForm as none:
                    self._failed[id(top)] = none.reason
                    raise
        return self._operand(number)

    def _operand(self, number: float) -> Any:
        if isinstance(number, Recorded):
            return self._done[id(number)]
        if (simple := _simple_fraction(number)) is not None:
            return self._rational(simple)
        if (simple := _simple_fraction(number / math.pi)) is not None:  # as 2π, or 45°
            return self._rational(simple) * self._field(sympy.pi)
        return self._constant(number)

    def _constant(self, key: Hashable) -> Any:
        """Return a symbol for a number with no formula. It must cancel for there to be a form."""
        if key not in self._opaque:
            if len(self._opaque) == _MOST_CONSTANTS:
                raise NoClosedForm("numerical")
            self._opaque[key] = self._field(self._constants[len(self._opaque)])
        return self._opaque[key]

    def _rational(self, fraction: Fraction) -> Any:
        return self._field(sympy.Rational(fraction.numerator, fraction.denominator))

    def _step(self, number: Recorded) -> Any:
        step, operands = number.step, number.operands
        if not isinstance(step, str):
            return self._operation(step, *map(self._operand, operands))
        if step == ROOT:
            return self._root([_as_expression(self._operand(c)) for c in operands[:-1]], number)
        if step == NUMERICAL and operands[0] in _IN_SYMPY:
            argument = _as_expression(self._operand(operands[1]))
            return self._into_field(_IN_SYMPY[operands[0]](argument))
        if step == NUMERICAL:
            return self._constant((operands[0], self._operand(operands[1])))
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
            return self._power(left, _as_expression(right))
        if isinstance(left, FracElement) and isinstance(right, FracElement):
            return combine(operation, left, right, self._effort)
        result = operation(_as_expression(left), _as_expression(right))
        size = sympy.count_ops(result)
        if size > 2 * MOST_TERMS:
            raise NoClosedForm("long")
        self._effort.spend(_PER_OPERATION * size)
        return self._into_field(result)

    def _power(self, base: Any, exponent: Any) -> Any:
        # SymPy takes b^(p·x/q) for a polynomial of degree p in b^(x/q), and writes out every term.
        numerators = (number.p for number in exponent.atoms(sympy.Rational))
        if max(map(abs, [exponent] if exponent.is_Rational else [0, *numerators])) > _HIGHEST_POWER:
            raise NoClosedForm("long")
        if not (exponent.is_Integer and isinstance(base, FracElement)):
            return self._into_field(self._tidy(_as_expression(base)) ** exponent)
        return power_of(base, int(exponent), self._effort)

    def _into_field(self, expression: Any) -> Any:
        """Convert an expression back to a rational function, if no root is left in it."""
        has_root = any(not power.exp.is_Integer for power in expression.atoms(sympy.Pow))
        if has_root or expression.has(sympy.Function, sympy.E):
            return expression
        parts = expression.as_numer_denom()
        self._effort.spend(sum(map(expanded_terms, parts)))
        above, below = map(self._field, parts)
        return combine(operator.truediv, above, below, self._effort)

    def _root(self, coefficients: list[Any], value: float) -> Any:
        numerator = _polynomial(tuple(coefficients))
        for factor in sympy.Mul.make_args(factor_within(numerator, self._effort)):
            base = factor.as_base_exp()[0]
            if not base.has(_ABSCISSA) or expanded_terms(base) > _MOST_TERMS_SOLVED:
                continue
            for root in _roots(base):
                at_givens = sympy.N(root.xreplace(self.values))
                if (
                    at_givens.is_real
                    and at_givens.is_number
                    and abs(at_givens - float(value)) <= 1e-7 * abs(float(value))
                ):
                    return self._into_field(root)
        raise NoClosedForm("numerical")


def _simple_fraction(number: float) -> Fraction | None:
    """Return the fraction of small terms that a number is, to round-off, if there is one."""
    simple = Fraction(number).limit_denominator(1000)
    return simple if math.isclose(simple, number, rel_tol=1e-15) and abs(number) < 1e6 else None


@lru_cache(maxsize=256)
def _polynomial(coefficients: tuple[Any, ...]) -> Any:
    """Write the polynomial with these coefficients, cleared of its fractions."""
    terms = (coefficient * _ABSCISSA**n for n, coefficient in enumerate(coefficients))
    return sympy.numer(sympy.together(sum(terms)))


@lru_cache(maxsize=256)
def _roots(factor: Any) -> list[Any]:
    """Find the roots of a polynomial that has no factors, where they are short enough to use."""
    powers = {term.as_coeff_exponent(_ABSCISSA)[1] for term in sympy.Add.make_args(factor)}
    if max(powers) == 3 and len(powers) > 2 and factor.is_polynomial():
        return []  # they need Cardano's formula, which SymPy is slow to decline
    return list(sympy.roots(factor, _ABSCISSA, cubics=False, quartics=False))


def _as_expression(value: Any) -> Any:
    return _written_out(value.field, value) if isinstance(value, FracElement) else value


@lru_cache(maxsize=1024)
def _written_out(_field: Any, fraction: Any) -> Any:
    """Convert a fraction. The field is in the key so that two fields' are never compared."""
    return fraction.as_expr()
