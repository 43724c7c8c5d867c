"""One call of a query: its arguments, and the value of a field over what they name."""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

from torsioncli.mechanics.element import Element, segment_names
from torsioncli.mechanics.extremes import Field, Peak, candidates, extreme
from torsioncli.messages import Refusal, listed, suggestion, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.results import question as general
from torsioncli.results.checks import Check
from torsioncli.results.question import QueryContext
from torsioncli.sections.named_parts import names_in
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.resolving.places import unknown_point
from torsioncli.topics.member.results.checks import SectionCheck
from torsioncli.topics.member.results.zones import SIDES, Zone, find_zone, layers_of

LayerChoice = Callable[[Element], list[int]]

VARIANTS = {"xz": "xz", "resultant": "resultant", "resultante": "resultant"}
SPANISH_WALLS = {
    "alma": "web",
    "ala": "flange",
    "patín": "flange",
    "patin": "flange",
    "ala_superior": "top_flange",
    "ala_inferior": "bottom_flange",
}

_SAME_VALUE = 1e-9  # relative, on the two sides of a place


class Reading(NamedTuple):
    """The value of a query in SI, and where it was read, if it is that of a field."""

    value: float
    spot: Peak | None = None
    is_extreme: bool = False  # whether the spot is the peak of something that varies along x
    depth: float | None = None  # the radius or height asked for
    like: Quantity | None = None  # whose kind and unit it has, if not the query's own


def _is_of(check: Check, element: Element) -> bool:
    if isinstance(check, SectionCheck):
        return check.is_in(element)
    return check.covers(element.segment.name)


