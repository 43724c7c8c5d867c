from pathlib import Path

import pytest
from support import PROBLEMS, SOLVED_PROBLEMS, report_of

_UNUSUAL = sorted((Path(__file__).parent / "problems").iterdir())


@pytest.fixture(params=SOLVED_PROBLEMS + _UNUSUAL, ids=lambda path: path.stem)
def any_problem(request):
    """Every solved example, and structures that the examples lack."""
    return request.param


@pytest.fixture
def example():
    """A problem's report, by the name of its file."""

    def solve(name, **request):
        (path,) = (p for p in (*PROBLEMS.glob("*/*"), *_UNUSUAL) if p.name == f"{name}.yaml")
        return report_of(path.read_text(encoding="utf-8"), **request)

    return solve
