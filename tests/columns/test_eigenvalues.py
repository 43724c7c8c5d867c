"""Buckling from the supports, against closed forms and against a mesh of cubic elements."""

import random
from math import pi, sqrt, tan

import numpy as np
import pytest
import yaml
from support import refusal, solved

from torsioncli.numerics.search import find_root

EI, L = 2e6, 4.0
BAR = "segments: [{length: 4 m, section: {EI: 2000 kN*m^2}}]\nbuckling: true\n"
HALVES = """
sections: {bar: {EI: 2000 kN*m^2}}
segments: [{length: 2 m}, {length: 2 m}]
buckling: true
"""


def close(value):
    return pytest.approx(value, rel=1e-7)


def root(function, low, high):
    return find_root(function, low, high, function(low), function(high))


TAN_ROOT = root(lambda u: tan(u) - u, 4, 4.6)


@pytest.mark.parametrize(
    ("supports", "u"),
    [
        ("{A: pin, B: roller}", pi),
        ("{A: fixed}", pi / 2),
        ("{B: fixed}", pi / 2),
        ("{A: fixed, B: roller}", TAN_ROOT),
        ("{A: fixed, B: fixed}", 2 * pi),
        # u·tan u = kL/EI, for a column that stands on a spring.
        (
            "{A: {type: pin, rotational_stiffness: 1500 kN*m/rad}}",
            root(lambda u: u * tan(u) - 3, 0.1, 1.5),
        ),
        # It topples at P = kL, unless Euler's load is less.
        ("{A: pin, B: {type: roller, stiffness: 100 kN/m}}", sqrt(1e5 * L**3 / EI)),
        ("{A: pin, B: {type: roller, stiffness: 1e12 kN/m}}", pi),
    ],
)
def test_one_span(supports, u):
    assert solved(f"{BAR}supports: {supports}")("critical_load(AB)") == close(u**2 * EI / L**2)


@pytest.mark.parametrize(
    ("rest", "u"),
    [
        ("supports: {A: pin, B: roller, C: roller}", 2 * pi),
        # The second mode takes over once the spring passes 16π²EI/L³.
        ("supports: {A: pin, B: {type: roller, stiffness: 4940 kN/m}, C: roller}", 2 * pi),
        ("supports: {A: fixed, C: fixed}\nhinges: [B]", pi),
        # A strut that leans on a cantilever of its own length: tan(u/2) = u.
        ("supports: {A: fixed, C: roller}\nhinges: [B]", root(lambda u: tan(u / 2) - u, 1, 3)),
    ],
)
def test_two_spans(rest, u):
    assert solved(HALVES + rest)("critical_load(AC)") == close(u**2 * EI / L**2)


@pytest.mark.parametrize("load", [1e-6, 1, 5e3, 1e9])
def test_the_first_mode_is_found_whatever_the_load(load):
    rest = f"supports: {{A: pin, B: roller, C: roller}}\nforces: [{{at: C, value: -{load} kN, along: x}}]"
    assert solved(HALVES + rest)("buckling_factor()") == close(pi**2 * EI / 4 / (1e3 * load))


def test_a_column_under_its_own_weight():
    rest = "supports: {A: fixed}\nforces: [{from: A, to: B, value: 1 kN/m, direction: left}]"
    # Greenhill's: (3j/2)², where j = 1.86635086 is the first zero of J of order −1/3.
    assert solved(BAR + rest)("critical_load(AB)") == close((1.5 * 1.86635086) ** 2 * EI / L**2)


@pytest.mark.parametrize("end", [30, 300])
def test_a_pinned_cone(end):
    ask = solved(f"""
        materials: {{steel: {{E: 200 GPa}}}}
        segments: [{{length: 4 m, section: {{diameter: 20 mm}}, section_end: {{diameter: {end} mm}}}}]
        supports: {{A: pin, B: roller}}
    """)
    mean_inertia = pi * (0.02 * end / 1e3) ** 2 / 64  # √(I₁·I₂)
    assert ask("critical_load(AB)") == close(pi**2 * 200e9 * mean_inertia / L**2)


def test_a_rigid_bar_on_a_spring():
    ask = solved("""
        segments: [{length: 2 m, rigid: true}]
        supports: {A: {type: pin, rotational_stiffness: 30 kN*m/rad}}
        forces: [{at: B, value: 5 kN, direction: left}]
        buckling: true
    """)
    assert (ask("critical_load(AB)"), ask("safety_factor()")) == (close(15e3), close(3))


