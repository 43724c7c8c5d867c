"""The working of the pressures between rings that are fitted together."""

from typing import NamedTuple

from torsioncli.formulas.expression import ONE, ZERO, Expr, Symbol
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.units import unit_of
from torsioncli.topics.vessel.working.data import VesselData
from torsioncli.working.symbols import derived

_COMPLIANCE = derived(-1, 3)  # a length over a stress


class _Fit(NamedTuple):
    """The coefficients of f·p − g·p(inside) − h·p(outside) = δ/2 where two rings meet."""

    f: Expr
    g: Expr
    h: Expr


def write_fits(data: VesselData) -> list[Expr]:
    """Write the fits, and return the pressure on each face under the fits and the loads."""
    page, count = data.page, len(data.vessel.layers)
    page.step(tr("Pressure between the rings"))
    page.say(
        tr(
            "Where two rings meet, the outer one's bore moves out more than the inner one's rim, by"
            " half the interference. By Lamé and Hooke, a pressure of 1 there parts them by f."
        )
    )
    is_loaded = bool(data.vessel.pressure or data.vessel.outer_pressure)
    if is_loaded or count > 2:
        page.say(
            tr("One on the next face inward closes them by g, and one on the next outward by h.")
        )
    ratios = [_wall_ratio(data, layer) for layer in range(count)]
    fits = [_fit(data, face, ratios) for face in range(1, count)]
    pressures: list[Expr] = [ZERO] * (count + 1)
    if any(layer.interference for layer in data.vessel.layers):
        page.say(tr("From the interference alone:"))
        pressures = _solve(data, fits, ZERO, ZERO, is_fit=True)
    if is_loaded:
        page.say(tr("With the pressures too:"))
        pressures = _solve(data, fits, data.pressure, data.outer_pressure)
    return pressures


def _wall_ratio(data: VesselData, layer: int) -> Expr:
    inner, outer = data.radii[layer : layer + 2]
    if inner == ZERO:
        return ONE
    formula = (outer**2 + inner**2) / (outer**2 - inner**2)
    return data.page.work(Symbol("C", str(layer + 1)), formula, kinds.NUMBER)


def _coefficient(data: VesselData, letter: str, face: int, formula: Expr) -> Expr:
    page = data.page
    size, stress = (page.display.unit(kind).atoms for kind in (kinds.SIZE, kinds.STRESS))
    unit = unit_of((*size, *((name, -power) for name, power in stress)))
    symbol = Symbol(letter, data.fit_index(face))
    result = page.work(symbol, formula, _COMPLIANCE, unit=unit)
    if not page.can_show(result) and page.is_new(symbol):
        page.state(symbol, formula)
    return result


def _fit(data: VesselData, face: int, ratios: list[Expr]) -> _Fit:
    """Work out f. The formulas of g and h are only made, since a fit may need neither."""
    bore, radius, rim = data.radii[face - 1 : face + 2]
    inner_e, outer_e = (data.constant(layer, "E") for layer in (face - 1, face))
    within, around = ratios[face - 1 : face + 1]
    if inner_e == outer_e:  # one material, whose ν cancels
        direct = radius * (within + around) / outer_e
    else:
        inner_nu, outer_nu = (data.constant(layer, "nu") for layer in (face - 1, face))
        direct = radius * ((within - inner_nu) / inner_e + (around + outer_nu) / outer_e)
    return _Fit(
        _coefficient(data, "f", face, direct),
        2 * radius * bore**2 / (inner_e * (radius**2 - bore**2)),
        2 * radius * rim**2 / (outer_e * (rim**2 - radius**2)),
    )


def _solve(
    data: VesselData,
    fits: list[_Fit],
    inside: Expr,
    outside: Expr,
    *,
    is_fit: bool = False,
) -> list[Expr]:
    page = data.page
    between = [data.contact_pressure(face, is_fit=is_fit) for face in range(1, len(fits) + 1)]
    pressures = [inside, *between, outside]
    for face, fit in enumerate(fits, 1):
        closing = data.interferences[face] / 2
        for letter, formula, beside in (("g", fit.g, face - 1), ("h", fit.h, face + 1)):
            if pressures[beside] != ZERO:
                closing += _coefficient(data, letter, face, formula) * pressures[beside]
        if len(fits) > 1:
            page.state(fit.f * pressures[face], closing)
        else:
            alone = data.interferences[face] / (2 * fit.f)
            page.derive(between[0], alone if is_fit else closing / fit.f)
    if len(fits) > 1:
        page.say(tr("These equations give:"))
        for pressure in between:
            page.derive(pressure, None)
    return pressures
