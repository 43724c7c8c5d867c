"""The tables of a joint: the share of each fastener or weld, and the stresses."""

from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.reports.result_table import ResultTable, Row, TableColumn, limits_table
from torsioncli.reports.topic_tables import Headlines, Tables, Total
from torsioncli.results.headlines import value_if_known
from torsioncli.sections.outline import magnitude
from torsioncli.topics.joint.joint import Share
from torsioncli.topics.joint.model import STRESS_NAMES, JointModel

_PLACE = (TableColumn("x", "x", kinds.SIZE), TableColumn("y", "y", kinds.SIZE))
_STRESSES = (
    TableColumn("name", "", is_key=True),
    TableColumn("force", marked("Force"), kinds.FORCE),
    TableColumn("area", marked("Area"), kinds.AREA),
    TableColumn("stress", marked("Stress"), kinds.STRESS),
    TableColumn("capacity", marked("Allowable load"), kinds.FORCE),
)


def _share_columns(letter: str, key: str, kind: Kind) -> tuple[TableColumn, ...]:
    return (
        TableColumn("direct", marked("Direct"), kind),
        TableColumn("from_moment", marked("From M"), kind),
        TableColumn(f"{key}_x", f"{letter}x", kind),
        TableColumn(f"{key}_y", f"{letter}y", kind),
        TableColumn(key, letter, kind),
    )


class JointTables(Tables[JointModel]):
    def tables(self) -> list[ResultTable]:
        return [
            self._group(),
            self._fasteners() if self.solved.model.joint.fasteners else self._welds(),
            ResultTable("stresses", marked("Stresses"), _STRESSES, self._stresses()),
            limits_table(self.solved.checks, self.display),
        ]

    def totals(self) -> list[Total]:
        efficiency = value_if_known(self.solved, "efficiency()")
        return [Total("efficiency", marked("Efficiency of the joint: {value}"), efficiency)]

    def headlines(self) -> Headlines:
        query = "bolt_stress()" if self.solved.model.joint.fasteners else "weld_stress()"
        return Headlines(value_if_known(self.solved, query), "τ")

    def _group(self) -> ResultTable:
        joint = self.solved.model.joint
        polar = ("Σr²", kinds.AREA) if joint.fasteners else ("J", kinds.INERTIA)
        columns = (
            *_PLACE,
            TableColumn("polar_moment", *polar),
            TableColumn("force_x", "Fx", kinds.FORCE),
            TableColumn("force_y", "Fy", kinds.FORCE),
            TableColumn("moment", "M", kinds.MOMENT),
        )
        rows = []
        if joint.is_placed:
            values = (*joint.centroid, joint.polar_moment, *joint.components, joint.moment)
            rows = [{c.key: maybe(value) for c, value in zip(columns, values, strict=True)}]
        return ResultTable("group", marked("At the centroid of the group"), columns, rows)

    def _fasteners(self) -> ResultTable:
        name = TableColumn("fastener", marked("Fastener"), is_key=True)
        columns = (name, *_PLACE, *_share_columns("F", "force", kinds.FORCE))
        rows = [self._row(share, columns) for share in self._placed_shares()]
        return ResultTable("fasteners", marked("Forces on the fasteners"), columns, rows)

    def _welds(self) -> ResultTable:
        """Give the force per length too, which needs no throat."""
        name = TableColumn("weld", marked("Weld"), is_key=True)
        columns = (name, *_PLACE, *_share_columns("τ", "stress", kinds.STRESS))
        welds, rows = self.solved.model.joint.welds, []
        for index, share in enumerate(self._placed_shares()):
            flow = maybe(share.resultant * welds[share.number - 1].throat)
            end = tr("end") if index % 2 else tr("start")
            rows.append(self._row(share, columns) | {"weld": f"{share.number}, {end}", "q": flow})
        columns += (TableColumn("q", "q", kinds.SHEAR_FLOW),)
        return ResultTable("welds", marked("Stresses at the ends of the welds"), columns, rows)

    def _placed_shares(self) -> list[Share]:
        return [share for share in self.solved.model.joint.shares if share.point]

    def _row(self, share: Share, columns: tuple[TableColumn, ...]) -> Row:
        assert share.point is not None
        parts = magnitude(*share.direct), magnitude(*share.turning)
        values = map(maybe, (*share.point, *parts, *share.vector, share.resultant))
        return {c.key: v for c, v in zip(columns, (str(share.number), *values), strict=True)}

    def _stresses(self) -> list[Row]:
        joint = self.solved.model.joint
        loaded: dict[str, tuple[float, float]] = {"net_stress": (joint.force, joint.net_area)}
        if joint.fasteners:
            loaded["bolt_stress"] = joint.worst.resultant, joint.shear_area
            loaded["bearing_stress"] = joint.worst.resultant, joint.bearing_area
        elif not joint.moment:
            loaded["weld_stress"] = joint.force, joint.extent
        rows: list[Row] = []
        for query, stress in joint.stresses.items():
            force, area = map(maybe, loaded[query]) if query in loaded else (None, None)
            capacity = joint.capacities.get(query)
            row: Row = {"query": query, "name": tr(STRESS_NAMES[query]), "force": force}
            row |= {"area": area, "stress": maybe(stress), "capacity": capacity and maybe(capacity)}
            if area is not None or row["stress"] or not (rows or joint.is_placed):
                rows.append(row)
        return rows
