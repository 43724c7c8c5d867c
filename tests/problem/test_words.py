"""The books' words are accepted, and a hint for any other leads the right way."""

from math import pi, radians

import pytest
from pytest import approx
from support import refusal, report_of, solved

SHAFT = """
materials: {steel: {G: 80 GPa}}
segments:
  - length: 1 m
    section: {diameter: 40 mm}
supports: {A: fixed}
torques: [{at: B, value: 1 kN*m}]
"""
BEAM = """
segments:
  - {length: 2 m, section: {shape: rectangular, breadth: 10 cm, Depth: 20 cm}}
supports: {A: hinge, B: roller}
forces: [{at: 1 m, value: 122 kN, direction: downward}]
"""


def in_section(keys):
    return SHAFT.replace("diameter: 40 mm", keys)


def of_length(length):
    return SHAFT.replace("length: 1 m", f"length: {length}")


@pytest.mark.parametrize(
    ("problem", "hint"),
    [
        (SHAFT + "lang: es", "Did you mean 'language'?"),
        (SHAFT + "find: [m(B)]", "Did you mean 'moment'?"),
        (in_section("externl_diameter: 4 cm"), "Did you mean 'external_diameter'?"),
        (of_length("100 centimetros"), "Did you mean 'centímetros'?"),
        (SHAFT + "local_buckling: true", "local buckling are not modelled."),
        (SHAFT + "find: [fatigue_life(AB)]", "Fatigue is not modelled."),
        (SHAFT + "pandeo_lateral: 1", "local buckling are not modelled."),
    ],
)
def test_the_hint(problem, hint):
    assert hint in refusal(problem)


@pytest.mark.parametrize(
    "problem",
    [
        SHAFT + "springs: []",
        SHAFT + "find: [sigma_min(AB)]",
        SHAFT + "find: ['where(A, B, C)']",
        in_section("diameter: 4 cm, angle: 3 deg"),
        in_section("diameter: 4 cm, weight: 3 kg"),
        SHAFT.replace("G: 80 GPa", "EI: 80 kN*m^2"),
        *(of_length(f"1 {unit}") for unit in ("hm", "dam", "TPa", "GW", "kWh", "picometer")),
    ],
)
def test_a_word_that_is_only_somewhat_alike_is_not_suggested(problem):
    assert "Did you mean" not in refusal(problem)


def test_the_books_words_for_a_beam():
    ask = solved(BEAM)
    assert ask("bending_moment()") == approx(122e3 * 2 / 4)
    assert ask("I(AB)") == approx(0.1 * 0.2**3 / 12)


def test_the_books_words_for_a_tube():
    ask = solved(in_section("external_diameter: 5 cm, internal diameter: 4 cm"))
    assert ask("J(AB)") == approx(pi * (0.05**4 - 0.04**4) / 32)


def test_a_fault_names_the_synonym_on_its_own_line():
    text = SHAFT.replace("{diameter: 40 mm}", "\n      shape: circle\n      outside_diameter: 4 kN")
    assert "problem.yaml:7: segments[1].section.outside_diameter: Expected" in refusal(text)


def test_a_key_beside_its_synonym_is_refused():
    assert "'height' is repeated" in refusal(BEAM.replace("Depth", "height: 1 cm, depth"))


def test_a_synonym_that_holds_a_list_is_refused_too():
    assert "son la misma clave" in refusal("vinculos: {A: muro}\napoyos: [A, B]")


def test_a_hinge_as_an_inner_support_is_remarked_on():
    assert report_of(BEAM).warnings == []
    inner = BEAM.replace("supports: {A: hinge, B: roller}", "  - {}\nsupports: {A: pin, B: hinge}")
    (warning,) = report_of(inner.replace("{}", "{length: 1 m}")).warnings
    assert "hinges: [B]" in warning.message


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ("0,5 [pulg]", 0.0127),
        ("3[kN·m]", 3000),
        ("2 [m] + m", 9),
        ("72 km/h", 20),
        ("60 mph", 26.8224),
        ("0.002 km", 2),
        ("2 h", 6),
        ("2 hr", 10),
    ],
)
def test_units(value, expected):
    assert solved(SHAFT + "given: {h: 3 m, hr: 5 m, m: 7 m}")(value) == approx(expected)


def test_a_unit_in_square_brackets_needs_no_quotes():
    assert solved(in_section("diameter: 0,5 [pulg]"))("area(AB)") == approx(pi * 0.0127**2 / 4)


def test_square_brackets_hold_a_unit_and_nothing_else():
    assert "Cannot read" in refusal(of_length("2 [m + 1 m]"))


@pytest.mark.parametrize(
    ("problem", "number"),
    [
        (of_length("5 kN"), "'1,5 m'"),
        (SHAFT.replace("G: 80 GPa", "G: 80 GPa, nu: 2"), "at most 0,5"),
        (SHAFT.replace("supports: {A: fixed}", "").replace("1 kN", "2.5 kN"), "2,5 kN·m"),
        (SHAFT.replace("at: B", "at: 1.25 m"), "0,25 m"),
    ],
)
def test_errors_follow_the_decimal_mark(problem, number):
    assert number in refusal(problem + "decimal: comma")
    assert number.replace(",", ".") in refusal(problem)


def test_a_force_as_a_reaction_names_reaction_force(torsion, write):
    run = torsion("check", write(BEAM + "answers: {reaction(A): 61 kN}"))
    assert run.status == 2
    assert "'reaction_force(A)'" in run.err
    assert "'reaction_force(A)'" in refusal(BEAM + "limits: {reaction(A): 61 kN}")


def test_a_condition_is_met_in_magnitude_where_only_the_sign_is_in_the_way():
    problem = in_section("diameter: d").replace("1 kN*m", "-1 kN*m") + "given: {d: 4 cm}\n"
    report = report_of(problem + "design: {adjust: d, until: twist(AB) = 0.5°}")
    diameter = (32 * 1000 / (pi * 80e9 * radians(0.5))) ** 0.25
    assert report.cases[0].solved.design.bound == approx(diameter)
    assert ["in magnitude" in warning.message for warning in report.warnings] == [True]
    assert report_of(problem + "design: {adjust: d, until: twist(AB) = -0.5°}").warnings == []


def test_tension_is_never_taken_for_compression():
    problem = BEAM.replace("20 cm", "h") + "given: {h: 1 cm}\n"
    assert "no solution" in refusal(problem + "design: {adjust: h, until: sigma_top() = 9 MPa}")
