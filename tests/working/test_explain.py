"""`torsion explain`, as a user runs it."""

import math
import os
import re
import subprocess
import sys

import pytest
import yaml
from support import PROBLEMS, SOLVED_PROBLEMS, TOPICS

SLEEVE = PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml"
TWO_CASES = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
FOLDERS = [PROBLEMS / topic for topic in TOPICS]
SHAFT = """
materials: {steel: {G: 80 GPa}}
segments: [{length: 1.5 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 500 N*m}]
"""


def steps(text):
    return re.findall(r"^[0-9]+\. (.*)", text, re.MULTILINE)


def unbroken(text):
    return re.sub(r"\n {5,}", " ", text)


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.stem)
@pytest.mark.usefixtures("shared_examples")
def test_every_example_is_explained_in_spanish(torsion, path):
    run = torsion("explain", path, "--lang", "es")
    assert run.status == 0
    assert steps(run.out)[0] in ("Datos y criterio de signos", "Datos")
    assert steps(run.out)[-1] == "Resultados"
    assert max(map(len, run.out.splitlines())) <= 80


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.usefixtures("shared_examples")
def test_a_folder_gives_one_markdown_key(torsion, tmp_path, language):
    key = tmp_path / "key.md"
    assert torsion("explain", *FOLDERS, "--lang", language, "--no-figures", "-o", key).status == 0
    text = key.read_text(encoding="utf-8")
    assert len(re.findall("^# ", text, re.MULTILINE)) == len(SOLVED_PROBLEMS)
    for formula in text.split("$$")[1::2]:
        assert formula.count("{") == formula.count("}")
        assert formula.count(r"\left") == formula.count(r"\right")


@pytest.mark.usefixtures("shared_examples")
def test_a_folder_gives_one_pdf_key(torsion, tmp_path):
    key = tmp_path / "key.pdf"
    assert torsion("explain", *FOLDERS, "--lang", "es", "--full", "-o", key).status == 0
    pages = re.findall(rb"/Type\s*/Page\b", key.read_bytes())
    assert len(pages) >= len(SOLVED_PROBLEMS)


def test_the_steps_are_those_of_the_course(torsion):
    assert steps(torsion("explain", SLEEVE, "--full").out) == [
        "Data and signs",
        "Section properties",
        "Equilibrium",
        "Compatibility",
        "Internal torque",
        "Stresses",
        "Twist",
        "Strain energy",
        "Results",
    ]


def test_steps_that_lack_data_are_left_out(torsion):
    out = torsion("explain", PROBLEMS / "beams" / "propped-cantilever.yaml").out
    assert not {"Section properties", "Stresses", "Slope and deflection"} & set(steps(out))
    assert "three-moment equation" in out  # in which EI cancels


def test_a_line_is_formula_numbers_result(torsion, write):
    out = unbroken(torsion("explain", write(SHAFT)).out)
    assert "J = π·D⁴/32 = π·(40 mm)⁴/32 = 251300 mm⁴" in out
    assert re.search(r"τ_max = T_AB·r/J = \(500 N·m\)·\(20 mm\)/\(2513\d0 mm⁴\) = 39.79 MPa", out)


def test_the_design_step_reaches_the_published_bounds(torsion, read):
    out = torsion("explain", PROBLEMS / "drives" / "size-by-stress-and-twist.yaml").out
    results = read(out).results
    assert results["D_min,1"] == pytest.approx([0.05346, 0.06373])  # by stress
    assert results["D_min,2"] == pytest.approx([0.05882, 0.06710])  # by twist


def test_the_largest_bore_is_solved_for(torsion, read):
    out = torsion("explain", PROBLEMS / "drives" / "largest-bore.yaml").out
    torque = 300e3 / (200 * math.pi / 30)
    bore = (0.12**4 - 16 * torque * 0.12 / (math.pi * 60e6)) ** 0.25
    assert read(out).results["bore_max"] == pytest.approx([bore], rel=1e-4)


@pytest.mark.parametrize("digits", [1, 15])
def test_the_fewest_and_the_most_digits(torsion, digits):
    out = torsion("explain", SLEEVE, "--digits", digits).out
    assert {1: "= 5 kN·m", 15: "= 5.33333333333333 kN·m"}[digits] in out  # 2/3 of 8 kN·m


def test_what_is_asked_on_the_command_line_is_worked(torsion, read):
    arguments = ("--case", "isostatic", "--set", "M=1 kN*m", "--find", "tau(l/6, 20 mm)")
    out = torsion("explain", TWO_CASES, *arguments).out
    assert "hyperstatic" not in out
    # 3 kN·m · 20 mm / (π · 100⁴/32 mm⁴)
    assert read(out).results["τ_AB1(r=20 mm)"] == pytest.approx([6.112e6])


@pytest.mark.parametrize(
    ("symbol", "form"),
    [("T_A", "−5·M/3"), ("φ(l/3)", "5·M·l/(9·G·J)"), ("U", "7·M²·l/(9·G·J)"), ("J", "π·D⁴/32")],
)
def test_symbolic_gives_the_exam_answers(torsion, symbol, form):
    out = unbroken(torsion("explain", TWO_CASES, "--symbolic", "--case", "hyperstatic").out)
    (line,) = re.findall(rf"^    {re.escape(symbol)} = .*", out, re.MULTILINE)
    assert line.split(" = ")[-2] == form


