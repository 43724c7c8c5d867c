"""The functions that an expression may call: their names, and what each accepts."""

import math
from collections.abc import Callable, Container, Sequence

from torsioncli.messages import Refusal, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind, describe_kind
from torsioncli.quantities.quantity import Quantity

_ROUND_OFF = 1e-14
_ALGEBRAIC = ("abs", "sqrt", "min", "max")


def _snapped(value: float, angle: float) -> float:
    """Return zero for the round-off of π, so that cos(90°) is 0."""
    return 0.0 if abs(value) <= _ROUND_OFF * abs(angle) else value


def _sin(angle: float) -> float:
    return _snapped(math.sin(angle), angle)


def _cos(angle: float) -> float:
    return _snapped(math.cos(angle), angle)


def _tan(angle: float) -> float:
    if not _cos(angle):
        raise Refusal(tr("The tangent of a right angle is infinite."))
    return _sin(angle) / _cos(angle)


def _within_one(name: str, value: float) -> float:
    if abs(value) > 1 + _ROUND_OFF:
        raise Refusal(tr("'{name}' needs a number from -1 to 1.", name=name))
    return max(-1.0, min(1.0, value))


def _ln(value: float) -> float:
    if value <= 0:
        raise Refusal(tr("'ln' needs a number greater than zero."))
    return math.log(value)


FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "asin": lambda value: math.asin(_within_one("asin", value)),
    "acos": lambda value: math.acos(_within_one("acos", value)),
    "atan": math.atan,
    "ln": _ln,
    "exp": math.exp,
}
_SPELLINGS = {name: name for name in FUNCTIONS} | {
    spelling: name
    for name, spellings in {
        "sqrt": ("raíz", "raiz"),
        "max": ("máx", "máximo", "maximo"),
        "min": ("mín", "mínimo", "minimo"),
        "sin": ("sen", "seno"),
        "cos": ("coseno",),
        "tan": ("tg", "tangente"),
        "asin": ("arcsin", "arcsen", "asen", "arcoseno"),
        "acos": ("arccos", "arcocoseno"),
        "atan": ("arctan", "arctg", "atg", "arcotangente"),
    }.items()
    for spelling in spellings
}


def function_named(word: str, givens: Container[str]) -> str | None:
    """Return the function that a word calls. A given wins over any of `FUNCTIONS`."""
    if word.lower() in _ALGEBRAIC:
        return word.lower()
    return None if word in givens else _SPELLINGS.get(word.lower())


def function_hint(word: str) -> str:
    """Return a hint for a function written without brackets, as in sin 30°, cos30° or sin²(θ)."""
    name = word.rstrip("0123456789")
    if name not in _SPELLINGS:
        return ""
    return " " + tr("For the function, write '{name}(…)', and any power after it.", name=name)


def require_angle(name: str, argument: Quantity, terms: Sequence[Quantity]) -> None:
    """Refuse what is no angle. A ratio or a multiple of π is radians; a bare 30 may be degrees."""
    _require(name, argument, kinds.ANGLE)
    has_bare_term = any(term.bare and term.value and not term.has_pi for term in terms)
    if has_bare_term and (argument.bare or any(term.angle for term in terms)):
        message = tr(
            "The angle in '{name}(…)' needs its unit: write '30 deg' or '0.5 rad'.", name=name
        )
        raise Refusal(message)


def require_number(name: str, argument: Quantity) -> None:
    # exp(μ·θ), of a belt, takes an angle in radians; an inverse of an angle is a slip.
    _require(name, argument, kinds.NUMBER, is_slip=bool(argument.angle) and name != "exp")


def _require(name: str, argument: Quantity, kind: Kind, *, is_slip: bool = False) -> None:
    if is_slip or argument.dimension != kind.dimension:
        message = tr(
            "'{name}' needs {expected}, not {found}.",
            name=name,
            expected=describe_kind(kind),
            found=describe_kind(argument.kind),
        )
        raise Refusal(message)
    if not math.isfinite(argument.value):
        raise OverflowError
