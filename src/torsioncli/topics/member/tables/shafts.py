"""The tables of a torsion problem."""

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.messages import marked
from torsioncli.numerics.absent import Missing, known, maybe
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
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.tables.common import (
    PLACE,
    extent,
    internal_forces,
    movements,
    strains,
)
from torsioncli.topics.member.tables.table import Labelled, checks_by_row, extreme_in

_SHAFTS = (
    TableColumn("shaft", marked("Shaft"), is_key=True),
    TableColumn("speed", marked("Speed"), kinds.SPEED),
    TableColumn("power", marked("Largest power"), kinds.POWER),
)
_POWERS = (
    PLACE,
    TableColumn("power", marked("Power"), kinds.POWER),
    TableColumn("torque", "T = P/ω", kinds.TORQUE),
)
_CONSTRAINTS = (
    TableColumn("between", marked("Between"), is_key=True),
    TableColumn("type", marked("Type"), is_key=True),
    TableColumn("ratio", marked("Speed ratio"), kinds.NUMBER),
    TableColumn("torque_on_first", marked("Torque on first"), kinds.TORQUE),
    TableColumn("torque_on_second", marked("Torque on second"), kinds.TORQUE),
    TableColumn("force", marked("Tangential force"), kinds.FORCE),
)
_TORSION = (
    ELEMENT,
    MATERIAL,
    TableColumn("torque", "T", kinds.TORQUE),
    TableColumn("J", "J", kinds.INERTIA),
    TableColumn("K", "K", kinds.NUMBER),
    TableColumn("tau_max", "τmax", kinds.STRESS),
    AT,
    TableColumn("tau_min", "τmin", kinds.STRESS),
    TableColumn("tau_adm", "τadm", kinds.STRESS),
    *VERDICT,
)
_WALLS = (
    ELEMENT,
    TableColumn("wall", marked("Wall"), is_key=True),
    TableColumn("length", marked("Length"), kinds.SIZE),
    TableColumn("thickness", marked("Thickness"), kinds.SIZE),
    TableColumn("shear_flow", marked("Shear flow"), kinds.SHEAR_FLOW),
    TableColumn("tau", "τ", kinds.STRESS),
)


def tables(solved: SolvedMember, labelled: Labelled, display: Display) -> list[ResultTable]:
    torsion = _torsion(solved, labelled, display)
    varying = [(at, label) for at, label in labelled if ABOUT_X in at.piece.loads]
    walls = [row for at, label in labelled for row in _walls(at, label)]
    return [
        ResultTable("shafts", marked("Shafts"), _SHAFTS, _shafts(solved)),
        ResultTable("powers", marked("Torques from power"), _POWERS, _powers(solved, display)),
        ResultTable("ties", marked("Gears and couplings"), _CONSTRAINTS, _constraints(solved)),
        ResultTable("torsion", marked("Torque and shear stress"), _TORSION, torsion),
        internal_forces(
            TORSION, varying, display, "varying_torques", marked("Torque under distributed loads")
        ),
        ResultTable("walls", marked("Walls"), _WALLS, walls),
        movements(TORSION, solved, display),
        strains(TORSION, labelled, display),
    ]


def _shafts(solved: SolvedMember) -> list[Row]:
    structure, rows = solved.model.structure, []
    for member, speed in zip(structure.members, structure.speeds, strict=True):
        if speed is not None:
            elements = [
                at
                for segment in member.segments
                for at in solved.model.solution.by_segment[segment.name]
            ]
            torque = _largest_torque(solved, elements)
            name = f"{member.points[0]}–{member.points[-1]}"
            power = None if torque is None else abs(torque * speed)
            rows.append({"shaft": name, "speed": speed, "power": power})
    return rows


