"""The tables of a shaft that has yielded."""

from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.plastic.links import can_yield
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import (
    AT,
    ELEMENT,
    MATERIAL,
    ResultTable,
    Row,
    TableColumn,
    if_known,
)
from torsioncli.sections import capacities
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.remarks.yield_notes import collapse_factor_if_any
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.results.yield_answers import SEVERITY, core_radius
from torsioncli.topics.member.tables.common import PLACE
from torsioncli.topics.member.tables.table import extreme_in, stations, stretch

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


def tables(solved: SolvedMember, elements: list[Element], display: Display) -> list[ResultTable]:
    """Return the tables of yield, of collapse, and of what is left when the loads are removed."""
    unloading, factor = Unloading(solved.model.solution), collapse_factor_if_any(solved)
    yield_rows = [
        _yield_row(element, display) for element in elements if can_yield(element.segment)
    ]
    residuals = [row for element in elements for row in _residual_rows(unloading, element, display)]
    # The residual twist is given at the stations alone, with no peak between them.
    twist = extremes.movement(ABOUT_X)._replace(turning=lambda *_: [])
    twists = [
        {
            "place": place_label(element, s, display),
            "residual_twist": maybe(unloading.twist(element, s)),
        }
        for element, s in stations(solved.model.solution.elements, twist)
    ]
    collapse = [] if factor is None else [{"collapse_factor": factor}]
    return [
        ResultTable("yield", marked("Yield"), _YIELD, yield_rows),
        ResultTable("collapse", marked("Collapse"), _COLLAPSE, collapse),
        ResultTable("residuals", marked("Residual torque and stress"), _RESIDUAL, residuals),
        ResultTable("residual_twists", marked("Residual twist"), _TWISTS, twists, hides_zeros=True),
    ]


def _yield_row(element: Element, display: Display) -> Row:
    """Give the torques and the elastic core where T is largest against the yield torque."""
    layers, worst = list(range(len(element.layers))), extreme_in(SEVERITY, element)
    s = worst.s
    return {
        **stretch(element, display),
        **worst.place(display),
        "torque": element.torque(s),
        "yield_torque": if_known(partial(capacities.yield_torque, element.piece.section(s))),
        "plastic_torque": if_known(partial(capacities.plastic_torque, element.piece.section(s))),
        "core_radius": core_radius(element, s, layers),
    }


def _residual_rows(unloading: Unloading, element: Element, display: Display) -> list[Row]:
    """Give a row for each layer, at the same section. Only a round one has its stresses."""
    worst = extreme_in(SEVERITY, element)
    s, rows = worst.s, []
    for layer, (shape, material) in enumerate(element.section(s).layers):
        row: Row = {
            **stretch(element, display),
            "material": material.name or None,
            "residual_torque": maybe(unloading.torque(element, s, [layer])),
            **worst.place(display),
            "residual_tau_core": None,
            "residual_tau_outer": None,
        }
        if element.section().is_round and not element.is_rigid:
            core, outer = core_radius(element, s, [layer]), shape.extent[1]
            row["residual_tau_outer"] = maybe(unloading.stress(element, s, layer, outer))
            if core < outer:
                row["residual_tau_core"] = maybe(unloading.stress(element, s, layer, core))
        rows.append(row)
    return rows
