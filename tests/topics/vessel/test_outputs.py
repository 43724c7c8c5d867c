"""The working, the figures and a class, for every kind of wall."""

import csv

import pytest
from support import report_of, run_torsion

from torsioncli.figures.topic_figures import Figures
from torsioncli.formulas.expression import evaluates_to
from torsioncli.results.headlines import value_if_known
from torsioncli.results.options import Options
from torsioncli.working.items import Calculation, Picture
from torsioncli.working.solution import work_out

MATERIALS = """
materials:
  steel: {E: 200 GPa, G: 78 GPa, sigma_yield: 900 MPa, safety_factor: 2, tau_adm: 300 MPa}
  iron: {E: 110 GPa, nu: 0.26, sigma_adm_tension: 150 MPa, sigma_adm_compression: 500 MPa}
"""
CARRIES = "\ncarries: {axial_force: -90 kN, torque: 7 kN*m, moment: -11 kN*m}"
PLAIN = "vessel: {material: steel, pressure: 9 MPa, %s}"
RINGS = (
    "vessel: {material: steel, length: 1 m, outer_pressure: 5 MPa, %s, layers: [{outer_radius: 4"
    " cm, material: iron}, {thickness: 2 cm, interference: 0.03 mm}%s]}"
)
WALLS = [
    PLAIN % "outer_diameter: 25 cm, thickness: 5 mm, length: 2 m" + CARRIES + "\nload_factor: 1.2",
    PLAIN % "mean_radius: 9 cm, outer_radius: 9.2 cm, theory: thin, ends: held, length: 1 m",
    PLAIN % "inner_radius: 9 cm, mean_radius: 9.2 cm, theory: thin, outer_pressure: 2 MPa",
    PLAIN % "inner_radius: 9 cm, outer_radius: 9.4 cm, theory: thin, shape: sphere",
    PLAIN % "mean_diameter: 20 cm, thickness: 5 cm, theory: thick, length: 1 m" + CARRIES,
    PLAIN % "inner_diameter: 9 cm, mean_radius: 6 cm, shape: sphere, outer_pressure: 20 MPa",
    PLAIN % "outer_radius: 9 cm, mean_radius: 7 cm, ends: held" + "\ncriterion: saint_venant",
    RINGS % ("inner_radius: 0", ""),
    RINGS
    % ("inner_radius: 2 cm, pressure: 70 MPa", ", {outer_diameter: 17 cm, interference: 0.05 mm}"),
]
PLACED = (
    *("sigma_hoop(outer)", "sigma_radial(8 cm)", "diameter_change(outer)", "von_mises(outer)"),
    *("sigma_1(5 cm, 2)", "tresca(2)", "fit_pressure(2)", "elongation(2)", "safety_factor(2)"),
    *("sigma_n(25 deg)", "gauge(40 deg)"),
)


@pytest.mark.parametrize("wall", WALLS, ids=range(len(WALLS)))
def test_every_result_has_a_step_whose_formula_gives_it(wall):
    solved = report_of(MATERIALS + wall).cases[0].solved
    every = (*(f"{name}()" for name in solved.queries.entries), *PLACED)
    asked = [text for text in every if value_if_known(solved, text)]
    asked = [text for text in asked if not text.startswith(("young", "shear_mod", "poi", "bulk"))]
    page = work_out(report_of(MATERIALS + wall, find=asked).cases[0], Options())
    lines = [item for item in page.items if isinstance(item, Calculation) and item.formula]
    wrong = [line.step.symbol for line in lines if not evaluates_to(line.formula, line.step.value)]
    assert wrong == []
    steps = {text: page.graph.answering(text) for text in asked if solved.ask(text).value}
    bare = {text for text, step in steps.items() if not (step and step.formula)}
    assert bare <= {"fit_pressure()", "fit_pressure(2)"}  # of three rings, from their equations


def test_the_sketch_of_a_design_has_no_trace_of_the_answer():
    text = (
        "given: {e: 1 mm, outside: 50 mm + e}\nmaterials: {steel: {sigma_adm: %d MPa}}\n"
        "vessel: {inner_radius: 50 mm, outer_radius: outside, pressure: 30 MPa}\n"
        "design: {minimize: e}"
    )
    weak, strong = (report_of(text % allowed).cases[0] for allowed in (80, 300))
    figures = Figures.of("vessel")(Options())
    assert figures.picture(weak, Picture("sketch")) == figures.picture(strong, Picture("sketch"))
    assert figures.picture(weak, Picture("wall")) != figures.picture(strong, Picture("wall"))


def test_the_terminal_plot_gives_the_stresses_at_both_faces():
    text = "vessel: {inner_radius: 1 m, outer_radius: 2 m, pressure: 60 MPa}"
    out = run_torsion("plot", "-", stdin=text).out
    assert "hoop: 100 → 40" in out and "radial: -60 → 0" in out


def test_a_class_is_given_only_walls_that_are_thin(tmp_path):
    problem, roster = tmp_path / "tank.yaml", tmp_path / "roster.csv"
    problem.write_text(
        "given: {p: 2 MPa, t: 10 mm}\nvessel: {inner_diameter: 1 m, thickness: t, pressure: p}\n"
        "statement: A tank holds {p}.\nvary: {p: [1 MPa, 2 MPa, 3 MPa], t: [8 mm, 10 mm, 80 mm]}\n"
        "questions: [{ask: The hoop stress, query: sigma_hoop()}]"
    )
    roster.write_text("id\n" + "\n".join("abcdef"))
    run = run_torsion("assign", problem, "--students", roster, "-o", tmp_path / "set")
    assert run.status == 0, run.err
    data, key = (
        list(csv.DictReader((tmp_path / "set" / name).read_text("utf-8-sig").splitlines()))
        for name in ("data.csv", "key.csv")
    )
    for given, answer in zip(data, key, strict=True):
        pressure, thickness = float(given["p [MPa]"]), float(given["t [mm]"])
        assert thickness < 80
        assert float(answer["sigma_hoop() [MPa]"]) == pytest.approx(pressure * 500 / thickness)
