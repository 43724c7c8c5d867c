"""Run the solver, and put its reasons for giving up into words."""

from torsioncli.mechanics.actions import ABOUT_X, PLANES, SLOPE_XY, SLOPE_XZ
from torsioncli.mechanics.frame.failures import CanMove, LeftOpen
from torsioncli.mechanics.frame.solution import FrameSolution
from torsioncli.mechanics.frame.solver import solve_frame
from torsioncli.mechanics.frame.structure import Frame
from torsioncli.messages import InputError, Refusal, listed, tr
from torsioncli.numerics.absent import Missing
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.model import LacksData, beyond_precision
from torsioncli.sections.section import Section
from torsioncli.topics.frame.resolving.resolve import ResolvedFrame
from torsioncli.topics.member.resolving.resolve import curls


def solve_or_refuse(frame: Frame, resolved: ResolvedFrame) -> FrameSolution:
    first = ("segments",) if resolved.keys.segments else ("bars",)
    try:
        solution = solve_frame(frame)
        _check_sections(solution, resolved)
    except Missing as missing:
        message = tr("The internal forces depend on data that is not given.")
        path = missing.data[0].path if missing.data else first
        raise LacksData(message + " " + what_is_missing(missing), path or first) from None
    except CanMove as moving:
        keys = (key for key in ("hinges", "supports") if getattr(resolved.keys, key))
        raise Refusal(_can_move(moving, frame), (next(keys, first[0]),)) from None
    except LeftOpen as left:
        is_rigid = frame.members[left.member].segment.is_rigid
        refusal = Refusal if is_rigid or left.is_strained else LacksData
        raise refusal(_left_open(left, is_rigid=is_rigid), resolved.paths[left.member]) from None
    except ArithmeticError:
        raise beyond_precision(first) from None
    return solution


def _check_sections(solution: FrameSolution, resolved: ResolvedFrame) -> None:
    """Refuse a section that has no theory for the forces that it turns out to carry."""
    values, uses = resolved.values, dict[tuple[Section, bool, bool, bool], None]()
    for name, member in solution.frame.members.items():
        if member.bends and not member.segment.is_rigid:
            laws = solution.state.laws(name)
            T, M, M_xz = (any(map(any, laws.get(f, ()))) for f in (ABOUT_X, SLOPE_XY, SLOPE_XZ))
            uses[member.segment.section, T, M, M_xz] = None
        if member.segment.temperature_change is not None and member.segment.has_cross_section:
            _refuse_curling(member.segment.section, resolved)
    for section, is_twisted, *is_bent in uses:
        planes = [plane for plane, bends in zip(PLANES, is_bent, strict=True) if bends]
        resolved.sections.check_use(section, twisted=is_twisted, planes=planes)
    if values.faults:
        raise InputError(*dict.fromkeys(values.faults))


def _refuse_curling(section: Section, resolved: ResolvedFrame) -> None:
    if curls(section):
        message = tr(
            "Heating would bend this section, as its materials expand unequally on the two"
            " sides of the centroid. That curvature is not modelled."
        )
        resolved.values.refuse(message, resolved.sections.paths.get(section, ()))


def _can_move(moving: CanMove, frame: Frame) -> str:
    points = listed(moving.points)
    if moving.only_turn:
        return tr(
            "Nothing stops {points} from turning under these loads. Hold that rotation, or remove"
            " a hinge.",
            points=points,
        )
    if moving.is_whole:
        message = tr(
            "The supports let the whole structure move, and its loads do not balance: {points} can"
            " move. Add a support, or hold more at one.",
            points=points,
        )
    else:
        message = tr(
            "This is a mechanism: {points} can move with no member deforming. Add a bar or a"
            " support, or remove a hinge.",
            points=points,
        )
    if frame.is_flat and not frame.is_plane:
        message += " " + tr(
            "A load out of the xy plane, or a section with a product of inertia, makes it a"
            " structure in space, which must be held there too."
        )
    return message


def _left_open(left: LeftOpen, *, is_rigid: bool) -> str:
    if is_rigid:
        return tr(
            "{name} is rigid and is held more than statics needs, so nothing decides its forces."
            " Remove a support or a bar, or let it deform.",
            name=left.member,
        )
    if left.is_strained:
        return tr(
            "{name} is inextensible, and is held so that it cannot follow the heating, the misfit"
            " or the movement of a support. Give its 'area' and its 'E', and let it stretch.",
            name=left.member,
        )
    return tr(
        "{name} is held at both ends along its axis, so its axial force depends on how it"
        " stretches. Give its section an 'area', or free one end.",
        name=left.member,
    )
