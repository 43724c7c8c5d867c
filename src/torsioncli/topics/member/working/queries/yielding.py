"""The steps of the queries on yield, and of any query on a shaft that has yielded."""

from collections.abc import Callable
from contextlib import suppress

from torsioncli.formulas.expression import Expr, Symbol, named
from torsioncli.mechanics.plastic.unloading import Unloading
from torsioncli.numerics.absent import Missing
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.sections import capacities
from torsioncli.topics.member.working.unloading import write_collapse, write_residual_stress


def _once(write: Callable[[Asked], object]) -> Callable[[Asked], None]:
    """Make a step that writes nothing if the analysis has given the value."""

    def step(asked: Asked) -> None:
        steps, opening = asked.page.graph.steps, asked.query.name + "("
        if not any(s.query.startswith(opening) and s.has_value(asked.value) for s in steps):
            write(asked)

    return step


value = _once(Asked.state_value)
collapse_factor = _once(lambda asked: write_collapse(asked.page))
yield_torque = _once(lambda asked: capacities.yield_torque(asked.page, *asked.spot[:2]))
plastic_torque = _once(lambda asked: capacities.plastic_torque(asked.page, *asked.spot[:2]))


@_once
def yield_moment(asked: Asked) -> None:
    capacities.yield_moment(asked.page, *asked.spot[:2], in_xz=asked.axis == "z")


@_once
def plastic_moment(asked: Asked) -> None:
    capacities.plastic_moment(asked.page, *asked.spot[:2], in_xz=asked.axis == "z")


@_once
def residual_stress(asked: Asked) -> None:
    page, radius = asked.page, asked.reading.depth
    if asked.reading.spot and radius is not None:
        write_residual_stress(page, Unloading(page.solution), asked.spot, radius)
    else:
        asked.state_value()


@_once
def in_fibre(asked: Asked) -> None:
    """Write the strain at a radius, or the stress there, in the core or beyond it."""
    page, spot, formulas = asked.page, asked.spot, list[Expr]()
    if spot.section.is_round and spot.element.has_yielded:
        ring = spot.section.rings[spot.layer]
        if spot.material.tau_yield is not None:
            formulas.append(capacities.yield_stress(page, spot, "τ"))
        with suppress(Missing):
            rate = abs(capacities.twist_rate(page, spot.element, spot.s))
            for radius in filter(None, (asked.reading.depth, ring.diameter / 2, ring.bore / 2)):
                strain = named(Symbol("ρ"), radius, kinds.SIZE) * rate
                formulas += [strain, terms.modulus(page, spot, "G") * strain]
    capacities.work_if_true(page, named(asked.symbol, asked.value, asked.kind), *formulas)
