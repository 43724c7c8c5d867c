import math

import numpy as np
import pytest

from torsioncli.numerics.absent import MissingDatum, maybe, stand_in
from torsioncli.stress.criteria import CRITERIA, equivalent_stress
from torsioncli.stress.hooke import BlindGauges, Elasticity, Gauge, Incompressible
from torsioncli.stress.tensor import COMPONENTS, Tensor

STEEL = Elasticity(200e9, 200e9 / 2.6, 0.3)


def near(expected):
    return pytest.approx(expected, rel=1e-9, abs=1e-9 * (np.abs(expected).max() or 1))


def of_matrix(m):
    return Tensor(*map(float, (m[0, 0], m[1, 1], m[2, 2], m[0, 1], m[0, 2], m[1, 2])))


def random_tensor(rng):
    """Some components are zero, so that every special form is met."""
    return Tensor(*(rng.uniform(-100, 100, 6) * (rng.random(6) < 0.6)).tolist())


@pytest.mark.parametrize("seed", range(60))
def test_a_random_turn_changes_no_invariant(seed):
    rng = np.random.default_rng(seed)
    tensor, turn = random_tensor(rng), np.linalg.qr(rng.normal(size=(3, 3)))[0]
    matrix = np.array(tensor.rows)
    turned = of_matrix(turn @ matrix @ turn.T)
    a, b, c = np.linalg.eigvalsh(matrix)[::-1]
    for each in (tensor, turned, tensor.turned(rng.uniform(-4, 4))):
        assert each.principal == near((a, b, c))
        assert each.invariants == near((a + b + c, a * b + b * c + c * a, a * b * c))
        assert each.octahedral_shear == near(math.hypot(a - b, b - c, c - a) / 3)
        for value, vector in zip(each.principal, each.directions, strict=True):
            assert np.array(each.rows) @ vector == pytest.approx(value * np.array(vector), abs=1e-8)
        for criterion in CRITERIA:
            expected = equivalent_stress(criterion, Tensor(a, b, c), 0.4, 0.3)
            assert equivalent_stress(criterion, each, 0.4, 0.3) == near(expected)
    normal = tuple(3 * turn[0])
    assert tensor.normal_on(normal) == near(turned.x)
    assert tensor.shear_on(normal) == near(math.hypot(turned.xy, turned.xz))
    assert tensor.traction(normal) == near(matrix @ turn[0])


@pytest.mark.parametrize("seed", range(20))
def test_turning_about_z_is_the_rotation_matrix(seed):
    rng = np.random.default_rng(seed)
    tensor, angle = random_tensor(rng), rng.choice([rng.uniform(-4, 4), math.pi / 2, math.pi])
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
    assert tensor.turned(angle) == near(of_matrix(turn @ np.array(tensor.rows) @ turn.T))
    principal = tensor.turned(tensor.principal_angle)
    assert (principal.x, principal.y, principal.xy) == near((*tensor.in_plane, 0))
    assert -math.pi / 2 < tensor.principal_angle <= math.pi / 2


@pytest.mark.parametrize(
    ("criterion", "expected"),
    [
        ("von_mises", math.sqrt(80**2 + 3 * 30**2)),
        ("tresca", 100),
        ("rankine", 90 / 3),
        ("saint_venant", 10 + 0.25 * 90),
        ("mohr_coulomb", 10 + 90 / 3),
    ],
)
def test_each_criterion_where_the_principal_stresses_are_10_and_minus_90(criterion, expected):
    assert equivalent_stress(criterion, Tensor(-80, xy=30), 1 / 3, 0.25) == near(expected)


@pytest.mark.parametrize("seed", range(40))
def test_any_mix_of_stresses_and_strains_gives_the_same_state(seed):
    rng = np.random.default_rng(seed)
    law, stress = STEEL._replace(thermal_strain=3e-4), random_tensor(rng).times(1e6)
    matrix = np.array(stress.rows)
    strain = of_matrix((1.3 * matrix - 0.3 * matrix.trace() * np.eye(3)) / 200e9 + 3e-4 * np.eye(3))
    by_strain = [name for name in COMPONENTS if rng.random() < 0.6]
    stresses = {name: stress.component(name) for name in COMPONENTS if name not in by_strain}
    strains = {name: strain.component(name) for name in by_strain}
    found = law.state(stresses, strains)
    assert found[0] == near(stress)
    assert found[1] == near(strain)
    sought = [name for name in by_strain if name in ("x", "y", "xy")] or None
    if sought:
        gauges = [Gauge(angle, strain.turned(angle).x) for angle in (0.3, 1.1, 2.4)[: len(sought)]]
        rest = {name: value for name, value in strains.items() if name not in sought}
        measured = law.from_gauges(gauges, sought, stresses, rest)
        assert list(measured.values()) == near([strains[name] for name in sought])


def test_what_the_data_cannot_give_is_an_error():
    with pytest.raises(Incompressible):
        Elasticity(3e6, 1e6, 0.5).state({}, {"x": 1e-3, "y": 0, "z": 0})
    parallel = [Gauge(0.2, 1e-4), Gauge(1, 2e-4), Gauge(0.2 + math.pi, 1e-4)]
    with pytest.raises(BlindGauges):
        STEEL.from_gauges(parallel, ("x", "y", "xy"), {}, {})


def test_a_rank_that_absent_data_decides_is_not_known():
    unknown = stand_in(MissingDatum("nu", "material", "steel"), 0.2, 0)
    tensor = Tensor(5, -5, unknown, 1)
    assert maybe(tensor.radius) == near(math.sqrt(26))
    assert maybe(tensor.largest_shear) is None
    assert maybe(equivalent_stress("rankine", tensor)) is None
    assert maybe(Tensor(5, -5, 2, 1).times(unknown).largest_shear / unknown) == near(math.sqrt(26))
