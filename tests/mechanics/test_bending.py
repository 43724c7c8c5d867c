from math import hypot, pi, sqrt, tanh

import pytest
from pytest import approx
from support import refusal, report_of, solved

BAR = """
materials: {steel: {E: 200 GPa}}
sections: {bar: {shape: rectangle, width: 60 mm, height: 100 mm}}
"""
EI, L, P, w = 200e9 * 0.06 * 0.1**3 / 12, 4, 3000, 2000
TIP = "forces: [{at: B, value: -3 kN}]"
MIDDLE = "forces: [{at: 2 m, value: -3 kN}]"
UNIFORM = "forces: [{from: A, to: B, value: 2 kN/m, direction: down}]"
TRIANGLE = "forces: [{from: A, to: B, value: 0, value_end: -2 kN/m}]"
PEAK = sqrt(1 - sqrt(8 / 15))  # of the deflection under a triangular load, as a share of L


@pytest.mark.parametrize(
    ("supports", "load", "query", "expected"),
    [
        ("{A: fixed}", TIP, "deflection(B)", -P * L**3 / (3 * EI)),
        ("{A: fixed}", TIP, "slope(B)", -P * L**2 / (2 * EI)),
        ("{A: fixed}", TIP, "energy()", P**2 * L**3 / (6 * EI)),
        ("{A: fixed}", TIP, "curvature(A)", -P * L / EI),
        ("{A: fixed}", TIP, "strain(A, 50 mm)", P * L * 0.05 / EI),
        ("{B: fixed}", UNIFORM, "deflection(A)", -w * L**4 / (8 * EI)),
        ("{A: pin, B: roller}", UNIFORM, "deflection()", -5 * w * L**4 / (384 * EI)),
        ("{A: pin, B: roller}", UNIFORM, "slope()", -w * L**3 / (24 * EI)),
        ("{A: pin, B: roller}", MIDDLE, "deflection()", -P * L**3 / (48 * EI)),
        ("{A: pin, B: roller}", TRIANGLE, "moment()", w * L**2 / (9 * sqrt(3))),
        (
            "{A: pin, B: roller}",
            TRIANGLE,
            "deflection()",
            -w * L**4 * PEAK * (7 - 10 * PEAK**2 + 3 * PEAK**4) / (360 * EI),
        ),
        ("{A: fixed, B: fixed}", UNIFORM, "reaction_moment(A)", w * L**2 / 12),
        ("{A: fixed, B: fixed}", UNIFORM, "reaction_moment(B)", -w * L**2 / 12),
        ("{A: fixed, B: fixed}", UNIFORM, "sagging()", w * L**2 / 24),
        ("{A: fixed, B: fixed}", UNIFORM, "deflection()", -w * L**4 / (384 * EI)),
        ("{A: fixed, B: roller}", UNIFORM, "reaction_force(B)", 3 * w * L / 8),
        ("{A: fixed, B: roller}", UNIFORM, "sagging()", 9 * w * L**2 / 128),
        ("{A: fork, B: fork}", UNIFORM, "hogging()", 0),
    ],
)
def test_closed_forms(supports, load, query, expected):
    ask = solved(f"{BAR}segments: [{{length: 4 m}}]\nsupports: {supports}\n{load}")
    assert ask(query) == approx(expected, rel=1e-12, abs=0)


def test_two_equal_spans_need_neither_modulus_nor_section():
    ask = solved("""
segments: [{length: 4 m}, {length: 4 m}]
supports: {A: pin, B: roller, C: roller}
forces: [{from: A, to: C, value: -2 kN/m}]
""")
    assert (ask("reaction_force(B)"), ask("moment(B)")) == approx((5 * w * L / 4, -w * L**2 / 8))


def test_far_from_its_ends_a_long_continuous_beam_acts_as_fixed_ended():
    ask = solved(
        {
            "segments": [{"from": f"P{i}", "to": f"P{i + 1}", "length": "4 m"} for i in range(999)],
            "supports": {f"P{i}": "roller" for i in range(1000)},
            "forces": [{"from": "P0", "to": "P999", "value": "-2 kN/m"}],
        }
    )
    assert ask("moment(P500)") == approx(-w * L**2 / 12, rel=1e-11)


def test_a_hinge_between_two_cantilevers():
    ask = solved(
        BAR
        + "segments: [{length: 4 m}, {length: 4 m}]\nsupports: {A: fixed, C: fixed}\nhinges: B\n"
        + TIP
    )
    assert ask("deflection(B)") == approx(-P * L**3 / (6 * EI))
    assert ask("slope(B, left)") == approx(-ask("slope(B, right)"))
    assert ask("moment(B)") == 0


def test_a_suspended_span_rests_on_two_overhangs():
    ask = solved("""
segments: [{length: 4 m}, {length: 1 m}, {length: 2 m}, {length: 1 m}, {length: 4 m}]
supports: {A: pin, B: roller, E: roller, F: roller}
hinges: [C, D]
forces: [{at: 6 m, value: -8 kN}]
""")
    assert (ask("reaction_force(A)"), ask("reaction_force(E)")) == approx((-1000, 5000))


