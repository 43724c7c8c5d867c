"""The name of a rolled profile, read without loading the tables."""

import re
from typing import Any

from torsioncli.messages import marked

NOT_A_NUMBER = marked("A profile is a name, so it cannot be part of a formula or a limit.")
NAME_PATTERN = "^[A-Za-z][-A-Za-z _]*[0-9]"  # for the schema
_SYNONYMS = {"INP": "IPN", "UNP": "UPN", "IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM"}
FAMILIES = ("IPE", "IPN", "HEA", "HEB", "HEM", "UPN", "W", "S", "C")
# The family and the size, then a weight (W14X48) or the letter of a series (HE200B).
_NAME = re.compile(r"([A-Z]+)([0-9]+)(?:X([0-9]+(?:\.[0-9]+)?)|([ABM]))?")
_SPELLING = str.maketrans({"×": "X", "*": "X", ",": ".", "-": "", "_": "", "–": ""})
_LONGEST = 40  # characters that are read of a name


class ChosenProfile(str):
    """A profile's name that `design.choose` put on a segment, as against one that was typed.

    A new search may replace it, and a hand-out does not show it.
    """


def _normalised(typed: str) -> str:
    """Return a name in capitals, with no spaces or dashes, X for × and a decimal point."""
    return "".join(typed[:_LONGEST].upper().translate(_SPELLING).split())


def family_of(typed: str) -> str | None:
    """Return the family that a word such as "he-b" names, or None."""
    family = _SYNONYMS.get(_normalised(typed), _normalised(typed))
    return family if family in FAMILIES else None


def parts_of_name(typed: str) -> tuple[str, int, float | None] | None:
    """Return the family, size and weight in "HE 200 B" or "W14×48", whether or not it exists."""
    match = _NAME.fullmatch(_normalised(typed))
    family = match and family_of(match[1] + (match[4] or ""))
    if not match or not family:
        return None
    return family, int(match[2]), float(match[3]) if match[3] else None


def spellings(name: str) -> list[str]:
    """Return the usual ways to type a profile's name, letter case aside."""
    if (parts := parts_of_name(name)) is None:
        return [name]
    family, size, weight = parts
    words = [family, *(word for word, meant in _SYNONYMS.items() if meant == family)]
    sizes = [str(size)]
    if weight is not None:
        weights = dict.fromkeys([f"{weight:g}", f"{weight:g}".replace(".", ",")])
        sizes = [f"{size}{by}{text}" for text in weights for by in ("x", " x ", "×", " × ")]
    gaps, series_last = (" ", "", "-"), []
    if family.startswith("HE"):
        words += [f"HE-{family[2]}", f"HE {family[2]}"]
        series_last = [f"HE{one}{size}{other}{family[2]}" for one in gaps for other in gaps]
    return [word + gap + text for word in words for text in sizes for gap in gaps] + series_last


def with_profile_key(keys: dict[str, Any]) -> dict[str, Any]:
    """Return a section's keys, with `shape: IPE 300` or a lone `profile` written out in full."""
    shape = keys.get("shape")
    if "profile" in keys:
        return {"shape": "profile"} | keys
    if isinstance(shape, str) and parts_of_name(shape):
        return keys | {"shape": "profile", "profile": shape}
    return keys
