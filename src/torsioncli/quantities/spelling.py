"""Typographic and regional spellings, rewritten as the plain ones that the parser reads."""

import re
import unicodedata

from torsioncli.messages import Refusal, tr

MINUS_SIGNS = "−–—‐‑‒﹣－―˗⁃﹘➖"
DOTS = "·⋅∙•‧・"
# Marks of width, joining and direction, and the selectors of an emoji's style.
_INVISIBLE = re.compile(
    "[\u034f\u061c\u180e\u200b-\u200f\u202a-\u202d\u2060\u2061\u2066-\u2069\ufe00-\ufe0f\ufeff]"
)
_CHARACTERS = str.maketrans(
    dict.fromkeys(MINUS_SIGNS, "-")
    | dict.fromkeys(DOTS + "×✕⨯∗＊", "*")
    | dict.fromkeys("÷⁄∕／", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("″“”", '"')
    | dict.fromkeys("′’‘´ʼ", "'")
    | {"\u00ad": ""}
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
    | {
        "＋": "+",
        "，": ",",
        "．": ".",
        "（": "(",
        "）": ")",
        "［": "[",
        "］": "]",
        "⌀": "Ø",
        "∅": "Ø",
    }
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_BUILT_FRACTION = re.compile("([0-9] ?-?)?([⁰¹²³⁴⁵⁶⁷⁸⁹]+/[₀-₉]+)")
# 1'5 is Spanish handwriting for 1,5. It is neither 5'6" nor 2°30'15".
DECIMAL_APOSTROPHE = re.compile(
    r"(?<![\w.,°'])(?<!° )[0-9]+'[0-9]+(?![0-9']|[.,][0-9])"
    r"""(?![-0-9 /¼-¾⅐-⅞]*\[? ?(?:"|''|(?i:in|inch|inches|plg|pulg|pulgadas?)\b))"""
)
_GROUPED_BY_APOSTROPHE = re.compile(
    r"(?<![\w.,'])[1-9][0-9]{0,2}(?:(?:'[0-9]{3}){2,}(?![0-9])|'[0-9]{3}(?=[.,][0-9]))"
)
_VULGAR = re.compile("([0-9] ?-?)?([¼-¾⅐-⅞])")
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        (r"\*\*", "^"),
        (r"''", '"'),
        (r"(?<![a-z])r\. ?p\. ?m\b\.?", "rpm"),
        (r"(?<![a-z])h\. ?p\b\.?", "hp"),
        (r"(?<![a-z])c\. ?v\b\.?", "CV"),
        (r"(?<![a-z])(kg|lb)[-_]f\b", r"\1f"),
        (r"(?<![a-z])r ?/ ?min\b", "rpm"),
        (r"(?<![a-z])(km) ?/ ?h\b", r"\1/hour"),  # anywhere else, h is a height
        (r"(?<![a-z])sq\.? ?(mm|cm|m|in|ft)\b", r"\1^2"),
        (r"(?<=[0-9])( ?\[?)gr? ?/ ?(?=[cm]m\^?3)", r"\1gf/"),  # anywhere else, g is a given
        (r"(?<=[0-9])( ?\[?)gr? ?/ ?cc\b", r"\1gf/cm^3"),
        (r"(?<=[0-9]') ?- ?(?=[0-9][0-9 /.,]*\")", " "),  # 5' - 6", as drawings have it
        (r"(?<=[0-9]) ?x ?(?=10 ?\^)", "*"),
        (r"(?<![0-9.,])([0-9]+[.,][0-9]+)\.(?=10\^)", r"\1*"),
    )
]


def two_spellings(text: str, one: str, other: str) -> Refusal:
    """Return the refusal of an ambiguous text, with a clear spelling for each of its readings."""
    message = tr(
        "'{text}' is ambiguous: write '{one}' or '{other}'.", text=text, one=one, other=other
    )
    return Refusal(message, culprit=text)


def _fraction(match: re.Match[str]) -> str:
    integer = match[1][0] + " " if match[1] else ""
    return integer + unicodedata.normalize("NFKC", match[2]).replace("⁄", "/")


def visible(text: str) -> str:
    """Return the text without the characters that show nothing and mean nothing."""
    return text if text.isascii() else _INVISIBLE.sub("", text)


def plain_characters(text: str) -> str:
    """Return the text with one character for each sign, and single spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", visible(text)).translate(_CHARACTERS)
    return " ".join(text.split())


def plain_spelling(text: str) -> str:
    text = plain_characters(text)
    if "'" in text:
        text = _GROUPED_BY_APOSTROPHE.sub(lambda number: number[0].replace("'", ""), text)
        text = DECIMAL_APOSTROPHE.sub(lambda number: number[0].replace("'", ","), text)
    if not text.isascii():
        text = _BUILT_FRACTION.sub(_fraction, text)
        text = _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
        text = _VULGAR.sub(_fraction, text)
        text = re.sub(r"√ ?([0-9]+(?:[.,][0-9]+)?|\w+)", r"sqrt(\1)", text).replace("√", "sqrt")
        text = re.sub(r"π(?=\w)", "π*", text).replace("π", "pi")
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    return text
