import os

import pytest
from support import run_torsion, solve_sharing_examples

# A defect must fail its test, not pass as a clean refusal.
os.environ["TORSIONCLI_DEBUG"] = "1"
os.environ["COLUMNS"] = "80"


def pytest_addoption(parser):
    parser.addoption("--one-case", action="store_true", help="run the first case of each test")


@pytest.hookimpl(trylast=True)  # after -k has chosen
def pytest_collection_modifyitems(config, items):
    if config.getoption("--one-case"):
        first = {}
        for item in items:
            first.setdefault(item.nodeid.partition("[")[0], item)
        kept = set(first.values())
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = first.values()


@pytest.fixture
def shared_examples(monkeypatch):
    """Make `solve`, `explain`, `plot` and the library reuse the examples that are already solved."""
    for name in (
        "cli.commands.solve_files.solve_cases",
        "library.solve_problem",
        "cases.report.solve_problem",
    ):  # the others import from the last
        monkeypatch.setattr(f"torsioncli.{name}", solve_sharing_examples)


@pytest.fixture
def torsion():
    """Run the command in this process: torsion("solve", path) -> Run."""
    return run_torsion


@pytest.fixture
def write(tmp_path):
    """Save text or bytes as a file, and return its path."""

    def save(content, name="problem.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
