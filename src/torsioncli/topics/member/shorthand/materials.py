"""Properties typed in a segment or a rod, and an allowable stress that is not named."""

from torsioncli.problem.reading.misplaced import ANY_ALLOWABLE, MATERIAL_KEYS, names_of
from torsioncli.problem.shorthand.materials import (
    gather_from_the_top,
    has_materials,
    name_a_lone_material,
)
from torsioncli.problem.shorthand.tree import Node, Scope
from torsioncli.topics.member.shorthand.bars import bars_of, is_rigid

# With any of these, an allowable stress may be one in shear.
_SHEARING = "torques torque power gears couplings offset twist helix bolts keys shear shear_xz"


def rewrite(scope: Scope) -> None:
    node = scope.node
    if scope.words.isdisjoint(_SHEARING.split()):
        outer = [node.child(key) for key in ("materials", "material")]
        inner = [entry for holder in outer for entry in holder.entries.values()]
        for holder in (node, *outer, *inner, *bars_of(node)):
            holder.rename({"sigma_adm": ANY_ALLOWABLE})
    name_a_lone_material(node)
    if any(
        has_materials(other) or any(map(_has_properties, bars_of(other))) for other in scope.others
    ):
        return  # a case replaces the materials whole
    _from_bars(scope)
    # Beside bolts or keys, an allowable stress may be theirs.
    if not ({"bolts", "keys"} & scope.words and node.has("tau_adm", "sigma_adm")):
        gather_from_the_top(node)


def _has_properties(bar: Node) -> bool:
    return bar.has(*MATERIAL_KEYS) or bool(bar.child("material").entries)


def _from_bars(scope: Scope) -> None:
    """Name the bars' materials, if every bar has one: a lone one would pass to the rest."""
    node = scope.node
    bars = [bar for bar in bars_of(node) if not is_rigid(bar)]
    if not bars or not all(map(_has_properties, bars)) or node.has("materials", "material"):
        return
    if any(map(bars_of, scope.others)):
        return
    readings = list(map(_typed_material, bars))
    by_name: dict[str, Node] = {}
    numbers: dict[str, int] = {}
    names = []
    for name, material in readings:
        if not name:
            number = numbers.setdefault(repr(material.plain()), len(numbers) + 1)
            name = f"material_{number}"
        if by_name.setdefault(name, material).plain() != material.plain():
            return
        names.append(name)
    if list(by_name) == ["material_1"]:
        by_name, names = {"material": by_name["material_1"]}, ["material"] * len(bars)
    for bar, name in zip(bars, names, strict=True):
        if not bar.child("material").entries:
            bar.take(bar.keys_for(MATERIAL_KEYS))
        bar.put("material", Node(name, bar.origin))
    node.put("materials", Node(by_name, node.origin))


def _typed_material(bar: Node) -> tuple[str, Node]:
    """Return the name of a bar's material, if it has one, and its properties."""
    typed = bar.child("material")
    if typed.entries:
        properties = {
            key: value for key, value in typed.entries.items() if "name" not in names_of(key)
        }
        return typed.child("name").text, Node(properties, typed.origin)
    return typed.text, Node({k: bar.entries[k] for k in bar.keys_for(MATERIAL_KEYS)}, bar.origin)
