"""Answers as students type them. Expected values are N/A, NL/EA, PL³/3EI and T·b/L."""

import csv
import io
import re

import pytest
from support import PROBLEMS

POST = """
given: {P: 15 kN}
materials: {steel: {E: 200 GPa}}
segments: [{length: 2 m, section: {area: 1000 mm^2, I: 1e7 mm^4}}]
supports: {A: fixed}
forces: [{at: B, value: P, direction: left}, {at: B, value: -1234 N}]
"""
SHAFT = PROBLEMS / "homework" / "assignment.yaml"


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


@pytest.fixture
def marked(torsion, write):
    def run(rows, *options, problem=POST):
        path = write(problem) if isinstance(problem, str) else problem
        sheet = write(as_csv(rows), "sheet.csv")
        return torsion("check", path, "--class", sheet, "--format", "json", *options)

    return run


def verdicts(run, student=0):
    return [answer["verdict"] for answer in run.records[0]["students"][student]["answers"].values()]


@pytest.mark.parametrize(
    ("query", "cell", "verdict"),
    [
        ("axial_force(AB)", "15 kN (compression)", "right"),
        ("axial_force(AB)", "15 kN (C)", "right"),
        ("sigma_axial(AB)", "15 MPa de compresión en AB", "right"),
        ("sigma_axial(AB)", "-15 MPa (compressive)", "right"),
        ("axial_force(AB)", "15 kN (T)", "wrong"),
        ("compression()", "15 MPa in compression", "wrong"),  # it leaves out the bending
        ("deflection(B)", "1.65 mm down", "right"),
        ("deflection(B)", "1.65 mm ↓", "right"),
        ("deflection(B)", "1.65 mm upwards", "wrong"),
        ("reaction_force(A)", "1.23 kN hacia arriba", "right"),
        ("reaction_force(A)", "1.23 kN (down)", "wrong"),
        ("reaction_moment(A)", "2.47 kN·m antihorario", "right"),
        ("hogging()", "2.47 kN·m at x = 0 m", "right"),
        ("hogging()", "M = 1.234*2 = 2.47 kN·m approx.", "right"),
        ("hogging()", "2'47 kN·m", "right"),
        ("hogging()", "2.47 kN·m or so", "unreadable"),
        ("deflection(B)", "-1'6 mm", "right"),
        ("deflection(B)*1000", "-5'5 in", "right"),  # 1645 mm
    ],
)
def test_words_after_a_value_are_read(marked, query, cell, verdict):
    problem = POST.replace("I: 1e7", "section_modulus: 1e5 mm^3, I: 1e7")
    run = marked([["id", query], ["1", cell]], "--strict-signs", problem=problem)
    assert verdicts(run) == [verdict]
    assert "under 'given'" not in run.out + run.err


def test_the_sign_of_an_axial_strain_counts(marked):
    run = marked([["id", "axial_strain(AB)"], ["1", "7.5e-5"], ["2", "-7.5e-5"]])
    assert (verdicts(run), verdicts(run, 1)) == (["wrong"], ["right"])


@pytest.mark.parametrize(
    ("cells", "verdict", "warning"),
    [
        (["1.234", "-15"], "right", "the right one counts"),
        (["1.234", "-15,0"], "wrong", "it would be right"),
        (["1.234e0", "-15,0"], "right", "the right one counts"),
        (["1.300", "-15"], "wrong", ""),
    ],
)
def test_an_answer_that_is_right_in_its_other_reading_is_not_passed_over(
    marked, cells, verdict, warning
):
    headings = ["id", "reaction_force(A) [kN]", "axial_force(AB) [kN]"]
    run = marked([headings, ["1", *cells]], problem=POST + "decimal: comma")
    assert verdicts(run) == [verdict, "right"]
    assert warning in " ".join(run.records[0]["warnings"])
    assert bool(warning) == bool(run.records[0]["warnings"])


@pytest.mark.parametrize("heading", ["(in N·m)", "(give it in N*m)", "[en N·m]"])
def test_in_before_a_unit_is_no_inch(marked, heading):
    rows = [["T", "d", f"Reaction at A {heading}"], ["4 kN*m", "60 mm", "-2400"]]
    assert verdicts(marked(rows, problem=SHAFT)) == ["right"]


