"""A design's problem, solved over the range of its variable."""

import re
from collections.abc import Callable
from contextlib import suppress

from torsioncli.design.angles import turn_searched
from torsioncli.design.spec import DesignSpec
from torsioncli.design.sweep import Invalid, Sweep, Trial
from torsioncli.messages import InputError, tr
from torsioncli.numerics.absent import Missing
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.checks import Limit
from torsioncli.results.model import LacksData
from torsioncli.results.solved_case import SolvedCase

_FIGURES = re.compile(r"[0-9.,]+(?:e-?[0-9]+)?")


def sweep_of(spec: DesignSpec, sign: float, measure: Callable[[SolvedCase], Trial]) -> Sweep[Trial]:
    """Sweep the variable. A value that breaks the geometry is skipped; lacking data is final."""

    def run(magnitude: float) -> Trial:
        try:
            return measure(spec.solve(sign * magnitude))
        except LacksData:
            raise
        except InputError as error:
            raise Invalid(*((f.path, _FIGURES.sub("", f.message)) for f in error.faults)) from None
        except ArithmeticError:
            raise Invalid from None

    ends = [abs(end) for end in spec.between or () if end]
    slow = changes_a_mesh(spec, sign)
    return Sweep(run, spec.magnitude, ends, slow, None if slow else turn_searched(spec))


def changes_a_mesh(spec: DesignSpec, sign: float) -> bool:
    """Tell whether the variable changes the proportions of a section that finite elements twist."""
    meshes = []
    for factor in (1.0, 1.01, 0.99):
        with suppress(InputError, ArithmeticError):
            meshes.append(spec.solve(sign * factor * spec.magnitude).model.mesh())
            if not meshes[-1]:
                return False
    return any(mesh != meshes[0] for mesh in meshes)


def fault_at(spec: DesignSpec, value: float, measure: Callable[[SolvedCase], object]) -> InputError:
    """Return the error that says why the problem is not valid at this value."""
    try:
        measure(spec.solve(value))
    except InputError as error:
        return error
    raise ArithmeticError


def shares_of(solved: SolvedCase) -> dict[Limit, float]:
    """Return the share that is used of each limit that can be checked."""
    shares: dict[Limit, float] = {}
    for check in solved.checks:
        if (share := check.utilisation) is not None:
            shares[check.limit] = max(share, shares.get(check.limit, 0.0))
    return shares


def missing_datum(solved: SolvedCase) -> Missing | None:
    """Return the absent datum that keeps a limit from being checked, if there is one."""
    return next((check.missing for check in solved.checks if check.missing), None)


def no_limit_message(missing: Missing | None) -> str:
    if missing is None:
        return tr("This design has no limit to work to. Give tau_adm, sigma_adm or 'limits'.")
    return tr("This design has no limit that can be checked.") + " " + what_is_missing(missing)
