"""The force on a pin, by statics done by hand."""

import math

import pytest
import yaml
from support import report_of

AREA = math.pi * 0.01**2
PIN = {"diameter": "20 mm", "thickness": "10 mm"}
# 12 kN down and 16 kN to the right at C: A takes 16 kN and 8 kN, and B takes 4 kN.
BEAM = {
    "segments": [
        {"from": "A", "to": "C", "length": "1 m"},
        {"from": "C", "to": "B", "length": "2 m"},
    ],
    "supports": {"A": "pin", "B": "roller"},
    "forces": [{"at": "C", "value": "20 kN", "along": [4, -3, 0]}],
}
HUNG = BEAM | {"supports": {"A": "pin"}, "rods": [{"name": "tie", "at": "B"}]}
GERBER = {
    "segments": [{"length": "2 m"}, {"length": "1 m"}, {"length": "2 m"}],
    "supports": {"A": "fixed", "D": "roller"},
    "hinges": ["B"],
    "forces": [{"at": "C", "value": "-9 kN"}, {"at": "D", "value": "8 kN", "along": "x"}],
}
# A spring of 20 kN/mm beside a rod of 100 GPa × 600 mm²/1 m takes a quarter of the 4 kN.
SHARED = HUNG | {
    "materials": {"steel": {"E": "100 GPa"}},
    "supports": {"A": "pin", "B": {"type": "roller", "stiffness": "20 kN/mm"}},
    "rods": [{"name": "tie", "at": "B", "length": "1 m", "section": {"area": "600 mm^2"}}],
}


@pytest.mark.parametrize(
    ("problem", "pins", "name", "force"),
    [
        (BEAM, [{"at": "A"}], "A", math.hypot(16e3, 8e3)),
        (BEAM, [{"at": "A"}, {"at": "B"}], "B", 4e3),
        (BEAM, [{"at": "B"}, {"at": "A"}], "", math.hypot(16e3, 8e3)),
        (BEAM, [{"of": "CB"}], "C, CB", 4e3),
        (HUNG, [{"at": "B"}], "B", 4e3),
        (HUNG, [{"of": "tie"}], "tie", 4e3),
        (GERBER, [{"at": "B"}], "B", math.hypot(8e3, 6e3)),
        (SHARED, [{"at": "B"}, {"of": "tie"}], "B", 1e3),
        (SHARED, [{"at": "B"}, {"of": "tie"}], "tie", 3e3),
    ],
)
def test_a_pin_passes_the_resultant(problem, pins, name, force):
    solved = report_of(problem | {"pins": [PIN | pin for pin in pins]}).cases[0].solved
    assert solved.ask(f"pin_shear({name})").value == pytest.approx(force / AREA)
    assert solved.ask(f"pin_bearing({name})").value == pytest.approx(force / 2e-4)


def test_a_pin_is_sized_under_the_factored_loads():
    pin = {"at": "B", "diameter": "d", "shear_planes": 2, "tau_adm": "50 MPa"}
    design = {"given": {"d": "5 mm"}, "design": {"minimize": "d"}, "load_factor": 1.5}
    solved = report_of(BEAM | design | {"pins": [pin]}).cases[0].solved
    assert solved.ask("d").value == pytest.approx(math.sqrt(4 * 6e3 / (2 * math.pi * 50e6)))


@pytest.mark.parametrize(
    ("pins", "query", "words"),
    [
        ([{"at": "C"}], "", "C has no support or hinge"),
        ([{"at": "Z"}], "", "Unknown point 'Z'"),
        ([{"of": "cable"}], "", "No rod or bar is named 'cable'"),
        ([{"at": "A", "of": "tie"}], "", "A pin of tie is at B"),
        ([{"at": "A"}, {"at": "A"}], "", "already such a pin"),
        ([{"at": "A", "shear_planes": 1.5}], "", "whole number"),
        ([{"at": "A"}], "pin_shear(A)", "no 'diameter' for the pin at A"),
        ([{"at": "A"}], "pin_shear(B)", "'B' is not under 'pins'"),
        ([], "pin_shear(A)", "has no 'pins'"),
    ],
)
def test_a_refusal_names_its_cause(torsion, pins, query, words):
    text = yaml.safe_dump(HUNG | {"pins": pins, "find": [query] if query else []})
    run = torsion("solve", "-", stdin=text)
    assert run.status == 2
    assert words in " ".join(run.err.split())


@pytest.mark.parametrize(
    ("stress", "slip"),
    [
        (math.hypot(16e3, 8e3) / AREA, "shear-planes"),
        (math.hypot(16e3, 8e3) / (8 * AREA), "pin-area"),
        (8e3 / (2 * AREA), "component-for-resultant"),
    ],
)
def test_a_slip_is_named(torsion, stress, slip):
    pins = [PIN | {"at": "A", "shear_planes": 2}]
    answers = {"pin_shear(A)": f"{stress / 1e6:.4g} MPa"}
    text = yaml.safe_dump(BEAM | {"pins": pins, "answers": answers})
    assert f'"{slip}"' in torsion("check", "-", "--format", "json", stdin=text).out
