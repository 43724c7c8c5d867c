"""The page of a member's working, which also names its elements and places."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

from torsioncli.formulas.notation import Written
from torsioncli.mechanics.actions import AXIAL
from torsioncli.mechanics.element import Element
from torsioncli.messages import KeyPath
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.syntax import Call
from torsioncli.topics.member.model import MemberModel, SolvedMember
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.places import place_label
from torsioncli.topics.member.results.question import Question
from torsioncli.topics.member.working.names import Names
from torsioncli.working import page as general
from torsioncli.working.items import Picture, Stage

if TYPE_CHECKING:
    from torsioncli.working.exact import Exact

_OF_A_SECTION = (kinds.AREA, kinds.INERTIA, kinds.VOLUME, kinds.SIZE)
_OF_A_CUT = (kinds.FORCE, kinds.MOMENT, kinds.TORQUE)


class Page(general.Page[MemberModel]):
    def __init__(
        self, solved: SolvedMember, display: Display, exact: "Exact | None" = None
    ) -> None:
        super().__init__(solved, display, exact)
        self.solution, self.structure = solved.model.solution, solved.model.structure
        self.elements_and_rods = self.solution.elements_and_rods
        self.names = Names(self.solution, by_identity=exact is not None)

    def place(self, element: Element, s: float) -> str:
        place = element.place(s)
        if place.point is None and not self.knows(place.x):
            if not self.knows(offset := element.piece.offset + s):
                return element.segment.name
            return f"{element.segment.start} + {self.display.show(offset, kinds.LENGTH)}"
        is_distance = place.point is None and not place.member
        if is_distance and self.exact and (form := self.exact.form(place.x)):
            return Written(form)
        return place_label(element, s, self.display)

    def question(self, call: Call) -> Question:
        return cast(Question, self.solved.queries.question(self.solved, call))

    def query(self, name: str) -> Query:
        return cast(Query, self.solved.queries[name])

    def as_argument(self, element: Element, s: float) -> str | None:
        """Return how a query names a place on one side of a point, or None if it cannot."""
        point = element.place(s).point
        sides = [bool(distance) for _, distance in self.solution.by_point.get(point or "", ())]
        if sides.count(bool(s)) != 1:  # no point, or segments side by side
            return None
        return f"{point}, {'left' if s else 'right'}" if len(sides) > 1 else f"{point}"

    @property
    def paths(self) -> Mapping[str, KeyPath]:
        """Where each segment and rod stands in the file."""
        return self.solved.model.resolved.layout.paths

    @property
    def moment_kind(self) -> Kind:
        return kinds.MOMENT if self.structure.is_bent else kinds.TORQUE

    def whole_stages(self) -> set[Stage]:
        """Return the stages that the questions need, since statics is told whole or not at all."""
        asked = (QUERIES[name] for name, _, _ in self.asked)
        queries = [query for query in asked if query.kind not in _OF_A_SECTION]
        is_limited = bool(self.solved.checks or self.solved.design or self.solved.choice)
        is_loaded = is_limited or bool(queries) or not self.asked
        whole = {Stage.DATA, Stage.ANSWERS}
        if is_loaded:
            whole.add(Stage.REACTIONS)
        if self.solution.beams and all(segment.is_rigid for segment in self.structure.segments):
            is_cut = any(
                query.along_x and query.kind in _OF_A_CUT and query.action is not AXIAL
                for query in queries
            )
        else:
            is_cut = is_limited or any(query.place != "support" for query in queries)
        if is_cut or not self.asked:
            whole.add(Stage.INTERNAL)
        return whole

    def is_wanted(self, picture: Picture) -> bool | None:
        """Tell whether to draw the shear stress from V: only if it is asked for or limited."""
        if picture.kind != "section" or "shear" not in picture.name:
            return None
        names = [name for name, _, _ in self.asked]
        names += (check.measure for check in self.solved.checks)
        of_shear = tuple(name for name, query in QUERIES.items() if query.draws_shear)
        return any(name.startswith(of_shear) for name in names)
