"""The mistakes that students make on an element."""

from collections.abc import Iterator
from typing import ClassVar

from torsioncli.grading.slips.materials import FACTOR_SLIPS
from torsioncli.grading.slips.topic_slips import Slips
from torsioncli.grading.slips.variant import LESS_USUAL, Asked, Variant
from torsioncli.messages import marked
from torsioncli.numerics.absent import maybe
from torsioncli.topics.element.model import ElementModel
from torsioncli.topics.element.point_slips import POINT_SLIPS, slip
from torsioncli.topics.element.resolving import ElementData

_HOOKE = marked("A stress σ also gives a strain of −νσ/E in each direction across it.")
_ALONG_Z = marked("In plane stress σz = 0 and εz is free. In plane strain εz = 0 and σz is not 0.")


def _with_poisson(data: ElementData, factor: float) -> ElementData:
    material = data.material
    return data._replace(material=material._replace(poisson_ratio=factor * material.poisson_ratio))


def poisson_left_out(asked: Asked[ElementModel]) -> Iterator[Variant]:
    if not maybe(asked.solved.model.data.material.poisson_ratio):
        return
    effect = asked.reanalysis.altered("no nu", lambda data: _with_poisson(data, 0))
    yield slip(effect, marked("Poisson's ratio was left out."), _HOOKE)._replace(may_give_zero=True)
    effect = asked.reanalysis.altered("minus nu", lambda data: _with_poisson(data, -1))
    yield slip(effect, marked("The term in ν has the wrong sign."), _HOOKE, LESS_USUAL)


def _held_along_z(data: ElementData) -> ElementData:
    stresses = {name: value for name, value in data.stresses.items() if name != "z"}
    return data._replace(stresses=stresses, strains={**data.strains, "z": 0.0})


def _free_along_z(data: ElementData) -> ElementData:
    return data._replace(strains={name: v for name, v in data.strains.items() if name != "z"})


def other_plane_state(asked: Asked[ElementModel]) -> Iterator[Variant]:
    data, altered = asked.solved.model.data, asked.reanalysis.altered
    if data.is_plane and "z" in data.strains:
        mistake = marked("The formulas of plane stress were used, but this is plane strain.")
        yield slip(altered(_free_along_z, _free_along_z), mistake, _ALONG_Z)
    elif data.is_plane and (data.strains or data.gauges):
        mistake = marked("εz was taken as 0, but this is plane stress.")
        yield slip(altered(_held_along_z, _held_along_z), mistake, _ALONG_Z)


class ElementSlips(Slips):
    table: ClassVar = {
        **POINT_SLIPS,
        "poisson-left-out": poisson_left_out,
        "other-plane-state": other_plane_state,
        **FACTOR_SLIPS,
    }
