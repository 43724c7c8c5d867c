"""Slips in a beam's sum of forces, where its sum of moments is right."""

from collections.abc import Iterator, Sequence
from functools import partial

from torsioncli.grading.marking import Diagnosis, Mark
from torsioncli.grading.slips.reanalysis import Reanalysis
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, Variant
from torsioncli.mechanics.actions import ALONG_Y, BENDING, SLOPE_XY
from torsioncli.messages import tr
from torsioncli.numerics.absent import known, maybe
from torsioncli.quantities import kinds
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.slips.asked import Asked
from torsioncli.topics.member.slips.other_cases import true_value

_CLOSE = 0.0005  # of each moment: a balance is evidence only if it holds to the digits typed


def _support(asked: Asked) -> str | None:
    """The one whose reaction is asked for, in a plain and determinate beam."""
    structure = asked.structure
    if (
        not asked.is_plain_beam
        or asked.names != {"reaction_force"}
        or asked.node not in asked.queries
    ):
        return None
    point = asked.named[0] if len(asked.named) == 1 else None
    is_held = any(support.point == point for support in structure.holding(ALONG_Y))
    return point if is_held and not asked.solution.degree(BENDING) else None


def couple_as_force(asked: Asked) -> Iterator[Variant]:
    """The reaction that comes from the sum of forces is then off by the couple's number."""
    couples, truth = asked.structure.loads_on(SLOPE_XY), asked.mark.truth.value
    if not (couples and truth and _support(asked)):
        return
    display = asked.solved.display
    force = known(sum(couple.value for couple in couples)) / display.unit(kinds.MOMENT).factor
    force *= display.unit(kinds.FORCE).factor
    mistake = tr("A couple was added into the sum of forces. It goes only into that of moments.")
    for sign in (-1, 1):
        effect = asked.times(1 + sign * force / truth)
        yield Variant(effect, mistake, partial(true_value, asked), LESS_USUAL)


def forces_unbalanced(
    reanalysis: Reanalysis[MemberModel], wrong: Sequence[Mark]
) -> dict[str, Diagnosis]:
    """Find two wrong reactions that balance the moments about a free end of the beam."""
    structure = reanalysis.solved.model.structure
    supports = structure.holding(ALONG_Y)
    if len(wrong) < 2 or len(supports) != 2 or structure.holding(SLOPE_XY):
        return {}
    precise = (mark for mark in wrong if mark.claim.digits > 2 and not mark.has_other_sign)
    asked = {
        point: reaction
        for reaction in (Asked(reanalysis, m) for m in precise)
        if (point := _support(reaction))
    }
    places = {
        name: x for name, place in structure.points.items() if (x := maybe(place.x)) is not None
    }
    if len(asked) != 2 or asked.keys() - places.keys() or len(places) > MOST_PARTS:
        return {}

    def balances(centre: float) -> bool:
        left = slack = 0.0
        for point, reaction in asked.items():
            claim, arm = reaction.mark.claim, places[point] - centre
            left += (claim.quantity.value - reaction.mark.truth.value) * arm
            slack += claim.slack(claim.quantity.value, _CLOSE) * abs(arm)
        return abs(left) <= slack

    # Students take moments about an end or a support; the latter leaves one reaction right.
    ends = structure.members[0].ends
    centre = next((p for p in ends if p in places and p not in asked and balances(places[p])), None)
    if centre is None:
        return {}
    mistake = tr(
        "These reactions balance the moments about {point}, but not the forces: the mistake is in"
        " the sum of forces.",
        point=centre,
    )
    if structure.loads_on(SLOPE_XY):
        mistake += " " + tr("A couple does not go into that sum.")
    return {
        reaction.mark.expression: Diagnosis("sum-of-forces", mistake, partial(true_value, reaction))
        for reaction in asked.values()
    }
