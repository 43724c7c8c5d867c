"""The page on which a solution is written down: its graph of steps, and the items that show it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from typing import TYPE_CHECKING, Generic, TypeVar

from torsioncli.formulas.expression import (
    Amount,
    Expr,
    Named,
    S,
    Symbol,
    Words,
    X,
    in_symbols,
    leaves,
    map_children,
    value_of,
)
from torsioncli.formulas.notation import Written
from torsioncli.messages import tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit
from torsioncli.results.model import ModelT
from torsioncli.results.solved_case import SolvedCase
from torsioncli.working.graph import Graph, Step
from torsioncli.working.items import (
    Calculation,
    Cell,
    Heading,
    Item,
    Law,
    Paragraph,
    Picture,
    Relation,
    Repetition,
    Stage,
    filled,
)

if TYPE_CHECKING:
    from torsioncli.working.exact import Exact

_Part = TypeVar("_Part")

MOST_WORKED = 16  # elements, sections or supports that are worked one by one
MOST_ROWS = 60
_MOST_NUMBERS = 160  # in one substitution


def is_short(formula: Expr) -> bool:
    """Tell whether a formula is worth writing out term by term."""
    return sum(1 for _ in leaves(formula)) <= _MOST_NUMBERS


class Page(Generic[ModelT]):
    """The steps and items of one solution. With `exact`, its numbers have closed forms."""

    def __init__(
        self, solved: SolvedCase[ModelT], display: Display, exact: "Exact | None" = None
    ) -> None:
        self.solved, self.display, self.exact = solved, display, exact
        self.graph = Graph()
        self.items: list[Item] = []
        self.latest: Step | None = None  # the last that was worked, whether shown again or not
        self.stage = Stage.DATA  # of the headings that follow
        self.asked: list[tuple[str, str, Step | None]] = []  # each query's name, arguments and step
        self._shown: set[Step] = set()
        self._seen: set[Expr] = set()
        self._series = count()
        self._repetition: Repetition | None = None

    @property
    def moment_kind(self) -> Kind:
        """Return the kind whose unit sets the units of force and length in substitutions."""
        return kinds.MOMENT

    def whole_stages(self) -> set[Stage]:
        """Return the stages that are told whole, whatever is asked."""
        return {Stage.DATA, Stage.ANSWERS}

    def is_wanted(self, picture: Picture) -> bool | None:
        """Tell whether the questions call for a figure. With None, it goes with its stage."""
        return None

    def step(self, title: str) -> None:
        """Begin a numbered stage of the solution."""
        self.items.append(Heading(title, 3, self.stage))

    def part(self, title: str) -> None:
        self.items.append(Heading(title, 4, self.stage))

    def lead(self, text: str) -> None:
        """Add a sentence that is printed only if something follows it in this stage."""
        self.items.append(Paragraph(text, is_lead=True))

    def is_new(self, topic: Expr) -> bool:
        """Tell whether this is the first time that the page is asked about a topic."""
        is_new = topic not in self._seen
        self._seen.add(topic)
        return is_new

    def say(self, text: str, *, strong: bool = False) -> None:
        self.items.append(Paragraph(text, strong))

    def some(self, items: Sequence[_Part]) -> Iterator[_Part]:
        """Yield the items; of very many, only the first few, and then write a count of the rest.

        The lines that are written for each are marked as alike.
        """
        shown = items if len(items) <= MOST_WORKED else items[: MOST_WORKED // 4]
        series, outer = next(self._series), self._repetition
        try:
            for turn, item in enumerate(shown):
                self._repetition = Repetition(series, turn) if len(shown) > 1 else outer
                yield item
        finally:
            self._repetition = outer
        if len(shown) < len(items):
            self.say(tr("The other {count} follow in the same way.", count=len(items) - len(shown)))

    def knows(self, *values: float) -> bool:
        """Tell whether none of the values depends on absent data."""
        is_known = self.exact.is_known if self.exact else lambda value: maybe(value) is not None
        return all(not float(value) or is_known(value) for value in values)

    def can_show(self, expr: Expr) -> bool:
        return all(self.knows(leaf.value) for leaf in leaves(expr) if isinstance(leaf, Amount))

    def vanishes(self, value: float) -> bool:
        """Tell whether a value is zero, and not only for the present values of the givens."""
        return not float(value) and not (self.exact and self.exact.form(value))

    def shown(self, expr: Expr) -> Cell:
        """Return a cell with the expression's numbers or closed forms; blank if data is absent."""
        if not self.can_show(expr):
            return ""
        return self._in_forms(expr)

    def table(
        self, headings: Sequence[Cell], rows: Iterable[Sequence[Cell]], *, in_full: bool = False
    ) -> None:
        """Add a table, without its empty columns. An `Amount` in a cell is shown as a number."""
        every = list(rows)
        cells = [
            [self._cell(cell) for cell in row]
            for row in (every if in_full or len(every) <= MOST_ROWS else every[: MOST_ROWS // 3])
        ]
        table = filled(headings, cells)
        if len(table.headings) > 1:
            self.items.append(table)
            if len(cells) < len(every):
                self.say(tr("…and {count} more.", count=len(every) - len(cells)))

    def _cell(self, cell: Cell) -> Cell:
        if isinstance(cell, Written):
            return cell.expr
        return self.shown(cell) if isinstance(cell, Amount) else cell

    def state(self, *sides: Expr, remark: str = "") -> None:
        """Add an equation in symbols."""
        self._note_letters(*sides)
        self.items.append(Relation(list(map(in_symbols, sides)), remark))

    def work(
        self,
        symbol: Expr,
        formula: Expr | None,
        kind: Kind,
        value: float | None = None,
        *,
        general: Expr | None = None,
        unit: Unit | None = None,
        remark: str = "",
        also: Expr | None = None,
        again: bool = False,
        in_givens: bool = False,
    ) -> Named:
        """Add a step, and show it. `value` is the solver's, which the formula must give.

        There is no step if the value depends on absent data, and one is shown only once, unless
        `again`. `in_givens` writes J and I out in its closed form.
        """
        if value is None:
            assert formula is not None
            value = value_of(formula)
        result = Named(symbol, amount := Amount(value, kind, unit))
        if not self.knows(value):
            return result
        step = self.latest = self._add(symbol, formula, amount)
        if step in self._shown and not again:
            return result
        self._shown.add(step)
        self._note_letters(result, formula)
        has_numbers = formula is not None and is_short(formula) and self.can_show(formula)
        line = Calculation(
            step, amount, formula, general, also, remark, has_numbers, repetition=self._repetition
        )
        if self.exact:
            if formula and has_numbers and (in_forms := self._forms(formula, not in_givens)):
                holds = self.exact.holds_elsewhere(formula, value)
                line = line._replace(in_forms=in_forms, holds_only_here=not holds)
            line = line._replace(closed_form=self.exact.form(value, named=not in_givens))
        self.items.append(line)
        return result

    def given(self, quantity: Named) -> None:
        """Note that a quantity's step, if it has one, is a datum of the problem."""
        if step := self.step_of(quantity):
            self.graph.data.add(step)

    def step_of(self, quantity: Named) -> Step | None:
        return self.graph.find(quantity.symbol, float(value_of(quantity)))

    def derive(
        self,
        quantity: Named,
        formula: Expr | None,
        *,
        also: Expr | None = None,
        remark: str = "",
        again: bool = False,
    ) -> None:
        """Call `work` for a quantity that already has its symbol and the solver's value."""
        body = quantity.body
        assert isinstance(body, Amount)
        self.work(
            quantity.symbol, formula, body.kind, body.value, also=also, remark=remark, again=again
        )

    def define(self, symbol: Expr, formula: Expr, kind: Kind, value: float | None = None) -> Named:
        """Call `work` for a symbol that later lines use. With absent data, state it in symbols."""
        result = self.work(symbol, formula, kind, value)
        if not self.can_show(result) and self.is_new(symbol):
            self.state(symbol, formula)
        return result

    def _add(self, symbol: Expr, formula: Expr | None, amount: Amount) -> Step:
        query = symbol.query if isinstance(symbol, Symbol) else ""
        step = Step(symbol, query, formula, amount.kind, float(amount.value), amount.unit)
        return self.graph.add(step)

    def law(self, formula: Expr | None, law: Named, span: tuple[float, float]) -> None:
        """Add a function of x over a span: its formula, and the polynomial `law` that it gives."""
        if not self.can_show(law):
            return
        if formula and is_short(formula) and self.can_show(formula):
            self.graph.laws[law.symbol] = formula
            self._note_letters(formula)
        else:
            formula = None
        in_forms = (formula and self._forms(formula), self._forms(law))
        self.items.append(
            Law(law, formula, (float(span[0]), float(span[1])), in_forms, self._repetition)
        )

    def read_off(self, symbol: Expr, amount: Amount, law: Expr, x: float) -> None:
        """Add a step, without showing it, for the value of a law at x."""

        def at_x(expr: Expr) -> Expr:
            if expr in (X, S):
                return Named(expr, Amount(x, kinds.LENGTH))
            if isinstance(expr, Named):
                return Named(expr.symbol, at_x(expr.body))
            return map_children(expr, at_x)

        if law in self.graph.laws and self.knows(amount.value, x):
            self._add(symbol, at_x(self.graph.laws[law]), amount)

    def answer(self, typed: str, name: str, arguments: str, value: float) -> None:
        """Note the step that answers a query: its own, the latest, or another of that `name`."""
        graph, latest = self.graph, self.latest
        alike = (step for step in graph.steps if step.query.startswith(name + "("))
        steps = filter(None, chain((graph.answering(f"{name}({arguments})"), latest), alike))
        if step := next((step for step in steps if step.has_value(value)), None):
            graph.answers(typed, step)
        elif latest and latest.has_value(-value):  # a size, such as that of a hogging moment
            formula = -Named(latest.symbol, Amount(latest.value, latest.kind))
            graph.add(Step(Words(typed), typed, formula, latest.kind, float(value)))
            step = latest
        self.asked.append((name, arguments, step))

    def _note_letters(self, *formulas: Expr | None) -> None:
        if self.exact:
            for formula in filter(None, formulas):
                self.exact.note_letters(formula)

    def _forms(self, expr: Expr, named: bool = True) -> Expr | None:
        """Put closed forms into an expression, or return None if none of its amounts has one."""
        exact = self.exact
        amounts = (leaf for leaf in leaves(expr) if isinstance(leaf, Amount))
        if exact and any(exact.form(amount.value) for amount in amounts):
            return self._in_forms(expr, named)
        return None

    def _in_forms(self, expr: Expr, named: bool = True) -> Expr:
        if isinstance(expr, Named):
            return self._in_forms(expr.body, named)
        if isinstance(expr, Amount):
            return (self.exact and self.exact.form(expr.value, named=named)) or expr
        return map_children(expr, lambda child: self._in_forms(child, named))
