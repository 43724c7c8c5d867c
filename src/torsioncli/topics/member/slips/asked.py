"""A wrong answer on a member, and the changes that slips make to its sections."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial

from torsioncli.grading.slips import variant
from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.mechanics.actions import BENDING
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import InputError
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.model import MemberModel


class Asked(variant.Asked[MemberModel]):
    @property
    def structure(self) -> Structure:
        return self.solved.model.structure

    @property
    def solution(self) -> Solution:
        return self.solved.model.solution

    @property
    def is_plain_beam(self) -> bool:
        return self.structure.actions == [BENDING] and len(self.structure.members) == 1

    def in_layers(self, change: Callable[[Layer], Layer]) -> Effect:
        """Return the effect of a change to every layer."""
        return self.reanalysis.altered(change, partial(with_layers, change=change))

    @cached_property
    def segments(self) -> list[Segment]:
        """The segments, and first those that the answer is about."""
        solved, near = self.solved, list(self.named)
        where = governing = None
        with suppress(InputError):
            where = solved.locate(self.node, by_last_query=True).where
            governing = solved.governing if self.is_design_variable else None
        if where is not None:
            near.append(where.owner)
        if governing is not None and governing.limit.segment is not None:
            near.append(governing.limit.segment)
        return sorted(
            self.structure.segments,
            key=lambda s: (s.name not in near, (s.start not in near) + (s.end not in near)),
        )

    def layers(self, is_fit: Callable[[Layer], bool]) -> Iterator[tuple[Segment, Layer]]:
        """Yield the layers that a slip can be made in, the most relevant first."""
        for segment in self.segments:
            outermost_first = segment.section.layers[::-1]
            for layer in sorted(outermost_first, key=lambda l: l.material.name not in self.named):
                if is_fit(layer):
                    yield segment, layer


def with_segments(structure: Structure, change: Callable[[Segment], Segment]) -> Structure:
    members = (m._replace(segments=tuple(map(change, m.segments))) for m in structure.members)
    return replace(structure, members=tuple(members))


def with_sections(
    structure: Structure, change: Callable[[Section], Section], only: Hashable = None
) -> Structure:
    """Change every section, or those of the segment named `only`."""

    def changed(segment: Segment) -> Segment:
        if only not in (None, segment.name):
            return segment
        end = segment.section_end and change(segment.section_end)
        return segment._replace(section=change(segment.section), section_end=end)

    return with_segments(structure, changed)


def with_layers(
    structure: Structure, change: Callable[[Layer], Layer], only: Hashable = None
) -> Structure:
    return with_sections(
        structure, lambda section: Section(list(map(change, section.layers))), only
    )
