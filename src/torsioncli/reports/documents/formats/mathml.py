"""A formula in MathML, which browsers set by themselves."""

from html import escape

from torsioncli.formulas.expression import Expr, PrintedNumber, Root, Symbol, Words
from torsioncli.reports.documents.formats.typeset import Typeset
from torsioncli.terminal.console import one_line


def _row(text: str) -> str:
    return f"<mrow>{text}</mrow>"


class MathMl(Typeset):
    minus, times, slash = "<mo>−</mo>", "<mo>·</mo>", '<mo lspace="0" rspace="0">/</mo>'
    space, cross, unit_dot = '<mspace width="0.2em"></mspace>', "<mo>×</mo>", "<mtext>·</mtext>"

    def write(self, expr: Expr) -> str:
        """Write a root flat: with no mathematical font, its sign would miss a denominator."""
        if isinstance(expr, Root) and not self.is_flat:
            return self.flat.write(expr)
        return super().write(expr)

    def signed(self, sign: int, text: str, *, is_first: bool) -> str:
        form = "prefix" if is_first else "infix"
        return f'<mo form="{form}">{"+" if sign > 0 else "−"}</mo>{text}'

    def figure(self, figure: PrintedNumber) -> str:
        return _row(super().figure(figure))

    def symbol(self, symbol: Symbol) -> str:
        return _row(super().symbol(symbol))

    def argument(self, text: str) -> str:
        return f'<mo stretchy="false">(</mo>{text}<mo stretchy="false">)</mo>'

    def upright(self, text: str) -> str:
        return f"<mtext>{escape(one_line(text))}</mtext>"

    def numeral(self, digits: str) -> str:
        return f"<mn>{digits.replace('-', '−')}</mn>"

    def script(self, base: str, mark: str, text: str) -> str:
        tag = "msup" if mark == "^" else "msub"
        return f"<{tag}>{_row(base)}{_row(text)}</{tag}>"

    def letters(self, letters: str) -> str:
        return "".join(
            f'<mi mathvariant="normal">{letter}</mi>' if letter in "ΔΣ′" else f"<mi>{letter}</mi>"
            for letter in letters
        )

    def words(self, words: Words) -> str:
        style = ' style="font-style: italic"' if words.is_name else ""
        return f"<mtext{style}>{escape(one_line(words.text))}</mtext>"

    def bracket(self, text: str) -> str:
        return _row(f"<mo>(</mo>{_row(text)}<mo>)</mo>")

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{_row(above)}{_row(below)}</mfrac>"

    def power(self, base: str, exponent: Expr) -> str:
        return self.script(base, "^", self.flat.write(exponent))

    def root(self, body: str, degree: int) -> str:
        if degree == 2:
            return f"<msqrt>{body}</msqrt>"
        return f"<mroot>{_row(body)}<mn>{degree}</mn></mroot>"

    def magnitude(self, body: str) -> str:
        return _row(f"<mo>|</mo>{_row(body)}<mo>|</mo>")

    def integral(self, body: str, limits: tuple[str, str] | None, variable: str) -> str:
        sign = "<mo>∫</mo>"
        if limits:
            sign = f"<msubsup>{sign}{_row(limits[0])}{_row(limits[1])}</msubsup>"
        return _row(sign + body + self.space + self.upright("d") + self.letters(variable))

    def summation(self, body: str) -> str:
        return _row(f"<mo>∑</mo>{body}")


MATHML = MathMl()
