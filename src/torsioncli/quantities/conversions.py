"""Conversions written by hand, such as 2πf or φ·180/π.

Every value is already in SI, so a conversion to radians would count twice, and is refused.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.messages import Refusal, tr
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Measured, Node, is_pure
from torsioncli.quantities.units import FREQUENCY, NUMBER

# T = constant · P/n in the handbooks, for kW, hp and CV at so many rpm.
_HANDBOOK = (9549.3, 973.8, 97380, 5252.1, 63025, 7023.5, 716.2, 71620, 7121)
_TO_RAD_PER_S = (math.tau, math.tau / 60, math.tau / 33000, *(1 / c for c in _HANDBOOK))
_SIXTY = {"rpm": 1 / 60, "Hz": 60}


class Factor(NamedTuple):
    power: int
    node: Node
    quantity: Quantity


def _constant(factors: Sequence[Factor]) -> float:
    numbers = (f for f in factors if f.quantity.bare and f.quantity.value and is_pure(f.node))
    return abs(math.prod(float(f.quantity.value) ** f.power for f in numbers))


def _is_near(constant: float, *known: float) -> bool:
    return any(abs(constant / each - 1) < 2e-3 for each in known)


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


def counted(factors: Sequence[Factor], value: float) -> Quantity | None:
    """φ·180/π is a number of degrees, and ω·60/2π one of rpm. Neither is in radians any more."""
    measured = [factor for factor in factors if not factor.quantity.bare]
    if len(measured) != 1 or measured[0].power != 1 or measured[0].quantity.angle != 1:
        return None
    dimension, constant = measured[0].quantity.dimension, _constant(factors)
    if dimension == FREQUENCY:
        return Quantity(value) if _is_near(constant, 1 / math.tau, 60 / math.tau) else None
    is_counted = _is_near(constant, 180 / math.pi)
    return Quantity(value, dimension, bare=dimension == NUMBER) if is_counted else None
