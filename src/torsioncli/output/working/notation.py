"""A formula as plain text, LaTeX or Typst. The brackets are decided once, for all three."""

import re
import unicodedata

from torsioncli.output.terminal import one_line
from torsioncli.output.working.expression import (
    Each,
    Expr,
    Figure,
    Integral,
    Magnitude,
    Power,
    Product,
    Ratio,
    Root,
    Sum,
    Symbol,
    Words,
)

_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNIT_PART = re.compile("([^·/()⁰¹²³⁴⁵⁶⁷⁸⁹]+)([⁰¹²³⁴⁵⁶⁷⁸⁹]*)|(.)")


def _is_signed(expr: Expr) -> bool:
    return isinstance(expr, Sum) or (isinstance(expr, Figure) and expr.value < 0)


def _is_compound(expr: Expr) -> bool:
    """Whether it would be misread beside a factor."""
    return _is_signed(expr) or (isinstance(expr, Figure) and bool(expr.unit))


def _is_atom(expr: Expr) -> bool:
    if isinstance(expr, Figure):
        return not _is_compound(expr) and "e" not in expr.digits
    return isinstance(expr, Symbol | Words | Magnitude)


class Notation:
    """Plain text. The typeset notations replace its spelling."""

    minus, times = "−", "·"

    def write(self, expr: Expr) -> str:
        match expr:
            case Symbol():
                return self.symbol(expr)
            case Words():
                return self.words(expr)
            case Figure():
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
            case Integral(body, low, high):
                limits = (self.write(low), self.write(high)) if low and high else None
                return self.integral(self.enclosed(body), limits)
            case Each(body):
                return self.each(self.enclosed(body))
        raise TypeError(expr)

    def terms(self, expr: Expr) -> list[str]:
        """The pieces between which a long line may break."""
        if not isinstance(expr, Sum):
            return [self.write(expr)]
        written = []
        for index, (sign, term) in enumerate(expr.terms):
            if index == 0 and sign > 0:
                written.append(self.write(term))
                continue
            text = self.bracket(self.write(term)) if _is_signed(term) else self.write(term)
            written.append(("+" if sign > 0 else self.minus) + " " * (index > 0) + text)
        return written

    def enclosed(self, expr: Expr) -> str:
        return self.bracket(self.write(expr)) if isinstance(expr, Sum) else self.write(expr)

    def factor(self, expr: Expr) -> str:
        needs = _is_compound(expr) or isinstance(expr, Ratio)
        return self.bracket(self.write(expr)) if needs else self.write(expr)

    def bracket(self, text: str) -> str:
        return f"({text})"

    def symbol(self, symbol: Symbol) -> str:
        index = f"_{symbol.index}" if symbol.index else ""
        return symbol.letters + index + (f"({symbol.argument})" if symbol.argument else "")

    def words(self, words: Words) -> str:
        return words.text

    def figure(self, figure: Figure) -> str:
        digits = re.sub("^-", "−", figure.digits)
        return f"{digits} {figure.unit}".rstrip()

    def ratio(self, above: Expr, below: Expr) -> str:
        under = self.bracket(self.write(below)) if isinstance(below, Product) else None
        return f"{self.factor(above)}/{under or self.factor(below)}"

    def power(self, base: str, exponent: Expr) -> str:
        text = self.write(exponent)
        return base + (text.translate(_SUPERSCRIPTS) if text.isdigit() else f"^({text})")

    def root(self, body: str, degree: int) -> str:
        if degree == 2:
            return f"√{body}" if body.isdigit() else f"√({body})"
        return f"({body})^(1/{degree})"

    def magnitude(self, body: str) -> str:
        return f"|{body}|"

    def integral(self, body: str, limits: tuple[str, str] | None) -> str:
        return f"∫[{limits[0]}; {limits[1]}] {body} dx" if limits else f"∫ {body} dx"

    def each(self, body: str) -> str:
        return f"Σ {body}"


class _Typeset(Notation):
    minus = "-"
    space: str
    cross: str
    unit_dot: str

    def upright(self, text: str) -> str:
        raise NotImplementedError

    def numeral(self, digits: str) -> str:
        raise NotImplementedError

    def script(self, base: str, mark: str, text: str) -> str:
        raise NotImplementedError

    def letters(self, letters: str) -> str:
        raise NotImplementedError

    def factor(self, expr: Expr) -> str:
        return self.bracket(self.write(expr)) if _is_compound(expr) else self.write(expr)

    def power(self, base: str, exponent: Expr) -> str:
        return self.script(base, "^", self.write(exponent))

    def symbol(self, symbol: Symbol) -> str:
        text = self.letters(symbol.letters)
        if symbol.index:
            text = self.script(text, "_", self.upright(symbol.index))
        if symbol.argument:
            inner = "x" if symbol.argument == "x" else self.upright(symbol.argument)
            text += f" ({inner})"
        return text

    def figure(self, figure: Figure) -> str:
        if figure.digits == "π":
            return self.letters("π")
        mantissa, _, exponent = figure.digits.removeprefix("-").partition("e")
        text = "-" * figure.digits.startswith("-") + self.numeral(mantissa)
        if exponent:
            text += self.cross + self.script("10", "^", exponent)
        return text + (self.space + self._unit(figure.unit) if figure.unit else "")

    def _unit(self, label: str) -> str:
        parts = []
        for name, raised, mark in _UNIT_PART.findall(label):
            text = self.unit_dot if mark == "·" else self.upright(name or mark)
            power = unicodedata.normalize("NFKC", raised)
            parts.append(self.script(text, "^", power) if raised else text)
        return "".join(parts)


