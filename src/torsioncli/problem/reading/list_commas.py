"""The commas of a list in brackets: those that part its items, and those inside a number."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise

from torsioncli.messages import KeyPath, Refusal, tr
from torsioncli.problem.reading.spellings import standard

_LENGTHS = {"radii": 2, "diameters": 2, "teeth": 2, "between": 2, "along": 3}
_OF_NAMES = ("hinges", "cells", "adjust")
_OF_EXPRESSIONS = ("find", "require", "until", "choose")
_KEYS = (*_LENGTHS, *_OF_NAMES, *_OF_EXPRESSIONS)
_NUMBER_AT_END = re.compile(r"(?:(?<![\w.])|(?<=[0-9]x)|(?<=[0-9]X))[0-9][0-9.,]*$")
_SIGNED = re.compile(r"[-+−]?[0-9]+(?:\.[0-9]+)?")
_WITH_COMMAS = re.compile(
    r"[0-9]+,[0-9]+|[1-9][0-9]{0,2}(?:\.[0-9]{3})+,[0-9]+"
    r"|[1-9][0-9]{0,2}(?:,[0-9]{2})*(?:,[0-9]{3})+(?:\.[0-9]+)?"
)
_WITH_UNIT = re.compile(r"[0-9.]+(?![0-9.]|[eE][-+]?[0-9]+$) *[^0-9 ]")
_COMPARISON = re.compile("[<>=≤≥≠]")
_DECLARED = re.compile(r"\bdecimal\w*[\"']? *[:=] *[\"']?(?:(comm?a)|point|punto)", re.IGNORECASE)
_VALUE_WITH_COMMA = re.compile(r"^[^#\n\[]*[:=] *[\"']?-?[0-9]+,(?![0-9]{3}\b)[0-9]", re.MULTILINE)
_VALUE_WITH_POINT = re.compile(
    r"^(?!title|source|t[ií]tulo|fuente)[^#\n\[]*[:=] *[\"']?-?[0-9]+\.(?![0-9]{3}\b)[0-9]",
    re.MULTILINE,
)


def decimal_mark_of(text: str) -> str | None:
    """Return the mark that a file declares, or else that of a value outside its lists."""
    if declared := _DECLARED.search(text):
        return "," if declared[1] else "."
    if _VALUE_WITH_COMMA.search(text):
        return ","
    return "." if _VALUE_WITH_POINT.search(text) else None


def join_split_numbers(
    items: list[str], tight: Sequence[bool], path: KeyPath, file_mark: Callable[[], str | None]
) -> list[str]:
    """Join the items that are one number, as in [0,5 m, 0,6 m]. Refuse a list with two readings.

    `tight` says of each comma whether it touches the items on both its sides.
    """
    inside = [
        touches and bool(after[:1].isdigit() and _NUMBER_AT_END.search(before[-40:]))
        for touches, (before, after) in zip(tight, pairwise(items), strict=True)
    ]
    if not any(inside):
        return items
    is_varied = len(path) > 1 and standard(str(path[-2]), ("vary",)) == "vary"
    key = standard(str(path[-1]), _KEYS) if path and not is_varied else ""
    is_spaced = not all(tight)
    if key in _OF_NAMES:  # points and cells may be named 1, 2, 3
        return _joined(items, [bool(_WITH_UNIT.match(item)) for item in items[1:]], inside)
    if key in _OF_EXPRESSIONS:
        is_usual = is_spaced or file_mark() == ","
        return _joined(
            items, [_is_one_expression(*pair, is_usual) for pair in pairwise(items)], inside
        )
    joined = _joined(items, inside, inside)
    if any(";" in item for item in items):
        return [part.strip() for item in joined for part in item.split(";")]
    length = _LENGTHS.get(key)
    if path and isinstance(path[-1], int):  # a list inside a list: a point, or a row of a matrix
        is_row = len(path) > 1 and standard(str(path[-2]), ("stress",)) == "stress"
        length = 3 if is_row and not is_spaced else 2
    if length is not None:
        if len(items) <= length:
            return items
        if _are_numbers(items, inside):
            return joined
        raise two_readings()
    has_unit = [
        item for item, after, is_inside in zip(items, items[1:], inside, strict=False)
        if is_inside and _WITH_UNIT.match(after)
    ]  # fmt: skip
    # Only a zero may go without the unit that its neighbour has.
    lacks_unit = any(item != "0" for item in has_unit) or len(has_unit) > 1
    if is_varied:
        are_whole = _are_numbers(items, inside)
        if are_whole and (lacks_unit or (has_unit and (is_spaced or len(joined) == 1))):
            return joined
        return _values_to_vary(items, joined if are_whole else None, is_spaced, file_mark())
    return joined if _are_numbers(items, inside) and (is_spaced or lacks_unit) else items


def may_be_two_numbers(items: Sequence[str], text: str) -> bool:
    """Tell whether three items were typed in a file as [1,5, 2] is, with one decimal comma."""
    a, b, c = map(re.escape, items)
    decimal, parting = "(?<=[0-9]),(?=[0-9])", r"\s*,\s+"
    either = f"{a}{decimal}{b}{parting}{c}|{a}{parting}{b}{decimal}{c}"
    return "." not in "".join(items) and bool(re.search(rf"\[\s*(?:{either})\s*\]", text))


def _values_to_vary(
    items: list[str], joined: list[str] | None, is_spaced: bool, mark: str | None
) -> list[str]:
    """Choose by the file's decimal mark, and by whether the separate items run in order."""
    numbers = [
        float(found[0].replace("−", "-")) for item in items if (found := _SIGNED.match(item))
    ]
    in_order = len({(b > a) - (b < a) for a, b in pairwise(numbers)}) == 1 and (
        len(set(numbers)) == len(numbers)
    )
    has_zero_first = any(re.match("0[0-9]", item) for item in items)  # as in 1,05 and 2,000
    if not has_zero_first and _are_round_or_even(numbers, mark):
        return items
    if joined is not None and is_spaced:
        if mark == "," or has_zero_first or not in_order:
            return joined
        if mark is None and not any("." in item for item in items):
            raise two_readings()
        return items
    may_be_decimal = not in_order or (joined is not None and len(joined) > 1)
    if has_zero_first or numbers.count(0) > 1 or (mark == "," and may_be_decimal):
        raise two_readings()
    return items


