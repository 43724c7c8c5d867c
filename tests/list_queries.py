"""The list in docs/queries.md, from the registry. Run this file to rewrite it."""

import textwrap
from itertools import groupby
from pathlib import Path

from torsioncli.problem.topic import topic_names
from torsioncli.results.registry import queries_of
from torsioncli.topics.member.queries import BY_HEADING, QUERIES
from torsioncli.topics.member.results.question import VARIANTS

PAGE = Path(__file__).parents[1] / "docs" / "queries.md"
MARKER = "<!-- The rest is written by tests/list_queries.py. -->\n"


def is_variant(name):
    """Tell whether it is another plane of a query. `reaction_resultant` is not one of a torque."""
    is_global = QUERIES.get(name) in BY_HEADING["The global axes"]
    return name in QUERIES and name.rpartition("_")[2] in VARIANTS and not is_global


def call(name, form):
    """`moment_xz(W)` is written `moment(W, xz)`."""
    base, _, last = name.rpartition("_")
    return f"`{base}({form}, {last})`" if is_variant(name) else f"`{name}({form})`"


def tables(by_heading):
    lines = []
    for heading, queries in by_heading.items():
        lines += ["", f"## {heading}", "", "| query | result |", "|---|---|"]
        for meaning, alike in groupby(queries, lambda query: query.meaning):
            calls = (call(query.name, form) for query in alike for form in query.arguments)
            lines.append(f"| {', '.join(calls)} | {meaning} |")
    return lines


def of_other_topics():
    """A heading that two topics share is listed once, as the first has it."""
    by_heading = {}
    for topic in topic_names()[1:]:
        for heading, queries in queries_of(topic).by_heading.items():
            by_heading.setdefault(heading, queries)
    return by_heading


def page_with_list():
    lines = tables(BY_HEADING)
    joined = (f"`{name}()`" for name in QUERIES if is_variant(name))
    sentence = f"A last `xz` or `resultant` may also be joined to the name: {', '.join(joined)}."
    lines += ["", textwrap.fill(sentence, 110), *tables(of_other_topics())]
    introduction = PAGE.read_text(encoding="utf-8").partition(MARKER)[0]
    return introduction + MARKER + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page_with_list(), encoding="utf-8", newline="\n")
