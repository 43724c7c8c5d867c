from pathlib import Path

import pytest
from support import PROBLEMS, SOLVED_PROBLEMS, report_of

from torsioncli.cases.report import open_problem

_UNUSUAL = sorted((Path(__file__).parent / "problems").iterdir())
_MEMBERS = [path for path in SOLVED_PROBLEMS if open_problem(path).topic == "member"]


@pytest.fixture(params=_MEMBERS + _UNUSUAL, ids=lambda path: path.stem)
def any_problem(request):
    """Every solved example of a member, and structures that the examples lack."""
    return request.param


@pytest.fixture(params=[p for p in SOLVED_PROBLEMS if p not in _MEMBERS], ids=lambda p: p.stem)
def other_topic(request):
    """Every solved example that is no member."""
    return request.param


@pytest.fixture
def example():
    """A problem's report, by the name of its file."""

    def solve(name, **request):
        (path,) = (p for p in (*PROBLEMS.glob("*/*"), *_UNUSUAL) if p.name == f"{name}.yaml")
        return report_of(path.read_text(encoding="utf-8"), **request)

    return solve
