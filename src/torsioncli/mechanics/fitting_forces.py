"""The forces and stresses in bolts and keys, from the torques of a solved shaft. All magnitudes."""

from collections.abc import Iterator

from torsioncli.mechanics.actions import ABOUT_X, TORSION
from torsioncli.mechanics.element import Element
from torsioncli.mechanics.machine_parts.fittings import BoltCircle, ShaftKey
from torsioncli.mechanics.machine_parts.pin_forces import pin_force
from torsioncli.mechanics.machine_parts.spring_element import SpringElement
from torsioncli.mechanics.place import Place
from torsioncli.mechanics.solution import Solution
from torsioncli.numerics.absent import Missing, known, undecided
from torsioncli.numerics.scalars import at_most, total

Side = list[tuple[Element, float]]  # the elements on one side of a place, each with its `s`


def springs(solution: Solution) -> list[SpringElement]:
    """List the helical springs: those of the members, and then those that are rods."""
    return [element for element in solution.elements_and_rods if isinstance(element, SpringElement)]


def sides(solution: Solution, place: Place) -> tuple[Side, Side]:
    """Return what lies just left of a place, and just right of it."""
    meeting = solution.meeting(place) if place.point is None else solution.by_point[place.point]
    left = [(element, s) for element, s in meeting if s]
    return left, [(element, s) for element, s in meeting if s != element.length]


def torque_in(side: Side) -> float:
    """Return the signed torque on one side of a place."""
    return total(*(element.torque(s) for element, s in side))


def _stated_torque(solution: Solution) -> float:
    return abs(solution.structure.carried.get(ABOUT_X, 0.0))


def larger_side(solution: Solution, circle: BoltCircle) -> Side:
    """The side of its place with the larger torque. `Missing`, if absent data decides which."""
    each = [side for side in sides(solution, circle.places[0]) if side]
    larger = max(each, key=lambda side: abs(known(torque_in(side))))
    for side in each:
        at_most(abs(torque_in(side)), abs(torque_in(larger)))
    return larger


def coupling_torque(solution: Solution, circle: BoltCircle) -> float:
    """Return the torque on a coupling's first flange, without the loads on either flange."""

    ends = tuple(place.point for place in circle.places)
    ties = solution.constraint_forces(TORSION)
    return total(*(torque for tie, (torque, _) in ties if tie.ends == ends))


def flange_torque(solution: Solution, circle: BoltCircle) -> float:
    """Return the torque that all the bolt circles at one place pass on together."""
    if not circle.places:
        return _stated_torque(solution)
    if len(circle.places) > 1:
        return abs(coupling_torque(solution, circle))
    try:
        return abs(torque_in(larger_side(solution, circle)))
    except Missing as missing:
        return undecided(1.0, missing)


def circles_with(solution: Solution, circle: BoltCircle) -> list[BoltCircle]:
    """List the bolt circles at this one's place, itself among them."""
    return [other for other in solution.structure.bolts if other.places == circle.places]


def circle_torque(solution: Solution, circle: BoltCircle) -> float:
    torque, together = flange_torque(solution, circle), circles_with(solution, circle)
    if len(together) == 1:
        return torque
    return torque * circle.rigidity / sum(other.rigidity for other in together)


def bolt_force(solution: Solution, circle: BoltCircle) -> float:
    return circle_torque(solution, circle) / (circle.number * circle.radius)


def bolt_stress(solution: Solution, circle: BoltCircle) -> float:
    return bolt_force(solution, circle) / circle.area


def key_torque(solution: Solution, key: ShaftKey) -> float:
    """Return the torque that enters the shaft at a key: the jump in the internal torque."""
    if not key.places:
        return _stated_torque(solution)
    left, right = sides(solution, key.places[0])
    return abs(total(torque_in(right), -torque_in(left)))


def key_force(solution: Solution, key: ShaftKey) -> float:
    return 2 * key_torque(solution, key) / key.shaft_diameter


def key_shear(solution: Solution, key: ShaftKey) -> float:
    return key_force(solution, key) / (key.width * key.length)


def key_bearing(solution: Solution, key: ShaftKey) -> float:
    return 2 * key_force(solution, key) / (key.height * key.length)


def limited_stresses(solution: Solution) -> Iterator[tuple[str, str, str | None, float, float]]:
    """Yield the query, name, material, limit and value of each stress that has a limit."""
    for circle in solution.structure.bolts:
        if circle.tau_adm is not None:
            stress = bolt_stress(solution, circle)
            yield "bolt_stress", circle.name, circle.material, circle.tau_adm, stress
    for key in solution.structure.keys:
        if key.tau_adm is not None:
            yield "key_shear", key.name, key.material, key.tau_adm, key_shear(solution, key)
        if key.sigma_adm is not None:
            yield "key_bearing", key.name, key.material, key.sigma_adm, key_bearing(solution, key)
    for pin in solution.structure.pins:
        for query, allowed, stress in pin.limited(pin_force(solution, pin)):
            yield query, pin.name, None, allowed, stress
