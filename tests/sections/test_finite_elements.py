"""Torsion by finite elements, against Saint-Venant's exact solutions."""

import io
import sys
from math import cosh, hypot, pi, sqrt, tanh

import pytest
from pytest import approx
from support import python, refusal, report_of, solved

from torsioncli.sections.shapes.common import meshed
from torsioncli.sections.stress import TRESCA, Forces, Stresses

J_WITHIN, TAU_WITHIN = 2e-3, 5e-3
ANGLE = "shape: polygon, unit: m, points: [[0, 0], [5, 0], [5, 1], [1, 1], [1, 5], [0, 5]]"
RECTANGLE = "shape: trapezoid, width: 2 m, top_width: 2 m, height: 1 m"


def shaft(keys, more=""):
    return (
        f"materials: {{steel: {{G: 1 Pa, E: 2.5 Pa}}}}\nsupports: {{A: fixed}}\n"
        f"segments: [{{length: 1 m, section: {{{keys}}}{more}}}]\ntorques: [{{at: B, value: 1 N*m}}]"
    )


def section_of(keys):
    (case,) = report_of(shaft(keys)).cases
    return case.solved.model.structure.segments[0].section


def rectangle(b, t):
    """Saint-Venant's series for J and W."""
    odd = range(1, 40, 2)
    constant = b * t**3 / 3 * (1 - 192 * t / (pi**5 * b) * sum(tanh(n * pi * b / 2 / t) / n**5 for n in odd))  # fmt: skip
    factor = 1 - 8 / pi**2 * sum(1 / (n**2 * cosh(n * pi * b / 2 / t)) for n in odd)
    return constant, constant / (t * factor)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (RECTANGLE, rectangle(2, 1)),
        ("shape: built_up, parts: [{width: 8 m, height: 0.4 m}, {width: 8 m, height: 0.6 m, bottom: 0.4 m}]", rectangle(8, 1)),
        ("shape: polygon, unit: m, points: [[0, 0], [0.5, sqrt(3)/2], [1, 0]]", (sqrt(3) / 80, 1 / 20)),
        ("shape: built_up, parts: [{shape: ellipse, width: 6 m, height: 2 m}]", (pi * 27 / 10, pi * 3 / 2)),
        ("shape: built_up, parts: [{diameter: 4 m}, {diameter: 2 m, bottom: 1 m, hole: yes}]", (pi * 15 / 2, pi * 15 / 4)),
    ],
)  # fmt: skip
def test_the_elements_agree_with_the_exact_solutions(keys, expected):
    ask = solved(shaft(keys))
    assert ask("J(AB)") == approx(expected[0], rel=J_WITHIN)
    assert ask("tau_max()") == approx(1 / expected[1], rel=TAU_WITHIN)


def test_the_least_stress_of_a_tube_is_at_its_bore():
    keys = "shape: built_up, parts: [{diameter: 4 m}, {diameter: 2 m, bottom: 1 m, hole: yes}]"
    assert solved(shaft(keys))("tau_min()") == approx(2 / (15 * pi), rel=TAU_WITHIN)
    assert solved(shaft(RECTANGLE))("tau_min()") == 0


def test_a_small_round_hole_doubles_the_stress_where_it_lies():
    keys = "shape: built_up, parts: [{diameter: 2 m, left: 0 m}, {diameter: 4 mm, left: 1.798 m, bottom: 0.998 m, hole: yes}]"
    assert solved(shaft(keys))("tau_max()") == approx(2 * 0.8 / (pi / 2), rel=TAU_WITHIN)


@pytest.mark.parametrize("turn", ["", ", rotation: 30 deg"])
def test_the_stress_at_a_point_and_the_worst_point_are_those_of_the_series(turn):
    forces = Forces(N=3, T=-4, M=2, M_xz=-1)
    found = Stresses(section_of(RECTANGLE + turn), 0, forces)
    exact = Stresses(section_of("shape: rectangle, width: 2 m, height: 1 m" + turn), 0, forces)
    within = TAU_WITHIN * 4 / rectangle(2, 1)[1]
    for point in [(0.3, 0.2), (-0.1, 0.7), (0.2, -0.5), (-0.45, 0)]:
        assert found.torsion(*point) == approx(exact.torsion(*point), abs=within)
    worst, expected = found.worst(TRESCA), exact.worst(TRESCA)
    assert worst.equivalent(TRESCA) == approx(expected.equivalent(TRESCA), rel=TAU_WITHIN)
    assert hypot(*found.torsion(*worst.at)) == approx(worst.tau, rel=TAU_WITHIN)


