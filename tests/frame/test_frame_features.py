"""The rules of trusses and frames, each against a closed form."""

import json
import math
import subprocess
import sys

import jsonschema
import pytest
from support import refusal, report_of, run_torsion, solved

from torsioncli.mechanics.actions import ACTIONS
from torsioncli.mechanics.frame.released import virtual_work
from torsioncli.mechanics.frame.structure import FramePlace

PORTAL = "points: {A: [0, 0], B: [0, 4 m], C: [6 m, 4 m], D: [6 m, 0]}\nsegments: [AB, BC, CD]\n"
BEAM = "points: {A: [0, 0], B: [2 m, 0], C: [6 m, 0]}\nsegments: [AB, BC]\n"
BRACKET = """
points: {A: [0, 3 m], B: [4 m, 0], C: [0, 0]}
bars: [AB, BC]
supports: {A: pin, C: pin}
forces: [{at: B, value: 30 kN, direction: down}]
"""
ON_PINS = PORTAL + "supports: {A: pin, D: pin}\nforces: [{at: B, value: 6 kN, direction: right}]\n"
STEEL = "materials: {steel: {E: 200 GPa, G: 80 GPa, alpha: 1e-5 /°C, sigma_adm: 100 MPa}}\n"


def warnings(problem):
    return " ".join(fault.message for fault in report_of(problem).warnings)


@pytest.mark.parametrize(
    "text",
    [
        "bars: [{length: 1 m}]\nsupports: {A: fixed}",
        "barras: [{longitud: 1 m}]\nsupports: {A: fixed}",
        "segments: [{length: 1 m, section: {shape: polygon, unit: cm, points: [[0, 0], [2, 0], [0, 3]]}}]",
    ],
)
def test_a_file_with_no_points_and_no_directions_stays_a_member(text):
    assert report_of(text).problem.topic == "member"


def test_a_member_does_not_import_the_topic(write):
    path = write("segments: [{length: 1 m}]\nsupports: {A: fixed}\nforces: [{at: B, value: 1 kN}]")
    script = "import sys, torsioncli; torsioncli.solve(sys.argv[1]); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, check=True)
    assert b"topics.member" in run.stdout
    assert b"topics.frame" not in run.stdout


@pytest.mark.parametrize("ratio", [1e-14, 1e-7, 1e7, 1e14])
def test_unlike_stiffnesses_cost_no_digits(ratio):
    """Kleinlogel's fixed portal under a side load, with k = I_beam·h/(I_post·L)."""
    ask = solved(f"""
        points: {{A: [0, 0], B: [0, 4 m], C: [6 m, 4 m], D: [6 m, 0]}}
        sections: {{post: {{EI: 1 kN*m^2}}, beam: {{EI: {ratio} kN*m^2}}}}
        segments:
          - {{from: A, to: B, section: post}}
          - {{from: B, to: C, section: beam}}
          - {{from: C, to: D, section: post}}
        supports: {{A: fixed, D: fixed}}
        forces: [{{at: B, value: 1 N, direction: right}}]
    """)
    k = ratio * 4 / 6
    assert ask("moment(B, BC)") == pytest.approx(2 * 3 * k / (6 * k + 1), rel=1e-9, abs=0)
    sway = 4**3 / 12e3 * (3 * k + 2) / (6 * k + 1)
    assert ask("displacement_x(B)") == pytest.approx(sway, rel=1e-9)


def test_a_three_hinged_portal_and_its_pins():
    ask = solved("""
        points: {unit: m, A: [0, 0], B: [0, 4], E: [3, 4], C: [6, 4], D: [6, 0]}
        segments: [AB, BE, EC, CD]
        hinges: [E]
        supports: {A: pin, D: pin}
        forces: [{from: B, to: C, value: 8 kN/m, direction: down}]
        pins: [{at: A, diameter: 2 cm, shear_planes: 2}, {at: E, diameter: 2 cm, thickness: 1 cm}]
    """)
    thrust = 8e3 * 6**2 / 8 / 4
    assert ask("hinge_force(E)") == pytest.approx(thrust)
    assert ask("pin_bearing(E)") == pytest.approx(thrust / 2e-4)
    assert ask("pin_shear(A)") == pytest.approx(math.hypot(thrust, 24e3) / (2 * math.pi * 1e-4))


