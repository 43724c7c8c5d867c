"""Slips with a material's constants and allowables, and with the factors, in any topic."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, Asked, Variant, shown
from torsioncli.messages import marked, tr
from torsioncli.problem.keys import MaterialKeys
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.material_queries import materials_of


def _with_materials(
    asked: Asked[Any], name: str, change: Callable[[MaterialKeys], dict[str, str | None]]
) -> Effect:
    """Solve again with some keys of each material changed."""
    statement = asked.solved.statement
    materials = {
        key: entry.model_copy(update=change(entry))
        for key, entry in statement.keys.materials.items()
    }
    return asked.reanalysis.altered(name, None, statement.restated(materials=materials))


def safety_factor_misplaced(asked: Asked[Any]) -> Iterator[Variant]:
    factored = [m for m in materials_of(asked.solved).values() if m.safety_factor]
    if not factored or asked.is_about(("yield_factor", "collapse_factor")):
        return

    def raised(entry: MaterialKeys, power: int) -> dict[str, str | None]:
        """Raise the yield stresses, so that no check of yield cuts the mistake short."""
        stresses = {key: getattr(entry, key) for key in ("sigma_yield", "tau_yield")}
        factor = f"({entry.safety_factor or 1})^{power}"
        return {key: text and f"({text}) * {factor}" for key, text in stresses.items()}

    def fix(display: Display) -> str:
        return tr(
            "The allowable stress is the yield stress divided by {factor}.",
            factor=display.number(factored[0].safety_factor or 1),
        )

    for power, mistake in (
        (2, tr("The safety factor is on the wrong side: it multiplied the yield stress.")),
        (1, tr("The safety factor was left out.")),
    ):
        effect = _with_materials(asked, f"safety factor {power}", partial(raised, power=power))
        yield Variant(effect, mistake, fix)


def load_factor_misplaced(asked: Asked[Any]) -> Iterator[Variant]:
    statement, factor = asked.solved.statement, asked.solved.load_factor
    if factor is None:
        return

    def fix(display: Display) -> str:
        message = marked("The loads are multiplied by {factor}, in the checks of stress alone.")
        return tr(message, factor=display.number(factor))

    for text, mistake in (
        (None, tr("The load factor was left out.")),
        (f"1/({statement.keys.load_factor})", tr("The load factor divided the loads.")),
    ):
        restated = statement.restated(load_factor=text)
        yield Variant(asked.reanalysis.altered(("load factor", text), None, restated), mistake, fix)
    if not (asked.is_design_variable or asked.is_about(("safety_factor",))):
        mistake = tr("This result is under the loads as given, with no load factor.")
        yield Variant(asked.reanalysis.loads_scaled(factor), mistake, fix)


def allowables_swapped(asked: Asked[Any]) -> Iterator[Variant]:
    def swapped(entry: MaterialKeys) -> dict[str, str | None]:
        return {
            "sigma_adm_tension": entry.sigma_adm_compression,
            "sigma_adm_compression": entry.sigma_adm_tension,
        }

    def fix(display: Display) -> str:
        limits = (("t", unequal[0].allowed_tension), ("c", unequal[0].allowed_compression))
        texts = (
            f"σadm,{i} = {shown(display, limit, kinds.STRESS)}" for i, limit in limits if limit
        )
        return ", ".join(texts) + "."

    if unequal := [m for m in materials_of(asked.solved).values() if m.allowables_differ]:
        mistake = tr("The allowable stresses in tension and in compression were swapped.")
        yield Variant(_with_materials(asked, "allowables", swapped), mistake, fix, LESS_USUAL)


def poisson_left_out(asked: Asked[Any]) -> Iterator[Variant]:
    """Take ν as 0, with E as it is."""

    def change(entry: MaterialKeys) -> dict[str, str | None]:
        return {"nu": "0", "bulk_modulus": None} if entry.E or entry.nu else {}

    def fix(display: Display) -> str:
        material = next(iter(materials_of(asked.solved).values()))
        return tr(
            "A stress σ also gives a strain of −νσ/E in each direction across it, with ν = {nu}.",
            nu=shown(display, material.poisson_ratio, kinds.NUMBER),
        )

    entries = asked.solved.statement.keys.materials.values()
    uses_it = asked.is_about(("lateral_strain", "volume_change"))
    is_sound = all(entry.E or not (entry.G or entry.bulk_modulus) for entry in entries)
    if (
        entries
        and is_sound
        and (uses_it or asked.solved.statement.keys.criterion == "saint_venant")
    ):
        effect = _with_materials(asked, "no nu", change)
        yield Variant(effect, tr("Poisson's ratio was left out."), fix)


FACTOR_SLIPS = {
    "safety-factor-misplaced": safety_factor_misplaced,
    "load-factor-misplaced": load_factor_misplaced,
    "allowables-swapped": allowables_swapped,
}
