"""The loads of a frame, numbered, and the resultant of each distributed one."""

from collections.abc import Iterator
from typing import NamedTuple

from torsioncli.formulas.expression import ONE, Expr, Named, Symbol, evaluates_to, named, value_of
from torsioncli.mechanics.frame.spans import SAME_PLACE
from torsioncli.mechanics.frame.structure import FramePlace, LineLoad, Load
from torsioncli.mechanics.frame.vectors import Vector
from torsioncli.messages import tr
from torsioncli.numerics.polynomials import integral, value_at
from torsioncli.numerics.scalars import total
from torsioncli.quantities import kinds
from torsioncli.topics.frame.working.directions import (
    Parts,
    along,
    cosines,
    distance,
    is_inclined,
)
from torsioncli.topics.frame.working.page import FramePage
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.sections import section_properties
from torsioncli.topics.member.working.terms import Spot


class Owner(NamedTuple):
    """The joint or the segment on which a force acts."""

    name: str
    is_joint: bool = True


class Applied(NamedTuple):
    """A force or a couple on a free body: a load, a reaction, or the force in what was cut."""

    size: Named
    direction: Parts
    position: Vector
    owner: Owner
    is_couple: bool = False
    opposed_on: Owner | None = None  # where its opposite acts, if it is an internal force
    s: float | None = None  # of a point load inside a segment


class NumberedLoad(NamedTuple):
    load: Load | LineLoad
    size: Named  # of a distributed load, at its start
    direction: Parts
    number: str

    @property
    def size_at_end(self) -> Named | None:
        load = self.load
        if isinstance(load, Load) or load.value_end is None or load.curve:
            return None
        letter, kind = (
            ("q′", kinds.LINE_FORCE) if load.kind == "force" else ("t′", kinds.LINE_TORQUE)
        )
        return named(Symbol(letter, self.number), load.value_end, kind)

    @property
    def weight_of(self) -> str | None:
        """The member whose own weight it is."""
        load = self.load
        if isinstance(load, Load):
            return load.weight_of
        return load.member if load.entry is None else None


def numbered_loads(page: FramePage) -> list[NumberedLoad]:
    loads: list[Load | LineLoad] = [*page.frame.loads, *page.frame.line_loads]
    numbered = []
    for count, load in enumerate(loads, 1):
        number, is_force = page.names.load(count), load.kind == "force"
        if isinstance(load, Load):
            letter, kind = ("F", kinds.FORCE) if is_force else ("C", kinds.MOMENT)
        else:
            letter, kind = ("q", kinds.LINE_FORCE) if is_force else ("t", kinds.LINE_TORQUE)
        direction = cosines(page, load.direction, Symbol("β", number))
        size = named(Symbol(letter, number), load.value, kind)
        numbered.append(NumberedLoad(load, size, direction, number))
    return numbered


def write_weights(page: FramePage, loads: list[NumberedLoad]) -> None:
    weights = [load for load in loads if load.weight_of]
    if weights:
        page.say(tr("The own weight lies along a segment, and half at each end of a bar:"))
    for weight in page.some(weights):
        element = page.solution.by_segment[weight.weight_of or ""][0]
        spot = Spot(element)
        formula = terms.density(page, spot) * section_properties.area(page, spot)
        if isinstance(weight.load, Load):
            formula = formula * terms.length(page, element) / 2
        is_right = evaluates_to(formula, weight.load.value)
        page.derive(weight.size, formula if is_right else None)


def projection(page: FramePage, load: LineLoad) -> Expr:
    """Return the projection of a unit length, where the load is given per unit of that."""
    member = page.frame.members[load.member]
    share = load.per_length(member.axes)
    if share == 1:
        return ONE
    if page.frame.is_plane and not is_inclined(load.direction):
        part = along(page, member)[1 if load.direction[0] else 0]
        return part if value_of(part) >= 0 else -part
    return named(Symbol("c", load.member), share, kinds.NUMBER)


def _resultants(
    page: FramePage, numbered: NumberedLoad
) -> Iterator[tuple[Expr | None, float, float]]:
    """Yield each resultant's formula, value and place. A trapezoid is two triangles."""
    load = numbered.load
    assert isinstance(load, LineLoad)
    member = page.frame.members[load.member]
    span, share = total(load.end, -load.start), load.per_length(member.axes)
    length = distance(page, span)
    if float(span) >= float(member.length) * (1 - SAME_PLACE):
        length = named(Symbol("L", member.name), member.length, kinds.LENGTH)
    length *= projection(page, load)
    if load.curve:
        whole = value_at(integral(load.curve), span) * share
        turning = value_at(integral((0.0, *load.curve)), span) * share
        if whole:
            yield None, whole, load.start + turning / whole
        else:  # it is a couple
            yield None, -turning / span, load.start
            yield None, turning / span, load.end
    elif (last := numbered.size_at_end) is None:
        yield numbered.size * length, load.value * span * share, load.start + span / 2
    else:
        for size, thirds in ((numbered.size, 1), (last, 2)):
            if not page.vanishes(value := value_of(size)):
                yield size * length / 2, value * span * share / 2, load.start + span * thirds / 3


def applied_loads(page: FramePage, loads: list[NumberedLoad]) -> list[Applied]:
    """List the point loads, and work out the resultants that stand for the distributed ones."""
    applied, resultants = [], []
    for numbered in loads:
        load, direction = numbered.load, numbered.direction
        is_couple = load.kind != "force"
        if isinstance(load, Load):
            position, owner = page.frame.position(load.place), _owner(page, load.place)
            s = None if owner.is_joint else load.place.s
            applied.append(Applied(numbered.size, direction, position, owner, is_couple, s=s))
            continue
        letter, kind = ("C", kinds.MOMENT) if is_couple else ("P", kinds.FORCE)
        for turn, (formula, value, s) in enumerate(_resultants(page, numbered)):
            size = named(Symbol(letter + "′" * turn, numbered.number), value, kind)
            position = page.frame.position(FramePlace(None, load.member, s))
            applied.append(Applied(size, direction, position, Owner(load.member, False), is_couple))
            resultants.append((size, formula, page.place_on(load.member, s)))
    if resultants:
        page.say(tr("Resultants of the distributed loads, and where they act:"))
    for size, formula, place in page.some(resultants):
        page.derive(size, formula, remark=f"({place})")
    return applied


def _owner(page: FramePage, place: FramePlace) -> Owner:
    if place.member is None:
        return Owner(place.point or "")
    member = page.frame.members[place.member]
    share = float(place.s) / float(member.length)
    if SAME_PLACE < share < 1 - SAME_PLACE:
        return Owner(member.name, is_joint=False)
    return Owner(member.ends[round(share)])
