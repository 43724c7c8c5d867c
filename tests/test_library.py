"""`parse`, `check` and an error's faults give what the command gives."""

import json
import pickle
from math import pi

import pytest
from pytest import approx
from support import PROBLEMS

import torsioncli

CASES = PROBLEMS / "shafts" / "one-or-two-fixed-ends.yaml"
SHAFT = """\
materials: {steel: {G: 80 GPa}}
segments: [{length: 1 m, section: {diameter: 50 mm}}]
supports: {A: fixed}
torques: [{at: B, value: 2 kN*m}]
"""
TAU = 16 * 2000 / (pi * 0.05**3)  # 81.49 MPa


@pytest.fixture
def saved(write, tmp_path, monkeypatch):
    """Save text under the name that `parse` gives it."""
    monkeypatch.chdir(tmp_path)
    return lambda text: write(text).name


@pytest.mark.parametrize("syntax", ["yaml", "toml"])
def test_text_reads_as_its_file(syntax):
    path = PROBLEMS / "shafts" / f"sleeve-on-core-fixed-ends.{syntax}"
    parsed = torsioncli.solve(torsioncli.parse(path.read_text(encoding="utf-8"), syntax))
    assert parsed.to_dict() == torsioncli.solve(path).to_dict() | {"file": f"problem.{syntax}"}


def test_pasted_text_is_cleaned_as_a_file_is():
    pasted = "\ufeff```yaml\n" + SHAFT.replace(" ", "\xa0").replace("\n", "\r\n") + "```"
    assert torsioncli.solve(torsioncli.parse(pasted)).value("tau_max()") == approx(TAU)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "#" * 5_000_001,
        "segments: [",
        SHAFT.replace("kN*m", "kN"),
        SHAFT.replace("supports", "suports").replace("80 GPa", "80 m"),
        "language: es\n" + SHAFT.replace("at: B", "at: Z"),
    ],
    ids=["empty", "too long", "syntax", "unit", "key and value", "Spanish"],
)
def test_the_faults_are_those_of_json(torsion, saved, text):
    (record,) = torsion("solve", saved(text), "--format", "json").records
    with pytest.raises(torsioncli.InputError) as caught:
        torsioncli.solve(torsioncli.parse(text))
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert error.faults == json.loads(json.dumps(error.faults)) == record["error"]["faults"]
        assert (str(error), error.line) == (record["error"]["message"], record["error"]["line"])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda problem: torsioncli.load("absent.yaml"), "No such file"),
        (lambda problem: torsioncli.parse(SHAFT, "json"), "'yaml' or 'toml', but found 'json'"),
        (lambda problem: torsioncli.solve(problem).value("twist(Z)"), "Z"),
        (lambda problem: torsioncli.solve(problem).figure(at="Z"), "Z"),
        (lambda problem: torsioncli.check("absent.yaml"), "No such file"),
        (lambda problem: torsioncli.check(problem), "Nothing to check"),
        (lambda problem: torsioncli.check(CASES, {}), "'answers' is empty"),
        (lambda problem: torsioncli.check(CASES, case="hyperstatc"), "hyperstatic"),
        (lambda problem: torsioncli.check(problem, {"twist(Z)": "1 rad"}), "Z"),
        (lambda problem: torsioncli.check(problem, {"twist(B)": " "}), ""),
        (lambda problem: torsioncli.check(CASES, working=""), "working cannot be checked"),
    ],
)
def test_every_refusal_has_its_faults(call, words):
    with pytest.raises(torsioncli.InputError) as caught:
        call(torsioncli.parse(SHAFT))
    (fault,) = caught.value.faults
    assert fault.keys() == {"message", "line", "key"}
    assert words in fault["message"]


@pytest.mark.parametrize("hint", [False, True])
@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    ("answers", "is_right"),
    [
        ({"tau_max()": " 81.5 MPa "}, True),
        ({"reaction(A)": "2 kN*m"}, True),  # the other sign
        ({"tau_max()": "163 MPa", "reaction(A)": "-2 kN*m"}, False),
        ({"tau_max()": "81.5 mm"}, False),
    ],
)
def test_marks_are_those_of_the_command(torsion, saved, answers, is_right, language, hint):
    text = f"language: {language}\n{SHAFT}"
    options = [f"--answer={query}={value}" for query, value in answers.items()] + ["--hint"] * hint
    run = torsion("check", saved(text), *options, "--format", "json")
    marked = torsioncli.check(torsioncli.parse(text), answers, hint=hint)
    assert [marked.to_dict()] == run.records
    assert marked.all_right is is_right is (run.status == 0)
    assert str(marked) == torsion("check", "problem.yaml", *options).out


@pytest.mark.parametrize(
    ("arguments", "options", "is_right"),
    [
        ({}, [], True),
        ({"case": "isostatic"}, ["--case", "isostatic"], True),
        ({"answers": {"reaction(A)": "-15 kN*m"}}, ["--answer", "reaction(A)=-15 kN*m"], False),
    ],
)
def test_cases_are_marked_as_the_command_marks_them(torsion, arguments, options, is_right):
    marked = torsioncli.check(CASES, **arguments)
    assert [marked.to_dict()] == torsion("check", CASES, *options, "--format", "json").records
    assert marked.all_right is is_right


def test_an_answer_with_no_unit_may_be_a_number():
    problem = torsioncli.parse(SHAFT.replace("80 GPa", "80 GPa, tau_adm: 100 MPa"))
    assert torsioncli.check(problem, {"safety_factor()": 100e6 / TAU}).all_right
    assert not torsioncli.check(problem, {"safety_factor()": 2}).all_right
