"""A formula as plain text. The typeset notations share its choice of brackets."""

import re

from torsioncli.formulas.expression import (
    Expr,
    Function,
    Integral,
    Magnitude,
    Pair,
    Power,
    PrintedNumber,
    Product,
    Ratio,
    Root,
    Sum,
    Summation,
    Symbol,
    Words,
)
from torsioncli.quantities.units import SUPERSCRIPTS


def _is_signed(expr: Expr) -> bool:
    return isinstance(expr, Sum) or (isinstance(expr, PrintedNumber) and expr.value < 0)


def is_degrees(figure: PrintedNumber) -> bool:
    """Return whether the unit is the degree, whose sign follows its number with no space."""
    return figure.unit.partition("/")[0] == "°"


def with_degrees(text: str) -> str:
    """Write ° for each unit `deg` in the text."""
    return re.sub(r"(?<=[0-9]) ?deg\b|(?<=\()deg\b", "°", text)


def is_compound(expr: Expr) -> bool:
    """Return whether an expression needs brackets beside a factor."""
    return _is_signed(expr) or (isinstance(expr, PrintedNumber) and bool(expr.unit))


def _is_atom(expr: Expr) -> bool:
    if isinstance(expr, PrintedNumber):
        return not is_compound(expr) and "e" not in expr.digits
    return isinstance(expr, Symbol | Words | Magnitude)


class Notation:
    """The plain-text notation. The typeset notations override how each node is spelled."""

    minus, times, slash = "−", "·", "/"

    def write(self, expr: Expr) -> str:
        match expr:
            case Symbol():
                return self.symbol(expr)
            case Words():
                return self.words(expr)
            case PrintedNumber():
                return self.figure(expr)
            case Sum():
                return " ".join(self.terms(expr))
            case Product(factors):
                return self.times.join(map(self.factor, factors))
            case Ratio(above, below):
                return self.ratio(above, below)
            case Power(base, exponent):
                inner = self.write(base)
                return self.power(inner if _is_atom(base) else self.bracket(inner), exponent)
            case Root(body, degree):
                return self.root(self.write(body), degree)
            case Magnitude(body):
                return self.magnitude(self.write(body))
            case Function(name, body):
                return self.words(Words(name)) + self.bracket(self.write(body))
            case Pair(first, second):
                return self.write(first) + self.words(Words("; ")) + self.write(second)
            case Integral(body, low, high, variable):
                limits = (self.write(low), self.write(high)) if low and high else None
                return self.integral(self.enclosed(body), limits, variable)
            case Summation(body):
                return self.summation(self.enclosed(body))
        raise TypeError(expr)

    def terms(self, expr: Expr) -> list[str]:
        """Return the pieces between which a long line may break."""
        if not isinstance(expr, Sum):
            return [self.write(expr)]
        written = []
        for index, (sign, term) in enumerate(expr.terms):
            if index == 0 and sign > 0:
                written.append(self.write(term))
                continue
            text = self.bracket(self.write(term)) if _is_signed(term) else self.write(term)
            written.append(self.signed(sign, text, is_first=index == 0))
        return written

    def signed(self, sign: int, text: str, *, is_first: bool) -> str:
        return ("+" if sign > 0 else self.minus) + ("" if is_first else " ") + text

    def enclosed(self, expr: Expr) -> str:
        return self.bracket(self.write(expr)) if isinstance(expr, Sum) else self.write(expr)

    def factor(self, expr: Expr) -> str:
        needs = is_compound(expr) or isinstance(expr, Ratio)
        return self.bracket(self.write(expr)) if needs else self.write(expr)

    def bracket(self, text: str) -> str:
        return f"({text})"

    def symbol(self, symbol: Symbol) -> str:
        index = f"_{symbol.index}" if symbol.index else ""
        return symbol.letters + index + (f"({symbol.argument})" if symbol.argument else "")

    def words(self, words: Words) -> str:
        return words.text

    def figure(self, figure: PrintedNumber) -> str:
        digits = re.sub("^-", "−", figure.digits)
        return f"{digits}{'' if is_degrees(figure) else ' '}{figure.unit}".rstrip()

    def ratio(self, above: Expr, below: Expr) -> str:
        under = self.bracket(self.write(below)) if isinstance(below, Product) else None
        return f"{self.factor(above)}{self.slash}{under or self.factor(below)}"

    def power(self, base: str, exponent: Expr) -> str:
        text = self.write(exponent)
        return base + (text.translate(SUPERSCRIPTS) if text.isdigit() else f"^({text})")

    def root(self, body: str, degree: int) -> str:
        if degree == 2:
            return f"√{body}" if body.isdigit() else f"√({body})"
        return f"({body})^(1/{degree})"

    def magnitude(self, body: str) -> str:
        return f"|{body}|"

    def integral(self, body: str, limits: tuple[str, str] | None, variable: str) -> str:
        span = f"[{limits[0]}; {limits[1]}]" if limits else ""
        return f"∫{span} {body} d{variable}"

    def summation(self, body: str) -> str:
        return f"Σ {body}"


TEXT = Notation()


class Written(str):
    """A label that is a formula, such as the place l/3. It is typeset as one where it can be."""

    expr: Expr

    def __new__(cls, expr: Expr) -> "Written":
        label = super().__new__(cls, TEXT.write(expr))
        label.expr = expr
        return label
