"""Slips in the properties of a round section."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from torsioncli.grading.slips.variant import (
    LESS_USUAL,
    MOST_PARTS,
    RARE,
    USUAL,
    Fix,
    Variant,
    shown,
)
from torsioncli.mechanics.actions import AXIAL, BENDING, PLANES, TORSION
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import tr
from torsioncli.numerics.absent import known
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.sections.shapes import Circle
from torsioncli.sections.shapes.box import Box
from torsioncli.sections.shapes.built_up import BuiltUp
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.slips.asked import Asked, with_layers
from torsioncli.topics.member.slips.other_cases import true_value
from torsioncli.topics.member.slips.simpler_cases import FIBRE_STRESSES

_BENDING = {"I", *(name for name, query in QUERIES.items() if query.action in PLANES)}


@dataclass(frozen=True)
class _Misuse:
    """The sizes that go into the formulas in place of the true ones."""

    in_inertia: float = 1.0  # the factor on the diameters in J, I and the area
    in_reach: float = 1.0  # the factor on c
    polar: float = 1.0  # the factor on J
    axial: float = 1.0  # the factor on I
    bore: str = "kept"  # or ignored, one wall, subtracted, subtracted in c too, or cubed

    def __call__(self, layer: Layer) -> Layer:
        shape = layer.shape
        if not isinstance(shape, Circle):
            return layer
        return layer._replace(shape=_MisusedCircle(shape.diameter, shape.bore, self))


@dataclass(frozen=True)
class _MisusedCircle(Circle):
    misuse: _Misuse = _Misuse()

    @property
    def _as_used(self) -> Circle:
        scale, bore = self.misuse.in_inertia, self.misuse.bore
        if bore in ("kept", "cubed"):
            return Circle(self.diameter * scale, self.bore * scale)
        if bore == "one wall":
            return Circle(self.diameter, self.bore and (self.diameter + self.bore) / 2)
        return Circle(self.diameter if bore == "ignored" else self.diameter - self.bore)

    @property
    def _reach(self) -> float:
        if self.misuse.bore == "cubed":  # so that J/c is π(D³ − d³)/16
            return (self.diameter**4 - self.bore**4) / (self.diameter**3 - self.bore**3) / 2
        is_subtracted = self.misuse.bore == "subtracted in c too"
        return (self.diameter - self.bore * is_subtracted) / 2 * self.misuse.in_reach

    @property
    def area(self) -> float:
        return self._as_used.area

    @property
    def torsion_constant(self) -> float:
        return self._as_used.torsion_constant * self.misuse.polar

    @property
    def torsion_modulus(self) -> float:
        return self.torsion_constant / self._reach

    @property
    def inertia(self) -> float:
        return self._as_used.inertia * self.misuse.axial

    @property
    def extent(self) -> tuple[float, float]:
        return -self._reach, self._reach


def _is_round(layer: Layer) -> bool:
    return isinstance(layer.shape, Circle)


def _is_tube(layer: Layer) -> bool:
    return isinstance(layer.shape, Circle) and layer.shape.bore > 0


def _formula(name: str, circle: Circle, in_bending: bool, display: Display) -> str:
    symbol, divisor = ("I", 64) if in_bending else ("J", 32)
    outer, inner = (display.bare(size, kinds.SIZE) for size in (circle.diameter, circle.bore))
    if circle.bore:
        formula = f"{symbol} = π(D⁴ − d⁴)/{divisor} = π({outer}⁴ − {inner}⁴)/{divisor}"
    else:
        formula = f"{symbol} = πd⁴/{divisor} = π·{outer}⁴/{divisor}"
    size, value = display.unit(kinds.SIZE), circle.torsion_constant * 32 / divisor
    return tr(
        "In {segment}, {formula} = {value}, and c = {radius}.",
        segment=name,
        formula=formula,
        value=f"{display.number(value / size.factor**4)} {size.label}⁴",
        radius=shown(display, circle.diameter / 2, kinds.SIZE),
    )


def _area(name: str, circle: Circle, display: Display) -> str:
    formula = "π(D² − d²)/4" if circle.bore else "πd²/4"
    value = shown(display, circle.area, kinds.AREA)
    return tr("In {segment}, A = {formula} = {value}.", segment=name, formula=formula, value=value)


def _variants(
    asked: Asked,
    mistake: str,
    misuses: dict[_Misuse, int],
    is_fit: Callable[[Layer], bool] = _is_round,
    in_bending: bool | None = None,
) -> Iterator[Variant]:
    """Try each misuse everywhere, and then the first of them in one segment alone."""
    fixes: dict[str, Fix] = {}
    is_bar = list(asked.structure.actions) == [AXIAL] and not asked.is_about(("I", "J"))
    if in_bending is None:
        in_bending = asked.is_about(_BENDING) or not (
            asked.structure.has(TORSION) or "J" in asked.names
        )
    for segment, layer in asked.layers(is_fit):
        assert isinstance(layer.shape, Circle)
        name = segment.name
        if len(segment.section.layers) > 1:
            name += f" ({layer.material.name})"
        fix: Fix = partial(_formula, name, layer.shape, in_bending)
        fixes.setdefault(segment.name, partial(_area, name, layer.shape) if is_bar else fix)
    if not fixes:
        return
    for misuse, rarity in misuses.items():
        effect = asked.in_layers(misuse)
        yield Variant(effect, mistake, next(iter(fixes.values())), rarity)
    if 1 < len(fixes) <= MOST_PARTS:
        misuse = next(iter(misuses))
        for name, fix in fixes.items():
            alter = partial(with_layers, change=misuse, only=name)
            yield Variant(asked.reanalysis.altered((misuse, name), alter), mistake, fix, RARE)


def _gears_scaled(structure: Structure, factor: float) -> Structure:
    constraints = (
        constraint._replace(
            radii=constraint.radii and (constraint.radii[0] * factor, constraint.radii[1] * factor)
        )
        for constraint in structure.constraints
    )
    return replace(structure, constraints=tuple(constraints))


def _size_confused(asked: Asked, mistake: str, factor: float) -> Iterator[Variant]:
    misuses = {
        _Misuse(in_inertia=factor, in_reach=factor): USUAL,
        _Misuse(in_inertia=factor): USUAL,
        # d for c is common; halving a radius once more is not
        _Misuse(in_reach=factor): USUAL if factor > 1 else LESS_USUAL,
    }
    variants = list(_variants(asked, mistake, misuses))
    yield from variants
    if variants and asked.is_about(("tau", "gamma")):
        yield variants[0]._replace(effect=asked.reanalysis.rescaled(("tau", "gamma"), factor))
    if variants and _is_round_size(asked, 2 if factor > 1 else 1):
        yield variants[0]._replace(effect=asked.times(factor))
    radii = next(
        (constraint.radii for constraint in asked.structure.constraints if constraint.radii), None
    )
    if radii and "gear_force" in asked.names:
        effect = asked.reanalysis.altered(("gears", factor), partial(_gears_scaled, factor=factor))
        yield Variant(effect, mistake, partial(_pitch_radii, radii))


def _pitch_radii(radii: tuple[float, float], display: Display) -> str:
    first, second = (shown(display, radius, kinds.SIZE) for radius in radii)
    return tr("F = T/r, and the radii are {first} and {second}.", first=first, second=second)


def _is_round_size(asked: Asked, in_a_diameter: int) -> bool:
    """Tell whether the answer is a design's diameter (1 in a diameter) or radius (2)."""
    design = asked.solved.design
    if design is None or not asked.is_design_variable:
        return False
    circles = [layer.shape for _, layer in asked.layers(_is_round)]
    sizes = [size for c in circles if isinstance(c, Circle) for size in (c.diameter, c.bore)]
    return any(math.isclose(size, design.quantity.value * in_a_diameter) for size in sizes)


