"""The torque of forces with an offset, where their shear passes from one shear centre to another.

Each segment's torque is about its own shear centre. So a shear V that crosses to a centre a
distance e away adds a torque V·e at that point.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, ALONG_Z, BENDING, Freedom
from torsioncli.mechanics.beams.planes import solve_planes
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.failures import Unsolvable
from torsioncli.mechanics.gaps import gapped
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.mesh import cut
from torsioncli.mechanics.solution import Solution, assembled, with_contact
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import InputError
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.scalars import total
from torsioncli.sections.outline import Axis
from torsioncli.topics.member.resolving.loading.loads import LoadReader
from torsioncli.topics.member.resolving.loading.offsets import (
    centre_changes,
    centre_is_missing,
    is_same_centre,
)

# For each shear: the coordinate that is its lever arm, and the sense of its torque.
_ARMS: dict[Freedom, tuple[Axis, int]] = {ALONG_Y: ("z", -1), ALONG_Z: ("y", 1)}


def with_changes_of_centre(structure: Structure, loads: LoadReader) -> Structure:
    if not loads.eccentric_points and not loads.eccentric_distributed:
        return structure
    first, *others = structure.segments
    if first.section_end is None and all(
        s.section is first.section and not s.section_end for s in others
    ):
        return structure
    try:
        solution = _under_eccentric_loads(structure, loads)
    except (Unsolvable, Missing, ArithmeticError):
        return structure  # solving it under every load fails too, and says why
    torques = [torque for shear in _ARMS for torque in _torques(solution, shear, loads)]
    return replace(structure, loads=(*structure.loads, *torques))


def _under_eccentric_loads(structure: Structure, loads: LoadReader) -> Solution:
    """Bend it by these forces alone, since one with no offset does not twist a member."""
    if gapped(structure, BENDING):
        structure = with_contact(structure, cut(structure), BENDING)
    unmoved = (
        support._replace(
            restraints={f: held._replace(imposed=None) for f, held in support.restraints.items()},
            gap=None,
        )
        for support in structure.supports
    )
    alone = replace(
        structure,
        supports=tuple(unmoved),
        loads=tuple(loads.eccentric_points),
        distributed=tuple(loads.eccentric_distributed),
    )
    mesh = cut(alone)
    return assembled(alone, mesh, {}, solve_planes(alone, mesh))


def _torques(solution: Solution, shear: Freedom, loads: LoadReader) -> Iterator[PointLoad]:
    axis, sense = _ARMS[shear]
    for element in solution.elements:
        if element.piece.tapered and any(element.law(shear)):
            ends = (_centre(element, s, axis, loads) for s in (0.0, element.length))
            if not is_same_centre(*ends):
                loads.values.refuse(
                    centre_changes(), loads.places.layout.paths[element.segment.name]
                )
    for before, after in pairwise(solution.elements):
        if before.end != after.start or before.segment is after.segment:
            continue
        # What acts at the point itself is taken about the first of the two that has a section.
        element, s = (before, before.length) if before.segment.is_rigid else (after, 0.0)
        if force := element.force(shear, s):
            left = _centre(before, before.length, axis, loads)
            right = _centre(after, 0.0, axis, loads)
            if not is_same_centre(left, right):
                arm = sense * total(left, -right)
                yield PointLoad(ABOUT_X, after.start, force * arm, cause="offset", arm=arm)


def _centre(element: Element, s: float, axis: Axis, loads: LoadReader) -> float:
    """Return the shear centre; for a rigid segment, which has no section, the axis."""
    if element.is_rigid:
        return 0.0
    path = loads.places.layout.paths[element.segment.name]
    try:
        return known(element.section(s).shear_centre(axis))
    except Missing as missing:
        loads.values.refuse(centre_is_missing(missing), path)
    except InputError as error:
        loads.values.record(error, path)
    return 0.0
