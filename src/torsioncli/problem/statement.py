"""A loaded problem, and each of its cases as a complete statement."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import BaseModel

from torsioncli.messages import (
    Fault,
    InputError,
    KeyPath,
    Refusal,
    listed,
    suggestion,
    tr,
    use_language,
)
from torsioncli.problem.keys import FORMAT, CaseKeys, ProblemFile, file_keys, topic_of
from torsioncli.problem.reading import size_limits
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.languages import (
    declared_language,
    has_spanish_outline,
    in_own_words,
    path_in_own_words,
)
from torsioncli.problem.reading.misplaced import has_loose_queries
from torsioncli.problem.reading.spellings import as_typed, standard
from torsioncli.problem.reading.text import decode, read_bytes, within_size
from torsioncli.problem.reading.validation import validate
from torsioncli.problem.symbols import declared_twice, with_symbols
from torsioncli.problem.topic import DEFAULT_TOPIC
from torsioncli.quantities.keys import noting_spanish_keys
from torsioncli.quantities.numbers import NumberStyle
from torsioncli.quantities.quantity import Quantity
from torsioncli.quantities.spelling import plain_spelling
from torsioncli.quantities.temperatures import BARE_SCALE
from torsioncli.quantities.unit_reader import NAME

MERGED = ("given", "symbols", "answers")
PLACEHOLDER = re.compile(r"(?<![_^])\{ ?([^\W\d]\w*) ?\}")  # {d}, but not the index of T_{A}
_THERMAL_KEYS = ("temperature_change", "alpha")
_EXPONENT = re.compile(r"(?<=[0-9])[eE][-+]?[0-9]+")
_BRACKETED_UNIT = re.compile(r"((?<![\w&])[0-9][0-9eE]* ?)\[([^][,:\n]{1,30})\]")


class Statement(NamedTuple):
    """One case, with the keys that it inherits."""

    name: str | None
    keys: ProblemFile
    own: CaseKeys | None
    style: NumberStyle
    problem: "Problem | None" = None
    # An expression in the case named, at these values of the givens that this one's design finds.
    in_case: Callable[[str, str, dict[str, Quantity]], Quantity] | None = None

    @property
    def topic(self) -> str:
        return self.problem.topic if self.problem else DEFAULT_TOPIC

    @property
    def siblings(self) -> list["Statement"]:
        """Every case of its file."""
        return self.problem.statements if self.problem else []

    @property
    def sought(self) -> set[str]:
        """The givens that the design finds."""
        return set(self.keys.design.variables if self.keys.design else ())

    def restated(self, **keys: object) -> "Statement":
        """Return the same case with other values under some keys."""
        return self._replace(keys=self.keys.model_copy(update=keys))

    def full_path(self, path: KeyPath) -> KeyPath:
        """Where a key of this case stands in the file."""
        if self.own is None or self.name is None or not path:
            return path
        key = str(path[0])
        is_own = key in self.own.model_fields_set
        if is_own and key in MERGED and len(path) > 1:
            is_own = path[1] in getattr(self.own, key)
        return ("cases", self.name, *path) if is_own else path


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

    def own_keys(self, case: str) -> set[str]:
        """Those that a case replaces. One with no value, as in `design:`, takes the key away."""
        typed = as_typed(self.document.data, ("cases", case))[1]
        known = CaseKeys.of(self.topic).model_fields.keys()
        keys = {standard(key, known) for key in typed or ()}
        return (keys | self.keys.cases[case].model_fields_set) & known

    def names_used(self, asked: Iterable[str] = ()) -> set[str]:
        """Every word that may be a given, in the file's values and queries or in those asked."""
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
        changes = {key: getattr(case, key) for key in self.own_keys(name)}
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
        return _located(self.document, fault._replace(path=statement.full_path(fault.path)))

    def error(self, faults: Iterable[Fault]) -> InputError:
        return _error(self.document, faults)


class Unreadable(InputError):
    """The file's keys have faults. `problem` is what could be read of it."""

    def __init__(self, error: InputError, problem: Problem, spoiled: list[KeyPath]) -> None:
        super().__init__(*error.faults)
        self.problem, self.spoiled = problem, spoiled


def _is_thermal(part: object) -> bool:
    """Whether it has a thermal key at any depth. A given or a material named alpha is no key."""
    if isinstance(part, BaseModel):
        return any(
            (key in _THERMAL_KEYS and value is not None) or _is_thermal(value)
            for key, value in part
        )
    if isinstance(part, dict):
        return any(map(_is_thermal, part.values()))
    return isinstance(part, list | tuple) and any(map(_is_thermal, part))


def _located(document: Document, fault: Fault) -> Fault:
    if fault.file is not None:
        return fault
    fault = fault._replace(message=in_own_words(document, fault))
    return document.located(fault._replace(path=path_in_own_words(document, fault.path)))


def _error(document: Document, faults: Iterable[Fault]) -> InputError:
    located = dict.fromkeys(_located(document, fault) for fault in faults)
    located |= dict.fromkeys(map(document.located, document.misreadings()))
    return InputError(*sorted(located, key=lambda fault: fault.line or 0))


