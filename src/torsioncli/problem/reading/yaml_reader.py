"""The YAML reader. Every scalar stays text, so that none of YAML's guesses apply."""

import re
from functools import cached_property
from typing import Any, NamedTuple

import yaml
from yaml import AliasEvent, MappingEndEvent, MappingStartEvent, ScalarEvent, SequenceEndEvent

from torsioncli.messages import Fault, InputError, KeyPath, tr
from torsioncli.messages.reasons import not_valid
from torsioncli.messages.suggestions import folded
from torsioncli.problem.reading import size_limits
from torsioncli.problem.reading.list_commas import decimal_mark_of, join_split_numbers
from torsioncli.problem.reading.pasted import bullets
from torsioncli.problem.reading.spellings import is_list_key
from torsioncli.problem.reading.text import Parsed, backslash_hint

Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_CURLY_QUOTES = ("“”", "‘’", "„“", "””")
_FREE_TEXT = re.compile(
    r"^(\s*(?:title|source|t[ií]tulo|fuente) *: +)([^\s\"'|>].*?) *$", re.MULTILINE | re.IGNORECASE
)
_INDENT = re.compile(r"^[ \t-]*\t[ \t]*", re.MULTILINE)
# Slips that stop YAML's parser and can mean only one thing.
_REPAIRS: tuple[tuple[re.Pattern[str], Any], ...] = (
    (re.compile(r"(: +|[\[,] *)- +(?=[\w.(])"), r"\1-"),
    (re.compile(r"^( *(?:- +)?[^\W\d]\w*):(?=[^\s/])", re.MULTILINE), r"\1: "),
    (re.compile(r"“([^“”\n\"]*)”"), r'"\1"'),
    (_FREE_TEXT, lambda line: line[1] + "'" + line[2].replace("'", "''") + "'"),
)


def read_yaml(text: str) -> Parsed:
    try:
        return _Builder(text).document()
    except yaml.YAMLError as error:
        fault = _syntax_fault(error, text)
    attempts = [text] if "\t" in text else []
    for pattern, replacement in _REPAIRS:
        text, count = pattern.subn(replacement, text)
        if count:
            attempts.append(text)
    for attempt in attempts:
        readings = _with_tabs_expanded(attempt)
        if readings and all(reading.data == readings[0].data for reading in readings):
            return readings[0]
    raise InputError(fault)


def _with_tabs_expanded(text: str) -> list[Parsed]:
    """Return every valid reading of the text, for each usual width of a tab."""
    readings = []
    for spaced in dict.fromkeys(text.expandtabs(width) for width in (2, 4, 8)):
        try:
            readings.append(_Builder(spaced).document())
        except yaml.YAMLError:
            continue
    return readings


def _syntax_fault(error: yaml.YAMLError, text: str) -> Fault:
    if isinstance(error, yaml.reader.ReaderError):
        line = text.count("\n", 0, max(text.find(chr(int(error.character))), 0)) + 1
        return Fault(tr("The file holds a control character. Delete it."), line=line)
    if bullet := next(bullets(text, is_valid=False), None):
        return bullet
    problem = str(getattr(error, "problem", None) or error)
    context = str(getattr(error, "context", None) or "")
    is_escape = "escape" in problem or "hexdecimal" in problem  # as libyaml spells it
    is_unclosed = not is_escape and any(w in context for w in ("flow", "quoted", "simple key"))
    mark = getattr(error, "context_mark" if is_unclosed else "problem_mark", None)
    lines = text.split("\n")
    line = min(mark.line + 1, len(lines)) if mark else 1
    if "nesting" in problem:
        return size_limits.too_deep(line).faults[0]
    if is_escape:
        hint = backslash_hint()
    elif _INDENT.match(lines[line - 1]) or "tab" in problem:
        hint = tr("Indent with spaces, not tabs.")
    elif "flow" in context:
        hint = tr("Check that each bracket is closed, and that commas separate the entries.")
    elif "quoted" in context:
        hint = tr("A quotation mark is not closed.")
    elif "'-' indicator" in problem or ("block" in context and lines[line - 1].lstrip()[:1] == "-"):
        hint = tr("Begin each entry of a list with '- ', and indent all the entries alike.")
    elif "simple key" in context:
        hint = tr("Write each entry as 'key: value', with a space after the colon.")
    else:
        hint = tr("Check the indentation, and put quotes round a value that holds ': '.")
    return Fault(not_valid("YAML", problem) + " " + hint, line=line)


