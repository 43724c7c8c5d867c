"""The page of a frame's working: a member's, with each segment along its own s."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from torsioncli.formulas.expression import Amount, Expr, Named, Symbol
from torsioncli.formulas.notation import TEXT
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.frame.structure import FramePlace
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.messages import KeyPath
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.frame.model import as_frame
from torsioncli.topics.member.working.page import Page
from torsioncli.working.items import Stage

if TYPE_CHECKING:
    from torsioncli.working.exact import Exact


class FramePage(Page):
    def __init__(
        self, solved: SolvedCase[Any], display: Display, exact: "Exact | None" = None
    ) -> None:
        super().__init__(solved, display, exact)
        self.model = as_frame(solved).model
        self.frame, self.analysis = self.model.frame, self.model.analysis
        self.state_of_forces = self.analysis.state
        # The movement that each unit load gave, by its place, direction and kind.
        self.unit_loads: dict[tuple[FramePlace, Vector, bool], Named] = {}

    @property
    def paths(self) -> Mapping[str, KeyPath]:
        return self.model.resolved.paths

    @property
    def moment_kind(self) -> Kind:
        return kinds.MOMENT

    def whole_stages(self) -> set[Stage]:
        """Return the statics whole, but for the internal forces if only reactions are asked."""
        whole = {Stage.DATA, Stage.REACTIONS, Stage.ANSWERS}
        asked = [name for name, _, _ in self.asked]
        if self.solved.checks or not asked or any(not n.startswith("reaction") for n in asked):
            whole.add(Stage.INTERNAL)
        return whole

    def place(self, element: Element, s: float) -> str:
        place = element.place(s)
        if place.point is None:
            return self.place_on(element.segment.name, place.x)
        return super().place(element, s)

    def place_on(self, member: str, s: float) -> str:
        return f"{member} + {self.length_text(s)}"

    def as_argument(self, element: Element, s: float) -> str | None:
        point = element.place(s).point
        return f"{point}, {element.segment.name}" if point in self.frame.points else None

    def length_text(self, length: float) -> str:
        if form := self.exact and self.exact.form(length):
            return TEXT.write(form)
        return self.display.show(length, kinds.LENGTH) if length else "0"

    def direction_text(self, direction: Vector) -> str:
        """Return +x or −y for an axis, and the components of any other direction."""
        parts = [float(part) for part in direction]
        if sum(map(bool, parts)) == 1:
            return self.senses(direction)
        numbers = map(self.display.number, parts[: 2 if self.frame.is_plane else 3])
        return f"({'; '.join(numbers)})".replace("-", "−")

    @staticmethod
    def senses(direction: Vector) -> str:
        pairs = zip("xyz", direction, strict=True)
        return ", ".join(("+" if part > 0 else "−") + axis for axis, part in pairs if part)

    def read_off(self, symbol: Expr, amount: Amount, law: Expr, x: float) -> None:
        assert isinstance(law, Symbol)
        super().read_off(symbol, amount, replace(law, argument="s"), x)
