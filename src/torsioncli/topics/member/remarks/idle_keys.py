"""Warnings on the keys that affect no result. A new kind of them is one entry in RULES."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    AXIAL,
    BENDING,
    SLOPE_XY,
    TORSION,
)
from torsioncli.messages import KeyPath, marked
from torsioncli.quantities.keys import Keys
from torsioncli.results.material_queries import MATERIAL_QUERIES
from torsioncli.topics.member.remarks import idle_fittings
from torsioncli.topics.member.remarks.keys_in_use import KeysInUse
from torsioncli.topics.member.resolving.directions import typed_axis

# What a custom section may give for each kind of load.
_TORSION_DATA = ("J", "torsion_modulus", "GJ")
_BENDING_DATA = ("I", "section_modulus", "I_xz", "section_modulus_xz", "EI")
_AXIAL_DATA = ("area", "EA")
_OF_A_MATERIAL = {query.name for query in MATERIAL_QUERIES}
_SPRINGS = {
    ALONG_X: "axial_stiffness",
    ALONG_Y: "stiffness",
    SLOPE_XY: "rotational_stiffness",
}


_Paths: TypeAlias = Iterator[KeyPath]


def _unused_materials(case: KeysInUse) -> _Paths:
    for name in case.keys.materials:
        if name not in case.materials and not case.queries & _OF_A_MATERIAL:
            yield "materials", name


def _unused_sections(case: KeysInUse) -> _Paths:
    for name in case.keys.sections:
        if ("sections", name) not in case.sections:
            yield "sections", name


def _overridden_materials(case: KeysInUse) -> _Paths:
    for path, entry in case.entries():
        if entry.material is not None and (section := case.section_of(path, entry)[1]):
            named = section.named_materials
            if named and None not in named and named != {entry.material}:
                yield *path, "material"


def _alone(entry: Keys, keys: tuple[str, ...], needed: tuple[str, ...]) -> list[str]:
    """List the `keys` typed with none of `needed`. Beside G, a statement often gives E too."""
    typed = entry.model_fields_set
    return [key for key in keys if key in typed] if typed.isdisjoint(needed) else []


def _section_data(case: KeysInUse, keys: tuple[str, ...], needed: tuple[str, ...]) -> _Paths:
    if case.section_keys.isdisjoint(keys):
        return
    for path, section in case.sections.items():
        yield from ((*path, key) for key in _alone(section, keys, needed))


def _torsion_data(case: KeysInUse) -> _Paths:
    if TORSION not in case.structure.material_actions:
        for name, material in case.materials.items():
            yield from (
                ("materials", name, key)
                for key in _alone(material, ("G",), ("E", "nu", "bulk_modulus"))
            )
    if "J" not in case.queries:
        yield from _section_data(case, _TORSION_DATA, _BENDING_DATA + _AXIAL_DATA)


def _torsion_data_on_a_beam(case: KeysInUse) -> _Paths:
    return _torsion_data(case) if case.untwisted and not case.unbent else iter(())


def _other_data_on_a_bar(case: KeysInUse) -> _Paths:
    if case.untwisted and case.unbent:
        yield from _torsion_data(case)
        if not case.queries & {"I", "section_modulus"}:
            yield from _section_data(case, _BENDING_DATA, _AXIAL_DATA)


def _axial_data(case: KeysInUse) -> _Paths:
    if case.keys.self_weight or case.section_keys.isdisjoint(_AXIAL_DATA):
        return
    is_absent = AXIAL in case.absent - case.structure.material_actions
    if is_absent and not case.queries & {"area", "weight", "stiffness"}:
        yield from _section_data(case, _AXIAL_DATA, _TORSION_DATA + _BENDING_DATA)


def _bending_data_on_a_shaft(case: KeysInUse) -> _Paths:
    if not case.only_twisted:
        return
    idle: list[KeyPath] = [
        ("materials", name, key)
        for name, material in case.materials.items()
        for key in _alone(material, ("E",), ("G", "nu", "bulk_modulus"))
    ]
    idle += _section_data(case, _BENDING_DATA, _TORSION_DATA)
    if idle and not case.queries & {"I", "centroid", "section_modulus", "stiffness"}:
        yield from idle


def _alphas(case: KeysInUse) -> _Paths:
    if names := [name for name, material in case.materials.items() if material.alpha is not None]:
        heated = (bar.section for bar in case.bars if bar.temperature_change is not None)
        used = {layer.material.name for section in heated for layer in section.layers}
        yield from (("materials", name, "alpha") for name in names if name not in used)


def _densities(case: KeysInUse) -> _Paths:
    if all(entry.density is None for entry in case.materials.values()) or "weight" in case.queries:
        return
    weighed = case.structure.segments if case.keys.self_weight else ()
    used = {layer.material.name for segment in weighed for layer in segment.section.layers}
    for name, material in case.materials.items():
        if material.density is not None and name not in used:
            yield "materials", name, "density"


def _heating(case: KeysInUse) -> _Paths:
    if case.keys.temperature_change and all(
        entry.temperature_change for _, entry in case.entries()
    ):
        yield ("temperature_change",)


def _self_weight(case: KeysInUse) -> _Paths:
    if case.keys.self_weight and all(segment.rigid for segment in case.keys.segments):
        yield ("self_weight",)


def _springs_and_gaps(case: KeysInUse) -> _Paths:
    for support in case.structure.supports:
        entry = case.keys.supports.get(support.point)
        for freedom, key in () if isinstance(entry, str) else _SPRINGS.items():
            if getattr(entry, key, None) is not None and ACTION_OF[freedom] in case.absent:
                yield "supports", support.point, key
        if support.gap and ACTION_OF[support.gap.freedom] in case.absent:
            yield "supports", support.point, "gap"
    couplings = (each for each in case.structure.constraints if each.kind == "coupling")
    for index, (coupling, typed) in enumerate(zip(couplings, case.keys.couplings, strict=True)):
        if coupling.gap and ACTION_OF[coupling.gap.freedom] in case.absent and not typed.misfit:
            yield "couplings", index, "gap"
    if case.keys.rods and BENDING in case.absent and not case.keys.temperature_change:
        yield ("rods",)


def _offsets(case: KeysInUse) -> _Paths:
    """Yield offsets along the force's own line, unless the shear centre makes one a torque."""
    for index, force in enumerate(case.keys.forces):
        if force.offset is not None and force.offset.model_fields_set <= {typed_axis(force)}:
            is_twisting = any(load.cause == "offset" for load in case.structure.loads)
            if not (is_twisting or case.structure.distributed_on(ABOUT_X)):
                yield "forces", index, "offset"