DATA = "id,name,T [kN*m],d [mm]\n11,Ana Ruiz,4,60\n12,Łucja Gil,5,60\n13,Bo Li,6,70\n"


@pytest.mark.parametrize(("name", "points"), [("Lucja", [2, None]), ("Ana", [0]), ("Anita", [0])])
def test_a_mistyped_id_replaces_nobodys_answers(marked, write, name, points):
    rows = [["id", "name", "Reaction at A"], ["11", "Ana Ruiz", "2.4"], ["11", name, "3"]]
    run = marked(rows, "--data", write(DATA, "data.csv"), problem=SHAFT)
    assert [student["points"] for student in run.records[0]["students"]] == points


def test_a_quiz_that_dealt_other_data_is_refused(marked, write):
    answers = [
        "part 1: 2.4; part 2: 56.59",
        "part 1: 3; part 2: 70.74",
        "part 1: 3.6; part 2: 53.45",
    ]

    def status(order):
        rows = [
            ["id", "Response 1"],
            *([11 + i, answers[student]] for i, student in enumerate(order)),
        ]
        run = marked(rows, "--data", write(DATA, "data.csv"), problem=SHAFT)
        return run.status, "chose at random. Download" in " ".join(run.err.split())

    assert status([0, 1, 2]) == (0, False)
    assert status([0, 0, 2]) == (1, False)  # one who copied
    assert status([1, 2, 0]) == (2, True)


def test_a_handout_has_the_data_that_its_statement_leaves_out(torsion, write, tmp_path):
    path = write("""
    statement: A shaft of length {L} may bear 55 MPa at 77 rpm.
    decimal: point
    given: {L: 1 m, d: 4 cm, most: d/20 cm*10 deg}
    materials: {steel: {G: 77 GPa, tau_adm: 55 MPa}}
    segments: [{length: L, section: {diameter: d}}]
    supports: {A: fixed}
    torques: [{at: B, value: 500 N*m}]
    limits: {twist(B): 3 deg, twist_rate(): most/L}
    design: {minimize: d}
    vary: {L: [1.125 m]}
    questions: [{ask: Twist, query: twist(B), unit: deg}]
    """)
    assert torsion("assign", path, "--count", 1, "--moodle", "-o", tmp_path / "set").status == 0
    text = (tmp_path / "set" / "moodle.xml").read_text("utf-8")
    assert re.findall("&lt;p&gt;([^&]+)&lt;/p", text) == [
        "A shaft of length 1.125 m may bear 55 MPa at 77 rpm.",
        "Steel: G = 77 GPa.",
        "Limits: |φ(B)| ≤ 3°.",
        "Data: L = 1.125 m.",
    ]
    assert "} °&lt;/li" in text


def test_feedback_names_each_cause_that_is_as_likely(marked, tmp_path):
    problem = """
    segments: [{length: 4 m, section: {shape: rectangle, width: 10 cm, height: 20 cm}}]
    supports: {A: pin, B: roller}
    forces: [{from: A, to: B, value: -4.13 kN/m}]
    """
    rows = [["id", "tau_shear()"], ["7", "1.239 MPa"]]  # 1.5·wL/A, twice too large
    run = marked(rows, "--feedback", tmp_path / "pages", problem=problem)
    causes = run.records[0]["students"][0]["answers"]["tau_shear()"]["slips"]
    page = " ".join((tmp_path / "pages" / "7.txt").read_text("utf-8").split())
    assert page.count("only a possibility") == len(causes) > 1


@pytest.mark.parametrize(
    ("language", "remark"), [("en", "neither a number nor a unit"), ("es", "ni una unidad")]
)
def test_a_student_is_not_told_to_define_an_unknown_name(marked, language, remark):
    rows = [["id", "axial_force(AB)"], ["1", "2*dunno"], ["2", "-15 kN"]]
    (answer,) = marked(rows, "--lang", language).records[0]["students"][0]["answers"].values()
    assert answer["verdict"] == "unreadable"
    assert remark in answer["remark"] and "'dunno'" in answer["remark"]
