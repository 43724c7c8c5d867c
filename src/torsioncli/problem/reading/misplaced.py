"""Keys that are often typed where they do not belong, and the hint that says where they go."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from torsioncli.messages import KeyPath, tr
from torsioncli.messages.suggestions import bare, folded
from torsioncli.messages.synonyms import meanings
from torsioncli.messages.unmodelled import not_modelled
from torsioncli.problem.keys import CaseKeys, MaterialKeys, ProblemFile
from torsioncli.problem.topic import DEFAULT_TOPIC, TopicPart, topic_names

MATERIAL_KEYS = frozenset(map(folded, MaterialKeys.model_fields))
ANY_ALLOWABLE = (
    "allowable allowable_stress working_stress tensión_admisible esfuerzo_admisible"
    " esfuerzo_permisible tensión_de_trabajo"
)
IN_AN_ANGLE_UNIT = re.compile(r" (?:in|en) (?:deg|degrees|grados|rad|radians|radianes)$")
_PROSE = re.compile(r"^[^\W\d]\w*(?: \w|,)|\)(?:, ?[^\W\d]| in | en )")


def has_loose_queries(keys: ProblemFile) -> bool:
    """Return whether it asks for a bare name that is no given, or for words or queries in a row."""
    scopes = (keys, *keys.cases.values())
    givens = {name for scope in scopes for name in (*scope.given, *scope.symbols)}
    return any(
        (text.isidentifier() and text not in givens) or _PROSE.search(text)
        for scope in scopes
        for text in (*scope.find, *scope.limits, *scope.answers)
    )


@lru_cache(maxsize=1024)
def names_of(word: str) -> frozenset[str]:
    """Return the keys and keywords that a word is accepted for, in small letters."""
    return frozenset(map(folded, (word, *meanings(word))))


class UnknownKey(NamedTuple):
    path: KeyPath
    holder: list[str]  # the keys above it, within its case
    key: str
    entry: str  # with its value, as in `G: 80 GPa`
    siblings: dict[str, Any]


class Hints(TopicPart):
    """A topic's hints on an unknown key, which come before those on the common keys."""

    module = "hints"

    @staticmethod
    def sentence(unknown: UnknownKey) -> str:
        """Return a sentence to append to the message, or nothing."""
        return ""

    @staticmethod
    def on_missing_keys(path: KeyPath) -> str:
        """Return a sentence to append where keys were expected and a value was found."""
        return ""


def material_hint(entry: str) -> str:
    return " " + tr(
        "It belongs to a material: write 'materials: {{steel: {{{entry}}}}}', and name it with"
        " 'material: steel' if there are several.",
        entry=entry,
    )


def _is_of_another_topic(names: frozenset[str]) -> bool:
    """Tell whether a key that this topic lacks is one of any other."""
    return any(names & CaseKeys.of(topic).model_fields.keys() for topic in topic_names())


def where_it_goes(topic: str, path: KeyPath, value: object, siblings: dict[str, Any]) -> str:
    """Return a sentence to append to a message on an unknown key, or nothing."""
    *holder, key = map(str, path[2:] if path[0] == "cases" and len(path) > 2 else path)
    names, entry = names_of(key), f"{key}: {value if isinstance(value, str) else '…'}"[:80]
    if len(holder) == 2 and (hint := not_modelled(f"{holder[0]}:{key}")):
        return hint
    if hint := Hints.of(topic).sentence(UnknownKey(path, holder, key, entry, siblings)):
        return hint
    if not holder and topic != DEFAULT_TOPIC and _is_of_another_topic(names):
        return " " + tr(
            "A file has one topic, and here it is '{topic}'. Put the other in a file of its own.",
            topic=topic,
        )
    if not holder and names & {"minimize", "maximize", "choose", "step"}:
        return " " + tr("It goes under 'design', which a case replaces whole.")
    if bare(key) in map(bare, ANY_ALLOWABLE.split()):
        return " " + tr(
            "In the material, write 'tau_adm' for a shear stress, or 'sigma_adm' for a normal one."
        )
    if not holder and names & MATERIAL_KEYS:
        return material_hint(entry)
    if "safety_factor" in names and holder[:1] == ["design"]:
        return " " + tr("It goes in the material, beside its 'sigma_yield' or 'tau_yield'.")
    if not holder and bare(key) in ("units", "unidades"):
        return " " + tr("Each value has its own unit. For those of the output, use --units.")
    if not holder and len(key) < 3 and isinstance(value, str) and not not_modelled(key):
        return " " + tr("A named value goes under 'given': 'given: {{{entry}}}'.", entry=entry)
    return ""
