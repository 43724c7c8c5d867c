"""How often a random wrong number gets a diagnosis. Run with -s to see the rates."""

import random
from functools import cache

import pytest
from support import PROBLEMS

from torsioncli.cases.report import Request, open_problem
from torsioncli.grading.marking import Rule, mark_answer
from torsioncli.grading.problem_marks import mark_problem
from torsioncli.grading.slips.diagnosis import Diagnoser
from torsioncli.quantities.numbers import NumberStyle

DRAWS = 500
POINT = NumberStyle("point")
FILES = sorted(path for path in PROBLEMS.rglob("*") if path.suffix in (".yaml", ".toml"))
SETTINGS = [(1000, 4, 0.005), (3.2, 4, 0.005), (3.2, 3, 0.005), (3.2, 2, 0.005), (3.2, 4, 0.02)]


@cache
def false_alarm_rates(path):
    """For each setting. They share what is worked out for the problem."""
    cases = mark_problem(open_problem(path), Request(), Rule(), {}).cases
    questions = [
        (case.solved, diagnoser, mark)
        for case, diagnoser in ((case, Diagnoser(case.solved, Rule())) for case in cases)
        for mark in case.marks
        if not case.letters
        and mark.truth.value
        and not mark.truth.kind.names
        and diagnoser.causes(case.marks)
    ]
    return {each: false_alarm_rate(path, questions, *each) for each in SETTINGS if questions}


def false_alarm_rate(path, questions, spread, digits, tolerance):
    """Wrong answers are the true ones times a factor that is uniform on a log scale."""
    rule, draw = Rule(tolerance), random.Random(path.name)
    alarms = []
    while len(alarms) < DRAWS:
        solved, diagnoser, right = draw.choice(questions)
        diagnoser.tolerance = tolerance
        unit = right.claim.quantity.unit
        number = right.truth.value * spread ** draw.uniform(-1, 1) / (unit.factor if unit else 1)
        mantissa = f"{number:.{digits - 1}e}"
        text = f"{mantissa} {unit.spelling if unit else ''}"
        mark = mark_answer(solved, right.expression, text, POINT, rule, ())
        if not mark.passes:
            alarms.append(bool(diagnoser.diagnosed([mark])[0].slips))
    return sum(alarms) / DRAWS


@pytest.mark.parametrize(("spread", "digits", "tolerance"), SETTINGS)
def test_fewer_than_one_in_ten_on_every_problem(spread, digits, tolerance):
    measured = {path.name: false_alarm_rates(path) for path in FILES}
    rates = {name: rate[spread, digits, tolerance] for name, rate in measured.items() if rate}
    worst = max(rates, key=rates.get)
    mean = sum(rates.values()) / len(rates)
    print(
        f"\n×/÷{spread}, {digits} digits, {tolerance:.1%}: {mean:.1%}; {worst} {rates[worst]:.1%}"
    )
    assert 0 < rates[worst] < 0.1
    assert mean < 0.05
