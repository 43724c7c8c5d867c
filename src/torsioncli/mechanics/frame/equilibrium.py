"""The equilibrium of a frame's joints, A·q + p = 0, and a state of forces that satisfies it.

q has the members' unknowns and the reactions, and p the loads that reach the joints. A column of
A is what its unknown applies to the joints. By virtual work, Aᵀ·u = −v for the joints' movements u
and the deformations v that the unknowns work through.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

from torsioncli.mechanics.actions import (
    ABOUT_X,
    ACTION_OF,
    ALONG_X,
    SLOPE_XY,
    SLOPE_XZ,
    Freedom,
)
from torsioncli.mechanics.frame.elimination import Elimination, Sparse
from torsioncli.mechanics.frame.failures import CanMove
from torsioncli.mechanics.frame.spans import (
    COUPLES,
    OTHER_PLANE,
    EndForce,
    Laws,
    Span,
    direction_of,
)
from torsioncli.mechanics.frame.structure import Frame, FrameMember, Hold, LineLoad, Load
from torsioncli.mechanics.frame.vectors import Vector, added, plain_if_zero, times
from torsioncli.numerics.polynomials import Polynomial, derivative, shifted
from torsioncli.numerics.scalars import total

Unknown: TypeAlias = EndForce | Hold

_ROUND_OFF = 1e-9  # an entry of A under this, with lengths in units of the typical one, is zero


def is_moment(unknown: Unknown) -> bool:
    return unknown.is_rotation if isinstance(unknown, Hold) else unknown.freedom in COUPLES


class Loading:
    """Loads on a frame: each member's span under its own, and those that act on the joints."""

    def __init__(
        self, frame: Frame, loads: Sequence[Load] = (), line_loads: Sequence[LineLoad] = ()
    ) -> None:
        self.frame, self.loads, self.line_loads = frame, loads, line_loads
        inside, spread = defaultdict(list), defaultdict(list)
        for load in loads:
            if load.place.member is not None:
                inside[load.place.member].append(load)
        for line_load in line_loads:
            spread[line_load.member].append(line_load)
        self._spans = {
            name: Span(frame.members[name], inside[name], spread[name])
            for name in dict.fromkeys((*inside, *spread))
        }

    def span(self, name: str) -> Span:
        if name not in self._spans:
            self._spans[name] = Span(self.frame.members[name])
        return self._spans[name]

    def on_joints(self) -> Iterator[tuple[str, bool, Vector]]:
        """Yield each load that reaches a joint: the point, whether it is a couple, its vector."""
        for load in self.loads:
            if load.place.member is None:
                yield load.place.point or "", load.kind != "force", load.vector
        for span in self._spans.values():
            for point, freedom, value in span.on_joints:
                direction = direction_of(freedom, span.member.axes)
                yield point, freedom in COUPLES, times(direction, value)


class State:
    """Forces in equilibrium with some loads. `forces` has the unknowns that are not zero."""

    def __init__(self, loading: Loading, forces: Mapping[Unknown, float]) -> None:
        self.frame, self.loading, self.forces = loading.frame, loading, forces
        self._of_member = defaultdict[str, dict[EndForce, float]](dict)
        self._of_point = defaultdict[str, dict[Hold, float]](dict)
        self._laws: dict[str, Laws] = {}
        for unknown, value in forces.items():
            if isinstance(unknown, Hold):
                self._of_point[unknown.point][unknown] = value
            else:
                self._of_member[unknown.member][unknown] = value

    def value(self, unknown: Unknown) -> float:
        return self.forces.get(unknown, 0.0)

    def bar_force(self, name: str) -> float:
        """Return the axial force of a bar or a rod, positive in tension."""
        return self.value(EndForce(name, ALONG_X))

    def reaction(self, point: str) -> tuple[Vector, Vector]:
        """Return the force and the couple of the support at a point, in the global axes."""
        parts: tuple[list[Vector], list[Vector]] = [], []
        for hold, value in self._of_point[point].items():
            parts[hold.is_rotation].append(times(hold.direction, value))
        return added(*parts[0]), added(*parts[1])

    def laws(self, name: str) -> Laws:
        """Return a member's N, T and moments, along each piece of its span. None is all zero."""
        if name not in self._laws:
            self._laws[name] = self.loading.span(name).laws(self._of_member[name])
        return self._laws[name]

    def breaks(self, name: str) -> list[float]:
        """List the distances along a member at which its laws change, with both of its ends."""
        span = self.loading.span(name)
        return [*(piece.offset for piece in span.pieces), span.member.length]

    def law(self, name: str, freedom: Freedom, near: float = 0.0) -> Polynomial:
        """Return N, T, V or M round the distance `near`, as a polynomial in s from the start."""
        pieces, main = self.loading.span(name).pieces, ACTION_OF[freedom].freedoms[-1]
        if main not in self.laws(name):
            return (0.0,)
        index = max(i for i, piece in enumerate(pieces) if not i or piece.offset <= near)
        law = self.laws(name)[main][index]
        law = law if freedom is main else derivative(law)
        return shifted(law, -pieces[index].offset) if index else law


