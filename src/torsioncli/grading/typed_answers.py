"""The value in what a student typed, such as 'Ma = 3,472' or '52 MPa (compression) at B'."""

import re
from functools import lru_cache
from typing import NamedTuple

NO_ANSWER = ("-", "–", "—")

_ROUGHLY = r"(?:ap+rox(?:imately|imadamente|\.)?|about|unos|[≈≃≅~∼])"
_BEFORE = re.compile(
    rf"(?:\|?[^\W\d][\w ,'′]{{0,40}}(?:\([^()=]*\))?\|? ?[=:≈≃≅]|=)? ?"
    rf"(?:[-−+*/·×^().,0-9 ]{{1,80}}= ?)*{_ROUGHLY}? ?",  # and any arithmetic that leads to it
    re.IGNORECASE,
)
_PLACE = r"(?:at|en) x ?= ?[0-9.,]+ ?\w{0,4}|(?-i:(?:at|en) [A-Z]{1,2}|in [A-Z]{2})"
_LEAD = r"(?:(?:in|to the|a la|hacia(?: la)?|para|[ae]n?|de) )?(?:(?:el )?sentido )?"
_WORDS = {
    "compression": r"compress?i[oó]n|compressive|compressed|comprimid[oa]|(?<=\()C(?=\))",
    "tension": r"tensi[oó]n|tensile|tracci[oó]n|traccionad[oa]|(?<=\()T(?=\))",
    "shorter": r"shortening|shorter|contraction|acortamiento|se acorta",
    "longer": r"lengthening|longer|elongation|extension|alargamiento|se alarga",
    "down": r"down(?:wards?)?|abajo|baja|descendente",
    "up": r"up(?:wards?)?|arriba|sube|ascendente",
    "left": r"left(?:wards?)?|izquierda",
    "right": r"right(?:wards?)?|derecha",
    "counterclockwise": r"(?:counter|anti)[- ]?clockwise|ccw|acw|anti[- ]?horari[oa]",
    "clockwise": r"clockwise|cw|horari[oa]",
    "sagging": r"sagging",
    "hogging": r"hogging",
}
_ARROWS = dict(
    zip(
        "↓⬇↑⬆←→↺⟲↻⟳",
        "down down up up left right counterclockwise counterclockwise clockwise clockwise".split(),  # noqa: SIM905
        strict=True,
    )
)
_ARROW = f"(?P<arrow>[{''.join(_ARROWS)}])\ufe0f?"
_DIRECTION = (
    _LEAD + "(?:" + "|".join(f"(?P<{name}>{words})" for name, words in _WORDS.items()) + ")"
)
_AFTER = re.compile(
    rf",? ?\(?(?:{_ROUGHLY}|{_ARROW}|(?<=[ (])(?:{_PLACE}|{_DIRECTION}))\)?\.?$", re.IGNORECASE
)
# Before its value, 'tensión' is any stress, 'elongation' has a sign, and 'left' names an end.
_DIRECTION_FIRST = re.compile(
    rf"(?!tensi[oó]n|elongation|alargamiento|extension|left|right|izquierda|derecha|→)"
    rf"(?:{_ARROW}|{_DIRECTION}\b)[ ,:=]*(?:(?:of|de) )?(?=[-−+≈~]? ?[0-9.])",
    re.IGNORECASE,
)
# 34'79 is a Spanish decimal, but 5'6 may be feet and inches.
_RAISED_COMMA = re.compile(r"(?<=[0-9])['’´](?=[0-9])(?!1?[0-9] ?(?:$|[\"”]|in|pulg|[0-9]/))")
_LONGEST = 200


class TypedAnswer(NamedTuple):
    value: str
    directions: tuple[str, ...] = ()  # those said in words, such as down or compression


def _direction_in(words: re.Match[str]) -> list[str]:
    return [_ARROWS[words["arrow"]]] if words["arrow"] else [d for d in _WORDS if words[d]]


@lru_cache(maxsize=4096)
def split_answer(text: str) -> TypedAnswer:
    """Split an answer into its value and its directions. A dash is no answer."""
    if text in NO_ANSWER:
        return TypedAnswer("")
    value, directions = text, list[str]()
    while len(text) <= _LONGEST and (words := _AFTER.search(value)):
        value = value[: words.start()].rstrip()
        directions += _direction_in(words)
    if words := _DIRECTION_FIRST.match(value):
        value = value[words.end() :]
        directions += _direction_in(words)
    before = _BEFORE.match(value)
    value = _RAISED_COMMA.sub(",", value[before.end() if before else 0 :].strip())
    return TypedAnswer(value or text, tuple(directions))
