"""Where a member's key goes, when it is typed in the wrong place or has two readings."""

from typing import Any

from torsioncli.messages import KeyPath, tr
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.misplaced import (
    MATERIAL_KEYS,
    Hints,
    UnknownKey,
    material_hint,
    names_of,
)

# fmt: off
SECTION_KEYS = frozenset({
    "shape", "profile", "diameter", "radius", "outer_diameter", "outer_radius", "inner_diameter",
    "inner_radius", "thickness", "layers", "width", "height", "side", "flange_thickness",
    "web_thickness", "walls", "enclosed_area", "parts", "wire_diameter", "coil_diameter", "turns",
    "correction", "area", "i", "j", "ea", "ei", "gj", "section_modulus", "torsion_modulus",
})
# fmt: on
OTHER_LOADS = (
    "loads load point_loads point_forces distributed_loads distributed_load uniform_loads"
    " cargas_puntuales carga_puntual cargas_distribuidas carga_distribuida cargas_repartidas"
)
_MAGNITUDES = ("p", "f", "w", "q", "load", "force", "carga", "fuerza")
_MEAN_SIZES = ("meanradius", "meandiameter", "radiomedio")
_LOADS = ("torques", "forces", "moments")


class MemberHints(Hints):
    @staticmethod
    def sentence(unknown: UnknownKey) -> str:
        return _two_readings(unknown.holder, unknown.key, unknown.siblings) or _misplaced(unknown)

    @staticmethod
    def on_missing_keys(path: KeyPath) -> str:
        if "sections" not in path[-2:]:
            return ""
        return " " + tr(
            "Give each section a name and its sizes. A tube is one section:"
            " 'sections: {{tube: {{diameter: 6 cm, inner_diameter: 4 cm}}}}'."
        )


def sizes_in_doubt(section: dict[str, Any]) -> list[str]:
    """List the letters that books on thin tubes measure to the mid-line, and others outside."""
    shapes = (value for key, value in section.items() if "shape" in names_of(key))
    shape = names_of(str(next(shapes, "")))
    has_wall = any(key in ("t", "e") or "thickness" in names_of(key) for key in section)
    letters = ("b", "h") if "box" in shape else ("r", "R") if has_wall else ()
    return [key for key in section if key in letters]


def _two_readings(holder: list[str], key: str, entry: dict[str, Any]) -> str:
    in_a_section = not {"section", "sections", "section_end"}.isdisjoint(holder)
    if in_a_section and (key in sizes_in_doubt(entry) or bare(key) in _MEAN_SIZES):
        return " " + tr(
            "Books measure a tube to the outside or to the mid-line of its wall. Give the outer"
            " size: 'width' and 'height', 'diameter' or 'radius'. A mean radius r is"
            " 'radius: r + t/2'."
        )
    if not holder and bare(key) == "momento":
        return " " + tr("Write 'flector' if it bends, or 'torsor' if it twists.")
    if (holder, key) == (["carries"], "M"):
        return " " + tr("Write 'moment' if it bends, or 'torque' if it twists.")
    if not holder and bare(key) in ("couples", "couple"):
        return " " + tr("Write 'moments' for couples that bend, or 'torques' for those that twist.")
    if not holder and bare(key) in ("powers", "potencias"):
        return " " + tr(
            "Powers go in one list with the torques: 'torques: [{{at: B, power: 5 kW}}]'."
        )
    if holder[-2:-1] == ["walls"] and "count" in names_of(key):
        return " " + tr("List each wall, or give a plain number from 1 to 20.")
    return ""


def _misplaced(unknown: UnknownKey) -> str:
    path, holder, key, entry, siblings = unknown
    names = names_of(key)
    is_loose = not holder or (len(holder) == 2 and holder[0] in ("segments", "rods"))
    if names & MATERIAL_KEYS and (is_loose or holder[0] in ("segments", "sections")):
        return material_hint(entry)
    if is_loose and names & SECTION_KEYS:
        return " " + tr(
            "It belongs in a segment's section, with the other sizes: 'section: {{{entry}}}'.",
            entry=entry,
        )
    if is_loose and holder and key in ("D", "d", "R", "r"):
        return " " + tr(
            "A tube has 'diameter' and 'inner_diameter' in its 'section'; a taper has"
            " 'section_end' too."
        )
    if is_loose and names & {"torque", "power"}:
        return " " + tr(
            "A load goes in a list, with its place: 'torques: [{{at: B, {key}: {value}}}]'.",
            key="power" if "power" in names else "value",
            value=entry.partition(": ")[2],
        )
    is_a_list = not holder and bare(key) in map(bare, OTHER_LOADS.split())
    if is_a_list and any("cases" in names_of(word) for word in (str(path[0]), *siblings)):
        return " " + tr(
            "Put all the forces in one list, 'forces', each with its 'direction'. A case replaces"
            " the whole list."
        )
    if is_a_list or (holder[:1] == ["forces"] and bare(key) in _MAGNITUDES):
        return " " + tr(
            "Write it as 'forces: [{{at: B, value: 5 kN, direction: down}}]'. With no 'direction',"
            " a positive value acts up."
        )
    if holder[:1] and holder[0] in _LOADS and "type" in names:
        return " " + tr(
            "A load needs no type: it has 'at', or 'from' and 'to'. One that varies goes from"
            " 'value' to 'value_end'."
        )
    if holder[:1] == ["gears"] and bare(key) in ("ratio", "gearratio", "relacion"):
        return " " + tr("Give a ratio by the sizes, in the order of 'between': 'teeth: [1, 3]'.")
    return ""