def _are_round_or_even(numbers: list[float], mark: str | None) -> bool:
    """Return whether separate items look chosen, as [20,10, 30] and [1,2, 3] do."""
    if len(set(numbers)) < len(numbers):
        return False
    if all(number and number % 10 == 0 for number in numbers):
        return True
    if mark == "," or 5 in numbers[1:]:  # ,5 is the commonest decimal
        return False
    steps = {b - a for a, b in pairwise(numbers)}
    is_even = len(numbers) > 2 and len(steps) == 1
    return is_even or all(number and number % 5 == 0 for number in numbers)


def _is_one_expression(before: str, after: str, is_usual: bool) -> bool:
    """Return whether two texts are one expression, given whether a decimal comma `is_usual`."""
    comparisons = [bool(_COMPARISON.search(text)) for text in (before, after)]
    if any(comparisons):
        return not all(comparisons)
    return is_usual or not (re.search(r"[^\W\d]", before) and re.search(r"[*/][^\W\d]", after))


def _joined(items: list[str], chosen: Sequence[bool], inside: Sequence[bool]) -> list[str]:
    runs = [[items[0]]]
    for item, is_chosen, is_inside in zip(items[1:], chosen, inside, strict=True):
        if is_chosen and is_inside:
            runs[-1].append(item)
        else:
            runs.append([item])
    return [",".join(run) for run in runs]


def _are_numbers(items: list[str], inside: Sequence[bool]) -> bool:
    """Return whether the digits round these commas make numbers, as 1,5 does and 1,2,3 does not."""
    texts = (text for text in _joined(items, inside, inside) if "," in text)
    runs = (run for text in texts for run in re.findall("[0-9][0-9.,]*", text) if "," in run)
    return all(_WITH_COMMAS.fullmatch(run.rstrip(",")) for run in runs)


def two_readings() -> Refusal:
    return Refusal(
        tr(
            "A comma between two digits of this list may be decimal, or may part two values. Put a"
            " space after each comma that parts values, and quotes round a value such as '1,5'."
        )
    )
