import csv
import io
import subprocess
import sys
from math import pi

import pytest
from support import PROBLEMS

SHAFT = """
given: {T: 800 N*m}
materials: {steel: {G: 80 GPa, tau_adm: 70 MPa}}
segments: [{length: 1.5 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
find: [tau_max(AB)]
"""
RIGHT = SHAFT + "answers: {tau_max(AB): 63.7 MPa}"
WRONG = SHAFT + "answers: {tau_max(AB): 7.96 MPa, twist(B): 0.00373 rad, torque(AB): 700 N*m}"
TAU = 16 * 800 / (pi * 0.04**3)


def test_json_follows_the_contract(torsion, write):
    run = torsion("check", write(WRONG), "--format", "json")
    (case,) = run.records[0]["cases"]
    answer = case["answers"]["tau_max(AB)"]
    assert run.status == 1
    assert (case["name"], case["within_limits"]) == (None, True)
    assert case["found"]["tau_max(AB)"]["value"] == answer["value"] == pytest.approx(TAU)
    assert (answer["claimed"], answer["unit"]) == (pytest.approx(7.96e6), "Pa")
    assert (answer["verdict"], answer["slips"]) == ("wrong", ["diameter-as-radius"])


def test_a_shared_slip_is_said_once_and_an_unexplained_answer_gets_its_distance(torsion, write):
    out = torsion("check", write(WRONG)).out
    assert out.count("diameter-as-radius") == out.count("A diameter went in") == 1
    assert "tau_max(AB) and twist(B)" in out
    assert "12.5 % too small" in out
    assert max(map(len, out.splitlines())) <= 80


def test_csv_has_a_row_for_each_answer(torsion, write):
    out = torsion("check", write(WRONG), "--format", "csv", "--units", "kn-cm").out
    first, *rest = csv.DictReader(io.StringIO(out))
    assert (first["verdict"], first["unit"], len(rest)) == ("wrong", "kN/cm^2", 2)
    assert float(first["value"]) == pytest.approx(TAU / 1e7)


@pytest.mark.parametrize("form", ["table", "json", "csv"])
def test_a_hint_gives_no_value_away(torsion, write, form):
    run = torsion("check", write(WRONG), "--hint", "--format", form)
    text = (run.out + run.err).replace(str(write(WRONG)), "")
    assert "diameter-as-radius" in text
    for secret in ("63.6", "636", "0.059", "800", "12.5", "times", "2513"):
        assert secret not in text


def test_a_hint_gives_no_value_away_in_an_error(torsion):
    path = PROBLEMS / "homework" / "with-mistakes.yaml"
    run = torsion("check", path, "--hint", "--answer", "torque(B)=1 N*m")
    assert run.status == 2
    assert "jumps" in run.err
    assert "2300" not in run.err


def test_a_hint_does_not_evaluate_the_design_for_you(torsion):
    path = PROBLEMS / "drives" / "largest-bore.yaml"
    run = torsion("check", path, "--hint", "--answer", "bore=2*bore", "--format", "json")
    assert run.records[0]["cases"][0]["answers"]["bore"]["claimed"] is None


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--answer", "twist(B)=3,42°"], 0),
        (["--answer", "reaction(A)=800 N*m"], 0),
        (["--answer", "reaction(A)=800 N*m", "--strict-signs"], 1),
        (["--answer", "torque(AB)=812 N*m"], 1),
        (["--answer", "torque(AB)=812 N*m", "--tolerance", "2"], 0),
        (["--answer", "torque(AB)=812 N*m", "--tolerance", "1,6 %"], 0),
        (["--answer", "torque(AB)=812 N*m", "--tolerance", "1%"], 1),
        (["--answer", "torque(AB)=1 kN*m", "--set", "T=1000 N*m"], 0),
        (["--tolerance", "-1"], 2),
        (["--tolerance", "nan"], 2),
        (["--answer", "torque(AB)"], 2),
        (["--answer", "torque(AX)=1 N*m"], 2),
    ],
)
def test_options_and_exit_statuses(torsion, write, arguments, status):
    assert torsion("check", write(WRONG), *arguments).status == status


def test_a_file_with_no_answers_is_refused_alone_and_a_warning_among_others(torsion, write):
    empty, right = write(SHAFT, "empty.yaml"), write(RIGHT, "right.yaml")
    alone, among = torsion("check", empty), torsion("check", empty, right)
    assert (alone.status, among.status) == (2, 0)
    assert alone.err.startswith("error")
    assert among.err.startswith("warning")
    assert torsion("check", empty, write(SHAFT, "also.yaml")).status == 2


def test_a_folder_is_summed_up_in_natural_order(torsion, write):
    write(WRONG, "set/p10.yaml")
    folder = write(RIGHT, "set/p2.yaml").parent
    run = torsion("check", folder)
    assert run.status == 1
    assert run.out.index("p2.yaml") < run.out.index("p10.yaml") < run.out.index("0/3")
    assert "7.96" not in run.out
    assert "7.96" in torsion("check", folder, "--details").out


def test_a_bad_file_does_not_stop_the_rest(torsion, write):
    write("segments: [", "set/a.yaml")
    run = torsion("check", write(RIGHT, "set/b.yaml").parent, "--format", "json")
    assert run.status == 2
    assert ["error" in record for record in run.records] == [True, False]


def test_cases_are_marked_apart(torsion):
    path = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
    answer = ("--answer", "reaction(A)=-15 kN*m")
    assert torsion("check", path, *answer, "--case", "isostatic").status == 0
    both = torsion("check", path, *answer)
    assert (both.status, "--case" in both.err, "support-ignored" in both.out) == (1, True, True)


def test_in_spanish(torsion, write):
    assert "Se ha puesto un diámetro" in torsion("check", write(WRONG), "--lang", "es").out


def test_the_homework_example_shows_three_slips(torsion):
    run = torsion("check", PROBLEMS / "homework" / "with-mistakes.yaml", "--format", "json")
    answers = run.records[0]["cases"][0]["answers"].values()
    assert {slip for answer in answers for slip in answer["slips"]} == {
        "applied-for-internal",
        "diameter-as-radius",
        "degrees-radians",
    }


@pytest.mark.parametrize(("problem", "loads_slips"), [(RIGHT, False), (WRONG, True)])
def test_only_what_is_needed_is_imported(write, problem, loads_slips):
    command = [sys.executable, "-X", "importtime", "-m", "torsioncli", "check", write(problem)]
    log = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    modules = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert ("torsioncli.topics.member.slips.asked" in modules) == loads_slips
    assert not modules & {"sympy", "scipy.linalg", "matplotlib", "typst"}
