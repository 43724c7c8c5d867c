"""Run the solver, and put its reasons for giving up into words."""

from torsioncli.mechanics.actions import AXIAL, BENDING_XZ
from torsioncli.mechanics.failures import (
    Collapse,
    CoupledPlanes,
    Loose,
    Mechanism,
    RigidLoop,
    TooManyGaps,
    Unbalanced,
    Unsolvable,
)
from torsioncli.mechanics.solution import Solution, solve
from torsioncli.mechanics.structure import Structure
from torsioncli.messages import KeyPath, Refusal, tr, with_decimal_mark
from torsioncli.numerics.absent import Missing
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.quantities import kinds
from torsioncli.quantities.display import Display
from torsioncli.results.model import Collapses, LacksData, beyond_precision
from torsioncli.topics.member.keys import MemberKeys
from torsioncli.topics.member.resolving.resolve import ResolvedCase
from torsioncli.topics.member.resolving.two_meanings import on_fijo, on_pares


def solve_or_refuse(structure: Structure, resolved: ResolvedCase) -> Solution:
    keys = resolved.keys
    try:
        solution = solve(structure)
        if structure.has_yield_stress:
            from torsioncli.mechanics.plastic.solver import past_yield

            return past_yield(solution)
        return solution
    except Collapse as collapse:
        message = tr(
            "The shaft collapses at {factor} times these loads: it then carries its plastic torque,"
            " and turns freely. Lower the loads, or impose a twist.",
            factor=with_decimal_mark(f"{collapse.factor:.6g}"),
        )
        raise Collapses(message, ("carries" if keys.carries else "torques",)) from None
    except Missing as missing:
        message = tr("The internal torques or moments depend on data that is not given.")
        path = missing.data[0].path if missing.data else ("segments",)
        raise LacksData(message + " " + what_is_missing(missing), path) from None
    except Unbalanced as unbalanced:
        values = resolved.values
        display = Display(values.typed_units, decimal_comma=values.style.shows_comma)
        if unbalanced.action is AXIAL:
            message = tr(
                "The forces along x do not balance: {excess} is left over on the member of {point},"
                " and nothing holds it. Check the signs, or add a fixed support or a pin.",
                excess=display.show(unbalanced.excess, kinds.FORCE),
                point=unbalanced.point,
            )
            raise Refusal(message, _first_typed(keys, "forces", "self_weight")) from None
        message = tr(
            "The torques do not balance: {excess} is left over on the shaft of {point}, and nothing"
            " stops it turning. Check the signs, or add a fixed support.",
            excess=display.show(unbalanced.excess, kinds.TORQUE),
            point=unbalanced.point,
        )
        if any(force.offset for force in keys.forces):
            message += " " + tr("A force with an 'offset' also applies a torque.")
        message += on_fijo(resolved.statement)
        if structure.is_bent:
            message += on_pares(resolved.statement)
        raise Refusal(message, _first_typed(keys, "torques", "forces")) from None
    except Mechanism as mechanism:
        message = tr(
            "This is a mechanism: the part from {start} to {end} can move without bending. Add a"
            " support, or remove a hinge.",
            start=mechanism.start,
            end=mechanism.end,
        )
        if mechanism.action is BENDING_XZ and keys.rods:
            message += " " + tr("A rod holds nothing along z.")
        message += on_fijo(resolved.statement)
        raise Refusal(message, _first_typed(keys, "hinges", "supports", "rods")) from None
    except Loose as loose:
        message = tr(
            "The gap at {point} leaves the member loose: under these loads it moves away from every"
            " stop that could hold it.",
            point=loose.point,
        )
        path = ("supports", loose.point) if loose.point in keys.supports else ("couplings",)
        raise Refusal(message, path) from None
    except TooManyGaps:
        raise Refusal(
            tr("There are too many gaps to find which ones close."), ("supports",)
        ) from None
    except CoupledPlanes:
        message = tr("This section couples the two planes of bending too strongly to be solved.")
        raise Refusal(message, ("segments",)) from None
    except RigidLoop as loop:
        is_rigid = any(segment.rigid for segment in keys.segments)
        if loop.action is AXIAL and not is_rigid:
            message = tr(
                "Supports and couplings hold {point} twice along x, with no bar between them to"
                " decide how they share the force. Make one support a 'roller' or a 'bearing'.",
                point=loop.point,
            )
            raise Refusal(message, ("couplings",)) from None
        if is_rigid:
            message = tr(
                "Near {point}, a rigid part is held more than statics needs, so nothing decides how"
                " its supports share the load. Remove a support, or let the segment deform.",
                point=loop.point,
            )
            raise Refusal(message, _first_typed(keys, "supports")) from None
        message = tr(
            "Supports, gears or couplings hold {point} twice, with no shaft between them to decide"
            " how they share the torque. Remove one.",
            point=loop.point,
        )
        raise Refusal(message, ("gears" if keys.gears else "couplings",)) from None
    except (Unsolvable, ArithmeticError):
        raise beyond_precision(("segments",)) from None
    except ValueError as error:
        from numpy.linalg import LinAlgError  # here, since a simple problem needs no numpy

        if isinstance(error, LinAlgError):
            raise beyond_precision(("segments",)) from None
        raise


def _first_typed(keys: MemberKeys, *names: str) -> KeyPath:
    return (next((name for name in names if getattr(keys, name)), "segments"),)
