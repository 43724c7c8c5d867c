"""The free bodies of a frame, and the forces on them.

Bars are replaced by their forces, and each closed ring of segments is cut once. The segments then
form trees, so a cut through any of them leaves two bodies.
"""

from collections import defaultdict
from collections.abc import Iterator, Set
from typing import TypeAlias

from torsioncli.formulas.expression import ZERO, Expr, Named, Symbol, added, named
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.frame.equilibrium import Unknown
from torsioncli.mechanics.frame.spans import OTHER_PLANE
from torsioncli.mechanics.frame.structure import FrameMember, Hold
from torsioncli.mechanics.frame.vectors import between
from torsioncli.quantities import kinds
from torsioncli.topics.frame.working.directions import (
    Parts,
    cosines,
    cross,
    distance,
    dot,
    is_force,
    is_zero,
    opposite,
    sense,
)
from torsioncli.topics.frame.working.loads import Applied, Owner
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working import terms

Body: TypeAlias = Set[Owner]


def freedoms_of(page: FramePage) -> tuple[Freedom, ...]:
    """Return the internal forces of a segment, each shear before its moment."""
    in_plane = ALONG_X, ALONG_Y, SLOPE_XY
    return in_plane if page.frame.is_plane else (*in_plane, ALONG_Z, SLOPE_XZ, ABOUT_X)


def is_turned(hold: Hold) -> bool:
    """Tell whether a hold acts along an inclined support's own axis, and not a global one."""
    return hold.direction["xyz".index(hold.movement[-1])] != 1


def hold_index(page: FramePage, hold: Hold) -> str:
    if hold.is_rotation and page.frame.is_plane:
        return hold.point
    return f"{hold.point},{hold.movement[-1]}{'′' * is_turned(hold)}"


def reaction(page: FramePage, hold: Hold) -> Named:
    letter, kind = ("M", kinds.MOMENT) if hold.is_rotation else ("R", kinds.FORCE)
    has_rods = any(member.kind == "rod" for member in page.frame.meeting[hold.point])
    query = f"reaction{'_moment' * hold.is_rotation}_{hold.movement[-1]}({hold.point})"
    symbol = Symbol(
        letter, hold_index(page, hold), query="" if has_rods or is_turned(hold) else query
    )
    return named(symbol, page.state_of_forces.value(hold), kind)


def end_force(page: FramePage, name: str, freedom: Freedom, *, at_end: bool = False) -> Named:
    element = page.solution.by_segment[name][-at_end]
    return terms.force(page, freedom, element, element.length if at_end else 0.0)


def force_of(page: FramePage, unknown: Unknown) -> Named:
    if isinstance(unknown, Hold):
        return reaction(page, unknown)
    return end_force(page, unknown.member, unknown.freedom, at_end=unknown.is_at_end)


def sum_of(terms_: list[tuple[Named, Expr]]) -> Expr:
    return added(force * factor for force, factor in terms_)


