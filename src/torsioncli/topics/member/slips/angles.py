"""Degrees for radians, in an answer or in an imposed twist."""

from collections.abc import Iterator
from functools import partial

from torsioncli.grading.slips import units
from torsioncli.grading.slips.units import MIXED_UP, PER_RADIAN, both_ways, has_unit
from torsioncli.grading.slips.variant import Variant
from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.mechanics.scaling import with_twists_scaled
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.topics.member.slips.asked import Asked

_ON_A_PLANE = ("sigma_n", "tau_n")


def degrees_radians(asked: Asked) -> Iterator[Variant]:
    yield from units.degrees_radians(asked)
    structure = asked.structure
    imposed = [s.restraint(ABOUT_X).imposed for s in structure.supports] + [
        constraint.misfit for constraint in structure.constraints
    ]
    given = next(filter(None, imposed), None)
    if given and has_unit(asked.solved.values.typed_units.get("angle"), "deg"):
        effect = asked.reanalysis.altered("degrees", partial(with_twists_scaled, factor=PER_RADIAN))
        yield Variant(effect, tr(MIXED_UP), partial(both_ways, given, kinds.ANGLE))


def other_angle(asked: Asked) -> Iterator[Variant]:
    """The angle of an inclined plane taken for that of its normal, which swaps σn for the other."""

    def answer(call: Call) -> Quantity:
        words = asked.words(call)
        if asked.solved.query_name(call) in _ON_A_PLANE and words:
            index = min(len(words) - 1, 1)
            words[index] = f"90 deg - ({words[index]})"
            call = Call(call.name, "; ".join(words))
        return asked.solved.query(call)

    if asked.is_about(_ON_A_PLANE):
        mistake = tr("The angle was taken between the axis and the plane itself.")
        fix = tr("θ runs from the axis to the plane's normal, and σn = σ·cos²θ + τ·sin 2θ.")
        yield Variant(asked.reanalysis.misread(answer), mistake, lambda _: fix)
