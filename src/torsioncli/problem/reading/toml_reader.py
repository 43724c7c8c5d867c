"""The TOML reader. It gives the same data as YAML, and finds lines apart, as tomllib keeps none."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any

from torsioncli.messages import Fault, InputError, KeyPath, tr
from torsioncli.messages.reasons import not_valid
from torsioncli.messages.suggestions import folded
from torsioncli.problem.reading import size_limits
from torsioncli.problem.reading.list_commas import decimal_mark_of, join_split_numbers
from torsioncli.problem.reading.spellings import is_list_key, typed_key
from torsioncli.problem.reading.text import Parsed, backslash_hint
from torsioncli.quantities.numbers import TWO_READINGS, Settled

_TOKEN = re.compile(
    r'''"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#.*|[][{}=,\n]'''
    r"""|[^][{}=,\n \t"'\#][^][{}=,\n"'\#]*"""
)
_LONG_DOTTED_KEY = re.compile(r"""^[ \t\[]*(?:[\w"'-]+ ?\. ?){32}""", re.MULTILINE)
_POSITION = re.compile(r" \(at (?:line (\d+), column \d+|end of document)\)")
_HEADER = re.compile(r"\s*\[(?P<double>\[)? *(?P<name>[^][,]+?) *\]\]?\s*(?:#.*)?$")
_WHOLE_NUMBERS = re.compile(r"\[([-0-9,\s]+)\]")
_BARE_KEY = re.compile(r"\s*\[*(\w+)\s*[=.\]]")
_STRAIGHT = str.maketrans("“”„‘’", '"""\'\'')


def read_toml(text: str) -> Parsed:
    # tomllib cannot be stopped half-way, so the limits are first applied to the text.
    if text.count("}, {") + text.count("},{") > 2 * size_limits.MOST_SEGMENTS_AND_LOADS:
        raise size_limits.too_many_items()
    if dotted := _LONG_DOTTED_KEY.search(text):
        raise size_limits.too_deep(text.count("\n", 0, dotted.end()) + 1)
    faults = []
    for attempt in dict.fromkeys((text, text.translate(_STRAIGHT))):
        try:
            data = _as_text(tomllib.loads(attempt, parse_float=_decimal), 0)
            _join_decimals(data, attempt)
            return Parsed(data, attempt, [])
        except RecursionError:
            raise size_limits.too_deep() from None
        except InputError:
            raise
        except ValueError as error:
            faults.append(_syntax_fault(str(error), text))
    raise InputError(faults[0])


def _join_decimals(data: dict[str, Any], text: str) -> None:
    """Join the decimals in `vary`, where TOML takes [0,5, 0,6] for four numbers.

    Under any other key, a list that long would be refused.
    """
    key = typed_key(data, "vary")
    if key is None or not isinstance(vary := data[key], dict):
        return
    line_of, lines, mark = TomlLines(text), text.split("\n"), decimal_mark_of(text)
    for name, values in vary.items():
        path = (key, name)
        line = line_of(path) or 1
        for typed in _WHOLE_NUMBERS.findall("\n".join(lines[line - 1 :])):
            items = re.findall("[-0-9]+", typed)
            if [item.replace("-0", "0") for item in items] == values:
                tight = [gap == "," for gap in re.split("[-0-9]+", typed)[1:-1]]
                try:
                    vary[name] = join_split_numbers(items, tight, path, lambda: mark)
                except InputError as error:
                    raise InputError(error.faults[0]._replace(path=path, line=line)) from None
                break


def _decimal(text: str) -> Settled:
    """Keep TOML's point decimal: a fourth digit stops 1.125 from being read as 1125."""
    text = text.replace("_", "")
    return Settled(TWO_READINGS.sub(r"\g<0>0", text))


def _as_text(value: Any, depth: int) -> Any:
    if not isinstance(value, dict | list):
        return value if isinstance(value, str) else str(value).lower()
    if depth >= size_limits.MOST_DEPTH:
        raise size_limits.too_deep()
    if isinstance(value, list):
        return [_as_text(item, depth + 1) for item in value]
    return {key: _as_text(item, depth + 1) for key, item in value.items()}


