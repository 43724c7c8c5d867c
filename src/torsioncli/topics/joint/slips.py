"""The mistakes that students make on a joint. Most solve it again with one datum misused."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar, TypeAlias

from torsioncli.grading.slips import units, variant
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, USUAL, Variant
from torsioncli.messages import marked, tr
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.sections.outline import magnitude
from torsioncli.topics.joint.joint import Joint
from torsioncli.topics.joint.model import JointModel

Asked: TypeAlias = variant.Asked[JointModel]
Change: TypeAlias = Callable[[Joint], Joint]

_AREA = marked("The area of a fastener is π·d²/4, or π·r².")
_SHEAR = marked("τ = F/(m·A), where m is the number of planes on which a fastener shears.")
_BEARING = marked("A fastener bears on its projected area, d·t.")
_NET = marked("The net area is (b − k·d)·t, with the k holes across the critical section.")
_VECTORS = marked("Add the direct share and that of the moment by their x and y components.")
_THROAT = marked("A fillet shears on its throat, which is its leg over √2.")


def _altered(asked: Asked, change: Change, mistake: str, fix: str, rarity: int = USUAL) -> Variant:
    effect = asked.reanalysis.altered(mistake, change)
    return Variant(effect, tr(mistake), lambda _: tr(fix), rarity)


def _planes(new: Callable[[float], float]) -> Change:
    """Change the area in shear, and so no other stress."""

    def change(joint: Joint) -> Joint:
        assert joint.fasteners is not None
        planes = new(joint.fasteners.shear_planes)
        return replace(joint, fasteners=joint.fasteners._replace(shear_planes=planes))

    return change


def _plate(key: str, new: Callable[[Joint], float]) -> Change:
    return lambda joint: replace(joint, plate=joint.plate._replace(**{key: new(joint)}))


def shear_planes(asked: Asked) -> Iterator[Variant]:
    if (bolts := asked.solved.model.joint.fasteners) and bolts.shear_planes > 1:
        mistake = marked("Single shear was taken, but each fastener shears on more than one plane.")
        yield _altered(asked, _planes(lambda _: 1), mistake, _SHEAR)
    elif bolts:
        mistake = marked("Double shear was taken, but each fastener shears on one plane.")
        yield _altered(asked, _planes(lambda _: 2), mistake, _SHEAR)


def diameter_as_radius(asked: Asked) -> Iterator[Variant]:
    if asked.solved.model.joint.fasteners:
        mistake = marked("The diameter went into the area in place of the radius.")
        yield _altered(asked, _planes(lambda planes: 4 * planes), mistake, _AREA)


def radius_as_diameter(asked: Asked) -> Iterator[Variant]:
    if asked.solved.model.joint.fasteners:
        mistake = marked("The radius went into the area in place of the diameter.")
        yield _altered(asked, _planes(lambda planes: planes / 4), mistake, _AREA, LESS_USUAL)


def eccentricity_ignored(asked: Asked) -> Iterator[Variant]:
    joint = asked.solved.model.joint
    fix = marked("Move the force to the centroid of the group, and share its moment too.")
    if joint.at is not None:
        mistake = marked("The force was taken through the centroid, so its moment is missing.")
        yield _altered(asked, lambda joint: replace(joint, at=None), mistake, fix)
    if joint.at is not None and any(joint.centroid):

        def from_origin(joint: Joint) -> Joint:
            assert joint.at is not None
            (x, y), (x_centroid, y_centroid) = joint.at, joint.centroid
            return replace(joint, at=(x + x_centroid, y + y_centroid))

        mistake = marked("The arm of the force was measured from the origin, not the centroid.")
        yield _altered(asked, from_origin, mistake, fix, LESS_USUAL)


def term_dropped(asked: Asked) -> Iterator[Variant]:
    joint = asked.solved.model.joint
    if joint.moment and joint.force:
        mistake = marked("That is the share of the moment alone, without that of the force.")
        change = partial(replace, combine=lambda _, turning: magnitude(*turning))
        yield _altered(asked, change, mistake, _VECTORS)
    if joint.couple and joint.force:
        mistake = marked("The couple was left out.")
        fix = marked("The moment about the centroid is that of the force plus the couple.")
        yield _altered(asked, lambda joint: replace(joint, couple=0.0), mistake, fix)


def added_as_numbers(asked: Asked) -> Iterator[Variant]:
    if asked.solved.model.joint.moment:
        mistake = marked("The direct share and that of the moment were added as numbers.")
        change = partial(replace, combine=lambda one, two: magnitude(*one) + magnitude(*two))
        yield _altered(asked, change, mistake, _VECTORS)
        mistake = marked("The direct share and that of the moment were taken at right angles.")
        change = partial(replace, combine=lambda one, two: math.hypot(*one, *two))
        yield _altered(asked, change, mistake, _VECTORS, LESS_USUAL)


def load_not_shared(asked: Asked) -> Iterator[Variant]:
    joint = asked.solved.model.joint
    if joint.moment:
        return
    fix = marked("All the fasteners or welds share the force.")
    if bolts := joint.fasteners:
        mistake = marked("The whole force was put on one fastener.")

        def one_fastener(joint: Joint) -> Joint:
            alone = (joint.fasteners or bolts)._replace(number=1, points=())
            return replace(joint, fasteners=alone, at=None)

        yield _altered(asked, one_fastener, mistake, fix)
    elif len(joint.welds) > 1:
        mistake = marked("The whole force was put on one weld.")
        yield _altered(asked, lambda j: replace(j, welds=j.welds[:1], at=None), mistake, fix)


def leg_for_throat(asked: Asked) -> Iterator[Variant]:
    def throats_times(joint: Joint, factor: float) -> Joint:
        return replace(
            joint, welds=tuple(w._replace(throat=w.throat * factor) for w in joint.welds)
        )

    welds = asked.solved.model.joint.welds
    if welds:
        mistake = marked("The leg of the fillet was used in place of its throat.")
        yield _altered(asked, partial(throats_times, factor=2**0.5), mistake, _THROAT)
    if welds and all(weld.leg is None for weld in welds):
        mistake = marked("The throat was taken for a leg, and divided by √2.")
        yield _altered(asked, partial(throats_times, factor=0.5**0.5), mistake, _THROAT)


def holes_miscounted(asked: Asked) -> Iterator[Variant]:
    if not asked.solved.model.joint.fasteners:
        return
    mistake = marked("The holes were not taken from the width of the plate.")
    yield _altered(asked, _plate("holes", lambda _: 0), mistake, _NET)
    mistake = marked("Only one hole was taken from the width of the plate.")
    yield _altered(asked, _plate("holes", lambda _: 1), mistake, _NET, LESS_USUAL)
    mistake = marked("Every hole was taken from the width, and not only those across it.")
    yield _altered(asked, _plate("holes", lambda joint: joint.extent), mistake, _NET, LESS_USUAL)


def bearing_area(asked: Asked) -> Iterator[Variant]:
    def larger(joint: Joint, factor: float) -> Joint:
        """Thicken the plate, and narrow it so that its net area stays."""
        plate = joint.plate
        width = plate.width - joint.net_area / plate.thickness * (1 - 1 / factor)
        return replace(joint, plate=plate._replace(thickness=plate.thickness * factor, width=width))

    bolts = asked.solved.model.joint.fasteners
    if bolts is None or asked.is_about({"efficiency"}):
        return
    for factor, mistake in (
        (math.pi / 2, marked("Half the circumference was used for the bearing area.")),
        (math.pi, marked("The whole circumference was used for the bearing area.")),
        (bolts.shear_planes, marked("The bearing area was multiplied by the shear planes.")),
    ):
        yield _altered(asked, partial(larger, factor=factor), mistake, _BEARING, LESS_USUAL)


def other_result(asked: Asked) -> Iterator[Variant]:
    solved, joint = asked.solved, asked.solved.model.joint

    def instead(call: Call, mistake: str, rarity: int) -> Variant:
        def answer(_: Call) -> Quantity:
            return solved.query(call)

        def fix(_: Display) -> str:
            return tr("It is the value of {query}.", query=f"{call.name}({call.arguments})")

        return Variant(asked.reanalysis.misread(answer), mistake, fix, rarity)

    if isinstance(asked.node, Call):
        query = solved.query_of(asked.node)
        for name in query.siblings:
            yield instead(Call(name, ""), tr("That is another stress of the joint."), LESS_USUAL)
        count = joint.shares[-1].number if joint.moment and "number" in query.arguments else 0
        for number in range(1, min(count, MOST_PARTS) + 1):
            mistake = tr("That is the right value for another fastener or weld.")
            yield instead(Call(query.name, str(number)), mistake, USUAL)


class JointSlips(Slips):
    table: ClassVar = {
        "power-of-ten": units.power_of_ten,
        "unit-not-converted": units.unit_not_converted,
        "shear-planes": shear_planes,
        "eccentricity-ignored": eccentricity_ignored,
        "added-as-numbers": added_as_numbers,
        "leg-for-throat": leg_for_throat,
        "holes-miscounted": holes_miscounted,
        "diameter-as-radius": diameter_as_radius,
        "load-not-shared": load_not_shared,
        "radius-as-diameter": radius_as_diameter,
        "term-dropped": term_dropped,
        "bearing-area": bearing_area,
        "other-result": other_result,
    }
