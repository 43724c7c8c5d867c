"""Axial force, shear stress, two planes and stress at a point, against closed forms."""

import math

import pytest
from pytest import approx
from support import PROBLEMS, refusal, report_of, solved

from torsioncli import solve

E, G = 200e9, 80e9
STEEL = "materials: {steel: {E: 200 GPa, G: 80 GPa, alpha: 12e-6 /°C, density: 77 kN/m^3}}\n"
RECTANGLE = "sections: {bar: {shape: rectangle, width: 100 mm, height: 200 mm}}\n"
ROUND = "sections: {bar: {diameter: 40 mm}}\n"
I_BEAM = """sections:
  bar: {shape: I, width: 100 mm, height: 200 mm, flange_thickness: 10 mm, web_thickness: 6 mm}
"""
A, I, I_XZ = 0.02, 0.1 * 0.2**3 / 12, 0.2 * 0.1**3 / 12
R = 0.02
AREA, W = math.pi * R**2, math.pi * R**3 / 4
ON_RODS = (PROBLEMS / "axial" / "rigid-bar-on-rods.yaml").read_text(encoding="utf-8")


def warnings(problem, *find):
    return " ".join(fault.message for fault in report_of(problem, find=find).warnings)


def case_of(write, problem):
    return solve(write(problem)).to_dict()["cases"][0]


def test_a_cone_has_its_stiffness_elongation_and_weight():
    ask = solved(
        STEEL
        + """segments: [{length: 2 m, section: {diameter: 40 mm}, section_end: {diameter: 20 mm}}]
supports: {A: fixed}
forces: [{at: B, value: 10 kN, direction: right}]"""
    )
    stiffness = math.pi * E * 0.04 * 0.02 / (4 * 2)
    assert ask("stiffness(AB)") == approx(stiffness)
    assert ask("elongation(AB)") == approx(10e3 / stiffness)
    assert ask("weight()") == approx(77e3 * math.pi * 2 * (0.04**2 + 0.04 * 0.02 + 0.02**2) / 12)
    assert ask("sigma_axial(AB)") == approx(10e3 / (math.pi * 0.01**2))


def test_a_misfit_is_in_the_displacement_and_not_in_the_elongation():
    ask = solved(
        STEEL + ROUND + "segments: [{length: 1 m, misfit: 1 mm}, {length: 1 m}]\n"
        "supports: {A: fixed, C: fixed}"
    )
    assert ask("elongation(AB)") == approx(-0.5e-3)
    assert ask("displacement(AB)") == ask("displacement(B, A)") == approx(0.5e-3)
    assert ask("displacement(A, B)") == approx(-0.5e-3)


def test_heated_layers_stress_each_other():
    ask = solved("""
materials: {steel: {E: 200 GPa, alpha: 12e-6 /°C}, brass: {E: 100 GPa, alpha: 20e-6 /°C}}
sections: {bar: {layers: [{material: steel, diameter: 20 mm}, {material: brass, diameter: 40 mm}]}}
segments: [{length: 1 m}]
supports: {A: fixed}
temperature_change: 50 °C""")
    core = math.pi * 0.01**2
    force = 8e-6 * 50 / (1 / (200e9 * core) + 1 / (100e9 * 3 * core))
    assert ask("axial_force(AB)") == 0
    assert ask("axial_force(AB, steel)") == approx(force)
    assert ask("sigma_axial(AB, brass)") == approx(-force / (3 * core))
    assert ask("sigma_max()") == ask("von_mises()") == approx(force / core)


def test_rods_count_in_the_whole_structure_and_rigid_segments_do_not():
    ask = solved(ON_RODS)
    stiffnesses = 200e9 * 200e-6 / 1.2, 100e9 * 300e-6 / 0.9
    turn = 40e3 * 3 / (stiffnesses[0] + stiffnesses[1] * 2.25**2)
    assert ask("elongation(rod_C)") == approx(2.25 * turn)
    assert ask("sigma_max()") == ask("tension(bronze)") == approx(100e9 * 2.25 * turn / 0.9)
    assert ask("energy()") == approx(40e3 * 3 * turn / 2)
    assert "AB is rigid" in refusal(ON_RODS, find=["sigma_max(AB)"])
    assert "rod_B is a rod" in refusal(ON_RODS, find=["deflection(rod_B)"])


def test_shear_stress_in_a_rectangle_is_a_parabola():
    ask = solved(RECTANGLE + "carries: {shear: 30 kN}")
    assert ask("tau_max()") == ask("tau_shear(AB)") == approx(1.5 * 30e3 / A)
    assert ask("tau_shear(AB, 50 mm)") == approx(0.75 * 1.5 * 30e3 / A)
    assert ask("first_moment(AB, 50 mm)") == approx(0.1 * 0.05 * 0.075)
    assert ask("shear_flow(AB, 0)") == approx(1.5 * 30e3 / 0.2)


