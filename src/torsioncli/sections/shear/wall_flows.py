"""The first moment Q at each cut across the walls of a section, which gives the flow VQ/I.

Q is that of all that lies ahead of the cut. It is zero at a free edge, and sums at a joint.
Round a closed cell it makes ∮ q ds/nt zero, since V alone does not twist the section.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from torsioncli.numerics.polynomials import (
    Polynomial,
    derivative,
    integral,
    product,
    roots,
    scaled,
    summed,
    value_at,
)
from torsioncli.numerics.scalars import Array, solve_linear, through_numpy, total
from torsioncli.sections.outline import Contour, Point, as_complex, dot
from torsioncli.sections.shear.strips import Division, Edge, Groups, Strip, between

_FLAT = 0.5  # the share of I that is the walls' own bt³/12, above which the section is a plate


class WallCut(NamedTuple):
    """A cut across a wall: Q_z and Q ahead of it, its length, the wall's direction, and where."""

    moments: Point
    thickness: float
    direction: Point
    at: Point

    def stress(self, slopes: Point) -> float:
        """Return τ on the +x face, in the wall's direction."""
        return -dot(slopes, self.moments) / self.thickness


class FlowingWall(NamedTuple):
    """A strip, with its thickness, Q_z and Q as polynomials in the distance along it."""

    strip: Strip
    length: float
    thickness: Polynomial
    moments: tuple[Polynomial, ...]

    def point(self, s: float, across: float = 0.5) -> Point:
        """Return the point a fraction of the way from its right face to its left."""
        a, b, c, d = self.strip.corners
        return between(between(a, b, s / self.length), between(d, c, s / self.length), across)

    def locate(self, point: Point) -> tuple[float, float]:
        """Return the s and the fraction across of its point that is nearest to this one."""
        start, way = self.strip.corners[0], self.strip.direction
        s = min(max(total(dot(way, point), -dot(way, start)), 0.0), self.length)
        right, left = as_complex(self.point(s, 0.0)), as_complex(self.point(s, 1.0))
        return s, min(max(((as_complex(point) - right) / (left - right)).real, 0.0), 1.0)

    def cut(self, s: float) -> WallCut:
        about_y, about_z = (value_at(moment, s) for moment in self.moments)
        thickness = value_at(self.thickness, s)
        return WallCut((about_y, about_z), thickness, self.strip.direction, self.point(s))

    def turning(self, slopes: Point) -> list[float]:
        """Return the s of the wall's ends, and of each place where q/t is stationary."""
        flow = summed(*map(scaled, self.moments, slopes))
        rate = product(derivative(flow), self.thickness)
        rate = summed(rate, scaled(flow, -self.thickness[1]))
        return [0.0, self.length, *roots(rate, self.length)]

    def raised(self, about_y: float, about_z: float) -> "FlowingWall":
        """Return the same wall with these added to its first moments."""
        pairs = zip(self.moments, (about_y, about_z), strict=True)
        return self._replace(moments=tuple(summed(moment, (more,)) for moment, more in pairs))


class Flows(NamedTuple):
    """The walls of a section. If it is in pieces, `unbalanced` has the first moments of each."""

    walls: list[FlowingWall]
    unbalanced: list[Point]


def flows(layers: Sequence[Sequence[Contour]], ratios: Sequence[float], centre: Point) -> Flows:
    """Return the walls of layers of those modular ratios, with first moments about `centre`."""
    division = Division(layers)
    walls = [_wall_from_zero(strip, ratios[strip.layer], centre) for strip in division.strips]
    laminates = [list(plies) for _, plies in groupby(walls, lambda wall: wall.strip.laminate)]
    if not walls or _is_flat(laminates, layers, ratios):
        return Flows([], [])
    walls = [ply for plies in laminates for ply in _sharing_flow(plies, ratios)]
    joints = {
        joint: _joint_integrals(division, edges, ratios, centre)
        for joint, edges in division.joints.items()
    }
    tree = Groups()
    closing = [i for i, wall in enumerate(walls) if not tree.join(*wall.strip.joints)]
    joint_moments = {joint: integrals[1:] for joint, integrals in joints.items()}
    starts, left = _open_section_moments(walls, joint_moments, closing)
    walls = [wall.raised(*start[:2]) for wall, start in zip(walls, starts, strict=True)]
    if closing:
        areas = {joint: integrals[0] for joint, integrals in joints.items()}
        walls = _close_cells(walls, [start[2:] for start in starts], areas, ratios)
    return Flows(walls, left if len(left) > 1 else [])


