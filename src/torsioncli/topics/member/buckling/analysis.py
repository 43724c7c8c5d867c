"""The struts of a solved member: which lengths may buckle, in which planes, and at what load."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain

from torsioncli.columns.keys import Plane
from torsioncli.columns.settings import PINNED_ENDS, PLANES, EffectiveLength, Settings
from torsioncli.columns.strut import (
    Strut,
    buckling_checks,
    by_name,
    critical_load,
    governing,
    has_second_plane,
)
from torsioncli.mechanics.actions import ALONG_X, AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.solution import Solution
from torsioncli.messages import Refusal, listed, marked, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.results.checks import Check
from torsioncli.topics.member.buckling.line import Line, compression_in, sections_in
from torsioncli.topics.member.buckling.reading import MemberSettings
from torsioncli.topics.member.resolving.layout import Layout

_NO_I_XZ = marked("buckling of {names} in the xz plane, for lack of I_xz")
_FREE_IN_XZ = marked("buckling of {names} in the xz plane, where the supports do not hold it")
_HELD_IN_XY = marked("buckling of {names} in the xy plane, which is taken to be held")
_HELD_IN_XZ = marked("buckling of {names} in the xz plane, which is taken to be held")
_LEFT_OUT = marked("buckling of {names}")
_SWAY = {
    "xy": marked("sway of {names} along x"),
    "xz": marked("sway of {names} along z"),
}


class Buckling:
    """The struts of every member and rod. Those of a member are found when first needed."""

    def __init__(self, solution: Solution, layout: Layout, settings: MemberSettings) -> None:
        self.solution, self.layout, self.settings = solution, layout, settings
        self.lines: dict[tuple[int, Plane], Line] = {}
        self.left_out: dict[str, dict[str, None]] = {}  # the compressed parts, by the reason
        self._of_member: dict[int, list[Strut]] = {}
        self._by_member: list[list[Element]] = [[] for _ in solution.structure.members]
        for element in solution.elements:
            self._by_member[element.start.member].append(element)

    @cached_property
    def compressed(self) -> list[Strut]:
        """Every strut that carries compression."""
        struts: list[Strut] = []
        for index, elements in enumerate(self._by_member):
            struts += self.of_member(index) if compression_in(elements) else ()
        struts += (*self.of_rods, *self._swaying())
        return [strut for strut in struts if strut.compression]

    @cached_property
    def listed(self) -> list[Strut]:
        """The struts that the outputs give unasked: with no compression, those of the members."""
        if self.compressed or self.solution.structure.has(AXIAL):
            return self.compressed
        try:
            return [*self.of_members(), *self.of_rods]
        except Refusal:
            if self.solution.structure.actions:
                return []
            raise

    @property
    def uses_supports(self) -> bool:
        """Tell whether any segment has no effective length."""
        settings = (self.settings.of(segment.name) for segment in self.solution.structure.segments)
        return any(
            each.effective_length(plane) is None for each in settings for plane in each.planes
        )

    def of(self, solution: Solution) -> "Buckling":
        """Return the struts of the same member under other loads."""
        return Buckling(solution, self.layout, self.settings)

    def require_solvable(self) -> None:
        """Refuse now what the supports or the method cannot give."""
        for strut in self.listed:
            with suppress(Missing):
                known(strut.resistance)

    def of_members(self) -> list[Strut]:
        return [strut for index in range(len(self._by_member)) for strut in self.of_member(index)]

    def planes_of(self, strut: Strut) -> list[Strut]:
        """List a strut in each of its planes."""
        swaying = self.compressed if strut.is_sway else ()
        found = chain(*self._of_member.values(), self.of_rods, swaying)
        return next(group for group in by_name(dict.fromkeys(found)) if strut in group)

    @cached_property
    def has_one_strut(self) -> bool:
        """Whether all that may buckle is one length, in one plane or in two."""
        is_plain = len(self._by_member) == 1 and not self.solution.support_rods
        return is_plain and len(by_name(self.of_member(0))) == 1

    def checks(self) -> list[Check]:
        return buckling_checks(self.compressed)

    def factor(self) -> float | None:
        """Return the least Pcr/P, or None if nothing can buckle. Raises Missing."""
        if not self.compressed:
            return None
        strut = governing(self.compressed, critical_load)
        return strut.critical_load / strut.compression

    def not_checked(self) -> list[str]:
        """Name each plane and kind of buckling that the checks leave out."""
        kinds = [tr("local and torsional buckling")] if self.compressed else []
        if self.solution.structure.is_bent:
            bent = (element for element in self.solution.elements if element.is_bent)
            bent = (element for element in bent if not element.segment.is_rigid)
            if elements := list(bent):
                kinds.append(tr("lateral-torsional buckling"))
            if compression_in(elements):
                kinds.append(tr("the bending that the compression adds"))
        return self.parts_left_out() + kinds

    def parts_left_out(self) -> list[str]:
        """Name each compressed part that has no strut in some plane, with the reason."""
        return [tr(text, names=listed(names)) for text, names in self.left_out.items()]

    def _leave_out(self, reason: str, name: str, elements: list[Element]) -> None:
        if compression_in(elements):
            self.left_out.setdefault(reason, {})[name] = None

    def _planes(self, name: str, elements: list[Element], along: list[Element]) -> list[Plane]:
        """List the planes in which a part is checked, which needs I_xz all `along`."""
        settings = self.settings.of(name)
        if name in self.settings.exempt or elements[0].segment.spring:
            self._leave_out(_LEFT_OUT, name, elements)
            return []
        if settings.plane is not None:
            self._leave_out(_HELD_IN_XZ if settings.plane == "xy" else _HELD_IN_XY, name, elements)
        elif not all(map(has_second_plane, sections_in(along))):
            self._leave_out(_NO_I_XZ, name, elements)
            return ["xy"]
        return list(settings.planes)

    def _strut(self, name: str, plane: Plane, along: list[Element], length: float) -> Strut:
        settings, path = self.settings.of(name), self.settings.path_of(name)
        sections, compression = sections_in(along), compression_in(along)
        return Strut(name, (name,), plane, settings, sections, length, compression, path=path)

    @cached_property
    def of_rods(self) -> list[Strut]:
        struts = []
        for rod in self.solution.support_rods:
            for plane in self._planes(rod.segment.name, [rod], [rod]):
                strut = self._strut(rod.segment.name, plane, [rod], rod.length)
                rule = strut.settings.effective_length(plane) or PINNED_ENDS
                struts.append(replace(strut, rule=rule))
        return struts

    def of_member(self, index: int) -> list[Strut]:
        if index not in self._of_member:
            # Segments that share one effective length and one method are one strut.
            joined: dict[object, Strut] = {}
            for strut in self._of_segments(index):
                key = strut.name, strut.plane, strut.settings
                parts = joined[key].parts if key in joined else ()
                joined[key] = replace(strut, parts=parts + strut.parts)
            self._of_member[index] = list(joined.values())
        return self._of_member[index]

    def _of_segments(self, index: int) -> Iterator[Strut]:
        member, points = self.solution.structure.members[index], self.solution.structure.points
        first, last = member.points[0], member.points[-1]
        whole = self._by_member[index]
        is_single = len(member.segments) == 1
        length = member.segments[0].length if is_single else points[last].x - points[first].x
        is_parallel = index in self.layout.side_by_side
        of_whole: dict[tuple[Plane, Settings], Strut] = {}
        for segment in member.segments:
            name, elements = segment.name, self.solution.by_segment[segment.name]
            settings, along = self.settings.of(name), whole
            if is_parallel:
                along = [at for at in whole if at.segment is segment or not _abreast(at, elements)]
            in_xz = settings.effective_length("xz")
            reach = elements if in_xz and not in_xz.is_of_file else along
            for plane in self._planes(name, elements, reach):
                rule, is_from_supports = settings.effective_length(plane), False
                if rule is None:
                    rule, is_from_supports = self._line(index, plane, name).euler_case, True
                if rule is None:
                    yield from self._by_eigenvalue(index, plane, name, length)
                elif segment.is_rigid:
                    if not (rule.is_of_file and sections_in(along)):
                        self._leave_out(_LEFT_OUT, name, elements)
                elif not (rule.is_of_file or is_from_supports):
                    yield replace(self._strut(name, plane, elements, segment.length), rule=rule)
                else:
                    if is_parallel or (plane, settings) not in of_whole:
                        of_whole[plane, settings] = self._strut(name, plane, along, length)
                    yield replace(
                        of_whole[plane, settings],
                        name=name if is_single or is_parallel else first + last,
                        parts=(name,),
                        rule=rule,
                        is_from_supports=is_from_supports,
                    )

    def _line(self, index: int, plane: Plane, name: str) -> Line:
        if (index, plane) not in self.lines:
            segments = self.solution.structure.members[index].segments
            if index in self.layout.side_by_side or any(segment.spring for segment in segments):
                message = tr(
                    "Buckling cannot be found from the supports where segments run side by side or"
                    " are springs. Give 'ends', 'K' or 'length' under 'buckling'."
                )
                raise Refusal(message, self.settings.path_of(name))
            self.lines[index, plane] = Line(self.solution, index, plane, self.settings.of(name))
        return self.lines[index, plane]

    def _by_eigenvalue(self, index: int, plane: Plane, name: str, length: float) -> Iterator[Strut]:
        from torsioncli.topics.member.buckling.eigenvalue import NotConverged, NotHeld

        line, elements = self._line(index, plane, name), self.solution.by_segment[name]
        strut = self._strut(name, plane, elements, length)
        try:
            mode = line.mode
        except NotHeld:
            if plane == "xz" and strut.settings.plane is None:
                self._leave_out(_FREE_IN_XZ, name, elements)
                return
            message = tr(
                "The supports do not hold {name} in the {plane} plane, so any thrust would topple"
                " it. Add a support, or give 'ends', 'K' or 'length' under 'buckling'.",
                name=name,
                plane=plane,
            )
            raise Refusal(message, strut.path) from None
        except NotConverged:
            message = tr(
                "The critical load of this member cannot be found to six digits from its supports."
                " Give 'ends', 'K' or 'length' under 'buckling'."
            )
            raise Refusal(message, strut.path) from None
        if mode and (strut.compression or not line.is_compressed):
            load = mode.factor * (strut.compression or 1.0)
            yield replace(strut, eigenvalue_load=load, is_from_supports=True)

    def _swaying(self) -> Iterator[Strut]:
        """Yield the most compressed rod of each member, at the load that makes it sway."""
        structure = self.solution.structure
        posts: dict[int, list[Element]] = {}
        for rod, element in zip(structure.support_rods, self.solution.support_rods, strict=True):
            if compression_in([element]) and rod.segment.name not in self.settings.exempt:
                posts.setdefault(structure.points[rod.point].member, []).append(element)
        for index, elements in posts.items():
            post = min(elements, key=lambda element: element.force(ALONG_X, 0.0))
            for plane in PLANES:
                yield from self._sway(index, plane, post, elements)

    def _sway(self, index: int, plane: Plane, post: Element, posts: list[Element]) -> list[Strut]:
        from torsioncli.topics.member.buckling.eigenvalue import NotConverged, NotHeld

        strut = self._strut(post.segment.name, plane, [post], post.length)
        if plane not in strut.settings.planes:
            return []
        line = Line(self.solution, index, plane, strut.settings)
        if plane == "xz" and line.is_compressed and (index, plane) in self.lines:
            return []  # the member's own eigenvalue includes it
        rule: EffectiveLength | None = strut.settings.effective_length(plane)
        if rule is not None and len(posts) == 1:
            return []  # its effective length says how its top is held
        try:
            if plane == "xy" or all(map(has_second_plane, sections_in(line.elements))):
                factor = line.sway_factor()
                load = None if factor is None else factor * strut.compression
                return [] if load is None else [replace(strut, eigenvalue_load=load, is_sway=True)]
        except (NotHeld, NotConverged):
            pass
        for element in posts:
            self._leave_out(_SWAY[plane], element.segment.name, [element])
        return []


def _abreast(element: Element, others: list[Element]) -> bool:
    """Tell whether a stretch runs beside a segment, which is given by its stretches."""
    middle = element.start.x + element.length / 2
    return others[0].start.x < middle < others[-1].end.x
