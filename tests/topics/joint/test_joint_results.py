"""The elastic method against hand formulas, equilibrium, and what a turn must leave alone."""

import json
import math
import random

import pytest
import yaml
from support import PROBLEMS, python, report_of

from torsioncli.figures.topic_figures import Figures
from torsioncli.results.options import Options
from torsioncli.working.items import Picture

SPLICE = {
    "force": "180 kN",
    "fasteners": {"count": 4, "diameter": "20 mm", "shear_planes": 2},
    "plate": {"thickness": "12 mm", "width": "160 mm", "holes": 2},
    "tau_adm": "100 MPa",
    "bearing_adm": "240 MPa",
    "sigma_adm": "140 MPa",
}
SQUARE = [[0, 0], [80, 0], [0, 100], [80, 100]]
BRACKET = {
    "force": "20 kN",
    "at": [300, 50],
    "fasteners": {"points": SQUARE, "diameter": "16 mm"},
    "unit": "mm",
}
SIDES = {"force": "60 kN", "welds": [{"length": "50 mm", "leg": "10 mm"}] * 2}


@pytest.fixture
def run(torsion):
    def run(command, joint, *options, **keys):
        text = yaml.safe_dump({"joint": joint, **keys})
        return torsion(command, "-", *options, stdin=text)

    return run


@pytest.fixture
def solve(run):
    def solve(joint, *find, **keys):
        result = run("solve", joint, "--format", "json", find=list(find), **keys)
        assert result.status in (0, 1), result.err + result.out
        case = json.loads(result.out)["cases"][0]
        return case | {text: found["value"] for text, found in case["found"].items()}

    return solve


def without(keys, *names):
    return {key: value for key, value in keys.items() if key not in names}


@pytest.mark.parametrize("seed", range(5))
def test_the_fasteners_balance_the_load_however_the_joint_is_turned_and_moved(solve, seed):
    draw = random.Random(seed).uniform
    points = [complex(draw(-200, 200), draw(-200, 200)) for _ in range(2 + seed)]
    at, way, couple = complex(draw(-500, 500), 90), complex(0.6, -0.8), draw(-900, 900)
    worst = []
    for turn, shift in ((1, 0), (math.e ** (1j * draw(0, 6)), complex(300, -70))):
        places = [turn * point + shift for point in (at, *points)]
        typed = [[place.real, place.imag] for place in places]
        force = 1e4 * way * turn
        joint = {"force": "10 kN", "along": [force.real, force.imag], "moment": f"{couple} N*m"}
        joint |= {"at": typed[0], "fasteners": {"points": typed[1:]}, "unit": "mm"}
        case = solve(joint, "bolt_force()")
        forces = [complex(row["force_x"], row["force_y"]) for row in case["fasteners"]]
        moment = sum((p.conjugate() * f).imag for p, f in zip(places[1:], forces, strict=True))
        assert sum(forces) == pytest.approx(force)
        assert moment / 1e3 == pytest.approx(couple + (places[0].conjugate() * force).imag / 1e3)
        assert case["bolt_force()"] == pytest.approx(max(map(abs, forces)))
        worst.append(case["bolt_force()"])
    assert worst[0] == pytest.approx(worst[1])


def test_a_box_of_welds_under_a_couple_has_the_tabulated_polar_moment(solve):
    corners = [[0, 0], [60, 0], [60, 100], [0, 100], [0, 0]]
    welds = [{"from": corners[i], "to": corners[i + 1], "throat": "5 mm"} for i in range(4)]
    case = solve({"moment": "2 kN*m", "welds": welds, "unit": "mm"}, "weld_stress()")
    polar = 0.005 * (0.06 + 0.1) ** 3 / 6
    assert case["weld_stress()"] == pytest.approx(2e3 * math.hypot(0.03, 0.05) / polar)


def test_welds_are_weighted_by_their_throats(solve):
    welds = [
        {"from": [0, 0], "to": [100, 0], "throat": "6 mm"},
        {"from": [0, 90], "to": [100, 90], "throat": "3 mm"},
    ]
    joint = {"force": "90 kN", "direction": "right", "at": [0, 30], "welds": welds, "unit": "mm"}
    assert solve(joint, "weld_stress()")["weld_stress()"] == pytest.approx(90e3 / 900e-6)


def test_with_no_force_it_still_gives_the_allowable_loads(solve):
    case = solve(without(SPLICE, "force"), "efficiency()")
    loads = [100e6 * 8 * math.pi * 0.01**2, 240e6 * 4 * 0.02 * 0.012, 140e6 * 0.12 * 0.012]
    assert [row["capacity"] for row in case["stresses"]] == pytest.approx(loads)
    assert (case["efficiency()"], case["within_limits"]) == (pytest.approx(0.75), None)


def test_one_fastener_makes_one_hole(solve):
    joint = SPLICE | {"fasteners": {"count": 1, "diameter": "20 mm"}}
    joint["plate"] = without(SPLICE["plate"], "holes")
    assert solve(joint, "net_stress()")["net_stress()"] == pytest.approx(180e3 / (0.14 * 0.012))


def test_a_count_is_rounded_up_with_no_step(solve):
    joint = SPLICE | {"fasteners": SPLICE["fasteners"] | {"count": "n"}}
    case = solve(joint, "n", "bound()", given={"n": 9}, design={"minimize": "n"})
    assert (case["n"], case["bound()"]) == (4, pytest.approx(180e3 / (240e6 * 0.02 * 0.012)))