@pytest.mark.parametrize(("section", "peak"), [(RECTANGLE, 1.5 / A), (ROUND, 4 / 3 / AREA)])
def test_two_shears_add_as_vectors(section, peak):
    ask = solved(section + "carries: {shear: 3 kN, shear_xz: 4 kN}")
    assert ask("shear(AB, resultant)") == approx(5e3)
    assert [ask("tau_shear(AB)"), ask("tau(AB, 0, 0)")] == approx([5e3 * peak] * 2)
    assert ask("tau_shear(AB, xz)") == approx(4e3 * peak)


def test_a_wall_stands_in_place_of_a_material():
    ask = solved(I_BEAM + "carries: {shear: 10 kN, moment: 20 kN*m}")
    inertia, Q = (0.1 * 0.2**3 - 0.094 * 0.18**3) / 12, 0.1 * 0.01 * 0.095
    assert ask("axial_force(AB, top_flange)") == approx(-20e3 * Q / inertia)
    assert ask("sigma_max(AB, web)") == approx(20e3 * 0.09 / inertia)
    assert ask("sigma_top(AB, web)") == approx(-20e3 * 0.09 / inertia)
    assert ask("shear_flow(AB, flange)") == approx(10e3 * Q / inertia)
    assert ask("tau_shear(AB, flange)") == approx(10e3 * 0.047 * 0.095 / inertia)
    assert ask("tau_shear(AB, web)") == approx(10e3 * (Q + 0.006 * 0.09**2 / 2) / inertia / 0.006)


def test_the_flow_round_a_closed_section_is_bredts():
    ask = solved(
        "sections: {bar: {shape: box, width: 100 mm, height: 60 mm, thickness: 4 mm}}\n"
        "carries: {torque: 1 kN*m}"
    )
    assert ask("shear_flow(AB, web)") == approx(1e3 / (2 * 0.096 * 0.056))


def test_normal_stresses_include_axial_force_and_the_second_plane():
    ask = solved(
        STEEL + RECTANGLE + "carries: {axial_force: -40 kN, moment: 6 kN*m, moment_xz: 2 kN*m}"
    )
    axial, up, across = -40e3 / A, 6e3 * 0.1 / I, 2e3 * 0.05 / I_XZ
    assert ask("tension()") == ask("sigma_bottom(AB)") == approx(axial + up + across)
    assert ask("compression()") == ask("sigma_max()") == approx(-axial + up + across)
    assert ask("sigma(AB, 0)") == approx(axial - across)
    assert ask("strain(AB, 100 mm)") == approx((axial - up - across) / E)
    assert ask("strain(AB, 100 mm, -50 mm)") == approx((axial - up + across) / E)
    assert ask("neutral_axis(AB)") == approx(-math.atan(2 / I_XZ / (6 / I)))
    assert ask("I(AB, xz)") == ask("I_min(AB)") == approx(I_XZ)
    assert ask("section_modulus(AB, xz)") == approx(I_XZ / 0.05)


def test_the_principal_stresses_are_read_where_tresca_is():
    ask = solved(ROUND + "carries: {axial_force: -20 kN, moment: 300 N*m, torque: 400 N*m}")
    sigma, tau = -20e3 / AREA - 300 / W, 400 / (2 * W)
    radius = math.hypot(sigma / 2, tau)
    assert ask("tresca()") == approx(2 * radius)
    assert (ask("sigma_1()"), ask("sigma_2()")) == approx((sigma / 2 + radius, sigma / 2 - radius))
    assert ask("principal_angle()") == approx(math.atan2(2 * tau, sigma) / 2)


def test_a_gauge_reads_the_strain_along_it():
    ask = solved(STEEL + ROUND + "carries: {axial_force: 20 kN, torque: 400 N*m}")
    along, gamma = 20e3 / AREA / E, 400 / (2 * W) / G
    assert ask("gauge(AB, 0 deg)") == approx(along)
    assert ask("gauge(AB, 90 deg)") == approx(-0.25 * along)
    assert ask("gauge(AB, 45 deg)") == approx(0.375 * along + gamma / 2)
    assert ask("gauge(AB, -45 deg, 0, 20 mm)") == approx(0.375 * along - gamma / 2)


