"""The sections whose stress is drawn: the critical ones, or the one that --at names."""

import math
from enum import Enum
from typing import NamedTuple

from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    ALONG_Y,
    ALONG_Z,
    AXIAL,
    BENDING_XZ,
    SLOPE_XY,
    SLOPE_XZ,
    TORSION,
    Freedom,
)
from torsioncli.mechanics.element import Element, without_rigid
from torsioncli.mechanics.extremes import Field, Peak, extreme, peak
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.numerics.absent import Missing, known, maybe
from torsioncli.problem.missing_data import why_not_known
from torsioncli.problem.symbols import needs_a_number
from torsioncli.quantities.display import Display
from torsioncli.results.question import split_arguments
from torsioncli.sections.outline import Axis
from torsioncli.sections.stress import TRESCA, State
from torsioncli.topics.member.figure.sections.shear_stress import largest_shear
from torsioncli.topics.member.figure.views import View
from torsioncli.topics.member.results.checks import of_sections
from torsioncli.topics.member.results.criteria import criterion_in, equivalent_field
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.results.zones import SIDES, Zone, find_zone

MOST_CASES = 4  # drawn one by one


class Stress(Enum):
    """The stress that a figure of a section shows."""

    TORSION = "torsion"
    NORMAL = "normal"
    SHEAR = "shear"
    SHEAR_XZ = "shear_xz"
    MOHR = "mohr"

    @property
    def axis(self) -> Axis:
        return "z" if self is Stress.SHEAR_XZ else "y"


_CAUSES: dict[Stress, tuple[Freedom, ...]] = {
    Stress.TORSION: (ABOUT_X,),
    Stress.NORMAL: (ALONG_X, SLOPE_XY, SLOPE_XZ),
    Stress.SHEAR: (ALONG_Y,),
    Stress.SHEAR_XZ: (ALONG_Z,),
    Stress.MOHR: (ALONG_X, ABOUT_X, SLOPE_XY, SLOPE_XZ),
}


class Cut(NamedTuple):
    view: View
    element: Element
    s: float
    kind: Stress
    reason: str  # why it was chosen, if --at did not name it
    stress: float

    @property
    def causes(self) -> tuple[Freedom, ...]:
        """The freedoms of the internal forces that give its stress."""
        return _CAUSES[self.kind]

    def where(self, display: Display) -> str:
        element, s = self.element, self.s
        place = place_label(element, s, display)
        if element.place(s).point is None and element.start.member == 0:
            place = place if maybe(element.place(s).x) is None else f"x = {place}"
        if s == 0 and self._meets_another(element.piece.start):
            return tr("just right of {place}", place=place)
        if s == element.length and self._meets_another(element.piece.end):
            return tr("just left of {place}", place=place)
        return tr("at {place}", place=place)

    def _meets_another(self, station: int) -> bool:
        """Tell whether the stress differs on the two sides of the station."""
        here = {freedom: float(self.element.force(freedom, self.s)) for freedom in self.causes}
        layers = self.element.section(self.s).layers
        for other in self.view.elements[self.element.start.member]:
            if station == (other.piece.end if self.s == 0 else other.piece.start):
                s = other.length if self.s == 0 else 0.0
                jumps = any(
                    not math.isclose(other.force(freedom, s), force, rel_tol=1e-9)
                    for freedom, force in here.items()
                )
                if jumps or other.section(s).layers != layers:
                    return True
        return False


def cuts(views: list[View], at: str | None) -> list[Cut]:
    """Choose the sections to draw. Of many cases, only the most stressed is cut."""
    if symbols := [name for view in views if view.letters for name in view.letters.symbols]:
        if at is not None:
            raise Refusal(needs_a_number(symbols[0]).faults[0].message, ("--at", at))
        return []
    found = [_critical(view) if at is None else _named(view, at) for view in views]
    may_lack = (view.structure.has(AXIAL) or view.structure.has(BENDING_XZ) for view in views)
    if at is not None and not any(found) and any(may_lack):
        message = tr("There is no stress to draw here: it is zero, or the section has no outline.")
        raise Refusal(message, ("--at", at))
    if len(views) > MOST_CASES:
        found = [max(found, key=_severity)]
    return [cut for of_case in found for cut in of_case]


def _severity(of_case: list[Cut]) -> tuple[float, float]:
    if not of_case:
        return 0.0, 0.0
    shares = (
        check.utilisation or 0.0 for check in of_sections(of_case[0].view.solved.checks_as_given)
    )
    return max(shares, default=0.0), max(cut.stress for cut in of_case)


def worst_state(view: View, element: Element, s: float) -> tuple[State, int]:
    """The nominal stresses at the worst point of a section, and the layer that has it."""
    typed, layers = view.solved.model.keys.criterion, range(len(element.layers))
    criteria = [criterion_in(element, layer, typed) for layer in layers]
    states = [(criteria[layer].worst_of(element.stresses(s, layer)), layer) for layer in layers]
    return max(states, key=lambda pair: known(criteria[pair[1]].stress(pair[0])))


def _named(view: View, text: str) -> list[Cut]:
    words = split_arguments(text, view.solution.by_point) or [text]
    side = SIDES.get(words[-1].lower()) if len(words) == 2 else None
    try:
        zone = find_zone(
            view.solved.model.resolved, view.solution, words[0] if side else text, side
        )
        if any(element.segment.is_rod for element in zone.elements):
            raise Refusal(tr("A rod has the same stress all over its section."))
        return _worst(view, zone, "")
    except Missing as missing:
        raise Refusal(why_not_known(missing), ("--at", text)) from None
    except InputError as error:
        raise InputError(*(fault._replace(path=("--at", text)) for fault in error.faults)) from None


