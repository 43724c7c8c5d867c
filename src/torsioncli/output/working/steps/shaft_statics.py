"""Equilibrium in torsion: the equations, the reactions, and the torque in each stretch."""

from collections import Counter
from typing import NamedTuple

from torsioncli.mechanics.network import Groups
from torsioncli.mechanics.scalars import total
from torsioncli.mechanics.stretch import Stretch
from torsioncli.mechanics.structure import Support, Tie
from torsioncli.messages import listed, tr
from torsioncli.output.working import terms
from torsioncli.output.working.expression import (
    ONE,
    ZERO,
    Expr,
    Named,
    Symbol,
    X,
    added,
    named,
    value_of,
)
from torsioncli.output.working.loads import Loads
from torsioncli.output.working.page import MOST_WORKED, Page
from torsioncli.quantities import kinds


class Member(NamedTuple):
    """What carries torque between two stations, or from the ground to one."""

    part: Stretch | Support | Tie
    tail: int
    head: int
    torque: Named  # in a stretch, of a support, or on the first point of a tie
    far_torque: Named | None = None  # on the second point of a tie


def wheels(tie: Tie) -> tuple[Expr, Expr]:
    """(a, b) such that φ(second) = φ(first)·a/b."""
    if tie.radii is None and tie.teeth is None:
        return ONE, ONE
    letter, kind = ("r", kinds.SIZE) if tie.radii else ("z", kinds.NUMBER)
    sizes = zip((tie.first, tie.second), tie.radii or tie.teeth or (), strict=True)
    first, second = (named(Symbol(letter, point), value, kind) for point, value in sizes)
    return -first if tie.kind == "external" else first, second


def geared(value: Expr, above: Expr, below: Expr) -> Expr:
    """value·above/below, with any sign in front."""
    if value_of(below) < 0:
        return -(value * above / -below)
    return value * above / below


