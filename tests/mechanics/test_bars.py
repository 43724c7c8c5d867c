"""Bars under axial force, and members on rods, against the textbook's formulas."""

import math

import pytest
from pytest import approx
from support import refusal, report_of, solved

from torsioncli.mechanics.actions import ALONG_X
from torsioncli.numerics.absent import known

E, ALPHA, GAMMA, AREA = 200e9, 12e-6, 77e3, 4e-4
STEEL = """
materials:
  steel: {E: 200 GPa, alpha: 12e-6 /°C, density: 77 kN/m^3}
"""
SQUARE = "sections: {s: {shape: rectangle, width: 20 mm, height: 20 mm}}\n"
BAR = STEEL + SQUARE
CONE = (
    STEEL + "segments: [{length: 2 m, section: {diameter: 6 cm}, section_end: {diameter: 2 cm}}]\n"
)
RIGID = "segments: [{length: 1 m, rigid: true}, {length: 1 m, rigid: true}]\n"


def test_a_heated_bar_between_walls():
    ask = solved(
        BAR + "segments: [{length: 2 m}]\nsupports: {A: fixed, B: fixed}\ntemperature_change: 50 °C"
    )
    assert ask("axial_force(AB)") == approx(-E * AREA * ALPHA * 50)
    assert ask("reaction_axial(A)") == approx(E * AREA * ALPHA * 50)
    assert ask("displacement(1 m)") == 0


def test_a_segment_has_its_own_temperature_and_misfit():
    ask = solved(
        BAR
        + """
segments: [{length: 2 m}, {length: 1 m, temperature_change: -18 °F, misfit: 0.3 mm}]
supports: {A: fixed, C: {type: pin, axial_stiffness: 50 kN/mm}}
temperature_change: 50 °C
"""
    )
    free = ALPHA * (50 * 2 - 10 * 1) + 0.3e-3
    force = -free / (3 / (E * AREA) + 1 / 50e6)
    assert ask("axial_force(BC)") == approx(force)
    assert ask("displacement(B)") == approx(2 * (ALPHA * 50 + force / (E * AREA)))
    assert ask("displacement(C)") == approx(-force / 50e6)


def test_a_case_may_change_or_take_away_the_heating_and_the_misfit():
    text = """
segments: [{length: 2 m}]
supports: {A: fixed, B: fixed}
temperature_change: 50 °C
cases:
  hot: {}
  cold: {temperature_change: -10 °C}
  short: {temperature_change: , segments: [{length: 2 m, misfit: -1 mm}]}
"""
    report = report_of(BAR + text)
    strains = [case.solved.ask("axial_force(AB)").value / (E * AREA) for case in report.cases]
    assert strains == approx([-50 * ALPHA, 10 * ALPHA, 0.5e-3])


def test_a_tightened_nut_stretches_the_bolt():
    ask = solved(
        STEEL
        + """
segments:
  - {name: bolt, from: A, to: B, length: 1 m, section: {diameter: 2 cm}, misfit: -0.5 mm}
  - {name: tube, from: A, to: B, length: 1 m, section: {diameter: 4 cm, inner_diameter: 3 cm}}
"""
    )
    force = 0.5e-3 * E * math.pi / 4 / (1 / 4e-4 + 1 / 7e-4)
    assert (ask("axial_force(bolt)"), ask("axial_force(tube)")) == approx((force, -force))


def test_a_cone_under_a_load_and_heated_between_walls():
    flexibility = 4 * 2 / (math.pi * E * 0.06 * 0.02)
    ask = solved(CONE + "supports: {A: fixed}\nforces: [{at: B, value: 9 kN, along: x}]")
    assert ask("displacement(B)") == approx(9e3 * flexibility)
    ask = solved(CONE + "supports: {A: fixed, B: fixed}\ntemperature_change: 30 °C")
    force = -ALPHA * 30 * 2 / flexibility
    assert ask("axial_force(AB)") == approx(force)
    # The strain is zero where d² = d₁d₂.
    diameter = math.sqrt(0.06 * 0.02)
    x = (0.06 - diameter) / 0.02
    largest = ALPHA * 30 * x + force * 4 * x / (math.pi * E * 0.06 * diameter)
    assert ask("displacement()") == approx(largest)


