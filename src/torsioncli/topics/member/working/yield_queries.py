"""The working of the queries on yield, and of any query on a shaft that has yielded."""

from contextlib import suppress

from torsioncli.formulas.expression import Expr, Symbol, evaluates_to, named
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.question import Question, Reading
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.sections import capacities
from torsioncli.topics.member.working.terms import Spot
from torsioncli.topics.member.working.unloading import write_collapse, write_residual_stress

_FIBRES = ("tau", "tau_min", "gamma", "gamma_max")


def write_yield_step(page: Page, question: Question, answer: Reading, symbol: Symbol) -> None:
    """By a formula that holds past yield; failing that, by its value."""
    name, spot = question.name, answer.spot and Spot(*answer.spot[1:])
    plain, in_xz = name.removesuffix("_xz"), name.endswith("_xz")
    is_worked = any(
        step.query.startswith(name + "(") and step.has_value(answer.value)
        for step in page.graph.steps
    )
    if is_worked:
        return
    if name == "collapse_factor":
        write_collapse(page)
    elif spot and name in ("yield_torque", "plastic_torque"):
        getattr(capacities, name)(page, spot.at, spot.s)
    elif spot and plain in ("yield_moment", "plastic_moment"):
        getattr(capacities, plain)(page, spot.at, spot.s, in_xz=in_xz)
    elif spot and name == "residual_tau" and answer.depth is not None:
        write_residual_stress(page, Unloading(page.solution), spot, answer.depth)
    else:
        formulas = _at_a_radius(page, spot, answer) if spot and name in _FIBRES else []
        formula = next((own for own in formulas if evaluates_to(own, answer.value)), None)
        page.work(symbol, formula, QUERIES[name].kind, answer.value)


def _at_a_radius(page: Page, spot: Spot, answer: Reading) -> list[Expr]:
    """The strain, and the stress in the core and beyond it."""
    at, s, layer = spot
    if not spot.section.is_round or not at.has_yielded:
        return []
    ring, formulas = spot.section.rings[layer], list[Expr]()
    if spot.material.tau_yield is not None:
        formulas.append(capacities.yield_stress(page, spot, "τ"))
    with suppress(Missing):
        rate = abs(capacities.twist_rate(page, at, s))
        for radius in filter(None, (answer.depth, ring.diameter / 2, ring.bore / 2)):
            strain = named(Symbol("ρ"), radius, kinds.SIZE) * rate
            formulas += [strain, terms.modulus(page, spot, "G") * strain]
    return formulas
