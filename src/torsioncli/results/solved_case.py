"""One statement, resolved and solved, that expressions can be put to."""

from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, cast

from torsioncli.messages import Fault, InputError, KeyPath, Refusal, tr
from torsioncli.messages.catalogue import with_decimal_comma
from torsioncli.numerics.absent import Missing, known
from torsioncli.problem.keys import LeastKeys, limit_text
from torsioncli.problem.materials import read_factor
from torsioncli.problem.missing_data import why_not_known
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Changes, Scalars, Values
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node
from torsioncli.results.answer import Found, Where
from torsioncli.results.checks import Check, Limit
from torsioncli.results.design_result import Choice, Design
from torsioncli.results.limit_entries import is_least
from torsioncli.results.model import Alteration, Collapses, Model, ModelT
from torsioncli.results.query import Query
from torsioncli.results.registry import queries_of
from torsioncli.sections.profile_name import NOT_A_NUMBER

_TIE = 1e-9  # relative, between two utilisations


class SolvedCase(Evaluator, Generic[ModelT]):
    """A statement with its values, limits and design. The rest is its topic's `model`."""

    def __init__(
        self,
        statement: Statement,
        changes: Changes | None = None,
        alter: Alteration | None = None,
        scalars: Scalars = FLOATS,
    ) -> None:
        self.statement, self.changes = statement, changes or {}
        self.topic, self.queries = statement.topic, queries_of(statement.topic)
        with with_decimal_comma(statement.style.shows_comma):
            self.values = Values(statement, self.changes, scalars)
            self.model = cast(ModelT, Model.of(self.topic)(statement, self.values, alter))
        super().__init__(self.values.givens, scalars)
        self.design: Design | None = None
        self.choice: Choice | None = None
        self.is_checking_limits = False
        self.load_factor: float | None = None
        self._factored: SolvedCase[ModelT] | None = None
        if (text := statement.keys.load_factor) is not None:
            with with_decimal_comma(statement.style.shows_comma):
                self._apply_load_factor(text, alter)

    def _apply_load_factor(self, text: str, alter: Alteration | None) -> None:
        values = self.values
        factor = read_factor(text, values, ("load_factor",))
        if values.faults:
            raise InputError(*values.faults)

        def scaled(data: Any) -> Any:
            return self.model.with_loads_scaled(alter(data) if alter else data, factor)

        factored = copy(self)
        try:
            with values.read_again():
                factored.model = type(self.model)(self.statement, values, scaled)
        except Collapses as error:
            prefix = tr("With the loads times 'load_factor':") + " "
            raise Collapses(prefix + error.faults[0].message, ("load_factor",)) from None
        self.load_factor, self._factored = factor, factored

    @property
    def factored(self) -> "SolvedCase[ModelT]":
        """Return the case to check: under the loads times `load_factor`, or else itself."""
        return self._factored or self

    @cached_property
    def display(self) -> Display:
        """Return a display in the file's units, for messages."""
        return Display(self.values.typed_units, decimal_comma=self.statement.style.shows_comma)

    def query_name(self, call: Call) -> str:
        """Return the query that a call stands for in this problem."""
        return self.queries.required(call.name, self.model)

    def query_of(self, call: Call) -> Query:
        """Return the entry that answers a call, which its arguments may decide."""
        return self.queries[self.queries.question(self, call).name]

    def find(self, call: Call) -> Found:
        question = self.queries.question(self, call)
        value, where, like = self.queries[question.name].answer(question)
        quantity = like._replace(value=value) if like else Quantity.of(known(value), question.kind)
        return Found(quantity, where)

    def query(self, node: Call) -> Quantity:
        return self.find(node).quantity

    def ask(self, expression: str | Node, path: KeyPath = ()) -> Quantity:
        """Evaluate an expression. A fault is put down to `path`."""
        return self.locate(expression, path).quantity

    def locate(
        self, expression: str | Node, path: KeyPath = (), *, by_last_query: bool = False
    ) -> Found:
        """Evaluate with the place. More than a lone query has a place only `by_last_query`."""
        try:
            node = self.values.parse(expression) if isinstance(expression, str) else expression
            evaluator = _Locator(self, node)
            quantity = evaluator.evaluate(node)
        except Missing as missing:
            raise Refusal(why_not_known(missing), path) from None
        except InputError as error:
            raise InputError(*(f._replace(path=f.path or path) for f in error.faults)) from None
        return Found(quantity, evaluator.where if by_last_query or isinstance(node, Call) else None)

    @cached_property
    def checks(self) -> list[Check]:
        """Check every allowable stress, element by element, and then every entry of `limits`."""
        checks = self.factored.model.checks()
        if self.load_factor is not None:
            checks = [replace(check, load_factor=self.load_factor) for check in checks]
        faults: list[Fault] = []
        self.is_checking_limits = True
        for expression, entry in self.statement.keys.limits.items():
            try:
                checks.append(self._limit_check(expression, entry))
            except InputError as error:
                faults += (f._replace(path=("limits", expression)) for f in error.faults)
        self.is_checking_limits = False
        if faults:
            raise InputError(*faults)
        return checks

    def _limit_check(self, expression: str, entry: str | LeastKeys) -> Check:
        text, least = limit_text(entry), is_least(expression, entry, self.values, self.queries)
        if least and not text:
            raise Refusal(tr("A least value is written as '{form}'.", form="{at_least: 2}"))
        measure = expression if least else self.queries.limited(expression, self.model)
        actual, where = self.locate(measure, by_last_query=True)
        limit = self.values.quantity(text, ("limits", expression))
        limit = limit.fitted(actual.dimension)
        allowed = abs(limit.require(actual.kind, text))
        if not allowed:
            raise Refusal(tr("'{text}' must be greater than zero.", text=text), culprit=text)
        if limit.unit is not None:
            self.values.typed_units.setdefault(actual.kind.name, limit.unit)
        return Check(
            Limit(expression),
            measure,
            allowed,
            abs(actual.value),
            actual.kind,
            limit.unit,
            where=where,
            is_least=least,
        )

    @cached_property
    def within_limits(self) -> bool | None:
        """Return the verdict: None if nothing fails, but a limit lacks data or none was checked."""
        verdicts = {check.passes for check in self.checks}
        if False in verdicts:
            return False
        return None if verdicts == {None} or any(check.missing for check in self.checks) else True

    @cached_property
    def is_past_yield(self) -> bool:
        """Tell whether the elastic results, under the loads as given, are not valid."""
        return any(check.is_of_yield and check.passes is False for check in self.checks_as_given)

    @cached_property
    def checks_as_given(self) -> list[Check]:
        """List the checks without `load_factor`, at the places and stresses of `model`."""
        if self.load_factor is None:
            return self.checks
        return [*self.model.checks(), *(c for c in self.checks if c.load_factor is None)]

    @cached_property
    def governing(self) -> Check | None:
        """Return the check that uses the most of its limit; the first, in a tie."""
        used = [(share, c) for c in self.checks if (share := c.utilisation) is not None]
        most = max([share for share, _ in used], default=0.0) * (1 - _TIE)
        return next((check for share, check in used if share >= most), None)


class _Locator(Evaluator):
    """An evaluator of one expression, which keeps the place of its last query."""

    def __init__(self, solved: SolvedCase, whole: Node) -> None:
        super().__init__(solved.givens, solved.literals)
        self.solved, self.whole = solved, whole
        self.where: Where | None = None

    def query(self, node: Call) -> Quantity:
        quantity, self.where = self.solved.find(node)
        if quantity.kind.names and (node is not self.whole or self.solved.is_checking_limits):
            raise Refusal(tr(NOT_A_NUMBER), culprit=node.name)
        return quantity
