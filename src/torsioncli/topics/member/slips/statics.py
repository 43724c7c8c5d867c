"""Slips in finding the internal forces, and in the laws of twist and energy."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, USUAL, Variant, shown
from torsioncli.mechanics.actions import (
    ABOUT_X,
    ALONG_X,
    AXIAL,
    BENDING,
    SLOPE_XY,
    TORSION,
    Action,
    Freedom,
)
from torsioncli.mechanics.gearing import gearing
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.structure import Structure, Support
from torsioncli.messages import listed, marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.syntax import Call, Node, walk
from torsioncli.results.registry import queries_of
from torsioncli.sections.material import Material
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.slips.asked import Asked

_MOST_SHOWN = 4


def energy_without_half(asked: Asked) -> Iterator[Variant]:
    if "energy" not in asked.names:
        return

    def fix(display: Display) -> str:
        structure = asked.structure
        acting = {
            "N²L/(2EA)": AXIAL in structure.material_actions,
            "T²L/(2GJ)": structure.has(TORSION),
            "∫M²dx/(2EI)": structure.is_bent,
        }
        formulas = [formula for formula, acts in acting.items() if acts]
        results = map(asked.solved.query, asked.queries)
        energy = next(result for result in results if result.kind is kinds.ENERGY)
        return f"U = Σ {' + '.join(formulas)} = {shown(display, energy.value, kinds.ENERGY)}."

    mistake = tr("The ½ was left out of the strain energy: the load grows from zero.")
    yield Variant(asked.reanalysis.rescaled(("energy",), 2.0), mistake, fix)


def _with_e(layer: Layer) -> Layer:
    material = layer.material
    if maybe(material.elastic_modulus) is None:
        return layer
    return layer._replace(material=material._replace(shear_modulus=material.elastic_modulus))


def _with_g(layer: Layer) -> Layer:
    material = layer.material
    if maybe(material.shear_modulus) is None:
        return layer
    return layer._replace(material=material._replace(elastic_modulus=material.shear_modulus))


def _moduli(material: Material, display: Display) -> str:
    return tr(
        "For {material}, G = {shear} and E = {elastic}.",
        material=material.name,
        shear=shown(display, material.shear_modulus, kinds.MODULUS),
        elastic=shown(display, material.elastic_modulus, kinds.MODULUS),
    )


def e_for_g(asked: Asked) -> Iterator[Variant]:
    having = asked.layers(lambda layer: _with_e(layer) is not layer and _with_g(layer) is not layer)
    mistake = tr("The wrong modulus was used: torsion takes G, and bending takes E.")
    if list(asked.structure.actions) == [AXIAL]:
        mistake = tr("The wrong modulus was used: a bar stretches by E, not by G.")
    for _, layer in islice(having, 1):
        for change, acts in (
            (_with_e, asked.structure.has(TORSION)),
            (_with_g, asked.structure.is_bent or asked.structure.has(AXIAL)),
        ):
            if acts:
                effect = asked.in_layers(change)
                yield Variant(effect, mistake, partial(_moduli, layer.material))


def _each_its_own_load(structure: Structure, freedom: Freedom, from_the_right: bool) -> Structure:
    """Change the loads so that each stretch carries just the nearest one on one side."""
    loads = [load for load in structure.loads if load.freedom is not freedom]
    for index, member in enumerate(structure.members):
        applied: dict[Place, float] = {}
        for load in structure.loads_on(freedom):
            if load.place.member == index:
                applied[load.place] = applied.get(load.place, 0.0) + load.value
        beyond = 0.0
        for place in sorted(applied, key=lambda place: place.x, reverse=from_the_right):
            loads.append(PointLoad(freedom, place, applied[place] - beyond))
            beyond = applied[place]
        far_end = member.points[0 if from_the_right else -1]
        loads.append(PointLoad(freedom, structure.points[far_end], -beyond))
    others = tuple(load for load in structure.distributed if load.freedom is not freedom)
    return replace(structure, loads=tuple(loads), distributed=others)


def _internal_forces(asked: Asked, freedom: Freedom, display: Display) -> str:
    by_segment = asked.solution.by_segment
    segments = [s for s in asked.segments if s.name in asked.named] or asked.structure.segments
    each = []
    for segment in segments[:MOST_PARTS]:
        ends = (
            element.force(freedom, s)
            for element in by_segment[segment.name]
            for s in (0.0, element.length)
        )
        forces = dict.fromkeys(shown(display, force, freedom.force_kind) for force in ends)
        symbol = QUERIES[freedom.force].symbol
        each.append(f"{symbol}({segment.name}) = {' → '.join(islice(forces, _MOST_SHOWN))}")
    return tr("Here {values}.", values="; ".join(each))


def _inside(effect: Effect, node: Node) -> list[float]:
    """The slip comes after the reactions, and so leaves them as they are."""
    names = {
        queries_of("member").required(part.name) for part in walk(node) if isinstance(part, Call)
    }
    return [] if names & {"reaction", "reaction_axial"} else effect(node)


_APPLIED = {
    TORSION: marked(
        "The torque applied at a segment's end was taken for the torque inside it. Cut the"
        " segment, and add up all the torques on one side."
    ),
    AXIAL: marked(
        "The force applied at a segment's end was taken for the axial force inside it. Cut the"
        " segment, and add up all the forces on one side."
    ),
}


def applied_for_internal(asked: Asked) -> Iterator[Variant]:
    for action in filter(asked.structure.has, _APPLIED):
        yield from _applied_for_internal(asked, action)


def _applied_for_internal(asked: Asked, action: Action) -> Iterator[Variant]:
    structure, degree = asked.structure, asked.solution.degree(action)
    (freedom,) = action.freedoms
    places = {load.place for load in structure.loads_on(freedom)}
    has_more = (
        len(places) > 1 or degree or structure.distributed_on(freedom) or structure.constraints
    )
    if not (places and has_more) or asked.is_about(("reaction", "gear_force")):
        return
    if structure.constraints and len(places) == len({place.member for place in places}):
        return
    mistake, fix = tr(_APPLIED[action]), partial(_internal_forces, asked, freedom)
    held = {support.point for support in structure.supports if support.holds(freedom)}
    for from_the_right in (True, False):
        is_free_side = structure.members[0].points[-1 if from_the_right else 0] not in held
        alter = partial(_each_its_own_load, freedom=freedom, from_the_right=from_the_right)
        effect = asked.reanalysis.altered(("applied", action, from_the_right), alter)
        rarity = USUAL if is_free_side else LESS_USUAL
        yield Variant(partial(_inside, effect), mistake, fix, rarity)


def held_only_at(structure: Structure, point: str) -> Structure:
    """The other supports of its train let go of the twist."""
    gears = gearing(len(structure.members), structure.points, structure.constraints)
    trains = {name: gears[place.member].train for name, place in structure.points.items()}
    supports = (
        support.without(ABOUT_X)
        if support.point != point and trains[support.point] == trains[point]
        else support
        for support in structure.supports
    )
    return replace(structure, supports=tuple(supports))


def _without(structure: Structure, point: str) -> Structure:
    return replace(
        structure,
        supports=tuple(support for support in structure.supports if support.point != point),
        support_rods=tuple(rod for rod in structure.support_rods if rod.point != point),
    )


def _held_along_x_only_at(structure: Structure, point: str) -> Structure:
    supports = (
        support if support.point == point else support.without(ALONG_X)._replace(gap=None)
        for support in structure.supports
    )
    return replace(structure, supports=tuple(supports))


def _pinned(structure: Structure) -> Structure:
    supports = (support.without(SLOPE_XY) for support in structure.supports)
    return replace(structure, supports=tuple(supports))


def reactions_fix(asked: Asked, action: Action, display: Display) -> str:
    solution = asked.solution
    each = (
        tr("{value} at {point}", value=shown(display, value, freedom.force_kind), point=point)
        for freedom in action.freedoms
        for point, value in solution.reactions(freedom).items()
    )
    return tr("Compatibility gives the reactions: {values}.", values=listed(each))


def holding_twist(asked: Asked) -> list[Support]:
    """The supports that share the torque, if several do."""
    holding = asked.structure.holding(ABOUT_X)
    is_shared = asked.solution.degree(TORSION) and 1 < len(holding) <= MOST_PARTS
    return holding if is_shared else []


def support_ignored(asked: Asked) -> Iterator[Variant]:
    mistake = tr("A support was left out: the problem is indeterminate, and they share the load.")
    altered, supports = asked.reanalysis.altered, asked.structure.supports
    for support in holding_twist(asked):
        effect = altered(("only", support.point), partial(held_only_at, point=support.point))
        yield Variant(effect, mistake, partial(reactions_fix, asked, TORSION), may_give_zero=True)
    walls = asked.structure.holding(ALONG_X)
    if asked.solution.degree(AXIAL) and 1 < len(walls) <= MOST_PARTS:
        for point in (wall.point for wall in walls):
            effect = altered(("along x", point), partial(_held_along_x_only_at, point=point))
            yield Variant(effect, mistake, partial(reactions_fix, asked, AXIAL), may_give_zero=True)
    if asked.solution.degree(BENDING) and len(supports) <= MOST_PARTS:
        fix = partial(reactions_fix, asked, BENDING)
        if any(support.holds(SLOPE_XY) for support in supports):
            yield Variant(altered(_pinned, _pinned), mistake, fix, may_give_zero=True)
        for support in supports:
            effect = altered(("without", support.point), partial(_without, point=support.point))
            yield Variant(effect, mistake, fix)
