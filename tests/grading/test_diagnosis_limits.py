"""Where no cause can be trusted: past yield, and when the search itself fails."""

import csv
import io
import math

import pytest
from support import report_of

from torsioncli.grading.marking import Rule, mark_answer
from torsioncli.grading.slips.diagnosis import Diagnoser
from torsioncli.grading.steps import causes, route
from torsioncli.sections.shapes.common import meshed
from torsioncli.topics.member.slips import SLIPS

BAR = """
given: {P: 45 kN}
materials: {steel: {E: 200 GPa, sigma_yield: 250 MPa}}
sections: {bar: {area: 100 mm^2}}
segments: [{from: A, to: B, length: 1 m}, {from: B, to: C, length: 2 m}]
supports: {A: fixed, C: fixed}
forces: [{at: B, value: P, direction: right}]
"""
# AB takes 2P/3 while it is elastic, and yields at 25 kN.
PLASTIC = {"axial_force(AB)": "25 kN", "displacement(B)": "2 mm", "sigma_max()": "0.3 MPa"}
SHAFT = """
materials: {steel: {G: 80 GPa}}
segments: [{length: 1 m, section: {diameter: 20 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 100 N*m}]
"""
J = math.pi * 0.02**4 / 32
SHEET = f"name,J(AB) [m^4],twist(B) [rad]\nAna,{J / 2},{200 / 80e9 / J}\nBen,{J},{100 / 80e9 / J}\n"


@pytest.mark.parametrize("form", ["table", "json", "csv"])
@pytest.mark.parametrize("hint", [(), ("--hint",)])
def test_past_yield_every_output_says_so_and_names_no_slip(check, form, hint):
    run = check(BAR, PLASTIC, "--format", form, *hint)
    assert "not valid" in run.out and "yield stress is passed in AB" in run.err
    assert not any(slip in run.out for slip in (*SLIPS, "rounded-early", "Compare"))
    assert not hint or not any(true in run.out + run.err for true in ("30 kN", "300 MPa"))


def test_past_yield_an_answer_that_passes_is_warned_of_too(check):
    run = check(BAR, {"sigma_max()": "300 MPa"}, "--lang", "es")
    assert run.status == 0 and "no son válidos" in run.out


def test_below_yield_nothing_is_said(check):
    run = check(BAR, {"sigma_max()": "0.2 MPa"}, "--set", "P=30 kN")
    assert "power-of-ten" in run.out and "not valid" not in run.out + run.err


def test_past_yield_no_steps_are_asked(check):
    assert "no valid values to compare" in check(BAR, PLASTIC, "--steps", stdin="").out


def test_a_residual_value_that_would_yield_in_reverse_is_warned_of(check):
    """The load is 1.9 times the plastic torque, and the long shaft springs the short one back."""
    shaft = """
materials: {steel: {G: 80 GPa, tau_yield: 150 MPa}}
sections: {bar: {diameter: 50 mm}}
segments: [{length: 0.1 m}, {length: 2 m}]
supports: {A: fixed, C: fixed}
torques: [{at: B, value: 9326 N*m}]
"""
    assert "again in reverse" in check(shaft, {"residual_tau(AB)": "1 MPa"}).err
    assert check(shaft, {"tau_max(AB)": "150 MPa"}).err == ""


def test_in_a_class_only_those_past_yield_are_warned(torsion, write, tmp_path):
    sheet = write("name,P [kN],sigma_max() [MPa]\nAna,45,0.3\nBen,30,0.2\n", "class.csv")
    pages = tmp_path / "pages"
    run = torsion("check", write(BAR), "--class", sheet, "--format", "csv", "--feedback", pages)
    ana, ben = csv.DictReader(io.StringIO(run.out))
    assert (ana["slips"], ben["slips"]) == ("", "power-of-ten")
    assert "not valid" in ana["remark"] and "not valid" not in ben["remark"]
    assert "data of Ana." in run.err
    assert "not valid" in (pages / "Ana.txt").read_text(encoding="utf-8")
    assert "not valid" not in (pages / "Ben.txt").read_text(encoding="utf-8")


def test_the_grades_have_a_remark_only_if_someone_is_past_yield(torsion, write, tmp_path):
    def grades(rows):
        sheet, out = (
            write(f"name,P [kN],sigma_max() [MPa]\n{rows}", "class.csv"),
            tmp_path / "g.csv",
        )
        torsion("check", write(BAR), "--class", sheet, "--grades", out, "--force")
        return list(csv.reader(out.read_text("utf-8-sig").splitlines()))

    headings, ana, ben = grades("Ana,45,250\nBen,30,200\n")
    assert headings == ["name", "sigma_max()", "points", "points_out_of", "remark"]
    assert "not valid" in ana[-1] and ben == ["Ben", "1", "1", "1", ""]
    assert grades("Ben,30,200\n") == [headings[:-1], ben[:-1]]


