"""No line of a solution in the names of the givens is false."""

import re

from torsioncli.formulas.expression import PI
from torsioncli.sections.shapes import Circle
from torsioncli.sections.written import size

LAYERS = """
given: {T: 8 kN*m, D: 75 mm, d: 50 mm}
materials: {aluminium: {G: 28 GPa}, bronze: {G: 36 GPa}}
sections: {bar: {layers: [{material: bronze, diameter: d}, {material: aluminium, diameter: D}]}}
segments: [{length: 1 m}, {length: 2 m}]
supports: {A: fixed, C: fixed}
torques: [{at: B, value: T}]
"""
SHAFT = """
given: {T: 1 kN*m, D: 40 mm, e: 0 mm}
materials: {steel: {tau_adm: 100 MPa}}
segments: [{length: 1 m, section: {diameter: D, inner_diameter: e}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
"""


def test_a_letter_of_a_formula_is_never_another_given(torsion, write):
    out = torsion("explain", write(LAYERS), "--symbolic", "--full").out
    assert "J_bronze = π·D′⁴/32 = π·d⁴/32 =" in out
    assert "J_aluminium = π·(D⁴ − d⁴)/32 =" in out
    assert "A prime tells D′ from a given of that name." in out
    assert "U = Σ T_i²" in out


def test_a_letter_that_is_its_given_stays_as_it_is(torsion, write):
    out = torsion("explain", write(SHAFT.replace(", inner_diameter: e", "")), "--symbolic").out
    assert "J = π·D⁴/32 = 251300 mm⁴" in out
    assert "′" not in out


def test_a_given_named_x_is_not_the_coordinate(torsion, write, tmp_path):
    path = write("""
    given: {P: 2 kN, L: 4 m, x: 1 m, E: 200 GPa, I: 500 cm^4}
    materials: {steel: {E: E}}
    segments: [{length: L, section: {shape: custom, I: I}}]
    supports: {A: pin, B: roller}
    forces: [{at: x, value: -P}]
    """)
    out = torsion("explain", path, "--symbolic").out
    assert "M_AB1(x′) = R_A·x′ = (P·(L − x)/L)·x′" in out
    assert "dx′" in out
    assert not re.search(" dx(?!′)", out)
    assert torsion("explain", path, "--symbolic", "-o", tmp_path / "out.pdf").status == 0


def test_a_rectangle_and_a_design_keep_their_formulas(torsion, write):
    bar = SHAFT.replace("diameter: D, inner_diameter: e", "shape: rectangle, width: D, height: 2*D")
    assert "J = c_2·a·b³ = " in torsion("explain", write(bar), "--symbolic", "--full").out
    design = SHAFT.replace(", inner_diameter: e", "") + "design: {maximize: T}"
    out = " ".join(torsion("explain", write(design), "--symbolic").out.split())
    assert re.search(r"T_max = 2·τ_adm·J/D = [^=]+ = 6250000·π·D³ =", out)


def test_a_section_that_two_segments_share_is_worked_once(torsion, write):
    assert torsion("explain", write(LAYERS), "--symbolic").out.count("= 613600 mm⁴") == 1


def test_sections_that_are_equal_by_chance_stay_apart(torsion, write):
    member = """
    given: {T: 1 kN*m, a: 40 mm, b: 40 mm}
    segments: [{length: 1 m, section: {diameter: a}}, {length: 1 m, section: {diameter: b}}]
    supports: {A: fixed}
    torques: [{at: C, value: T}]
    """
    out = torsion("explain", write(member), "--symbolic").out
    assert "J_AB = π·D⁴/32 = π·a⁴/32" in out
    assert "J_BC = π·D⁴/32 = π·b⁴/32" in out


def test_a_bore_that_is_zero_for_now_stays_in_the_formula(torsion, write):
    out = torsion("explain", write(SHAFT), "--symbolic").out
    assert "J = π·(D⁴ − d⁴)/32 = π·(D⁴ − e⁴)/32 =" in out


def test_a_formula_that_drops_such_a_term_is_not_set_equal_to_the_form(torsion, write, monkeypatch):
    def solid(shape, _):
        return PI * size("D", shape.diameter) ** 4

    monkeypatch.setattr(Circle, "_pi_d4", solid)
    out = torsion("explain", write(SHAFT), "--symbolic").out
    assert "J = π·D⁴/32 = π·(40 mm)⁴/32 = 251300 mm⁴\n    J = π·(D⁴ − e⁴)/32 =" in out


def test_a_formula_that_disagrees_with_the_solver_is_reported(torsion, write, monkeypatch):
    quartic, path = Circle._pi_d4, write(SHAFT)
    assert "defect" not in torsion("explain", path).out
    monkeypatch.setattr(Circle, "_pi_d4", lambda *given: 2 * quartic(*given))
    out = " ".join(torsion("explain", path).out.split())
    assert "J = 251300 mm⁴ The formula for J does not give the solver's value" in out
    assert "defect" in out


def test_no_backslash_is_left_inside_text_for_mathjax_to_show(torsion, write, tmp_path):
    path = write(SHAFT.replace("steel", "a_b&c"))
    torsion("explain", path, "-o", tmp_path / "out.md")
    text = (tmp_path / "out.md").read_text(encoding="utf-8")
    assert r"\%" in text
    assert not re.search(r"\\text(it)?\{[^}]*\\", text)


def test_a_k_beside_an_absent_section_gives_no_stress(torsion, write):
    problem = """
given: {T: 1 kN*m, d: 40 mm}
segments: [{length: 1 m, section: {diameter: d}}, {length: 1 m}]
supports: {A: fixed}
torques: [{at: C, value: T}]
stress_concentrations: {B: 1.5}
"""
    run = torsion("explain", write(problem), "--symbolic")
    assert run.status == 0
    assert "119.4 MPa" not in run.out  # 1.5·16T/πd³, if AB were the thinner