def test_the_pin_of_a_bar_is_designed():
    pins = "given: {d: 1 cm}\npins: [{of: AB, diameter: d, tau_adm: 100 MPa}]\n"
    ask = solved(BRACKET + pins + "design: {minimize: d}")
    assert ask("d") == pytest.approx(math.sqrt(4 * 50e3 / (math.pi * 100e6)))


def test_a_load_factor_changes_the_checks_alone():
    ask = solved(BRACKET + STEEL + "sections: {bar: {area: 10 cm^2}}\nload_factor: 1.6")
    assert ask("axial_force(BA)") == pytest.approx(50e3)
    assert ask("safety_factor()") == pytest.approx(100 / (1.6 * 50))


def test_a_profile_is_chosen():
    """M = 12 kN·m and N = 4 kN need about 123 cm³: IPE 160 has 109, and IPE 180 has 146."""
    (case,) = report_of(ON_PINS + STEEL + "design: {choose: IPE}").cases
    assert case.solved.choice.chosen.name == "IPE 180"


@pytest.mark.parametrize("held", ["guided", "{holds: [x, rotation_z]}"])
def test_a_guided_end(held):
    ask = solved(
        BEAM + f"supports: {{A: fixed, C: {held}}}\nforces: [{{at: C, value: -1 kN}}]\n"
        "sections: {s: {EI: 900 kN*m^2}}"
    )
    assert ask("displacement_y(C)") == pytest.approx(-(6**3) / 12 / 900)
    assert ask("moment(C)") == pytest.approx(3e3)


def test_an_axial_force_that_is_left_open():
    held = BEAM + "supports: {A: pin, C: pin}\n"
    assert solved(held + "forces: [{at: B, value: 3 kN}]")("axial_force(AB)") == 0
    pushed = held + "forces: [{at: B, value: 3 kN, direction: right}]\n"
    assert "'area'" in refusal(pushed)
    ask = solved(pushed + "sections: {s: {area: 1 cm^2}}\naxial_deformation: false")
    assert (ask("axial_force(AB)"), ask("displacement_x(B)")) == pytest.approx((2e3, 0))


def test_heating_lengthens_an_inextensible_segment():
    text = PORTAL + "supports: {A: pin, D: pin}\ntemperature_change: 30 °C\n" + STEEL
    ask = solved(text + "sections: {s: {EI: 5000 kN*m^2}}")
    flexibility = (2 * 4**3 / 3 + 4**2 * 6) / 5e6
    assert ask("reaction_x(A)") == pytest.approx(30e-5 * 6 / flexibility)
    assert ask("elongation(BC)") == pytest.approx(30e-5 * 6)
    locked = BEAM + "supports: {A: pin, C: pin}\ntemperature_change: 30 °C\n" + STEEL
    assert "inextensible" in refusal(locked)


def test_a_crank_on_bearings_is_solved_if_its_loads_balance():
    crank = """
        points: {unit: m, A: [0, 0, 0], B: [1, 0, 0], C: [2, 0, 0], D: [1, 0, 0.2]}
        segments: [AB, BC, BD]
        supports: {A: bearing, C: bearing}
        forces: [{at: D, value: 1 kN, direction: down}]
    """
    assert "do not balance" in refusal(crank)
    balanced = crank + "    torques: [{at: A, value: -200 N*m}]"
    assert "rigid whole" in warnings(balanced)
    assert solved(balanced)("torque(AB)") == pytest.approx(200)
    assert solved(balanced)("reaction_y(C)") == pytest.approx(500)


def test_a_couple_on_one_side_of_a_hinge():
    text = BEAM + "supports: {A: fixed, C: roller}\nhinges: [B]\n"
    ask = solved(text + "moments: [{at: BC + 0, value: 8 kN*m}]")
    assert (ask("moment(B, BC)"), ask("reaction_y(C)")) == pytest.approx((-8e3, -2e3))


