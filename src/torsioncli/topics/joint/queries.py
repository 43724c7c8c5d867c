"""What an expression may ask of a joint."""

from collections.abc import Callable
from typing import ClassVar, TypeAlias

from torsioncli.messages import Refusal, marked, tr
from torsioncli.numerics.absent import Missing, MissingDatum, known
from torsioncli.numerics.scalars import at_most
from torsioncli.quantities import kinds
from torsioncli.results import question as general
from torsioncli.results.answer import Answer
from torsioncli.results.query import Listed, Query
from torsioncli.results.registry import Queries
from torsioncli.topics.joint.joint import Joint, Share, largest
from torsioncli.topics.joint.model import JointModel

Question: TypeAlias = general.Question[JointModel]


def share_asked(question: Question) -> Share:
    """Return the fastener or the weld that a query names by its number, or else the worst."""
    joint, words = question.model.joint, question.words
    if len(words) > 1 or question.material or (words and not words[0].isdecimal()):
        raise question.misused()
    if not words:
        return joint.worst
    count = known(joint.fasteners.number) if joint.fasteners else len(joint.welds)
    if not 1 <= float(words[0]) <= count:
        message = tr("They are numbered from 1 to {count}, as they are listed.", count=round(count))
        raise Refusal(message, culprit=words[0])
    return largest([s for s in joint.shares if s.number == int(words[0])] or joint.shares)


def _of_fastener(area: Callable[[Joint], float]) -> Callable[[Question], Answer]:
    def answer(question: Question) -> Answer:
        joint = question.model.joint
        if not joint.fasteners:
            message = tr("This joint has welds, not fasteners. Ask for weld_stress().")
            raise Refusal(message, culprit=question.name)
        return Answer(share_asked(question).resultant / area(joint))

    return answer


def _weld_stress(question: Question) -> Answer:
    if question.model.joint.fasteners:
        message = tr("This joint has fasteners, not welds. Ask for bolt_stress().")
        raise Refusal(message, culprit=question.name)
    return Answer(share_asked(question).resultant)


def _whole_joint(question: Question) -> Joint:
    if question.words or question.material:
        raise question.misused()
    return question.model.joint


def _net_stress(question: Question) -> Answer:
    return Answer(_whole_joint(question).stresses["net_stress"])


def _efficiency(question: Question) -> Answer:
    joint = _whole_joint(question)
    if "sigma_adm" not in joint.allowed:
        raise Missing(MissingDatum("sigma_adm", "problem", tr("the joint"), ("joint",)))
    if not joint.force:
        raise Refusal(tr("The efficiency compares forces, and this joint passes none."))
    solid = joint.allowed["sigma_adm"] * joint.plate.width * joint.plate.thickness
    ratios = [known(capacity / solid) for capacity in joint.capacities.values()]
    for ratio in ratios:
        at_most(min(ratios), ratio)
    return Answer(min(ratios))


_NUMBERED = ("", "number")
# fmt: off
ENTRIES = (
    Query("bolt_force", "fuerza_perno", kinds.FORCE, "F_max", marked("Force on a fastener"),
        "the whole force on the worst fastener, or on the one of that number",
        _of_fastener(lambda _: 1), arguments=_NUMBERED, listed=Listed.MAIN,
        namesakes=("bolt_stress",)),
    Query("bolt_stress", "tensión_perno", kinds.STRESS, "τ", marked("Shear stress in a fastener"),
        "that force over the fastener's area and its shear planes",
        _of_fastener(lambda joint: joint.shear_area), arguments=_NUMBERED, listed=Listed.MAIN,
        siblings=("bearing_stress", "net_stress"), namesakes=("bolt_force",)),
    Query("bearing_stress", "tensión_de_aplastamiento", kinds.STRESS, "σ_b",
        marked("Bearing stress"), "that force over diameter × thickness",
        _of_fastener(lambda joint: joint.bearing_area), arguments=_NUMBERED, listed=Listed.MAIN,
        siblings=("bolt_stress", "net_stress")),
    Query("weld_stress", "tensión_soldadura", kinds.STRESS, "τ",
        marked("Shear stress on the throat"),
        "the largest on any throat, or on that of the weld of that number", _weld_stress,
        arguments=_NUMBERED, listed=Listed.MAIN),
    Query("net_stress", "tensión_neta", kinds.STRESS, "σ_net", marked("Stress on the net section"),
        "the joint's force over (width − holes × diameter) × thickness", _net_stress,
        listed=Listed.MAIN, siblings=("bearing_stress", "bolt_stress")),
    Query("efficiency", "eficiencia", kinds.NUMBER, "η", marked("Efficiency of the joint"),
        "the least force that reaches an allowable stress, over `sigma_adm` × width × thickness",
        _efficiency, listed=Listed.MAIN),
)
# fmt: on


class JointQueries(Queries[JointModel]):
    by_heading: ClassVar = {"Joints": ENTRIES}

    def main_results(self, model: JointModel, output: Listed) -> list[str]:
        """Leave out those of the other kind of joint."""
        joint = model.joint
        names = {*joint.stresses, "efficiency", *(["bolt_force"] if joint.fasteners else [])}
        return [text for text in super().main_results(model, output) if text[:-2] in names]
