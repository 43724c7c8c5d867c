"""Characters that pass for those of a keyboard, or show nothing, as pasted text often has."""

import re
import unicodedata
from collections.abc import Container

from torsioncli.messages.catalogue import tr

# The Greek letters, and then the Cyrillic ones, that cannot be told from a Latin one.
_TWINS = str.maketrans(
    "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" + "АВСЕНІЈКМОРЅТХасеіјкорѕху",
    "ABEZHIKMNOPTYXo" + "ABCEHIJKMOPSTXaceijkopsxy",
)
# Letters of an equation editor, wide letters, and units drawn as one sign, such as ㎜.
_STYLED = re.compile("[\U0001d400-\U0001d7ff\u210e\u2113\uff21-\uff3a\uff41-\uff5a\u3380-\u33df]")
_WORD = re.compile(r"[\w\u3380-\u33df]+")
# Word and PDF files keep the Symbol font's signs in a private range of Unicode.
_SYMBOL_FONT = dict(
    zip("\uf02d\uf02b\uf0b4\uf0d7\uf0b7\uf0b0\uf070\uf06d", "-+×··°πµ", strict=True)
)
_UNSEEN = ("Cf", "Co", "Cc", "Cn")  # categories of Unicode


def lookalike_hint(message: str, culprit: str, words: Container[str]) -> str:
    """Return a sentence to append to a message that quotes such a character, or nothing.

    A Greek or Cyrillic name is in order, unless it is the culprit or `words` has its Latin twin.
    """
    for character in culprit:
        if meant := _SYMBOL_FONT.get(character):
            return _pasted(character, meant)
        if character == "\ufffd" or (
            unicodedata.category(character) in _UNSEEN and character not in "\t\n\u00ad"
        ):
            return " " + tr(
                "It holds {code}, a character that may not show. Type it again.",
                code=_code(character),
            )
    for word in _WORD.findall(f"{culprit} {message}"):
        plain = _STYLED.sub(lambda styled: unicodedata.normalize("NFKC", styled[0]), word)
        plain = plain.translate(_TWINS)
        if plain != word and plain.isascii() and (word in culprit or plain in words):
            return _pasted(word, plain)
    return ""


def _code(character: str) -> str:
    return f"U+{ord(character):04X}"


def _pasted(typed: str, meant: str) -> str:
    odd = next(character for character in typed if not character.isascii())
    script = unicodedata.name(odd, "").partition(" ")[0]
    what = {
        "GREEK": tr("a Greek letter"),
        "CYRILLIC": tr("a Cyrillic letter"),
        "MATHEMATICAL": tr("a character of an equation editor"),
        "": tr("a sign of the Symbol font, pasted from Word or a PDF"),
    }.get(script, tr("a special character"))
    return " " + tr(
        "'{typed}' only looks like '{meant}': {code} is {what}. Type it again from the keyboard.",
        typed=typed,
        meant=meant,
        code=_code(odd),
        what=what,
    )
