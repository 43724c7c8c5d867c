"""τ along a thin wall or round a tube, from a cut across it. Points are from the centroid."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple
from weakref import WeakKeyDictionary

from torsioncli.numerics.polynomials import value_at
from torsioncli.numerics.scalars import total
from torsioncli.sections.named_parts import part_region
from torsioncli.sections.outline import (
    Axis,
    Contour,
    Point,
    Polygon,
    bounds,
    dot,
    magnitude,
    moments,
)
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import SAME_SIZE
from torsioncli.sections.shapes.common.twisting import SLENDERNESS
from torsioncli.sections.shear import level_shear
from torsioncli.sections.shear.strips import place
from torsioncli.sections.shear.wall_flows import FlowingWall, Flows, WallCut, flows
from torsioncli.sections.stress import Forces, Stresses

_JUST_INSIDE = 1e-3  # of the length or the thickness of a wall
_SAME_PLACE, _THINNEST, _FLUSH = 1e-6, 1e-8, 1e-12  # of the size of the section

_FLOWS: WeakKeyDictionary[Section, Flows] = WeakKeyDictionary()


class InWall(NamedTuple):
    """The cut for a point, and the nearest point that is clear of any other wall."""

    cut: WallCut
    inside: Point
    is_over_a_joint: bool = False  # midway between two walls that are in line


def _flows(section: Section) -> Flows:
    if section in _FLOWS:
        return _FLOWS[section]
    layers = [section.from_centroid(shape.wall_contours) for shape, _ in section.layers]
    found, centre = Flows([], []), (0.0, 0.0)
    if all(layers) and not (section.shape.lacks_z_positions and layers[1:]):
        if _has_sliver(section, layers):
            raise ArithmeticError  # as a design's search may try: a lost wall would seem safe
        if len(layers) == 1 and not section.shape.walls and not is_exact(section):
            centre = moments([Polygon(own.corners, own.is_hole) for own in layers[0]])[1:3]
        found = flows(layers, [section.modular_ratio(i) for i in range(len(layers))], centre)
    least = 0 if section.shape.walls else SLENDERNESS * (1 - SAME_SIZE)
    walls = [wall for wall in found.walls if wall.strip.slenderness >= least]
    _FLOWS[section] = found._replace(walls=walls)
    return _FLOWS[section]


def _has_sliver(section: Section, layers: list[list[Contour]]) -> bool:
    """Whether a wall or a part is too thin for its faces to be told apart."""
    boxes = [(own.is_hole, bounds([own.plain])) for layer in layers for own in layer]
    size = max(own.size for own in section.regions)
    thicknesses = [float(wall.thickness) for wall in section.shape.walls]
    thicknesses += [box[i + 2] - box[i] for is_hole, box in boxes if not is_hole for i in (0, 1)]
    for (is_hole, hole), (is_hole_too, box) in product(boxes, boxes):
        if is_hole and not is_hole_too:  # a hole that is flush with a face leaves no wall
            margins = (abs(a - b) for a, b in zip(hole, box, strict=True))
            thicknesses += [own for own in margins if own > _FLUSH * size]
    return min(thicknesses) < _THINNEST * size


def is_exact(section: Section) -> bool:
    """Whether the corners of its walls enclose its area: not with a curve, or a table's area."""
    contours = (own.plain for shape, _ in section.layers for own in shape.wall_contours)
    area = sum(Polygon(own.corners, own.is_hole).integrals()[0] for own in contours)
    return abs(area / float(section.area) - 1) < SAME_SIZE


def _walls(section: Section, layer: int, slopes: Point) -> list[FlowingWall]:
    """No walls, if the shear would have to pass between pieces that do not touch."""
    walls, unbalanced = _flows(section)
    scale = float(section.area) * section.regions[0].size * abs(place(slopes)) if unbalanced else 0
    if any(abs(dot(slopes, own)) > _SAME_PLACE * scale for own in unbalanced):
        return []
    return [wall for wall in walls if wall.strip.layer == layer]


def _cut(section: Section, wall: FlowingWall, s: float, point: Point | None = None) -> WallCut:
    """In a rolled profile, the shear along a wall has the Q and t of the real outline."""
    cut = wall.cut(s)
    if not section.shape.plain_web:
        return cut
    (z, y), (across, up) = point or cut.at, cut.direction
    axis: Axis = "y" if up else "z"
    level = y if up else z
    width = cut.thickness if up else level_shear.width(section, level, axis, across=cut.at[1])
    moment = level_shear.first_moment(section, level, axis) * cut.thickness / width if width else 0
    if across:
        return cut._replace(moments=(across * moment, cut.moments[1]))
    about_y = total(cut.moments[0], -wall.cut(wall.length / 2).moments[0])  # 0 there, by symmetry
    return cut._replace(moments=(about_y, up * moment))


def _inside(wall: FlowingWall, s: float, across: float) -> Point:
    along, across = (
        min(max(float(own), _JUST_INSIDE), 1 - _JUST_INSIDE) for own in (s / wall.length, across)
    )
    z, y = wall.point(along * wall.length, across)
    return float(z), float(y)


def _is_of(section: Section, part: str | None, wall: FlowingWall, s: float) -> bool:
    """Whether a cut passes through the part."""
    if part is None:
        return True
    region = part_region(section, part)
    if section.shape.walls:
        return region.holds(wall.point(wall.length / 2))
    return any(region.holds(_inside(wall, s, across)) for across in (0.0, 0.5, 1.0))