def test_a_tapered_cantilever_is_most_stressed_where_its_depth_has_doubled():
    problem = """
materials: {steel: {E: 200 GPa}}
segments:
  - {length: 3 m, section: {shape: rectangle, width: 50 mm, height: 50 mm}, section_end: {width: 50 mm, height: 200 mm}}
supports: {B: fixed}
forces: [{at: A, value: -3 kN}]
find: [sigma_max()]
"""
    found = report_of(problem).cases[0].found["sigma_max()"]
    assert found.quantity.value == approx(6 * P * 1 / (0.05 * 0.1**2), rel=1e-13)
    assert found.where.peak.place.x == approx(1, rel=1e-8)


def test_a_conical_cantilever_deflects_as_the_integral_says():
    ask = solved("""
materials: {steel: {E: 200 GPa}}
segments: [{length: 4 m, section: {diameter: 50 mm}, section_end: {diameter: 100 mm}}]
supports: {B: fixed}
forces: [{at: A, value: -3 kN}]
""")
    assert ask("deflection()") == approx(
        -64 * P * L**3 / (3 * pi * 200e9 * 0.05 * 0.1**3), rel=1e-12
    )


@pytest.mark.parametrize(
    ("supports", "hinges", "part"),
    [
        ("{}", "[]", "from A to D"),
        ("{B: pin}", "[]", "from A to D"),
        ("{A: pin, D: roller}", "[B]", "from A to D"),
        ("{A: fixed}", "[C]", "from C to D"),
        ("{C: pin, D: roller}", "[B]", "from A to B"),
        ("{A: fixed, D: pin}", "[B, C]", "from B to D"),
    ],
)
def test_a_mechanism_is_named(supports, hinges, part):
    beam = "segments: [{length: 1 m}, {length: 1 m}, {length: 1 m}]\n"
    assert f"mechanism: the part {part}" in refusal(
        f"{beam}supports: {supports}\nhinges: {hinges}\n{TIP}"
    )


def test_the_worst_section_need_not_be_where_either_action_peaks():
    problem = """
materials: {steel: {tau_adm: 100 MPa, sigma_adm: 200 MPa}}
segments: [{length: 4 m, section: {diameter: 80 mm}}]
supports: {A: fork, B: roller}
forces: [{from: A, to: B, value: -2 kN/m}]
torques: [{from: A, to: B, value: 1 kN*m/m}]
"""
    actions = [
        (w * x * (L - x) / 2, 1000 * (L - x)) for x in (L * i / 100_000 for i in range(100_001))
    ]
    modulus, ask = pi * 0.08**3 / 32, solved(problem)
    tresca = max(hypot(M, T) for M, T in actions) / modulus
    von_mises = max(hypot(M, sqrt(0.75) * T) for M, T in actions) / modulus
    assert tresca > 1.05 * max(hypot(*actions[0]), hypot(*actions[50_000]) / 1.06) / modulus
    assert (ask("tresca()"), ask("von_mises()")) == approx((tresca, von_mises), rel=1e-9)
    assert ask("principal()") == approx(
        max(M + hypot(M, T) for M, T in actions) / 2 / modulus, rel=1e-9
    )
    assert ask("safety_factor()") == approx(100e6 / (tresca / 2), rel=1e-9)


def test_the_criterion_decides_what_sigma_adm_limits_in_pure_torsion():
    member = """
materials: {steel: {sigma_adm: 200 MPa}}
segments: [{section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 1 kN*m}]
"""
    tau = 16e3 / (pi * 0.04**3)
    assert solved(member)("safety_factor()") == approx(200e6 / (sqrt(3) * tau))
    assert solved(member + "criterion: Tresca")("safety_factor()") == approx(200e6 / (2 * tau))


def test_a_rectangle_is_combined_point_by_point():
    """It is worst at the middle of its top, a short side, where Saint-Venant's series gives τ."""
    bar = (
        BAR
        + "segments: [{length: 4 m}]\nsupports: {A: fixed}\ntorques: [{at: B, value: 1 kN*m}]\n"
        + TIP
    )
    a, b, odd = 0.1, 0.06, range(1, 2001, 2)
    series = sum(tanh(n * pi * a / (2 * b)) / n**5 for n in odd)
    constant = a * b**3 / 3 * (1 - 192 * b / (pi**5 * a) * series)
    series = sum((-1) ** (n // 2) * tanh(n * pi * a / (2 * b)) / n**2 for n in odd)
    sigma, tau = 6 * P * L / (b * a**2), 1e3 / constant * 8 * b / pi**2 * series
    assert solved(bar)("von_mises()") == approx(sqrt(sigma**2 + 3 * tau**2))
    custom = bar.replace("shape: rectangle, width: 60 mm, height: 100 mm", "I: 5e6 mm^4")
    assert "not combined" in refusal(custom, find=["von_mises()"])
    assert solved(bar)("sigma_max()") == approx(6 * P * L / (0.06 * 0.1**2))


def test_a_bending_concentration_scales_the_peak_stress():
    ask = solved("""
segments: [{length: 1 m, section: {diameter: 80 mm}}, {length: 1 m, section: {diameter: 50 mm}}]
supports: {A: fixed}
forces: [{at: C, value: -1 kN}]
stress_concentrations: {B: {bending: 2}}
""")
    assert ask("tension()") == approx(2 * 32e3 / (pi * 0.05**3))
