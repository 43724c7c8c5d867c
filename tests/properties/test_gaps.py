"""A closed gap pushes and an open one carries nothing. Only one state does both."""

import random
from itertools import pairwise

import pytest
from pytest import approx
from referee import number
from support import refusal, solved

ROUND_OFF = 1e-9
ROUND = {"materials": {"steel": {"E": "200 GPa", "G": "80 GPa"}}}


def segments(rng, points):
    return [
        {
            "from": start,
            "to": end,
            "length": number(rng.uniform(0.5, 2), "m"),
            "section": {"diameter": number(rng.uniform(0.03, 0.06), "m")},
        }
        for start, end in pairwise(points)
    ]


def loads(rng, points, largest, unit, **keys):
    return [{"at": p, "value": number(rng.uniform(-1, 1) * largest, unit), **keys} for p in points]


def is_closed(clearance, push, play, load):
    """Asserts the law of a stop, given the room that is left and the force that it pushes with."""
    assert clearance >= -ROUND_OFF * play
    assert push >= -ROUND_OFF * load
    assert push == 0 or clearance == approx(0, abs=ROUND_OFF * play)
    return push > 0


def named(count):
    return ["A", *(f"P{i}" for i in range(1, count))]


def rollers(rng, count=None):
    points = named(count or rng.randint(3, 7))
    gaps = {p: rng.choice([0, rng.uniform(0, 5e-3)]) for p in points[1:]}
    supports = {p: {"type": "roller", "gap": number(gap, "m")} for p, gap in gaps.items()}
    supports["A"] = rng.choice(["fixed", "pin"])
    forces = [*loads(rng, points, 300, "N"), {"at": points[-1], "value": "-2 kN"}]
    forces.append({"from": "A", "to": points[-1], "value": "-200 N/m"})
    ask = solved(
        ROUND | {"segments": segments(rng, points), "supports": supports, "forces": forces}
    )
    return [
        is_closed(ask(f"deflection({p})") + gap, ask(f"reaction_force({p})"), 5e-3, 1e3)
        for p, gap in gaps.items()
    ]


def angles(rng, count=None):
    points = named(count or rng.randint(2, 6))
    gaps = {p: rng.uniform(0, 0.03) for p in points}
    supports = {p: {"type": "fixed", "gap": number(gap, "rad")} for p, gap in gaps.items()}
    torques = loads(rng, points, 900, "N*m")
    keys = {"segments": segments(rng, points), "supports": supports, "torques": torques}
    ask, states = solved(ROUND | keys), []
    for point, gap in gaps.items():
        twist, reaction = ask(f"twist({point})"), ask(f"reaction({point})")
        states.append(is_closed(gap - abs(twist), -reaction if twist > 0 else reaction, 0.03, 900))
    return states


def bars_between_walls(rng):
    """Three bars in a row, which nothing holds but the walls and one another."""
    bars, gaps = ("ABC", "DEF", "GHI"), [rng.uniform(0, 2e-4) for _ in range(4)]
    keys = {
        "segments": [segment for bar in bars for segment in segments(rng, bar)],
        "supports": {
            "A": {"type": "fixed", "gap": number(gaps[0], "m")},
            "I": {"type": "fixed", "gap": number(gaps[1], "m")},
        },
        "couplings": [
            {"between": ["C", "D"], "gap": number(gaps[2], "m")},
            {"between": ["G", "F"], "gap": number(gaps[3], "m")},
        ],
        "forces": loads(rng, "BEH", 1e5, "N", along="x"),
    }
    ask = solved(ROUND | keys)
    u = {point: ask(f"displacement({point})") for point in "ACDFGI"}
    stops = [
        (u["A"], ask("reaction_axial(A)")),
        (-u["I"], -ask("reaction_axial(I)")),
        (u["D"] - u["C"], -ask("axial_force(BC)")),
        (u["G"] - u["F"], -ask("axial_force(GH)")),
    ]
    return [
        is_closed(gap + opening, push, 1e-3, 1e5)
        for gap, (opening, push) in zip(gaps, stops, strict=True)
    ]


