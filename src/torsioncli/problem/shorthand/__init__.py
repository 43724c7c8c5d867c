"""Other layouts of a problem, rewritten as the standard one where they have only one reading.

It is imported only for a file that is not in the standard layout. What it cannot rewrite is left
as it is, for validation to report.
"""

from types import ModuleType
from typing import ClassVar

from torsioncli.problem.reading.document import Document
from torsioncli.problem.shorthand import containers, materials, outline, queries
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.problem.topic import TopicPart


class Shorthand(TopicPart):
    """The modules whose `rewrite` a topic's files go through, stage by stage."""

    module = "shorthand"
    stages: ClassVar[tuple[tuple[ModuleType, ...], ...]] = (
        (outline, containers),
        (materials, queries),
    )


def rewrite(document: Document, topic: str, *, queries_only: bool) -> bool:
    """Rewrite a document, and return whether it changed. Faults still point at what was typed."""
    root = Node.of(document.data)
    cases = [case for case in root.child("cases").entries.values() if case.entries]
    for stage in [(queries,)] if queries_only else Shorthand.of(topic).stages:
        words = root.words()
        for step in stage:
            for node in (root, *cases):
                step.rewrite(Scope(node, root, cases, words))
    data = root.plain()
    if data == document.data:
        return False
    document.data, document.origin_of = data, root.origin_of
    return True