_LATEX_LETTERS = {
    "τ": r"\tau ",
    "σ": r"\sigma ",
    "φ": r"\varphi ",
    "θ": r"\theta ",
    "γ": r"\gamma ",
    "δ": r"\delta ",
    "ε": r"\varepsilon ",
    "κ": r"\kappa ",
    "ω": r"\omega ",
    "α": r"\alpha ",
    "ν": r"\nu ",
    "η": r"\eta ",
    "ψ": r"\psi ",
    "π": r"\pi ",
    "Δ": r"\Delta ",
    "Σ": r"\Sigma ",
    "ȳ": r"\bar{y}",
    "′": "'",
}
# Spelled as commands, since Markdown reads some of these even between dollars.
_LATEX_TEXT = {character: "\\" + character for character in "_#%&{}"} | {
    "\\": r"\textbackslash{}",
    "$": r"\textdollar{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textquoteleft{}",
    "*": "∗",
    "]": "{]}",
}


class Latex(_Typeset):
    times, space, cross, unit_dot = r" \cdot ", r"\ ", r" \times ", r"{\cdot}"

    def upright(self, text: str, style: str = "text") -> str:
        return f"\\{style}{{" + "".join(_LATEX_TEXT.get(c, c) for c in one_line(text)) + "}"

    def numeral(self, digits: str) -> str:
        return digits.replace(",", "{,}")

    def script(self, base: str, mark: str, text: str) -> str:
        return (
            f"{{{base}}}^{{{text}}}" if mark == "^" and "'" in base else f"{base}{mark}{{{text}}}"
        )

    def letters(self, letters: str) -> str:
        return "".join(_LATEX_LETTERS.get(c, c) for c in letters).strip()

    def words(self, words: Words) -> str:
        return self.upright(words.text, "textit" if words.is_name else "text")

    def bracket(self, text: str) -> str:
        return rf"\left({text}\right)"

    def ratio(self, above: Expr, below: Expr) -> str:
        return rf"\frac{{{self.write(above)}}}{{{self.write(below)}}}"

    def root(self, body: str, degree: int) -> str:
        return rf"\sqrt{{{body}}}" if degree == 2 else rf"\sqrt[{degree}]{{{body}}}"

    def magnitude(self, body: str) -> str:
        return rf"\left\lvert {body}\right\rvert "

    def integral(self, body: str, limits: tuple[str, str] | None) -> str:
        span = f"_{{{limits[0]}}}^{{{limits[1]}}}" if limits else ""
        return rf"\int{span} {body}\ \mathrm{{d}}x"

    def each(self, body: str) -> str:
        return rf"\sum {body}"


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    return '"' + one_line(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


class Typst(_Typeset):
    times, space, cross, unit_dot = " thin ", "#h(0.2em)", " times ", '#h(0em)class("normal",·)'

    def write(self, expr: Expr) -> str:
        if not isinstance(expr, Product):
            return super().write(expr)
        written = [self.factor(factor) for factor in expr.factors]
        joints = [" dot " if text[0] in '"0123456789' else self.times for text in written[1:]]
        return written[0] + "".join(map(str.__add__, joints, written[1:]))

    def upright(self, text: str) -> str:
        return f"upright({typst_string(text)})"

    def _unit(self, label: str) -> str:
        return super()._unit(label).replace(")upright", ")#h(0em)upright")

    def numeral(self, digits: str) -> str:
        return f'"{digits}"' if "," in digits else digits

    def script(self, base: str, mark: str, text: str) -> str:
        return f"{base}{mark}({text})"

    def letters(self, letters: str) -> str:
        return " ".join(letters).replace(" ′", "'").replace("ȳ", "macron(y)")

    def words(self, words: Words) -> str:
        return f"italic({typst_string(words.text)})" if words.is_name else self.upright(words.text)

    def ratio(self, above: Expr, below: Expr) -> str:
        return f"frac({self.write(above)}, {self.write(below)})"

    def root(self, body: str, degree: int) -> str:
        return f"sqrt({body})" if degree == 2 else f"root({degree}, {body})"

    def magnitude(self, body: str) -> str:
        return f"abs({body})"

    def integral(self, body: str, limits: tuple[str, str] | None) -> str:
        span = f"_({limits[0]})^({limits[1]})" if limits else ""
        return f"integral{span} {body} dif x"

    def each(self, body: str) -> str:
        return f"sum {body}"


TEXT, LATEX, TYPST = Notation(), Latex(), Typst()
