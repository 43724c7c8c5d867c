"""The key `symbols`: givens that have a dimension and no number."""

from torsioncli.messages import Fault, InputError, Refusal, marked, tr
from torsioncli.problem.keys import CaseKeys, ProblemFile
from torsioncli.quantities.parser import parse
from torsioncli.quantities.syntax import Measured, Node

_NO_UNIT = ("", "1", "-")


def with_symbols(keys: ProblemFile, case: CaseKeys | None = None) -> ProblemFile:
    """Return the keys with each symbol also among the givens. What a case itself declares wins."""
    if not keys.symbols:
        return keys
    numbered = case.given.keys() - case.symbols.keys() if case else set()
    symbols = {name: unit for name, unit in keys.symbols.items() if name not in numbered}
    given = keys.given | {name: _one(unit) for name, unit in symbols.items()}
    return keys.model_copy(update={"symbols": symbols, "given": given})


def _one(unit: str) -> str:
    return "1" if unit.strip() in _NO_UNIT else f"1 {unit}"


def one_of(unit: str) -> Node:
    """Parse 1 of a symbol's unit. No given hides a unit here, so `m: N*m/m` is read as meant."""
    try:
        node = parse(_one(unit))
        is_unit = isinstance(node, Measured) and (unit[:2] == "1/" or not unit[0].isdigit())
        if is_unit or unit.strip() in _NO_UNIT:
            return node
    except InputError:
        pass
    message = tr(
        "'{text}' is not a unit. A symbol takes a unit alone, as in 'L: m', or 1 if it has none.",
        text=unit,
    )
    raise Refusal(message, culprit=unit)


def needs_a_number(name: str) -> Refusal:
    message = tr(
        "'{name}' is a symbol, and this needs its number. Give it one with --set.", name=name
    )
    return Refusal(message, ("symbols", name), name)


def declared_twice(keys: ProblemFile) -> list[Fault]:
    parts = [((), keys), *((("cases", name), case) for name, case in keys.cases.items())]
    message = marked("'{name}' is under both 'given' and 'symbols'. Keep one of them.")
    return [
        Fault(tr(message, name=name), (*path, "symbols", name), name)
        for path, part in parts
        for name in part.symbols
        if name in part.given
    ]
