"""The sizes and places of a member, for its closed forms."""

from collections.abc import Iterator
from functools import partial

from torsioncli.mechanics.actions import BENDING, TORSION
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.geometry import TopicGeometry
from torsioncli.symbolic.probes import Measure
from torsioncli.topics.member.model import MemberModel, as_member

_MOST_NAMED = 12  # segments whose J and I are kept as names


def _inertia(segment: int, solved: SolvedCase) -> float:
    return as_member(solved).model.structure.segments[segment].section.inertia


def _torsion_constant(segment: int, layer: int, solved: SolvedCase) -> float:
    section = as_member(solved).model.structure.segments[segment].section
    return section.layers[layer].shape.torsion_constant


class MemberGeometry(TopicGeometry[MemberModel]):
    def properties(self) -> dict[str, dict[str, Measure]]:
        acts = self.solved.model.structure.has
        letters = {"J": acts(TORSION), "I": acts(BENDING)}
        return {letter: self._properties(letter) for letter in letters if letters[letter]}

    def _properties(self, letter: str) -> dict[str, Measure]:
        found: dict[int, tuple[str, Measure]] = {}
        for index, segment in enumerate(self.solved.model.structure.segments[:_MOST_NAMED]):
            section = segment.section
            if segment.section_end is not None or section.shape.name == "custom":
                continue
            if letter == "I" and self.solved.model.solution.by_segment[segment.name][0].is_bent:
                found.setdefault(id(section.inertia), (segment.name, partial(_inertia, index)))
            for layer, (shape, material) in enumerate(section.layers if letter == "J" else ()):
                label = material.name if len(section.layers) > 1 else segment.name
                if any(label == other for other, _ in found.values()):
                    label += "_" + segment.name
                constant = partial(_torsion_constant, index, layer)
                found.setdefault(id(shape.torsion_constant), (label, constant))
        return dict(found.values())

    def positive_sizes(self) -> Iterator[float]:
        """Yield the length of each element, and the wall and bore of each tube."""
        for element in self.solved.model.solution.elements:
            yield element.length
        for element in self.solved.model.solution.elements_and_rods:
            for shape, _ in () if element.is_rigid else element.segment.section.layers:
                if bore := getattr(shape, "bore", 0.0):
                    yield from (shape.area, bore)

    def places(self) -> list[tuple[int, float]]:
        """The member and the relative x of each point, load, and end of a distributed load."""
        structure = self.solved.model.resolved.structure
        places = [*structure.points.values(), *(load.place for load in structure.loads)]
        places += [end for load in structure.distributed for end in (load.start, load.end)]
        longest = max((float(place.x) for place in places), default=0.0) or 1.0
        return [(place.member, float(place.x) / longest) for place in places]
