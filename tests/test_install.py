import re
import tomllib

from packaging.requirements import Requirement
from support import ROOT, python


def test_ci_pins_every_dependency_at_its_floor():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    floors = {
        each.name: next(bound.version for bound in each.specifier if bound.operator == ">=")
        for each in map(Requirement, project["dependencies"])
    }
    pins = python(ROOT / ".ci" / "lowest.py").stdout.decode().split()
    assert dict(pin.split("==") for pin in pins) == floors


def test_the_readme_has_each_command_for_powershell_too():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    posix, windows = (re.findall(rf"```{name}\n(.*)\n```", readme) for name in ("sh", "powershell"))
    translated = [
        line.replace(" &&", ";")
        .replace("python3", "py")
        .replace(".venv/bin/", ".\\.venv\\Scripts\\")
        for line in posix
    ]
    assert len(posix) == 2
    assert windows == translated


def test_the_run_on_the_lowest_versions_keeps_one_case_of_every_test():
    def collected(*options):
        run = python("-m", "pytest", "-q", "--co", "tests/test_problems.py", *options, cwd=ROOT)
        return re.findall(r"::(\w+)", run.stdout.decode())

    every = collected()
    assert collected("--one-case") == list(dict.fromkeys(every)) != every