def diameter_as_radius(asked: Asked) -> Iterator[Variant]:
    return _size_confused(asked, tr("A diameter went in where the radius belongs."), 2.0)


def radius_as_diameter(asked: Asked) -> Iterator[Variant]:
    return _size_confused(asked, tr("A radius went in where the diameter belongs."), 0.5)


def i_for_j(asked: Asked) -> Iterator[Variant]:
    if asked.structure.has(TORSION) or "J" in asked.names:
        mistake = tr("Torsion takes the polar moment J, not I, which is half of it.")
        yield from _variants(asked, mistake, {_Misuse(polar=0.5): USUAL}, in_bending=False)


def j_for_i(asked: Asked) -> Iterator[Variant]:
    if asked.structure.is_bent or "I" in asked.names:
        mistake = tr("Bending takes I, not the polar moment J, which is twice as large.")
        yield from _variants(asked, mistake, {_Misuse(axial=2.0): USUAL}, in_bending=True)


def _filled(layer: Layer) -> Layer:
    shape = layer.shape
    if isinstance(shape, Box):
        return layer._replace(shape=Rectangle(shape.width, shape.height))
    if isinstance(shape, BuiltUp) and any(part.hole for part in shape.parts):
        solid = tuple(part for part in shape.parts if not part.hole)
        return layer._replace(shape=replace(shape, parts=solid))
    return layer


