"""Axial force, shear, two planes and stress at a point, against closed forms."""

from math import atan2, degrees, hypot, pi, sin

import numpy as np
import pytest
from pytest import approx
from support import PROBLEMS, report_of

from torsioncli.figures.palette import Palette
from torsioncli.figures.topic_figures import Conventions
from torsioncli.mechanics.actions import ABOUT_X
from torsioncli.results.options import Options
from torsioncli.topics.member.figure.applied import forces, spreads
from torsioncli.topics.member.figure.captions import support_texts
from torsioncli.topics.member.figure.diagrams.draw_diagram import draw_diagram
from torsioncli.topics.member.figure.diagrams.stacks import stacks
from torsioncli.topics.member.figure.sections.critical import Stress, cuts
from torsioncli.topics.member.figure.sections.stress_profiles import profile
from torsioncli.topics.member.figure.views import overlays

LB, INCH = 4.4482216152605, 0.0254


def laid(report, **conventions):
    (overlay,) = overlays(report, Options(), Conventions(**conventions))
    return overlay


def diagrams(overlay):
    return {d.subject.key: d for stack in stacks(overlay) for d in stack.diagrams}


def points(report, key, label=""):
    (curve,) = (c for c in diagrams(laid(report))[key].curves if c.series.label == label)
    return np.array([point for run in curve.runs for point in run]).T


def section(report, kind):
    overlay = laid(report)
    (cut,) = (cut for cut in cuts(overlay.views, None) if cut.kind is kind)
    return profile(cut, overlay.display)


def test_a_hanging_rod_has_its_force_stress_and_displacement(example):
    report, weight = example("hanging-rod"), 7850 * 9.80665 * 300e-6
    assert list(diagrams(laid(report))) == ["axial_force", "sigma_axial", "displacement"]
    x, force = points(report, "axial_force")
    assert force == approx(20e3 + weight * (150 - x))
    x, stress = points(report, "sigma_axial")
    assert stress == approx((20e3 + weight * (150 - x)) / 300e-6)
    x, moved = points(report, "displacement")
    assert moved == approx((20e3 * x + weight * (150 * x - x**2 / 2)) / (200e9 * 300e-6))


def test_heated_layers_pull_on_one_another():
    report = report_of("""
materials:
  steel: {E: 200 GPa, alpha: 12e-6 /°C}
  brass: {E: 100 GPa, alpha: 20e-6 /°C}
segments:
  - length: 1 m
    section:
      layers: [{diameter: 20 mm, material: steel}, {diameter: 40 mm, material: brass}]
temperature_change: 50 °C
""")
    pull = 8e-6 * 50 / (1 / (200e9 * pi * 1e-4) + 1 / (100e9 * pi * 3e-4))
    assert points(report, "axial_force", "steel")[1] == approx(pull)
    assert points(report, "axial_force", "brass")[1] == approx(-pull)


def test_a_bar_in_compression_has_its_limit_below_the_axis(example):
    bounds = diagrams(laid(example("bars-apart")))["sigma_axial"].bounds
    assert {b.series.part: b.value for b in bounds} == {"steel": -150e6, "brass": -80e6}


def test_the_resultant_moment_joins_both_planes(example):
    report = example("bar-with-an-arm")
    x, moment = points(report, "moment_xz")
    assert moment == approx(18e3 * (0.06 - x), abs=1e-6)
    x, moment = points(report, "moment_resultant")
    assert moment == approx(np.hypot(750, 18e3 * (0.06 - x)))


def test_an_angle_deflects_in_a_plane_that_carries_nothing(example):
    keys = list(diagrams(laid(example("angle-and-belt", case="angle"))))
    assert keys == ["shear", "moment", "deflection", "deflection_xz"]


def test_a_shaft_has_no_diagram_of_an_absent_action(example):
    keys = list(diagrams(laid(example("sleeve-on-core-fixed-ends"))))
    assert keys == ["torque", "tau_max", "twist_rate", "twist"]


def test_shear_stress_is_drawn_against_its_limit(example):
    diagram = diagrams(laid(example("timber-sized-by-shear")))["tau_shear"]
    psi = LB / INCH**2
    assert [bound.value for bound in diagram.bounds] == approx([120 * psi])
    assert [m.value for m in diagram.curves[0].marks] == approx([120 * psi, 20 * psi, 120 * psi])


