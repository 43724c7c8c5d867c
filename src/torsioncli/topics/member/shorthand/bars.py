"""The segments and the rods of a file, as typed."""

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.tree import Node


def bars_of(node: Node) -> list[Node]:
    """The segments and the rods."""
    bars = (*node.child("segments").items, *node.child("rods").items)
    return [bar for bar in bars if isinstance(bar.value, dict)]


def is_rigid(bar: Node) -> bool:
    return "true" in names_of(bar.child("rigid").text)
