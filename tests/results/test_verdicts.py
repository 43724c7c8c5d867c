"""Which stress each limit is compared with, and from which side."""

import json
from math import cos, hypot, pi, sin

import pytest
from pytest import approx
from support import refusal, report_of, solved

SHORT_BEAM = """
materials: {steel: {tau_adm: 90 MPa}}
segments: [{length: 20 mm, section: SECTION}]
supports: {A: fixed}
forces: [{at: B, value: 200 kN, direction: down}]
torques: [{at: B, value: 1e-6 N*m}]
"""
CANTILEVER = """
materials: {steel: {E: 200 GPa, G: 80 GPa, tau_yield: 150 MPa}}
segments: [{length: 1 m, section: SECTION}]
supports: {A: fixed}
forces: [{at: B, value: 10 kN, direction: WAY}]
"""
THRUST = """
sections: {bar: {diameter: 40 mm}}
carries: {axial_force: -30 kN, moment: 600 N*m, torque: 150 N*m}
"""
SHAFT = """
given: {T: 1 kN*m, L: 1.2 m}
materials: {steel: {G: 77 GPa, tau_yield: 150 MPa}}
segments: [{length: L, section: {diameter: 50 mm}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
"""
PLASTIC_TORQUE, GJ = 2 * pi / 3 * 0.025**3 * 150e6, 77e9 * pi * 0.05**4 / 32
AXIAL, BENDING, TAU = -30e3 / (pi * 0.02**2), 600 / (pi * 0.02**3 / 4), 150 / (pi * 0.02**3 / 2)
SIGMA_1 = (AXIAL + BENDING) / 2 + hypot((AXIAL + BENDING) / 2, TAU)
SIGMA_2 = (AXIAL - BENDING) / 2 - hypot((AXIAL - BENDING) / 2, TAU)


def case_of(problem):
    return report_of(problem).cases[0].solved


@pytest.mark.parametrize(
    ("section", "tau"),
    [
        ("{shape: rectangle, width: 20 mm, height: 100 mm}", 1.5 * 200e3 / 0.002),
        ("{diameter: 60 mm}", 4 / 3 * 200e3 / (pi * 0.03**2)),
    ],
)
def test_a_small_torque_leaves_the_shear_force_checked(section, tau, torsion, write):
    problem = SHORT_BEAM.replace("SECTION", section).replace("20 mm,", "5 mm,", 1)
    assert solved(problem)("safety_factor()") == approx(90e6 / tau)
    assert "Shear stress from V" in torsion("solve", write(problem)).out


def test_shear_that_cannot_be_checked_is_said_with_torsion_too(torsion, write):
    section = "{shape: custom, section_modulus: 1000 cm^3, torsion_modulus: 40 cm^3}"
    output = torsion("solve", write(SHORT_BEAM.replace("SECTION", section))).out
    assert "Shear is not checked in AB" in output
    assert "Within every limit" not in output


@pytest.mark.parametrize(
    ("section", "way", "sigma"),
    [
        ("{diameter: 50 mm}", "down", 10e3 / (pi * 0.05**3 / 32)),
        ("{shape: rectangle, width: 20 mm, height: 60 mm}", "front", 10e3 / (0.06 * 0.02**2 / 6)),
        ("{shape: custom, section_modulus: 20 cm^3}", "down", 10e3 / 20e-6),
        ("{diameter: 5 mm}", "right", 10e3 / (pi * 0.0025**2)),
    ],
)
def test_tau_yield_is_compared_with_half_the_normal_stress(section, way, sigma, torsion, write):
    problem = CANTILEVER.replace("SECTION", section).replace("WAY", way)
    assert solved(problem)("safety_factor()") == approx(150e6 / (sigma / 2))
    assert "Nothing yields" not in torsion("solve", write(problem)).out
    assert torsion("explain", write(problem)).out.count("FAILS")


def test_tau_yield_on_a_custom_section_that_is_bent_and_twisted(torsion, write):
    problem = CANTILEVER.replace(
        "SECTION",
        "{shape: custom, section_modulus: 20 cm^3, torsion_modulus: 40 cm^3}",
    )
    problem = problem.replace("WAY", "down") + "torques: [{at: B, value: 1 N*m}]"
    assert solved(problem)("safety_factor()") == approx(150 / 250)
    assert "250 MPa" in torsion("explain", write(problem)).out


def test_each_principal_stress_has_its_own_worst_point(torsion, write):
    ask = solved(THRUST)
    assert (ask("sigma_1_max()"), ask("sigma_2_min()")) == approx((SIGMA_1, SIGMA_2))
    assert ask("sigma_1()") + ask("sigma_2()") == approx(AXIAL - BENDING)
    run = torsion("solve", write(THRUST + "find: [sigma_1(), sigma_2()]"))
    said = " ".join((run.out + run.err).split())
    assert "sigma_1_max() = 73.56 MPa" in said
    assert "sigma_2_min" not in said
    assert "73.56 MPa" in torsion("explain", write(THRUST + "find: [sigma_1_max()]")).out