def test_a_cone_hangs_under_its_own_weight():
    ask = solved(CONE + "supports: {A: fixed}\nself_weight: right")
    volume = math.pi * 2 / 12 * (0.06**2 + 0.06 * 0.02 + 0.02**2)
    assert ask("reaction_axial(A)") == approx(-GAMMA * volume)
    # At t from the apex, σ = γ(t − a³/t²)/3, from t = a = 1 m to 3 m.
    assert ask("displacement(B)") == approx(GAMMA / (3 * E) * ((9 - 1) / 2 - (1 - 1 / 3)))


def test_a_wedge_bends_under_its_own_weight():
    text = """
segments:
  - length: 2 m
    section: {shape: rectangle, width: 5 cm, height: 30 cm}
    section_end: {width: 5 cm, height: 10 cm}
supports: {A: fixed}
self_weight: down
"""
    moment = GAMMA * 0.05 * (0.1 * 2**2 / 2 + 0.2 * 2**2 / 6)
    assert solved(STEEL + text)("moment(A)") == approx(-moment)


def test_layers_stretch_and_expand_as_one():
    ask = solved("""
materials:
  steel: {E: 200 GPa, alpha: 12e-6 /°C}
  brass: {E: 100 GPa, alpha: 20e-6 /°C}
sections: {s: {layers: [{diameter: 2 cm, material: steel}, {diameter: 4 cm, material: brass}]}}
segments: [{length: 2 m}]
supports: {A: fixed}
forces: [{at: B, value: 10 kN, direction: left}]
temperature_change: 40 °C
""")
    core, sleeve = 200e9 * math.pi * 1e-4, 100e9 * math.pi * 3e-4
    strain = (40 * (core * 12e-6 + sleeve * 20e-6) - 10e3) / (core + sleeve)
    assert ask("displacement(B)") == approx(2 * strain)


def test_an_axial_load_given_by_a_formula():
    text = """
segments: [{length: 2 m}]
supports: {A: fixed, B: fixed}
forces: [{from: A, to: B, value: 6 kN/m*(x/(2 m))^2, along: x}]
"""
    ask = solved(BAR + text)
    assert (ask("reaction_axial(A)"), ask("reaction_axial(B)")) == approx((-1e3, -3e3))


def test_a_rigid_bar_on_two_rods_needs_no_modulus_or_section():
    ask = solved(RIGID + "rods: [{at: A}, {at: C}]\nforces: [{at: 0.5 m, value: -8 kN}]")
    assert (ask("axial_force(rod_A)"), ask("axial_force(rod_C)")) == approx((6e3, 2e3))


def test_nor_does_it_on_three_like_rods():
    rods = "rods: [{at: A, length: 1 m}, {at: B, length: 1 m}, {at: C, length: 1 m}]\n"
    text = RIGID + rods + "forces: [{at: 0.5 m, value: -12 kN}]\n"
    ask = solved(text)
    assert [ask(f"axial_force(rod_{point})") for point in "ABC"] == approx([7e3, 4e3, 1e3])
    assert "not given" in refusal(text + "find: [deflection(A)]")


def test_rods_above_and_below_one_point_share_its_load_and_a_misfit():
    rods = "rods: [{at: C, length: 1 m, misfit: -0.3 mm}, {at: C, length: 2 m, side: below}]\n"
    ask = solved(BAR + RIGID + rods + "supports: {A: pin}\nforces: [{at: B, value: -6 kN}]")
    preload = 0.3e-3 * E * AREA / 3
    assert ask("axial_force(rod_C_1)") == approx(preload + 2e3)
    assert ask("axial_force(rod_C_2)") == approx(preload - 1e3)


