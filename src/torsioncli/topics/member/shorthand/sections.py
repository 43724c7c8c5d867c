"""Sizes typed outside a section, and the books' letters for them."""

from torsioncli.problem.reading.misplaced import names_of
from torsioncli.problem.shorthand.tree import Node, Scope, is_among
from torsioncli.sections.profile_name import parts_of_name
from torsioncli.topics.member.hints import SECTION_KEYS, sizes_in_doubt
from torsioncli.topics.member.shorthand.bars import bars_of, is_rigid

_ROUND = {
    "diameter": "d D Ø ø φ dia diam",
    "radius": "r R",
    "outer_diameter": "od do de d_ext diam_ext outer_dia d_out d_outer",
    "inner_diameter": "id di d_int diam_int inner_dia d_in d_inner bore",
    "outer_radius": "ro re r_ext r_out r_outer",
    "inner_radius": "ri r_int r_in r_inner",
    "thickness": "t e",
}
_OVERALL = {"width": "b", "height": "h"}
_FLANGED = {
    "width": "b bf flange_width ancho_ala ancho_del_ala",
    "height": "h",
    "thickness": "t e",
    "flange_thickness": "tf",
    "web_thickness": "tw",
}
# An ellipse has none: its a and b are half of its width and height.
_LETTERS = {
    "": _ROUND | _OVERALL | {"area": "A"},
    "circle": _ROUND,
    "rectangle": _OVERALL,
    "triangle": _OVERALL,
    "square": {"side": "a b"},
    "custom": {"area": "A"},
    "helix": {"wire_diameter": "d", "coil_diameter": "D mean_diameter", "turns": "n N coils"},
    **dict.fromkeys(("box", "i", "tee", "channel", "angle"), _FLANGED),
}
_SHAPES = {
    "rectangle": "rect",
    "thin_open": "open abierta abierto",
    "thin_closed": "closed cerrada cerrado",
    "tee": "T",
    "angle": "L",
    "channel": "U C",
    "I": "H",
    "helix": "spring helical",
}
_SOLID = "solid solid_circle macizo maciza circular_maciza circular_macizo"
_HOLLOW = (
    "hollow tube pipe tubular hollow_circle hueco hueca tubo anular corona_circular circular_hueca"
)
_BORE = ("inner_diameter", "inner_radius", "thickness")
_COUNTS = {str(count): count for count in range(1, 21)}


def rewrite(scope: Scope) -> None:
    node = scope.node
    for case in (node, *scope.cases) if scope.is_top else ():
        for bar in bars_of(case):
            _gather(bar)
    node.rekey(node.keys_for(("section",)), "sections")
    if scope.is_top and not node.has("sections"):
        _gather_at_the_top(scope)
    named = node.child("sections")
    if _is_one_section(named):
        name = next(iter(named.take(named.keys_for(("name",))).entries.values()), Node("section"))
        named.value = {name.text: Node(named.value, named.origin)}
    ends = (bar.child(key) for bar in bars_of(node) for key in ("section", "section_end"))
    for section in (*named.entries.values(), *ends):
        _spell_out(section)


def _has_a_pair(node: Node) -> bool:
    return len(node.among("D d")) > 1 or len(node.among("R r")) > 1


def _gather(bar: Node) -> None:
    if bar.has("section"):
        return
    if _has_a_pair(bar) and not bar.has("shape"):  # a tube, or the two ends of a taper
        return
    letters = " ".join(_letters_for(bar).values())
    # A rod has a side of its own, and 'e' is a thickness only beside other sizes.
    keys = [key for key in bar.keys_for(SECTION_KEYS) if "side" not in names_of(key)]
    keys += [key for key in bar.among(letters) if key not in (*keys, "e")]
    if keys:
        keys += bar.among("e") + ([] if bar.has("at") else bar.keys_for(("side",)))
        bar.put("section", bar.take(keys))


