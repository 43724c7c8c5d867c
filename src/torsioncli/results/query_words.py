"""A query that the program offers, in the language in which the user writes queries."""

import re

from torsioncli.messages.catalogue import current_language
from torsioncli.results.registry import Queries
from torsioncli.results.solved_case import SolvedCase

_NAME = re.compile(r"\w+(?= ?\()")


def _in_spanish(query: str, queries: Queries) -> str:
    if current_language() != "es":
        return query
    entries = queries.entries
    return _NAME.sub(
        lambda name: entries[name[0]].spanish if name[0] in entries else name[0], query
    )


def like_the_answer(query: str, expression: str, queries: Queries) -> str:
    names = _NAME.findall(expression)
    is_spanish = any(queries.known(name) and not queries.in_english(name) for name in names)
    return _in_spanish(query, queries) if is_spanish else query


def like_the_file(query: str, solved: SolvedCase) -> str:
    problem = solved.statement.problem
    return (
        _in_spanish(query, solved.queries) if problem and problem.document.spanish_keys else query
    )