@pytest.mark.parametrize(("side", "sense"), [("above", -1), ("below", 1)])
def test_a_heated_rod_bends_a_cantilever(side, sense):
    rods = f"rods: [{{at: B, length: 3 m, side: {side}, temperature_change: 40 °C}}]"
    segment = "segments: [{length: 1 m, section: {shape: rectangle, width: 6 cm, height: 20 cm}}]\n"
    ask = solved(BAR + segment + "supports: {A: fixed}\n" + rods)
    beam = 1 / (3 * E * 0.06 * 0.2**3 / 12)
    push = ALPHA * 40 * 3 / (beam + 3 / (E * AREA))
    assert ask("axial_force(rod_B)") == approx(-push)
    assert ask("deflection(B)") == approx(sense * push * beam)


@pytest.mark.parametrize(
    ("support", "in_rod", "is_closed"),
    [
        ("stiffness: 240 kN/mm", 2e3, False),
        ("settlement: 0.01 mm", 800, False),
        ("gap: 1 mm", 8e3, False),
        ("gap: 0.05 mm", 4e3, True),
        ("gap: 0.05 mm, stiffness: 80 kN/mm", 6e3, True),
    ],
)
def test_a_rod_shares_its_point_with_a_support(support, in_rod, is_closed):
    text = f"""
supports: {{A: pin, C: {{type: roller, {support}}}}}
rods: [{{at: C, length: 1 m}}]
forces: [{{at: B, value: -16 kN}}]
"""
    report = report_of(BAR + RIGID + text)
    case = report.cases[0].solved
    assert case.ask("axial_force(rod_C)").value == approx(in_rod)
    assert case.ask("deflection(C)").value == approx(-in_rod / (E * AREA))
    assert case.model.structure.supports[1].is_closed == is_closed
    assert any("and its rods together" in warning.message for warning in report.warnings)


def test_a_rail_with_no_section_has_its_stress_but_no_force():
    text = """
segments: [{length: 10 m}]
supports: {A: fixed, B: {type: fixed, gap: 3 mm}}
temperature_change: 50 °C
"""
    (element,) = report_of(STEEL + text).cases[0].solved.model.solution.elements
    assert known(element.force(ALONG_X, 0.0) / element.section().area) == approx(
        -E * (ALPHA * 50 - 3e-3 / 10)
    )
    for query in ("axial_force(AB)", "reaction_axial(B)"):
        assert "no 'section'" in refusal(STEEL + text + f"find: [{query}]")


def test_a_hanging_rod_with_no_section_stretches_unless_it_is_also_loaded():
    text = STEEL + "segments: [{length: 90 m}]\nsupports: {A: fixed}\nself_weight: right\n"
    assert solved(text)("displacement(B)") == approx(GAMMA * 90**2 / (2 * E))
    assert "no 'section'" in refusal(text + "forces: [{at: B, value: 1 kN, along: x}]")


@pytest.mark.parametrize("cause", ["misfit: 0.6 mm", "temperature_change: 50 °C"])
def test_the_energy_of_rods_that_do_not_fit_is_that_of_their_forces(cause):
    """With e too much at B, the bar drops e/5 there: N = −0.8ke and 0.4ke, and U = 0.4ke²."""
    ask = solved(f"""
materials: {{steel: {{E: 200 GPa, alpha: 12e-6 /°C}}}}
sections: {{wire: {{area: 100 mm^2}}}}
segments: [{{length: 1 m, rigid: true}}, {{length: 1 m, rigid: true}}]
supports: {{A: pin}}
rods: [{{at: B, length: 1 m, {cause}}}, {{at: C, length: 1 m}}]
""")
    assert ask("energy()") == approx(0.4 * 2e7 * 0.6e-3**2)
