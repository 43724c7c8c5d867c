import pytest
import sympy
from pytest import approx
from support import IN_NUMBERS, PROBLEMS, report_of, report_of_file

from torsioncli.symbolic import ClosedForms

TWO_ENDS = (PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml").read_text(encoding="utf-8")
GIVEN = """
given: {T: 1 kN*m, P: 2 kN, w: 3 kN/m, L: 2 m, a: 0.7 m, D: 80 mm, d: 50 mm, G: 80 GPa, H: 30 GPa, E: 200 GPa, I: 500 cm^4}
"""
STEEL = "materials: {steel: {G: G, E: E}}\n"
BEAM = STEEL + "segments: [{length: L, section: {shape: custom, I: I}}]\n"
CANTILEVER = "supports: {A: fixed}\ntorques: [{at: B, value: T}]\n"
UNIFORM = "forces: [{from: A, to: B, value: -w}]\n"
SQUARE = STEEL + "segments: [{length: L, section: {shape: rectangle, width: d, height: d}}]\n"


def form(problem, query, **request):
    return ClosedForms(report_of(problem, **request).cases[0].solved).ask(query)


def read(text):
    return sympy.sympify(
        text, locals={name: sympy.Symbol(name, positive=True) for name in "TPwLaDdGHEIMl"}
    )


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("reaction(A)", "-5*M/3"),
        ("twist(l/3)", "160*M*l/(9*pi*D**4*G)"),
        ("energy()", "224*M**2*l/(9*pi*D**4*G)"),
    ],
)
def test_a_bar_fixed_at_both_ends(query, expected):
    assert form(TWO_ENDS, query, case="hyperstatic").text == expected


@pytest.mark.parametrize(
    ("problem", "query", "expected"),
    [
        (
            BEAM + "supports: {A: fixed}\nforces: [{at: B, value: -P}]",
            "deflection(B)",
            "-P*L**3/(3*E*I)",
        ),
        (BEAM + "supports: {A: pin, B: pin}\n" + UNIFORM, "deflection()", "-5*w*L**4/(384*E*I)"),
        (BEAM + "supports: {A: fixed, B: fixed}\n" + UNIFORM, "moment()", "-w*L**2/12"),
        (BEAM + "supports: {A: fixed, B: pin}\n" + UNIFORM, "sagging()", "9*w*L**2/128"),
        (
            BEAM + "supports: {A: fixed, B: pin}\n" + UNIFORM,
            "deflection()",
            "-w*L**4*(39 + 55*sqrt(33))/(65536*E*I)",
        ),
        (
            BEAM
            + "supports: {A: pin, B: pin}\nforces: [{from: A, to: B, value: 0, value_end: -w}]",
            "moment()",
            "w*L**2/(9*sqrt(3))",
        ),
        (
            "segments: [{length: L}]\nsupports: {A: fixed, B: fixed}\nforces: [{at: a, value: -P}]",
            "reaction_moment(A)",
            "P*a*(L - a)**2/L**2",
        ),
        (
            STEEL
            + "segments: [{length: L, section: {diameter: d}, section_end: {diameter: D}}]\n"
            + CANTILEVER,
            "twist(B)",
            "32*T*L*(d**2 + d*D + D**2)/(3*pi*G*d**3*D**3)",
        ),
        (
            "materials: {x: {G: G}, y: {G: H}}\nsegments: [{section: {layers: [{material: x, diameter: d}, {material: y, diameter: D}]}}]\n"
            + CANTILEVER,
            "torque(AB, x)",
            "T*G*d**4/(G*d**4 + H*(D**4 - d**4))",
        ),
        (
            "segments: [{from: A, to: B, length: L}, {from: C, to: D, length: L}]\ngears: [{between: [B, C], radii: [D, d]}]\nsupports: {A: fixed, D: fixed}\ntorques: [{at: B, value: T}]",
            "reaction(A)",
            "-T*d**2/(d**2 + D**2)",
        ),
        (
            "segments: [{length: L, section: {diameter: d}}]\nforces: [{at: B, value: P}]\n"
            + CANTILEVER,
            "tresca()",
            "32*sqrt(P**2*L**2 + T**2)/(pi*d**3)",
        ),
        (
            SQUARE + "supports: {A: fixed, B: fixed}\ntorques: [{at: a, value: T}]",
            "reaction(B)",
            "-T*a/L",
        ),
        (
            STEEL
            + "segments: [{length: 1 ft, section: {shape: triangle, side: d}}]\n"
            + CANTILEVER,
            "twist(B) / 1 deg",
            "80*T*381/1250*180/(sqrt(3)*G*d**4*pi)",
        ),
    ],
)
def test_textbook_forms(problem, query, expected):
    assert sympy.simplify(read(form(GIVEN + problem, query).text) / read(expected)) == 1


def test_a_difference_of_fourth_powers_stays_whole():
    tube = GIVEN + "segments: [{section: {diameter: D, inner_diameter: d}}]\n" + CANTILEVER
    assert form(tube, "tau_max()").text == "16*D*T/(pi*(D**4 - d**4))"


def test_where_there_is_none_it_says_why():
    assert form(GIVEN + SQUARE + CANTILEVER, "tau_max()") == (None, "numerical")
    design = (PROBLEMS / "drives" / "stiffer-draws-more.yaml").read_text(encoding="utf-8")
    assert form(design, "d") == form(design, "bound()") == (None, "search")


@pytest.mark.parametrize("path", IN_NUMBERS, ids=lambda path: path.name)
@pytest.mark.usefixtures("shared_examples")
def test_closed_forms_evaluate_to_the_numbers(torsion, path):
    (record,) = torsion("solve", path, "--symbolic", "--format", "json").records
    for case, report in zip(record["cases"], report_of_file(path).cases, strict=True):
        givens = {name: quantity.value for name, quantity in report.solved.givens.items()}
        exact = {query: entry for query, entry in case["closed_forms"].items() if entry["exact"]}
        assert exact
        for entry in exact.values():
            assert float(sympy.sympify(entry["exact"], locals=givens)) == approx(
                entry["value"], rel=1e-9
            )


@pytest.mark.parametrize(("a", "assumptions"), [("1 m", ["L/2 = a"]), ("0.7 m", [])])
def test_places_that_coincide_by_chance_are_stated(torsion, write, a, assumptions):
    beam = write(
        GIVEN + BEAM + "supports: {A: pin, B: pin}\nforces: [{at: a, value: -P}]\nfind: moment(L/2)"
    )
    options = [beam, "--symbolic", "--set", f"a={a}"]
    (record,) = torsion("solve", *options, "--format", "json").records
    assert record["cases"][0]["assumptions"] == assumptions
    for command in ("solve", "explain"):
        assert ("closed forms take L/2 = a" in torsion(command, *options).out) == bool(assumptions)
