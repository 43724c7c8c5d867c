"""The wall's stresses, against equilibrium, Hooke's law and rings of finite elements."""

import math
import random
from itertools import pairwise

import numpy as np
import pytest

from torsioncli.sections.material import Material
from torsioncli.stress.criteria import CRITERIA, equivalent_stress
from torsioncli.topics.vessel.shell import Layer, Vessel
from torsioncli.topics.vessel.wall import COMPRESSED, NEUTRAL, STRETCHED, Wall, WallPoint


def material(modulus=200e9, nu=0.3):
    return Material("m", modulus / (2 * (1 + nu)), modulus, poisson_ratio=nu)


def wall_of(layers, **more):
    inner, outer = layers[0].inner, layers[-1].outer
    return Wall(Vessel(tuple(layers), inner, outer - inner, 1.0, **more))


def random_layers(rng, count, inner):
    layers = []
    for index in range(count):
        outer = inner + rng.uniform(0.01, 0.04)
        made_of = material(rng.uniform(70e9, 210e9), rng.uniform(0.2, 0.4))
        layers.append(Layer(str(index), inner, outer, made_of, rng.uniform(0, 1e-4) * bool(index)))
        inner = outer
    return layers


def by_finite_elements(layers, inside, outside, cells=200):
    """Return each layer's radial movements, from linear rings in plane stress."""
    size = cells + 1
    count = len(layers) * size
    stiffness = np.zeros((count + len(layers),) * 2)
    loads = np.zeros(len(stiffness))
    for k, layer in enumerate(layers):
        nu = layer.material.poisson_ratio
        law = layer.material.elastic_modulus / (1 - nu**2) * np.array([[1, nu], [nu, 1]]) / 1e11
        for i, (a, b) in enumerate(pairwise(np.linspace(layer.inner, layer.outer, size)), k * size):
            r = (a + b) / 2
            strains = np.array([[-1 / (b - a), 1 / (b - a)], [0.5 / r, 0.5 / r]])
            stiffness[i : i + 2, i : i + 2] += strains.T @ law @ strains * r * (b - a)
        tie = count + k  # a Lagrange multiplier holds each fit, and the centre of a solid shaft
        if k or not layer.inner:
            stiffness[tie, k * size] = stiffness[k * size, tie] = 1
        else:
            stiffness[tie, tie] = 1
        if k:
            stiffness[tie, k * size - 1] = stiffness[k * size - 1, tie] = -1
            loads[tie] = layer.interference / 2
    loads[0] += inside * layers[0].inner / 1e11
    loads[count - 1] -= outside * layers[-1].outer / 1e11
    return np.linalg.solve(stiffness, loads)[:count].reshape(-1, size)


@pytest.mark.parametrize(("count", "inner"), [(1, 0.03), (2, 0.0), (3, 0.02), (4, 0.05)])
def test_fitted_rings_move_as_finite_elements_do(count, inner):
    layers = random_layers(random.Random(count), count, inner)
    inside = 80e6 if inner else 0.0
    wall = wall_of(layers, ends="open", pressure=inside, outer_pressure=15e6)
    for index, moves in enumerate(by_finite_elements(layers, inside, 15e6)):
        found = [wall.diameter_change(face) / 2 for face in wall.faces(index)]
        assert found == pytest.approx([moves[0], moves[-1]], rel=2e-4, abs=1e-12)


@pytest.mark.parametrize("is_sphere", [False, True])
def test_half_of_a_thick_vessel_is_in_equilibrium(is_sphere):
    a, b, inside, outside = 0.1, 0.17, 60e6, 11e6
    wall = wall_of(
        [Layer("", a, b, material())], is_sphere=is_sphere, pressure=inside, outer_pressure=outside
    )
    nodes, weights = np.polynomial.legendre.leggauss(20)
    radii, weights = a + (b - a) * (nodes + 1) / 2, weights * (b - a) / 2
    stresses = [wall.stress(WallPoint(0, r)) for r in radii]
    on_the_end = sum(2 * r * s.x * w for r, s, w in zip(radii, stresses, weights, strict=True))
    assert on_the_end == pytest.approx(inside * a**2 - outside * b**2)
    if not is_sphere:
        on_the_side = sum(s.y * w for s, w in zip(stresses, weights, strict=True))
        assert on_the_side == pytest.approx(inside * a - outside * b)
    assert [wall.stress(face).z for face in wall.faces(0)] == pytest.approx([-inside, -outside])


@pytest.mark.parametrize("shape", [{"is_sphere": True}, *({"ends": e} for e in ("closed", "held"))])
def test_a_thick_wall_tends_to_the_thin_one(shape):
    forces = {} if "is_sphere" in shape else {"torque": 900.0, "moment": -700.0}
    thick = wall_of([Layer("", 1.0, 1.0001, material())], pressure=1e4, **shape, **forces)
    thin = thick.by_other_theory()
    assert thin.stress(thin.bore) == pytest.approx(thick.stress(thick.bore), rel=1e-3, abs=2e4)
    assert thin.volume_change() == pytest.approx(thick.volume_change(), rel=1e-3)


def test_no_point_is_worse_than_the_critical_ones():
    rng = random.Random(1)
    for _ in range(60):
        a, b = 0.1, rng.uniform(0.11, 0.4)
        force, couple = 1e8 * math.pi * b**2, 1e8 * b**3
        wall = wall_of(
            [Layer("", a, b, material())],
            pressure=rng.uniform(0, 1e8),
            outer_pressure=rng.uniform(0, 1e8) * rng.randrange(2),
            axial_force=rng.uniform(-force, force),
            torque=rng.uniform(-couple, couple) * rng.randrange(2),
            moment=rng.uniform(-couple, couple) * rng.randrange(2),
        )
        sides = (STRETCHED, NEUTRAL, COMPRESSED)
        every = [WallPoint(0, r, side) for r in np.linspace(a, b, 15).tolist() for side in sides]
        for criterion in CRITERIA:
            anywhere, critical = (
                max(equivalent_stress(criterion, wall.stress(p), 0.4, 0.3) for p in points)
                for points in (every, wall.critical_points(0))
            )
            assert anywhere <= critical * (1 + 1e-9), criterion
