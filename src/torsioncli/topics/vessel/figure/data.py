"""The data of a vessel in words, as the file gives them and with no trace of an answer."""

from collections.abc import Mapping
from typing import NamedTuple

from torsioncli.cases.report import CaseReport
from torsioncli.messages import tr
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import Kind
from torsioncli.quantities.syntax import names_in
from torsioncli.topics.vessel.model import as_vessel
from torsioncli.topics.vessel.resolving import CARRIED, typed_sizes
from torsioncli.topics.vessel.words import (
    CARRIED_LETTERS,
    ENDS,
    lettered,
    pressure_symbols,
    size_symbol,
)

_FACES = {"inner": 0.0, "mean": 0.5, "outer": 1.0, "thickness": 1.0}


class Size(NamedTuple):
    """`face` counts from the bore, so that 0.5 is the middle of the first layer."""

    kind: str  # diameter, radius or thickness
    face: float
    text: str


class TypedData:
    """What a design finds, and what depends on a symbol, is left as it was typed."""

    def __init__(self, case: CaseReport, display: Display, renamed: Mapping[str, str]) -> None:
        self.solved, self.display, self.renamed = as_vessel(case.solved), display, renamed
        model = self.solved.model
        self.vessel, self.keys, self.entry = model.vessel, model.keys, model.entry
        design = self.solved.design
        self._unknown = {*(design.found if design else ()), *self.solved.statement.sought}
        self._unknown |= set(case.letters.symbols if case.letters else ())

    @property
    def is_to_scale(self) -> bool:
        entries = (self.entry, *self.entry.layers)
        return not any(self._is_unknown(getattr(e, key)) for e in entries for key in typed_sizes(e))

    def _is_unknown(self, text: str) -> bool:
        names = names_in(self.solved.values.parse(text))
        given = self.keys.given
        return any(name in self._unknown or self._is_unknown(given[name]) for name in names)

    def _equation(self, symbol: str, text: str, kind: Kind, *, is_signed: bool = True) -> str:
        if self._is_unknown(text):
            return f"{symbol} = {text}" if text != symbol else text
        quantity = self.solved.values.quantity(text).fitted(kind.dimension)
        value = quantity.value if is_signed else abs(quantity.value)
        return f"{symbol} = {self.display.show(value, kind, quantity.unit)}"

    def sizes(self) -> list[Size]:
        sizes = []
        for index, entry in ((0, self.entry), *enumerate(self.entry.layers)):
            for key in typed_sizes(entry):
                face, _, kind = key.rpartition("_")
                symbol = size_symbol(key, index + 1 if entry is not self.entry else None)
                text = self._equation(lettered(symbol), getattr(entry, key), kinds.SIZE)
                if face != "inner" or self.vessel.inner:
                    sizes.append(Size(kind, index + _FACES[face or kind], text))
        return sizes

    def pressures(self) -> list[str]:
        texts = self.entry.pressure, self.entry.outer_pressure
        pairs = zip(pressure_symbols(self.entry), texts, strict=True)
        return [self._equation(lettered(p), text, kinds.STRESS) for p, text in pairs if text]

    def length(self) -> str:
        return self._equation("L", self.entry.length, kinds.LENGTH) if self.entry.length else ""

    def carried(self, *, is_signed: bool) -> list[str]:
        """List the carried forces. Beside an arrow, which shows the sense, one has no sign."""
        return [
            self._equation(
                self.renamed.get(CARRIED_LETTERS[key], CARRIED_LETTERS[key]),
                text,
                kind,
                is_signed=is_signed,
            )
            for key, kind in CARRIED.items()
            if (text := getattr(self.keys.carries, key, None))
        ]

    def layers(self) -> list[str]:
        """Name each ring, with its material and its interference."""
        texts = []
        for ring, layer in zip(self.entry.layers, self.vessel.layers, strict=False):
            parts = dict.fromkeys(filter(None, (layer.name, layer.material.name)))
            if ring.interference:
                parts[self._equation("δ", ring.interference, kinds.DEFLECTION)] = None
            texts.append(", ".join(parts))
        return texts

    def ends_name(self) -> str:
        return tr(ENDS[self.vessel.ends])
