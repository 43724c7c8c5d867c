"""Queries with no brackets or in words, and requests for what the output always has."""

import re
from collections.abc import Collection, Iterator

from torsioncli.messages.suggestions import nearest
from torsioncli.problem.reading.misplaced import IN_AN_ANGLE_UNIT
from torsioncli.problem.shorthand.tree import Node, Scope, is_among

_ALWAYS_SHOWN = "reactions support_reactions reacciones"
_IN_WORDS = re.compile(
    r"([^\W\d]\w*(?: [^\W\d]\w*){0,5}?)(?: (?:at|in|en) ([A-Z]\w?)|(\([^()]*\)))?"
)


def rewrite(scope: Scope) -> None:
    holders = (
        node.child(key) for node in (scope.root, *scope.cases) for key in ("given", "symbols")
    )
    givens = dict.fromkeys(name for holder in holders for name in holder.entries)
    find = scope.node.child("find")
    if find.text:
        find.value = [Node(text, find.origin) for text in _split(find.text)]
    for item in find.items:
        if item.text:
            item.value = _as_call(IN_AN_ANGLE_UNIT.sub("", item.text), givens)
    find.items[:] = (
        item for item in find.items if item.text in givens or not is_among(item.text, _ALWAYS_SHOWN)
    )
    for name in ("limits", "answers"):
        pairs = scope.node.child(name)
        respelled = {_as_call(key, givens): value for key, value in pairs.entries.items()}
        if respelled and len(respelled) == len(pairs.entries):
            pairs.value = respelled


def _split(text: str) -> Iterator[str]:
    """Split at each comma that is outside brackets and not in a number."""
    start = depth = 0
    for index, character in enumerate(text):
        depth += {"(": 1, ")": -1}.get(character, 0)
        if character == "," and not depth and not text[index + 1 : index + 2].isdigit():
            yield text[start:index].strip()
            start = index + 1
    yield text[start:].strip()


def _as_call(text: str, givens: Collection[str]) -> str:
    """Rewrite a query in words as a call. Leave a product of givens, or a misspelt given."""
    match = _IN_WORDS.fullmatch(text)
    if match is None:
        return text
    words, arguments = match[1].split(), match[3] or f"({match[2] or ''})"
    if any(word in givens or word.lower() == "pi" for word in words):
        return text
    if text.isidentifier() and (len(text) < 3 or nearest(text, givens)):
        return text
    # Of a beam, it is the slope.
    return ("giro" if is_among(match[1], "ángulo_de_giro") else "_".join(words)) + arguments