def read_problem(path: str | Path, language: str | None = None, text: str | None = None) -> Problem:
    """Read a file, or `text` under its name. `language` overrides the file's own."""
    document, content = Document(str(path), ""), b""
    try:
        with use_language(language):
            content = (
                read_bytes(path)
                if text is None
                else within_size(text.encode(errors="backslashreplace"))
            )
            document.text, warnings = decode(content)
    except InputError as error:
        is_spanish = language is None and has_spanish_outline(content.decode(errors="ignore"))
        with use_language("es" if is_spanish else language):
            faults = _decoding_faults(content) if is_spanish else error.faults
            raise _error(document, faults) from None
    problem = problem_from(document, language)
    if warnings:  # worded again, now that its language is known
        with use_language(problem.language):
            problem.warnings += map(document.located, _decoding_faults(content))
    return problem


def _decoding_faults(content: bytes) -> Iterable[Fault]:
    try:
        return decode(content)[1]
    except InputError as error:
        return error.faults


def problem_from(document: Document, language: str | None = None) -> Problem:
    language = language or declared_language(document.text)
    with use_language(language):
        try:
            faults = _parse(document)
            _check_outline(document.data)
        except InputError as error:
            if language is None and has_spanish_outline(document.text):
                return problem_from(document, "es")
            raise _error(document, error.faults) from None
        with noting_spanish_keys() as spanish_keys:
            keys, key_faults, spoiled = validate(document.data)
            is_standard = keys is not None and not key_faults
            is_loose = keys is None or key_faults or has_loose_queries(keys)
            if is_loose and _rewrite(document, queries_only=is_standard):
                keys, key_faults, spoiled = validate(document.data)
        document.spanish_keys = spanish_keys
        faults += key_faults
    is_worded = language is not None
    language = language or (keys and keys.language) or ("es" if spanish_keys else None)
    if faults and spanish_keys and not is_worded:
        return problem_from(document, language)
    with use_language(language):
        if keys is None:
            raise _error(document, faults)
        problem = Problem(document, keys, language)
        problem.warnings += document.warnings()
        if not faults:
            faults = declared_twice(keys) + _stray_givens(problem) + _notation_faults(keys)
        if faults:
            raise Unreadable(_error(document, faults), problem, spoiled)
        return problem


def _rewrite(document: Document, *, queries_only: bool) -> bool:
    from torsioncli.problem.shorthand import rewrite

    is_rewritten = rewrite(document, topic_of(document.data), queries_only=queries_only)
    try:
        _check_outline(document.data)
    except InputError as error:
        raise _error(document, error.faults) from None
    return is_rewritten


def _notation_faults(keys: ProblemFile) -> list[Fault]:
    if keys.notation is None:
        return []
    from torsioncli.formulas.symbols import read_symbols

    try:
        read_symbols(keys.notation, ("notation",))
    except InputError as error:
        return list(error.faults)
    return []


def _parse(document: Document) -> list[Fault]:
    """Inside {…}, YAML takes the brackets of `0,5 [pulg]` for a list. Wide ones are text to it."""
    try:
        return document.parse()
    except InputError:
        typed = document.text
        widened = _BRACKETED_UNIT.sub(r"\1［\2］", typed)
        if widened == typed:
            raise
    try:
        document.text = widened
        return document.parse()
    finally:
        document.text = typed


def _stray_givens(problem: Problem) -> list[Fault]:
    """A case that misspells a given would be solved with the old value. Others get a warning."""
    keys, faults = problem.keys, list[Fault]()
    own = [
        (name, given)
        for name, case in keys.cases.items()
        for given in case.given
        if given not in keys.given and given not in keys.symbols
    ]
    if not own:
        return []
    used = problem.names_used()
    for name, given in own:
        if given not in used:
            hint = suggestion(given, keys.given) or suggestion(given[:-1], keys.given)
            message = tr("Nothing uses the given '{name}' of this case.", name=given) + hint
            fault = _located(
                problem.document, Fault(message, ("cases", name, "given", given), given)
            )
            (faults if hint else problem.warnings).append(fault)
    return faults


def _check_outline(data: Any) -> None:
    """The version and the sizes, which come before any other fault."""
    if data is None or data == {}:
        raise Refusal(tr("The file is empty."))
    if not isinstance(data, dict):
        message = tr("This is not a problem: expected keys such as 'segments:'. Try 'torsion new'.")
        raise InputError(Fault(message, line=1))
    model = file_keys(topic_of(data))
    known = model.model_fields
    top = {standard(key, known): value for key, value in data.items()}
    version = top.get("format")
    if version is not None and version not in (str(FORMAT), f"{FORMAT}.0"):
        message = tr("Expected 'format: {known}', or no such line.", known=FORMAT)
        if re.fullmatch(r"[1-9][0-9]{0,8}(\.[0-9]+)?", str(version)):
            message = tr(
                "This file has format {version}, and this program reads format {known}. Upgrade"
                " torsioncli to open it.",
                version=version,
                known=FORMAT,
            )
        raise Refusal(message, ("format",))
    cases = top.get("cases")
    variants = list(cases.values()) if isinstance(cases, dict) else []
    if len(variants) > size_limits.MOST_CASES:
        raise Refusal(tr("A problem may have at most 200 cases."), ("cases",))
    for variant in variants or [None]:
        keys = top
        if isinstance(variant, dict):
            keys = top | {standard(key, known): value for key, value in variant.items()}
        model.check_sizes(keys)
