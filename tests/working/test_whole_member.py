"""The working for axial force, two planes, springs, gaps, rods and loads given by a formula."""

import math
import re

import pytest
from support import report_of
from working.test_substitutions import (
    MATERIALS,
    number,
    printed,
    random_loads,
    random_segments,
    solvable,
)

from torsioncli.results.options import Options
from torsioncli.working.items import Calculation, Picture
from torsioncli.working.solution import work_out

HEATED = {
    name: {**material, "alpha": f"{alpha}e-6 /°C", "density": "77 kN/m^3"}
    for (name, material), alpha in zip(MATERIALS.items(), (12, 19), strict=True)
}
FORMULAS = ("{}*(x/(2 m))^2", "{}*sin(x/(0.7 m)*1 rad)", "{}*abs(x/(1 m) - 0.3)")
ROD = {"length": "1.2 m", "material": "brass", "section": {"diameter": "9 mm"}}


def some_formulas(chance, loads):
    for load in loads:
        if "from" in load and chance.random() < 0.4:
            load.pop("value_end", None)
            load["value"] = chance.choice(FORMULAS).format(load["value"])
    return loads


def random_bar(chance):
    points = list("ABCD"[: chance.randint(2, 4)])
    segments = random_segments(chance, points)
    for segment in segments:
        if chance.random() < 0.3:
            segment["temperature_change"] = number(chance, -3, 3, "°C")
        if chance.random() < 0.2:
            segment["misfit"] = number(chance, -0.01, 0.01, "mm")
    loads = some_formulas(chance, random_loads(chance, points, "N", chance.randint(1, 3)))
    ends = ["fixed", {"type": "fixed", "gap": "0.0004 mm"}]
    inner = [
        "pin",
        {"type": "pin", "axial_stiffness": "90 kN/mm"},
        {"type": "pin", "displacement": "0.002 mm"},
    ]
    supports = {
        point: chance.choice(ends + inner if point in (points[0], points[-1]) else inner)
        for point in chance.sample(points, chance.randint(1, min(3, len(points))))
    }
    if chance.random() < 0.3:
        segments += [
            {**ROD, "name": name, "from": points[-1], "to": "Z", "misfit": misfit}
            for name, misfit in (("bolt", "-0.1 mm"), ("tube", "0.02 mm"))
        ]
    return {
        "materials": HEATED,
        "segments": segments,
        "supports": supports,
        "forces": [{**load, "along": "x"} for load in loads],
        "find": ["axial_force()", "displacement()", "displacement(A + 0.05 m)", "energy()"],
        **({"self_weight": "left"} if chance.random() < 0.25 else {}),
    }


def random_frame(chance):
    """A beam in two planes, on any kind of support."""
    points = list("ABCDEF"[: chance.randint(2, 6)])
    kinds = ["pin", "roller", "fixed", {"type": "pin", "settlement": "0.2 mm"}]
    if chance.random() < 0.5:
        kinds += [
            {"type": "roller", "stiffness": "900 kN/m"},
            {"type": "pin", "rotational_stiffness": "300 kN*m/rad"},
            {"type": "roller", "gap": "0.05 mm"},
        ]
    kinds.append({"type": "fixed", "slope": "0.0003 rad"})
    held = chance.sample(points, chance.randint(1, min(len(points), 5)))
    loads = some_formulas(chance, random_loads(chance, points, "N", chance.randint(1, 3)))
    for load in loads:
        load["along"] = chance.choice(["y", "y", "z", [5, -12, 0], [0, 3, 4]])
        if "at" in load and chance.random() < 0.2:
            load["offset"] = {"y": "30 mm", "z": "-20 mm"}
    segments = random_segments(chance, points)
    if chance.random() < 0.15:
        angle = {"shape": "angle", "width": "6 cm", "height": "9 cm", "thickness": "8 mm"}
        segments = [
            {**s, "section": angle, "material": "steel"} for s in segments if "section_end" not in s
        ]
    free = [point for point in points if point not in held]
    return {
        "materials": HEATED,
        "segments": segments,
        "supports": {point: chance.choice(kinds) for point in held},
        "rods": [{**ROD, "at": point} for point in free if chance.random() < 0.15],
        "hinges": [point for point in points[1:-1] if chance.random() < 0.1],
        "forces": loads,
        "moments": [{"at": chance.choice([*points, "0.45 m"]), "value": "420 N*m"}],
        "find": ["deflection()", "moment()", "moment_xz()", "slope_xz(0.07 m)", "energy()"],
        **({"self_weight": "down"} if chance.random() < 0.15 else {}),
    }


def random_rigid_bar(chance):
    points = list("ABCDE")
    pin, *hung = chance.sample(points, chance.randint(2, 4))
    strains = [{}, {}, {"misfit": "0.1 mm"}, {"temperature_change": "9 °C"}, {"side": "below"}]
    return {
        "materials": HEATED,
        "segments": [{"length": number(chance, 0.5, 2, "m"), "rigid": True} for _ in points[1:]],
        "supports": {pin: "pin"} if chance.random() < 0.7 else {},
        "rods": [
            {**ROD, "at": point, "name": f"rod{index}", **chance.choice(strains)}
            for index, point in enumerate(hung + hung[: chance.randint(0, 1)])
        ],
        "forces": random_loads(chance, points, "N", 2),
        "find": ["axial_force(rod0)", "deflection()"],
    }


