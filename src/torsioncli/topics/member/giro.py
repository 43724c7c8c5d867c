"""The `giro` of a support, which is a twist on a shaft and a slope on a beam."""

import re
from collections.abc import Callable
from typing import Any

from torsioncli.messages import KeyPath
from torsioncli.messages.suggestions import bare
from torsioncli.problem.reading.spellings import as_typed
from torsioncli.topics.member.keys import Force, ProblemFile, Support

_ZERO = re.compile(r"[-+]?0+([.,]0*)? *[^\W\d]*")
_OF_A_BEAM = ("settlement", "slope", "stiffness", "rotational_stiffness")


def with_slopes(
    keys: ProblemFile, data: Any, full_path: Callable[[KeyPath], KeyPath]
) -> ProblemFile:
    """Read each `giro` as a slope, where anything bends and nothing else twists."""
    slopes, is_twisted = {}, _is_twisted(keys)
    for point, support in keys.supports.items():
        if not isinstance(support, Support) or not support.twist:
            continue
        typed = as_typed(data, full_path(("supports", point, "twist")))[0][-1]
        if bare(str(typed)) == "giro" and not support.slope:
            entry = {key: getattr(support, key) for key in support.model_fields_set}
            entry["slope"] = entry.pop("twist")
            slopes[point] = Support.model_construct(**entry)
        else:
            is_twisted = is_twisted or not _ZERO.fullmatch(support.twist)
    if not slopes or is_twisted or not (_is_bent(keys) or _is_only_a_beam(keys)):
        return keys
    return keys.model_copy(update={"supports": keys.supports | slopes})


def _is_twisted(keys: ProblemFile) -> bool:
    return bool(keys.torques or keys.gears or keys.couplings) or any(map(_twists, keys.forces))


def _twists(force: Force) -> bool:
    """Whether its line passes beside the axis."""
    way = force.direction or "".join(force.along or "y")
    if force.offset is None or way in ("left", "right", "x"):
        return False
    y, z = force.offset.y, force.offset.z
    arms = [z] if way in ("up", "down", "y") else [y] if way in ("front", "back", "z") else [y, z]
    return any(arm and not _ZERO.fullmatch(arm) for arm in arms)


def _is_bent(keys: ProblemFile) -> bool:
    return bool(
        keys.forces
        or keys.moments
        or keys.hinges
        or keys.rods
        or keys.self_weight not in (None, "left", "right")
        or any(getattr(at, key, None) for at in keys.supports.values() for key in _OF_A_BEAM)
    )


def _is_only_a_beam(keys: ProblemFile) -> bool:
    """Whether a lone `giro` can do nothing but bend: no twist is resisted, or none can be found."""
    supports = keys.supports.values()
    types = [getattr(support, "type", support) for support in supports]
    holding = sum(
        kind in ("fixed", "fork", None) or bool(getattr(support, "torsional_stiffness", None))
        for kind, support in zip(types, supports, strict=True)
    )
    if holding == 1 and {"pin", "roller"} & {*types}:
        return True
    entries: list[object] = [*keys.materials.values(), *keys.sections.values()]
    entries += [segment.section for segment in keys.segments]

    def gives(*names: str) -> bool:
        return any(getattr(entry, name, None) for entry in entries for name in names)

    return gives("E", "EI") and not gives("G", "nu", "GJ")
