"""Temperatures, which are always differences: their spellings, and the sums that are refused."""

import re
from collections.abc import Container, Sequence

from torsioncli.messages import Refusal, tr
from torsioncli.quantities.quantity import Quantity

_DEGREES = re.compile(
    r"(?:° ?|(?<![^\W\d])(?:degs?|degrees?|grados?)(?:\.? |[._]))"
    r"([CFK]|celsius|cent[ií]grad(?:e|os?)|fahrenheit|kelvin)\b",
    re.IGNORECASE,
)
BARE_SCALE = re.compile(r"([CF])(?:(?<=[0-9] .)|(?<=/.)|(?<=/ .))\b(?![(°])")  # 50 C, 12e-6/C
_SIGNS = {"c": "℃", "f": "℉", "k": "kelvin"}
_IN_BRACKETS = re.compile(r"\(([℃℉])\)")
_PER = re.compile(r" p[eo]r (?=[℃℉])")
_AFTER_A_UNIT = re.compile(r"(?<=[a-z])(?=[℃℉])")
_LEAST_READING = 200  # so many kelvin, beside °C, are counted from absolute zero


def with_degree_signs(text: str, givens: Container[str], is_thermal: bool) -> str:
    """Rewrite each spelling of °C or °F as one character, unless its letter names a given."""

    def sign(match: re.Match[str]) -> str:
        scale = match[1]
        is_given = scale in givens and not (is_thermal and scale in ("C", "F"))
        return match[0] if is_given or match[0] in givens else _SIGNS[scale[0].lower()]

    text = _DEGREES.sub(sign, text)
    if is_thermal:
        text = BARE_SCALE.sub(lambda bare: bare[0] if bare[0] in givens else sign(bare), text)
    if text.isascii():
        return text
    return _AFTER_A_UNIT.sub("*", _PER.sub("/", _IN_BRACKETS.sub(r"\1", text)))


def refuse_mixed_scales(temperatures: Sequence[Quantity]) -> None:
    """Refuse readings on two scales, whose zeros differ, as their difference would be wrong."""
    scales = {
        name: max(sizes)
        for name in ("degC", "degF", "kelvin")
        if (sizes := [abs(float(t.value)) for t in temperatures if t.unit and t.unit.has(name)])
    }
    if len(scales) > 1 and ("degF" in scales or scales["kelvin"] >= _LEAST_READING):
        raise Refusal(
            tr(
                "Cannot add or compare temperatures on two scales, whose zeros differ. Write them"
                " all in °C, all in °F or all in kelvin."
            )
        )
