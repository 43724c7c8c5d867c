"""Effective lengths, the verdict, the outputs and the slips of a member that may buckle."""

from math import pi, sqrt

import pytest
from support import python, refusal, solved

POST = """
given: {P: 20 kN}
materials: {steel: {E: 200 GPa, sigma_yield: 250 MPa}}
segments: [{length: 2 m, section: {shape: rectangle, width: 40 mm, height: 60 mm}}]
supports: {A: pin, B: roller}
forces: [{at: B, value: P, direction: left}]
"""
WEAK, STRONG = (pi**2 * 200e9 * b * h**3 / 12 / 2**2 for b, h in ((0.06, 0.04), (0.04, 0.06)))


@pytest.fixture
def printed(torsion, write):
    def run(text, *options, command="solve"):
        result = torsion(command, write(text), *options)
        return " ".join((result.out + result.err).split())

    return run


@pytest.mark.parametrize(
    ("ends", "K"),
    [
        *(("pinned-pinned", 1), ("free-fixed", 2), ("Pinned fixed", 0.7), ("fixed_fixed", 0.5)),
        *(("guided-fixed", 1), ("pinned-guided", 2), ("clamped-hinged", 0.7)),
        *(("empotrado-libre", 2), ("biarticulada", 1), ("empotrada y articulada", 0.7)),
    ],
)
def test_the_ends_give_k(ends, K):
    ask = solved(f"{POST}buckling: {{ends: {ends}}}")
    assert ask("effective_length(AB)") == pytest.approx(2 * K)
    assert ask("critical_load(AB)") == pytest.approx(WEAK / K**2)
    assert ask("critical_load(AB, xy)") == pytest.approx(STRONG / K**2)


STEPPED = """
materials: {steel: {E: 200 GPa}}
segments: [{length: 2 m, section: {diameter: 80 mm}…}, {length: 1 m, section: {diameter: 50 mm}}]
supports: {A: fixed}
forces: [{at: B, value: 30 kN, direction: left}, {at: C, value: 10 kN, direction: left}]
buckling: {K: 2}
"""


def round_bar(diameter, length):
    return pi**3 * 200e9 * diameter**4 / 64 / length**2


def test_k_of_the_file_takes_the_whole_length_the_least_i_and_the_largest_force(printed):
    text = STEPPED.replace("…", "")
    ask = solved(text)
    assert ask("critical_load(AB)") == pytest.approx(round_bar(0.05, 6))
    assert ask("safety_factor(BC)") == pytest.approx(round_bar(0.05, 6) / 40e3)
    assert "the least I and the largest compression are taken" in printed(text)


def test_the_keys_of_a_segment_win_and_take_its_own_length():
    ask = solved(STEPPED.replace("…", ", buckling: {K: 1, safety_factor: 4}"))
    assert ask("buckling_resistance(AB)") == pytest.approx(round_bar(0.08, 2) / 4)
    assert ask("buckling_resistance(BC)") == pytest.approx(round_bar(0.05, 6))


RODS = """
materials: {steel: {E: 200 GPa}}
sections: {post: {diameter: 30 mm}}
segments: [{length: 1 m, rigid: true}, {length: 1 m, rigid: true}]
supports: {A: pin}
rods: [{at: C, length: 1.5 m, side: below…}]
forces: [{at: B, value: 20 kN, direction: down}]
"""


def test_a_rod_has_k_of_1_unless_it_has_its_own(printed):
    text = RODS.replace("…", "") + "buckling: {K: 2}"
    assert solved(text)("buckling_factor()") == pytest.approx(round_bar(0.03, 1.5) / 10e3)
    assert "'K' affects nothing" in printed(text)
    assert "Not checked: sway of rod_C along z" in printed(text)
    ask = solved(RODS.replace("…", ", buckling: {ends: fixed-fixed}"))
    assert ask("safety_factor()") == pytest.approx(round_bar(0.03, 0.75) / 10e3)


def test_an_angle_buckles_about_its_weak_axis_unless_it_is_held():
    angle = "{shape: angle, width: 100 mm, height: 100 mm, thickness: 10 mm}"
    text = (
        f"materials: {{steel: {{E: 200 GPa}}}}\nsegments: [{{length: 2.5 m, section: {angle}}}]\n"
    )
    per_inertia = pi**2 * 200e9 / 2.5**2
    free, held = (solved(f"{text}buckling: {{K: 1{rest}}}") for rest in ("", ", plane: xy"))
    assert free("critical_load(AB)") == pytest.approx(per_inertia * 73.4254e-8, rel=1e-6)
    assert held("critical_load(AB)") == pytest.approx(per_inertia * 180.0044e-8, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (POST + "buckling: true", "Not checked: local and torsional buckling."),
        (POST + "buckling: {plane: xy}", "AB in the xz plane, which is taken to be held"),
        (POST + "buckling: {safety_factor: 9}", "✗ Fails: buckling of AB in the xz plane"),
        (
            POST.replace(
                "shape: rectangle, width: 40 mm, height: 60 mm", "area: 9 cm^2, I: 70 cm^4"
            )
            + "buckling: true",
            "Not checked: buckling of AB in the xz plane, for lack of I_xz",
        ),
        (
            POST.replace("left}]", "left}, {at: 1 m, value: -1 kN}]") + "buckling: true",
            "lateral-torsional buckling; the bending that the compression adds",
        ),
        (POST.replace("E: 200 GPa, ", "") + "buckling: true", "The limits are not checked."),
        (POST.replace("left", "right") + "buckling: true", "Nothing that is compressed can"),
        (POST + "buckling: {curve: b}", "'curve' affects nothing without 'method: eurocode'"),
        (POST, f"Elastic buckling would come at {WEAK / 20e3:.4g} times"),
        (POST.replace("20 kN", "200 kN"), f"AB would buckle elastically at {WEAK / 200e3:.4g}"),
    ],
)
def test_the_output_says_what_was_checked(printed, text, words):
    assert words in printed(text)


