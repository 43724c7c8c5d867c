"""What the statement leaves out either cancels, or is named. It is never invented."""

from math import pi

import pytest
from pytest import approx
from support import refusal, solved

BOTH_ENDS = "supports: {A: fixed, C: fixed}\ntorques: [{at: B, value: 900 N*m}]\n"
ONE_END = "supports: {A: fixed}\ntorques: [{at: C, value: 900 N*m}]\n"
LENGTHS = "segments: [{length: 1 m}, {length: 2 m}]\n"
ROD = "sections: {rod: {diameter: 40 mm}}\n"
STEEL = "materials: {steel: {G: 80 GPa}}\n"


@pytest.mark.parametrize("data", ["", ROD, STEEL, "materials: {steel: {tau_adm: 50 MPa}}\n"])
def test_what_every_segment_lacks_cancels(data):
    assert solved(data + LENGTHS + BOTH_ENDS)("reaction(A)") == approx(-600, rel=1e-13)


def test_the_length_cancels_between_a_rod_and_its_tube():
    ask = solved("""
segments:
  - {name: rod, from: A, to: B, section: {diameter: 10 mm}}
  - {name: tube, from: A, to: B, section: {diameter: 30 mm, inner_diameter: 20 mm}}
supports: {A: fixed}
torques: [{at: B, value: 66 N*m}]
""")
    assert ask("torque(rod)") == approx(1)


@pytest.mark.parametrize(
    ("problem", "missing"),
    [
        (STEEL + ROD + "segments: [{}, {}]\n" + BOTH_ENDS, "has no 'length'"),
        (STEEL + ROD + "segments: [{length: 1 m}, {}]\n" + BOTH_ENDS, "BC has no 'length'"),
        (
            STEEL
            + "segments: [{length: 1 m, section: {diameter: 4 cm}}, {length: 1 m}]\n"
            + BOTH_ENDS,
            "BC has no 'section'",
        ),
        (
            "materials: {a: {}, b: {}}\nsegments: [{length: 1 m, material: a}, {length: 1 m, material: b}]\n"
            + BOTH_ENDS,
            "has no 'G'",
        ),
        (
            "materials: {a: {}, b: {}}\nsections: {s: {layers: [{material: a, diameter: 1 cm}, {material: b, diameter: 2 cm}]}}\n"
            + LENGTHS
            + ONE_END,
            "has no 'G'",
        ),
        (ROD + LENGTHS + "supports: {A: fixed, C: {type: fixed, twist: 1 deg}}", "its 'G'"),
        (
            ROD
            + LENGTHS
            + BOTH_ENDS.replace("C: fixed", "C: {type: pin, torsional_stiffness: 1 kN*m/rad}"),
            "its 'G'",
        ),
        (
            ROD
            + "segments: [{}]\nsupports: {A: fixed}\ntorques: [{from: A, to: B, value: 1 N*m/m}]",
            "has no 'length'",
        ),
        (
            ROD + "segments: [{}]\nsupports: {A: fixed}\ntorques: [{at: 0.5 m, value: 1 N*m}]",
            "has no 'length'",
        ),
        (
            ROD + "segments: [{}]\nsupports: {A: fixed}\ntorques: [{at: 50 m, value: 1 N*m}]",
            "has no 'length'",
        ),
        ("segments: [{}]\nsupports: {A: fixed}\nforces: [{at: B, value: 1 N}]", "has no 'length'"),
        (
            "segments: [{}, {}]\nsupports: {A: pin, C: pin}\nforces: [{at: B, value: 1 N}]",
            "has no 'length'",
        ),
    ],
)
def test_what_does_not_cancel_is_refused(problem, missing):
    assert missing in refusal(problem)


@pytest.mark.parametrize(
    ("data", "query", "missing"),
    [
        (ROD + LENGTHS, "twist(C)", "'G'"),
        (ROD + LENGTHS, "gamma_max()", "'G'"),
        (ROD + LENGTHS, "energy()", "'G'"),
        (STEEL + LENGTHS, "tau_max()", "'section'"),
        (STEEL + LENGTHS, "tau(AB, 1 mm)", "'section'"),
        (STEEL + LENGTHS, "area(AB)", "'section'"),
        (STEEL + ROD + "segments: [{length: 1 m}, {}]\n", "twist()", "BC has no 'length'"),
        ("segments: [{section: {diameter: 1 mm}}, {}]\n", "tau_max()", "BC has no 'section'"),
        (STEEL + ROD + LENGTHS, "speed(A)", "'speed'"),
    ],
)
def test_asking_for_what_depends_on_it_names_the_key(data, query, missing):
    assert missing in refusal(data + ONE_END, find=[query])


def test_what_does_not_depend_on_it_is_still_given():
    ask = solved(STEEL + ROD + "segments: [{}, {length: 2 m}]\n" + ONE_END)
    rate = 900 / (80e9 * pi * 0.04**4 / 32)
    assert (ask("twist(C, B)"), ask("twist_rate(AB)"), ask("twist(C, B + 1 m)")) == approx(
        (2 * rate, rate, rate)
    )


def test_json_has_null_in_its_place(torsion, write):
    (record,) = torsion("solve", write(ROD + LENGTHS + ONE_END), "--format", "json").records
    (case,) = record["cases"]
    assert [row["twist"] for row in case["twists"]] == [0, None, None]
    assert case["energy"] is None
    assert case["torsion"][0]["tau_max"] == approx(16 * 900 / (pi * 0.04**3))


def test_a_limit_that_cannot_be_checked_does_not_pass(torsion, write):
    path = write("materials: {steel: {tau_adm: 50 MPa}}\n" + LENGTHS + ONE_END)
    assert (
        torsion("solve", path, "--format", "json").records[0]["cases"][0]["within_limits"] is None
    )
    assert "not checked" in torsion("solve", path).out
