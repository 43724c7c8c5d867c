"""The loading of a problem: its text is decoded, parsed, rewritten and validated."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from torsioncli.messages import (
    Fault,
    InputError,
    KeyPath,
    Refusal,
    suggestion,
    tr,
    use_language,
)
from torsioncli.problem.keys import FORMAT, ProblemFile, file_keys, topic_of
from torsioncli.problem.reading import size_limits
from torsioncli.problem.reading.document import Document
from torsioncli.problem.reading.languages import (
    declared_language,
    has_spanish_outline,
)
from torsioncli.problem.reading.misplaced import has_loose_queries
from torsioncli.problem.reading.spellings import standard
from torsioncli.problem.reading.text import decode, read_bytes, within_size
from torsioncli.problem.reading.validation import validate
from torsioncli.problem.statement import Problem, locate_fault, located_error
from torsioncli.problem.symbols import declared_twice
from torsioncli.quantities.keys import noting_spanish_keys

_BRACKETED_UNIT = re.compile(r"((?<![\w&])[0-9][0-9eE]* ?)\[([^][,:\n]{1,30})\]")


class Unreadable(InputError):
    """The file's keys have faults. `problem` is what could be read of it."""

    def __init__(self, error: InputError, problem: Problem, spoiled: list[KeyPath]) -> None:
        super().__init__(*error.faults)
        self.problem, self.spoiled = problem, spoiled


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
            raise located_error(document, faults) from None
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
            raise located_error(document, error.faults) from None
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
            raise located_error(document, faults)
        problem = Problem(document, keys, language)
        problem.warnings += document.warnings()
        if not faults:
            faults = declared_twice(keys) + _stray_givens(problem) + _notation_faults(keys)
        if faults:
            raise Unreadable(located_error(document, faults), problem, spoiled)
        return problem


def _rewrite(document: Document, *, queries_only: bool) -> bool:
    from torsioncli.problem.shorthand import rewrite

    is_rewritten = rewrite(document, topic_of(document.data), queries_only=queries_only)
    try:
        _check_outline(document.data)
    except InputError as error:
        raise located_error(document, error.faults) from None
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
    """Parse a document, trying wide brackets if YAML took those of `0,5 [pulg]` for a list."""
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
    """Refuse a case's misspelt given, which would leave the old value. Warn of any other unused."""
    keys, faults = problem.keys, list[Fault]()
    added = [
        (name, given)
        for name, case in keys.cases.items()
        for given in case.given
        if given not in keys.given and given not in keys.symbols
    ]
    if not added:
        return []
    used = problem.names_used()
    for name, given in added:
        if given not in used:
            hint = suggestion(given, keys.given) or suggestion(given[:-1], keys.given)
            message = tr("Nothing uses the given '{name}' of this case.", name=given) + hint
            fault = locate_fault(
                problem.document, Fault(message, ("cases", name, "given", given), given)
            )
            (faults if hint else problem.warnings).append(fault)
    return faults


def _check_outline(data: Any) -> None:
    """Check the format's version and the sizes, whose faults come before any other."""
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