def _gather_at_the_top(scope: Scope) -> None:
    """Make a section of the sizes at the top, unless they may complete other sections."""
    node = scope.node
    bars = [bar for case in (node, *scope.cases) for bar in bars_of(case) if not is_rigid(bar)]
    keys = node.keys_for(SECTION_KEYS - {"parts"})  # those of a question
    if keys and not any(holder.has("section", "sections") for holder in (*bars, *scope.cases)):
        origin = node.entries[keys[0]].origin
        node.put("sections", Node({"section": node.take(keys)}, origin))


def _is_one_section(named: Node) -> bool:
    if named.text:
        return parts_of_name(named.text) is not None
    texts = (entry.text for entry in named.entries.values())
    is_named = any(entry.entries for entry in named.entries.values())
    is_alone = bool(named.origin) and "sections" not in names_of(str(named.origin[-1]))
    if is_alone and named.has(*SECTION_KEYS):
        return not is_named or bool(named.child("shape").text)
    if not is_alone and _has_a_pair(named) and not named.has("shape"):  # a tube, or two steps
        return False
    return not is_named and any(text and not parts_of_name(text) for text in texts)


def _letters_for(section: Node) -> dict[str, str]:
    shape = section.child("shape").text
    if is_among(shape, f"{_SOLID} {_HOLLOW}"):
        return _ROUND
    names = names_of(shape) | {name.lower() for name in _SHAPES if is_among(shape, _SHAPES[name])}
    return next((letters for name, letters in _LETTERS.items() if name in names), {})


def _spell_out(section: Node) -> None:
    if not section.entries:
        return
    section.rename({"shape": "type tipo"})
    letters = _letters_for(section)
    if "diameter" in letters:
        for outer, inner, size in (("D", "d", "diameter"), ("R", "r", "radius")):
            if section.entries.keys() >= {outer, inner}:
                section.rename({f"outer_{size}": outer, f"inner_{size}": inner})
    doubtful = section.take(sizes_in_doubt(section.plain()))
    section.rename(letters)
    section.entries.update(doubtful.entries)
    _name_the_shape(section)
    if "turns" in letters and not section.has("coil_diameter"):
        for key in section.among("R mean_radius coil_radius radio_medio")[:1]:
            radius = section.entries.pop(key)
            section.put("coil_diameter", Node(f"2*({radius.text})", radius.origin))
    for part in (*section.child("layers").items, *section.child("parts").items):
        _spell_out(part)
    _one_wall(section)
    walls = section.child("walls").items
    for wall in list(walls):
        wall.rename({"length": "L l b s", "thickness": "t e"})
        walls += _copies(wall)


def _copies(wall: Node) -> list[Node]:
    """The others of its `count`. They go last, so that the typed walls keep their numbers."""
    count, keys = _COUNTS.get(wall.child("count").text), wall.keys_for(("count",))
    if count is None or len(keys) > 1:
        return []
    wall.take(keys)
    copy = Node(dict(wall.entries), wall.origin)
    copy.take(copy.keys_for(("name",)))
    return [copy] * (count - 1)


def _one_wall(section: Node) -> None:
    """Give one wall to a thin tube that is typed with its perimeter."""
    keys = section.among("perimeter perímetro")
    if len(keys) == 1 and section.has("enclosed_area") and not section.has("walls"):
        wall = section.take(keys + section.keys_for(("thickness",)) + section.among("t e"))
        wall.rekey(keys, "length")
        section.put("walls", Node([wall], section.origin))
    shape = section.child("shape")
    if section.has("enclosed_area") and is_among(shape.text, "thin_walled thin pared_delgada"):
        shape.value = "thin_closed"


def _name_the_shape(section: Node) -> None:
    shape = section.child("shape")
    for name, words in _SHAPES.items():
        if is_among(shape.text, words):
            shape.value = name
    # A tube whose bore was left out must not pass for a solid bar.
    is_round = section.has("diameter", "radius", "outer_diameter", "outer_radius")
    if is_round and is_among(shape.text, _HOLLOW if section.has(*_BORE) else _SOLID):
        shape.value = "circle"
