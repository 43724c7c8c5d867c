from fractions import Fraction
from math import log, pi

import pytest
from pytest import approx
from support import refusal, report_of, solved

from torsioncli.mechanics.actions import TORSION

STEEL = "materials: {steel: {G: 80 GPa}}\n"
ROD = STEEL + "sections: {rod: {diameter: 40 mm}}\n"
GJ = 80e9 * pi * 0.04**4 / 32


def collar(torques):
    return solved(
        STEEL
        + f"""
segments:
  - {{length: 10 m, section: {{diameter: 1 mm}}}}
  - {{length: 1e-6 m, section: {{diameter: 1 m}}}}
  - {{length: 10 m, section: {{diameter: 1 mm}}}}
supports: {{A: fixed, D: fixed}}
torques: {torques}
"""
    )


def test_a_stiff_collar_between_wires_keeps_its_digits():
    wire, disc = Fraction(10) / Fraction(1, 1000) ** 4, Fraction(1, 10**6)
    expected = -float(wire / (2 * wire + disc)) / 1000
    ask = collar("[{at: B, value: 1 N*mm}]")
    assert ask("torque(BC)") == approx(expected, rel=1e-12, abs=0)
    assert ask("twist(C, B)") == approx(expected * 1e-6 / (80e9 * pi / 32), rel=1e-12, abs=0)


def test_a_wire_keeps_its_digits_when_the_collar_takes_nearly_everything():
    wire, disc = Fraction(10) / Fraction(1, 1000) ** 4, Fraction(1, 10**6)
    ask = collar("[{at: B, value: 1 N*m}, {at: C, value: -1 N*m}]")
    assert ask("torque(AB)") == approx(float(disc / (2 * wire + disc)), rel=1e-12, abs=0)


def test_a_torque_on_a_support_goes_straight_into_it():
    ask = solved(
        ROD
        + "segments: [{length: 1 m}]\nsupports: {A: fixed, B: fixed}\ntorques: [{at: A, value: 70 N*m}]"
    )
    assert (ask("reaction(A)"), ask("reaction(B)"), ask("torque()")) == (-70, 0, 0)


def test_torques_that_cancel_leave_an_exact_zero():
    ask = solved(
        ROD
        + """
segments: [{length: 1 m}, {length: 1 m}, {length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: 0.1 N*m}, {at: C, value: 0.2 N*m}, {at: D, value: -0.3 N*m}]
"""
    )
    assert ask("reaction(A)") == ask("twist(B)") == 0


def test_three_layers_share_as_their_rigidities():
    ask = solved("""
materials: {a: {G: 80 GPa}, b: {G: 40 GPa}, c: {G: 26 GPa}}
sections:
  bar: {layers: [{material: a, diameter: 20 mm}, {material: b, thickness: 5 mm}, {material: c, radius: 25 mm, inner_radius: 20 mm}]}
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: 1 kN*m}]
""")
    rigidities = {"a": 80 * 20**4, "b": 40 * (30**4 - 20**4), "c": 26 * (50**4 - 40**4)}
    for name, rigidity in rigidities.items():
        share = rigidity / sum(rigidities.values())
        assert ask(f"torque(AB, {name})") == approx(1000 * share)
        assert ask(f"reaction(A, {name})") == approx(-1000 * share)
        assert ask(f"energy(AB, {name})") == approx(ask("energy()") * share)


def test_a_short_tube_round_a_longer_rod():
    ask = solved(
        STEEL
        + """
segments:
  - {from: A, to: C, length: 2 m, section: {diameter: 40 mm}}
  - {from: B, to: C, length: 1 m, section: {diameter: 60 mm, inner_diameter: 50 mm}}
supports: {A: fixed, B: fixed}
torques: [{at: C, value: 1 kN*m}]
"""
    )
    rod, tube = 40**4 / 2, 60**4 - 50**4
    assert ask("torque(AC)") == approx(1000 * rod / (rod + tube))


def test_a_free_shaft_may_be_out_of_balance_by_a_thousandth():
    member = (
        ROD
        + "segments: [{length: 1 m}]\ntorques: [{at: A, value: 1000 N*m}, {at: B, value: %s N*m}]"
    )
    assert solved(member % -999.5)("twist(A)") == 0
    assert "2 N·m is left over" in refusal(member % -998)


def test_geared_shafts_fixed_at_both_far_ends():
    problem = (
        ROD
        + """
segments: [{from: A, to: B, length: 1 m}, {from: C, to: D, length: 2 m}]
gears: [{between: [B, C], diameters: [200 mm, 100 mm]}]
supports: {A: fixed, D: fixed}
torques: [{at: B, value: 600 N*m}]
"""
    )
    # Seen from B, the second shaft is a spring of 2² GJ/2.
    ask = solved(problem)
    assert ask("twist(B)") == approx(600 / (3 * GJ))
    assert ask("twist(C)") == approx(-400 / GJ)
    assert ask("gear_force(C)") == approx(400 / 0.1)
    assert report_of(problem).cases[0].solved.model.solution.degree(TORSION) == 1


