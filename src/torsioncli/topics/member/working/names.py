"""What the working calls each element, place, section and load."""

from collections.abc import Hashable
from dataclasses import fields, is_dataclass

from torsioncli.mechanics.element import Element
from torsioncli.mechanics.solution import Solution
from torsioncli.numerics.scalars import Tracked
from torsioncli.sections.section import Section


def _identity(part: Hashable) -> Hashable:
    """Return a key that is equal only where every number in it was made in the same way."""
    if isinstance(part, tuple):
        return tuple(map(_identity, part))
    if is_dataclass(part):
        return type(part).__name__, _identity(
            tuple(getattr(part, field.name) for field in fields(part))
        )
    return (id(part),) if isinstance(part, Tracked) else part


class Names:
    def __init__(self, solution: Solution, *, by_identity: bool) -> None:
        """Name everything. With `by_identity`, sections equal only in numbers stay apart."""
        self._elements, self._members = {}, solution.structure.members
        for name, elements in solution.by_segment.items():
            joint = "." if name[-1:].isdigit() or f"{name}1" in solution.by_segment else ""
            for count, element in enumerate(elements, 1):
                label = name if len(elements) == 1 else f"{name}{joint}{count}"
                self._elements[element.piece] = label
        taken = (*solution.by_point, *solution.by_segment)
        self._load_prefix = "#" if any(name.isdigit() for name in taken) else ""

        groups: dict[Hashable, tuple[Section, list[str]]] = {}
        self._indices: dict[str, str] = {}
        typed = (segment.name for segment in solution.structure.segments)
        for name in dict.fromkeys((*typed, *solution.by_segment)):
            segment = solution.by_segment[name][0].segment
            if segment.is_rigid:
                self._indices[segment.name] = segment.name
                continue
            key: Hashable = segment.section.layers
            if by_identity:
                key = _identity(key)
            if segment.section_end is not None:
                key = segment.name
            users = groups.setdefault(key, (segment.section, []))[1]
            users.append(segment.name)
            self._indices[segment.name] = users[0]
        self.sections = [users for _, users in groups.values()]  # the segments that share each

    def element(self, element: Element) -> str:
        return self._elements[element.piece]

    def member(self, member: int) -> str:
        """Return a member's name, or nothing if the structure has only one."""
        points = self._members[member].points
        return f"{points[0]}–{points[-1]}" if len(self._members) > 1 else ""

    def load(self, number: int) -> str:
        return f"{self._load_prefix}{number}"

    def section(self, element: Element) -> str:
        """Return the name of an element's section, or nothing if the structure has only one."""
        return self._indices[element.segment.name] if len(self.sections) > 1 else ""


def layer_name(section: Section, layer: int) -> str:
    """Return the layer's material, numbered if it is used twice; or nothing, for a lone layer."""
    if len(section.layers) == 1:
        return ""
    names = [material.name for _, material in section.layers]
    return names[layer] if names.count(names[layer]) == 1 else f"{names[layer]}{layer + 1}"
