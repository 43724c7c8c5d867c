import ast
import subprocess
import sys

import pytest
from support import PROBLEMS, ROOT

import torsioncli

SOURCE = ROOT / "src" / "torsioncli"
MAY_IMPORT = {
    "messages": set(),
    "mechanics": set(),
    "quantities": {"messages"},
    "problem": {"messages", "mechanics", "quantities"},
    "analysis": {"messages", "mechanics", "quantities", "problem"},
    "output": {"messages", "mechanics", "quantities", "problem", "analysis"},
    "cli": {"messages", "mechanics", "quantities", "problem", "analysis", "output", "__version__"},
}
HEAVY = {"matplotlib", "sympy", "scipy", "typst"}


def imports(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"relative import in {file}"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    for file in (SOURCE / layer).rglob("*.py"):
        used = {name.split(".")[1] for name in imports(file) if name.startswith("torsioncli.")}
        assert used <= MAY_IMPORT[layer] | {layer}, file


def test_matplotlib_is_in_one_place():
    users = [
        file
        for file in SOURCE.rglob("*.py")
        if any(n.startswith("matplotlib") for n in imports(file))
    ]
    assert {file.relative_to(SOURCE).parts[:2] for file in users} == {("output", "figures")}


def loaded_by(*arguments):
    script = (
        "import sys, atexit, torsioncli.cli\n"
        "atexit.register(lambda: print('\\n', *sys.modules, file=sys.stderr))\n"
        "torsioncli.cli.main()"
    )
    command = [sys.executable, "-c", script, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    return {name.partition(".")[0] for name in run.stderr.splitlines()[-1].split()}, run


@pytest.mark.parametrize("arguments", [["--help"], ["--version"], ["solve", "--help"]])
def test_help_and_version_import_nothing_heavy(arguments):
    modules, run = loaded_by(*arguments)
    assert "typer" in modules
    assert not modules & {"numpy", "pydantic", "pint", *HEAVY}
    assert ("Examples:" if "--help" in arguments else torsioncli.__version__) in run.stdout


@pytest.mark.parametrize("command", ["solve", "check"])
def test_solve_and_check_import_only_what_they_use(command):
    modules, _ = loaded_by(command, PROBLEMS)
    assert {"numpy", "pint"} <= modules
    assert not modules & HEAVY


def test_the_exported_names():
    assert sorted(torsioncli.__all__) == ["InputError", "load", "solve"]
    assert all(callable(getattr(torsioncli, name)) for name in torsioncli.__all__)
