"""The working as data: what each step equals, and what follows from it."""

import math
from functools import cache

import pytest
from support import SOLVED_PROBLEMS, report_of, report_of_file

from torsioncli.formulas.expression import Amount, Named, map_children, value_of
from torsioncli.results.options import Options
from torsioncli.working.solution import work_out

every_problem = pytest.mark.parametrize("path", SOLVED_PROBLEMS, ids=lambda path: path.name)

STEEL = {"steel": {"G": "80 GPa", "E": "200 GPa"}}
SQUARE = {"shape": "rectangle", "width": "0.1 m", "height": "0.1 m"}


@cache
def pages(path):
    return [work_out(case, Options()) for case in report_of_file(path).cases]


def graph_of(section, **keys):
    segments = [
        {"from": start, "to": end, "length": length, "material": "steel", "section": section}
        for start, end, length in (("A", "B", "1 m"), ("B", "C", "3 m"))
    ]
    report = report_of({"materials": STEEL, "segments": segments, **keys})
    return work_out(report.cases[0], Options()).graph


@every_problem
def test_each_formula_gives_the_value_from_earlier_steps(path):
    for page in pages(path):
        graph = page.graph
        assert len(graph.steps) >= 2
        for index, step in enumerate(graph.steps):
            assert set(graph.inputs(step)) <= set(graph.steps[:index])
            if step.formula is not None:
                same = pytest.approx(step.value, abs=1e-8 * value_of(step.formula, gross=True))
                assert value_of(step.formula) == same, step.symbol
                if inputs := graph.inputs(step):
                    assert graph.recomputed({inputs[0]: inputs[0].value})[step] == same


@every_problem
def test_no_formula_names_a_step_that_comes_later(path):
    for page in pages(path):
        graph = page.graph
        for index, step in enumerate(graph.steps):
            later = {each for each in graph.steps[index + 1 :] if each.query}
            assert not later & set(named_steps(graph, step.formula)), step.symbol


def named_steps(graph, formula):
    found = []

    def look(expr):
        if isinstance(expr, Named) and isinstance(expr.body, Amount):
            found.append(graph.find(expr.symbol, expr.body.value))
        return map_children(expr, look)

    if formula is not None:
        look(formula)
    return found


@every_problem
def test_a_step_with_a_query_equals_it(path):
    for page in pages(path):
        answering = [step for step in page.graph.steps if step.query]
        assert answering
        for step in answering:
            assert page.solved.ask(step.query).value == pytest.approx(step.value, rel=1e-9, abs=0)
            assert page.graph.answering(step.query) is step


@every_problem
def test_another_reaction_changes_what_follows_from_it_and_nothing_else(path):
    for page in pages(path):
        graph = page.graph
        for reaction in (step for step in graph.steps if step.query.startswith("reaction")):
            values = graph.recomputed({reaction: 1.5 * reaction.value + 100})
            for step in graph.steps:
                follows = any(source in values for source in graph.inputs(step))
                assert (step in values) == (follows or step is reaction)
                if graph.inputs(step) == [reaction] and step.query.startswith(("reac", "torque")):
                    assert not step.has_value(values[step]), step.symbol


def test_what_is_asked_is_found_as_it_was_typed():
    supports, forces = {"A": "fixed"}, [{"at": "C", "value": "-400 N"}]
    find = ["hogging()", "compression()", "deflection()", "2*deflection()"]
    graph = graph_of(SQUARE, supports=supports, forces=forces, find=find)
    tip = graph.answering("deflection(C)")
    assert graph.answering("deflection()") is tip
    assert graph.inputs(graph.answering("2*deflection()")) == [tip]
    assert graph.answering("hogging()").value == pytest.approx(1600)
    values = graph.recomputed({graph.answering("moment(A)"): -1000})
    assert values[graph.answering("compression()")] == pytest.approx(1000 / (0.1**3 / 6))


def test_a_wrong_reaction_is_carried_to_the_twist():
    torques = [{"at": "B", "value": "400 N*m"}, {"at": "C", "value": "100 N*m"}]
    graph = graph_of({"diameter": "50 mm"}, supports={"A": "fixed"}, torques=torques)
    reaction, torque = graph.answering("reaction(A)"), graph.answering("torque( AB )")
    assert graph.inputs(torque) == [reaction]
    values = graph.recomputed({reaction: -300})
    rigidity = 80e9 * math.pi * 0.05**4 / 32
    assert values[graph.answering("twist(C)")] == pytest.approx((300 * 1 + 100 * 3) / rigidity)
    assert graph.answering("torque(BC)") not in values


def test_a_wrong_reaction_is_carried_through_the_bending_moment():
    supports, forces = {"A": "pin", "C": "roller"}, [{"at": "B", "value": "-400 N"}]
    graph = graph_of(SQUARE, supports=supports, forces=forces)
    values = graph.recomputed({graph.answering("reaction_force(C)"): 150})
    assert values[graph.answering("reaction_force(A)")] == pytest.approx(250)
    assert values[graph.answering("moment(B, left)")] == pytest.approx(250)
    # M = 250x up to B and 400 − 150x beyond, so ∫M(4 − x)dx = 1250/3 + 450.
    slope = -(1250 / 3 + 450) / (200e9 * 0.1**4 / 12) / 4
    assert values[graph.answering("slope(A)")] == pytest.approx(slope)


def test_a_step_that_divides_by_the_zero_put_in_has_no_value():
    torques = [{"at": "C", "value": "100 N*m"}]
    graph = graph_of({"diameter": "50 mm"}, supports={"A": "fixed"}, torques=torques)
    assert math.isnan(graph.recomputed({graph.answering("J(AB)"): 0})[graph.answering("twist(C)")])
