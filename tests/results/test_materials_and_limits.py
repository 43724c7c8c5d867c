"""Elastic constants, allowables of each sign, criteria, factors, and files with no member."""

import json
from itertools import combinations
from math import cos, hypot, pi, radians, sin

import pytest
from pytest import approx
from support import refusal, report_of, solved

CONSTANTS = {"E": "208 GPa", "G": "80 GPa", "nu": "0.3", "bulk_modulus": "520 GPa/3"}
IRON = "materials: {iron: {E: 100 GPa, nu: 0.25, sigma_adm_tension: 40 MPa, sigma_adm_compression: 100 MPa}}\n"
ROUND = "sections: {bar: {diameter: 50 mm}}\n"
W, AREA = pi * 0.05**3 / 32, pi * 0.05**2 / 4


def warnings(problem):
    return " ".join(fault.message for fault in report_of(problem).warnings)


@pytest.mark.parametrize("pair", list(combinations(CONSTANTS, 2)))
def test_any_two_constants_give_the_others(pair):
    text = "materials: {m: {" + ", ".join(f"{key}: {CONSTANTS[key]}" for key in pair) + "}}"
    ask, names = solved(text), ("young_modulus", "shear_modulus", "poisson_ratio", "bulk_modulus")
    assert [ask(f"{name}()") for name in names] == approx([208e9, 80e9, 0.3, 520e9 / 3])
    assert not warnings(text)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("materials: {m: {E: 200 GPa, bulk_modulus: 20 GPa}}", "under 9 times"),
        ("materials: {m: {nu: 0.5, bulk_modulus: 20 GPa}}", "does not change"),
        ("materials: {m: {E: 1 GPa, nu: 0.5}}\nfind: [bulk_modulus()]", "no finite"),
        ("materials: {m: {E: 1 GPa}}\nfind: [poisson_ratio()]", "has no 'nu'"),
        ("materials: {m: {E: 1 GPa}, n: {E: 2 GPa}}\nfind: [young_modulus()]", "several"),
        ("materials: {m: {E: 1 GPa}}\nfind: [area()]", "needs a section"),
        (ROUND + "find: [tau_max()]", "needs a member"),
        ("sections: {a: {diameter: 1 m}, b: {diameter: 2 m}}\nfind: [I()]", "I(a) or I(b)"),
        (ROUND + "carries: {torque: 1 N*m}\nload_factor: 0", "greater than zero"),
        (
            ROUND + "carries: {torque: 1 N*m}\nsigma_yield: 1 MPa\nfind: [safety_factor()]",
            "yield_factor()",
        ),
        (
            "section: {shape: square, side: 1 m}\ncarries: {moment: 1 N*m}\n"
            "find: ['sigma_n(AB, 5 deg)']",
            "round section",
        ),
    ],
)
def test_refusals(problem, words):
    assert words in refusal(problem)


def by_hand(criterion, sigma, tau):
    first, third = (sigma / 2 + sign * hypot(sigma / 2, tau) for sign in (1, -1))
    return {
        "rankine": max(first, -0.4 * third),
        "saint_venant": max(first - 0.25 * third, -0.4 * (third - 0.25 * first)),
        "mohr_coulomb": first - 0.4 * third,
    }[criterion]


@pytest.mark.parametrize("criterion", ["rankine", "saint_venant", "mohr_coulomb"])
@pytest.mark.parametrize("force", [20e3, -20e3, -200e3])
def test_a_criterion_is_read_on_the_worse_side(criterion, force):
    carries = f"carries: {{axial_force: {force} N, moment: 300 N*m, torque: 200 N*m}}\n"
    ask = solved(IRON + ROUND + carries + f"criterion: {criterion}")
    worst = max(by_hand(criterion, force / AREA + side * 300 / W, 100 / W) for side in (1, -1))
    assert ask("equivalent_stress()") == approx(worst)
    assert ask("safety_factor()") == approx(40e6 / worst)


