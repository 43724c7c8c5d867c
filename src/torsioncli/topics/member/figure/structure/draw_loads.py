"""Loads and reactions on the structure. An arrow gives the sense, and its label the magnitude."""

import math
from collections.abc import Sequence
from typing import TypeVar

from torsioncli.figures import symbols
from torsioncli.figures.canvas import INDEX, LabelPosition, around
from torsioncli.figures.palette import INK, LOAD, REACTION, Pen
from torsioncli.mechanics.actions import ABOUT_X, ACTION_OF, ALONG_X, BENDING, Freedom
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.topics.member.figure.applied import (
    Force,
    Spread,
    as_written,
    forces,
    point_loads,
    spreads,
)
from torsioncli.topics.member.figure.captions import offset_text
from torsioncli.topics.member.figure.structure.draw_spread import draw_block
from torsioncli.topics.member.figure.structure.draw_supports import GAP
from torsioncli.topics.member.figure.structure.elevation import MOST_DETAILED, Elevation
from torsioncli.topics.member.figure.unknowns import UNKNOWN
from torsioncli.topics.member.figure.views import Purpose
from torsioncli.topics.member.queries import QUERIES

_TIER = 30.0  # distributed loads that overlap are stacked this far apart
_MOST_TIERS = 3
_FEW_LABELS = 16  # more are written only where they fit beside their arrows
_MOST_ARROWS = 80
_ARROW = 26.0
_LONGEST_ARM = 30.0
_Arrow = TypeVar("_Arrow", Force, tuple[Place, float])


