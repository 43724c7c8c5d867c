"""Causes found through the steps. Each wrong value is worked out here, as a student would have."""

from math import hypot, pi
from pathlib import Path

import pytest
from support import run_torsion

REAL = Path(__file__).parent / "mistakes"
SHAFT = """
materials: {steel: {G: 80 GPa}}
segments: [{length: 1.2 m, section: {diameter: 60 mm}}, {length: 0.7 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 1500 N*m}, {at: C, value: 800 N*m}]
"""
OVERHANG = """
segments: [{length: 5 m}, {length: 1.5 m}]
supports: {A: pin, B: roller}
forces: [{at: 2 m, value: -13 kN}, {at: C, value: -7 kN}]
moments: [{at: A, value: -3 kN*m}]
"""
SIZED = """
given: {d: 50 mm}
materials: {steel: {G: 80 GPa, tau_adm: 50 MPa}}
segments: [{length: 1 m, section: {diameter: d}}]
supports: {A: fixed}
torques: [{at: B, value: 900 N*m}]
design: {minimize: d}
"""
CRANK = """
segments: [{length: 0.4 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
forces: [{at: B, value: -1.3 kN}]
torques: [{at: B, value: 700 N*m}]
"""
G, J1, J2 = 80e9, pi * 0.06**4 / 32, pi * 0.04**4 / 32
R_B = (13 * 2 + 7 * 6.5 + 3) / 5


@pytest.fixture
def case(check):
    return lambda *arguments: check(*arguments, "--format", "json").records[0]["cases"][0]


@pytest.mark.parametrize(
    ("name", "slip"),
    [
        ("parallel-axis-distance", "parallel-axis-distance"),
        ("polar-moment-of-a-rectangle", "polar-for-J"),
        ("rounded-early", "rounded-early"),
        ("solid-formula-on-a-tube", "solid-formula"),
        ("stray-square-root", "stray-root"),
        ("torque-for-stress", "intermediate-value"),
        ("twist-limit-forgotten", "other-result"),
        ("wrong-lever-arm", "wrong-length"),
        ("wrong-modulus", "wrong-material"),
        ("couple-in-the-sum-of-forces", "sum-of-forces"),
        # Its two mistakes give 7.012e11 Pa, which is more than the tolerance from its answer.
        ("wall-taken-once", None),
    ],
)
def test_a_real_mistake_gets_its_cause_first(name, slip):
    (case,) = run_torsion("check", REAL / f"{name}.yaml", "--format", "json").records[0]["cases"]
    for answer in case["answers"].values():
        assert answer["slips"][:1] == ([slip] if slip else [])
        assert bool(answer["advice"]) == (slip is None)


@pytest.mark.parametrize(
    ("slip", "problem", "expression", "value", "unit"),
    [
        ("term-dropped", OVERHANG, "reaction_force(B)", R_B - 3 / 5, "kN"),
        ("term-sign", OVERHANG, "reaction_force(B)", R_B - 6 / 5, "kN"),
        ("wrong-length", OVERHANG, "reaction_force(B)", R_B * 5 / 6.5, "kN"),
        ("wrong-length", SHAFT, "twist(B)", 2300 * 0.7 / (G * J1), "rad"),
        ("wrong-length", SHAFT, "twist(C)", (2300 * 1.2 / J1 + 800 * 1.9 / J2) / G, "rad"),
        ("wrong-datum", SHAFT, "tau_max(AB)", 2300 * 0.02 / J1, "Pa"),
        ("factor-omitted", SHAFT, "tau_max(BC)", 800 * 0.02 / J2 * pi, "Pa"),
        ("wrong-power", SHAFT, "J(BC)", pi * 40**3 / 32, "mm^4"),
        ("wrong-coefficient", SHAFT, "J(BC)", pi * 40**4 / 16, "mm^4"),
        ("rounded-early", SHAFT, "tau_max(AB)", 2300 * 0.03 / 1.3e-6, "Pa"),
        ("factor-omitted", CRANK, "von_mises()", hypot(2 * 520, 700) * 0.02 / J2, "Pa"),
        ("root-omitted", SIZED, "d", 16 * 900e3 / (pi * 50), "mm"),
    ],
)
def test_one_change_in_one_step_is_named(case, slip, problem, expression, value, unit):
    answer = case(problem, {expression: f"{value:.4e} {unit}"})["answers"][expression]
    assert answer["slips"][0] == slip


def test_a_load_left_out_is_not_put_down_to_a_value_that_comes_later(case):
    """The place of the largest moment, as a lever arm, happens to give the same reaction."""
    beam = OVERHANG.partition("forces")[0]
    beam += "forces: [{from: A, to: B, value: -11 kN/m}, {at: C, value: -7 kN}]"
    answers = {"reaction_force(A)": "27.5 kN", "moment()": f"{11 * 5**2 / 8} kN*m"}
    reaction = case(beam, answers)["answers"]["reaction_force(A)"]
    assert reaction["slips"] == ["term-dropped"]
    assert "starts from, C." in reaction["explanations"][0]


def test_the_step_is_shown_as_it_should_be(check):
    out = " ".join(check(SHAFT, {"twist(B)": f"{2300 * 0.7 / (G * J1):.5f} rad"}).out.split())
    assert "L_BC = 0.7 m was used in place of L_AB = 1.2 m" in out
    assert f"= {2300 * 1.2 / (G * J1):.5f} rad" in out