@pytest.mark.parametrize(("tension_side", "way"), [(False, 1), (True, -1)])
def test_a_sagging_moment_goes_down_on_the_tension_side(example, tension_side, way):
    overlay = laid(example("timber-sized-by-shear"), tension_side=tension_side)
    canvas = draw_diagram(diagrams(overlay)["moment"], overlay, [], Palette(by_case=False))[-1]
    ((line,),) = (shapes for style, shapes in canvas.shapes.items() if style.name == "moment")
    assert np.sign(line[len(line) // 2][1] - line[0][1]) == way


def test_the_terminal_turns_the_moment_over_too(torsion):
    path = PROBLEMS / "shear" / "timber-sized-by-shear.yaml"
    lines = torsion("plot", path, "--tension-side").out.splitlines()
    start = next(i for i, line in enumerate(lines) if "on the tension side" in line)
    assert [lines[start + row].split()[0] for row in (1, 7)] == ["0", "7.5"]


def test_shear_stress_over_an_i_section_jumps_at_the_flange(example):
    found = section(example("i-section"), Stress.SHEAR)
    inertia = (0.3 * 0.24**3 - 0.285 * 0.2**3) / 12
    flange, web = (80e3 * 0.3 * 0.02 * 0.11 / inertia / t for t in (0.3, 0.015))
    peak = web + 80e3 * 0.1**2 / 2 / inertia
    expected = [(0, peak), (-0.1, flange), (-0.1, web), (0.1, web), (0.1, flange)]
    assert found.keys == [approx(key, abs=1e-12, rel=1e-9) for key in expected]
    for y, tau in found.bands[0].points:
        if abs(y) < 0.099:
            assert tau == approx(peak - 80e3 * y**2 / 2 / inertia)


def test_an_axial_force_moves_the_neutral_axis():
    report = report_of("""
sections: {bar: {shape: rectangle, width: 100 mm, height: 200 mm}}
carries: {axial_force: 100 kN, moment: 10 kN*m}
""")
    found = section(report, Stress.NORMAL)
    assert found.bands[0].points == [approx((-0.1, 20e6)), approx((0.1, -10e6))]
    assert found.neutral == approx(0.1 / 3)


def test_the_stress_rises_square_to_an_inclined_neutral_axis(example):
    found = section(example("inclined-moment"), Stress.NORMAL)
    assert [(*state.at, state.sigma) for state in found.states] == [
        approx((0.2, 0.1, -4.95e6)),
        approx((-0.2, -0.1, 4.95e6)),
    ]
    z, y = found.rising
    assert degrees(atan2(y, z)) + 90 == approx(-79.3803, abs=1e-4)


def test_mohrs_circle_is_of_the_worst_point(example):
    (state,) = section(example("bar-with-an-arm"), Stress.MOHR).states
    modulus = pi * 0.04**3 / 32
    sigma = -15e3 / (pi * 0.02**2) - hypot(750, 1080) / modulus
    assert (state.sigma, state.tau) == approx((sigma, 900 / (2 * modulus)))


def test_an_inclined_force_stays_one_force_with_its_offset(example):
    (force,) = forces(laid(example("channel-with-inclined-load")).views[0])
    assert (force.value, *force.direction) == approx((2600, 5 / 13, -12 / 13, 0))
    assert force.offset == approx((0.0590909, 0))


def test_a_fitted_load_is_one_curve(example):
    (load,) = spreads(laid(example("loads-as-formulas", case="sine")).views[0], ABOUT_X)
    assert load.formula == "t0*sin(pi*x/L)"
    assert len(load.profile) > 20
    for share, value in load.profile:
        assert value == approx(300 * sin(pi * share), abs=1e-5)


@pytest.mark.parametrize(
    ("name", "case", "text"),
    [
        ("bar-between-walls", "gap", "gap 4.5 mm: closes"),
        ("bar-between-walls", "wide gap", "gap 6 mm: stays open"),
        ("slack-at-one-end", "the other way", "free play ±1 deg: taken up"),
        ("slack-at-one-end", "still free", "free play ±1 deg: not taken up"),
    ],
)
def test_a_gap_has_its_size_and_whether_it_closes(example, name, case, text):
    overlay = laid(example(name, case=case))
    (view,) = overlay.views
    assert support_texts(view, view.structure.supports[-1], overlay.display) == [text]


def test_a_section_with_nothing_to_draw_is_refused(torsion):
    run = torsion("plot", PROBLEMS / "axial" / "hanging-rod.yaml", "--at", "A")
    assert run.status == 2
    assert "no stress to draw" in run.err
