"""Other words for the keys at the top of a file, and keys that stand one level off."""

import re
from collections.abc import Mapping

from torsioncli.problem.shorthand.tree import Node, Scope, is_among

_OTHER_WORDS = {
    "given": "data givens variables parameters",
    "find": "calculate determine queries unknowns incógnitas se_pide",
}
_FREE_TEXT = "name problem exercise description nombre problema ejercicio descripción"
_TRESCA = "max_shear max_shear_stress maximum_shear maximum_shear_stress"
_EQUALS = re.compile(r"(?:^|[,;]? +|[,;])([^\W\d]\w*) *= *")


def rewrite(scope: Scope) -> None:
    node = scope.node
    name_the_lists(node, {"limits": "limit límite", "answers": "answer respuesta"})
    node.rename(_OTHER_WORDS)
    for key in node.among(_FREE_TEXT):
        if node.entries[key].text:
            node.rekey([key], "source" if node.has("title") else "title")
    # A case's own design would lose the step of the file's.
    has_design = node.has("design") or scope.root.has("design")
    if node.has("minimize", "maximize", "choose") and not has_design:
        node.put("design", node.take(node.keys_for(("minimize", "maximize", "choose", "step"))))
    node.child("design").rename({"step": "round_to increment redondeo"})
    if is_among((criterion := node.child("criterion")).text, _TRESCA):
        criterion.value = "tresca"
    given = node.child("given")
    for part in given.items or [given]:
        _read_equations(part)


def name_the_lists(node: Node, singulars: Mapping[str, str]) -> None:
    """Give each list its plural key. Over a single value, the word may be another key."""
    for name, words in singulars.items():
        if all(node.entries[key].entries or node.entries[key].items for key in node.among(words)):
            node.rename({name: words})


def _read_equations(node: Node) -> None:
    """Rewrite `d = 4 cm` as `d: 4 cm`. YAML joins several such lines into one text."""
    first, *parts = _EQUALS.split(node.text)
    pairs = dict(zip(parts[::2], parts[1::2], strict=True))
    if pairs and not first and 2 * len(pairs) == len(parts):
        node.value = {name: Node(text, node.origin) for name, text in pairs.items()}