def _largest_torque(solved: SolvedMember, elements: list[Element]) -> float | None:
    """Through a whole shaft: segments side by side carry it together."""
    member, places = elements[0].start.member, solved.model.resolved.places
    if member in places.layout.unordered:
        return None
    middles = [(at, at.start.x + at.length / 2) for at in elements]
    torques = [
        total(*(other.torque(0.0) for other in elements if other.start.x <= x < other.end.x))
        if places.is_doubled(member, x, x)
        else extremes.peak(extremes.internal_force(ABOUT_X), [at]).value
        for at, x in middles
    ]
    return max(torques, key=abs)


def _powers(solved: SolvedMember, display: Display) -> list[Row]:
    rows = []
    for _, place, torque, power, *_ in solved.model.structure.loads:
        if power is not None:
            label = place.point
            if label is None:
                station = solved.model.solution.mesh.station(place)
                after = next(
                    at for at in solved.model.solution.elements if at.piece.start == station
                )
                label = place_label(after, 0.0, display)
            rows.append({"place": label, "power": power, "torque": torque})
    return rows


def _constraints(solved: SolvedMember) -> list[Row]:
    solution = solved.model.solution
    return [
        {
            "between": f"{constraint.first}–{constraint.second}",
            "type": constraint.kind,
            "ratio": constraint.ratio,
            "torque_on_first": solution.lengthwise_for(TORSION).constraint_forces[index][0],
            "torque_on_second": solution.lengthwise_for(TORSION).constraint_forces[index][1],
            "force": solution.tooth_force(index),
        }
        for index, constraint in enumerate(solved.model.structure.constraints)
    ]


def _torsion(solved: SolvedMember, labelled: Labelled, display: Display) -> list[Row]:
    checks, rows = checks_by_row(solved, "tau_max"), []
    for at, label in labelled:
        segment = at.segment
        for layer, (_, material) in enumerate(segment.section.layers):
            stress = extreme_in(extremes.TAU_MAX, at, layer)
            if segment.is_rigid:
                stress = stress._replace(value=None)
            # T, J, K and τmin are those of the section where the stress peaks.
            worst = stress.peak
            if worst is None and not at.is_uniform:
                worst = extreme_in(extremes.layer_force(TORSION), at, layer).peak
            s = worst.s if worst else 0.0
            section, factor = at.section(s), at.factor(TORSION, s)
            shape = section.layers[layer].shape
            row = {
                **extent(at, label),
                "material": material.name or None,
                "torque": maybe(at.torque(s) * section.torque_share(layer)),
                "J": maybe(shape.torsion_constant),
                "area": maybe(shape.area),
                "K": factor if factor != 1 else None,
                "tau_max": stress.value,
                **stress.place(display),
                "tau_min": _least_stress(at, s, layer),
                **verdict(checks.get((at.piece, layer)), "tau_adm"),
            }
            if stress.value is None:
                row |= dict.fromkeys(_decided_by_the_peak(at))
            rows.append(row)
    return rows


def _decided_by_the_peak(at: Element) -> list[str]:
    """The keys of a row that cannot be given without knowing where the stress peaks."""
    keys = ["J", "area"] if at.piece.tapered else []
    if at.piece.tapered or TORSION in at.factors:
        keys += ["K", "tau_min", "torque"] if ABOUT_X in at.piece.loads else ["K", "tau_min"]
    return keys


def _least_stress(at: Element, s: float, layer: int) -> float | None:
    try:
        return known(at.tau_min(s, layer))
    except Missing:
        return None


def _walls(at: Element, label: str) -> list[Row]:
    if not at.segment.section.shape.walls:
        return []
    worst = extreme_in(extremes.TAU_MAX, at).peak
    s = worst.s if worst else 0.0
    shape, torque = at.section(s).shape, abs(at.torque(s))
    return [
        {
            "stretch": label,
            "wall": wall.name,
            "length": maybe(wall.length),
            "thickness": wall.thickness,
            "shear_flow": maybe(torque * stress * wall.thickness) if shape.is_closed else None,
            "tau": maybe(torque * stress),
        }
        for wall, stress in dict(zip(shape.walls, shape.wall_stresses, strict=True)).items()
    ]
