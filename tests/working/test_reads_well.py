"""What a teacher would strike out of a solution sheet is not in it."""

import math
import re

import pytest
import sympy
from support import PROBLEMS, SOLVED_PROBLEMS, report_of_file

from torsioncli.figures.topic_figures import Conventions
from torsioncli.formulas.notation import TEXT
from torsioncli.reports.documents.compose import worked_solution
from torsioncli.reports.documents.document import Drawing
from torsioncli.reports.documents.formats.layout import with_indices
from torsioncli.results.options import Options
from torsioncli.topics.member.figure import MemberFigures
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.slips import SLIPS
from torsioncli.working.items import Picture
from torsioncli.working.trees import Trees

from .test_hand_out import TWO_TUBES, figures_by_step, steps

LETTERS = sorted((PROBLEMS / "letters").iterdir())
NAMES = {name for query in QUERIES.values() for name in (query.name, query.spanish)}
# J and I are symbols as well as queries.
QUERY = re.compile(rf"(?<![\w,])(?:{'|'.join(name for name in NAMES if len(name) > 1)})\(")
MISTAKE = re.compile("|".join(rf"\b{name}\b" for name in SLIPS if re.search("[-_]", name)))
MONSTER = re.compile(r"(?<![.,\d])\d{7,}(?:·\w+)*/|/\(?\d{7,}")
BY_STRESS_AND_TWIST = PROBLEMS / "drives" / "size-by-stress-and-twist.yaml"


def blemishes(text):
    working = text[text.index("\n1. ") :]  # the title and the source are the author's
    patterns = (QUERY, MISTAKE, MONSTER, re.compile(r"\bdeg\b|\d °(?![CF])"))
    return [found for pattern in patterns for found in pattern.findall(working)]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)
@pytest.mark.usefixtures("shared_examples")
def test_nothing_of_the_program_shows(torsion, path, language):
    assert blemishes(torsion("explain", path, "--lang", language).out) == []


def test_a_long_fraction_is_written_as_a_decimal(torsion):
    out = torsion("explain", TWO_TUBES, "--symbolic").out
    assert blemishes(out) == []
    polar = [math.pi * (outer**4 - (outer - 0.01) ** 4) / 32 for outer in (0.12, 0.08)]
    per_torque = 0.06 / sum(polar)  # equal lengths share the torque as their J
    assert re.search(rf"τ_max,AC .* {per_torque:.6g}·T ", out)


def test_a_short_fraction_stands_beside_its_number(torsion, write):
    shaft = """
    segments: [{length: 1 m}, {length: 2 m}]
    sections: {bar: {diameter: 5 cm}}
    supports: {A: fixed, C: fixed}
    torques: [{at: B, value: -8 kN*m}]
    find: [reaction(C), J(AB)]
    """
    out = torsion("explain", write(shaft)).out
    assert re.search(r"T_C .* 8/3 kN·m +2\.667 kN·m", out)
    assert "/" not in out.splitlines()[-1]  # 625π/32 is longer than 61.36


def test_roots_are_gathered_under_one_sign():
    torque, stress = sympy.symbols("T tau", positive=True)
    form = sympy.cbrt(16 * torque / (sympy.pi * stress))
    assert TEXT.write(Trees(["T"], False).of(form)) == "(16·T/(π·τ))^(1/3)"


def test_the_check_of_a_design_works_only_what_is_limited(torsion):
    out = torsion("explain", BY_STRESS_AND_TWIST, "--case", "solid").out
    before, check = out.split("Check with")
    assert "θ_AB = T_AB/(G·J) = 32·T_AB/(G·π·D⁴)" in before
    assert "(0.01309 rad/m)" in before  # 0.75°/m, as the formula needs it
    assert "θ_AB = " in check
    assert not re.search("Strain energy|Δφ", check)


def test_no_figure_gives_a_design_away():
    found = figures_by_step(TWO_TUBES)
    early = [text for step, text in found if not step.startswith("Check")]
    assert early == ["Sketch", "Free-body diagram"]


def test_a_profile_is_chosen_after_the_statics(torsion):
    out = torsion("explain", PROBLEMS / "profiles" / "lightest-ipe.yaml").out
    assert steps(out)[1:-1] == [
        "Equilibrium",
        "Shear force and bending moment",
        "Design",
        "Check with IPE 300",
    ]
    assert "IPE 300" not in out[out.index("1. Data") : out.index("4. Design")]


