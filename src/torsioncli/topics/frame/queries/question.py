"""One call of a query on a frame: the members and places that its arguments name."""

from collections.abc import Sequence
from typing import Any

from torsioncli.mechanics.extremes import Field, Peak
from torsioncli.mechanics.frame.structure import FramePlace
from torsioncli.mechanics.frame.vectors import X
from torsioncli.mechanics.place import Place
from torsioncli.messages import Refusal, listed, tr
from torsioncli.quantities.unit_reader import NAME
from torsioncli.results.question import QueryContext
from torsioncli.topics.frame.keys import splits
from torsioncli.topics.frame.model import FrameModel
from torsioncli.topics.frame.resolving.places import Leg
from torsioncli.topics.frame.resolving.points import unknown_point
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Question
from torsioncli.topics.member.results.zones import Zone, unknown_name

# These are along or about a segment's own axes, which at a joint would hide a sign.
_ALONG_OWN_AXES = ("displacement", "deflection", "deflection_xz", "twist")
_SAME_VALUE = 1e-9  # relative


class FrameQuestion(Question):
    """A call whose place may be followed by the segment meant, as in moment(B, BC)."""

    def __init__(self, solved: QueryContext[FrameModel], query: Query, text: str) -> None:
        self.frame_model = model = solved.model
        self.frame, self.analysis, self.places = model.frame, model.analysis, model.places
        self.member: str | None = None  # the one named after a point
        as_a_member: Any = solved
        usage = f"{query.name}({query.example})"
        super().__init__(as_a_member, query.name, text, query.kind, usage, query.in_rods)

    def take_keywords(self) -> None:
        super().take_keywords()
        if self.name.startswith("pin_") or not self.words or self.words[0] not in self.frame.points:
            return
        givens = self.solved.values.givens
        for word in reversed(self.words[1:]):
            is_pair = word not in givens and word not in self.frame.points
            legs = self.places.named_run(word) if word in self.frame.members or is_pair else None
            if legs:
                there = [leg.member.name for leg in legs if self.words[0] in leg.member.ends]
                self.member = there[0] if len(there) == 1 else word
                self.words.pop(self.words.index(word, 1))
                return

    def zone(self) -> Zone:
        side = self.take_side()
        if len(self.words) > 1 or "" in self.words:
            raise self.misused()
        text = self.words[0] if self.words else None
        zone = self.zone_of(text)
        if side is not None:
            if zone.spots is None:
                raise Refusal(tr("'left' and 'right' go with a place, such as B or 1.5 m."))
            pairs = enumerate(zip(zone.elements, zone.spots, strict=True))
            zone = zone.only([i for i, (e, s) in pairs if s != (0 if side == "left" else e.length)])
            if not zone.elements:
                message = tr(
                    "The structure ends at {place}: nothing lies on that side.", place=text
                )
                raise Refusal(message)
        return zone.with_material(self.material)

    def zone_of(self, text: str | None) -> Zone:
        """Return what a word names, without the bars if the query is not for them."""
        zone = self._named(text)
        bending = zone.where(lambda element: self.frame.members[element.segment.name].bends)
        if self.name in _ALONG_OWN_AXES and text in self.frame.points and self.member is None:
            self._require_along_x(bending if bending.elements else zone, text or "")
        stiff = [
            element.segment.name for element in zone.elements if element.segment.is_inextensible
        ]
        if self.name == "stiffness" and stiff:
            message = tr(
                "{name} is taken as inextensible, so it has no axial stiffness.", name=stiff[0]
            )
            raise Refusal(message, culprit=self.name)
        if self.in_rods or (self.name == "displacement" and not bending.elements):
            return zone
        if not bending.elements:
            message = tr(
                "{name} is a bar, with axial force alone. Ask for its axial_force, sigma_axial or"
                " elongation; or for a joint's displacement_x or displacement_y.",
                name=zone.elements[0].segment.name,
            )
            raise Refusal(message, culprit=self.name)
        return bending

    def _named(self, text: str | None) -> Zone:
        solution, names = self.solution, self.solved.values.names
        if text is None and self.name in ("elongation", "stiffness"):
            line = self.places.line or []
            if len(line) == len(self.frame.members):  # the whole is one straight member
                return self._of_run(line)
        if text is None:
            return Zone(solution.elements_and_rods)
        if text in self.frame.members:
            return Zone(solution.by_segment[text], None, self.frame.members[text].ends)
        if text not in self.frame.points and text not in names:
            if legs := self.places.named_run(text):
                return self._of_run(legs)
            if splits(text, self.frame.points):
                raise self.no_run(*splits(text, self.frame.points)[0])
            if NAME.fullmatch(text):
                raise unknown_name(text, self.names)
        return self._at(self.places.locate(text))

    def _of_run(self, legs: Sequence[Leg]) -> Zone:
        first, last = legs[0], legs[-1]
        ends = first.member.ends[not first.is_forward], last.member.ends[last.is_forward]
        has_sides = not self.in_rods and len({leg.is_forward for leg in legs}) > 1
        if has_sides and first.member.bends:
            raise self.no_run(*ends)
        elements = [e for leg in legs for e in self.solution.by_segment[leg.member.name]]
        return Zone(elements, None, ends)

    def no_run(self, start: str, end: str) -> Refusal:
        message = tr(
            "No straight run goes one way from {start} to {end}, so '{name}' has no axis there."
            " Name a segment or a bar, or use a query in the global axes, such as displacement_y.",
            start=start,
            end=end,
            name=self.name,
        )
        return Refusal(message, culprit=self.name)

    def _at(self, place: FramePlace) -> Zone:
        point, name = place.point, place.member or self.member
        if point is None or point not in self.frame.points:
            ends = self.analysis.members[name or ""].meeting(Place(0, place.s))
        elif name is None:
            ends = self.solution.by_point[point]
        elif name in self.frame.members and point in self.frame.members[name].ends:
            ends = self.analysis.members[name].by_point[point]
        else:
            message = tr(
                "No segment '{name}' ends at {point}. Name one of them: {names}.",
                name=name,
                point=point,
                names=listed([member.name for member in self.frame.meeting[point]], either=True),
            )
            raise Refusal(message, culprit=name)
        return Zone([element for element, _ in ends], [s for _, s in ends])

    def _require_along_x(self, zone: Zone, point: str) -> None:
        members = [self.frame.members[element.segment.name] for element in zone.elements]
        if all(member.axes.x == X for member in members) and (
            members[0].bends or self.name == "displacement"
        ):
            return
        others = (
            "rotation_x, rotation_y" if self.name == "twist" else "displacement_x, displacement_y"
        )
        message = tr(
            "'{name}' is in the axes of a segment. In the global axes, ask for {others} and so on.",
            name=self.name,
            others=", ".join(f"{other}({point})" for other in others.split(", ")),
        )
        if members[0].bends:
            example = f"{self.name}({point}, {members[0].name})"
            message += " " + tr("Or name the segment, as in {example}.", example=example)
        raise Refusal(message, culprit=self.name)

    def movement_at(self, field: Field, member: str, s: float) -> float:
        element, along = self.analysis.members[member].meeting(Place(0, s))[0]
        return field.value(element, along, 0)

    def point(self) -> str:
        if len(self.words) != 1 or self.member is not None:
            raise self.misused()
        if self.words[0] not in self.frame.points:
            raise Refusal(unknown_point(self.words[0], self.frame.points), culprit=self.words[0])
        return self.words[0]

    def _require_one_value(self, peaks: list[Peak]) -> None:
        names = [peak.element.segment.name for peak in peaks]
        if len(set(names)) == 1:
            super()._require_one_value(peaks)
            return
        values = [float(peak.value) for peak in peaks]
        if max(values) - min(values) > _SAME_VALUE * max(map(abs, values)):
            shown = (self.solved.display.show(value, self.kind) for value in values)
            message = tr(
                "'{name}' differs between the members at {place}: {values}. Name one, as in"
                " {example}.",
                name=self.name,
                place=self.words[0],
                values=listed([f"{n} ({text})" for n, text in zip(names, shown, strict=True)]),
                example=f"{self.name}({', '.join((*self.typed, names[0]))})",
            )
            raise Refusal(message, culprit=self.name)
