"""What a topic gives the terminal, JSON and CSV, and how its tables are laid out."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Generic, NamedTuple

from torsioncli.messages import tr
from torsioncli.problem.topic import TopicPart
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.result_table import ResultTable, Row, TableColumn
from torsioncli.results.model import ModelT
from torsioncli.results.query import Listed
from torsioncli.results.solved_case import SolvedCase
from torsioncli.results.verdict import pass_mark, percent
from torsioncli.terminal.grid import Column, Grid

if TYPE_CHECKING:
    from torsioncli.symbolic import ClosedForms


class Headlines(NamedTuple):
    """The few numbers that set problems side by side."""

    stress: Quantity | None  # the largest: τ, σ, or von Mises where they combine
    stress_symbol: str
    movement: Quantity | None = None  # the largest


class Total(NamedTuple):
    """A result of the whole problem, which stands under the tables."""

    query: str  # its name, which is its key in JSON too
    sentence: str  # marked for translation, with {value}
    quantity: Quantity | None


class Tables(TopicPart, ABC, Generic[ModelT]):
    """The results of one solved case."""

    module = "tables"
    names_points_of_forms = False  # a note says at which point each closed form is read

    def __init__(self, solved: SolvedCase[ModelT], display: Display) -> None:
        self.solved, self.display = solved, display

    @abstractmethod
    def tables(self) -> list[ResultTable]:
        """Return the tables in reading order. `limits_table` makes the usual last one."""

    @abstractmethod
    def headlines(self) -> Headlines: ...

    def totals(self) -> list[Total]:
        return []

    def facts(self) -> dict[str, Any]:
        """Return the keys of JSON that are no table or total."""
        return {}

    def grid(self, table: ResultTable) -> Grid:
        """Lay a table out for the terminal."""
        return grid_of(table, self.display)

    def closed_form_queries(self, forms: "ClosedForms", *, in_letters: bool) -> Iterable[str]:
        """List the expressions whose closed forms are given unasked."""
        return self.solved.queries.main_results(self.solved.model, Listed.CLOSED_FORMS)


def tables_of(solved: SolvedCase, display: Display) -> Tables:
    return Tables.of(solved.topic)(solved, display)


def grid_of(table: ResultTable, display: Display) -> Grid:
    rows = [row for row in table.rows if row.get("value", 0) is not None or row.get("allowed")]
    if table.wording:
        rows = [row | {"measure": table.wording[row["measure"]]} for row in rows]
    columns = [_column(entry, rows, display) for entry in table.entries]
    idle = ("", "0") if table.hides_zeros else ("",)
    has_numbers = any(
        cell not in idle for column in columns if column.is_number for cell in column.cells
    )
    return Grid(tr(table.title), columns if has_numbers else [])


def _column(entry: TableColumn, rows: list[Row], display: Display) -> Column:
    heading, values = tr(entry.heading, symbol=entry.of), [row[entry.key] for row in rows]
    if entry.kind is not None:
        cells = ["" if value is None else display.bare(value, entry.kind) for value in values]
        return Column(heading, cells, display.unit(entry.kind).label, is_number=True)
    if entry.key == "passes":
        marks = [pass_mark(row["passes"]) if _has_limit(row) else ("", "") for row in rows]
        return Column(heading, [text for text, _ in marks], styles=[style for _, style in marks])
    cells = [
        "" if value is None else _cell(entry.key, value, row, display)
        for value, row in zip(values, rows, strict=True)
    ]
    return Column(
        heading,
        cells,
        is_number=entry.key in ("share_used", "value", "allowed", "gap", "movement"),
        is_key=entry.is_key,
    )


def _has_limit(row: Row) -> bool:
    return any(row.get(key) is not None for key in ("tau_adm", "sigma_adm", "allowed"))


def _cell(key: str, value: Any, row: Row, display: Display) -> str:
    if key == "share_used":
        return percent(value, display)
    if isinstance(value, float):
        return display.show(value, *row["unit"])
    return str(value)
