"""A force that acts off the centroid: the couples and the torque that come with it."""

import math
from collections.abc import Mapping

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.place import Place
from torsioncli.messages import InputError, KeyPath, Refusal, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.numerics.scalars import total
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.quantities import kinds
from torsioncli.sections.outline import Axis
from torsioncli.topics.member.entry_keys import OffsetKeys
from torsioncli.topics.member.resolving.directions import is_present
from torsioncli.topics.member.resolving.places import Places

_SAME_CENTRE = 1e-9


def lever_arms(
    offset: OffsetKeys,
    force: Mapping[Freedom, float],
    span: tuple[Place, Place],
    places: Places,
    path: KeyPath,
) -> dict[Freedom, float]:
    """The couples about the centroid and the torque about the shear centre, of a unit force."""
    values, path = places.values, (*path, "offset")
    y, z = (values.read(getattr(offset, key) or "0", kinds.SIZE, (*path, key)) for key in "yz")
    arms = {}
    if ALONG_X in force:
        arms = {SLOPE_XY: -y * force[ALONG_X], SLOPE_XZ: -z * force[ALONG_X]}
    torques = []
    try:
        if ALONG_Z in force:
            torques.append(total(y, -_shear_centre("y", span, places)) * force[ALONG_Z])
        if ALONG_Y in force:
            torques.append(total(_shear_centre("z", span, places), -z) * force[ALONG_Y])
    except Missing as missing:
        values.refuse(centre_is_missing(missing), path)
    except InputError as error:
        values.record(error, path)
    arms[ABOUT_X] = total(*torques)
    return {freedom: arm for freedom, arm in arms.items() if is_present(arm)}


def _shear_centre(axis: Axis, span: tuple[Place, Place], places: Places) -> float:
    if places.values.faults:
        return 0.0
    centres = [known(section.shear_centre(axis)) for section in places.sections_along(*span)]
    is_spread = span[0] is not span[1]
    if is_spread and not all(is_same_centre(centre, centres[0]) for centre in centres):
        raise Refusal(centre_changes())
    return centres[0] if centres else 0.0


def is_same_centre(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_SAME_CENTRE)


def centre_is_missing(missing: Missing) -> str:
    message = tr("The torque of this force needs the shear centre of the section.")
    return message + " " + what_is_missing(missing)


def centre_changes() -> str:
    return tr(
        "The shear centre changes here, so the torque of this force is not known. Leave"
        " 'offset' out, and enter the torque under 'torques'."
    )
