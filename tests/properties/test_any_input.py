"""Whatever is typed gives a result or a clean refusal. FUZZ=100 runs 100 times as many trials."""

import json
import math
import random
import re
from fractions import Fraction

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from support import FUZZ, SOLVED_PROBLEMS

import torsioncli
from torsioncli.messages import InputError
from torsioncli.quantities.evaluate import Evaluator
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.parser import parse
from torsioncli.topics.member.queries import QUERIES

trials = settings(max_examples=300 * FUZZ, deadline=None, database=None)

POUND, INCH = Fraction("4.4482216152605"), Fraction("0.0254")
FORCES = {
    "N": 1,
    "kN": 1000,
    "kgf": Fraction("9.80665"),
    "kp": Fraction("9.80665"),
    "lb": POUND,
    "kip": 1000 * POUND,
}
LENGTHS = {"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "m": 1, "in": INCH, "ft": 12 * INCH}
JOINTS = {1: ["*", "·", ".", " ", "-", " × ", " * "], -2: ["/"]}
SQUARES = ["^2", "2", "²", "**2"]


def value_of(text, style=None, givens=None):
    givens = givens or {}
    return Evaluator(givens).evaluate(parse(text, frozenset(givens), style or NumberStyle()))


@seed(1)
@trials
@given(st.data())
def test_a_quantity_reads_back_the_same_in_any_style(data):
    def pick(choices):
        return data.draw(st.sampled_from(list(choices)))

    whole, decimals = data.draw(st.integers(0, 10**8)), data.draw(st.text("0123456789", max_size=5))
    mark, sign = pick(".,"), pick(["", "+", "-", "−", "–", "- "])
    group = pick(["", " ", "\u202f", "\u00a0", "," if mark == "." else "."])
    power = data.draw(st.integers(-6, 6))
    raised = str(power).translate(str.maketrans("-0123456", "⁻⁰¹²³⁴⁵⁶"))
    exponent = pick(
        ["", f"e{power}", f"E{power:+}", f"×10^{power}", f"·10{raised}", f" x 10^{power}"]
    )
    force, length, dimension = pick(FORCES), pick(LENGTHS), pick(JOINTS)
    unit = force + pick(JOINTS[dimension]) + length + (pick(SQUARES) if dimension < 0 else "")
    number = f"{whole:,}".replace(",", group) + (mark + decimals if decimals else "")
    text = (
        sign
        + number
        + exponent
        + pick(["", " ", "\u2009"])
        + pick([str, str.lower, str.upper])(unit)
    )

    expected = Fraction(f"{whole}.{decimals}0") * Fraction(10) ** (power if exponent else 0)
    expected *= FORCES[force] * LENGTHS[length] ** dimension * (1 if sign in ("", "+") else -1)
    quantity = value_of(text, NumberStyle("point" if mark == "." else "comma"))
    assert quantity.value == pytest.approx(float(expected), rel=1e-14, abs=0)
    assert quantity.dimension == (1, dimension, 0)


TOKENS = [
    *"0123456789.,  +-*/^()'\"°%²⁻¹⅛Ø·−;_e",
    *["10", "000", "1e308", "1e-320", "mm", "m", "kN", "N", "in", "ft", "s", "min", "rpm", "deg"],
    *["t", "D", "pi", "abs(", "sqrt(", "max(", "twist(", "Hz", "x", "√", "π", "٣", "½"],
]


@seed(2)
@trials
@given(st.lists(st.sampled_from(TOKENS), max_size=14).map("".join) | st.text(max_size=12))
def test_any_expression_is_a_finite_number_or_is_refused(text):
    try:
        quantity = value_of(text, givens={"t": value_of("2 mm"), "D": value_of("0 mm")})
    except InputError as error:
        assert error.faults[0].message
    else:
        assert math.isfinite(quantity.value)


VALUES = [
    *[
        "0",
        "-1",
        "1e-25",
        "1e25",
        "1e-9",
        "999999",
        "0.5",
        "3",
        "nan",
        "",
        "~",
        "[]",
        "{}",
        "A",
        "Z",
    ],
    *["1 m", "0 mm", "1 kN*m", "fixed", "pin", "true", "B + 1 m", "[A, B]", "{a: 1}", "*a", "&a x"],
]
LINES = [
    *["hinges: [B]", "speed: 5 rpm", "stress_concentrations: {B: 2}", "criterion: tresca"],
    *[
        "forces: [{at: B, value: 1 kN}]",
        "torques: [{from: A, to: B, value: 1 N*m/m, value_end: 0}]",
    ],
    *["moments: [{at: A, value: 1 N*m}]", "couplings: [{between: [A, D]}]", "decimal: comma"],
    *[
        "limits: {twist(): 1 deg, deflection(): 1 mm}",
        "language: es",
        "cases: {a: {}, b: {find: J()}}",
    ],
]
ARGUMENTS = [
    "A",
    "B",
    "C",
    "AB",
    "AC",
    "0.3 m",
    "10 mm",
    "left",
    "right",
    "steel",
    "bronze",
    "web",
    "1",
    "",
]


def mutated(text, rng):
    for _ in range(rng.choice([1, 1, 2, 3])):
        lines, move = text.splitlines(), rng.randrange(8)
        spans = list(re.finditer(r"[0-9.]+" if move == 0 else r"[^\s,:{}\[\]]+", text))
        if move < 4 and spans:
            span = rng.choice(spans)
            new = rng.choice(
                VALUES[:8] if move == 0 else VALUES if move == 1 else [s[0] for s in spans]
            )
            text = text[: span.start()] + new + text[span.end() :]
        elif move == 4:
            text = re.sub(re.escape(rng.choice(re.findall(r"\w+: [^,{}\n]+,?|$", text))), "", text)
        elif move == 5 and lines:
            del lines[rng.randrange(len(lines))]
            text = "\n".join(lines)
        elif move == 6:
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice([*",:-{}[]\t\n \"'#", ""]) + text[at + rng.randrange(3) :]
        else:
            text += "\n" + rng.choice(LINES)
    return text


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)
def test_any_mutation_gives_a_result_or_a_refusal(torsion, write, path):
    text = re.sub(r"^(title|source).*\n", "", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    text = re.split(r"^\[?answers", text, flags=re.MULTILINE)[0]
    for trial in range(10 * FUZZ):
        rng = random.Random(f"{path.name}{trial}")
        content = mutated(text, rng)
        print(content)  # shown on a failure
        file = write(content, "p" + path.suffix)
        run = torsion("solve", file, "--format", "json")
        assert run.status in (0, 2)
        assert ("error" in json.loads(run.out, parse_constant=pytest.fail)) == (run.status == 2)
        if run.status == 0:
            tables = torsion("solve", file).out
            assert "nan" in content or not re.search(r"\b(nan|inf)\b", tables)
            assert max(map(len, tables.splitlines()[1:])) <= 80


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)
def test_any_query_gives_a_number_or_a_refusal(path):
    problem, rng = torsioncli.load(path), random.Random(path.name)
    result, case = torsioncli.solve(problem), next(iter(problem.cases), None)
    for _ in range(150 * FUZZ):
        query = f"{rng.choice(list(QUERIES))}({', '.join(rng.choices(ARGUMENTS, k=rng.choice([1, 1, 2, 2, 3])))})"
        try:
            assert math.isfinite(result.value(query, case)), query
        except InputError as error:
            assert error.faults[0].message, query
        except Exception as error:
            pytest.fail(f"{query}: {error!r}")


@pytest.mark.parametrize(
    "problem",
    [
        "sections: {s: {shape: channel, opening: side, width: 1e25 in, height: 6.15 in,"
        " thickness: 0.15 in}}\ncarries: {shear: 0 kip}",
        "sections: {s: {shape: rectangle, width: 1e-25 mm, height: 400 mm}}\n"
        "carries: {moment: 7 kN*m, moment_xz: 9 kN*m}",
        "segments: [{length: 300 mm}, {length: 1e25 mm}]\nsupports: {A: fixed}\n"
        "forces: [{at: 450 mm, value: 1 kN, direction: right}]",
    ],
)
def test_sizes_too_far_apart_are_refused(torsion, write, problem):
    run = torsion("solve", write(problem))
    assert run.status == 2 and "defect" not in run.err