def test_a_cause_that_would_spoil_a_right_answer_is_not_named(case):
    wrong = {"tau_max(BC)": f"{800 * 0.02 / J2 * pi:.4e} Pa"}
    answers = case(SHAFT, wrong | {"J(BC)": f"{J2:.4e} m^4"})["answers"]
    assert answers["tau_max(BC)"]["slips"] == []


CARRIED = {
    "tau_max(AB)": f"{1777 * 0.03 / J1:.4e} Pa",
    "twist(B)": f"{1.37 * 1777 * 1.2 / (G * J1):.4e} rad",
    "torque(AB)": "-1777 N*m",
    "torque(BC)": "800 N*m",
}


def test_a_carried_error_is_told_from_a_new_one(case):
    marked = case(SHAFT, CARRIED)
    stress, twist, torque, right = marked["answers"].values()
    assert marked["first_wrong"] == "torque(AB)"
    assert (stress["verdict"], stress["carried_from"]) == ("wrong", ["torque(AB)"])
    assert sorted(stress["depends_on"]) == ["J(AB)", "torque(AB)"]
    assert twist["carried_from"] == torque["carried_from"] == []
    assert "carried_from" not in right
    assert case(SHAFT, {"torque(BC)": "800 N*m"})["first_wrong"] is None


def test_the_table_tells_it_too(check):
    out = check(SHAFT, CARRIED).out
    assert "The first wrong answer in the working is torque(AB)." in out
    assert "tau_max(AB) follows rightly from the wrong torque(AB)" in out


def test_a_wrong_size_is_carried(case):
    twist = f"{900 / (G * pi * 0.0517**4 / 32):.4e} rad"
    marked = case(SIZED, {"twist(B)": twist, "d": "51.7 mm"})
    assert (marked["first_wrong"], marked["answers"]["twist(B)"]["carried_from"]) == ("d", ["d"])


def test_a_carried_answer_earns_its_share_in_a_class(check, tmp_path):
    sheet = tmp_path / "class.csv"
    sheet.write_text(f"name,torque(AB) [N*m],tau_max(AB) [Pa]\nAna,1777,{1777 * 0.03 / J1:.0f}\n")
    (student,) = check(SHAFT, {}, "--class", sheet, "--format", "json").records[0]["students"]
    assert (student["points"], student["points_out_of"]) == (0.5, 2)


def test_the_wrong_dimension_spoils_only_its_own_answer(check):
    answers = {"tau_max(BC)": "3 kN", "torque(BC)": "800 N*m"}
    run = check(SHAFT, answers, "--format", "json")
    (record,) = run.records
    stress, torque = record["cases"][0]["answers"].values()
    assert run.status == 2
    assert "Expected a stress" in record["error"]["message"]
    assert (stress["verdict"], stress["slips"]) == ("wrong", ["wrong-dimension"])
    assert torque["verdict"] == "right"
    assert "63.66 MPa" in check(SHAFT, answers).out


def test_with_no_cause_it_names_values_to_compare(case):
    answer = case(SHAFT, {"tau_max(AB)": "77.77 MPa"})["answers"]["tau_max(AB)"]
    assert answer["slips"] == []
    assert "Compare J_AB and T_AB next" in answer["advice"]
    assert "2300 N·m" in answer["advice"]


def test_two_digits_give_only_a_possibility(check):
    assert "Possible slip in" in check(SHAFT, {"tau_max(BC)": "8.0 MPa"}).out
    assert "Likely slip in" in check(SHAFT, {"tau_max(BC)": "7.96 MPa"}).out


@pytest.mark.parametrize("options", [("--format", "json"), ("--steps",), ("--lang", "es")])
def test_a_hint_gives_no_value_away(check, options):
    answers = {"tau_max(AB)": "77.77 MPa", "twist(B)": f"{2300 * 0.7 / (G * J1):.5f} rad"}
    out = check(SHAFT, answers, "--hint", *options, stdin="1\n1\n1\n1\n").out
    assert ("longitud equivocada" if "es" in options else "wrong-length") in out
    for true in ("2300", "54.2", "1.272", "0.0271", "1.2 m", "1,2 m"):
        assert true not in out


def test_steps_asks_until_it_has_the_step(check):
    """J_AB is wrong. It is the first that is asked for, or follows a right torque."""
    answers = {"tau_max(AB)": f"{2300 * 0.03 / 1.11e-6:.4e} Pa", "torque(AB)": "2300 N*m"}
    run = check(SHAFT, answers, "--steps", stdin="3 kN\n1.11e6\n")
    assert run.status == 1
    assert "Expected a length to the fourth power" in run.out
    assert "The first wrong step is J_AB (J(AB))." in run.out
    assert "1.272e6 mm⁴" in run.out


def test_steps_with_no_reply_blames_no_one_step(check):
    out = check(SHAFT, {"tau_max(AB)": "77.77 MPa"}, "--steps", stdin="").out
    assert "The mistake is in" in out
    assert "first wrong step" not in out


def test_steps_is_refused_with_json(check):
    assert check(SHAFT, {"tau_max(AB)": "77 MPa"}, "--steps", "--format", "json").status == 2
