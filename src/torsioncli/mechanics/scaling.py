"""A structure with its loads, or its imposed twists, multiplied by a factor."""

from dataclasses import replace

from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.mechanics.structure import Structure, Support


def with_loads_scaled(structure: Structure, factor: float) -> Structure:
    return replace(
        structure,
        loads=tuple(load._replace(value=load.value * factor) for load in structure.loads),
        distributed=tuple(load.times(factor) for load in structure.distributed),
        carried={freedom: value * factor for freedom, value in structure.carried.items()},
    )


def with_twists_scaled(structure: Structure, factor: float) -> Structure:
    """Multiply the twist imposed on each support, and the misfit of each coupling."""

    def scaled(support: Support) -> Support:
        held = support.restraint(ABOUT_X)
        if not held.imposed:
            return support
        return support.with_restraint(ABOUT_X, held._replace(imposed=held.imposed * factor))

    ties = (
        tie._replace(misfit=tie.misfit and tie.misfit * factor) for tie in structure.constraints
    )
    supports = tuple(map(scaled, structure.supports))
    return replace(structure, supports=supports, constraints=tuple(ties))
