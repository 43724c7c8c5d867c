"""Whatever docs/limits.md leaves out is said to be not modelled when it is asked for."""

import re

import pytest
from support import ROOT, refusal, report_of

from torsioncli.topics.member.remarks.notes import notes_on

CANTILEVER = {
    "materials": "{steel: {E: 200 GPa, G: 80 GPa, alpha: 1e-5 /°C, density: 77 kN/m^3}}",
    "segments": "[{length: 1 m, section: {diameter: 4 cm}}]",
    "supports": "{A: fixed}",
    "forces": "[{at: B, value: -1 kN}]",
}
COIL = "{shape: helix, wire_diameter: 5 mm, coil_diameter: 5 cm, turns: 9}"
SPRING = f"segments: [{{length: 1 m, section: {COIL}}}]"
PULLED = "\nforces: [{at: B, value: 1 N, direction: right}]"
STRIP = (
    "materials: {a: {E: 9 GPa, alpha: 1e-5 /°C}, b: {E: 9 GPa, alpha: 2e-5 /°C}}\n"
    "segments: [{length: 1 m, section: {shape: built_up, parts: [{width: 9 mm, height: 1 mm,"
    " material: a}, {width: 9 mm, height: 1 mm, bottom: 1 mm, material: b}]}}]\n"
    "temperature_change: 9 °C"
)


def each(form, words):
    return [form.replace("…", word) for word in words.split()]


def at_the_top(words):
    return each("…: 1", words)


def asked(words):
    return each("find: ['…(AB)']", words)


def in_a_material(words):
    return each("materials: {steel: {E: 200 GPa, …: 1}}", words)


def in_a_section(words):
    return each("segments: [{length: 1 m, section: {area: 1 cm^2, …: 1}}]", words)


ASKED = {
    "structures": [
        *at_the_top("arch foundation balasto"),
        *each("segments: [{length: 1 m, …: 1}]", "radius_of_curvature"),
        *each("rods: [{at: B, …: front}]", "angle along side"),
    ],
    "[trusses](trusses.md) and [frames](frames.md)": [
        "points: {A: [0, 0], B: [1 m, 1 m]}\nsegments: [AB]\n" + key
        for key in ("buckling: true", "find: collapse_factor()", "stress_concentrations: {B: 2}")
    ],
    "stability": [
        *at_the_top("local_buckling second_order segundo_orden"),
        *asked("critical_moment"),
    ],
    "deformation": [*at_the_top("shear_deformation warping"), *in_a_section("shear_area Cw")],
    "supports": each(
        "supports: {A: {type: fixed, …: 1}}",
        "stiffness_z settlement_xz gap_z slope_xz rotational_stiffness_xz rigidez_z friction",
    ),
    "drives": each("gears: [{between: [A, B], type: …}]", "planetary bevel cónico"),
    "loads": [
        *at_the_top("moving_loads cargas_móviles"),
        *asked("influence_line línea_de_influencia"),
        "forces: [{from: A, to: B, value: 1 kN/m, direction: right, offset: {y: 1 cm}}]",
    ],
    "temperature": [
        *at_the_top("temperature_gradient gradiente_térmico"),
        "temperature_change: {top: 9 °C, bottom: 0 °C}",
        STRIP,
    ],
    "tapers": [
        "segments: [{length: 1 m, section: {diameter: 4 cm - x/99}}]",
        "segments: [{length: 1 m, section: {diameter: 4 cm}, section_end: {diameter: 0 mm}}]",
    ],
    "springs": [
        *each("segments: [{section: {shape: …}}]", "conical leaf"),
        *each("segments: [{section: {shape: helix, …: 1}}]", "helix_angle solid_length"),
        f"segments: [{{section: {COIL}, section_end: {COIL}}}]" + PULLED,
        SPRING,
        SPRING + "\nforces: []\ntorques: [{at: B, value: 1 N*m}]",
        SPRING + "\nforces: [{from: A, to: B, value: 1 N/m, direction: right}]",
    ],
    "joints": [
        *at_the_top("splines keyway"),
        *each("bolts: [{at: B, …: 1}]", "preload tension friction_coefficient"),
    ],
    "[yield](yield.md)": in_a_material("tangent_modulus hardening bauschinger"),
    "materials": in_a_material("no_tension cracked fatigue_limit creep fracture_toughness"),
    "dynamics": [*at_the_top("drop_height impact"), *asked("natural_frequency")],
}


def cantilever(changes):
    changed = re.findall(r"^\w+", changes, re.MULTILINE)
    return (
        "".join(f"{key}: {value}\n" for key, value in CANTILEVER.items() if key not in changed)
        + changes
    )


def test_every_subject_of_the_page_is_tried():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8").split("\n## ")[1]
    assert set(re.findall(r"^\| (.+?) \|", page, re.MULTILINE)) == {
        "subject",
        "weight",
        "vessels",
        *ASKED,
    }


@pytest.mark.parametrize("changes", [case for listed in ASKED.values() for case in listed])
def test_it_is_said_plainly(changes):
    message = refusal(cantilever(changes + "\nlanguage: en"))
    assert "not modelled" in message
    assert "Did you mean" not in message


def test_the_weight_of_a_rod_is_said_to_be_left_out():
    rod = "self_weight: down\nrods: [{at: B, length: 1 m, section: {area: 1 cm^2}}]"
    (case,) = report_of(cantilever(rod)).cases
    assert any("weight of rods" in note for note in notes_on(case.solved))


def test_the_heating_of_a_vessel_is_said_to_be_left_out():
    vessel = "vessel: {inner_radius: 1 m, thickness: 1 cm, pressure: 1 MPa}"
    assert "not modelled" in refusal(vessel + "\ntemperature_change: 9 °C")


def test_the_limit_on_bars_side_by_side_is_named():
    bars = ", ".join(["{from: A, to: B, length: 1 m, section: {area: 1 cm^2}}"] * 51)
    assert "At most 50" in refusal(cantilever(f"segments: [{bars}]" + PULLED))