def slack_coupling(rng):
    gap, misfit = rng.uniform(0, 0.03), rng.uniform(-0.03, 0.03)
    coupling = {"between": ["B", "C"], "gap": number(gap, "rad"), "misfit": number(misfit, "rad")}
    keys = {
        "segments": segments(rng, "AB") + segments(rng, "CD"),
        "supports": {"A": "fixed", "D": "fixed"},
        "couplings": [coupling],
        "torques": loads(rng, "B", 300, "N*m"),
    }
    ask = solved(ROUND | keys)
    turned, torque = ask("twist(C)") - ask("twist(B)") - misfit, ask("torque(CD)")
    return [is_closed(gap - abs(turned), torque if turned > 0 else -torque, 0.03, 300)]


@pytest.mark.parametrize("states", [rollers, angles, bars_between_walls, slack_coupling])
def test_a_closed_gap_pushes_and_an_open_one_carries_nothing(states):
    found = [state for seed in range(30) for state in states(random.Random(seed))]
    assert min(found.count(True), found.count(False)) >= 5


@pytest.mark.parametrize("states", [rollers, angles])
@pytest.mark.parametrize("count", [8, 12, 36, 201])
def test_so_it_is_with_many_gaps(states, count):
    assert set(states(random.Random(count), count)) == {True, False}


def test_heat_closes_every_gap_in_a_long_row_of_bars():
    bars = [{"from": f"A{i}", "to": f"B{i}", "length": "1 m"} for i in range(50)]
    ask = solved(
        {
            "materials": {"steel": {"E": "200 GPa", "alpha": "12e-6 /°C"}},
            "sections": {"bar": {"area": "1 cm^2"}},
            "segments": bars,
            "supports": {"A0": "fixed", "B49": "fixed"},
            "couplings": [{"between": [f"B{i}", f"A{i + 1}"], "gap": "0.1 mm"} for i in range(49)],
            "temperature_change": "50 °C",
        }
    )
    assert ask("reaction_axial(A0)") == approx(2e7 * (12e-6 * 50 - 49 * 1e-4 / 50))


def test_a_beam_that_lifts_off_many_rollers_is_loose():
    points = named(40)
    keys = {
        "segments": segments(random.Random(0), points),
        "supports": {point: {"type": "roller", "gap": "1 mm"} for point in points},
        "forces": [{"from": "A", "to": points[-1], "value": "1 kN/m"}],
    }
    assert "leaves the member loose" in refusal(ROUND | keys)


def test_a_very_soft_spring_behind_a_stop_does_not_pull():
    supports = {
        "A": "pin",
        "B": {"type": "roller", "gap": "0 mm", "stiffness": "1e-9 N/m"},
        "C": {"type": "roller", "gap": "0 mm"},
        "D": {"type": "roller", "gap": "1 m"},
    }
    keys = {"segments": segments(random.Random(0), "ABCD"), "supports": supports}
    ask = solved(ROUND | keys | {"forces": [{"at": "D", "value": "-1 kN"}]})
    assert ask("deflection(B)") > 0
    assert ask("reaction_force(B)") == 0


def rigid_beam_on(gaps):
    spans = range(len(gaps) - 1)
    segments = ", ".join(f"{{from: P{i}, to: P{i + 1}, length: 1 m, rigid: true}}" for i in spans)
    supports = ", ".join(f"P{i}: {{type: roller, gap: {gap} mm}}" for i, gap in enumerate(gaps))
    load = f"{{from: 0 m, to: {len(gaps) - 1} m, value: -1 kN/m}}"
    return f"segments: [{segments}]\nsupports: {{{supports}}}\nforces: [{load}]\n"


def test_a_rigid_beam_on_level_stops_has_no_one_set_of_reactions(torsion, write):
    def said(gaps):
        run = torsion("solve", write(rigid_beam_on(gaps)))
        return " ".join((run.out + run.err).split())

    assert "only one possible set" in said([1] * 4)
    assert "Reactions" in (unlevel := said([1, 2, 2, 1])) and "possible set" not in unlevel
    assert "held more than statics needs" in said([1] * 40)
