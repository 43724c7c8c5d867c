"""Every query on stresses and sections has a step with a formula, and a design runs forward."""

import io
import math
import re
from pathlib import Path

import pytest
from support import report_of, report_of_file

from torsioncli.formulas.expression import evaluates_to
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.formats.terminal import print_worked
from torsioncli.results.options import Options
from torsioncli.terminal.console import Terminal
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.working.queries import step_named
from torsioncli.working.solution import work_out

PROBLEMS = Path(__file__).parents[2] / "problems"
SIZE = {"width": "60 mm", "height": "100 mm"}
SECTIONS = {
    "solid": {"diameter": "100 mm"},
    "tube": {"diameter": "100 mm", "thickness": "15 mm"},
    "rectangle": {"shape": "rectangle", **SIZE},
    "I": {"shape": "I", "thickness": "8 mm", **SIZE},
    "box": {"shape": "box", "thickness": "8 mm", **SIZE},
    "angle": {"shape": "angle", "thickness": "8 mm", **SIZE},
}
ANYWHERE = [
    *("area(AB)", "I(AB)", "I_xz(AB)", "I_max(AB)", "I_min(AB)", "centroid(AB)"),
    *("section_modulus(AB)", "section_modulus_xz(AB)", "neutral_axis(A)", "sigma_axial(AB)"),
    *("sigma_top(A)", "sigma_bottom(A)", "tension()", "compression()", "sigma_max()"),
    *("sigma(A, 20 mm)", "strain(A, 20 mm)", "tau_shear()", "tau_shear(A, 20 mm)"),
    *("tau_shear_xz(A)", "first_moment(AB, 20 mm)", "shear_flow(A, 20 mm)", "von_mises()"),
    *("tresca()", "principal()", "sigma_1(A)", "sigma_2(A)", "moment(A, resultant)"),
    *("shear(A, resultant)", "deflection(B, resultant)", "reaction_force(A, resultant)"),
    *("curvature(A)", "curvature(A, xz)", "elongation(AB)", "stiffness(AB)", "weight(AB)"),
]
AT_A_POINT = ["sigma", "tau", "gamma", "von_mises", "sigma_1", "sigma_2", "principal_angle"]


def cantilever(section, find):
    return {
        "materials": {"steel": {"E": "200 GPa", "G": "80 GPa", "density": "7850 kg/m^3"}},
        "segments": [{"length": "1 m", "section": section}],
        "supports": {"A": "fixed"},
        "forces": [
            {"at": "B", "value": "2 kN", "direction": "down"},
            {"at": "B", "value": "1 kN", "direction": "front"},
            {"at": "B", "value": "30 kN", "direction": "right"},
        ],
        "torques": [{"at": "B", "value": "300 N*m"}],
        "find": find,
    }


def text_of(report):
    stream = io.StringIO()
    print_worked(Terminal(stream, 200), worked_solution(report, Options()))
    return stream.getvalue()


@pytest.mark.parametrize("name", SECTIONS)
def test_each_query_has_a_formula_that_gives_it(name):
    find = list(ANYWHERE)
    if name in ("solid", "tube"):
        find += [f"{query}(A, 30 mm, 40 mm)" for query in AT_A_POINT]
        find += ["gauge(A, 30 deg)", "gauge(A, 45 deg, 30 mm, 40 mm)"]
    if name == "rectangle":
        find += [f"{query}(A, 20 mm, 30 mm)" for query in AT_A_POINT]
    if name == "I":
        find += ["shear_flow(A, flange)", "first_moment(AB, flange)", "tension(A, web)"]
        find += ["tau_shear(A, web)", "axial_force(A, web)", "area(AB, web)"]
    if name == "angle":
        find += ["product_of_inertia(AB)", "principal_axis(AB)"]
    (case,) = report_of(cantilever(SECTIONS[name], find)).cases
    graph = work_out(case, Options()).graph
    steps = {query: graph.answering(query) for query in find}
    assert [query for query, step in steps.items() if not (step and step.formula)] == []
    for query, step in steps.items():
        assert step.value == pytest.approx(case.solved.ask(query).value), query
    assert [
        s.symbol for s in graph.steps if s.formula and not evaluates_to(s.formula, s.value)
    ] == []


def design_of(name):
    return report_of_file(PROBLEMS / name)


def test_a_size_is_a_letter_until_its_bound_is_found():
    text = text_of(design_of("drives/size-by-stress-and-twist.yaml"))
    before, _, after = text.partition("D_min,2 =")
    assert "τ_max = 16·T_AB/(π·D³) ≤ τ_adm = 40 MPa" in before
    assert "58.82" not in before
    assert "58.82 mm" in after.splitlines()[0]
    assert not re.search(r"twist_rate|\bdeg\b", text)


def test_a_wrong_torque_is_carried_to_the_diameter():
    case = design_of("drives/size-by-stress-and-twist.yaml").cases[0]
    graph = work_out(case, Options()).graph
    carried = graph.recomputed({graph.answering("torque(AB)"): 2400.0})
    assert carried[graph.answering("bound(AB)")] == pytest.approx(
        (16 * 2400 / (math.pi * 40e6)) ** (1 / 3)
    )
    assert carried[graph.answering("D")] == pytest.approx(
        (32 * 2400 / (math.pi * 78e9 * math.radians(0.75))) ** (1 / 4)
    )


def test_the_statics_are_written_in_an_unknown_load():
    text = text_of(design_of("drives/allowable-torque-two-tubes.yaml"))
    share = (12**4 - 11**4) / (12**4 - 11**4 + 8**4 - 7**4)
    assert f"T_AC = −T_A = {share:.4f}·T" in text
    assert "6.373" not in text.partition("T_max,1 =")[0]


def test_every_step_that_an_entry_names_exists():
    names = {name for query in QUERIES.values() for name in (query.step, query.step_past_yield)}
    assert len(names) > 40
    assert all(callable(step_named(name)) for name in names - {""})
