"""Properties typed outside a named material: in a segment, or at the top of the file."""

from torsioncli.problem.reading.misplaced import ANY_ALLOWABLE, MATERIAL_KEYS
from torsioncli.problem.shorthand.tree import Node, Scope, bars_of, is_rigid, names_of

# With any of these, an allowable stress may be one in shear.
_SHEARING = "torques torque power gears couplings offset twist helix bolts keys shear shear_xz"


def rewrite(scope: Scope) -> None:
    node = scope.node
    if scope.words.isdisjoint(_SHEARING.split()):
        outer = [node.child(key) for key in ("materials", "material")]
        inner = [entry for own in outer for entry in own.entries.values()]
        for holder in (node, *outer, *inner, *bars_of(node)):
            holder.rename({"sigma_adm": ANY_ALLOWABLE})
    if node.child("material").entries:
        node.rekey(node.keys_for(("material",)), "materials")
    named = node.child("materials")
    if named.has(*MATERIAL_KEYS) and not any(own.entries for own in named.entries.values()):
        name = named.take(named.keys_for(("name",))).child("name").text or "material"
        named.value = {name: Node(named.value, named.origin)}
    # Materials are replaced whole, so a case that changed one property would lose the others.
    if not any(map(_says_anything, scope.others)):
        _from_bars(scope)
        _from_the_top(scope)


def _says_anything(node: Node) -> bool:
    return node.has("materials", "material", *MATERIAL_KEYS) or any(map(_has_own, bars_of(node)))


def _has_own(bar: Node) -> bool:
    return bar.has(*MATERIAL_KEYS) or bool(bar.child("material").entries)


def _from_bars(scope: Scope) -> None:
    """Only if every bar has its own, as a lone material would pass to one that has none."""
    node = scope.node
    bars = [bar for bar in bars_of(node) if not is_rigid(bar)]
    if not bars or not all(map(_has_own, bars)) or node.has("materials", "material"):
        return
    if any(map(bars_of, scope.others)):
        return
    readings = list(map(_own_material, bars))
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


def _own_material(bar: Node) -> tuple[str, Node]:
    """Its name, if it has one, and its properties."""
    typed = bar.child("material")
    if typed.entries:
        own = {key: value for key, value in typed.entries.items() if "name" not in names_of(key)}
        return typed.child("name").text, Node(own, typed.origin)
    return typed.text, Node({k: bar.entries[k] for k in bar.keys_for(MATERIAL_KEYS)}, bar.origin)


def _from_the_top(scope: Scope) -> None:
    """They hold for every material. Beside bolts or keys, an allowable stress may be theirs."""
    node, keys = scope.node, scope.node.keys_for(MATERIAL_KEYS)
    if not keys or ({"bolts", "keys"} & scope.words and node.has("tau_adm", "sigma_adm")):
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
        if named and all(own.entries and not own.has(*names_of(key)) for own in named):
            value = node.entries.pop(key)
            for own in named:
                own.entries[key] = value
