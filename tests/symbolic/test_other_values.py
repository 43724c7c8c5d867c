"""A closed form holds away from the numbers that it came from, or says when it does."""

import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy
from pytest import approx
from support import PROBLEMS, report_of

import torsioncli
from torsioncli.quantities.syntax import names_in
from torsioncli.results.solved_case import SolvedCase
from torsioncli.sections.shapes import Block
from torsioncli.symbolic import ClosedForms
from torsioncli.symbolic.numbers import Recorder

FILES = sorted(path for path in PROBLEMS.rglob("*") if path.suffix in (".yaml", ".toml"))
FILES = [path for path in FILES if b"symbols:" not in path.read_bytes()]  # those have no values
TWO_ENDS = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
TWISTED = "supports: {A: fixed}\ntorques: [{at: B, value: T}]\n"
TAPER = """
given: {T: 1 kN*m, L: 2 m, a: 0.5 m, d: 40 mm, D: 80 mm}
segments: [{length: L, section: {diameter: D}, section_end: {diameter: d}}]
find: ["tau_max()", "tau_max(a)"]
"""
COUNT = """
given: {P: 1 kN, L: 2 m, b: 20 mm, h: 100 mm, n: 3}
segments: [{length: L, section: {shape: built_up, parts: [{width: b, height: h, count: n}]}}]
supports: {A: fixed}
forces: [{at: B, value: -P}]
"""
RECTANGLES = """
given: {T: 1 kN*m, b: 20 mm, h: 40 mm, c: 30 mm, k: 60 mm}
segments:
  - {length: 1 m, section: {shape: rectangle, width: b, height: h}}
  - {length: 1 m, section: {shape: rectangle, width: c, height: k}}
supports: {A: fixed, C: fixed}
torques: [{at: B, value: T}]
"""
NO_BORE = """
given: {T: 1 kN*m, L: 2 m, d: 40 mm, D: 80 mm, e: 0 mm, G: 80 GPa}
materials: {steel: {G: G}}
segments: [{length: L, section: {diameter: D, inner_diameter: e}, section_end: {diameter: d, inner_diameter: e}}]
"""
SIX_SPANS = """
given: {a: 1 m, b: 1.3 m, c: 1.7 m, d: 2.1 m, e: 0.9 m, f: 1.2 m, P: 7 kN, D1: 100 mm, D2: 110 mm, D3: 120 mm, D4: 130 mm, D5: 140 mm, D6: 150 mm, E: 200 GPa}
materials: {steel: {E: E}}
segments:
  - {length: a, section: {diameter: D1}}
  - {length: b, section: {diameter: D2}}
  - {length: c, section: {diameter: D3}}
  - {length: d, section: {diameter: D4}}
  - {length: e, section: {diameter: D5}}
  - {length: f, section: {diameter: D6}}
supports: {A: fixed, B: roller, C: roller, D: roller, E: roller, G: fixed}
forces: [{at: F, value: -P}, {at: a/2, value: -P}]
"""


@pytest.fixture
def exact(write):
    """The forms of a problem by query, and its assumptions."""

    def forms_of(problem):
        (case,) = torsioncli.solve(write(problem)).to_dict(symbolic=True)["cases"]
        forms = {query: entry["exact"] for query, entry in case["closed_forms"].items()}
        return forms, case["assumptions"]

    return forms_of


def same(text, expected):
    names = {name: sympy.Symbol(name, positive=True) for name in "TPLDdabhnG"}
    return sympy.simplify(sympy.sympify(f"({text}) / ({expected})", locals=names)) == 1


def wrong_forms(path):
    """Those that the solver contradicts when one given at a time is changed."""
    result, wrong, chance = torsioncli.solve(path), set(), random.Random(1)
    for case, report in zip(
        result.to_dict(symbolic=True)["cases"], result._report.cases, strict=True
    ):
        solved = report.solved
        # A gap sets a condition, that it stays as it is; and so does a shaft that may yield.
        # A column that is designed to be as strong in both planes has an equation instead.
        is_tied = path.stem == "rectangle-for-two-planes"
        assert is_tied or all("<=" in text for text in case["assumptions"])
        may_yield = any(entry.tau_yield for entry in solved.statement.keys.materials.values())
        # In a joint, it is which fastener is the worst and which allowable is reached first.
        # At a point, it is the order of the principal stresses.
        # In a column, it is the plane that governs and the branch of its curve.
        assert (
            {"gaps", "efficiency", "principal", "buckling"} & case.keys()
            or may_yield
            or case["assumptions"] == []
        )
        symbols = {name: sympy.Symbol(name) for name in solved.givens}
        forms = {
            query: sympy.sympify(entry["exact"], locals=symbols)
            for query, entry in case["closed_forms"].items()
            if entry["exact"]
        }
        assert forms
        for name, given in solved.givens.items():
            if is_derived(solved, name):
                continue
            factor = chance.uniform(1.002, 1.004)
            together = solved.givens if is_tied else {name: given}  # its sides keep their ratio
            moved = {
                key: each._replace(value=each.value * factor) for key, each in together.items()
            }
            other = SolvedCase(solved.statement, {**solved.changes, **moved})
            values = {symbols[key]: quantity.value for key, quantity in other.givens.items()}
            for query, form in forms.items():
                if float(form.xreplace(values)) != approx(other.ask(query).value, rel=1e-8, abs=0):
                    wrong.add(query)
    return wrong


