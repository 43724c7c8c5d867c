"""The sizes and places of a frame, for its closed forms."""

from collections.abc import Iterator
from functools import partial

from torsioncli.mechanics.actions import TORSION
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.geometry import TopicGeometry
from torsioncli.symbolic.probes import Measure
from torsioncli.topics.frame.model import FrameModel, as_frame

_MOST_NAMED = 12  # segments whose J and I are kept as names


def _property(letter: str, name: str, solved: SolvedCase) -> float:
    section = as_frame(solved).model.frame.members[name].segment.section
    return section.inertia if letter == "I" else section.shape.torsion_constant


class FrameGeometry(TopicGeometry[FrameModel]):
    def properties(self) -> dict[str, dict[str, Measure]]:
        structure = self.solved.model.structure
        letters = {"J": structure.has(TORSION), "I": structure.is_bent}
        return {letter: self._properties(letter) for letter in letters if letters[letter]}

    def _properties(self, letter: str) -> dict[str, Measure]:
        found: dict[int, tuple[str, Measure]] = {}
        for member in self.solved.model.frame.of_kind("segment")[:_MOST_NAMED]:
            section = member.segment.section
            if section.shape.name != "custom" and len(section.layers) == 1:
                measure = partial(_property, letter, member.name)
                found.setdefault(id(measure(self.solved)), (member.name, measure))
        return dict(found.values())

    def positive_sizes(self) -> Iterator[float]:
        """Yield the length of each element, and the wall and bore of each tube."""
        for element in self.solved.model.solution.elements:
            yield element.length
            for shape, _ in () if element.is_rigid else element.layers:
                if bore := getattr(shape, "bore", 0.0):
                    yield from (shape.area, bore)

    def places(self) -> list[tuple[int, float]]:
        """List the ends of each loaded segment and the places of its loads, as shares of it."""
        frame = self.solved.model.resolved.frame
        spots = [(load.place.member, load.place.s) for load in frame.loads if load.place.member]
        spots += [(load.member, s) for load in frame.line_loads for s in (load.start, load.end)]
        numbers = {name: number for number, name in enumerate(frame.members)}
        shares = [(numbers[n], float(s) / float(frame.members[n].length)) for n, s in spots]
        return shares + [(n, end) for n in dict(shares) for end in (0.0, 1.0)]