POST = """
materials: {steel: {E: 200 GPa}}
segments: [{length: 3 m, rigid: true}]
rods: [{at: B, length: 2 m, side: below, section: {diameter: 60 mm}}]
forces: [{at: B, value: 10 kN, direction: down}]
buckling: true
"""


def test_a_post_may_push_what_it_holds_aside():
    ask = solved(POST + "supports: {A: {type: pin, axial_stiffness: 20 kN/m}}")
    assert ask("critical_load(rod_B)") == close(pi**3 * 200e9 * 0.06**4 / 64 / 4)
    assert ask("buckling_factor()") == close(20e3 * 2 / 10e3)  # P = k·l


def test_a_post_may_bend_a_beam_sideways():
    beam = "segments: [{length: 3 m, section: {I: 900 cm^4, I_xz: 20 cm^4}}]"
    text = POST.replace("segments: [{length: 3 m, rigid: true}]", beam)
    ask = solved(text + "supports: {A: fixed}")
    stiffness = 3 * 200e9 * 20e-8 / 3**3
    assert ask("buckling_factor()") == close(stiffness * 2 / -ask("axial_force(rod_B)"))


def test_a_gap_closes_before_the_heated_bar_buckles():
    ask = solved("""
        materials: {steel: {E: 200 GPa, alpha: 12e-6 /°C}}
        segments: [{length: 2 m, section: {diameter: 20 mm}}]
        supports: {A: fixed, B: {type: fixed, gap: 1 mm}}
        temperature_change: 10 °C
    """)
    strain = 4 * pi**2 * 0.005**2 / 2**2 + 0.001 / 2
    assert ask("buckling_factor()") == close(strain / 12e-5)


def test_a_column_that_would_topple_is_refused():
    assert "do not hold AB in the xy plane" in refusal(BAR + "supports: {A: pin}")


def meshed_factor(spans, springs, pieces):
    """Cubic elements with the consistent geometric stiffness, fixed at the start."""
    size = 2 * (len(spans) * pieces + 1)
    stiff, soft = np.zeros((size, size)), np.zeros((size, size))
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    leaning = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]])
    for index, (length, rigidity, thrust) in enumerate(spans):
        h = length / pieces
        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        for first in range(2 * index * pieces, 2 * (index + 1) * pieces, 2):
            block = np.s_[first : first + 4, first : first + 4]
            stiff[block] += rigidity / h**3 * bending * scale
            soft[block] += thrust / (30 * h) * leaning * scale
        stiff[first + 2, first + 2] += springs[index]
    return 1 / np.linalg.eigvals(np.linalg.solve(stiff[2:, 2:], soft[2:, 2:])).real.max()


@pytest.mark.parametrize("seed", range(8))
def test_steps_springs_and_tension_against_a_refined_mesh(seed):
    rng = random.Random(seed)
    thrusts = [rng.randint(20, 90), *(rng.randint(-60, 90) for _ in range(3))]
    spans = [(rng.randint(5, 30) / 10, rng.randint(200, 3000), thrust) for thrust in thrusts]
    springs = [rng.choice([0, 50, 4000]) for _ in spans]
    problem = {
        "segments": [{"length": f"{a} m", "section": {"EI": f"{b} kN*m^2"}} for a, b, _ in spans],
        "supports": {"A": "fixed"}
        | {
            point: {"type": "roller", "stiffness": f"{k} kN/m"}
            for point, k in zip("BCDE", springs, strict=True)
            if k
        },
        "forces": [
            {"at": point, "value": f"{after - before} kN", "along": "x"}
            for point, before, after in zip("BCDE", thrusts, [*thrusts[1:], 0], strict=True)
        ],
    }
    coarse, fine = (meshed_factor(spans, springs, pieces) for pieces in (12, 24))
    extrapolated = fine + (fine - coarse) / 15  # the error goes as h⁴
    assert solved(problem)("buckling_factor()") == pytest.approx(extrapolated, rel=1e-6)


def test_a_very_short_span_costs_no_digits():
    problem = yaml.safe_load(HALVES) | {"supports": {"A": "fixed"}}
    problem["segments"] = [{"length": "3.999999 m"}, {"length": "0.001 mm"}]
    problem["forces"] = [{"at": point, "value": "-1 kN", "along": "x"} for point in "BC"]
    assert solved(problem)("critical_load(AB)") == pytest.approx(pi**2 * EI / 4 / L**2, rel=1e-6)
