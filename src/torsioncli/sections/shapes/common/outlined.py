"""Shapes whose properties are integrated round their outline."""

from torsioncli.formulas.expression import Expr
from torsioncli.sections.outline import overall_size
from torsioncli.sections.shapes.common.meshed import Meshed
from torsioncli.sections.written import Working


class Outlined(Meshed):
    @property
    def envelope(self) -> tuple[float, float]:
        return overall_size(self.outline)

    @property
    def area(self) -> float:
        return self.moments.area

    @property
    def centroid(self) -> float:
        return self.moments.y

    @property
    def inertia(self) -> float:
        return self.moments.inertia

    @property
    def extent(self) -> tuple[float, float]:
        return self.farthest((0, -1))[1], self.farthest((0, 1))[1]

    def inertia_formula(self, page: Working) -> Expr | None:
        return None
