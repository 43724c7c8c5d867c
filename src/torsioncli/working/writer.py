"""The writer of a topic's working: its analysis, and the steps of any expression."""

from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import replace
from typing import Any, ClassVar, Generic

from typing_extensions import TypeVar

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Amount,
    Datum,
    Expr,
    Named,
    Power,
    PrintedNumber,
    Root,
    Symbol,
    Words,
    added,
    in_symbols,
)
from torsioncli.formulas.notation import TEXT, Written, with_degrees
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.problem.topic import TopicPart
from torsioncli.quantities import syntax
from torsioncli.results.checks import StressCheck
from torsioncli.results.design_result import Choice
from torsioncli.results.headlines import value_if_known
from torsioncli.results.labels import capitalised
from torsioncli.results.material_queries import material_asked
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working.items import Cell
from torsioncli.working.materials import KEY_OF_QUERY, write_constant
from torsioncli.working.page import Page
from torsioncli.working.symbols import given_symbol, joined

_DIGITS_TYPED = 12
PageT = TypeVar("PageT", bound=Page[Any], covariant=True, default=Page[Any])


class Writer(TopicPart, ABC, Generic[PageT]):
    """A topic's writer, of its analysis and of the step of each query with no `formula`."""

    module = "working"
    page_type: ClassVar[type[Page[Any]]] = Page

    def __init__(self, page: PageT) -> None:
        self.page = page

    @abstractmethod
    def write_analysis(self) -> None:
        """Write the data and the steps that solve the problem, up to its checks of stress."""

    def write_choice(self, choice: Choice) -> None:
        """Write the choice of a rolled profile, in a topic that has one."""

    @staticmethod
    def why_no_closed_forms(solved: SolvedCase[Any]) -> str:
        """Return a sentence if this case cannot be worked in closed forms, or nothing."""
        return ""

    @staticmethod
    def general_sentences() -> set[str]:
        """Return the sentences with no name from the file, in which every letter is a symbol."""
        return set()

    def checked_stress(self, check: StressCheck) -> Expr | None:
        """Return the step of the stress that a check limits, if it has a formula."""
        return None

    def worked_limit(self, check: StressCheck) -> Expr | None:
        """Return the step of what a check allows, where that is worked out and not given."""
        return None

    def is_named_by_its_step(self, name: str) -> bool:
        """Tell whether a query with no argument takes the symbol of the step that answers it."""
        return name == "bound"

    def varies(self, name: str) -> bool:
        """Tell whether a query with no argument is the largest of something that varies."""
        return False

    def caption(self, call: syntax.Call) -> str:
        """Name a query in words, for a reader who has never seen a problem file."""
        return capitalised(tr(self.page.solved.query_of(call).caption))

    def work_query(self, call: syntax.Call) -> Named:
        """Write a query by its formula, or find its step; failing both, give its value alone."""
        page, query = self.page, self.page.solved.query_of(call)
        quantity, page.latest = page.solved.query(call), None
        symbol = self.symbol_at(query.name, with_degrees(call.arguments))
        typed = f"{call.name}({call.arguments})"
        step = page.graph.answering(f"{query.name}({call.arguments})")
        if step:
            symbol = step.symbol if isinstance(step.symbol, Symbol) else symbol
        elif query.name in KEY_OF_QUERY:
            question = page.solved.queries.question(page.solved, call)
            write_constant(page, query.name, material_asked(question))
        elif query.formula:
            formula = query.formula(lambda name: self.work_query(syntax.Call(name, call.arguments)))
            page.work(symbol, formula, quantity.kind, quantity.value)
        elif query.name != "bound":  # the design works it
            page.work(symbol, None, quantity.kind, quantity.value)
        page.answer(typed, query.name, call.arguments, quantity.value)
        return Named(symbol, Amount(quantity.value, quantity.kind))

    def work(self, expression: str) -> None:
        """Write the steps that an expression needs and that are not on the page yet."""
        page = self.page
        node = page.solved.values.parse(expression)
        quantity = value_if_known(page.solved, expression)
        queries = [part for part in syntax.walk(node) if isinstance(part, syntax.Call)]
        for query in queries:
            with suppress(InputError, Missing):
                self.work_query(query)
        if quantity is not None and not isinstance(node, syntax.Call | syntax.Name):
            with suppress(InputError, _NoTree):
                unit = page.display.unit_for(quantity.kind, quantity.unit)
                tree = self._tree(node)
                page.work(in_symbols(tree), tree, quantity.kind, quantity.value, unit=unit)
                if page.latest and page.latest.has_value(quantity.value):
                    page.graph.answers(expression, page.latest)

    def label(self, expression: str) -> Expr:
        """Return an expression in the symbols of the working, with no query's name in it."""
        node = self.page.solved.values.parse(expression)
        with suppress(InputError, Missing, _NoTree):
            if isinstance(node, syntax.Call):
                return self.symbol(node)
            return in_symbols(self._tree(node))
        return Words(expression)

    def worked_tree(self, expression: str) -> Expr:
        """Work an expression's steps, and return it as a formula over them."""
        self.work(expression)
        with suppress(_NoTree):
            return self._tree(self.page.solved.values.parse(expression))
        quantity = self.page.solved.ask(expression)
        return Named(Words(expression), Amount(quantity.value, quantity.kind))

    def plain(self, text: str) -> str:
        """Put into a sentence the symbol of each limited result, in place of its expression."""
        checks = (check for check in self.page.solved.checks if not isinstance(check, StressCheck))
        limits = {check.limit.worded(check.measure): check.measure for check in checks}
        for shown in sorted(limits, key=len, reverse=True):
            text = text.replace(shown, TEXT.write(self.label(limits[shown])))
        return with_degrees(text)

    def symbol(self, call: syntax.Call) -> Expr:
        name = self.page.solved.query_of(call).name
        noted_as = name if name == "bound" else call.name  # the design notes it, not the query
        step = self.page.graph.answering(f"{noted_as}({call.arguments})")
        is_of_step = call.arguments.strip() or self.is_named_by_its_step(name)
        if step and is_of_step and not isinstance(step.symbol, Words):
            return step.symbol
        symbol = self.symbol_at(name, with_degrees(call.arguments))
        is_peak = not call.arguments.strip() and self.varies(name) and not symbol.index
        return replace(symbol, index=tr("max")) if is_peak else symbol

    def symbol_at(self, name: str, where: str) -> Symbol:
        """Return a query's symbol. One that is the argument of another goes by its symbol too."""
        if name == "in_case":
            case, _, inner = where.replace(";", ",", 1).partition(",")
            case = case.strip(" \"'")
            label: Expr = Words(inner.strip())
            with suppress(InputError):  # it may name a given that only the other case has
                label = self.label(inner)
            if isinstance(label, Symbol):
                return Symbol(label.letters, joined(label.index, case), label.argument)
            return Symbol("f", case, Written(label))
        symbol = self.page.solved.queries[name].symbol_at(where)
        words = {"max": tr("max"), "min": tr("min")}
        return replace(symbol, index=words.get(symbol.index, symbol.index))

    def _tree(self, node: syntax.Node) -> Expr:
        match node:
            case syntax.Sum(terms):
                return added(self._tree(t) if sign > 0 else -self._tree(t) for sign, t in terms)
            case syntax.Product(factors):
                result: Expr = ONE
                for power, factor in factors:
                    result = (
                        result * self._tree(factor) if power > 0 else result / self._tree(factor)
                    )
                return result
            case syntax.Power(base, exponent):
                return Power(self._tree(base), self._tree(exponent))
            case syntax.Function(name, arguments):
                if name not in ("abs", "sqrt"):
                    raise _NoTree
                return (abs if name == "abs" else Root)(self._tree(arguments[0]))
            case syntax.Name() if node == syntax.PI:
                return PI
        quantity = self.page.solved.ask(node)
        unit = self.page.display.unit_for(quantity.kind, quantity.unit)
        amount = Amount(quantity.value, quantity.kind, unit)
        if isinstance(node, syntax.Call):
            return Named(self.symbol(node), Named(Words(f"{node.name}({node.arguments})"), amount))
        if isinstance(node, syntax.Name):
            return Named(given_symbol(node.name), amount)
        # A typed number is its own symbol, so that the expression can stand in a sentence.
        value, label = float(quantity.value), unit.label if unit.atoms else quantity.kind.si
        digits = self.page.display.number(value / unit.factor, _DIGITS_TYPED)
        return Named(
            PrintedNumber(digits, label.replace("deg", "°"), value),
            Datum(quantity.value, quantity.kind, unit, _DIGITS_TYPED),
        )


class _NoTree(Exception):
    """The failure to convert an expression that has a function which formulas lack."""


def write_givens(page: Page[Any]) -> None:
    rows: list[list[Cell]] = []
    for name, given in page.solved.values.givens.items():
        unit = page.display.unit_for(given.kind, given.unit)
        rows.append([given_symbol(name), Datum(given.value, given.kind, unit)])
    page.table([tr("Datum"), tr("Value")], rows)
