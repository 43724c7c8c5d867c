"""The queries of a topic, by the names that an expression may call them by."""

from collections.abc import Iterable, Mapping
from functools import cache, cached_property
from typing import Any, ClassVar, Generic

from torsioncli.messages import Refusal, tr
from torsioncli.messages.suggestions import did_you_mean, suggestion
from torsioncli.messages.synonyms import accepted, hint_for
from torsioncli.problem.keys import CaseKeys
from torsioncli.problem.topic import TopicPart
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.syntax import Call, Node, walk
from torsioncli.results.common_queries import COMMON_QUERIES
from torsioncli.results.model import ModelT
from torsioncli.results.query import Listed, Query
from torsioncli.results.question import QueryContext, Question

_GREEK = str.maketrans({"τ": "tau", "σ": "sigma", "γ": "gamma", "ε": "epsilon", "_": ""})


class Queries(TopicPart, Generic[ModelT]):
    """A topic's queries, listed in `by_heading` as in the docs. The common ones are added."""

    module = "queries"
    by_heading: ClassVar[Mapping[str, Iterable[Query]]] = {}

    def __init__(self, inherited: Iterable[Query] = ()) -> None:
        """`inherited` has those of a topic that this one extends, which the docs list there."""
        groups = (inherited, *self.by_heading.values())
        self.entries = {query.name: query for group in groups for query in group}
        for query in COMMON_QUERIES:
            self.entries.setdefault(query.name, query)
        self._spellings = {name.casefold().replace("_", ""): name for name in self.entries}

    def __getitem__(self, name: str) -> Query:
        return self.entries[name]

    def known(self, typed: str, model: ModelT | None = None) -> str | None:
        """Return the query that a name stands for, in any letter case and in either language."""
        return (
            self.in_english(typed)
            or (model and self.by_context(typed, model))
            or accepted(typed, self.entries)
            or self._in_spanish(typed)
        )

    def in_english(self, typed: str) -> str | None:
        return self._spellings.get(typed.casefold().translate(_GREEK))

    def by_context(self, typed: str, model: ModelT) -> str | None:  # type: ignore[misc]
        """Return the query for a word whose meaning depends on the problem."""
        return None

    def _in_spanish(self, typed: str) -> str | None:
        from torsioncli.messages.spanish import plain

        return self._spanish_names.get(plain(typed).translate(_GREEK))

    @cached_property
    def _spanish_names(self) -> dict[str, str]:
        from torsioncli.messages.spanish import plain

        return {plain(query.spanish): name for name, query in self.entries.items()}

    def required(self, typed: str, model: ModelT | None = None) -> str:
        """Return the same as `known`, or refuse."""
        name = self.known(typed, model)
        if name is None:
            message = tr("Unknown query '{name}'.", name=typed) + self.hint(typed)
            raise Refusal(message, culprit=typed)
        return name

    def hint(self, typed: str) -> str:
        """Return a sentence to append to a message on an unknown query, or nothing."""
        spanish = (query.spanish for query in self.entries.values())
        return hint_for(typed, self.entries) or suggestion(typed, spanish)

    def called_in(self, expression: Node) -> list[Query]:
        """List the known queries that an expression calls."""
        names = (self.known(part.name) for part in walk(expression) if isinstance(part, Call))
        return [self.entries[name] for name in names if name]

    def sign_matters(self, expression: Node) -> bool:
        return any(query.sign_matters for query in self.called_in(expression))

    def namesake_hint(self, expression: Node, value: Quantity, model: ModelT | None = None) -> str:
        """Return a sentence to append, where a value fits a namesake of the query it was put to."""
        calls = [part for part in walk(expression) if isinstance(part, Call)]
        if len(calls) != 1 or value.bare:
            return ""
        for name in self.namesakes(self.required(calls[0].name, model), model):
            if self.entries[name].kind.dimension == value.dimension:
                return did_you_mean(f"{name}({calls[0].arguments})")
        return ""

    def namesakes(self, name: str, model: ModelT | None) -> Iterable[str]:
        """List the queries that books call by the same word as this one, the likeliest first."""
        return self.entries[name].namesakes

    def question(self, solved: QueryContext[ModelT], call: Call) -> Question[ModelT]:
        query = self.entries[self.required(call.name, solved.model)]
        usage = f"{query.name}({query.example})"
        return Question(solved, query.name, call.arguments, query.kind, usage)

    def proofread(self, calls: Iterable[Call], keys: CaseKeys) -> None:
        """Refuse the first call whose fault shows without solving."""
        for call in calls:
            self.required(call.name)

    def takes_a_point(self, name: str) -> bool:
        """Tell whether a query's argument is a point, even if a given has the same letter."""
        return False

    def limited(self, expression: str, model: ModelT) -> str:  # type: ignore[misc]
        """Return what an entry of `limits` bounds, where that is more than it says."""
        return expression

    def reactions(self, model: ModelT) -> list[str]:  # type: ignore[misc]
        """List the expressions of the reactions."""
        return []

    def main_results(self, model: ModelT, output: Listed) -> list[str]:  # type: ignore[misc]
        """List the expressions that an output gives unasked."""
        return [f"{name}()" for name, query in self.entries.items() if output in query.listed]


@cache
def queries_of(topic: str) -> Queries[Any]:
    return Queries.of(topic)()
