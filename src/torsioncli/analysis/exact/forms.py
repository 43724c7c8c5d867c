"""The closed forms of one solved case, in the names of its givens."""

import time
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from torsioncli.analysis.exact.deadline import within
from torsioncli.analysis.exact.numbers import Recorded, Recorder
from torsioncli.analysis.exact.replay import NoClosedForm, Replay
from torsioncli.analysis.exact.tidy import written
from torsioncli.analysis.queries import query_name
from torsioncli.analysis.solved import Solved
from torsioncli.messages import InputError, marked, tr
from torsioncli.quantities.syntax import Query, names_in, walk

Result = TypeVar("Result")

SECONDS_EACH, SECONDS_IN_ALL = 3.0, 12.0

_REASONS = {
    "search": marked("no closed form: found by a design search"),
    "numerical": marked(
        "no closed form: it needs a series, an integral or a root found numerically"
    ),
    "long": marked("no closed form short enough to write"),
    "absent": marked("no closed form: it depends on data that is not given"),
}


class Form(NamedTuple):
    """A SymPy expression with its literals in SI, or the reason why there is none."""

    expression: Any | None
    reason: str | None = None

    @property
    def text(self) -> str | None:
        """As SymPy reads it, given the names as `locals`."""
        return None if self.expression is None else written(self.expression)

    @property
    def excuse(self) -> str:
        return tr(_REASONS[self.reason]) if self.reason else ""


class ClosedForms:
    """`twin` is the case solved again on recorded numbers, or None if that took too long.

    Any number of the twin has a form. Whether it depends on absent data is for the numeric
    solution to say.
    """

    def __init__(self, solved: Solved) -> None:
        self.solved, self.recorder = solved, Recorder()
        self._spent = 0.0
        self.twin: Solved | None
        try:
            self.twin = self._timed(
                lambda: Solved(solved.statement, solved.changes, None, self.recorder)
            )
        except TimeoutError:
            self.twin = None

    def ask(self, expression: str, *, named: bool = False) -> Form:
        """The form of a query expression. With `named`, J and I stay as names."""
        twin, design = self.twin, self.solved.design
        node = self.solved.resolved.values.parse(expression)
        queries = [query_name(part.name) for part in walk(node) if isinstance(part, Query)]
        if design and ("bound" in queries or (not queries and design.variable in names_in(node))):
            return Form(None, "search")
        if twin is None:
            return Form(None, "long")
        try:
            value = self._timed(lambda: twin.ask(node).value)
        except (TimeoutError, InputError):
            return Form(None, "long")
        return self.of(value, named=named)

    def of(self, value: float, *, named: bool = False) -> Form:
        """The form of a number that came from `twin`."""
        replay = self._with_names if named else self._in_givens
        try:
            return Form(self._timed(lambda: _checked(replay.expression(value), replay, value)))
        except NoClosedForm as none:
            return Form(None, none.reason)
        except (TimeoutError, RecursionError):
            return Form(None, "long")

    @property
    def assumptions(self) -> list[str]:
        """Equations such as `a = L/2`: places that the given values put at one spot.

        The forms asked for so far hold only while these do.
        """
        equations: dict[frozenset[str], str] = {}
        for first, second in self.recorder.coincidences[:200]:
            gap = None if first is second else self.of(first - second).expression
            if gap is not None and gap.free_symbols:
                sides = [self.of(first).text or "", self.of(second).text or ""]
                equations.setdefault(frozenset(sides), " = ".join(sides))
        return list(equations.values())

    @cached_property
    def names(self) -> dict[str, float]:
        """J and I of each uniform section that is written in givens, by the name it goes by."""
        twin, names = self.twin, {}
        actions = (
            []
            if twin is None
            else [("J", twin.structure.has_torsion), ("I", twin.structure.has_bending)]
        )
        for letter in (letter for letter, acts in actions if acts):
            found = self._properties(letter)
            for suffix, value in found.items():
                name = (
                    letter
                    if len(found) == 1 and letter not in self.recorder.givens
                    else f"{letter}_{suffix}"
                )
                if name.isidentifier() and name not in self.recorder.givens:
                    names[name] = value
        return names

    def _properties(self, letter: str) -> dict[str, float]:
        found: dict[int, tuple[str, float]] = {}
        for segment in self.twin.structure.segments[:12] if self.twin else ():
            section = segment.section
            if segment.section_end is not None or section.shape.name == "custom":
                continue
            if (
                letter == "I"
                and self.twin
                and self.twin.solution.by_segment[segment.name][0].is_bent
            ):
                found.setdefault(id(section.inertia), (segment.name, section.inertia))
            for shape, material in section.layers if letter == "J" else ():
                label = material.name if len(section.layers) > 1 else segment.name
                if any(label == other for other, _ in found.values()):
                    label += "_" + segment.name
                found.setdefault(id(shape.torsion_constant), (label, shape.torsion_constant))
        forms = {
            label: (value, self.of(value))
            for label, value in found.values()
            if isinstance(value, Recorded)
        }
        return {
            label: value
            for label, (value, form) in forms.items()
            if form.expression is None or form.expression.free_symbols
        }

    @cached_property
    def _in_givens(self) -> Replay:
        return Replay(self.recorder, {})

    @cached_property
    def _with_names(self) -> Replay:
        if not self.names:
            return self._in_givens
        return Replay(
            self.recorder, {id(value): (name, float(value)) for name, value in self.names.items()}
        )

    def _timed(self, compute: Callable[[], Result]) -> Result:
        started = time.monotonic()
        try:
            return within(min(SECONDS_EACH, SECONDS_IN_ALL - self._spent), compute)
        finally:
            self._spent += time.monotonic() - started


def _checked(expression: Any, replay: Replay, value: float) -> Any:
    """A form is shown only if it gives the solver's number."""
    evaluated = complex(expression.evalf(30, subs=replay.values, chop=False))
    if value and abs(evaluated - float(value)) > 1e-7 * abs(float(value)):
        raise NoClosedForm("numerical")
    return expression
