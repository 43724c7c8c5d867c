"""The internal forces of a problem that states them outright."""

from dataclasses import replace

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
)
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import tr
from torsioncli.numerics.absent import MissingDatum
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.loading.loads import LoadReader

_FREEDOMS = {
    "axial_force": ALONG_X,
    "torque": ABOUT_X,
    "shear": ALONG_Y,
    "moment": SLOPE_XY,
    "shear_xz": ALONG_Z,
    "moment_xz": SLOPE_XZ,
}
_REPLACED = (
    *("supports", "rods", "hinges", "gears", "couplings"),
    *("torques", "forces", "moments", "self_weight"),
)


def with_carried(structure: Structure, keys: MemberKeys, loads: LoadReader) -> Structure:
    entry, values, path = keys.carries, loads.values, ("carries",)
    if entry is None or not structure.members:
        return structure
    for key in _REPLACED:
        if getattr(keys, key):
            message = tr(
                "'carries' takes the place of supports and loads. Remove '{key}'.", key=key
            )
            values.refuse(message, (key,))
    if len(structure.members) > 1:
        values.refuse(tr("'carries' is for one member. Join the segments end to end."), path)
    carried = {
        freedom: values.read(text, freedom.force_kind, (*path, key))
        for key, freedom in _FREEDOMS.items()
        if (text := getattr(entry, key)) is not None
    }
    power = None
    if entry.power is not None:
        if entry.torque is not None:
            values.not_both("torque", "power", path)
        carried[ABOUT_X], power = loads.torque_of_power(entry.power, 0, (*path, "power"))
    if not carried:
        values.refuse(tr("State an internal force, as in 'carries: {{torque: 5 kN*m}}'."), path)
    first, last = structure.end_places
    # As loads on the two ends, a lengthwise force is shared out between segments side by side.
    ends = [
        load
        for freedom, value in carried.items()
        if ACTION_OF[freedom].is_lengthwise
        for load in (
            PointLoad(freedom, first, 0.0 - value, cause="carries"),
            PointLoad(freedom, last, value, power if freedom is ABOUT_X else None, "carries"),
        )
    ]
    slope = 0.0
    if carried.get(ALONG_Y) or carried.get(ALONG_Z):
        slope = values.absent(MissingDatum("supports", "carries", "", path), 1.0, None)
    return replace(structure, loads=tuple(ends), carried=carried, unknown_slope=slope)
