"""Translation in the manner of gettext: the English text is the key.

Each language is a folder of TOML files beside this module, one per topic.
"""

import re
from collections.abc import Iterable
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Generic, TypeVar

REFERENCE = "es/reference"  # a folder apart, as few runs need it

_Value = TypeVar("_Value")
_language: ContextVar[str] = ContextVar("language", default="en")
_decimal_comma: ContextVar[bool] = ContextVar("decimal_comma", default=False)
_DECIMAL_POINT = re.compile(r"(?<=[0-9])\.(?=[0-9])")


def current_language() -> str:
    return _language.get()


class _Setting(Generic[_Value]):
    """A variable's value inside a block, entered too often for the slower `contextmanager`."""

    def __init__(self, variable: ContextVar[_Value], value: _Value) -> None:
        self._variable, self._value = variable, value

    def __enter__(self) -> None:
        self._token = self._variable.set(self._value)

    def __exit__(self, *_: object) -> None:
        self._variable.reset(self._token)


def use_language(language: str | None) -> _Setting[str]:
    return _Setting(_language, language or _language.get())


def with_decimal_comma(is_on: bool) -> _Setting[bool]:
    """Write the numbers of messages with a decimal comma inside the block, if `is_on`."""
    return _Setting(_decimal_comma, is_on)


def with_decimal_mark(text: str) -> str:
    """Return the program's text with the decimal mark of the file that it speaks of."""
    return _DECIMAL_POINT.sub(",", text) if _decimal_comma.get() else text


@cache
def catalogue(language: str) -> dict[str, str]:
    import tomllib

    entries: dict[str, str] = {}
    for file in sorted((Path(__file__).parent / language).glob("*.toml")):
        entries |= tomllib.loads(file.read_text(encoding="utf-8"))
    return entries


def tr(text: str, /, **values: object) -> str:
    """Return the text in the current language, with its {fields} filled in."""
    language = _language.get()
    if language != "en":
        text = catalogue(language).get(text, text)
    return with_decimal_mark(text).format(**values)


def in_reference(text: str) -> str:
    """Return the Spanish for a text of --help or of the schema."""
    return catalogue(REFERENCE).get(text, text)


def marked(text: str) -> str:
    """Mark a constant for the catalogue; `tr` translates it where it is used."""
    return text


def listed(items: Iterable[str], *, either: bool = False, most: int = 12) -> str:
    """Join words as "a, b and c", or as "a, b or c" with `either`."""
    words = list(items)
    if len(words) > most:
        return ", ".join(words[:most]) + "…"
    if len(words) < 2:
        return "".join(words)
    rest, last = ", ".join(words[:-1]), words[-1]
    if either:
        return tr("{rest} or {last}", rest=rest, last=last)
    return tr("{rest} and {last}", rest=rest, last=last)
