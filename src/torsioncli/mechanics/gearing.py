"""The trains that gears, belts and couplings make of several shafts."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from torsioncli.mechanics.actions import ABOUT_X, Freedom
from torsioncli.mechanics.failures import LockedRing
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Constraint


class Gearing(NamedTuple):
    """The turns of a shaft for one turn of `train`, the first shaft that it is tied to."""

    train: int
    ratio: float


def gearing(
    members: int,
    points: Mapping[str, Place],
    constraints: Sequence[Constraint],
    freedom: Freedom = ABOUT_X,
) -> list[Gearing]:
    links: dict[int, list[tuple[int, float, int]]] = {}
    for index, constraint in enumerate(constraints):
        if freedom not in constraint.passes:
            continue
        first, second = points[constraint.first].member, points[constraint.second].member
        links.setdefault(first, []).append((second, constraint.ratio, index))
        links.setdefault(second, []).append((first, 1 / constraint.ratio, index))
    found: dict[int, Gearing] = {}
    for train in range(members):
        if train in found:
            continue
        found[train] = Gearing(train, 1.0)
        reached = [train]
        for member in reached:
            for other, ratio, index in links.get(member, ()):
                turns = found[member].ratio * ratio
                if other not in found:
                    found[other] = Gearing(train, turns)
                    reached.append(other)
                elif abs(turns / found[other].ratio - 1) > 1e-9:
                    raise LockedRing(index)
    return [found[member] for member in range(members)]
