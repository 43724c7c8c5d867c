"""The formula or the data of another case: other supports, another load, section or material."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, RARE, USUAL, Variant, shown
from torsioncli.mechanics.actions import ALONG_Y, BENDING, PLANES, SLOPE_XY, TORSION
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Restraint, Structure, Support
from torsioncli.messages import tr
from torsioncli.numerics.absent import known, maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.syntax import Call
from torsioncli.sections.shapes import Circle
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.sections.shapes.rectangle import Rectangle
from torsioncli.topics.member.slips.asked import Asked, with_layers

_ACROSS = [plane.freedoms[0] for plane in PLANES]
_STEEL = ((200e9, 80e9), (210e9, 81e9))  # E and G, as the books round them
_LIKE_STEEL = 0.15  # a modulus this near is that of a steel


def true_value(asked: Asked, display: Display) -> str:
    """The step that gives it, as the worked solution has it."""
    from torsioncli.grading.steps.causes import should_be
    from torsioncli.grading.steps.route import Route

    expression, truth = asked.mark.expression, asked.mark.truth
    if step := Route(asked.solved, [expression]).answering(expression, truth.value):
        return should_be(step, display)
    return f"{expression} = {shown(display, truth.value, truth.kind)}."


def _lumped(structure: Structure, at_the_centroid: bool) -> Structure:
    loads, kept = list(structure.loads), []
    for load in structure.distributed:
        if load.freedom not in _ACROSS or load.curve:
            kept.append(load)
            continue
        span, first = load.end.x - load.start.x, load.value
        last = first if load.value_end is None else load.value_end
        share = (first + 2 * last) / (3 * (first + last)) if at_the_centroid else 0.5
        x = load.start.x + share * span
        places = (p for p in structure.points.values() if p.member == load.start.member)
        place = next((p for p in places if math.isclose(p.x, x)), Place(load.start.member, x))
        loads.append(PointLoad(load.freedom, place, (first + last) * span / 2))
    return replace(structure, loads=tuple(loads), distributed=tuple(kept))


def load_lumped(asked: Asked) -> Iterator[Variant]:
    spread = [load for load in asked.structure.distributed if load.freedom in _ACROSS]
    fix, altered = partial(true_value, asked), asked.reanalysis.altered
    if spread:
        mistake = tr(
            "The distributed load was lumped into one force. That serves for the reactions of a"
            " determinate beam, but not for its moments or deflections."
        )
        yield Variant(altered("lumped", partial(_lumped, at_the_centroid=True)), mistake, fix)
    if any(load.value_end is not None for load in spread):
        mistake = tr("The resultant of a varying load was put at its middle, not at its centroid.")
        yield Variant(altered("middle", partial(_lumped, at_the_centroid=False)), mistake, fix)


def _held(structure: Structure, pins: tuple[str, ...], walls: tuple[str, ...]) -> Structure:
    """Put the beam on other supports in the xy plane."""
    supports = {s.point: s.without(ALONG_Y).without(SLOPE_XY) for s in structure.supports}
    for point in (*pins, *walls):
        like: Support = supports.get(point) or structure.supports[0]._replace(
            point=point, restraints={}
        )
        held = dict.fromkeys((ALONG_Y, SLOPE_XY) if point in walls else (ALONG_Y,), Restraint())
        supports[point] = like._replace(restraints={**like.restraints, **held})
    return replace(structure, supports=tuple(supports.values()))


def _as_another(
    structure: Structure, pins: tuple[str, ...], walls: tuple[str, ...], load_at: Place | None
) -> Structure:
    """Give the beam the supports of a table's case, and move its point load as that has it."""
    loads = (
        load._replace(place=load_at) if load_at and load.freedom is ALONG_Y else load
        for load in structure.loads
    )
    return replace(_held(structure, pins, walls), loads=tuple(loads))


def mid_span(structure: Structure) -> Place:
    """The middle of the first member."""
    first, last = structure.end_places
    middle = Place(0, (first.x + last.x) / 2)
    return next((p for p in structure.points.values() if math.isclose(p.x, middle.x)), middle)


