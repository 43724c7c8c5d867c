"""The right value of something else: another segment, material, support or fibre."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from torsioncli.grading.slips.reanalysis import Effect
from torsioncli.grading.slips.variant import LESS_USUAL, MOST_PARTS, RARE, USUAL, Variant
from torsioncli.mechanics.actions import BENDING_XZ
from torsioncli.messages import marked, tr
from torsioncli.numerics.absent import maybe
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.numbers import TWO_READINGS
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call
from torsioncli.results.query_words import like_the_answer
from torsioncli.topics.member.queries import QUERIES
from torsioncli.topics.member.results.question import VARIANTS
from torsioncli.topics.member.results.zones import SIDES
from torsioncli.topics.member.slips.asked import Asked
from torsioncli.topics.member.slips.other_cases import mid_span

_MOST_QUERIES = 4

_PLACE = marked("That is the right value for another segment or point.")
_MID_SPAN = marked("That is the value at mid-span, but the largest lies elsewhere.")
_SUPPORT = marked("That is the right value for another support.")
_MATERIAL = marked("That is the right value for another material, or for the whole section.")
_FIBRE = marked("That is the right value for another fibre, or of a related result.")
_PLANE = marked("That is the right value for the other plane, or for both together.")
_LIMIT = marked("That value meets one limit, but another one governs.")
_UNROUNDED = marked("That is the value before rounding to the step.")


class _Call(NamedTuple):
    """A query, taken apart."""

    name: str
    place: tuple[str, ...]
    depth: tuple[str, ...]
    material: tuple[str, ...]
    variant: tuple[str, ...]  # xz or resultant

    @property
    def query(self) -> Call:
        words = (*self.place, *self.depth, *self.material, *self.variant)
        return Call(self.name, ", ".join(words))


def _taken_apart(asked: Asked, query: Call) -> _Call:
    name, words = asked.solved.query_name(query), asked.words(query)
    material = [word for word in words[-2:] if word in asked.solved.model.resolved.materials][-1:]
    words = [word for word in words if word not in material]
    variant = [word for word in words if word.lower() in VARIANTS][-1:]
    words = [word for word in words if word not in variant]
    sides = [word for word in words[1:] if word.lower() in SIDES]
    words = [word for word in words if word not in sides]
    # All that follows the place says where in the section: a level, a point, an angle or a part.
    count = len(words) if "P, Q" in QUERIES[name].arguments else 1
    if QUERIES[name].depth and len(words) == 1:
        count = 0
    place, depth = (*words[:count], *sides), tuple(words[count:])
    return _Call(name, place, depth, tuple(material), tuple(variant))


def _places(asked: Asked, call: _Call) -> Iterator[tuple[tuple[str, ...], int]]:
    structure, usual = asked.structure, QUERIES[call.name].place
    if usual == "support":
        yield from (((s.point,), USUAL) for s in structure.supports[:MOST_PARTS])
        return
    near = asked.segments[:MOST_PARTS]
    rods = structure.support_rods[:MOST_PARTS] if QUERIES[call.name].in_rods else ()
    segments = [(segment.name,) for segment in (*(rod.segment for rod in rods), *near)]
    points = list(dict.fromkeys((point,) for s in near for point in (s.start, s.end)))
    if len(call.place) > 1 and call.place[-1].lower() in SIDES:
        other = "left" if SIDES[call.place[-1].lower()] == "right" else "right"
        yield (call.place[0], other), USUAL
    first, second = (points, segments) if usual == "point" else (segments, points)
    yield from ((place, USUAL) for place in first)
    if call.name in ("twist", "displacement") or asked.structure.is_bent:
        yield from ((place, LESS_USUAL) for place in second)
    yield (), LESS_USUAL
    yield from (((place,), LESS_USUAL) for place in _between_loads(asked, call.name))


def _between_loads(asked: Asked, name: str) -> Iterator[str]:
    """Yield a place in each element that loads between the points cut from a segment."""
    elements = asked.solution.elements
    if len(elements) > MOST_PARTS or len(asked.structure.members) > 1:
        return
    for element in elements:
        middle = element.start.x + element.length / 2
        x = maybe(element.end.x if QUERIES[name].place == "point" else middle)
        if x is not None and None in (element.start.point, element.end.point):
            yield _as_typed(asked, x)


def _as_typed(asked: Asked, x: float) -> str:
    length = asked.solved.display.unit(kinds.LENGTH)
    number = f"{x / length.factor:.7g}"
    # A fourth decimal keeps 1.125 from being read as thousands.
    return f"{number}{'0' if TWO_READINGS.fullmatch(number) else ''} {length.spelling}"


def _alternatives(asked: Asked, call: _Call) -> Iterator[tuple[_Call, str, int]]:
    for name in QUERIES[call.name].siblings:
        is_at_a_point = len(call.depth) > 1 and "W, y, z" in QUERIES[name].arguments
        yield call._replace(name=name, depth=call.depth if is_at_a_point else ()), _FIBRE, USUAL
    if asked.structure.has(BENDING_XZ):
        for variant in ((), ("xz",), ("resultant",)):
            if "_".join((call.name, *variant)) in QUERIES:
                yield call._replace(variant=variant), _PLANE, USUAL
    for wall in dict.fromkeys(w.name for w in asked.segments[0].section.shape.walls[:MOST_PARTS]):
        if wall and call.name in ("tau", "tau_max", "tau_min"):
            yield call._replace(name="tau", depth=(wall,)), _FIBRE, LESS_USUAL
    names = asked.solved.model.resolved.materials[:MOST_PARTS]
    materials = [(), *((name,) for name in names)] if len(names) > 1 else []
    for material in materials:
        yield call._replace(material=material), _MATERIAL, USUAL
    is_largest = not call.place and call.name in ("moment", "sagging", "deflection", "sigma_max")
    if is_largest and len(asked.structure.members) == 1 and asked.structure.is_bent:
        middle = _as_typed(asked, mid_span(asked.structure).x)
        yield call._replace(place=(middle,)), _MID_SPAN, USUAL
    places = list(_places(asked, call))
    mistake = _SUPPORT if QUERIES[call.name].place == "support" else _PLACE
    for place, rarity in places:
        yield call._replace(place=place), mistake, rarity
    for material in materials[1:] if call.material else ():
        for place, _ in places:
            yield call._replace(place=place, material=material), _MATERIAL, RARE


def _instead(asked: Asked, query: Call, other: Call) -> Effect:
    def answer(node: Call) -> Quantity:
        return asked.solved.query(other if node is query else node)

    effect = asked.reanalysis.misread(answer)
    return lambda node: effect(node) if node is asked.node else []


def _which(asked: Asked, query: Call, other: Call, display: Display) -> str:
    true = asked.solved.query(other)
    return tr(
        "{other} is {value}, but the question is {asked}.",
        other=like_the_answer(
            f"{other.name}({other.arguments})", asked.mark.expression, asked.solved.queries
        ),
        value=display.show(true.value, true.kind, true.unit),
        asked=f"{query.name}({query.arguments})",
    )


def _other_bounds(asked: Asked) -> Iterator[Variant]:
    design, truth = asked.solved.design, asked.mark.truth
    assert design is not None

    def variant(value: float, mistake: str, what: str) -> Variant:
        def fix(display: Display) -> str:
            return tr(
                "{limit} is reached at {name} = {value}.",
                limit=what,
                name=design.variable,
                value=display.show(value, truth.kind, truth.unit),
            )

        return Variant(asked.times(value / truth.value), tr(mistake), fix)

    for limit, bound in design.bounds.items():
        if bound is not None and truth.value:
            where = "" if limit.segment is None else f" ({limit.segment}, {limit.material})"
            is_unrounded = limit == design.governing and design.step is not None
            yield variant(bound, _UNROUNDED if is_unrounded else _LIMIT, limit.key + where)


def other_result(asked: Asked) -> Iterator[Variant]:
    if asked.is_design_variable and not asked.queries:
        yield from _other_bounds(asked)
    for query in asked.queries[:_MOST_QUERIES]:
        call = _taken_apart(asked, query)
        tried = {call}
        for alternative, mistake, rarity in _alternatives(asked, call):
            if alternative not in tried:
                tried.add(alternative)
                other = alternative.query
                fix = partial(_which, asked, query, other)
                yield Variant(_instead(asked, query, other), tr(mistake), fix, rarity)