class _Anchored(NamedTuple):
    value: Any
    values: int
    height: int


class _Builder:
    """A builder of data from the parser's events, which applies the size limits as it goes."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.next = Loader(text).get_event
        self.anchors: dict[str, _Anchored] = {}
        self.faults: list[Fault] = []
        self.count = self.deepest = self.items = 0

    @cached_property
    def decimal_mark(self) -> str | None:
        return decimal_mark_of(self.text)

    def document(self) -> Parsed:
        data, documents = None, 0
        while not isinstance(event := self.next(), yaml.StreamEndEvent):
            if isinstance(event, yaml.DocumentStartEvent):
                value = self._value(self.next(), ())
                if value is not None:
                    data, documents = value, documents + 1
                if documents > 1:
                    message = tr("A file holds one problem. Remove the '---', or use 'cases'.")
                    raise InputError(Fault(message, line=line_of(event)))
        return Parsed(data, self.text, self.faults)

    def _value(self, event: Any, path: KeyPath) -> Any:
        kind = type(event)
        self.count += 1
        if kind is ScalarEvent and event.anchor is None and event.tag is None:
            return _scalar(event)
        if kind is AliasEvent:
            return self._alias(event, len(path))
        if event.tag not in (None, "!") and not event.tag.endswith((":str", ":int", ":float")):
            message = tr("YAML tags such as '{tag}' have no meaning here.", tag=event.tag)
            raise InputError(Fault(message, path, line=line_of(event)))
        if len(path) >= size_limits.MOST_DEPTH:
            raise size_limits.too_deep(line_of(event))
        before, deepest, self.deepest = self.count, self.deepest, len(path)
        value: Any
        if kind is ScalarEvent:
            value = _scalar(event)
        else:
            value = (self._mapping if kind is MappingStartEvent else self._sequence)(event, path)
        if event.anchor is not None:
            height = self.deepest - len(path)
            self.anchors[event.anchor] = _Anchored(value, self.count - before, height)
        self.deepest = max(deepest, self.deepest)
        return value

    def _alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            message = tr("The alias '*{name}' has no anchor before it.", name=event.anchor)
            raise InputError(Fault(message, line=line_of(event)))
        value, count, height = self.anchors[event.anchor]
        self.count += count
        self.deepest = max(self.deepest, depth + height)
        if self.count > size_limits.MOST_VALUES:
            raise size_limits.too_many_values(line_of(event))
        if self.deepest >= size_limits.MOST_DEPTH:
            raise size_limits.too_deep(line_of(event))
        return value

    def _sequence(self, start: Any, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        tight: list[bool] = []
        before = None
        counts = len(path) == 1 and folded(str(path[0])) in size_limits.SEGMENTS_AND_LOADS
        while type(event := self.next()) is not SequenceEndEvent:
            is_text = type(event) is ScalarEvent
            item = self._value(event, path if is_text else (*path, len(items)))
            comma = _comma(before, event) if start.flow_style and item and is_text else None
            if comma and _is_open(items[-1]):  # twist(B, A)
                items[-1] = unquoted(items[-1] + comma + item)
            else:
                items.append(item)
                tight.append(comma == ",")
            before = event if item else None
            self.items += counts
            if self.items > size_limits.MOST_SEGMENTS_AND_LOADS:
                raise size_limits.too_many_items(line_of(event))
            if self.count > size_limits.MOST_VALUES:
                raise size_limits.too_many_values(line_of(event))
        if not any(tight) or not all(type(item) is str for item in items):
            return items
        try:
            return join_split_numbers(items, tight[1:], path, lambda: self.decimal_mark)
        except InputError as error:
            raise InputError(error.faults[0]._replace(path=path, line=line_of(start))) from None

    def _mapping(self, start: Any, path: KeyPath) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last_key, last_event, open_key = "", None, None
        while type(key_event := self.next()) is not MappingEndEvent:
            if type(key_event) is not ScalarEvent:
                message = tr("A key must be plain text. Put quotes round it.")
                raise InputError(Fault(message, path, line=line_of(key_event)))
            key, event = key_event.value, self.next()
            if not key.isascii():
                key = unquoted(key)
            elif type(event) is ScalarEvent and not (event.anchor or event.tag or open_key):
                value = event.value
                if value not in _NULLS and value.isascii() and key not in entries and key != "<<":
                    entries[key], last_key, last_event = value, key, event  # nearly every entry
                    self.count += 1
                    continue
            if open_key is not None:
                if (joined := _rejoined(open_key.value, open_key, key, key_event)) is None:
                    entries[open_key.value] = None
                key, open_key = joined or key, None
            value = self._value(event, (*path, key))
            if value is None and start.flow_style and not event.value:
                previous = entries.get(last_key)
                if isinstance(previous, str) and (
                    joined := _rejoined(previous, last_event, key, key_event)
                ):
                    entries[last_key], last_event = joined, key_event
                    continue
                if _is_open(key) or (key[-1:].isdigit() and ":" not in key):  # {2,5 m: pin}
                    key_event.value, open_key = key, key_event
                    continue
                if ":" in key and not key_event.style:  # {at:B}
                    key, _, value = key.partition(":")
                    event = key_event
            if key == "<<":
                self._merge(merged, value, path, key_event)
            elif key in entries:
                message = _repeated(key, value, path, in_braces=start.flow_style)
                self.faults.append(Fault(message, (*path, key), key, line=line_of(key_event)))
            else:
                entries[key] = value
            last_key, last_event = key, event
        if self.count > size_limits.MOST_VALUES:
            raise size_limits.too_many_values(line_of(key_event))
        if open_key is not None:
            entries[open_key.value] = None
        return merged | entries if merged else entries

    def _merge(self, merged: dict[str, Any], value: Any, path: KeyPath, event: Any) -> None:
        for source in value if isinstance(value, list) else [value]:
            if not isinstance(source, dict):
                message = tr("'<<' can merge only keys and their values.")
                raise InputError(Fault(message, path, line=line_of(event)))
            merged |= {key: item for key, item in source.items() if key not in merged}


def _repeated(key: str, value: Any, path: KeyPath, *, in_braces: bool) -> str:
    """Return the message on a repeated key. Where it holds a load or a segment, both must stay."""
    holder = path[-1] if path else ""
    if isinstance(holder, int) or is_list_key(holder):
        if in_braces:
            return tr(
                "The key '{key}' is repeated. If it belongs to another entry, give each entry its"
                " own braces: [{{…}}, {{…}}].",
                key=key,
            )
        return tr(
            "The key '{key}' is repeated: has a dash been lost? Begin each entry of the list with"
            " '- '.",
            key=key,
        )
    if isinstance(value, list) or (isinstance(value, dict) and not path):
        return tr("The key '{key}' is repeated. Put the entries of both under one.", key=key)
    return tr("The key '{key}' is repeated. Keep one.", key=key)


def line_of(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _scalar(event: Any) -> str | None:
    text: str = event.value
    if event.style:
        return text
    return None if text in _NULLS else text if text.isascii() else unquoted(text)


def unquoted(text: str) -> str:
    is_quoted = len(text) > 1 and text[0] + text[-1] in _CURLY_QUOTES
    return text[1:-1] if is_quoted and not set(text[1:-1]) & set("“”") else text


def _is_open(text: str) -> bool:
    return len(text) <= 1000 and (
        text.count("(") > text.count(")") or text.count("“") > text.count("”")
    )


def _comma(before: Any, event: Any) -> str | None:
    """Return the comma between two unquoted scalars, with any space after it; otherwise None."""
    if getattr(before, "style", True) or getattr(event, "style", True):
        return None
    end, start = before.end_mark, event.start_mark
    return "," if (end.line, end.column + 1) == (start.line, start.column) else ", "


def _rejoined(text: str, before: Any, more: str, event: Any) -> str | None:
    """Join two scalars of a mapping that can only be one that a comma split; otherwise None."""
    comma = _comma(before, event) if len(text) <= 1000 else None
    if comma and (_is_open(text) or (comma == "," and text[-1:].isdigit() and more[:1].isdigit())):
        return unquoted(text + comma + more)
    return None
