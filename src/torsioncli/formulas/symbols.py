"""The symbols that differ from one course to another: T, J, φ and V, or Mt, Ip, θ and Q."""

import re
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from torsioncli.formulas.expression import Symbol
from torsioncli.messages import KeyPath, Refusal, listed, tr

Typed: TypeAlias = str | Mapping[str, str] | None

_USUAL = ("T", "J", "φ", "V", "θ", "Q")
_SETS = {
    "T": {"T": "T", "J": "J", "φ": "φ", "V": "V"},
    "Mt": {"T": "Mt", "J": "Ip", "φ": "θ", "V": "Q"},
}
_SPELLED = {"phi": "φ", "ϕ": "φ", "theta": "θ", "psi": "ψ", "beta": "β", "vartheta": "ϑ"}
_SPARE = {"θ": "θ′", "Q": "S"}  # for the twist rate and the first moment, if their letter is taken
_TAKEN = "ACDEFGHIKLMNPRSUWXabdehknpqrstuvwxyzαγδεηκνπρστψωΔΣ"
_SYMBOL = re.compile(r"([A-Za-zα-ωΑ-Ωϑ])_?([A-Za-z0-9]{0,3})(′*)")


class Renamed(Symbol):
    """A renamed symbol, whose letters may end in an index, as Mt does."""


class Symbols(NamedTuple):
    """A set of symbols, and those that are renamed one by one."""

    base: str = ""
    renamed: Mapping[str, str] = {}

    def over(self, other: "Symbols") -> "Symbols":
        """Lay this choice over another. One that names a set replaces the other entirely."""
        return self if self.base else Symbols(other.base, {**other.renamed, **self.renamed})

    def renaming(self, *, is_round: bool = True) -> dict[str, str]:
        """Return the new symbol for each usual one that changes."""
        names = dict(_SETS[self.base or "T"])
        if names["J"] == "Ip" and not is_round:
            names["J"] = "It"  # only a round section twists by its polar moment
        names |= self.renamed
        for usual, spare in _SPARE.items():
            if usual not in names and usual in names.values():
                names[usual] = spare
        if "S" in names.values():
            names["S"] = "S′"  # the load term of the three-moment equation
        return {usual: new for usual, new in names.items() if usual != new}


def read_symbols(typed: Typed, path: KeyPath, under: Symbols | None = None) -> Symbols:
    """Read "Mt", "Mt, J=I0" or {"set": "Mt", "J": "I0"}, on top of the choice `under` it."""
    if isinstance(typed, Mapping):
        pairs = list(typed.items())
    else:
        parts = [part.partition("=") for part in (typed or "").split(",") if part.strip()]
        pairs = [(key, new) for key, sign, new in parts if sign]
        if bare := [key for key, sign, _ in parts if not sign]:
            pairs.append(("set", ",".join(bare)))
    base, renamed = "", dict[str, str]()
    for key, new in pairs:
        if key.strip() == "set":
            base = _read_set(new, path)
        elif (usual := _spelled(key)) not in _USUAL or usual in renamed:
            message = tr(
                "'{name}' cannot be renamed here. Name each of {symbols} once at most.",
                name=key.strip(),
                symbols=listed(_USUAL),
            )
            raise Refusal(message, path, key.strip())
        else:
            renamed[usual] = _read_symbol(new, path)
    symbols = Symbols(base, renamed).over(under or Symbols())
    names = {usual: usual for usual in _USUAL} | symbols.renaming()
    for new in symbols.renamed.values():
        if new in set(_TAKEN) or list(names.values()).count(new) > 1:
            message = tr("{symbol} would stand for two things. Choose another symbol.", symbol=new)
            raise Refusal(message, path, new)
    return symbols


def _spelled(text: str) -> str:
    text = text.strip().replace("'", "′")
    return re.sub("^(?:[a-z]{3,}|ϕ)", lambda word: _SPELLED.get(word[0], word[0]), text)


def _read_set(text: str, path: KeyPath) -> str:
    """Read the name of a set of symbols: its symbol for torque, or all four symbols."""
    typed = [_spelled(part).replace("_", "").casefold() for part in text.split(",")]
    for name, symbols in _SETS.items():
        if typed in ([name.casefold()], [symbol.casefold() for symbol in symbols.values()]):
            return name
    message = tr(
        "'{name}' is no notation. Write T for T, J, φ and V; Mt for Mt, Ip, θ and Q;"
        " or rename a symbol, as in J=I0.",
        name=text.strip(),
    )
    raise Refusal(message, path, text.strip())


def _read_symbol(text: str, path: KeyPath) -> str:
    if parts := _SYMBOL.fullmatch(_spelled(text)):
        return "".join(parts.groups())
    message = tr(
        "'{name}' is no symbol. Write one letter, with a short index if you like, as in Mt or I0.",
        name=text.strip(),
    )
    raise Refusal(message, path, text.strip())
