"""Warnings on what a word processor or a PDF leaves in YAML, and on what a '#' cuts off."""

import re
from collections.abc import Iterator

from torsioncli.messages import Fault, tr
from torsioncli.quantities.spelling import MINUS_SIGNS
from torsioncli.quantities.units import is_moment

_TEXT_KEYS = "title|source|statement|ask|t[ií]tulo|fuente|enunciado|pregunta"
_BULLET = (
    rf"(?P<bullet>[{MINUS_SIGNS}•◦▪■●○‣·∙➢►*\uf0b7\uf0a7\uf0d8\uf02d]|o(?=\t)|[0-9]+[.)])[ \t]+"
)
_BULLET_OF_AN_ENTRY = re.compile(rf"^[ \t]*{_BULLET}(?=\{{|\w+:)", re.MULTILINE)
_BULLET_UNDER_A_KEY = re.compile(
    rf"^(?!(?:{_TEXT_KEYS}):)\w+: *\n[ \t]*{_BULLET}", re.MULTILINE | re.IGNORECASE
)
# Some books' PDFs give the dot of N·m as '#'.
_CUT_UNIT = re.compile(
    r"^[^#\n]*[0-9] ?(?P<one>[A-Za-z]+)\.? +# ?(?P<other>[A-Za-z]+)"
    r"(?:\^?[2²]|[/>][a-z]+)?\.? *(?:$|[}\]]|, *\w+:)",
    re.MULTILINE,
)
_CUT_TEXT = re.compile(
    rf"^[ -]*(?P<key>{_TEXT_KEYS}) *:(?P<kept>(?: +[^\s\"'|>#](?:\S| (?!#))*)?) (?P<cut>#.*)",
    re.MULTILINE | re.IGNORECASE,
)


def _line(match: re.Match[str], group: str) -> int:
    return match.string.count("\n", 0, match.start(group)) + 1


def bullets(text: str, *, is_valid: bool) -> Iterator[Fault]:
    """Yield a fault on the first bullet typed for a dash. Valid YAML may have others in prose."""
    found = _BULLET_UNDER_A_KEY.search(text) or (not is_valid and _BULLET_OF_AN_ENTRY.search(text))
    if found:
        message = tr(
            "'{bullet}' is a word processor's bullet. Begin each entry of a list with a plain"
            " hyphen and a space: '- '.",
            bullet=found["bullet"],
        )
        yield Fault(message, culprit=found["bullet"], line=_line(found, "bullet"))


def cut_units(text: str) -> Iterator[Fault]:
    for cut in _CUT_UNIT.finditer(text) if "#" in text else ():
        if is_moment(cut["one"], cut["other"]):
            message = tr(
                "'#' starts a comment, so this unit was read as '{one}'. If it is a dot pasted"
                " from a PDF, write '{one}*{other}'.",
                **cut.groupdict(),
            )
            yield Fault(message, culprit="#", line=_line(cut, "one"))


def cut_titles(text: str) -> Iterator[Fault]:
    """Warn of `Homework #3`. A comment has a space after its '#', and opens with no number."""
    for cut in _CUT_TEXT.finditer(text) if "#" in text else ():
        if re.match(r"#(?:[^\s#!]| [0-9])", cut["cut"]):
            message = tr(
                "'#' starts a comment, so '{cut}' was left out. To keep it, put quotes round the"
                " whole text.",
                cut=cut["cut"].strip(),
            )
            yield Fault(message, (cut["key"],), "#", line=_line(cut, "cut"))
