"""Other words for a member's keys at the top of a file, and keys that stand one level off."""

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.outline import name_the_lists
from torsioncli.problem.shorthand.tree import Node, Scope

_MEMBER = "shaft beam bar member eje árbol viga barra"
_SINGULARS = {
    "segments": "segment spans bars members tramo barras",
    "supports": "support apoyo vínculo",
    "torques": "torque torsor par_torsor momento_torsor",
    "forces": "force fuerza carga",
    "moments": "moment momento",
    "gears": "gear engranaje",
    "rods": "rod tirante tensor",
    "bolts": "bolt perno",
    "keys": "key chaveta",
    "couplings": "coupling acoplamiento",
}
_BEFORE = "initial_temperature temperatura_inicial"
_AFTER = "final_temperature temperatura_final"


def rewrite(scope: Scope) -> None:
    node = scope.node
    if len(members := node.among(_MEMBER)) == 1:  # the sizes of two must not be pooled
        _open_member(scope, members[0])
    name_the_lists(node, _SINGULARS)
    node.rename({"hinges": "hinge rótula", "speed": "frequency frecuencia"})
    if (rpm := node.child("rpm")).text:
        rpm.value = rpm.text + (" rpm" if rpm.text[-1].isdigit() else "")
        node.rename({"speed": "rpm"})
    _subtract_temperatures(node)


def _open_member(scope: Scope, key: str) -> None:
    """Unwrap `shaft:`, which lists the segments or holds what they all share."""
    node, member = scope.node, scope.node.entries[key]
    if member.items:
        node.rekey([key], "segments")
    elif any(case.has("rods") or case.among(_SINGULARS["rods"]) for case in (node, *scope.others)):
        return  # they would share it too
    elif member.entries and not any(node.keys_for(names_of(word)) for word in member.entries):
        node.entries.update(node.entries.pop(key).entries)


def _subtract_temperatures(node: Node) -> None:
    keys = node.among(_AFTER) + node.among(_BEFORE)
    if len(keys) == 2 and len(node.among(_AFTER)) == 1 and not node.has("temperature_change"):
        after, before = (node.entries.pop(key) for key in keys)
        node.put("temperature_change", Node(f"({after.text}) - ({before.text})", after.origin))