def bore_ignored(asked: Asked) -> Iterator[Variant]:
    mistake = tr("The hollow section was taken as solid.")
    yield from _variants(asked, mistake, {_Misuse(bore="ignored"): USUAL}, _is_tube)
    if hollow := next(asked.layers(lambda layer: _filled(layer) is not layer), None):
        effect = asked.in_layers(_filled)
        yield Variant(effect, mistake, partial(_less_its_hole, *hollow, asked.structure.is_bent))


def _less_its_hole(segment: Segment, layer: Layer, in_bending: bool, display: Display) -> str:
    value = segment.section.inertia if in_bending else layer.shape.torsion_constant
    return tr(
        "Less its hole, the section of {segment} has {property}.",
        segment=segment.name,
        property=f"{'I' if in_bending else 'J'} = {shown(display, value, kinds.INERTIA)}",
    )


def bore_subtracted_first(asked: Asked) -> Iterator[Variant]:
    mistake = tr("(D − d)⁴ was used for D⁴ − d⁴: raise each diameter first, then subtract.")
    misuses = {_Misuse(bore="subtracted"): USUAL, _Misuse(bore="subtracted in c too"): LESS_USUAL}
    return _variants(asked, mistake, misuses, _is_tube)


def moduli_subtracted(asked: Asked) -> Iterator[Variant]:
    """Try π(D³ − d³)/16 for a tube, and (BH² − bh²)/6 for a box."""
    mistake = tr(
        "The section modulus of the hole was subtracted. Subtract its J or I, and then divide by"
        " the distance to the outer fibre."
    )
    yield from _variants(asked, mistake, {_Misuse(bore="cubed"): LESS_USUAL}, _is_tube)
    box = asked.segments[0].section.shape
    if isinstance(box, Box) and asked.structure.actions == [BENDING]:
        width, height = box.width - 2 * box.web_thickness, box.height - 2 * box.flange_thickness
        taken = (box.width * box.height**2 - width * height**2) / 6
        factor = known(2 * box.inertia / box.height / taken)
        effect = asked.reanalysis.rescaled(FIBRE_STRESSES, factor)
        yield Variant(effect, mistake, partial(true_value, asked), LESS_USUAL)


def wall_taken_once(asked: Asked) -> Iterator[Variant]:
    mistake = tr("The wall was taken off the diameter once, but it is on both sides of the bore.")
    return _variants(asked, mistake, {_Misuse(bore="one wall"): LESS_USUAL}, _is_tube)
