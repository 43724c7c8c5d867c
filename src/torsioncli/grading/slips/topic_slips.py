"""The mistakes that students make in a topic."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from torsioncli.grading.marking import Diagnosis, Mark
from torsioncli.grading.slips import units
from torsioncli.grading.slips.reanalysis import Reanalysis
from torsioncli.grading.slips.variant import Asked, Slip
from torsioncli.problem.topic import TopicPart


class Slips(TopicPart):
    """A topic's slips. `table` maps each id to a function that yields the slip's variants.

    Of two slips that fit equally well, the earlier is the likelier.
    """

    module = "slips"
    asked: ClassVar[type[Asked[Any]]] = Asked
    table: ClassVar[Mapping[str, Slip]] = {
        "degrees-radians": units.degrees_radians,
        "power-of-ten": units.power_of_ten,
        "unit-not-converted": units.unit_not_converted,
    }

    @staticmethod
    def of_several(reanalysis: Reanalysis[Any], wrong: Sequence[Mark]) -> dict[str, Diagnosis]:
        """Find a cause that only shows in several answers together, for each of them."""
        return {}
