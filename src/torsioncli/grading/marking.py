"""Claimed answers against the true values."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from torsioncli.cases.report import (
    CaseReport,
    case_in_letters,
)
from torsioncli.design.search import solve_statement
from torsioncli.grading.directions import is_true_direction
from torsioncli.grading.formulas import coincidence_remark, compare_formulas
from torsioncli.grading.typed_answers import TypedAnswer, split_answer
from torsioncli.messages import (
    Fault,
    InputError,
    KeyPath,
    Refusal,
    tr,
    with_decimal_comma,
)
from torsioncli.problem.statement import Problem, Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.numbers import NumberStyle, significant_digits
from torsioncli.quantities.parser import parse
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Name, Node, Number, Power, names_in, walk
from torsioncli.results.answer import Found
from torsioncli.results.solved_case import SolvedCase

if TYPE_CHECKING:
    from torsioncli.symbolic.letters import Letters, Outcome

DEFAULT_TOLERANCE = 0.005


class Rule(NamedTuple):
    """The options that say how answers are marked."""

    tolerance: float = DEFAULT_TOLERANCE
    strict_signs: bool = False
    hint: bool = False  # no message may give a true value away


class Claim(NamedTuple):
    """A student's answer, as typed and as a quantity."""

    text: str
    quantity: Quantity
    digits: int  # significant, as typed; 0 if it is no plain number
    uses_design: bool = False  # it is in terms of givens, which may hold the design's result

    def slack(self, value: float, tolerance: float) -> float:
        """Return the allowed error: the tolerance, or the rounding to the digits typed."""
        allowed = (tolerance + 1e-12) * abs(value)
        if self.digits < 2 or not value:
            return allowed
        factor = self.quantity.unit.factor if self.quantity.unit else 1.0
        last_digit = 10.0 ** (math.floor(math.log10(abs(value) / factor)) - self.digits + 1)
        return max(allowed, factor * last_digit / 2 * (1 + 1e-9))

    def matches(self, value: float, tolerance: float) -> bool:
        """Tell whether the claim is that value. NaN, which a mistake may give, matches nothing."""
        miss = abs(self.quantity.value - value)
        return math.isfinite(miss) and miss <= self.slack(value, tolerance)

    def matches_in_size(self, value: float, tolerance: float) -> bool:
        return self.matches(value, tolerance) or self.matches(-value, tolerance)

    @property
    def is_rough(self) -> bool:
        """Tell whether it has so few digits that many mistakes would round to it."""
        return self.digits in (1, 2)


class Diagnosis(NamedTuple):
    slip: str  # its public id
    mistake: str  # a sentence with no numbers in it
    fix: Callable[[Display], str]  # a sentence with this problem's numbers
    is_tentative: bool = False  # it rests on answers of one or two digits


class Trace(NamedTuple):
    """The place of a wrong answer in the working."""

    depends_on: tuple[str, ...] = ()
    carried_from: tuple[str, ...] = ()
    order: int = 0
    advice: Diagnosis | None = None  # what to compare next, where no cause is credible


class Mark(NamedTuple):
    """The verdict on one answer, with its likely causes if it is wrong."""

    expression: str
    claim: Claim
    truth: Quantity
    verdict: str  # right, sign or wrong
    has_other_sign: bool = False  # and the right magnitude
    swaps_tension: bool = False  # the other sign, where that is tension for compression
    diagnoses: tuple[Diagnosis, ...] = ()
    remark: str = ""  # on an answer that is a formula
    in_letters: "Outcome | None" = None  # the truth; the claim and `truth` then have no numbers
    trace: Trace = Trace()
    has_other_dimension: bool = False
    is_past_yield: bool = False  # the truth is elastic, in a case that is not
    has_other_direction: bool = False  # the right size, but its words say up for down or the like

    @property
    def passes(self) -> bool:
        return self.verdict != "wrong"

    @property
    def slips(self) -> list[str]:
        return [diagnosis.slip for diagnosis in self.diagnoses]


