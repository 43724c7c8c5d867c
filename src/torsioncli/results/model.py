"""What a solved case holds of its topic."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable
from typing import Any, TypeAlias

from typing_extensions import TypeVar

from torsioncli.messages import Fault, KeyPath, Refusal, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.topic import TopicPart
from torsioncli.problem.values import Values
from torsioncli.results.checks import Check, least_factor_of

# A change to a topic's resolved data before it is solved, such as a student's mistake.
Alteration: TypeAlias = Callable[[Any], Any]


class Model(TopicPart, ABC):
    """One case of a topic, resolved to plain SI and solved."""

    module = "model"
    materials: Collection[str] = ()  # their names
    parts: Collection[str] = ()  # the names of the segments or layers that have limits of their own
    size = 1  # its number of elements: a large model is not solved again for every slip
    is_elastic = True  # false past yield, where the elastic formulas do not hold
    is_round = True  # every section is, so J is the polar moment of inertia

    @abstractmethod
    def __init__(self, statement: Statement, values: Values, alter: Alteration | None) -> None:
        """Resolve the keys, apply `alter` to the result, and solve. Raises InputError."""

    @staticmethod
    @abstractmethod
    def resolve(statement: Statement, values: Values) -> Any:
        """Read the keys into plain SI. Raises one InputError with every independent fault."""

    @staticmethod
    @abstractmethod
    def with_loads_scaled(data: Any, factor: float) -> Any:
        """Multiply the forces, couples, pressures and weight in what an `Alteration` takes."""

    @abstractmethod
    def checks(self) -> list[Check]:
        """Compare each stress with what its material allows."""

    def beyond_theory(self) -> list[Fault]:
        """Say why the formulas do not hold for these sizes, if they do not.

        Only a final result is refused for it. The trials of a design or of letters pass through.
        """
        return []

    def not_checked(self) -> list[str]:
        """Name what a reader might take the checks to cover, and they do not."""
        return []

    def yield_checks(self) -> list[Check]:
        """Compare each elastic stress with its yield stress, whether or not it reaches it."""
        return []

    def yield_factor(self) -> float | None:
        """Return the factor on the loads, heating and imposed movements at first yield.

        None if nothing would yield. A topic whose stresses are not proportional overrides it.
        """
        return least_factor_of(self.yield_checks())

    @property
    def names(self) -> Collection[str]:
        """Return every name that a query's argument may be."""
        return {*self.materials, *self.parts}

    def dimensions(self) -> list[float]:
        """List the sizes that a design may change, which show where the shape breaks down."""
        return []

    def mesh(self) -> list[float]:
        """List the proportions of what finite elements solve. A design that moves them is slow."""
        return []

    def other_lengths(self, part: str) -> Iterable[tuple[str, float]]:
        """Yield the spans, with their names, that a student may take for the length of a part."""
        return ()


ModelT = TypeVar("ModelT", bound=Model, covariant=True, default=Model)


def beyond_precision(path: KeyPath = ()) -> Refusal:
    message = tr(
        "The sizes, moduli or loads are too far apart to solve reliably. Check their units."
    )
    return Refusal(message, path)


class LacksData(Refusal):
    """The refusal of loads that cannot be shared out. No value of a design variable mends it."""


class Collapses(Refusal):
    """The refusal of loads that are at or past those of collapse."""
