"""The schema in Spanish: its descriptions, and the Spanish words beside the English ones."""

import unicodedata
from typing import Any

from torsioncli.messages.catalogue import in_reference
from torsioncli.messages.spanish import KEYS, KEYWORDS, usual


def spanish_schema(part: Any) -> Any:
    if isinstance(part, list):
        return list(map(spanish_schema, part))
    if not isinstance(part, dict):
        return part
    part = {key: spanish_schema(value) for key, value in part.items()}
    if isinstance(part.get("description"), str):
        part["description"] = in_reference(part["description"])
    if "const" in part:
        part["enum"] = [part.pop("const")]
    if "enum" in part:
        words = (word for name in part["enum"] for word in _spellings(KEYWORDS.get(name, "")))
        part["enum"] = list(dict.fromkeys([*words, *part["enum"]]))
    for key in part.pop("required", ()):
        choices = [{"required": [word]} for word in (key, *_spellings(KEYS[key]))]
        part.setdefault("allOf", []).append({"anyOf": choices})
    if "properties" in part:
        _add_keys(part)
    return part


def _add_keys(model: dict[str, Any]) -> None:
    """Add the Spanish keys, so that an editor offers the usual word and accepts the others."""
    offered, others = {}, model.get("patternProperties", {})
    for name, key in model["properties"].items():
        words = list(dict.fromkeys([*_spellings(KEYS.get(name, "")), name]))
        offered[usual(name)] = key
        if rest := [word for word in words if word != usual(name)]:
            others[f"^({'|'.join(rest)})$"] = key
    model |= {"properties": offered, "patternProperties": others}


def _spellings(words: str) -> list[str]:
    unaccented = (c for c in unicodedata.normalize("NFD", words) if not unicodedata.combining(c))
    return list(dict.fromkeys([*words.split(), *"".join(unaccented).split()]))
