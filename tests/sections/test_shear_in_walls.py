"""τ along thin walls and in materials side by side, against formulas worked by hand."""

from math import cos, pi, radians, sin

import pytest
from pytest import approx
from support import report_of, solved

from torsioncli.formulas.expression import value_of
from torsioncli.results.options import Options
from torsioncli.working.solution import work_out

I_SHAPE = "shape: I, width: 100 mm, height: 200 mm, flange_thickness: 10 mm, web_thickness: 6 mm"
I, I_XZ = (0.1 * 0.2**3 - 0.094 * 0.18**3) / 12, (0.02 * 0.1**3 + 0.18 * 0.006**3) / 12
BOX = "shape: box, width: 300 mm, height: 100 mm, flange_thickness: 2 mm, web_thickness: 5 mm"
BOX_I = (0.3 * 0.1**3 - 0.29 * 0.096**3) / 12
HOLLOWED = """shape: built_up, parts: [{width: 300 mm, height: 100 mm},
  {width: 290 mm, height: 96 mm, bottom: 2 mm, hole: yes}]"""
BOARDS = """shape: built_up, parts: [{width: 300 mm, height: 2 mm},
  {width: 5 mm, height: 96 mm, bottom: 2 mm, count: 2}, {width: 300 mm, height: 2 mm, bottom: 98 mm}]"""
BOX_POLYGON = """shape: polygon, unit: mm, points: [[0, 0], [0, 100], [300, 100], [300, 0]],
  holes: [[[5, 2], [295, 2], [295, 98], [5, 98]]]"""
VEE = """shape: polygon, unit: mm,
  points: [[0, 0], [70, 70], [70, 72.83], [0, 2.83], [-70, 72.83], [-70, 70]]"""
TUBE = "diameter: 100 mm, thickness: 5 mm"
FLITCH = """shape: built_up, parts: [{width: 50 mm, height: 200 mm, count: 2, material: wood},
  {name: plate, width: 10 mm, height: 200 mm, material: steel}]"""
SLEEVED = "layers: [{diameter: 40 mm, material: wood}, {diameter: 50 mm, material: steel}]"


def carrying(section, forces):
    materials = "materials: {steel: {E: 200 GPa}, wood: {E: 10 GPa}}\n" * ("wood" in section)
    return f"{materials}sections: {{s: {{{section}}}}}\ncarries: {{{forces}}}\n"


def test_the_flange_of_an_i_from_its_tip_to_the_face_of_the_web():
    ask, rate = solved(carrying(I_SHAPE, "shear: 100 kN")), 100e3 * 0.095 / I
    assert ask("tau(AB, 95 mm, 50 mm)") == 0
    assert ask("tau(AB, 95 mm, 25 mm)") == approx(0.025 * rate) == ask("tau(AB, -100 mm, -25 mm)")
    assert ask("tau_shear(AB, flange)") == approx(0.047 * rate) == ask("tau(AB, flange)")
    assert ask("von_mises(AB, 95 mm, 25 mm)") == approx(3**0.5 * 0.025 * rate)
    assert ask("tau(AB, 100 mm, 0)") == 0
    assert ask("tau_shear(AB, 95 mm)") == approx(100e3 * 0.005 * 0.0975 / I)


def test_two_shears_add_on_one_side_of_a_flange_and_subtract_on_the_other():
    ask = solved(carrying(I_SHAPE, "shear: 100 kN, shear_xz: 10 kN"))
    one, other = 100e3 * 0.025 * 0.095 / I, 10e3 * 0.025 * 0.0375 / I_XZ
    assert ask("tau(AB, 95 mm, 25 mm)") == approx(one + other)
    assert ask("tau(AB, 95 mm, -25 mm)") == approx(one - other)


@pytest.mark.parametrize("section", [BOX, HOLLOWED, BOARDS, BOX_POLYGON])
def test_a_wide_box_peaks_in_its_flanges_however_it_is_typed(section):
    text = "materials: {m: {tau_adm: 30 MPa}}\n" + carrying(section, "shear: 20 kN")
    ask, peak = solved(text), 20e3 * 0.145 * 0.049 / BOX_I
    assert (ask("tau_shear()"), ask("safety_factor()")) == approx((peak, 30e6 / peak))


