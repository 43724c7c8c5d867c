"""Shared by the tests: the example problems, and ways to solve a problem given as text."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
import yaml
from typer.testing import CliRunner

from torsioncli.cases.report import Request, open_problem, solve_problem
from torsioncli.cli.app import app
from torsioncli.messages import InputError
from torsioncli.problem.loading import problem_from
from torsioncli.problem.reading.document import Document

ROOT = Path(__file__).parent.parent
PROBLEMS = ROOT / "problems"
EVERY_PROBLEM = sorted(path for path in PROBLEMS.glob("*/*") if path.suffix in (".yaml", ".toml"))
# The homework has no answers, or wrong ones on purpose.
SOLVED_PROBLEMS = [path for path in EVERY_PROBLEM if path.parent.name != "homework"]
IN_NUMBERS = [path for path in SOLVED_PROBLEMS if "symbols:" not in path.read_text("utf-8")]
IN_ENGLISH = [path for path in EVERY_PROBLEM if "título:" not in path.read_text("utf-8")]
# With one that draws a warning, which no example may.
FRAMES = [path for path in SOLVED_PROBLEMS if path.parent.name in ("trusses", "frames")]
FRAMES += sorted((ROOT / "tests" / "frame" / "cases").glob("*.yaml"))
TOPICS = sorted({path.parent.name for path in SOLVED_PROBLEMS})
FUZZ = int(os.environ.get("FUZZ", "1"))  # how many times as many random trials to run
PATIENCE = 300  # seconds, after which a process is taken to hang


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


def run_torsion(*arguments, stdin=None):
    result = CliRunner().invoke(app, list(map(str, arguments)), input=stdin, catch_exceptions=False)
    return Run(result.exit_code, result.stdout, result.stderr)


def python(*arguments, env=(), **settings):
    """Run a new interpreter. `env` adds to the environment; the rest goes to subprocess.run."""
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **settings}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | dict(env), timeout=PATIENCE, **settings)


def report_of(problem, **request):
    """Solve YAML text, or the same as a dict."""
    text = problem if isinstance(problem, str) else yaml.safe_dump(problem, sort_keys=False)
    return solve_problem(problem_from(Document("problem.yaml", text)), Request(**request))


_example_reports = {}


def solve_sharing_examples(problem, request):
    """Solve a problem. An example, asked as it stands, is solved once a process and language."""
    path = Path(problem.document.name)
    if request != Request() or not path.is_relative_to(PROBLEMS):
        return solve_problem(problem, request)
    key = path, problem.language or "en"
    if key not in _example_reports:
        _example_reports[key] = solve_problem(problem, request)
    return _example_reports[key]


def report_of_file(path, language=None):
    """Solve a file. The report of an example is shared, so a test must not change it."""
    return solve_sharing_examples(open_problem(path, language), Request())


def solved(problem, **request):
    """The only case of a problem, as a function from an expression to its value in SI."""
    (case,) = report_of(problem, **request).cases
    return lambda expression: case.solved.ask(expression).value


def refusal(problem, **request):
    with pytest.raises(InputError) as caught:
        report_of(problem, **request)
    return str(caught.value)
