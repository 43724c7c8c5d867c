"""Slips in sharing a load between parts of different stiffness."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, USUAL, Variant
from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, BENDING, SLOPE_XY, TORSION
from torsioncli.mechanics.loads import PointLoad
from torsioncli.mechanics.segments import Segment
from torsioncli.mechanics.solution import solve
from torsioncli.mechanics.structure import Restraint, Structure
from torsioncli.messages import listed, tr
from torsioncli.numerics.absent import known
from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.sections.section import Section
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.slips.asked import Asked, with_sections, with_segments
from torsioncli.topics.member.slips.statics import held_only_at, holding_twist, reactions_fix

# These use GJ again once the torque is shared out.
_DEFORMATIONS = {n for n, q in QUERIES.items() if q.is_movement and q.action in (TORSION, None)}

_AS_THE_FORCE = ("axial_force", "sigma_axial", "sigma_max", "tension", "compression", "elongation")

# What a segment's GJ is taken to be.
_Rigidity = Callable[[Segment], float]


class _Weighted(Section):
    """A section that draws torque as if it had another GJ, but has its true stresses under it."""

    def __init__(self, true: Section, rigidity: float) -> None:
        super().__init__(true.layers)
        self.true, self.rigidity = true, rigidity

    @cached_property
    def torsional_rigidity(self) -> float:
        return self.rigidity

    def torque_share(self, layer: int) -> float:
        return self.true.torque_share(layer)

    def toward(self, other: Section, fraction: float) -> Section:
        return _Weighted(self.true.toward(other, fraction), self.rigidity)


class _SharedOtherwise(Section):
    def __init__(self, layers: Sequence[Layer], by_torsion_constant: bool) -> None:
        super().__init__(layers)
        self.by_torsion_constant = by_torsion_constant

    def torque_share(self, layer: int) -> float:
        weights = [
            part.shape.torsion_constant if self.by_torsion_constant else 1 for part in self.layers
        ]
        return weights[layer] / sum(weights)

    def toward(self, other: Section, fraction: float) -> Section:
        return _SharedOtherwise(super().toward(other, fraction).layers, self.by_torsion_constant)


def _by_length(_: Segment) -> float:
    return 1.0


def _without_g(segment: Segment) -> float:
    return sum(layer.shape.torsion_constant for layer in segment.section.layers)


def _equally(segment: Segment) -> float:
    return segment.length


def _weighted(structure: Structure, rigidity: _Rigidity) -> Structure:
    def changed(segment: Segment) -> Segment:
        return segment._replace(section=_Weighted(segment.section, rigidity(segment)))

    return with_segments(structure, changed)


def _twisted_from(structure: Structure, point: str, rigidity: _Rigidity) -> Structure:
    """The wrong reactions as loads on the true shaft, whose twist is added up from one support."""
    reactions = solve(_weighted(structure, rigidity)).reactions(ABOUT_X)
    loads = [PointLoad(ABOUT_X, structure.points[held], value) for held, value in reactions.items()]
    return replace(held_only_at(structure, point), loads=(*structure.loads, *loads))


def _layers_shared(structure: Structure, by_torsion_constant: bool) -> Structure:
    return with_sections(
        structure, lambda section: _SharedOtherwise(section.layers, by_torsion_constant)
    )


def _one_modulus(layer: Layer) -> Layer:
    return layer._replace(material=layer.material._replace(elastic_modulus=1.0))


def _shares(names: Sequence[str], weights: Sequence[float], display: Display) -> str:
    percentages = (display.number(known(100 * weight / sum(weights))) for weight in weights)
    each = (f"{name} {share} %" for name, share in zip(names, percentages, strict=True))
    return tr("The shares are: {values}.", values=listed(each))


def _between_segments(asked: Asked) -> Iterator[Variant]:
    structure, altered, supports = asked.structure, asked.reanalysis.altered, holding_twist(asked)
    # Against a spring or an imposed twist, GJ cannot be left out.
    if any(s.restraint(ABOUT_X) != Restraint() for s in structure.supports):
        return
    if not asked.solution.degree(TORSION) or any(
        constraint.misfit for constraint in structure.constraints
    ):
        return

    def fix(display: Display) -> str:
        if supports:
            return reactions_fix(asked, TORSION, display)
        starts = [segment.start for segment in structure.segments]
        abreast = [s for s in structure.segments if starts.count(s.start) > 1]
        weights = [s.section.torsional_rigidity / s.length for s in abreast]
        return _shares([s.name for s in abreast], weights, display) if abreast else ""

    mistake = tr("The torque was shared without the stiffness GJ/L: the stiffer part takes more.")
    for rigidity, rarity in ((_by_length, USUAL), (_without_g, LESS_USUAL), (_equally, LESS_USUAL)):
        if not asked.is_about(_DEFORMATIONS):
            yield Variant(
                altered(rigidity, partial(_weighted, rigidity=rigidity)), mistake, fix, rarity
            )
            continue
        for support in supports[:2] if rarity == USUAL else ():
            alter = partial(_twisted_from, point=support.point, rigidity=rigidity)
            yield Variant(altered((rigidity, support.point), alter), mistake, fix, LESS_USUAL)


def _between_rods(asked: Asked) -> Iterator[Variant]:
    """Share a bar's loads wrongly between its rods, and any pin, but still in balance."""
    structure, solved = asked.structure, asked.solved
    rods = {rod.point: rod.segment.name for rod in structure.support_rods}
    is_shared = 1 < len(rods) == len(structure.support_rods) <= MOST_PARTS
    if not (is_shared and solved.model.solution.degree(BENDING)):
        return
    pins = [support.point for support in structure.holding(ALONG_Y) if support.point not in rods]
    if len(pins) > 1 or structure.holding(SLOPE_XY) or structure.hinges or structure.members[1:]:
        return
    forces, places = solved.model.solution.reactions(ALONG_Y), structure.points
    arms = {point: places[point].x - places[pins[0]].x if pins else 1.0 for point in rods}
    balanced = known(sum(forces[point] * arm for point, arm in arms.items()))

    def answer(power: int, query: Call) -> Quantity:
        """Answer as if each force went as this power of its arm."""
        true, words = solved.query(query), asked.words(query)
        name = solved.query_name(query)
        for point, rod in rods.items():
            if (name in _AS_THE_FORCE and rod in words) or (
                name == "reaction_force" and point in words
            ):
                share = abs(arms[point]) ** power / sum(
                    abs(a) ** (power + 1) for a in arms.values()
                )
                return true._replace(value=true.value * abs(balanced * share / forces[point]))
        return true

    equal = tr("The rods were given equal forces. Compatibility tells what each one takes.")
    by_arm = tr("The forces of the rods went by their distance from the pin, without their EA/L.")
    for power, mistake, rarity in ((0, equal, USUAL), (1, by_arm, LESS_USUAL))[: 1 + len(pins)]:
        effect = asked.reanalysis.misread(partial(answer, power))
        yield Variant(effect, mistake, partial(reactions_fix, asked, BENDING), rarity)


def stiffness_ignored(asked: Asked) -> Iterator[Variant]:
    yield from _between_segments(asked)
    yield from _between_rods(asked)
    section = next((s.section for s in asked.segments if len(s.section.layers) > 1), None)
    if section is None:
        return
    altered, layers = asked.reanalysis.altered, range(len(section.layers))
    names = [layer.material.name for layer in section.layers]
    if asked.structure.has(TORSION):
        mistake = tr("Bonded layers twist together, so each takes torque in proportion to its GJ.")
        fix = partial(_shares, names, [section.torque_share(i) for i in layers])
        for by_j in (False, True):
            effect = altered(("layers", by_j), partial(_layers_shared, by_torsion_constant=by_j))
            yield Variant(effect, mistake, fix, LESS_USUAL if by_j else USUAL)
    if asked.structure.has(BENDING):
        mistake = tr("Bonded layers bend together, so each takes moment in proportion to its EI.")
        fix = partial(_shares, names, [section.moment_share(i) for i in layers])
        effect = asked.in_layers(_one_modulus)
        yield Variant(effect, mistake, fix, LESS_USUAL)