def test_a_sharp_inside_corner_has_a_twist_but_no_peak_stress():
    assert solved(shaft(ANGLE))("twist(B)") > 0
    assert "'fillet'" in refusal(shaft(ANGLE) + "\nfind: [tau_max()]")


def test_a_fillet_adds_its_area_and_bounds_the_stress():
    ask = solved(shaft(f"{ANGLE}, fillet: 0.5"))
    assert ask("area(AB)") == approx(9 + (1 - pi / 4) / 4, rel=1e-5)
    assert ask("tau_max()") < solved(shaft(f"{ANGLE}, fillet: 0.1"))("tau_max()")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (f"{ANGLE}, fillet: 4.1", "too large"),
        (f"{ANGLE}, fillet: -1", "negative"),
        ("shape: built_up, parts: [{width: 1 m, height: 1 m}, {width: 1 m, height: 1 m, bottom: 2 m}]", "one piece"),
        ("shape: built_up, parts: [{width: 2 m, height: 1 m}, {diameter: 1 m, bottom: 1 m}]", "one piece"),
        ("shape: built_up, parts: [{width: 1 m, height: 1 m, count: 2}]", "'left'"),
    ],
)  # fmt: skip
def test_what_cannot_be_twisted_is_refused(keys, words):
    assert words in refusal(shaft(keys))


def test_the_shear_centre_of_a_thin_channel_is_that_of_thin_wall_theory():
    points = "[[0, 0], [50.5, 0], [50.5, 1], [1, 1], [1, 100], [50.5, 100], [50.5, 101], [0, 101]]"
    section = section_of(f"shape: polygon, unit: m, points: {points}")
    behind_the_web = 3 * 50**2 / (100 + 6 * 50)
    assert section.shear_centre("z") + section.centroid_z == approx(0.5 - behind_the_web, rel=2e-3)
    turned = section_of(f"shape: polygon, unit: m, points: {points}, rotation: 90 deg")
    assert turned.shear_centre("y") == approx(-section.shear_centre("z"))


def test_one_solution_serves_every_size_and_a_taper_between_them():
    meshed._solved.cache_clear()
    end = ", section_end: {shape: trapezoid, width: 4 m, top_width: 4 m, height: 2 m}"
    twist = solved(shaft(RECTANGLE, end))("twist(B)")
    assert twist == approx(7 / 24 / rectangle(2, 1)[0], rel=J_WITHIN)
    assert meshed._solved.cache_info().misses == 1


def test_a_taper_that_changes_the_proportions_takes_few_solutions():
    meshed._solved.cache_clear()
    end = ", section_end: {shape: trapezoid, width: 2.6 m, top_width: 2.6 m, height: 1 m}"
    twist = solved(shaft(RECTANGLE, end))("twist(B)")
    strips = [1 / rectangle(2 + 0.6 * (i + 0.5) / 100, 1)[0] for i in range(100)]
    assert twist == approx(sum(strips) / 100, rel=J_WITHIN)
    assert meshed._solved.cache_info().misses <= 5


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(monkeypatch, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    meshed._solved.cache_clear()
    section_of(RECTANGLE)
    assert ("triangles" in stream.getvalue()) == bool(stream.getvalue()) == is_terminal


def test_without_the_library_it_bends_and_torsion_names_the_command(tmp_path):
    twisted, bent = tmp_path / "twisted.yaml", tmp_path / "bent.yaml"
    twisted.write_text(shaft(ANGLE))
    bent.write_text(shaft(ANGLE).replace("torques", "forces").replace("N*m", "N"))
    script = (
        "import atexit, sys; sys.modules['sectionproperties'] = None\n"
        "atexit.register(lambda: print('tried', 'torsioncli.sections.elements' in sys.modules))\n"
        "from torsioncli.cli import main; main()"
    )
    run = python("-c", script, "solve", twisted)
    assert (run.returncode, b"torsioncli[fem]" in run.stderr) == (2, True)
    for command in (["solve", "--symbolic"], ["explain"], ["plot"]):
        run = python("-c", script, *command, bent)
        assert (run.returncode, run.stdout.splitlines()[-1]) == (0, b"tried False")
