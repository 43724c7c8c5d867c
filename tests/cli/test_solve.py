import csv
import io
import json
import os
import re
import subprocess
import sys
from math import pi

import pytest
from pytest import approx
from support import PROBLEMS, SOLVED_PROBLEMS, python

import torsioncli

SLEEVE = PROBLEMS / "shafts" / "sleeve-on-core-fixed-ends.yaml"
TWO_CASES = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
SHAFT = """
given: {T: 1 kN*m}
materials: {steel: {G: 80 GPa, tau_adm: 100 MPa}}
segments: [{length: 1 m, section: {diameter: 40 mm}}]
supports: {A: fixed}
torques: [{at: B, value: T}]
"""
TAU = 16e3 / (pi * 0.04**3)


def process(*arguments, **environment):
    return python("-m", "torsioncli", *arguments, env=environment)


def test_the_bronze_in_ac_is_the_only_failure(torsion):
    run = torsion("solve", SLEEVE)
    (failing,) = [line for line in run.out.splitlines() if "FAILS" in line]
    assert re.match(r"AC +bronze .* 52\.24 +0 +40 ", failing)
    assert "Fails: τmax of bronze in AC, 52.24 MPa against 40 MPa" in run.out
    assert (run.status, torsion("solve", SLEEVE, "--strict").status) == (0, 1)


def test_a_failure_never_reads_as_equal_to_its_limit(torsion, write):
    out = torsion("solve", write(SHAFT), "--set", f"T={1000 * 100.001e6 / TAU} N*m").out
    assert "100.001 MPa against 100 MPa (100.001 %)" in " ".join(out.split())


@pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)
@pytest.mark.parametrize("options", [[], ["--lang", "es", "--digits", "12", "--units", "us"]])
@pytest.mark.usefixtures("shared_examples")
def test_tables_fit_80_columns_with_no_round_off(torsion, path, options):
    run = torsion("solve", path, *options)
    assert (run.status, run.err) == (0, "")
    assert max(map(len, run.out.splitlines())) <= 80
    assert not re.search(r"e-1[2-9]|e-[2-9][0-9]|-0\b(?![.,])|\x1b| $", run.out, re.MULTILINE)


def test_a_split_table_keeps_every_digit(torsion):
    (case,) = torsion("solve", SLEEVE, "--format", "json").records[0]["cases"]
    out = torsion("solve", SLEEVE, "--digits", "14").out
    for row in case["torsion"]:
        assert f"{row['tau_max'] / 1e6:#.14g}" in out


def test_each_action_has_only_its_own_tables(torsion):
    member = torsion("solve", SLEEVE).out
    beam = torsion("solve", PROBLEMS / "beams" / "overhanging-tee.yaml").out
    assert "Twist" in member and not re.search("[Bb]ending|σ|Force", member)
    assert "Bending" in beam and not re.search("Twist|Torque|Deflection|Axial|xz", beam)
    assert "Shear stress from V" in beam and "from V" not in member


def test_tau_adm_on_a_plain_beam_limits_the_stress_from_v(torsion, write):
    beam = SHAFT.replace("torques: [{at: B, value: T}]", "forces: [{at: B, value: 1 kN}]")
    assert "1.061 MPa against 100 MPa" in torsion("solve", write(beam)).out  # 4V/3A


def test_design_lists_each_limit(torsion):
    out = torsion("solve", PROBLEMS / "drives" / "allowable-torque-two-tubes.yaml").out
    assert re.search(r"AC \(steel\) +6\.373 kN·m +governs\n.*CB \(steel\) +9\.560 kN·m\n", out)


def test_cases_end_side_by_side(torsion):
    assert re.search(r"energy\(\) +31\.83 J +14\.85 J\n$", torsion("solve", TWO_CASES).out)
    (record,) = torsion("solve", TWO_CASES, "--case", "hyperstatic", "--format", "json").records
    assert [case["name"] for case in record["cases"]] == ["hyperstatic"]


def test_json_envelope(torsion, write):
    path = write(SHAFT + "find: [reaction(A)]")
    queries = ["tau_max( AB )", "twist(B) * 1 m", "energy()", "twist_rate()", "T/1 N*m"]
    options = [word for query in queries for word in ("--find", query)]
    (record,) = torsion("solve", path, "--format", "json", "--set", "T=2 kN*m", *options).records
    (case,) = record.pop("cases")
    assert record == {"format": 1, "file": str(path), "title": None, "warnings": []}
    assert (case["name"], case["within_limits"]) == (None, False)
    assert case["found"]["tau_max( AB )"]["value"] == approx(2 * TAU, rel=1e-14)
    assert [entry["unit"] for entry in case["found"].values()] == [
        "N*m",
        "Pa",
        "m",
        "J",
        "rad/m",
        "",
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "t=1 N*m"], "Did you mean 'T'?"),
        (["--set", "T=5"], "--set T\n  '5' has no unit"),
        (["--set", "T=5 m"], "is a length"),
        (["--set", "T"], "Expected a name, = and a value"),
        (["--set", "T=2*T"], "depend on each other"),
        (["--case", "x"], "has no cases"),
        (["--find", "twist(Z)"], "--find twist(Z)"),
    ],
)
def test_bad_options(torsion, write, options, message):
    run = torsion("solve", write(SHAFT), *options)
    assert run.status == 2
    assert message in run.err


