"""How results are to be shown."""

from typing import NamedTuple

from torsioncli.quantities.display import Display
from torsioncli.results.solved_case import SolvedCase


class Options(NamedTuple):
    units: str | None = None
    digits: int = 4
    symbolic: bool = False

    def display(self, solved: SolvedCase) -> Display:
        """Return a display in the file's units, or those of a system, with its decimal mark."""
        comma = solved.statement.style.shows_comma
        return Display(solved.values.typed_units, self.units, self.digits, comma)
