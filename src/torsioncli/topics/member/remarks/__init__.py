"""The notes and warnings on a member."""

from collections.abc import Iterable, Sequence

from torsioncli.messages import Fault, KeyPath
from torsioncli.results.remarks import Remarks
from torsioncli.topics.member.model import MemberModel
from torsioncli.topics.member.remarks.idle_keys import idle_in
from torsioncli.topics.member.remarks.keys_in_use import KeysInUse
from torsioncli.topics.member.remarks.notes import indeterminacy, notes_on
from torsioncli.topics.member.remarks.warnings import (
    hinged_supports,
    idle_concentrations,
    solution_warnings,
)


class MemberRemarks(Remarks[MemberModel]):
    def opening(self) -> list[str]:
        return [] if self.solved.model.keys.gives_only_properties else [indeterminacy(self.solved)]

    def notes(self) -> list[str]:
        return [] if self.solved.model.keys.gives_only_properties else notes_on(self.solved)

    def not_valid(self, asked: Iterable[str], *, is_past_yield: bool) -> str | None:
        if not (is_past_yield or any(name.startswith("residual_") for name in asked)):
            return None
        from torsioncli.topics.member.remarks.yield_notes import not_valid, residuals_not_valid

        return (not_valid if is_past_yield else residuals_not_valid)(self.solved)

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        return solution_warnings(self.solved, answered)

    def misreadings(self) -> list[Fault]:
        problem = self.solved.statement.problem
        return hinged_supports(problem, self.solved) if problem else []

    def refused_if_always_idle(self) -> list[Fault]:
        return idle_concentrations(self.solved)

    def idle_keys(self, asked: Sequence[str]) -> dict[KeyPath, str]:
        problem = self.solved.statement.problem
        if self.solved.model.keys.gives_only_properties:
            return {}
        idle = idle_in(KeysInUse(problem, self.solved, asked)) if problem else {}
        if self.solved.model.keys.checks_buckling:
            from torsioncli.topics.member.buckling.remarks import idle_buckling_keys

            idle |= idle_buckling_keys(self.solved.model)
        return idle