def test_advice_on_a_design_is_in_the_unit_of_its_variable(check):
    """h = √(6M/bσ) = 50 mm."""
    beam = """
given: {h: 30 mm}
materials: {steel: {sigma_adm: 120 MPa}}
segments: [{length: 2 m, section: {shape: rectangle, width: 40 mm, height: h}}]
supports: {A: fixed}
forces: [{at: B, value: 1 kN, direction: down}]
design: {minimize: h}
"""
    assert "h_min = 50 mm" in " ".join(
        check(beam, {"moment(A)": "-2 kN*m", "h": "913 mm"}).out.split()
    )


def test_a_change_that_leaves_another_answer_with_no_value_fits_nothing(check):
    tubes = """
materials: {s: {G: 80 GPa}}
segments:
  - {from: A, to: B, length: 1 m, section: {diameter: 50 mm, inner_diameter: 20 mm}}
  - {from: B, to: C, length: 1 m, section: {diameter: 51 mm, inner_diameter: 20 mm}}
  - {from: C, to: D, length: 1 m, section: {diameter: 52 mm, inner_diameter: 20 mm}}
  - {from: D, to: E, length: 1 m, section: {diameter: 53 mm, inner_diameter: 20 mm}}
supports: {A: fixed, E: fixed}
torques: [{at: B, value: 100 N*m}, {at: C, value: 126 N*m}, {at: D, value: 139 N*m}]
"""
    run = check(tubes, {"twist(1.5 m)": "0.2 deg", "twist(3.125 m)": "0.16 deg"})
    assert run.status == 1 and "Right: 0 of 2" in run.out


def broken(*_, **__):
    raise KeyError("a defect")


@pytest.fixture(params=["slip", "fix", "working"])
def defect(request, monkeypatch):
    if request.param == "slip":
        monkeypatch.setitem(SLIPS, "I-for-J", broken)
    elif request.param == "fix":
        monkeypatch.setattr("torsioncli.topics.member.slips.MemberSlips.table", {})
        monkeypatch.setattr(causes, "should_be", broken)
    else:
        monkeypatch.setattr(route, "work_out", broken)
    return request.param


def test_a_defect_of_diagnosis_stops_no_class(torsion, write, monkeypatch, defect):
    command = "check", write(SHAFT), "--class", write(SHEET, "class.csv"), "--format", "json"
    with pytest.raises(KeyError):
        torsion(*command)
    monkeypatch.delenv("TORSIONCLI_DEBUG")
    run = torsion(*command)
    ana, ben = run.records[0]["students"]
    assert (run.status, ana["score"], ben["score"]) == (1, 0, 2)
    assert ana["points"] == (0 if defect == "working" else 0.5)  # the twist is a carried error
    assert ("KeyError" in run.out) == (defect != "fix")


def test_a_defect_of_diagnosis_stops_no_file(check, monkeypatch, defect):
    monkeypatch.delenv("TORSIONCLI_DEBUG")
    run = check(SHAFT, {"J(AB)": f"{J / 2} m^4"}, "--steps", stdin="")
    assert run.status == 1 and "Right: 0 of 1" in run.out


def test_slips_take_fewer_meshes_than_the_design_and_show_progress(monkeypatch):
    problem = """
materials: {s: {G: 80 GPa, tau_adm: 50 MPa}}
given: {h: 30 mm}
sections: {c: {shape: polygon, points: [[0, 0], [60 mm, 0], [60 mm, h], [0, h]]}}
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: 9180 kgf*cm}]
design: {minimize: h}
"""
    meshed._solved.cache_clear()
    solved = report_of(problem).cases[0].solved
    in_design = meshed._solved.cache_info().misses
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("sys.stderr", terminal)
    # With kgf taken for N, T is 91.8 N·m, and Roark's formula for a rectangle gives h = 10.14 mm.
    mark = mark_answer(solved, "h", "10.14 mm", solved.statement.style, Rule(), ())
    (mark,) = Diagnoser(solved, Rule()).diagnosed([mark])
    assert "unit-not-converted" in mark.slips
    assert meshed._solved.cache_info().misses <= 2 * in_design
    assert "Trying slip" in terminal.getvalue()
