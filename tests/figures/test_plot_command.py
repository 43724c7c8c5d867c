import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from rich.cells import cell_len
from support import PROBLEMS, report_of_file

SLEEVE = PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml"
AWKWARD_TEXT = r"""
title: "Costs $x^$ & <b>more</b> \e[31m [bold] 轴"
materials: {'$\oops$': {G: 80 GPa}, brass: {G: 40 GPa}}
segments:
  - {length: 1 m, material: '$\oops$', section: {diameter: 40 mm}}
  - {length: 1 m, material: brass, section: {diameter: 40 mm}}
supports: {A: fixed}
torques: [{at: C, value: 1 kN*m}]
"""


def svg_texts(path):
    return [element.text or "" for element in ElementTree.parse(path).findall(".//{*}text")]


def in_a_process(*arguments, **environment):
    command = [sys.executable, "-X", "importtime", "-m", "torsioncli", "plot", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, env=os.environ | environment, check=True)
    imports = [line for line in done.stderr.splitlines() if line.startswith(b"import time:")]
    return done.stdout, b"".join(imports), set(done.stderr.splitlines()) - set(imports)


def topic_of(path):
    return report_of_file(path).problem.topic


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.usefixtures("shared_examples")
def test_every_problem_plots_in_80_columns(torsion, any_problem, language):
    run = torsion("plot", any_problem, "--lang", language)
    assert run.status == 0
    marks = {"member": "═", "joint": "●█", "element": "─", "vessel": "τ"}[topic_of(any_problem)]
    has_no_member = any_problem.stem == "elastic-constants-from-two"
    assert has_no_member or any(mark in run.out for mark in marks)
    assert "\x1b" not in run.out
    assert max(map(cell_len, run.out.splitlines())) <= 80


@pytest.mark.usefixtures("shared_examples")
def test_every_problem_plots_to_a_file(torsion, any_problem, tmp_path):
    run = torsion("plot", any_problem, "--lang", "es", "-o", tmp_path / "plot.svg")
    assert (run.status, run.out) == (0, "")
    expected = ("Momento torsor", "Momento flector", "Esfuerzo axil", "No hay cargas")
    if "carries:" in any_problem.read_text(encoding="utf-8"):
        expected = ("Distribución de la tensión",)
    # These have no cross-section, so the sketch is all there is.
    sketched = {"helical-spring": "d = 12 mm, D = 150 mm", "two-bolt-circles": "outer: 6 × Ø0"}
    sketched |= {"glued-scarf-in-a-bar": "N = ", "elastic-constants-from-two": "El archivo no"}
    sketched |= {"rectangle-for-two-planes": "Pandeo de AB"}
    by_topic = {"vessel": "En la pared", "element": ("σ", "ε"), "joint": ("Conect", "Cordon")}
    expected = sketched.get(any_problem.stem, by_topic.get(topic_of(any_problem), expected))
    assert any(text.startswith(expected) for text in svg_texts(tmp_path / "plot.svg"))


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_the_suffix_chooses_the_format(torsion, tmp_path, name, start):
    assert torsion("plot", SLEEVE, "-o", tmp_path / name).status == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_terminal_shows_exact_values_and_an_upright_jump(torsion):
    lines = torsion("plot", SLEEVE).out.splitlines()
    assert "  ── total: -5.333 (A – C); 2.667 (C – B)" in lines
    top = lines.index("Twist rate, θ (rad/m)") + 1
    column = lines[top].index("┌")
    assert "".join(line[column] for line in lines[top : top + 8]) == "┌│││││┘┬"


def test_options_change_the_numbers(torsion):
    problem = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
    options = ("--case", "isostatic", "--set", "M=1 kN*m", "--units", "us", "--digits", "3")
    out = torsion("plot", problem, *options).out
    assert "26600 (A – 7.87 in)" in out  # 3 kN·m is 26552 lb·in
    assert "hyperstatic" not in out


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_plain_console_needs_neither_unicode_nor_matplotlib(encoding):
    out, imports, remarks = in_a_process(SLEEVE, "--lang", "es", PYTHONIOENCODING=encoding)
    text = out.decode(encoding)
    assert "tauadm = 40" in text
    assert "?" not in text
    assert max(map(len, text.splitlines())) <= 80
    assert b"matplotlib" not in imports
    assert not remarks


def test_text_from_a_file_stays_text(torsion, write, tmp_path):
    problem = write(AWKWARD_TEXT)
    title = "Costs $x^$ & <b>more</b> ?[31m [bold] 轴"
    assert torsion("plot", problem).out.splitlines()[0] == title
    assert torsion("plot", problem, "-o", tmp_path / "a.svg").status == 0
    assert {title, r"$\oops$"} <= set(svg_texts(tmp_path / "a.svg"))


def test_a_missing_glyph_and_a_matplotlibrc_make_no_noise(write, tmp_path):
    settings = write("text.usetex: True\nfont.family: Nowhere\n", "matplotlibrc")
    output = tmp_path / "a.png"
    *_, remarks = in_a_process(write(AWKWARD_TEXT), "-o", output, MATPLOTLIBRC=str(settings))
    assert not remarks
    assert output.exists()


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        (SLEEVE, ["-o", "plot.jpg"], "must end in .svg, .png or .pdf"),
        (SLEEVE, ["-o", "no/such/folder.svg"], "Cannot write the file"),
        (SLEEVE, ["--at", "Z", "-o", "plot.svg"], "--at Z"),
        (SLEEVE, ["--at", "9 m"], "--at 9 m"),
        (SLEEVE, ["--at", "A, left"], "nothing lies on that side"),
        (PROBLEMS / "beams" / "propped-cantilever.yaml", ["--at", "A"], "has no 'section'"),
        (PROBLEMS / "beams", [], "This is a folder"),
    ],
)
def test_a_refusal_leaves_no_output(torsion, tmp_path, monkeypatch, problem, options, message):
    monkeypatch.chdir(tmp_path)
    run = torsion("plot", problem, *options)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert list(tmp_path.iterdir()) == []
