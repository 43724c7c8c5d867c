"""A recursive-descent parser from text to an expression tree. Nothing typed is run as Python."""

import math
import re
from functools import lru_cache

from torsioncli.messages import Refusal, suggestion, tr
from torsioncli.messages.suggestions import did_you_mean
from torsioncli.quantities.functions import function_hint, function_named
from torsioncli.quantities.numbers import DIGITS, TWO_READINGS, NumberStyle
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.second_readings import refuse_second_readings
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.syntax import (
    PI,
    Call,
    Function,
    Measured,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    is_pure,
)
from torsioncli.quantities.temperatures import with_degree_signs
from torsioncli.quantities.unit_reader import NAME, misspelt_unit, read_unit, unknown_given_hint
from torsioncli.quantities.units import Unit, unit

LONGEST_EXPRESSION = 1000
DEEPEST_NESTING = 32

_EXPONENT = re.compile(r"[eE][-+]?[0-9]+")
_MIXED_FRACTION = re.compile(r"([ -])([0-9]{1,3})/([0-9]{1,3})(?![0-9]|[.,][0-9])")
_DIAMETER_SIGN = re.compile(r"[ØøφΦϕ] ?(?=[0-9])")
_SMALLER_UNIT = re.compile(r"[ -]?(?=[0-9])")
_PLAIN = re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]{1,2})?)( [A-Za-z*/]{1,12})")
_NOT_FINITE = re.compile(r"\.?(nan|inf|infinity)\b|∞", re.IGNORECASE)
_SUBDIVISIONS = {"ft": "inch", "pie": "pulg"}
_NO_STYLE = NumberStyle()


def parse(text: str, givens: frozenset[str] = frozenset(), style: NumberStyle = _NO_STYLE) -> Node:
    if len(text) > LONGEST_EXPRESSION:
        raise Refusal(tr("An expression may have at most 1,000 characters."))
    if TWO_READINGS.search(text.replace("'", ",")) or not text.isascii() or style.is_thermal:
        return _Parser(text, givens, style).parse()
    return _parse_in_any_style(text, givens)


@lru_cache(maxsize=4096)
def _parse_in_any_style(text: str, givens: frozenset[str]) -> Node:
    return _Parser(text, givens, _NO_STYLE).parse()


@lru_cache(maxsize=4096)
def plain_quantity(text: str, givens: frozenset[str]) -> Quantity | None:
    """Read a number with one reading, a space and a unit, as nearly all values are; else None."""
    plain = _PLAIN.fullmatch(text)
    typed = plain and _unit_alone(plain[2], givens)
    if plain is None or typed is None:
        return None
    return Quantity(float(plain[1]) * typed.factor, typed.dimension, typed.angle, False, typed)


@lru_cache(maxsize=256)
def _unit_alone(suffix: str, givens: frozenset[str]) -> Unit | None:
    try:
        node = _Parser("1" + suffix, givens, _NO_STYLE).parse()
    except Refusal:
        return None  # the long way round words it for the text as typed
    if isinstance(node, Measured) and isinstance(node.number, Number) and not node.is_nm:
        return node.unit
    return None


class UnknownName(Refusal):
    """The refusal of a word that is neither a given nor a unit. The word is its culprit."""