def test_without_the_key_the_verdict_is_of_stress_alone(torsion, write):
    text = POST.replace("20 kN", "200 kN").replace("sigma_yield", "sigma_adm")
    verdicts = [
        torsion("solve", write(text + key), "--format", "json").records[0]["cases"][0]
        for key in ("", "buckling: true")
    ]
    assert [case["within_limits"] for case in verdicts] == [True, False]
    assert ["buckling" in case for case in verdicts] == [False, True]


def test_json_and_csv_have_each_plane(torsion, write):
    path = write(POST + "buckling: {safety_factor: 2}")
    rows = torsion("solve", path, "--format", "json").records[0]["cases"][0]["buckling"]
    assert [(row["plane"], row["buckling_resistance"]) for row in rows] == [
        ("xy", pytest.approx(STRONG / 2)),
        ("xz", pytest.approx(WEAK / 2)),
    ]
    assert "critical_load" in torsion("solve", path, "--format", "csv").out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (POST.replace("roller", "pin") + "buckling: true", "Make B a 'roller'"),
        (POST.replace("at: B", "at: A") + "buckling: true", "Put the thrust on the other end"),
        (POST + "buckling: {K: 1, length: 2 m}", "Give 'K' or 'length', not both"),
        (POST + "buckling: {ends: pinned-free}", "no pair of ends that holds a column"),
        (POST + "buckling: {K: 0}", "greater than zero"),
        (POST + "buckling: {method: omega}", "not modelled"),
        (POST.replace("_yield", "_adm") + "buckling: {method: johnson}", "needs the 'sigma_yield'"),
        (POST + "buckling: {plane: xy}\nfind: ['critical_load(AB, xz)']", "xz plane is not found"),
    ],
)
def test_refusals(text, words):
    assert words in refusal(text)


def test_a_design_is_worked_by_formula(printed):
    text = POST + "buckling: {safety_factor: 2}\ndesign: {maximize: P}"
    assert solved(text)("P") == pytest.approx(WEAK / 2)
    assert "found numerically" not in printed(text, command="explain").partition("σY in")[0]


SHORT = POST.replace("length: 2 m", "length: 0.5 m")
SIDE = POST.replace("P: 20 kN", "P: 20 kN, b: 4 cm").replace("width: 40 mm", "width: b")


@pytest.mark.parametrize(
    ("text", "query", "value", "slip"),
    [
        (POST + "buckling: true", "critical_load(AB)", f"{STRONG} N", "strong-axis"),
        (POST + "buckling: {K: 2}", "critical_load(AB)", f"{WEAK / 0.49} N", "wrong-K"),
        (POST + "buckling: {K: 0.7}", "critical_load(AB)", f"{WEAK / 0.7} N", "K-not-squared"),
        (POST + "buckling: {K: 0.7}", "slenderness(AB)", 2 * sqrt(12) / 0.04, "wrong-K"),
        (
            SHORT + "buckling: true",
            "buckling_resistance(AB)",
            f"{16 * WEAK} N",
            "euler-out-of-range",
        ),
        (
            POST + "buckling: {safety_factor: 2.5}",
            "buckling_resistance(AB)",
            f"{2.5 * WEAK} N",
            "safety-factor-misplaced",
        ),
        (
            SIDE + "buckling: {K: 2}\ndesign: {minimize: b}",
            "b",
            f"{40 * (2 * 20e3 / WEAK) ** (1 / 3)} mm",
            "K-not-squared",
        ),
        (
            RODS.replace("…", ", buckling: {K: 0.7}"),
            "buckling_factor()",
            round_bar(0.03, 1.5) / 10e3,
            "wrong-K",
        ),
    ],
    ids=lambda value: value if str(value).count("-") and len(str(value)) < 30 else "",
)
def test_slips(printed, text, query, value, slip):
    claimed = f"{text}\nanswers: {{'{query}': {value}}}"
    assert f'"{slip}"' in printed(claimed, "--format", "json", command="check")


def test_closed_forms_with_ei_alone(printed):
    text = """
        symbols: {P: kN, L: m, EI: kN*m^2}
        sections: {bar: {EI: EI}}
        forces: [{at: B, value: P, direction: left}]
        buckling: true
        cases:
          one span: {segments: [{length: L}], supports: {A: pin, B: roller}}
          two spans:
            segments: [{length: L, to: C}, {length: L, to: B}]
            supports: {A: pin, C: roller, B: roller}
    """
    assert printed(text).count("buckling_factor() π²·EI/(L²·P)") == 2


def test_a_stepped_bar_with_no_key_gets_a_bound_and_needs_no_numpy(write):
    text = STEPPED.replace("…", "").replace("buckling: {K: 2}", "").replace("0 kN", " kN")
    script = "import sys, atexit, torsioncli.cli\n"
    script += "atexit.register(lambda: print('numpy' in sys.modules))\ntorsioncli.cli.main()"
    words = python("-c", script, "solve", write(text), encoding="utf-8").stdout
    assert f"at least {round_bar(0.05, 6) / 4e3:.4g} times" in words
    assert words.split()[-1] == "False"
