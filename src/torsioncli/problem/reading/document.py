"""A problem file as plain data, with the means to point at any of its keys."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from torsioncli.messages import Fault, InputError, KeyPath, Refusal, tr
from torsioncli.messages.lookalikes import lookalike_hint
from torsioncli.messages.suggestions import folded
from torsioncli.messages.synonyms import accepted
from torsioncli.problem.reading.pasted import bullets, cut_titles, cut_units
from torsioncli.problem.reading.size_limits import check_text
from torsioncli.problem.reading.spellings import standard
from torsioncli.problem.reading.text import STANDARD_INPUT, unfenced
from torsioncli.problem.reading.yaml_lines import YamlLines
from torsioncli.problem.reading.yaml_reader import read_yaml

_TOML_LINE = re.compile(r"""^[ \t]*(?:\[\[?[\w."' -]+\]\]?[ \t]*(?:#.*)?$|[\w."-]+[ \t]*=)""", re.M)
_YAML_LINE = re.compile(r"^[\w -]+:(?: |$)", re.MULTILINE)
_FORMATTED = re.compile(r"\s*(?:\{\\(rtf)|%(PDF)-|<(?:!DOCTYPE )?(html))", re.IGNORECASE)
_WORDS = (
    "title",
    "source",
    "name",
    "material",
    "section",
    "section_end",
    "find",
    "until",
    "format",
    "statement",
    "ask",
    "query",
)


def _refuse_formatted(text: str) -> None:
    if found := _FORMATTED.match(text):
        message = tr(
            "This file was saved as {kind}, with formatting. Save it as plain text; in TextEdit,"
            " choose Format > Make Plain Text.",
            kind=found[found.lastindex or 0].upper(),
        )
        raise Refusal(message)


class Document:
    def __init__(self, name: str, text: str) -> None:
        self.name, self.text = name, text
        self.data: Any = None
        self._yaml = ""  # as it was parsed
        self.spanish_keys: list[str] = []  # as typed; known once the keys have been validated
        # Where a part of `data` was typed, once another layout has been rewritten.
        self.origin_of: Callable[[KeyPath], KeyPath] = tuple
        self._find_lines: Callable[[], Callable[[KeyPath], int | None]] = lambda: lambda _: None

    def parse(self) -> list[Fault]:
        """Fill `data`, and return the faults that did not stop the reading."""
        text = unfenced(self.text)
        check_text(text)
        _refuse_formatted(text)
        try:
            faults = self._read(text)
        except InputError:
            self._refuse_other_syntax(text)
            raise
        if not isinstance(self.data, dict):
            self._refuse_other_syntax(text)
        return faults

    def _read(self, text: str) -> list[Fault]:
        if self._is_toml(text):
            from torsioncli.problem.reading.toml_reader import TomlLines, read_toml

            parsed = read_toml(text)
            self._find_lines = lambda: TomlLines(parsed.text)
        else:
            self._yaml = text
            parsed = read_yaml(text)
            self._yaml = parsed.text
            self._find_lines = lambda: YamlLines(parsed.text)
        self.data, self.origin_of = parsed.data, tuple
        return parsed.faults

    def _is_toml(self, text: str) -> bool:
        suffix = self.name.rpartition(".")[2].lower()
        if suffix in ("toml", "yaml", "yml"):
            return suffix == "toml"
        return bool(_TOML_LINE.search(text)) and not _YAML_LINE.search(text)

    def _refuse_other_syntax(self, text: str) -> None:
        """Refuse YAML in a file that is named as TOML, and the reverse."""
        is_toml = self._is_toml(text)
        named, other = (_TOML_LINE, _YAML_LINE) if is_toml else (_YAML_LINE, _TOML_LINE)
        if other.search(text) and not named.search(text):
            syntax = "YAML" if is_toml else "TOML"
            message = tr(
                "This text is {syntax}, but the file's name says otherwise. Rename it to end in"
                " '.{suffix}'.",
                syntax=syntax,
                suffix=syntax.lower(),
            )
            raise InputError(Fault(message, line=1)) from None

    def misreadings(self) -> list[Fault]:
        """Return faults on pasted text that changes a value, which may cause faults elsewhere."""
        return [*bullets(self._yaml, is_valid=True), *cut_units(self._yaml)]

    def warnings(self) -> list[Fault]:
        return [self.located(fault) for fault in (*self.misreadings(), *cut_titles(self._yaml))]

    @cached_property
    def _line_of(self) -> Callable[[KeyPath], int | None]:
        return self._find_lines()

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def words(self) -> set[str]:
        """The words of the text, outside comments."""
        return set(re.findall(r"\w+", re.sub(r"(?<!\S)#.*", "", self.text)))

    def located(self, fault: Fault) -> Fault:
        """Return the fault with its file, its line and the text of that line."""
        if fault.file is not None:
            return fault
        line = fault.line
        if line is None and fault.path and not str(fault.path[0]).startswith("--"):
            fault = fault._replace(path=self.origin_of(fault.path))
            line = self._line_of(fault.path)
        source = self._lines[line - 1] if line and line <= len(self._lines) else ""
        name = "<stdin>" if self.name == STANDARD_INPUT else self.name
        if not (fault.message + fault.culprit).isascii() and fault.line is None:
            hint = lookalike_hint(fault.message, fault.culprit, self.words)
            fault = fault._replace(message=fault.message + hint)
        return fault._replace(file=name, line=line, source=source)

    def values(self) -> Iterator[str]:
        """Yield every text that may hold a number."""
        pending = [("", self.data)]
        while pending:
            holder, item = pending.pop()
            if isinstance(item, str):
                yield item
            elif isinstance(item, list):
                pending += [(holder, element) for element in item]
            elif isinstance(item, dict):
                pending += [
                    (key, value)
                    for key, value in item.items()
                    if isinstance(value, dict) or not self._holds_words(key, holder)
                ]

    def _holds_words(self, key: str, holder: str) -> bool:
        if key not in self.spanish_keys:
            return folded(key) in _WORDS
        name, place = accepted(key, _WORDS), standard(holder, ("given", "vary", "design"))
        # A given may be named like a key, and outside a design, `hasta` is `to`.
        return (
            place == "design" if name == "until" else bool(name) and place not in ("given", "vary")
        )
