"""The working and the figures of an element."""

import random
import re

import pytest
from support import report_of

from torsioncli.figures.topic_figures import Figures
from torsioncli.formulas.expression import evaluates_to
from torsioncli.messages import InputError
from torsioncli.results.options import Options
from torsioncli.results.registry import queries_of
from torsioncli.topics.element.keys import STRAIN_KEYS, STRESS_KEYS
from torsioncli.working.items import Picture
from torsioncli.working.solution import work_out

PLANE = "element: {sigma_x: 100 MPa, sigma_y: 60 MPa, tau_xy: -48 MPa}\n"
CRITERIA = ("von_mises", "tresca", "rankine", "saint_venant", "mohr_coulomb")
CALLS = [
    f"{name}({form.replace('angle', '-25 deg').replace('l, m, n', '1, -2, 2')})"
    for name, query in queries_of("element").entries.items()
    for form in query.arguments
    if not re.search("segment|material|expression", form)
]


def random_problem(seed):
    """Give each component a stress, a strain or neither, and some of them to gauges."""
    rng, element = random.Random(seed), {"size": dict.fromkeys("xyz", "40 mm")}
    names = rng.choice([("x", "y", "xy"), ("x", "y", "xy", "z"), tuple(STRESS_KEYS)])
    measured = rng.sample(("x", "y", "xy"), rng.choice([0, 0, 1, 2, 3]))
    for name in (name for name in names if name not in measured):
        if rng.random() < 0.5:
            element[STRAIN_KEYS[name]] = f"{rng.choice([0, rng.randint(-500, 500)])}e-6"
        elif measured or rng.random() < 0.8:
            element[STRESS_KEYS[name]] = f"{rng.randint(-90, 90)} MPa"
    element["gauges"] = [
        {"angle": f"{angle} deg", "strain": f"{rng.randint(-500, 500)}e-6"}
        for angle in (20, 75, 140)[: len(measured)]
    ]
    material = {"E": "200 GPa", "alpha": "1e-5 /°C", "tau_adm": "70 MPa", "sigma_yield": "2 GPa"}
    material |= rng.choice([{"nu": "0.3"}, {"G": "80 GPa"}])
    material |= rng.choice([{"sigma_adm": "90 MPa"}, {"sigma_adm_compression": "99 MPa"}])
    material |= rng.choice([{}, {"sigma_adm_tension": "50 MPa"}])
    problem = {"element": element, "materials": {"a": material}, "criterion": rng.choice(CRITERIA)}
    problem |= rng.choice([{}, {"load_factor": "1.5"}])
    return problem | {"temperature_change": rng.choice(["0 °C", "30 °C"])}


def has_value(case, call):
    try:
        case.solved.ask(call)
    except InputError:
        return False
    return True


@pytest.mark.parametrize("seed", range(40))
def test_every_formula_gives_the_solvers_value_and_every_query_has_a_step(seed):
    problem = random_problem(seed)
    (case,) = report_of(problem).cases
    asked = [call for call in CALLS if has_value(case, call)]
    report = report_of(problem, find=asked)
    graph = work_out(report.cases[0], Options()).graph
    assert [
        s.symbol for s in graph.steps if s.formula and not evaluates_to(s.formula, s.value)
    ] == []
    assert [call for call in asked if graph.answering(call) is None] == []
    assert Figures.of("element")(Options()).plot(report, None)


def test_the_working_writes_the_transformation_and_hookes_law_out(torsion, write):
    text = PLANE + "materials: {a: {E: 200 GPa, nu: 0.3}}\nfind: [sigma_n(30 deg), epsilon_x()]"
    out = torsion("explain", write(text)).out
    assert "σ_n(30°) = (σ_x + σ_y)/2 + ((σ_x − σ_y)/2)·cos(2·θ) + τ_xy·sin(2·θ)" in out
    assert "ε_x = (σ_x − ν·σ_y)/E = (100 MPa − 0.3·(60 MPa))/(200 GPa) = 410 µε" in out


def test_principal_stresses_in_space_come_with_their_invariants(torsion, write):
    text = "element: {stress: [[80, 20, 40], [20, 60, 10], [40, 10, 20]], unit: MPa}\nfind: [sigma_1()]"
    out = torsion("explain", write(text)).out
    assert out.index("5500 MPa²") < out.index("σ³ − I_1·σ²") < out.index("σ_1 = 110 MPa")


def labels_of(strips):
    return [label.text for strip in strips for label in strip.labels]


def test_the_figure_has_the_points_and_the_angles():
    (group,) = Figures.of("element")(Options()).plot(report_of(PLANE), "30 deg")
    labels = labels_of(strip for block in group for strip in block)
    expected = ["σ₁ = 132", "X (100; −48)", "2θp = −67.38°", "τabs = 66", "2θ = 60°", "σx′ = 48.43"]
    assert [text for text in expected if text not in labels] == []


def test_a_sketch_shows_no_answer():
    text = """
        given: {t: 10 MPa, twice: 2*t}
        materials: {a: {sigma_adm: 125 MPa}}
        element: {sigma_x: 80 MPa, tau_xy: twice}
        design: {maximize: t}
    """
    (case,) = report_of(text).cases
    figures = Figures.of("element")(Options())
    assert sorted(labels_of(figures.sketch(case))) == ["x", "y", "σx = 80 MPa", "τxy = twice"]
    assert figures.picture(case, Picture("sketch"))[0].startswith(b"<svg")


@pytest.mark.parametrize(
    "element",
    [
        "{pressure: 5 MPa}",
        "{sigma_x: 0}",
        "{sigma_x: 5 MPa, sigma_y: 5 MPa}",
        "{sigma_x: 500 MPa, sigma_y: 500.001 MPa, sigma_z: 500 MPa}",
        "{epsilon_x: 1e-4}",
        "{epsilon_x: 0, sigma_y: 5 MPa}",
        "{epsilon_x: 1e-4, epsilon_y: 1e-4}",
        "{gamma_xz: 1e-4}",
    ],
)
def test_a_state_with_no_circle_or_little_data_reaches_every_output(
    torsion, write, tmp_path, element
):
    file = write(f"element: {element}")
    for command in (
        ["solve"],
        ["plot", "--at", "20 deg"],
        ["plot", "--at", "20 deg", "-o", tmp_path / "a.svg"],
        ["explain", "--full", "-o", tmp_path / "a.html"],
    ):
        run = torsion(*command, file)
        assert run.status == 0 and "nan" not in run.out, run.err
    assert "defect" not in (tmp_path / "a.html").read_text(encoding="utf-8")


def test_the_terminal_shows_the_arrows_and_the_circle(torsion, write):
    out = torsion("plot", write(PLANE)).out
    assert "← ↑ │       │ ↓ → σx = 100" in out
    assert re.search("3─+2─+1─→ σ", out)
    assert "--at takes the angle" in torsion("plot", write(PLANE), "--at", "B").err
