"""The tables of a torsion problem."""

from functools import partial

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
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
    if_known,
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
from torsioncli.topics.member.tables.table import (
    FACTOR,
    SHEAR_CHECK,
    checks_by_row,
    extreme_in,
    stretch,
)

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
    FACTOR,
    TableColumn("tau_max", "τmax", kinds.STRESS),
    AT,
    TableColumn("tau_min", "τmin", kinds.STRESS),
    *SHEAR_CHECK,
)
_WALLS = (
    ELEMENT,
    TableColumn("wall", marked("Wall"), is_key=True),
    TableColumn("length", marked("Length"), kinds.SIZE),
    TableColumn("thickness", marked("Thickness"), kinds.SIZE),
    TableColumn("shear_flow", marked("Shear flow"), kinds.SHEAR_FLOW),
    TableColumn("tau", "τ", kinds.STRESS),
)


def tables(solved: SolvedMember, elements: list[Element], display: Display) -> list[ResultTable]:
    torsion = _torsion(solved, elements, display)
    varying = [element for element in elements if ABOUT_X in element.piece.loads]
    walls = [row for element in elements for row in _walls(element, display)]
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
        strains(TORSION, elements, display),
    ]


def _shafts(solved: SolvedMember) -> list[Row]:
    structure, rows = solved.model.structure, []
    for member, speed in zip(structure.members, structure.speeds, strict=True):
        if speed is not None:
            by_segment = solved.model.solution.by_segment
            elements = [
                element for segment in member.segments for element in by_segment[segment.name]
            ]
            torque = _largest_torque(solved, elements)
            name = "–".join(member.ends)
            power = None if torque is None else abs(torque * speed)
            rows.append({"shaft": name, "speed": speed, "power": power})
    return rows


def _largest_torque(solved: SolvedMember, elements: list[Element]) -> float | None:
    """Return the largest torque in a shaft. Segments side by side carry it together."""
    member, places = elements[0].start.member, solved.model.resolved.places
    if member in places.layout.unordered:
        return None
    middles = [(element, element.start.x + element.length / 2) for element in elements]
    torques = [
        total(*(other.torque(0.0) for other in elements if other.start.x <= x < other.end.x))
        if places.is_doubled(member, x, x)
        else extremes.peak(extremes.internal_force(ABOUT_X), [element]).value
        for element, x in middles
    ]
    return max(torques, key=abs)


def _powers(solved: SolvedMember, display: Display) -> list[Row]:
    rows = []
    for _, place, torque, power, *_ in solved.model.structure.loads:
        if power is not None:
            label = place.point or place_label(*solved.model.solution.meeting(place)[-1], display)
            rows.append({"place": label, "power": power, "torque": torque})
    return rows


def _constraints(solved: SolvedMember) -> list[Row]:
    solution = solved.model.solution
    return [
        {
            "between": f"{constraint.first}–{constraint.second}",
            "type": constraint.kind,
            "ratio": constraint.ratio,
            "torque_on_first": torques[0],
            "torque_on_second": torques[1],
            "force": solution.tooth_force(index),
        }
        for index, (constraint, torques) in enumerate(solution.constraint_forces(TORSION))
    ]


def _torsion(solved: SolvedMember, elements: list[Element], display: Display) -> list[Row]:
    checks, rows = checks_by_row(solved, "tau_max"), []
    for element in elements:
        segment = element.segment
        for layer, (_, material) in enumerate(segment.section.layers):
            stress = extreme_in(extremes.TAU_MAX, element, layer)
            if segment.is_rigid:
                stress = stress._replace(value=None)
            # T, J, K and τmin are those of the section where the stress peaks.
            worst = stress.peak
            if worst is None and not element.is_uniform:
                worst = extreme_in(extremes.layer_force(TORSION), element, layer).peak
            s = worst.s if worst else 0.0
            section, factor = element.section(s), element.factor(TORSION, s)
            shape = section.layers[layer].shape
            row = {
                **extent(element, display),
                "material": material.name or None,
                "torque": maybe(element.torque(s) * section.torque_share(layer)),
                "J": maybe(shape.torsion_constant),
                "area": maybe(shape.area),
                "K": factor if factor != 1 else None,
                "tau_max": stress.value,
                **stress.place(display),
                "tau_min": if_known(partial(element.tau_min, s, layer)),
                **verdict(checks.get((element.piece, layer)), "tau_adm"),
            }
            if stress.value is None:
                row |= dict.fromkeys(_decided_by_the_peak(element))
            rows.append(row)
    return rows


def _decided_by_the_peak(element: Element) -> list[str]:
    """The keys of a row that cannot be given without knowing where the stress peaks."""
    keys = ["J", "area"] if element.piece.tapered else []
    if element.piece.tapered or TORSION in element.factors:
        keys += ["K", "tau_min", "torque"] if ABOUT_X in element.piece.loads else ["K", "tau_min"]
    return keys


def _walls(element: Element, display: Display) -> list[Row]:
    if not element.segment.section.shape.walls:
        return []
    s = extreme_in(extremes.TAU_MAX, element).s
    shape, torque = element.section(s).shape, abs(element.torque(s))
    return [
        {
            **stretch(element, display),
            "wall": wall.name,
            "length": maybe(wall.length),
            "thickness": wall.thickness,
            "shear_flow": maybe(torque * stress * wall.thickness) if shape.is_closed else None,
            "tau": maybe(torque * stress),
        }
        for wall, stress in dict(zip(shape.walls, shape.wall_stresses, strict=True)).items()
    ]
