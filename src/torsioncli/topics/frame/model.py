"""A truss or a frame, resolved and solved."""

from dataclasses import replace
from functools import cached_property
from typing import TypeAlias, cast

from torsioncli.mechanics.frame.structure import Frame
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import Missing, known
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.results.checks import Check, Limit
from torsioncli.results.model import Alteration, Model
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.frame.resolving.places import FramePlaces
from torsioncli.topics.frame.resolving.resolve import resolve
from torsioncli.topics.frame.resolving.unsolvable import solve_or_refuse
from torsioncli.topics.member.results.checks import SectionCheck, stress_checks

_REACHED = 1 - 1e-6  # a design that stops at first yield lands this near it


class FrameModel(Model):
    """An `Alteration` of it changes the Frame. `analysis` has its forces and its movements.

    `solution` and `structure` show its members as a straight member's model shows its own, so
    what reads only their elements serves both.
    """

    resolve = staticmethod(resolve)

    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        self.resolved = resolved = resolve(statement, values)
        self.frame: Frame = alter(resolved.frame) if alter else resolved.frame
        self.analysis = solve_or_refuse(self.frame, resolved)
        self.places, self.keys = FramePlaces(self.frame, values), resolved.keys
        self.materials, self.parts = resolved.materials, self.frame.members
        self.size = len(self.frame.members)
        self.criterion: str = self.keys.criterion or "von_mises"  # of yield
        segments = (member.segment for member in self.frame.members.values())
        self.is_round = all(segment.is_rigid or segment.section.is_round for segment in segments)

    @property
    def solution(self) -> Solution:
        return self.analysis.side_by_side

    @property
    def structure(self) -> Structure:
        return self.solution.structure

    @staticmethod
    def with_loads_scaled(data: Frame, factor: float) -> Frame:
        return data.with_loads_scaled(factor)

    def checks(self) -> list[Check]:
        checks = [c for c in stress_checks(self.solution, self.keys.criterion) if self._applies(c)]
        for pin in self.frame.pins:
            for query, allowed, stress in pin.limited(self.analysis.pin_force(pin)):
                expression = f"{query}({pin.name})"
                check = Check(Limit(expression), expression, allowed, None)
                try:
                    checks.append(replace(check, actual=known(stress)))
                except Missing as missing:
                    checks.append(replace(check, missing=missing))
        yielding = self.yield_checks()
        return checks + [check for check in yielding if (check.utilisation or 0.0) >= _REACHED]

    def _applies(self, check: Check) -> bool:
        """Tell whether a check says anything: beside segments, a bar has no shear to check."""
        if not isinstance(check, SectionCheck) or check.actual is not None or check.missing:
            return True
        return self.frame.is_truss or self.frame.members[check.element.segment.name].bends

    def yield_checks(self) -> list[Check]:
        if not self.structure.has_yield_stress:
            return []
        from torsioncli.topics.member.results.yield_checks import first_yield_checks

        return first_yield_checks(self.solution, self.criterion)

    @cached_property
    def names(self) -> set[str]:
        return {*self.frame.points, *self.parts, *self.materials}

    def dimensions(self) -> list[float]:
        sizes = []
        for member in self.frame.members.values():
            sizes.append(float(member.length))
            for shape, _ in member.segment.section.layers:
                sizes.append(float(shape.area))
                if shape.by_properties:
                    sizes.append(float(shape.torsion_constant))
        return sizes

    def mesh(self) -> list[float]:
        segments = () if self.frame.is_plane else self.frame.of_kind("segment")
        shapes = (member.segment.section.shape for member in segments)
        return [ratio for shape in shapes if shape.is_meshed for _, ratio in shape.rim]


SolvedFrame: TypeAlias = SolvedCase[FrameModel]


def as_frame(solved: SolvedCase) -> SolvedFrame:
    """Tell the type checker that a case of a report is a frame's."""
    return cast(SolvedFrame, solved)
