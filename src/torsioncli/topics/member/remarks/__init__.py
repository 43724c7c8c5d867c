"""The notes and warnings on a member."""

from collections.abc import Iterable, Sequence

from torsioncli.mechanics.actions import ALONG_X, AXIAL
from torsioncli.messages import Fault, KeyPath, tr
from torsioncli.numerics.absent import Missing, maybe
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


def _may_buckle_unchecked(model: MemberModel) -> bool:
    """Tell whether a file with no `buckling` compresses something, and gives its EI."""
    pushed = [
        element
        for element in model.solution.elements_and_rods
        if element.carries(AXIAL)
        and not element.is_rigid
        and min(element.force(ALONG_X, 0.0), element.force(ALONG_X, element.length)) < 0
    ]
    if not pushed or model.keys.checks_buckling:
        return False
    try:
        return all(maybe(element.section().flexural_rigidity) for element in pushed)
    except Missing:
        return False


class MemberRemarks(Remarks[MemberModel]):
    def opening(self) -> list[str]:
        return [] if self.solved.model.keys.gives_only_properties else [indeterminacy(self.solved)]

    def notes(self) -> list[str]:
        notes = [] if self.solved.model.keys.gives_only_properties else notes_on(self.solved)
        if _may_buckle_unchecked(self.solved.model):
            from torsioncli.topics.member.buckling.remarks import unchecked_notes

            notes += unchecked_notes(self.solved)
        return notes

    def premises(self) -> list[str]:
        if any(material.tau_yield for material in self.solved.model.keys.materials.values()):
            return [tr("The formulas take the loads to be below those of collapse.")]
        return []

    def not_valid(self, asked: Iterable[str], *, is_past_yield: bool) -> str | None:
        if not (is_past_yield or any(name.startswith("residual_") for name in asked)):
            return None
        from torsioncli.topics.member.remarks.yield_notes import not_valid, residuals_not_valid

        return (not_valid if is_past_yield else residuals_not_valid)(self.solved)

    def warnings(self, answered: Iterable[str]) -> list[Fault]:
        warnings = solution_warnings(self.solved, answered)
        if _may_buckle_unchecked(self.solved.model):
            from torsioncli.topics.member.buckling.remarks import unchecked_warnings

            warnings += unchecked_warnings(self.solved)
        return warnings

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
