"""What a solved case uses of its file: materials, sections, queries and actions."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from torsioncli.mechanics.actions import (
    ACTION_OF,
    AXIAL,
    PLANES,
    TORSION,
)
from torsioncli.messages import KeyPath
from torsioncli.problem.keys import MaterialKeys
from torsioncli.problem.statement import Problem
from torsioncli.quantities.keys import Keys
from torsioncli.sections.reader import ShapeKeys
from torsioncli.topics.member.entry_keys import RodKeys, SegmentKeys
from torsioncli.topics.member.model import SolvedMember
from torsioncli.topics.member.queries import buckling

_CALL = re.compile(r"(\w+) ?\(")


class KeysInUse:
    """One solved case, with what the rules on idle keys ask about it."""

    def __init__(self, problem: Problem, solved: SolvedMember, asked: Sequence[str]) -> None:
        self.problem, self.solved, self.asked = problem, solved, asked
        self.keys, self.structure = solved.model.keys, solved.model.structure
        actions = self.structure.actions
        # A problem with no loads has a warning of its own.
        self.absent = {action for action in ACTION_OF.values() if actions and action not in actions}
        self.untwisted, self.unbent = TORSION in self.absent, self.absent.issuperset(PLANES)
        self.only_twisted = actions == [TORSION]
        self.is_buckled_on_supports = False
        if self.keys.checks_buckling or self.queries & buckling.NAMES:
            # It uses the data of bending and the area; and, with no K, the springs and hinges.
            self.unbent = self.only_twisted = False
            self.is_buckled_on_supports = solved.model.buckling.uses_supports
            self.absent -= {AXIAL, *(PLANES if self.is_buckled_on_supports else ())}
        self.bars = self.structure.segments_and_rods

    @cached_property
    def queries(self) -> set[str | None]:
        keys = self.solved.statement.keys
        texts = (*keys.find, *keys.limits, *keys.answers, str(keys.design), *self.asked)
        texts += (*keys.require, *(question.query or "" for question in keys.questions))
        names = (name for text in texts for name in _CALL.findall(text))
        return {self.solved.queries.known(name, self.solved.model) for name in names}

    @cached_property
    def materials(self) -> dict[str, MaterialKeys]:
        """The materials that some segment, rod, bolt or key is made of."""
        used = {layer.material.name for bar in self.bars for layer in bar.section.layers}
        used |= {circle.material or "" for circle in self.keys.bolts}
        used |= {key.material or "" for key in self.keys.keys}
        return {name: entry for name, entry in self.keys.materials.items() if name in used}

    def entries(self) -> Iterator[tuple[KeyPath, SegmentKeys | RodKeys]]:
        """The segments that deform, and the rods."""
        for index, segment in enumerate(self.keys.segments):
            if not segment.rigid:
                yield ("segments", index), segment
        yield from ((("rods", index), rod) for index, rod in enumerate(self.keys.rods))

    def section_of(
        self, path: KeyPath, entry: Keys, key: str = "section"
    ) -> tuple[KeyPath, ShapeKeys | None]:
        """The section of a segment or a rod, and where it is written."""
        typed, named = getattr(entry, key, None), self.keys.sections
        if typed is None and key == "section" and len(named) == 1:
            typed = next(iter(named))
        if isinstance(typed, str):
            return ("sections", typed), named.get(typed)
        return (*path, key), typed

    @cached_property
    def sections(self) -> dict[KeyPath, ShapeKeys]:
        """The sections that some segment or rod has."""
        keys = ("section", "section_end")
        each = (self.section_of(*entry, key) for entry in self.entries() for key in keys)
        return {path: section for path, section in each if section is not None}

    @cached_property
    def section_keys(self) -> set[str]:
        """The keys that any section gives, whether it is used or not."""
        keys = self.keys
        typed = [*keys.sections.values(), *(rod.section for rod in keys.rods)]
        typed += [end for entry in keys.segments for end in (entry.section, entry.section_end)]
        return {
            key for entry in typed if isinstance(entry, ShapeKeys) for key in entry.model_fields_set
        }

    @cached_property
    def bent_members(self) -> set[int]:
        if self.is_buckled_on_supports:
            return set(range(len(self.structure.members)))
        return {index for plane in PLANES for index in self.structure.loaded_members.get(plane, ())}