def test_a_ring_of_gears_with_one_ratio_shares_the_torque():
    ask = solved(
        ROD
        + """
segments: [{from: A, to: B, length: 1 m}, {from: C, to: D, length: 1 m}]
gears: [{between: [A, C], teeth: [20, 40]}, {between: [B, D], teeth: [30, 60]}]
supports: {A: fixed}
torques: [{at: B, value: 500 N*m}]
"""
    )
    assert ask("torque(AB)") == approx(500 / (1 + 0.5**2))


def test_a_distance_runs_on_through_a_coupling():
    ask = solved(
        ROD
        + """
segments: [{from: A, to: B, length: 1 m}, {from: C, to: D, length: 1 m}]
couplings: [{between: [B, C]}]
supports: {A: fixed}
torques: [{at: 1.5 m, value: 100 N*m}]
"""
    )
    assert ask("twist(D)") == approx(150 / GJ)


def test_a_uniform_torque_between_fixed_ends_peaks_at_midspan():
    problem = (
        ROD
        + "segments: [{length: 2 m}]\nsupports: {A: fixed, B: fixed}\ntorques: [{from: B, to: A, value: 300 N*m/m}]\nfind: twist()"
    )
    found = report_of(problem).cases[0].found["twist()"]
    assert found.quantity.value == approx(300 * 2**2 / (8 * GJ), rel=1e-13)
    assert found.where.peak.place.x == approx(1, rel=1e-13)


def test_a_taper_under_distributed_torque_peaks_inside():
    # τ ∝ x/(1 + 3x)³ from the free end, largest at x = 1/6.
    problem = (
        STEEL
        + """
segments: [{length: 1 m, section: {diameter: 20 mm}, section_end: {diameter: 80 mm}}]
supports: {B: fixed}
torques: [{from: A, to: B, value: 600 N*m/m}]
find: tau_max()
"""
    )
    found = report_of(problem).cases[0].found["tau_max()"]
    assert found.quantity.value == approx(16 * 100 / (pi * 0.03**3), rel=1e-13)
    assert found.where.peak.place.x == approx(1 / 6, rel=1e-8)


@pytest.mark.parametrize("ratio", [1.01, 3, 1000])
def test_a_hollow_cone_integrates_to_round_off(ratio):
    ask = solved(
        STEEL
        + f"""
segments:
  - length: 1 m
    section: {{diameter: 10 mm, inner_diameter: 5 mm}}
    section_end: {{diameter: {10 * ratio} mm, inner_diameter: {5 * ratio} mm}}
supports: {{A: fixed}}
torques: [{{at: B, value: 1 N*m}}]
"""
    )
    small = 80e9 * pi * (0.01**4 - 0.005**4) / 32
    assert ask("twist(B)") == approx((1 + ratio + ratio**2) / (3 * ratio**3 * small), rel=1e-12)


def test_a_tapered_strip():
    ask = solved(
        STEEL
        + """
segments:
  - length: 1 m
    section: {shape: thin_open, walls: [{length: 50 mm, thickness: 2 mm}]}
    section_end: {walls: [{length: 150 mm, thickness: 2 mm}]}
supports: {A: fixed}
torques: [{at: B, value: 1 N*m}]
"""
    )
    assert ask("twist(B)") == approx(3 * log(3) / (80e9 * 0.002**3 * 0.1), rel=1e-12)


def test_a_thousand_springs_under_equal_torques_all_turn_alike():
    count = 1000
    ask = solved(
        {
            "materials": {"steel": {"G": "80 GPa"}},
            "sections": {"rod": {"diameter": "40 mm"}},
            "segments": [
                {"from": f"P{i}", "to": f"P{i + 1}", "length": "1 m"} for i in range(count - 1)
            ],
            "supports": {
                f"P{i}": {"type": "pin", "torsional_stiffness": "5 kN*m/rad"} for i in range(count)
            },
            "torques": [{"at": f"P{i}", "value": "50 N*m"} for i in range(count)],
        }
    )
    assert [ask(f"twist(P{i})") for i in (0, 500, 999)] == approx([0.01] * 3, rel=1e-9)


SHOULDER = """
segments: [{section: {diameter: 60 mm}}, {section: {diameter: %s mm}}]
supports: {A: fixed}
torques: [{at: C, value: 1 kN*m}]
stress_concentrations: {B: 1.5}
"""


def test_a_concentration_acts_on_the_thinner_segment_at_its_point():
    ask, thin, thick = solved(SHOULDER % 40), 16e3 / (pi * 0.04**3), 16e3 / (pi * 0.06**3)
    for where in ("", "B", "BC", "B, right"):
        assert ask(f"tau_max({where})") == approx(1.5 * thin)
    assert (ask("tau_max(C)"), ask("tau_max(AB)")) == approx((thin, thick))


def test_a_concentration_acts_on_both_segments_if_they_are_equal():
    ask = solved(SHOULDER % 60)
    assert [ask("tau_max(AB)"), ask("tau_max(BC)")] == approx([1.5 * 16e3 / (pi * 0.06**3)] * 2)
