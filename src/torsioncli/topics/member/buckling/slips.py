"""The mistakes that students make in buckling. Each is the same problem with other settings."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import TypeVar

from torsioncli.columns.curves import METHOD_NAMES
from torsioncli.columns.keys import BucklingKeys
from torsioncli.columns.strut import Strut, governing, resistance
from torsioncli.grading.slips.reanalysis import NO_RESULT, Effect
from torsioncli.grading.slips.variant import LESS_USUAL, USUAL, Variant, shown
from torsioncli.messages import tr
from torsioncli.numerics.absent import known
from torsioncli.numerics.scalars import differ
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.model import Alteration
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.entry_keys import RodKeys, SegmentKeys
from torsioncli.topics.member.queries import question_of
from torsioncli.topics.member.queries.buckling import OF_A_STRUT, strut_asked
from torsioncli.topics.member.slips.asked import Asked, with_layers

_Entry = TypeVar("_Entry", SegmentKeys, RodKeys)
_USUAL_K = (1.0, 2.0, 0.7, 0.5)


def _strut(asked: Asked) -> Strut | None:
    """Return the strut that an answer rests on, if it rests on one."""
    solved = asked.solved
    with suppress(*NO_RESULT):
        for call in asked.queries:
            if solved.query_name(call) in OF_A_STRUT:
                return strut_asked(question_of(solved, call))
        is_checked = asked.is_design_variable or asked.is_about(("safety_factor",))
        if is_checked or asked.is_about(("buckling_factor",)):
            struts = solved.model.buckling.compressed
            return governing(struts, resistance) if struts else None
    return None


def _with_keys(
    asked: Asked, strut: Strut, alter: Alteration | None = None, **typed: str | None
) -> Effect:
    """Solve again with some keys of `buckling` replaced, wherever the strut takes them from."""
    keys, names = asked.solved.model.keys, asked.solved.model.resolved.layout.paths
    paths = {names[part] for part in strut.parts}

    def changed(entry: BucklingKeys | bool | None) -> BucklingKeys:
        return (entry if isinstance(entry, BucklingKeys) else BucklingKeys()).model_copy(
            update=typed
        )

    def entries(key: str, parts: list[_Entry]) -> list[_Entry]:
        return [
            part.model_copy(update={"buckling": changed(part.buckling)})
            if (key, index) in paths and (is_local or not is_a_length)
            else part
            for index, part in enumerate(parts)
        ]

    is_a_length = any(key.startswith("K") for key in typed)
    is_rod = any(path[0] == "rods" for path in paths)
    is_local = is_rod or bool(strut.rule and not (strut.rule.is_of_file or strut.is_from_supports))
    statement = asked.solved.statement.restated(
        buckling=keys.buckling if is_local else changed(keys.buckling),
        segments=entries("segments", keys.segments),
        rods=entries("rods", keys.rods),
    )
    return asked.reanalysis.altered((strut.name, *typed.items(), bool(alter)), alter, statement)


def _with_k(asked: Asked, strut: Strut, K: float) -> Effect:
    suffix = "_xz" if strut.plane == "xz" and strut.settings.xz else ""
    typed = {f"ends{suffix}": None, f"length{suffix}": None, f"K{suffix}": f"{round(K * 1e9)}/10^9"}
    return _with_keys(asked, strut, None, **typed)


def _true_k(strut: Strut) -> float:
    return float(known(strut.effective_length / strut.length))


def strong_axis(asked: Asked, strut: Strut) -> Iterator[Variant]:
    planes = asked.solved.model.buckling.planes_of(strut)
    if strut.is_about_weak_axis:
        mistake = tr("I about y or z was used, but this section buckles about an inclined axis.")
        advice = tr("Use I_min, about the weak principal axis.")
    else:
        mistake = tr("Buckling was checked in the stronger plane only.")
        advice = tr("The {plane} plane governs.", plane=strut.plane)

    def fix(display: Display) -> str:
        return f"{advice} Pcr = {shown(display, strut.critical_load, kinds.FORCE)}."

    for other in planes:
        if other is not strut or strut.is_about_weak_axis:
            yield Variant(_with_keys(asked, strut, plane=other.plane), mistake, fix)


def wrong_k(asked: Asked, strut: Strut) -> Iterator[Variant]:
    true = _true_k(strut)

    def fix(used: float, display: Display) -> str:
        used_text, true_text = display.number(used), display.number(true)
        return tr("K is {true} here, not {used}.", true=true_text, used=used_text)

    for K in _USUAL_K:
        if differ(K, true):
            mistake = tr("The effective length is that of other end conditions.")
            yield Variant(
                _with_k(asked, strut, K), mistake, partial(fix, K), USUAL if K == 1 else LESS_USUAL
            )


def k_not_squared(asked: Asked, strut: Strut) -> Iterator[Variant]:
    if differ(K := _true_k(strut), 1) and not asked.is_about(("effective_length", "slenderness")):
        yield Variant(
            _with_k(asked, strut, K**0.5),
            tr("K was not squared with the length."),
            lambda display: f"Pcr = π²·E·I/(K·L)², K = {display.number(K)}.",
        )


def euler_out_of_range(asked: Asked, strut: Strut) -> Iterator[Variant]:
    def never_yielding(layer: Layer) -> Layer:
        return layer._replace(material=layer.material._replace(sigma_yield=None))

    def fix(display: Display) -> str:
        if strut.method == "euler":
            return tr(
                "σcr = {stress} is past the yield stress, so the load is A·σY.",
                stress=shown(display, strut.critical_stress, kinds.STRESS),
            )
        return tr(
            "At λ = {slenderness}, the load goes by {method}.",
            slenderness=shown(display, strut.slenderness, kinds.NUMBER),
            method=tr(METHOD_NAMES[strut.method]),
        )

    if strut.squash_load is not None and differ(strut.strength, strut.critical_load):
        alter = partial(with_layers, change=never_yielding)
        mistake = tr("Euler's formula was used where it does not hold.")
        yield Variant(_with_keys(asked, strut, alter, method="euler"), mistake, fix)


def factor_misplaced(asked: Asked, strut: Strut) -> Iterator[Variant]:
    factor = float(strut.safety_factor)

    def fix(display: Display) -> str:
        return tr("The buckling load is divided by {factor}.", factor=display.number(factor))

    for text, mistake in (
        (
            f"10^9/{round(factor * 1e9)}",
            tr("The safety factor is on the wrong side: it multiplied the buckling load."),
        ),
        ("1", tr("The safety factor was left out.")),
    ):
        if factor != 1:
            yield Variant(_with_keys(asked, strut, safety_factor=text), mistake, fix)


_SLIPS: dict[str, Callable[[Asked, Strut], Iterator[Variant]]] = {
    "strong-axis": strong_axis,
    "wrong-K": wrong_k,
    "K-not-squared": k_not_squared,
    "euler-out-of-range": euler_out_of_range,
    "safety-factor-misplaced": factor_misplaced,
}


def variants(slip: str, asked: Asked) -> list[Variant]:
    strut = _strut(asked)
    with suppress(*NO_RESULT):
        return list(_SLIPS[slip](asked, strut)) if strut and strut.bends else []
    return []