def _critical(view: View) -> list[Cut]:
    elastic = without_rigid(view.solution.elements)
    try:
        found = _worst(view, Zone(elastic), tr("Critical section"))
    except Missing:  # the section that lacks data might be the critical one
        return []
    return [cut for cut in found if cut.stress]


def _worst(view: View, zone: Zone, reason: str) -> list[Cut]:
    beams = zone.where(lambda element: element.is_bent)
    bars = zone.where(lambda element: element.shape.theory)
    twisted = view.structure.has(TORSION) and bool(bars.elements)
    bent, stretched = bool(beams.elements), view.structure.has(AXIAL)
    spots: list[tuple[Peak, Stress, str]] = []
    if (
        twisted
        and (bent or stretched)
        and all(element.section().is_round for element in zone.elements)
    ):
        worst = _governing(view, zone) or _peak(_combined(view), zone)
        spots = [(worst, Stress.TORSION, reason)]
        if worst.element.is_bent:
            spots.append((worst, Stress.NORMAL, reason))
    else:
        if twisted:
            governing = None if bent else _governing(view, zone)
            if view.solution.elastic is not None and governing is None:
                from torsioncli.topics.member.results.yield_answers import SEVERITY

                governing = _peak(SEVERITY, bars)
            spots.append((governing or _peak(extremes.TAU_MAX, bars), Stress.TORSION, reason))
        if bent:
            governing = None if twisted else _governing(view, beams, "sigma_adm")
            worst = governing or _peak(extremes.SIGMA_MAX, beams)
            spots.append((worst, Stress.NORMAL, reason))
            spots += [(found, Stress.NORMAL, why) for found, why in _other_sign(worst, beams)]
    found = [cut for spot in spots for cut in _cut(view, *spot)]
    is_layered = any(len(element.layers) > 1 for element in zone.elements)
    if stretched and not bent and (is_layered or not reason):
        found += _worst_in(view, zone, Stress.NORMAL, reason)
    for kind in (Stress.SHEAR, Stress.SHEAR_XZ) if not twisted or view.structure.carried else ():
        found += _worst_in(view, beams, kind, reason and tr("Section of largest shear stress"))
    if twisted and (bent or stretched):
        found += _worst_in(view, zone, Stress.MOHR, reason)
    return found


def _combined(view: View) -> Field:
    return equivalent_field(view.solved.model.keys.criterion)


def _worst_in(view: View, zone: Zone, kind: Stress, reason: str) -> list[Cut]:
    """Cut where a stress is largest; nowhere, if it is zero or the sections do not give it."""
    if kind is Stress.NORMAL:
        field = extremes.SIGMA_MAX
    elif kind is Stress.MOHR:
        field = _combined(view)
    elif any(any(element.law(_CAUSES[kind][0])) for element in zone.elements):
        field = largest_shear(kind.axis)
    else:
        return []
    if not zone.elements:
        return []
    try:
        governing = _governing(view, zone) if kind is Stress.MOHR else None
        found = _cut(view, governing or _peak(field, zone), kind, reason)
    except Missing:
        return []
    return [cut for cut in found if cut.stress]


def _cut(view: View, spot: Peak, kind: Stress, reason: str) -> list[Cut]:
    _, element, s, _ = spot
    here, section = Zone([element], [s]), element.section(s)
    if kind is Stress.MOHR:
        stress = known(worst_state(view, element, s)[0].equivalent(TRESCA))
    elif kind is Stress.NORMAL:
        across, up = element.stresses(s, 0).slopes
        if section.shape.by_properties and (across or (not up and element.carries(AXIAL))):
            return []  # it has no outline to draw that on
        stress = _peak(extremes.SIGMA_MAX, here).value
    else:
        field = extremes.TAU_MAX if kind is Stress.TORSION else largest_shear(kind.axis)
        stress = _peak(field, here).value
    return [Cut(view, element, s, kind, reason, stress)]


def _other_sign(worst: Peak, zone: Zone) -> list[tuple[Peak, str]]:
    """Find where tension or compression peaks, if not at the worst section, as in a tee."""
    if zone.spots is not None:
        return []
    here = Zone([worst.element], [worst.s])
    fields = {
        tr("Section of largest tension"): extremes.TENSION,
        tr("Section of largest compression"): extremes.COMPRESSION,
    }
    peaks = [(_peak(field, zone), _peak(field, here), why) for why, field in fields.items()]
    return [(top, why) for top, local, why in peaks if top.value > local.value * (1 + 1e-6)][:1]


def _governing(view: View, zone: Zone, key: str | None = None) -> Peak | None:
    """The stress that uses the most of what its material allows."""
    if zone.spots is not None:
        return None
    pieces = {element.piece for element in zone.elements}
    checks = [
        c for c in of_sections(view.solved.checks_as_given) if c.peak and c.element.piece in pieces
    ]
    checks = [check for check in checks if check.limit.key.startswith(key or "")]
    most = max((check.utilisation or 0.0 for check in checks), default=0.0) * (1 - 1e-9)
    return next((c.peak for c in checks if c.utilisation and c.utilisation >= most), None)


def _peak(field: Field, zone: Zone) -> Peak:
    if zone.spots is None:
        return peak(field, zone.elements)
    return extreme(
        Peak(known(field.value(element, s, layer)), element, s, layer)
        for element, s in zip(zone.elements, zone.spots, strict=True)
        for layer in range(len(element.layers))
    )
