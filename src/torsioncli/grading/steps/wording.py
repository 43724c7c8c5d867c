"""A step in words and numbers."""

import re
from dataclasses import replace

from torsioncli.formulas.expression import (
    Amount,
    Datum,
    Expr,
    Named,
    PrintedNumber,
    Symbol,
    in_symbols,
    leaves,
    map_children,
)
from torsioncli.formulas.notation import TEXT
from torsioncli.numerics.absent import maybe
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.units import Unit, unit_of
from torsioncli.working.graph import Step
from torsioncli.working.symbols import DERIVED

_MOST_NUMBERS = 16  # that are worth putting into a formula
_LEVEL = re.compile(r"(?<=[yz])=(?!0(?:$|;|, ))[^;]*?(?=$|;|, )")


def name_of(step: Step) -> str:
    """Name a step by its symbol, less any worked-out distance, which would give a result away."""
    symbol = step.symbol
    if isinstance(symbol, Symbol) and re.match(r"[-−0-9]", symbol.argument):
        symbol = replace(symbol, argument="x")
    if isinstance(symbol, Symbol):  # and less the level of a cut, save that of the neutral axis
        symbol = replace(symbol, argument=_LEVEL.sub("", symbol.argument))
    return symbolic_text(symbol) or step.query


def unit_for(kind: Kind, display: Display) -> Unit:
    """Return the unit to show a kind in: SI, if it has no usual unit."""
    if kind.name != DERIVED:
        return display.unit(kind)
    powers = zip(("rad", "N", "m"), (kind.angle, *kind.dimension), strict=False)
    return unit_of(tuple((name, int(power)) for name, power in powers if power))


def value_text(value: float, kind: Kind, display: Display, typed: Unit | None = None) -> str:
    if kind.name != DERIVED:
        return display.show(value, kind, typed)
    return f"{display.number(value)} {unit_for(kind, display).label}".rstrip()


def _in_figures(expr: Expr, display: Display) -> Expr:
    if isinstance(expr, Named):
        return _in_figures(expr.body, display)
    if isinstance(expr, Amount | Datum):
        digits, _, unit = value_text(expr.value, expr.kind, display, expr.unit).partition(" ")
        return PrintedNumber(digits, unit, expr.value)
    return map_children(expr, lambda child: _in_figures(child, display))


def _number_symbols(expr: Expr) -> Expr:
    """Number the symbols, as b_1 and b_2, where one letter stands for several sizes."""
    bodies: dict[Expr, list[Expr]] = {}

    def note(part: Expr) -> Expr:
        if not isinstance(part, Named):
            return map_children(part, note)
        alike = bodies.setdefault(part.symbol, [])
        if part.body not in alike:
            alike.append(part.body)
        return part

    def number(part: Expr) -> Expr:
        if not isinstance(part, Named):
            return map_children(part, number)
        symbol, alike = part.symbol, bodies[part.symbol]
        if len(alike) == 1 or not isinstance(symbol, Symbol) or symbol.index:
            return part
        return Named(replace(symbol, index=str(alike.index(part.body) + 1)), part.body)

    return number(note(expr))


def symbolic_text(expr: Expr) -> str:
    """Write a formula in symbols, or nothing if it holds a number that has no symbol."""
    symbols = in_symbols(_number_symbols(expr))
    is_bare = any(isinstance(leaf, Amount | Datum) for leaf in leaves(symbols))
    return "" if is_bare else TEXT.write(symbols)


def numeric_text(expr: Expr, display: Display) -> str:
    """Write a formula in numbers, or nothing if it is long or holds absent data."""
    amounts = [leaf for leaf in leaves(expr) if isinstance(leaf, Amount | Datum)]
    if len(amounts) > _MOST_NUMBERS or any(maybe(amount.value) is None for amount in amounts):
        return ""
    return TEXT.write(_in_figures(expr, display))


def equation(symbol: str, formula: Expr | None, display: Display, *results: str) -> str:
    worked = (symbolic_text(formula), numeric_text(formula, display)) if formula else ()
    return " = ".join(dict.fromkeys(filter(None, (symbol, *worked, *results))))


def symbol_and_value(step: Step, display: Display) -> str:
    value = value_text(step.value, step.kind, display, step.unit)
    return f"{symbolic_text(step.symbol) or step.query} = {value}"


def worked_line(step: Step, display: Display) -> str:
    result = value_text(step.value, step.kind, display, step.unit)
    return equation(symbolic_text(step.symbol), step.formula, display, result)
