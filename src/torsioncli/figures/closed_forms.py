"""The labels of a figure in letters. Its shapes are those of one trial, so it has no scale."""

from typing import Any

import sympy

from torsioncli.figures.canvas import LETTER
from torsioncli.quantities.display import Display
from torsioncli.quantities.kinds import NUMBER, Kind
from torsioncli.quantities.units import Unit, unit_of
from torsioncli.results.headlines import value_if_known
from torsioncli.symbolic.letters import Letters
from torsioncli.symbolic.tidy import readable, sympy_text

_SAME = 1e-10  # relative; trial values are in no simple ratio, so equal values have one form
_MOST_TRIED = 4
_LONGEST = 40  # characters in a label


class InLetters(Display):
    """A display that writes a value as its closed form in the drawn trial, or not at all."""

    def __init__(self, plain: Display, letters: Letters) -> None:
        super().__init__(plain.typed, plain.system, plain.digits, plain.decimal_comma)
        self._plain, self._forms = plain, letters.forms(letters.first)
        self._found: dict[float, Any] = {}
        if recorded := self._forms.recorded:
            # Asking for each extreme records the values at every station and turning point.
            for name in (name for name, query in recorded.queries.entries.items() if query.diagram):
                value_if_known(recorded, f"{name}()")

    def unit(self, kind: Kind) -> Unit:
        return unit_of(())

    def number(self, value: float, digits: int | None = None) -> str:
        """Write a number. The ticks of an axis, which alone set their digits, stay blank."""
        return "" if value and digits else self.show(value, NUMBER)

    def bare(self, value: float, kind: Kind, digits: int | None = None) -> str:
        return self.show(value, kind)

    def show(
        self, value: float, kind: Kind, typed: Unit | None = None, digits: int | None = None
    ) -> str:
        if not value:
            return "0"
        form = self._form(float(value))
        if form is not None and not form.free_symbols:
            return self._plain.show(value, kind, typed, digits) + LETTER
        text = "" if form is None else readable(sympy_text(form))
        return (text if 0 < len(text) <= _LONGEST else "…") + LETTER

    def _form(self, value: float) -> Any | None:
        if value not in self._found:
            numbers = self._forms.recorder.near(abs(value), _SAME)[:_MOST_TRIED]
            drafts = (self._forms.draft(n if (n > 0) == (value > 0) else -n) for n in numbers)
            forms = [draft.expression for draft in drafts if draft.expression is not None]
            self._found[value] = min(forms, key=sympy.count_ops, default=None)
        return self._found[value]
