"""Equilibrium of a beam, part by part between its hinges, and V and M at a cut."""

from bisect import bisect_left
from collections.abc import Container, Iterable
from itertools import pairwise
from typing import NamedTuple

from torsioncli.formulas.expression import ZERO, Expr, Named, Product, X, added, named, value_of
from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Support
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LETTERS, WORDING
from torsioncli.topics.member.working.loads import NumberedLoads, PlacedLoad, SpanLoad
from torsioncli.topics.member.working.page import Page
from torsioncli.working.force_method import say_degree
from torsioncli.working.page import MOST_WORKED


class _Part(NamedTuple):
    """A free body between hinges. A load or support on a hinge goes with the part before it."""

    name: str
    forces: list[PlacedLoad]
    couples: list[PlacedLoad]


def _arm(x: Expr, origin: Expr) -> Expr:
    """Return x − origin, written so that what is in the brackets is positive."""
    return x - origin if value_of(x) >= value_of(origin) else -Product((origin - x,))


class BeamStatics:
    def __init__(self, page: Page, loads: NumberedLoads, member: int, action: Action) -> None:
        self.page, self.action, structure = page, action, page.structure
        self.along, self.slope = along, slope = action.freedoms
        self.member, self.slack = member, structure.members[member].tolerance
        self.elements = [
            element for element in page.solution.elements if element.start.member == member
        ]
        holding = structure.supports_in(action)
        self.supports: list[Support] = sorted(
            (s for s in holding if structure.points[s.point].member == member),
            key=lambda support: structure.points[support.point].x,
        )
        self.hinged = [
            element for element in self.elements[1:] if element.start.point in structure.hinges
        ]
        self.reactions, self.fixings = (
            {
                s.point: self._at(s.point, terms.reaction(page, freedom, s.point))
                for s in self.supports
                if s.holds(freedom)
            }
            for freedom in action.freedoms
        )
        self.degree = len(self.reactions) + len(self.fixings) - 2 - len(self.hinged)
        self.forces = [*self.reactions.values(), *self._on_member(loads.points[along])]
        self.couples = [*self.fixings.values(), *self._on_member(loads.points[slope])]
        self.spread = [
            part
            for spread in loads.distributed[along]
            if spread.load.start.member == member
            for part in loads.split(spread, [element.start for element in self.hinged])
        ]
        letters = LETTERS[along]
        self._hinge_forces = [
            self._at(
                point, named(letters.symbol("V", point), element.force(along, 0.0), kinds.FORCE)
            )
            for element in self.hinged
            if (point := element.start.point) is not None
        ]
        self._unknowns = {
            id(each.size)
            for each in (*self.reactions.values(), *self.fixings.values(), *self._hinge_forces)
        }
        self._parts = self._free_bodies()

    @property
    def is_only_coupled(self) -> bool:
        """Tell whether the beam has no load in this plane, and curves in it through I_yz alone."""
        unknowns = len(self.reactions) + len(self.fixings)
        has_loads = self.spread or len(self.forces) + len(self.couples) > unknowns
        return not has_loads and self.elements[0].section().couples_planes

    def _on_member(self, loads: list[PlacedLoad]) -> list[PlacedLoad]:
        return [load for load in loads if load.place.member == self.member]

    def _at(self, point: str, size: Expr) -> PlacedLoad:
        place = self.page.structure.points[point]
        return PlacedLoad(place, size, terms.position(self.page, place, X))

    def _resultants(self, spread: SpanLoad) -> list[PlacedLoad]:
        return [
            PlacedLoad(Place(self.member, value_of(each.x)), each.size, each.x)
            for each in spread.resultants(self.page)
        ]

    def _couples_of(self, spreads: Iterable[SpanLoad]) -> list[PlacedLoad]:
        """Return the couples of the distributed loads that have no resultant force."""
        return [
            PlacedLoad(Place(self.member, (q.load.start.x + q.load.end.x) / 2), couple[0], ZERO)
            for q in spreads
            if (couple := q.couple())
        ]

    def _free_bodies(self) -> list[_Part]:
        hinges = [element.start for element in self.hinged]
        ends = (self.elements[0].start, *hinges, self.elements[-1].end)
        parts = [_Part(f"{start.point}–{end.point}", [], []) for start, end in pairwise(ends)]
        edges = [float(hinge.x) + self.slack for hinge in hinges]
        resultants = [load for spread in self.spread for load in self._resultants(spread)]
        for load in sorted((*self.forces, *resultants), key=lambda load: load.place.x):
            parts[bisect_left(edges, load.place.x)].forces.append(load)
        for load in (*self.couples, *self._couples_of(self.spread)):
            parts[bisect_left(edges, load.place.x)].couples.append(load)
        for index, load in enumerate(self._hinge_forces):
            parts[index].forces.append(load._replace(size=-load.size))
            parts[index + 1].forces.insert(0, load)
        return parts

    def _moments(self, part: _Part, about: PlacedLoad, without: PlacedLoad | None = None) -> Expr:
        couples = added(couple.size for couple in part.couples if couple is not without)
        return couples + added(
            force.size * _arm(force.x, about.x)
            for force in part.forces
            if force is not without and abs(force.place.x - about.place.x) > self.slack
        )

    def _unknown_of(self, load: PlacedLoad) -> Named | None:
        """Return the reaction or the hinge force that a load is, whatever its sign."""
        for size in (load.size, -load.size):
            if isinstance(size, Named) and id(size) in self._unknowns:
                return size
        return None

    def write_equations(self) -> None:
        page = self.page
        if self.hinged:
            page.say(tr("A hinge passes on a force V and no moment, so each part is a free body."))
        for part in page.some(self._parts):
            if self.hinged:
                page.say(tr("Part {name}:", name=part.name))
            else:
                page.say(tr(WORDING[self.action].balance))
            pivot = next(force for force in part.forces if self._unknown_of(force))
            is_short = len(part.forces) + len(part.couples) <= 2 * MOST_WORKED
            forces = LETTERS[self.along].symbol("Σ" + LETTERS[self.along].load)
            moments = LETTERS[self.slope].symbol(
                "Σ" + LETTERS[self.slope].force, pivot.place.point or ""
            )
            if is_short:
                page.state(forces, added(force.size for force in part.forces), ZERO)
                page.state(moments, self._moments(part, pivot), ZERO)
            else:
                page.state(forces, ZERO)
                page.state(moments, ZERO)
        unknowns = len(self.reactions) + len(self.fixings) + len(self.hinged)
        say_degree(page, unknowns, 2 * len(self._parts))

    def write_reactions(self, redundants: list[Named]) -> None:
        """Solve the parts in turn, taking each time one that has only two unknowns left."""
        found = {redundant.symbol for redundant in redundants}
        waiting = list(self._parts)
        for _ in self.page.some(self._parts):
            for part in waiting:
                unknowns = [
                    (load, unknown)
                    for load in (*part.forces, *part.couples)
                    if (unknown := self._unknown_of(load)) and unknown.symbol not in found
                ]
                if len(unknowns) == 2:
                    self._solve(part, *unknowns)
                    found |= {unknown.symbol for _, unknown in unknowns}
                    waiting.remove(part)
                    break

    def _solve(
        self, part: _Part, first: tuple[PlacedLoad, Named], second: tuple[PlacedLoad, Named]
    ) -> None:
        def work(entry: tuple[PlacedLoad, Named], formula: Expr) -> None:
            load, unknown = entry
            self.page.derive(unknown, formula if load.size is unknown else -formula)

        pivot, other = first[0], second[0]
        rest = self._moments(part, pivot, other)
        if other in part.couples:
            work(second, -rest)
        else:
            work(second, -(rest / (other.x - pivot.x)))
        work(first, -added(force.size for force in part.forces if force is not pivot))

    def moment_of_loads(self, about: PlacedLoad) -> Expr:
        """Return the moment of the loads about a place, on a beam with no hinge."""
        (part,) = self._parts
        forces, couples = ([f for f in loads if not self._unknown_of(f)] for loads in part[1:])
        return self._moments(_Part(part.name, forces, couples), about)

    def write_force_balance(self, reaction: PlacedLoad) -> None:
        """Write the last reaction of a beam with no hinge, from ΣF = 0."""
        (part,) = self._parts
        assert isinstance(reaction.size, Named)
        self.page.derive(reaction.size, -added(f.size for f in part.forces if f is not reaction))

    def at_cut(
        self, element: Element, x: Expr = X, side: int = 0, without: Container[Expr] = ()
    ) -> tuple[Expr, Expr]:
        """Return V and M from the loads on one side: −1 left, 1 right, 0 that with fewer."""
        middle = float(element.start.x) + float(element.length) / 2
        cut = [q for q in self.spread if q.covers(element)]
        uncut = [q for q in self.spread if not q.covers(element)]
        forces = [*self.forces, *(force for q in uncut for force in self._resultants(q))]
        forces = sorted((f for f in forces if f.size not in without), key=lambda f: f.place.x)
        couples = [c for c in (*self.couples, *self._couples_of(uncut)) if c.size not in without]
        left = [force for force in forces if force.place.x < middle]
        right = forces[len(left) :]
        before = [couple.size for couple in couples if couple.place.x < middle]
        after = [couple.size for couple in couples if couple.place.x > middle]
        is_uniform = not any(q.last or q.curves for q in cut)
        if side > 0 or (
            not side and is_uniform and len(right) + len(after) + 1 < len(left) + len(before)
        ):
            shear = added(f.size for f in right) + added(q.beyond(self.page, x, 1) for q in cut)
            moment = added(after) + added(force.size * (force.x - x) for force in right)
            return -shear, moment + added(q.beyond(self.page, x, 2) for q in cut)
        shear = added(f.size for f in left) + added(q.up_to(self.page, x, 1) for q in cut)
        moment = added(force.size * (x - force.x) for force in left) - added(before)
        return shear, moment + added(spread.up_to(self.page, x, 2) for spread in cut)
