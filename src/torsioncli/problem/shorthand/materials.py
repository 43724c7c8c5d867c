"""Properties typed outside a named material: at the top of the file, or under no name."""

from torsioncli.problem.reading.misplaced import MATERIAL_KEYS, names_of
from torsioncli.problem.shorthand.tree import Node, Scope


def rewrite(scope: Scope) -> None:
    name_a_lone_material(scope.node)
    # Materials are replaced whole, so a case that changed one property would lose the others.
    if not any(map(has_materials, scope.others)):
        gather_from_the_top(scope.node)


def has_materials(node: Node) -> bool:
    return node.has("materials", "material", *MATERIAL_KEYS)


def name_a_lone_material(node: Node) -> None:
    """Put properties that stand directly under `materials` in a material of their own."""
    if node.child("material").entries:
        node.rekey(node.keys_for(("material",)), "materials")
    named = node.child("materials")
    if named.has(*MATERIAL_KEYS) and not any(entry.entries for entry in named.entries.values()):
        name = named.take(named.keys_for(("name",))).child("name").text or "material"
        named.value = {name: Node(named.value, named.origin)}


def gather_from_the_top(node: Node) -> None:
    """Give the properties at the top of a file to every material."""
    keys = node.keys_for(MATERIAL_KEYS)
    if not keys:
        return
    if not node.has("materials"):
        name = node.child("material").text or "material"
        if node.child("material").text:
            node.take(node.keys_for(("material",)))
        origin = node.entries[keys[0]].origin
        node.put("materials", Node({name: node.take(keys)}, origin))
        return
    named = list(node.child("materials").entries.values())
    for key in keys:
        if named and all(
            material.entries and not material.has(*names_of(key)) for material in named
        ):
            value = node.entries.pop(key)
            for material in named:
                material.entries[key] = value
