"""Typographic and regional spellings, rewritten as the plain ones that the parser reads."""

import re
import unicodedata

_CHARACTERS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("·⋅∙•×✕∗＊", "*")
    | dict.fromkeys("÷⁄∕／", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("″“”", '"')
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\u00ad", "")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
    | {"＋": "+", "，": ",", "．": ".", "（": "(", "）": ")", "⌀": "Ø", "∅": "Ø"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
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
        (r"(?<=[0-9]) ?x ?(?=10 ?\^)", "*"),
        (r"(?<![0-9.,])([0-9]+[.,][0-9]+)\.(?=10\^)", r"\1*"),
    )
]


def _fraction(match: re.Match[str]) -> str:
    whole = match[1][0] + " " if match[1] else ""
    return whole + unicodedata.normalize("NFKC", match[2]).replace("⁄", "/")


def plain_characters(text: str) -> str:
    """One character for each sign, and single spaces."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_CHARACTERS)
    return " ".join(text.split())


def plain_spelling(text: str) -> str:
    text = plain_characters(text)
    if not text.isascii():
        text = _RAISED.sub(lambda raised: "^" + raised[0].translate(_SUPERSCRIPTS), text)
        text = _VULGAR.sub(_fraction, text)
        text = re.sub(r"√ ?([0-9]+(?:[.,][0-9]+)?|\w+)", r"sqrt(\1)", text).replace("√", "sqrt")
        text = re.sub(r"π(?=\w)", "π*", text).replace("π", "pi")
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    return text