@pytest.mark.parametrize("criterion", ["rankine", "saint_venant", "mohr_coulomb"])
def test_the_worst_point_of_an_ellipse(criterion):
    a, b, force, moment, torque = 0.02, 0.04, -30e3, 500, 600
    ask = solved(
        IRON + f"criterion: {criterion}\nsection: {{shape: ellipse, width: 40 mm, height: 80 mm}}\n"
        f"carries: {{axial_force: {force} N, moment: {moment} N*m, torque: {torque} N*m}}"
    )

    def at(angle):
        z, y = a * cos(angle), b * sin(angle)
        sigma = force / (pi * a * b) - moment * y / (pi * a * b**3 / 4)
        return by_hand(criterion, sigma, 2 * torque / (pi * a * b) * hypot(z / a**2, y / b**2))

    assert ask("equivalent_stress()") == approx(max(at(i * pi / 4000) for i in range(8000)))


def test_each_allowable_limits_its_sign():
    bar = ROUND + "carries: {axial_force: %s kN}"
    assert solved(IRON + bar % 10)("safety_factor()") == approx(40e6 * AREA / 10e3)
    assert solved(IRON + bar % -10)("safety_factor()") == approx(100e6 * AREA / 10e3)


def test_a_lesser_allowable_in_compression_holds_under_von_mises():
    timber = "materials: {m: {sigma_adm_tension: 100 MPa, sigma_adm_compression: 40 MPa}}\n"
    carries = "carries: {moment: 300 N*m, torque: 10 N*m}\ncriterion: von_mises"
    assert solved(timber + ROUND + carries)("safety_factor()") == approx(40e6 * W / 300)


def test_a_sign_with_no_allowable_is_said_to_be_unchecked(torsion, write):
    problem = (
        "materials: {m: {sigma_adm_compression: 9 MPa}}\n" + ROUND + "carries: {moment: 9 N*m}"
    )
    assert "Tension is not checked in m" in torsion("solve", write(problem)).out


def test_a_rod_and_a_spring():
    hung = (
        "segments: [{length: 1 m, rigid: true}]\nsupports: {A: pin}\n"
        "rods: [{at: B, length: 1 m, section: {area: 100 mm^2}}]\nload_factor: 2\n"
        "forces: [{at: B, value: 1 kN, direction: down}]"
    )
    assert solved(IRON + hung)("safety_factor()") == approx(2)
    ask = solved(
        IRON + "section: {shape: helix, wire_diameter: 10 mm, coil_diameter: 100 mm, turns: 8}\n"
        "carries: {axial_force: 100 N}"
    )
    assert ask("safety_factor()") == approx(40e6 / (1.4 * ask("tau_max()")))


WALLS = """
materials:
  steel: {E: 200 GPa, alpha: 12e-6 /°C, sigma_yield: 240 MPa, safety_factor: 1.6}
segments: [{length: 1 m, section: {area: 500 mm^2}}, {length: 1 m, section: {area: 500 mm^2}}]
forces: [{at: B, value: 40 kN, direction: right}]
temperature_change: 10 °C
load_factor: 1.5
supports: {A: fixed, C: %s}
"""


def test_the_load_factor_leaves_heating_and_gaps_alone():
    ask = solved(WALLS % "fixed")
    assert ask("sigma_axial(BC)") == approx(-64e6)  # −F/2A − EαΔT
    assert ask("safety_factor()") == approx(150 / 84)
    assert ask("safety_factor(AB)") == approx(150 / 36)
    assert ask("yield_factor()") == approx(240 / 64)
    ask = solved(WALLS % "{type: fixed, gap: 0.7 mm}")  # only the factored loads close it
    assert ask("sigma_axial(AB)") == approx(80e6)
    assert ask("safety_factor()") == approx(150 / (120 - 14))


@pytest.mark.parametrize(
    ("support", "factor"),
    [
        ("gap: 0.5 mm", (120 + 25) / 32),  # in kN, BC takes 32λ − 25
        ("gap: 5 mm", 3),  # it is still open
        ("gap: 0.5 mm, displacement: -0.1 mm", (120 + 25) / 37),
    ],
)
def test_first_yield_across_a_gap(support, factor):
    assert solved(WALLS % f"{{type: fixed, {support}}}")("yield_factor()") == approx(factor)


