"""The marking rule, on a shaft whose results are known by formula."""

from math import pi

import pytest

from torsioncli.cases.report import Request
from torsioncli.grading.marking import Rule
from torsioncli.grading.problem_marks import mark_problem
from torsioncli.messages import InputError
from torsioncli.problem.loading import problem_from
from torsioncli.problem.reading.document import Document

PROBLEM = """
given: {T: 800 N*m}
materials: {steel: {G: 80 GPa, E: 200 GPa}}
segments: [{length: 1.5 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
forces: [{at: B, value: -100 N}]
"""
TAU = 16 * 800 / (pi * 0.04**3) / 1e6  # 63.66 MPa
SIGMA = 32 * 150 / (pi * 0.04**3) / 1e6  # at the top of A


def verdict(expression, text, **rule):
    problem = problem_from(Document("problem.yaml", PROBLEM))
    return mark_problem(problem, Request(), Rule(**rule), {expression: text}).marks[0].verdict


@pytest.mark.parametrize(
    ("expression", "text", "expected"),
    [
        ("tau_max(AB)", f"{TAU * 1.0049:.4f} MPa", "right"),
        ("tau_max(AB)", f"{TAU * 1.0051:.4f} MPa", "wrong"),
        ("tau_max(AB)", "64 MPa", "right"),
        ("tau_max(AB)", "63 MPa", "wrong"),
        ("tau_max(AB)", "64.0 MPa", "wrong"),
        ("tau_max(AB)", "6e1 MPa", "wrong"),
        ("tau_max(AB)", "6,4·10⁷ Pa", "right"),
        ("tau_max(AB)", "6,37 kN/cm²", "right"),
        ("twist(B)", "0.0597", "right"),
        ("twist(B)", "3.4°", "right"),
        ("twist(A)", "0", "right"),
        ("twist(A)", "1e-9 rad", "wrong"),
        ("reaction(A)", "-T", "right"),
        ("reaction(A)", "0.8 kN*m", "sign"),
        ("sigma_top(A)", f"{SIGMA:.2f} MPa", "right"),
        ("sigma_top(A)", f"{-SIGMA:.2f} MPa", "wrong"),
    ],
)
def test_verdicts(expression, text, expected):
    assert verdict(expression, text) == expected


def test_strict_signs_make_the_other_sign_wrong():
    assert verdict("reaction(A)", "800 N*m", strict_signs=True) == "wrong"


def test_an_answer_with_no_unit_is_refused():
    with pytest.raises(InputError, match="no unit"):
        verdict("tau_max(AB)", "63.7")


def test_an_answer_of_another_dimension_is_wrong_and_an_error():
    problem = problem_from(Document("problem.yaml", PROBLEM))
    marking = mark_problem(problem, Request(), Rule(), {"tau_max(AB)": "63.7 mm"})
    assert marking.marks[0].verdict == "wrong"
    assert "a length" in str(marking.error)


@pytest.mark.parametrize(
    "answer", ["sagging()=9 kN*m", "deflection(B)=-7 mm", "energy(AB)=1 J", "area(rod_A)=3 cm^2"]
)
def test_a_wrong_answer_on_a_hung_beam_is_only_wrong(torsion, write, answer):
    """Some mistakes take a rod away, and some answers have no step that could be changed."""
    path = write("""
    materials: {steel: {E: 200 GPa}}
    segments: [{length: 2 m, section: {I: 2e7 mm^4}}, {length: 1 m, section: {I: 2e7 mm^4}}]
    rods: [{at: A, length: 1 m, section: {area: 1 cm^2}}, {at: B, length: 1 m, section: {area: 1 cm^2}},
           {at: C, length: 1 m, section: {area: 1 cm^2}}]
    forces: [{from: A, to: C, value: -10 kN/m}]
    """)
    run = torsion("check", path, "--answer", "energy()=0.1 J", "--answer", answer)
    assert (run.status, run.err) == (1, "")
