"""The steps of the queries in the global axes, from the results of each action."""

from dataclasses import replace

from torsioncli.formulas.expression import Expr, Named, Root, added, value_of
from torsioncli.mechanics.actions import ACTION_OF, GLOBAL_AXES, SLOPE_XY, SLOPE_XZ, Freedom
from torsioncli.messages import tr
from torsioncli.topics.member.queries.global_axes import ALONG_AXES
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.movements import deflection, twist
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.statics import internal


def _freedom(asked: Asked) -> Freedom:
    name = asked.query.name
    turns = name.startswith(("rotation", "reaction_moment"))
    return GLOBAL_AXES[f"rotation_{name[-1]}" if turns else name[-1]]


def _write_component(asked: Asked, freedom: Freedom, released: Expr | None) -> None:
    if released is not None and freedom is SLOPE_XZ:
        asked.page.say(tr("By the right-hand rule, what turns x toward z is negative about y:"))
        released = -released
    asked.work(released)


def _write_magnitude(asked: Asked, components: list[Named | None]) -> None:
    parts = [part for part in components if part and not asked.page.vanishes(value_of(part))]
    if len(parts) > 1:
        asked.work(Root(added(part**2 for part in parts)))
    else:
        asked.work(abs(parts[0]) if parts else None)


def _reaction(asked: Asked, freedom: Freedom) -> Named | None:
    """Return a reaction of the statics, if it is among them."""
    page, point = asked.page, asked.question.point()
    is_there = page.structure.has(ACTION_OF[freedom]) and point in page.solution.reactions(freedom)
    return terms.reaction(page, freedom, point) if is_there else None


def _movement(asked: Asked, freedom: Freedom) -> Named | None:
    """Write a movement at the spot, if its action is there."""
    page, action, (element, s, _) = asked.page, ACTION_OF[freedom], asked.spot
    if action.is_lengthwise:
        is_there = action in asked.lengthwise
        return twist.movement_inside(page, element, s, action) if is_there else None
    if not element.carries(action):
        return None
    write = deflection.write_deflection if freedom in ALONG_AXES else deflection.write_slope
    write(page, element, s, action)
    return terms.movement(page, freedom, element, s)


def _force(asked: Asked, freedom: Freedom) -> Named | None:
    """Write N or V at the spot, if its action is there."""
    action, (element, s, _) = ACTION_OF[freedom], asked.spot
    if not element.carries(action):
        return None
    if action.is_lengthwise:
        internal.write_force(asked.lengthwise[action], element, s)
    else:
        internal.write_shear(asked.beams[action][element.start.member], element, s)
    return terms.force(asked.page, freedom, element, s)


def reaction(asked: Asked) -> None:
    freedom = _freedom(asked)
    _write_component(asked, freedom, _reaction(asked, freedom))


def movement(asked: Asked) -> None:
    freedom, (element, s, _) = _freedom(asked), asked.spot
    point = element.place(s).point
    if point in asked.page.structure.hinges and freedom in (SLOPE_XY, SLOPE_XZ):  # one on each side
        asked = replace(asked, symbol=asked.query.symbol_at(f"{point}, {element.segment.name}"))
    _write_component(asked, freedom, _movement(asked, freedom))


def whole_reaction(asked: Asked) -> None:
    _write_magnitude(asked, [_reaction(asked, freedom) for freedom in ALONG_AXES])


def whole_movement(asked: Asked) -> None:
    _write_magnitude(asked, [_movement(asked, freedom) for freedom in ALONG_AXES])


def hinge_force(asked: Asked) -> None:
    _write_magnitude(asked, [_force(asked, freedom) for freedom in ALONG_AXES])
