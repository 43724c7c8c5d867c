"""The largest factor on the loads that torques within the plastic ones can balance.

By the static theorem that is the collapse factor. Imposed twists and misfits have no part in it.
Whether the loads can be balanced is a problem of flow through links of limited capacity.
"""

import math
from collections.abc import Sequence
from typing import TypeAlias

from torsioncli.mechanics.plastic.links import Branch

_Range: TypeAlias = tuple[float, float]

_ROUND_OFF = 1e-14  # of the largest torque
_FACTOR_TOLERANCE = 1e-14


def is_carried(links: Sequence[Branch], loads: Sequence[float], factor: float) -> bool:
    ranges: list[_Range] = []
    for link in links:
        low, high = -math.inf, math.inf
        if link.plastic:
            low, high = (link.plastic.limit(sense, factor)[0] for sense in (-1, 1))
        if low > high:
            return False
        low, high = sorted((low * link.ratio, high * link.ratio))
        ranges.append((low, high))
    return _can_balance(links, ranges, [load * factor for load in loads])


def collapse_factor(links: Sequence[Branch], loads: Sequence[float]) -> float:
    """Find the factor by bisection. It is infinite if parts that never yield can carry all."""
    weak = [
        link.plastic if link.plastic and link.plastic.limits[1] < math.inf else None
        for link in links
    ]
    without_them = [(0.0, 0.0) if piece else (-math.inf, math.inf) for piece in weak]
    if not any(piece and any(piece.change) for piece in weak) and _can_balance(
        links, without_them, loads
    ):
        return math.inf
    low = high = 1.0
    while is_carried(links, loads, high):
        low, high = high, 2 * high
    while not is_carried(links, loads, low):
        low, high = low / 2, low
    while high - low > _FACTOR_TOLERANCE * high:
        middle = (low + high) / 2
        low, high = (middle, high) if is_carried(links, loads, middle) else (low, middle)
    return low


def _can_balance(links: Sequence[Branch], ranges: Sequence[_Range], loads: Sequence[float]) -> bool:
    """Send what is left over at each node, by the shortest path with room, to one that lacks it."""
    left = list(loads)
    room: list[dict[int, float]] = [{} for _ in loads]  # from each node to its neighbours
    for link, (low, high) in zip(links, ranges, strict=True):
        torque = min(max(0.0, low), high)
        left[link.tail] += torque
        left[link.head] -= torque
        room[link.head][link.tail] = room[link.head].get(link.tail, 0.0) + high - torque
        room[link.tail][link.head] = room[link.tail].get(link.head, 0.0) + torque - low
    noise = _ROUND_OFF * sum(map(abs, left))
    for source in range(len(left)):
        while left[source] > noise:
            path = _path(source, room, left)
            if not path:
                return False
            sink = path[0][1]
            sent = min(left[source], -left[sink], *(room[a][b] for a, b in path))
            left[source] -= sent
            left[sink] += sent
            for a, b in path:
                room[a][b] -= sent
                room[b][a] += sent
    return True


def _path(source: int, room: list[dict[int, float]], left: list[float]) -> list[tuple[int, int]]:
    """List the steps to a node that lacks torque, the last first; none if there is no path."""
    before, reached = {source: source}, [source]
    for node in reached:
        if left[node] < 0:
            steps = []
            while node != source:
                steps.append((before[node], node))
                node = before[node]
            return steps
        for other, free in room[node].items():
            if free > 0 and other not in before:
                before[other] = node
                reached.append(other)
    return []
