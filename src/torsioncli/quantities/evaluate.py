"""The value of an expression tree, with its dimension checked at every step."""

import math
from collections.abc import Callable, Mapping

from torsioncli.messages import Refusal, tr
from torsioncli.quantities.conversions import (
    Factor,
    converted_from_radians,
    refuse_second_conversion,
    refuse_second_gravity,
)
from torsioncli.quantities.functions import FUNCTIONS, require_angle, require_number
from torsioncli.quantities.kinds import ANGLE, describe_kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import (
    INVERSE,
    OF_AN_ANGLE,
    PI,
    Call,
    Function,
    Measured,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
)
from torsioncli.quantities.temperatures import refuse_mixed_scales
from torsioncli.quantities.units import FREQUENCY, LENGTH, NUMBER, TEMPERATURE, Unit, dimension_of


class Literals:
    """The maker of a problem's numbers. These are floats; closed forms supply exact ones."""

    def number(self, node: Number) -> float:
        return node.value

    def unit(self, unit: Unit) -> float:
        return unit.factor

    def pi(self) -> float:
        return math.pi

    def apply(self, function: Callable[[float], float], value: float) -> float:
        """Apply one of `FUNCTIONS`, such as the sine, to a number of this kind."""
        return function(value)


class Evaluator:
    def __init__(self, givens: Mapping[str, Quantity], literals: Literals | None = None) -> None:
        self.givens = givens
        self.literals = literals or Literals()

    def query(self, node: Call) -> Quantity:
        message = tr(
            "'{name}(…)' cannot be used here: a value may call only abs, sqrt, min, max, sin, cos,"
            " tan, asin, acos, atan, ln and exp.",
            name=node.name,
        )
        if node.name in self.givens:
            message += " " + tr("To multiply, write '{name}*(…)'.", name=node.name)
        raise Refusal(message, culprit=node.name)

    def evaluate(self, node: Node) -> Quantity:
        try:
            quantity = self._value(node)
        except ZeroDivisionError:
            raise Refusal(tr("Division by zero.")) from None
        except OverflowError:
            quantity = Quantity(math.inf)
        if not math.isfinite(quantity.value):
            raise Refusal(tr("The result overflows: it is too large to work with."))
        return quantity

    def _value(self, node: Node) -> Quantity:
        match node:
            case Measured(number, unit, is_diameter, is_nm):
                pure = self._value(number)
                value = pure.value * self.literals.unit(unit)
                return Quantity(
                    value,
                    unit.dimension,
                    unit.angle,
                    False,
                    unit,
                    None,
                    pure.may_group,
                    is_diameter,
                    is_nm=is_nm,
                )
            case Number():
                return Quantity(self.literals.number(node), may_group=node.digits * node.may_group)
            case Name(name):
                return (
                    Quantity(self.literals.pi(), has_pi=True) if node == PI else self.givens[name]
                )
            case Sum(terms):
                return _added(terms, [self._value(term) for _, term in terms])
            case Product():
                return self._product(node, [])
            case Power(base, exponent):
                return _raised(self._value(base), self._value(exponent))
            case Function(name, (argument,)) if name in FUNCTIONS:
                return self._function(name, argument)
            case Function(name, arguments):
                return _called(name, [self._value(argument) for argument in arguments])
            case Call():
                return self.query(node)

    def _function(self, name: str, node: Node) -> Quantity:
        terms = node.terms if isinstance(node, Sum) else ((1, node),)
        parts = [self._value(term) for _, term in terms]
        argument = _added(terms, parts)
        if name in OF_AN_ANGLE:
            require_angle(name, argument, parts)
        else:
            require_number(name, argument)
        value = self.literals.apply(FUNCTIONS[name], argument.value)
        return Quantity.of(value, ANGLE) if name in INVERSE else Quantity(value)

    def _product(self, node: Product, leaves: list[Factor]) -> Quantity:
        """Evaluate a product, and add its factors to `leaves`, opening any bracketed products."""
        parts, value = [], 1.0
        for power, factor in node.factors:
            while isinstance(factor, Sum) and len(factor.terms) == 1 and factor.terms[0][0] > 0:
                factor = factor.terms[0][1]
            if isinstance(factor, Product):
                inner: list[Factor] = []
                part = self._product(factor, inner)
                leaves += [leaf._replace(power=power * leaf.power) for leaf in inner]
            else:
                part = self._value(factor)
                leaves.append(Factor(power, factor, part))
            parts.append((power, part))
            value = value * part.value if power > 0 else value / part.value
        refuse_second_conversion(leaves)
        refuse_second_gravity(leaves)
        return converted_from_radians(leaves, value) or _multiplied(parts, value)


