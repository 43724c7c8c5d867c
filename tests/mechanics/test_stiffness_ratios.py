"""Springs and rods, however soft or stiff beside the member, against exact fractions."""

import random
from fractions import Fraction

import pytest
import yaml
from pytest import approx
from support import run_torsion, solved

EI, P = 2e7, 2e3
STIFFNESSES = [10.0**power for power in (-25, -15, -9, -4, 0, 6, 12, 18, 25)]
BEAM = {
    "sections": {"beam": {"EI": f"{EI} N*m^2"}},
    "segments": [{"length": "4 m"}, {"length": "4 m"}],
    "forces": [{"at": "B", "value": f"{-P} N"}],
}


def six_digits(value):
    return approx(float(value), rel=1e-6, abs=0)


@pytest.mark.parametrize("k", STIFFNESSES)
def test_a_spring_under_a_propped_cantilever(k):
    spring = {"type": "roller", "stiffness": f"{k} N/m"}
    ask = solved(BEAM | {"supports": {"A": "fixed", "B": spring, "C": "roller"}})
    of_beam = 768 * EI / (7 * 8**3)
    sag = P / (of_beam + k)
    assert ask("deflection(B)") == six_digits(-sag)
    assert ask("reaction_force(B)") == six_digits(k * sag)
    assert ask("moment(A)") == six_digits(-3 * of_beam * sag * 8 / 16)


@pytest.mark.parametrize("k", STIFFNESSES)
@pytest.mark.parametrize(("end", "other", "sense"), [("A", "C", -1), ("C", "A", 1)])
def test_a_rotational_spring_at_either_end(k, end, other, sense):
    spring = {"type": "pin", "rotational_stiffness": f"{k} N*m/rad"}
    ask = solved(BEAM | {"supports": {end: spring, other: "roller"}})
    slope = P * 8**2 / (16 * EI) / (1 + k * 8 / (3 * EI))
    assert ask(f"slope({end})") == six_digits(sense * slope)
    assert ask(f"moment({end})") == six_digits(-k * slope)
    assert ask(f"reaction_moment({end})") == six_digits(-sense * k * slope)


@pytest.mark.parametrize("k", STIFFNESSES)
def test_a_rigid_bar_on_unlike_rods(k):
    rods = [("B", k), ("C", 1e6), ("D", 1e6)]
    ask = solved(
        {
            "materials": {f"m{at}": {"E": f"{stiffness} Pa"} for at, stiffness in rods},
            "segments": [{"length": "1 m", "rigid": True}] * 3,
            "supports": {"A": "pin"},
            "rods": [
                {"at": at, "length": "1 m", "section": {"area": "1 m^2"}, "material": f"m{at}"}
                for at, _ in rods
            ],
            "forces": [{"at": "D", "value": f"{-P} N"}],
        }
    )
    turn = 3 * P / (k + 13e6)
    assert ask("axial_force(rod_B)") == six_digits(k * turn)
    assert ask("axial_force(rod_D)") == six_digits(3e6 * turn)
    assert ask("deflection(D)") == six_digits(-3 * turn)


def test_a_part_that_sinks_far_does_not_hide_the_deflection_of_the_next():
    supports = {"A": "fixed", "C": {"type": "roller", "stiffness": "1e-15 N/m"}}
    forces = [*BEAM["forces"], {"at": "C", "value": "-1 kN"}]
    ask = solved(BEAM | {"supports": supports, "hinges": ["B"], "forces": forces})
    assert ask("deflection(B)") == six_digits(-P * 4**3 / (3 * EI))
    assert ask("deflection(C)") == six_digits(-1e18)


def test_the_least_spring_for_a_deflection():
    ask = solved(
        BEAM
        | {
            "given": {"k": "1 kN/m"},
            "supports": {"A": "pin", "B": {"type": "roller", "stiffness": "k"}, "C": "roller"},
            "limits": {"deflection(B)": "0.5 mm"},
            "design": {"minimize": "k"},
        }
    )
    assert ask("k") == six_digits(P / 0.5e-3 - 48 * EI / 8**3)


def by_stiffness_method(blocks, springs, loads):
    """Return the movements, from each element's matrix and each freedom's spring, in fractions."""
    count, step = len(loads), len(blocks[0]) // 2
    rows = [[Fraction(0)] * count + [Fraction(load)] for load in loads]
    for number, block in enumerate(blocks):
        for i, row in enumerate(block):
            for j, value in enumerate(row):
                rows[number * step + i][number * step + j] += value
    for i, k in springs.items():
        rows[i][i] += Fraction(k)
    for i in range(count):
        rows[i] = [value / rows[i][i] for value in rows[i]]
        for j in set(range(count)) - {i}:
            rows[j] = [a - rows[j][i] * b for a, b in zip(rows[j], rows[i], strict=True)]
    return [row[-1] for row in rows]


