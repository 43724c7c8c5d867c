"""How an indeterminate shaft shares its loads past yield.

The twists are always compatible and the torques always in equilibrium. Newton's method brings the
two into agreement, going along each step only as far as the potential energy falls.
"""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.mechanics.failures import OutOfEquilibrium
from torsioncli.mechanics.network import Link, solve_network
from torsioncli.mechanics.plastic.links import Branch
from torsioncli.numerics.search import find_root

_MOST_STEPS = 200
_AGREEMENT = 1e-12  # of the largest torque
_LEAST_STIFFNESS = 1e-10  # of the elastic one: a fully plastic link has none
_FLAT = 0.1  # of the energy's first slope along a step
_SHORT, _LONGEST = 0.01, 4.0  # steps, as multiples of the largest twist


class Shared(NamedTuple):
    torques: list[float]  # of each link
    twists: list[float]
    moved: list[float]  # each node, from where the elastic solution has it


def share(links: Sequence[Branch], nodes: int) -> Shared:
    torques, twists = [link.torque for link in links], [link.twist for link in links]
    moved, unloaded = [0.0] * nodes, [0.0] * nodes
    resisted = list(map(_resisted, links, twists))
    for _ in range(_MOST_STEPS):
        noise = _AGREEMENT * max(map(abs, (*torques, *resisted)))
        errors = [
            torque - resistance if link.flexibility and abs(torque - resistance) > noise else 0.0
            for link, torque, resistance in zip(links, torques, resisted, strict=True)
        ]
        if not any(errors):
            return Shared(torques, twists, moved)
        tangents = []
        for link, resistance, twist, error in zip(links, resisted, twists, errors, strict=True):
            flexibility = _flexibility(link, resistance, twist)
            tangents.append(Link(link.tail, link.head, flexibility, flexibility * error))
        step = solve_network(tangents, unloaded)
        torques = [torque + more for torque, more in zip(torques, step.forces, strict=True)]
        changes = [step.movements[link.head] - step.movements[link.tail] for link in links]
        length, resisted = _along(links, torques, twists, changes, resisted)
        twists = [twist + length * more for twist, more in zip(twists, changes, strict=True)]
        moved = [
            movement + length * more for movement, more in zip(moved, step.movements, strict=True)
        ]
    raise OutOfEquilibrium


def _resisted(link: Branch, twist: float) -> float:
    """The torque that goes with a twist."""
    if link.plastic:
        return link.plastic.start_for(twist * link.ratio) * link.ratio
    return link.torque + (twist - link.twist) / link.flexibility if link.flexibility else 0.0


def _flexibility(link: Branch, torque: float, twist: float) -> float:
    if not link.plastic:
        return link.flexibility
    stiffness = link.plastic.stiffness(torque / link.ratio, twist * link.ratio) * link.ratio**2
    return 1 / max(stiffness, _LEAST_STIFFNESS / link.flexibility)


def _along(
    links: Sequence[Branch],
    torques: list[float],
    twists: list[float],
    changes: list[float],
    resisted: list[float],
) -> tuple[float, list[float]]:
    """The fraction of the step to take, and the torques that are resisted there."""
    tried = {0.0: resisted}

    def slope(length: float) -> float:
        if length not in tried:
            pairs = zip(links, twists, changes, strict=True)
            tried[length] = [_resisted(link, twist + length * more) for link, twist, more in pairs]
        terms = zip(links, tried[length], torques, changes, strict=True)
        return sum(
            (resistance - torque) * more
            for link, resistance, torque, more in terms
            if link.flexibility
        )

    def unless_flat(length: float) -> float:
        # Past the least energy the slope may also be slight, however far the step has overshot.
        may_stop = slope(length) <= 0 or length * largest <= _SHORT * reach
        return 0.0 if may_stop and abs(slope(length)) <= -_FLAT * first else slope(length)

    reach, largest = max(map(abs, twists)), max(map(abs, changes))
    length = min(1.0, _LONGEST * reach / largest) if largest else 1.0
    first, last = slope(0.0), slope(length)
    if first < 0 < unless_flat(length):
        length = find_root(unless_flat, 0.0, length, first, last)
    return length, tried[length]
