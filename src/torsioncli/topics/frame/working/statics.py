"""The degree of indeterminacy, the reactions, and the joints of a truss one by one."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from torsioncli.formulas.expression import ONE, Expr, Named, Symbol, added, in_symbols, integer
from torsioncli.mechanics.actions import ALONG_X, Freedom
from torsioncli.mechanics.frame.equilibrium import Unknown
from torsioncli.mechanics.frame.spans import OTHER_PLANE, EndForce
from torsioncli.mechanics.frame.structure import FrameMember
from torsioncli.messages import listed, marked, tr
from torsioncli.topics.frame.working.bodies import Bodies, Body, end_force, force_of, freedoms_of
from torsioncli.topics.frame.working.directions import AXES, is_force, sense
from torsioncli.topics.frame.working.equations import Equation, Unknowns
from torsioncli.topics.frame.working.loads import Owner
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working.actions import LETTERS
from torsioncli.working.force_method import say_degree
from torsioncli.working.items import Cell, Picture, Relation
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined

_COUNTED = {
    "r": marked("Reactions"),
    "b": marked("Bars"),
    "c": marked("Closed rings of segments"),
    "p": marked("Parts made of segments"),
    "j": marked("Joints of bars alone"),
    "h": marked("Moments that hinges free"),
}
_MOST_PIVOTS = 4


class Statics:
    def __init__(self, page: FramePage, bodies: Bodies) -> None:
        self.page, self.frame, self.bodies = page, page.frame, bodies
        self.unknowns = Unknowns(page, (applied.size for applied in bodies.unknown))
        self._parts = bodies.parts()
        self._conditions: list[EndForce] = []  # internal forces that compatibility has given

    def write_degree(self) -> None:
        page, frame, degree = self.page, self.frame, self.page.analysis.degree
        lone = sum(len(part) == 1 for part in self._parts)
        of_body, of_joint, of_hinge = (3, 2, 1) if frame.is_plane else (6, 3, 2)
        counts = {
            "r": (len(frame.holds), 1),
            "b": (len(frame.members) - len(frame.of_kind("segment")), 1),
            "c": (len(self.bodies.cut), of_body),
            "p": (len(self._parts) - lone, -of_body),
            "j": (lone, -of_joint),
            "h": (of_hinge * sum(map(self._freed, frame.points)), -1),
        }
        counts = {letter: pair for letter, pair in counts.items() if pair[0]}
        unknowns = sum(count * weight for count, weight in counts.values() if weight > 0)
        equations = -sum(count * weight for count, weight in counts.values() if weight < 0)

        def formula(parts: Sequence[Expr]) -> Expr:
            weights = (weight for _, weight in counts.values())
            pairs = zip(weights, parts, strict=True)
            return added(w * part if w > 0 else -(-w * part) for w, part in pairs)

        if unknowns - equations == degree:
            rows: list[list[Cell]] = [
                [tr(_COUNTED[key]), Symbol(key), str(n)] for key, (n, _) in counts.items()
            ]
            page.table([tr("Counted"), "", tr("How many")], rows)
            numbers = formula([integer(count) for count, _ in counts.values()])
            sides = [Symbol("g"), formula(list(map(Symbol, counts))), numbers, integer(degree)]
            page.items.append(Relation(sides))
        say_degree(page, unknowns, unknowns - degree, len(page.analysis.datums))

    def _freed(self, point: str) -> int:
        """Count the conditions of a hinge. If it frees every segment, one follows from the rest."""
        frame = self.frame
        freed = sum(m.bends and frame.is_hinged(m, point) for m in frame.meeting[point])
        is_held = any(hold.point == point and hold.is_rotation for hold in frame.holds if freed)
        return freed - bool(freed and not frame.joined_rigidly(point) and not is_held)

    def take_as_known(self, found: Sequence[Unknown]) -> None:
        for unknown in found:
            is_listed = self.unknowns.left.pop(force_of(self.page, unknown).symbol, None)
            if is_listed is None and isinstance(unknown, EndForce):
                self._conditions.append(unknown)

    def _points_of(self, body: Body) -> list[str]:
        return [point for point in self.frame.points if Owner(point) in body]

    def _balance(self, body: Body, words: str, *, has_moments: bool = True) -> list[Equation]:
        """List a body's sums of moments about the points with most unknowns, and of forces."""
        bodies, is_plane, equations = self.bodies, self.frame.is_plane, []
        if has_moments:
            owners = [a.owner for a in bodies.unknown if a.opposed_on not in body]
            pivots = [owner.name for owner in owners if owner.is_joint and owner in body]
            for pivot in sorted(dict.fromkeys(pivots), key=lambda p: -pivots.count(p))[
                :_MOST_PIVOTS
            ]:
                for axis in "z" if is_plane else "xyz":
                    label = Symbol("ΣM", pivot if is_plane else joined(pivot, axis))
                    equations.append(Equation(label, bodies.terms(body, AXES[axis], pivot), words))
        forces = [
            Equation(Symbol("ΣF", axis), bodies.terms(body, AXES[axis]), words)
            for axis in ("xy" if is_plane else "xyz")
        ]
        first = 1 if is_plane else 3
        if self.frame.holds and all(
            hold.point == self.frame.holds[0].point for hold in self.frame.holds
        ):
            first = 0
        return [*equations[:first], *forces, *equations[first:]]

    def _at_section(
        self, member: FrameMember, point: str, freedom: Freedom, force: Named | None
    ) -> Iterator[Equation]:
        """Yield the balance of each side of a section whose force is known, or is zero."""
        axis, pivot = sense(self.page, member, freedom), None if is_force(freedom) else point
        label = Symbol("ΣM" if pivot else "ΣF", joined(point, LETTERS[freedom].plane))
        for body, is_before in self.bodies.sides(member, point):
            terms = self.bodies.terms(body, axis, pivot)
            points = listed(self._points_of(body) or [member.name])
            if force is None:
                words = marked("The hinge at {point} passes no moment to the side with {points}:")
            else:
                words = marked("Cut at {point}, on the side with {points}:")
                terms.append((force, ONE if is_before else -ONE))
            yield Equation(label, terms, tr(words, point=point, points=points))

    def _of_sections(self) -> Iterator[Equation]:
        page, bodies = self.page, self.bodies
        for member in self.frame.of_kind("segment"):
            for point in member.ends[member in bodies.cut :]:
                for freedom in freedoms_of(page) if bodies.is_free(member, point) else ():
                    if freedom in OTHER_PLANE:
                        yield from self._at_section(member, point, freedom, None)
        for unknown in self._conditions:
            member, force = self.frame.members[unknown.member], force_of(page, unknown)
            point = member.ends[unknown.is_at_end]
            yield from self._at_section(member, point, unknown.freedom, force)

    @cached_property
    def _of_whole(self) -> list[Equation]:
        return self._balance(self.bodies.whole, tr("On the whole structure:"))

    @cached_property
    def _of_parts(self) -> list[Equation]:
        """The equations of each part made of segments, and those of its hinges."""
        equations: list[Equation] = []
        if len(self.frame.of_kind("segment")) > 2 * MOST_WORKED:
            return equations
        for part in self._parts if len(self._parts) > 1 else ():
            if len(part) > 1:
                points = listed(self._points_of(part))
                words = tr("On the part with {points}, with its bars cut:", points=points)
                equations += self._balance(part, words)
        return [*equations, *self._of_sections()]

    @cached_property
    def _of_joints(self) -> dict[str, list[Equation]]:
        lone = (part for part in self._parts if len(part) == 1)
        return {next(iter(p)).name: self._balance(p, "", has_moments=False) for p in lone}

    def write_reactions(self) -> None:
        page, unknowns = self.page, self.unknowns
        page.items.append(Picture("free body"))
        for member in page.some(self.bodies.cut):
            message = tr(
                "A ring is opened at {point}, where the forces in {segment} are unknowns.",
                point=member.segment.start,
                segment=member.name,
            )
            page.say(message)
        equations = [*self._of_whole, *self._of_parts]
        if len(self._of_joints) < len(self.frame.points) or self._has_reactions_to_find():
            unknowns.solve(equations)
        if not self._of_joints and len(unknowns.left) <= MOST_WORKED:
            unknowns.solve_together(equations)

    def _has_reactions_to_find(self) -> bool:
        """Tell whether a truss has more than its one free joint, where the work then starts."""
        held = {hold.point for hold in self.frame.holds}
        return len(self.frame.points) - len(held) != 1 or any(
            set(member.ends) <= held for member in self.frame.members.values()
        )

    def write_joints(self) -> None:
        """Take the joints in an order in which each has no more unknowns than equations."""
        page, unknowns, waiting = self.page, self.unknowns, dict(self._of_joints)
        if not waiting or not unknowns.left:
            return
        page.say(tr("Each bar is taken in tension, so that it pulls on its joints."))
        is_large = len(waiting) > MOST_WORKED
        for _ in range(MOST_WORKED // 4 if is_large else len(waiting)):
            if (point := self._next_joint(waiting)) is None:
                break
            page.part(tr("Joint {point}", point=point))
            unknowns.solve(waiting[point])
            unknowns.solve_together(waiting.pop(point))
            if not self.frame.is_truss or self._next_joint(waiting) is None:
                unknowns.solve([*self._of_whole, *self._of_parts])
        if is_large:
            page.say(tr("The equations of the other joints are not written out."))
        elif unknowns.left:
            page.part(tr("The other joints"))
            equations = [
                equation._replace(body=tr("Joint {point}", point=point) + ":")
                for point, of_joint in waiting.items()
                for equation in of_joint
            ]
            equations += [*self._of_whole, *self._of_parts]
            unknowns.solve(equations)
            unknowns.solve_together(equations)

    def _next_joint(self, waiting: dict[str, list[Equation]]) -> str | None:
        """Choose a joint that can be solved, and one with bars to find before one with none."""
        unknowns, ready = self.unknowns, list[tuple[bool, int, str, int]]()
        for point, equations in waiting.items():
            symbols = unknowns.of(*equations)
            if 0 < len(symbols) <= len(equations):
                has_bars = any(isinstance(s, Symbol) and s.letters == "N" for s in symbols)
                ready.append((not has_bars, len(ready), point, len(symbols)))
        solvable = (p for *_, p, n in sorted(ready) if len(unknowns.independent(waiting[p])) == n)
        return next(solvable, None)

    def write_tables(self) -> None:
        """Tabulate the bars' forces, and any other unknown that was not worked out."""
        page, rows = self.page, list[list[Cell]]()
        for member in self.frame.members.values():
            if not member.bends:
                force = end_force(page, member.name, ALONG_X)
                self.unknowns.left.pop(force.symbol, None)
                value = page.state_of_forces.bar_force(member.name)
                words = tr("tension") if value > 0 else tr("compression") if value else ""
                rows.append([member.name, force.body, words or tr("carries nothing")])
        if rows:
            page.part(tr("Forces in the bars"))
            page.table([tr("Bar"), Symbol("N"), ""], rows)
        rest = ([in_symbols(force), force.body] for force in self.unknowns.left.values())
        page.table([tr("Unknown"), tr("Value")], rest)
