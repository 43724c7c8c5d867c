"""What the working calls each stretch, place, section and load."""

import re
from collections.abc import Hashable

from torsioncli.mechanics.section import Section
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.stretch import Stretch
from torsioncli.output.working.expression import Expr, Symbol, Words


def given_symbol(name: str) -> Expr:
    if parts := re.fullmatch(r"([A-Za-z])(?:_(\w+)|([0-9]+))?", name):
        return Symbol(parts[1], parts[2] or parts[3] or "")
    return Words(name, is_name=True)


def joined(*indices: str) -> str:
    return ",".join(filter(None, indices))


class Names:
    def __init__(self, solution: Solution, *, by_identity: bool) -> None:
        """With `by_identity`, sections that are equal only by their numbers stay apart."""
        self._stretches = {}
        for name, stretches in solution.by_segment.items():
            joint = "." if name[-1:].isdigit() or f"{name}1" in solution.by_segment else ""
            for count, stretch in enumerate(stretches, 1):
                own = name if len(stretches) == 1 else f"{name}{joint}{count}"
                self._stretches[stretch.piece] = own
        taken = (*solution.by_point, *solution.by_segment)
        self._load_prefix = "#" if any(name.isdigit() for name in taken) else ""

        groups: dict[Hashable, tuple[Section, list[str]]] = {}
        self._indices: dict[str, str] = {}
        for segment in solution.structure.segments:
            key: Hashable = segment.section if by_identity else segment.section.layers
            if segment.section_end is not None:
                key = segment.name
            users = groups.setdefault(key, (segment.section, []))[1]
            users.append(segment.name)
            self._indices[segment.name] = users[0]
        self.sections = [users for _, users in groups.values()]  # the segments that share each

    def stretch(self, stretch: Stretch) -> str:
        return self._stretches[stretch.piece]

    def load(self, number: int) -> str:
        return f"{self._load_prefix}{number}"

    def section(self, stretch: Stretch) -> str:
        """Nothing, if the structure has only one."""
        return self._indices[stretch.segment.name] if len(self.sections) > 1 else ""


def layer_name(section: Section, layer: int) -> str:
    """Its material, numbered if that is used twice; nothing, if it is the only layer."""
    if len(section.layers) == 1:
        return ""
    names = [material.name for _, material in section.layers]
    return names[layer] if names.count(names[layer]) == 1 else f"{names[layer]}{layer + 1}"
