"""Slips of units: degrees for radians, and prefixes."""

import math
from collections.abc import Iterator
from functools import partial

from torsioncli.grading.slips.variant import LESS_USUAL, RARE, USUAL, Asked, Variant, shown
from torsioncli.messages import marked, tr
from torsioncli.problem.keys import LeastKeys, limit_text
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.units import Unit, unit, unit_of

_IN_RADIANS = (kinds.ANGLE, kinds.TWIST_RATE, kinds.SHEAR_STRAIN)
MIXED_UP = marked("Degrees and radians were mixed up: the formulas work in radians.")
PER_RADIAN = 180 / math.pi


def has_unit(typed: Unit | None, *names: str) -> bool:
    return typed is not None and any(name in names for name, _ in typed.atoms)


def both_ways(angle: float, kind: kinds.Kind, display: Display) -> str:
    per = "" if kind.dimension == kinds.ANGLE.dimension else "/" + display.unit(kinds.LENGTH).label
    angle *= display.unit(kinds.LENGTH).factor if per else 1.0
    return tr(
        "{radians} is {degrees}: multiply radians by 180/π.",
        radians=f"{display.number(angle)} rad{per}",
        degrees=f"{display.number(math.degrees(angle))} deg{per}",
    )


def degrees_radians(asked: Asked) -> Iterator[Variant]:
    mistake = tr(MIXED_UP)
    solved, truth, reanalysis = asked.solved, asked.mark.truth, asked.reanalysis
    entries = solved.queries.entries.values()
    in_radians = {query.name for query in entries if query.kind in _IN_RADIANS}
    # As it stands, the number in radians was labelled deg, or the number in degrees, rad.
    direct = 1 / PER_RADIAN if has_unit(asked.mark.claim.quantity.unit, "deg") else PER_RADIAN
    if truth.kind in _IN_RADIANS:
        fix = partial(both_ways, truth.value, truth.kind)
        yield Variant(asked.times(direct), mistake, fix)
        yield Variant(asked.times(1 / direct), mistake, fix, LESS_USUAL)
        yield Variant(asked.times(direct**2), mistake, fix, LESS_USUAL)  # converted the wrong way
    elif asked.is_about(in_radians):
        angles = (solved.query(query) for query in asked.queries)
        angle = next(a for a in angles if a.kind.si.startswith("rad"))
        fix = partial(both_ways, angle.value, angle.kind)
        yield Variant(reanalysis.rescaled(in_radians, PER_RADIAN), mistake, fix)

    if solved.design is not None or "safety_factor" in asked.names:
        in_degrees = [check for check in solved.checks if has_unit(check.unit, "deg")]
        if in_degrees:
            keys = solved.statement.keys
            loose = {c.limit.key: _in_radians(keys.limits[c.limit.key]) for c in in_degrees}
            restated = keys.model_copy(update={"limits": keys.limits | loose})
            effect = reanalysis.altered("limits", None, solved.statement._replace(keys=restated))
            yield Variant(
                effect,
                mistake,
                partial(both_ways, in_degrees[0].allowed, in_degrees[0].kind),
                LESS_USUAL,  # a limit that was forgotten gives the same size, and is likelier
            )


def _in_radians(limit: str | LeastKeys) -> str | LeastKeys:
    text = f"({limit_text(limit)}) * 1 rad/1 deg"
    return LeastKeys(at_least=text) if isinstance(limit, LeastKeys) else text


def _conversions(asked: Asked, display: Display) -> str:
    """State each of the problem's units in a set of units that needs no factors."""
    typed = asked.solved.values.typed_units
    used = [
        *typed.values(),
        display.unit_for(asked.mark.truth.kind, asked.mark.claim.quantity.unit),
    ]
    is_us = any(has_unit(item, "inch", "ft", "pulg", "pie", "psi", "ksi") for item in used)
    bases = ("lb*in", "psi", "in", "lb", "lb/in") if is_us else ("N*m", "Pa", "m", "N", "N/m", "W")
    equalities = {
        f"1 {item.label} = {display.number(item.factor / base.factor, 6)} {base.label}": None
        for base in map(unit, (*bases, bases[2] + "^4"))
        for item in used
        if item.dimension == base.dimension and not math.isclose(item.factor, base.factor)
    }
    if not equalities:
        truth = asked.mark.truth
        return f"{asked.mark.expression} = {shown(display, truth.value, truth.kind)}."
    return tr("Work in one set of units: {equalities}.", equalities="; ".join(equalities))


