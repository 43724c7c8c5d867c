"""A design's problem, solved over the range of its variable."""

import re
from collections.abc import Callable

from torsioncli.analysis.design import Brief
from torsioncli.analysis.solved import Solved
from torsioncli.analysis.sweep import Invalid, Sweep, Trial
from torsioncli.analysis.unsolvable import LacksData
from torsioncli.messages import InputError

_FIGURES = re.compile(r"[0-9.,]+(?:e-?[0-9]+)?")


def sweep_of(brief: Brief, sign: float, measure: Callable[[Solved], Trial]) -> Sweep[Trial]:
    """A value that breaks the geometry is passed over. Data that is lacking is final."""

    def run(magnitude: float) -> Trial:
        try:
            return measure(brief.solve(sign * magnitude))
        except LacksData:
            raise
        except InputError as error:
            raise Invalid(*((f.path, _FIGURES.sub("", f.message)) for f in error.faults)) from None
        except ArithmeticError:
            raise Invalid from None

    return Sweep(run, brief.magnitude, [abs(end) for end in brief.between or () if end])


def fault_at(brief: Brief, value: float, measure: Callable[[Solved], object]) -> InputError:
    """Why the problem is not valid at this value."""
    try:
        measure(brief.solve(value))
    except InputError as error:
        return error
    raise ArithmeticError
