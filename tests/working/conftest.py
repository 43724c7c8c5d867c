"""A reader with a calculator: it knows only the printed text and a table of units."""

import math
import re
from typing import NamedTuple

import numpy as np
import pytest

KGF, INCH = 9.80665, 0.0254
LB = 0.45359237 * KGF
# The size in SI, and the powers of force, length and time.
UNITS = {
    name: (size, dimension)
    for dimension, sizes in {
        (0, 0, 0): {"µε": 1e-6, "µrad": 1e-6, "rad": 1, "°": math.pi / 180, "°C": 1, "°F": 5 / 9},
        (0, 1, 0): {"m": 1, "cm": 0.01, "mm": 0.001, "in": INCH, "ft": 12 * INCH},
        (1, 0, 0): {
            "N": 1,
            "kN": 1e3,
            "kg": KGF,
            "kgf": KGF,
            "t": 1e3 * KGF,
            "lb": LB,
            "kip": 1e3 * LB,
        },
        (1, -2, 0): {"MPa": 1e6, "GPa": 1e9, "psi": LB / INCH**2, "ksi": 1e3 * LB / INCH**2},
        (1, 1, 0): {"J": 1, "kJ": 1e3},
        (1, 1, -1): {"kW": 1e3, "hp": 550 * 12 * INCH * LB, "CV": 75 * KGF},
        (0, 0, 1): {"s": 1},
        (0, 0, -1): {"rpm": math.pi / 30, "Hz": 2 * math.pi},
    }.items()
    for name, size in sizes.items()
}
RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
ATOM = "(?:" + "|".join(sorted(UNITS, key=len, reverse=True)) + r")[²³⁴⁵⁶]?(?![\w′])"
UNIT = rf"(?:1|{ATOM})(?:·{ATOM})*(?:/(?:{ATOM}|\({ATOM}(?:·{ATOM})+\)))?"
NUMBER = r"[0-9]+(?:[.,][0-9]+)?(?:e-?[0-9]+)?"
TOKEN = re.compile(
    rf"\s*(?:({NUMBER})(?:(?: |(?=°))({UNIT}))?|(dx|atan|cos|sin|x(?![A-Za-z_(])|[−+·/()|√^π∫\[\];]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+))"
)


class Measure(NamedTuple):
    value: float
    dimension: tuple
    gross: float  # its size if nothing had cancelled

    def plus(self, other, sign):
        assert not (self.gross and other.gross) or np.allclose(self.dimension, other.dimension)
        dimension = self.dimension if self.gross else other.dimension
        return Measure(self.value + sign * other.value, dimension, self.gross + other.gross)

    def times(self, other, power=1):
        dimension = tuple(
            a + power * b for a, b in zip(self.dimension, other.dimension, strict=True)
        )
        gross = other.gross if power > 0 else abs(other.value)
        return Measure(self.value * other.value**power, dimension, self.gross * gross**power)


def plain(value):
    return Measure(value, (0, 0, 0), abs(value))


def unit_of(label):
    result = plain(1)
    for power, part in zip((1, -1), label.split("/"), strict=False):
        for name, raised in re.findall("([°µεA-Za-z]+)([²³⁴⁵⁶]?)", part):
            size, dimension = UNITS[name]
            exponent = int(raised.translate(RAISED) or 1)
            result = result.times(Measure(size, dimension, size), power * exponent)
    return result


class NotNumbers(Exception):
    """The text has symbols in it."""


