"""The segments, bars and rods of a frame, with their names, sections and axes."""

from collections import Counter
from collections.abc import Mapping

from torsioncli.mechanics.frame.structure import FrameMember
from torsioncli.mechanics.frame.vectors import Axes, Vector, between, norm, unit
from torsioncli.mechanics.segments import Segment
from torsioncli.messages import KeyPath, tr
from torsioncli.numerics.absent import MissingDatum, maybe
from torsioncli.problem.materials import Materials
from torsioncli.problem.values import Values
from torsioncli.quantities import kinds
from torsioncli.sections.section import Section
from torsioncli.sections.shapes import Custom
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.frame.keys import FrameKeys, FrameSegmentKeys
from torsioncli.topics.frame.resolving.points import Step, unknown_point
from torsioncli.topics.member.entry_keys import rod_names
from torsioncli.topics.member.resolving.layout import name_is_taken, with_initial_strain
from torsioncli.topics.member.resolving.sections import Sections
from torsioncli.topics.member.resolving.springs import as_spring


class FrameSections(Sections):
    """A lone section is the default, but not for bars if only segments name it, nor the reverse."""

    def __init__(self, keys: FrameKeys, values: Values, materials: Materials) -> None:
        super().__init__(keys, values, materials)
        self.bars = [bar for bar in keys.bars if not bar.rigid]
        self._bar_default = lone = self._default
        by_bars, by_segments = (
            lone is not None and any(entry.section == lone for entry in entries)
            for entries in (self.bars, keys.segments)
        )
        if by_bars != by_segments:
            self._default, self._bar_default = (None, lone) if by_bars else (lone, None)
        if any((bar.section or self._bar_default) == lone for bar in self.bars):
            self._rod_default = None
        self._bars_are_alike = all(bar.section is None for bar in self.bars)

    def of_bar(self, bar: FrameSegmentKeys, name: str, path: KeyPath) -> Section:
        if bar.rigid:
            return self._rigid(bar, name, path)
        material, typed = self._material(bar.material, name, path), bar.section or self._bar_default
        if typed is not None:
            return self._section(typed, material, name, (*path, "section"))
        datum = MissingDatum("section", "bar", name, path)
        blank = Custom.left_out(self.values, datum, "bars" if self._bars_are_alike else path)
        return Section([Layer(blank, material)])


class MemberReader:
    """The reader of `members`. `paths` has where each was typed."""

    def __init__(
        self, keys: FrameKeys, values: Values, sections: FrameSections, points: Mapping[str, Vector]
    ) -> None:
        self.keys, self.values, self.sections, self.points = keys, values, sections, points
        self.members: dict[str, FrameMember] = {}
        self.paths: dict[str, KeyPath] = {}
        self.is_flat = not any(z for _, _, z in points.values())
        for name in keys.materials.keys() & points.keys():
            values.refuse(name_is_taken(name), ("materials", name), name)

    def read(self, steps: Mapping[int, Step]) -> None:
        entries, ends = self.keys.entries, self.keys.ends()
        twins = Counter(pair for (_, e), pair in zip(entries, ends, strict=True) if not e.name)
        seen = Counter[tuple[str, str]]()
        for index, ((path, entry), (start, end)) in enumerate(zip(entries, ends, strict=True)):
            name = entry.name or start + end
            if not entry.name and twins[start, end] > 1:
                seen[start, end] += 1
                name += f"_{seen[start, end]}"
            elif not entry.name and self._is_taken(name) and name.isdigit():
                name = f"{start}-{end}"  # from 1 to 2, beside a point 12
            chord = between(self.points[start], self.points[end])
            length, direction = steps.get(index) or (norm(chord), unit(chord))
            axes = Axes.along(direction, is_flat=self.is_flat)
            segment = self._segment(entry, name, (start, end), length, path)
            self._add(FrameMember(segment, axes, "bar" if path[0] == "bars" else "segment"), path)
        self._read_rods()

    def _is_taken(self, name: str) -> bool:
        return name in self.members or name in self.points or name in self.keys.materials

    def _add(self, member: FrameMember, path: KeyPath) -> None:
        if self._is_taken(member.name):
            self.values.refuse(name_is_taken(member.name), (*path, "name"), member.name)
        self.members[member.name], self.paths[member.name] = member, path

    def _segment(
        self,
        entry: FrameSegmentKeys,
        name: str,
        ends: tuple[str, str],
        length: float,
        path: KeyPath,
    ) -> Segment:
        is_bar = path[0] == "bars"
        section = (
            self.sections.of_bar(entry, name, path)
            if is_bar
            else self.sections.of_segment(entry, name, path)[0]
        )
        if section.shape.name == "helix" and not is_bar:
            message = tr("A helical spring does not bend in a frame. List it under 'bars'.")
            self.values.refuse(message, path)
        segment = Segment(name, *ends, length, section, is_rigid=entry.rigid, is_in_frame=True)
        return with_initial_strain(as_spring(segment), entry, self.keys, self.values, path)

    def _read_rods(self) -> None:
        keys, values = self.keys, self.values
        for index, (entry, name) in enumerate(zip(keys.rods, rod_names(keys.rods), strict=True)):
            path = ("rods", index)
            if entry.at is None:
                values.lacks("at", "B", path)
                continue
            if entry.at not in self.points:
                values.refuse(unknown_point(entry.at, self.points), (*path, "at"), entry.at)
                continue
            if entry.at in keys.supports:
                message = tr(
                    "The reaction at {point} is that of its support and its rods together.",
                    point=entry.at,
                )
                values.warn(message, (*path, "at"), entry.at)
            if entry.length is None:
                length = values.absent(MissingDatum("length", "rod", name, path), 1.0, path)
            else:
                length = values.positive(entry.length, kinds.LENGTH, (*path, "length"))
            section = self.sections.of_rod(entry, name, path)
            segment = as_spring(Segment(name, f"{name}′", entry.at, length, section, is_rod=True))
            axes = Axes.along((0, -1 if entry.side == "above" else 1, 0), is_flat=True)
            segment = with_initial_strain(segment, entry, keys, values, path)
            self._add(FrameMember(segment, axes, "rod"), path)


def with_stretching(member: FrameMember, typed: bool | None, *, has_area: bool) -> FrameMember:
    """Let a segment stretch as `axial_deformation` says; by default, if its area is known."""
    stretches = has_area if typed is None else typed
    is_inextensible = member.bends and not (stretches or member.segment.is_rigid)
    segment = member.segment._replace(is_inextensible=is_inextensible)
    return member._replace(segment=segment, has_area=has_area)


def has_known_area(section: Section) -> bool:
    return maybe(section.area) is not None or maybe(section.axial_rigidity) is not None
