"""Seeded random shafts and beams, and the same structures solved by PyNiteFEA."""

import itertools
import math
import random

from Pynite import FEModel3D


def number(value, unit):
    return f"{value:.17e} {unit}"


def random_line(rng, modulus):
    """Segments P0–P1, P1–P2… as (length, diameter, bore, modulus)."""
    segments = []
    for _ in range(rng.randint(1, 7)):
        diameter = rng.uniform(0.04, 0.09)
        bore = rng.choice([0, rng.uniform(0.2, 0.8)]) * diameter
        segments.append((rng.uniform(0.4, 2), diameter, bore, rng.uniform(0.4, 1) * modulus))
    return segments


def line_problem(segments, key):
    return {
        "materials": {f"m{i}": {key: number(s[3], "Pa")} for i, s in enumerate(segments)},
        "segments": [
            {
                "from": f"P{i}",
                "to": f"P{i + 1}",
                "length": number(length, "m"),
                "material": f"m{i}",
                "section": {"diameter": number(diameter, "m"), "inner_diameter": number(bore, "m")},
            }
            for i, (length, diameter, bore, _) in enumerate(segments)
        ],
    }


def line_model(segments):
    model = FEModel3D()
    for i, x in enumerate(itertools.accumulate((s[0] for s in segments), initial=0)):
        model.add_node(f"P{i}", x, 0, 0)
    for i, (_, diameter, bore, modulus) in enumerate(segments):
        polar = math.pi * (diameter**4 - bore**4) / 32
        model.add_material(f"m{i}", modulus, modulus, 0.3, 0)
        model.add_section(f"s{i}", 1, polar / 2, polar / 2, polar)
        model.add_member(f"M{i}", f"P{i}", f"P{i + 1}", f"m{i}", f"s{i}")
    return model


def random_shaft(seed):
    """A problem, its PyNite model after analysis, and the number of points."""
    rng = random.Random(seed)
    segments = random_line(rng, 80e9)
    problem, model, count = line_problem(segments, "G"), line_model(segments), len(segments) + 1
    held = rng.sample(range(count), rng.randint(1, min(count - 1, 3)))
    problem["supports"], problem["torques"] = {}, []
    for i in range(count):
        point, is_spring = f"P{i}", i in held and rng.random() < 0.3
        model.def_support(point, True, True, True, i in held and not is_spring, True, True)
        if is_spring:
            stiffness = rng.uniform(1e4, 1e6)
            model.def_support_spring(point, "RX", stiffness)
            spring = {"type": "bearing", "torsional_stiffness": number(stiffness, "N*m/rad")}
            problem["supports"][point] = spring
        elif i in held:
            problem["supports"][point] = "fixed"
        torque = rng.uniform(-900, 900)
        model.add_node_load(point, "MX", torque)
        problem["torques"].append({"at": point, "value": number(torque, "N*m")})
    for i, (length, *_) in enumerate(segments):
        offset, torque = rng.uniform(0.1, 0.9) * length, rng.uniform(-900, 900)
        model.add_member_pt_load(f"M{i}", "Mx", torque, offset)
        place = f"P{i} + {number(offset, 'm')}"
        problem["torques"].append({"at": place, "value": number(torque, "N*m")})
    model.analyze_linear(check_stability=False, sparse=False)
    return problem, model, count


def random_beam(seed):
    """A stable beam with overhangs, fixed supports and hinges, under every kind of load."""
    rng = random.Random(seed)
    segments = random_line(rng, 200e9)
    problem, model, count = line_problem(segments, "E"), line_model(segments), len(segments) + 1
    supports = {
        i: rng.choice(["pin", "roller", "fixed"]) for i in range(count) if rng.random() < 0.5
    }
    if len(supports) < 2:
        supports = {rng.randrange(count): "fixed"}
    # One hinge is safe between a fixed support and any other.
    fixed = [i for i, kind in supports.items() if kind == "fixed"]
    free = [
        i for i in range(count) if min(supports) < i < max(supports) and fixed and i not in fixed
    ]
    hinge = rng.choice(free) if free and rng.random() < 0.7 else None
    problem |= {
        "supports": {f"P{i}": kind for i, kind in supports.items()},
        "forces": [],
        "moments": [],
    }
    if hinge is not None:
        problem["hinges"] = [f"P{hinge}"]
        model.def_releases(f"M{hinge - 1}", Rzj=True)
    for i in range(count):
        point, force, couple = f"P{i}", rng.uniform(-900, 900), rng.uniform(-900, 900)
        model.def_support(point, True, i in supports, True, True, True, i in fixed)
        model.add_node_load(point, "FY", force)
        problem["forces"].append({"at": point, "value": number(force, "N")})
        if i != hinge:
            model.add_node_load(point, "MZ", couple)
            problem["moments"].append({"at": point, "value": number(couple, "N*m")})
    for i, (length, *_) in enumerate(segments):
        a, b, c, d = (rng.uniform(0.05, 0.95) * length for _ in range(4))
        (a, b), (w1, w2, force, couple) = sorted((a, b)), (rng.uniform(-900, 900) for _ in range(4))
        model.add_member_dist_load(f"M{i}", "FY", w1, w2, a, b)
        model.add_member_pt_load(f"M{i}", "FY", force, c)
        model.add_member_pt_load(f"M{i}", "MZ", couple, d)
        a, b, c, d = (f"P{i} + {number(offset, 'm')}" for offset in (a, b, c, d))
        spread = {"from": a, "to": b, "value": number(w1, "N/m"), "value_end": number(w2, "N/m")}
        problem["forces"] += [spread, {"at": c, "value": number(force, "N")}]
        problem["moments"].append({"at": d, "value": number(couple, "N*m")})
    model.analyze_linear(check_stability=False, sparse=False)
    return problem, model, count