class Equilibrium:
    """The equations of the joints. Row 6j + i is of joint j, along the ith of MOVEMENTS.

    `datums` are holds that no support gives. They fix what could move freely, and carry nothing.
    """

    def __init__(self, frame: Frame, datums: Sequence[Hold] = ()) -> None:
        self.frame, self.datums, self.points = frame, datums, list(frame.points)
        self._first_row = {point: 6 * index for index, point in enumerate(frame.points)}
        members = (u for member in frame.members.values() for u in self.unknowns_of(member))
        self.unknowns: list[Unknown] = [*members, *frame.holds, *datums]
        self.columns = list(map(self._column, self.unknowns))
        along = range(2 if frame.is_plane else 3)
        rows = {first + axis for first in self._first_row.values() for axis in along}
        self.rows = sorted(rows.union(*self.columns))

    def unknowns_of(self, member: FrameMember) -> Iterator[EndForce]:
        yield EndForce(member.name, ALONG_X)
        if member.bends and not self.frame.is_plane:
            yield EndForce(member.name, ABOUT_X)
        for freedom in (SLOPE_XY,) if self.frame.is_plane else (SLOPE_XY, SLOPE_XZ):
            for is_at_end, point in zip((False, True), member.ends, strict=True):
                if not self.frame.is_hinged(member, point):
                    yield EndForce(member.name, freedom, is_at_end)

    @cached_property
    def index(self) -> dict[Unknown, int]:
        return {unknown: index for index, unknown in enumerate(self.unknowns)}

    def _entries(self, point: str, is_couple: bool, vector: Vector) -> Sparse:
        if point not in self._first_row:  # the anchor of a rod
            return {}
        first = self._first_row[point] + 3 * is_couple
        return {first + axis: part for axis, part in enumerate(vector) if plain_if_zero(part)}

    def _column(self, unknown: Unknown) -> Sparse:
        if isinstance(unknown, Hold):
            return self._entries(unknown.point, unknown.is_rotation, unknown.direction)
        member, freedom = self.frame.members[unknown.member], unknown.freedom
        (start, end), direction = member.ends, direction_of(freedom, member.axes)
        if freedom not in OTHER_PLANE:
            is_torque = freedom is ABOUT_X
            at_end = self._entries(end, is_torque, times(direction, -1))
            return self._entries(start, is_torque, direction) | at_end
        # The start gets M and −V from the member, and the end −M and V, with V = dM/ds.
        sign, across = (-1 if unknown.is_at_end else 1), ACTION_OF[freedom].freedoms[0]
        force = times(direction_of(across, member.axes), sign / member.length)
        return (
            self._entries(end if unknown.is_at_end else start, True, times(direction, sign))
            | self._entries(start, False, force)
            | self._entries(end, False, times(force, -1))
        )

    def joint_loads(self, loading: Loading) -> Sparse:
        """Return p. A couple on a joint that nothing turns with is refused."""
        terms = defaultdict[int, list[float]](list)
        for point, is_couple, vector in loading.on_joints():
            for row, part in self._entries(point, is_couple, vector).items():
                terms[row].append(part)
        loads = {row: value for row, parts in terms.items() if (value := total(*parts))}
        if unheld := loads.keys() - set(self.rows):
            raise CanMove([self.points[min(unheld) // 6]], is_whole=False, only_turn=True)
        return loads

    def eliminated(self, ranks: Sequence[float], weights: Sequence[float]) -> Elimination:
        """Solve each equation for its unknown of highest rank, and then of most weight in it."""
        length = self.frame.typical_length
        least = [_ROUND_OFF / length if is_moment(u) else _ROUND_OFF for u in self.unknowns]

        def preference(row: int, column: int, entry: float) -> tuple[float, float] | None:
            if entry <= (least[column] * length if row % 6 > 2 else least[column]):
                return None
            return ranks[column], entry * weights[column]

        return Elimination(self.columns, self.rows, preference)

    def state(self, loading: Loading, forces: Mapping[int, float]) -> State:
        count = len(self.unknowns) - len(self.datums)
        return State(loading, {self.unknowns[i]: forces[i] for i in sorted(forces) if i < count})

    def by_joint(self, values: Mapping[int, float]) -> dict[str, tuple[Vector, Vector]]:
        """Gather the values of the rows into a translation and a rotation for each joint."""

        def vector(rows: Iterable[int]) -> Vector:
            x, y, z = (values.get(row, 0.0) for row in rows)
            return x, y, z

        return {
            point: (vector(range(first, first + 3)), vector(range(first + 3, first + 6)))
            for point, first in self._first_row.items()
        }
