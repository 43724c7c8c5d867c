"""Keys that are often typed where they do not belong, and the hint that says where they go."""

import re
from typing import Any

from torsioncli.messages import KeyPath, tr
from torsioncli.messages.suggestions import bare, folded
from torsioncli.messages.synonyms import meanings
from torsioncli.messages.unmodelled import not_modelled
from torsioncli.problem.keys import MaterialKeys, ProblemFile

MATERIAL_KEYS = frozenset(map(folded, MaterialKeys.model_fields))
# fmt: off
SECTION_KEYS = frozenset({
    "shape", "profile", "diameter", "radius", "outer_diameter", "outer_radius", "inner_diameter",
    "inner_radius", "thickness", "layers", "width", "height", "side", "flange_thickness",
    "web_thickness", "walls", "enclosed_area", "parts", "wire_diameter", "coil_diameter", "turns",
    "correction", "area", "i", "j", "ea", "ei", "gj", "section_modulus", "torsion_modulus",
})
# fmt: on
ANY_ALLOWABLE = (
    "allowable allowable_stress working_stress tensión_admisible esfuerzo_admisible"
    " esfuerzo_permisible tensión_de_trabajo"
)
IN_AN_ANGLE_UNIT = re.compile(r" (?:in|en) (?:deg|degrees|grados|rad|radians|radianes)$")
_PROSE = re.compile(r"^[^\W\d]\w*(?: \w|,)|\)(?:, ?[^\W\d]| in | en )")
OTHER_LOADS = (
    "loads load point_loads point_forces distributed_loads distributed_load uniform_loads"
    " cargas_puntuales carga_puntual cargas_distribuidas carga_distribuida cargas_repartidas"
)
_MAGNITUDES = ("p", "f", "w", "q", "load", "force", "carga", "fuerza")
_MEAN_SIZES = ("meanradius", "meandiameter", "radiomedio")
_LOADS = ("torques", "forces", "moments")


def has_loose_queries(keys: ProblemFile) -> bool:
    """Whether it asks for a bare name that is no given, or has words or queries in a row."""
    scopes = (keys, *keys.cases.values())
    givens = {name for own in scopes for name in (*own.given, *own.symbols)}
    return any(
        (text.isidentifier() and text not in givens) or _PROSE.search(text)
        for own in scopes
        for text in (*own.find, *own.limits, *own.answers)
    )


def _names(word: object) -> set[str]:
    return {folded(str(word)), *map(folded, meanings(str(word)))}


def sizes_in_doubt(section: dict[str, Any]) -> list[str]:
    """Its letters that books on thin tubes measure to the mid-line, and others to the outside."""
    shapes = (value for key, value in section.items() if "shape" in _names(key))
    shape = _names(next(shapes, ""))
    has_wall = any(key in ("t", "e") or "thickness" in _names(key) for key in section)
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
    if not holder and _names(key) & {"minimize", "maximize", "choose", "step"}:
        return " " + tr("It goes under 'design', which a case replaces whole.")
    if holder[-2:-1] == ["walls"] and "count" in _names(key):
        return " " + tr("List each wall, or give a plain number from 1 to 20.")
    return ""


def where_it_goes(path: KeyPath, value: object, siblings: dict[str, Any]) -> str:
    """A sentence to append to a message on an unknown key, or nothing."""
    *holder, key = map(str, path[2:] if path[0] == "cases" and len(path) > 2 else path)
    is_an_entry = len(holder) == 2
    if hint := (is_an_entry and not_modelled(f"{holder[0]}:{key}")) or _two_readings(
        holder, key, siblings
    ):
        return hint
    names = _names(key)
    is_loose = not holder or (len(holder) == 2 and holder[0] in ("segments", "rods"))
    entry = f"{key}: {value if isinstance(value, str) else '…'}"[:80]
    if bare(key) in map(bare, ANY_ALLOWABLE.split()):
        return " " + tr(
            "In the material, write 'tau_adm' for a shear stress, or 'sigma_adm' for a normal one."
        )
    if names & MATERIAL_KEYS and (is_loose or holder[0] in ("segments", "sections")):
        return " " + tr(
            "It belongs to a material: write 'materials: {{steel: {{{entry}}}}}', and name it with"
            " 'material: steel' if there are several.",
            entry=entry,
        )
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
    if is_a_list and any("cases" in _names(own) for own in (path[0], *siblings)):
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
    if "safety_factor" in names and holder[:1] == ["design"]:
        return " " + tr("It goes in the material, beside its 'sigma_yield' or 'tau_yield'.")
    if holder[:1] == ["gears"] and bare(key) in ("ratio", "gearratio", "relacion"):
        return " " + tr("Give a ratio by the sizes, in the order of 'between': 'teeth: [1, 3]'.")
    if not holder and bare(key) in ("units", "unidades"):
        return " " + tr("Each value has its own unit. For those of the output, use --units.")
    if not holder and len(key) < 3 and isinstance(value, str) and not not_modelled(key):
        return " " + tr("A named value goes under 'given': 'given: {{{entry}}}'.", entry=entry)
    return ""
