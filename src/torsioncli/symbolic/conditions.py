"""The conditions under which closed forms hold."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from torsioncli.quantities.quantity import Quantity
from torsioncli.symbolic.tidy import sympy_text


class Condition(NamedTuple):
    """Two SymPy expressions in the givens, and `=` or `<=` between them."""

    left: Any
    relation: str
    right: Any

    @property
    def text(self) -> str:
        return f"{sympy_text(self.left)} {self.relation} {sympy_text(self.right)}"


def simplest(condition: Condition) -> Condition:
    """Reduce an inequality between multiples of one term, as p/2t ≤ p/t, to its sign: 0 ≤ p·t."""
    left, relation, right = condition
    (low, term), (high, other) = (side.as_coeff_Mul() for side in (left, right))
    if relation != "<=" or low == high or (low and high and term != other):
        return condition
    powers = (term if low else other).as_powers_dict().items()
    term, zero = sympy.Mul(*(base ** abs(power) for base, power in powers)), sympy.S.Zero
    return Condition(zero, relation, term) if low < high else Condition(term, relation, zero)


def tied_givens(conditions: Iterable[Condition], values: Mapping[Any, float]) -> dict[Any, Any]:
    """Return the givens that the equations fix, each in terms of those that stay free."""
    tied: dict[Any, Any] = {}
    for left, relation, right in conditions:
        gap = sympy.expand(sympy.numer(sympy.together((left - right).xreplace(tied))))
        if relation != "=" or not gap.free_symbols:
            continue
        names = sorted(gap.free_symbols, key=lambda name: (bool(values[name]), str(name)))
        found = {name: sympy.Float(values[name]) for name in names}
        for name in names:
            slope = gap.diff(name)
            if not slope.has(name) and slope.xreplace(values):
                found = {name: -gap.xreplace({name: sympy.S.Zero}) / slope}
                break
        tied = {name: value.xreplace(found) for name, value in tied.items()} | found
    return tied


def in_proportion(names: Sequence[Any], givens: Mapping[str, Quantity]) -> list[Condition]:
    """Hold the givens of one dimension in their present ratio, as a = L/2. A zero stays zero."""
    conditions, largest = [], dict[object, Any]()
    for name in sorted(names, key=lambda name: -abs(givens[name.name].value)):
        given = givens[name.name]
        if not given.value:
            conditions.append(Condition(name, "=", sympy.S.Zero))
        elif (other := largest.setdefault(given.dimension, name)) != name:
            ratio = _short(given.value / givens[other.name].value)
            conditions.append(Condition(name, "=", ratio * other))
    return conditions


def as_given(names: Sequence[Any], givens: Mapping[str, Quantity]) -> list[Condition]:
    """Hold each given at its present value."""
    return [Condition(name, "=", _short(givens[name.name].value)) for name in names]


def _short(value: float) -> Any:
    fraction = sympy.Rational(value).limit_denominator(1000)
    is_simple = abs(float(fraction) - value) <= 1e-12 * abs(value)
    return fraction if is_simple else sympy.Float(value, 12)