def _syntax_fault(message: str, text: str) -> Fault:
    position = _POSITION.search(message)
    line = int(position[1]) if position and position[1] else text.rstrip().count("\n") + 1
    problem = _POSITION.sub("", message)
    if re.search("overwrite|twice|Duplicate", problem):
        hint = _repeat_hint(text.split("\n")[:line])
    elif re.search("escape|hex value", problem, re.IGNORECASE):
        hint = backslash_hint()
    elif (key := _BARE_KEY.match(text.split("\n")[line - 1])) and not key[1].isascii():
        hint = tr('Put quotes round a key with an accent or a Greek letter: "{key}".', key=key[1])
    else:
        hint = tr('Put quotes round a value with a unit, and round a query: "twist(B)" = "2 deg".')
    return Fault(not_valid("TOML", problem) + " " + hint, line=line)


def _repeat_hint(lines: list[str]) -> str:
    """Say how to keep both, where the last of these lines may begin another entry of a list."""
    header = next(filter(None, map(_HEADER.match, reversed(lines))), None)
    name = header["name"] if header else ""
    is_a_list = bool(header and header["double"]) or is_list_key(name.rpartition(".")[2])
    if header and _HEADER.match(lines[-1]):
        if not is_a_list:
            return tr("[{name}] is repeated. Put the entries of both under one.", name=name)
        return tr("Each entry of a list needs double brackets: write [[{name}]].", name=name)
    if is_a_list:
        return tr("A key is repeated. Begin each entry with its own line [[{name}]].", name=name)
    return tr("A key is repeated. Keep one.")


class TomlLines:
    """A finder of the line of a key, or of its nearest holder, in text that tomllib accepts."""

    def __init__(self, text: str) -> None:
        self.lines: dict[KeyPath, int] = {}
        self.line = 1
        self.tokens = self._scan(text)
        table: KeyPath = ()
        lengths: dict[KeyPath, int] = {}
        for token in self.tokens:
            if token == "[":
                table = self._header(lengths)
            else:
                self._entry(table, token)

    def __call__(self, path: KeyPath) -> int | None:
        for end in range(len(path), 0, -1):
            if line := self.lines.get(path[:end]) or self.lines.get(_folded(path[:end])):
                return line
        return None

    def _scan(self, text: str) -> Iterator[str]:
        for token in _TOKEN.findall(text):
            if token != "\n" and token[0] != "#":
                yield token
            self.line += token.count("\n")

    def _note(self, path: KeyPath) -> KeyPath:
        self.lines.setdefault(path, self.line)
        self.lines.setdefault(_folded(path), self.line)
        return path

    def _header(self, lengths: dict[KeyPath, int]) -> KeyPath:
        path: KeyPath = ()
        is_array = False
        for token in self.tokens:
            if token == "]":
                break
            if token == "[":
                is_array = True
            else:
                path = self._within(path, token, lengths)
        if is_array:
            next(self.tokens, None)
            lengths[path] = lengths.get(path, 0) + 1
            path = self._note((*path, lengths[path] - 1))
        return path

    def _entry(self, path: KeyPath, token: str) -> None:
        while token != "=":
            path = self._within(path, token)
            token = next(self.tokens, "=")
        self._value(path, next(self.tokens, ""))

    def _within(self, path: KeyPath, token: str, lengths: Mapping[KeyPath, int] = {}) -> KeyPath:
        """Return the path after one token of a key, which is quoted or may hold dots."""
        for name in [token[1:-1]] if token[0] in "\"'" else token.replace(".", " ").split():
            if path in lengths:
                path = (*path, lengths[path] - 1)
            path = self._note((*path, name))
        return path

    def _value(self, path: KeyPath, token: str) -> None:
        if token == "{":
            while (token := next(self.tokens, "}")) != "}":
                if token != ",":
                    self._entry(path, token)
        elif token == "[":
            index = 0
            while (token := next(self.tokens, "]")) != "]":
                if token == ",":
                    index += 1
                else:
                    self._value(self._note((*path, index)), token)


def _folded(path: KeyPath) -> KeyPath:
    return ("", *(folded(part) if isinstance(part, str) else part for part in path))
