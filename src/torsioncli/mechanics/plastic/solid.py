"""The one yielded state that has a formula: a uniform solid shaft whose torque statics gives."""

from torsioncli.mechanics.element import Element
from torsioncli.numerics.absent import maybe
from torsioncli.numerics.scalars import at_most, coincide
from torsioncli.sections.capacities import yield_torque


def solid_core(element: Element) -> float | None:
    """Return c·∛(4 − 3T/T_Y), from T = T_P·(1 − ρ³/4c³); or None for any other piece."""
    section, piece = element.segment.section, element.piece
    if piece.tapered or piece.loads or len(section.layers) > 1 or section.rings[0].bore:
        return None
    first = yield_torque(section)
    torque, radius = abs(element.torque(0.0)), section.rings[0].diameter / 2
    if maybe(torque * element.length / section.torsional_rigidity) is None:
        return None
    if not first < torque < 4 * first / 3:  # a stress concentration yields it sooner
        return None
    coincide(section.rings[0].bore, 0.0)
    at_most(first, torque)
    at_most(torque, 4 * first / 3)
    third = first / (3 * first)  # a tracked number keeps it exact
    core: float = radius * (4 - 3 * torque / first) ** third
    return core


def solid_rate(element: Element, core: float) -> float:
    """Return dφ/dx, which brings the edge of the core to the yield strain."""
    material = element.segment.section.layers[0].material
    assert material.tau_yield is not None
    rate = material.tau_yield / (material.shear_modulus * core)
    return rate if element.torque(0.0) > 0 else -rate
