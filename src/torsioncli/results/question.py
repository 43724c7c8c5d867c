"""One call of a query, with the arguments that it was given."""

from collections.abc import Container
from typing import Generic, Protocol

from torsioncli.messages import Refusal, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Values
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.quantity import Quantity
from torsioncli.results.checks import Check
from torsioncli.results.design_result import Design
from torsioncli.results.model import ModelT


class QueryContext(Protocol[ModelT]):
    """The part of a solved case that a query may read."""

    statement: Statement
    values: Values
    design: Design | None
    is_checking_limits: bool

    @property
    def model(self) -> ModelT: ...

    @property
    def display(self) -> Display: ...

    @property
    def checks(self) -> list[Check]: ...

    def ask(self, expression: str) -> Quantity: ...


class Question(Generic[ModelT]):
    """One call of a query. `words` are its unread arguments, less the name of any material."""

    def __init__(
        self, solved: QueryContext[ModelT], name: str, text: str, kind: Kind, usage: str
    ) -> None:
        self.solved, self.model, self.names = solved, solved.model, solved.model.names
        self.name, self.text, self.kind, self.usage = name, text, kind, usage
        self.words = split_arguments(text, self.names)
        self.take_keywords()
        self.material: str | None = None
        for word in self.words[-1:] + self.words[-2:-1]:
            if word in self.model.materials and self.material is None:
                self.material = word
                self.words.remove(word)

    def take_keywords(self) -> None:
        """Remove from `words` the topic's keywords that may stand anywhere."""

    def is_defined(self, word: str) -> bool:
        """Tell whether the file defines a word, in which case it is no keyword."""
        return word in self.names or word in self.solved.values.givens

    def misused(self) -> Refusal:
        """Return the refusal for arguments that do not fit the query."""
        return Refusal(tr("Write this query as {usage}.", usage=self.usage), culprit=self.name)

    def checks(self) -> list[Check]:
        """Return the checks of the part and the material that it names; all, if it names none."""
        if self.words[1:] or any(word not in self.model.parts for word in self.words):
            raise self.misused()
        return [
            check
            for check in self.solved.checks
            if self.material in (None, check.material) and self.words in ([], [check.limit.segment])
        ]


def split_arguments(text: str, names: Container[str]) -> list[str]:
    """Split at commas, but not at one inside a number such as 1,5 m."""
    arguments, start, depth = [], 0, 0
    for index, character in enumerate(text if "," in text or ";" in text else ""):
        depth += {"(": 1, ")": -1}.get(character, 0)
        if depth or character not in ",;":
            continue
        before, after = text[start:index].strip(), text[index + 1 :].partition(",")[0].strip()
        if (
            character == ","
            and text[index - 1 : index].isdigit()
            and text[index + 1 : index + 2].isdigit()
        ):
            is_name = before in names and (not before.isdigit() or after in names)
            if not is_name:
                continue
        arguments.append(before)
        start = index + 1
    arguments.append(text[start:].strip())
    unquoted = [a[1:-1] if len(a) > 2 and a[0] == a[-1] and a[0] in "\"'" else a for a in arguments]
    return unquoted[1:] if not unquoted[0] else unquoted
