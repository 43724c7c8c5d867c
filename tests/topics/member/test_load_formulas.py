"""Distributed loads given by a formula in x."""

from itertools import pairwise
from math import exp, pi, sin, sqrt

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyint, polyval
from pytest import approx

from torsioncli.numerics.absent import MissingDatum, stand_in
from torsioncli.problem.loading import problem_from
from torsioncli.problem.reading.document import Document
from torsioncli.problem.values import FLOATS, Values
from torsioncli.quantities import kinds
from torsioncli.symbolic.effort import Effort, NoClosedForm
from torsioncli.symbolic.numbers import Recorder
from torsioncli.symbolic.replay import Replay
from torsioncli.topics.member.resolving.loading.load_formulas import formula_spans

Q, L = 5000, 3


def values_of(more="", scalars=FLOATS):
    text = f"given: {{q0: 5 kN/m, L: 3 m{more}}}\nsegments: [{{from: A, to: B, length: L}}]"
    return Values(problem_from(Document("load.yaml", text)).statements[0], {}, scalars)


def spans_of(text, values=None, start=0.0, end=3.0):
    return formula_spans(text, kinds.LINE_FORCE, values or values_of(), start, end, ("value",))


@pytest.mark.parametrize("text", ["q0", "max(q0, 1 kN/m)", "5x10^3 N/m", "q_max"])
def test_a_value_without_x_is_no_formula(text):
    values = values_of()
    assert spans_of(text, values) is None
    assert not values.faults + values.warnings


def test_a_given_named_x_wins_with_a_warning():
    values = values_of(", x: 1 m")
    assert spans_of("q0*x/L", values) is None
    assert "uniform" in values.warnings[0].message


@pytest.mark.parametrize(
    ("text", "start", "expected"),
    [
        ("-q0*(x/L)^2", 0.0, (0, 0, -Q / 9)),
        ("q0*(x/L)²", 1.0, (Q / 9, 2 * Q / 9, Q / 9)),
        ("4q0*x*(L - x)/L^2", 0.0, (0, 4 * Q / 3, -4 * Q / 9)),
        ("1 kN/m + 2 kN/m^2*x*sin(30 deg)", 1.0, (2000, 1000)),
    ],
)
def test_a_polynomial_is_one_exact_span(text, start, expected):
    assert spans_of(text, start=start) == [(start, 3, approx(expected, rel=1e-14), True)]


def test_the_typed_unit_is_noted_and_x_stays_unknown_elsewhere():
    values = values_of()
    spans_of("q0*sin(pi*x/L)", values)
    assert values.typed_units["line_force"].label == "kN/m"
    values.read("q0*sin(pi*x/L)", kinds.LINE_FORCE, ("value",))
    assert "Unknown given 'x'" in values.faults[0].message


@pytest.mark.parametrize(
    ("text", "shape", "most"),
    [
        ("q0*sin(pi*x/L)", lambda t: sin(pi * t), 1),
        ("q0*sin(6*pi*x/L)", lambda t: sin(6 * pi * t), 5),
        ("q0*exp(-2*x/L)", lambda t: exp(-2 * t), 1),
        ("q0*L/(L + x)", lambda t: 1 / (1 + t), 1),
        ("q0*abs(x/L - 0.3)", lambda t: abs(t - 0.3), 2),
        ("q0*abs(sin(2*pi*x/L))", lambda t: abs(sin(2 * pi * t)), 2),
        ("q0*min(3x/L, 1, 3 - 3x/L)", lambda t: min(3 * t, 1, 3 - 3 * t), 3),
        ("max(0, q0*(x/L - 0.999))", lambda t: max(0, t - 0.999), 2),
        ("q0*sqrt(x/L)", sqrt, 12),
        ("q0*sqrt(1 - (x/L)^2)", lambda t: sqrt(1 - t * t), 12),
        ("q0*(x/L)^30", lambda t: t**30, 4),
    ],
)
def test_any_other_formula_is_fitted(text, shape, most):
    spans = spans_of(text)
    assert 0 < len(spans) <= most
    assert (spans[0].x_start, spans[-1].x_end) == (0, L)
    assert all(one.x_end == other.x_start for one, other in pairwise(spans))
    peak = Q * max(abs(shape(t)) for t in np.linspace(0, 1, 1001))
    for start, end, coefficients, is_exact in spans:
        assert not is_exact
        if end - start > 1e-5 * L:
            for x in np.linspace(start, end, 301):
                assert abs(polyval(x - start, coefficients) - Q * shape(x / L)) <= 1e-9 * peak


@pytest.mark.parametrize(
    ("text", "share"),
    [("q0*sqrt(x/L)", 2 / 3), ("q0*sqrt(1 - (2x/L - 1)^2)", pi / 4), ("q0*(x/L)^(1/3)", 3 / 4)],
)
def test_the_resultant_is_right_beside_a_vertical_tangent(text, share):
    area = sum(polyval(end - start, polyint(c)) for start, end, c, _ in spans_of(text))
    assert area == approx(share * Q * L, rel=1e-9)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("q0*x", "is a force"),
        ("sin(pi*x/L)", "has no unit"),
        ("q0*sin(x)", "needs an angle"),
        ("q0*x/H", "Unknown given 'H'"),
        ("q0*L/x", "no value at x = 0 m"),
        ("q0*L/(x - 1.1 m)", "no value at x = 1.1 m"),
        ("q0*(L/(x - 1.1 m))^2", "no value at x = 1.1 m"),
        ("q0*sqrt(x/L - 0.5)", "no real root"),
        ("q0*tan(2*x/L)", "without bound"),
        ("q0*sin(2000*pi*x/L)", "too sharply"),
        ("q0*exp(-((x - 1.1 m)/(0.01 mm))^2)", "too sharply"),
        ("1e30*q0*x/L", "too large"),
    ],
)
def test_refusal(text, cause):
    values = values_of()
    assert spans_of(text, values) == []
    (fault,) = values.faults
    assert cause in fault.message
    assert fault.path == ("value",)


def test_a_fit_needs_the_place_of_the_load():
    values, start = values_of(), stand_in(MissingDatum("length", "segment", "AB"), 1.0, 0)
    assert spans_of("q0*sin(pi*x/L)", values, start, start + 1) == []
    assert "distance from the first point" in values.faults[0].message


def test_only_a_polynomial_has_a_closed_form():
    recorder = Recorder()
    values = values_of(scalars=recorder)
    length = values.givens["L"].value
    (exact,) = spans_of("q0*(x/L)^2", values, length / 2, length)
    first, _ = spans_of("q0*abs(x/L - 1/2)", values, 0.0, length)
    replay = Replay(recorder, {}, Effort())
    assert [str(replay.expression(c)) for c in exact.coefficients] == ["q0/4", "q0/L", "q0/L**2"]
    for number in (first.x_end, *first.coefficients):
        with pytest.raises(NoClosedForm):
            replay.expression(number)
