"""The rolled profile that an answer names, as in 'Un IPE 160 (W = 109 cm³)' or just '160'."""

import re
from collections.abc import Iterable

from torsioncli.sections.profile_name import family_of, parts_of_name
from torsioncli.sections.profiles import Profile, profile_named

_SIZE = r"[0-9]+(?: ?[x×*] ?[0-9]+(?:[.,][0-9]+)?)?"
_NAME = re.compile(rf"\b(?:HE[- ]?[ABM]|[A-Z]{{1,4}})[- _–]*{_SIZE}(?:[- ]?[ABM]\b)?", re.I)
_SIZE_ALONE = re.compile(rf"[^0-9]*?({_SIZE})(?: ?mm)?(?: ?([A-Z]{{3}}))?\.?", re.IGNORECASE)
_SIZE_AGAIN = re.compile(r"(?:\b(?:or|o|u|and|y)\b|/) ?(?:(?:el|un|an?) )?[0-9]+(?![0-9.,]| ?\w)")
_FILLER = re.compile(r"\b(?:an?|the|un|el|de|del|perfil|profile|section|secci[oó]n)\b|\W", re.I)
_LONGEST = 200


def profile_in(text: str, choices: Iterable[str]) -> Profile | None:
    """Find the one profile named. A size alone is of the families or profiles in `choices`."""
    if len(text) > _LONGEST or _SIZE_AGAIN.search(text):  # as in 'IPE 160 or 180'
        return None
    names = [name for name in _NAME.findall(text) if _is_a_name(name)]
    if names:
        found = set(map(profile_named, names))
    elif (alone := _SIZE_ALONE.fullmatch(text)) and not _FILLER.sub("", text[: alone.start(1)]):
        families = [alone[2]] if alone[2] else map(_family, choices)
        found = {profile_named(f"{family} {alone[1]}") for family in families} - {None}
    else:
        return profile_named(text)
    return found.pop() if len(found) == 1 else None


def _is_a_name(text: str) -> bool:
    """Tell whether the text names a profile. W 109, with no weight, is a section modulus."""
    parts = parts_of_name(text)
    return parts is not None and (len(parts[0]) > 1 or parts[2] is not None)


def _family(choice: str) -> str | None:
    parts = parts_of_name(choice)
    return parts[0] if parts else family_of(choice)
