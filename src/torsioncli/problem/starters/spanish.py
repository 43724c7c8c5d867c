"""A YAML problem with its keys, keywords and queries put into Spanish. Names and comments stay."""

import re
from collections.abc import Iterator

import yaml

from torsioncli.messages.synonyms import in_spanish

_BY_NAME = (
    *("given", "symbols", "materials", "sections", "supports", "speed", "stress_concentrations"),
    *("cases", "vary", "limits", "answers", "cells", "notation"),
)
_WITH_KEYWORDS = (
    *("shape", "type", "supports", "direction", "self_weight", "side", "opening", "flange"),
    *("correction", "decimal", "ends", "theory"),
)
_WITH_QUERIES = ("find", "limits", "answers", "until", "require", "query")
_CALL = re.compile(r"\w+(?=\()")


def with_spanish_words(text: str) -> str:
    root = yaml.compose(text, yaml.BaseLoader)
    changes = {node.start_mark.index: (node, word) for node, word in _changes(root, "")}
    for start, (node, word) in sorted(changes.items(), reverse=True):
        text = text[:start] + text[start:].replace(node.value, word, word != node.value)
    return text


def _changes(
    node: yaml.Node | None, key: str, *, is_named: bool = False
) -> Iterator[tuple[yaml.Node, str]]:
    """Yield each scalar under a key, with its Spanish. `is_named` means that it is under a name."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _changes(item, key)
    elif isinstance(node, yaml.MappingNode):
        holds_names = key in _BY_NAME and not is_named
        for word, value in node.value:
            if not holds_names:
                yield word, in_spanish(word.value)
            elif key in _WITH_QUERIES:
                yield from _changes(word, key)
            yield from _changes(value, key if holds_names else word.value, is_named=holds_names)
    elif node and key in _WITH_QUERIES:
        yield node, _CALL.sub(lambda call: in_spanish(call[0]), node.value)
    elif node and key in _WITH_KEYWORDS:
        yield node, in_spanish(node.value, is_keyword=True)
