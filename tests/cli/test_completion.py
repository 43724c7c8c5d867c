import pytest
from support import python


def completing(line, *flags):
    words = {"COMP_WORDS": line, "COMP_CWORD": str(line.count(" "))}
    return python(*flags, "-m", "torsioncli", env={"_TORSION_COMPLETE": "complete_bash", **words})


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("torsion s", {"solve", "schema"}),
        ("torsion solve shaft.yaml --wa", {"--watch"}),
        ("torsion solve --format ", {"table", "json", "csv"}),
        ("torsion new sh", {"shaft", "shear", "shrink-fit"}),
        ("torsion new --lang es thin", {"thin-walled"}),
        ("torsion solve sha", set()),  # so the shell offers its files
    ],
)
def test_what_tab_offers(line, offered):
    run = completing(line)
    assert (run.returncode, run.stderr) == (0, b"")
    assert set(run.stdout.decode().split()) == offered


def test_tab_imports_nothing_heavy():
    lines = completing("torsion new sh", "-X", "importtime").stderr.decode().splitlines()
    modules = {line.rpartition("|")[2].strip() for line in lines}
    assert "typer" in modules
    assert not modules & {"numpy", "pint", "watchfiles"}


def test_the_script_calls_the_command():
    run = python("-m", "torsioncli", env={"_TORSION_COMPLETE": "source_zsh"})
    assert b"#compdef torsion" in run.stdout
