"""`torsion check --steps`: ask for intermediate values until the wrong step is found."""

import sys
from functools import cached_property

from torsioncli.cli.run import Run
from torsioncli.grading.marking import Mark, MarkedCase, Rule, first_wrong, read_claim
from torsioncli.grading.slips.diagnosis import Diagnoser
from torsioncli.grading.slips.guard import Guard
from torsioncli.grading.steps.bisection import find_step
from torsioncli.grading.steps.causes import Causes, diagnosis_of, should_be
from torsioncli.grading.steps.wording import name_of, symbolic_text, unit_for
from torsioncli.messages import InputError, listed, tr, with_decimal_comma
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import usual_kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.reports.marks.words import explanation, verdict_mark
from torsioncli.results.query_words import like_the_file
from torsioncli.terminal.console import FAINT, NOTE, STRONG
from torsioncli.working.graph import Step

_ZERO = 1e-9  # of the largest value of a kind


def _relative_error(mark: Mark) -> float:
    """Return how far off the answer is, as a share of the true value."""
    truth = abs(mark.truth.value)
    if not truth or mark.has_other_sign or mark.has_other_dimension:
        return 1.0
    return abs(abs(mark.claim.quantity.value) - truth) / truth


class Interview:
    """The questions that lead a student to the first wrong step of one case."""

    def __init__(self, run: Run, case: MarkedCase, display: Display, rule: Rule) -> None:
        self.out, self.case, self.display, self.rule = run.out, case, display, rule
        self.diagnoser = Diagnoser(case.solved, rule)
        self.wrong: dict[Step, Mark] = {}
        self.has_ended = False

    @cached_property
    def causes(self) -> Causes:
        return self.diagnoser.causes(self.case.marks)

    def hold(self) -> None:
        """Ask about the first wrong answer, if there is one."""
        guard = Guard()
        with guard.attempt():
            self._find_the_step()
        if guard.failure:
            self.out.paragraph(guard.failure.mistake, NOTE)

    def _find_the_step(self) -> None:
        marks, out = self.case.marks, self.out
        if (first := first_wrong(marks)) is None:
            return
        out.line()
        if self.case.letters:
            out.paragraph(tr("--steps compares numbers, and this problem is in letters."))
            return
        if first.is_past_yield:
            out.paragraph(tr("--steps has no valid values to compare: the problem is past yield."))
            return
        if (end := self.causes.step(first)) is None:
            out.paragraph(tr("The working has no steps for {answer}.", answer=first.expression))
            return
        if self.case.name is not None:
            out.paragraph(tr("Case: {name}", name=self.case.name), STRONG)
        out.paragraph(tr("Looking for the wrong step in {answer}", answer=first.expression), STRONG)
        out.paragraph(tr("Type your value of each. If you have none, just press Enter."), FAINT)
        self.wrong[end] = first
        right = filter(None, (self.causes.step(mark) for mark in marks if mark.passes))
        route = self.causes.route
        *others, step = find_step(
            route, end, _relative_error(first), right, self._ask, self.rule.tolerance
        )
        out.line()
        if others:
            names = listed(dict.fromkeys(map(self._name, (*others, step))), either=True)
            out.paragraph(tr("The mistake is in {steps}.", steps=names), NOTE)
            return
        out.paragraph(tr("The first wrong step is {step}.", step=self._name(step)), NOTE)
        if cause := self._cause(step):
            out.paragraph(cause, indent="  ")

    def _name(self, step: Step) -> str:
        name = name_of(step) if self.rule.hint else symbolic_text(step.symbol) or step.query
        query = like_the_file(step.query, self.case.solved)
        return f"{name} ({query})" if step.query and step.query != name else name

    def _cause(self, step: Step) -> str:
        mark, tolerance = self.wrong[step], self.rule.tolerance
        diagnoses = list(mark.diagnoses)
        if not diagnoses and step.query:
            diagnoses = list(self.diagnoser.diagnosed([mark])[0].diagnoses)
        if not diagnoses and not mark.has_other_dimension:
            diagnoses = [
                diagnosis_of(change)._replace(is_tentative=True)
                for change in self.causes.changes.of(step)
                if mark.claim.matches_in_size(change.value, tolerance / 5)
            ]
        sentence = explanation(diagnoses[0], self.display, self.rule) if diagnoses else ""
        right = "" if self.rule.hint else should_be(step, self.display)
        return sentence if right in sentence else f"{sentence} {right}".strip()

    def _ask(self, step: Step) -> float | None:
        unit = unit_for(step.kind, self.display)
        formula = "" if self.rule.hint or step.formula is None else symbolic_text(step.formula)
        question = " = ".join(filter(None, (self._name(step), formula)))
        while not self.has_ended:
            self.out.paragraph(f"{question} [{unit.label}]?" if unit.atoms else f"{question}?")
            sys.stdout.flush()
            line = sys.stdin.readline()
            self.has_ended = not line
            if line.strip() in ("", "?"):
                break
            try:
                mark = self._mark_step(step, line.strip())
            except InputError as error:
                self.out.paragraph(error.faults[0].message, NOTE, indent="  ")
                continue
            self.out.paragraph(*verdict_mark(mark.verdict), indent="  ")
            if mark.passes:
                return 0.0
            self.wrong[step] = mark
            return _relative_error(mark)
        return None

    def _mark_step(self, step: Step, text: str) -> Mark:
        """Mark the student's value of a step. A bare number is in the unit of the question."""
        solved, unit = self.case.solved, unit_for(step.kind, self.display)
        style = solved.statement.style.beside([text])
        with with_decimal_comma(style.shows_comma):
            claim = read_claim(solved, text, style)
            if claim.quantity.bare and unit.atoms:
                typed = Quantity.of(claim.quantity.value * unit.factor, step.kind)
                claim = claim._replace(quantity=typed._replace(unit=unit))
            kind = step.kind if step.kind.noun else usual_kind(step.kind.dimension)
            value = claim.quantity.require(kind, text, is_input=False)
        truth, tolerance = Quantity.of(step.value, step.kind), self.rule.tolerance
        is_zero = not step.value and abs(value) <= _ZERO * self.causes.route.scale(step)
        is_right = is_zero or claim.matches(step.value, tolerance)
        has_other_sign = not is_right and claim.matches(-step.value, tolerance)
        passes = is_right or (has_other_sign and not self.rule.strict_signs)
        return Mark(step.query, claim, truth, "right" if passes else "wrong", has_other_sign)