def test_a_figure_writes_degrees_by_their_sign():
    path = PROBLEMS / "supports" / "slack-at-one-end.yaml"
    case, figures = report_of_file(path).cases[0], MemberFigures(Options(), Conventions({}))
    for wanted in (Picture("sketch"), Picture("diagram", "twist")):
        picture, _ = figures.picture(case, wanted)
        assert re.search(f'id="(plain|bold){ord("°")}"', picture.decode())


def test_several_unknowns_keep_their_letters_in_the_data(torsion):
    out = torsion("explain", PROBLEMS / "profiles" / "two-unknowns.yaml").out
    assert re.search(r"AB2 +a +B +5 m − a", out)
    assert re.search(r"F_1 +−W +a", out)


def test_a_rigid_bar_on_rods_needs_no_moment_diagram(torsion):
    path, title = PROBLEMS / "axial" / "rigid-bar-on-rods.yaml", "Shear force and bending moment"
    assert title not in steps(torsion("explain", path).out)
    assert title in steps(torsion("explain", path, "--find", "moment()").out)


def test_past_yield_it_has_its_figures_and_only_what_is_asked(torsion, write):
    path = write("""
    materials: {steel: {G: 77 GPa, tau_yield: 150 MPa}}
    segments: [{length: 1.2 m, section: {diameter: 50 mm}}]
    supports: {A: fixed}
    torques: [{at: B, value: 4.6 kN*m}]
    find: [core_radius(AB)]
    """)
    assert {"Free-body diagram", "Stress across the section"} < {
        text for _, text in figures_by_step(path)
    }
    assert steps(torsion("explain", path).out)[-2] == "Elastic core and stresses"
    assert "Unloading" in steps(torsion("explain", path, "--find", "residual_twist(B)").out)


def test_in_letters_each_figure_stands_at_its_step():
    assert figures_by_step(PROBLEMS / "letters" / "shaft-between-walls.yaml") == [
        ("Data and signs", "Sketch"),
        ("Equilibrium", "Free-body diagram"),
        ("Internal torque", "Internal torque"),
        ("Twist", "Twist"),
    ]


@pytest.mark.parametrize("path", LETTERS, ids=lambda path: path.stem)
def test_no_figure_shows_a_trial_value(monkeypatch, path):
    labels = []

    def noted(strips):
        labels.extend(label.text for strip in strips for label in strip.labels)
        return b"<svg/>"

    monkeypatch.setattr("torsioncli.topics.member.figure.svg_of", noted)
    report = report_of_file(path)
    blocks = worked_solution(report, Options(), with_figures=True, full=True).blocks
    assert labels and any(isinstance(block, Drawing) for block in blocks)
    assert [text for text in labels if re.search(r"\d\.\d|\d [kMG]?(N|Pa|m)", text)] == []


def test_sagging_and_hogging_have_their_own_symbols(torsion):
    path = PROBLEMS / "beams" / "overhanging-tee.yaml"
    out = torsion("explain", path, "--find", "sagging()", "--find", "hogging()").out
    assert re.search(r"M_sag +Largest sagging.*\nM_hog +Largest hogging", out)


def test_the_torque_of_a_gear_is_renamed_as_a_torque(torsion):
    out = torsion("explain", PROBLEMS / "drives" / "geared-shafts.yaml", "--notation", "Mt").out
    assert "Mt_c is the torque" in out
    assert "Mt_c,B = −Mt_1 = −45 N·m" in out


def test_solve_refuses_a_bad_notation(torsion, write):
    run = torsion("solve", write(TWO_TUBES.read_text(encoding="utf-8") + "\nnotation: Z\n"))
    assert run.status == 2
    assert "'Z' is no notation" in run.err


@pytest.mark.parametrize(
    ("text", "indices"),
    [("T ≤ T_max,1, or τadm", ["max,1", "adm"]), ("rod_B holds a_beam.yaml", [])],
)
def test_only_a_symbol_in_a_sentence_has_an_index(text, indices):
    assert [part for part, is_index in with_indices(text) if is_index] == indices


def test_a_result_has_the_symbol_of_its_step(torsion):
    out = torsion("explain", BY_STRESS_AND_TWIST, "--case", "solid", "--find", "bound()").out
    symbol = re.search(r"(\S+) +Limiting value", out)[1]
    assert f"\n    {symbol} = " in out
