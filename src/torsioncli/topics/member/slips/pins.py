"""The mistakes that students make on a pin."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from torsioncli.grading.slips.variant import LESS_USUAL, USUAL, Variant, shown
from torsioncli.mechanics.machine_parts.pin_forces import pin_loads
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.syntax import Call
from torsioncli.topics.member.queries.pins import pins_named
from torsioncli.topics.member.slips.asked import Asked

_SHEAR = marked(
    "τ = F/(m·A), where A = π·d²/4 and m is the number of planes on which the pin shears."
)


def _altered(
    asked: Asked, change: Callable[[Pin], Pin], mistake: str, fix: str, rarity: int = USUAL
) -> Iterator[Variant]:
    def alter(structure: Structure) -> Structure:
        return replace(structure, pins=tuple(map(change, structure.pins)))

    if asked.structure.pins:
        yield Variant(
            asked.reanalysis.altered(mistake, alter), tr(mistake), lambda _: tr(fix), rarity
        )


def shear_planes(asked: Asked) -> Iterator[Variant]:
    for planes, mistake in (
        (1, marked("Single shear was taken, but the pin shears on more than one plane.")),
        (2, marked("Double shear was taken, but the pin shears on one plane.")),
    ):
        if any((pin.shear_planes > 1) == (planes == 1) for pin in asked.structure.pins):
            yield from _altered(asked, _with_planes(planes), mistake, _SHEAR)


def _with_planes(planes: int) -> Callable[[Pin], Pin]:
    return lambda pin: pin._replace(shear_planes=planes)


def pin_area(asked: Asked) -> Iterator[Variant]:
    """Misuse the area in shear or in bearing, and so no other."""
    yield from _altered(
        asked,
        lambda pin: pin._replace(shear_planes=4 * pin.shear_planes),
        marked("The diameter went into the area in place of the radius."),
        _SHEAR,
    )
    yield from _altered(
        asked,
        lambda pin: pin._replace(thickness=pin.thickness * math.pi / 2),
        marked("Half the circumference was used for the bearing area."),
        marked("A pin bears on its projected area, d·t."),
        LESS_USUAL,
    )


def component_for_resultant(asked: Asked) -> Iterator[Variant]:
    if not isinstance(asked.node, Call) or not asked.is_about({"pin_shear", "pin_bearing"}):
        return
    pin, *others = pins_named(asked.words(asked.node), asked.structure.pins)
    load = max(pin_loads(asked.solved.model.solution, pin), key=lambda load: load.force)
    parts = [abs(known(part)) for part in load.components.values() if part]
    if others or len(parts) < 2:
        return

    def fix(display: Display) -> str:
        return tr(
            "A pin passes the resultant, {force}: the root of the sum of the squares of the"
            " components.",
            force=shown(display, load.force, kinds.FORCE),
        )

    for part in parts:
        mistake = tr("One component of the force on the pin was taken for its resultant.")
        yield Variant(asked.times(part / load.force), mistake, fix)
    mistake = tr("The components of the force on the pin were added as numbers.")
    yield Variant(asked.times(sum(parts) / load.force), mistake, fix, LESS_USUAL)
