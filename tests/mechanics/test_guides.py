"""Guided supports, those given by what they hold, and the queries in the global axes."""

import itertools
import math
import random

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx
from referee import number, random_section
from support import refusal, report_of, solved

from torsioncli.formulas.expression import value_of
from torsioncli.results.options import Options
from torsioncli.working.solution import work_out

# PyNite's name for each movement and its reaction, and our queries of them.
AXES = {
    "x": ("DX", "FX", "displacement_x", "reaction_x"),
    "y": ("DY", "FY", "displacement_y", "reaction_y"),
    "z": ("DZ", "FZ", "displacement_z", "reaction_z"),
    "rotation_x": ("RX", "MX", "rotation_x", "reaction_moment_x"),
    "rotation_y": ("RY", "MY", "rotation_y", "reaction_moment_y"),
    "rotation_z": ("RZ", "MZ", "rotation_z", "reaction_moment_z"),
}
YIELDING = {
    "y": ("settlement", -1, "m", "stiffness", "N/m"),
    "rotation_z": ("slope", 1, "rad", "rotational_stiffness", "N*m/rad"),
}


def is_stable(xs, hinges, holds, across, turning):
    """Tell, by the rank of the restraints on its rigid movements, whether a plane is held."""
    rows = []
    for i, held in enumerate(holds):
        if across in held:
            rows.append([1, xs[i], *(max(xs[i] - xs[h], 0) for h in hinges)])
        if turning in held:
            rows.append([0, 1, *(float(i > h) for h in hinges)])
    return bool(rows) and np.linalg.matrix_rank(np.array(rows)) == 2 + len(hinges)


def random_beam(seed):
    """Return a beam on supports that hold anything, its model, and whether it stands."""
    rng, model, is_round = random.Random(seed), FEModel3D(), seed % 4 > 0
    lengths = [rng.uniform(0.4, 2) for _ in range(rng.randint(1, 4))]
    xs = list(itertools.accumulate(lengths, initial=0))
    points = "ABCDE"[: len(xs)]
    hinges = [i for i in range(1, len(lengths)) if rng.random() < 0.25]
    holds = [
        [way for way in AXES if rng.random() < 0.55 and not (i in hinges and len(way) > 1)]
        for i in range(len(xs))
    ]
    holds[0] = list(dict.fromkeys([*holds[0], "x", "rotation_x"]))
    problem = {"materials": {"steel": {"E": "200 GPa", "G": "80 GPa"}}, "supports": {}}
    problem |= {"segments": [], "forces": [], "moments": [], "torques": []}
    problem["hinges"] = [points[i] for i in hinges]
    model.add_material("steel", 200e9, 80e9, 0.25, 0)
    for i, point in enumerate(points):
        model.add_node(point, xs[i], 0, 0)
        entry, rigid = {"holds": list(holds[i])}, set(holds[i])
        for way, (movement, sense, unit, spring, spring_unit) in YIELDING.items():
            chance = rng.random() if way in rigid else 1
            if chance < 0.2:
                stiffness = rng.uniform(1e5, 1e6)
                entry[spring] = number(stiffness, spring_unit)
                entry["holds"].remove(way)
                rigid.remove(way)
                model.def_support_spring(point, AXES[way][0], stiffness)
            elif chance < 0.4:
                value = rng.uniform(-1e-3, 1e-3)
                entry[movement] = number(sense * value, unit)
                model.def_node_disp(point, AXES[way][0], value)
        model.def_support(point, *(way in rigid for way in AXES))
        if holds[i]:
            problem["supports"][point] = entry
        for axis in "xyz":
            value = rng.uniform(-900, 900)
            problem["forces"].append({"at": point, "value": number(value, "N"), "along": axis})
            model.add_node_load(point, f"F{axis.upper()}", value)
        for key, way in (("moments", "MZ"), ("torques", "MX"))[: 1 + is_round]:
            if i not in hinges:
                value = rng.uniform(-900, 900)
                problem[key].append({"at": point, "value": number(value, "N*m")})
                model.add_node_load(point, way, value)
    for i, (start, end) in enumerate(itertools.pairwise(points)):
        keys, properties, turn = random_section(rng, is_round)
        problem["segments"].append({"length": number(lengths[i], "m"), "section": keys})
        model.add_section(start, *properties)
        model.add_member(start, start, end, "steel", start, rotation=turn)
        if i + 1 in hinges:
            model.def_releases(start, Ryj=True, Rzj=True)
        load = rng.uniform(-900, 900)
        problem["forces"].append({"from": start, "to": end, "value": number(load, "N/m")})
        model.add_member_dist_load(start, "FY", load, load)
    planes = (("y", "rotation_z"), ("z", "rotation_y"))
    return problem, model, all(is_stable(xs, hinges, holds, *plane) for plane in planes)


@pytest.mark.parametrize("seed", range(60))
def test_random_beam_agrees_with_pynite_and_its_working(seed):
    problem, model, stands = random_beam(seed)
    if not stands:
        assert "mechanism" in refusal(problem)
        return
    model.analyze_linear(check_stability=False, sparse=False)
    ask, points, find = solved(problem), list(model.nodes), []
    for moves, pushes, movement, reaction in AXES.values():
        # PyNite releases the member before a hinge, so a node turns with the one after it.
        places = [*(f"{p}, {p}{q}" for p, q in itertools.pairwise(points)), points[-1]]
        movements = {
            f"{movement}({place})": getattr(model.nodes[place[0]], moves)["Combo 1"]
            for place in places
        }
        reactions = {
            f"{reaction}({point})": getattr(model.nodes[point], f"Rxn{pushes}")["Combo 1"]
            for point in problem["supports"]
        }
        for expected, least in ((movements, 1e-12), (reactions, 1e-6)):
            slack = max(least, 1e-8 * max(map(abs, expected.values())))
            assert {query: ask(query) for query in expected} == approx(expected, abs=slack)
            find += expected
    find += ["displacement_resultant()", "reaction_resultant(A)"]
    find += [f"hinge_force({point})" for point in problem["hinges"]]
    graph = work_out(report_of(problem | {"find": find}).cases[0], Options()).graph
    for index, step in enumerate(graph.steps):
        assert set(graph.inputs(step)) <= set(graph.steps[:index])
        if step.formula is not None:
            slack = 1e-8 * value_of(step.formula, gross=True)
            assert value_of(step.formula) == approx(step.value, abs=slack), step.symbol


