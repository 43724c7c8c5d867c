"""The effect on each answer of one general error in one step."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from torsioncli.formulas.expression import Expr, PrintedNumber
from torsioncli.grading.marking import Diagnosis, Mark
from torsioncli.grading.slips.variant import RARE, USUAL
from torsioncli.grading.steps.changes import CAUSES, StepError, StepErrors
from torsioncli.grading.steps.route import Route
from torsioncli.grading.steps.wording import (
    equation,
    name_of,
    symbol_and_value,
    symbolic_text,
    unit_for,
    value_text,
    worked_line,
)
from torsioncli.messages import listed, tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import Unit
from torsioncli.working.graph import Step
from torsioncli.working.symbols import DERIVED

_MOST_TO_COMPARE = 3


class Cause(NamedTuple):
    diagnosis: Diagnosis
    rarity: int
    values: dict[str, float]  # of the answers that it changes


def should_be(step: Step, display: Display) -> str:
    return tr("It should be: {step}.", step=worked_line(step, display))


def _part(expr: Expr, display: Display) -> str:
    return expr.digits if isinstance(expr, PrintedNumber) else equation("", expr, display)


def _fix(change: StepError, display: Display) -> str:
    slip, step, value, _, right, used, _ = change
    said = ""
    if slip == "rounded-early":
        said = tr(
            "It was taken as {value}.", value=value_text(value, step.kind, display, step.unit)
        )
    elif right and used:
        parts = {"used": _part(used, display), "right": _part(right, display)}
        said = tr("{used} was used in place of {right}.", **parts) if all(parts.values()) else ""
    elif right and (part := symbolic_text(right) or _part(right, display)):
        is_missing = slip in ("term-dropped", "factor-omitted")
        said = (
            tr("{part} is missing.", part=part) if is_missing else tr("Look at {part}.", part=part)
        )
    return f"{said} {should_be(step, display)}".lstrip()


def diagnosis_of(change: StepError) -> Diagnosis:
    mistake = tr(CAUSES[change.slip], step=name_of(change.step))
    return Diagnosis(change.slip, mistake, partial(_fix, change))


def _stopped_short(earlier: Step, end: Step) -> Diagnosis:
    def fix(display: Display) -> str:
        return f"{symbol_and_value(earlier, display)}. {should_be(end, display)}"

    mistake = tr(
        "That is {earlier}, a value on the way to {step}, and not yet the result.",
        earlier=name_of(earlier),
        step=name_of(end),
    )
    return Diagnosis("intermediate-value", mistake, fix)


def _is_familiar(step: Step) -> bool:
    """Tell whether a student is likely to have that value, whatever their method."""
    return step.kind.name != DERIVED and bool(name_of(step))


class Causes:
    def __init__(self, route: Route, display: Display) -> None:
        self.route, self.display = route, display
        self._known: dict[object, list[Cause]] = {}

    @cached_property
    def changes(self) -> StepErrors:
        return StepErrors(self.route, self.display)

    def step(self, mark: Mark) -> Step | None:
        return self.route.answering(mark.expression, mark.truth.value)

    def of(self, mark: Mark, marks: Sequence[Mark]) -> list[Cause]:
        """List the possible causes of one of a student's `marks`, likeliest first."""
        key = mark.expression, mark.claim.quantity.unit, *(other.expression for other in marks)
        if key not in self._known:
            found = [*self._in_the_result(mark), *self._in_steps(mark, marks)]
            self._known[key] = sorted(found, key=lambda cause: cause.rarity)
        return self._known[key]

    def _in_steps(self, mark: Mark, marks: Sequence[Mark]) -> Iterator[Cause]:
        if (end := self.step(mark)) is None:
            return
        ends = {other.expression: step for other in marks if (step := self.step(other))}
        changes = [
            change
            for change in self.changes.before(end)
            if change.slip != "rounded-early" or change.step is not end
        ]
        carried = self.route.carried([{c.step: c.value} for c in changes], ends.values())
        columns = {text: carried[step].tolist() for text, step in ends.items()}
        seen = set[tuple[str, str]]()
        for index, change in enumerate(changes):
            values = {t: c[index] for t, c in columns.items() if c[index] != ends[t].value}
            value = values.get(mark.expression, math.nan)
            if not (math.isfinite(value) and change.is_credible_in(end, value)):
                continue
            # A whole step lost, or its sign, is the same cause as in the sum that it goes into.
            key = change.slip, f"{abs(value):.9g}"
            if key not in seen or (change.value and not change.step.has_value(-change.value)):
                yield Cause(diagnosis_of(change), change.rarity, values)
            seen.add(key)

    def _in_the_result(self, mark: Mark) -> Iterator[Cause]:
        """Yield errors in the result: an earlier value, or a root too many or too few."""
        end, truth = self.step(mark), mark.truth
        unit: Unit = mark.claim.quantity.unit or self.display.unit(truth.kind)
        nearest: dict[object, Step] = {}  # a value that is only restated is one cause
        for step in self.route.leading_to([end])[-2::-1] if end else ():
            nearest.setdefault((step.kind.dimension, f"{abs(step.value):.9g}"), step)
        for step in nearest.values():
            assert end is not None
            if step.kind.dimension == truth.dimension:
                yield Cause(_stopped_short(step, end), USUAL, {mark.expression: step.value})
            elif step in self.route.graph.inputs(end):
                value = step.value / unit_for(step.kind, self.display).factor * unit.factor
                yield Cause(_stopped_short(step, end), RARE, {mark.expression: value})

        def fix(display: Display) -> str:
            return f"{mark.expression} = {display.show(truth.value, truth.kind, unit)}."

        number = abs(truth.value) / unit.factor
        stray = Diagnosis("stray-root", tr("A root was taken where none belongs."), fix)
        yield Cause(stray, USUAL, {mark.expression: math.sqrt(number) * unit.factor})
        omitted = Diagnosis("root-omitted", tr("The last root was not taken."), fix)
        for power in (2, 3, 4) if truth.dimension == (0, 1, 0) else (2,):
            yield Cause(omitted, RARE, {mark.expression: number**power * unit.factor})

    def of_another_dimension(self, mark: Mark, tolerance: float) -> tuple[Diagnosis, ...]:
        """Name the step whose value was given, if there is one, or else the right dimension."""
        claim, end = mark.claim, self.step(mark)
        other = Diagnosis(
            "wrong-dimension",
            tr("The unit is that of another quantity: check the units of each factor."),
            partial(should_be, end) if end else lambda _: "",
        )
        for step in self.route.leading_to([end])[-2::-1] if end else ():
            is_alike = step.kind.dimension == claim.quantity.dimension
            if end and is_alike and claim.matches_in_size(step.value, tolerance):
                return (_stopped_short(step, end),)
        return (other,)

    def to_compare(self, mark: Mark, marks: Sequence[Mark]) -> Diagnosis:
        """Say that no cause is credible, and name earlier values that are still in doubt."""
        said, end = tr("No single mistake that is known accounts for it."), self.step(mark)
        right = filter(None, (self.step(other) for other in marks if other.passes))
        cleared = {*self.route.leading_to(right), *self.route.trusted, end}
        before = self.route.leading_to([end]) if end else []
        steps = [s for s in before if s not in cleared and s.value and _is_familiar(s)]
        # A value that is only restated, such as T_AB = −T_A, is compared once.
        steps = list({(s.kind, f"{abs(s.value):.9g}"): s for s in steps}.values())
        # Q, W and those that a query names are in every method; the others may be only in ours.
        usual = [step for step in steps if step.query or step.kind is kinds.VOLUME]
        steps = usual if len(usual) > 1 else steps
        if len(steps) > _MOST_TO_COMPARE:
            steps = [steps[len(steps) * third // _MOST_TO_COMPARE - 1] for third in (1, 2, 3)]
        if not steps:
            return Diagnosis("", said, partial(should_be, end) if end else lambda _: "")
        names = listed(dict.fromkeys(map(name_of, steps)))
        return Diagnosis(
            "",
            said + " " + tr("Compare {names} next.", names=names),
            lambda display: "; ".join(symbol_and_value(step, display) for step in steps) + ".",
        )
