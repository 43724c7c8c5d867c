"""One entry is all that a query needs."""

import pytest
from pytest import approx

from torsioncli import solve
from torsioncli.mechanics import extremes
from torsioncli.mechanics.actions import ABOUT_X, ACTION_OF, ACTIONS, TORSION
from torsioncli.quantities import kinds
from torsioncli.results.query import Listed
from torsioncli.results.registry import queries_of
from torsioncli.topics.member import queries
from torsioncli.topics.member.queries import BY_HEADING, QUERIES
from torsioncli.topics.member.queries.entry import Query
from torsioncli.topics.member.results.question import Reading

# AB carries 3 kN·m and BC 1 kN·m. The thin BC has the larger stress.
SHAFT = """
materials: {steel: {G: 80 GPa}}
segments:
  - {length: 1 m, section: {diameter: 100 mm}}
  - {length: 1 m, section: {diameter: 50 mm}}
supports: {A: fixed}
torques: [{at: B, value: 2 kN*m}, {at: C, value: 1 kN*m}]
"""


@pytest.fixture
def register(monkeypatch):
    def add(name, kind, symbol, how, **traits):
        query = Query(name, name, kind, symbol, "New result", "", how, TORSION, **traits)
        monkeypatch.setitem(QUERIES, name, query)
        monkeypatch.setitem(queries_of("member").entries, name, queries.QUERIES[name])
        monkeypatch.setitem(queries_of("member")._spellings, name, name)

    return add


def test_names_are_distinct_and_those_referred_to_exist():
    entries = [query for topic in BY_HEADING.values() for query in topic]
    assert len(entries) == len(QUERIES) == len({query.spanish for query in entries})
    named = {name for query in entries for name in (*query.siblings, *query.namesakes)}
    named |= {name for f in ACTION_OF for name in (f.movement, f.force, f.reaction)}
    assert named | {action.strain for action in ACTIONS} <= QUERIES.keys()


def test_what_is_drawn_or_tabulated_has_a_field():
    shown = [q for q in QUERIES.values() if q.diagram or Listed.EXTREMES in q.listed]
    assert shown and [query.name for query in shown if query.along_x is None] == []


def test_a_query_with_no_step_is_stated_in_the_working(register, torsion, write):
    register("reach", kinds.LENGTH, "ρ", lambda question: Reading(2.5))
    run = torsion("explain", write(SHAFT), "--find", "reach(AB)")
    assert "ρ(AB) = 2.5 m" in run.out and "New result" in run.out


def test_a_formula_takes_its_terms_where_the_result_is(register, torsion, write):
    """T/τ is largest in AB, where it is πd³/16, although τ peaks in BC."""
    field = extremes.TAU_MAX._replace(value=lambda at, s, i: at.torque(s) / at.tau_max(s, i))
    register("modulus", kinds.VOLUME, "W", field, formula=lambda q: q("torque") / q("tau_max"))
    path = write(SHAFT)
    assert solve(path).value("modulus()") == approx(196.35e-6, rel=1e-4)
    out = torsion("explain", path, "--find", "modulus()").out
    assert "W(A) = T(A)/τ_max(A) = (3 kN·m)/(15.28 MPa)" in out and "defect" not in out


def test_a_listed_query_with_a_field_is_a_main_result_and_is_drawn(register, torsion, write):
    field = extremes.internal_force(ABOUT_X)
    register("copy", kinds.TORQUE, "C", field, listed=Listed.MAIN, diagram="New diagram")
    assert "C_max" in torsion("explain", write(SHAFT)).out
    assert "New diagram, C (kN·m)" in torsion("plot", write(SHAFT)).out


def test_a_spanish_name_asks_its_query(write):
    assert solve(write(SHAFT)).value("torsor(AB)") == approx(3000)
