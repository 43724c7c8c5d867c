"""The tables of a shaft that has yielded."""

from collections.abc import Callable

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.links import can_yield
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import AT, ELEMENT, MATERIAL, ResultTable, Row, TableColumn
from torsioncli.sections import capacities
from torsioncli.sections.section import Section
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.remarks.yield_notes import collapse_factor_if_any
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.results.yield_answers import SEVERITY, core_radius
from torsioncli.topics.member.tables.common import PLACE
from torsioncli.topics.member.tables.table import Labelled, extreme_in, stations

_YIELD = (
    ELEMENT,
    AT,
    TableColumn("torque", "T", kinds.TORQUE),
    TableColumn("yield_torque", marked("Yield torque"), kinds.TORQUE),
    TableColumn("plastic_torque", marked("Plastic torque"), kinds.TORQUE),
    TableColumn("core_radius", marked("Core radius"), kinds.SIZE),
)
_COLLAPSE = (TableColumn("collapse_factor", marked("Factor on the loads"), kinds.NUMBER),)
_RESIDUAL = (
    ELEMENT,
    MATERIAL,
    TableColumn("residual_torque", "T", kinds.TORQUE),
    AT,
    TableColumn("residual_tau_core", marked("τ at the core"), kinds.STRESS),
    TableColumn("residual_tau_outer", marked("τ at the surface"), kinds.STRESS),
)
_TWISTS = (PLACE, TableColumn("residual_twist", "φ", kinds.ANGLE))


def tables(solved: SolvedMember, labelled: Labelled, display: Display) -> list[ResultTable]:
    unloading, factor = Unloading(solved.model.solution), collapse_factor_if_any(solved)
    cores = [_core(at, label, display) for at, label in labelled if can_yield(at.segment)]
    residuals = [row for at, label in labelled for row in _residuals(unloading, at, label, display)]
    places = stations(
        solved.model.solution.elements, extremes.movement(ABOUT_X)._replace(turning=_none)
    )
    twists = [
        {"place": place_label(at, s, display), "residual_twist": maybe(unloading.twist(at, s))}
        for at, s in places
    ]
    collapse = [] if factor is None else [{"collapse_factor": factor}]
    return [
        ResultTable("yield", marked("Yield"), _YIELD, cores),
        ResultTable("collapse", marked("Collapse"), _COLLAPSE, collapse),
        ResultTable("residuals", marked("Residual torque and stress"), _RESIDUAL, residuals),
        ResultTable("residual_twists", marked("Residual twist"), _TWISTS, twists, hides_zeros=True),
    ]


def _none(*_: object) -> list[float]:
    return []


def _capacity(measure: Callable[[Section], float], section: Section) -> float | None:
    try:
        return maybe(measure(section))
    except Missing:
        return None


def _core(at: Element, label: str, display: Display) -> Row:
    layers, worst = list(range(len(at.section().layers))), extreme_in(SEVERITY, at)
    s = worst.peak.s if worst.peak else 0.0
    return {
        "stretch": label,
        **worst.place(display),
        "torque": at.torque(s),
        "yield_torque": _capacity(capacities.yield_torque, at.piece.section(s)),
        "plastic_torque": _capacity(capacities.plastic_torque, at.piece.section(s)),
        "core_radius": core_radius(at, s, layers),
    }


def _residuals(unloading: Unloading, at: Element, label: str, display: Display) -> list[Row]:
    worst = extreme_in(SEVERITY, at)
    s, rows = worst.peak.s if worst.peak else 0.0, []
    for layer, (shape, material) in enumerate(at.section(s).layers):
        row: Row = {
            "stretch": label,
            "material": material.name or None,
            "residual_torque": maybe(unloading.torque(at, s, [layer])),
            **worst.place(display),
            "residual_tau_core": None,
            "residual_tau_outer": None,
        }
        if at.section().is_round and not at.segment.is_rigid:
            core, outer = core_radius(at, s, [layer]), shape.extent[1]
            row["residual_tau_outer"] = maybe(unloading.stress(at, s, layer, outer))
            if core < outer:
                row["residual_tau_core"] = maybe(unloading.stress(at, s, layer, core))
        rows.append(row)
    return rows