def test_the_worst_section_lies_between_the_peaks_of_the_two_moments():
    ask = solved(
        ROUND
        + """segments: [{length: 2 m}]
supports: {A: pin, B: roller}
forces: [{from: A, to: B, value: -1 kN/m}, {at: B, value: 30 kN, direction: right}]
moments: [{at: B, value: 300 N*m, plane: xz}]"""
    )
    places = (i / 10000 for i in range(20001))
    moment = max(math.hypot(500 * x * (2 - x), 150 * x) for x in places)
    assert ask("moment(resultant)") == approx(moment, rel=1e-8)
    assert ask("sigma_max()") == approx(30e3 / AREA + moment / W, rel=1e-8)


def test_each_k_scales_its_own_stress_and_none_scales_the_shear():
    ask = solved(
        ROUND
        + """segments: [{length: 1 m}]
supports: {A: fixed}
forces: [{at: B, value: 5 kN, direction: right}, {at: B, value: 100 N, direction: front}]
stress_concentrations: {A: {axial: 2, bending: 1.5}}"""
    )
    assert ask("sigma_max()") == approx(2 * 5e3 / AREA + 1.5 * 100 / W)
    assert ask("tau_max()") == approx(4 / 3 * 100 / AREA)


def test_a_name_of_the_file_wins_over_xz():
    ask = solved("given: {xz: 50 mm}\n" + RECTANGLE + "carries: {moment: 6 kN*m}")
    assert ask("sigma(AB, xz)") == approx(-6e3 * 0.05 / I)


@pytest.mark.parametrize(
    ("section", "query", "cause"),
    [
        ("{I: 100 cm^4}", "tau_shear(AB)", "no VQ/It"),
        ("{I: 100 cm^4}", "shear_centre(AB)", "custom"),
        ("{diameter: 40 mm}", "tau_shear(AB, 30 mm)", "outside"),
        ("{diameter: 40 mm}", "sigma(AB, 19 mm, 19 mm)", "outside"),
        ("{diameter: 40 mm}", "neutral_axis(AB)", "no bending moment"),
        ("{diameter: 40 mm}", "gauge(AB, 45 deg, 0, 0)", "outer surface"),
        ("{diameter: 40 mm}", "torque(AB, xz)", "does not go with"),
        ("{shape: square, side: 40 mm}", "gauge(AB, 45 deg)", "round section"),
    ],
)
def test_what_cannot_be_answered_is_refused(section, query, cause):
    assert cause in refusal(f"sections: {{bar: {section}}}\ncarries: {{shear: 1 kN}}", find=[query])


def test_tau_adm_limits_the_shear_stress_of_a_beam(write):
    timber = "materials: {timber: {tau_adm: 1 MPa}}\ncarries: {shear: 20 kN}\n"
    assert case_of(write, timber + RECTANGLE)["share_used"] == approx(1.5)
    unchecked = case_of(write, timber + "sections: {bar: {I: 100 cm^4}}")
    assert unchecked["within_limits"] is None
    assert "Shear is not checked" in " ".join(unchecked["notes"])


def test_with_torsion_the_sum_of_both_shears_is_only_a_warning():
    problem = "materials: {steel: {tau_adm: 40 MPa}}\n" + ROUND
    problem += "carries: {torque: 400 N*m, shear: 10 kN}"
    assert solved(problem)("safety_factor()") == approx(40e6 * 2 * W / 400)
    assert "add up to 42.44 MPa" in warnings(problem)  # 31.83 + 10.61
    assert warnings(problem.replace("10 kN", "1 kN")) == ""


def test_what_may_be_misread_gets_a_warning():
    problem = ROUND + "carries: {torque: 400 N*m, moment: 100 N*m}"
    assert "sigma_1_max and sigma_2_min" in warnings(problem, "tension()")
    assert "'0, 5 mm'" in warnings(problem, "sigma(AB, 0,5 mm)")
    assert warnings(problem, "sigma(AB, 0, 5 mm)") == ""


def test_the_tables_say_which_gaps_close_and_that_buckling_is_not_checked():
    _, closed, wide = solve(PROBLEMS / "axial" / "bar-between-walls.yaml").to_dict()["cases"]
    assert [case["gaps"][0]["closes"] for case in (closed, wide)] == [True, False]
    assert ["Buckling" in " ".join(case["notes"]) for case in (closed, wide)] == [True, False]


def test_a_reaction_on_a_bar_is_pointed_to_reaction_axial(torsion):
    path = PROBLEMS / "axial" / "hanging-rod.yaml"
    assert "reaction_axial(A)" in torsion("check", path, "--answer", "reaction(A)=23 kN").err


def test_the_other_plane_is_a_known_slip(torsion):
    path = PROBLEMS / "combined" / "three-gears.yaml"
    run = torsion("check", path, "--answer", "moment(D, xz)=1219 N*m")
    assert "other plane" in run.out
