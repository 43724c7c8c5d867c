"""The stress τ along a thin wall or round a tube, on a cut across it. Points are centroidal."""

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
    as_complex,
    as_polygon,
    bounds,
    dot,
    magnitude,
    moments,
)
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import SAME_SIZE
from torsioncli.sections.shapes.common.twisting import SLENDERNESS
from torsioncli.sections.shear import level_shear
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
    solved, centre = Flows([], []), (0.0, 0.0)
    if all(layers) and not (section.shape.lacks_z_positions and layers[1:]):
        if _has_sliver(section, layers):
            raise ArithmeticError  # as a design's search may try: a lost wall would seem safe
        if len(layers) == 1 and not section.shape.walls and not is_exact(section):
            centre = moments(list(map(as_polygon, layers[0])))[1:3]
        solved = flows(layers, [section.modular_ratio(i) for i in range(len(layers))], centre)
    least = 0 if section.shape.walls else SLENDERNESS * (1 - SAME_SIZE)
    walls = [wall for wall in solved.walls if wall.strip.slenderness >= least]
    _FLOWS[section] = solved._replace(walls=walls)
    return _FLOWS[section]


def _has_sliver(section: Section, layers: list[list[Contour]]) -> bool:
    """Return whether a wall or a part is too thin for its faces to be told apart."""
    boxes = [(contour.is_hole, bounds([contour.plain])) for layer in layers for contour in layer]
    size = max(region.size for region in section.regions)
    thicknesses = [float(wall.thickness) for wall in section.shape.walls]
    thicknesses += [box[i + 2] - box[i] for is_hole, box in boxes if not is_hole for i in (0, 1)]
    for (is_hole, hole), (is_hole_too, box) in product(boxes, boxes):
        if is_hole and not is_hole_too:  # a hole that is flush with a face leaves no wall
            margins = (abs(a - b) for a, b in zip(hole, box, strict=True))
            thicknesses += [margin for margin in margins if margin > _FLUSH * size]
    return min(thicknesses) < _THINNEST * size


def is_exact(section: Section) -> bool:
    """Return whether the walls' corners enclose the true area: not for a curve or a table."""
    contours = (contour.plain for shape, _ in section.layers for contour in shape.wall_contours)
    area = sum(as_polygon(contour).integrals()[0] for contour in contours)
    return abs(area / float(section.area) - 1) < SAME_SIZE


def _walls(section: Section, layer: int, slopes: Point) -> list[FlowingWall]:
    """Return a layer's walls; none if shear would pass between pieces that do not touch."""
    walls, unbalanced = _flows(section)
    if unbalanced:
        scale = float(section.area) * section.regions[0].size * abs(as_complex(slopes))
        if any(abs(dot(slopes, piece)) > _SAME_PLACE * scale for piece in unbalanced):
            return []
    return [wall for wall in walls if wall.strip.layer == layer]


def _cut(section: Section, wall: FlowingWall, s: float, point: Point | None = None) -> WallCut:
    """Cut a wall at s. In a rolled profile, the cut takes Q and t from the real outline."""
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


def _point_inside(wall: FlowingWall, s: float, across: float) -> Point:
    along, across = (
        min(max(float(fraction), _JUST_INSIDE), 1 - _JUST_INSIDE)
        for fraction in (s / wall.length, across)
    )
    z, y = wall.point(along * wall.length, across)
    return float(z), float(y)


def _cuts_part(section: Section, part: str | None, wall: FlowingWall, s: float) -> bool:
    """Return whether a cut passes through the part."""
    if part is None:
        return True
    region = part_region(section, part)
    if section.shape.walls:
        return region.holds(wall.point(wall.length / 2))
    return any(region.holds(_point_inside(wall, s, across)) for across in (0.0, 0.5, 1.0))


def _radial_cut(section: Section, layer: int, point: Point) -> WallCut:
    radius = magnitude(*point)
    tangent = -point[1] / radius, point[0] / radius
    half = level_shear.first_moment(section, 0.0) / 2
    thickness = level_shear.width(section, 0.0, layer=layer) / 2
    return WallCut((half * tangent[0], half * tangent[1]), thickness, tangent, point)


