"""The worked solution of a joint: the group, the share of its worst part, and the stresses."""

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Amount,
    Datum,
    Expr,
    Named,
    Symbol,
    in_symbols,
    named,
)
from torsioncli.messages import tr
from torsioncli.quantities import kinds, syntax
from torsioncli.quantities.kinds import Kind
from torsioncli.results.checks import StressCheck
from torsioncli.sections.written import size
from torsioncli.topics.joint.joint import Share
from torsioncli.topics.joint.queries import share_asked
from torsioncli.topics.joint.sharing_steps import SharingWriter, named_count
from torsioncli.working.items import Picture, Stage
from torsioncli.working.limits import allowed_symbol, worst_checks, write_comparison
from torsioncli.working.load_factor import factored
from torsioncli.working.symbols import joined
from torsioncli.working.writer import write_givens


class JointWriter(SharingWriter):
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
        elif question.name == "safety_factor":
            self._safety_factor()
        elif question.words and question.name in ("bolt_force", *self.joint.stresses):
            share = share_asked(question)
            is_force = question.name == "bolt_force"
            result = self._share(share) if is_force else self._stress(question.name, share)
            if step := self.page.step_of(result):
                self.page.graph.answers(f"{question.name}({call.arguments})", step)
        return super().work_query(call)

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

    def _stress(self, query: str, share: Share | None = None) -> Named:
        """Work out a stress: of that fastener or weld, or else the largest."""
        page, joint, plate = self.page, self.joint, self.joint.plate
        bolts, thickness = joint.fasteners, size("t", plate.thickness)
        if query == "weld_stress":
            return self._share(share or joint.worst)
        if query == "net_stress":
            width: Expr = size("b", plate.width)
            if bolts:
                width -= named_count("k", plate.holes) * size("d", bolts.diameter)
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
        planes = ONE if bolts.shear_planes == 1 else named_count("m", bolts.shear_planes)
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

    def _safety_factor(self) -> None:
        """Write it as FS, since n is the number of fasteners."""
        check = self.page.solved.governing
        if isinstance(check, StressCheck):
            allowed = named(allowed_symbol(check), check.allowed, kinds.STRESS)
            symbol = Symbol("FS", query="safety_factor()")
            self.page.work(symbol, allowed / self.checked_stress(check), kinds.NUMBER)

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
            area = named_count("m", bolts.shear_planes) * named(Symbol("A"), bolts.area, kinds.AREA)
        return allowed * self._extent * area


_ALLOWABLES = {
    "bolt_stress": ("τ", ""),
    "weld_stress": ("τ", ""),
    "bearing_stress": ("σ", "b"),
    "net_stress": ("σ", ""),
}
