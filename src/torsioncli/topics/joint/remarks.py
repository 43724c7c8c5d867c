"""What is said of a joint, beside its numbers."""

import math
from collections.abc import Iterable, Sequence
from itertools import combinations

from torsioncli.messages import Fault, KeyPath, listed, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.remarks import Remarks
from torsioncli.topics.joint.model import STRESS_NAMES, JointModel

_IDLE = {
    "materials": marked(
        "'{key}' affects nothing here: a joint has its own tau_adm, bearing_adm and sigma_adm."
    ),
    "criterion": marked("'{key}' affects nothing here: each stress of a joint is checked alone."),
}


class JointRemarks(Remarks[JointModel]):
    def notes(self) -> list[str]:
        joint, notes = self.solved.model.joint, []
        if not joint.fasteners:
            notes.append(tr("By the elastic method, with the welds as lines of their throats."))
        elif joint.moment:
            notes.append(tr("By the elastic method, with a rigid plate and no friction."))
        else:
            notes.append(tr("The fasteners share the force equally, with no friction."))
        has_capacity = any(maybe(capacity) for capacity in joint.capacities.values())
        if joint.couple and has_capacity:
            notes.append(tr("For an allowable load, the couple rises with the force."))
        if has_capacity and self.solved.load_factor not in (None, 1):
            notes.append(tr("An allowable load is the most that 'force' × 'load_factor' may be."))
        if joint.moment and ("net_stress" in joint.limits or maybe(joint.net_area) is not None):
            notes.append(tr("The net stress is from the force alone: it leaves out bending."))
        if joint.limits:
            others = [tr(STRESS_NAMES[q]) for q in joint.stresses if q not in joint.limits]
            others += [tr("tearing at the edge of the plate")] if joint.fasteners else []
            notes += [tr("Not checked: {what}.", what=listed(others))] if others else []
        lacking = (check.missing for check in self.solved.checks if check.missing)
        return [*notes, *dict.fromkeys(map(what_is_missing, lacking))]

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        fasteners = self.solved.model.joint.fasteners
        diameter = fasteners and maybe(fasteners.diameter)
        if not fasteners or not diameter or self.solved.statement.keys.symbols:
            return []
        for (first, one), (second, other) in combinations(enumerate(fasteners.points, 1), 2):
            if math.dist(one, other) < diameter:
                message = tr(
                    "Fasteners {first} and {second} overlap. Check the units of their points.",
                    first=first,
                    second=second,
                )
                return [Fault(message, ("joint", "fasteners", "points"))]
        return []

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        typed = self.solved.statement.keys.model_fields_set
        return {(key,): message for key, message in _IDLE.items() if key in typed}
