"""A member, resolved and solved."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias, cast

from torsioncli.mechanics.actions import TORSION
from torsioncli.mechanics.scaling import with_loads_scaled
from torsioncli.mechanics.solution import Solution
from torsioncli.mechanics.structure import Structure
from torsioncli.numerics.absent import maybe
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.results.checks import Check, least_factor_of
from torsioncli.results.model import Alteration, Model
from torsioncli.results.solved_case import SolvedCase
from torsioncli.topics.member.resolving.resolve import resolve
from torsioncli.topics.member.resolving.unsolvable import solve_or_refuse
from torsioncli.topics.member.results.checks import stress_checks

if TYPE_CHECKING:
    from torsioncli.topics.member.buckling.analysis import Buckling


class MemberModel(Model):
    """An `Alteration` of it changes the Structure."""

    resolve = staticmethod(resolve)

    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        self.resolved = resolved = resolve(statement, values)
        structure = alter(resolved.structure) if alter else resolved.structure
        self.solution = solution = solve_or_refuse(structure, resolved)
        self.structure, self.keys = solution.structure, resolved.keys
        self.materials, self.parts = resolved.materials, solution.by_segment
        self.size, self.is_elastic = len(solution.elements), solution.elastic is None
        self.criterion: str = self.keys.criterion or "von_mises"  # of yield
        self.unsolved = structure  # with its gaps open
        segments = self.structure.segments
        self.is_round = all(segment.is_rigid or segment.section.is_round for segment in segments)
        if self.keys.checks_buckling:
            self.buckling.require_solvable()

    @cached_property
    def buckling(self) -> "Buckling":
        """The struts, which a query may ask for even if the file has no `buckling`."""
        from torsioncli.topics.member.buckling.analysis import Buckling
        from torsioncli.topics.member.buckling.reading import read_buckling

        return Buckling(self.solution, self.resolved.layout, read_buckling(self.resolved))

    @staticmethod
    def with_loads_scaled(data: Structure, factor: float) -> Structure:
        return with_loads_scaled(data, factor)

    def checks(self) -> list[Check]:
        if self.keys.gives_only_properties:
            return []
        checks = stress_checks(self.solution, self.keys.criterion)
        if self.structure.has_yield_stress:
            from torsioncli.topics.member.results.yield_checks import reached_yield

            checks += reached_yield(self.solution, self.criterion)
        return checks + self.buckling.checks() if self.keys.checks_buckling else checks

    def not_checked(self) -> list[str]:
        return self.buckling.not_checked() if self.keys.checks_buckling else []

    def yield_checks(self) -> list[Check]:
        from torsioncli.topics.member.results.yield_checks import first_yield_checks

        return first_yield_checks(self.solution, self.criterion)

    def yield_factor(self) -> float | None:
        from torsioncli.topics.member.results.yield_checks import first_yield_checks
        from torsioncli.topics.member.results.yield_factor import with_gaps

        def reserve_of(solution: Solution) -> float | None:
            return least_factor_of(first_yield_checks(solution, self.criterion))

        if self.unsolved.has_gaps:
            return with_gaps(self.unsolved, self.solution, reserve_of)
        return super().yield_factor()

    def buckling_factor(self) -> float | None:
        """Return the factor on every action at which anything buckles, or None if nothing does."""
        from torsioncli.topics.member.results.yield_factor import with_gaps

        if self.unsolved.has_gaps:
            return with_gaps(self.unsolved, self.solution, lambda s: self.buckling.of(s).factor())
        return self.buckling.factor()

    @cached_property
    def names(self) -> set[str]:
        return {*self.solution.by_point, *self.parts, *self.materials}

    def dimensions(self) -> list[float]:
        sizes = []
        for segment in self.structure.segments_and_rods:
            sizes.append(float(segment.length))
            for section in segment.sections:
                for shape, _ in section.layers:
                    sizes.append(float(shape.area))
                    if shape.by_properties:
                        sizes.append(float(shape.torsion_constant))
        return sizes

    def mesh(self) -> list[float]:
        segments = self.structure.segments if self.structure.has(TORSION) else ()
        shapes = (end.shape for s in segments for end in s.sections if end.shape.is_meshed)
        return [ratio for shape in shapes for _, ratio in shape.rim]

    def other_lengths(self, part: str) -> Iterator[tuple[str, float]]:
        """Yield the spans to a segment's far end from either end of its member, and the whole."""
        points = self.structure.points
        for member in self.structure.members:
            first, last = member.ends
            for segment in (segment for segment in member.segments if segment.name == part):
                for start, end in ((first, segment.end), (segment.start, last), (first, last)):
                    if length := maybe(points[end].x - points[start].x):
                        yield start + end, length


SolvedMember: TypeAlias = SolvedCase[MemberModel]


def as_member(solved: SolvedCase) -> SolvedMember:
    """Tell the type checker that a case of a report is a member's."""
    return cast(SolvedMember, solved)
