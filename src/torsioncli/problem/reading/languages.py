"""The language of a file, and messages that spell keys as a Spanish file does."""

import re
from collections.abc import Iterable

from torsioncli.messages import Fault, KeyPath, current_language
from torsioncli.messages.synonyms import accepted, in_spanish, is_spanish_for, meanings
from torsioncli.problem.keys import file_keys
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.spellings import as_typed
from torsioncli.problem.topic import topic_names

_DECLARED = re.compile(
    r"""^(?:language|idioma) *[:=] *["']?(es|en)\b""", re.MULTILINE | re.IGNORECASE
)
_TOP_KEY = re.compile(r"""^(?:\[+ *["']?(\w+)|["']?(\w+)["']? *[:=])""", re.MULTILINE)
_QUOTED = re.compile(r"(?<!\w)'(\w+)'(?!\w)")
# Not an option, a file's name or the program's.
_NAME = re.compile(r"(?<![-\w./])(?!torsion )[a-z_]{2,}(?![-\w]|\.\w)")


def declared_language(text: str) -> str | None:
    """Find the declared language before parsing, so that a syntax error can be worded in it."""
    declared = _DECLARED.search(text)
    return declared[1].lower() if declared else None


def has_spanish_outline(text: str) -> bool:
    """Return whether a key at the margin is Spanish, in text that cannot be parsed."""
    words = {header or key for header, key in _TOP_KEY.findall(text)}
    keys = file_keys(*topic_names()).model_fields
    return any(is_spanish_for(word, key) for word in words if (key := accepted(word, keys)))


def message_as_typed(document: Document, fault: Fault) -> str:
    """Return the message, with keys and keywords as the file has them, or would have them."""
    if not document.spanish_keys:
        return fault.message
    option = fault.key if fault.key.startswith("--") else ""
    typed = {*document.words, *re.findall(r"\w+", f"{option} {fault.culprit}")}
    nearby = _keys_near(document, fault)
    is_spanish = current_language() == "es"

    def as_spelled(name: str) -> str:
        if name in nearby or name == fault.culprit:
            return name
        if word := _word_for(name, nearby):
            return word
        if name in typed:
            return name
        return _word_for(name, document.spanish_keys) or (in_spanish(name) if is_spanish else name)

    if is_spanish:
        return _NAME.sub(lambda match: as_spelled(match[0]), fault.message)
    return _QUOTED.sub(lambda match: f"'{as_spelled(match[1])}'", fault.message)


def path_as_typed(document: Document, path: KeyPath) -> KeyPath:
    """Return the path as typed. A key that a Spanish file lacks is named in Spanish."""
    typed, value = as_typed(document.data, path)
    if value is not None or not document.spanish_keys or current_language() != "es":
        return typed
    if not path or str(path[0]).startswith("--"):
        return typed
    return tuple(
        part if isinstance(part, int) or part in document.words else in_spanish(part)
        for part in typed
    )


def _keys_near(document: Document, fault: Fault) -> list[str]:
    """Return the keys of the entry at fault, and of the one that holds it."""
    words: list[str] = []
    for path in (fault.path, fault.path[:-1]) if len(fault.path) > 2 else ():
        entry = as_typed(document.data, path)[1]
        if isinstance(entry, dict):
            words += (key for key in entry if key in document.text)  # not one that was put in
    return words


def _word_for(name: str, words: Iterable[str]) -> str | None:
    return next((word for word in words if name in meanings(word)), None)