def test_first_yield_of_a_shaft_that_has_yielded():
    shaft = (
        "materials: {m: {G: 80 GPa, tau_yield: 150 MPa}}\n" + ROUND + "carries: {torque: 4 kN*m}"
    )
    assert solved(shaft)("yield_factor()") == approx(150e6 * 2 * W / 4e3)
    assert "'load_factor'" in refusal(shaft + "\nload_factor: 2")


def test_yield_under_the_factored_loads_leaves_the_results_valid(torsion, write):
    tie = "sigma_yield: 240 MPa\nsection: {area: 1 cm^2}\ncarries: {axial_force: 20 kN}\n"
    out = torsion("solve", write(tie + "load_factor: 1.5")).out
    assert "Fails" in out and "not valid" not in out


def test_limits_stay_under_the_loads_as_given(torsion, write):
    problem = IRON + ROUND + "carries: {axial_force: 10 kN}\nload_factor: 2\n"
    run = torsion("solve", write(problem + "limits: {axial_force(): 11 kN}"), "--format", "json")
    (case,) = json.loads(run.out)["cases"]
    assert [(row["load_factor"], row["value"]) for row in case["limits"]] == [
        (2, approx(20e3 / AREA)),
        (2, 0),
        (None, 10e3),
    ]


def test_bolts_take_both_factors():
    ask = solved(
        "materials: {m: {tau_yield: 150 MPa, safety_factor: 3}}\ncarries: {torque: 1 kN*m}\n"
        "bolts: [{count: 4, diameter: 10 mm, circle_radius: 100 mm, material: m}]\nload_factor: 1.25"
    )
    assert ask("safety_factor()") == approx(50e6 / (1.25 * 2500 / (pi * 0.01**2 / 4)))


def test_factors_that_affect_nothing():
    bar = ROUND + "carries: {axial_force: 1 kN}\n"
    assert "'load_factor' affects nothing" in warnings(bar + "load_factor: 2")
    assert "'safety_factor' affects" in warnings(bar + "sigma_adm: 9 MPa\nsafety_factor: 2")


def test_an_inclined_plane_of_a_shaft():
    ask = solved(ROUND + "carries: {axial_force: 20 kN, torque: 200 N*m}")
    sigma, tau, twice = 20e3 / AREA, 100 / W, radians(60)
    assert ask("sigma_n(AB, 30 deg)") == approx(0.75 * sigma + tau * sin(twice))
    assert ask("tau_n(AB, 30 deg)") == approx(abs(tau * cos(twice) - sigma / 2 * sin(twice)))


def test_the_volume_of_a_taper_goes_by_its_force_alone():
    ask = solved(
        IRON
        + "segments: [{length: 2 m, section: {diameter: 2 cm}, section_end: {diameter: 5 cm}}]\n"
        "carries: {axial_force: 10 kN}"
    )
    assert ask("volume_change(AB)") == approx(0.5 * 10e3 * 2 / 100e9)
    assert ask("lateral_strain(AB)") == approx(-0.25 * 10e3 / (pi * 0.01**2) / 100e9)


@pytest.mark.parametrize("command", ["solve", "explain", "plot"])
def test_a_section_alone_shows_no_member(torsion, write, command):
    run = torsion(command, write(IRON + ROUND + "find: [I(), shear_modulus()]"))
    assert (run.status, run.err) == (0, "")
    assert not any(word in run.out for word in ("AB", "Segment", "loads", "determinate"))
    assert command == "plot" or "306800" in run.out


def test_the_working_of_a_shaft_that_only_the_factored_loads_yield(torsion, write):
    shaft = "materials: {m: {G: 80 GPa, tau_yield: 150 MPa, tau_adm: 100 MPa}}\n" + ROUND
    run = torsion("explain", write(shaft + "carries: {torque: 3 kN*m}\nload_factor: 1.4"))
    assert "150 MPa > τ_adm" in run.out
