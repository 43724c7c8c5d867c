import ast
import pkgutil
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import pytest
from support import PROBLEMS, ROOT

import torsioncli

SOURCE = ROOT / "src" / "torsioncli"
HEAVY = {"matplotlib", "sympy", "scipy", "typst"}


def imports(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"relative import in {file}"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_no_package_holds_more_than_a_fifth_of_the_code():
    """A sub-package counts as a package of its own."""
    lines = Counter()
    for file in SOURCE.rglob("*.py"):
        lines[file.parent] += file.read_text(encoding="utf-8").count("\n")
    assert max(lines.values()) <= lines.total() / 5, lines


def test_no_import_runs_in_a_circle():
    """Imports for type checking and inside functions count too."""
    files = {
        ".".join(file.relative_to(SOURCE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): file
        for file in SOURCE.rglob("*.py")
    }
    del files["torsioncli"]  # it only passes the library's names on
    uses = {
        module: {name if name in files else name.rpartition(".")[0] for name in imports(file)}
        for module, file in files.items()
    }
    TopologicalSorter(uses).prepare()


def test_matplotlib_is_in_one_place():
    users = [
        file
        for file in SOURCE.rglob("*.py")
        if any(n.startswith("matplotlib") for n in imports(file))
    ]
    assert [file.name for file in users] == ["png_and_pdf.py"]


def loaded_by(*arguments):
    script = (
        "import sys, atexit, torsioncli.cli\n"
        "atexit.register(lambda: print('\\n', *sys.modules, file=sys.stderr))\n"
        "torsioncli.cli.main()"
    )
    command = [sys.executable, "-c", script, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    return set(run.stderr.splitlines()[-1].split()), run


@pytest.mark.parametrize("arguments", [["--help"], ["--version"], ["solve", "--help"]])
def test_help_and_version_import_nothing_heavy(arguments):
    modules, run = loaded_by(*arguments)
    assert "typer" in modules
    assert not modules & {"numpy", "pydantic", "pint", *HEAVY}
    assert ("Examples:" if "--help" in arguments else torsioncli.__version__) in run.stdout


@pytest.mark.parametrize("command", ["solve", "check"])
def test_solve_and_check_import_only_what_they_use(command):
    meshed = PROBLEMS / "sections" / "hexagonal-bar.yaml"  # the one that needs finite elements
    files = [path for path in PROBLEMS.rglob("*") if path.suffix in (".yaml", ".toml")]
    in_numbers = [path for path in files if b"symbols:" not in path.read_bytes()]  # no SymPy
    modules, _ = loaded_by(command, *(path for path in in_numbers if path != meshed))
    assert {"numpy", "pydantic"} <= modules
    assert not modules & HEAVY


def test_a_determinate_shaft_in_common_units_needs_neither_pint_nor_numpy(write):
    shaft = """
        materials: {steel: {G: 80 GPa}}
        segments: [{length: 1 m, section: {diameter: 50 mm}}]
        supports: {A: fixed}
        torques: [{at: B, value: 2 kN*m}]
    """
    modules, run = loaded_by("solve", write(shaft))
    assert "81.49" in run.stdout  # 16T/πd³
    assert not modules & {"numpy", "pint", "watchfiles", "torsioncli.formulas", *HEAVY}


def test_a_section_given_by_its_properties_loads_no_other_shape(write):
    bar = """
        segments: [{length: 1 m, section: {area: 2 cm^2}}]
        supports: {A: fixed}
        forces: [{at: B, value: 5 kN, direction: right}]
        find: sigma_axial()
    """
    modules, run = loaded_by("solve", write(bar))
    assert "25 MPa" in run.stdout
    assert not modules & {"torsioncli.sections.shapes.polygon", "torsioncli.messages.spanish"}


def test_the_exported_names():
    assert sorted(torsioncli.__all__) == ["InputError", "check", "load", "parse", "solve"]
    assert all(callable(getattr(torsioncli, name)) for name in torsioncli.__all__)


def quoted_in_the_manual():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    return set(re.findall(r"`([^`\n]+)`", re.sub(r"```.*?```", "", page, flags=re.S)))


def test_every_path_in_the_manual_exists():
    """Any file may stand for a part such as <name>."""
    words = (text.removeprefix("python ") for text in quoted_in_the_manual())
    paths = [word for word in words if re.fullmatch(r"\S*/\S*|\S+\.(py|md|toml)", word)]
    patterns = [re.sub(r"<\w+>", "*", path).rstrip("/") for path in paths]
    assert len(patterns) > 30
    assert [p for p in patterns if not any(ROOT.glob(p)) and not any(SOURCE.glob(p))] == []


def test_every_dotted_name_in_the_manual_exists():
    def exists(name):
        try:
            pkgutil.resolve_name(f"torsioncli.{name}")
        except (ImportError, AttributeError):
            return False
        return True

    names = [
        text
        for text in quoted_in_the_manual()
        if re.fullmatch(r"\w+(\.\w+)+", text) and not text.endswith((".py", ".md", ".toml"))
    ]
    assert len(names) > 30
    assert [name for name in names if not exists(name)] == []


def test_every_plain_name_in_the_manual_is_in_the_code():
    files = (*SOURCE.rglob("*.py"), *(ROOT / "tests").rglob("*.py"))
    words = {word for file in files for word in re.findall(r"\w+", file.read_text("utf-8"))}
    assert {text for text in quoted_in_the_manual() if text.isidentifier()} - words == set()


def test_the_manual_names_every_package():
    packages = {file.parent.name for file in SOURCE.glob("*/__init__.py")}
    assert packages - quoted_in_the_manual() == set()
