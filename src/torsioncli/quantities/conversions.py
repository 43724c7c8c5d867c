"""Conversions written by hand, such as 2πf, φ·180/π or m·g.

Every value is already in SI, so a conversion to radians or to a weight would count twice, and is
refused.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.messages import Refusal, tr
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Measured, Name, Node, is_pure
from torsioncli.quantities.units import FREQUENCY, NUMBER, unit

# T = constant · P/n in the handbooks, for kW, hp and CV at so many rpm.
_HANDBOOK = (9549.3, 973.8, 97380, 5252.1, 63025, 7023.5, 716.2, 71620, 7121)
_TO_RAD_PER_S = (math.tau, math.tau / 60, math.tau / 33000, *(1 / c for c in _HANDBOOK))
_SIXTY = {"rpm": 1 / 60, "Hz": 60}
_STANDARD_GRAVITY = 9.80665
_ACCELERATION = (0, 1, -2)
# g as a bare number, beside each unit that is named for a mass: in m/s², or in ft/s² and in/s².
_GRAVITY: dict[str, tuple[float, ...]] = dict.fromkeys(
    ("kg", "kgf", "kp", "t", "tf", "gf"), (_STANDARD_GRAVITY,)
)
_GRAVITY |= dict.fromkeys(("lb", "lbf", "ozf", "pcf", "pci"), (32.174, 386.09))


class Factor(NamedTuple):
    power: int
    node: Node
    quantity: Quantity


def _constant(factors: Sequence[Factor]) -> float:
    numbers = (f for f in factors if f.quantity.bare and f.quantity.value and is_pure(f.node))
    return abs(math.prod(float(f.quantity.value) ** f.power for f in numbers))


def _is_near(constant: float, *known: float) -> bool:
    return any(abs(constant / factor - 1) < 2e-3 for factor in known)


def refuse_second_conversion(factors: Sequence[Factor]) -> None:
    # 2*pi*30 rad/s is a conversion that is meant: the radian is its result.
    turning = [
        f
        for f in factors
        if (f.quantity.angle == 1 or f.quantity.dimension == FREQUENCY)
        and not (isinstance(f.node, Measured) and not f.node.unit.pi_power)
    ]
    if len(turning) != 1 or not (constant := _constant(factors)):
        return
    power, _, quantity = turning[0]
    constant, label = constant**power, quantity.unit.label if quantity.unit else ""
    if quantity.dimension != FREQUENCY:
        if _is_near(constant, math.pi / 180):
            raise Refusal(tr("An angle with its unit needs no π/180: it is converted for you."))
    elif _is_near(constant, *_TO_RAD_PER_S) or math.isclose(constant, _SIXTY.get(label, 0)):
        raise Refusal(
            tr(
                "A speed already holds its 2π and its 60: 30 Hz and 1800 rpm are both 188.5 rad/s."
                " Write 'P/f' with no factor, or give the torque as 'power:'."
            )
        )


def refuse_second_gravity(factors: Sequence[Factor]) -> None:
    """Refuse a mass times g, as in 100 kg*9.81: a kg is already its weight."""
    for power, _, weight in factors:
        if power < 0 or weight.unit is None or weight.dimension[0] != 1:
            continue
        names = [name for name, _ in weight.unit.atoms if name in _GRAVITY]
        gravities = [f for f in factors if names and _is_gravity(f, _GRAVITY[names[0]])]
        if sum(factor.power for factor in gravities) > 0:
            g = next(factor.quantity for factor in gravities if factor.power > 0)
            shown, kind, value = Display(), weight.kind, float(weight.value)
            si = unit("N") if weight.dimension == unit("N").dimension else None
            message = tr(
                "'{unit}' is a force here, so g would count twice: {typed} already weighs"
                " {weight}, and times g it would be {product}. Leave g out, or write the product"
                " as one number.",
                unit=names[0],
                typed=shown.show(value, kind, weight.unit),
                weight=shown.show(value, kind, si),
                product=shown.show(value * float(g.value), kind, si),
            )
            raise Refusal(message)


def _is_gravity(factor: Factor, usual: tuple[float, ...]) -> bool:
    """Return whether a factor is g. A given with no unit counts only if its name starts with g."""
    _, node, quantity = factor
    if quantity.dimension == _ACCELERATION:
        return _is_near(float(quantity.value), _STANDARD_GRAVITY)
    is_named = isinstance(node, Name) and node.name.lower().startswith("g")
    return quantity.bare and (is_named or is_pure(node)) and _is_near(float(quantity.value), *usual)


def converted_from_radians(factors: Sequence[Factor], value: float) -> Quantity | None:
    """Return φ·180/π as a number of degrees, or ω·60/2π as one of rpm; otherwise None."""
    measured = [factor for factor in factors if not factor.quantity.bare]
    if len(measured) != 1 or measured[0].power != 1 or measured[0].quantity.angle != 1:
        return None
    dimension, constant = measured[0].quantity.dimension, _constant(factors)
    if dimension == FREQUENCY:
        return Quantity(value) if _is_near(constant, 1 / math.tau, 60 / math.tau) else None
    is_counted = _is_near(constant, 180 / math.pi)
    return Quantity(value, dimension, bare=dimension == NUMBER) if is_counted else None
