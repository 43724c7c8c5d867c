from math import acos, asin, atan2, hypot, pi, radians

import pytest
from pytest import approx
from support import refusal, solved

JOIST = """
given: {theta: START}
materials: {steel: {sigma_adm: 160 MPa}}
sections: {joist: {shape: rectangle, width: 20 mm, height: 100 mm, rotation: theta}}
carries: {moment: 2 kN*m}
design: {maximize: theta}
"""
LEANING_FORCE = """
given: {theta: START, P: 5 kN}
segments: [{length: 1 m}]
supports: {A: fixed}
forces:
  - {at: B, value: P*sin(theta), along: y}
  - {at: B, value: P*cos(theta), along: x}
"""
TWO_CASES = """
given: {d: 50 mm, P: 1 kN}
segments: [{length: 1 m, section: {diameter: d}}]
supports: {A: fixed}
forces: [{at: B, value: P, direction: down}]
cases:
  light:
    limits: {sigma_max(): 160 MPa, "in_case(heavy, sigma_max())": 160 MPa}
    design: {minimize: d}
  heavy: HEAVY
"""


@pytest.mark.parametrize(
    ("start", "sign"), [("10 deg", 1), ("0 deg", 1), ("60 deg", 1), ("-5 deg", -1)]
)
def test_a_tilt_is_sought_outward_from_its_start(start, sign):
    # 60 MPa·cos θ + 300 MPa·sin θ = 160 MPa
    tilt = asin(160 / hypot(60, 300)) - atan2(60, 300)
    assert solved(JOIST.replace("START", start))("theta") == approx(sign * tilt)


@pytest.mark.parametrize(
    ("start", "design", "angle"),
    [
        ("80 deg", "limits: {axial_force(): 2 kN}\ndesign: {minimize: theta}", acos(0.4)),
        ("0.1 rad", "limits: {moment(): 2.5 kN*m}\ndesign: {maximize: theta}", radians(30)),
        ("140 deg", 'design: {adjust: theta, until: "moment(A) = 2.5 kN*m"}', radians(150)),
        (
            "10 deg",
            'design: {adjust: [theta, P], until: ["moment(A) = 3 kN*m", "axial_force() = -4 kN"]}',
            atan2(3, -4),
        ),
    ],
)
def test_the_direction_of_a_force(start, design, angle):
    assert solved(LEANING_FORCE.replace("START", start) + design)("theta") == approx(angle)


def test_an_imposed_twist_may_be_of_several_turns():
    problem = """
given: {phi: 10 deg}
segments: [{length: 100 m, section: {GJ: 1 kN*m^2}}]
supports: {A: fixed, B: {type: fixed, twist: phi}}
limits: {torque(): 200 N*m}
design: {maximize: phi}
"""
    assert solved(problem)("phi") == approx(20)


@pytest.mark.parametrize(
    ("heavy", "moment"),
    [
        ("{given: {P: 1.5 kN}}", 1500),
        ("{given: {P: 1.5 kN, d: 60 mm}}", 1000),
        ("{given: {P: 1.5 kN}, limits: {sigma_max(): 100 MPa}, design: {minimize: d}}", 1000),
    ],
)
def test_another_case_sees_the_trial_value_unless_it_has_its_own(heavy, moment):
    ask = solved(TWO_CASES.replace("HEAVY", heavy), case="light")
    assert ask("d") == approx((32 * moment / (pi * 160e6)) ** (1 / 3))


def test_designs_of_two_givens_that_need_each_other_are_refused():
    heavy = '{limits: {"in_case(light, sigma_max())": 100 MPa}, design: {maximize: P}}'
    assert "depend on each other" in refusal(TWO_CASES.replace("HEAVY", heavy), case="light")
