"""The registry of the functions that an expression may call.

Every module of this package that has `ENTRIES` adds them, under its `HEADING` in the docs.
"""

from collections.abc import Collection
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from torsioncli.mechanics.actions import ACTIONS, AXIAL, TORSION, Action
from torsioncli.messages import Refusal, suggestion, tr
from torsioncli.messages.suggestions import bare, did_you_mean
from torsioncli.messages.synonyms import accepted, hint_for
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node, walk
from torsioncli.topics.member.queries.entry import Listed, Query


def _topics() -> dict[str, list[Query]]:
    """The entries under each heading, in the order of the actions."""
    topics: dict[str, list[Query]] = {}
    for found in iter_modules(__path__):
        module = import_module(f"{__name__}.{found.name}")
        if hasattr(module, "ENTRIES"):
            topics.setdefault(module.HEADING, []).extend(module.ENTRIES)
    return dict(sorted(topics.items(), key=lambda pair: (*ACTIONS, None).index(pair[1][0].action)))


TOPICS = _topics()
QUERIES = {query.name: query for queries in TOPICS.values() for query in queries}

_SPELLINGS = {name.casefold().replace("_", ""): name for name in QUERIES}
_ANY_STRESS = (
    "tension",
    "tensionmax",
    "tensionmaxima",
    "esfuerzo",
    "esfuerzomax",
    "esfuerzomaximo",
)
_GREEK = str.maketrans({"τ": "tau", "σ": "sigma", "γ": "gamma", "_": ""})


def known_query(typed: str, actions: Collection[Action] = ACTIONS) -> str | None:
    """The query that a name stands for, in any letter case and in either language.

    What `giro` and `reacción` are depends on the actions of the problem.
    """
    if name := _SPELLINGS.get(typed.casefold().translate(_GREEK)):
        return name
    if TORSION not in actions and bare(typed) == "giro":
        return "slope"
    if TORSION not in actions and bare(typed) == "reaccion":
        return "reaction_axial" if list(actions) == [AXIAL] else "reaction_force"
    return accepted(typed, QUERIES) or _in_spanish(typed)


def is_english(typed: str) -> bool:
    return typed.casefold().translate(_GREEK) in _SPELLINGS


def _in_spanish(typed: str) -> str | None:
    from torsioncli.messages.spanish import plain

    return _spanish_names().get(plain(typed).translate(_GREEK))


@cache
def _spanish_names() -> dict[str, str]:
    from torsioncli.messages.spanish import plain

    return {plain(query.spanish): name for name, query in QUERIES.items()}


def query_hint(typed: str) -> str:
    """A sentence to append to a message on an unknown query, or nothing."""
    if bare(typed) in _ANY_STRESS:
        return " " + tr(
            "'tensión' may be any stress: write tau_max for the shear stress, sigma_max for the"
            " normal stress, or tracción for the largest tensile one."
        )
    spanish = (query.spanish for query in QUERIES.values())
    return hint_for(typed, QUERIES) or suggestion(typed, spanish)


def query_name(typed: str, actions: Collection[Action] = ACTIONS) -> str:
    """The same as `known_query`, or a refusal."""
    name = known_query(typed, actions)
    if name is None:
        hint = query_hint(typed)
        raise Refusal(tr("Unknown query '{name}'.", name=typed) + hint, culprit=typed)
    return name


def queries_in(expression: Node) -> list[Query]:
    """The known queries that an expression calls."""
    names = (known_query(part.name) for part in walk(expression) if isinstance(part, Call))
    return [QUERIES[name] for name in names if name]


def listed_in(output: Listed, actions: Collection[Action]) -> list[Query]:
    """The queries that an output gives unasked, where these actions are present."""
    is_combined = TORSION in actions and len(actions) > 1
    return [
        query
        for query in QUERIES.values()
        if output in query.listed and (query.arises_from(actions) if query.action else is_combined)
    ]


def sign_matters(expression: Node) -> bool:
    return any(query.sign_matters for query in queries_in(expression))


def namesake_hint(expression: Node, value: Quantity, actions: Collection[Action] = ACTIONS) -> str:
    """A sentence to append, where a value fits a namesake of the query that it was put to."""
    calls = [part for part in walk(expression) if isinstance(part, Call)]
    if len(calls) != 1 or value.bare:
        return ""
    namesakes = QUERIES[query_name(calls[0].name, actions)].namesakes
    for name in sorted(namesakes, key=lambda own: not QUERIES[own].arises_from(actions)):
        if QUERIES[name].kind.dimension == value.dimension:
            return did_you_mean(f"{name}({calls[0].arguments})")
    return ""
