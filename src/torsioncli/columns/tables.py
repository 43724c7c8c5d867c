"""The tables of struts. Their checks stand with the other limits."""

from collections.abc import Sequence
from functools import partial

from torsioncli.columns.strut import Strut
from torsioncli.messages import marked
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import ELEMENT, ResultTable, Row, TableColumn, if_known

_PLANE = TableColumn("plane", marked("Plane"), is_key=True)
_CRITICAL = (
    TableColumn("effective_length", "Le", kinds.LENGTH),
    TableColumn("radius_of_gyration", "r", kinds.SIZE),
    TableColumn("slenderness", "λ", kinds.NUMBER),
    TableColumn("critical_load", "Pcr", kinds.FORCE),
    TableColumn("critical_stress", "σcr", kinds.STRESS),
    TableColumn("safety_factor", "n", kinds.NUMBER),
    TableColumn("buckling_resistance", "Padm", kinds.FORCE),
)
_OF_A_STRAIGHT_ONE = ("critical_load", "safety_factor", "buckling_resistance")


def strut_table(struts: Sequence[Strut]) -> ResultTable:
    columns = (ELEMENT, _PLANE, *_CRITICAL)
    return ResultTable("buckling", marked("Buckling"), columns, list(map(_row, struts)))


def _row(strut: Strut) -> Row:
    row: Row = {"stretch": strut.name, "plane": strut.plane}
    for key, *_ in _CRITICAL:
        read = partial(getattr, strut, key.removeprefix("buckling_"))
        row[key] = if_known(read) if strut.bends or key in _OF_A_STRAIGHT_ONE else None
    return row | {"method": strut.method, "curve": strut.curve, "sways": strut.is_sway}
