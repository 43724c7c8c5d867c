"""Textbook problems on vessels, each against the formula that a student would use."""

import json
from math import cos, pi, radians, sin, sqrt

import pytest
from pytest import approx
from support import python, refusal, report_of, run_torsion, solved

STEEL = "materials: {steel: {E: 200 GPa, nu: 0.3}}\n"
FIT = """
vessel:
  inner_radius: 50 mm
  layers:
    - {name: tube, outer_radius: 100 mm}
    - {name: jacket, outer_radius: 150 mm, interference: 0.128 mm}
"""
A, B, C = 0.05, 0.1, 0.15
FIT_PRESSURE = 200e9 * 0.128e-3 * (B**2 - A**2) * (C**2 - B**2) / (4 * B**3 * (C**2 - A**2))


def test_a_thin_sphere():
    ask = solved(
        STEEL + "vessel: {shape: sphere, inner_diameter: 2 m, thickness: 10 mm, pressure: 2 MPa}"
    )
    stress = 2e6 * 1 / (2 * 0.01)
    assert [ask("sigma_hoop()"), ask("sigma_1()"), ask("sigma_2()")] == approx([stress] * 3)
    assert (ask("tau_max_in_plane()"), ask("tau_max_absolute()")) == (0, approx(stress / 2))
    assert ask("diameter_change()") == approx(2 * stress * 0.7 / 200e9)
    assert ask("volume_change()") == approx(2 * pi * 2e6 * 0.7 / (200e9 * 0.01))


def test_a_thick_sphere():
    ask = solved(
        STEEL + "vessel: {shape: sphere, inner_radius: 1 m, outer_radius: 2 m, pressure: 70 MPa}"
    )
    assert ask("sigma_hoop()") == approx(70e6 * (2 + 8) / (2 * 7))
    assert ask("sigma_hoop(outer)") == approx(70e6 * 3 / (2 * 7))
    assert ask("sigma_radial(1.5 m)") == approx(-70e6 * (8 / 1.5**3 - 1) / 7)
    movement = 70e6 / 200e9 * (0.4 * 1 + 1.3 * 8 / 2) / 7
    assert ask("volume_change()") == approx(4 * pi * movement)


def test_a_helical_weld_and_a_gauge():
    ask = solved(STEEL + "vessel: {inner_radius: 1.8 m, thickness: 20 mm, pressure: 800 kPa}")
    angle = radians(35)
    assert ask("sigma_n(35 deg)") == approx(36e6 * cos(angle) ** 2 + 72e6 * sin(angle) ** 2)
    assert ask("tau_n(35 deg)") == approx(18e6 * sin(2 * angle))
    assert ask("gauge(0 deg)") == approx(36e6 * (1 - 2 * 0.3) / 200e9)


def test_the_pressure_that_a_gauge_shows():
    ask = solved(
        STEEL + "given: {p: 1 MPa}\nvessel: {inner_radius: 0.5 m, thickness: 5 mm, pressure: p}\n"
        "design: {adjust: p, until: epsilon_x() = 170e-6}"
    )
    assert ask("p") == approx(170e-6 * 200e9 * 2 * 0.005 / (0.5 * 0.4))


def test_a_thick_cylinder_under_outer_pressure():
    ask = solved("vessel: {inner_radius: 1 m, outer_radius: 2 m, outer_pressure: 30 MPa}")
    assert ask("sigma_hoop()") == approx(-2 * 30e6 * 4 / 3)
    assert ask("sigma_hoop(2 m)") == approx(-30e6 * 5 / 3)
    assert ask("sigma_axial()") == approx(-30e6 * 4 / 3)