class Bodies:
    def __init__(self, page: FramePage, loads: list[Applied]) -> None:
        self.page, self.frame = page, page.frame
        self._joined = defaultdict[Owner, list[Owner]](list)
        self.cut = self._join_segments()  # the segments that are cut at their start
        self.unknown = [*self._reactions(), *self._internal_forces()]
        self._on = defaultdict[Owner, list[tuple[int, Applied]]](list)
        for order, applied in enumerate((*self.unknown, *loads)):
            self._on[applied.owner].append((order, applied))
        segments = (Owner(member.name, False) for member in self.frame.of_kind("segment"))
        self.whole: Body = {*map(Owner, self.frame.points), *segments}

    def _join_segments(self) -> list[FrameMember]:
        """Join each segment to its points, but for the start of one that would close a ring."""
        frame, cut = self.frame, []
        trees = {point: {point} for point in frame.points}
        segments = frame.of_kind("segment")
        for member in sorted(segments, key=lambda m: frame.is_hinged(m, m.segment.start)):
            small, large = sorted((trees[point] for point in member.ends), key=len)
            if closes := small is large:
                cut.append(member)
            else:
                large |= small
                trees |= dict.fromkeys(small, large)
            for point in member.ends[closes:]:
                self._joined[Owner(point)].append(Owner(member.name, False))
                self._joined[Owner(member.name, False)].append(Owner(point))
        return cut

    def _reactions(self) -> Iterator[Applied]:
        page = self.page
        for hold in self.frame.holds:
            direction = cosines(page, hold.direction, Symbol("θ", hold_index(page, hold)))
            position, owner = self.frame.points[hold.point], Owner(hold.point)
            yield Applied(reaction(page, hold), direction, position, owner, hold.is_rotation)

    def _internal_forces(self) -> Iterator[Applied]:
        """Yield the force of each bar on its two joints, and the forces on both faces of a cut."""
        page, points = self.page, self.frame.points
        for member in (*self.frame.of_kind("bar"), *self.frame.of_kind("rod")):
            force, pull = end_force(page, member.name, ALONG_X), sense(page, member, ALONG_X)
            start, end = member.ends
            if member.kind == "bar":
                yield Applied(force, pull, points[start], Owner(start), opposed_on=Owner(end))
            far = Owner(start) if member.kind == "bar" else None
            yield Applied(force, opposite(pull), points[end], Owner(end), opposed_on=far)
        for member in self.cut:
            point = member.segment.start
            joint, segment = Owner(point), Owner(member.name, False)
            for freedom in freedoms_of(page):
                force, way = end_force(page, member.name, freedom), sense(page, member, freedom)
                if freedom in OTHER_PLANE and self.is_free(member, point):
                    continue
                is_couple = not is_force(freedom)
                yield Applied(force, way, points[point], joint, is_couple, segment)
                yield Applied(force, opposite(way), points[point], segment, is_couple, joint)

    def is_free(self, member: FrameMember, point: str) -> bool:
        """Tell whether an end is hinged, with no couple applied to the segment there."""
        element = self.page.solution.by_segment[member.name][-(point != member.segment.start)]
        s = 0.0 if point == member.segment.start else element.length
        is_bent = any(element.force(freedom, s) for freedom in OTHER_PLANE)
        return self.frame.is_hinged(member, point) and not is_bent

    def reached(self, start: Owner, barred: Owner | None = None) -> Body:
        """Return all that is joined to a joint or a segment, other than through `barred`."""
        found, waiting = {start}, [start]
        while waiting:
            new = [o for o in self._joined[waiting.pop()] if o not in found and o != barred]
            found.update(new)
            waiting += new
        return found

    def parts(self) -> list[Body]:
        """List the bodies that are left when the bars are taken out: trees, and lone joints."""
        parts, seen = list[Body](), set[Owner]()
        for joint in map(Owner, self.frame.points):
            if joint not in seen:
                parts.append(self.reached(joint))
                seen |= parts[-1]
        return parts

    def sides(self, member: FrameMember, point: str) -> list[tuple[Body, bool]]:
        """Cut a segment at one end. List each body, and whether it lies before the cut."""
        joint, segment = Owner(point), Owner(member.name, False)
        is_start = point == member.segment.start
        sides = [
            (self.reached(joint, segment), is_start),
            (self.reached(segment, joint), not is_start),
        ]
        return sorted(sides, key=lambda side: (len(self.forces_on(side[0])), not side[1]))

    def forces_on(self, body: Body) -> list[Applied]:
        found = (pair for owner in body for pair in self._on[owner])
        in_order = sorted(found, key=lambda pair: pair[0])
        return [applied for _, applied in in_order if applied.opposed_on not in body]

    def terms(self, body: Body, axis: Parts, pivot: str | None = None) -> list[tuple[Named, Expr]]:
        """List the terms of the sum of forces along an axis, or of moments about it at a pivot."""
        factors: dict[Expr, tuple[Named, Expr]] = {}
        for applied in self.forces_on(body):
            size, direction = applied.size, applied.direction
            if pivot is not None and not applied.is_couple:
                arm = between(self.frame.points[pivot], applied.position)
                x, y, z = (distance(self.page, part) for part in arm)
                direction = cross((x, y, z), direction)
            if pivot is not None or not applied.is_couple:
                _, before = factors.get(size.symbol, (size, ZERO))
                factors[size.symbol] = size, before + dot(direction, axis)
        return [(size, factor) for size, factor in factors.values() if not is_zero(factor)]