def test_spanish_with_decimal_commas(torsion, write):
    out = torsion("solve", write(SHAFT + "language: es\ndecimal: comma")).out
    for words in ("isostático", "empotramiento", "Momento torsor y tensión tangencial", "79,58"):
        assert words in out


def test_a_folder_is_summed_up_in_natural_order_and_a_bad_file_spoils_only_itself(torsion, write):
    for name in ("p10.yaml", "p2.yaml", "sub/p1.yml", ".hidden/p0.yaml", "notes.txt"):
        folder = write(SHAFT, name).parent
    write("segments: 5", "p3.yaml")
    run = torsion("solve", folder)
    rows = [line.split() for line in run.out.splitlines() if ".y" in line]
    assert [row[0] for row in rows] == ["p2.yaml", "p3.yaml", "p10.yaml", "sub/p1.yml"]
    assert (rows[0][2], rows[1][-1], run.status) == ("79.58", "error", 2)
    assert "p3.yaml:1" in run.err
    assert "Reactions" not in run.out
    assert torsion("solve", folder, "--details").out.count("Reactions") == 3


def test_many_files_keep_their_order_and_their_errors(write):
    for number in range(1, 221):
        folder = write(
            "segments: 5" if number == 150 else SHAFT.replace("1 kN", f"{number} N"),
            f"p{number}.yaml",
        ).parent
    run = process("solve", folder, "--format", "json", "--find", "torque()")
    records = [json.loads(line) for line in run.stdout.splitlines()]
    assert (run.returncode, records.pop(149)["error"]["line"]) == (2, 1)
    torques = [record["cases"][0]["found"]["torque()"]["value"] for record in records]
    assert torques == [number for number in range(1, 221) if number != 150]


def test_csv_is_tidy_and_holds_no_formula(torsion, write):
    path = write(SHAFT + 'find: ["-tau_max()"]\ncases: {"=cmd()": {}}')
    rows = list(csv.DictReader(io.StringIO(torsion("solve", path, "--format", "csv").out)))
    (found,) = [row for row in rows if row["table"] == "found"]
    assert (found["case"], found["quantity"], found["unit"]) == ("'=cmd()", "'-tau_max()", "MPa")
    assert float(found["value"]) == approx(-TAU / 1e6)


def test_text_stays_text(torsion, write):
    run = torsion("solve", write(SHAFT + 'title: "[bold]x[/nope] :smile: \\e[2J {y}"'))
    assert run.out.startswith("[bold]x[/nope] :smile: ?[2J {y}\n")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_encoding(encoding):
    run = process("solve", SLEEVE, "--lang", "es", PYTHONIOENCODING=encoding)
    out = run.stdout.decode(encoding)
    assert (run.returncode, "?" in out, "taumax" in out) == (0, False, True)
    assert max(map(len, out.splitlines())) <= 80


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_colour_and_a_progress_bar(no_color):
    ours, theirs = pytest.importorskip("pty").openpty()
    command = [sys.executable, "-m", "torsioncli", "solve", SLEEVE, TWO_CASES]
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run(command, stdout=theirs, stderr=theirs, env=environment, check=True, timeout=120)
    os.write(theirs, b"\0")
    screen = b""
    while not screen.endswith(b"\0"):
        screen += os.read(ours, 4096)
    assert b"hyperstatic" in screen
    assert b"Solving" in screen
    assert (b"31m" in screen) == (not no_color)


def test_the_library_gives_the_same(torsion):
    problem = torsioncli.load(TWO_CASES)
    result = torsioncli.solve(problem, given={"M": "3 kN*m"}, find=["energy()"])
    assert problem.cases == ["isostatic", "hyperstatic"]
    assert result.value("reaction(A)", "hyperstatic") == approx(-5000)
    options = [TWO_CASES, "--set", "M=3 kN*m", "--find", "energy()"]
    assert result.to_dict() == torsion("solve", *options, "--format", "json").records[0]
    assert str(result) == torsion("solve", *options).out
    with pytest.raises(torsioncli.InputError, match="isostatic or hyperstatic"):
        result.value("reaction(A)")


def test_a_rod_and_its_tube_carry_the_power_together(torsion, write):
    problem = (PROBLEMS / "drives" / "rod-in-tube-allowable.yaml").read_text(encoding="utf-8")
    problem = problem.replace("value: T", "power: 3 kW").replace(
        "design: {maximize: T}", "speed: 9 rpm"
    )
    (record,) = torsion("solve", write(problem), "--format", "json").records
    assert record["cases"][0]["shafts"][0]["power"] == approx(3000)