@pytest.mark.parametrize(
    "section",
    [
        BOX.replace("2 mm", "t"),
        HOLLOWED.replace("96 mm", "100 mm - 2*t").replace("2 mm", "t"),
        BOARDS.replace("96 mm", "100 mm - 2*t").replace("98 mm", "100 mm - t").replace("2 mm", "t"),
    ],
    ids=["box", "hollowed", "boards"],
)
def test_the_stress_along_a_flange_sizes_it(section):
    """The webs alone would do, so a flange that is lost in round-off must not seem safe."""
    head = "given: {t: 5 mm}\nmaterials: {m: {tau_adm: 35 MPa}}\ndesign: {minimize: t}\n"
    t = solved(head + carrying(section, "shear: 20 kN"))("t")
    inertia = (0.3 * 0.1**3 - 0.29 * (0.1 - 2 * t) ** 3) / 12
    assert 20e3 * 0.145 * (0.05 - t / 2) / inertia == approx(35e6)


@pytest.mark.parametrize("degrees", [30, 90, 180])
def test_a_box_turned_with_its_shear_keeps_its_peak(degrees):
    forces = f"shear: 20 kN*cos({degrees} deg), shear_xz: 20 kN*sin({degrees} deg)"
    ask = solved(carrying(f"{BOX}, rotation: {degrees} deg", forces))
    assert ask("tau_shear()") == approx(20e3 * 0.145 * 0.049 / BOX_I)


def test_the_flow_of_a_torque_adds_in_one_web_of_a_box():
    ask = solved(carrying(BOX, "shear: 20 kN, torque: 1 kN*m"))
    twisting = 1e3 / (2 * 0.295 * 0.098 * 0.005)
    shearing = 20e3 * (0.3 * 0.002 * 0.049 + 0.01 * 0.048**2 / 2) / BOX_I / 0.01
    assert ask("tau(AB, 0, 147.5 mm, web)") == ask("tau(AB, web)") == approx(shearing + twisting)
    assert ask("tau(AB, 0, -147.5 mm)") == approx(shearing - twisting)
    assert (ask("tau_max(AB, web)"), ask("tau_shear(AB, web)")) == approx((twisting, shearing))


@pytest.mark.parametrize("degrees", [0, 30, 60, 90, 200])
def test_a_tube_is_cut_along_a_radius(degrees):
    ask = solved(carrying(TUBE, "shear: 10 kN, torque: 100 N*m"))
    inertia, angle = pi * (0.05**4 - 0.045**4) / 4, radians(degrees)
    expected = 10e3 * (0.05**3 - 0.045**3) / 3 / inertia / 0.005 * cos(angle) + 2.5 / inertia
    assert ask(f"tau(AB, {50 * sin(angle):.9f} mm, {50 * cos(angle):.9f} mm)") == approx(abs(expected))  # fmt: skip


def test_sloping_walls_take_the_shear_along_them():
    """Each leg is a rectangle that takes V/√2."""
    ask = solved(carrying(VEE, "shear: 10 kN"))
    assert ask("tau_shear()") == approx(1.5 * 10e3 / 2**0.5 / (0.07 * 0.00283), rel=5e-3)


def test_a_tapered_flange_does_not_take_the_stress_of_the_web():
    ask = solved(carrying("profile: IPN 200", "shear: 10 kN"))
    moment_over_t = (0.09 - 0.0075) / 2 * (0.2 - 0.0113) / 2
    assert ask("tau_shear(AB, flange)") == approx(10e3 * moment_over_t / 2140e-8, rel=5e-3)


def test_a_flat_plate_takes_the_shear_through_its_thickness():
    plate = "shape: polygon, unit: mm, points: [[0, 0], [200, 0], [200, 10], [0, 10]]"
    assert solved(carrying(plate, "shear: 2 kN"))("tau(AB, 0, 50 mm)") == approx(1.5e6)


def test_materials_side_by_side_share_the_flow_by_their_stiffness():
    ask = solved(carrying(FLITCH, "shear: 30 kN"))
    assert ask("tau_shear(AB, steel)") == approx(15e6) == ask("tau_shear(AB, plate)")
    assert ask("tau_shear(AB, 0)") == approx(15e6) == ask("tau_shear()")
    assert ask("tau_shear(AB, wood)") == approx(0.75e6)
    assert ask("tau_shear(AB, 50 mm, wood)") == approx(0.75 * 0.75e6)
    assert ask("shear(AB, plate)") == approx(20e3)


def test_a_sleeve_shares_the_flow_with_its_core():
    ask = solved(carrying(SLEEVED, "shear: 10 kN"))
    moment = (0.04**3 + 20 * (0.05**3 - 0.04**3)) / 12
    inertia = pi * (0.04**4 + 20 * (0.05**4 - 0.04**4)) / 64
    core = 10e3 * moment / inertia / (0.04 + 20 * 0.01)
    assert (ask("tau_shear(AB, wood)"), ask("tau_shear(AB, steel)")) == approx((core, 20 * core))


