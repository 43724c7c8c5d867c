"""The mistakes that students make with vessels. Most are the vessel solved again, misread."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar, TypeAlias

from torsioncli.grading.slips.materials import FACTOR_SLIPS
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import LESS_USUAL, USUAL, Asked, Fix, Variant, shown
from torsioncli.messages import tr
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.topics.element.point_slips import POINT_SLIPS
from torsioncli.topics.vessel.model import VesselModel
from torsioncli.topics.vessel.shell import Layer, Vessel
from torsioncli.topics.vessel.words import ENDS

_Asked: TypeAlias = Asked[VesselModel]
_SWAPPED = {"sigma_hoop": "sigma_axial", "sigma_axial": "sigma_hoop"}


def _variant(
    asked: _Asked, alter: Callable[[Vessel], Vessel], mistake: str, fix: Fix, rarity: int = USUAL
) -> Variant:
    return Variant(asked.reanalysis.altered(mistake, alter), mistake, fix, rarity)


def _in_each_layer(change: Callable[[Layer], Layer]) -> Callable[[Vessel], Vessel]:
    return lambda vessel: replace(vessel, layers=tuple(map(change, vessel.layers)))


def _hoop_stress(vessel: Vessel) -> Fix:
    """Give the formula of a thin wall, with the radius that goes into it."""
    formula = "σ = p·r/(2·t)" if vessel.is_sphere else "σθ = p·r/t"
    return lambda display: tr(
        "{formula}, with r = {radius}.",
        formula=formula,
        radius=shown(display, vessel.radius, kinds.SIZE),
    )


def diameter_as_radius(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if vessel.is_thin:
        mistake = tr("The diameter went in where the formula has the radius.")
        yield _variant(asked, _pressures_times(2), mistake, _hoop_stress(vessel))


def radius_as_diameter(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if asked.is_about({"diameter_change"}):
        yield Variant(
            asked.reanalysis.rescaled({"diameter_change"}, 0.5),
            tr("That is the change of the radius. The diameter changes twice as much."),
            lambda _: "Δd = 2·r·εθ.",
        )
    if vessel.is_thin:
        mistake = tr("The radius went in where the formula has the diameter.")
        yield _variant(asked, _pressures_times(0.5), mistake, _hoop_stress(vessel), LESS_USUAL)


def _pressures_times(factor: float) -> Callable[[Vessel], Vessel]:
    return lambda vessel: replace(
        vessel, pressure=factor * vessel.pressure, outer_pressure=factor * vessel.outer_pressure
    )


def hoop_for_axial(asked: _Asked) -> Iterator[Variant]:
    solved, vessel = asked.solved, asked.solved.model.vessel
    if vessel.is_sphere:
        return

    def swapped(call: Call) -> Quantity:
        name = solved.query_name(call)
        return solved.query(Call(_SWAPPED.get(name, name), call.arguments))

    def fix(_: Display) -> str:
        if vessel.is_thin and vessel.ends == "closed":
            return tr("The pressure gives p·r/t round the hoop, and p·r/(2·t) along the axis.")
        return tr("The hoop stress runs round the wall, and the axial one along it.")

    if asked.is_about(_SWAPPED):
        mistake = tr("The hoop stress and the axial stress were taken for each other.")
        yield Variant(asked.reanalysis.misread(swapped), mistake, fix)
    elif asked.is_design_variable and vessel.is_thin and not _carries(vessel):
        mistake = tr("The axial stress was limited, and the hoop stress is twice as large.")
        yield _variant(asked, _pressures_times(0.5), mistake, fix)


def _carries(vessel: Vessel) -> bool:
    return bool(vessel.axial_force or vessel.torque or vessel.moment)


def cylinder_for_sphere(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if vessel.is_compound or _carries(vessel):
        return
    if vessel.is_sphere:
        mistake = tr("The formulas of a cylinder were used for a sphere.")
    else:
        mistake = tr("The formulas of a sphere were used for a cylinder.")
    lame = "σθ = A + B/(2·r³)." if vessel.is_sphere else "σθ = A + B/r²."
    yield _variant(
        asked,
        lambda true: replace(true, is_sphere=not true.is_sphere),
        mistake,
        _hoop_stress(vessel) if vessel.is_thin else lambda _: lame,
        USUAL if vessel.is_sphere else LESS_USUAL,
    )


def _mean_radius(vessel: Vessel) -> float:
    return (vessel.inner + vessel.outer) / 2


def thin_for_thick(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if vessel.is_compound or not vessel.inner:
        return
    if vessel.is_thin:
        mistake = tr("Lamé's equations were used, and this problem takes the wall as thin.")
        yield _variant(
            asked,
            lambda true: replace(true, is_thin=False),
            mistake,
            _hoop_stress(vessel),
            LESS_USUAL,
        )
        return

    def fix(display: Display) -> str:
        ratio = shown(display, vessel.inner / vessel.thickness, kinds.NUMBER)
        return tr("Here r/t = {ratio}. Use Lamé's equations.", ratio=ratio)

    mistake = tr("The formulas of a thin wall were used for a thick one.")
    yield _variant(asked, lambda true: replace(true, is_thin=True, radius=true.inner), mistake, fix)
    mistake = tr("The formulas of a thin wall, with its mean radius, were used for a thick one.")
    yield _variant(
        asked, lambda true: replace(true, is_thin=True, radius=_mean_radius(true)), mistake, fix
    )


def other_radius(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if not vessel.is_thin:
        return
    radii: dict[str, Callable[[Vessel], float]] = {
        tr("The inner radius was taken for r."): lambda true: true.inner,
        tr("The mean radius was taken for r."): _mean_radius,
        tr("The outer radius was taken for r."): lambda true: true.outer,
    }
    for mistake, radius in radii.items():
        if differ(radius(vessel), vessel.radius):
            yield _variant(asked, partial(_with_radius, radius), mistake, _hoop_stress(vessel))


def _with_radius(radius: Callable[[Vessel], float], vessel: Vessel) -> Vessel:
    return replace(vessel, radius=radius(vessel))


def other_ends(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if vessel.is_sphere or vessel.is_compound:
        return
    fix = tr("This cylinder has {ends}.", ends=tr(ENDS[vessel.ends]))
    if vessel.ends != "open":
        mistake = tr("The axial stress that the pressure causes was left out.")
        yield _variant(asked, partial(replace, ends="open"), mistake, lambda _: fix)
    if vessel.ends != "closed":
        mistake = tr("The axial stress of closed ends was put in.")
        yield _variant(asked, partial(replace, ends="closed"), mistake, lambda _: fix)


def poisson_left_out(asked: _Asked) -> Iterator[Variant]:
    alter = _in_each_layer(
        lambda layer: layer._replace(material=layer.material._replace(poisson_ratio=0.0))
    )
    mistake = tr("Poisson's ratio was left out.")
    yield _variant(asked, alter, mistake, lambda _: "εθ = (σθ − ν·(σx + σr))/E.")


def _interferences_times(factor: float) -> Callable[[Vessel], Vessel]:
    return _in_each_layer(lambda layer: layer._replace(interference=factor * layer.interference))


def radial_interference(asked: _Asked) -> Iterator[Variant]:
    if not any(layer.interference for layer in asked.solved.model.vessel.layers):
        return
    fix = tr("The interference δ is on the diameter, so the radii differ by δ/2.")
    mistake = tr("The interference on the diameter was taken as that on the radius.")
    if asked.is_design_variable:
        mistake = tr("That is the interference on the radius, and not on the diameter.")
    yield _variant(asked, _interferences_times(2), mistake, lambda _: fix)
    mistake = tr("The interference was halved once too often.")
    yield _variant(asked, _interferences_times(0.5), mistake, lambda _: fix, LESS_USUAL)


def fit_not_added(asked: _Asked) -> Iterator[Variant]:
    vessel = asked.solved.model.vessel
    if vessel.net_pressure and any(layer.interference for layer in vessel.layers):
        fix = tr("The stresses of the fit and those of the pressure add.")
        mistake = tr("The stresses of the fit were left out.")
        yield _variant(asked, _interferences_times(0), mistake, lambda _: fix)
        mistake = tr("The stresses of the pressure were left out.")
        yield _variant(asked, _pressures_times(0), mistake, lambda _: fix, LESS_USUAL)


def in_plane_shear(asked: _Asked) -> Iterator[Variant]:
    """Add to the element's slip a design in which `tau_adm` limited the shear in the plane."""
    yield from POINT_SLIPS["in-plane-shear"](asked)
    model = asked.solved.model
    name = model.state.material.name
    entry = model.keys.materials.get(name)
    if asked.is_design_variable and model.vessel.is_thin and entry and entry.tau_adm:
        restated = asked.solved.statement.restated(
            materials=model.keys.materials | {name: entry.model_copy(update={"tau_adm": None})},
            limits=model.keys.limits | {"tau_max_in_plane()": entry.tau_adm},
        )
        mistake = tr(
            "The largest shear in the xy plane was taken, but a larger one lies out of it."
        )
        fix = tr("The radial stress, 0, is a principal stress too: τmax = (σI − σIII)/2.")
        yield Variant(asked.reanalysis.altered(mistake, None, restated), mistake, lambda _: fix)


class VesselSlips(Slips):
    table: ClassVar = {
        "hoop-for-axial": hoop_for_axial,
        "cylinder-for-sphere": cylinder_for_sphere,
        "diameter-as-radius": diameter_as_radius,
        "thin-for-thick": thin_for_thick,
        "radial-interference": radial_interference,
        "poisson-left-out": poisson_left_out,
        **POINT_SLIPS,
        "in-plane-shear": in_plane_shear,
        "radius-as-diameter": radius_as_diameter,
        "other-radius": other_radius,
        "other-ends": other_ends,
        "fit-not-added": fit_not_added,
        **FACTOR_SLIPS,
    }