def power_of_ten(asked: Asked) -> Iterator[Variant]:
    mistake, fix = tr("A power of ten was lost in the units."), partial(_conversions, asked)
    used = [*asked.solved.values.typed_units.values(), asked.mark.claim.quantity.unit]
    powers = {3: USUAL, 6: USUAL, 9: USUAL, 12: LESS_USUAL}
    if any(has_unit(item, "cm", "daN", "bar") for item in used):
        powers |= {1: USUAL, 2: USUAL, 4: LESS_USUAL, 5: RARE, 7: RARE, 8: LESS_USUAL}
    # A size goes as a root of the load, so its slip is no power of ten.
    is_sized = asked.solved.design is not None and asked.solved.design.goal != "adjust"
    is_sized = is_sized and asked.mark.truth.kind.dimension[0] == 0
    for power, rarity in powers.items():
        for factor in (10.0**power, 10.0**-power):
            yield Variant(asked.times(factor), mistake, fix, rarity)
            if is_sized and power in (1, 2, 3, 6):
                effect = asked.reanalysis.loads_scaled(factor)
                yield Variant(effect, mistake, fix, LESS_USUAL)


# A unit that was typed, one that its number is taken to be in, and how usual that is.
_TAKEN_FOR = (
    ("kgf", "N", USUAL),
    ("tf", "kN", USUAL),
    ("CV", "kW", USUAL),
    ("hp", "kW", USUAL),
    ("kW", "CV", RARE),
    ("lb*ft", "lb*in", USUAL),
    ("kip*ft", "kip*in", USUAL),
    ("lb/ft", "lb/in", USUAL),
    ("kip/ft", "kip/in", USUAL),
)
_MOVEMENTS = ("twist", "slope", "deflection", "elongation", "displacement")
_LOADS = ("force", "torque", "moment", "line_force", "line_torque", "power")


def _is_in(typed: Unit, wanted: Unit) -> bool:
    """Tell whether the typed unit is the wanted one, or has it as a factor, in any spelling."""
    return any(
        part.dimension == wanted.dimension and math.isclose(part.factor, wanted.factor)
        for part in (typed, *(unit_of(((name, 1),)) for name, _ in typed.atoms))
    )


def _equality(typed: Unit, other: Unit, display: Display) -> str:
    return f"1 {typed.label} = {display.number(typed.factor / other.factor)} {other.label}."


def unit_not_converted(asked: Asked) -> Iterator[Variant]:
    """Yield the ways to leave a unit unconverted, in the loads or in the answer."""
    units, claimed = asked.solved.values.typed_units, asked.mark.claim.quantity.unit
    for first, second, rarity in _TAKEN_FOR:
        typed, other = unit(first), unit(second)
        mistake = tr(
            "A value in {typed} was taken as if it were in {other}.",
            typed=typed.label,
            other=other.label,
        )
        fix, factor = partial(_equality, typed, other), other.factor / typed.factor
        if any(_is_in(units[name], typed) for name in _LOADS if name in units):
            effect = asked.reanalysis.loads_scaled(factor)
            yield Variant(effect, mistake, fix, rarity)
        if claimed and _is_in(claimed, other):
            is_typed = any(_is_in(item, typed) for item in units.values())
            if is_typed:
                yield Variant(asked.times(factor), mistake, fix, rarity)
        elif claimed and _is_in(claimed, typed):
            mistake = tr(
                "A value in {typed} was taken as if it were in {other}.",
                typed=other.label,
                other=typed.label,
            )
            yield Variant(asked.times(1 / factor), mistake, fix, max(rarity, LESS_USUAL))
    if has_unit(units.get("length"), "ft", "pie") and asked.is_about(_MOVEMENTS):
        mistake = tr("A length in feet went in as if it were in inches.")
        fix = partial(_equality, unit("ft"), unit("in"))
        for power, rarity in enumerate((USUAL, LESS_USUAL, USUAL, RARE), 1):  # as in L³/3EI
            yield Variant(asked.times(12.0**-power), mistake, fix, rarity)
