"""The printed numbers give the printed results, and the working ends on the solver's values."""

import io
import random
from itertools import pairwise

import pytest
from support import IN_NUMBERS, report_of, report_of_file

from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, BENDING, SLOPE_XY, TORSION
from torsioncli.messages import InputError
from torsioncli.numerics import absent
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.document import Equation
from torsioncli.reports.documents.formats.terminal import print_worked
from torsioncli.results.options import Options
from torsioncli.terminal.console import Terminal


def printed(report, options, *, full=True):
    worked, stream = worked_solution(report, options, full=full), io.StringIO()
    print_worked(Terminal(stream, 80), worked)
    assert [b.first for b in worked.blocks if isinstance(b, Equation) and b.is_unproved] == []
    return stream.getvalue()


def check_case(read, report, options):
    """Returns the text, and what a reader got from it."""
    text = printed(report, options)
    assert max(map(len, text.splitlines())) <= 80
    reader, solved = read(text, options.digits), report.cases[0].solved
    if solved.topic != "member":
        return text, reader
    structure, expected = solved.model.structure, {}
    for support in structure.supports:
        point = support.point
        if structure.has(TORSION) and support.holds(ABOUT_X):
            expected[f"T_{point}"] = f"reaction({point})"
        if solved.model.solution.by_point[point][0][0].carries(BENDING):
            if support.holds(ALONG_Y) or support.gap:
                expected[f"R_{point}"] = f"reaction_force({point})"
            if support.holds(SLOPE_XY):
                expected[f"M_{point}"] = f"reaction_moment({point})"
    assert expected.keys() <= reader.results.keys(), text
    expected |= {f"φ_{point}": f"twist({point})" for point in structure.points}
    expected |= {f"v_{point}": f"deflection({point})" for point in structure.points}
    for symbol, query in {**expected, "U": "energy()"}.items():
        if symbol in reader.results:
            value = solved.ask(query).value
            assert reader.results[symbol][0] == pytest.approx(value, rel=5.1 * 10**-options.digits)
    return text, reader


@pytest.mark.parametrize("path", IN_NUMBERS, ids=lambda path: path.stem)
@pytest.mark.parametrize("options", [Options(), Options("us", 3), Options("kgf", 6)], ids=str)
def test_examples(read, path, options):
    report = report_of_file(path)
    for case in report.cases:
        _, reader = check_case(read, report._replace(cases=[case]), options)
        keys = case.solved.statement.keys
        # A file with no member has a line for each property that it asks for, and no more.
        is_short = getattr(keys, "gives_only_properties", False)
        assert reader.checked >= (min(3, len(keys.answers)) if is_short else 3)


@pytest.mark.parametrize("path", IN_NUMBERS, ids=lambda path: path.stem)
def test_examples_in_short(read, path):
    text = printed(report_of_file(path), Options(), full=False)
    assert max(map(len, text.splitlines())) <= 80
    assert read(text).results  # reading it recomputes every line


def number(chance, low, high, unit):
    return f"{chance.uniform(low, high):.3g} {unit}"


def random_section(chance, *, for_beam=False):
    outer = chance.uniform(40, 90)
    size = {"width": f"{outer:.3g} mm", "height": number(chance, 50, 120, "mm")}
    rings = [
        {"material": "brass", "diameter": f"{outer * 0.6:.3g} mm"},
        {"material": "steel", "diameter": f"{outer:.3g} mm"},
    ]
    shapes = [
        {"diameter": f"{outer:.3g} mm"},
        {"diameter": f"{outer:.3g} mm", "thickness": number(chance, 2, 15, "mm")},
        {"layers": rings},
        {"shape": chance.choice(["rectangle", "ellipse"]), **size},
        {"shape": "triangle", "side": size["width"]},
        {"shape": chance.choice(["box", "I", "tee"]), "thickness": "4 mm", **size},
        {
            "shape": "custom",
            "J": "310 cm^4",
            "torsion_modulus": "70 cm^3",
            "I": "170 cm^4",
            "section_modulus": "41 cm^3",
        },
    ]
    parts = [
        {"material": "steel", **size},
        {"material": "brass", "width": "3 cm", "height": "2 cm", "bottom": size["height"]},
    ]
    return chance.choice(shapes + [{"shape": "built_up", "parts": parts}] * for_beam)


def random_segments(chance, points, **kind):
    segments, shared = [], random_section(chance, **kind) if chance.random() < 0.3 else None
    for start, end in pairwise(points):
        section = shared or random_section(chance, **kind)
        segment = {
            "from": start,
            "to": end,
            "length": number(chance, 0.5, 2, "m"),
            "section": section,
        }
        if not {"layers", "parts"} & section.keys():
            segment["material"] = "steel" if shared else chance.choice(["steel", "brass"])
        if "diameter" in section and chance.random() < 0.3:
            segment["section_end"] = {**section, "diameter": number(chance, 40, 90, "mm")}
        segments.append(segment)
    return segments


def random_loads(chance, points, unit, count):
    loads = []
    for _ in range(count):
        first, second = sorted(chance.sample(points, 2))
        at = chance.choice([first, second, f"{first} + {number(chance, 0.1, 0.4, 'm')}"])
        load = {"at": at, "value": number(chance, -900, 900, unit)}
        if chance.random() < 0.35:
            start = first if at == second else at
            load = {"from": start, "to": second, "value": number(chance, -900, 900, unit + "/m")}
            if chance.random() < 0.5:
                load["value_end"] = number(chance, -900, 900, unit + "/m")
        loads.append(load)
    return loads


