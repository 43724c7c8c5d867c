"""Numbers of things, such as bolts or shear planes."""

import math
from contextlib import suppress

from torsioncli.messages import InputError, KeyPath, tr
from torsioncli.problem.statement import Statement
from torsioncli.problem.values import FLOATS, Values
from torsioncli.quantities import kinds
from torsioncli.quantities.syntax import names_in

_WHOLE = 1e-9


def is_fixed(text: str, statement: Statement, values: Values) -> bool:
    """Tell whether a value uses no symbol and nothing that a design seeks, even through givens."""
    unknowns, givens = statement.sought | statement.keys.symbols.keys(), statement.keys.given
    waiting, seen = [text] if unknowns else [], set[str]()
    while waiting:
        with suppress(InputError):  # it is reported where it is read
            names = set(names_in(values.parse(waiting.pop()))) - seen
            seen |= names
            waiting += (givens[name] for name in names - unknowns if name in givens)
    return not seen & unknowns


def read_count(text: str, statement: Statement, values: Values, path: KeyPath) -> float:
    """Read a positive whole number. One that is sought, or in letters, may have any value."""
    count = values.positive(text, kinds.NUMBER, path)
    is_trial = values.scalars is not FLOATS or not is_fixed(text, statement, values)
    if math.isnan(count) or is_trial or abs(float(count) - round(count)) <= _WHOLE:
        return count
    return values.refuse(tr("'{key}' must be a whole number.", key=path[-1]), path, text)