def _unpointed_gears(case: KeysInUse) -> _Paths:
    for index, pair in enumerate(case.keys.gears):
        if not (pair.direction or pair.along):
            keys = pair.model_fields_set & {"pressure_angle", "tension_ratio"}
            yield from (("gears", index, key) for key in keys)


def _lone_poisson_ratios(case: KeysInUse) -> _Paths:
    for name, material in case.materials.items():
        is_alone = _alone(material, ("nu",), ("E", "G", "bulk_modulus"))
        if is_alone and case.keys.criterion != "saint_venant" and not case.queries & _OF_A_MATERIAL:
            yield "materials", name, "nu"


def _torsional_springs(case: KeysInUse) -> _Paths:
    for support in case.structure.supports if case.untwisted else ():
        if getattr(case.keys.supports.get(support.point), "torsional_stiffness", None):
            yield "supports", support.point, "torsional_stiffness"


def _drives(case: KeysInUse) -> _Paths:
    if case.untwisted and "speed" not in case.queries:
        yield from ((key,) for key in ("speed", "gears") if getattr(case.keys, key))


def _couplings(case: KeysInUse) -> _Paths:
    if case.absent >= {TORSION, AXIAL} and case.keys.couplings and "speed" not in case.queries:
        yield ("couplings",)


def _hinges_without_bending(case: KeysInUse) -> _Paths:
    bent = case.bent_members if case.keys.hinges else set()
    for index, point in enumerate(case.keys.hinges):
        if case.structure.points[point].member not in bent:
            yield ("hinges", index) if bent else ("hinges",)


