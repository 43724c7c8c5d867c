"""The working of trusses and frames: each formula gives the solver's value, in a course's order."""

import random
import re

import pytest
from support import FRAMES, report_of, report_of_file, run_torsion

from torsioncli.formulas.expression import evaluates_to, value_of
from torsioncli.results.options import Options
from torsioncli.working.items import Law, Relation
from torsioncli.working.solution import work_out

CASES = FRAMES
STEEL = {"steel": {"E": "200 GPa", "G": "80 GPa", "alpha": "12e-6 /°C"}}


def checked_page(case):
    """Work a case, and test every step and law against the solver."""
    page = work_out(case, Options())
    for step in page.graph.steps:
        if step.formula is not None and page.can_show(step.formula):
            assert evaluates_to(step.formula, step.value), step.symbol
        if step.query:
            assert page.solved.ask(step.query).value == pytest.approx(step.value), step.query
    for law in (item for item in page.items if isinstance(item, Law) and item.formula):
        for s in law.span[0], sum(law.span) / 2, law.span[1]:
            assert evaluates_to(law.formula, value_of(law.polynomial, s), s), law.polynomial.symbol
    return page


def explained(name, *options):
    run = run_torsion("explain", next(path for path in CASES if path.stem == name), *options)
    assert run.status == 0, run.err
    return re.sub(r"\n {5,}", " ", run.out)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_each_formula_gives_the_solvers_value(path):
    for case in report_of_file(path).cases:
        assert len(checked_page(case).graph.steps) > 3


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_it_is_written_in_spanish(path):
    text = explained(path.stem, "--full", "--lang", "es")
    assert "Grado de hiperestaticidad" in text
    assert not re.search(
        r"defecto|\b(the|The|of|Joint|Segment)\b", text.partition("1. ")[2].split("Caso:")[0]
    )


def _truss(rng):
    """Add each joint by two bars, or three in space, and then some bars too many."""
    size = rng.choice((2, 2, 3))
    names = "ABCDEFGH"[: size + rng.randint(1, 4)]
    points = {name: [round(rng.uniform(0, 9), 1) for _ in range(size)] for name in names}
    pairs = [
        (other, name)
        for count, name in enumerate(names[size:], size)
        for other in rng.sample(names[:count], min(count, size + (rng.random() < 0.3)))
    ]
    strains = [{}, {}, {"misfit": "1 mm"}, {"temperature_change": "30 °C"}]
    bars = [
        {
            "from": a,
            "to": b,
            "section": {"area": f"{rng.randint(2, 9)} cm^2"},
            **rng.choice(strains),
        }
        for a, b in pairs
    ]
    used = {name for pair in pairs for name in pair}
    return {
        "points": {"unit": "m", **{name: points[name] for name in names if name in used}},
        "bars": bars,
        "supports": {name: "pin" for name in names[:size] if name in used},
        "forces": [{"at": names[-1], "value": "12 kN", "along": [3, -4, size - 2]}],
        "find": [
            f"displacement_resultant({names[-1]})",
            f"elongation({''.join(pairs[0])})",
            "energy()",
        ],
    }


def _frame(rng):
    """Make a gable, perhaps with a tie, a closed ring, a hinge, or loads out of its plane."""
    height, ridge = rng.randint(3, 5), rng.randint(6, 8)
    points = {"A": [0, 0], "B": [0, height], "C": [3, ridge], "D": [7, height], "E": [8, 1]}
    pairs = [pair[:: rng.choice((1, -1))] for pair in ("AB", "BC", "CD", "DE")]
    closing, is_plane = rng.choice(("", "bars", "segments")), rng.random() < 0.75
    shape, size = (
        ({"shape": "rectangle", "width": "10 cm"}, "height") if is_plane else ({}, "diameter")
    )
    segments = [
        {"from": a, "to": b, "section": {**shape, size: f"{rng.randint(15, 30)} cm"}}
        for a, b in pairs
    ]
    tie = {"from": "B", "to": "D", "section": {"diameter": "4 cm"}}
    first, second, third, _ = pairs
    far = [
        "pin",
        "roller",
        {"type": "roller", "incline": "20 deg"},
        {"type": "roller", "stiffness": "900 kN/m"},
        {"type": "pin", "settlement": "5 mm"},
    ]
    keys = {
        "points": {"unit": "m", **points},
        "segments": segments + [tie] * (closing == "segments"),
        "supports": {"A": "fixed", "E": rng.choice(far)},
        "hinges": rng.choice(([], ["C"], [{"at": "D", "segment": third}])) if is_plane else [],
        "axial_deformation": rng.random() < 0.5,
        "forces": [
            {"at": f"{first} + 1 m", "value": "9 kN", "along": [4, -3, 0 if is_plane else 2]},
            {"from": "B", "to": "C", "value": "3 kN/m", "direction": "down", "projected": True},
            {
                "from": f"{third} + 1 m",
                "to": f"{third} + 3 m",
                "value": "2 kN/m",
                "value_end": "5 kN/m",
                "direction": rng.choice(("down", "left")),
            },
        ],
        "moments": [{"at": f"{second} + 2 m", "value": "6 kN*m"}],
        "find": [
            "displacement_x(D)",
            f"rotation_z(C, {second})",
            f"deflection({third} + 2 m)",
            f"moment({second})",
            "reaction_resultant(E)",
            "energy()",
            "von_mises()",
        ],
    }
    return keys | ({"bars": [tie]} if closing == "bars" else {})


