"""The steps by which the fasteners or the welds of a joint share its load."""

from collections.abc import Sequence
from functools import cached_property

from torsioncli.formulas.expression import (
    ONE,
    ZERO,
    Amount,
    Expr,
    Named,
    Root,
    Summation,
    Symbol,
    added,
    integer,
    named,
)
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.sections.outline import magnitude
from torsioncli.sections.written import size
from torsioncli.topics.joint.joint import Joint, Share, Vector
from torsioncli.topics.joint.model import JointModel
from torsioncli.working.items import Cell, Picture
from torsioncli.working.page import Page
from torsioncli.working.symbols import joined
from torsioncli.working.writer import Writer

_MOST_TERMS = 6  # of a sum that is written in symbols; a longer one is written with Σ


def named_count(letter: str, value: float) -> Named:
    return named(Symbol(letter), value, kinds.NUMBER)


class SharingWriter(Writer[Page[JointModel]]):
    """A cached property writes its step on the page when it is first used."""

    @property
    def joint(self) -> Joint:
        return self.page.solved.model.joint

    @property
    def _is_turned(self) -> bool:
        joint = self.joint
        return joint.is_placed and bool(joint.polar_moment) and bool(joint.at or joint.couple)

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
        """The number n of fasteners, or the area A of the throats."""
        joint = self.joint
        if joint.fasteners:
            return named_count("n", joint.extent)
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