class ShaftStatics:
    """`tree` is the released structure, which statics alone solves."""

    def __init__(self, page: Page, loads: Loads) -> None:
        self.page, self.loads = page, loads
        self.stations = page.solution.cuts.stations
        self.ground = len(self.stations)
        self.tree: list[Member] = []
        self.redundants: list[Member] = []
        groups = Groups(self.ground + 1)
        for member in self._members():
            (self.tree if groups.join(member.tail, member.head) else self.redundants).append(member)
        self.touching: dict[int, list[Member]] = {}
        for member in self.tree:
            for node in (member.tail, member.head):
                self.touching.setdefault(node, []).append(member)
        self._actions = self._torques_on_shafts()

    def _members(self) -> list[Member]:
        page, torsion, node = self.page, self.page.solution.torsion, self.page.solution.cuts.named
        members = [
            Member(at, at.piece.start, at.piece.end, terms.torque(page, at))
            for at in page.solution.stretches
        ]
        ends = Counter(point for tie in page.structure.ties for point in (tie.first, tie.second))
        for tie, values in zip(page.structure.ties, torsion.tie_torques, strict=True):
            pairs = ((tie.first, tie.second), (tie.second, tie.first))
            near, far = (
                named(Symbol("Q", own if ends[own] == 1 else f"{own},{other}"), v, kinds.TORQUE)
                for (own, other), v in zip(pairs, values, strict=True)
            )
            members.append(Member(tie, node[tie.first], node[tie.second], near, far))
        holding = [support for support in page.structure.supports if support.holds_twist]
        for support in sorted(holding, key=lambda s: self.stations[node[s.point]][:2]):
            reaction = named(
                Symbol("T", support.point), torsion.reactions[support.point], kinds.TORQUE
            )
            members.append(Member(support, self.ground, node[support.point], reaction))
        return members

    def _torques_on_shafts(self) -> dict[int, list[tuple[int, Expr]]]:
        """For each shaft, every outside torque with its station, in order along x."""
        cuts = self.page.solution.cuts
        found = [(cuts.station(action.place), action.size) for action in self.loads.torques]
        for band in self.loads.spread_torques:
            found += [(cuts.station(band.load.end), r.size) for r in band.resultants(self.page)]
        for member in (*self.tree, *self.redundants):
            if isinstance(member.part, Support):
                found.insert(0, (member.head, member.torque))
            elif member.far_torque is not None:
                found += [(member.tail, member.torque), (member.head, member.far_torque)]
        by_shaft: dict[int, list[tuple[int, Expr]]] = {}
        for entry in sorted(found, key=lambda entry: self.stations[entry[0]].x):
            by_shaft.setdefault(self.stations[entry[0]].shaft, []).append(entry)
        return by_shaft

    def _sum_on(self, shaft: int, without: Expr | None = None) -> Expr:
        return added(size for _, size in self._actions.get(shaft, ()) if size is not without)

    def _shaft_name(self, shaft: int) -> str:
        points = self.page.structure.shafts[shaft].points
        return f"{points[0]}–{points[-1]}" if len(self.page.structure.shafts) > 1 else ""

    def write_equations(self) -> None:
        page, structure = self.page, self.page.structure
        if self.loads.spread_torques:
            page.say(tr("Resultants of the distributed torques:"))
        for band in page.some(self.loads.spread_torques):
            for resultant in band.resultants(page):
                page.work(resultant.size.symbol, resultant.size_formula, kinds.TORQUE)
        text = tr("The torques about the axis add up to zero:")
        if structure.ties:
            text = tr(
                "Q is the torque that a gear or coupling applies to its shaft. On each shaft the"
                " torques add up to zero:"
            )
        page.say(text)
        for shaft in page.some(range(len(structure.shafts))):
            is_short = 0 < len(self._actions.get(shaft, ())) <= 2 * MOST_WORKED
            sides = [self._sum_on(shaft)] * is_short
            page.state(Symbol("ΣT", self._shaft_name(shaft)), *sides, ZERO)
        ties = [member for member in (*self.tree, *self.redundants) if member.far_torque]
        if any(tie.kind != "coupling" for tie in structure.ties):
            page.say(tr("The same tangential force acts on the two wheels of each pair:"))
        elif ties:
            page.say(tr("A coupling passes the torque on:"))
        for member in page.some(ties):
            assert member.far_torque is not None
            page.state(member.far_torque, self._across(member, to_far=True))
        members = (*self.tree, *self.redundants)
        loops = [m for m in self.redundants if isinstance(m.part, Stretch)]
        unknowns = [m for m in members if not isinstance(m.part, Stretch)] + loops
        if loops:
            names = listed(page.names.stretch(m.part) for m in loops if isinstance(m.part, Stretch))
            page.say(
                tr(
                    "Segments run side by side, so the torque in {names} is one more unknown.",
                    names=names,
                )
            )
        count = len(unknowns) + len(ties)
        say_degree(page, count, count - len(self.redundants), len(page.solution.torsion.datums))

    def _across(self, member: Member, *, to_far: bool) -> Expr:
        assert isinstance(member.part, Tie) and member.far_torque is not None
        first, second = wheels(member.part)
        if to_far:
            return -geared(member.torque, second, first)
        return -geared(member.far_torque, first, second)

    def write_reactions(self) -> None:
        """Shaft by shaft, from the far end of each train to the support that is kept."""
        page, points = self.page, self.page.structure.points
        for member in self.redundants[:MOST_WORKED]:
            if member.far_torque is not None:
                self._work(member.far_torque, self._across(member, to_far=True))
        order: list[tuple[int, Member | None]] = [
            (self.stations[m.head].shaft, m) for m in self.tree if isinstance(m.part, Support)
        ]
        order += [(points[point].shaft, None) for point in page.solution.torsion.datums]
        ties = [member for member in self.tree if member.far_torque is not None]
        for shaft, reached_by in order:
            for member in ties:
                ends = [self.stations[node].shaft for node in (member.tail, member.head)]
                if member is not reached_by and shaft in ends:
                    order.append((ends[1 - ends.index(shaft)], member))
        for shaft, link in page.some(order[::-1]):
            if link is None:
                self._write_balance(shaft)
                continue
            is_far = link.far_torque is not None and self.stations[link.head].shaft == shaft
            own = (is_far and link.far_torque) or link.torque
            self._work(own, -self._sum_on(shaft, own))
            if link.far_torque is not None:
                other = link.torque if is_far else link.far_torque
                self._work(other, self._across(link, to_far=not is_far))
        for index, tie in list(enumerate(page.structure.ties))[:MOST_WORKED]:
            if tie.radii is not None:
                page.say(tr("Tangential force") + ":")
                self._write_tooth_force(index)

    def _write_tooth_force(self, index: int) -> None:
        tie = self.page.structure.ties[index]
        member = next(m for m in (*self.tree, *self.redundants) if m.part is tie)
        radius = named(Symbol("r", tie.first), (tie.radii or (1.0,))[0], kinds.SIZE)
        symbol, force = (
            Symbol("F", f"{tie.first}–{tie.second}"),
            self.page.solution.tooth_force(index),
        )
        self.page.work(symbol, abs(member.torque) / radius, kinds.FORCE, force)

    def _write_balance(self, shaft: int) -> None:
        self.page.say(tr("No support holds it against turning, so the loads must balance:"))
        torques = self._sum_on(shaft)
        self.page.work(
            Symbol("ΣT", self._shaft_name(shaft)), torques, kinds.TORQUE, self._excess(shaft)
        )

    def _excess(self, shaft: int) -> float:
        """What a free shaft's torques leave over, within the tolerance for rounded data."""
        return total(*(value_of(size) for _, size in self._actions.get(shaft, ())))

    def _work(self, unknown: Named, formula: Expr) -> None:
        self.page.work(unknown.symbol, formula, kinds.TORQUE, value_of(unknown))

    def torque_formula(self, at: Stretch, x: Expr = X) -> Expr | None:
        """From the torques on one side of a cut: the side that has fewer."""
        page, shaft = self.page, at.start.shaft
        if any(member.part is at for member in self.redundants):
            return None
        before = self._nodes_before(at)
        actions = list(self._actions.get(shaft, ()))
        for member in self.redundants:
            if isinstance(member.part, Stretch) and member.part.start.shaft == shaft:
                actions += [(member.tail, member.torque), (member.head, -member.torque)]
        left = [size for node, size in actions if node in before]
        right = [size for node, size in actions if node not in before]
        middle = float(at.start.x) + float(at.length) / 2
        cut = added(
            band.up_to(page, x, 1)
            for band in self.loads.spread_torques
            if band.load.start.shaft == shaft and band.load.start.x < middle < band.load.end.x
        )
        datum = page.structure.shafts[shaft].points[0]
        takes_left = len(left) <= len(right)
        if datum in page.solution.torsion.datums and self._excess(shaft):
            takes_left = page.solution.cuts.named[datum] not in before
        return -added(left) - cut if takes_left else added(right) - cut

    def _nodes_before(self, at: Stretch) -> set[int]:
        reached = [at.piece.start]
        seen = set(reached)
        for node in reached:
            for member in self.touching.get(node, ()):
                if isinstance(member.part, Stretch) and member.part is not at:
                    fresh = {member.tail, member.head} - seen
                    seen |= fresh
                    reached += fresh
        return seen


def say_degree(page: Page, unknowns: int, equations: int, checks: int = 0) -> None:
    """`checks` counts the further equations that only test the loads on a free train."""
    if not unknowns:
        return
    counts = tr(
        "Unknowns: {unknowns}. Equations: {equations}.", unknowns=unknowns, equations=equations
    )
    if checks:
        counts += " " + tr("The rest only check that the loads balance.")
    verdict = tr("The problem is statically determinate.")
    if unknowns > equations:
        verdict = tr(
            "The problem is statically indeterminate to degree {degree}.",
            degree=unknowns - equations,
        )
    page.say(f"{counts} {verdict}")
