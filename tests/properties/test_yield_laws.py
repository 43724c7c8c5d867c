"""Random shafts past yield, against the laws of plasticity and a model made of fibres."""

import random
import re

import numpy as np
import pytest
import yaml
from pytest import approx
from support import refusal, report_of, solved

MATERIALS = {"a": (80e9, 150e6), "b": (30e9, 90e6)}
CUTS, FIBRES = 80, 200  # of each segment, and of each layer
SEEDS = range(12)
# The cylinders are shortest at the ends of a segment, where it may be fully plastic.
EDGES = (
    1
    + np.sin(np.pi / 2 * np.sin(np.linspace(-1, 1, CUTS + 1) * np.pi / 2) * 0.97)
    / np.sin(np.pi / 2 * 0.97)
) / 2
CUTS_ERROR = 2e-3  # of the largest twist, from cutting the segments into cylinders


class Shaft:
    """Three segments from A to D, with a second shaft geared to C for every fourth seed."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.segments = [self._segment(rng, ends) for ends in ("AB", "BC", "CD")]
        self.fixed = ["A"] if seed % 4 == 1 else ["A", "D"]
        self.spring = 2e4 if seed % 8 == 2 else None  # at D
        self.imposed = rng.uniform(-0.1, 0.1) if seed % 4 == 3 else 0.0  # at D
        self.is_geared = seed % 4 == 0
        if self.is_geared:
            self.segments.append(self._segment(rng, "EF"))
            self.fixed.append("F")
        self.torques = {point: rng.uniform(-1000, 3000) for point in "BC"}

    @staticmethod
    def _segment(rng, ends):
        radius, bore = rng.uniform(0.02, 0.03), rng.choice([0, 0, 0.4, 0.6])
        layers = rng.choice([[(bore, 1, "a")], [(bore, 0.8, "b"), (0.8, 1, "a")]])
        far = radius * rng.choice([1, 1, 1.2, 0.85])
        return ends, rng.uniform(0.5, 1.5), (radius, far), layers, rng.choice([0, 0, 1500, -800])

    def problem(self, factor, *, yields=True):
        def section(radius, layers):
            rings = [
                {"inner_radius": f"{a * radius!r} m", "radius": f"{b * radius!r} m", "material": m}
                for a, b, m in layers
            ]
            return {"layers": rings}

        segments, torques = (
            [],
            [{"at": p, "value": f"{t * factor!r} N*m"} for p, t in self.torques.items()],
        )
        for (start, end), length, (near, far), layers, load in self.segments:
            span = {"from": start, "to": end}
            segments.append(span | {"length": f"{length!r} m", "section": section(near, layers)})
            if far != near:
                segments[-1]["section_end"] = section(far, layers)
            if load:
                torques.append(span | {"value": f"{load * factor!r} N*m/m"})
        supports = dict.fromkeys(self.fixed, "fixed")
        if self.spring:
            supports["D"] = {"type": "bearing", "torsional_stiffness": f"{self.spring} N*m/rad"}
        if self.imposed:
            supports["D"] = {"type": "fixed", "twist": f"{self.imposed!r} rad"}
        materials = {
            name: {"G": f"{g} Pa"} | ({"tau_yield": f"{tau} Pa"} if yields else {})
            for name, (g, tau) in MATERIALS.items()
        }
        gears = {"gears": [{"between": ["C", "E"], "teeth": [30, 20]}]} if self.is_geared else {}
        return {
            "materials": materials,
            "segments": segments,
            "supports": supports,
            "torques": torques,
        } | gears

    def collapse(self):
        """From the refusal of a load far too large."""
        return 1000 * float(re.search(r"at ([0-9.e-]+) times", refusal(self.problem(1000)))[1])

    def by_fibres(self, factor):
        """The twist of each point, at the least potential energy of short cylinders of fibres."""
        node = {point: i for i, point in enumerate("ABCDEF")}
        count, bars = len(node), []
        loads = np.zeros(count + CUTS * len(self.segments))
        for point, torque in self.torques.items():
            loads[node[point]] += torque * factor
        for (start, end), length, (near, far), layers, load in self.segments:
            chain = np.array([node[start], *range(count, count + CUTS - 1), node[end]])
            count += CUTS - 1
            sizes = near + (far - near) * (EDGES[:-1] + EDGES[1:]) / 2
            steps = length * np.diff(EDGES)
            for a, b, name in layers:
                radii = np.outer(sizes, a + (b - a) * (np.arange(FIBRES) + 0.5) / FIBRES)
                areas = 2 * np.pi * radii * (sizes * (b - a) / FIBRES)[:, None]
                bars.append((chain[:-1], chain[1:], steps, radii, areas, *MATERIALS[name]))
            for ends in (chain[:-1], chain[1:]):
                loads[ends] += load * factor * steps / 2
        loads, twists, free = loads[:count], np.zeros(count), np.eye(count)
        twists[node["D"]] = self.imposed
        free[node["E"], node["C"]] = -30 / 20
        held = [node[p] for p in (*self.fixed, "E", "F") if not (p == "D" and self.spring)]
        free = np.delete(free, held, axis=1)

        def unbalanced(twists, hardening):
            forces, matrix = -loads, np.zeros((count, count))
            for tail, head, step, radii, areas, modulus, limit in bars:
                elastic = modulus * radii * ((twists[head] - twists[tail]) / step)[:, None]
                stress = hardening * elastic + (1 - hardening) * np.clip(elastic, -limit, limit)
                torque = (stress * radii * areas).sum(axis=1)
                active = np.where(abs(elastic) < limit, 1, hardening)
                stiffness = (active * modulus * radii**2 * areas).sum(axis=1) / step
                forces[head] += torque
                forces[tail] -= torque
                for i, j, sign in (
                    (head, head, 1),
                    (tail, tail, 1),
                    (head, tail, -1),
                    (tail, head, -1),
                ):
                    matrix[i, j] += sign * stiffness
            forces[node["D"]] += (self.spring or 0) * twists[node["D"]]
            matrix[node["D"], node["D"]] += self.spring or 0
            return forces, matrix

        for hardening in 0.1 ** np.arange(10):  # from elastic to as good as perfectly plastic
            for _ in range(100):
                forces, matrix = unbalanced(twists, hardening)
                if abs(free.T @ forces).max() < 1e-4:
                    break
                step = -free @ np.linalg.solve(free.T @ matrix @ free, free.T @ forces)
                while unbalanced(twists + step, hardening)[0] @ step > -0.1 * forces @ step:
                    step /= 2
                twists += step
            else:
                raise AssertionError("the fibres did not settle")
        return {point: twists[node[point]] for point in "BCD"}


def loaded(seed, share=0.96):
    """Near collapse, or where a spring could put it off, near that of the shaft with fixed ends."""
    shaft = Shaft(seed)
    spring, shaft.spring = shaft.spring, None
    factor = share * shaft.collapse()
    shaft.spring = spring
    return shaft, factor


@pytest.mark.parametrize("seed", SEEDS)
def test_the_twists_are_those_of_a_model_of_fibres(seed):
    shaft, factor = loaded(seed)
    (case,) = report_of(shaft.problem(factor)).cases
    assert case.solved.model.solution.elastic is not None
    expected = shaft.by_fibres(factor)
    found = {point: case.solved.ask(f"twist({point})").value for point in expected}
    assert found == approx(expected, abs=CUTS_ERROR * max(map(abs, expected.values())))


@pytest.mark.parametrize("seed", SEEDS)
def test_below_yield_nothing_changes(torsion, write, seed):
    shaft, factor = loaded(seed, 0.1)
    shaft.imposed /= 100
    cases = []
    for yields in (True, False):
        path = write(yaml.safe_dump(shaft.problem(factor, yields=yields)))
        cases.append(
            torsion("solve", path, "--format", "json").records[0]["cases"][0] | {"notes": []}
        )
    assert cases[0] == cases[1]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_torque_never_passes_the_plastic_torque(seed):
    shaft, factor = loaded(seed, 0.9999)
    ask, shares = solved(shaft.problem(factor)), []
    for (start, _), length, *_ in shaft.segments:
        for fraction in np.linspace(1e-6, 1 - 1e-6, 41):
            place = f"{start} + {float(fraction * length)!r} m"
            shares.append(abs(ask(f"torque({place})")) / ask(f"plastic_torque({place})"))
    assert 0.999 < max(shares) <= 1 + 1e-9
    assert ask("collapse_factor()") == approx(1 / 0.9999, rel=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_residual_stresses_are_in_equilibrium(seed):
    shaft, factor = loaded(seed)
    ask, (nodes, weights) = solved(shaft.problem(factor)), np.polynomial.legendre.leggauss(2)
    left = []
    for (start, _), length, (near, far), layers, _ in shaft.segments:
        place, size, torque = f"{start} + {length / 4!r} m", near + (far - near) / 4, 0.0
        for a, b, name in layers:
            core = ask(f"core_radius({place}, {name})")
            for low, high in ((a * size, core), (core, b * size)):
                for radius, weight in zip(
                    low + (high - low) * (nodes + 1) / 2, weights, strict=True
                ):
                    stress = ask(f"residual_tau({place}, {float(radius)!r} m, {name})")
                    torque += np.pi * stress * radius**2 * weight * (high - low)
        left.append(torque)
        assert torque == approx(ask(f"residual_torque({place})"), abs=1e-6)
    geared = 30 / 20 * left[3] if shaft.is_geared else 0.0
    assert (left[0], left[1]) == approx((left[1], left[2] - geared), abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS[1:3])
def test_the_working_and_the_figures_hold(torsion, write, tmp_path, seed):
    shaft, factor = loaded(seed)
    path = write(yaml.safe_dump(shaft.problem(factor)))
    for command in (("solve",), ("explain",), ("plot", "-o", tmp_path / "figure.svg")):
        run = torsion(command[0], path, *command[1:])
        assert run.status == 0 and "defect" not in run.out + run.err, command
