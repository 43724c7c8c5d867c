"""The tables of shear stress from V, of both planes together, and of the worst point."""

from collections.abc import Iterator

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ALONG_Y, ALONG_Z, AXIAL, BENDING_XZ, SLOPE_XY, SLOPE_XZ
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.stresses import TAU_SHEAR, gives_shear_stress, on_straight_cuts
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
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
    if_known,
    verdict,
)
from torsioncli.sections.shear import point_shear
from torsioncli.sections.shear.upright_axes import upright_axes
from torsioncli.sections.stress import TRESCA, VON_MISES, Forces
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.queries.section_axes import neutral_axis_at
from torsioncli.topics.member.results.checks import is_checked_apart
from torsioncli.topics.member.results.criteria import criterion_in, equivalent_field
from torsioncli.topics.member.tables.table import Labelled, checks_by_row, extreme_in

_Y, _Z = TableColumn("y", "y", kinds.SIZE), TableColumn("z", "z", kinds.SIZE)
_SHEAR = (
    *(ELEMENT, MATERIAL, AT, _Y, _Z),
    TableColumn("first_moment", "Q", kinds.VOLUME),
    TableColumn("width", "t", kinds.SIZE),
    TableColumn("tau_shear", "τmax", kinds.STRESS),
    TableColumn("tau_adm", "τadm", kinds.STRESS),
    *VERDICT,
)
_RESULTANTS = (
    *(ELEMENT, AT),
    TableColumn("moment", "M", kinds.MOMENT),
    TableColumn("moment_xz", "M_xz", kinds.MOMENT),
    TableColumn("resultant", marked("Resultant"), kinds.MOMENT),
    TableColumn("neutral_axis", marked("Neutral axis"), kinds.INCLINATION),
)
_COMBINED = (
    *(ELEMENT, MATERIAL, AT),
    TableColumn("sigma", "σ", kinds.STRESS),
    TableColumn("tau", "τ", kinds.STRESS),
    TableColumn("principal", marked("Principal"), kinds.STRESS),
    TableColumn("tresca", "Tresca", kinds.STRESS),
    TableColumn("von_mises", "von Mises", kinds.STRESS),
)
_WORST_POINTS = (
    *(ELEMENT, MATERIAL, _Y, _Z),
    TableColumn("sigma", "σ", kinds.STRESS),
    TableColumn("sigma_1", "σ₁", kinds.STRESS),
    TableColumn("sigma_2", "σ₂", kinds.STRESS),
    TableColumn("principal_angle", "θp", kinds.INCLINATION),
)


def _layers(labelled: Labelled) -> Iterator[tuple[Element, int, Row]]:
    for at, label in labelled:
        for layer, (_, material) in enumerate(at.section().layers):
            yield at, layer, {"stretch": label, "material": material.name or None}


def _worst_cut(at: Element, s: float, layer: int) -> Row:
    """Where τ from V peaks. A cut across a wall has a z too."""
    section, forces = at.section(s), Forces(V=at.force(ALONG_Y, s), V_xz=at.force(ALONG_Z, s))
    is_plain = not forces.V_xz and not upright_axes(section, forces)
    if found := point_shear.wall_peak(
        section, layer, forces, on_straight_cuts(section, layer, forces)
    ):
        (z, y), width = found.cut.at, found.cut.thickness
        row: Row = {"y": maybe(y), "z": maybe(z), "width": maybe(width)}
        return row | {"first_moment": maybe(abs(found.cut.moments[1])) if is_plain else None}
    if not is_plain:
        return {}
    _, y, width = point_shear.peak(section, layer, forces)
    moment = point_shear.first_moment(section, y)
    return {"y": maybe(y), "first_moment": maybe(moment), "width": maybe(width)}