class _Parser:
    def __init__(self, text: str, givens: frozenset[str], style: NumberStyle) -> None:
        refuse_second_readings(text, style)
        self.text = with_degree_signs(plain_spelling(text), givens, style.is_thermal)
        self.givens, self.style = givens, style
        self.position = self.depth = 0
        self.commas_separate = False

    def parse(self) -> Node:
        if not self.text:
            raise Refusal(tr("The value is empty."))
        node = self._sum()
        if self._peek():
            raise self._unexpected()
        return node

    def _peek(self) -> str:
        """Return the next character that is not a space."""
        return self.text[self.position : self.position + 2].lstrip()[:1]

    def _skip_space(self) -> None:
        self.position += self.text.startswith(" ", self.position)

    def _take(self, signs: str) -> str:
        sign = self._peek()
        if not sign or sign not in signs:
            return ""
        self._skip_space()
        self.position += 1
        return sign

    def _unexpected(self) -> Refusal:
        rest = self.text[self.position :].strip()
        if not rest:
            return Refusal(
                tr("'{text}' ends too soon: a value or a ')' is missing.", text=self.text)
            )
        return Refusal(
            tr("Cannot read '{rest}' in '{text}'.", rest=rest, text=self.text), culprit=rest
        )

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST_NESTING:
            raise Refusal(tr("Nesting may be at most 32 deep."))

    def _sign(self) -> int:
        sign = 1
        while taken := self._take("+-"):
            sign = -sign if taken == "-" else sign
        return sign

    def _sum(self) -> Node:
        terms = [(self._sign(), self._product())]
        while self._peek() in ("+", "-"):
            terms.append((self._sign(), self._product()))
        return terms[0][1] if len(terms) == 1 and terms[0][0] == 1 else Sum(tuple(terms))

    def _product(self) -> Node:
        factors = [(1, self._factor())]
        while True:
            if taken := self._take("*/"):
                sign, factor = self._sign(), self._factor()
                if sign < 0:
                    factors.append((1, Number(-1.0, "-1")))
                if taken == "/" and is_pure(Product(tuple(factors))):
                    factors = self._fraction(factors, factor)
                else:
                    factors.append((1 if taken == "*" else -1, factor))
            elif self._name_or_bracket_follows() and all(power > 0 for power, _ in factors):
                factors.append((1, self._factor()))
            else:
                return factors[0][1] if len(factors) == 1 else Product(tuple(factors))

    def _fraction(self, above: list[tuple[int, Node]], below: Node) -> list[tuple[int, Node]]:
        """Return the factors of a fraction. What follows belongs to all of it: 1/8 in, 3/4 D."""
        if isinstance(below, Measured):
            return [(1, below._replace(number=Product((*above, (-1, below.number)))))]
        if isinstance(below, _Coefficient):
            (_, number), (_, rest) = below.factors
            if not is_pure(rest):
                return [*above, (-1, number), (1, rest)]
            message = tr("'{text}' is ambiguous: put brackets round the divisor.", text=self.text)
            raise Refusal(message)
        return [*above, (-1, below)]

    def _name_or_bracket_follows(self) -> bool:
        return self._peek() == "(" or bool(NAME.match(self._peek()))

    def _factor(self) -> Node:
        """Read a power, with the unit or the name that directly follows a pure number."""
        self._skip_space()
        name = NAME.match(self.text, self.position)
        sign = _DIAMETER_SIGN.match(self.text, self.position)
        if sign and not (name and name[0] in self.givens):
            self.position = sign.end()
        node = self._power()
        if not is_pure(node):
            return node
        if found := read_unit(self.text, self.position, self.givens):
            is_nm = self.text[self.position : found[1]].strip(" []") == "nm"
            self.position = found[1]
            return self._with_subdivision(Measured(node, found[0], sign is not None, is_nm))
        if isinstance(node, Number) and self._name_or_bracket_follows():
            self._skip_space()
            self._refuse_unknown_unit()
            self._descend()
            rest = self._factor()
            self.depth -= 1
            if isinstance(rest, Measured):
                return rest._replace(number=Product(((1, node), (1, rest.number))))
            return _Coefficient(((1, node), (1, rest)))
        return node

    def _refuse_unknown_unit(self) -> None:
        name = NAME.match(self.text, self.position)
        if name and not self._is_known(name):
            message = tr("Unknown unit or given '{name}'.", name=name[0])
            hint = suggestion(name[0], sorted(self.givens)) or did_you_mean(misspelt_unit(name[0]))
            raise Refusal(message + (function_hint(name[0]) or hint), culprit=name[0])

    def _is_known(self, name: re.Match[str]) -> bool:
        is_call = self.text[name.end() :].lstrip().startswith("(")
        return is_call or name[0] in self.givens or name[0].lower() == "pi"

    def _with_subdivision(self, first: Measured) -> Node:
        """Read the smaller unit of 5 ft 6 in, 5'-6" or 2°30', if one follows."""
        name, gap = first.unit.atoms[0][0], _SMALLER_UNIT.match(self.text, self.position)
        if gap is None or len(first.unit.atoms) > 1 or name not in (*_SUBDIVISIONS, "deg"):
            return first
        start, self.position = self.position, gap.end()
        number = self._number()
        if name == "deg" and gap[0] != "-" and self._take("'"):
            minutes = Product(((1, number), (-1, Number(60.0, "60"))))
            return first._replace(number=Sum(((1, first.number), (1, minutes))))
        found = read_unit(self.text, self.position, self.givens)
        if name != "deg" and found and found[0].factor == unit("in").factor:
            if gap[0] == "-":
                message = tr(
                    "'{text}' is ambiguous: write feet + inches, or put spaces round the minus.",
                    text=self.text,
                )
                raise Refusal(message)
            self.position = found[1]
            return Sum(((1, first), (1, Measured(number, found[0]))))
        self.position = start
        return first

    def _power(self) -> Node:
        start = self.position
        base = self._primary()
        typed = self.text[start : self.position].strip()
        if not self._take("^"):
            return base
        if isinstance(base, Number) and typed.endswith(".10"):
            message = tr(
                "'{text}' is ambiguous: write a power of ten as 8e4 or 8*10^4.", text=self.text
            )
            raise Refusal(message, culprit=typed)
        self._descend()
        sign, exponent = self._sign(), self._power()
        self.depth -= 1
        return Power(base, exponent if sign > 0 else Sum(((-1, exponent),)))

    def _primary(self) -> Node:
        self._skip_space()
        if DIGITS.match(self.text, self.position):
            return self._number()
        if self._take("("):
            inside = self._arguments(several=False)[0]
            # A bracket ends a coefficient's hold on its name: 1/(2a) is not a/2.
            if isinstance(inside, _Coefficient | Measured):
                return Sum(((1, inside),))
            return inside
        name = NAME.match(self.text, self.position)
        if name and self._is_known(name):
            self.position = name.end()
            return self._name_or_call(name[0])
        if _NOT_FINITE.match(self.text, self.position):
            raise Refusal(tr("'{text}' is not a finite number.", text=self.text))
        if name is None:
            raise self._unexpected()
        raise UnknownName(
            tr("Unknown given '{name}'.", name=name[0]) + unknown_given_hint(name, self.givens),
            culprit=name[0],
        )

    def _name_or_call(self, name: str) -> Node:
        if name.lower() == "pi" and name not in self.givens:
            return PI
        is_call = self.text.startswith("(", self.position) or name not in self.givens
        if not is_call or not self._take("("):
            return Name(name)
        function = function_named(name, self.givens)
        if function is None:
            return self._query(name)
        several, start = function in ("min", "max"), self.position
        arguments = self._arguments(several=several)
        if several and len(arguments) == 1 and not self.commas_separate:  # max(2,3)
            self.position, self.commas_separate = start, True
            arguments = self._arguments(several=True)
            self.commas_separate = False
        return Function(function, tuple(arguments))

    def _arguments(self, *, several: bool) -> list[Node]:
        self._descend()
        arguments = [self._sum()]
        while several and self._take(",;"):
            arguments.append(self._sum())
        if not self._take(")"):
            raise self._unexpected()
        self.depth -= 1
        return arguments

    def _query(self, name: str) -> Call:
        start, depth = self.position, 1
        for end in range(start, len(self.text)):
            depth += {"(": 1, ")": -1}.get(self.text[end], 0)
            if not depth:
                self.position = end + 1
                return Call(name, self.text[start:end].strip())
        self.position = len(self.text)
        raise self._unexpected()

    def _number(self) -> Node:
        match = DIGITS.match(self.text, self.position)
        assert match is not None
        typed = match[0].partition(",")[0] if self.commas_separate else match[0]
        self.position += len(typed)
        digits, may_group = self.style.read(typed.removesuffix("."))
        if exponent := _EXPONENT.match(self.text, self.position):
            self.position = exponent.end()
            digits += exponent[0].lower()
        value = float(digits)
        if math.isinf(value) or (not value and digits.partition("e")[0].strip("0.")):
            raise Refusal(tr("'{text}' is too large or too small to work with.", text=self.text))
        number = Number(value, digits, may_group and not exponent)
        return self._with_fraction(number) if digits.isdigit() else number

    def _with_fraction(self, integer: Number) -> Node:
        """Read the fraction of 1 1/8, or of 1-1/8 where a unit follows."""
        mixed = _MIXED_FRACTION.match(self.text, self.position)
        if mixed is None or not 0 < int(mixed[2]) < int(mixed[3]):
            return integer
        if mixed[1] == "-" and not read_unit(self.text, mixed.end(), self.givens):
            return integer
        self.position = mixed.end()
        above, below = (Number(float(digits), digits) for digits in mixed.group(2, 3))
        return Sum(((1, integer), (1, Product(((1, above), (-1, below))))))


class _Coefficient(Product):
    """A number written against a name, as in 2M. It binds tighter than a division."""

    __slots__ = ()
