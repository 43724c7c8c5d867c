"""The sections whose stress is drawn: the critical ones, or the one that --at names."""

import math
from typing import NamedTuple

from torsioncli.analysis.regions import SIDES, Region, find_region, split_arguments
from torsioncli.mechanics import extremes
from torsioncli.mechanics.absent import Missing, known, maybe
from torsioncli.mechanics.extremes import Field, Peak, extreme, peak
from torsioncli.mechanics.stretch import Stretch
from torsioncli.messages import InputError, Refusal, tr
from torsioncli.output.figures.views import View
from torsioncli.output.labels import place_label
from torsioncli.problem.gaps import what_is_missing
from torsioncli.quantities.display import Display

MOST_CASES = 4  # drawn one by one


class Cut(NamedTuple):
    view: View
    stretch: Stretch
    s: float
    is_bending: bool
    reason: str  # why it was chosen, if --at did not name it
    stress: float

    def where(self, display: Display) -> str:
        stretch, s = self.stretch, self.s
        place = place_label(stretch, s, display)
        if stretch.place(s).point is None and stretch.start.shaft == 0:
            place = place if maybe(stretch.place(s).x) is None else f"x = {place}"
        if s == 0 and self._meets_another(stretch.piece.start):
            return tr("just right of {place}", place=place)
        if s == stretch.length and self._meets_another(stretch.piece.end):
            return tr("just left of {place}", place=place)
        return tr("at {place}", place=place)

    def _meets_another(self, station: int) -> bool:
        """Whether the stress differs on the two sides of the station."""
        action = Stretch.moment if self.is_bending else Stretch.torque
        here, layers = float(action(self.stretch, self.s)), self.stretch.section(self.s).layers
        for other in self.view.stretches[self.stretch.start.shaft]:
            if station == (other.piece.end if self.s == 0 else other.piece.start):
                s = other.length if self.s == 0 else 0.0
                jumps = not math.isclose(action(other, s), here, rel_tol=1e-9)
                if jumps or other.section(s).layers != layers:
                    return True
        return False


def cuts(views: list[View], at: str | None) -> list[Cut]:
    """Of many cases, only the most stressed is cut."""
    found = [_critical(view) if at is None else _named(view, at) for view in views]
    if len(views) > MOST_CASES:
        found = [max(found, key=_severity)]
    return [cut for own in found for cut in own]


def _severity(own: list[Cut]) -> tuple[float, float]:
    if not own:
        return 0.0, 0.0
    shares = (check.share or 0.0 for check in own[0].view.solved.checks if check.stretch)
    return max(shares, default=0.0), max(cut.stress for cut in own)


def _named(view: View, text: str) -> list[Cut]:
    words = split_arguments(text, view.solution.by_point) or [text]
    side = SIDES.get(words[-1].lower()) if len(words) == 2 else None
    try:
        region = find_region(view.solved.resolved, view.solution, words[0] if side else text, side)
        return _worst(view, region, is_critical=False)
    except Missing as missing:
        message = tr("This depends on data that is not given.") + " " + what_is_missing(missing)
        raise Refusal(message, ("--at", text)) from None
    except InputError as error:
        raise InputError(*(fault._replace(path=("--at", text)) for fault in error.faults)) from None


def _critical(view: View) -> list[Cut]:
    try:
        return _worst(view, Region(view.solution.stretches), is_critical=True)
    except Missing:  # the section that lacks data might be the critical one
        return []


def _worst(view: View, region: Region, *, is_critical: bool) -> list[Cut]:
    beams = region.only([i for i, at in enumerate(region.stretches) if at.is_bent])
    bars = region.only([i for i, at in enumerate(region.stretches) if at.section().shape.theory])
    twisted = view.structure.has_torsion and bool(bars.stretches)
    bent = bool(beams.stretches)
    spots: list[tuple[Peak, bool, str]] = []
    reason = tr("Critical section") if is_critical else ""
    if twisted and bent and all(at.section().is_round for at in region.stretches):
        criterion = view.solved.statement.keys.criterion
        field = extremes.TRESCA if criterion == "tresca" else extremes.VON_MISES
        worst = _governing(view, region) or _peak(field, region)
        spots = [(worst, False, reason)] + [(worst, True, reason)] * worst.stretch.is_bent
    else:
        if twisted:
            governing = None if bent else _governing(view, region)
            spots.append((governing or _peak(extremes.TAU_MAX, bars), False, reason))
        if bent:
            governing = None if twisted else _governing(view, region)
            worst = governing or _peak(extremes.SIGMA_MAX, beams)
            spots.append((worst, True, reason))
            spots += [(found, True, why) for found, why in _other_sign(worst, beams)]
    found_cuts = []
    for (_, stretch, s, _), is_bending, why in spots:
        own = extremes.SIGMA_MAX if is_bending else extremes.TAU_MAX
        stress = _peak(own, Region([stretch], [s])).value
        if stress or not is_critical:
            found_cuts.append(Cut(view, stretch, s, is_bending, why, stress))
    return found_cuts


def _other_sign(worst: Peak, region: Region) -> list[tuple[Peak, str]]:
    """Where tension or compression peaks, if that is not at the worst section: as in a tee."""
    if region.spots is not None:
        return []
    here = Region([worst.stretch], [worst.s])
    fields = {
        tr("Section of largest tension"): extremes.TENSION,
        tr("Section of largest compression"): extremes.COMPRESSION,
    }
    peaks = [(_peak(field, region), _peak(field, here), why) for why, field in fields.items()]
    return [(top, why) for top, local, why in peaks if top.value > local.value * (1 + 1e-6)][:1]


def _governing(view: View, region: Region) -> Peak | None:
    """The stress that uses the most of what its material allows."""
    if region.spots is not None:
        return None
    pieces = {stretch.piece for stretch in region.stretches}
    checks = [c for c in view.solved.checks if c.stretch and c.peak and c.stretch.piece in pieces]
    most = max((check.share or 0.0 for check in checks), default=0.0) * (1 - 1e-9)
    return next((c.peak for c in checks if c.share and c.share >= most), None)


def _peak(field: Field, region: Region) -> Peak:
    if region.spots is None:
        return peak(field, region.stretches)
    return extreme(
        Peak(known(field.value(stretch, s, layer)), stretch, s, layer)
        for stretch, s in zip(region.stretches, region.spots, strict=True)
        for layer in range(len(stretch.section().layers))
    )
