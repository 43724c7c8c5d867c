"""The spellings that a file uses for keys that have synonyms."""

from collections.abc import Collection
from typing import Any

from torsioncli.messages import KeyPath
from torsioncli.messages.suggestions import folded
from torsioncli.messages.synonyms import accepted, meanings


def typed_key(data: dict[str, Any], key: str) -> str | None:
    """Return a key as it is written in the file, or None if it is absent."""
    if key in data:
        return key
    alike = (k for k in reversed(data) if folded(k) == folded(key) or key.strip() in meanings(k))
    return next(alike, None)


def standard(typed: str, keys: Collection[str]) -> str:
    """Return the one of these keys that was typed, however it was spelt."""
    return folded(typed) if folded(typed) in keys else accepted(typed, keys) or typed


def as_typed(data: Any, path: KeyPath) -> tuple[KeyPath, Any]:
    """Return the path in the file's spelling, and the value that stands there, or None."""
    typed = list(path)
    for depth, part in enumerate(path):
        if isinstance(data, dict) and (key := typed_key(data, str(part))) is not None:
            is_synonym = key != part and str(part) in meanings(key)
            typed[depth], data = key if is_synonym else part, data[key]
        elif isinstance(data, list) and isinstance(part, int) and part < len(data):
            data = data[part]
        else:
            return tuple(typed), None
    return tuple(typed), data


def is_list_key(key: str) -> bool:
    """Return whether the key, in any of its spellings, holds a list of entries."""
    lists = {"segments", "torques", "forces", "moments", "gears", "couplings", "bolts", "keys"}
    lists |= {"rods", "pins", "welds", "layers", "parts", "walls", "questions", "loads", "cargas"}
    lists |= {"bars"}
    return standard(key, lists) in lists