def test_a_ring_is_closed_by_its_two_points():
    ask = solved("""
        bars: [{length: 4 m}, {length: 3 m, direction: up}, CA]
        supports: {A: pin, B: roller}
        forces: [{at: C, value: 4 kN, direction: right}]
    """)
    assert ask("axial_force(CA)") == pytest.approx(5e3)


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("[AB, BC]", "[[A, B], [B, C]]"),
        ("[AB, BC]", "[A-B, B-C]"),
        ("[AB, BC]", "{AB: {area: 2 cm^2}, BC: {d: 3 cm}}"),
        ("bars", "members"),
        ("[0, 3 m]", "{y: 3 m, x: 0}"),
        ("[0, 3 m]", "(0, 3 m)"),
        ("[0, 3 m]", "[0; 3,0 m]"),
        ("{A: [0, 3 m], B: [4 m, 0], C: [0, 0]}", "[A: [0, 3 m], B: [4 m, 0], C: [0, 0]]"),
    ],
)
def test_other_layouts_are_read(usual, other):
    assert solved(BRACKET.replace(usual, other))("axial_force(AB)") == pytest.approx(50e3)


def test_a_query_may_name_its_direction_in_words():
    assert solved(BRACKET)("horizontal_reaction(C)") == pytest.approx(40e3)


def test_shear_from_torque_and_from_force_are_added_in_a_warning():
    """16T/πd³ = 63.7 MPa and 4V/3A = 4.2 MPa."""
    crank = """
        materials: {steel: {tau_adm: 66 MPa}}
        sections: {round: {diameter: 2 cm}}
        segments: [{length: 1 cm}, {length: 10 cm, direction: front}]
        supports: {A: fixed}
        forces: [{at: C, value: 1 kN, direction: down}]
    """
    assert "In AB, τ from T and τ from V add up to 67.9" in warnings(crank)


def test_a_truss_in_letters(write):
    text = """
        symbols: {P: kN, a: m, h: m, EA: kN}
        sections: {bar: {EA: EA}}
        points: {A: [-a, h], B: [0, h], C: [a, h], D: [0, 0]}
        bars: [AD, BD, CD]
        supports: {A: pin, B: pin, C: pin}
        forces: [{at: D, value: P, direction: down}]
        answers:
          axial_force(BD): P/(1 + 2*(h/sqrt(a^2 + h^2))^3)
    """
    assert run_torsion("check", "--strict-signs", write(text)).status == 0
    assert "no closed form" not in run_torsion("solve", write(text)).out


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("shear(B)", "shear(B, AB)"),
        ("deflection(B)", "displacement_y(B)"),
        ("displacement(C, A)", "No straight run"),
        ("moment(AC)", "No straight run"),
        ("moment(2 m)", "'AB + 2 m'"),
        ("moment(B + 1 m)", "'BC + 2 m'"),
        ("moment(B, CD)", "AB or BC"),
        ("moment(BC + 7 m)", "1 m beyond C"),
        ("stiffness(AB)", "inextensible"),
        ("hinge_force(B)", "no hinge"),
        ("critical_load(AB)", "not modelled in a frame"),
        ("displacement_x(B)", "not given"),
    ],
)
def test_a_query_that_has_no_one_answer_is_refused(query, words):
    assert words in refusal(ON_PINS, find=[query])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ON_PINS + "find: ['reaction_force(A, resultant)']", "leaves out the reaction along x"),
        (ON_PINS.replace("BC", "CB") + "find: [sagging()]", "runs to the left"),
        (BRACKET.replace("BC]", "BC, CB]"), "both are counted"),
        (BRACKET + "axial_deformation: false", "affects nothing"),
        (BRACKET + "load_factor: 1.5", "'load_factor' affects nothing"),
        (BRACKET + "criterion: tresca", "'criterion' affects nothing"),
        (BRACKET + STEEL, "'alpha' affects nothing"),
        (BRACKET.replace("[0, 3 m]", "[0, 3 mm]"), "almost in line"),
        ("points: {unit: m, A: [0, 0], B: [0,2,5]}\nsegments: [AB]\nsupports: {A: fixed}", "three"),
        (
            BRACKET.replace("C: [0, 0]", "C: [0, 0], D: [2 m, 0]").replace("BC]", "BC, AD, DB]"),
            "D lies on BC",
        ),
    ],
)
def test_a_likely_slip_gets_a_warning(text, words):
    assert words in warnings(text)


