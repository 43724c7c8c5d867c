"""The closed forms of one solved case, in the names of its givens."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from torsioncli.messages import InputError, marked, tr
from torsioncli.quantities.syntax import Call, names_in, walk
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.conditions import Condition, as_given, in_proportion, simplest, tied_givens
from torsioncli.symbolic.effort import Effort, NoClosedForm
from torsioncli.symbolic.geometry import TopicGeometry
from torsioncli.symbolic.numbers import Recorded, Recorder
from torsioncli.symbolic.probes import Measure, Probe, Probes, Working, agree, precise_value
from torsioncli.symbolic.replay import Replay
from torsioncli.symbolic.tidy import sympy_text

_MOST_HELD = 4  # givens that the condition of one form may speak of
_SAME_NUMBER = 1e-7

_REASONS = {
    "search": marked("no closed form: found by a design search"),
    "numerical": marked(
        "no closed form: it needs a series, an integral or a root found numerically"
    ),
    "other_case": marked("no closed form: it is read from another case"),
    "long": marked("no closed form short enough to write"),
    "absent": marked("no closed form: it depends on data that is not given"),
    "unsound": marked("no closed form that holds at other values of the givens"),
}


class ClosedForm(NamedTuple):
    """A SymPy expression with its literals in SI, or the reason why there is none."""

    expression: Any | None
    reason: str | None = None

    @property
    def text(self) -> str | None:
        """Return the form as SymPy reads it, given the names as `locals`."""
        return None if self.expression is None else sympy_text(self.expression)

    @property
    def note(self) -> str:
        """Return the reason, in words."""
        return tr(_REASONS[self.reason]) if self.reason else ""


class ClosedForms:
    """The closed forms of one solved case.

    `recorded` is the case solved again on recorded numbers, or None if it is too large for that.
    Any number of that case has a form. Whether it depends on absent data is for the numeric
    solution to say. A form is given out only if it agrees with the solver at other values of the
    givens, within `assumptions`.
    """

    def __init__(self, solved: SolvedCase) -> None:
        self.solved, self.recorder, self._effort = solved, Recorder(), Effort()
        self._stated: dict[frozenset[Any], Condition] = {}
        self._found: list[Condition] = []  # those that the check showed to be needed
        self._conditions_read = 0
        self._probes: dict[tuple[Condition, ...], Probes] = {}
        self.recorded: SolvedCase | None
        try:
            self.recorded = SolvedCase(solved.statement, solved.changes, None, self.recorder)
        except NoClosedForm:
            self.recorded = None
        self.recorder.is_bounded = False

    def ask(self, expression: str, *, named: bool = False) -> ClosedForm:
        """Return the form of a query expression. With `named`, J and I stay as names."""
        design = self.solved.design
        node = self.solved.values.parse(expression)
        queries = [self.solved.query_name(part) for part in walk(node) if isinstance(part, Call)]
        is_found = design and not queries and design.found.keys() & names_in(node)
        if is_found or "profile" in queries or (design and "bound" in queries):
            return ClosedForm(None, "search")
        if "in_case" in queries:
            return ClosedForm(None, "other_case")
        return self.measure(lambda solved: solved.ask(node).value, named=named)

    def measure(self, measure: Measure, *, named: bool = False) -> ClosedForm:
        """Return the form of anything that is read from a solved case.

        If it holds only for some values of the givens, `assumptions` gains that condition.
        """
        if self.recorded is None:
            return ClosedForm(None, "long")
        try:
            form = self.draft(measure(self.recorded), named=named)
        except InputError:
            return ClosedForm(None, "long")
        if form.expression is None:
            return form
        if not self._holds(form.expression, measure):
            return ClosedForm(None, "unsound")
        return self._without_zeros(form)

    def of(self, value: float, working: Working, *, named: bool = False) -> ClosedForm:
        """Return the form of a number that came up when `working` was run on `recorded`.

        At other values of the givens, it must give a number that `working` comes to there.
        """
        form = self._without_zeros(self.draft(value, named=named))
        if form.expression is None or all(
            probe.meets(self.value_at(form.expression, probe), working) for probe in self.probes
        ):
            return form
        return ClosedForm(None, "unsound")

    def draft(self, value: float, *, named: bool = False, tidy: bool = True) -> ClosedForm:
        """Return the form of a number of `recorded`, checked at the given values only."""
        form = self.replayed(value, named=named, tidy=tidy)
        if form.expression is None:
            return form
        values = (self._with_names if named else self._in_givens).values
        error = abs(precise_value(form.expression, values) - float(value))
        if value and not error <= _SAME_NUMBER * abs(float(value)):
            return ClosedForm(None, "numerical")
        return form

    def replayed(self, value: float, *, named: bool = False, tidy: bool = True) -> ClosedForm:
        """Return a number's form unchecked. It is exact even where the solver has lost digits."""
        try:
            replay = self._with_names if named else self._in_givens
            return ClosedForm(replay.expression(value, tidy=tidy))
        except NoClosedForm as none:
            return ClosedForm(None, none.reason)
        except RecursionError:
            return ClosedForm(None, "long")

    def _without_zeros(self, form: ClosedForm) -> ClosedForm:
        """Remove from a form the givens that the assumptions take as zero."""
        zeros = {left: right for left, sign, right in self._conditions if (sign, right) == ("=", 0)}
        if form.expression is None or not form.expression.free_symbols & zeros.keys():
            return form
        return ClosedForm(form.expression.xreplace(zeros))

    @property
    def probes(self) -> list[Probe]:
        """Return the case at other values of every given, within `assumptions`."""
        return self._probes_within(self._conditions).together

    def value_at(self, expression: Any, probe: Probe) -> float:
        """Evaluate a form at the values of a probe."""
        values = dict(probe.values)
        for name in expression.free_symbols - values.keys():
            values[name] = float(self.names[name.name](probe.solved))
        return precise_value(expression, values)

    def _holds(self, expression: Any, measure: Measure) -> bool:
        def verdict(probe: Probe) -> bool | None:
            value = probe.measured(measure)
            return None if value is None else agree(self.value_at(expression, probe), value)

        conditions = self._conditions
        probes = self._probes_within(conditions)
        verdicts = [verdict(probe) for probe in probes.together]
        if all(verdicts):
            return True
        culprits = [*{name: None for name, probe in probes.alone if verdict(probe) is False}]
        if not culprits:
            return False not in verdicts
        for held in (in_proportion, as_given):
            more = held(culprits, self.solved.givens)
            if 0 < len(more) <= _MOST_HELD:
                within = self._probes_within([*conditions, *more])
                if False not in map(verdict, within.together):
                    self._found += more
                    return True
        return False

    def _probes_within(self, conditions: Sequence[Condition]) -> Probes:
        key, values = tuple(conditions), self._in_givens.values
        if key not in self._probes:
            self._probes[key] = Probes(self.solved, values, tied_givens(conditions, values))
        return self._probes[key]

    @property
    def assumptions(self) -> list[str]:
        """List the conditions, such as `a = L/2`, under which the forms asked for so far hold."""
        return [condition.text for condition in self._conditions]

    @property
    def _conditions(self) -> list[Condition]:
        unread = self.recorder.conditions[self._conditions_read :]
        self._conditions_read += len(unread)
        for first, relation, second in unread:
            gap = None if first is second else self.draft(first - second).expression
            if gap is not None and gap.free_symbols:
                left, right = self.draft(first).expression, self.draft(second).expression
                if left is None or right is None:
                    left, right = gap, 0 * gap
                condition = simplest(Condition(left, relation, right))
                self._stated.setdefault(frozenset(condition), condition)
        return [*self._stated.values(), *self._found]

    @cached_property
    def names(self) -> dict[str, Measure]:
        """Map a name to the J and the I of each uniform section that is written in givens."""
        names: dict[str, Measure] = {}
        recorded, taken = self.recorded, self.solved.givens
        if recorded is None:
            return names
        for letter, measures in TopicGeometry.of(recorded.topic)(recorded).properties().items():
            found = {key: read for key, read in measures.items() if self._varies(read(recorded))}
            for suffix, measure in found.items():
                name = letter if len(found) == 1 and letter not in taken else f"{letter}_{suffix}"
                if name.isidentifier() and name not in taken:
                    names[name] = measure
        return names

    def _varies(self, value: float) -> bool:
        expression = self.draft(value).expression
        return isinstance(value, Recorded) and (expression is None or bool(expression.free_symbols))

    @cached_property
    def named_values(self) -> dict[str, float]:
        """Return the number of `recorded` that each of `names` stands for."""
        return {
            name: measure(self.recorded) for name, measure in self.names.items() if self.recorded
        }

    @cached_property
    def _in_givens(self) -> Replay:
        return Replay(self.recorder, {}, self._effort)

    @cached_property
    def _with_names(self) -> Replay:
        named = {id(value): (name, float(value)) for name, value in self.named_values.items()}
        return Replay(self.recorder, named, self._effort) if named else self._in_givens
