"""The entry of a query on a member."""

from collections.abc import Callable, Collection
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from torsioncli.mechanics.actions import Action
from torsioncli.mechanics.extremes import Field
from torsioncli.results import query as general
from torsioncli.results.answer import Answer
from torsioncli.topics.member.results.places import AtPeak
from torsioncli.topics.member.results.question import Question, Reading

Finder: TypeAlias = Callable[[Question], Reading]


@dataclass(frozen=True, eq=False)
class Query(general.Query):
    """A query on a member. One that is `listed` is given where its action is present.

    With no action of its own, it is given where torsion acts with another.
    """

    # A field is read over the place that the arguments name.
    how: Field | Finder  # type: ignore[assignment]
    action: Action | None = None  # without which it is always zero
    _: KW_ONLY
    arguments: tuple[str, ...] = ("W",)
    example: str = "AB"
    field: Field | None = None  # what is drawn and tabulated, if `how` is not a field
    place: Literal["segment", "point", "support"] = "segment"  # where it is usually asked
    depth: Literal["radius", "height"] | None = None  # its last argument; a wall is a radius
    takes_larger: bool = False  # at a jump, rather than asking for a side
    takes_plane: bool = False  # it reads a last `xy` or `xz` itself
    is_movement: bool = False  # it needs a rigidity, and is zero at a support
    if_uniform: str = ""  # what it is with no height, where nothing bends
    also_from: tuple[Action, ...] = ()  # other actions that give it a value
    in_rods: bool = False  # a rod may stand for W, and counts in the whole structure
    at_every_point: str = ""  # its extreme over the section, which is what a limit on it bounds
    # With no `formula`, the function of `working/queries` that writes it, as "module.function".
    step: str = ""  # with neither, the working states its value
    step_past_yield: str = "yielding.value"  # where a shaft has yielded
    in_any_wall: bool = False  # its step serves a wall whose place in the section is not known
    draws_shear: bool = False  # the working then draws the shear stress from V

    def arises_from(self, actions: Collection[Action]) -> bool:
        """Tell whether any of these actions can make it other than zero."""
        return self.action is None or any(
            action in actions for action in (self.action, *self.also_from)
        )

    @property
    def along_x(self) -> Field | None:
        return self.how if isinstance(self.how, Field) else self.field

    def read(self, question: Question) -> Reading:
        if isinstance(self.how, Field):
            return question.over(self.how, takes_larger=self.takes_larger)
        return self.how(question)

    def answer(self, question: Question) -> Answer:
        value, spot, is_extreme, _, like = self.read(question)
        return Answer(value, AtPeak.of(spot) if spot and is_extreme else None, like)


def on_a_member(query: general.Query, **changes: Any) -> Query:
    """Return the member's entry for a query that every topic has."""

    def read(question: Question) -> Reading:
        answer = query.answer(question)
        return Reading(answer.value, like=answer.like)

    return Query(**{**vars(query), "how": read, **changes})
