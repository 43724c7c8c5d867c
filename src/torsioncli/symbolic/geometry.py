"""What closed forms need to know of a topic's sizes and places."""

from collections.abc import Iterable
from typing import Generic

from torsioncli.problem.topic import TopicPart
from torsioncli.results.model import ModelT
from torsioncli.results.solved_case import SolvedCase
from torsioncli.symbolic.probes import Measure


class TopicGeometry(TopicPart, Generic[ModelT]):
    module = "geometry"

    def __init__(self, solved: SolvedCase[ModelT]) -> None:
        self.solved = solved

    def properties(self) -> dict[str, dict[str, Measure]]:
        """Map each letter that a formula may keep, such as J, to its value in each section."""
        return {}

    def positive_sizes(self) -> Iterable[float]:
        """List the sizes that must be positive, such as the wall of a tube."""
        return ()

    def places(self) -> list[tuple[int, float]]:
        """List the places whose order decides a formula: each one's axis, and its share of that."""
        return []
