"""A table of results: rows of values in SI, with None where a value depends on absent data."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.results.checks import Check

Row: TypeAlias = dict[str, Any]


class TableColumn(NamedTuple):
    """A column of results. Without a kind it holds text, a share or a verdict."""

    key: str
    heading: str
    kind: Kind | None = None
    is_key: bool = False
    of: str = ""  # the {symbol} in the heading


class ResultTable(NamedTuple):
    key: str  # in JSON
    title: str
    entries: tuple[TableColumn, ...]
    rows: list[Row]
    hides_zeros: bool = False  # the terminal leaves it out if it has no other numbers
    wording: Mapping[str, str] = {}  # each `measure` of JSON, as the terminal shows it


def verdict(check: Check | None, limit: str) -> Row:
    if check is None:
        return {limit: None, "share_used": None, "passes": None}
    return {limit: check.allowed, "share_used": check.utilisation, "passes": check.passes}


def if_known(read: Callable[[], float]) -> float | None:
    try:
        return maybe(read())
    except Missing:
        return None


ELEMENT = TableColumn("stretch", marked("Segment"), is_key=True)
MATERIAL = TableColumn("material", marked("Material"), is_key=True)
AT = TableColumn("at", marked("at"))
VERDICT = (TableColumn("share_used", marked("Utilisation")), TableColumn("passes", ""))


_LIMITS = (
    TableColumn("measure", marked("Limit on"), is_key=True),
    ELEMENT,
    MATERIAL,
    AT,
    TableColumn("load_factor", marked("Loads ×"), kinds.NUMBER),
    TableColumn("value", marked("Value")),
    TableColumn("relation", ""),
    TableColumn("allowed", marked("Allowed")),
    *VERDICT,
)


def limits_table(checks: Sequence[Check], display: Display) -> ResultTable:
    """Tabulate checks. Each row has a kind of its own."""
    has_least = any(check.is_least for check in checks)
    is_factored = any(check.load_factor for check in checks)
    rows = [
        {
            "measure": check.symbol,
            "stretch": check.part(display),
            "material": check.material,
            "at": check.where and check.where.label(display),
            **({"load_factor": check.load_factor} if is_factored else {}),
            "value": check.actual,
            **({"relation": "≥" if check.is_least else "≤"} if has_least else {}),
            **verdict(check, "allowed"),
            "unit": (check.kind, check.unit),
        }
        for check in checks
    ]
    wording = {check.symbol: check.limit.worded(check.symbol) for check in checks}
    columns = _limit_columns(has_least, is_factored)
    return ResultTable("limits", marked("Limits"), columns, rows, wording=wording)


@cache
def _limit_columns(has_least: bool, is_factored: bool) -> tuple[TableColumn, ...]:
    shown = {"relation": has_least, "load_factor": is_factored}
    return tuple(column for column in _LIMITS if shown.get(column.key, True))
