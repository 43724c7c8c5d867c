"""Results of one part or wall, and τ from V where the width jumps or the section is turned."""

import math

import pytest
from pytest import approx
from support import refusal, report_of, solved

from torsioncli.results.options import Options
from torsioncli.working.solution import work_out

STEEL = "materials: {steel: {E: 200 GPa, G: 80 GPa, density: 77 kN/m^3}}\n"
I_SHAPE = "shape: I, width: 100 mm, height: 200 mm, flange_thickness: 10 mm, web_thickness: 6 mm"
I = (0.1 * 0.2**3 - 0.094 * 0.18**3) / 12
Q_FLANGE = 0.1 * 0.01 * 0.095
Q_HALF = Q_FLANGE + 0.006 * 0.09**2 / 2
V = 10e3


def carrying(section, forces):
    return f"{STEEL}segments: [{{length: 2 m, section: {{{section}}}}}]\ncarries: {{{forces}}}\n"


def test_a_point_at_a_jump_has_the_width_of_what_it_lies_in():
    ask = solved(carrying(I_SHAPE, "shear: 10 kN"))
    in_web, in_flange = V * Q_FLANGE / I / 0.006, V * Q_FLANGE / I / 0.1
    assert ask("tau(A, 90 mm, 0)") == ask("tau(A, 90 mm, 3 mm, web)") == approx(in_web)
    assert ask("tau(A, 90 mm, 0, flange)") == approx(in_flange)
    assert ask("tau(A, -90 mm, 40 mm)") == approx(V * 0.01 * 0.095 / I)  # along the flange
    assert ask("tresca(A, 90 mm, 0, flange)") == approx(2 * in_flange)


def test_a_point_at_a_joint_has_the_torsion_of_the_wall_that_is_named():
    ask = solved(carrying(I_SHAPE, "torque: 100 N*m"))
    constant = (2 * 0.1 * 0.01**3 + 0.18 * 0.006**3) / 3
    assert ask("tau(A, 90 mm, 3 mm, web)") == approx(100 * 0.006 / constant)
    assert ask("tau(A, 90 mm, 3 mm, flange)") == approx(100 * 0.01 / constant)
    assert ask("tau_max(AB, web)") == approx(100 * 0.006 / constant)


def test_a_part_has_its_own_side_of_the_joint():
    """Hibbeler's three glued boards: q = VQ/I is spread over the top board's 250 mm."""
    boards = """shape: built_up, parts: [{width: 125 mm, height: 10 mm},
      {width: 10 mm, height: 300 mm, bottom: 10 mm},
      {name: top, width: 250 mm, height: 10 mm, bottom: 310 mm}]"""
    ask = solved(carrying(boards, "shear: 850 kN"))
    flow = 850e3 * 0.0025 * (0.315 - ask("centroid(AB)")) / ask("I(AB)")
    joint = f"{0.31 - ask('centroid(AB)')} m"
    assert ask(f"tau_shear(AB, {joint}, top)") == approx(flow / 0.25)
    assert ask("tau_shear(AB, top)") == approx(flow * 120 / 250 / 0.01)  # along the board


def test_a_profile_has_the_thickness_of_its_web_up_to_the_flange():
    """As the books work it: the fillets are left out of t."""
    ask = solved(carrying("profile: IPE 300", "shear: 100 kN"))
    flow = 100e3 * 0.15 * 0.0107 * (0.15 - 0.0107 / 2) / 8356e-8
    for query in ("tau_shear(A, 139.3 mm)", "tau_shear(A, 139.3 mm, web)", "tau(A, 139.3 mm, 0)"):
        assert ask(query) == approx(flow / 0.0071, rel=1e-3)
    assert ask("tau_shear(A, 139.3 mm, flange)") == approx(flow / 0.15, rel=1e-3)
    assert ask("tau(A, 139.3 mm, 60 mm)") == approx(flow * 15 / 150 / 0.0107, rel=1e-3)


@pytest.mark.parametrize("y", ["90.4 mm", "90.5 mm"])
def test_the_principal_stress_under_the_flange_of_a_rolled_beam(y):
    """Beer's sample problem 8.1: σ = 103.0 and τ = 95.5 MPa, so that σ₁ = 159.9 MPa."""
    ask = solved(carrying("profile: W200x52", "shear: 160 kN, moment: -60 kN*m"))
    assert ask(f"sigma_1(A, {y}, 0)") == approx(159.9e6, rel=0.01)


@pytest.mark.parametrize("degrees", [5, 30, 45, 90, 200])
@pytest.mark.parametrize(
    ("section", "peak"),
    [
        (I_SHAPE, V * Q_HALF / I / 0.006),
        ("shape: rectangle, width: 40 mm, height: 100 mm", 1.5 * V / 0.004),
    ],
)
def test_turning_the_shear_with_the_section_changes_no_stress(section, peak, degrees):
    forces = f"shear: 10 kN*cos({degrees} deg), shear_xz: 10 kN*sin({degrees} deg)"
    ask = solved(carrying(f"{section}, rotation: {degrees} deg", forces))
    assert ask("tau_shear(AB)") == approx(peak)
    assert ask("tau(A, 0, 0)") == approx(peak)


