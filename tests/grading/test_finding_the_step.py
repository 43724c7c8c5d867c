"""A wrong value in any one step of any example is found in few questions."""

import math
from functools import partial

import pytest
from support import PROBLEMS, report_of_file

from torsioncli.grading.steps.bisection import find_step
from torsioncli.grading.steps.route import Route

FILES = sorted(path for path in PROBLEMS.rglob("*") if path.suffix in (".yaml", ".toml"))
TOLERANCE = 0.005


def error(route, values, step):
    """As the student's value would be marked."""
    off = abs(values.get(step, step.value) - step.value) / route.scale(step)
    return 1.0 if math.isnan(off) else off if off > TOLERANCE else 0.0


def reply(route, values, asked, step):
    asked.append(step)
    return error(route, values, step)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_every_step_is_found(path):
    for case in report_of_file(path).cases:
        route = Route(case.solved, case.found)
        steps = route.graph.steps
        assert steps
        most = 2 * math.log2(len(steps) + 1)
        if case.solved.topic == "frame":  # the terms of its virtual work are asked for one by one
            most = max(most, *(len(route.graph.inputs(step)) for step in steps))
        for step in steps:
            values = route.graph.recomputed({step: step.value + 0.37 * route.scale(step)})
            last = next(each for each in reversed(steps) if error(route, values, each))
            asked = []
            ask = partial(reply, route, values, asked)
            found = find_step(route, last, error(route, values, last), [], ask, TOLERANCE)
            assert found == [step]
            assert len(asked) <= most