@pytest.mark.parametrize(
    ("criterion", "ratio"),
    [
        ("rankine", sqrt((200 + 60) / (200 - 60))),
        ("tresca", sqrt(200 / (200 - 2 * 60))),
        ("von_mises", sqrt(200 / (200 - sqrt(3) * 60))),
        ("saint_venant", sqrt((200 + 0.4 * 60) / (200 - 1.3 * 60))),  # Clavarino's formula
    ],
)
def test_the_least_thick_wall_by_each_criterion(criterion, ratio):
    ask = solved(
        "materials: {steel: {nu: 0.3, sigma_adm: 200 MPa}}\ngiven: {t: 1 mm}\n"
        "vessel: {inner_radius: 0.1 m, thickness: t, pressure: 60 MPa, theory: thick}\n"
        f"design: {{minimize: t}}\ncriterion: {criterion}"
    )
    assert ask("t") == approx(0.1 * (ratio - 1))


def receiver(pressure, start, more=""):
    return (
        f"materials: {{steel: {{sigma_adm: 100 MPa}}}}\ngiven: {{t: {start}}}\n"
        f"vessel: {{inner_radius: 100 mm, thickness: t, pressure: {pressure}{more}}}\n"
        "design: {minimize: t}"
    )


@pytest.mark.parametrize("start", ["1 mm", "80 mm"])
def test_a_design_may_start_at_a_thick_wall_and_end_at_the_edge_of_thin(start):
    assert solved(receiver("10 MPa", start))("t") == approx(0.01)


def test_a_design_that_ends_thick_is_refused_with_both_values():
    message = refusal(receiver("20 MPa", "1 mm"))
    lame = 20 * (120**2 + 100**2) / (120**2 - 100**2)
    assert "r/t = 5 " in message and "100 MPa by thin" in message and f"{lame:.1f} MPa" in message
    report = report_of(receiver("20 MPa", "1 mm", ", theory: thin"))
    assert report.cases[0].solved.ask("t").value == approx(0.02)
    assert ["not thin" in warning.message for warning in report.warnings] == [True]


def test_letters_are_refused_only_where_the_wall_is_always_thick():
    wall = "symbols: {p: MPa, t: mm}\nvessel: {inner_radius: %s, thickness: t, pressure: p}"
    assert report_of(wall % "20*t").cases[0].letters.ask("sigma_hoop()").exact == "20*p"
    assert "r/t = 5 " in refusal(wall % "5*t")


def test_lame_in_letters():
    run = run_torsion(
        "check",
        "-",
        stdin="symbols: {p: MPa, a: mm, b: mm}\n"
        "vessel: {inner_radius: a, outer_radius: b, pressure: p}\n"
        "answers:\n  sigma_hoop(): p*(a^2 + b^2)/(b^2 - a^2)\n"
        "  sigma_hoop(b): 2*p*a^2/(b^2 - a^2)\n  tau_max(): p*b^2/(b^2 - a^2)",
    )
    assert (run.status, run.err) == (0, "")


def test_a_bent_thick_pipe_is_worst_on_its_outside():
    (case,) = report_of(
        "vessel: {inner_radius: 30 mm, outer_radius: 50 mm, pressure: 5 MPa, ends: open}\n"
        "carries: {moment: 10 kN*m}\nfind: [tresca(), sigma_axial(), tresca(30 mm)]"
    ).cases
    inertia = pi * (0.05**4 - 0.03**4) / 4
    worst, at_bore, worst_at_bore = case.found.values()
    assert worst.quantity.value == approx(1e4 * 0.05 / inertia + 5e6 * 2 * 9 / 16)
    assert worst.where.label(case.solved.display) == "the outside, the compressed side"
    assert at_bore.quantity.value == approx(1e4 * 0.03 / inertia)
    assert worst_at_bore.quantity.value == approx(1e4 * 0.03 / inertia + 5e6 * 34 / 16)


def test_bending_changes_no_size():
    pipe = STEEL + "vessel: {mean_radius: 0.2 m, thickness: 5 mm, length: 2 m, pressure: 1 MPa}\n"
    plain, bent = solved(pipe), solved(pipe + "carries: {moment: 9 kN*m}")
    for query in ("elongation()", "diameter_change()", "volume_change()"):
        assert bent(query) == approx(plain(query))