def test_a_purlin_takes_the_parts_of_a_vertical_shear_along_its_own_axes():
    timber = "shape: rectangle, width: 40 mm, height: 100 mm, rotation: 30 deg"
    assert solved(carrying(timber, "shear: 10 kN"))("tau_max()") == approx(1.5 * V / 0.004)
    ask = solved(carrying(f"{I_SHAPE}, rotation: 30 deg", "shear: 10 kN"))
    along_web = V * math.cos(math.pi / 6) * Q_HALF / I / 0.006
    inertia = (0.02e-3 + 0.18 * 0.006**3) / 12
    along_flange = V * 0.047 * (math.cos(math.pi / 6) * 0.095 / I + 0.0265 / 2 / inertia)
    assert ask("tau_shear(AB, web)") == approx(along_web)
    assert ask("tau_shear(AB, flange)") == approx(along_flange)
    assert ask("tau_shear(AB)") == approx(max(along_web, along_flange))


def test_a_square_on_its_corner_is_cut_level_as_in_the_books():
    ask = solved(carrying("shape: square, side: 60 mm, rotation: 45 deg", "shear: 10 kN"))
    assert ask("tau_shear(AB)") == approx(9 / 8 * V / 0.0036)


def test_the_share_of_a_part_in_the_moment_the_shear_and_the_weight():
    ask = solved(carrying(I_SHAPE, "shear: 10 kN, moment: 5 kN*m, moment_xz: 1 kN*m"))
    web = 0.006 * 0.18**3 / 12
    assert ask("moment(A, web)") == approx(5e3 * web / I)
    assert ask("moment(A, top_flange)") == approx(5e3 * (I - web) / 2 / I)
    across = 0.18 * 0.006**3 / 12
    assert ask("moment(A, web, xz)") == approx(1e3 * across / (across + 0.02 * 0.1**3 / 12))
    in_web = V * (Q_FLANGE * 0.18 + web) / I
    assert ask("shear(A, web)") == approx(in_web)
    assert ask("shear(A, flange)") == approx((V - in_web) / 2)
    assert ask("weight(AB, web)") == approx(77e3 * 0.006 * 0.18 * 2)


def test_a_result_that_no_part_has_is_refused_as_such():
    message = refusal(carrying(I_SHAPE, "moment: 5 kN*m"), find=("I(AB, web)",))
    assert "'I' is not given for a part or a wall" in message


WALLS = """
materials: {steel: {G: 80 GPa, E: 200 GPa}, brass: {G: 40 GPa, E: 100 GPa}}
segments:
  - length: 1 m
    material: steel
    section:
      shape: thin_open
      walls:
        - {name: thin, length: 100 mm, thickness: 5 mm}
        - {name: thick, length: 100 mm, thickness: 10 mm, material: brass}
"""


def test_the_strain_of_a_wall_is_by_its_own_modulus():
    ask = solved(WALLS + "carries: {torque: 100 N*m}")
    rate = 100 / ((80e9 * 0.005**3 + 40e9 * 0.01**3) * 0.1 / 3)
    assert ask("gamma(AB, thick)") == approx(rate * 0.01)
    assert ask("gamma(AB, thin)") == approx(rate * 0.005)
    assert ask("tau_max(AB, thick)") == approx(40e9 * rate * 0.01)


def test_a_wall_with_no_place_has_its_area_and_its_axial_stress():
    ask = solved(WALLS + "carries: {axial_force: 20 kN}")
    strain = 20e3 / (200e9 * 5e-4 + 100e9 * 1e-3)
    assert ask("area(AB, thick)") == approx(1e-3)
    assert ask("sigma_axial(AB, thick)") == ask("sigma_max(AB, thick)") == approx(100e9 * strain)
    assert ask("axial_force(AB, thin)") == approx(200e9 * strain * 5e-4)


@pytest.mark.parametrize(
    ("problem", "find"),
    [
        (WALLS + "carries: {axial_force: 20 kN}", "sigma_axial(AB, thick)"),
        (carrying(I_SHAPE, "shear: 10 kN"), "tresca(A, 90 mm, 0, flange)"),
        (carrying(I_SHAPE, "moment: 10 kN*m"), "moment(A, web)"),
        (carrying(f"{I_SHAPE}, rotation: 30 deg", "shear: 10 kN"), "tau_shear(AB)"),
        (carrying(f"{I_SHAPE}, rotation: 30 deg", "shear: 10 kN"), "tau(A, 0, 0)"),
    ],
)
def test_the_working_reaches_the_same_value(problem, find):
    (case,) = report_of(problem, find=(find,)).cases
    graph = work_out(case, Options()).graph
    assert any(step.has_value(case.solved.ask(find).value) for step in graph.steps)


def test_the_force_in_a_flange_of_a_beam_draws_no_warning():
    report = report_of(carrying(I_SHAPE, "moment: 5 kN*m"), find=("axial_force(A, top_flange)",))
    assert not [warning for warning in report.warnings if "axial_force" in warning.message]


def test_where_nothing_bends_a_stress_needs_no_height():
    ask = solved(carrying("diameter: 40 mm, inner_diameter: 20 mm", "axial_force: -30 kN"))
    stress = -30e3 / (math.pi * (0.02**2 - 0.01**2))
    assert ask("sigma(AB)") == ask("sigma()") == ask("sigma(AB, 15 mm)") == approx(stress)
    assert ask("strain(AB)") == approx(stress / 200e9)
    message = refusal(carrying(I_SHAPE, "moment: 5 kN*m"), find=("sigma(AB)",))
    assert "Add the height y" in message and "sigma_max" in message
