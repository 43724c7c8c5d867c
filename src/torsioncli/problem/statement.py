"""A loaded problem, and each of its cases as a complete statement."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from pydantic import BaseModel

from torsioncli.messages import (
    Fault,
    InputError,
    KeyPath,
    listed,
    suggestion,
    tr,
)
from torsioncli.problem.keys import CaseKeys, ProblemFile, topic_of
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.languages import (
    message_as_typed,
    path_as_typed,
)
from torsioncli.problem.reading.spellings import as_typed, standard
from torsioncli.problem.symbols import with_symbols
from torsioncli.problem.topic import DEFAULT_TOPIC
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.temperatures import BARE_SCALE
from torsioncli.quantities.unit_reader import NAME

MERGED = ("given", "symbols", "answers")
PLACEHOLDER = re.compile(r"(?<![_^])\{ ?([^\W\d]\w*) ?\}")  # {d}, but not the index of T_{A}
_THERMAL_KEYS = ("temperature_change", "alpha")
_EXPONENT = re.compile(r"(?<=[0-9])[eE][-+]?[0-9]+")


class Statement(NamedTuple):
    """One case, with the keys that it inherits."""

    name: str | None
    keys: ProblemFile
    case_keys: CaseKeys | None  # only those that the case itself gives
    style: NumberStyle
    problem: "Problem | None" = None
    # An expression in the case named, at these values of the givens that this one's design finds.
    in_case: Callable[[str, str, dict[str, Quantity]], Quantity] | None = None

    @property
    def topic(self) -> str:
        return self.problem.topic if self.problem else DEFAULT_TOPIC

    @property
    def siblings(self) -> list["Statement"]:
        """The statements of every case of its file."""
        return self.problem.statements if self.problem else []

    @property
    def sought(self) -> set[str]:
        """The givens that the design finds."""
        return set(self.keys.design.variables if self.keys.design else ())

    def restated(self, **keys: object) -> "Statement":
        """Return the same case with other values under some keys."""
        return self._replace(keys=self.keys.model_copy(update=keys))

    def full_path(self, path: KeyPath) -> KeyPath:
        """Return the path at which a key of this case stands in the file."""
        if self.case_keys is None or self.name is None or not path:
            return path
        key = str(path[0])
        is_in_case = key in self.case_keys.model_fields_set
        if is_in_case and key in MERGED and len(path) > 1:
            is_in_case = path[1] in getattr(self.case_keys, key)
        return ("cases", self.name, *path) if is_in_case else path


class Problem:
    """A problem file that has been read. `torsioncli.solve` solves it."""

    def __init__(self, document: Document, keys: ProblemFile, language: str | None) -> None:
        self.document, self.keys, self.language = document, keys, language
        self.topic = topic_of(document.data)
        self.warnings: list[Fault] = []
        # It only decides whether a C is °C, so most files need not be searched.
        has_namesake = any({"C", "F"} & case.given.keys() for case in (keys, *keys.cases.values()))
        has_namesake = has_namesake or bool(BARE_SCALE.search(document.text))
        self.style = NumberStyle(keys.decimal, document.values, has_namesake and _is_thermal(keys))
        statements = [
            Statement(name, self._merged(name, case), case, self.style, self)
            for name, case in keys.cases.items()
        ] or [Statement(None, with_symbols(keys), None, self.style, self)]
        self.statements = [
            statement._replace(keys=statement.keys.completed(document, statement.full_path))
            for statement in statements
        ]

    def __repr__(self) -> str:
        return f"<Problem {self.title or self.document.name!r}>"

    @property
    def title(self) -> str | None:
        return self.keys.title

    @property
    def cases(self) -> list[str]:
        return list(self.keys.cases)

    def replaced_keys(self, case: str) -> set[str]:
        """Return the keys that a case replaces. One with no value, as in `design:`, is removed."""
        typed = as_typed(self.document.data, ("cases", case))[1]
        known = CaseKeys.of(self.topic).model_fields.keys()
        keys = {standard(key, known) for key in typed or ()}
        return (keys | self.keys.cases[case].model_fields_set) & known

    def names_used(self, asked: Iterable[str] = ()) -> set[str]:
        """Return every word that may be a given, in the file's values or in `asked`."""
        texts = {*self.document.values(), *asked}
        for case in (self.keys, *self.keys.cases.values()):
            texts.update(case.find, case.limits, case.answers, case.given.values())
            texts.update(case.design.conditions if case.design else ())
        for question in self.keys.questions:
            texts.update([question.query or ""], PLACEHOLDER.findall(question.ask or ""))
        texts.update(self.keys.require, PLACEHOLDER.findall(self.keys.statement or ""))
        text = plain_spelling(" ; ".join(texts))
        return set(NAME.findall(text + " ; " + _EXPONENT.sub(" ", text)))

    def _merged(self, name: str, case: CaseKeys) -> ProblemFile:
        changes = {key: getattr(case, key) for key in self.replaced_keys(name)}
        changes |= {key: getattr(self.keys, key) | getattr(case, key) for key in MERGED}
        return with_symbols(self.keys.model_copy(update=changes), case)

    def chosen(self, case: str | None) -> list[Statement]:
        if case is None:
            return self.statements
        found = [statement for statement in self.statements if statement.name == case]
        if found:
            return found
        message = tr("Unknown case '{name}'.", name=case) + suggestion(case, self.cases) + " "
        if self.cases:
            message += tr("The cases are {names}.", names=listed(self.cases))
        else:
            message += tr("This problem has no cases.")
        raise self.error([Fault(message, ("--case",))])

    def located(self, statement: Statement, fault: Fault) -> Fault:
        return locate_fault(self.document, fault._replace(path=statement.full_path(fault.path)))

    def error(self, faults: Iterable[Fault]) -> InputError:
        return located_error(self.document, faults)


def _is_thermal(part: object) -> bool:
    """Return whether it has a thermal key at any depth. A given named alpha is no key."""
    if isinstance(part, BaseModel):
        return any(
            (key in _THERMAL_KEYS and value is not None) or _is_thermal(value)
            for key, value in part
        )
    if isinstance(part, dict):
        return any(map(_is_thermal, part.values()))
    return isinstance(part, list | tuple) and any(map(_is_thermal, part))


def locate_fault(document: Document, fault: Fault) -> Fault:
    if fault.file is not None:
        return fault
    fault = fault._replace(message=message_as_typed(document, fault))
    return document.located(fault._replace(path=path_as_typed(document, fault.path)))


def located_error(document: Document, faults: Iterable[Fault]) -> InputError:
    located = dict.fromkeys(locate_fault(document, fault) for fault in faults)
    located |= dict.fromkeys(map(document.located, document.misreadings()))
    return InputError(*sorted(located, key=lambda fault: fault.line or 0))