def first_wrong(marks: Sequence[Mark]) -> Mark | None:
    """Return the earliest wrong answer in the order of the working that is not carried."""
    wrong = (mark for mark in marks if not (mark.passes or mark.trace.carried_from))
    return min(wrong, key=lambda mark: mark.trace.order, default=None)


class MarkedCase(NamedTuple):
    name: str | None
    solved: SolvedCase
    marks: list[Mark]
    found: Mapping[str, Found] = {}
    letters: "Letters | None" = None


class Marking(NamedTuple):
    problem: Problem
    cases: list[MarkedCase]
    warnings: list[Fault]
    error: InputError | None = None  # for the answers of the wrong dimension

    @property
    def marks(self) -> list[Mark]:
        return [mark for case in self.cases for mark in case.marks]


class _Redacted(Display):
    def number(self, value: float, digits: int | None = None) -> str:
        return "?"


def solve_redacted(statement: Statement, changes: Changes) -> CaseReport:
    """Solve with no `find`, and with no true value in any message, such as those at a jump."""
    solved = solve_statement(statement, changes)
    solved.display = _Redacted(solved.values.typed_units)
    solved.checks  # noqa: B018 - a limit that cannot be read is still a fault
    return CaseReport(statement.name, solved, {})


def _typed_digits(node: Node) -> int:
    parts = list(walk(node))
    in_powers = {
        id(inner)
        for part in parts
        if isinstance(part, Power) and isinstance(part.base, Number) and part.base.value == 10
        for inner in walk(part)
    }
    numbers = [part for part in parts if isinstance(part, Number) and id(part) not in in_powers]
    if len(numbers) != 1 or any(isinstance(part, Name) for part in parts):
        return 0
    # 5300 shows two digits. 40 and 100 would show one, which is no rounding, so they count whole.
    least, most = significant_digits(numbers[0].digits)
    return least if least >= 2 else most


def require_like(
    solved: SolvedCase, expression: str, truth: Quantity, claimed: Quantity, text: str
) -> None:
    """Refuse a claim that has another dimension than the expression's true value."""
    values = solved.values
    try:
        with with_decimal_comma(values.style.shows_comma):
            if not truth.is_plain_zero:
                claimed.require(truth.kind, text, is_input=False)
    except InputError as error:
        hint = solved.queries.namesake_hint(values.parse(expression), claimed, solved.model)
        raise Refusal(error.faults[0].message + hint, culprit=text) from None


def _mark_profile(
    solved: SolvedCase, expression: str, truth: Quantity, text: str, path: KeyPath
) -> Mark:
    """Mark the name of a profile. Another that is as light and as safe is right too."""
    from torsioncli.grading.profile_answers import profile_in
    from torsioncli.sections.profiles import as_quantity, profile_named, unknown_profile

    design = solved.statement.keys.design
    claimed = profile_in(text, (design.choose if design else None) or ())
    if claimed is None:
        raise Refusal(unknown_profile(text), path, text)
    right, choice = [truth.kind.names[int(truth.value)]], solved.choice
    if choice and choice.chosen.name in right:
        right += choice.as_light
    is_right = any(
        profile and profile.us_name == claimed.us_name for profile in map(profile_named, right)
    )
    claim = Claim(text, as_quantity(claimed), 0)
    return Mark(expression, claim, truth, "right" if is_right else "wrong")


def read_claim(solved: SolvedCase, text: str, style: NumberStyle) -> Claim:
    values = solved.values
    node = parse(text, values.names, style)
    uses_design = solved.design is not None and bool(names_in(node))
    return Claim(text, Evaluator(values.givens).evaluate(node), _typed_digits(node), uses_design)


def is_past_yield(solved: SolvedCase, letters: "Letters | None" = None) -> bool:
    """Tell whether its elastic results are not valid: in letters, in every trial."""
    return all(trial.is_past_yield for trial in (letters.trials if letters else [solved]))


