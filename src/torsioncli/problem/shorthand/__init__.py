"""Other layouts of a problem, rewritten as the standard one where they have only one reading.

It is imported only for a file that is not in the standard layout. What it cannot rewrite is left
as it is, for validation to report.
"""

from torsioncli.problem.reading.document import Document
from torsioncli.problem.shorthand import containers, materials, outline, queries
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.topics.member.shorthand import loads, sections, supports

# The second stage asks what loads the problem has, so they must have their standard words by then.
_STAGES = ((outline, containers, sections, loads), (materials, supports, queries))


def rewrite(document: Document, *, queries_only: bool) -> bool:
    """Whether anything was rewritten. Faults still point at what was typed."""
    root = Node.of(document.data)
    cases = [case for case in root.child("cases").entries.values() if case.entries]
    for stage in [(queries,)] if queries_only else _STAGES:
        words = root.words()
        for step in stage:
            for node in (root, *cases):
                step.rewrite(Scope(node, root, cases, words))
    data = root.plain()
    if data == document.data:
        return False
    document.data, document.origin_of = data, root.origin_of
    return True
