"""The force method on a network of springs.

The stiffest links form a tree that statics alone solves, and each link left over is a redundant.
With the most flexible links as redundants, no small force is the difference of two large ones,
so a very stiff collar between slender wires keeps its digits.
"""

from collections.abc import Sequence
from typing import NamedTuple

from torsioncli.numerics.absent import absent_factor
from torsioncli.numerics.scalars import Array, size, snap, solve_linear, through_numpy, total


class Link(NamedTuple):
    """A spring: u(head) − u(tail) = flexibility · force + misfit. Its tail takes +force."""

    tail: int
    head: int
    flexibility: float
    misfit: float = 0.0


class NetworkSolution(NamedTuple):
    forces: list[float]  # in each link
    movements: list[float]  # of each node
    redundants: int


class RigidRedundant(Exception):
    def __init__(self, link: Link) -> None:
        self.link = link


class Groups:
    """Disjoint sets of the numbers below `count`."""

    def __init__(self, count: int) -> None:
        self._leader = list(range(count))

    def leader(self, item: int) -> int:
        leader = self._leader
        while leader[item] != item:
            leader[item] = leader[leader[item]]
            item = leader[item]
        return item

    def join(self, first: int, second: int) -> bool:
        """Merge two sets. False if they were one already."""
        first, second = self.leader(first), self.leader(second)
        self._leader[second] = first
        return first != second


class _Branch(NamedTuple):
    """The link by which a node hangs from the tree. `sense` is +1 if the node is its head."""

    node: int
    parent: int
    link: int
    sense: int


def solve_network(links: Sequence[Link], loads: Sequence[float]) -> NetworkSolution:
    """Solve a connected network with a force at each node. The last node is the ground."""
    tree, redundants = _spanning_tree(links, len(loads))
    forces = [0.0] * len(links)
    carried, scales = _carried(tree, loads, [size(load) for load in loads])
    if redundants:
        extra, extra_scales = [0.0] * len(loads), [0.0] * len(loads)
        values = _compatible_forces(links, tree, redundants, carried)
        for index, value in zip(redundants, values, strict=True):
            link, forces[index] = links[index], value
            for node, load in ((link.tail, value), (link.head, -value)):
                extra[node] += load
                extra_scales[node] += size(value)
        extra, extra_scales = _carried(tree, extra, extra_scales)
        # Where the loads cancel, what the redundants add is exact, however small beside them.
        carried = [
            snap(load + more, (scale if load else 0.0) + more_scale)
            for load, more, scale, more_scale in zip(
                carried, extra, scales, extra_scales, strict=True
            )
        ]

    movements, reach = [0.0] * len(loads), [0.0] * len(loads)
    for node, parent, index, sense in tree:
        link = links[index]
        forces[index] = sense * carried[node] + 0.0
        elastic = link.flexibility * carried[node]
        reach[node] = reach[parent] + size(elastic) + size(link.misfit)
        movements[node] = snap(movements[parent] + elastic + sense * link.misfit, reach[node])
    return NetworkSolution(forces, movements, len(redundants))


def _spanning_tree(links: Sequence[Link], nodes: int) -> tuple[list[_Branch], list[int]]:
    """The tree of the stiffest links, from the ground outward, and the links left over."""
    groups, redundants = Groups(nodes), []
    touching: list[list[int]] = [[] for _ in range(nodes)]
    for index in sorted(range(len(links)), key=lambda i: links[i].flexibility):
        link = links[index]
        if groups.join(link.tail, link.head):
            touching[link.tail].append(index)
            touching[link.head].append(index)
        elif link.flexibility:
            redundants.append(index)
        else:
            raise RigidRedundant(link)
    tree = [_Branch(nodes - 1, -1, -1, 0)]
    for branch in tree:
        for index in touching[branch.node]:
            if index != branch.link:
                link = links[index]
                outward = link.tail == branch.node
                child = link.head if outward else link.tail
                tree.append(_Branch(child, branch.node, index, 1 if outward else -1))
    return tree[1:], redundants


def _carried(
    tree: list[_Branch], loads: Sequence[float], scales: list[float]
) -> tuple[list[float], list[float]]:
    """The sum of the loads on each node and beyond it, and the sum of their sizes."""
    carried = list(loads)
    for node, parent, _, _ in reversed(tree):
        carried[node] = snap(carried[node], scales[node])
        carried[parent] += carried[node]
        scales[parent] += scales[node]
    return carried, scales


