"""The worked solution of a joint: the group, the share of its worst part, and the stresses."""

from collections.abc import Sequence
from functools import cached_property

from torsioncli.formulas.expression import (
    ONE,
    PI,
    ZERO,
    Amount,
    Datum,
    Expr,
    Named,
    Root,
    Summation,
    Symbol,
    added,
    in_symbols,
    integer,
    named,
)
from torsioncli.messages import tr
from torsioncli.quantities import kinds, syntax
from torsioncli.quantities.kinds import Kind
from torsioncli.results.checks import StressCheck
from torsioncli.sections.outline import magnitude
from torsioncli.sections.written import size
from torsioncli.topics.joint.joint import Joint, Share, Vector
from torsioncli.topics.joint.model import JointModel
from torsioncli.topics.joint.queries import share_asked
from torsioncli.working.items import Cell, Picture, Stage
from torsioncli.working.limits import worst_checks, write_comparison
from torsioncli.working.load_factor import factored
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined
from torsioncli.working.writer import Writer, write_givens

_MOST_TERMS = 6  # of a sum that is written in symbols; a longer one is written with Σ


def _count(letter: str, value: float) -> Named:
    return named(Symbol(letter), value, kinds.NUMBER)


class JointWriter(Writer[Page[JointModel]]):
    @property
    def joint(self) -> Joint:
        return self.page.solved.model.joint

    def write_analysis(self) -> None:
        page, joint = self.page, self.joint
        self._write_data()
        page.stage = Stage.INTERNAL
        if joint.welds:
            page.step(tr("The throats"))
            _ = self._extent
        if self._is_turned:
            page.step(tr("The centroid of the group, and the moment about it"))
            _ = self._centroid, self._moment, self._polar_moment
        page.step(tr("Forces on the fasteners") if joint.fasteners else tr("Stress in the welds"))
        self._write_shares()
        page.stage = Stage.STRESSES
        page.step(tr("Stresses"))
        for query in joint.stresses:
            self._stress(query)
        checks = [check for check in worst_checks(page) if isinstance(check, StressCheck)]
        stresses = [self.checked_stress(check) for check in checks]
        page.part(tr("Against the allowable stresses"))
        for check, stress in zip(checks, stresses, strict=True):
            write_comparison(page, check, in_symbols(stress))

    def checked_stress(self, check: StressCheck) -> Expr:
        return factored(self.page, check, self._stress(check.measure))

    def is_named_by_its_step(self, name: str) -> bool:
        return True

    def work_query(self, call: syntax.Call) -> Named:
        solved = self.page.solved
        question = solved.queries.question(solved, call)
        solved.query(call)  # it raises for a query that has no answer
        if question.name == "efficiency":
            self._efficiency()
        elif question.words and question.name in ("bolt_force", *self.joint.stresses):
            share = share_asked(question)
            is_force = question.name == "bolt_force"
            result = self._share(share) if is_force else self._stress(question.name, share)
            if step := self.page.step_of(result):
                self.page.graph.answers(f"{question.name}({call.arguments})", step)
        return super().work_query(call)

    @property
    def _is_turned(self) -> bool:
        joint = self.joint
        return joint.is_placed and bool(joint.polar_moment) and bool(joint.at or joint.couple)

    def _write_data(self) -> None:
        page, joint = self.page, self.joint
        page.step(tr("Data"))
        page.items.append(Picture("sketch"))
        write_givens(page)
        data: list[tuple[str, Symbol, float, Kind]] = [
            (tr("Force"), Symbol("P"), joint.force, kinds.FORCE),
            (tr("Couple"), Symbol("M", "0"), joint.couple, kinds.MOMENT),
        ]
        if bolts := joint.fasteners:
            data += [
                (tr("Number of fasteners"), Symbol("n"), bolts.number, kinds.NUMBER),
                (tr("Their diameter"), Symbol("d"), bolts.diameter, kinds.SIZE),
                (tr("Shear planes of each"), Symbol("m"), bolts.shear_planes, kinds.NUMBER),
            ]
        data += [
            (tr("Thickness of the plate"), Symbol("t"), joint.plate.thickness, kinds.SIZE),
            (tr("Width of the plate"), Symbol("b"), joint.plate.width, kinds.SIZE),
            (tr("Holes across it"), Symbol("k"), joint.plate.holes, kinds.NUMBER),
        ]
        rows = [
            [name, symbol, Amount(value, kind) if page.exact else Datum(value, kind)]
            for name, symbol, value, kind in data
            if value and page.knows(value)
        ]
        page.table([tr("Datum"), "", tr("Value")], rows)

    def _term(self, symbol: Symbol, value: float, kind: Kind = kinds.SIZE) -> Expr:
        """Return a quantity for a formula, from which it drops out if it is zero."""
        return ZERO if self.page.vanishes(value) else named(symbol, value, kind)

    def _total(
        self, symbol: Symbol, terms: Sequence[Expr], kind: Kind, value: float, general: Expr
    ) -> Named:
        is_long = len(terms) > _MOST_TERMS
        return self.page.work(
            symbol, added(terms), kind, value, general=general if is_long else None
        )

    @cached_property
    def _areas(self) -> list[Named]:
        """The area of each throat."""
        page, areas = self.page, []
        for number, weld in enumerate(self.joint.welds, 1):
            index = str(number) if len(self.joint.welds) > 1 else ""
            is_alike = all(other.throat == weld.throat for other in self.joint.welds)
            throat = size("a", weld.throat, "" if is_alike else index)
            if weld.leg is not None:
                leg = size("h", weld.leg, "" if is_alike else index)
                if page.is_new(throat.symbol):
                    page.derive(
                        throat, leg / Root(integer(2)), remark=tr("(the throat, from the leg)")
                    )
            formula = throat * size("L", weld.length, index)
            areas.append(page.work(Symbol("A", index), formula, kinds.AREA, weld.area))
        return areas

    @cached_property
    def _extent(self) -> Named:
        """What shares the force: n or A."""
        joint = self.joint
        if joint.fasteners:
            return _count("n", joint.extent)
        if len(self._areas) == 1:
            return self._areas[0]
        general = Summation(Symbol("A", "i"))
        return self._total(Symbol("A"), self._areas, kinds.AREA, joint.extent, general)

    @cached_property
    def _centroid(self) -> list[Named]:
        joint, found = self.joint, []
        points = joint.fasteners.points if joint.fasteners else [w.middle for w in joint.welds]
        weights: Sequence[Expr] = self._areas or [ONE] * len(points)
        if joint.welds:
            self.page.say(tr("Each weld is a line, with its area at its middle:"))
        rows = [
            [str(number), Amount(x, kinds.SIZE), Amount(y, kinds.SIZE)]
            for number, (x, y) in enumerate(points, 1)
        ]
        heading = tr("Fastener") if joint.fasteners else tr("Weld")
        self.page.table([heading, Symbol("x"), Symbol("y")], rows)  # type: ignore[arg-type]
        for axis, letter in enumerate("xy"):
            terms = (
                weight * size(letter, point[axis], str(number))
                for number, (weight, point) in enumerate(zip(weights, points, strict=True), 1)
            )
            each = (Symbol("A", "i") if joint.welds else ONE) * Symbol(letter, "i")
            formula, general = added(terms) / self._extent, Summation(each) / self._extent.symbol
            symbol, value = Symbol(letter, "G"), joint.centroid[axis]
            found.append(self.page.work(symbol, formula, kinds.SIZE, value, general=general))
        return found

    @cached_property
    def _components(self) -> list[Expr]:
        """Px and Py. A force along an axis is P itself, with its sign."""
        joint, found = self.joint, list[Expr]()
        force = self._term(Symbol("P"), joint.force, kinds.FORCE)
        for axis, cosine, value in zip("xy", joint.direction, joint.components, strict=True):
            if not all(joint.direction):
                found.append(ZERO if not cosine else force if cosine > 0 else -force)
                continue
            formula = force * named(Symbol("u", axis), cosine, kinds.NUMBER)
            remark = tr("(u is the unit vector along the force)") if axis == "x" else ""
            symbol = Symbol("P", axis)
            found.append(self.page.work(symbol, formula, kinds.FORCE, value, remark=remark))
        return found

    @cached_property
    def _moment(self) -> Named:
        joint, formula = self.joint, self._term(Symbol("M", "0"), self.joint.couple, kinds.MOMENT)
        self.page.say(tr("The load is moved to the centroid G. M is positive counter-clockwise:"))
        if joint.at is not None:
            arms: list[Expr] = [ZERO, ZERO]
            for axis, letter in enumerate("xy"):
                if self._components[1 - axis] != ZERO:
                    arm = size(letter, joint.at[axis], "P") - self._centroid[axis]
                    value = joint.offset(joint.at)[axis]
                    arms[axis] = self.page.work(Symbol("e", letter), arm, kinds.SIZE, value)
            force_x, force_y = self._components
            formula = force_y * arms[0] - force_x * arms[1] + formula
        return self.page.work(Symbol("M"), formula, kinds.MOMENT, joint.moment)

    @cached_property
    def _polar_moment(self) -> Named:
        joint, terms = self.joint, list[Expr]()
        points = joint.fasteners.points if joint.fasteners else [w.middle for w in joint.welds]
        for number, point in enumerate(points, 1):
            dx, dy = joint.offset(point)
            index = str(number)
            term = (
                self._term(Symbol("Δx", index), dx) ** 2 + self._term(Symbol("Δy", index), dy) ** 2
            )
            if joint.welds:
                length = size("L", joint.welds[number - 1].length, index * (len(points) > 1))
                term = self._areas[number - 1] * (length**2 / 12 + term)
            terms.append(term)
        general = Symbol("Δx", "i") ** 2 + Symbol("Δy", "i") ** 2
        self.page.say(tr("With Δx and Δy measured from G:"))
        if joint.welds:
            general = Symbol("A", "i") * (Symbol("L", "i") ** 2 / 12 + general)
        symbol = Symbol("J") if joint.welds else Summation(Symbol("r") ** 2)
        kind = kinds.INERTIA if joint.welds else kinds.AREA
        formula, value = added(terms), joint.polar_moment
        return self.page.work(symbol, formula, kind, value, general=Summation(general))

    def _write_shares(self) -> None:
        page, joint, letter = self.page, self.joint, self._measure[0]
        if not self._is_turned:
            page.say(tr("The force passes through the centroid, so it is shared evenly:"))
        else:
            page.say(
                tr(
                    "The force P is shared evenly. The share of the moment M is in proportion to"
                    " the distance r from G, and at right angles to it. The two add as vectors."
                )
            )
            headings: list[Cell] = [tr("Fastener") if joint.fasteners else tr("Weld")]
            headings += map(Symbol, ("Δx", "Δy", "r"))
            headings += (Symbol(letter, index) for index in ("P", "M", ""))
            page.table(headings, map(self._row, joint.shares))
            page.say(self._worst_sentence())
        self._share(joint.worst)
        page.items.append(Picture("forces"))

    def _worst_sentence(self) -> str:
        number = self.joint.worst.number
        if self.joint.fasteners:
            return tr("Fastener {number} takes the most:", number=number)
        return tr("The stress is largest at an end of weld {number}:", number=number)

    @property
    def _measure(self) -> tuple[str, Kind]:
        return ("F", kinds.FORCE) if self.joint.fasteners else ("τ", kinds.STRESS)

    def _row(self, share: Share) -> list[Cell]:
        assert share.point is not None
        offset = self.joint.offset(share.point)
        parts = magnitude(*share.direct), magnitude(*share.turning), share.resultant
        return [
            str(share.number),
            *(Amount(length, kinds.SIZE) for length in (*offset, magnitude(*offset))),
            *(Amount(part, self._measure[1]) for part in parts),
        ]

    def _share(self, share: Share) -> Named:
        """Work out the force on a fastener, or the stress at the end of a weld."""
        page, joint, (letter, kind) = self.page, self.joint, self._measure
        query = ("bolt_force()" if joint.fasteners else "weld_stress()") * (share is joint.worst)
        if not self._is_turned or share.point is None:
            formula = named(Symbol("P"), joint.force, kinds.FORCE) / self._extent
            return page.work(Symbol(letter, query=query), formula, kind, share.resultant)
        index, sums = str(share.number), list[Expr]()
        dx, dy = (self._offset(share.point, axis, index * (not joint.welds)) for axis in (0, 1))
        for axis, (name, arm) in enumerate(zip("xy", (-dy, dx), strict=True)):
            parts = (
                (Symbol(letter, f"P{name}"), self._components[axis] / self._extent, share.direct),
                (
                    Symbol(letter, joined(f"M{name}", index)),
                    self._moment * arm / self._polar_moment,
                    share.turning,
                ),
            )
            sums.append(
                added(page.work(s, part, kind, v[axis]) for s, part, v in parts if part != ZERO)
            )
        present = [part for part in sums if part != ZERO] or [ZERO]
        formula = Root(added(part**2 for part in present)) if present[1:] else abs(present[0])
        return page.work(Symbol(letter, index, query=query), formula, kind, share.resultant)

    def _offset(self, point: Vector, axis: int, index: str) -> Expr:
        """Work out Δx or Δy of a point. The end of a weld has no index, which is its middle's."""
        letter, value = "xy"[axis], self.joint.offset(point)[axis]
        if self.page.vanishes(value):
            return ZERO
        formula = size(letter, point[axis], index) - self._centroid[axis]
        return self.page.work(Symbol(f"Δ{letter}", index), formula, kinds.SIZE, value)

    def _stress(self, query: str, share: Share | None = None) -> Named:
        """Work out a stress: of that fastener or weld, or else the largest."""
        page, joint, plate = self.page, self.joint, self.joint.plate
        bolts, thickness = joint.fasteners, size("t", plate.thickness)
        if query == "weld_stress":
            return self._share(share or joint.worst)
        if query == "net_stress":
            width: Expr = size("b", plate.width)
            if bolts:
                width -= _count("k", plate.holes) * size("d", bolts.diameter)
            area = page.work(Symbol("A", "net"), width * thickness, kinds.AREA, joint.net_area)
            formula = named(Symbol("P"), joint.force, kinds.FORCE) / area
            symbol = Symbol("σ", "net", query="net_stress()")
            return page.work(symbol, formula, kinds.STRESS, joint.stresses[query])
        assert bolts is not None
        index, asked = (str(share.number), "") if share else ("", f"{query}()")
        share, diameter = share or joint.worst, size("d", bolts.diameter)
        force = self._share(share)
        if query == "bearing_stress":
            symbol, value = Symbol("σ", joined("b", index), query=asked), joint.bearing_area
            return page.work(
                symbol, force / (diameter * thickness), kinds.STRESS, share.resultant / value
            )
        area = page.work(Symbol("A"), PI * diameter**2 / 4, kinds.AREA, bolts.area)
        planes = ONE if bolts.shear_planes == 1 else _count("m", bolts.shear_planes)
        symbol, value = Symbol("τ", index, query=asked), share.resultant / joint.shear_area
        return page.work(symbol, force / (planes * area), kinds.STRESS, value)

    def _efficiency(self) -> None:
        page, joint = self.page, self.joint
        if not page.is_new(Symbol("η")):
            return
        page.say(tr("The force that brings each stress to its allowable value:"))
        capacities = []
        for query, capacity in joint.capacities.items():
            letter, index = _ALLOWABLES[query]
            allowed = named(Symbol(letter, joined(index, "adm")), joint.limits[query], kinds.STRESS)
            symbol = Symbol("P", index or ("σ" if query == "net_stress" else "τ"))
            formula = self._capacity(query, allowed)
            capacities.append((capacity, page.work(symbol, formula, kinds.FORCE, capacity)))
        page.say(tr("The least of them, against what the plate would carry with no holes:"))
        allowed = named(Symbol("σ", "adm"), joint.allowed["sigma_adm"], kinds.STRESS)
        solid = allowed * size("b", joint.plate.width) * size("t", joint.plate.thickness)
        least = min(capacities, key=lambda pair: pair[0])[1]
        page.work(Symbol("η", query="efficiency()"), least / solid, kinds.NUMBER)

    def _capacity(self, query: str, allowed: Expr) -> Expr:
        """Return the allowable stress times its area; under a moment, the force in proportion."""
        joint, bolts = self.joint, self.joint.fasteners
        if query == "net_stress":
            return allowed * named(Symbol("A", "net"), joint.net_area, kinds.AREA)
        if self._is_turned:
            return named(Symbol("P"), joint.force, kinds.FORCE) * allowed / self._stress(query)
        if bolts is None:
            return allowed * self._extent
        if query == "bearing_stress":
            area = size("d", bolts.diameter) * size("t", joint.plate.thickness)
        else:
            area = _count("m", bolts.shear_planes) * named(Symbol("A"), bolts.area, kinds.AREA)
        return allowed * self._extent * area


_ALLOWABLES = {
    "bolt_stress": ("τ", ""),
    "weld_stress": ("τ", ""),
    "bearing_stress": ("σ", "b"),
    "net_stress": ("σ", ""),
}
