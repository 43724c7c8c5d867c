"""A straight member, typed as a frame, gives the member's results."""

import random

import pytest
import yaml
from support import FUZZ, report_of

from torsioncli.messages import InputError
from torsioncli.topics.frame.queries import QUERIES

COMMON = """
materials:
  steel: {E: 200 GPa, G: 80 GPa, alpha: 12e-6 /°C, density: 77 kN/m^3, sigma_adm: 250 MPa}
supports: {A: fixed, C: {type: roller, stiffness: 900 kN/m}, D: {type: fixed, settlement: 1 mm}}
self_weight: down
temperature_change: 5 °C
"""
BEAM = """
sections: {tee: {shape: tee, width: 10 cm, height: 12 cm, thickness: 2 cm}}
hinges: [B]
rods: [{at: B, length: 2 m, section: {diameter: 8 mm}}]
forces:
  - {from: 0.4 m, to: C + 0.5 m, value: 3 kN/m, value_end: 1 kN/m, direction: down}
  - {from: A, to: D, value: 100 N/m^3*x^2}
  - {at: B + 0.3 m, value: 4 kN, along: [1, -2, 0]}
moments: [{at: C, value: 2 kN*m}]
"""
SHAFT = """
sections: {tube: {diameter: 9 cm, inner_diameter: 6 cm}}
forces: [{at: B + 0.3 m, value: 4 kN, along: [1, -2, 3]}, {from: A, to: C, value: 1 kN/m, along: z}]
moments: [{at: C, value: 2 kN*m, plane: xz}]
torques: [{at: B, value: 1 kN*m}, {from: B, to: D, value: -300 N*m/m}]
"""
ANGLE = """
sections: {angle: {shape: angle, width: 10 cm, height: 15 cm, thickness: 12 mm}}
forces: [{at: B + 0.3 m, value: 4 kN, direction: down}]
"""
ARGUMENTS = ("", "BC", "AC", "A", "B", "D", "C, left", "1.7 m", "D, B", "BC, 2 cm", "2.7 m, 30 deg")
# These a frame refuses, or measures from the start of a segment.
OF_A_MEMBER_ALONE = ("where", "residual", "core", "critical", "effective", "slenderness", "buck")


def solved_as(text, **more):
    lengths = [{"length": f"{length} m", **more} for length in (1, 1.5, 1.2)]
    (case,) = report_of(yaml.safe_load(COMMON + text) | {"segments": lengths}).cases
    return case.solved


@pytest.mark.parametrize("text", [BEAM, SHAFT, ANGLE], ids=["beam", "shaft", "angle"])
def test_every_query_gives_the_same(text):
    member, frame = solved_as(text), solved_as(text, direction="right")
    assert (member.topic, frame.topic) == ("member", "frame")
    names = (name for name in QUERIES if not name.startswith(OF_A_MEMBER_ALONE))
    compared, differing = 0, {}
    calls = [f"{name}({arguments})" for name in names for arguments in ARGUMENTS]
    for call in calls if FUZZ > 1 else random.Random(text).sample(calls, 250):
        try:
            expected = member.ask(call).value
        except InputError:
            continue
        try:
            found = frame.ask(call).value
        except InputError as error:
            found = str(error)
        compared += 1
        if found != pytest.approx(expected, rel=1e-7, abs=1e-13):
            differing[call] = found, expected
    assert compared > 60
    assert differing == {}
