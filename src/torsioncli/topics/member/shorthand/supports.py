"""Free ends, and the books' longer names for supports."""

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.tree import Node, Scope, is_among

_FREE = "free free_end none libre extremo_libre"
_SIMPLE = "simple simply_supported simplemente_apoyado apoyado apoyada"
_AXIAL = {"along", "left", "right", "temperature_change", "misfit", "displacement", "x", "+x"}
_FILLERS = "support end perfect apoyo perfecto vínculo de"
_KINDS = {
    "roller": "articulado_móvil articulación_móvil primera_especie 1ra_especie 1a_especie",
    "pin": "articulado_fijo articulación_fija segunda_especie 2da_especie 2a_especie",
    "fixed": "extremo_empotrado tercera_especie 3ra_especie 3a_especie",
}


def rewrite(scope: Scope) -> None:
    supports = scope.node.child("supports")
    free = [
        point
        for point, support in supports.entries.items()
        if is_among(_kind(support).text, _FREE) and len(support.entries) < 2
    ]
    # A case that only frees a point means to keep the other supports, which it would replace.
    if (
        scope.is_top
        or supports.entries.keys() - free
        or scope.root.child("supports").entries.keys() <= set(free)
    ):
        supports.take(free)
    kinds = list(map(_kind, supports.entries.values()))
    for kind in kinds:
        kind.drop_words(_FILLERS)
        kind.value = next((k for k in _KINDS if is_among(kind.text, _KINDS[k])), kind.value)
    # Books differ on whether it holds x. Beside a 'doble' it does not; with no axial load, it is
    # all one.
    has_double = any(
        "doble" in kind.text.lower() and "pin" in names_of(kind.text) for kind in kinds
    )
    if has_double or scope.words.isdisjoint(_AXIAL):
        for kind in kinds:
            if is_among(kind.text, _SIMPLE):
                kind.value = "roller"


def _kind(support: Node) -> Node:
    return support.child("type") if support.entries else support