def test_more_than_2000_members_are_refused_at_once():
    assert "2,000" in refusal(
        {"points": {"A": [0, 0]}, "bars": ["AB"] * 1001, "segments": ["AB"] * 1000}
    )


def test_the_states_of_the_force_method_satisfy_its_equations():
    text = ON_PINS.replace("A: pin, D: pin", "A: fixed, D: {type: pin, settlement: 1 cm}")
    (case,) = report_of(text + "sections: {s: {EI: 900 kN*m^2, EA: 9000 kN}}").cases
    analysis = case.solved.model.analysis
    released = analysis.released
    assert [(hold.point, hold.movement) for hold in released.redundants] == [("D", "x"), ("D", "y")]
    for unit in released.unit_states:
        gap = virtual_work(unit, released.under_loads, ACTIONS, imposed=True)
        closing = (
            virtual_work(unit, other, ACTIONS, imposed=False) * analysis.state.value(redundant)
            for other, redundant in zip(released.unit_states, released.redundants, strict=True)
        )
        assert sum(closing) == pytest.approx(-gap)
    unit = released.under_unit_load(FramePlace(None, "BC", 2.0), (0, 1, 0))
    sunk = case.solved.ask("displacement_y(BC + 2 m)").value
    assert virtual_work(unit, analysis.state, ACTIONS, imposed=True) == pytest.approx(sunk)


POST = "points: {A: [0, 0], B: [0, 3 m]}\nsegments: [AB]\nsupports: {A: fixed}\n"


@pytest.mark.parametrize("along", ["[3, -4]", "[3 m, -4 m]", "[3, -4, 0]"])
def test_a_force_may_point_along_two_components_as_a_point_has(write, along):
    text = POST + f"forces: [{{at: B, value: 5 kN, along: {along}}}]\n"
    text += "answers: {reaction_x(A): -3 kN, reaction_y(A): 4 kN, reaction_moment(A): 9 kN*m}"
    assert run_torsion("check", "--strict-signs", write(text)).status == 0


def test_a_form_with_an_angle_in_letters_has_no_sum_of_its_squared_sine_and_cosine(write):
    text = """
        symbols: {P: kN, L: m, t: deg, EI: kN*m^2}
        segments: [{length: L, angle: t, section: {EI: EI}}]
        supports: {A: fixed}
        forces: [{at: B, value: P, direction: down}]
    """
    forms = run_torsion("solve", write(text)).out.split()
    assert {"-P·sin(t)", "-L·P·cos(t)", "-L³·P·cos(t)²/(3·EI)"} <= set(forms)


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("key", ["barras", "members"])
def test_the_schema_takes_the_other_names_of_the_bars(language, key):
    schema = json.loads(run_torsion("schema", "--lang", language).out)
    validator = jsonschema.Draft202012Validator(schema)
    assert validator.is_valid({key: ["AB"], "cases": {"one": {key: ["AB"]}}})
    assert not validator.is_valid({key: 3})


@pytest.mark.parametrize("along", ["[1,5, -2]", "[2, 1,5]", "[-1,5 m, 2 m]"])
def test_a_direction_that_may_have_two_components_or_three_is_refused(write, along):
    run = run_torsion("solve", write(POST + f"forces: [{{at: B, value: 5 kN, along: {along}}}]"))
    assert run.status != 0
    assert "may be decimal" in " ".join(run.err.split())


@pytest.mark.parametrize("along", ["[1,5,2]", "[1, 5, 2]", "['1,5', 2]", "[3,4, 0]", "[1,-5, 2]"])
def test_a_direction_with_one_reading_is_not(write, along):
    text = POST + f"forces: [{{at: B, value: 5 kN, along: {along}}}]"
    assert run_torsion("solve", write(text)).status == 0
