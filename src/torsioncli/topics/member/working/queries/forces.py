"""The steps of the queries on reactions and internal forces."""

from torsioncli.formulas.expression import Named, Root, Symbol, added, named
from torsioncli.mechanics.actions import ABOUT_X, ALONG_Y, ALONG_Z, SLOPE_XY, SLOPE_XZ, TORSION
from torsioncli.quantities import kinds
from torsioncli.topics.member.working import terms
from torsioncli.topics.member.working.queries import Asked
from torsioncli.topics.member.working.statics import internal
from torsioncli.topics.member.working.statics.beam_statics import BeamStatics
from torsioncli.topics.member.working.stresses import normal_stresses
from torsioncli.topics.member.working.terms import Spot
from torsioncli.working.symbols import joined


def is_twisted(asked: Asked) -> bool:
    """Tell whether torsion acts at the spot. If it does not, state the value."""
    if asked.spot.element.carries(TORSION):
        return True
    asked.state_value()
    return False


def bent_beam(asked: Asked) -> BeamStatics | None:
    """Return the beam that is bent at the spot. If there is none, state any value but zero."""
    element = asked.spot.element
    if element.carries(asked.action):
        return asked.beams[asked.action][element.start.member]
    if asked.value:
        asked.state_value()
    return None


def reaction_torque(asked: Asked) -> None:
    """Write the share of one material. The whole reaction is in the statics."""
    page, question = asked.page, asked.question
    if question.material is None:
        return
    point = question.point()
    (element, s), *others = page.solution.by_point[point]
    layers = question.layers(element)
    if not others and len(layers) == 1 and len(element.section().layers) > 1:
        reaction = page.solution.reactions(ABOUT_X).get(point, 0.0)
        formula = internal.share(page, Spot(element, s, layers[0]))
        formula *= named(Symbol("T", point), reaction, kinds.TORQUE)
        asked.work(formula, Symbol("T", joined(point, question.material)))


def reaction_resultant(asked: Asked) -> None:
    page, point = asked.page, asked.question.point()
    held = [freedom for freedom in (ALONG_Y, ALONG_Z) if point in page.solution.reactions(freedom)]
    formula = Root(added(terms.reaction(page, freedom, point) ** 2 for freedom in held))
    asked.work(formula, Symbol("R", joined("res", point)))


def torque(asked: Asked) -> Named | None:
    if not is_twisted(asked):
        return None
    element, s, _ = asked.spot
    internal.write_force(asked.lengthwise[TORSION], element, s)
    of_section = terms.torque(asked.page, element, s)
    is_shared = asked.question.material is not None
    return internal.layer_force(asked.page, asked.spot) if is_shared else of_section


def power(asked: Asked) -> None:
    page, element = asked.page, asked.spot.element
    if carried := torque(asked):
        formula = abs(carried * terms.speed(page, element.start.member))
        page.work(Symbol("P", page.names.element(element)), formula, kinds.POWER)


def shear(asked: Asked) -> None:
    if asked.question.part is not None:
        asked.state_value()
    elif beam := bent_beam(asked):
        internal.write_shear(beam, *asked.spot[:2])


def moment(asked: Asked) -> None:
    if asked.question.part is not None:
        asked.state_value()
    elif (beam := bent_beam(asked)) and asked.value:
        internal.write_moment(beam, *asked.spot[:2])


def shear_resultant(asked: Asked) -> None:
    normal_stresses.resultant(asked.page, asked.spot, ALONG_Y, ALONG_Z)


def moment_resultant(asked: Asked) -> None:
    normal_stresses.resultant(asked.page, asked.spot, SLOPE_XY, SLOPE_XZ)
