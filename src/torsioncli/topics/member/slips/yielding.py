"""The slip of taking a shaft that has yielded to be elastic."""

from collections.abc import Iterator
from functools import partial

from torsioncli.grading.slips.reanalysis import YIELD_IGNORED
from torsioncli.grading.slips.variant import Variant
from torsioncli.mechanics.element import segment_names
from torsioncli.messages import listed, tr
from torsioncli.sections.shapes.common.base import Layer
from torsioncli.topics.member.slips.asked import Asked, with_layers
from torsioncli.topics.member.slips.other_cases import true_value


def yield_ignored(asked: Asked) -> Iterator[Variant]:
    if names := segment_names(
        element for element in asked.solution.elements if element.has_yielded
    ):
        fix = tr(
            "In {names} the stress reaches τY, and only a core is elastic.", names=listed(names)
        )
        yield Variant(
            asked.reanalysis.altered(YIELD_IGNORED, partial(with_layers, change=_never_yielding)),
            tr("The elastic formulas were used past yield."),
            lambda display: f"{fix} {true_value(asked, display)}",
        )


def _never_yielding(layer: Layer) -> Layer:
    return layer._replace(material=layer.material._replace(tau_yield=None))