def shear_stresses(solved: SolvedMember, labelled: Labelled, display: Display) -> ResultTable:
    """Where VQ/It peaks. Q, t and y are given where V acts alone."""
    checks, rows = checks_by_row(solved, "tau_shear"), []
    for at, layer, row in _layers([own for own in labelled if gives_shear_stress(own[0])]):
        stress, check = extreme_in(TAU_SHEAR, at, layer), checks.get((at.piece, layer))
        s = stress.peak.s if stress.peak else 0.0
        row |= stress.place(display) | dict.fromkeys(("y", "z", "first_moment", "width"))
        if stress.value:
            row |= _worst_cut(at, s, layer)
        if stress.value or check:
            rows.append(row | {"tau_shear": stress.value} | verdict(check, "tau_adm"))
    return ResultTable("shear_stresses", marked("Shear stress from V"), _SHEAR, rows)


def resultants(labelled: Labelled, display: Display) -> ResultTable:
    """Both moments where their resultant is largest, and the neutral axis there."""

    def row(at: Element, label: str) -> Row:
        largest = extreme_in(extremes.resultant(SLOPE_XY, SLOPE_XZ), at)
        s = largest.peak.s if largest.peak else 0.0
        is_known = largest.value is not None
        has_axis = largest.value and not at.segment.is_rigid
        return {
            "stretch": label,
            **largest.place(display),
            "moment": maybe(at.force(SLOPE_XY, s)) if is_known else None,
            "moment_xz": maybe(at.force(SLOPE_XZ, s)) if is_known else None,
            "resultant": largest.value,
            "neutral_axis": if_known(lambda: neutral_axis_at(at, s)) if has_axis else None,
        }

    title = marked("Largest resultant moment")
    return ResultTable("resultants", title, _RESULTANTS, [row(*own) for own in labelled])


def is_combined(at: Element) -> bool:
    """Whether its normal stress is combined with torsion point by point."""
    shape = at.section().shape
    if at.segment.is_rigid or not (at.is_bent or at.carries(AXIAL)):
        return False
    if at.section().is_round:
        return True
    return any(at.torques) and not shape.is_absent and not is_checked_apart(at)


def combined(solved: SolvedMember, labelled: Labelled, display: Display) -> list[ResultTable]:
    """The worst point of each element's worst section, by the problem's criterion."""
    criterion, structure = solved.model.keys.criterion, solved.model.structure
    field = equivalent_field(criterion)
    rows, points = [], []
    for at, layer, lead in _layers([own for own in labelled if is_combined(own[0])]):
        worst = extreme_in(field, at, layer)
        s, row = worst.peak.s if worst.peak else 0.0, lead | worst.place(display)
        if worst.value is None:
            rows.append(row | dict.fromkeys(column.key for column in _COMBINED[3:]))
            continue
        state = criterion_in(at, layer, criterion).worst(at, s, layer)
        stresses = {
            "sigma": abs(state.sigma),
            "tau": state.tau,
            "principal": max(map(abs, state.principal)),
            "tresca": state.equivalent(TRESCA),
            "von_mises": state.equivalent(VON_MISES),
        }
        rows.append(row | {key: maybe(value) for key, value in stresses.items()})
        # On a round shaft bent in one plane, the worst point is plainly its top or its bottom.
        if worst.value and (
            at.carries(AXIAL) or at.carries(BENDING_XZ) or not at.section().is_round
        ):
            y, z = state.at or (None, None)
            values = (y, z, state.sigma, *state.principal, state.principal_angle)
            keys = (column.key for column in _WORST_POINTS[2:])
            known = (None if value is None else maybe(value) for value in values)
            points.append(row | dict(zip(keys, known, strict=True)))
    title = marked("Bending with torsion, at the worst section")
    if structure.has(AXIAL):
        title = marked("Combined stresses, at the worst section")
    tables = [ResultTable("combined", title, _COMBINED, rows)]
    if points:
        title = marked("Principal stresses, at the worst point")
        tables.append(ResultTable("worst_points", title, _WORST_POINTS, points))
    return tables
