"""The tables of axial force, of rods, and of gaps."""

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTION_OF, ALONG_X, AXIAL
from torsioncli.mechanics.element import Element, without_rigid
from torsioncli.mechanics.structure import Gap
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.reports.result_table import (
    AT,
    ELEMENT,
    MATERIAL,
    ResultTable,
    Row,
    TableColumn,
    verdict,
)
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.tables.common import PLACE, extent, internal_forces, movements
from torsioncli.topics.member.tables.table import (
    FACTOR,
    NORMAL_CHECK,
    checks_by_row,
    extreme_in,
    stretch,
)

_FORCE = TableColumn("axial_force", "N", kinds.FORCE)
_AREA = TableColumn("area", "A", kinds.AREA)
_STRESS = TableColumn("sigma_axial", "σ", kinds.STRESS)
_ELONGATION = TableColumn("elongation", "ΔL", kinds.DEFLECTION)
_AXIAL = (
    *(ELEMENT, MATERIAL, _FORCE, _AREA, _STRESS, AT),
    FACTOR,
    TableColumn("sigma_max", "σmax", kinds.STRESS),
    *NORMAL_CHECK,
)
_ELONGATIONS = (
    ELEMENT,
    TableColumn("axial_strain", "ε", kinds.STRAIN),
    AT,
    TableColumn("by_force", marked("By force"), kinds.DEFLECTION),
    TableColumn("by_temperature", marked("By temperature"), kinds.DEFLECTION),
    _ELONGATION,
    TableColumn("energy", marked("Energy"), kinds.ENERGY),
)
_RODS = (
    TableColumn("rod", marked("Rod"), is_key=True),
    *(MATERIAL, _FORCE, _AREA, _STRESS, _ELONGATION, *NORMAL_CHECK),
)
_GAPS = (
    PLACE,
    TableColumn("state", marked("State")),
    TableColumn("gap", marked("Gap")),
    TableColumn("movement", marked("Movement")),
)


def tables(solved: SolvedMember, elements: list[Element], display: Display) -> list[ResultTable]:
    varying = [element for element in elements if ALONG_X in element.piece.loads]
    elastic = without_rigid(elements)
    stresses = [row for element in elements for row in _stresses(solved, element, display)]
    elongations = [_elongation(element, display) for element in elastic]
    title = marked("Axial force under distributed loads")
    return [
        ResultTable("axial", marked("Axial force and stress"), _AXIAL, stresses),
        internal_forces(AXIAL, varying, display, "varying_axial_forces", title),
        ResultTable("elongations", marked("Elongations"), _ELONGATIONS, elongations, True),
        movements(AXIAL, solved, display),
    ]


def _stresses(solved: SolvedMember, element: Element, display: Display) -> list[Row]:
    """Make a row for each layer, where its stress peaks. With bending, it has no check."""
    layers, rows = element.layers, []
    checks = {} if element.is_bent else checks_by_row(solved, "sigma_max")
    for layer, (_, material) in enumerate(layers):
        has_factor = AXIAL in element.factors and not element.is_bent
        stress = extreme_in(
            extremes.SIGMA_MAX if has_factor else extremes.SIGMA_AXIAL, element, layer
        )
        worst = stress.peak or extreme_in(extremes.internal_force(ALONG_X), element).peak
        s = worst.s if worst else 0.0
        area, factor = element.section(s).layers[layer].shape.area, element.factor(AXIAL, s)
        force = element.layer_axial_force(s, layer) if layers[1:] else element.force(ALONG_X, s)
        is_known = stress.value is not None and not element.is_rigid

        rows.append(
            {
                **extent(element, display),
                "material": material.name or None,
                "axial_force": maybe(force),
                "area": maybe(area),
                "sigma_axial": maybe(element.sigma_axial(s, layer)) if is_known else None,
                **stress.place(display),
                "K": factor if factor != 1 and is_known else None,
                "sigma_max": stress.value if has_factor else None,
                **verdict(checks.get((element.piece, layer)), "sigma_adm"),
            }
        )
    return rows


def _elongation(element: Element, display: Display) -> Row:
    strain, gain = extreme_in(extremes.strain(AXIAL), element), element.whole_gain(AXIAL)
    is_heated = element.segment.temperature_change is not None
    thermal = element.piece.expansion(element.length)
    return {
        **stretch(element, display),
        "axial_strain": strain.value,
        **strain.place(display),
        "by_force": maybe(total(gain, -thermal)) if is_heated else None,
        "by_temperature": maybe(thermal) if is_heated else None,
        "elongation": maybe(gain),
        "energy": maybe(element.energy(AXIAL)),
    }


def rods(solved: SolvedMember, display: Display) -> list[ResultTable]:
    """Tabulate the rods, if there are any."""
    keys = [column.key for column in _RODS]
    rows = []
    for element in solved.model.solution.support_rods:
        name, elongation = element.segment.name, maybe(element.whole_gain(AXIAL))
        for row in _stresses(solved, element, display):
            whole = row | {"rod": name, "elongation": elongation}
            rows.append({key: whole[key] for key in keys})
    return [ResultTable("rods", marked("Rods"), _RODS, rows)] if rows else []


def gaps(solved: SolvedMember) -> list[ResultTable]:
    """Tell whether each gap closes, and how much of it is taken up. No table, if there are none."""
    structure, solution = solved.model.structure, solved.model.solution

    rows = [
        _gap(
            support.point,
            support.gap,
            support.is_closed,
            solution.movement_at(support.gap.freedom, support.point),
        )
        for support in structure.supports
        if support.gap and structure.has(ACTION_OF[support.gap.freedom])
    ]
    for tie in structure.constraints:
        if tie.gap and structure.has(ACTION_OF[tie.gap.freedom]):
            across = solution.across(tie.gap.freedom, tie)
            is_closed = tie.gap.freedom in tie.passes
            rows.append(_gap(f"{tie.first}–{tie.second}", tie.gap, is_closed, across))
    return [ResultTable("gaps", marked("Gaps"), _GAPS, rows)] if rows else []


def _gap(place: str, gap: Gap, is_closed: bool, movement: float) -> Row:
    """Make a row, whose `gap` is the movement at which it closes: the nearer stop, of two."""
    stops = [stop for stop in (gap.high, gap.low) if stop is not None]
    return {
        "place": place,
        "state": "closed" if is_closed else "open",
        "closes": is_closed,
        "gap": maybe(min(stops, key=lambda stop: abs(float(stop - movement)))),
        "movement": maybe(movement),
        "unit": (gap.freedom.movement_kind, None),
    }