def _wall_from_zero(strip: Strip, ratio: float, centre: Point) -> FlowingWall:
    """Return a wall as if Q were zero at its start: Q = −n∫t·y ds."""
    (a, b, c, d), way = strip.corners, strip.direction
    normal, length = (-way[1], way[0]), total(dot(way, b), -dot(way, a))
    first, last = (total(dot(normal, q), -dot(normal, p)) for p, q in ((a, d), (b, c)))
    thickness = first, total(last, -first) / length
    middles = zip(between(a, d, 1 / 2), between(b, c, 1 / 2), centre, strict=True)
    arms = ((total(start, -origin), total(end, -start) / length) for start, end, origin in middles)
    moments = tuple(scaled(integral(product(thickness, arm)), -ratio) for arm in arms)
    return FlowingWall(strip, length, thickness, moments)


def _transformed_thickness(ply: FlowingWall, ratios: Sequence[float]) -> float:
    return ratios[ply.strip.layer] * value_at(ply.thickness, ply.length / 2)


def _sharing_flow(plies: list[FlowingWall], ratios: Sequence[float]) -> list[FlowingWall]:
    """Give each ply its share nt/Σnt of the wall's flow, as bonded plies have one shear strain."""
    if len(plies) == 1:
        return plies
    moments = [summed(*each) for each in zip(*(ply.moments for ply in plies), strict=True)]
    shares = [_transformed_thickness(ply, ratios) for ply in plies]
    return [
        ply._replace(moments=tuple(scaled(moment, share / total(*shares)) for moment in moments))
        for ply, share in zip(plies, shares, strict=True)
    ]


def _inertia_as_plate(plies: list[FlowingWall], ratios: Sequence[float]) -> float:
    """Return a wall's bt³/12, or the transformed I of its plies about their neutral surface."""
    depth = area = moment = inertia = 0.0
    for ply in plies:
        t = float(value_at(ply.thickness, ply.length / 2))
        more, middle = float(ply.length * _transformed_thickness(ply, ratios)), depth + t / 2
        depth, area, moment = depth + t, area + more, moment + more * middle
        inertia += more * (t**2 / 12 + middle**2)
    return inertia - moment**2 / area


def _is_flat(
    laminates: list[list[FlowingWall]], layers: Sequence[Sequence[Contour]], ratios: Sequence[float]
) -> bool:
    """Return whether a shear force may pass mostly through the thickness of the walls."""
    areas = [
        sum(float(ply.length * _transformed_thickness(ply, ratios)) for ply in plies)
        for plies in laminates
    ]
    ways = [as_complex(plies[0].strip.direction) for plies in laminates]
    way = ways[areas.index(max(areas))]
    inertia = 0.0
    for ratio, contours in zip(ratios, layers, strict=True):
        for contour in contours:
            *_, across, up, mixed = contour.plain.integrals()
            turned = across * way.imag**2 + up * way.real**2 - 2 * mixed * way.real * way.imag
            inertia += float(ratio) * turned
    pairs = zip(laminates, ways, strict=True)
    as_plates = (_inertia_as_plate(plies, ratios) * (one / way).real ** 2 for plies, one in pairs)
    return sum(as_plates) > _FLAT * inertia


def _joint_integrals(
    division: Division, edges: list[Edge], ratios: Sequence[float], centre: Point
) -> list[float]:
    """Return the transformed area, Q_z and Q of a joint, by Green's theorem."""
    origin, rows = division.points[edges[0].start], []
    for edge in edges:
        (z0, y0), (z1, y1) = (
            (total(z, -origin[0]), total(y, -origin[1]))
            for z, y in (division.points[edge.start], division.points[edge.end])
        )
        cross = ratios[edge.layer] * total(z0 * y1, -z1 * y0)
        rows.append((cross / 2, cross * (z0 + z1) / 6, cross * (y0 + y1) / 6))
    area, *moments = (total(*column) for column in zip(*rows, strict=True))
    terms = zip(moments, origin, centre, strict=True)
    return [area, *(total(moment, area * at, -area * middle) for moment, at, middle in terms)]


