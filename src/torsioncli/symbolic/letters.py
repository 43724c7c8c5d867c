"""The results of a problem in letters: formulas that hold in every trial, or true numbers."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import sympy

from torsioncli.design.conditions import split_sides
from torsioncli.messages import InputError, KeyPath, Refusal, listed, marked, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities.syntax import Call
from torsioncli.results.checks import Check, Limit
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.branches import (
    Sample,
    expand_roots,
    fits,
    inequality_sides,
    join_forms,
    sums_in,
    value_at,
)
from torsioncli.symbolic.forms import ClosedForm, ClosedForms
from torsioncli.symbolic.geometry import TopicGeometry
from torsioncli.symbolic.power_law import power_law
from torsioncli.symbolic.probes import Measure
from torsioncli.symbolic.tidy import sympy_text
from torsioncli.symbolic.trials import Trials, is_crowded

_SAME = 1e-8  # relative, between trials, for a result that no symbol affects
_REACHED = 1e-6  # relative, between a result and the limit that ends a design
_MOST_BRANCHES = 6
_LONGEST = 120  # operations in one form
_UNDECIDED = marked("no single formula: it depends on how the symbols compare")


class Outcome(NamedTuple):
    """A result in letters.

    `value` is None if it depends on a symbol; `note` says why no formula.
    """

    value: float | None
    formula: Any | None = None
    note: str = ""

    @property
    def exact(self) -> str | None:
        return None if self.formula is None else sympy_text(self.formula)

    @property
    def branches(self) -> list[tuple[Any, Any]]:
        """List each form with its condition, if there are several."""
        return list(self.formula.args) if isinstance(self.formula, sympy.Piecewise) else []


def are_same(values: Sequence[float]) -> bool:
    return all(math.isclose(value, values[0], rel_tol=_SAME) for value in values)


def givens_of(solved: SolvedCase) -> dict[str, float]:
    return {name: float(quantity.value) for name, quantity in solved.givens.items()}


class Letters:
    """A case solved in letters. Raises InputError for a design that has no closed form."""

    def __init__(self, trials: Trials) -> None:
        self.symbols, self.trials, self._angles = trials.symbols, trials.solved, trials.angles
        self.first = self.trials[0]
        self._forms: dict[SolvedCase, ClosedForms] = {}
        self._asked: dict[str, Outcome] = {}
        self._unlike: dict[SolvedCase, None] = {}
        if len(self.trials) <= len(self.symbols):
            message = tr("The symbols are not free to vary here. Give them numbers with --set.")
            raise Refusal(message, ("symbols",))
        if self.first.statement.keys.design is not None:
            self._require_design()

    def _require_design(self) -> None:
        design = self.first.design
        found = map(self.ask, design.found) if design else [Outcome(None)]
        if any(outcome.value is None and outcome.formula is None for outcome in found):
            message = tr(
                "This design has no closed form: in letters, each limited result must have one, and"
                " go as a power of one variable, with no 'step'. Give the symbols numbers with"
                " --set."
            )
            raise Refusal(message, ("design",))

    def forms(self, trial: SolvedCase) -> ClosedForms:
        if trial not in self._forms:
            self._forms[trial] = ClosedForms(trial)
        return self._forms[trial]

    @property
    def unlike(self) -> list[SolvedCase]:
        """List the trials in which a result asked for so far has another form than in the first."""
        return [trial for trial in self._unlike if trial is not self.first]

    def ask(self, expression: str) -> Outcome:
        if expression not in self._asked:
            node = self.first.values.parse(expression)
            design = self.first.design
            is_bare = isinstance(node, Call) and not node.arguments.strip()
            is_bound = (
                is_bare
                and self.first.queries.required(expression.partition("(")[0].strip()) == "bound"
            )
            asked = design.variable if design and is_bound else node
            outcome = self.measure(lambda solved: solved.ask(asked).value)
            if outcome.note and any(
                query.name == "in_case" for query in self.first.queries.called_in(node)
            ):
                outcome = outcome._replace(note=ClosedForm(None, "other_case").note)
            self._asked[expression] = outcome
        return self._asked[expression]

    def require_number(self, expression: str, path: KeyPath) -> None:
        """Refuse a result that depends on a symbol."""
        outcome = self.ask(expression)
        if outcome.value is None:
            message = tr(
                "This depends on a symbol, so it has no number: {formula}",
                formula=outcome.exact or outcome.note,
            )
            raise Refusal(message, path)

    def measure(self, measure: Measure) -> Outcome:
        samples = {}
        for trial in self.trials:
            try:
                samples[trial] = Sample(givens_of(trial), float(measure(trial)))
            except ArithmeticError:
                continue  # the symbols are too far apart there for this result
            except (InputError, Missing):
                if trial is self.first or not is_crowded(trial):  # there, noise may pass for a jump
                    return Outcome(None, None, tr(_UNDECIDED))
        if len(samples) <= len(self.symbols):
            return Outcome(None, None, tr(_UNDECIDED))
        values = [sample.value for sample in samples.values()]
        value = values[0] + 0.0 if are_same(values) else None
        outcome = self._from_forms(measure, samples, value)
        if outcome.formula is None and value is None:
            law = power_law(self.symbols, list(samples.values()))
            return outcome if law is None else Outcome(None, law)
        return outcome

    def _from_forms(
        self, measure: Measure, samples: dict[SolvedCase, Sample], value: float | None
    ) -> Outcome:
        forms: list[Any] = []
        for trial, sample in list(samples.items()):
            if any(fits(form, sample) for form in forms):
                continue
            if len(forms) == _MOST_BRANCHES:
                return Outcome(value, None, tr(_UNDECIDED))
            form = self._form(trial, measure)
            if form.expression is not None and not (trial.design and form.expression.is_Pow):
                form = ClosedForm(expand_roots(form.expression))
            if form.expression in forms:  # the solver lost digits there, or rounded it to zero
                samples[trial] = sample._replace(value=value_at(form.expression, sample.givens))
                continue
            if form.expression is not None and not fits(form.expression, sample):
                form = ClosedForm(None, "numerical")
            if form.reason == "numerical" and forms and is_crowded(trial):
                del samples[trial]
                continue
            self._unlike[trial] = None
            if form.expression is None:
                return Outcome(value, None, form.note)
            if sympy.count_ops(form.expression) > _LONGEST:
                return Outcome(value, None, ClosedForm(None, "long").note)
            forms.append(form.expression)
        formula = join_forms(forms, list(samples.values()))
        return Outcome(value, formula, tr(_UNDECIDED) if formula is None else "")

    def _form(self, trial: SolvedCase, measure: Measure) -> ClosedForm:
        forms = self.forms(trial)
        if forms.recorded is None:
            return ClosedForm(None, "long")
        try:
            form = forms.replayed(measure(forms.recorded))
        except InputError:
            return ClosedForm(None, "search" if trial.design else "long")
        if form.expression is None or trial.design is None:
            return form
        name, sought = trial.design.variable, trial.statement.sought
        if len(sought) > 1 and any(
            symbol.name in sought for symbol in form.expression.free_symbols
        ):
            return ClosedForm(None, "search")
        variable = next((s for s in form.expression.free_symbols if s.name == name), None)
        if variable is None:
            return form
        found = next(_design_forms(forms, variable), None)
        if found is None:
            return ClosedForm(None, "search")
        return ClosedForm(
            found if form.expression == variable else form.expression.subs(variable, found)
        )

    @cached_property
    def checks(self) -> list[tuple[Check, bool]]:
        """List the checks of the first trial, each with whether no symbol affects its verdict."""
        shares = [_shares(trial.checks) for trial in self.trials]
        return [
            (check, are_same([trial_shares.get(key, math.nan) for trial_shares in shares]))
            for key, check in _keyed(self.first.checks).items()
        ]

    @property
    def within_limits(self) -> bool | None:
        """Return the verdict: None if nothing fails, but a limit is undecided or unchecked."""
        if any(is_decided and check.passes is False for check, is_decided in self.checks):
            return False
        is_known = all(is_decided for _, is_decided in self.checks) or self.first.design
        return True if is_known and all(trial.within_limits for trial in self.trials) else None

    def common(self, texts: Callable[[SolvedCase], Iterable[Any]]) -> list[Any]:
        """Return the notes or warnings that are the same in every trial."""
        first, *others = self.each(lambda trial: list(texts(trial)))
        return [text for text in first if all(text in trial_texts for trial_texts in others)]

    def each(self, read: Callable[[SolvedCase], Any]) -> list[Any]:
        """Read every trial, but for those whose symbols are too far apart to read reliably."""
        found = [read(self.first)]
        for trial in self.trials[1:]:
            with suppress(ArithmeticError):
                found.append(read(trial))
        return found

    @property
    def assumptions(self) -> list[str]:
        """List the inequalities that the formulas assume, beside every symbol being positive."""
        formulas = [
            outcome.formula for outcome in self._asked.values() if outcome.formula is not None
        ]
        calls = [
            call for formula in formulas for call in formula.atoms(sympy.sin, sympy.cos, sympy.tan)
        ]
        in_calls = {symbol.name for call in calls for symbol in call.free_symbols}
        return [*self._order, *(f"{name} < pi/2" for name in self._angles if name in in_calls)]

    @cached_property
    def _order(self) -> list[str]:
        forms, found = self.forms(self.first), []
        every = [givens_of(trial) for trial in self.trials]
        case = forms.recorded
        for size in TopicGeometry.of(case.topic)(case).positive_sizes() if case else ():
            expression = forms.draft(size).expression
            for factor in sums_in(expression) if expression is not None else ():
                side = factor if value_at(factor, every[0]) > 0 else -factor
                if not are_same([value_at(side, givens) for givens in every]):
                    found.append(" < ".join(map(sympy_text, inequality_sides(side))))
        # A path that the solver took in every trial, such as a gap that stays open.
        for first, relation, second in forms.recorder.conditions:
            slack = forms.draft(second - first).expression if relation == "<=" else None
            for factor in sums_in(slack) if slack is not None else ():
                values = [value_at(factor, givens) for givens in every]
                if min(values) * max(values) > 0 and not are_same(values):
                    side = factor if values[0] > 0 else -factor
                    sides = list(map(sympy_text, inequality_sides(side)))
                    if " < ".join(sides) not in found:
                        found.append(" <= ".join(sides))
        return list(dict.fromkeys(found))

    def unchecked_note(self) -> str:
        """Name the limits that depend on a symbol, if there are any."""
        limits = [check.limit for check, is_decided in self.checks if not is_decided]
        if not limits or self.first.design:
            return ""
        keys = ((tr("buckling") if key == "buckling" else key, part) for key, part, *_ in limits)
        names = (f"{key} ({part})" if part else key for key, part in keys)
        return tr(
            "Not checked, as it depends on a symbol: {limits}.", limits=listed(dict.fromkeys(names))
        )


def _keyed(checks: Sequence[Check]) -> dict[tuple[Limit, str, int], Check]:
    """Index the checks by a key that is the same in every trial."""
    keyed: dict[tuple[Limit, str, int], Check] = {}
    for check in checks:
        turn = sum(key[:2] == (check.limit, check.measure) for key in keyed)
        keyed[check.limit, check.measure, turn] = check
    return keyed


def _shares(checks: Sequence[Check]) -> dict[tuple[Limit, str, int], float]:
    return {key: check.utilisation or 0.0 for key, check in _keyed(checks).items()}


def _design_forms(forms: ClosedForms, variable: Any) -> Iterator[Any]:
    """Yield the variable's form, from a limit or a condition that goes as a power of it."""
    recorded, givens = forms.recorded, givens_of(forms.solved)
    design = forms.solved.statement.keys.design
    assert recorded is not None and design is not None
    pairs = [(c.actual, c.allowed) for c in recorded.checks if c.actual]
    for condition in design.conditions:
        left, right = (recorded.ask(side).value for side in split_sides(condition))
        pairs = [(left, right), (left, -right)]
    for first, second in pairs:
        if not math.isclose(first, second, rel_tol=_REACHED, abs_tol=0.0 if second else math.inf):
            continue
        result, limit = (forms.draft(side).expression for side in (first, second))
        if result is None or limit is None:
            continue
        for root in _roots(result - limit, variable):
            if fits(root, Sample(givens, givens[variable.name])):
                yield root


def _roots(gap: Any, variable: Any) -> Iterator[Any]:
    """Yield the root of a·xᵐ + b·xⁿ = 0, for each factor of that kind."""
    for factor in (sympy.numer(sympy.together(gap)), *sums_in(gap)):
        terms: dict[Any, Any] = {}
        for term in sympy.Add.make_args(sympy.expand(factor)):
            coefficient, power = term.as_coeff_exponent(variable)
            terms[power] = terms.get(power, 0) + coefficient
        if len(terms) == 2 and not any(coefficient.has(variable) for coefficient in terms.values()):
            (low, b), (high, a) = sorted(terms.items())
            base = sympy.factor(-b / a)
            yield base if high - low == 1 else sympy.Pow(base, 1 / (high - low), evaluate=False)