class _Run(NamedTuple):
    """The tree links from one junction up to the next, condensed."""

    top: int
    depth: int
    flexibility: float
    movement: float  # with the redundants released
    scale: float


def _condense(
    links: Sequence[Link], tree: list[_Branch], redundants: list[int], carried: list[float]
) -> dict[int, _Run]:
    ground = len(carried) - 1
    junctions = {node for i in redundants for node in (links[i].tail, links[i].head)} | {ground}
    on_a_loop = set(junctions)
    for node, parent, _, _ in reversed(tree):
        if node in on_a_loop:
            (junctions if parent in on_a_loop else on_a_loop).add(parent)
    runs = {ground: _Run(ground, 0, 0.0, 0.0, 0.0)}
    for node, parent, index, sense in tree:
        if node in on_a_loop:
            link, above = links[index], runs[parent]
            if parent in junctions:
                above = _Run(parent, above.depth + 1, 0.0, 0.0, 0.0)
            elastic = link.flexibility * carried[node]
            runs[node] = _Run(
                above.top,
                above.depth,
                above.flexibility + link.flexibility,
                above.movement + elastic + sense * link.misfit,
                above.scale + size(elastic) + size(link.misfit),
            )
    return runs


def _compatible_forces(
    links: Sequence[Link], tree: list[_Branch], redundants: list[int], carried: list[float]
) -> list[float]:
    """The redundant forces that close every loop."""
    runs = _condense(links, tree, redundants, carried)
    loops: list[dict[int, int]] = []  # the elastic runs of each loop, with their sense
    misfits, first_user, coupled = [], dict[int, int](), Groups(len(redundants))
    for number, index in enumerate(redundants):
        tail, head, _, misfit = links[index]
        loop, opening, scale = {}, -misfit, size(misfit)
        while tail != head:
            sense = 1 if runs[tail].depth >= runs[head].depth else -1
            node = tail if sense == 1 else head
            run = runs[node]
            tail, head = (run.top, head) if sense == 1 else (tail, run.top)
            opening, scale = opening - sense * run.movement, scale + run.scale
            if run.flexibility:
                loop[node] = sense
                coupled.join(first_user.setdefault(node, number), number)
        loops.append(loop)
        misfits.append(snap(opening, scale))

    blocks: dict[int, list[int]] = {}
    for number in range(len(redundants)):
        blocks.setdefault(coupled.leader(number), []).append(number)
    forces = [0.0] * len(redundants)
    for block in blocks.values():
        flexibilities = [links[redundants[number]].flexibility for number in block]
        solved = _close_loops(
            [loops[n] for n in block], flexibilities, [misfits[n] for n in block], runs
        )
        for number, force in zip(block, solved, strict=True):
            forces[number] = force
    return forces


def _close_loops(
    loops: list[dict[int, int]],
    flexibilities: list[float],
    misfits: list[float],
    runs: dict[int, _Run],
) -> list[float]:
    """Solve Σ fᵢⱼ Xⱼ = misfitᵢ for loops that share runs."""
    if len(loops) == 1:
        return [
            misfits[0] / total(flexibilities[0], *(runs[node].flexibility for node in loops[0]))
        ]
    import numpy as np

    count = len(loops)
    columns = {node: i for i, node in enumerate({node for loop in loops for node in loop})}
    senses = np.zeros((count, len(columns)), dtype=int)
    for row, loop in enumerate(loops):
        senses[row, [columns[node] for node in loop]] = list(loop.values())

    def solve(values: Array) -> Array:
        matrix = (senses * values[2 * count :]) @ senses.T + np.diag(values[:count])
        unknowns = solve_linear(matrix, values[count : 2 * count])
        plain = np.abs(matrix.astype(float))
        scales = plain @ np.abs(unknowns.astype(float)) / np.diag(plain)
        pairs = zip(unknowns.tolist(), scales.tolist(), strict=True)
        return np.array([snap(value, scale) for value, scale in pairs], dtype=values.dtype)

    common = absent_factor(flexibilities[0])
    numbers = [*flexibilities, *misfits, *(runs[node].flexibility for node in columns)]
    return through_numpy(solve, [number / common for number in numbers])
