"""The steps of the queries on buckling."""

from torsioncli.columns.strut import critical_load, governing
from torsioncli.formulas.expression import Root, Symbol
from torsioncli.topics.member.buckling.working import compression, section_terms, steps_of
from torsioncli.topics.member.queries.buckling import strut_asked
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.terms import if_it_gives


def of_strut(asked: Asked) -> None:
    """Write the step that has the query's name."""
    steps = steps_of(asked.page, strut_asked(asked.question))
    result = getattr(steps, asked.query.name)()
    asked.page.latest = asked.page.step_of(result)


def radius_of_gyration(asked: Asked) -> None:
    plane = asked.question.variant or "xy"
    terms = section_terms(asked.page, asked.spot._replace(layer=0), plane)
    asked.work(Root(terms.inertia / terms.area))


def factor(asked: Asked) -> None:
    page, struts, formula = asked.page, asked.page.solved.model.buckling.compressed, None
    if struts:
        strut = governing(struts, critical_load)
        formula = steps_of(page, strut).critical_load() / compression(page, strut)
    asked.work(if_it_gives(formula, asked.value), Symbol("n", "cr", query="buckling_factor()"))