def in_wall(
    section: Section, layer: int, forces: Forces, point: Point, part: str | None = None
) -> InWall | None:
    """Return the cut through a point, or None in no thin wall. A joint takes the nearest wall."""
    if not (forces.V or forces.V_xz):
        return None
    if level_shear.is_tube(section, layer) and any(point):
        return InWall(_radial_cut(section, layer, point), point)
    if level_shear.no_shear_stress(section):
        return None
    slopes = section.gradient(forces.V, forces.V_xz)
    noise = _SAME_PLACE * section.regions[layer].size
    near = []
    for wall in _walls(section, layer, slopes):
        s, across = wall.locate(point)
        if _cuts_part(section, part, wall, s):
            distance = abs(as_complex(wall.point(s, across)) - as_complex(point))
            if _is_in_rolled_web(section, wall, point, across):
                distance = 0.0
            near.append((distance, wall, s, across))
    if not near:
        return None
    least = min(hit[0] for hit in near)
    if least > noise:
        near = [hit for hit in near if hit[0] <= _joint_reach(section, hit[1], hit[2])]
        near = [hit for hit in near if _follows_torsion(section, hit[1], point)] or near
        least = min((hit[0] for hit in near), default=0.0)
    candidates = [
        InWall(_cut(section, wall, s, None if distance else point), _point_inside(wall, s, across))
        for distance, wall, s, across in near
        if distance <= least + noise
    ]
    if least > noise and len(candidates) == 2:
        one, other = (hit.cut for hit in candidates)
        sense = float(dot(one.direction, other.direction))
        if abs(abs(sense) - 1) < SAME_SIZE:
            weight = round(sense) * one.thickness / other.thickness
            pairs = zip(one.moments, other.moments, strict=True)
            about_y, about_z = (total(a, weight * b) / 2 for a, b in pairs)
            return InWall(one._replace(moments=(about_y, about_z)), candidates[0].inside, True)
    return max(candidates, key=lambda hit: abs(hit.cut.stress(slopes)), default=None)


def _is_in_rolled_web(section: Section, wall: FlowingWall, point: Point, across: float) -> bool:
    """Return whether a point is in a rolled web, whose end another table may round."""
    web = section.shape.plain_web
    if not (web and wall.strip.direction[1] and 0 < across < 1):
        return False
    return abs(point[1]) <= web.length * (1 / 2 + level_shear.ROUNDED_TABLE)


def _joint_reach(section: Section, wall: FlowingWall, s: float) -> float:
    """Return how far from the end of a wall its joint may extend."""
    joint = wall.strip.joints[s > wall.length / 2]
    meeting = [other for other in _flows(section).walls if joint in other.strip.joints]
    thickest = max(float(value_at(other.thickness, other.length / 2)) for other in meeting)
    return thickest * (2 if len(meeting) > 1 else 1 / 2)


def _follows_torsion(section: Section, wall: FlowingWall, point: Point) -> bool:
    """Return whether τ from T runs along this wall at a joint, so that the flows add there."""
    if not section.shape.plates:
        return False
    up, across = Stresses(section, 0, Forces(T=1.0)).torsion(point[1], point[0])
    return bool(dot(wall.strip.direction, (across, up)))


def _candidates(
    section: Section, layer: int, slopes: Point, part: str | None
) -> Iterator[tuple[FlowingWall, float]]:
    """Yield each cut at which τ may peak."""
    points: list[Point] = []
    if section.shape.plain_web and slopes[0]:
        points = [(level_shear.peak(section, 0, Forces(V_xz=1.0), "z").level, 0.0)]
        points.append((-points[0][0], 0.0))
    elif part is not None and not section.shape.walls:
        contours = part_region(section, part).contours
        points = [tip for contour in contours for tip in contour.tips((1, 0))]
    for wall in _walls(section, layer, slopes):
        places = [*wall.turning(slopes), *(wall.locate(point)[0] for point in points)]
        yield from ((wall, s) for s in places if _cuts_part(section, part, wall, s))


def peak(section: Section, layer: int, forces: Forces, part: str | None = None) -> WallCut | None:
    """Return the cut with the largest τ from the shear forces; in a tie, the highest."""
    slopes = section.gradient(forces.V, forces.V_xz)
    cuts = [_cut(section, *candidate) for candidate in _candidates(section, layer, slopes, part)]
    taus = [abs(float(cut.stress(slopes))) for cut in cuts]
    most = max(taus, default=0.0) * (1 - SAME_SIZE)
    tied = [cut for cut, tau in zip(cuts, taus, strict=True) if tau >= most]
    return max(tied, key=lambda cut: 2 * cut.at[1] + cut.at[0], default=None)


def peak_with_torsion(section: Section, forces: Forces, part: str) -> tuple[float, Point] | None:
    """Return the largest τ from T and the shear forces together in a named wall, and its point."""
    slopes, stresses = section.gradient(forces.V, forces.V_xz), []
    twisting = Stresses(section, 0, Forces(T=forces.T))
    for wall, s in _candidates(section, 0, slopes, part):
        cut = _cut(section, wall, s)
        for face in (0.0, 1.0):
            up, across = twisting.torsion(*_point_inside(wall, s, face)[::-1])
            tau = total(cut.stress(slopes), dot(cut.direction, (across, up)))
            stresses.append((abs(tau), wall.point(s, face)))
    return max(stresses, key=lambda stress: stress[0], default=None)
