"""The results of a case as tables of plain values, which the terminal, JSON and CSV all print."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from torsioncli.mechanics.actions import ACTIONS, AXIAL, PLANES, TORSION
from torsioncli.mechanics.fitting_forces import springs
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.units import unit
from torsioncli.reports.result_table import ResultTable, limits_table
from torsioncli.reports.topic_tables import Headlines, Tables, Total
from torsioncli.results.headlines import value_if_known
from torsioncli.results.query import Listed
from torsioncli.terminal.grid import Column, Grid
from torsioncli.topics.member.model import MemberModel, SolvedMember
from torsioncli.topics.member.queries import QUERIES, listed_in
from torsioncli.topics.member.results.checks import SectionCheck
from torsioncli.topics.member.results.keywords import word
from torsioncli.topics.member.tables import (
    bars,
    beams,
    common,
    fittings,
    properties,
    shafts,
    stresses,
)
from torsioncli.topics.member.tables.closed_forms import closed_form_queries

if TYPE_CHECKING:
    from torsioncli.symbolic import ClosedForms

_TABULATED = ("tau_max", "tau_shear", "sigma_max")  # their checks stand in the tables of stresses
_MOVEMENTS = {name for name, query in QUERIES.items() if query.is_movement}
_KEYWORD_CELLS = ("type", "wall", "part", "quantity", "state")


def result_tables(solved: SolvedMember, display: Display) -> list[ResultTable]:
    """Make the tables of the actions that are present, in reading order."""
    if solved.model.keys.gives_only_properties:
        return [*properties.tables(solved), limits_table(solved.checks, display)]
    structure, solution = solved.model.structure, solved.model.solution
    tables = [common.reactions(solved), *bars.gaps(solved), *bars.rods(solved, display)]
    for action, layout in ((AXIAL, bars.tables), (TORSION, shafts.tables)):
        if structure.has(action):
            tables += layout(solved, solution.carrying(action), display)
    if solution.elastic is not None:
        from torsioncli.topics.member.tables import yielding

        tables += yielding.tables(solved, solution.elements, display)
    if structure.is_bent:
        tables += beams.tables(solved, solution.carrying(*PLANES), display)
    elif structure.has(AXIAL) and structure.has(TORSION):
        tables += stresses.combined(solved, solution.elements, display)
    if solved.model.keys.checks_buckling:
        from torsioncli.columns.tables import strut_table

        tables.append(strut_table(solved.model.buckling.listed))
    others = [
        check
        for check in solved.checks
        if not isinstance(check, SectionCheck)
        or check.is_of_yield
        or check.load_factor is not None
        or check.measure not in _TABULATED
    ]
    return [*tables, *fittings.tables(solved), limits_table(others, display)]


class MemberTables(Tables[MemberModel]):
    def tables(self) -> list[ResultTable]:
        return result_tables(self.solved, self.display)

    def headlines(self) -> Headlines:
        solved, structure = self.solved, self.solved.model.structure
        queries = listed_in(Listed.SUMMARY, structure.actions)
        stress, symbol = None, ""
        for query in reversed(queries):  # a combined stress comes last, and says most
            if not query.is_movement and (stress := value_if_known(solved, f"{query.name}()")):
                symbol = query.symbol.removesuffix("_max").replace("_", " ")
                break
        if stress and not stress.value and structure.carried and structure.is_bent:
            stress, symbol = value_if_known(solved, "tau_shear()"), "τ"  # it carries shear alone
        if stress is None and springs(solved.model.solution):
            stress, symbol = value_if_known(solved, "tau_max()"), "τ"
        # A bar's displacement is small beside a twist or a deflection, so it comes last.
        movements = sorted((q for q in queries if q.is_movement), key=lambda q: q.action is AXIAL)
        moved = (value_if_known(solved, f"{query.name}()") for query in movements)
        return Headlines(stress, symbol, next(filter(None, moved), None))

    def totals(self) -> list[Total]:
        strained = self.solved.model.solution.elements_and_rods
        energy = maybe(sum(element.strain_energy() for element in strained))
        quantity = None if energy is None else Quantity.of(energy, kinds.ENERGY)
        return [Total("energy", marked("Strain energy: {value}"), quantity)]

    def facts(self) -> dict[str, Any]:
        structure, solution = self.solved.model.structure, self.solved.model.solution
        degrees = {a.name: solution.degree(a) if structure.has(a) else None for a in ACTIONS}
        return {"indeterminacy": degrees}

    def grid(self, table: ResultTable) -> Grid:
        rows = [
            row | {key: word(row[key]) for key in _KEYWORD_CELLS if isinstance(row.get(key), str)}
            for row in table.rows
        ]
        for key in (entry.key for entry in table.entries if entry.key in _MOVEMENTS and entry.kind):
            values = [row[key] for row in rows]
            if None in values and not any(values):  # only the supports are known, and they stay put
                rows = [row | {key: None} for row in rows]
        grid, display = super().grid(table._replace(rows=rows)), self.display
        if table.key != "twists" or not grid.columns:
            return grid
        # Books give an angle both ways.
        other = unit("rad" if display.unit(kinds.ANGLE).label == "deg" else "deg")
        twists = (row["twist"] for row in table.rows)
        cells = ["" if twist is None else display.number(twist / other.factor) for twist in twists]
        return Grid(grid.title, [*grid.columns, Column("φ", cells, other.label, is_number=True)])

    def closed_form_queries(self, forms: "ClosedForms", *, in_letters: bool) -> Iterable[str]:
        if self.solved.model.keys.gives_only_properties:
            return super().closed_form_queries(forms, in_letters=in_letters)
        return closed_form_queries(self.solved, forms, in_letters)
