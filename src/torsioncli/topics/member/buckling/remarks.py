"""The notes and the idle keys of a member that is checked for buckling."""

from torsioncli.columns.keys import BucklingKeys
from torsioncli.columns.notes import strut_notes
from torsioncli.columns.settings import PLANES, Settings, idle_keys
from torsioncli.columns.strut import BucklingCheck, critical_load, governing
from torsioncli.mechanics.actions import AXIAL
from torsioncli.messages import Fault, InputError, KeyPath, listed, marked, tr
from torsioncli.numerics.absent import Missing, maybe
from torsioncli.problem.missing_data import what_is_missing
from torsioncli.results.checks import PASSING_UTILISATION
from torsioncli.topics.member.buckling.analysis import Buckling
from torsioncli.topics.member.buckling.line import Line, varies_along
from torsioncli.topics.member.buckling.reading import MemberSettings, entries_of
from torsioncli.topics.member.model import MemberModel, SolvedMember

_MOST_ELEMENTS = 20  # a factor that nobody asked for must cost next to nothing
_LENGTHS = ("ends", "K", "length", "ends_xz", "K_xz", "length_xz")


def buckling_notes(solved: SolvedMember) -> list[str]:
    buckling, by_segment = solved.model.buckling, solved.model.solution.by_segment
    notes = strut_notes(buckling.listed, solved.display)
    uneven = {
        strut.name: None
        for strut in buckling.listed
        if strut.rule is not None
        and (strut.sections[1:] or varies_along([at for n in strut.parts for at in by_segment[n]]))
    }
    if uneven:
        message = marked(
            "The section or the axial force varies along {names}: the least I and the largest"
            " compression are taken. With no effective length, the supports give the exact load."
        )
        notes.append(tr(message, names=listed(uneven)))
    if solved.model.structure.actions and not (buckling.compressed or buckling.left_out):
        notes.append(tr("Nothing that is compressed can buckle under these loads."))
    for check in solved.checks:
        if isinstance(check, BucklingCheck) and check.missing:
            note = tr("Not checked: {what}.", what=check.label(solved.display))
            notes.append(f"{note} {what_is_missing(check.missing)}")
    return notes


def safe_bound(model: MemberModel) -> float | None:
    """Return a lower bound of 1 or more on the factor of a determinate bar that is not uniform.

    Its eigenvalue would need numpy, whose import takes far longer than solving the bar.
    """
    structure, solution = model.structure, model.solution
    if structure.actions != [AXIAL] or solution.degree(AXIAL) or structure.has_gaps:
        return None
    if structure.members[1:] or structure.support_rods or model.keys.symbols:
        return None
    xy, xz = (Line(solution, 0, plane, Settings()) for plane in PLANES)
    if xy.euler_case or not (xy.case_of_ends and xz.case_of_ends):
        return None
    rules = (line.case_of_ends._replace(is_of_file=True) for line in (xy, xz) if line.case_of_ends)
    settings = MemberSettings(
        dict.fromkeys(model.parts, Settings(next(rules), next(rules))), {}, set()
    )
    try:
        bounded = Buckling(solution, model.resolved.layout, settings)
        factor = maybe(bounded.factor() or 0.0)
    except (InputError, Missing, ArithmeticError):
        return None
    return factor if factor and factor >= 1 and not bounded.left_out else None


def elastic_factor(solved: SolvedMember) -> float | None:
    """Return the factor to buckling of a file with no `buckling`, if its data allow."""
    model = solved.model
    if model.keys.symbols or model.size > _MOST_ELEMENTS:
        return None
    try:
        factor = model.buckling_factor()
    except (InputError, Missing, ArithmeticError):
        return None
    return None if factor is None else maybe(factor)


def unchecked_notes(solved: SolvedMember) -> list[str]:
    if bound := safe_bound(solved.model):
        message = marked("Elastic buckling would take at least {factor} times these loads.")
        return [tr(message, factor=solved.display.number(bound))]
    factor = elastic_factor(solved)
    if factor is None:
        return []
    message = marked("Elastic buckling would come at {factor} times these loads.")
    note = tr(message, factor=solved.display.number(factor))
    if left_out := solved.model.buckling.parts_left_out():
        note += " " + tr("That leaves out {what}.", what="; ".join(left_out))
    return [note]


def unchecked_warnings(solved: SolvedMember) -> list[Fault]:
    factor = None if safe_bound(solved.model) else elastic_factor(solved)
    if factor is None or factor * PASSING_UTILISATION >= 1 or not solved.model.buckling.compressed:
        return []
    strut = governing(solved.model.buckling.compressed, critical_load)
    message = tr(
        "{name} would buckle elastically at {factor} times these loads, so it cannot carry them."
        " To check that, add 'buckling: true'.",
        name=strut.name,
        factor=solved.display.number(factor),
    )
    return [Fault(message, solved.model.resolved.layout.paths[strut.parts[0]])]


def idle_buckling_keys(model: MemberModel) -> dict[KeyPath, str]:
    keys, settings = model.keys, model.buckling.settings
    entries = [
        (path, entry, [settings.of(name)])
        for name, path, entry in entries_of(keys, model.resolved.layout.paths)
    ]
    entries.append((("buckling",), keys.buckling, list(settings.parts.values())))
    idle: dict[KeyPath, str] = {
        (*path, key): message
        for path, entry, applied in entries
        if isinstance(entry, BucklingKeys)
        for key, message in idle_keys(entry, applied).items()
    }
    if isinstance(keys.buckling, BucklingKeys) and all(entry.rigid for entry in keys.segments):
        message = marked(
            "'{key}' affects nothing: here it is for the segments, which are rigid. Give a rod its"
            " own 'buckling'."
        )
        idle |= {("buckling", key): message for key in _LENGTHS if getattr(keys.buckling, key)}
    return idle