def beam(supports, spans=1, **keys):
    """Return spans of 2 m with EI = 1000 kN·m², under 6 kN down at B."""
    segments = [{"length": "2 m", "section": {"EI": "1000 kN*m^2"}}] * spans
    forces = [{"at": "B", "value": "6 kN", "direction": "down"}]
    return {"segments": segments, "supports": supports, "forces": forces} | keys


def test_a_determinate_or_uniform_beam_needs_no_section():
    bare = {"segments": [{"length": "2 m"}]}
    assert solved(beam({"A": "pin", "B": "guided"}) | bare)("moment(B)") == approx(12e3)
    assert solved(beam({"A": "fixed", "B": "guided"}) | bare)("moment(B)") == approx(6e3)


def test_a_rigid_bar_on_a_guide_and_a_spring_sinks_level():
    supports = {"A": {"holds": [], "stiffness": "3 kN/mm"}, "B": "guided"}
    ask = solved(beam(supports, segments=[{"length": "2 m", "rigid": True}]))
    assert [ask("deflection(A)"), ask("deflection(B)")] == approx([-2e-3, -2e-3])
    assert ask("reaction_moment(B)") == approx(12e3)


def test_a_rod_at_a_guide_is_its_only_hold_along_y():
    """The rod's EA/l equals the beam's 12EI/L³, so each takes half."""
    rods = [{"at": "B", "length": "1 m", "section": {"EA": "1500 kN"}}]
    (case,) = report_of(beam({"A": "fixed", "B": "guided"}, rods=rods)).cases
    assert case.solved.ask("axial_force(rod_B)").value == approx(3e3)
    solution = case.solved.model.solution
    assert solution.degree(*solution.beams) == 2


def test_a_gap_closes_beside_a_guide():
    """The stop at C takes what is left once C has sunk 4 mm."""
    supports = {"A": "guided", "B": "roller", "C": {"type": "roller", "gap": "4 mm"}}
    forces = [{"at": "C", "value": "6 kN", "direction": "down"}]
    stiffness = 1e6 / (2**3 / 3 + 2**3)  # of the overhang, and of AB under its constant moment
    ask = solved(beam(supports, spans=2, forces=forces))
    assert ask("reaction_y(C)") == approx(6e3 - stiffness * 4e-3)


@pytest.mark.parametrize(
    ("supports", "K"),
    [
        ({"A": "fixed", "B": "guided"}, 1),
        ({"A": "pin", "B": "guided"}, 2),
        ({"A": "fixed", "B": {"holds": ["y", "rotation_z"]}}, 0.5),
        ({"A": "pin", "B": {"holds": ["rotation_z"]}, "C": "roller"}, 2),
    ],
)
def test_buckling_follows_what_is_held(supports, K):
    ask = solved(beam(supports, spans=len(supports) - 1, forces=[], buckling=True))
    assert ask("critical_load(AB)") == approx(math.pi**2 * 1e6 / (K * 2) ** 2)


@pytest.mark.parametrize(
    ("supports", "hinges", "words"),
    [
        ({"A": "guided", "C": "guided"}, [], "mechanism"),
        ({"A": "fixed", "C": {"type": "pin", "holds": ["y"]}}, [], "'holds'"),
        ({"A": "fixed", "C": {"stiffness": "1 kN/m"}}, [], "needs its 'type'"),
        ({"A": "fixed", "C": {"holds": []}}, [], "holds nothing"),
        ({"A": "fixed", "C": {"type": "guided", "gap": "1 mm"}}, [], "A gap that is a length"),
        ({"A": "fixed", "B": "guided", "C": "pin"}, ["B"], "both fixed and a hinge"),
        ({"A": "fixed", "B": {"holds": ["rotation_y"]}, "C": "pin"}, ["B"], "and a hinge"),
    ],
)
def test_what_cannot_be_solved_is_refused(supports, hinges, words):
    assert words in refusal(beam(supports, spans=2, hinges=hinges))


def test_a_hinge_passes_the_larger_of_its_two_forces():
    """BC takes 3 kN from each end, and AB takes that with the 6 kN at the hinge."""
    problem = beam({"A": "fixed", "C": "roller"}, spans=2, hinges=["B"])
    problem["forces"].append({"from": "B", "to": "C", "value": "-3 kN/m"})
    ask = solved(problem)
    assert [ask("hinge_force(B)"), ask("hinge_force(B, BC)")] == approx([9e3, 3e3])
    assert "no hinge at A" in refusal(problem | {"find": ["hinge_force(A)"]})


@pytest.mark.parametrize(("along", "is_warned"), [([3, -4, 0], True), ([0, -4, 3], False)])
def test_a_resultant_that_leaves_out_x_is_warned_of(torsion, write, along, is_warned):
    text = (
        "segments: [{length: 1 m}]\nsupports: {A: fixed}\n"
        f"forces: [{{at: B, value: 5 kN, along: {along}}}]\n"
    )
    run = torsion("solve", write(text), "--find", "reaction_force(A, resultant)")
    assert ("reaction_resultant(A)" in run.err) == is_warned
