"""The tables of axial force, of rods, and of gaps."""

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ACTION_OF, ALONG_X, AXIAL
from torsioncli.mechanics.element import Element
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
    VERDICT,
    ResultTable,
    Row,
    TableColumn,
    verdict,
)
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.tables.common import PLACE, extent, internal_forces, movements
from torsioncli.topics.member.tables.table import Labelled, checks_by_row, extreme_in

_FORCE = TableColumn("axial_force", "N", kinds.FORCE)
_AREA = TableColumn("area", "A", kinds.AREA)
_STRESS = TableColumn("sigma_axial", "σ", kinds.STRESS)
_ELONGATION = TableColumn("elongation", "ΔL", kinds.DEFLECTION)
_CHECK = (TableColumn("sigma_adm", "σadm", kinds.STRESS), *VERDICT)
_AXIAL = (
    *(ELEMENT, MATERIAL, _FORCE, _AREA, _STRESS, AT),
    TableColumn("K", "K", kinds.NUMBER),
    TableColumn("sigma_max", "σmax", kinds.STRESS),
    *_CHECK,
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
    *(MATERIAL, _FORCE, _AREA, _STRESS, _ELONGATION, *_CHECK),
)
_GAPS = (
    PLACE,
    TableColumn("state", marked("State")),
    TableColumn("gap", marked("Gap")),
    TableColumn("movement", marked("Movement")),
)


def tables(solved: SolvedMember, labelled: Labelled, display: Display) -> list[ResultTable]:
    varying = [(at, label) for at, label in labelled if ALONG_X in at.piece.loads]
    elastic = [(at, label) for at, label in labelled if not at.segment.is_rigid]
    stresses = [row for at, label in labelled for row in _stresses(solved, at, label, display)]
    elongations = [_elongation(at, label, display) for at, label in elastic]
    title = marked("Axial force under distributed loads")
    return [
        ResultTable("axial", marked("Axial force and stress"), _AXIAL, stresses),
        internal_forces(AXIAL, varying, display, "varying_axial_forces", title),
        ResultTable("elongations", marked("Elongations"), _ELONGATIONS, elongations, True),
        movements(AXIAL, solved, display),
    ]


def _stresses(solved: SolvedMember, at: Element, label: str, display: Display) -> list[Row]:
    """Of each layer, where its stress peaks. With bending, the check stands in that table."""
    layers, rows = at.section().layers, []
    for layer, (_, material) in enumerate(layers):
        has_factor = AXIAL in at.factors and not at.is_bent
        stress = extreme_in(extremes.SIGMA_MAX if has_factor else extremes.SIGMA_AXIAL, at, layer)
        worst = stress.peak or extreme_in(extremes.internal_force(ALONG_X), at).peak
        s = worst.s if worst else 0.0
        area, factor = at.section(s).layers[layer].shape.area, at.factor(AXIAL, s)
        force = at.force(ALONG_X, s) if len(layers) == 1 else at.sigma_axial(s, layer) * area
        is_known = stress.value is not None and not at.segment.is_rigid
        check = None if at.is_bent else checks_by_row(solved, "sigma_max").get((at.piece, layer))
        rows.append(
            {
                **extent(at, label),
                "material": material.name or None,
                "axial_force": maybe(force),
                "area": maybe(area),
                "sigma_axial": maybe(at.sigma_axial(s, layer)) if is_known else None,
                **stress.place(display),
                "K": factor if factor != 1 and is_known else None,
                "sigma_max": stress.value if has_factor else None,
                **verdict(check, "sigma_adm"),
            }
        )
    return rows


def _elongation(at: Element, label: str, display: Display) -> Row:
    strain, gain = extreme_in(extremes.strain(AXIAL), at), at.gain(AXIAL, at.length)
    is_heated, thermal = at.segment.temperature_change is not None, at.piece.expansion(at.length)
    return {
        "stretch": label,
        "axial_strain": strain.value,
        **strain.place(display),
        "by_force": maybe(total(gain, -thermal)) if is_heated else None,
        "by_temperature": maybe(thermal) if is_heated else None,
        "elongation": maybe(gain),
        "energy": maybe(at.energy(AXIAL)),
    }


def rods(solved: SolvedMember, display: Display) -> list[ResultTable]:
    """No table, if there are none."""
    keys = [column.key for column in _RODS]
    rows = []
    for at in solved.model.solution.support_rods:
        name, elongation = at.segment.name, maybe(at.gain(AXIAL, at.length))
        for row in _stresses(solved, at, name, display):
            whole = row | {"rod": name, "elongation": elongation}
            rows.append({key: whole[key] for key in keys})
    return [ResultTable("rods", marked("Rods"), _RODS, rows)] if rows else []


def gaps(solved: SolvedMember) -> list[ResultTable]:
    """Whether each gap closes, and how much of it is taken up. No table, if there are none."""
    structure = solved.model.structure

    def moved(gap: Gap, point: str) -> float:
        at, s = solved.model.solution.by_point[point][0]
        return at.movement(gap.freedom, s)

    rows = [
        _gap(own.point, own.gap, own.is_closed, moved(own.gap, own.point))
        for own in structure.supports
        if own.gap and structure.has(ACTION_OF[own.gap.freedom])
    ]
    for tie in structure.constraints:
        if tie.gap and structure.has(ACTION_OF[tie.gap.freedom]):
            across = total(moved(tie.gap, tie.second), -moved(tie.gap, tie.first))
            is_closed = tie.gap.freedom in tie.passes
            rows.append(_gap(f"{tie.first}–{tie.second}", tie.gap, is_closed, across))
    return [ResultTable("gaps", marked("Gaps"), _GAPS, rows)] if rows else []


def _gap(place: str, gap: Gap, is_closed: bool, movement: float) -> Row:
    """`gap` is the movement at which it closes: the nearer stop, of two."""
    stops = [stop for stop in (gap.high, gap.low) if stop is not None]
    return {
        "place": place,
        "state": "closed" if is_closed else "open",
        "closes": is_closed,
        "gap": maybe(min(stops, key=lambda stop: abs(float(stop - movement)))),
        "movement": maybe(movement),
        "unit": (gap.freedom.movement_kind, None),
    }