def at_its_peak(asked: Asked, effect: Effect) -> Effect:
    """Read the largest value, as a table gives it, if the answer names the true peak's place."""
    if len(asked.queries) == 1 and asked.names <= {"moment", "deflection", "slope", "sigma_max"}:
        peak = asked.solved.values.parse(f"{min(asked.names)}()")
        if math.isclose(abs(asked.solved.ask(peak).value), abs(asked.mark.truth.value)):
            return lambda node: effect(peak if node is asked.node else node)
    return effect


def _on_either_side(asked: Asked, effect: Effect) -> Effect:
    """Try both sides of a support, as spans worked apart disagree on the moment over it."""
    if asked.names != {"moment"} or asked.node not in asked.queries or len(asked.named) != 1:
        return effect
    sides = [Call("moment", f"{asked.named[0]}, {side}") for side in ("left", "right")]
    return lambda node: (
        effect(node) or [value for side in sides if node is asked.node for value in effect(side)]
    )


def _spans_apart(asked: Asked, held: tuple[str, ...]) -> Iterator[Variant]:
    """Work each span of a continuous beam, by the table's formula for a beam of its own."""
    fix, altered = partial(true_value, asked), asked.reanalysis.altered
    effect = altered("simple spans", lambda structure: replace(structure, hinges=held[1:-1]))
    yield Variant(
        effect, tr("Each span was taken as simply supported, but the beam is continuous."), fix
    )
    effect = _on_either_side(asked, altered("fixed spans", partial(_held, pins=(), walls=held)))
    mistake = tr("The formula is that of a span with fixed ends, but these are free to turn.")
    yield Variant(effect, mistake, fix, LESS_USUAL)


def other_supports(asked: Asked) -> Iterator[Variant]:
    structure = asked.structure
    if structure.hinges or not (structure.has(BENDING) and structure.is_one_member):
        return
    points = structure.members[0].points
    first, last = ends = points[0], points[-1]
    held = {support.point for support in structure.holding(ALONG_Y)}
    walls = {support.point for support in structure.holding(SLOPE_XY)}
    if 2 < len(held) <= MOST_PARTS:
        yield from _spans_apart(asked, tuple(point for point in points if point in held))
    if not held or not walls <= held <= set(ends):
        return
    middle = mid_span(structure)
    cases: list[tuple[str, tuple[str, ...], tuple[str, ...], Place, int]] = []
    if len(held) == 2:
        mistake = tr("The formula is that of a cantilever, but this beam is held at both ends.")
        cases.append((mistake, (), (first,), structure.points[last], USUAL))
    else:
        mistake = tr("The formula is that of a simply supported beam, but this is a cantilever.")
        cases.append((mistake, ends, (), middle, USUAL))
    if len(held) == 2 and not walls:
        mistake = tr("The formula is that of a beam with fixed ends, but these are free to turn.")
        cases.append((mistake, (), ends, middle, RARE))
    elif len(held) == 2 and len(walls) == 1:
        mistake = tr("The formula is that of a beam with both ends fixed, but here only one is.")
        cases.append((mistake, (), ends, middle, LESS_USUAL))
    elif len(held) == 2:
        mistake = tr("The formula is that of a beam with one end fixed, but here both are.")
        cases.append((mistake, (last,), (first,), middle, LESS_USUAL))
    is_lone = len(structure.loads_on(ALONG_Y)) == 1
    for mistake, pins, fixed, place, rarity in cases:
        alter = partial(_as_another, pins=pins, walls=fixed, load_at=place if is_lone else None)
        effect = at_its_peak(asked, asked.reanalysis.altered((pins, fixed), alter))
        yield Variant(effect, mistake, partial(true_value, asked), rarity)


def _whole_load_as_shear(asked: Asked) -> Iterator[Variant]:
    """Take the whole load for the largest V, and so in the largest τ."""
    solved, name = asked.solved, min(asked.names)
    reactions = solved.model.solution.reactions(ALONG_Y)
    if asked.structure.actions != [BENDING] or len(reactions) < 2:
        return
    largest, shear = (abs(known(solved.query(Call(query, "")).value)) for query in (name, "shear"))
    if shear and math.isclose(largest, abs(asked.mark.truth.value)):
        mistake = tr("The whole load was taken as the shear force, but the supports share it.")
        factor = known(sum(reactions.values())) / shear
        yield Variant(asked.times(factor), mistake, partial(true_value, asked))