def random_geared(chance):
    drive = chance.choice([{}, {"pressure_angle": "20 deg"}, {"tension_ratio": 3}])
    drive["along"] = chance.choice(["y", "z", [0, -3, 4]])
    kind = "belt" if "tension_ratio" in drive else "external"
    loads = some_formulas(chance, random_loads(chance, list("DEF"), "N*m", 2))
    return {
        "materials": HEATED,
        "segments": [*random_segments(chance, "ABC"), *random_segments(chance, "DEF")],
        "supports": {
            "A": "fixed",
            "D": "bearing",
            "F": chance.choice(["bearing", "fixed", {"type": "fixed", "gap": "0.1 deg"}]),
        },
        "gears": [{"between": ["B", "E"], "type": kind, "radii": ["13 cm", "5 cm"], **drive}],
        "torques": [
            {"at": "C", "value": number(chance, -900, 900, "N*m"), "radius": "8 cm", **drive},
            *loads,
        ],
    }


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("make", [random_bar, random_frame, random_rigid_bar, random_geared])
def test_every_printed_line_of_a_random_member_holds(read, make, seed):
    _, report = solvable(make, seed)
    assert read(printed(report, Options())).checked >= 3
    page = work_out(report.cases[0], Options())
    for step in page.graph.steps:
        if step.query:
            assert page.solved.ask(step.query).value == pytest.approx(step.value), step.query
        if step.query.startswith("reaction") and not page.structure.hinges:
            degree = max(map(page.solution.degree, page.structure.actions))
            assert step.formula is not None or degree > 2, step.symbol


def worked(problem):
    report = report_of(problem)
    return re.sub(r"\n {5,}", " ", printed(report, Options())), work_out(report.cases[0], Options())


WALLS = """
materials: {steel: {E: 200 GPa, G: 80 GPa}}
sections: {bar: {diameter: 20 mm}}
segments: [{length: 1 m}, {length: 3 m}]
supports: {A: fixed, C: fixed}
"""
BEAM = """
sections: {beam: {EI: 1000 kN*m^2}}
segments: [{length: 4 m}, {length: 4 m}]
"""


def test_a_shaft_between_walls_has_its_twists_written_out():
    text, page = worked(WALLS + "torques: [{at: B, value: 400 N*m}]")
    assert "Σ T·L/(G·J) = 0" in text
    assert "(T_1 + T_C)·L_AB + T_C·L_BC = 0" in text
    assert "T_C = −T_1·L_AB/(L_AB + L_BC)" in text
    assert "φ_BC(x) = φ_B + T_BC·(x − x_B)/(G·J)" in text
    assert "δ" not in text
    assert page.graph.answering("reaction(C)").value == pytest.approx(-100)


@pytest.mark.parametrize(
    ("gap", "verdict"), [(0.1, "so the gap closes"), (0.2, "the gap stays open")]
)
def test_the_free_movement_is_compared_with_the_gap(gap, verdict):
    walls = WALLS.replace("C: fixed", f"C: {{type: fixed, gap: {gap} mm}}")
    text, _ = worked(walls + "forces: [{at: B, value: 10 kN, direction: right}]")
    free = 10e3 * 1 / (200e9 * math.pi * 0.01**2)
    assert re.search(rf"= {free * 1e3:.4f} mm [<>] δ_C = {gap} mm .*{verdict}", text)


def test_a_continuous_beam_has_the_three_moment_equation():
    loads = "supports: {A: pin, B: roller, C: roller}\nforces: [{from: A, to: C, value: -3 kN/m}]"
    text, page = worked(BEAM + loads)
    assert "M_AB(B)·2·(L_AB + L_BC) = S_BA + S_BC" in text
    moment, reaction = map(page.graph.answering, ("moment(B, left)", "reaction_force(A)"))
    assert moment.value == pytest.approx(-3000 * 4**2 / 8)
    # With no moment over B, the span is simply supported.
    assert page.graph.recomputed({moment: 0})[reaction] == pytest.approx(3000 * 4 / 2)


def test_a_fitted_load_is_shown_as_typed_and_never_as_a_polynomial(read):
    loads = (
        "supports: {A: pin, C: roller}\nforces: [{from: A, to: C, value: -3 kN/m*sin(pi*x/(8 m))}]"
    )
    text, _ = worked(BEAM + loads)
    assert "-3 kN/m*sin(pi*x/(8 m))" in text
    assert not re.search("x[²³]", text)
    assert read(text).results["W_1"] == pytest.approx([-3000 * 8 * 2 / math.pi], rel=1e-3)


def test_stated_internal_forces_need_no_statics():
    text, page = worked(
        "sections: {bar: {diameter: 4 cm}}\ncarries: {torque: 2 kN*m, moment: 1 kN*m}"
    )
    assert "Equilibrium" not in text
    assert page.graph.answering("moment(AB)").value == 1000


def test_like_lines_are_marked_and_figures_have_their_places():
    _, page = worked(WALLS + "torques: [{at: B, value: 400 N*m}]")
    lines = {item.step.query: item for item in page.items if isinstance(item, Calculation)}
    first, second = lines["torque(AB)"].repetition, lines["torque(BC)"].repetition
    assert (first.series, first.turn + 1) == second
    pictures = [item[:2] for item in page.items if isinstance(item, Picture)]
    assert pictures == [
        ("sketch", ""),
        ("free body", "torsion"),
        ("diagram", "torque"),
        *(("section", stress) for stress in ("torsion", "normal", "shear", "shear_xz", "mohr")),
        ("diagram", "twist"),
    ]
