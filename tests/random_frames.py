"""Seeded random trusses and frames, as a problem and as the same model in PyNiteFEA."""

import itertools
import math
import random

from Pynite import FEModel3D

E, G = 200e9, 80e9
COMBO = "Combo 1"
HELD = {"fixed": "111111", "pin": "111000", "roller": "011000"}


def random_structure(seed, *, in_space, is_truss, count=7, decades=2):
    """Return a problem and its solved model. The rigidities spread over `decades` of ten."""
    rng, model = random.Random(f"{seed}{in_space}{is_truss}"), FEModel3D()
    model.add_material("steel", E, G, 0.25, 0)
    points = _points(rng, count, in_space)
    problem = {
        "materials": {"steel": {"E": f"{E} Pa", "G": f"{G} Pa"}},
        "points": {"unit": "m", **{name: list(at[: 2 + in_space]) for name, at in points.items()}},
        **{key: [] for key in ("segments", "bars", "hinges", "forces", "moments")},
    }
    for name, at in points.items():
        model.add_node(name, *at)
    names, turning = list(points), set()
    for start, end, is_bar in _members(rng, names, 2 + in_space, is_truss):
        area, inertia, other, torsion = (
            typical * 10 ** rng.uniform(-decades / 2, decades / 2)
            for typical in (5e-3, 8e-5, 3e-5, 5e-5)
        )
        name = start + end
        model.add_section(name, area, other, inertia, torsion)
        model.add_member(name, start, end, "steel", name)
        section = {"area": f"{area} m^2", "I": f"{inertia} m^4"}
        section |= {"I_xz": f"{other} m^4", "J": f"{torsion} m^4"}
        entry = {"from": start, "to": end, "section": section}
        problem["bars" if is_bar else "segments"].append(entry)
        if is_bar:
            model.def_releases(name, Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
            continue
        if {start, end} <= turning and rng.random() < 0.5:
            problem["hinges"].append({"at": end, "segment": name})
            model.def_releases(name, Ryj=True, Rzj=True)
        turning |= {start, end}
        _load_segment(rng, problem, model, name, math.dist(points[start], points[end]), in_space)
    _support(rng, problem, model, names, turning, in_space)
    for name, axis in itertools.product(names, "xyz"[: 2 + in_space]):
        value = rng.uniform(-2e4, 2e4)
        problem["forces"].append({"at": name, "value": f"{value} N", "along": axis})
        model.add_node_load(name, f"F{axis.upper()}", value)
    for name, axis in itertools.product(sorted(turning), "xyz" if in_space else "z"):
        value = rng.uniform(-1e4, 1e4)
        problem["moments"].append({"at": name, "value": f"{value} N*m", "about": axis})
        model.add_node_load(name, f"M{axis.upper()}", value)
    model.analyze_linear(check_stability=False, sparse=False)
    return {key: value for key, value in problem.items() if value}, model


def _points(rng, count, in_space):
    points = {}
    while len(points) < count:
        at = tuple(round(rng.uniform(0, 10), 3) * (axis < 2 + in_space) for axis in range(3))
        if all(math.dist(at, other) > 0.8 for other in points.values()):
            points[f"P{len(points)}_"] = at
    return points


def _members(rng, names, dimensions, is_truss):
    """Yield a stable structure, and then a few redundant members."""
    pairs = {}
    for index, name in enumerate(names[1:], 1):
        for other in rng.sample(names[:index], min(index, dimensions if is_truss else 1)):
            pairs[other, name] = is_truss
    for _ in names:
        pair = tuple(sorted(rng.sample(names, 2), key=names.index))
        pairs.setdefault(pair, is_truss or rng.random() < 0.3)
    for pair, is_bar in pairs.items():
        yield *(pair if rng.random() < 0.5 else pair[::-1]), is_bar


def _load_segment(rng, problem, model, name, length, in_space):
    axis = rng.choice("xyz"[: 2 + in_space])
    near, far = sorted(rng.uniform(0.05, 0.95) * length for _ in range(2))
    first, last, force = (rng.uniform(-5e3, 5e3) for _ in range(3))
    run = {"from": f"{name} + {near} m", "to": f"{name} + {far} m", "along": axis}
    problem["forces"].append(run | {"value": f"{first} N/m", "value_end": f"{last} N/m"})
    model.add_member_dist_load(name, f"F{axis.upper()}", first, last, near, far)
    axis, at = rng.choice("xyz"[: 2 + in_space]), rng.uniform(0.1, 0.9) * length
    problem["forces"].append({"at": f"{name} + {at} m", "value": f"{force} N", "along": axis})
    model.add_member_pt_load(name, f"F{axis.upper()}", force, at)


def _support(rng, problem, model, names, turning, in_space):
    kinds = {names[0]: "fixed" if turning else "pin", names[1]: "pin", names[2]: "pin"}
    kinds[names[3]] = "roller"
    problem["supports"] = dict(kinds)
    sinking, stiffness = rng.uniform(0, 2e-3), 10 ** rng.uniform(5, 9)
    problem["supports"][names[1]] = {"type": "pin", "settlement": f"{sinking} m"}
    problem["supports"][names[3]] = {"type": "roller", "axial_stiffness": f"{stiffness} N/m"}
    for name in names:
        held = [flag == "1" for flag in HELD.get(kinds.get(name), "000000")]
        if not in_space:
            held[2:5] = [True] * 3
        if name not in turning:
            held[3:] = [True] * 3
        model.def_support(name, *held)
    model.def_node_disp(names[1], "DY", -sinking)
    model.def_support_spring(names[3], "DX", stiffness)