def _radial(section: Section, layer: int, point: Point) -> WallCut:
    radius = magnitude(*point)
    tangent = -point[1] / radius, point[0] / radius
    half = level_shear.first_moment(section, 0.0) / 2
    thickness = level_shear.width(section, 0.0, layer=layer) / 2
    return WallCut((half * tangent[0], half * tangent[1]), thickness, tangent, point)


def in_wall(
    section: Section, layer: int, forces: Forces, point: Point, part: str | None = None
) -> InWall | None:
    """None where the point is in no thin wall. A joint has the stress of the nearest wall."""
    if not (forces.V or forces.V_xz):
        return None
    if level_shear.is_tube(section, layer) and any(point):
        return InWall(_radial(section, layer, point), point)
    if level_shear.no_shear_stress(section):
        return None
    slopes = section.gradient(forces.V, forces.V_xz)
    noise = _SAME_PLACE * section.regions[layer].size
    near = []
    for wall in _walls(section, layer, slopes):
        s, across = wall.locate(point)
        if _is_of(section, part, wall, s):
            distance = abs(place(wall.point(s, across)) - place(point))
            if _is_in_rolled_web(section, wall, point, across):
                distance = 0.0
            near.append((distance, wall, s, across))
    if not near:
        return None
    least = min(own[0] for own in near)
    if least > noise:
        near = [own for own in near if own[0] <= _reach(section, own[1], own[2])]
        near = [own for own in near if _follows_torsion(section, own[1], point)] or near
        least = min((own[0] for own in near), default=0.0)
    found = [
        InWall(_cut(section, wall, s, None if distance else point), _inside(wall, s, across))
        for distance, wall, s, across in near
        if distance <= least + noise
    ]
    if least > noise and len(found) == 2:
        one, other = (own.cut for own in found)
        sense = float(dot(one.direction, other.direction))
        if abs(abs(sense) - 1) < SAME_SIZE:
            weight = round(sense) * one.thickness / other.thickness
            pairs = zip(one.moments, other.moments, strict=True)
            about_y, about_z = (total(a, weight * b) / 2 for a, b in pairs)
            return InWall(one._replace(moments=(about_y, about_z)), found[0].inside, True)
    return max(found, key=lambda own: abs(own.cut.stress(slopes)), default=None)


def _is_in_rolled_web(section: Section, wall: FlowingWall, point: Point, across: float) -> bool:
    """Whether it is so, as another table may round the end of the web."""
    web = section.shape.plain_web
    if not (web and wall.strip.direction[1] and 0 < across < 1):
        return False
    return abs(point[1]) <= web.length * (1 / 2 + level_shear.ROUNDED_TABLE)


def _reach(section: Section, wall: FlowingWall, s: float) -> float:
    """How far from the end of a wall its joint may extend."""
    joint = wall.strip.joints[s > wall.length / 2]
    meeting = [own for own in _flows(section).walls if joint in own.strip.joints]
    thickest = max(float(value_at(own.thickness, own.length / 2)) for own in meeting)
    return thickest * (2 if len(meeting) > 1 else 1 / 2)


def _follows_torsion(section: Section, wall: FlowingWall, point: Point) -> bool:
    """Whether a joint takes τ from T along this wall, so that the flows add there too."""
    if not section.shape.plates:
        return False
    up, across = Stresses(section, 0, Forces(T=1.0)).torsion(point[1], point[0])
    return bool(dot(wall.strip.direction, (across, up)))


def _candidates(
    section: Section, layer: int, slopes: Point, part: str | None
) -> Iterator[tuple[FlowingWall, float]]:
    """Each cut at which τ may peak."""
    points: list[Point] = []
    if section.shape.plain_web and slopes[0]:
        points = [(level_shear.peak(section, 0, Forces(V_xz=1.0), "z").level, 0.0)]
        points.append((-points[0][0], 0.0))
    elif part is not None and not section.shape.walls:
        points = [at for own in part_region(section, part).contours for at in own.tips((1, 0))]
    for wall in _walls(section, layer, slopes):
        places = [*wall.turning(slopes), *(wall.locate(point)[0] for point in points)]
        yield from ((wall, s) for s in places if _is_of(section, part, wall, s))


def peak(section: Section, layer: int, forces: Forces, part: str | None = None) -> WallCut | None:
    """The cut at which the shear forces give the largest τ along a wall; in a tie, the highest."""
    slopes = section.gradient(forces.V, forces.V_xz)
    cuts = [_cut(section, *own) for own in _candidates(section, layer, slopes, part)]
    taus = [abs(float(cut.stress(slopes))) for cut in cuts]
    most = max(taus, default=0.0) * (1 - SAME_SIZE)
    tied = [cut for cut, tau in zip(cuts, taus, strict=True) if tau >= most]
    return max(tied, key=lambda cut: 2 * cut.at[1] + cut.at[0], default=None)


def peak_with_torsion(section: Section, forces: Forces, part: str) -> tuple[float, Point] | None:
    """The largest τ from T and the shear forces together in a named wall, and its point."""
    slopes, found = section.gradient(forces.V, forces.V_xz), []
    twisting = Stresses(section, 0, Forces(T=forces.T))
    for wall, s in _candidates(section, 0, slopes, part):
        cut = _cut(section, wall, s)
        for face in (0.0, 1.0):
            up, across = twisting.torsion(*_inside(wall, s, face)[::-1])
            tau = total(cut.stress(slopes), dot(cut.direction, (across, up)))
            found.append((abs(tau), wall.point(s, face)))
    return max(found, key=lambda own: own[0], default=None)