@pytest.mark.parametrize(
    ("joint", "query", "words"),
    [
        (SPLICE | {"at": ["1 m", 0]}, "", "'at' needs the place of each fastener"),
        (SIDES | {"moment": "1 N*m"}, "", "'moment' needs the place of each weld"),
        (SPLICE | SIDES, "", "Give 'fasteners' or 'welds', not both"),
        ({"force": "1 kN"}, "", "A joint needs 'fasteners'"),
        (SPLICE | {"force": "-1 kN"}, "", "'force' is a magnitude"),
        (SPLICE | {"along": [1, 0, 1]}, "", "a force along z"),
        (SPLICE | {"along": [0, 0]}, "", "not both zero"),
        (SPLICE | {"fasteners": {"count": 2.5}}, "", "'count' must be a whole number"),
        (SPLICE | {"fasteners": {"count": 1}}, "", "more holes across the plate than fasteners"),
        (SPLICE | {"plate": {"width": "40 mm", "holes": 2}}, "", "take up the whole width"),
        (without(BRACKET, "unit"), "", "add 'unit: mm'"),
        (BRACKET | {"at": [1, 2, 3]}, "", "two coordinates"),
        (BRACKET | {"fasteners": {"points": [[0, 0]]}}, "", "cannot resist a moment"),
        (BRACKET | {"fasteners": {"points": [[5, 0], [5, 0]]}}, "", "at the same point"),
        (BRACKET | {"fasteners": {"points": SQUARE, "count": 3}}, "", "which is 4"),
        (SIDES | {"bearing_adm": "1 MPa"}, "", "A weld has no bearing stress"),
        (SIDES | {"welds": [{"from": [0, 0]}]}, "", "needs 'from' and 'to'"),
        (SIDES | {"welds": [*SIDES["welds"], {"length": "1 m"}]}, "", "as the others"),
        (SIDES, "bolt_force()", "Ask for weld_stress()"),
        (SPLICE, "weld_stress()", "Ask for bolt_stress()"),
        (BRACKET, "bolt_force(5)", "from 1 to 4"),
        (BRACKET, "bearing_stress()", "no 'thickness' for the plate"),
        (SPLICE | {"plate": without(SPLICE["plate"], "holes")}, "net_stress()", "no 'holes'"),
        (without(SPLICE, "sigma_adm"), "efficiency()", "no 'sigma_adm'"),
    ],
)
def test_a_refusal_names_its_cause(run, joint, query, words):
    result = run("solve", joint, find=[query] if query else [])
    assert result.status == 2
    assert words in " ".join(result.err.split())


def test_what_is_probably_a_slip_gets_a_warning(run):
    result = run("solve", BRACKET | {"unit": "um"}, materials={"steel": {"tau_adm": "9 MPa"}})
    assert "Fasteners 1 and 2 overlap" in result.err
    assert "'materials' affects nothing" in result.err


AREA = math.pi * 20**2 / 4
TURNING = 20 * 260 / (4 * math.hypot(40, 50))  # M/(n·r), in kN


@pytest.mark.parametrize(
    ("joint", "query", "answer", "slip"),
    [
        (SPLICE, "bolt_stress()", f"{45e3 / AREA:.4g} MPa", "shear-planes"),
        (SPLICE, "bolt_stress()", f"{45e3 / (8 * AREA):.4g} MPa", "diameter-as-radius"),
        (SPLICE, "bearing_stress()", f"{180e3 / (20 * 12):.4g} MPa", "load-not-shared"),
        (SPLICE, "bearing_stress()", f"{45e3 / (math.pi * 10 * 12):.4g} MPa", "bearing-area"),
        (SPLICE, "net_stress()", f"{180e3 / (160 * 12):.4g} MPa", "holes-miscounted"),
        (BRACKET, "bolt_force()", "5.000 kN", "eccentricity-ignored"),
        (BRACKET, "bolt_force()", f"{5 + TURNING:.4g} kN", "added-as-numbers"),
        (BRACKET, "bolt_force()", f"{TURNING:.4g} kN", "term-dropped"),
        (SIDES, "weld_stress()", f"{60e3 / (100 * 10):.2f} MPa", "leg-for-throat"),
    ],
)
def test_a_slip_is_named(run, joint, query, answer, slip):
    result = run("check", joint, "--format", "json", answers={query: answer})
    assert result.status == 1
    assert f'"{slip}"' in result.out


def test_the_sketch_of_a_design_does_not_tell_the_answer():
    def sketch(allowed):
        joint = SPLICE | {"force": "500 kN", "tau_adm": allowed}
        joint = without(joint, "sigma_adm", "bearing_adm")
        joint["fasteners"] = SPLICE["fasteners"] | {"count": "n"}
        case = report_of({"joint": joint, "given": {"n": 2}, "design": {"minimize": "n"}}).cases[0]
        figures = Figures.of("joint")(Options())
        return case.solved.ask("n").value, figures.picture(case, Picture("sketch"))[0]

    (few, first), (many, second) = sketch("100 MPa"), sketch("50 MPa")
    assert (few, many) == (8, 16)
    assert first == second


def test_a_joint_does_not_import_the_solver_of_a_member():
    code = (
        "import sys, torsioncli; torsioncli.solve(sys.argv[1]);"
        "print([name for name in sys.modules if name.startswith('torsioncli.mechanics')])"
    )
    file = PROBLEMS / "joints" / "bracket-on-four-bolts.yaml"
    assert python("-c", code, str(file)).stdout.strip() == b"[]"
