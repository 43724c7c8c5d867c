"""Other layouts of a frame's keys: those of a member, and `barras` or `members` for its bars."""

import sys

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand import Shorthand, containers, queries
from torsioncli.problem.shorthand import outline as common_outline
from torsioncli.problem.shorthand.outline import name_the_lists
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.topics.member.shorthand import lists, loads, materials, sections, supports

BARS_OR_SEGMENTS = "barras members"
_SINGULARS = {
    "segments": "segment tramo",
    "bars": "bar biela",
    "supports": "support apoyo vínculo",
    "torques": "torque torsor",
    "forces": "force fuerza carga",
    "moments": "moment momento",
    "rods": "rod tirante tensor",
}


def rewrite(scope: Scope) -> None:
    """Read `barras` as bars where there are no segments and no fixed support."""
    node, related = scope.node, (scope.node, *scope.others)
    name_the_lists(node, _SINGULARS)
    node.rename({"hinges": "hinge rótula"})
    if not any(other.has("segments") or _has_a_fixed_support(other) for other in related):
        node.rename({"bars": BARS_OR_SEGMENTS})


def _has_a_fixed_support(node: Node) -> bool:
    held = node.child("supports")
    kinds = (
        entry.child("type").text or entry.text for entry in (*held.entries.values(), *held.items)
    )
    return any({"fixed", "guided"} & names_of(word) for kind in kinds for word in kind.split())


class FrameShorthand(Shorthand):
    stages = (
        (sys.modules[__name__], common_outline, lists, containers, sections, loads),
        (materials, supports, queries),
    )