class Question(general.Question[MemberModel]):
    """A call that may name places, sides, planes and walls. `typed` leaves out a material."""

    def __init__(
        self,
        solved: QueryContext[MemberModel],
        name: str,
        text: str,
        kind: Kind,
        usage: str,
        in_rods: bool = False,
    ) -> None:
        self.solution, self.in_rods = solved.model.solution, in_rods
        self.variant: str | None = None
        self.part: str | None = None  # once `take_part` has found one
        super().__init__(solved, name, text, kind, usage)
        self.words = list(map(self._wall_meant, self.words))
        self.typed = tuple(self.words)

    def _wall_meant(self, word: str) -> str:
        """Read `alma` as the web, and so on, unless the file has something of that name."""
        wall = SPANISH_WALLS.get(word.lower())
        if wall is None or self.is_defined(word):
            return word
        return word if self._is_a_part(word) else wall

    def _is_a_part(self, word: str) -> bool:
        sections = {element.section() for element in self.solution.elements}
        return any({word, word.lower()} & {*names_in(section)} for section in sections)

    @property
    def names_only(self) -> bool:
        """Tell whether no argument may be a height."""
        givens = self.solved.values.givens
        words = (word for word in self.words if word.lower() not in SIDES)
        return all(word in self.names and word not in givens for word in words)

    def take_keywords(self) -> None:
        """Take `xz` or `resultant`, wherever it stands."""
        for index, word in enumerate(self.words):
            if word.lower() in VARIANTS and not self.is_defined(word):
                self.variant = VARIANTS[self.words.pop(index).lower()]
                return

    def take_plane(self) -> None:
        """Take `xy` too, for a query that is otherwise of either plane."""
        planes = [word for word in self.words if word.lower() == "xy" and not self.is_defined(word)]
        if planes and self.variant is None:
            self.words.remove(planes[0])
            self.variant = "xy"

    def checks(self) -> list[Check]:
        checks = self.solved.checks
        if not self.words and self.material is None:
            return checks
        elements = self.zone().elements
        return [
            check
            for check in checks
            if any(_is_of(check, element) for element in elements)
            and self.material in (None, check.material)
        ]

    def misused(self) -> Refusal:
        message = tr("Write this query as {usage}.", usage=self.usage)
        if self.words[1:] and self._is_a_part(self.words[-1]) and "," not in self.usage:
            message += " " + tr("'{name}' is not given for a part or a wall.", name=self.name)
            return Refusal(message, culprit=self.name)
        if len(self.words) > 1:
            message += suggestion(
                self.words[-1], [*self.solved.model.resolved.materials, "left", "right"]
            )
        return Refusal(message, culprit=self.name)

    def take_side(self) -> str | None:
        for word in self.words[1:]:
            if word.lower() in SIDES and word not in self.solution.by_point:
                self.words.pop(self.words.index(word, 1))
                return SIDES[word.lower()]
        return None

    def take_length(self) -> float:
        """The last argument, as a radius or a height."""
        side, values = self.take_side(), self.solved.values
        if not self.words or (self.words[-1] in self.names and self.words[-1] not in values.givens):
            raise self.misused()
        text = self.words.pop()
        self.words += [side] if side else []
        return values.quantity(text).require(kinds.SIZE, text)

    def take_point(self) -> tuple[float, float] | None:
        """The last two arguments as y and z, if they follow a place."""
        side, values = self.take_side(), self.solved.values
        texts = self.words[1:] if len(self.words) == 3 else []
        self.words = [*self.words[: len(self.words) - len(texts)], *([side] if side else [])]
        if not texts:
            return None
        y, z = (values.quantity(text).require(kinds.SIZE, text) for text in texts)
        return y, z

    def zone(self) -> Zone:
        side = self.take_side()
        if len(self.words) > 1 or "" in self.words:
            raise self.misused()
        text = self.words[0] if self.words else None
        zone = find_zone(self.solved.model.resolved, self.solution, text, side)
        if text is None and self.in_rods:
            zone = Zone(self.solution.elements_and_rods)
        elif not self.in_rods and any(element.segment.is_rod for element in zone.elements):
            message = tr(
                "{name} is a rod. Ask for its axial_force, sigma_axial or elongation.", name=text
            )
            raise Refusal(message, culprit=text or "")
        return zone.with_material(self.material)

    def point(self) -> str:
        if len(self.words) != 1:
            raise self.misused()
        text, layout = self.words[0], self.solved.model.resolved.layout
        point = text if text in layout.points else None
        if point is None and text not in self.solution.by_segment:
            point = self.solved.model.resolved.places.locate(text).point
        if point is None:
            raise Refusal(unknown_point(text, layout), culprit=text)
        return point

    def layers(self, element: Element) -> list[int]:
        return layers_of(element, self.material)

    def at_place(self, field: Field, text: str) -> float:
        """Read a movement at the place that one of its words names."""
        zone = find_zone(self.solved.model.resolved, self.solution, text, None)
        if zone.spots is None:
            raise self.misused()
        if text not in self.solution.by_point and len(zone.elements) > 1:
            return self.over(field, zone).value
        return field.value(zone.elements[0], zone.spots[0], 0)

    def over(
        self,
        field: Field,
        zone: Zone | None = None,
        layers: LayerChoice | None = None,
        *,
        takes_larger: bool = False,
    ) -> Reading:
        """The extreme over a zone, or the value at a place, where both sides must agree."""
        zone, layers = zone or self.zone(), layers or self.layers
        if field.by_layer:
            zone = zone.without_rigid()
        peaks, varies = [], len(zone.elements) > 1
        for index, element in enumerate(zone.elements):
            found: list[Peak] = []
            for layer in layers(element) if field.by_layer else self.layers(element)[:1]:
                if zone.spots is None:
                    found += candidates(field, element, layer)
                else:
                    s = zone.spots[index]
                    found.append(Peak(known(field.value(element, s, layer)), element, s, layer))
            peaks.append(extreme(found, field.least))
            varies = varies or any(
                p.value != q.value for p, q in pairwise(found) if p.layer == q.layer
            )
        if not takes_larger:
            if zone.spots is not None:
                self._require_one_value(peaks)
            elif zone.ends is not None:
                self.require_one_line(zone)
        best = extreme(peaks, field.least)
        return Reading(best.value, best, zone.spots is None and varies)

    def require_one_line(self, zone: Zone) -> None:
        if zone.is_doubled:
            raise _side_by_side(segment_names(zone.elements))

    def _require_one_value(self, peaks: list[Peak]) -> None:
        values = [float(peak.value) for peak in peaks]
        if max(values) - min(values) <= _SAME_VALUE * max(map(abs, values)):
            return
        shown = [self.solved.display.show(value, self.kind) for value in values]
        before = [i for i, peak in enumerate(peaks) if peak.s == peak.element.length]
        if len(peaks) == 2 and len(before) == 1 and peaks[1 - before[0]].s == 0:
            raise Refusal(
                tr(
                    "'{name}' jumps at {place}: it is {left} on the left and {right} on the right."
                    " Add 'left' or 'right' after the place.",
                    name=self.name,
                    place=self.words[0],
                    left=shown[before[0]],
                    right=shown[1 - before[0]],
                )
            )
        each = (
            f"{peak.element.segment.name} ({text})" for peak, text in zip(peaks, shown, strict=True)
        )
        raise _side_by_side(each)


def _side_by_side(names: Iterable[str]) -> Refusal:
    either = listed(names, either=True)
    return Refusal(tr("Segments run side by side there. Name one of them: {names}.", names=either))