class Calculator:
    def __init__(self, text, x=None):
        self.tokens, self.at, self.x = [], 0, x
        position = 0
        while position < len(text):
            token = TOKEN.match(text, position)
            if token is None:
                raise NotNumbers
            number, unit, sign = token.groups()
            self.tokens.append(
                sign or plain(float(number.replace(",", "."))).times(unit_of(unit or ""))
            )
            position = token.end()
        self.result = self.sum()
        assert self.at == len(self.tokens), text

    def take(self, *signs):
        if self.at < len(self.tokens) and self.tokens[self.at] in signs:
            self.at += 1
            return self.tokens[self.at - 1]
        return None

    def until(self, sign):
        inner = self.sum()
        assert self.take(sign)
        return inner

    def sum(self):
        result = plain(0).plus(*reversed((-1 if self.take("−") else 1, self.product())))
        while sign := self.take("+", "−"):
            result = result.plus(self.product(), 1 if sign == "+" else -1)
        return result

    def product(self):
        result = self.power()
        while sign := self.take("·", "/"):
            result = result.times(self.power(), 1 if sign == "·" else -1)
        return result

    def power(self):
        base = self.atom()
        following = self.tokens[self.at] if self.at < len(self.tokens) else None
        if isinstance(following, str) and following.translate(RAISED).isdigit():
            self.at += 1
            return plain(1).times(base, int(following.translate(RAISED)))
        return plain(1).times(base, self.atom().value) if self.take("^") else base

    def atom(self):
        token = self.tokens[self.at]
        self.at += 1
        match token:
            case Measure():
                return token
            case "π":
                return plain(math.pi)
            case "x" if self.x is not None:
                return Measure(self.x, (0, 1, 0), abs(self.x))
            case "(":
                return self.until(")")
            case "|":
                inner = self.until("|")
                return inner._replace(value=abs(inner.value))
            case "atan" | "cos" | "sin":
                angle = self.atom()
                assert np.allclose(angle.dimension, 0) or not angle.value
                return Measure(getattr(math, token)(angle.value), (0, 0, 0), 1.0)
            case "√":
                return plain(1).times(self.atom(), 0.5)
            case "∫" if self.take("["):
                return self.integral(self.until(";").value, self.until("]").value)
        raise NotNumbers

    def integral(self, low, high):
        start, outer, result = self.at, self.x, plain(0)
        for node, weight in zip(*np.polynomial.legendre.leggauss(6), strict=True):
            self.at, self.x = start, low + (high - low) * (node + 1) / 2
            step = weight * (high - low) / 2
            result = result.plus(self.until("dx").times(Measure(step, (0, 1, 0), abs(step))), 1)
        self.x = outer
        return result


class Reader:
    """The equations of a printed solution. `results` maps each first side to its values in SI."""

    def __init__(self, text, digits=4):
        self.digits, self.checked, self.results = digits, 0, {}
        span = None
        for line in re.sub(r"\n {5,}", " ", text).splitlines():
            line = re.sub(r"\s+\(\S+ [≥≤] \S+\)$", "", line)  # which side of a bound is safe
            if limits := re.fullmatch(r"\S+: (.+) < x < (.+)", line):
                span = [Calculator(limit).result.value for limit in limits.groups()]
            elif line.startswith("    ") and " = " in line and not re.search(" [≤>] ", line):
                first, *sides = re.sub(r"\s+[✓✗].*", "", line).strip().split(" = ")
                if first.endswith("(x)"):
                    self.check_law(sides, span)
                else:
                    self.check(first, sides, line)

    def numeric(self, sides, x=None):
        for side in sides:
            try:
                yield side, Calculator(side, x).result
            except NotNumbers:
                continue

    def check(self, first, sides, line):
        numeric = list(self.numeric(sides))
        if not numeric:
            return
        self.results.setdefault(first, []).append(numeric[-1][1].value)
        worked = numeric[0][1]
        is_conversion = re.fullmatch(rf"−?{NUMBER} ?{UNIT}", numeric[0][0])
        for text, result in numeric[1:]:
            self.checked += 1
            if not result.value:
                assert abs(worked.value) <= worked.gross * 10.0**-self.digits, line
                continue
            assert np.allclose(worked.dimension, result.dimension), line
            size = unit_of(text.replace("°", " °").partition(" ")[2]).value
            place = math.floor(math.log10(abs(result.value / size)) + 1e-9) + 1 - self.digits
            slack = 0.5001 * 10.0**place * size
            slack += abs(worked.value) * 5 * 10.0**-self.digits * bool(is_conversion)
            assert abs(worked.value - result.value) <= slack, line

    def check_law(self, sides, span):
        if span is None:  # a design has yet to find it, so the law must be in symbols alone
            assert not list(self.numeric(sides, 1.0)), sides
            return
        places = np.linspace(*span, 5)
        rows = [[measure for _, measure in self.numeric(sides, x)] for x in places]
        if not rows[0]:  # in symbols alone
            return
        largest = max(abs(measure.value) for row in rows for measure in row)
        for first, *others in rows:
            for other in others:
                self.checked += 1
                difference = first.plus(other, -1)
                assert (
                    abs(difference.value)
                    <= 3 * 10.0**-self.digits * largest + 1e-9 * difference.gross
                ), sides


@pytest.fixture
def read():
    """Check every substitution in a printed solution: read(text) -> Reader."""
    return Reader
