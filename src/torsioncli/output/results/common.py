"""The sheets that shafts and beams share."""

from torsioncli.analysis.solved import Solved
from torsioncli.messages import marked
from torsioncli.output.labels import measure_label, peak_label, stretch_label
from torsioncli.output.results.sheet import Entry, Row, Sheet, verdict
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display

STRETCH = Entry("stretch", marked("Stretch"), is_key=True)
MATERIAL = Entry("material", marked("Material"), is_key=True)
VERDICT = (Entry("share_used", marked("Used")), Entry("passes", ""))

_REACTIONS = (
    Entry("point", marked("Support"), is_key=True),
    Entry("type", marked("Type"), is_key=True),
    MATERIAL,
    Entry("torque", marked("Torque"), kinds.TORQUE),
    Entry("force", marked("Force"), kinds.FORCE),
    Entry("moment", marked("Moment"), kinds.MOMENT),
)
_LIMITS = (
    Entry("measure", marked("Limit on"), is_key=True),
    STRETCH,
    MATERIAL,
    Entry("at", marked("at")),
    Entry("value", marked("Value")),
    Entry("allowed", marked("Allowed")),
    *VERDICT,
)


def reactions(solved: Solved) -> Sheet:
    """One row a support, then one for each material where several share its torque."""
    structure, solution = solved.structure, solved.solution
    twisted, bent = structure.has_torsion, structure.has_bending
    rows: list[Row] = []
    for support in structure.supports:
        point = support.point
        torque = solution.torsion.reactions.get(point) if twisted else None
        if torque is None and not bent:
            continue
        row = {"point": point, "type": support.kind, "material": None, "torque": torque}
        force, moment = (
            (solution.bending.forces[point], solution.bending.moments.get(point))
            if bent
            else (None, None)
        )
        rows.append(row | {"force": force, "moment": moment})
        meeting = [stretch for stretch, _ in solution.by_point[point]]
        if torque is not None and any(len(stretch.section().layers) > 1 for stretch in meeting):
            rows += [
                row | {"material": material, "torque": share, "force": None, "moment": None}
                for material, share in solution.reaction_shares(point).items()
            ]
    return Sheet("reactions", marked("Reactions"), _REACTIONS, rows)


def limits(solved: Solved, display: Display) -> Sheet:
    """The checks that the sheets of stresses do not hold. Each row has a kind of its own."""
    in_stress_sheets = ("tau_max", "sigma_max")
    rows = [
        {
            "measure": measure_label(check),
            "stretch": check.stretch and stretch_label(check.stretch, display),
            "material": check.material,
            "at": check.peak and peak_label(check.peak, display),
            "value": check.actual,
            **verdict(check, "allowed"),
            "unit": (check.kind, check.unit),
        }
        for check in solved.checks
        if check.stretch is None or check.measure not in in_stress_sheets
    ]
    return Sheet("limits", marked("Limits"), _LIMITS, rows)