def _hinges_at_ends(case: KeysInUse) -> _Paths:
    for index, point in enumerate(case.keys.hinges):
        if any(point in case.structure.members[bent].ends for bent in case.bent_members):
            yield "hinges", index


def _criterion(case: KeysInUse) -> _Paths:
    if not case.keys.criterion:
        return
    is_limited = any(
        entry.sigma_adm or entry.sigma_adm_tension or entry.sigma_adm_compression
        for entry in case.materials.values()
    )
    yields = any(entry.sigma_yield for entry in case.materials.values())
    is_used = is_limited or yields or "equivalent_stress" in case.queries
    if not (is_used and TORSION in case.structure.material_actions):
        yield ("criterion",)


def _load_factor(case: KeysInUse) -> _Paths:
    if (
        case.keys.load_factor
        and not case.solved.factored.model.checks() + case.solved.model.yield_checks()
    ):
        yield ("load_factor",)


# Each rule finds the keys that are idle in one case. In its message, {key} is such a key.
RULES: dict[Callable[[KeysInUse], _Paths], str] = {
    _unused_materials: marked("No segment is made of '{key}', so it affects nothing."),
    _unused_sections: marked("No segment has the section '{key}', so it affects nothing."),
    _overridden_materials: marked(
        "This 'material' affects nothing: every layer or part of the section names its own."
    ),
    _torsion_data_on_a_beam: marked(
        "'{key}' affects nothing: there is no torsion. Bending uses E, I and section_modulus."
    ),
    _bending_data_on_a_shaft: marked(
        "'{key}' affects nothing: there is no bending. Torsion uses G, J and torsion_modulus."
    ),
    _other_data_on_a_bar: marked(
        "'{key}' affects nothing: there is only axial force, which uses E and area."
    ),
    _axial_data: marked("'{key}' affects nothing: there is no axial force."),
    _alphas: marked(
        "'alpha' affects nothing: nothing of this material has a 'temperature_change'."
    ),
    _densities: marked(
        "'density' affects nothing: 'self_weight' loads no segment of this material."
    ),
    _heating: marked(
        "This 'temperature_change' affects nothing: every segment is rigid, or has its own."
    ),
    _self_weight: marked(
        "'self_weight' affects nothing: rigid segments and rods weigh nothing. Enter the weight"
        " under 'forces'."
    ),
    _springs_and_gaps: marked("'{key}' affects nothing: no load moves the member that way."),
    _offsets: marked("This 'offset' affects nothing: it moves the force along its own line."),
    _unpointed_gears: marked("'{key}' puts no force on the shafts without 'direction' or 'along'."),
    _lone_poisson_ratios: marked("'nu' affects nothing without E or G."),
    _torsional_springs: marked(
        "'torsional_stiffness' affects nothing: it resists twist, and there is no torsion. A"
        " spring against the slope would be 'rotational_stiffness'."
    ),
    _drives: marked("'{key}' affects nothing: there is no torsion."),
    _couplings: marked("A coupling passes on no shear or bending moment, and there is no torsion."),
    _hinges_without_bending: marked(
        "A hinge frees bending only, so it changes nothing in torsion."
    ),
    _hinges_at_ends: marked(
        "A hinge at the end of a beam affects nothing. For a hinged support, use 'pin'."
    ),
    **idle_fittings.RULES,
    _load_factor: marked(
        "'load_factor' affects nothing: it applies only to the checks of stress, and no material"
        " has an allowable stress. 'limits' stay under the loads as given."
    ),
    _criterion: marked(
        "'criterion' affects nothing: it applies only to 'sigma_adm', where there is torsion."
    ),
}


def idle_in(case: KeysInUse) -> dict[KeyPath, str]:
    return {path: message for rule, message in RULES.items() for path in rule(case)}
