"""The table of pins. Their limits stand with the others."""

from collections.abc import Iterable

from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import ResultTable, TableColumn

_COLUMNS = (
    TableColumn("point", marked("Pin at"), is_key=True),
    TableColumn("of", marked("End of"), is_key=True),
    TableColumn("force", "F", kinds.FORCE),
    TableColumn("pin_shear", marked("Shear τ"), kinds.STRESS),
    TableColumn("pin_bearing", marked("Bearing σ"), kinds.STRESS),
)


def pin_table(loaded: Iterable[tuple[Pin, float]]) -> ResultTable:
    """Tabulate pins, each of which comes with its force."""
    rows = [
        {
            "point": pin.point,
            "of": pin.of,
            "force": maybe(force),
            "pin_shear": maybe(pin.shear(force)),
            "pin_bearing": maybe(pin.bearing(force)),
        }
        for pin, force in loaded
    ]
    return ResultTable("pins", marked("Pins"), _COLUMNS, rows)
