"""The books' letters and words for loads, internal forces, gears and bolts."""

from torsioncli.problem.shorthand.tree import Node, Scope, is_among
from torsioncli.topics.member.shorthand.lists import name_the_ends, says_its_sense, sense_after

# A letter that has two meanings, as T or N, is told apart by the dimension of its value.
_CARRIED = {"axial_force": "N P axial", "torque": "T", "shear": "V Q"}
_TORQUE = {
    "value": "T M Mt t torque moment magnitude par torsor momento momento_torsor magnitud",
    "power": "P N",
}
_FORCE = "F P w q p force load magnitude intensity fuerza carga magnitud intensidad"
_AT_A_PLACE = "point concentrated point_load puntual concentrada concentrado"
_SPREAD = "distributed distribuida distribuido repartida repartido"
_UNIFORM = "uniform udl uniforme"
_VARYING = "triangular trapezoidal linear lineal"
_PAIRS = {"radii": "radius r radio", "diameters": "diameter d diámetro", "teeth": "z Z N"}
_BOLTS = {
    "count": "n N number number_of_bolts número_de_pernos",
    "diameter": "d bolt_diameter diámetro_del_perno",
    "circle_diameter": "D bolt_circle_diameter pitch_circle_diameter bcd pcd",
    "circle_radius": "R bolt_circle_radius pitch_circle_radius",
}
_HOLDING = ("supports", "torques", "forces", "moments", "rods", "gears", "carries")


def rewrite(scope: Scope) -> None:
    node = scope.node
    for name in ("torques", "forces", "moments"):
        for load in node.child(name).items:
            name_the_ends(load)
            _name_the_value(load, name)
            _split_the_value(load)
            _name_the_direction(load.child("direction"))
            _drop_the_type(load)
    for pair in node.child("gears").items:
        pair.rename(_PAIRS)
        name_the_ends(pair)
        if pair.has("from") and pair.has("to") and not pair.has("between"):
            ends = [pair.entries.pop(pair.keys_for((key,))[0]) for key in ("from", "to")]
            pair.put("between", Node(ends, pair.origin))
    for key in node.child("keys").items:
        key.rename({"length": "L l", "width": "b w", "height": "h"})
    for circle in node.child("bolts").items:
        circle.rename(_BOLTS)
    stated = node.keys_for(("torque", "power", "moment", "shear", "axial_force"))
    if stated == node.among("momento"):  # alone, it may be a torque
        stated = []
    if stated and scope.is_top and not any(case.has(*_HOLDING) for case in (node, *scope.cases)):
        node.put("carries", node.take(stated))
    carries = node.child("carries")
    carries.rename(_CARRIED)
    if carries.has("torque", "shear", "power"):  # alone, M may be a torque
        carries.rename({"moment": "M"})


def _name_the_value(load: Node, name: str) -> None:
    if name == "torques":
        load.rename(_TORQUE)
    elif name == "moments":
        load.rename({"value": "M moment couple magnitude momento magnitud"})
    elif says_its_sense(load):
        load.rename({"value": _FORCE})
    if load.has("value_end"):
        load.rename({"value": "value_start start_value valor_inicial"})


def _split_the_value(load: Node) -> None:
    """Split `10 kN down`, and the two ends of `[2 kN/m, 0]`."""
    value = load.child("value")
    if (sense := sense_after(value.text)) and not load.has("direction", "along"):
        value.value = value.text[: sense.start()]
        load.put("direction", Node(sense[1], value.origin))
    if len(value.items) == 2 and load.has("from") and not load.has("value_end"):
        load.put("value", value.items[0])
        load.put("value_end", value.items[1])


def _name_the_direction(direction: Node) -> None:
    """Read +x and -x as directions; but not ±y, which points down in some books."""
    direction.drop_words("vertical vertically horizontal sentido")
    direction.value = {"+x": "right", "-x": "left"}.get(direction.text.lower(), direction.value)


def _drop_the_type(load: Node) -> None:
    """Drop a load's `type`, where it only repeats what the other keys say."""
    words = _AT_A_PLACE
    if not load.has("at"):
        words = f"{_SPREAD} {_VARYING if load.has('value_end') else _UNIFORM}"
    load.take([key for key in load.keys_for(("type",)) if is_among(load.entries[key].text, words)])
