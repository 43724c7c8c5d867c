"""A loose layout that could mean two problems is refused, and a standard one is left alone."""

from math import pi

import pytest
from pytest import approx
from support import IN_ENGLISH, SOLVED_PROBLEMS, refusal, solved

from torsioncli.cases.report import open_problem
from torsioncli.problem.reading.document import Document
from torsioncli.problem.shorthand import rewrite

HELD = "supports: {A: fixed}\n"
TWISTED = HELD + "torques: [{at: B, value: 1 kN*m}]\n"
SPAN = "segments: [{length: 4 m}]\n"
SIMPLE = SPAN + "supports: {A: pin, B: roller}\n"
BAR = "segments: [{length: 2 m, section: {diameter: 40 mm}}]\n"
EITHER_STRESS = "'tau_adm' for a shear stress"

REFUSED = {
    "a mean radius": ("section: {r: 5 cm, t: 2 mm}\ntorque: 1 N*m", "or to the mid-line"),
    "the sides of a box": (
        "segments: [{shape: box, b: 9 cm, h: 6 cm, t: 3 mm}]\n" + TWISTED,
        "or to the mid-line",
    ),
    "two steps": (SPAN + TWISTED + "sections: {D: 6 cm, d: 4 cm}", "A tube is one section"),
    "two steps in a list": (
        SPAN + TWISTED + "sections: [{D: 6 cm}, {d: 4 cm}]",
        "A tube is one section",
    ),
    "two materials in a list": (
        BAR + TWISTED + "materials: [{G: 80 GPa}, {E: 170 GPa}]",
        "found a list",
    ),
    "a lone momento": ("diámetro: 4 cm\nmomento: 1 kN*m", "'flector' si"),
    "couples": (BAR + HELD + "couples: [{at: B, value: 1 kN*m}]", "'torques' for those that"),
    "the stress of a power": (
        BAR + HELD + "powers: {B: 5 kW}\nspeed: 9 Hz\nallowable_stress: 9 MPa",
        EITHER_STRESS,
    ),
    "the stress of a spring": (
        "section: {shape: spring, d: 1 cm, D: 9 cm}\ncarries: {P: 1 N}\nallowable_stress: 9 MPa",
        EITHER_STRESS,
    ),
    "the stress of a shear": (BAR + "carries: {V: 1 kN}\nallowable_stress: 9 MPa", EITHER_STRESS),
    "a simple support, heated": (
        BAR + "supports: {A: pin, B: simple}\nalpha: 1e-5 /°C\n"
        "initial_temperature: 0 °C\nfinal_temperature: 9 °C",
        "'roller' if it does not",
    ),
    "a case with one of two lists": (
        SIMPLE + "forces: {AB: -1 kN/m}\ncases: {more: {point_loads: {at: 2 m, value: -1 kN}}}",
        "A case replaces the whole list",
    ),
    "a case with the other list": (
        SIMPLE + "forces: {B: -1 kN}\ndistributed_loads: {AB: -1 kN/m}\n"
        "cases: {more: {forces: {B: -2 kN}}}",
        "A case replaces the whole list",
    ),
    "a case with powers": (
        BAR + TWISTED + "speed: 9 Hz\ncases: {more: {powers: {B: 5 kW}}}",
        "in one list with the torques",
    ),
    "a case with no step": (
        "given: {d: 4 cm}\ndiameter: d\ntorque: 1 kN*m\ntau_adm: 50 MPa\nminimize: d\nstep: 5 mm\n"
        "cases: {again: {minimize: d}}",
        "a case replaces whole",
    ),
    "a case that frees one support": (
        SPAN + "supports: {A: fixed, B: fixed}\ntorques: {A: 1 N*m, B: -1 N*m}\n"
        "cases: {loose: {supports: {B: free}}}",
        "found 'free'",
    ),
    "a bore that a case would lose": (
        TWISTED + SPAN + "diameter: 5 cm\ninner_diameter: 4 cm\n"
        "cases: {wide: {segments: [{diameter: 6 cm}]}}",
        "It belongs in a segment's section",
    ),
    "two members": (TWISTED + SPAN + "shaft: {diameter: 4 cm}\nbar: {G: 8 GPa}", "'bar'"),
    "an area as an end": ("segments: [{from: A, a: 5 cm^2}]\ntorque: 1 N*m", "Unknown key 'a'"),
    "a support as an end": ("segments: [{d: 4 cm, end: fixed}]\ntorque: 1 N*m", "key 'end'"),
    "an extent as an end": (
        SIMPLE + "forces: [{from: 1 m, a: 2 m, value: -1 kN/m}]",
        "Unknown key 'a'",
    ),
    "a count of walls in letters": (
        "section: {shape: thin_open, walls: [{length: 9 cm, thickness: 2 mm, count: n}]}",
        "List each wall",
    ),
}


@pytest.mark.parametrize("name", REFUSED)
def test_it_is_refused(name):
    problem, words = REFUSED[name]
    assert words in refusal(problem)


@pytest.mark.parametrize(
    "segments", ["{OD: 5 cm, ID: 4 cm}", "[{de: 5 cm, di: 4 cm, hasta: B}]"], ids=["OD", "de"]
)
def test_a_diameter_is_no_point(segments):
    ask = solved(f"segments: {segments}\n" + TWISTED)
    assert ask("J(AB)") == approx(pi * (0.05**4 - 0.04**4) / 32)


def test_counted_walls_leave_the_others_their_numbers():
    walls = "[{length: 10 cm, thickness: 4 mm, count: 2}, {length: 20 cm, thickness: 2 mm}]"
    ask = solved(f"section: {{shape: thin_open, walls: {walls}}}\ntorque: 10 N*m")
    constant = 0.2 * (0.004**3 + 0.002**3) / 3
    assert (ask("J(AB)"), ask("tau(AB, 2)")) == approx((constant, 10 * 0.002 / constant))


def test_a_query_in_words_does_not_reopen_a_standard_layout():
    shaft = "segments: [{TO: Q}]\nsections: {s: {diameter: 4 cm}}\ncarries: {torque: 5 N*m}\n"
    assert solved(shaft + "find: [max torque]")("torque(AQ)") == approx(5)


def test_the_rewriting_leaves_standard_files_alone():
    for path in filter(IN_ENGLISH.__contains__, SOLVED_PROBLEMS):
        document = Document(path.name, path.read_text(encoding="utf-8"))
        document.parse()
        assert not rewrite(document, open_problem(path).topic, queries_only=False), path
