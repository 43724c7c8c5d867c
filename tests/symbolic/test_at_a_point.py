"""Closed forms of an element and of a vessel's wall."""

import pytest
import sympy
from support import report_of, run_torsion

from torsioncli.symbolic import ClosedForms

GIVEN = "given: {p: 2 MPa, r: 200 mm, t: 5 mm, M: 60 kN*m, N: 100 kN, s: 30 MPa}\n"
PIPE = GIVEN + "vessel: {inner_radius: r, thickness: t, pressure: p}\n"
BALL = "vessel: {shape: sphere, inner_radius: r, thickness: t, pressure: p}\n"
NAMES = {name: sympy.Symbol(name, positive=True) for name in "prtMNs"}


@pytest.mark.parametrize(
    ("problem", "query", "expected"),
    [
        (GIVEN + "element: {tau_xy: s}", "principal_angle()", "pi/4"),
        (GIVEN + "element: {sigma_x: p, sigma_y: p, tau_xy: -s}", "principal_angle()", "-pi/4"),
        (PIPE + "carries: {axial_force: N}", "sigma_axial()", "p*r/(2*t) + N/(2*pi*r*t)"),
        (PIPE + "carries: {moment: M}", "sigma_axial()", "p*r/(2*t) + M/(pi*r**2*t)"),
        (PIPE + "carries: {torque: M}", "tau_xy()", "M/(2*pi*r**2*t)"),
        (
            GIVEN + BALL + "materials: {steel: {E: 200 GPa, nu: 1/4}}",
            "volume_change()",
            "2*pi*p*r**4*(3/4)/(200*10**9*t)",
        ),
    ],
)
def test_a_multiple_of_pi_has_a_form(problem, query, expected):
    form = ClosedForms(report_of(problem).cases[0].solved).ask(query)
    assert form.text, form.note
    assert sympy.simplify(sympy.sympify(f"{form.text} - ({expected})", locals=NAMES)) == 0


@pytest.mark.parametrize(("torque", "place"), [("1 kN*m", "the bore"), ("90 kN*m", "the outside")])
def test_the_form_of_the_worst_stress_names_its_point(torque, place):
    problem = f"""
given: {{p: 20 MPa, a: 50 mm, b: 80 mm, T: {torque}}}
vessel: {{inner_radius: a, outer_radius: b, pressure: p}}
carries: {{torque: T}}
find: [von_mises()]
"""
    output = " ".join(run_torsion("solve", "-", "--symbolic", stdin=problem).out.split())
    note = output.split(f"Read at {place}, as with the given values:")[1].split(". ")[0]
    assert "von_mises()" in note
