"""The tables of helical springs, bolt circles and keys. The limits of the last two stand apart."""

from torsioncli.mechanics import fitting_forces as forces
from torsioncli.mechanics.actions import ALONG_X, AXIAL
from torsioncli.mechanics.machine_parts.pin_forces import pin_force
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.reports.result_table import (
    MATERIAL,
    ResultTable,
    Row,
    TableColumn,
    verdict,
)
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.tables.pins import pin_table
from torsioncli.topics.member.tables.table import FACTOR, SHEAR_CHECK, checks_by_row

_TORQUE = TableColumn("torque", "T", kinds.TORQUE)
_SPRINGS = (
    TableColumn("spring", marked("Spring"), is_key=True),
    TableColumn("stiffness", "k", kinds.LINEAR_STIFFNESS),
    TableColumn("axial_force", "N", kinds.FORCE),
    TableColumn("elongation", "ΔL", kinds.DEFLECTION),
    FACTOR,
    TableColumn("tau_max", "τmax", kinds.STRESS),
    *SHEAR_CHECK,
)
_BOLTS = (
    TableColumn("bolts", marked("Bolt circle"), is_key=True),
    *(MATERIAL, _TORQUE),
    TableColumn("bolt_force", marked("Force on a bolt"), kinds.FORCE),
    TableColumn("bolt_stress", "τ", kinds.STRESS),
)
_KEYS = (
    TableColumn("key", marked("Shaft key"), is_key=True),
    *(MATERIAL, _TORQUE),
    TableColumn("force", "F", kinds.FORCE),
    TableColumn("key_shear", marked("Shear τ"), kinds.STRESS),
    TableColumn("key_bearing", marked("Bearing σ"), kinds.STRESS),
)


def tables(solved: SolvedMember) -> list[ResultTable]:
    """Make the tables that have rows."""
    solution = solved.model.solution
    each = (
        ResultTable("springs", marked("Helical springs"), _SPRINGS, _springs(solved)),
        ResultTable("bolts", marked("Bolts"), _BOLTS, _bolts(solved)),
        ResultTable("keys", marked("Shaft keys"), _KEYS, _keys(solved)),
        pin_table((pin, pin_force(solution, pin)) for pin in solution.structure.pins),
    )
    return [table for table in each if table.rows]


def _springs(solved: SolvedMember) -> list[Row]:
    rows = []
    for element in forces.springs(solved.model.solution):
        spring = element.spring
        rows.append(
            {
                "spring": element.segment.name,
                "material": spring.material.name or None,
                "stiffness": maybe(spring.stiffness),
                "axial_force": maybe(element.force(ALONG_X, 0.0)),
                "elongation": maybe(element.whole_gain(AXIAL)),
                "K": None if spring.helix.correction == "none" else spring.helix.stress_factor,
                "tau_max": maybe(element.tau_max(0.0, 0)),
                **verdict(checks_by_row(solved, "tau_max").get((element.piece, 0)), "tau_adm"),
            }
        )
    return rows


def _bolts(solved: SolvedMember) -> list[Row]:
    solution = solved.model.solution
    return [
        {
            "bolts": circle.name,
            "material": circle.material,
            "torque": maybe(forces.circle_torque(solution, circle)),
            "bolt_force": maybe(forces.bolt_force(solution, circle)),
            "bolt_stress": maybe(forces.bolt_stress(solution, circle)),
        }
        for circle in solved.model.structure.bolts
    ]


def _keys(solved: SolvedMember) -> list[Row]:
    solution = solved.model.solution
    return [
        {
            "key": key.name,
            "material": key.material,
            "torque": maybe(forces.key_torque(solution, key)),
            "force": maybe(forces.key_force(solution, key)),
            "key_shear": maybe(forces.key_shear(solution, key)),
            "key_bearing": maybe(forces.key_bearing(solution, key)),
        }
        for key in solved.model.structure.keys
    ]
