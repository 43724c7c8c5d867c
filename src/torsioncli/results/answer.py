"""What a query gives, and where it was read."""

from dataclasses import dataclass
from typing import NamedTuple

from torsioncli.quantities.display import Display
from torsioncli.quantities.quantity import Quantity


@dataclass(frozen=True)
class Where:
    """The place of a result. `owner` names the segment, layer or fastener that it is in."""

    owner: str

    def label(self, display: Display) -> str:
        """Name the place, as in "B" or "1.5 m"."""
        return self.owner


class Answer(NamedTuple):
    """The value of a query in SI. It has a place if it is the extreme of something that varies."""

    value: float
    where: Where | None = None
    like: Quantity | None = None  # whose kind and unit it has, if not the query's own


class Found(NamedTuple):
    """The value of an expression."""

    quantity: Quantity
    where: Where | None
