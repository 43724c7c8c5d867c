"""One way of making a slip, and the answer that it is tried on."""

from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from torsioncli.grading.marking import Mark
from torsioncli.grading.slips.reanalysis import Effect, Reanalysis
from torsioncli.mechanics.structure import Segment, Structure
from torsioncli.messages import InputError
from torsioncli.numerics.absent import known
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.syntax import Call, Name, walk
from torsioncli.sections.section import Layer, Section
from torsioncli.topics.member.results.regions import split_arguments

USUAL, LESS_USUAL, RARE = range(3)
MOST_PARTS = 8  # segments, supports or gears that are tried one by one

Fix: TypeAlias = Callable[[Display], str]


class Variant(NamedTuple):
    effect: Effect
    mistake: str  # with no numbers, for --hint
    fix: Fix
    rarity: int = USUAL
    may_give_zero: bool = False  # most zeros only mean that the slip does not apply


class Asked:
    """A wrong answer, with what its expression is about."""

    def __init__(self, reanalysis: Reanalysis, mark: Mark) -> None:
        self.reanalysis, self.mark = reanalysis, mark
        self.solved, self.structure = reanalysis.solved, reanalysis.solved.structure
        self.node = self.solved.resolved.values.parse(mark.expression)
        self.queries = [part for part in walk(self.node) if isinstance(part, Call)]
        self.names = {self.solved.query_name(query) for query in self.queries}

    def times(self, factor: float) -> Effect:
        """This answer alone, scaled."""
        return lambda node: [self.mark.truth.value * factor] if node is self.node else []

    def is_about(self, names: Container[str]) -> bool:
        return any(name in names for name in self.names)

    @property
    def is_design_variable(self) -> bool:
        design = self.solved.design
        if design is None:
            return False
        is_bound = isinstance(self.node, Call) and self.names == {"bound"}
        return is_bound or self.node == Name(design.variable)

    def words(self, query: Call) -> list[str]:
        solution = self.solved.solution
        names = {*solution.by_point, *solution.by_segment, *self.solved.resolved.materials}
        return split_arguments(query.arguments, names)

    @cached_property
    def named(self) -> list[str]:
        return [word for query in self.queries for word in self.words(query)]

    @cached_property
    def segments(self) -> list[Segment]:
        """All of them, and first those that the answer is about."""
        solved, near = self.solved, list(self.named)
        peak = governing = None
        with suppress(InputError):
            peak = solved.locate(self.node, by_last_query=True).peak
            governing = solved.governing if self.is_design_variable else None
        if peak is not None:
            near.append(peak.element.segment.name)
        if governing is not None and governing.limit.segment is not None:
            near.append(governing.limit.segment)
        return sorted(
            self.structure.segments,
            key=lambda s: (s.name not in near, (s.start not in near) + (s.end not in near)),
        )

    def layers(self, is_fit: Callable[[Layer], bool]) -> Iterator[tuple[Segment, Layer]]:
        """Those that a slip can be made in, the most relevant first."""
        for segment in self.segments:
            outermost_first = segment.section.layers[::-1]
            for layer in sorted(outermost_first, key=lambda l: l.material.name not in self.named):
                if is_fit(layer):
                    yield segment, layer


Slip: TypeAlias = Callable[[Asked], Iterable[Variant]]


def shown(display: Display, value: float, kind: Kind) -> str:
    """Raises Missing for a value that the data does not give."""
    return display.show(known(value), kind)


def with_sections(
    structure: Structure, change: Callable[[Section], Section], only: Hashable = None
) -> Structure:
    """Every section changed, or those of the segment named `only`."""

    def changed(segment: Segment) -> Segment:
        if only not in (None, segment.name):
            return segment
        end = segment.section_end and change(segment.section_end)
        return segment._replace(section=change(segment.section), section_end=end)

    members = (s._replace(segments=tuple(map(changed, s.segments))) for s in structure.members)
    return replace(structure, members=tuple(members))


def with_layers(
    structure: Structure, change: Callable[[Layer], Layer], only: Hashable = None
) -> Structure:
    return with_sections(structure, lambda at: Section(list(map(change, at.layers))), only)
