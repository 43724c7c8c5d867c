"""A vanishing load, offset or spring changes no verdict, and no result by more than itself."""

import random
from functools import cache

import pytest
from support import report_of

TINY = 1e-9  # in SI, where the loads are thousands and the members metres
SECTIONS = {
    "round": {"diameter": "60 mm"},
    "tube": {"diameter": "80 mm", "bore": "70 mm"},
    "rectangle": {"shape": "rectangle", "width": "40 mm", "height": "90 mm"},
    "profile": "IPE 140",
}
SUPPORTS = [
    {"A": "fixed"},
    {"A": "fixed", "D": "roller"},
    {"A": "fixed", "C": {"type": "roller", "gap": "1 mm"}},
    {"A": {"type": "fork", "displacement": "0 mm"}, "C": "roller"},
]
# Each query, and a size that is ordinary for it here.
QUERIES = {
    "reaction_force(A)": 1e3,
    "reaction_axial(A)": 1e3,
    "reaction(A)": 1e3,
    "moment(A + 10 cm)": 1e3,
    "shear(B + 10 cm)": 1e3,
    "torque(A + 10 cm)": 1e3,
    "axial_force(A + 10 cm)": 1e3,
    "deflection(B)": 1e-3,
    "deflection(D)": 1e-3,
    "slope(C)": 1e-3,
    "twist(D)": 1e-3,
    "displacement(D)": 1e-3,
    "sigma_max(AB)": 1e6,
    "tau_shear(AB)": 1e6,
    "von_mises(AB)": 1e6,
    "tresca(AB)": 1e6,
    "strain_energy()": 1.0,
}


def member(seed):
    """Make a beam, a shaft, a bar or all three, whose limits some seeds pass and others break."""
    rng = random.Random(seed)
    kind = ("beam", "shaft", "bar", "all")[seed % 4]
    forces, torques = [], []
    if kind in ("beam", "all"):
        forces.append({"at": "B", "value": f"{-rng.uniform(2, 30)} kN"})
        forces.append({"from": "B", "to": "D", "value": f"{-rng.uniform(1, 5)} kN/m"})
    if kind in ("bar", "all"):
        forces.append({"at": "D", "value": f"{rng.uniform(-600, 600)} kN", "along": "x"})
    if kind in ("shaft", "all"):
        torques.append({"at": "C", "value": f"{rng.uniform(0.1, 2)} kN*m"})
    limits = {"sigma_adm": "300 MPa", "tau_adm": f"{rng.choice([3, 100])} MPa"}
    return {
        "materials": {"steel": {"E": "200 GPa", "G": "80 GPa", "alpha": "1e-5 /°C", **limits}},
        "sections": {"bar": list(SECTIONS.values())[seed // 4 % 4]},
        "segments": [{"length": f"{rng.uniform(0.3, 0.6)} m"} for _ in range(3)],
        "supports": rng.choice(SUPPORTS),
        "forces": forces,
        "torques": torques,
    }


def adding(key, **entry):
    return lambda keys: keys | {key: [*keys.get(key, ()), entry]}


def offset(axis):
    def change(keys):
        moved = {"offset": {axis: f"{TINY / 1e3} m"}}
        return keys | {"forces": [f | moved if "at" in f else f for f in keys["forces"]]}

    return change


def spring(**springs):
    held = {"type": "roller", "stiffness": f"{TINY} N/m", **springs}
    return lambda keys: keys | {"supports": keys["supports"] | {"B": held}}


def settlement(keys):
    first = keys["supports"]["A"]
    first = {"type": first} if isinstance(first, str) else first
    return keys | {"supports": keys["supports"] | {"A": first | {"settlement": "1e-15 m"}}}


CHANGES = {
    "torque": adding("torques", at="D", value=f"{TINY} N*m"),
    "force": adding("forces", at="C + 10 cm", value=f"{TINY} N"),
    "thrust": adding("forces", at="C", value=f"{TINY} N", along="x"),
    "force along z": adding("forces", at="D", value=f"{TINY} N", direction="front"),
    "distributed force": adding("forces", **{"from": "A", "to": "C"}, value=f"{TINY} N/m"),
    "distributed torque": adding("torques", **{"from": "A", "to": "C"}, value=f"{TINY} N*m/m"),
    "couple": adding("moments", at="C", value=f"{TINY} N*m"),
    "heat": lambda keys: keys | {"temperature_change": f"{TINY} °C"},
    "settlement": settlement,
    "offset along y": offset("y"),
    "offset along z": offset("z"),
    "spring": spring(),
    "rotational spring": spring(rotational_stiffness=f"{TINY} N*m/rad"),
    "torsional spring": spring(torsional_stiffness=f"{TINY} N*m/rad"),
    "axial spring": spring(axial_stiffness=f"{TINY} N/m"),
    "rod": adding("rods", at="B", length="1 m", section={"area": "1e-20 m^2"}),
}


def outcome(keys, *, had_torsion=True):
    """Return the utilisation of each kind of limit, and the value of each query."""
    (case,) = report_of(keys).cases
    solved, used = case.solved, {"sigma_adm": 0.0, "tau_adm": 0.0}
    for check in solved.checks:
        # With any torque, tau_adm also limits half of Tresca's stress. That can only be stricter.
        is_added = check.measure == "tresca/2" and not had_torsion
        if check.utilisation and check.limit.segment != "rod_B" and not is_added:
            used[check.limit.key] = max(used[check.limit.key], check.utilisation)
    values = {query: solved.ask(query).value for query in QUERIES}
    return used, values


@cache
def unchanged(seed):
    return outcome(member(seed))


@pytest.mark.parametrize("change", CHANGES)
def test_what_vanishes_changes_nothing(change):
    for seed in range(16):
        keys = member(seed)
        utilisation, values = unchanged(seed)
        new_utilisation, new_values = outcome(
            CHANGES[change](keys), had_torsion=bool(keys["torques"])
        )
        assert new_utilisation == pytest.approx(utilisation, rel=1e-8, abs=1e-8), seed
        for query, ordinary in QUERIES.items():
            expected = pytest.approx(values[query], rel=1e-8, abs=1e-8 * ordinary)
            assert new_values[query] == expected, (seed, query)


def test_some_members_pass_and_some_fail():
    assert {max(unchanged(seed)[0].values()) <= 1 for seed in range(16)} == {True, False}