def _added(terms: tuple[tuple[int, Node], ...], parts: list[Quantity]) -> Quantity:
    if any(part.dimension == LENGTH for part in parts):
        parts = [part.fitted(LENGTH) for part in parts]
    signed = [p.value if sign > 0 else -p.value for (sign, _), p in zip(terms, parts, strict=True)]
    value = sum(signed[1:], signed[0])
    if type(value) is float and abs(value) <= 1e-13 * max(map(abs, signed)) < math.inf:
        value = 0.0
    return _representative(parts)._replace(value=value)


def _multiplied(parts: list[tuple[int, Quantity]], value: float) -> Quantity:
    measured = [(power, part) for power, part in parts if not part.bare]
    may_group = next((part.may_group for _, part in parts if part.may_group), "")
    if len(measured) == 1 and measured[0][0] > 0:
        return measured[0][1]._replace(value=value, may_group=may_group, is_diameter=False)
    powers = [0.0] * len(TEMPERATURE)
    for power, part in measured:
        for index, exponent in enumerate(part.dimension):
            powers[index] += power * exponent
    dimension = dimension_of(powers)
    # P/ω is a plain torque: a speed's radian is kept only in another speed.
    angle = sum(
        power * p.angle for power, p in parts if p.dimension != FREQUENCY or dimension == FREQUENCY
    )
    has_pi = any(part.has_pi for power, part in parts if power > 0)
    result = Quantity(value, dimension, angle, not measured, may_group=may_group, has_pi=has_pi)
    for power, part in measured:
        if power > 0 and part.dimension == dimension != NUMBER and angle >= part.angle:
            return result._replace(unit=part.unit, result_kind=part.result_kind)
    return result


def _representative(parts: list[Quantity]) -> Quantity:
    """Return a part that stands for them all, or refuse parts of different dimensions."""
    sized = [part for part in parts if not part.is_plain_zero] or parts
    for part in sized[1:]:
        if part.dimension != sized[0].dimension:
            message = tr(
                "Cannot add or compare {one} and {other}.",
                one=describe_kind(sized[0].kind),
                other=describe_kind(part.kind),
            )
            hint = part.unit_hint(sized[0].dimension) or sized[0].unit_hint(part.dimension)
            raise Refusal(message + hint)
    if sized[0].dimension == TEMPERATURE:
        refuse_mixed_scales(sized)
    first = next((part for part in sized if not part.bare), sized[0])
    return first if len(parts) == 1 else first._replace(is_diameter=False)


def _raised(base: Quantity, exponent: Quantity) -> Quantity:
    if exponent.dimension != NUMBER:
        raise Refusal(tr("An exponent must be a number with no unit."))
    power = float(exponent.value)
    if not math.isfinite(power):
        raise OverflowError
    if base.value < 0 and power != round(power):
        raise Refusal(tr("A negative value has no real root."))
    dimension = dimension_of(part * power for part in base.dimension)
    return Quantity(base.value**exponent.value, dimension, base.angle * power, base.bare)


def _called(name: str, arguments: list[Quantity]) -> Quantity:
    first = arguments[0]
    if name == "abs":
        return first._replace(value=abs(first.value))
    if name == "sqrt":
        return _raised(first, Quantity(0.5))
    chosen = (min if name == "min" else max)(argument.value for argument in arguments)
    return _representative(arguments)._replace(value=chosen)