@pytest.mark.parametrize(
    ("section", "forces", "find"),
    [
        (I_SHAPE, "shear: 10 kN", "tau_shear(AB, flange)"),
        (I_SHAPE, "shear: 10 kN, shear_xz: -2 kN", "tau_shear(AB, flange)"),
        (I_SHAPE, "shear: 10 kN, shear_xz: 2 kN, torque: 9 N*m", "tau(AB, 100 mm, -25 mm)"),
        (f"{I_SHAPE}, rotation: 90 deg", "shear_xz: 10 kN", "tau(AB, 25 mm, 95 mm)"),
        (BOX, "shear: 10 kN", "tau_shear()"),
        (BOX, "shear: 10 kN, torque: 1 kN*m", "tau(AB, flange)"),
        (TUBE, "shear: 10 kN, torque: 100 N*m", "tau(AB, 30 mm, -40 mm)"),
        (VEE, "shear: 10 kN", "tau_shear()"),
        (FLITCH, "shear: 10 kN", "tau_shear(AB, wood)"),
        (FLITCH, "shear: 10 kN", "tau_shear(AB, 50 mm)"),
    ],
)
def test_the_working_has_a_formula_that_gives_the_answer(section, forces, find):
    (case,) = report_of(carrying(section, forces), find=(find,)).cases
    value = case.solved.ask(find).value
    steps = [step for step in work_out(case, Options()).graph.steps if step.has_value(value)]
    assert any(step.formula and value_of(step.formula) == approx(value) for step in steps)


def test_the_plies_of_a_laminated_flange_share_its_flow():
    plies = [(300, 2, 0, "wood"), (300, 2, 2, "steel"), (20, 92, 4, "steel")]
    plies += [(300, 2, 96, "steel"), (300, 2, 98, "wood")]
    part = "{{width: {} mm, height: {} mm, bottom: {} mm, material: {}}}"
    parts = ", ".join(part.format(*ply) for ply in plies)
    ask, n = solved(carrying(f"shape: built_up, parts: [{parts}]", "shear: 10 kN")), 10 / 200
    inertia = 20 * 92**3 / 12 + 1200 * (47**2 + 1 / 3) + n * 1200 * (49**2 + 1 / 3)
    tau = 10e3 * 140 * (2 * 47 + n * 2 * 49) / (inertia * (2 + n * 2)) * 1e6
    assert (ask("tau_shear(AB, steel)"), ask("tau_shear(AB, wood)")) == approx((tau, n * tau))
    assert ask("tau(AB, 49 mm, 80 mm)") == approx(n * tau / 2)
    assert ask("tau(AB, 47 mm, 150 mm)") == approx(0, abs=1)


def test_a_flat_sandwich_is_sheared_through_its_plies():
    parts = """{width: 200 mm, height: 2 mm, material: steel},
      {width: 200 mm, height: 20 mm, bottom: 2 mm, material: wood},
      {width: 200 mm, height: 2 mm, bottom: 22 mm, material: steel}"""
    ask, n = solved(carrying(f"shape: built_up, parts: [{parts}]", "shear: 1 kN")), 10 / 200
    inertia, moment = 200 * (24**3 - (1 - n) * 20**3) / 12, 400 * 11 + n * 2000 * 5
    tau = 1e3 * moment / (inertia * 200) * 1e6
    assert ask("tau_shear(AB, wood)") == approx(tau) == ask("tau(AB, 0 mm, 50 mm)")


@pytest.mark.parametrize(
    ("section", "forces", "is_understated"),
    [
        ("shape: triangle, width: 100 mm, height: 60 mm", "shear: 1 kN", True),
        ("shape: square, side: 60 mm, rotation: 45 deg", "shear: 1 kN", True),
        (VEE.replace("72.83", "130").replace("2.83", "60"), "shear: 1 kN", True),
        ("shape: triangle, width: 100 mm, height: 60 mm", "moment: 1 kN*m", False),
        ("shape: trapezoid, width: 50 mm, top_width: 40 mm, height: 100 mm", "shear: 1 kN", False),
        ("shape: rectangle, width: 20 mm, height: 60 mm, rotation: 30 deg", "shear: 1 kN", False),
        (VEE, "shear: 1 kN", False),
    ],
)
def test_the_output_says_where_a_level_cut_understates(
    torsion, write, section, forces, is_understated
):
    out = " ".join(torsion("solve", write(carrying(section, forces))).out.split())
    assert ("understates τ" in out) == is_understated