@pytest.mark.parametrize(
    ("limited", "actual"),
    [
        ("sigma_1()", SIGMA_1),
        ("σ1(AB)/2", SIGMA_1 / 2),
        ("sigma_2(A)", -SIGMA_2),
        ("sigma_1(A, 0, 20 mm)", AXIAL / 2 + hypot(AXIAL / 2, TAU)),
        ("sigma_1() - sigma_2()", hypot(AXIAL - BENDING, 2 * TAU)),
    ],
)
def test_a_limit_on_a_principal_stress_holds_at_every_point(limited, actual):
    problem = THRUST + f'limits: {{"{limited}": 30 MPa}}'
    assert solved(problem)("safety_factor()") == approx(30e6 / actual)


def test_the_greatest_principal_stress_of_an_ellipse_against_its_closed_form():
    a, b = 0.015, 0.03  # along z and y
    ask = solved(THRUST.replace("diameter: 40 mm", "shape: ellipse, width: 30 mm, height: 60 mm"))

    def sigma_1(angle):
        z, y = a * cos(angle), b * sin(angle)
        sigma = -30e3 / (pi * a * b) - 600 * y / (pi * a * b**3 / 4)
        return sigma / 2 + hypot(sigma / 2, 2 * 150 / (pi * a * b) * hypot(y / b**2, z / a**2))

    assert ask("sigma_1_max()") == approx(max(sigma_1(i * pi / 2000) for i in range(4000)), 1e-5)


def test_a_shear_force_gives_tension_in_a_section_that_is_all_compressed(torsion, write):
    problem = """
sections: {bar: {shape: rectangle, width: 100 mm, height: 200 mm}}
carries: {axial_force: -120 kN, shear: 40 kN}
find: [sigma_1_max()]
"""
    assert solved(problem)("sigma_1_max()") == approx(-3e6 + hypot(3e6, 3e6))
    assert "1.243 MPa" in torsion("explain", write(problem)).out


@pytest.mark.parametrize("limit", ["2", "{at_least: 2}", "{al_menos: 2}"])
def test_a_collapse_factor_is_a_least_value(limit):
    problem = SHAFT + f"limits: {{collapse_factor(): {limit}}}\n"
    assert solved(problem)("safety_factor()") == approx(PLASTIC_TORQUE / 1000 / 2)
    assert not case_of(problem.replace("1 kN*m", "4 kN*m")).within_limits
    assert solved(problem + "design: {maximize: T}")("T") == approx(PLASTIC_TORQUE / 2)


def test_a_least_value_reaches_design_json_and_the_working(torsion, write):
    problem = SHAFT + "limits: {twist(B): {at_least: 0.05 rad}}\n"
    assert solved(problem + "design: {minimize: L}")("L") == approx(0.05 * GJ / 1000)
    assert "a least value of" in " ".join(torsion("solve", write(problem)).out.split())
    assert '"relation": "≥"' in json.dumps(
        json.loads(torsion("solve", write(problem), "--format", "json").out), ensure_ascii=False
    )
    assert "< 0.05" in torsion("explain", write(problem)).out


def test_nothing_fails_a_least_value(torsion, write):
    problem = SHAFT + "limits: {twist(A): {at_least: 1 deg}}\n"
    assert solved(problem)("safety_factor()") == 0
    assert "∞ %" in torsion("solve", write(problem)).out


def test_a_limit_needs_its_value():
    assert "at_least" in refusal(SHAFT + "limits: {twist(B): {}}")
    assert "single value" not in refusal(SHAFT + "limits: {twist(B): {at_most: 2 deg}}")


@pytest.mark.parametrize(
    ("other", "reaction"),
    [
        ("{tipo: rodillo, asiento: 5 mm}", -3e6 * (0.01 * 2 + 0.005) / 8),
        ("rodillo", -3e6 * 0.01 / 4),
        ("empotramiento", -6e6 * 0.01 / 4),
    ],
)
def test_giro_is_a_slope_on_a_beam_with_no_loads(other, reaction):
    problem = f"""
tramos: [{{longitud: 2 m, sección: {{EI: 1000 kN*m^2}}}}]
apoyos: {{A: {{tipo: empotramiento, giro: 0.01 rad}}, B: {other}}}
"""
    assert solved(problem)("reaction_force(B)") == approx(reaction)


def test_giro_is_a_twist_on_a_shaft():
    problem = """
tramos: [{longitud: 2 m, sección: {GJ: 1000 kN*m^2}}]
apoyos: {A: {tipo: empotramiento, giro: 0.01 rad}, B: empotramiento}
"""
    assert solved(problem)("reaction(A)") == approx(1e6 * 0.01 / 2)