def test_each_layer_has_its_own_check_and_a_load_factor_leaves_the_fit():
    ask = solved(
        "materials: {steel: {E: 200 GPa, sigma_adm: 400 MPa}}\nload_factor: 2"
        + FIT
        + "  pressure: 80 MPa"
    )
    shear_of_pressure = [2 * 160e6 * A**2 * C**2 / (r**2 * (C**2 - A**2)) for r in (A, B)]
    tube = shear_of_pressure[0] - 2 * FIT_PRESSURE * B**2 / (B**2 - A**2)
    jacket = shear_of_pressure[1] + 2 * FIT_PRESSURE * C**2 / (C**2 - B**2)
    assert [ask("safety_factor(tube)"), ask("safety_factor(jacket)")] == approx(
        [400e6 / tube, 400e6 / jacket]
    )
    assert ask("fit_pressure()") == approx(FIT_PRESSURE)


def test_a_point_of_a_layer_is_named_in_any_way():
    ask = solved(STEEL + FIT)
    hoop = FIT_PRESSURE * (C**2 + B**2) / (C**2 - B**2)
    for place in ("100 mm, jacket", "jacket", "inner, jacket", "interior; jacket"):
        assert [ask(f"sigma_hoop({place})"), ask(f"sigma_1({place})")] == approx([hoop, hoop])
    assert ask("sigma_radial(100 mm)") == approx(-FIT_PRESSURE)
    assert ask("tresca(jacket)") == approx(hoop + FIT_PRESSURE)


def test_data_that_cancel_may_be_absent():
    ask = solved(FIT.replace(", interference: 0.128 mm", "") + "  pressure: 80 MPa")
    assert ask("sigma_hoop()") == approx(80e6 * (C**2 + A**2) / (C**2 - A**2))
    assert "no material to give 'E'" in refusal(FIT + "find: [fit_pressure()]")
    held = "vessel: {inner_radius: 1 m, thickness: 1 cm, pressure: 1 MPa, ends: held}\n"
    assert solved(held)("sigma_hoop()") == approx(100e6)
    assert "'nu'" in refusal(held + "find: [sigma_axial()]")
    assert "'length'" in refusal(STEEL + held.replace("held", "open") + "find: [elongation()]")


def test_json_and_csv_have_the_wall_and_the_fit():
    text = STEEL + FIT
    (case,) = json.loads(run_torsion("solve", "-", "--format", "json", stdin=text).out)["cases"]
    assert (case["theory"], case["ends"], case["criterion"]) == ("thick", "open", "tresca")
    assert case["fits"][0]["fit_pressure"] == approx(FIT_PRESSURE)
    radial = [(row["layer"], row["face"], row["sigma_radial"]) for row in case["wall"]]
    assert radial[1:3] == [("tube", "outer", approx(-30e6)), ("jacket", "inner", approx(-30e6))]
    csv = run_torsion("solve", "-", "--format", "csv", stdin=text).out
    assert ",fits,jacket,steel,fit_pressure,30,MPa" in csv


def test_the_tables_name_the_theory_and_what_is_not_checked():
    text = "vessel: {outer_radius: 110 mm, thickness: 10 mm, outer_pressure: 20 bar}"
    out = " ".join(run_torsion("solve", "-", stdin=text).out.split())
    for words in ("theory of thin walls", "inner radius", "Tresca", "Buckling is not", "MPa"):
        assert words in out


def test_a_file_in_spanish():
    ask = solved(
        "recipiente: {forma: cilindro, diámetro_medio: 80 cm, espesor: 1 cm, extremos: abiertos,"
        " presión_interior: 10 kg/cm^2, teoría: delgada}\nesfuerzos: {torsor: 1 t*m}"
    )
    assert ask("tensión_circunferencial()") == approx(400 * 98066.5)
    assert ask("tensión_longitudinal()") == 0


def test_a_vessel_does_not_import_the_member(tmp_path):
    path = tmp_path / "fit.yaml"
    path.write_text(STEEL + FIT)
    imported = python("-X", "importtime", "-m", "torsioncli", "solve", path).stderr.decode()
    assert "topics.vessel.wall" in imported
    assert [name for name in ("mechanics", "numpy", "sympy") if name in imported] == []
