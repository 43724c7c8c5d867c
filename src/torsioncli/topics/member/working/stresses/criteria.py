"""The steps of the criteria that tell tension from compression."""

from torsioncli.formulas.expression import ZERO, Expr, Named, Root, Symbol, named, value_of
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.sections.stress import State
from torsioncli.stress.criteria import BY_SIGN, NAMES
from torsioncli.topics.member.results.criteria import Criterion, SignedMeasure
from torsioncli.topics.member.working import fittings
from torsioncli.topics.member.working.page import Page
from torsioncli.topics.member.working.stresses import point_stresses, torsion_stresses
from torsioncli.topics.member.working.stresses.point_stresses import Stressed
from torsioncli.topics.member.working.terms import Spot, stress_symbol
from torsioncli.working.materials import constant


def checked_stress(page: Page, spot: Spot, measure: SignedMeasure) -> Named:
    """Work out what a check measures."""
    stressed = None
    if tau := fittings.spring_stress(page, spot.element):
        stressed = Stressed(ZERO, tau)
    elif measure.of_torsion:
        stressed = Stressed(ZERO, torsion_stresses.tau_max(page, spot))
    return equivalent(page, spot, measure.criterion_in(spot.element, spot.layer), stressed)


def equivalent(
    page: Page, spot: Spot, criterion: Criterion, stressed: Stressed | None = None
) -> Named:
    """Work out the equivalent stress, by default at the worst point."""
    if criterion.name not in BY_SIGN:
        return point_stresses.combined(page, spot, criterion.name, stressed)
    stressed = stressed or point_stresses.of_state(page, spot, criterion.worst(*spot))
    state = State(value_of(stressed.sigma), value_of(stressed.tau))
    first, third = _principal(page, spot, stressed, state)
    tension, compression = first, abs(third) if third != ZERO else ZERO
    if criterion.name == "saint_venant":
        nu = constant(page, spot.material, "nu")
        tension, compression = tension + nu * compression, compression + nu * tension
    if criterion.sign < 0:
        tension, compression = compression, tension
    if not criterion.strength_ratio:
        compression = ZERO
    elif criterion.strength_ratio != 1 and compression != ZERO:
        material = spot.material
        in_tension = named(Symbol("σ", "adm,t"), material.allowed_tension or 0.0, kinds.STRESS)
        other = named(Symbol("σ", "adm,c"), material.allowed_compression or 0.0, kinds.STRESS)
        compression = compression * in_tension / other
    symbol, remark = stress_symbol(page, spot, "σ", "eq"), NAMES[criterion.name]
    formula = tension + compression
    if criterion.name != "mohr_coulomb" and ZERO not in (tension, compression):
        sides = [
            page.work(stress_symbol(page, spot, "σ", role), side, kinds.STRESS)
            for role, side in (("eq,t", tension), ("eq,c", compression))
        ]
        formula, remark = max(sides, key=value_of), tr("the greater, by {name}", name=remark)
    return page.work(symbol, formula, kinds.STRESS, criterion.stress(state), remark=remark)


def _principal(page: Page, spot: Spot, stressed: Stressed, state: State) -> tuple[Expr, Expr]:
    """Work out σI and σIII. The principal stress between them is zero."""
    if stressed.tau == ZERO:
        return (stressed.sigma, ZERO) if state.sigma > 0 else (ZERO, stressed.sigma)
    sigma: Expr = ZERO if stressed.sigma == ZERO else Named(Symbol("σ"), stressed.sigma)
    tau = Named(Symbol("τ"), stressed.tau)
    radius = tau if sigma == ZERO else Root((sigma / 2) ** 2 + tau**2)
    first, third = (
        page.work(stress_symbol(page, spot, "σ", role), formula, kinds.STRESS, value)
        for role, formula, value in zip(
            ("I", "III"), (sigma / 2 + radius, sigma / 2 - radius), state.principal, strict=True
        )
    )
    return first, third
