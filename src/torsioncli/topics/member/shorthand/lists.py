"""A member's lists typed as a lone entry or as a mapping, and the words for their places."""

import re

from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.containers import as_mapping, by_name, key_by
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.topics.member.hints import OTHER_LOADS, SECTION_KEYS
from torsioncli.topics.member.shorthand.bars import bars_of

_POINT = re.compile(r"[A-Z][0-9']?")
_TWO_POINTS = re.compile(r"(?!OD|ID)([A-Z])-?([A-Z])")
_LAST_WORDS = re.compile(r" (?:hacia (?:la )?)?(\w{2,20})$")
_SENSES = {"up", "down", "left", "right", "clockwise", "counterclockwise"}
_PLACE = "point node x punto nudo nodo"
_LISTS: tuple[str, ...] = ("segments", "torques", "forces", "moments", "gears", "couplings", "rods")
_LISTS += ("bolts", "keys", "pins")
_POWERS = "powers potencias"


def rewrite(scope: Scope) -> None:
    node = scope.node
    if scope.is_top:
        _lists(scope)
    key_by(node.child("supports"), "at", _PLACE)
    as_mapping(node.child("supports"))
    by_name(node.child("sections"))
    if scope.is_top and node.has("length") and not node.has("segments"):
        segment = node.take(node.keys_for(("length",)))
        node.put("segments", Node([segment], segment.child("length").origin))
    for bar in bars_of(node):
        bar.rename({"length": "L l span len long"})
        name_the_ends(bar, at_points=True)
    for name in ("torques", "forces", "moments", "rods", "bolts", "keys", "pins"):
        for entry in node.child(name).items:
            entry.rename({"at": _PLACE})


def name_the_ends(entry: Node, *, at_points: bool = False) -> None:
    """Rename to 'from' and 'to'. 'de' may be a diameter, 'a' an area, and 'end' a support."""

    def typed(words: str) -> list[str]:
        texts = {key: entry.entries[key].text for key in entry.among(words)}
        return [k for k, v in texts.items() if not at_points or v.isdigit() or _POINT.fullmatch(v)]

    entry.rekey(
        typed("end fin final a" if typed("de") or entry.among("desde") else "end fin final"), "to"
    )
    entry.rekey(typed("start inicio de" if entry.has("to") else "start inicio"), "from")


def says_its_sense(load: Node) -> bool:
    """Tell whether a load's sense is typed: a book's is positive down, and ours up."""
    texts = [part.text for part in load.entries.values()]
    is_signed = any(text.startswith("-") or sense_after(text) for text in texts)
    return load.has("direction", "along") or is_signed


def sense_after(value: str) -> re.Match[str] | None:
    """The last words of `10 kN down`."""
    last = _LAST_WORDS.search(value)
    return last if last and names_of(last[1]) & _SENSES else None


def _join(node: Node, name: str, key: str) -> None:
    """Move the entries of another list to this one."""
    more, target = node.entries[key], node.child(name)
    if more.items and target.items:
        target.items.extend(node.entries.pop(key).items)
    elif more.items:
        node.rekey([key], name)


def _lists(scope: Scope) -> None:
    """Rewrite the lists of the file and of its cases."""
    joins_forces = _replaced_whole(scope, "forces", OTHER_LOADS)
    joins_powers = _replaced_whole(scope, "torques", _POWERS)
    for node in (scope.root, *scope.cases):
        for name in _LISTS:
            _as_list(node.child(name), name)
        if joins_forces:
            _other_forces(node)
        if joins_powers:
            _powers(node)


def _replaced_whole(scope: Scope, name: str, words: str) -> bool:
    """Tell whether the lists can be joined, with no case losing loads that it inherits."""
    shared, *of_cases = (
        {*map(bare, node.among(words)), *(name for _ in node.keys_for((name,)))}
        for node in (scope.root, *scope.cases)
    )
    return all(shared <= keys for keys in of_cases if keys)


def _other_forces(node: Node) -> None:
    for key in node.among(OTHER_LOADS):
        _as_list(node.entries[key], "forces")
        if all(map(says_its_sense, node.entries[key].items)):
            _join(node, "forces", key)


def _powers(node: Node) -> None:
    for key in node.among(_POWERS):
        _as_list(node.entries[key], "torques")
        for entry in node.entries[key].items:
            entry.rekey(entry.keys_for(("value",)), "power")
        _join(node, "torques", key)


def _as_list(node: Node, name: str) -> None:
    if node.entries:
        labelled = [_labelled(key, entry, name) for key, entry in node.entries.items()]
        node.value = labelled if all(labelled) else [Node(node.value, node.origin)]
        return
    for index, item in enumerate(node.items):
        if len(item.entries) == 1:
            node.items[index] = _labelled(*next(iter(item.entries.items())), name) or item


def _labelled(label: str, entry: Node, name: str) -> Node | None:
    """The entry of `B: 5 kN` or `AB: {length: 1 m}`, with the place that its label gives."""
    is_load = name in ("torques", "forces", "moments")
    if is_load and entry.text:
        entry = Node({"value": entry}, entry.origin)
    elif name == "segments" and entry.text and not names_of(label) & SECTION_KEYS:
        entry = Node({"length": entry}, entry.origin)
    if not entry.entries or entry.has("at", "from", "to") or "section" in names_of(label):
        return None
    if (is_load or name == "rods") and _POINT.fullmatch(label):
        place = {"at": label}
    elif name in ("segments", "torques", "forces") and (ends := _TWO_POINTS.fullmatch(label)):
        place = {"from": ends[1], "to": ends[2]}
    else:
        return None
    added = {key: Node(point, entry.origin) for key, point in place.items()}
    return Node(added | entry.entries, entry.origin)
