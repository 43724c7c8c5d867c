"""The words beside a support, a segment or a load, in a picture and in the terminal."""

import math

from torsioncli.mechanics.actions import ABOUT_X, ALONG_X, ALONG_Y, SLOPE_XY, Freedom
from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.mechanics.machine_parts.pins import Pin
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.structure import Constraint, Gap, Support, SupportRod
from torsioncli.messages import tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.figure.applied import Force, Wheel
from torsioncli.topics.member.figure.sizes import size_label
from torsioncli.topics.member.figure.views import Purpose, View
from torsioncli.topics.member.queries import QUERIES

_SPRINGS = {
    ABOUT_X: ("k", kinds.STIFFNESS),
    ALONG_X: ("kx", kinds.LINEAR_STIFFNESS),
    ALONG_Y: ("k", kinds.LINEAR_STIFFNESS),
    SLOPE_XY: ("kθ", kinds.STIFFNESS),
}


def equation(view: View, freedom: Freedom, value: float, display: Display) -> str:
    """Write an internal force, as in "M = 5 kN·m"."""
    symbol = view.symbol(QUERIES[freedom.force].symbol)
    return f"{symbol} = {display.show(value, freedom.force_kind)}"


def support_texts(view: View, support: Support, display: Display) -> list[str]:
    """Describe a support's springs, imposed movements and gap."""
    texts, gap = [], support.gap
    for freedom, (letter, kind) in _SPRINGS.items():
        if support.rods_alone and freedom is ALONG_Y:
            continue
        if (stiffness := support.spring(freedom)) is not None:
            texts.append(f"{letter} = {display.show(stiffness, kind)}")
        imposed = support.restraint(freedom).imposed
        if gap and gap.freedom is freedom:
            imposed = _middle(gap) or None
        if imposed is not None and freedom is ALONG_Y:
            texts.append(tr("settlement {size}", size=display.show(-imposed, kinds.DEFLECTION)))
        elif imposed is not None:
            symbol = view.symbol(QUERIES[freedom.movement].symbol)
            texts.append(f"{symbol} = {display.show(imposed, freedom.movement_kind)}")
    if gap:
        texts.append(_gap_text(view, gap, support.holds(gap.freedom), display))
    return texts


def coupling_texts(view: View, coupling: Constraint, display: Display) -> list[str]:
    gap, texts = coupling.gap, []
    misfit = (_middle(gap) or None) if gap else coupling.misfit
    if misfit is not None:
        texts.append(tr("misfit {angle}", angle=display.show(misfit, kinds.ANGLE)))
    if gap:
        texts.append(_gap_text(view, gap, gap.freedom in coupling.passes, display))
    return texts


def _middle(gap: Gap) -> float:
    return 0.0 if gap.low is None or gap.high is None else (gap.low + gap.high) / 2


def _gap_text(view: View, gap: Gap, is_closed: bool, display: Display) -> str:
    if gap.low is not None and gap.high is not None:
        text = tr("free play ±{size}", size=display.show((gap.high - gap.low) / 2, kinds.ANGLE))
        state = tr("taken up") if is_closed else tr("not taken up")
    else:
        size = -gap.low if gap.low is not None else gap.high or 0.0
        text = tr("gap {size}", size=display.show(size, kinds.DEFLECTION))
        state = tr("closes") if is_closed else tr("stays open")
    return text if view.purpose is Purpose.STATEMENT else f"{text}: {state}"


def segment_text(segment: Segment, display: Display) -> str:
    """Describe a segment's size, heating and misfit."""
    texts = [tr("rigid") if segment.is_rigid else size_label(segment, display)]
    if not texts[0] and (area := given_area(segment)):
        texts.append(f"A = {display.show(area, kinds.AREA)}")
    if segment.temperature_change is not None:
        texts.append(f"ΔT = {display.show(segment.temperature_change, kinds.TEMPERATURE)}")
    if segment.misfit is not None:
        size = display.show(abs(segment.misfit), kinds.DEFLECTION)
        is_long = segment.misfit > 0
        texts.append(
            tr("{size} too long", size=size) if is_long else tr("{size} too short", size=size)
        )
    return ", ".join(filter(None, texts))


def given_area(segment: Segment) -> float | None:
    """Return the area of a section that is known only by its properties; else None."""
    try:
        return known(segment.section.area) if segment.section.shape.by_properties else None
    except Missing:
        return None


def rod_texts(rod: SupportRod, display: Display) -> list[str]:
    segment = rod.segment
    name, material = segment.name, segment.section.layers[0].material.name
    length = maybe(segment.length)
    sizes = [display.show(length, kinds.LENGTH) if length else "", segment_text(segment, display)]
    return [f"{name} ({material})" if material else name, *filter(None, sizes)]


def wheel_text(wheel: Wheel, display: Display) -> str:
    texts = [f"r = {display.show(wheel.radius, kinds.SIZE)}"]
    if wheel.pressure_angle is not None:
        texts.append(f"α = {display.number(math.degrees(wheel.pressure_angle))}°")
    if wheel.tension_ratio is not None:
        texts.append(f"F₁/F₂ = {display.number(wheel.tension_ratio)}")
    return ", ".join(texts)


def offset_text(force: Force, display: Display) -> str:
    arms = zip("yz", force.offset, strict=True)
    return ", ".join(f"{axis} = {display.show(arm, kinds.SIZE)}" for axis, arm in arms if arm)


def bolts_text(circle: BoltCircle, display: Display) -> str:
    return tr(
        "{name}: {count} × Ø{diameter} on Ø{circle} {unit}",
        name=circle.name,
        count=display.number(circle.number),
        diameter=_sized(circle.diameter, display),
        circle=_sized(2 * circle.radius, display),
        unit=display.unit(kinds.SIZE).label,
    )


def pin_texts(pin: Pin, display: Display) -> list[str]:
    texts = [tr("Pin")]
    if maybe(pin.diameter) is not None:
        texts[0] += " Ø" + display.show(pin.diameter, kinds.SIZE)
    if maybe(pin.thickness) is not None:
        texts.append("t = " + display.show(pin.thickness, kinds.SIZE))
    if pin.shear_planes == 2:
        texts.append(tr("double shear"))
    elif pin.shear_planes != 1:
        texts.append(tr("{count} shear planes", count=display.number(pin.shear_planes)))
    return texts


def key_text(key: ShaftKey, display: Display) -> str:
    sizes = " × ".join(_sized(size, display) for size in (key.width, key.height, key.length))
    return f"{key.name}: {sizes} {display.unit(kinds.SIZE).label}"


def _sized(value: float, display: Display) -> str:
    return "?" if maybe(value) is None else display.bare(value, kinds.SIZE)