MATERIALS = {
    "steel": {"G": "80 GPa", "E": "205 GPa", "tau_adm": "60 MPa", "sigma_adm": "140 MPa"},
    "brass": {"G": "39 GPa", "E": "100 GPa", "tau_adm": "30 MPa"},
}


def random_shafts(chance):
    members = [list(letters[: chance.randint(2, 4)]) for letters in ("ABCD", "EFGH", "JKLM")]
    members = members[: chance.choice([1, 1, 2, 3])]
    problem = {"materials": MATERIALS, "segments": [], "torques": [], "gears": [], "couplings": []}
    for points in members:
        problem["segments"] += random_segments(chance, points)
        problem["torques"] += random_loads(chance, points, "N*m", chance.randint(1, 2))
    for before, after in pairwise(members):
        between = chance.sample([chance.choice(before), chance.choice(after)], 2)
        if chance.random() < 0.3:
            problem["couplings"].append(
                {"between": between, "misfit": number(chance, -2, 2, "deg")}
            )
            continue
        sizes = chance.choice([{"teeth": [19, 47]}, {"radii": ["130 mm", "55 mm"]}])
        constraint = {"type": chance.choice(["external", "belt"]), **sizes}
        problem["gears"].append({"between": between, **constraint})
        if chance.random() < 0.25:  # a second mesh closes a ring
            other = [chance.choice(before if point in before else after) for point in between]
            problem["gears"].append({"between": other, **constraint})
    if chance.random() < 0.25:
        side_by_side = {"from": members[0][-1], "to": "Z", "length": "0.7 m", "material": "steel"}
        problem["segments"] += [
            {"name": "rod", "section": {"diameter": "30 mm"}, **side_by_side},
            {"name": "tube", "section": {"diameter": "55 mm", "thickness": "4 mm"}, **side_by_side},
        ]
        problem["torques"].append({"at": "Z", "value": "310 N*m"})
    kinds = [
        "fixed",
        "fixed",
        {"type": "fixed", "twist": "0.013 rad"},
        {"type": "bearing", "torsional_stiffness": "37 kN*m/rad"},
    ]
    points = [point for member in members for point in member]
    held = chance.sample(points, chance.randint(1, min(len(points), 4)))
    find = ["twist()", "tau_max()", "energy()", "twist(A + 0.05 m)", "gamma_max(A)", "twist(B, A)"]
    return {**problem, "supports": {point: chance.choice(kinds) for point in held}, "find": find}


def random_beam(chance):
    points = list("ABCDEF"[: chance.randint(2, 6)])
    held = chance.sample(points, chance.randint(1, min(len(points), 4)))
    is_twisted = chance.random() < 0.25
    return {
        "materials": MATERIALS,
        "segments": random_segments(chance, points, for_beam=not is_twisted),
        "supports": {point: chance.choice(["pin", "roller", "fixed"]) for point in held},
        "hinges": [point for point in points[1:-1] if chance.random() < 0.3],
        "forces": random_loads(chance, points, "N", chance.randint(1, 3)),
        "moments": [{"at": "A + 0.45 m", "value": "420 N*m"}] * chance.randint(0, 1),
        "torques": random_loads(chance, points, "N*m", is_twisted),
        "find": [
            "deflection()",
            "slope()",
            "shear()",
            "moment()",
            "tension()",
            "curvature(0.07 m)",
        ],
    }


def solvable(make, seed):
    chance = random.Random(seed)
    while True:
        try:
            problem = make(chance)
            return problem, report_of(problem)
        except InputError:  # a mechanism, say
            continue


@pytest.mark.parametrize("seed", range(50))
@pytest.mark.parametrize("make", [random_shafts, random_beam])
def test_random_structures(read, make, seed):
    _, reader = check_case(read, solvable(make, seed)[1], Options())
    assert reader.checked >= 5


def with_gaps(chance):
    """A random structure that lacks its moduli, sections or some lengths."""
    problem = {**chance.choice([random_shafts, random_beam])(chance), "find": []}
    lacking = chance.sample(["material", "section", "length"], chance.randint(1, 2))
    if "material" in lacking:
        problem["materials"] = {"steel": {"tau_adm": "60 MPa"}}
    for segment in problem["segments"]:
        for key in lacking:
            if key != "length" or chance.random() < 0.5:
                segment.pop(key, None)
        if "section" in lacking:
            segment.pop("section_end", None)
    loads = [load for key in ("torques", "forces") for load in problem.get(key, ())]
    problem["given"] = {"P": loads[0]["value"]}
    loads[0]["value"] = "P"
    return problem


@pytest.mark.parametrize("seed", range(30))
def test_no_number_depends_on_absent_data(read, monkeypatch, seed):
    problem, report = solvable(with_gaps, seed)
    options = Options(symbolic=seed % 3 == 0)
    text = printed(report, options) if options.symbolic else check_case(read, report, options)[0]
    monkeypatch.setattr(absent, "_GOLDEN", 0.7320508075688772)
    assert printed(report_of(problem), options) == text
