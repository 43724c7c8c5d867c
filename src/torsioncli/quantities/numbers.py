"""Numbers as people write them: decimal points or commas, and grouped thousands."""

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from torsioncli.messages import Refusal, tr

_GROUPED_BY_SPACE = r"[1-9][0-9]{0,2}(?:[ _][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?"
_DECIMALS_BY_SPACE = r"[0-9]+[.,][0-9]{3}(?: [0-9]{3})*(?: [0-9]{1,3})(?![0-9/.,])"
DIGITS = re.compile(
    rf"{_GROUPED_BY_SPACE}|{_DECIMALS_BY_SPACE}|[0-9]+(?:[.,][0-9]+)*(?:\.(?![0-9]))?|\.[0-9]+"
)
# One mark before exactly three digits is either a decimal mark or groups thousands.
TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_IN_TEXT = re.compile(rf"(?<![\w.,])(?:{DIGITS.pattern})")
_THOUSANDS = re.compile(
    r"[1-9][0-9]{0,2}(?:[.,][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
)  # or lakhs
_OTHER = {".": ",", ",": "."}


class Settled(str):
    """A number already read by the file's syntax, as in TOML. It shows no habit of writing."""


class Reading(NamedTuple):
    digits: str  # as Python writes them
    may_group: bool = False  # read with a decimal point that could also group thousands


def decimal_mark(text: str) -> str | None:
    """Return the decimal mark that a number proves to be in use, if it has only one reading."""
    marks = [character for character in text if character in ".,"]
    if not marks or TWO_READINGS.fullmatch(text):
        return None
    if marks.count(marks[-1]) > 1:
        return _OTHER[marks[-1]]
    return marks[-1]


class NumberStyle:
    """The rule for a number with two readings: as declared, or as its neighbours are written.

    In a file that `is_thermal`, 30 °C is a temperature even if C is a given.
    """

    def __init__(
        self,
        declared: str | None = None,
        neighbours: Callable[[], Iterable[str]] = tuple,
        is_thermal: bool = False,
    ) -> None:
        self.is_thermal = is_thermal
        self.declared = declared
        self.neighbours = neighbours

    @property
    def shows_comma(self) -> bool:
        """Return whether output has decimal commas: only where the file declares them."""
        return self.declared == "comma"

    @cached_property
    def marks_in_use(self) -> set[str]:
        texts = (text for text in self.neighbours() if not isinstance(text, Settled))
        numbers = (n.removesuffix(".") for text in texts for n in _IN_TEXT.findall(text))
        return {mark for n in numbers if (mark := decimal_mark(n)) and _ungrouped(n, mark)}

    def beside(self, texts: Iterable[str]) -> "NumberStyle":
        """Return the style for values typed elsewhere, such as on the command line."""
        typed = tuple(texts)
        return NumberStyle(self.declared, lambda: (*typed, *self.neighbours()), self.is_thermal)

    def doubt(self, number: str) -> str | None:
        """Return a warning for a number such as 1.500, unless another proves the point decimal."""
        if not number.endswith("0") or "." in self.marks_in_use:
            return None
        return tr(
            "'{text}' was read as {small}, not {large}. Add the line 'decimal: comma' if its"
            " point groups thousands, or 'decimal: point' to confirm.",
            text=number,
            small=number.rstrip("0").rstrip("."),
            large=number.replace(".", ""),
        )

    def read(self, text: str) -> Reading:
        if not TWO_READINGS.fullmatch(text):
            digits = _ungrouped(text, decimal_mark(text) or ".")
            if digits is None:
                message = tr("'{text}' is not a number: check its points and commas.", text=text)
                raise Refusal(message, culprit=text)
            return Reading(digits)
        mark = text[-4]
        decimal, grouped = text.replace(",", "."), text.replace(mark, "")
        if self.declared is not None:
            return Reading(decimal if (self.declared == "comma") == (mark == ",") else grouped)
        if mark == "." and "," not in self.marks_in_use:
            return Reading(decimal, may_group=True)
        if mark == "," and len(self.marks_in_use) == 1:
            return Reading(decimal if "," in self.marks_in_use else grouped)
        raise Refusal(ambiguity(text), culprit=text)


def ambiguity(text: str) -> str:
    mark = text[-4]
    decimal, other = ("point", "comma") if mark == "." else ("comma", "point")
    return tr(
        "'{text}' is ambiguous: it may be {small} or {large}. Add the line 'decimal: {one}' for"
        " the first, or 'decimal: {other}' for the second.",
        text=text,
        small=text.replace(",", ".").rstrip("0").rstrip("."),
        large=text.replace(mark, ""),
        one=decimal,
        other=other,
    )


def _ungrouped(text: str, mark: str) -> str | None:
    """Return the digits with a decimal point and no groups; None if those are not thousands."""
    integer, _, decimals = text.replace(" ", "").replace("_", "").partition(mark)
    groups = integer.split(_OTHER[mark])
    if len(groups) > 1 and not _THOUSANDS.fullmatch(integer):
        return None
    if decimals and not decimals.isdigit():
        return None
    return ("".join(groups) or "0") + ("." + decimals if decimals else "")


def significant_digits(digits: str) -> tuple[int, int]:
    """Count the digits that a number shows: without, and with, a whole number's final zeros."""
    mantissa = digits.partition("e")[0]
    shown = mantissa.replace(".", "").lstrip("0")
    return len(shown if "." in mantissa else shown.rstrip("0")), len(shown)
