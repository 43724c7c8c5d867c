"""Other layouts of a frame's keys: those of a member, and `barras` or `members` for its bars."""

import re
import sys

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand import Shorthand, containers, queries
from torsioncli.problem.shorthand import outline as common_outline
from torsioncli.problem.shorthand.outline import name_the_lists
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.topics.member.shorthand import lists, loads, materials, sections, supports

BARS_OR_SEGMENTS = "barras members"
_TWO_POINTS = re.compile(r"([A-Z][0-9]*)-?([A-Z][0-9]*)")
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
    """Rewrite points and members. `barras` are bars where there is no segment or fixed support."""
    node, related = scope.node, (scope.node, *scope.others)
    name_the_lists(node, _SINGULARS)
    node.rename({"hinges": "hinge rótula"})
    if not any(other.has("segments") or _has_a_fixed_support(other) for other in related):
        node.rename({"bars": BARS_OR_SEGMENTS})
    _points(node.child("points"))
    for key in ("segments", "bars"):
        _members(node.child(key))


def _points(points: Node) -> None:
    """Rewrite a list of points as a mapping, and `{x: 1, y: 2}` as a list."""
    if points.items and all(len(item.entries) == 1 for item in points.items):
        named = {name: at for item in points.items for name, at in item.entries.items()}
        points.value = named if len(named) == len(points.items) else points.value
    for point in points.entries.values():
        axes = {axis.lower(): node for axis, node in point.entries.items()}
        if len(axes) == len(point.entries) and axes.keys() in ({"x", "y"}, {"x", "y", "z"}):
            point.value = [axes[axis] for axis in sorted(axes)]


def _members(members: Node) -> None:
    """Rewrite `[A, B]`, and `AB: {area: 2 cm^2}`, with `from` and `to`."""
    if members.entries and all(map(_TWO_POINTS.fullmatch, members.entries)):
        members.value = [Node({label: e}, e.origin) for label, e in members.entries.items()]
    for item in members.items:
        if len(item.items) == 2 and all(end.text for end in item.items):
            item.value = dict(zip(("from", "to"), item.items, strict=True))
        elif len(item.entries) == 1:
            ((label, entry),) = item.entries.items()
            if (ends := _TWO_POINTS.fullmatch(label)) and entry.entries:
                points = {"from": Node(ends[1], entry.origin), "to": Node(ends[2], entry.origin)}
                item.value = item.value if entry.has("from", "to") else points | entry.entries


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
