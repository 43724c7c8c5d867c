import pytest
from random_frames import COMBO, random_structure
from support import solved

KINDS = {
    "plane truss": {"in_space": False, "is_truss": True},
    "space truss": {"in_space": True, "is_truss": True},
    "plane frame": {"in_space": False, "is_truss": False},
    "space frame": {"in_space": True, "is_truss": False},
}


def agree(pairs):
    ours, theirs = zip(*pairs, strict=True)
    assert ours == pytest.approx(theirs, rel=0, abs=1e-6 * max(map(abs, theirs)))


def compare(problem, model, in_space):
    ask, axes = solved(problem), "xyz"[: 2 + in_space]

    def of_nodes(query, attribute, points, axes):
        return [
            (ask(f"{query}_{a}({p})"), getattr(model.nodes[p], attribute + a.upper())[COMBO])
            for p in points
            for a in axes
        ]

    agree(of_nodes("displacement", "D", model.nodes, axes))
    agree(of_nodes("reaction", "RxnF", problem["supports"], axes))
    bars = [bar["from"] + bar["to"] for bar in problem.get("bars", ())]
    if bars:  # PyNite takes compression as positive
        agree((ask(f"axial_force({bar})"), -model.members[bar].axial(0, COMBO)) for bar in bars)
    if "segments" not in problem:
        return
    turning = "xyz" if in_space else "z"
    hinged = {hinge["at"] for hinge in problem.get("hinges", ())}
    agree(of_nodes("rotation", "R", [p for p in model.nodes if p not in hinged], turning))
    agree(of_nodes("reaction_moment", "RxnM", list(problem["supports"])[:1], turning))
    moments, deflections = [], []
    for name in (segment["from"] + segment["to"] for segment in problem["segments"]):
        member = model.members[name]
        place = f"{name} + {0.37 * member.L()} m"
        both = (member.moment(axis, 0.37 * member.L(), COMBO) for axis in ("Mz", "My"))
        moments.append((ask(f"moment({place}, resultant)"), abs(complex(*both))))
        both = (member.deflection(axis, 0.37 * member.L(), COMBO) for axis in ("dy", "dz"))
        deflections.append((ask(f"deflection({place}, resultant)"), abs(complex(*both))))
    agree(moments)
    agree(deflections)


@pytest.mark.parametrize("decades", [1, 6])
@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("kind", KINDS)
def test_a_random_structure(kind, seed, decades):
    problem, model = random_structure(seed, **KINDS[kind], decades=decades)
    compare(problem, model, KINDS[kind]["in_space"])


@pytest.mark.parametrize("kind", KINDS)
def test_one_with_many_redundants(kind):
    problem, model = random_structure(0, **KINDS[kind], count=30, decades=4)
    compare(problem, model, KINDS[kind]["in_space"])
