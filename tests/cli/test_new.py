from pathlib import Path

import pytest

from torsioncli import topics
from torsioncli.problem import starters


def test_the_list_has_every_file_in_the_package(torsion):
    listed = {line.split()[0] for line in torsion("new").out.splitlines()}
    assert listed == {path.stem for path in Path(topics.__file__).parent.glob("*/starters/*.yaml")}


@pytest.mark.parametrize("kind", starters.starter_files())
def test_a_starter_solves_as_it_stands_and_alike_in_both_languages(torsion, kind):
    results = []
    for language in ("en", "es"):
        text = torsion("new", kind, "--lang", language).out
        assert "\n# " in text
        assert "#es" not in text
        run = torsion("solve", "-", "--format", "json", "--strict", stdin=text)
        assert (run.status, run.err, run.records[0]["warnings"]) == (0, "", [])
        cases = run.records[0]["cases"]
        results.append([(case.get("energy"), list(case["found"].values())) for case in cases])
    assert results[0] == results[1]


def test_the_homework_starter_is_right_until_it_is_changed_as_it_says(torsion):
    text = torsion("new", "homework").out
    assert torsion("check", "-", stdin=text).status == 0
    assert "diameter-as-radius" in torsion("check", "-", stdin=text.replace("63.7", "7.96")).out


def test_an_unknown_kind_gets_the_nearest(torsion):
    run = torsion("new", "gear")
    assert (run.status, run.out) == (2, "")
    assert "Did you mean 'gears'?" in run.err


@pytest.mark.parametrize(
    ("command", "name"), [(["new", "combined", "--lang", "es"], "f.yaml"), (["schema"], "s.json")]
)
def test_output_is_saved_in_utf8_and_replaces_a_file_only_by_force(
    torsion, tmp_path, command, name
):
    path, printed = tmp_path / name, torsion(*command).out.encode()
    assert torsion(*command, "-o", path) == (0, "", "")
    assert path.read_bytes() == printed
    path.write_bytes(b"mine")
    run = torsion(*command, "-o", path)
    assert (run.status, path.read_bytes()) == (2, b"mine")
    assert "--force" in run.err
    assert torsion(*command, "-o", path, "--force").status == 0
    assert path.read_bytes() == printed


@pytest.mark.parametrize(
    ("kind", "name", "message"), [([], "f.yaml", "Name a kind"), (["beam"], "f.toml", ".yaml")]
)
def test_nothing_is_saved_without_a_kind_or_under_another_format(
    torsion, tmp_path, kind, name, message
):
    run = torsion("new", *kind, "-o", tmp_path / name)
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert message in run.err