def any_stiffness(rng):
    return rng.uniform(1, 9) * 10.0 ** rng.randint(-15, 25)


@pytest.mark.parametrize("seed", range(40))
def test_a_beam_on_any_springs(seed):
    rng, points = random.Random(seed), "ABCDE"
    lengths = [Fraction(rng.randint(5, 40), 8) for _ in points[1:]]
    springs = {2 * i: any_stiffness(rng) for i in rng.sample(range(5), rng.randint(2, 5))}
    springs |= {i + 1: any_stiffness(rng) for i in springs if rng.random() < 0.4}
    loads = [rng.uniform(-1e3, 1e3) for _ in range(10)]
    supports = {points[i // 2]: {"type": "roller"} for i in springs}
    keys = ("stiffness", "N/m"), ("rotational_stiffness", "N*m/rad")
    for i, k in springs.items():
        supports[points[i // 2]][keys[i % 2][0]] = f"{k} {keys[i % 2][1]}"
    ask = solved(
        BEAM
        | {
            "segments": [{"length": f"{float(length)} m"} for length in lengths],
            "supports": supports,
            "forces": [{"at": p, "value": f"{loads[2 * i]} N"} for i, p in enumerate(points)],
            "moments": [
                {"at": p, "value": f"{loads[2 * i + 1]} N*m"} for i, p in enumerate(points)
            ],
        }
    )
    blocks = [
        [
            [Fraction(EI) / a**3 * value for value in row]
            for row in (
                (12, 6 * a, -12, 6 * a),
                (6 * a, 4 * a * a, -6 * a, 2 * a * a),
                (-12, -6 * a, 12, -6 * a),
                (6 * a, 2 * a * a, -6 * a, 4 * a * a),
            )
        ]
        for a in lengths
    ]
    for i, movement in enumerate(by_stiffness_method(blocks, springs, loads)):
        point = points[i // 2]
        assert ask(f"{('deflection', 'slope')[i % 2]}({point})") == six_digits(movement)
        if i in springs:
            reaction = ask(f"reaction_{('force', 'moment')[i % 2]}({point})")
            assert reaction == six_digits(-springs[i] * movement)


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("is_shaft", [True, False])
def test_a_shaft_or_a_bar_on_any_springs(seed, is_shaft):
    rng, points = random.Random(seed), "ABCDEF"
    rigidities = [any_stiffness(rng) for _ in points[1:]]
    springs = {i: any_stiffness(rng) for i in rng.sample(range(6), rng.randint(1, 6))}
    loads = [rng.uniform(-1e3, 1e3) for _ in points]
    key, unit, per, section, queries = (
        ("torsional", "N*m", "rad", {"J": "1 m^4"}, ("twist", "reaction", "torque"))
        if is_shaft
        else (
            "axial",
            "N",
            "m",
            {"area": "1 m^2"},
            ("displacement", "reaction_axial", "axial_force"),
        )
    )
    along = {} if is_shaft else {"along": "x"}
    ask = solved(
        {
            "materials": {
                f"m{i}": {"GE"[not is_shaft]: f"{k} Pa"} for i, k in enumerate(rigidities)
            },
            "segments": [
                {"length": "1 m", "section": section, "material": f"m{i}"} for i in range(5)
            ],
            "supports": {
                points[i]: {"type": "roller", f"{key}_stiffness": f"{k} {unit}/{per}"}
                for i, k in springs.items()
            },
            "torques" if is_shaft else "forces": [
                {"at": p, "value": f"{load} {unit}", **along}
                for p, load in zip(points, loads, strict=True)
            ],
        }
    )
    blocks = [[[k, -k], [-k, k]] for k in map(Fraction, rigidities)]
    moved = by_stiffness_method(blocks, springs, loads)
    for i, point in enumerate(points):
        assert ask(f"{queries[0]}({point})") == six_digits(moved[i])
        if i in springs:
            assert ask(f"{queries[1]}({point})") == six_digits(-springs[i] * moved[i])
        if i:
            force = rigidities[i - 1] * (moved[i] - moved[i - 1])
            assert ask(f"{queries[2]}({points[i - 1 : i + 1]})") == six_digits(force)


def test_a_very_soft_spring_keeps_its_closed_form(tmp_path):
    spring = {"type": "roller", "stiffness": "k"}
    keys = {"given": {"k": "1e-9 N/m"}, "supports": {"A": "fixed", "B": spring, "C": "roller"}}
    file = tmp_path / "soft.yaml"
    file.write_text(yaml.safe_dump(BEAM | keys))
    run = run_torsion("solve", file, "--symbolic")
    assert (run.status, "no closed form" in run.out) == (0, False)
    assert "4.667e-13 N" in run.out
