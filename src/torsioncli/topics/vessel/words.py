"""The words and symbols for a vessel, its sizes and its loads."""

from torsioncli.formulas.expression import Symbol
from torsioncli.messages import marked, tr
from torsioncli.topics.vessel.keys import ShellKeys

ENDS = {"closed": marked("closed ends"), "open": marked("open ends"), "held": marked("held ends")}
CARRIED_LETTERS = {"axial_force": "N", "torque": "T", "moment": "M"}
_LOWERED = str.maketrans("ieom0123456789", "ᵢₑₒₘ₀₁₂₃₄₅₆₇₈₉")


def lettered(symbol: Symbol) -> str:
    """Write the symbol of a size or a pressure as plain text, with its index lowered."""
    return symbol.letters + symbol.index.translate(_LOWERED)


def size_symbol(key: str, layer: int | None = None) -> Symbol:
    """Return the symbol of a size, such as di; that of a layer has the layer's number."""
    face, _, kind = key.rpartition("_")
    index = {"inner": "i", "mean": "m", "outer": tr("o"), "": ""}[face]
    return Symbol(kind[0], index if layer is None else str(layer))


def pressure_symbols(entry: ShellKeys) -> tuple[Symbol, Symbol]:
    """Return the symbols of the pressures inside and outside. A lone one inside is p."""
    return Symbol("p", "" if entry.outer_pressure is None else "i"), Symbol("p", tr("o"))
