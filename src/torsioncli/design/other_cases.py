"""The other cases of a file, solved when `in_case` asks for them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

from pydantic import BaseModel

from torsioncli.messages import InputError, Refusal, listed, suggestion, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import Changes
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.unit_reader import NAME
from torsioncli.results.registry import queries_of
from torsioncli.results.solved_case import SolvedCase

_MOST_NESTED = 3  # questions to one solved case, each inside the last


TrialValues: TypeAlias = dict[str, Quantity]  # the values that designs are trying, or have found
_Key: TypeAlias = tuple[str, frozenset[tuple[str, float]]]


class OtherCases:
    """The other cases, each solved with the same changes, its design, and the trial values."""

    def __init__(self, changes: Changes, solve: Callable[[Statement, Changes], SolvedCase]) -> None:
        self._changes, self._solve = changes, solve
        self._solved: dict[_Key, SolvedCase | InputError] = {}
        self._chain: list[str] = []  # the cases that were asked, and have not answered yet
        self._circular: dict[str, Refusal] = {}  # whatever the trial, so they are not tried again

    def open_to(self, statement: Statement, inherited: TrialValues | None = None) -> Statement:
        return statement._replace(in_case=partial(self._ask, statement, inherited or {}))

    def _ask(
        self,
        asker: Statement,
        inherited: TrialValues,
        name: str,
        expression: str,
        trial: TrialValues,
    ) -> Quantity:
        statement = _named(asker, name)
        trial = _seen_by(statement, expression, inherited | trial)
        key = name, frozenset((given, quantity.value) for given, quantity in trial.items())
        if self._chain.count(name) > (_MOST_NESTED if key in self._solved else 0):
            circle = self._chain[self._chain.index(name) :]
            chain = " → ".join([*circle, name])
            refusal = Refusal(tr("These cases depend on each other: {chain}.", chain=chain))
            if key not in self._solved:
                self._circular |= dict.fromkeys(circle, refusal)
            raise refusal
        self._chain.append(name)
        try:
            if name in self._circular:
                raise self._circular[name]
            return self._case(statement, key, trial).ask(expression)
        except InputError as error:
            note = " " + tr("(In case {name}.)", name=name) if len(self._chain) == 1 else ""
            raise Refusal(error.faults[0].message + note) from None
        finally:
            self._chain.pop()

    def _case(self, statement: Statement, key: _Key, trial: TrialValues) -> SolvedCase:
        """Solve a case once. A failure is kept too, since a search asks at each of its trials."""
        if key not in self._solved:
            try:
                changes = {**self._changes, **trial}
                self._solved[key] = self._solve(self.open_to(statement, trial), changes)
            except InputError as error:
                self._solved[key] = error
        found = self._solved[key]
        if isinstance(found, InputError):
            raise found
        return found


def _seen_by(case: Statement, expression: str, trial: TrialValues) -> TrialValues:
    """Keep the values of the givens that a case neither gives nor designs itself."""
    kept = {*case.sought, *(case.case_keys.given if case.case_keys else ())}
    trial = {given: quantity for given, quantity in trial.items() if given not in kept}
    if not trial or case.keys.design is None:
        return trial
    # Its search is run again for each trial, which is wasted on a given that it never reads.
    keys = [value for key, value in case.keys if key not in ("given", "cases", "find", "answers")]
    text = plain_spelling(" ; ".join(_texts([expression, *keys, *case.keys.given.values()])))
    names = set(NAME.findall(text))
    if any(queries_of(case.topic).known(name) == "in_case" for name in names):
        return trial
    return {given: quantity for given, quantity in trial.items() if given in names}


def _texts(part: object) -> Iterator[str]:
    """Give every value and expression under a key of the file."""
    if isinstance(part, str):
        yield part
    elif isinstance(part, BaseModel):
        yield from _texts([value for _, value in part])
    elif isinstance(part, dict):
        yield from _texts([*part, *part.values()])
    elif isinstance(part, list | tuple):
        for item in part:
            yield from _texts(item)


def _named(asker: Statement, name: str) -> Statement:
    cases = {case.name: case for case in asker.siblings if case.name is not None}
    if name in cases:
        return cases[name]
    message = tr("Unknown case '{name}'.", name=name) + suggestion(name, cases) + " "
    if cases:
        message += tr("The cases are {names}.", names=listed(cases))
    else:
        message += tr("This problem has no cases.")
    raise Refusal(message, culprit=name)
