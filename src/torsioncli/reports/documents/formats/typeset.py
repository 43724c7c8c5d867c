"""A formula in LaTeX or in Typst."""

import re
import unicodedata

from torsioncli.formulas.expression import Expr, PrintedNumber, Product, Ratio, Symbol, Words
from torsioncli.formulas.notation import Notation, Written, is_compound, is_degrees
from torsioncli.formulas.symbols import Renamed
from torsioncli.terminal.console import one_line

_UNIT_PART = re.compile("([^·/()⁰¹²³⁴⁵⁶⁷⁸⁹]+)([⁰¹²³⁴⁵⁶⁷⁸⁹]*)|(.)")
_INDEX_IN_NAME = re.compile("([ΣΔ]?G?.)([A-Za-z0-9]*)(′*)")


class Typeset(Notation):
    """The base of the typeset notations: LaTeX, Typst and MathML."""

    minus = "-"
    space: str
    cross: str
    unit_dot: str
    no_space = " "

    def __init__(self, *, is_flat: bool = False) -> None:
        """Also make `flat`, which writes ratios with a slash where a stacked one is too small."""
        self.is_flat = is_flat
        self.flat: Typeset = self if is_flat else type(self)(is_flat=True)

    def fraction(self, above: str, below: str) -> str:
        raise NotImplementedError

    def upright(self, text: str) -> str:
        raise NotImplementedError

    def numeral(self, digits: str) -> str:
        raise NotImplementedError

    def script(self, base: str, mark: str, text: str) -> str:
        raise NotImplementedError

    def letters(self, letters: str) -> str:
        raise NotImplementedError

    def factor(self, expr: Expr) -> str:
        needs = is_compound(expr) or (self.is_flat and isinstance(expr, Ratio))
        return self.bracket(self.write(expr)) if needs else self.write(expr)

    def ratio(self, above: Expr, below: Expr) -> str:
        if self.is_flat:
            return super().ratio(above, below)
        return self.fraction(self.flat.write(above), self.flat.write(below))

    def power(self, base: str, exponent: Expr) -> str:
        return self.script(base, "^", self.write(exponent))

    def symbol(self, symbol: Symbol) -> str:
        letters, index = symbol.letters.strip("|"), symbol.index
        if isinstance(symbol, Renamed) and (parts := _INDEX_IN_NAME.fullmatch(letters)):
            letters, index = parts[1] + parts[3], ",".join(filter(None, (parts[2], index)))
        text = self.letters(letters)
        if index:
            text = self.script(text, "_", self.upright(index))
        if symbol.letters.startswith("|"):  # the heading of a column of sizes
            text = self.magnitude(text)
        if isinstance(symbol.argument, Written):
            text += self.argument(self.flat.write(symbol.argument.expr))
        elif symbol.argument:
            is_x = symbol.argument in ("x", "x′")
            inner = self.letters(symbol.argument) if is_x else self.upright(symbol.argument)
            text += self.argument(inner)
        return text

    def argument(self, text: str) -> str:
        return f" ({text})"

    def figure(self, figure: PrintedNumber) -> str:
        if figure.digits == "π":
            return self.letters("π")
        mantissa, _, exponent = figure.digits.removeprefix("-").partition("e")
        text = (self.minus if figure.digits.startswith("-") else "") + self.numeral(mantissa)
        if exponent:
            text += self.cross + self.script(self.numeral("10"), "^", self.numeral(exponent))
        space = self.no_space if is_degrees(figure) else self.space
        return text + (space + self._unit(figure.unit) if figure.unit else "")

    def _unit(self, label: str) -> str:
        parts = []
        for name, raised, mark in _UNIT_PART.findall(label):
            text = self.unit_dot if mark == "·" else self.upright(name or mark)
            power = unicodedata.normalize("NFKC", raised)
            parts.append(self.script(text, "^", self.numeral(power)) if raised else text)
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
    "ρ": r"\rho ",
    "π": r"\pi ",
    "Δ": r"\Delta ",
    "Σ": r"\Sigma ",
    "ȳ": r"\bar{y}",
    "′": "'",
}
# Spelled as commands, since Markdown reads some of these even between dollars. They go outside
# \text, where MathJax would show the backslash.
_LATEX_SIGNS = {character: "\\" + character for character in "_#%&{}"} | {
    "\\": r"\backslash ",
    "^": r"\hat{}",
    "~": r"{\sim}",
    "<": r"{\lt}",
    ">": r"{\gt}",
    "|": r"\vert ",
    "]": r"\rbrack ",
}
_LATEX_SIGN = re.compile(f"([{re.escape(''.join(_LATEX_SIGNS))}])")
_LOOKALIKES = str.maketrans("$`*", "＄‘∗")


class Latex(Typeset):
    times, space, cross, unit_dot = r" \cdot ", r"\ ", r" \times ", r"{\cdot}"

    def upright(self, text: str, style: str = "text") -> str:
        parts = _LATEX_SIGN.split(one_line(text).translate(_LOOKALIKES))
        written = [_LATEX_SIGNS.get(part, f"\\{style}{{{part}}}") for part in parts if part]
        return written[0] if len(written) == 1 else "{" + "".join(written) + "}"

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

    def fraction(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def root(self, body: str, degree: int) -> str:
        return rf"\sqrt{{{body}}}" if degree == 2 else rf"\sqrt[{degree}]{{{body}}}"

    def magnitude(self, body: str) -> str:
        return rf"\left\lvert {body}\right\rvert "

    def integral(self, body: str, limits: tuple[str, str] | None, variable: str) -> str:
        span = f"_{{{limits[0]}}}^{{{limits[1]}}}" if limits else ""
        return rf"\int{span} {body}\ \mathrm{{d}}{self.letters(variable)}"

    def summation(self, body: str) -> str:
        return rf"\sum {body}"


def typst_string(text: str) -> str:
    """Quote a text as a string literal, in which nothing is markup."""
    return '"' + one_line(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


class Typst(Typeset):
    slash, no_space = "\\/", "#h(0em)"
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

    def fraction(self, above: str, below: str) -> str:
        return f"frac({above}, {below})"

    def root(self, body: str, degree: int) -> str:
        return f"sqrt({body})" if degree == 2 else f"root({degree}, {body})"

    def magnitude(self, body: str) -> str:
        return f"abs({body})"

    def integral(self, body: str, limits: tuple[str, str] | None, variable: str) -> str:
        span = f"_({limits[0]})^({limits[1]})" if limits else ""
        return f"integral{span} {body} dif {self.letters(variable)}"

    def summation(self, body: str) -> str:
        return f"sum {body}"


LATEX, TYPST = Latex(), Typst()