@pytest.mark.parametrize("make", [_truss, _frame])
@pytest.mark.parametrize("seed", range(16))
def test_seeded_structures_have_true_formulas_for_what_is_asked(make, seed):
    keys = make(random.Random(seed))
    (case,) = report_of({"materials": STEEL, **keys}).cases
    page = checked_page(case)
    assert page.graph.answering(keys["find"][0]).formula is not None
    degree = next(item for item in page.items if isinstance(item, Relation))
    assert value_of(degree.sides[2]) == case.solved.model.analysis.degree


def test_a_truss_is_worked_joint_by_joint():
    text = explained("wall-truss-deflection")
    assert "g = r + b − 2·j = 4 + 4 − 2·4 = 0" in text
    assert "Joint B\n    ΣF_y = N_BC·sin(α_BC) − F_1 = 0\n" in text
    assert re.search(r"AC +2.828 m +−141.4 kN +1.414 +80000 kN +−7.071 mm", text)


def test_a_frame_has_its_laws_in_s():
    text = explained("l-frame-on-pin-and-roller")
    assert "= 80 kN·m − (3.5 kN)·s − (2.5 kN/m)·s²" in text


def test_the_force_method_needs_no_rigidity_that_cancels():
    text = explained("fixed-portal-with-no-sections")
    assert re.search(r"E·I·δ_33 = Σ ∫ m_3² ds = .* = 14 m", text)  # the length of the portal
    assert "E·δ_33 = Σ ∫ m_3²/I ds" in text


def test_letters_go_through_the_unit_load():
    assert "∫[0; h] (−P·a)·(−h + s) ds = P·h²·a/(2·EI)" in explained("gallows-in-letters")


def test_closed_forms_go_through_the_joints():
    assert "ΣM_A = R_E,x·a" in explained("cantilever-truss-by-joints", "--symbolic")


def test_a_design_gives_its_bound_by_formula():
    assert re.search(r"d_min,1 = .*\^\(1/3\) = 28.42 mm", explained("crank-tip-deflection"))


def test_a_large_truss_is_abridged():
    panels = 60
    points = {f"{row}{i}": [i, int(row == "U")] for row in "LU" for i in range(panels + 1)}
    pairs = [(f"L{i}", f"U{i}") for i in range(panels + 1)]
    pairs += [(f"{a}{i}", f"{b}{i + 1}") for i in range(panels) for a, b in ("LL", "UU", "LU")]
    keys = {
        "points": {"unit": "m", **points},
        "bars": [{"from": a, "to": b} for a, b in pairs],
        "supports": {"L0": "pin", f"L{panels}": "roller"},
        "forces": [{"at": "U30", "value": "10 kN", "direction": "down"}],
    }
    assert len(checked_page(report_of(keys).cases[0]).items) < len(pairs) / 2


def test_a_fitted_load_shows_no_round_off_and_heat_shows_in_symbols():
    problem = """
    materials: {steel: {E: 200 GPa, alpha: 12e-6 /°C}}
    sections: {bar: {diameter: 90 mm}}
    temperature_change: 20 °C
    points: {A: [0, 0], B: [0, 2 m], C: [3 m, 2 m]}
    segments: [AB, BC]
    supports: {A: fixed}
    forces: [{from: B, to: C, value: 1 kN/m*sin(pi*x/(3 m)), direction: down}]
    find: [displacement_y(BC + 1 m)]
    """
    text = run_torsion("explain", "-", stdin=problem).out
    assert "n_AB·α·ΔT·L_AB" in text
    assert not re.search(r"e-1\d|defect", text)
