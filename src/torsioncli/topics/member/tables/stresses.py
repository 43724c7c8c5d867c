"""The tables of shear stress from V, of both planes together, and of the worst point."""

from collections.abc import Iterable, Iterator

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
from torsioncli.topics.member.tables.table import SHEAR_CHECK, checks_by_row, extreme_in, stretch

_Y, _Z = TableColumn("y", "y", kinds.SIZE), TableColumn("z", "z", kinds.SIZE)
_SHEAR = (
    *(ELEMENT, MATERIAL, AT, _Y, _Z),
    TableColumn("first_moment", "Q", kinds.VOLUME),
    TableColumn("width", "t", kinds.SIZE),
    TableColumn("tau_shear", "τmax", kinds.STRESS),
    *SHEAR_CHECK,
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


def _layers(elements: Iterable[Element], display: Display) -> Iterator[tuple[Element, int, Row]]:
    for element in elements:
        for layer, (_, material) in enumerate(element.layers):
            yield element, layer, {**stretch(element, display), "material": material.name or None}


def _worst_cut(element: Element, s: float, layer: int) -> Row:
    """Find where τ from V peaks. A cut across a wall has a z too."""
    section = element.section(s)
    forces = Forces(V=element.force(ALONG_Y, s), V_xz=element.force(ALONG_Z, s))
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


def shear_stresses(solved: SolvedMember, elements: list[Element], display: Display) -> ResultTable:
    """Tabulate where VQ/It peaks. Q, t and y are given where V acts alone."""
    checks, rows = checks_by_row(solved, "tau_shear"), []
    for element, layer, row in _layers(filter(gives_shear_stress, elements), display):
        stress, check = extreme_in(TAU_SHEAR, element, layer), checks.get((element.piece, layer))
        s = stress.s
        row |= stress.place(display) | dict.fromkeys(("y", "z", "first_moment", "width"))
        if stress.value:
            row |= _worst_cut(element, s, layer)
        if stress.value or check:
            rows.append(row | {"tau_shear": stress.value} | verdict(check, "tau_adm"))
    return ResultTable("shear_stresses", marked("Shear stress from V"), _SHEAR, rows)


def resultants(elements: list[Element], display: Display) -> ResultTable:
    """Tabulate both moments where their resultant is largest, and the neutral axis there."""

    def row(element: Element) -> Row:
        largest = extreme_in(extremes.resultant(SLOPE_XY, SLOPE_XZ), element)
        s = largest.s
        is_known = largest.value is not None
        has_axis = largest.value and not element.is_rigid
        return {
            **stretch(element, display),
            **largest.place(display),
            "moment": maybe(element.force(SLOPE_XY, s)) if is_known else None,
            "moment_xz": maybe(element.force(SLOPE_XZ, s)) if is_known else None,
            "resultant": largest.value,
            "neutral_axis": if_known(lambda: neutral_axis_at(element, s)) if has_axis else None,
        }

    title = marked("Largest resultant moment")
    return ResultTable("resultants", title, _RESULTANTS, list(map(row, elements)))


def is_combined(element: Element) -> bool:
    """Tell whether its normal stress is combined with torsion point by point."""
    shape = element.shape
    if element.is_rigid or not (element.is_bent or element.carries(AXIAL)):
        return False
    if element.section().is_round:
        return True
    return any(element.torques) and not shape.is_absent and not is_checked_apart(element)


def combined(solved: SolvedMember, elements: list[Element], display: Display) -> list[ResultTable]:
    """The worst point of each element's worst section, by the problem's criterion."""
    criterion, structure = solved.model.keys.criterion, solved.model.structure
    field = equivalent_field(criterion)
    rows, points = [], []
    for element, layer, lead in _layers(filter(is_combined, elements), display):
        worst = extreme_in(field, element, layer)
        s, row = worst.s, lead | worst.place(display)
        if worst.value is None:
            rows.append(row | dict.fromkeys(column.key for column in _COMBINED[3:]))
            continue
        state = criterion_in(element, layer, criterion).worst(element, s, layer)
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
            element.carries(AXIAL) or element.carries(BENDING_XZ) or not element.section().is_round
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
