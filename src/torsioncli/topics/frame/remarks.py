"""The notes and warnings on a truss or a frame."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.frame.structure import FrameMember
from torsioncli.mechanics.frame.vectors import between, norm, plain
from torsioncli.messages import Fault, InputError, KeyPath, listed, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import size
from torsioncli.quantities.syntax import Call, walk
from torsioncli.results.labels import capitalised
from torsioncli.results.remarks import Remarks
from torsioncli.topics.frame.idle_keys import idle_in
from torsioncli.topics.frame.model import FrameModel
from torsioncli.topics.frame.queries import QUERIES, question_of
from torsioncli.topics.frame.queries.global_axes import reaction_at
from torsioncli.topics.frame.resolving.points import coordinates
from torsioncli.topics.member.remarks.notes import notes_on
from torsioncli.topics.member.remarks.warnings import LARGEST_SLOPE, LARGEST_STRAIN, both_shears

_TELL_TOP_FROM_BOTTOM = ("sigma_top", "sigma_bottom", "sigma", "strain", "sagging", "hogging")
_MOST_MAGNIFIED = 50  # an axial force over all the loads: two bars within 1 % of a line
_JOINED = re.compile("[0-9],[0-9]")
_ON_A_MEMBER = 1e-4  # of its length


class FrameRemarks(Remarks[FrameModel]):
    def opening(self) -> list[str]:
        model = self.solved.model
        frame, degree = model.frame, model.analysis.degree
        if frame.is_truss:
            kind = tr("plane truss") if frame.is_plane else tr("space truss")
        else:
            kind = tr("plane frame") if frame.is_plane else tr("space frame")
        count = (
            tr("statically indeterminate to degree {degree}", degree=degree)
            if degree
            else tr("statically determinate")
        )
        return [f"{capitalised(kind)}: {count}."]

    def notes(self) -> list[str]:
        as_a_member: Any = self.solved
        notes = [*self._on_axial_deformation(), *self._on_alike_members(), *notes_on(as_a_member)]
        model = self.solved.model
        weightless = [m.name for m in model.frame.of_kind("bar") if not m.segment.has_cross_section]
        if model.keys.self_weight and weightless:
            note = tr(
                "The weight of {names} is not modelled. Enter it under 'forces'.",
                names=listed(weightless),
            )
            notes.append(note)
        return notes

    def _on_axial_deformation(self) -> Iterator[str]:
        frame, left_open = self.solved.model.frame, self.solved.model.analysis.left_open
        segments = [m.segment for m in frame.of_kind("segment") if not m.segment.is_rigid]
        stiff = [segment.name for segment in segments if segment.is_inextensible]
        if segments and not stiff:
            yield tr("The segments stretch: their axial deformation is counted.")
        elif stiff and len(stiff) == len(segments):
            yield tr("The segments are taken as inextensible: their axial deformation is left out.")
        elif stiff:
            yield tr(
                "With no area, {names} are taken as inextensible. The other segments stretch.",
                names=listed(stiff),
            )
        if left_open and not any(map(self.solved.model.analysis.state.value, left_open)):
            yield tr("A force that statics leaves open, and that nothing causes, is taken as 0.")

    def _on_alike_members(self) -> Iterator[str]:
        model = self.solved.model
        elastic = [m for m in model.frame.members.values() if not m.segment.is_rigid]
        is_shared = model.analysis.degree > len(model.analysis.left_open) and len(elastic) > 1
        if is_shared and all(member.segment.section.shape.is_absent for member in elastic):
            yield tr("No section is given, so the members are taken to be alike.")

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        model = self.solved.model
        frame, found = model.frame, list[Fault]()
        strained = any(member.segment.has_initial_strain for member in frame.members.values())
        if not (frame.loads or frame.line_loads or strained or any(h.imposed for h in frame.holds)):
            found.append(
                Fault(tr("The problem has no loads: no 'torques', 'forces' or 'moments'."))
            )
        if not strained and not any(hold.imposed for hold in frame.holds):
            found += self._on_large_forces()
        as_a_member: Any = self.solved
        found += both_shears(as_a_member, model.resolved.paths)
        found += self._on_free_movements()
        found += self._on_large_movements()
        found += self._on_queries([*model.keys.limits, *answered])
        upside_down = [m for m in frame.of_kind("segment") if _is_upside_down(m) and _has_a_top(m)]
        if upside_down:
            message = _top_is_below([member.name for member in upside_down])
            found.append(Fault(message, model.resolved.paths[upside_down[0].name]))
        return found

    def misreadings(self) -> list[Fault]:
        return [*self._on_commas(), *self._on_points_passed(), *self._on_twins()]

    def _on_commas(self) -> Iterator[Fault]:
        """Warn where a decimal comma may have made two coordinates of three, or three of two."""
        problem, points = self.solved.statement.problem, self.solved.model.keys.points
        by_count = {len(coordinates(texts)): name for name, texts in reversed(points.items())}
        if by_count.keys() >= {2, 3} and problem and _JOINED.search(problem.document.text):
            message = tr(
                "{one} was read with two coordinates, and {other} with three. If a comma was"
                " misread, leave a space after each one that separates them, as in [0, 2,5].",
                one=by_count[2],
                other=by_count[3],
            )
            yield Fault(message, ("points", by_count[3]))

    def _on_free_movements(self) -> Iterator[Fault]:
        """Warn of what nothing holds, but for the turning of a hinge's own pin."""
        frame, datums = self.solved.model.frame, self.solved.model.analysis.datums
        free = [d for d in datums if not d.is_rotation or frame.joined_rigidly(d.point)]
        if free:
            message = tr(
                "The supports let the structure move as a rigid whole, or a part of it spin. Its"
                " loads balance, so it is solved, with these movements taken as 0: {movements}.",
                movements=listed(
                    f"{d.movement if d.is_rotation else 'displacement_' + d.movement}({d.point})"
                    for d in free
                ),
            )
            yield Fault(message, ("supports",) if frame.supports else ())

    def _on_large_forces(self) -> Iterator[Fault]:
        """Warn where rounded coordinates may be all that keeps points out of line."""
        model = self.solved.model
        frame, state = model.frame, model.analysis.state
        shortest = min(float(member.length) for member in frame.members.values())
        loads = sum(
            norm(plain(vector)) / (shortest if is_couple else 1)
            for _, is_couple, vector in state.loading.on_joints()
        )
        name = max(frame.members, key=lambda name: size(state.bar_force(name)))
        if loads and (ratio := size(state.bar_force(name)) / loads) > _MOST_MAGNIFIED:
            message = tr(
                "The axial force in {name} is {ratio} times all the loads together, as where points"
                " are almost in line. If they should be in line, the results come only from the"
                " rounding of their coordinates, and are not valid.",
                name=name,
                ratio=self.solved.display.number(ratio, 3),
            )
            yield Fault(message, model.resolved.paths[name])

    def _on_large_movements(self) -> Iterator[Fault]:
        model, number = self.solved.model, self.solved.display.number
        slopes, strains, moved = {}, {}, model.analysis.movements
        for name, member in model.frame.members.items():
            if member.kind == "rod" or member.segment.spring:
                continue
            elements, (start, end) = model.solution.by_segment[name], member.ends
            chord = between(*(_known(moved[point][0]) for point in member.ends))
            turns = [norm(_known(moved[point][1])) for point in (start, end) if member.bends]
            slopes[name] = max(norm(chord) / float(member.length), *turns, 0.0)
            strains[name] = abs(maybe(elements[0].strain(AXIAL, 0.0)) or 0.0)
        for sizes, most, shown_as, message in (
            (strains, LARGEST_STRAIN, 100, _STRAINED),
            (slopes, LARGEST_SLOPE, 1, _STEEP),
        ):
            if sizes and sizes[name := max(sizes, key=sizes.__getitem__)] > most:
                shown = number(shown_as * sizes[name], 3)
                text = tr(message, name=name, strain=shown, slope=shown)
                yield Fault(text, model.resolved.paths[name])

    def _on_queries(self, expressions: Iterable[str]) -> list[Fault]:
        solved, messages = self.solved, list[str]()
        nodes = (node for text in expressions for node in walk(solved.values.parse(text)))
        for call in (n for n in nodes if isinstance(n, Call) and solved.queries.known(n.name)):
            try:
                messages += self._on_query(call)
            except InputError:
                continue  # it is reported where it is answered
        return [Fault(message) for message in dict.fromkeys(messages)]

    def _on_query(self, call: Call) -> Iterator[str]:
        question, frame = question_of(self.solved, call), self.solved.model.frame
        is_vague = question.name == "reaction_force" and call.name.lower().startswith("reacci")
        if question.name == "reaction_force_resultant" or (is_vague and "_" not in call.name):
            if reaction_at(question)[0][0]:
                yield tr(
                    "{asked} leaves out the reaction along x. The whole force is"
                    " reaction_resultant({point}).",
                    asked=f"{call.name}({call.arguments})",
                    point=question.point(),
                )
        elif question.name in _TELL_TOP_FROM_BOTTOM or QUERIES[question.name].depth == "height":
            elements = question.zone_of(next(iter(question.words), None)).elements
            members = (frame.members[element.segment.name] for element in elements)
            names = [m.name for m in members if _is_upside_down(m) and not _has_a_top(m)]
            if names:
                yield _top_is_below(list(dict.fromkeys(names)))

    def _on_points_passed(self) -> Iterator[Fault]:
        """Warn of a joint that lies on a member which is not joined to it."""
        model = self.solved.model
        spots = {name: plain(position) for name, position in model.frame.points.items()}
        order = sorted(spots, key=spots.__getitem__)
        xs = [spots[name][0] for name in order]
        for name, member in model.frame.members.items():
            if member.kind == "rod":
                continue
            (start, end), length = (spots[point] for point in member.ends), float(member.length)
            low, high = sorted((start[0], end[0]))
            slack = _ON_A_MEMBER * length
            for point in order[bisect_left(xs, low - slack) : bisect_right(xs, high + slack)]:
                detour = math.dist(start, spots[point]) + math.dist(spots[point], end) - length
                if detour <= _ON_A_MEMBER * slack and point not in member.ends:
                    message = tr(
                        "{point} lies on {name}, but is not joined to it. To join them, divide"
                        " {name} in two there.",
                        point=point,
                        name=name,
                    )
                    yield Fault(message, model.resolved.paths[name])

    def _on_twins(self) -> Iterator[Fault]:
        model, seen = self.solved.model, dict[frozenset[str], str]()
        named = {entry.name for _, entry in model.keys.entries}
        for name, member in model.frame.members.items():
            other = seen.setdefault(frozenset(member.ends), name)
            if other != name and not {name, other} & named:
                message = tr(
                    "{one} and {other} join the same two points, and both are counted. If that is"
                    " meant, give one a 'name'.",
                    one=other,
                    other=name,
                )
                yield Fault(message, model.resolved.paths[name])

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        return idle_in(self.solved, asked)


_STEEP = marked(
    "The slope in {name} reaches {slope} rad, too much for the theory of small deflections. Check"
    " the units of E, the sizes and the loads."
)
_STRAINED = marked(
    "The axial strain in {name} reaches {strain} %, far beyond elastic behaviour. Check"
    " the units of E, the sizes and the loads."
)


def _known(vector: Iterable[float]) -> tuple[float, float, float]:
    x, y, z = (float(maybe(part) or 0.0) for part in vector)
    return x, y, z


def _is_upside_down(member: FrameMember) -> bool:
    return member.bends and member.axes.y[1] < 0


def _has_a_top(member: FrameMember) -> bool:
    """Tell whether its section differs when it is turned over."""
    section = member.segment.section
    if member.segment.is_rigid or section.is_round or section.shape.by_properties:
        return False
    if section.shape.lacks_z_positions:
        return any(not math.isclose(-bottom, top, rel_tol=1e-6) for bottom, top in section.fibres)
    return not section.is_symmetric_about("z")


def _top_is_below(names: Sequence[str]) -> str:
    return tr(
        "A segment that runs to the left has its y pointing down, so the top of its section lies"
        " below: {names}. To have it above, swap 'from' and 'to'.",
        names=listed(names),
    )
