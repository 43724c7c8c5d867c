"""Equilibrium of a lengthwise action: the equations, the reactions, and the force at a cut."""

from collections import Counter
from typing import NamedTuple

from torsioncli.formulas.expression import ONE, ZERO, Expr, Named, Symbol, X, added, named, value_of
from torsioncli.mechanics.actions import TORSION, Action
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.network import Groups
from torsioncli.mechanics.structure import Constraint, Support
from torsioncli.messages import listed, tr
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.actions import LENGTHWISE_WORDING, LETTERS, WORDING
from torsioncli.topics.member.working.loads import NumberedLoads
from torsioncli.topics.member.working.page import Page
from torsioncli.working.force_method import say_degree
from torsioncli.working.page import MOST_WORKED
from torsioncli.working.symbols import joined


class Branch(NamedTuple):
    """A path of force between two stations, or from the ground to one."""

    part: Element | Support | Constraint
    tail: int
    head: int
    force: Named  # in an element, of a support, or on the first point of a constraint
    far_force: Named | None = None  # on the second point of a constraint


def wheels(constraint: Constraint) -> tuple[Expr, Expr]:
    """Return (a, b) such that φ(second) = φ(first)·a/b."""
    if constraint.radii is None and constraint.teeth is None:
        return ONE, ONE
    letter, kind = ("r", kinds.SIZE) if constraint.radii else ("z", kinds.NUMBER)
    sizes = zip(
        (constraint.first, constraint.second),
        constraint.radii or constraint.teeth or (),
        strict=True,
    )
    first, second = (named(Symbol(letter, point), value, kind) for point, value in sizes)
    return -first if constraint.kind == "external" else first, second


def geared(value: Expr, above: Expr, below: Expr) -> Expr:
    """Return value·above/below, with any sign in front."""
    if value_of(below) < 0:
        return -(value * above / -below)
    return value * above / below