def mark_answer(
    solved: SolvedCase,
    expression: str,
    text: str,
    style: NumberStyle,
    rule: Rule,
    path: KeyPath,
    letters: "Letters | None" = None,
) -> Mark:
    """Mark a value or a formula. Where it is neither, the words round it are read."""
    marked = partial(mark_value, solved, expression, style=style, rule=rule, path=path)
    try:
        return marked(TypedAnswer(text), letters=letters)
    except InputError:
        if split_answer(text).value in (text, ""):
            raise
    mark = marked(split_answer(text), letters=letters)
    return mark._replace(claim=mark.claim._replace(text=text))


def mark_value(
    solved: SolvedCase,
    expression: str,
    said: TypedAnswer,
    style: NumberStyle,
    rule: Rule,
    path: KeyPath,
    letters: "Letters | None" = None,
) -> Mark:
    """Mark what was said. A direction in words wins over the number's own sign."""
    values, text = solved.values, said.value
    truth = solved.ask(expression, path)
    if truth.kind.names:
        return _mark_profile(solved, expression, truth, text, path)
    try:
        node = parse(text, values.names, style)
        uses_design = solved.design is not None and bool(names_in(node))
        quantity = Evaluator(values.givens).evaluate(node).fitted(truth.dimension)
        claim = Claim(text, quantity, _typed_digits(node), uses_design)
        require_like(solved, expression, truth, quantity, text)
    except InputError as error:
        raise InputError(*(fault._replace(path=path) for fault in error.faults)) from None
    agrees = is_true_direction(solved, expression, said.directions) if said.directions else None
    if agrees is not None:
        signed = math.copysign(quantity.value, truth.value if agrees else -truth.value)
        claim = claim._replace(quantity=quantity._replace(value=signed))
    mark = Mark(expression, claim, truth, "wrong")
    outcome = letters.ask(expression) if letters else None
    if letters and outcome and (outcome.value is None or names_in(node)):
        sign, remark = compare_formulas(letters, expression, node, outcome, rule.tolerance)
        claim = claim._replace(quantity=quantity._replace(value=math.nan))
        truth = truth._replace(value=math.nan)
        mark = Mark(expression, claim, truth, "wrong", remark=remark, in_letters=outcome)
    else:
        sign = next((s for s in (1, -1) if claim.matches(s * truth.value, rule.tolerance)), 0)
        if sign and not letters:
            mark = mark._replace(remark=coincidence_remark(solved, expression, node))
    mark = mark._replace(is_past_yield=is_past_yield(solved, letters))
    if not sign:
        return mark
    if said.directions and agrees is None and truth.value:
        mark = mark._replace(remark=mark.remark or tr("direction not checked"))
    if agrees or (agrees is None and sign > 0):
        return mark._replace(verdict="right")
    swaps_tension = solved.queries.sign_matters(values.parse(expression))
    verdict = "wrong" if rule.strict_signs or swaps_tension or agrees is False else "sign"
    mark = mark._replace(has_other_direction=agrees is False)
    return mark._replace(verdict=verdict, has_other_sign=True, swaps_tension=swaps_tension)


def marks_in_letters(
    statement: Statement, changes: Changes, answers: Mapping[str, str], rule: Rule
) -> MarkedCase:
    """Mark formulas: `answers` if there are any, and else the file's. No cause is sought."""
    style = statement.style.beside(answers.values()) if answers else statement.style
    key, claims = ("--answer", answers) if answers else ("answers", statement.keys.answers)
    case = case_in_letters(statement, changes, claimed={text: (key, text) for text in claims})
    marks, faults = [], list[Fault]()
    for expression, text in claims.items():
        try:
            path = (key, expression)
            marks.append(
                mark_answer(case.solved, expression, text, style, rule, path, case.letters)
            )
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*faults)
    return MarkedCase(statement.name, case.solved, marks, letters=case.letters)