class LoadArrows:
    """The loads and reactions. Every arrow is drawn first, so that labels can keep off them."""

    def __init__(self, body: Elevation, display: Display) -> None:
        self.body, self.canvas, self.display, self.view = body, body.canvas, display, body.view
        self.structure, self.solution = body.view.structure, body.view.solution
        self._across, self._turning = body.plane.freedoms
        self._is_side_view = body.plane is BENDING
        self._labels: list[tuple[str, list[LabelPosition], str]] = []
        self._taken: list[tuple[int, float, float, int, float]] = []  # shaft, x, x, tier, top
        structure = self.structure
        count = len(structure.loads) + sum(not q.is_fitted for q in structure.distributed)
        body.has_loads = bool(structure.loads or structure.distributed or structure.carried)
        self._is_crowded = count > MOST_DETAILED

    def draw(self) -> None:
        lengthwise = (ABOUT_X, ALONG_X) if self._is_side_view else ()
        for freedom in (self._across, *lengthwise):
            self._spread(spreads(self.view, freedom), freedom)
        for force in self._thinned(forces(self.view)):
            self._force(force)
        for place, value in self._net(point_loads(self.view, self._turning)):
            self._couple(place, value, self._magnitude(value, self._turning), LOAD)
        if self._is_side_view:
            self._torques()
        is_shown = self.view.purpose is not Purpose.STATEMENT
        if is_shown and len(self.structure.supports) <= MOST_DETAILED:
            for support in self.structure.supports:
                self._reactions(support)

    def label(self) -> None:
        is_few = len(self._labels) <= _FEW_LABELS or self.view.purpose is not Purpose.PLOT
        for text, positions, colour in self._labels:
            if is_few and not self._is_crowded:
                self.canvas.force_label(text, positions, colour)
            elif colour == REACTION or not self._is_crowded:
                self.canvas.label(text, positions, colour)

    def _magnitude(self, value: float, freedom: Freedom) -> str:
        text = self.display.show(abs(value), freedom.force_kind)
        if freedom in self.structure.carried:
            return f"{self.view.symbol(QUERIES[freedom.force].symbol)} = {text}"
        return text

    def _net(self, loads: Sequence[PointLoad]) -> list[tuple[Place, float]]:
        net = zip(self.solution.mesh.stations, self.solution.mesh.gathered(loads), strict=True)
        return self._thinned([(place, value) for place, total in net if (value := maybe(total))])

    def _thinned(self, arrows: list[_Arrow]) -> list[_Arrow]:
        """Keep those on the members shown. Very many would be one blot, so thin them out."""
        arrows = [arrow for arrow in arrows if self.body.shows(arrow[0])]
        if len(arrows) <= _MOST_ARROWS:
            return arrows
        kept: dict[tuple[int, int, bool], _Arrow] = {}
        for arrow in arrows:
            place, value = arrow[0], arrow[1]
            kept.setdefault((place.member, int(self.body.at(place)[0] / 7), value > 0), arrow)
        return list(kept.values())

    def _torques(self) -> None:
        cuts, torques = self.solution.mesh, point_loads(self.view, ABOUT_X)
        powers = cuts.gathered([load._replace(value=load.power or 0.0) for load in torques])
        plain = {cuts.station(load.place) for load in torques if load.power is None}
        for place, value in self._net(torques):
            station, text = cuts.station(place), self._magnitude(value, ABOUT_X)
            is_statement = self.view.purpose is Purpose.STATEMENT
            if station not in plain:
                power = self.display.show(abs(powers[station]), kinds.POWER)
                text = power if is_statement else f"{text} ({power})"
            elif is_statement and self.structure.carried and any(powers):
                text = ""  # the other end has the power
            self._torque(place, value, text, LOAD)

    def _reaction(self, support: Support, freedom: Freedom) -> tuple[float, str]:
        """Return a reaction's value and label; in a free body, its positive sense and name."""
        if self.view.purpose is Purpose.FREE_BODY:
            action, member = ACTION_OF[freedom], self.structure.points[support.point].member
            loaded = self.structure.loaded_members.get(action, ())
            acts = support.holds(freedom) and bool(
                loaded if action.is_lengthwise else member in loaded
            )
            letters, _, index = QUERIES[freedom.reaction].symbol.partition("_")
            name = f"{self.view.symbol(letters)}{INDEX}{support.point}"
            return float(acts), f"{name},{index}" if index else name
        value = maybe(self.solution.reactions(freedom).get(support.point, 0.0)) or 0.0
        return value, self.display.show(abs(value), freedom.force_kind)

    def _reactions(self, support: Support) -> None:
        body, place = self.body, self.structure.points[support.point]
        lengthwise = (ABOUT_X, ALONG_X) if self._is_side_view else ()
        for freedom in (self._across, self._turning, *lengthwise) if body.shows(place) else ():
            value, text = self._reaction(support, freedom)
            if not value:
                continue
            body.has_reactions = True
            if freedom is self._across:
                self._upright_reaction(place, value, text)
            elif freedom is self._turning:
                self._couple(place, value, text, REACTION)
            elif freedom is ABOUT_X:
                self._torque(place, value, text, REACTION)
            else:
                self._axial_reaction(support, value, text)

    def _upright_reaction(self, place: Place, value: float, text: str) -> None:
        body, (x, y, half) = self.body, self.body.at(place)
        top = y - half - body.under.get(place.point or "", 0.0) - 2
        ends = [(x, top - 16), (x, top)]
        tail, tip = ends if value > 0 else ends[::-1]
        symbols.arrow(self.canvas, tail, tip, REACTION)
        positions: list[LabelPosition] = [(x + 5 * side, top - 10, side, 0) for side in (1, -1)]
        positions = positions[:: -1 if body.outer_side(place) > 0 else 1]
        self._note(text, positions + around(x, top - 16, -1), REACTION)
        body.floor[place.member] = min(body.floor[place.member], top - 14)

    def _axial_reaction(self, support: Support, value: float, text: str) -> None:
        place = self.structure.points[support.point]
        (x, y, half), side = self.body.at(place), self.body.outer_side(place)
        is_free_body = self.view.purpose is Purpose.FREE_BODY
        start = 1.0 if is_free_body else 7 + (GAP if support.gap or support.kind == "guided" else 0)
        is_wall = support.kind in ("fixed", "guided") and support.spring(ALONG_X) is None
        if not (side and (is_wall or is_free_body)):
            y, start = y - half - 6, 1 if is_free_body else 10
        way = side or -1
        ends = sorted((x + way * reach, y) for reach in (start, start + 20))
        tail, tip = ends if value > 0 else ends[::-1]
        symbols.arrow(self.canvas, tail, tip, REACTION)
        positions: list[LabelPosition] = [
            (x + way * (start + 2), y + 4 * up, way, up) for up in (1, -1)
        ]
        positions += [(x + way * (start + 22), y, way, 0)]
        self._note(text, positions + around(x + way * 8, y - half - 12, -1), REACTION)

    def _note(self, text: str, positions: list[LabelPosition], colour: str) -> None:
        if text:
            self._labels.append((text, positions, colour))

    def _above(self, place: Place) -> float:
        """The top of what has been drawn over a place."""
        x, y, half = self.body.at(place)
        if self._is_crowded:
            return y + half
        tops = (
            top
            for member, left, right, _, top in self._taken
            if member == place.member and left - 1 <= x <= right + 1
        )
        return max(tops, default=y + half)

    def _take(self, place: Place, reach: float, top: float) -> None:
        x = self.body.at(place)[0]
        self._taken.append((place.member, x - reach, x + reach, -1, top))

    def _force(self, force: Force) -> None:
        """Draw a force's part in this plane. Its part along x is in the side view alone."""
        along = float(force.along(ALONG_X)) if self._is_side_view else 0.0
        across = float(force.along(self._across))
        if not (along or across):
            return
        text = self._magnitude(math.hypot(along, across), self._across if across else ALONG_X)
        if along and across:
            text += f", {self.display.number(math.degrees(math.atan(abs(across / along))))}°"
        if any(force.offset):
            text += f" ({offset_text(force, self.display)})"
        text = force.letter or text
        if along:
            self._slanted(force, along, across, text)
            return
        place, (x, y, half) = force.place, self.body.at(force.place)
        top = max(y + half + _ARROW, self._above(place) + 16)
        ends = [(x, y + half + 0.5), (x, top)]
        tail, tip = ends if across > 0 else ends[::-1]
        symbols.arrow(self.canvas, tail, tip, LOAD, 0.5 if self._is_crowded else 1.5)
        self._note(text, around(x, top), LOAD)
        self._take(place, 3, top + 8)

    def _slanted(self, force: Force, along: float, across: float, text: str) -> None:
        """Draw a force with a part along x: on the axis, or on an arm as long as its offset."""
        place, canvas = force.place, self.canvas
        (x, y, half), side = self.body.at(place), self.body.outer_side(place)
        level = y + half if across else y
        if arm := float(force.offset[0]):
            level = y + math.copysign(min(abs(arm) * self.body.zoom, half + _LONGEST_ARM), arm)
            if not self.body.has_sizes:
                level = y + math.copysign(half + 10, arm)
            canvas.line([(x, y), (x, level)], Pen(INK, 1.8), level=6)
        whole = math.hypot(along, across)
        clear = (self._above(place) + 8 - level) * whole / abs(across) if across else 0.0
        dx, dy = (min(max(_ARROW, clear), 3 * _ARROW) * part / whole for part in (along, across))
        # It stays above the member, or beyond a free end.
        is_held = any(support.point == place.point for support in self.structure.supports)
        is_inside = is_held and not arm
        pulls = dy > 0 if across else not side or (side * dx > 0) != is_inside
        far = (x + dx, level + dy) if pulls else (x - dx, level - dy)
        tail, tip = ((x, level), far) if pulls else (far, (x, level))
        symbols.arrow(canvas, tail, tip, LOAD, 0.5 if self._is_crowded else 1.5)
        if not (across or side):
            symbols.dot(canvas, x, level, LOAD)
        up = -1 if arm < 0 and not across else 1
        positions = around(*far) if across else []
        for height in (level + 3 * up, y + up * max(half + 1, abs(level - y) + 3)):
            positions += around((x + far[0]) / 2, height, up)[:6]
        self._note(text, positions, LOAD)

    def _couple(self, place: Place, value: float, text: str, colour: str) -> None:
        x, y, half = self.body.at(place)
        radius = min(half, 12) + (8 if colour == LOAD else 13)
        symbols.couple(self.canvas, x, y, radius, value, colour)
        lean = self.body.outer_side(place)
        self._note(text, around(x, y + max(radius, half) + 1, lean=lean), colour)
        self._take(place, radius, y + radius + 8)

    def _torque(self, place: Place, value: float, text: str, colour: str) -> None:
        x, y, half = self.body.at(place)
        level, sense = self._above(place) + 15, math.copysign(1, value)
        length, weight, foot = 24, 1.3, y - half
        if self._is_crowded and colour == LOAD:
            length, weight, foot, level = 6, 0.4, y + half, y + self.body.deepest(place.member) + 7
        self.canvas.line([(x, foot), (x, level)], Pen(colour, min(weight, 0.7)), level=7)
        symbols.arrow(self.canvas, (x, level), (x + sense * length, level), colour, weight, heads=2)
        positions = around(x + sense * length / 2, level + 2)[:3]
        positions += [
            (x + sense * (length + 3), level, int(sense), 0),
            (x - sense * 3, level, -int(sense), 0),
        ]
        self._note(text, positions, colour)
        self._take(place, 0, level + 4)

    def _spread(self, loads: Sequence[Spread], freedom: Freedom) -> None:
        largest = max((abs(load.peak[1]) for load in loads), default=0.0)
        for load in loads:
            peak = abs(load.peak[1])
            if not (self.body.shows(load.start) and peak):
                continue
            (left, y, _), (right, _, _) = self.body.at(load.start), self.body.at(load.end)
            member = load.start.member
            near = [] if self._is_crowded else [t for t in self._taken if t[0] == member]
            used = {tier for _, a, b, tier, _ in near if min(b, right) - max(a, left) > 0.5}
            tier = next((tier for tier in range(_MOST_TIERS) if tier not in used), 0)
            base = y + self.body.deepest(member) + 1 + tier * _TIER
            height = float(max(17 * peak / largest, 10))
            heights = [
                (left + (right - left) * share, float(height * value / peak))
                for share, value in load.profile
            ]
            draw_block(self.canvas, base, heights, freedom)
            self._taken.append((member, left, right, tier, base + height))
            self._label_spread(load, freedom, [(x, base + abs(h)) for x, h in heights])

    def _label_spread(self, load: Spread, freedom: Freedom, top: list[tuple[float, float]]) -> None:
        def text(value: float) -> str:
            shown = self.display.show(abs(value), freedom.per_length or kinds.LINE_FORCE)
            if not load.is_weight:
                return shown
            is_hidden = self.view.purpose is Purpose.STATEMENT or maybe(value) is None
            return (
                tr("self-weight")
                if is_hidden or shown == UNKNOWN
                else f"{tr('self-weight')} {shown}"
            )

        (left, level), (right, _) = top[0], top[-1]
        (_, first), (_, last) = load.profile[0], load.profile[-1]
        if len(top) > 2:
            x, level = top[load.profile.index(load.peak)]
            peak = as_written(load.formula)
            if self.view.purpose is not Purpose.STATEMENT:
                peak = tr("{formula}, up to {peak}", formula=peak, peak=text(load.peak[1]))
            lean = 1 if x == left else -1 if x > right - 1 else 0
            positions = around(x, level, lean=lean)
            self._note(peak if load.formula else text(load.peak[1]), positions, LOAD)
        elif first == last:
            places = [left + (right - left) * f for f in (0.5, 0.25, 0.75)]
            self._note(text(first), [(x, level + 2, 0, 1) for x in places], LOAD)
        else:
            for point, value, lean in ((top[0], first, 1), (top[-1], last, -1)):
                if value:
                    self._note(text(value), around(*point, lean=lean), LOAD)