def _open_section_moments(
    walls: list[FlowingWall], joints: dict[int, list[float]], closing: list[int]
) -> tuple[list[list[float]], list[Point]]:
    """Sum Q_z and Q inward from the free edges, with each cell slit at a `closing` wall.

    Return a row for each wall: Q_z and Q at its start, then the sense in which a flow round each
    cell passes through it. Return also the first moments left over in each piece of the section.
    """
    none = [0.0] * len(closing)
    ahead = {joint: [*integrals, *none] for joint, integrals in joints.items()}
    waiting = {joint: set[int]() for joint in joints}
    for index, wall in enumerate(walls):
        for joint in wall.strip.joints:
            waiting[joint].add(index)
    starts: list[list[float]] = [[] for _ in walls]

    def change(index: int) -> list[float]:
        return [*(value_at(moment, walls[index].length) for moment in walls[index].moments), *none]

    def settle(index: int, start: list[float]) -> None:
        starts[index], (first, last) = start, walls[index].strip.joints
        ahead[first] = [total(a, b) for a, b in zip(ahead[first], start, strict=True)]
        terms = zip(ahead[last], start, change(index), strict=True)
        ahead[last] = [total(a, -b, -c) for a, b, c in terms]
        waiting[first].discard(index)
        waiting[last].discard(index)

    for index in closing:
        settle(index, [0.0, 0.0, *(float(index == other) for other in closing)])
    free = deque(joint for joint, indices in waiting.items() if len(indices) == 1)
    left = dict.fromkeys(joints)
    while free:  # inward from the free edges
        if waiting[joint := free.popleft()]:
            (index,) = waiting[joint]
            first, last = walls[index].strip.joints
            pairs = zip(ahead[joint], change(index), strict=True)
            settle(index, [-a if joint == first else total(a, -b) for a, b in pairs])
            del left[joint]
            free += [end for end in (first, last) if len(waiting[end]) == 1]
    return starts, [(ahead[joint][0], ahead[joint][1]) for joint in left]


def _close_cells(
    walls: list[FlowingWall],
    senses: list[list[float]],
    areas: dict[int, float],
    ratios: Sequence[float],
) -> list[FlowingWall]:
    """Add to each cell the constant flow q₀ that closes its slit.

    V alone does not twist the section, so round each cell i, with q that of the slit section:

        Σⱼ q₀ⱼ ∮ᵢⱼ ds/nt = −∮ᵢ q ds/nt
    """
    meeting = defaultdict[int, list[float]](list)
    for wall in walls:
        for joint, s in zip(wall.strip.joints, (0.0, wall.length), strict=True):
            meeting[joint].append(value_at(wall.thickness, s))
    # A wall is taken to run on into each joint, for its share of the joint's area.
    into = {
        joint: min(areas[joint] / sum(widths), max(widths)) for joint, widths in meeting.items()
    }

    def slip(wall: FlowingWall, flow: Polynomial) -> float:
        """Return ∫ q ds/nt along a wall, by Simpson's rule."""
        length, (first, last) = wall.length, (into[joint] for joint in wall.strip.joints)
        rule = (0.0, length / 6 + first), (length / 2, 2 * length / 3), (length, length / 6 + last)
        terms = (weight * value_at(flow, s) / value_at(wall.thickness, s) for s, weight in rule)
        return total(*terms) / ratios[wall.strip.layer]

    count = len(senses[0])
    rows = []
    slips = [[slip(wall, flow) for flow in ((1.0,), *wall.moments)] for wall in walls]
    for cell in range(count):
        round_it = [(way, row) for way, row in zip(senses, slips, strict=True) if way[cell]]
        rows += [total(*(w[cell] * w[i] * row[0] for w, row in round_it)) for i in range(count)]
        rows += [-total(*(w[cell] * row[i] for w, row in round_it)) for i in (1, 2)]

    def solved(values: Array) -> Array:
        import numpy as np

        table = values.reshape(count, count + 2)
        return np.concatenate([solve_linear(table[:, :count], table[:, i]) for i in (-2, -1)])

    q0 = [rows[1] / rows[0], rows[2] / rows[0]] if count == 1 else through_numpy(solved, rows)
    return [
        wall.raised(
            *(total(*(w * q for w, q in zip(way, q0[i:], strict=False))) for i in (0, count))
        )
        for wall, way in zip(walls, senses, strict=True)
    ]
