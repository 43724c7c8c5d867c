"""Stress concentration factors, each given to the thinner segment at its point."""

import math

from torsioncli.mechanics.actions import AXIAL, BENDING, BENDING_XZ, TORSION
from torsioncli.mechanics.structure import Concentration, Structure
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing, known, undecided
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import SAME_SIZE
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.directions import is_axial
from torsioncli.topics.member.resolving.layout import Layout
from torsioncli.topics.member.resolving.places import is_point

_KEYS = {AXIAL: "axial", TORSION: "torsion", BENDING: "bending", BENDING_XZ: "bending"}


def read_concentrations(
    keys: MemberKeys, layout: Layout, values: Values, structure: Structure
) -> tuple[Concentration, ...]:
    if not keys.stress_concentrations:
        return ()
    meeting: dict[str, dict[str, Section]] = {}
    for segment in structure.segments:
        meeting.setdefault(segment.start, {})[segment.name] = segment.section
        meeting.setdefault(segment.end, {})[segment.name] = segment.section_end or segment.section
    acts = {
        "torsion": structure.has(TORSION) or bool(keys.torques),
        "bending": structure.is_bent or _bends(keys),
        "axial": structure.has(AXIAL) or bool(keys.forces and values.faults),
    }
    found = []
    for point, entry in keys.stress_concentrations.items():
        path = ("stress_concentrations", point)
        texts = (
            {"torsion": entry} if isinstance(entry, str) else entry.model_dump(exclude_none=True)
        )
        factors = {}
        if not texts:
            values.refuse(tr("Give K for 'torsion', 'bending' or 'axial'."), path)
        for action, text in texts.items():
            key_path = path if isinstance(entry, str) else (*path, action)
            factors[action] = values.read(text, kinds.NUMBER, key_path)
            if factors[action] < 1:
                values.refuse(tr("A stress concentration factor is 1 or more."), key_path, text)
            elif not acts[action] and action == "torsion":
                message = tr(
                    "This K affects nothing: there is no torsion. For bending, write '{{bending:"
                    " {text}}}'.",
                    text=text,
                )
                values.refuse(message, key_path, text)
            elif not acts[action] and action == "axial":
                values.refuse(
                    tr("This K affects nothing: there is no axial force."), key_path, text
                )
            elif not acts[action]:
                values.refuse(tr("This K affects nothing: there is no bending."), key_path, text)
        if is_point(point, layout, values, path) and not values.faults:
            try:
                names = _thinnest(meeting[point])
            except Missing as missing:
                names = list(meeting[point])
                factors = {a: k if k == 1 else undecided(k, missing) for a, k in factors.items()}
            by_action = {action: factors[key] for action, key in _KEYS.items() if key in factors}
            found += [Concentration(point, name, by_action) for name in names]
    return tuple(found)


def _bends(keys: MemberKeys) -> bool:
    """Tell from the keys whether it bends: some loads were refused, or come from gears later."""
    is_pressed = any(pair.direction or pair.along for pair in keys.gears)
    return bool(keys.moments) or is_pressed or not all(map(is_axial, keys.forces))


def _thinnest(sections: dict[str, Section]) -> list[str]:
    """Name the thinnest sections: by outer size, or by strength where one has no outline.

    Raises `Missing` if absent data decides. All of them, if no key of the file could.
    """
    shapes = {name: section.shape for name, section in sections.items()}
    if all(shape.envelope for shape in shapes.values()):
        sizes = {name: math.prod(shape.envelope or ()) for name, shape in shapes.items()}
    elif all(shape.theory and not shape.is_meshed for shape in shapes.values()):
        sizes = {name: shape.torsion_modulus for name, shape in shapes.items()}
    else:
        sizes = {name: section.area for name, section in sections.items()}
    least = min(sizes.values())
    try:
        return [name for name, size in sizes.items() if known(size / least) <= 1 + SAME_SIZE]
    except Missing as missing:
        if any(datum.key == "area" for datum in missing.data):
            return list(sizes)
        raise
