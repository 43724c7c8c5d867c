"""A joint, resolved and solved."""

from dataclasses import replace
from typing import TypeAlias

from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities.display import Display
from torsioncli.results.checks import Check, Limit, StressCheck
from torsioncli.results.model import Alteration, Model
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.joint.joint import LIMITED_BY, Joint
from torsioncli.topics.joint.resolving import joint_keys, resolve

STRESS_NAMES = {
    "bolt_stress": marked("shear in the fasteners"),
    "weld_stress": marked("shear on the throat"),
    "bearing_stress": marked("bearing on the plate"),
    "net_stress": marked("tension on the net section"),
}


class JointCheck(StressCheck):
    """One stress of a joint against its allowable. `measure` is the name of its query."""

    @property
    def symbol(self) -> str:
        return tr(STRESS_NAMES[self.measure])

    def label(self, display: Display) -> str:
        return self.symbol


class JointModel(Model):
    """An `Alteration` of it changes the Joint."""

    resolve = staticmethod(resolve)

    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        joint = resolve(statement, values)
        self.joint: Joint = alter(joint) if alter else joint
        self.keys = joint_keys(statement)

    @staticmethod
    def with_loads_scaled(data: Joint, factor: float) -> Joint:
        return replace(data, force=data.force * factor, couple=data.couple * factor)

    def checks(self) -> list[Check]:
        checks: list[Check] = []
        for query, allowed in self.joint.limits.items():
            check = JointCheck(Limit(LIMITED_BY[query]), query, allowed, None)
            try:
                checks.append(replace(check, actual=known(self.joint.stresses[query])))
            except Missing as missing:
                checks.append(replace(check, missing=missing))
        return checks


SolvedJoint: TypeAlias = SolvedCase[JointModel]
