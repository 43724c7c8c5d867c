"""One statement, resolved and solved, that expressions can be put to."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, TypeAlias

from torsioncli.mechanics.extremes import Peak
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import Fault, InputError, KeyPath, Refusal, tr
from torsioncli.numerics.absent import Missing, known
from torsioncli.problem.missing_data import why_not_known
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Changes, Scalars
from torsioncli.quantities.display import Display
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node
from torsioncli.results.design_result import Choice, Design
from torsioncli.sections.profile_name import NOT_A_NUMBER
from torsioncli.topics.member.keys import Least, limit_text
from torsioncli.topics.member.queries import QUERIES, query_name
from torsioncli.topics.member.resolving.resolve import ResolvedCase, resolve
from torsioncli.topics.member.resolving.unsolvable import solve_or_refuse
from torsioncli.topics.member.results.checks import Check, Limit, stress_checks
from torsioncli.topics.member.results.limit_entries import at_every_point, is_least
from torsioncli.topics.member.results.question import Question

# A change to the structure between resolving and solving, such as a student's mistake.
Alteration: TypeAlias = Callable[[Structure], Structure]

_TIE = 1e-9  # relative, between two utilisations


class Found(NamedTuple):
    quantity: Quantity
    peak: Peak | None  # where it is, if it is an extreme along x


class SolvedCase(Evaluator):
    def __init__(
        self,
        statement: Statement,
        changes: Changes | None = None,
        alter: Alteration | None = None,
        scalars: Scalars = FLOATS,
    ) -> None:
        self.statement, self.changes = statement, changes or {}
        self.resolved: ResolvedCase = resolve(statement, changes, scalars)
        super().__init__(self.resolved.values.givens, scalars)
        structure = alter(self.resolved.structure) if alter else self.resolved.structure
        self.solution = solve_or_refuse(structure, self.resolved)
        self.structure = self.solution.structure
        self.design: Design | None = None
        self.choice: Choice | None = None
        self.is_checking_limits = False

    @cached_property
    def display(self) -> Display:
        """The file's own units, for messages."""
        return Display(
            self.resolved.values.typed_units, decimal_comma=self.statement.style.shows_comma
        )

    def query_name(self, call: Call) -> str:
        """The query that a call stands for in this problem."""
        return query_name(call.name, self.structure.actions)

    def question(self, call: Call) -> Question:
        """`moment(B, xz)` is put to the query `moment_xz`, and so on."""
        query = QUERIES[self.query_name(call)]
        usage = f"{query.name}({query.example})"
        question = Question(self, query.name, call.arguments, query.kind, usage, query.in_rods)
        if question.variant is not None:
            own = QUERIES.get(f"{query.name}_{question.variant}")
            if own is None:
                message = tr(
                    "'{word}' does not go with '{name}'.", word=question.variant, name=query.name
                )
                raise Refusal(message, culprit=call.name)
            question.name, question.kind = own.name, own.kind
        elif query.if_uniform and not self.structure.is_bent and question.names_only:
            question.name, question.kind = query.if_uniform, QUERIES[query.if_uniform].kind
        return question

    def find(self, call: Call) -> Found:
        question = self.question(call)
        value, spot, is_extreme, _, like = QUERIES[question.name].read(question)
        quantity = like._replace(value=value) if like else Quantity.of(known(value), question.kind)
        return Found(quantity, spot if is_extreme else None)

    def query(self, node: Call) -> Quantity:
        return self.find(node).quantity

    def ask(self, expression: str | Node, path: KeyPath = ()) -> Quantity:
        """The value of an expression. A fault is put down to `path`."""
        return self.locate(expression, path).quantity

    def locate(
        self, expression: str | Node, path: KeyPath = (), *, by_last_query: bool = False
    ) -> Found:
        """The value with its place. More than a lone query has a place only `by_last_query`."""
        try:
            node = (
                self.resolved.values.parse(expression)
                if isinstance(expression, str)
                else expression
            )
            evaluator = _Locator(self, node)
            quantity = evaluator.evaluate(node)
        except Missing as missing:
            raise Refusal(why_not_known(missing), path) from None
        except InputError as error:
            raise InputError(*(f._replace(path=f.path or path) for f in error.faults)) from None
        return Found(quantity, evaluator.peak if by_last_query or isinstance(node, Call) else None)

    @cached_property
    def checks(self) -> list[Check]:
        """Every allowable stress, element by element, then every entry of `limits`."""
        checks = stress_checks(self.solution, self.statement.keys.criterion)
        if self.structure.has_yield_stress:
            from torsioncli.topics.member.results.yield_checks import reached_yield

            checks += reached_yield(self.solution, self.statement.keys.criterion)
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

    def _limit_check(self, expression: str, entry: str | Least) -> Check:
        text, least = limit_text(entry), is_least(expression, entry, self.resolved.values)
        if least and not text:
            raise Refusal(tr("A least value is written as '{form}'.", form="{at_least: 2}"))
        names = self.solution.by_point, self.resolved.materials
        measure = expression if least else at_every_point(expression, *names)
        actual, peak = self.locate(measure, by_last_query=True)
        limit = self.resolved.values.quantity(text, ("limits", expression))
        limit = limit.fitted(actual.dimension)
        allowed = abs(limit.require(actual.kind, text))
        if not allowed:
            raise Refusal(tr("'{text}' must be greater than zero.", text=text), culprit=text)
        if limit.unit is not None:
            self.resolved.values.typed_units.setdefault(actual.kind.name, limit.unit)
        return Check(
            Limit(expression),
            measure,
            allowed,
            abs(actual.value),
            actual.kind,
            limit.unit,
            peak=peak,
            is_least=least,
        )

    @cached_property
    def within_limits(self) -> bool | None:
        """None where nothing fails, but a limit lacks the data to check it, or none was checked."""
        verdicts = {check.passes for check in self.checks}
        if False in verdicts:
            return False
        return None if verdicts == {None} or any(check.missing for check in self.checks) else True

    @cached_property
    def governing(self) -> Check | None:
        """The check that uses the most of its limit; the first, in a tie."""
        used = [(share, c) for c in self.checks if (share := c.utilisation) is not None]
        most = max([share for share, _ in used], default=0.0) * (1 - _TIE)
        return next((check for share, check in used if share >= most), None)


class _Locator(Evaluator):
    """Evaluates one expression, and keeps the place of its last query."""

    def __init__(self, solved: SolvedCase, whole: Node) -> None:
        super().__init__(solved.givens, solved.literals)
        self.solved, self.whole = solved, whole
        self.peak: Peak | None = None

    def query(self, node: Call) -> Quantity:
        quantity, self.peak = self.solved.find(node)
        if quantity.kind.names and (node is not self.whole or self.solved.is_checking_limits):
            raise Refusal(tr(NOT_A_NUMBER), culprit=node.name)
        return quantity
