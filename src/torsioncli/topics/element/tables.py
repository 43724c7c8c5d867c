"""The tables of an element."""

from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import ResultTable, TableColumn
from torsioncli.reports.topic_tables import Total
from torsioncli.results.headlines import value_if_known
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point_tables import PointTables

_SIDES = (
    TableColumn("axis", marked("Along"), is_key=True),
    TableColumn("size", marked("Side"), kinds.SIZE),
    TableColumn("elongation", marked("Elongation"), kinds.DEFLECTION),
)


class ElementTables(PointTables[ElementModel]):
    def tables(self) -> list[ResultTable]:
        model = self.solved.model
        rows = [
            {
                "axis": axis,
                "size": side,
                "elongation": maybe(model.state.strain.component(axis) * side),
            }
            for axis, side in model.data.size.items()
        ]
        sides = ResultTable("sides", marked("Changes of size"), _SIDES, rows)
        return [*self.state_tables(), sides, *self.verdict_tables()]

    def totals(self) -> list[Total]:
        change = value_if_known(self.solved, "volume_change()")
        return [
            *super().totals(),
            Total("volume_change", marked("Change of volume: {value}"), change),
        ]
