"""The rules of `idle_keys` on bolts and keys."""

from collections.abc import Iterator

from torsioncli.mechanics.fitting_forces import flange_torque, key_torque
from torsioncli.messages import KeyPath, marked
from torsioncli.numerics.absent import maybe
from torsioncli.topics.member.remarks.keys_in_use import KeysInUse


def unloaded_bolts(case: KeysInUse) -> Iterator[KeyPath]:
    solution, structure = case.solved.model.solution, case.structure
    for index, circle in enumerate(structure.bolts if structure.actions else ()):
        if maybe(flange_torque(solution, circle)) == 0:
            yield "bolts", index


def unloaded_keys(case: KeysInUse) -> Iterator[KeyPath]:
    for index, key in enumerate(case.structure.keys if case.structure.actions else ()):
        if maybe(key_torque(case.solved.model.solution, key)) == 0:
            yield "keys", index


def normal_limits_of_bolts(case: KeysInUse) -> Iterator[KeyPath]:
    if not case.keys.bolts:
        return
    others = {layer.material.name for bar in case.bars for layer in bar.section.layers}
    if case.structure.is_flange_alone:
        others.clear()
    others |= {key.material or "" for key in case.keys.keys}
    for name in {circle.material for circle in case.keys.bolts if circle.material} - others:
        if case.keys.materials[name].sigma_adm:
            yield "materials", name, "sigma_adm"


def materials_that_bolts_do_not_name(case: KeysInUse) -> Iterator[KeyPath]:
    if case.structure.is_flange_alone:
        named = {circle.material for circle in case.keys.bolts}
        yield from (("materials", name) for name in case.materials if name not in named)


def unchecked_fittings(case: KeysInUse) -> Iterator[KeyPath]:
    """Yield bolts and keys with no limit, as a lone material is easily taken for theirs."""
    if any(entry.tau_adm or entry.safety_factor for entry in case.keys.materials.values()):
        for group, entries in (("bolts", case.keys.bolts), ("keys", case.keys.keys)):
            for index, entry in enumerate(entries):
                if entry.model_fields_set.isdisjoint(("material", "tau_adm", "sigma_adm")):
                    yield group, index


RULES = {
    unloaded_bolts: marked("These bolts carry nothing: there is no torque at that place."),
    unloaded_keys: marked("This key carries nothing: no torque enters the shaft at that place."),
    normal_limits_of_bolts: marked(
        "'sigma_adm' affects nothing: bolts are checked in shear, against 'tau_adm'."
    ),
    materials_that_bolts_do_not_name: marked(
        "No bolt is made of '{key}', so it affects nothing. Bolts take no default material."
    ),
    unchecked_fittings: marked(
        "Bolts and keys take no default material, so no allowable stress limits this one. Give it"
        " a 'material' or a 'tau_adm'."
    ),
}
