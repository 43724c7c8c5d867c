"""Segments, and the members that they make."""

from typing import NamedTuple

from torsioncli.mechanics.machine_parts.fittings import Spring
from torsioncli.mechanics.place import Place as Place
from torsioncli.sections.section import Section


class Segment(NamedTuple):
    name: str
    start: str
    end: str
    length: float
    section: Section
    section_end: Section | None = None
    is_rigid: bool = False
    temperature_change: float | None = None
    misfit: float | None = None  # the length by which it was made too long
    is_rod: bool = False  # it hangs beside the members, and carries axial force alone
    is_in_frame: bool = False  # it has its own axes, and a place on it goes by its name
    is_inextensible: bool = False  # axial force does not stretch it, as hand methods assume

    def section_at(self, distance: float) -> Section:
        if self.section_end is None:
            return self.section
        return self.section.toward(self.section_end, distance / self.length)

    @property
    def sections(self) -> list[Section]:
        """The section at its start and, if it tapers, at its end."""
        return [self.section, self.section_end] if self.section_end else [self.section]

    @property
    def has_cross_section(self) -> bool:
        """Tell whether it has normal stresses, which a rigid segment and a spring have not."""
        return not (self.is_rigid or self.spring)

    @property
    def spring(self) -> Spring | None:
        """The section, if it is a helical spring."""
        return self.section if isinstance(self.section, Spring) else None

    @property
    def has_initial_strain(self) -> bool:
        return self.temperature_change is not None or self.misfit is not None

    @property
    def couples_planes(self) -> bool:
        """Tell whether a moment in one plane also curves it in the other."""
        return not self.is_rigid and any(section.couples_planes for section in self.sections)


class Member(NamedTuple):
    """Segments that share points. Points and segments are in order along x."""

    points: tuple[str, ...]
    segments: tuple[Segment, ...]
    tolerance: float  # places closer than this are one place

    @property
    def ends(self) -> tuple[str, str]:
        return self.points[0], self.points[-1]
