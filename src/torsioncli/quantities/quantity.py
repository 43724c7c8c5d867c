"""A value in SI with its dimension, and the check that it is of the kind that a key needs."""

from typing import NamedTuple

from torsioncli.messages import Refusal, tr, with_decimal_mark
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind, describe_kind, usual_kind
from torsioncli.quantities.units import LENGTH, NUMBER, Dimension, Unit, unit

# Inputs within this range keep every product of them inside double precision.
LARGEST, SMALLEST = 1e30, 1e-30


class Quantity(NamedTuple):
    value: float
    dimension: Dimension = NUMBER
    angle: float = 0  # the power of the radian, which counts as 1 in arithmetic
    bare: bool = True  # no unit went into it
    unit: Unit | None = None  # as typed
    result_kind: Kind | None = None  # of the query that it came from
    may_group: str = ""  # a number in it whose point could also group thousands
    is_diameter: bool = False
    has_pi: bool = False  # a multiple of π, which is in radians although it is bare
    is_nm: bool = False  # written nm: N·m, unless a length is due

    @classmethod
    def of(cls, value: float, kind: Kind) -> "Quantity":
        return cls(value, kind.dimension, kind.angle, False, None, kind)

    @property
    def kind(self) -> Kind:
        return self.result_kind or usual_kind(self.dimension, self.angle)

    @property
    def is_plain_zero(self) -> bool:
        """Return whether it is a 0 with no unit, which fits every dimension."""
        return self.bare and self.value == 0

    def fitted(self, expected: Dimension) -> "Quantity":
        """Return the quantity, in nanometres if it was written nm and a length is expected."""
        if not self.is_nm or expected != LENGTH:
            return self
        nanometre = unit("nanometre")
        return Quantity(self.value * nanometre.factor, LENGTH, 0, False, nanometre)

    def unit_hint(self, expected: Dimension) -> str:
        """Return a hint for a letter that was read as a unit: K as a kip, or L as a litre."""
        if self.unit and self.unit.has("L"):
            return " " + tr("'L' and 'l' are a litre, unless a given has that very name.")
        if expected[3:] and self.unit and self.unit.has("kip"):
            return " " + tr("'K' is a kip here. For a temperature, write 'kelvin' or '°C'.")
        return ""

    def require(self, kind: Kind, text: str, *, is_input: bool = True) -> float:
        """Return the value, or refuse one of another kind. Only an answer may omit the radian."""
        is_alike = not (self.bare or self.angle or kind.angle) and self.dimension == kind.dimension
        if (is_alike and SMALLEST <= abs(float(self.value)) <= LARGEST) or self.is_plain_zero:
            return self.value
        lacks_angle = is_input and kind.angle == 1 and self.angle != 1 and kind is not kinds.SPEED
        lacks_angle = lacks_angle and (self.bare or kind.dimension != NUMBER)
        if self.bare and (kind.dimension != NUMBER or lacks_angle):
            message = tr(
                "'{text}' has no unit. Expected {expected}, such as '{example}'.",
                text=text,
                expected=describe_kind(kind),
                example=with_decimal_mark(kind.example),
            )
            raise Refusal(message, culprit=text)
        stray_angle = is_input and kind in (kinds.NUMBER, kinds.STRAIN) and self.angle
        if self.dimension != kind.dimension or lacks_angle or stray_angle:
            message = tr(
                "Expected {expected}, such as '{example}', but '{text}' is {found}.",
                expected=describe_kind(kind),
                example=with_decimal_mark(kind.example),
                text=text,
                found=describe_kind(self.kind),
            )
            if self.is_nm and kind.dimension == LENGTH:
                message += " " + tr("'nm' is N·m here. For the length, write 'nanometres'.")
            raise Refusal(message + self.unit_hint(kind.dimension), culprit=text)
        if self.value and not SMALLEST <= abs(float(self.value)) <= LARGEST:
            raise Refusal(
                tr("'{text}' is too large or too small to work with.", text=text), culprit=text
            )
        return self.value
