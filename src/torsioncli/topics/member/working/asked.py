"""The working for any expression: each query in it, and then the expression itself."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from torsioncli.formulas.expression import (
    ONE,
    PI,
    Amount,
    Datum,
    Expr,
    Figure,
    Named,
    Power,
    Root,
    Symbol,
    Words,
    added,
    in_symbols,
)
from torsioncli.formulas.notation import TEXT, Written, with_degrees
from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.extremes import Peak
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import syntax
from torsioncli.results.headlines import value_if_known
from torsioncli.topics.member.queries import QUERIES, TOPICS
from torsioncli.topics.member.results.labels import limited_query
from torsioncli.topics.member.results.question import Answer
from torsioncli.topics.member.working.loads import NumberedLoads
from torsioncli.topics.member.working.names import given_symbol, joined
from torsioncli.topics.member.working.queries import write_step
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.statics.rod_statics import RodStatics
from torsioncli.working.page import Page

_DIGITS_TYPED = 12
_NAMED_BY_THEIR_STEP = (QUERIES["bound"], *TOPICS["Bolts and keys"])


class Asker:
    """Holds the statics of a page, which the steps and the queries share."""

    def __init__(self, page: Page) -> None:
        self.page, self.loads = page, NumberedLoads(page)

    @cached_property
    def rods(self) -> dict[Action, RodStatics]:
        return {own: RodStatics(self.page, self.loads, own) for own in self.page.solution.rods}

    @cached_property
    def beams(self) -> dict[Action, dict[int, BeamStatics]]:
        """For each plane, the members that are bent in it."""
        page = self.page
        return {
            action: {
                member: BeamStatics(page, self.loads, member, action)
                for member in dict.fromkeys(
                    at.start.member for at in page.solution.elements if at.carries(action)
                )
            }
            for action in page.solution.beams
        }

    def work(self, expression: str) -> None:
        """Whatever it needs that is not on the page yet."""
        page = self.page
        node, quantity = (
            page.solved.resolved.values.parse(expression),
            value_if_known(page.solved, expression),
        )
        queries = [part for part in syntax.walk(node) if isinstance(part, syntax.Call)]
        for query in queries:
            with suppress(InputError, Missing):
                self._work_query(query)
        if quantity is not None and not isinstance(node, syntax.Call | syntax.Name):
            with suppress(InputError, _NoTree):
                unit = page.display.unit_for(quantity.kind, quantity.unit)
                tree = self._tree(node)
                page.work(in_symbols(tree), tree, quantity.kind, quantity.value, unit=unit)
                if page.latest and page.latest.has_value(quantity.value):
                    page.graph.answers(expression, page.latest)

    def label(self, expression: str) -> Expr:
        """An expression in the symbols of the working, with no query's name in it."""
        node = self.page.solved.resolved.values.parse(expression)
        with suppress(InputError, Missing, _NoTree):
            if isinstance(node, syntax.Call):
                return self._symbol(node)
            return in_symbols(self._tree(node))
        return Words(expression)

    def worked_tree(self, expression: str) -> Expr:
        """An expression as a formula over the steps, which are worked first."""
        self.work(expression)
        with suppress(_NoTree):
            return self._tree(self.page.solved.resolved.values.parse(expression))
        quantity = self.page.solved.ask(expression)
        return Named(Words(expression), Amount(quantity.value, quantity.kind))

    def plain(self, text: str) -> str:
        """A sentence with the symbol of each limited result in place of its expression."""
        limits = {own.measure for own in self.page.solved.checks if own.element is None}
        for expression in sorted(limits, key=len, reverse=True):
            text = text.replace(limited_query(expression), TEXT.write(self.label(expression)))
        return with_degrees(text)

    def _symbol(self, call: syntax.Call) -> Expr:
        name = self.page.solved.question(call).name
        noted_as = name if name == "bound" else call.name  # the design notes it, not the query
        step = self.page.graph.answering(f"{noted_as}({call.arguments})")
        is_own = call.arguments.strip() or QUERIES[name] in _NAMED_BY_THEIR_STEP
        if step and is_own and not isinstance(step.symbol, Words):
            return step.symbol
        symbol = self._symbol_at(name, with_degrees(call.arguments))
        is_peak = not call.arguments.strip() and QUERIES[name].along_x and not symbol.index
        return replace(symbol, index=tr("max")) if is_peak else symbol

    def _symbol_at(self, name: str, where: str) -> Symbol:
        """A query that is the argument of another goes by its symbol too."""
        if name == "where":
            return Symbol("x", "", Written(self.label(where)))
        if name == "in_case":
            case, _, inner = where.replace(";", ",", 1).partition(",")
            case = case.strip(" \"'")
            label: Expr = Words(inner.strip())
            with suppress(InputError):  # it may name a given that only the other case has
                label = self.label(inner)
            if isinstance(label, Symbol):
                return Symbol(label.letters, joined(label.index, case), label.argument)
            return Symbol("f", case, Written(label))
        symbol = QUERIES[name].symbol_at(where)
        words = {"sagging": tr("sag"), "hogging": tr("hog"), "max": tr("max"), "min": tr("min")}
        return replace(symbol, index=words.get(name) or words.get(symbol.index, symbol.index))

    def _work_query(self, call: syntax.Call, spot: Peak | None = None) -> Named:
        """By its formula or its own step; failing both, by its symbol and value.

        A term of a formula is read at the `spot` of the result, where its own peak may not be.
        """
        page, question = self.page, self.page.solved.question(call)
        query = QUERIES[question.name]
        if spot and query.along_x and question.material is None:
            value = query.along_x.value(spot.element, spot.s, spot.layer)
            answer = Answer(value, spot._replace(value=value))
        else:
            answer = query.read(question)
        is_term, spot, page.latest = spot is not None, answer.spot, None
        # What is the same all along a segment, as a property of its section is, has no place.
        has_place = spot and (query.action or query.along_x or spot.element.piece.tapered)
        where = (
            page.place(spot.element, spot.s) if spot and has_place else with_degrees(call.arguments)
        )
        symbol = self._symbol_at(
            question.name, call.arguments if question.name == "where" else where
        )
        kind = answer.like.kind if answer.like else query.kind
        is_idle = (
            query.action is not None and not page.structure.has(query.action) and not answer.value
        )
        if not is_idle and not kind.names and page.knows(answer.value):
            if page.solution.elastic is not None or query in TOPICS["Yield"]:
                from torsioncli.topics.member.working.yield_queries import write_yield_step

                write_yield_step(page, question, answer, symbol)
            elif query.formula:
                formula = query.formula(
                    lambda name: self._work_query(syntax.Call(name, call.arguments), spot)
                )
                page.work(symbol, formula, query.kind, answer.value)
            elif not write_step(page, question, answer, self.rods, self.beams):
                page.work(symbol, None, kind, answer.value)
            if not is_term:
                typed = f"{call.name}({call.arguments})"
                page.answer(typed, question.name, call.arguments, answer.value)
        amount = Amount(answer.value, kind)
        if is_term and page.latest:  # its step may go by another symbol
            return Named(symbol, Named(page.latest.symbol, amount))
        return Named(symbol, amount)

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
            return Named(self._symbol(node), Named(Words(f"{node.name}({node.arguments})"), amount))
        if isinstance(node, syntax.Name):
            return Named(given_symbol(node.name), amount)
        # A typed number is its own symbol, so that the expression can stand in a sentence.
        value, label = float(quantity.value), unit.label if unit.atoms else quantity.kind.si
        digits = self.page.display.number(value / unit.factor, _DIGITS_TYPED)
        return Named(
            Figure(digits, label.replace("deg", "°"), value),
            Datum(quantity.value, quantity.kind, unit, _DIGITS_TYPED),
        )


class _NoTree(Exception):
    """The expression has a function that formulas do not."""