def is_derived(solved, name):
    return name not in solved.changes and names_in(
        solved.values.parse(solved.statement.keys.given[name])
    )


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
@pytest.mark.usefixtures("shared_examples")
def test_every_example_holds_at_other_values_of_every_given(path):
    assert wrong_forms(path) == set()


@pytest.fixture
def constant_m(monkeypatch):
    """The given M loses its name on the way into the forms."""
    given = Recorder.given

    def forgetful(self, name, value):
        number = given(self, name, value)
        return float(value) if name == "M" else number

    monkeypatch.setattr(Recorder, "given", forgetful)


def test_a_given_replaced_by_a_constant_is_caught_by_these_tests(constant_m, monkeypatch):
    monkeypatch.setattr(ClosedForms, "_holds", lambda *_: True)
    assert "reaction(A)" in wrong_forms(TWO_ENDS)


def test_a_given_replaced_by_a_constant_is_caught_by_the_product(constant_m, torsion):
    options = [TWO_ENDS, "--case", "hyperstatic", "--symbolic"]
    (record,) = torsion("solve", *options, "--format", "json").records
    assert record["cases"][0]["assumptions"] == ["M = 5000"]
    assert "take M = 5000" in torsion("solve", *options).out


def test_a_form_that_no_condition_saves_is_withheld(constant_m, monkeypatch, torsion):
    monkeypatch.setattr("torsioncli.symbolic.forms._MOST_HELD", 0)
    options = [TWO_ENDS, "--case", "hyperstatic", "--symbolic"]
    (record,) = torsion("solve", *options, "--format", "json").records
    assert record["cases"][0]["closed_forms"]["reaction(A)"]["exact"] is None
    assert "no closed form that holds at other values" in torsion("solve", *options).out


def test_the_working_withholds_a_form_that_lost_a_given(monkeypatch, torsion, write):
    path = write(COUNT)

    def working():
        return " ".join(torsion("explain", path, "--symbolic").out.split())

    assert "= b·h³·n/12 =" in working()
    monkeypatch.setattr(Block, "net_width", property(lambda block: block.width * block.copies))
    assert "= b·h³/4 =" not in working()


def test_a_place_on_a_taper_keeps_its_name(exact):
    forms, assumptions = exact(TAPER + TWISTED)
    assert same(forms["tau_max(a)"], "16*T*L**3/(pi*(D*L - D*a + a*d)**3)")
    assert assumptions == []


def test_a_count_keeps_its_name(exact):
    forms, assumptions = exact(COUNT)
    assert same(forms["sigma_max()"], "6*P*L/(n*b*h**2)")
    assert assumptions == []


def test_series_cancel_only_between_rectangles_of_one_proportion(exact):
    assert exact(RECTANGLES)[0]["reaction(A)"] is None
    forms, assumptions = exact(RECTANGLES.replace("c, height: k", "2*b, height: 2*h"))
    assert (forms["reaction(A)"], assumptions) == ("-T/17", [])


def test_a_bore_of_zero_is_stated(exact):
    forms, assumptions = exact(NO_BORE + TWISTED)
    assert assumptions == ["e = 0"]
    assert same(forms["twist(B)"], "32*T*L*(d**2 + d*D + D**2)/(3*pi*G*d**3*D**3)")


def test_a_tie_between_extremes_is_stated(exact):
    forms, assumptions = exact("""
    given: {P: 2 kN, a: 1 m, L: 2 m}
    segments: [{length: L}]
    supports: {A: pin, B: pin}
    forces: [{at: a, value: -P}]
    """)
    assert same(forms["shear()"], "P*(L - a)/L")
    assert assumptions == ["a = L/2"]


def test_the_shorter_axis_of_an_ellipse_is_stated(exact):
    forms, assumptions = exact(
        "given: {T: 1 kN*m, b: 40 mm, h: 60 mm}\n"
        "segments: [{section: {shape: ellipse, width: b, height: h}}]\n" + TWISTED
    )
    assert same(forms["tau_max(AB)"], "16*T/(pi*h*b**2)")
    assert assumptions == ["b <= h"]


@pytest.mark.parametrize("name", ["lambda", "None", "is", "E", "S", "gamma", "sqrt", "Symbol"])
def test_sympy_reads_any_name(exact, torsion, write, name):
    problem = (
        f"given: {{'{name}': 2 kN*m, d: 40 mm}}\n"
        "segments: [{section: {diameter: d}}]\n" + TWISTED.replace("T}", f"'3*{name}'}}")
    )
    symbol = sympy.Symbol(name)
    assert sympy.sympify(exact(problem)[0]["reaction(A)"], locals={name: symbol}) == -3 * symbol
    assert f"-3·{name} " in torsion("solve", write(problem), "--symbolic").out


def test_forms_need_no_signal_timer_or_clock(exact, monkeypatch):
    expected = exact(COUNT)
    for module, name in ((signal, "signal"), (threading, "Timer"), (time, "monotonic")):
        monkeypatch.setattr(module, name, None)
    found = exact(COUNT)
    monkeypatch.undo()
    assert found == expected


def test_long_forms_are_given_up_on_any_thread():
    forms = ClosedForms(report_of(SIX_SPANS).cases[0].solved)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(forms.ask, "reaction_force(A)").result() == (None, "long")