def test_symbolic_gives_the_handbook_forms_of_a_fixed_beam(torsion, write):
    beam = """
    given: {q: 10 kN/m, L: 4 m, E: 200 GPa, b: 10 cm, h: 20 cm}
    materials: {steel: {E: E}}
    segments: [{length: L, section: {shape: rectangle, width: b, height: h}}]
    supports: {A: fixed, B: fixed}
    forces: [{from: A, to: B, value: -q}]
    """
    out = unbroken(torsion("explain", write(beam), "--symbolic").out)
    for form in ("−q·L²/12", "q·L²/24", "−q·L⁴/(384·E·I)"):
        assert f" = {form} = " in out


@pytest.mark.usefixtures("shared_examples")
def test_every_example_is_explained_with_symbolic(torsion, tmp_path):
    key = tmp_path / "key.md"
    assert torsion("explain", *FOLDERS, "--symbolic", "--no-figures", "-o", key).status == 0
    assert key.read_text(encoding="utf-8").count(". Results") >= len(SOLVED_PROBLEMS)


def test_numbers_follow_the_decimal_mark(torsion, write, read, tmp_path):
    path = write("decimal: comma\n" + SHAFT.replace("1.5 m", '"1,5 m"'))
    out = torsion("explain", path).out
    assert "39,79 MPa" in out
    assert not re.search(r"[0-9]\.[0-9]", out.partition("1. Data")[2])
    assert read(out).checked >= 5
    torsion("explain", path, "-o", tmp_path / "out.md")
    assert "39{,}79" in (tmp_path / "out.md").read_text(encoding="utf-8")


def test_text_from_the_file_stays_text(torsion, write, tmp_path):
    odd = r'a_b *c* #d $e$ \f [g](h) <i> @j "k" `l` | {m} ~'
    problem = {
        "title": odd + "\x1b[31m",
        "source": "= " + odd,
        "given": {"my_long_name": "500 N*m"},
        "materials": {odd: {"G": "80 GPa", "tau_adm": "90 MPa"}, "x//y": {"G": "30 GPa"}},
        "segments": [
            {
                "from": "A_1",
                "to": "$B#",
                "name": "*/ <s>",
                "length": "1 m",
                "section": {
                    "layers": [
                        {"material": odd, "diameter": "4 cm"},
                        {"material": "x//y", "diameter": "5 cm"},
                    ]
                },
            }
        ],
        "supports": {"A_1": "fixed", "$B#": "fixed"},
        "torques": [{"at": "0.4 m", "value": "my_long_name"}],
    }
    path = write(yaml.safe_dump(problem))
    out = torsion("explain", path, "--symbolic").out
    assert out.startswith(odd)
    assert "\x1b" not in out
    assert torsion("explain", path, "--symbolic", "-o", tmp_path / "out.pdf").status == 0
    assert torsion("explain", path, "--symbolic", "-o", tmp_path / "out.md").status == 0
    text = (tmp_path / "out.md").read_text(encoding="utf-8")
    assert text.startswith(r"# a\_b \*c\* \#d \$e\$ \\f \[g\](h) \<i\> \@j")
    assert not re.search(r"(?<!\\)[<`*]", re.sub(r"(?m)^\*\*|\*\*$", "", text))
    assert not any("$" in formula for formula in text.split("$$")[1::2])


def test_a_bad_file_does_not_stop_the_rest(torsion, write, tmp_path):
    write("title: First\n" + SHAFT, "exam/1.yaml")
    write(SHAFT.replace("40 mm", "40"), "exam/2.yaml")
    write("title: Third\n" + SHAFT, "exam/3.yaml")
    run = torsion("explain", tmp_path / "exam", "-o", tmp_path / "key.md")
    assert run.status == 2
    assert "2.yaml" in run.err
    titles = re.findall("^# (.*)", (tmp_path / "key.md").read_text("utf-8"), re.MULTILINE)
    assert titles == ["First", "Third"]


def test_nothing_is_written_for_a_wrong_suffix_or_a_bad_file(torsion, write, tmp_path):
    assert torsion("explain", write(SHAFT), "-o", tmp_path / "out.docx").status == 2
    assert torsion("explain", write("segments: 3"), "-o", tmp_path / "out.md").status == 2
    assert [path.name for path in tmp_path.iterdir()] == ["problem.yaml"]


def test_no_loads(torsion, write):
    run = torsion("explain", write(SHAFT.partition("torques")[0]))
    assert run.status == 0
    assert "There are no loads" in run.out


@pytest.mark.parametrize("every", [1000, 5])
def test_a_long_shaft_is_abridged(torsion, write, read, every):
    problem = {
        "materials": {"steel": {"G": "80 GPa"}},
        "sections": {"bar": {"diameter": "50 mm"}},
        "segments": [{"from": f"P{i}", "to": f"P{i + 1}", "length": "1 cm"} for i in range(1000)],
        "supports": {f"P{i}": "fixed" for i in range(0, 1001, every)},
        "torques": [{"at": "P1", "value": "1000 N*m"}],
    }
    out = torsion("explain", write(yaml.safe_dump(problem))).out
    assert len(out.splitlines()) < 400
    assert read(out).results["T_P0"] == pytest.approx([-1000 * (1 - 1 / every)])


def test_an_ascii_console():
    beam = PROBLEMS / "beams" / "wood-on-steel-plate.yaml"
    run = subprocess.run(
        [sys.executable, "-m", "torsioncli", "explain", SLEEVE, beam, "--lang", "es"],
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    out = run.stdout.decode("ascii")
    assert "J_bronze = pi*D^4/32" in out
    assert "?" not in out
    assert max(map(len, out.splitlines())) <= 80
