"""The segments and the rods of a file, as typed."""

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.tree import Node


def bars_of(node: Node) -> list[Node]:
    """The segments and the rods, and the bars of a frame."""
    bars = (bar for key in ("segments", "bars", "rods") for bar in node.child(key).items)
    return [bar for bar in bars if isinstance(bar.value, dict)]


def is_rigid(bar: Node) -> bool:
    return "true" in names_of(bar.child("rigid").text)