def load_not_shared(asked: Asked) -> Iterator[Variant]:
    """Try a load that is not shared between the supports of a beam, or shared equally."""
    if asked.node in asked.queries and asked.is_about(("shear", "tau_shear", "tau_max")):
        yield from _whole_load_as_shear(asked)
    if asked.names != {"reaction_force"} or asked.node not in asked.queries:
        return
    plane = _ACROSS["xz" in asked.named]
    reactions = asked.solution.reactions(plane)
    if len(reactions) < 2 or not asked.mark.truth.value:
        return
    whole = known(sum(reactions.values())) / asked.mark.truth.value
    fix = partial(true_value, asked)
    yield Variant(asked.times(whole), tr("The whole load was put on one support."), fix)
    mistake = tr("The load was shared equally between the supports: take moments about one.")
    yield Variant(asked.times(whole / len(reactions)), mistake, fix, RARE)


@dataclass(frozen=True)
class _AsIfRound(Rectangle):
    @property
    def torsion_constant(self) -> float:
        return self.inertia + self.inertia_xz

    @property
    def torsion_modulus(self) -> float:
        return self.torsion_constant / (math.hypot(self.width, self.height) / 2)


def _as_if_round(layer: Layer) -> Layer:
    shape = layer.shape
    if not isinstance(shape, Rectangle):
        return layer
    return layer._replace(shape=_AsIfRound(shape.width, shape.height))


def polar_for_j(asked: Asked) -> Iterator[Variant]:
    found = next(asked.layers(lambda layer: isinstance(layer.shape, Rectangle)), None)
    if found is None or not (asked.structure.has(TORSION) or "J" in asked.names):
        return
    segment, layer = found

    def fix(display: Display) -> str:
        value = shown(display, layer.shape.torsion_constant, kinds.INERTIA)
        return tr("In {segment}, J = c₂·a·b³ = {value}.", segment=segment.name, value=value)

    mistake = tr("The polar moment Ix + Iy was used as J, which holds only for a round section.")
    effect = asked.in_layers(_as_if_round)
    yield Variant(effect, mistake, fix)


def solid_formula(asked: Asked) -> Iterator[Variant]:
    """Try U = τ²V/4G, where a tube has a further factor of 1 + (d/D)²."""
    if "energy" not in asked.names or not asked.structure.has(TORSION):
        return
    shape = asked.segments[0].section.shape
    if isinstance(shape, Circle) and shape.bore:
        factor = 1 / (1 + known(shape.bore / shape.diameter) ** 2)
        mistake = tr("The formula for the energy of a solid shaft was used on a tube.")
        effect = asked.reanalysis.rescaled(("energy",), factor)
        yield Variant(effect, mistake, partial(true_value, asked))


def _of_steel(layer: Layer, moduli: tuple[float, float]) -> Layer:
    material = layer.material
    given = maybe(material.elastic_modulus), maybe(material.shear_modulus)
    pairs = [(value, steel) for value, steel in zip(given, moduli, strict=True) if value]
    if not pairs or any(abs(value / steel - 1) < _LIKE_STEEL for value, steel in pairs):
        return layer
    material = material._replace(elastic_modulus=moduli[0], shear_modulus=moduli[1])
    return layer._replace(material=material)


def wrong_material(asked: Asked) -> Iterator[Variant]:
    found = next(asked.layers(lambda layer: _of_steel(layer, _STEEL[0]) is not layer), None)
    if found is None:
        return
    material = found[1].material

    def fix(display: Display) -> str:
        moduli = {"E": material.elastic_modulus, "G": material.shear_modulus}
        each = (f"{n} = {shown(display, v, kinds.MODULUS)}" for n, v in moduli.items() if maybe(v))
        return f"{material.name}: {'; '.join(each)}."

    mistake = tr("The modulus of steel was used for another material.")
    for moduli, rarity in zip(_STEEL, (USUAL, RARE), strict=True):
        alter = partial(with_layers, change=partial(_of_steel, moduli=moduli))
        yield Variant(asked.reanalysis.altered(moduli, alter), mistake, fix, rarity)
