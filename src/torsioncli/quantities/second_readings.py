"""Spellings that are refused, as each has a second reading as likely as the arithmetic one.

Most come of pasting from a book, which loses raised digits and the space in a mixed number.
"""

import re

from torsioncli.messages import Refusal, marked, tr
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.spelling import (
    DECIMAL_APOSTROPHE,
    DOTS,
    MINUS_SIGNS,
    plain_characters,
    two_spellings,
    visible,
)

_MINUS = f"[-{MINUS_SIGNS}]"
_TIMES = f"[×✕⨯xX{DOTS}]"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺^"
_FLAT_POWER = rf"10(?: ?[2-9]| ?1[0-2]| ?{_MINUS} ?[0-9]{{1,2}})"
_LOST_SUPERSCRIPT = (
    rf"(?<=[0-9]) ?(?:{_TIMES} ?{_FLAT_POWER}|[*∗] ?10{_MINUS}[0-9]{{1,2}})(?![0-9.,/{_RAISED}])",
    rf"(?<=[0-9]) ?{_TIMES}? ?[(\[] ?{_FLAT_POWER} ?[)\]](?![{_RAISED}])",  # 1.2(103)
    rf"\(10{_MINUS}[0-9]{{1,2}}\)(?![{_RAISED}])",
    rf"\(10\){_MINUS}?[0-9]{{1,2}}(?![0-9.,(*/])",
)
# 1·5 is one and a half in older British books. In 16·500/3, 2·1000 and 2·10³, it is a product.
_RAISED_POINT = re.compile(
    rf"(?<![\w.,/^{DOTS}])(?:0[{DOTS}][0-9]+|"
    rf"[0-9]+[{DOTS}](?!(?:100|[1-9][0-9]*000)\b)"
    rf"[0-9]+(?![0-9/){_RAISED}]|\*\*|[.,][0-9]|[{DOTS}](?!10[{_RAISED}])))"
)
# A soft hyphen shows only at the end of a line. Word writes its own two as control characters.
_HIDDEN_HYPHEN = r"(?<![^\W\d])\u00ad(?=.)|\u00ad(?=[ 0-9.,(])|[\x1e\x1f]"

_DOUBTS = [
    (re.compile(pattern), message)
    for pattern, message in (
        (
            _HIDDEN_HYPHEN,
            marked(
                "'{text}' holds an invisible hyphen, which may stand for a minus. Type the value"
                " again, with '-' if it is one."
            ),
        ),
        (
            "|".join(_LOST_SUPERSCRIPT),
            marked(
                "'{text}' is ambiguous: has a power of ten lost its superscript? Write it as 8e4 or"
                " 8*10^4. For a plain product, use '*' with spaces round any minus."
            ),
        ),
        (
            r"""\b[0-9]+\.(?:1/2|[13]/4|[1357]/8) ?(?:"|in\b|pulg)""",
            marked(
                "'{text}' is ambiguous: write a mixed number as 1 1/2, or put spaces round the '/'."
            ),
        ),
    )
]
_TYPESET_FRACTION = re.compile(r"(?<![0-9.,])([0-9]{2,6})[⁄∕]([0-9]{1,2})(?![0-9.,])")
_THREE_AFTER_APOSTROPHE = re.compile(r"[1-9][0-9]{0,2}'[0-9]{3}")


def refuse_second_readings(typed: str, style: NumberStyle) -> None:
    text = re.sub(r"[^\S\x1e\x1f]+", " ", visible(typed))
    for pattern, message in _DOUBTS:
        if found := pattern.search(text):
            raise Refusal(tr(message, text=text), culprit=found[0].strip())
    for number in _RAISED_POINT.finditer(text):
        _refuse_raised_point(number, style)
    for fraction in _TYPESET_FRACTION.finditer(text):
        _refuse_lost_space(fraction)
    for number in DECIMAL_APOSTROPHE.finditer(plain_characters(text)):
        _refuse_thousands(number[0], style)


def _has_decimal_commas(style: NumberStyle) -> bool:
    return style.declared == "comma" or (not style.declared and style.marks_in_use == {","})


def _refuse_raised_point(number: re.Match[str], style: NumberStyle) -> None:
    """Refuse 2·5, unless commas are decimal. No one multiplies by 0 or 1, nor by 05."""
    is_no_product = re.match(rf"[01][{DOTS}]|[0-9]+[{DOTS}]0", number[0])
    if is_no_product or not _has_decimal_commas(style):
        message = tr(
            "'{text}' is ambiguous: the raised dot may be a decimal point or a product."
            " Write 1.5 or 1*5.",
            text=number.string,
        )
        raise Refusal(message, culprit=number[0])


def _refuse_lost_space(fraction: re.Match[str]) -> None:
    """Refuse 11⁄2, which is how 1½ pastes. A book does not typeset an improper fraction."""
    above, below = fraction.groups()
    cuts = [cut for cut in range(1, len(above)) if 0 < int(above[cut:]) < int(below)]
    if cuts and int(above) > int(below):
        mixed = f"{above[: cuts[0]]} {above[cuts[0] :]}/{below}"
        raise two_spellings(fraction[0], mixed, f"{above}/{below}")


def _refuse_thousands(number: str, style: NumberStyle) -> None:
    """Refuse 1'500, which is 1.5 in Spain and 1500 in Switzerland, unless commas are decimal."""
    if _THREE_AFTER_APOSTROPHE.fullmatch(number) and not _has_decimal_commas(style):
        raise two_spellings(number, number.replace("'", ".") + "0", number.replace("'", ""))