class LengthwiseStatics:
    """The statics of torsion or of axial force. `tree` is the released structure."""

    def __init__(self, page: Page, loads: NumberedLoads, action: Action) -> None:
        self.page, self.action, self.solved = page, action, page.solution.lengthwise_for(action)
        (self.freedom,) = action.freedoms
        self.points, self.spread = loads.points[self.freedom], loads.distributed[self.freedom]
        self._constraints = page.structure.constraints_on(self.freedom)
        self.stations = page.solution.mesh.stations
        self.ground = len(self.stations)
        self.tree: list[Branch] = []
        self.redundants: list[Branch] = []
        groups = Groups(self.ground + 1)
        for branch in self._branches():
            (self.tree if groups.join(branch.tail, branch.head) else self.redundants).append(branch)
        self.touching: dict[int, list[Branch]] = {}
        for branch in self.tree:
            for node in (branch.tail, branch.head):
                self.touching.setdefault(node, []).append(branch)
        self._external = self._external_forces()

    def _branches(self) -> list[Branch]:
        page, node = self.page, self.page.solution.mesh.named
        branches = [
            Branch(
                element,
                element.piece.start,
                element.piece.end,
                terms.force(page, self.freedom, element),
            )
            for element in page.solution.elements
        ]
        ends = Counter(point for each in self._constraints for point in (each.first, each.second))
        kind, forces = self.freedom.force_kind, self.solved.constraint_forces
        letter = LETTERS[self.freedom].force
        for constraint, values in zip(page.structure.constraints, forces, strict=True):
            if self.freedom not in constraint.passes:
                continue
            pairs = ((constraint.first, constraint.second), (constraint.second, constraint.first))
            near, far = (
                named(
                    Symbol(letter, f"c,{point}" if ends[point] == 1 else f"c,{point},{other}"),
                    v,
                    kind,
                )
                for (point, other), v in zip(pairs, values, strict=True)
            )
            branches.append(
                Branch(constraint, node[constraint.first], node[constraint.second], near, far)
            )
        holding = page.structure.holding(self.freedom)
        for support in sorted(holding, key=lambda s: self.stations[node[s.point]][:2]):
            reaction = terms.reaction(page, self.freedom, support.point)
            branches.append(Branch(support, self.ground, node[support.point], reaction))
        # A gap that has closed is the natural redundant.
        return sorted(branches, key=self.is_gap)

    def is_gap(self, branch: Branch) -> bool:
        gap = None if isinstance(branch.part, Element) else branch.part.gap
        return gap is not None and gap.freedom is self.freedom

    def _external_forces(self) -> dict[int, list[tuple[int, Expr]]]:
        """List each member's loads and reactions with their stations, in order along x."""
        mesh = self.page.solution.mesh
        found = [(mesh.station(load.place), load.size) for load in self.points]
        for spread in self.spread:
            found += [(mesh.station(spread.load.end), r.size) for r in spread.resultants(self.page)]
        for branch in (*self.tree, *self.redundants):
            if isinstance(branch.part, Support):
                found.insert(0, (branch.head, branch.force))
            elif branch.far_force is not None:
                found += [(branch.tail, branch.force), (branch.head, branch.far_force)]
        by_member: dict[int, list[tuple[int, Expr]]] = {}
        for entry in sorted(found, key=lambda entry: self.stations[entry[0]].x):
            by_member.setdefault(self.stations[entry[0]].member, []).append(entry)
        return by_member

    def _sum_on(self, member: int, without: Expr | None = None) -> Expr:
        return added(size for _, size in self._external.get(member, ()) if size is not without)

    def _sum_symbol(self, member: int) -> Symbol:
        index = joined("" if self.action is TORSION else "x", self.page.names.member(member))
        return Symbol("Σ" + LETTERS[self.freedom].load, index)

    def write_equations(self) -> None:
        page, structure, wording = self.page, self.page.structure, LENGTHWISE_WORDING[self.action]
        page.say(tr(wording.coupled if self._constraints else WORDING[self.action].balance))
        for member in page.some(range(len(structure.members))):
            is_short = 0 < len(self._external.get(member, ())) <= 2 * MOST_WORKED
            sides = [self._sum_on(member)] if is_short else []
            page.state(self._sum_symbol(member), *sides, ZERO)
        constraints = [branch for branch in (*self.tree, *self.redundants) if branch.far_force]
        if any(constraint.kind != "coupling" for constraint in self._constraints):
            page.say(tr("The same tangential force acts on the two wheels of each pair:"))
        elif constraints:
            page.say(tr(wording.coupling))
        for branch in page.some(constraints):
            assert branch.far_force is not None
            page.state(branch.far_force, self._across(branch, to_far=True))
        branches = (*self.tree, *self.redundants)
        loops = [m for m in self.redundants if isinstance(m.part, Element)]
        unknowns = [m for m in branches if not isinstance(m.part, Element)] + loops
        if loops:
            names = listed(page.names.element(m.part) for m in loops if isinstance(m.part, Element))
            page.say(tr(LENGTHWISE_WORDING[self.action].side_by_side, names=names))
        count = len(unknowns) + len(constraints)
        say_degree(page, count, count - len(self.redundants), len(self.solved.datums))

    def _across(self, branch: Branch, *, to_far: bool) -> Expr:
        assert isinstance(branch.part, Constraint) and branch.far_force is not None
        first, second = wheels(branch.part)
        if to_far:
            return -geared(branch.force, second, first)
        return -geared(branch.far_force, first, second)

    def write_reactions(self) -> None:
        """Solve shaft by shaft, from the far end of each train to the support that is kept."""
        page, points = self.page, self.page.structure.points
        for branch in self.redundants[:MOST_WORKED]:
            if branch.far_force is not None:
                page.derive(branch.far_force, self._across(branch, to_far=True))
        order: list[tuple[int, Branch | None]] = [
            (self.stations[m.head].member, m) for m in self.tree if isinstance(m.part, Support)
        ]
        order += [(points[point].member, None) for point in self.solved.datums]
        constraints = [branch for branch in self.tree if branch.far_force is not None]
        for member, reached_by in order:
            for branch in constraints:
                ends = [self.stations[node].member for node in (branch.tail, branch.head)]
                if branch is not reached_by and member in ends:
                    order.append((ends[1 - ends.index(member)], branch))
        for member, link in page.some(order[::-1]):
            if link is None:
                self._write_balance(member)
                continue
            is_far = link.far_force is not None and self.stations[link.head].member == member
            unknown = (is_far and link.far_force) or link.force
            page.derive(unknown, -self._sum_on(member, unknown))
            if link.far_force is not None:
                other = link.force if is_far else link.far_force
                page.derive(other, self._across(link, to_far=not is_far))
        for index, constraint in list(enumerate(page.structure.constraints))[:MOST_WORKED]:
            if constraint.radii is not None and self.action is TORSION:
                page.say(tr("Tangential force") + ":")
                self._write_tooth_force(index)

    def _write_tooth_force(self, index: int) -> None:
        constraint = self.page.structure.constraints[index]
        branch = next(m for m in (*self.tree, *self.redundants) if m.part is constraint)
        radius = named(Symbol("r", constraint.first), (constraint.radii or (1.0,))[0], kinds.SIZE)
        first, second = constraint.first, constraint.second
        symbol = Symbol("F", f"{first}–{second}", query=f"gear_force({first}, {second})")
        force = self.page.solution.tooth_force(index)
        self.page.work(symbol, abs(branch.force) / radius, kinds.FORCE, force)

    def _write_balance(self, member: int) -> None:
        if member not in self._external:
            return
        self.page.say(tr(LENGTHWISE_WORDING[self.action].unheld))
        symbol, kind = self._sum_symbol(member), self.freedom.force_kind
        self.page.work(symbol, self._sum_on(member), kind, self._excess(member))

    def _excess(self, member: int) -> float:
        """Return what a free member's loads leave over, within the tolerance for rounded data."""
        return total(*(value_of(size) for _, size in self._external.get(member, ())))

    def at_cut(self, element: Element, x: Expr = X) -> Expr | None:
        """Return the internal force at a cut, from the loads on the side that has fewer."""
        page, member = self.page, element.start.member
        cut = self.spread_before(element, x)
        if redundant := next(
            (branch for branch in self.redundants if branch.part is element), None
        ):
            return None if cut == ZERO else redundant.force - cut
        before = self._nodes_before(element)
        forces = list(self._external.get(member, ()))
        for branch in self.redundants:
            if isinstance(branch.part, Element) and branch.part.start.member == member:
                forces += [(branch.tail, branch.force), (branch.head, -branch.force)]
        left = [size for node, size in forces if node in before]
        right = [size for node, size in forces if node not in before]
        datum = page.structure.members[member].points[0]
        takes_left = len(left) <= len(right)
        if datum in self.solved.datums and self._excess(member):
            takes_left = page.solution.mesh.named[datum] not in before
        return -added(left) - cut if takes_left else added(right) - cut

    def spread_before(self, element: Element, x: Expr = X) -> Expr:
        """Return the part before a cut of the distributed loads that it goes through."""
        return added(
            spread.up_to(self.page, x, 1) for spread in self.spread if spread.covers(element)
        )

    def _nodes_before(self, element: Element) -> set[int]:
        reached = [element.piece.start]
        seen = set(reached)
        for node in reached:
            for branch in self.touching.get(node, ()):
                if isinstance(branch.part, Element) and branch.part is not element:
                    fresh = {branch.tail, branch.head} - seen
                    seen |= fresh
                    reached += fresh
        return seen
