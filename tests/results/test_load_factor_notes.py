"""What is said where a load factor makes a result easy to misread."""

import pytest
from support import report_of

from torsioncli.results.remarks import notes_on

# σx = σy = −(ν·p + E·α·ΔT)/(1 − ν), so von Mises is 70.75 MPa at p = 50 MPa and 45.37 at 100.
BLOCK = """
materials: {aluminium: {E: 70 GPa, nu: 0.33, alpha: 23e-6 /°C, sigma_adm: %s MPa}}
element: {sigma_z: -50 MPa, epsilon_x: 0, epsilon_y: 0}
temperature_change: 40 °C
load_factor: 2
"""
# Held at both ends, the bar has −E·α·ΔT = −120 MPa, and the force adds ±50 MPa to its halves.
BAR = """
materials: {steel: {E: 200 GPa, alpha: 12e-6 /°C}, weak: {E: 200 GPa, alpha: 12e-6 /°C, sigma_adm: 60 MPa}}
segments:
  - {length: 1 m, material: weak, section: {area: 1000 mm^2}}
  - {length: 1 m, material: steel, section: {area: 1000 mm^2}}
supports: {A: fixed, C: fixed}
forces: [{at: B, value: 100 kN, direction: right}]
temperature_change: 50 °C
load_factor: 1.5
"""


def notes(problem):
    return " ".join(notes_on(report_of(problem).cases[0].solved)).replace("\xa0", " ")


@pytest.mark.parametrize(("problem", "stress"), [(BLOCK % 60, "70.75"), (BAR, "70")])
def test_a_stress_that_only_the_factor_relieves_is_named(problem, stress):
    assert f"is {stress} MPa, which is over its limit of 60 MPa" in notes(problem)


@pytest.mark.parametrize("allowed", [40, 80])
def test_nothing_is_added_where_both_loads_give_one_verdict(allowed):
    assert "relieve" not in notes(BLOCK % allowed)


def test_the_allowable_load_of_a_joint_is_said_to_be_the_factored_one():
    joint = "joint: {force: 9 kN, fasteners: {count: 1, diameter: 12 mm}, tau_adm: 100 MPa}\n"
    assert "'force' × 'load_factor'" in notes(joint + "load_factor: 1.5")
    assert "load_factor" not in notes(joint)
