"""Each wrong value is worked out by the formula that a student would misuse."""

from math import atan, cos, degrees, hypot, radians, sin

import pytest

STRESS = "element: {sigma_x: 100 MPa, sigma_y: 60 MPa, tau_xy: -48 MPa}"
STRAIN = "element: {epsilon_x: 340e-6, epsilon_y: 110e-6, gamma_xy: 180e-6}"
STEEL = "\nmaterials: {steel: {E: 200 GPa, nu: 0.3}}"
ANGLE = degrees(atan(-48 / 20)) / 2


def turned(twice, tau=-48):
    return f"{80 + 20 * cos(twice) + tau * sin(twice):.5g} MPa"


@pytest.mark.parametrize(
    ("problem", "query", "answer", "slip"),
    [
        (STRESS, "sigma_n(25 deg)", turned(radians(25)), "double-angle"),
        (STRESS, "principal_angle()", f"{2 * ANGLE} deg", "double-angle"),
        (STRESS, "sigma_n(25 deg)", turned(radians(50), 48), "shear-sign"),
        (STRESS, "sigma_n(25 deg)", turned(50), "degrees-radians"),
        (STRESS, "sigma_n(25 deg)", turned(radians(230)), "other-direction"),
        (STRESS, "principal_angle()", f"{ANGLE + 90} deg", "other-direction"),
        (STRESS, "principal_angle()", f"{ANGLE + 180} deg", "other-direction"),
        (STRESS, "tau_max_absolute()", "52 MPa", "in-plane-shear"),
        (STRESS, "tau_max_in_plane()", "66 MPa", "in-plane-shear"),
        (STRESS, "tresca()", "104 MPa", "in-plane-shear"),
        (STRESS + "\nmaterials: {a: {tau_adm: 78 MPa}}", "safety_factor()", "1.500", "in-plane-shear"),
        (STRESS, "sigma_1()", "28 MPa", "other-result"),
        (STRAIN, "epsilon_1()", f"{225 + hypot(115, 180):.4g}e-6", "shear-strain-not-halved"),
        (STRAIN, "gamma_max_in_plane()", f"{hypot(115, 90):.4g}e-6", "shear-strain-not-halved"),
        (STRESS + STEEL, "epsilon_x()", "500e-6", "poisson-left-out"),
        (STRAIN + STEEL, "sigma_x()", "68.00 MPa", "poisson-left-out"),
        (STRAIN + STEEL, "sigma_x()", f"{0.2 * (0.7 * 340 + 33) / 0.52:.4g} MPa", "other-plane-state"),
    ],
)  # fmt: skip
def test_a_slip_is_named(torsion, write, problem, query, answer, slip):
    run = torsion("check", write(problem), "--answer", f"{query}={answer}", "--format", "json")
    (mark,) = run.records[0]["cases"][0]["answers"].values()
    assert run.status == 1
    assert mark["slips"][0] == slip
