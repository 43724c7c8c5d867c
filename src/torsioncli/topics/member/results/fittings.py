"""The results of springs, bolts and keys that are given unasked, and the notes on them."""

from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.element import segment_names
from torsioncli.mechanics.fitting_forces import springs
from torsioncli.mechanics.solution import Solution
from torsioncli.messages import listed, tr


def fitting_results(solution: Solution) -> list[str]:
    """List the expressions for the results of springs, bolts and keys."""
    structure = solution.structure
    coiled = segment_names(springs(solution))
    return [
        *(f"{query}({name})" for name in coiled for query in ("stiffness", "tau_max")),
        *(f"{q}({ring.name})" for ring in structure.bolts for q in ("bolt_force", "bolt_stress")),
        *(f"{q}({key.name})" for key in structure.keys for q in ("key_shear", "key_bearing")),
        *(f"{q}({pin.name})" for pin in structure.pins for q in ("pin_shear", "pin_bearing")),
    ]


def fitting_notes(solution: Solution) -> list[str]:
    structure, notes = solution.structure, []
    if coiled := segment_names(springs(solution)):
        notes.append(
            tr(
                "{names}: by the theory of close-coiled springs. Whether the coils touch is not"
                " checked.",
                names=listed(coiled),
            )
        )
    if (structure.bolts or structure.keys) and set(structure.actions) - {TORSION}:
        notes.append(tr("Bolts and keys are checked under the torque alone."))
    if len({key.places for key in structure.keys}) < len(structure.keys):
        notes.append(tr("Keys at one place do not share the torque: each passes all of it."))
    if structure.pins:
        notes.append(tr("A pin is taken in shear and bearing, under force alone and no moment."))
    if structure.keys:
        notes.append(tr("The shaft's stresses leave out the keyway."))
    return notes
