"""The rewriting of a list that was typed in place of a mapping."""

from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.sections.profile_name import parts_of_name


def rewrite(scope: Scope) -> None:
    by_name(scope.node.child("materials"))
    for name in ("given", "symbols", "limits", "answers"):
        as_mapping(scope.node.child(name))


def by_name(named: Node) -> None:
    """Rewrite a list of materials or of sections as a mapping by name."""
    key_by(named, "name")
    # The sizes in `[{D: 6 cm}, {d: 4 cm}]` are those of two sections.
    texts = (entry.text for item in named.items for entry in item.entries.values() if entry.text)
    if len(named.items) == 1 or all(map(parts_of_name, texts)):
        as_mapping(named)


def key_by(node: Node, key: str, words: str = "") -> None:
    """Rewrite `[{name: steel, G: 80 GPa}]` as `{steel: {G: 80 GPa}}`."""
    items = node.items or [node]
    typed = [item.keys_for((key,)) or item.among(words) for item in items]
    if any(len(keys) != 1 for keys in typed):
        return
    labels = [item.entries[keys[0]].text for item, keys in zip(items, typed, strict=True)]
    # A support at a point named X is no such entry.
    if all(labels) and len(set(labels)) == len(labels) and (node.items or node.has("type")):
        node.value = {
            label: Node({k: v for k, v in item.entries.items() if k not in keys}, item.origin)
            for label, item, keys in zip(labels, items, typed, strict=True)
        }


def as_mapping(node: Node) -> None:
    """Rewrite a list of `key: value` as one mapping."""
    merged = {key: value for item in node.items for key, value in item.entries.items()}
    is_whole = len(merged) == sum(len(item.entries) for item in node.items)
    if merged and is_whole and all(item.entries for item in node.items):
        node.value = merged
