"""The tables of a truss or a frame. Those of sections and stresses are the member's."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ALONG_X, AXIAL, BENDING_XZ, PLANES, TORSION, Freedom
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.vectors import norm
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.polynomials import derivative, roots
from torsioncli.quantities import kinds
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.result_table import (
    AT,
    ELEMENT,
    ResultTable,
    Row,
    TableColumn,
    limits_table,
    verdict,
)
from torsioncli.reports.topic_tables import Headlines, Tables, Total
from torsioncli.results.headlines import value_if_known
from torsioncli.terminal.grid import Grid
from torsioncli.topics.frame.model import FrameModel
from torsioncli.topics.frame.queries import QUERIES, reaction_queries
from torsioncli.topics.member.results.checks import SectionCheck
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.tables import beams, stresses
from torsioncli.topics.member.tables.pins import pin_table
from torsioncli.topics.member.tables.table import NORMAL_CHECK, extreme_in, stretch

if TYPE_CHECKING:
    from torsioncli.symbolic import ClosedForms

_MOST_CLOSED_FORMS = 12  # members, or joints
_WORDS = {
    "tension": marked("in tension"),
    "compression": marked("in compression"),
    "none": marked("carries nothing"),
    "guided": marked("guided"),
    "holds": marked("as listed"),
    "left": marked("just before"),
    "right": marked("just after"),
}
_SEGMENT = TableColumn("segment", marked("Segment"), is_key=True)
_REACTIONS = (
    TableColumn("point", marked("Support"), is_key=True),
    TableColumn("type", marked("Type"), is_key=True),
    *(TableColumn(f"reaction_{axis}", f"R{axis}", kinds.FORCE) for axis in "xyz"),
    *(TableColumn(f"reaction_moment_{axis}", f"M{axis}", kinds.MOMENT) for axis in "xyz"),
)
_BARS = (
    TableColumn("bar", marked("Bar"), is_key=True),
    TableColumn("length", "L", kinds.LENGTH),
    TableColumn("axial_force", "N", kinds.FORCE),
    TableColumn("state", ""),
    TableColumn("sigma_axial", "σ", kinds.STRESS),
    TableColumn("elongation", "ΔL", kinds.DEFLECTION),
    *NORMAL_CHECK,
)
_MOVEMENTS = (
    TableColumn("point", marked("Joint"), is_key=True),
    _SEGMENT,
    *(TableColumn(f"displacement_{axis}", f"δ{axis}", kinds.DEFLECTION) for axis in "xyz"),
    *(TableColumn(f"rotation_{axis}", f"θ{axis}", kinds.ANGLE) for axis in "xyz"),
)
_TORSION = (
    ELEMENT,
    AT,
    TableColumn("tau_max", "τmax", kinds.STRESS),
    TableColumn("twist", "Δφ", kinds.ANGLE),
)
_DEFLECTIONS = (ELEMENT, AT, TableColumn("deflection", marked("Deflection"), kinds.DEFLECTION))


class FrameTables(Tables[FrameModel]):
    def tables(self) -> list[ResultTable]:
        model, display = self.solved.model, self.display
        pinned = (e for e in model.solution.elements_and_rods if not self._bends(e))
        elements = list(filter(self._bends, model.solution.elements))
        tables = [
            self._reactions(),
            ResultTable("bars", marked("Bar forces"), _BARS, self._bars(pinned)),
            self._internal_forces(elements),
            *self._stresses(elements),
            self._movements(),
            self._deflections(elements),
            pin_table((pin, model.analysis.pin_force(pin)) for pin in model.frame.pins),
        ]
        others = [check for check in self.solved.checks if not self._is_tabulated(check)]
        return [*(table for table in tables if table.rows), limits_table(others, display)]

    def _bends(self, element: Element) -> bool:
        return self.solved.model.frame.members[element.segment.name].bends

    def _is_tabulated(self, check: object) -> bool:
        """Tell whether a check stands beside its stress, and so not in the table of limits."""
        if not isinstance(check, SectionCheck) or check.is_of_yield or check.load_factor:
            return False
        if self._bends(check.element):
            return check.measure in ("sigma_max", "tau_shear") and check.actual is not None
        return check.measure == "sigma_max" and len(check.element.layers) == 1

    def _reactions(self) -> ResultTable:
        model, rows = self.solved.model, []
        held = set(reaction_queries(model.frame, len(model.frame.supports)))
        types = {support.point: support.kind for support in model.frame.supports}
        for rod in model.frame.of_kind("rod"):
            types.setdefault(rod.segment.end, "rod")
            held.add(f"reaction_y({rod.segment.end})")
        for point, kind in types.items():
            force, couple = model.analysis.reaction(point)
            row: Row = {"point": point, "type": kind}
            for column, value in zip(_REACTIONS[2:], (*force, *couple), strict=True):
                row[column.key] = float(value) if f"{column.key}({point})" in held else None
            rows.append(row)
        return ResultTable("reactions", marked("Reactions"), _REACTIONS, rows)

    def _bars(self, elements: Iterable[Element]) -> list[Row]:
        checks = {
            check.element.segment.name: check
            for check in self.solved.checks
            if isinstance(check, SectionCheck) and self._is_tabulated(check)
        }
        rows = []
        for element in elements:
            name, force = element.segment.name, element.force(ALONG_X, 0.0)
            has_stress = element.segment.has_cross_section and len(element.layers) == 1
            row = {
                "bar": name,
                "length": maybe(element.length),
                "axial_force": float(force),
                "state": "tension" if force > 0 else "compression" if force < 0 else "none",
                "sigma_axial": maybe(element.sigma_axial(0.0, 0)) if has_stress else None,
                "elongation": maybe(element.whole_gain(AXIAL)),
            }
            rows.append(row | verdict(checks.get(name), "sigma_adm"))
        for key in ("sigma_axial", "elongation"):  # zeros alone would say nothing
            if not any(row[key] for row in rows):
                rows = [row | {key: None} for row in rows]
        return rows

    def _internal_forces(self, elements: list[Element]) -> ResultTable:
        """Tabulate N, V and M at each end, on both sides of each jump, and at each peak of M."""
        model = self.solved.model
        actions = model.structure.actions if not model.frame.is_plane else (AXIAL, PLANES[0])
        freedoms = [freedom for action in actions for freedom in action.freedoms]
        columns = (
            _SEGMENT,
            TableColumn("place", marked("Place"), is_key=True),
            TableColumn("side", "", is_key=True),
            *(TableColumn(f.force, QUERIES[f.force].symbol, f.force_kind) for f in freedoms),
        )
        rows: list[Row] = []
        for element in elements:
            for s in (0.0, *_peaks(element, (action.freedoms[-1] for action in actions))):
                row: Row = {
                    "segment": element.segment.name,
                    "place": place_label(element, s, self.display),
                    "side": None,
                    "x": float(element.place(s).x),
                }
                row |= {freedom.force: float(element.force(freedom, s)) for freedom in freedoms}
                if s or element.start.point:
                    rows.append(row)
                elif any(_differ(row[f.force], rows[-1][f.force]) for f in freedoms):
                    rows[-1]["side"] = "left"
                    rows.append(row | {"side": "right"})
        title = marked("Internal forces, in each segment's own axes")
        return ResultTable("internal_forces", title, columns, rows)

    def _stresses(self, elements: list[Element]) -> Iterator[ResultTable]:
        solved: Any = self.solved  # as a member's
        elastic = [e for e in elements if not (e.is_rigid or e.shape.is_absent)]
        structure, display = self.solved.model.structure, self.display
        yield from beams.section_tables(elastic, has_xz=structure.has(BENDING_XZ))
        yield beams.normal_stresses(solved, elastic, display)
        yield stresses.shear_stresses(solved, [e for e in elastic if e.is_bent], display)
        twisted = [element for element in elastic if any(element.torques)]
        rows = []
        for element in twisted:
            layers = range(len(element.layers))
            peaks = (extreme_in(extremes.TAU_MAX, element, layer) for layer in layers)
            stress = max(peaks, key=lambda peak: peak.value or 0.0)
            row = {"tau_max": stress.value, "twist": maybe(element.whole_gain(TORSION))}
            rows.append(stretch(element, display) | stress.place(display) | row)
        yield ResultTable("torsion", marked("Torsion in each segment"), _TORSION, rows)
        yield from stresses.combined(solved, elastic if twisted else [], display)

    def _movements(self) -> ResultTable:
        """Tabulate each joint, and the rotation of each segment that a hinge frees."""
        analysis, frame = self.solved.model.analysis, self.solved.model.frame
        keys = [column.key for column in _MOVEMENTS[2:]]
        shown = (0, 1, 5) if frame.is_plane else range(6)
        rows: list[Row] = []

        def add(point: str, segment: str | None, values: Iterable[float | None]) -> None:
            row = {
                keys[index]: maybe(value) if value is not None and index in shown else None
                for index, value in enumerate(values)
            }
            rows.append({"point": point, "segment": segment, **row})

        for point, (shift, turn) in analysis.movements.items():
            add(point, None, (*shift, *(turn if frame.joined_rigidly(point) else [None] * 3)))
            for member in frame.meeting[point]:
                if member.bends and frame.is_hinged(member, point):
                    (end,) = analysis.members[member.name].by_point[point]
                    add(point, member.name, (None, None, None, *analysis.rotation(*end)))
        return ResultTable("movements", marked("Movements of the joints"), _MOVEMENTS, rows, True)

    def _deflections(self, elements: list[Element]) -> ResultTable:
        """Tabulate where a segment of a plane frame deflects more than at both of its ends."""
        field, largest = extremes.movement(PLANES[0].freedoms[0]), dict[str, Row]()
        for element in elements if self.solved.model.frame.is_plane else ():
            name, found = element.segment.name, extreme_in(field, element)
            if found.value and abs(found.value) > abs(largest.get(name, {}).get("deflection", 0)):
                is_inside = found.peak is not None and found.peak.place.point is None
                largest[name] = {"stretch": name if is_inside else None, "deflection": found.value}
                largest[name] |= found.place(self.display)
        rows = [row for row in largest.values() if row["stretch"]]
        title = marked("Largest deflection between joints, along each segment's own y")
        return ResultTable("deflections", title, _DEFLECTIONS, rows)

    def headlines(self) -> Headlines:
        model = self.solved.model
        query, symbol = (
            ("von_mises", "σ VM") if model.structure.has(TORSION) else ("sigma_max", "σ")
        )
        shifts = [maybe(norm(shift)) for shift, _ in model.analysis.movements.values()]
        moved = None if None in shifts else max(filter(None, shifts), default=None)
        movement = None if moved is None else Quantity.of(moved, kinds.DEFLECTION)
        return Headlines(value_if_known(self.solved, f"{query}()"), symbol, movement)

    def totals(self) -> list[Total]:
        energy = value_if_known(self.solved, "energy()")
        return [Total("energy", marked("Strain energy: {value}"), energy)]

    def facts(self) -> dict[str, Any]:
        frame = self.solved.model.frame
        return {
            "indeterminacy": {"structure": self.solved.model.analysis.degree},
            "plane": frame.is_plane,
            "inextensible": [
                name for name, m in frame.members.items() if m.segment.is_inextensible
            ],
        }

    def grid(self, table: ResultTable) -> Grid:
        def worded(keyword: str) -> str:
            return tr(_WORDS[keyword]) if keyword in _WORDS else word(keyword)

        keys = ("type", "state", "side", "part")
        rows = [row | {k: worded(row[k]) for k in keys if row.get(k)} for row in table.rows]
        return super().grid(table._replace(rows=rows))

    def closed_form_queries(self, forms: "ClosedForms", *, in_letters: bool) -> Iterable[str]:
        model = self.solved.model
        frame, has = model.frame, model.structure.has
        yield from reaction_queries(frame)
        for name, member in list(frame.members.items())[: 2 * _MOST_CLOSED_FORMS]:
            actions = model.structure.actions if member.bends else (AXIAL,)
            yield from (f"{action.freedoms[-1].force}({name})" for action in actions)
        held = {(hold.point, hold.movement) for hold in frame.holds if hold.stiffness is None}
        for point in list(frame.points)[:_MOST_CLOSED_FORMS]:
            axes = (
                axis for axis in ("xy" if frame.is_plane else "xyz") if (point, axis) not in held
            )
            yield from (f"displacement_{axis}({point})" for axis in axes)
        yield from ("von_mises()" if has(TORSION) else "sigma_max()", "energy()")


def _peaks(element: Element, freedoms: Iterable[Freedom]) -> list[float]:
    """List where any of these forces turns inside an element, and then its end."""
    turns = (s for f in freedoms for s in roots(derivative(element.law(f)), element.length))
    return [*sorted(set(turns)), element.length]


def _differ(first: float, second: float) -> bool:
    return abs(first - second) > 1e-9 * max(abs(first), abs(second))
