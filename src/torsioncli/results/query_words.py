"""A query that the program offers, in the language in which the user writes queries."""

import re

from torsioncli.messages import current_language
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.queries import QUERIES, is_english, known_query

_NAME = re.compile(r"\w+(?= ?\()")


def _in_spanish(query: str) -> str:
    if current_language() != "es":
        return query
    return _NAME.sub(
        lambda name: QUERIES[name[0]].spanish if name[0] in QUERIES else name[0], query
    )


def like_the_answer(query: str, expression: str) -> str:
    is_spanish = any(
        known_query(name) and not is_english(name) for name in _NAME.findall(expression)
    )
    return _in_spanish(query) if is_spanish else query


def like_the_file(query: str, solved: SolvedCase) -> str:
    problem = solved.statement.problem
    return _in_spanish(query) if problem and problem.document.spanish_keys else query
