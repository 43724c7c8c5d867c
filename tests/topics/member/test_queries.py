from math import pi

import pytest
from pytest import approx
from support import PROBLEMS, refusal, solved

STEPPED = """
materials: {stainless steel: {G: 80 GPa, tau_adm: 100 MPa}}
segments:
  - {length: 1 m, section: {diameter: 60 mm, inner_diameter: 30 mm}}
  - {length: 2 m, section: {diameter: 40 mm}}
supports: {A: fixed}
speed: 10 rad/s
torques: [{at: B, value: -3 kN*m}, {at: C, value: 1 kN*m}]
"""
SLEEVE = (PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml").read_text(encoding="utf-8")
J1, J2, G = pi * (0.06**4 - 0.03**4) / 32, pi * 0.04**4 / 32, 80e9
PHI_B, GAIN = -2000 / (G * J1), 2000 / (G * J2)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("reaction(A)", 2000),
        ("reaction(0)", 2000),
        ("torque()", -2000),
        ("torque(AC)", -2000),
        ("torque(CB)", 1000),
        ("torque(B, left)", -2000),
        ("torque(1 m, RIGHT)", 1000),
        ("torque(1,5 m)", 1000),
        ("torque(C)", 1000),
        ("Torque(BC, stainless steel)", 1000),
        ("twist(B)", PHI_B),
        ("twist(C, B)", GAIN),
        ("twist(B, C)", -GAIN),
        ("twist(BC)", GAIN),
        ("twist(CB)", -GAIN),
        ("twist(AC)", PHI_B + GAIN),
        ("twist(2 m, B)", GAIN / 2),
        ("twist(C - 1 m)", PHI_B + GAIN / 2),
        ("twist()", PHI_B + GAIN),
        ("twist(C) * 100 mm", 0.1 * (PHI_B + GAIN)),
        ("twist_rate()", 1000 / (G * J2)),
        ("tau_max(B)", 20 / J2),
        ("τmax(B, left)", 60 / J1),
        ("tau_min(AB)", 30 / J1),
        ("tau_min()", 0),
        ("tau(AB, 20 mm)", 40 / J1),
        ("tau(B, 2,5 cm)", 50 / J1),
        ("tau(B, left, 20 mm)", 40 / J1),
        ("tau(B, 20 mm, right)", 20 / J2),
        ("tau(10 mm)", 10 / J2),
        ("gamma_max(AB)", 60 / J1 / G),
        ("gamma(BC, 5 mm)", 5 / J2 / G),
        ("J(AB)", J1),
        ("I(BC)", J2 / 2),
        ("area(2 m)", pi * 0.02**2),
        ("centroid(AB)", 0.03),
        ("energy(BC)", 1000 * GAIN / 2),
        ("power(AB)", 20000),
        ("speed(C)", 10),
        ("principal(BC)", 20 / J2),
        ("safety_factor()", 100e6 * J2 / 20),
        ("safety_factor(AB)", 100e6 * J1 / 60),
        ("reaction(A) + torque(AB)", 0),
    ],
)
def test_value(query, expected):
    assert solved(STEPPED)(query) == approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("torque(B)", "it is -2 kN·m on the left and 1 kN·m on the right"),
        ("tau_min(B)", "jumps at B"),
        ("J(1 m)", "jumps at 1 m"),
        ("torque(C, right)", "nothing lies on that side"),
        ("torque(AB, left)", "go with a place"),
        ("torque(4 m)", "lies 1 m beyond C"),
        ("torque(Ab)", "Did you mean 'AB'?"),
        ("torque(AB, steel)", "Write this query as torque(AB)"),
        ("torqe(AB)", "Did you mean 'torque'?"),
        ("reaction(B)", "no support at B"),
        ("reaction()", "Write this query as reaction(A)"),
        ("tau(AB, 60 mm)", "Is it a diameter?"),
        ("tau(AB, 10 mm)", "not in the material"),
        ("tau(AB)", "Write this query as tau(AB, 15 mm)"),
        ("energy(B)", "Write this query as energy(AB)"),
        ("gear_force(B)", "no gear at B"),
        ("bound()", "result of 'design'"),
        ("twist(B) + torque(AB)", "Cannot add or compare an angle and a torque"),
    ],
)
def test_refusal(query, message):
    assert message in refusal(STEPPED, find=[query])


def test_where_two_materials_meet_the_stress_needs_one_but_the_strain_does_not():
    assert "bronze or aluminium" in refusal(SLEEVE, find=["tau(AC, 25 mm)"])
    ask = solved(SLEEVE)
    assert ask("tau(AC, 25 mm, bronze)") == approx(36e9 * ask("gamma(AC, 25 mm)"))
    assert ask("gamma(AC, 25 mm)") == approx(0.025 * 0.058, rel=1e-3)


def test_side_by_side_segments_must_be_told_apart():
    problem = """
materials: {a: {G: 1 GPa}, b: {G: 2 GPa}}
segments:
  - {from: A, to: B, length: 1 m, material: a, section: {diameter: 10 mm}}
  - {from: A, to: B, length: 1 m, material: b, section: {diameter: 30 mm, inner_diameter: 20 mm}}
supports: {A: fixed}
torques: [{at: B, value: 131 N*m}]
"""
    for query in ("torque(AB)", "torque(0.5 m)", "torque(A)"):
        assert "run side by side" in refusal(problem, find=[query])
    ask = solved(problem)
    assert (ask("torque(AB, a)"), ask("torque(AB_2)"), ask("reaction(A, b)")) == approx(
        (1, 130, -130)
    )


@pytest.mark.parametrize("more", ["", ", {at: 0.9 m, value: 0}"])
def test_a_radius_that_a_taper_holds_over_part_of_its_length(more):
    ask = solved(f"""
segments: [{{length: 1 m, section: {{diameter: 40 mm}}, section_end: {{diameter: 80 mm}}}}]
supports: {{A: fixed}}
torques: [{{at: B, value: 1 kN*m}}{more}]
""")
    assert ask("tau(AB, 25 mm)") == approx(16e3 / (pi * 0.05**3), rel=1e-10)


def test_a_fibre_that_a_taper_holds_over_part_of_its_length():
    ask = solved("""
segments: [{length: 1 m, section: {shape: rectangle, width: 1 m, height: 4 m}, section_end: {width: 1 m, height: 1 m}}]
supports: {A: fixed}
moments: [{at: B, value: 1 N*m}]
""")
    assert ask("sigma(AB, 1 m)") == approx(-6 / 2**2, rel=1e-10)


def test_an_angle_converted_by_hand_is_a_plain_number(torsion, write):
    queries = ["--find", "twist(B)*180/pi", "--find", "torque(AB)/twist(B)"]
    (record,) = torsion("solve", write(STEPPED), "--format", "json", *queries).records
    degrees, stiffness = record["cases"][0]["found"].values()
    assert degrees == {"value": approx(PHI_B * 180 / pi), "unit": ""}
    assert stiffness == {"value": approx(G * J1), "unit": "N*m/rad"}
